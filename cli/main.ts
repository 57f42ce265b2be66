#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { addAnnotate } from "./commands/annotate.js";
import { addBuild } from "./commands/build.js";
import { addCheck } from "./commands/check.js";
import { addCopy } from "./commands/copy.js";
import { addGenerate } from "./commands/generate.js";
import { addInit } from "./commands/init.js";
import { addLsp } from "./commands/lsp.js";
import { addMigration } from "./commands/migration.js";
import { addPull } from "./commands/pull.js";
import { addSchema } from "./commands/schema.js";
import { addVerify } from "./commands/verify.js";
import { EXIT, explain } from "./failure.js";
import { complainOf, printJson } from "./output.js";
import { ownVersion } from "./packages.js";

const COMMANDS: readonly ((parent: Command) => void)[] = [
  addInit,
  addBuild,
  addCheck,
  addAnnotate,
  addGenerate,
  addLsp,
  addMigration,
  addVerify,
  addSchema,
  addPull,
  addCopy,
];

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
  for (const add of COMMANDS) add(keelson);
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
void main();
