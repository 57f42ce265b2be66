import type ts from "typescript";
import type { Syntax } from "../program/index.js";
import { paint, print } from "./output.js";
import { placeOf } from "./project.js";

const MAX_LINES = 4;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** The lines of a diagnostic, each with its part underlined. */
function frameOf(file: ts.SourceFile, start: number, end: number, colour: (text: string) => string): string {
  const starts = file.getLineStarts();
  const first = file.getLineAndCharacterOfPosition(start).line;
  const last = Math.min(file.getLineAndCharacterOfPosition(Math.max(start, end - 1)).line, first + MAX_LINES - 1);
  const width = String(last + 1).length;
  return starts
    .slice(first, last + 1)
    .map((from, at) => {
      const line = file.text.slice(from, starts[first + at + 1]).trimEnd();
      const before = line.slice(0, at === 0 ? start - from : line.search(/\S|$/));
      const marks = "~".repeat(Math.max(1, Math.min(end - from, line.length) - before.length));
      const gutter = (label: string): string => paint().dim(`  ${label.padStart(width)} |`);
      return `${gutter(String(first + at + 1))} ${line}\n${gutter("")} ${before.replace(/[^\t]/g, " ")}${colour(marks)}`;
    })
    .join("\n");
}

/** By place, and each once: a file may be in several projects. */
function inOrder(ts: Syntax, diagnostics: readonly ts.Diagnostic[]): ts.Diagnostic[] {
  const keyOf = ({ file, start = 0, length = 0, code, messageText }: ts.Diagnostic): string =>
    [
      file?.fileName ?? "",
      ...[start, length, code].map((number) => String(number).padStart(10)),
      ts.flattenDiagnosticMessageText(messageText, "\n"),
    ].join("\0");
  const unique = new Map(diagnostics.map((diagnostic) => [keyOf(diagnostic), diagnostic]));
  return [...unique].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, diagnostic]) => diagnostic);
}

/** Prints diagnostics with their code frames, and gives the number of errors. */
export function printDiagnostics(ts: Syntax, diagnostics: readonly ts.Diagnostic[]): number {
  const { red, yellow, cyan } = paint();
  const isError = ({ category }: ts.Diagnostic): boolean => category === ts.DiagnosticCategory.Error;
  const all = inOrder(ts, diagnostics);
  for (const diagnostic of all) {
    const { file, start = 0, length = 0, code, messageText } = diagnostic;
    const [colour, label] = isError(diagnostic) ? [red, "error"] : [yellow, "warning"];
    const head = `${colour(label)} TS${code}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
    print(
      file ? `${cyan(placeOf(file, start))} - ${head}\n${frameOf(file, start, start + length, colour)}\n` : `${head}\n`,
    );
  }
  return all.filter(isError).length;
}
