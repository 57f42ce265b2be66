// The files that `ddlFiles()` names. No compiler knows of them, so whoever keeps a program must watch them.
import type ts from "typescript";
import type { Diagnostic } from "../analyzer/index.js";
import { DdlText, type HistoryFile, type ReadHistory, type SchemaDeclaration } from "../runtime/tables/index.js";
import { placed } from "./evaluate/calls.js";
import type { Evaluator } from "./evaluate/index.js";
import type { Finding } from "./findings.js";

export interface History extends ReadHistory {
  /** Each with the call that names it. */
  readonly files: readonly (HistoryFile & { readonly node: ts.Node })[];
}

export function readHistory(e: Evaluator, call: ts.CallExpression, { sources }: SchemaDeclaration): History {
  const parts = sources.flatMap(({ subject }) => {
    const read = subject instanceof DdlText ? subject.history : undefined;
    if (!read) return [];
    const origin = e.origins.get(subject);
    const node = origin && e.host.ts.isCallExpression(origin) ? origin : call;
    return { node, ...placed(e, node, node.getStart(), () => read(node.getSourceFile().fileName)) };
  });
  return {
    files: parts.flatMap(({ files, node }) => files.map((file) => ({ ...file, node }))),
    inputs: parts.flatMap(({ inputs }) => inputs),
    isOutdated: () => parts.some((part) => part.isOutdated()),
  };
}

/** It is shown at the call, and says where in the file it is. */
export function findingIn({ node, name, sql, line }: History["files"][number], diagnostic: Diagnostic): Finding {
  const lines = sql.slice(0, diagnostic.start).split("\n");
  const message = `${name}:${line + lines.length}:${(lines.at(-1)?.length ?? 0) + 1}: ${diagnostic.message}`;
  return { ...diagnostic, message, file: node.getSourceFile(), start: node.getStart(), end: node.end, fix: undefined };
}
