import type { Command } from "commander";
import { dialectAt, nameOf } from "../dialects/index.js";
import { EXIT } from "../failure.js";
import { contentsIn, findSchema, type SchemaFlags, withSchemaFlags } from "../find-schema.js";
import { examples, paint, print, printJson } from "../output.js";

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
      const dialect = dialectAt(target);
      const differences = (await dialect.differences(target, () => contentsIn(findSchema(flags), dialect.name))).map(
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
