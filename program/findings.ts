import type ts from "typescript";
import { CODES, type DiagnosticCode, type Severity, type Span } from "../analyzer/index.js";
import type { Syntax } from "./typescript.js";

export interface Edit extends Span {
  readonly text: string;
}

/** A diagnostic, placed in a source file. */
export interface Finding extends Span {
  readonly file: ts.SourceFile;
  readonly code: DiagnosticCode;
  readonly severity: Severity;
  readonly message: string;
  /** With what the file's imports then need. */
  readonly fix?: (Edit & { readonly imports?: readonly Edit[] }) | undefined;
}

/** The severity that a project gives to a warning or hint, by code. */
export type Severities = Readonly<Partial<Record<DiagnosticCode, Severity | "off">>>;

export function findingAt(node: ts.Node, code: DiagnosticCode, message: string, start = node.getStart()): Finding {
  return { file: node.getSourceFile(), start, end: node.end, code, severity: CODES[code][1], message };
}

export function withSeverities(findings: readonly Finding[], severities: Severities): Finding[] {
  return findings.flatMap((finding) => {
    const severity = severities[finding.code] ?? finding.severity;
    return severity === "off" ? [] : { ...finding, severity };
  });
}

/** A finding as the compiler and the editor show it. One without a file is about the whole project. */
export function toDiagnostic(
  ts: Syntax,
  finding: Pick<Finding, "code" | "severity" | "message"> & Partial<Finding>,
): ts.Diagnostic {
  const { file, start = 0, end = start, code, severity, message } = finding;
  const { Error, Warning, Suggestion } = ts.DiagnosticCategory;
  return {
    file,
    start: file && start,
    length: file && end - start,
    category: { error: Error, warning: Warning, hint: Suggestion }[severity],
    code: CODES[code][0],
    source: "keelson",
    messageText: `${message} (${code})`,
  };
}

export function faultMessage(error: unknown): string {
  const detail =
    error instanceof Error
      ? (error.stack ?? error.message).split("\n").slice(0, 3).join(" ").replace(/\s+/g, " ")
      : String(error);
  return `Keelson failed here, which is a bug in Keelson: ${detail}`;
}

/** The plugin's entry in tsconfig.json, once it has been checked. */
export interface Settings {
  readonly severities: Severities;
  /** Patterns for the .sql files that are Keelson's, if the project does not leave that to the default. */
  readonly sqlFiles?: readonly string[] | undefined;
  /** Whether every template is to have its types in the source. */
  readonly writtenTypes?: boolean | undefined;
  /** What is wrong with the entry. */
  readonly problems: readonly string[];
}
