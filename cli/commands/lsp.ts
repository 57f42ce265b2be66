import { type Command, Option } from "commander";
import { examples } from "../output.js";

export function addLsp(parent: Command): void {
  parent
    .command("lsp")
    .description("serve .sql files, and the SQL in templates, to an editor over standard input and output")
    .option("--typescript", "serve TypeScript too, through the project's TypeScript 7, with the types of templates")
    // Clients add these two by themselves.
    .addOption(new Option("--stdio").hideHelp())
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .addHelpText("after", examples("keelson lsp", "keelson lsp --typescript"))
    .action(async (options: { typescript?: boolean }) => (await import("../lsp/server.js")).serve(options));
}
