#!/usr/bin/env node
import * as modules from "node:module";
import { Command, CommanderError } from "commander";
import { type CommandLoader, DIALECT_COMMANDS } from "./dialects/commands.js";
import { EXIT, explain } from "./failure.js";
import { complainOf, printJson } from "./output.js";
import { ownVersion } from "./packages.js";

/** Only the one that is asked for is loaded. */
const COMMANDS = new Map<string, CommandLoader>([
  ["init", async () => (await import("./commands/init.js")).addInit],
  ["build", async () => (await import("./commands/build.js")).addBuild],
  ["check", async () => (await import("./commands/check.js")).addCheck],
  ["annotate", async () => (await import("./commands/annotate.js")).addAnnotate],
  ["patch", async () => (await import("./commands/patch.js")).addPatch],
  ["generate", async () => (await import("./commands/generate.js")).addGenerate],
  ["lsp", async () => (await import("./commands/lsp.js")).addLsp],
  ["migration", async () => (await import("./commands/migration.js")).addMigration],
  ["verify", async () => (await import("./commands/verify.js")).addVerify],
  ["schema", async () => (await import("./commands/schema.js")).addSchema],
  ["pull", async () => (await import("./commands/pull.js")).addPull],
  ...DIALECT_COMMANDS,
]);

async function main(): Promise<void> {
  const keelson = new Command("keelson")
    .description("Checked SQL for TypeScript.")
    .version(ownVersion())
    .exitOverride()
    .showHelpAfterError("Add --help to see how it is used.")
    .addHelpText(
      "after",
      "\nExit codes:\n  0  done, or nothing is wrong\n  1  a difference, a refusal or a failed step\n  2  the command could not run: bad arguments, or input that cannot be read",
    );
  const asked = COMMANDS.get(process.argv[2] ?? "");
  for (const load of asked ? [asked] : COMMANDS.values()) (await load())(keelson);
  try {
    await keelson.parseAsync();
  } catch (error) {
    // Commander has said what is wrong.
    if (error instanceof CommanderError) return void (process.exitCode = error.exitCode === 0 ? 0 : EXIT.unusable);
    const { message, exitCode } = explain(error);
    if (process.argv.includes("--json")) printJson({ error: message });
    complainOf(message);
    process.exitCode = exitCode;
  }
}

// A reader such as `head` may stop early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});
// Node 20 has no such cache.
modules.enableCompileCache?.();
void main();
