import type { Command } from "commander";
import { withAdvice } from "../../../../runtime/dialects/postgres/migrations/row-security.js";
import type { SqliteSession } from "../../../../runtime/dialects/sqlite/migrations/session.js";
import { differencesAfter } from "../../../../runtime/dialects/sqlite/migrations/verified.js";
import { expectationFor } from "../../../../runtime/dialects/sqlite/migrations/verify.js";
import { readJournal } from "../../../../runtime/migrations/journal.js";
import { standardKindOf } from "../../../../runtime/migrations/kinds.js";
import { patiently, progressOf } from "../../../../runtime/migrations/migrate.js";
import { listOf } from "../../../../runtime/migrations/model.js";
import { stateOf } from "../../../../runtime/schema.js";
import type { SchemaDeclaration } from "../../../../runtime/tables/index.js";
import { EXIT, explain, Failure } from "../../../failure.js";
import { contentsIn } from "../../../find-schema.js";
import {
  findHistory,
  type History,
  type HistoryFlags,
  loadSchema,
  loadSteps,
  withHistoryFlags,
} from "../../../migrations/history.js";
import { examples, paint, print, printJson, warn } from "../../../output.js";
import { barOf, ProgressLine } from "../../../progress.js";
import { nameOf } from "../../index.js";
import { withFile } from "../../sqlite/files.js";
import { statementsOf } from "../planning/version.js";
import { isPostgres, withPostgres } from "../sessions.js";
import { type Copied, copy } from "./copy.js";

type Flags = HistoryFlags & { partial?: true; json?: true };

export function addCopy(parent: Command): void {
  const command = parent
    .command("copy")
    .description("copy a SQLite database to PostgreSQL, all or nothing")
    .argument("<file>", "a SQLite file, which is only read")
    .argument("<url>", "a postgres:// URL of a database without rows")
    .option("--partial", "leave behind the tables and columns that the schema does not have on PostgreSQL")
    .option("--json", "report as JSON");
  withHistoryFlags(command)
    .addHelpText("after", examples("keelson copy app.db postgres://app@localhost/app"))
    .action(async (path: string, url: string, flags: Flags) => {
      if (isPostgres(path) || !isPostgres(url))
        throw new Failure("copy takes a SQLite file, and then a URL that starts with postgres://.");
      const { tables, leftOut, notAdvanced } = await copyFile(path, url, flags);
      const rows = tables.reduce((sum, table) => sum + table.rows, 0);
      for (const column of notAdvanced)
        warn(`The default of ${column} is computed from a sequence. Move that past the copied values, with setval().`);
      if (flags.json) return printJson({ rows, tables, leftOut });
      const width = Math.max(0, ...tables.map(({ name }) => name.length));
      for (const table of tables) print(`  ${table.name.padEnd(width)}  ${table.rows.toLocaleString("en")}`);
      print(
        `${paint().green("Copied")} ${rows.toLocaleString("en")} ${rows === 1 ? "row" : "rows"} to ${nameOf(url)}. The counts match.`,
      );
      if (leftOut.length > 0) warn(`Left behind: ${leftOut.join(", ")}.`);
    });
}

function copyFile(path: string, url: string, flags: Flags): Promise<Copied> {
  return withFile(path, "read", async (source, rowsOf) => {
    const history = findHistory(flags);
    contentsIn(history, "sqlite");
    const statements = statementsOf(contentsIn(history, "postgres"));
    const declaration = await declarationOf(history);
    await source.run("BEGIN");
    await checkSource(path, source, history);
    const line = new ProgressLine();
    const onProgress = (doing: string, done: number, total: number): void =>
      line.show(`${barOf(done, total)}  ${doing}`);
    return withPostgres(url, async (target) => {
      const work = (): Promise<Copied> =>
        copy({ source, rowsOf, target, declaration, statements, partial: !!flags.partial, onProgress }).catch(
          (error: unknown) => {
            const { message, exitCode } = explain(withAdvice(error));
            throw new Failure(`${message}\nNothing was copied, and ${nameOf(url)} is as it was.`, exitCode);
          },
        );
      return patiently(() => target.atomically(work)).finally(() => line.clear());
    });
  });
}

/** A custom type may be stored in another way on each side. Only to get its code is the schema's module run. */
async function declarationOf(history: History): Promise<SchemaDeclaration> {
  const { declaration } = history.contents;
  const columns = [...declaration.tables.values()].flatMap(({ kind, columns }) => (kind === "table" ? columns : []));
  if (!columns.some(({ declaration: { settings } }) => settings.kind === "custom" && !standardKindOf(settings)))
    return declaration;
  return stateOf(await loadSchema(history, "custom types, whose code the copy needs"))!.declaration;
}

/** The target gets today's schema, so the file must be at it. */
async function checkSource(path: string, source: SqliteSession, history: History): Promise<void> {
  const { declaration, creations } = history.contents;
  const steps = (await readJournal(source)).length > 0 ? await loadSteps(history) : [];
  const pending = steps.slice((await progressOf(source, steps)).length).map(({ name }) => name);
  if (pending.length > 0)
    throw new Failure(
      `${path} has yet to have ${pending.join(", ")}. First run: keelson migration up ${path}`,
      EXIT.refused,
    );
  const last = steps.at(-1)?.snapshot;
  if (last && String(last.postgres) !== String(statementsOf(contentsIn(history, "postgres"))))
    throw new Failure(
      `No step holds the schema as it is on PostgreSQL. First run: keelson migration new postgres`,
      EXIT.refused,
    );
  const expectation = expectationFor(
    declaration,
    creations.map(({ sql }) => sql),
  );
  const differences = await differencesAfter(source, steps, declaration, expectation);
  if (differences.length > 0)
    throw new Failure(`${path} does not match the schema:${listOf(differences)}`, EXIT.refused);
}
