import type { Command } from "commander";

/** Loads a command, and gives the function that adds it. */
export type CommandLoader = () => Promise<(parent: Command) => void>;

/** The commands that are for one database alone. */
export const DIALECT_COMMANDS: readonly (readonly [string, CommandLoader])[] = [
  ["copy", async (): ReturnType<CommandLoader> => (await import("./postgres/copy/command.js")).addCopy],
];
