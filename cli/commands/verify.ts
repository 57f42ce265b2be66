import type { Command } from "commander";
import { differencesOf as refusedOnPostgres } from "../../runtime/dialects/postgres/connection/verify.js";
import { compareWith } from "../../runtime/dialects/postgres/migrations/compare.js";
import { NEEDS_ANOTHER, stateOf } from "../../runtime/dialects/postgres/migrations/session.js";
import { expectationFor } from "../../runtime/dialects/sqlite/migrations/prepare.js";
import { differencesOf } from "../../runtime/dialects/sqlite/migrations/verify.js";
import type { Difference } from "../../runtime/migrations/model.js";
import { withDatabase } from "../database.js";
import { EXIT, messageOf } from "../failure.js";
import { contentsIn, findSchema, type SchemaFlags, withSchemaFlags } from "../find-schema.js";
import { statementsOf } from "../migrations/postgres.js";
import { complain, examples, paint, print, printJson } from "../output.js";
import { isPostgres, nameOf, withPostgres } from "../postgres.js";

export function addVerify(parent: Command): void {
  const command = parent
    .command("verify")
    .description("compare a database with the schema, and name every difference")
    .argument("<database>", "a SQLite file or a postgres:// URL, which is only read")
    .option("--json", "report as JSON");
  withSchemaFlags(command)
    .addHelpText(
      "after",
      examples(
        "keelson verify app.db",
        "keelson verify postgres://app@localhost/app",
        "keelson verify app.db --schema src/archive.ts --json",
      ),
    )
    .action(async (target: string, flags: SchemaFlags & { json?: true }) => {
      const path = nameOf(target);
      const differences = (await (isPostgres(target) ? onPostgres : inFile)(target, flags)).map(
        ({ object, column, message, breaking }) => ({ object, column, message, breaking }),
      );
      if (differences.length > 0) process.exitCode = EXIT.refused;
      if (flags.json) return printJson({ matches: differences.length === 0, differences });
      const { green, red, yellow } = paint();
      if (differences.length === 0) return print(green(`${path} matches the schema.`));
      for (const breaking of [true, false]) {
        const title = breaking
          ? red(`${path} differs in ways that open() refuses:`)
          : yellow(`${path} differs in ways that open() accepts:`);
        const lines = differences.filter((found) => found.breaking === breaking).map(({ message }) => `  ${message}`);
        if (lines.length > 0) print([title, ...lines].join("\n"));
      }
    });
}

async function inFile(path: string, flags: SchemaFlags): Promise<Difference[]> {
  const objects = await withDatabase(path, "read", (session) => session.objects());
  const { declaration, creations } = contentsIn(findSchema(flags), "sqlite");
  return differencesOf(
    expectationFor(
      declaration,
      creations.map(({ sql }) => sql),
    ),
    objects,
    "all",
  );
}

function onPostgres(url: string, flags: SchemaFlags): Promise<Difference[]> {
  return withPostgres(url, async (session) => {
    const contents = contentsIn(findSchema(flags), "postgres");
    const refused = await refusedOnPostgres(session.connection, contents.declaration);
    const all = await compareWith(session, statementsOf(contents)).catch((error: unknown): Difference[] => {
      // A replica, or a role that may not make temporary tables.
      if (!["25006", "42501"].includes(stateOf(error))) {
        if (!NEEDS_ANOTHER.includes(stateOf(error))) throw error;
        return [
          { object: "", message: `The schema needs what the database lacks: ${messageOf(error)}`, breaking: false },
        ];
      }
      complain(`Only what open() checks is compared, because the rest takes temporary tables: ${messageOf(error)}`);
      return [];
    });
    const isTold = ({ object, column, breaking }: Difference): boolean =>
      (!!column || breaking) && refused.some((other) => other.object === object && other.column === column);
    return [...refused, ...all.filter((found) => !isTold(found)).map((found) => ({ ...found, breaking: false }))];
  });
}
