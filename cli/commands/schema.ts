import { type Command, Option } from "commander";
import { DEFAULT_DIALECT, DIALECT_NAMES } from "../../runtime/dialect-names.js";
import type { DialectName } from "../../runtime/tables/table-sql.js";
import { COMMAND_DIALECTS } from "../dialects/index.js";
import { contentsIn, findSchema, type SchemaFlags, withSchemaFlags } from "../find-schema.js";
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
      const statements = COMMAND_DIALECTS[contents.declaration.dialect ?? DEFAULT_DIALECT].creationOf(contents);
      if (flags.json) printJson(statements);
      else for (const sql of statements) print(`${sql};`);
    });
}
