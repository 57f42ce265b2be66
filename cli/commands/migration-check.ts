import type { Command } from "commander";
import { compareWith } from "../../runtime/dialects/postgres/migrations/compare.js";
import { expectationOf } from "../../runtime/dialects/sqlite/migrations/verified.js";
import { differencesOf } from "../../runtime/dialects/sqlite/migrations/verify.js";
import { KeelsonError } from "../../runtime/errors.js";
import type { Difference } from "../../runtime/migrations/model.js";
import { Runner } from "../../runtime/migrations/runner.js";
import type { SchemaSession } from "../../runtime/migrations/session.js";
import type { Version } from "../../runtime/migrations/snapshot.js";
import type { DefinedStep } from "../../runtime/migrations/steps/defined-step.js";
import { withScratchDatabase } from "../database.js";
import { EXIT } from "../failure.js";
import { contentsIn } from "../find-schema.js";
import {
  findHistory,
  functionsOf,
  type History,
  type HistoryFlags,
  loadSteps,
  withHistoryFlags,
} from "../migrations/history.js";
import { plan } from "../migrations/plan.js";
import { summaryOf } from "../migrations/print.js";
import { currentVersion } from "../migrations/versions.js";
import { examples, paint, print, printJson } from "../output.js";
import { inScratchSchema, withPostgres } from "../postgres.js";

export function addCheck(parent: Command): void {
  withHistoryFlags(
    parent
      .command("check")
      .option("--postgres <url>", "run the steps on this server too, in a schema that is rolled back")
      .option("--json", "report as JSON"),
  )
    .description("fail unless the steps hold every change, and give the schema when they are run")
    .addHelpText(
      "after",
      examples("keelson migration check", "keelson migration check --postgres postgres://ci@localhost/scratch"),
    )
    .action(async (flags: HistoryFlags & { json?: true; postgres?: string }) => {
      const history = findHistory(flags);
      if (flags.postgres !== undefined) contentsIn(history, "postgres");
      const steps = await loadSteps(history);
      const schema = currentVersion(history);
      const unwritten = await changesSince(steps.at(-1)?.snapshot, schema);
      // Changes that no step holds would only be told a second time.
      const goal = unwritten.length > 0 ? steps.at(-1)!.snapshot! : schema;
      const problems = [
        ...(schema.dialect === "postgres" ? [] : await rehearse(history, steps, goal)),
        ...(flags.postgres === undefined ? [] : await rehearseOn(flags.postgres, steps, goal)),
      ];
      const untried = !!schema.postgres && flags.postgres === undefined;
      const ok = unwritten.length + problems.length === 0;
      if (!ok) process.exitCode = EXIT.refused;
      if (flags.json)
        return printJson({ ok, steps: steps.length, unwritten, problems, ...(untried && { untried: "postgres" }) });
      if (ok)
        print(
          `${paint().green(untried && schema.dialect ? "The steps hold every change." : "The steps give the schema.")} There ${steps.length === 1 ? "is 1" : `are ${steps.length}`}.`,
        );
      if (ok && untried) print("They were not run on PostgreSQL. For that, add --postgres URL.");
      const section = (title: string, lines: readonly string[]): void => {
        if (lines.length > 0) print([paint().red(title), ...lines.map((line) => `  ${line}`)].join("\n"));
      };
      section('The schema has changes that no step holds. "keelson migration new" would:', unwritten);
      section("Running the steps does not give the schema:", problems);
    });
}

async function changesSince(before: Version | undefined, after: Version): Promise<string[]> {
  if (!before) return [];
  const { actions, remarks } = await plan({
    before,
    after,
    decisions: { renames: [], fills: new Map(), movesData: false },
  });
  return [...actions.map(summaryOf), ...remarks];
}

async function problemsOf(
  session: SchemaSession,
  steps: readonly DefinedStep[],
  differences: () => Promise<readonly Difference[]>,
): Promise<string[]> {
  try {
    await new Runner(session, steps, { verify: true }).up(steps.length);
  } catch (error) {
    if (error instanceof KeelsonError && error.code === "migration")
      return error.message.split("\n").filter((line) => !line.startsWith("The step was rolled back"));
    throw error;
  }
  return (await differences()).map(({ message }) => message);
}

async function rehearseOn(url: string, steps: readonly DefinedStep[], { postgres = [] }: Version): Promise<string[]> {
  const problems = await withPostgres(url, (session) =>
    inScratchSchema(session, () => problemsOf(session, steps, () => compareWith(session, postgres))),
  );
  return problems.map((line) => (line.startsWith(" ") ? line : `On PostgreSQL: ${line}`));
}

async function rehearse(history: History, steps: readonly DefinedStep[], goal: Version): Promise<string[]> {
  return withScratchDatabase(
    (session) =>
      problemsOf(session, steps, async () => differencesOf(expectationOf(goal), await session.objects(), "all")),
    await functionsOf(history),
  );
}
