import type { Command } from "commander";
import { pullFrom } from "../dialects/index.js";
import { complain, examples, paint, printJson } from "../output.js";

export function addPull(parent: Command): void {
  parent
    .command("pull")
    .description("print a schema module for an existing database")
    .argument("<database>", "a SQLite file or a postgres:// URL, which is only read")
    .option("--json", "print the module and the warnings as JSON")
    .addHelpText("after", examples("keelson pull app.db > src/schema.ts", "keelson pull postgres://app@localhost/app"))
    .action(async (path: string, flags: { json?: true }) => {
      const pulled = await pullFrom(path);
      if (flags.json) return printJson(pulled);
      process.stdout.write(pulled.source);
      for (const warning of pulled.warnings) complain(`${paint(process.stderr).yellow("warning:")} ${warning}`);
    });
}
