import type { Command } from "commander";
import { DIALECT_NAMES, TITLES } from "../../runtime/dialect-names.js";
import { KeelsonError } from "../../runtime/errors.js";
import { Runner } from "../../runtime/migrations/runner.js";
import type { SchemaSession } from "../../runtime/migrations/session.js";
import type { Version } from "../../runtime/migrations/snapshot.js";
import type { DefinedStep } from "../../runtime/migrations/steps/defined-step.js";
import type { DialectName } from "../../runtime/tables/index.js";
import { COMMAND_DIALECTS } from "../dialects/index.js";
import { EXIT } from "../failure.js";
import { contentsIn } from "../find-schema.js";
import { findHistory, functionsOf, type HistoryFlags, loadSteps, withHistoryFlags } from "../migrations/history.js";
import { summaryOf } from "../migrations/print.js";
import { currentVersion, plan } from "../migrations/versions.js";
import { examples, paint, print, printJson } from "../output.js";

export function addCheck(parent: Command): void {
  const command = parent.command("check");
  for (const { name } of Object.values(COMMAND_DIALECTS).filter(({ isServer }) => isServer))
    command.option(`--${name} <url>`, "run the steps on this server too, in a schema that is rolled back");
  withHistoryFlags(command.option("--json", "report as JSON"))
    .description("fail unless the steps hold every change, and give the schema when they are run")
    .addHelpText(
      "after",
      examples("keelson migration check", "keelson migration check --postgres postgres://ci@localhost/scratch"),
    )
    .action(async (flags: HistoryFlags & { json?: true } & Partial<Record<DialectName, string>>) => {
      const history = findHistory(flags);
      for (const name of DIALECT_NAMES) if (flags[name] !== undefined) contentsIn(history, name);
      const steps = await loadSteps(history);
      const schema = currentVersion(history);
      const unwritten = await changesSince(steps.at(-1)?.snapshot, schema);
      // Changes that no step holds would only be told a second time.
      const goal = unwritten.length > 0 ? steps.at(-1)!.snapshot! : schema;
      const problems: string[] = [];
      let untried: DialectName | undefined;
      for (const name of history.dialects.keys()) {
        const dialect = COMMAND_DIALECTS[name];
        const { isServer } = dialect;
        if (isServer && flags[name] === undefined) {
          untried = name;
          continue;
        }
        const found = await dialect.withScratch(
          flags[name],
          isServer ? undefined : await functionsOf(history),
          (session) => problemsOf(session, steps, goal),
        );
        problems.push(
          ...found.map((line) => (line.startsWith(" ") || !isServer ? line : `On ${TITLES[name]}: ${line}`)),
        );
      }
      const ok = unwritten.length + problems.length === 0;
      if (!ok) process.exitCode = EXIT.refused;
      if (flags.json) return printJson({ ok, steps: steps.length, unwritten, problems, ...(untried && { untried }) });
      if (ok)
        print(
          `${paint().green(untried && schema.dialect ? "The steps hold every change." : "The steps give the schema.")} There ${steps.length === 1 ? "is 1" : `are ${steps.length}`}.`,
        );
      if (ok && untried) print(`They were not run on ${TITLES[untried]}. For that, add --${untried} URL.`);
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

async function problemsOf(session: SchemaSession, steps: readonly DefinedStep[], goal: Version): Promise<string[]> {
  try {
    await new Runner(session, steps, { verify: true }).up(steps.length);
  } catch (error) {
    if (error instanceof KeelsonError && error.code === "migration")
      return error.message.split("\n").filter((line) => !line.startsWith("The step was rolled back"));
    throw error;
  }
  return (await (await session.engine()).differences(goal)).map(({ message }) => message);
}
