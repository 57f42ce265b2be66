import type { Fix } from "../analyzer/diagnostics.js";
import { CODES, type Diagnostic, type DiagnosticCode, type Span } from "../analyzer/index.js";
import type { Finding } from "../program/index.js";
import type { SqlSource } from "./model.js";
import type { FileText } from "./syntax/file-text.js";

export type Report = (code: DiagnosticCode, span: Span, message: string, fix?: Fix) => void;

/** The findings of one file. */
export class Findings {
  readonly all: Finding[] = [];
  private readonly seen = new Set<string>();

  constructor(private readonly source: SqlSource) {}

  readonly report: Report = (code, { start, end }, message, fix) =>
    this.add({
      code,
      severity: CODES[code][1],
      message,
      start,
      end,
      ...(fix && { fix: { start: fix.start, end: fix.end, text: fix.text } }),
    });

  /** With `text`, its places are in that statement's SQL. */
  add({ code, severity, message, fix, ...span }: Diagnostic, text?: FileText): void {
    const { start, end } = text?.toSource(span) ?? span;
    const fixed = fix && (text?.toSource(fix) ?? fix);
    if (this.seen.size === this.seen.add(`${start} ${message}`).size) return;
    const placed = fixed && { ...fixed, text: text?.toTemplate(fix.text, fixed) ?? fix.text };
    this.all.push({ file: this.source.file, start, end, code, severity, message, fix: placed });
  }

  hasErrorIn({ start, end }: Span): boolean {
    return this.all.some((finding) => finding.severity === "error" && finding.start >= start && finding.start <= end);
  }
}

/** A place in another file, for a message. */
export function lineIn({ path, file }: Pick<SqlSource, "path" | "file">, offset: number): string {
  return `${path.split("/").at(-1)}:${file.getLineAndCharacterOfPosition(offset).line + 1}`;
}
