import type { Command } from "commander";
import { examples } from "../output.js";
import { patchCompiler } from "../patch.js";

export function addPatch(parent: Command): void {
  parent
    .command("patch")
    .description("make the installed TypeScript 5.9 or 6 load the plugin, for tools that run it themselves")
    .addHelpText("after", examples("keelson patch && next build"))
    .action(() => patchCompiler(process.cwd()));
}
