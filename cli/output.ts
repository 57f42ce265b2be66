import { isAbsolute, relative } from "node:path";
import colours from "picocolors";

/** Results go to standard output, so that they can be piped. */
export const print = (text: string): void => void process.stdout.write(`${text}\n`);

/** Errors, notes and progress go to standard error. */
export const complain = (text: string): void => void process.stderr.write(`${text}\n`);

export const complainOf = (failure: string): void => complain(`${paint(process.stderr).red("error:")} ${failure}`);

export const warn = (text: string): void => complain(`${paint(process.stderr).yellow("warning:")} ${text}`);

export const printJson = (value: unknown): void => print(JSON.stringify(value, null, 2));

export function paint(stream: NodeJS.WriteStream = process.stdout): ReturnType<typeof colours.createColors> {
  return colours.createColors(!!stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb");
}

/** A path as the user would type it. */
export function shown(path: string): string {
  const near = relative(process.cwd(), path);
  return near.startsWith("..") || isAbsolute(near) ? path : near.replaceAll("\\", "/") || ".";
}

/** The end of a command's help. */
export function examples(...lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}
