import { type Command, Option } from "commander";
import { needsNocase, NOCASE } from "../../runtime/dialects/postgres/migrations/session.js";
import { type Definition, definitionsIn } from "../../runtime/dialects/postgres/migrations/statements.js";
import { DIALECT_NAMES, type DialectName } from "../../runtime/tables/table-sql.js";
import { contentsIn, findSchema, type SchemaFlags, withSchemaFlags } from "../find-schema.js";
import { statementsOf } from "../migrations/postgres.js";
import { examples, print, printJson } from "../output.js";

export function addSchema(parent: Command): void {
  withSchemaFlags(parent.command("schema"))
    .description("print the statements that create the schema")
    .addOption(
      new Option("--dialect <name>", "for which database (default: the schema's first)").choices(DIALECT_NAMES),
    )
    .option("--json", "print them as a JSON array")
    .addHelpText("after", examples("keelson schema", "keelson schema | sqlite3 new.db"))
    .action((flags: SchemaFlags & { json?: true; dialect?: DialectName }) => {
      const found = findSchema(flags);
      const contents = flags.dialect ? contentsIn(found, flags.dialect) : found.contents;
      const statements =
        contents === found.postgres ? inOrder(statementsOf(contents)) : contents.creations.map(({ sql }) => sql);
      if (flags.json) printJson(statements);
      else for (const sql of statements) print(`${sql};`);
    });
}

/** Types and functions come before the tables that use them, unless they name a table themselves. */
function inOrder(statements: readonly string[]): string[] {
  const definitions = definitionsIn(statements);
  const tables = definitions.filter(({ type }) => type === "table").map(({ name }) => name);
  const rankOf = ({ role, type, mentions }: Definition): number =>
    role === "support" && !tables.some((name) => mentions.has(name))
      ? 0
      : type === "table"
        ? 1
        : type === "constraint"
          ? 4
          : role === "support"
            ? 2
            : 3;
  const sorted = definitions.toSorted((a, b) => rankOf(a) - rankOf(b)).map(({ sql }) => sql);
  return statements.some(needsNocase) ? [NOCASE, ...sorted] : sorted;
}
