import { declarationOf, type WriteInfo } from "../resolve/index.js";
import * as ast from "../syntax/index.js";
import type { Typing } from "../types/index.js";
import { lintDatePair } from "./dates.js";

/** Finds writes that will fail, or that change more than their author meant. */
export function lintWrites(t: Typing): void {
  const { reporter } = t.r;
  for (const write of t.r.writes) {
    const { node, source } = write;
    if (node.kind === "insert") lintMissing(t, node, write);
    else if (!node.where && !node.limit && !node.when && !("merge" in node) && !t.r.options.inTrigger) {
      const message = `This ${node.kind}s every row of "${source.label}". If that is meant, write WHERE true.`;
      reporter.report("missing-where", node.target, message, whereTrue(node));
    }
  }
  for (const { column, value, acceptsNull } of t.stores) {
    if (!acceptsNull && ast.isNullLiteral(value) && declarationOf(column)) {
      reporter.report("null-write", value, `"${column.name}" is NOT NULL, so writing NULL to it fails.`);
    }
    const type = t.expressions.get(value);
    if (type) lintDatePair(t, t.declared(column), value, type, "written to");
  }
}

function whereTrue(node: ast.Update | ast.Delete): { start: number; end: number; text: string } {
  const { end } = node.from ?? (node.kind === "delete" ? node.target : (node.given ?? node.assignments.at(-1)!));
  return { start: end, end, text: " WHERE true" };
}

function lintMissing(t: Typing, node: ast.Insert, { relation, inserted }: WriteInfo): void {
  // A misspelt name is probably the missing one, and has its own error.
  if (relation?.kind !== "table" || inserted.includes(undefined)) return;
  const given = new Set(inserted.map((column) => column && declarationOf(column)));
  const missing = relation.columns.filter((column) => column.required && !given.has(column));
  if (missing.length === 0) return;
  const names = missing.map((column) => `"${column.name}"`).join(", ");
  const span = node.columns ? { start: node.columns[0]!.start, end: node.columns.at(-1)!.end } : node.target.table;
  const reason =
    missing.length === 1 ? "which is NOT NULL and has no default" : "which are NOT NULL and have no default";
  t.r.reporter.report("missing-column", span, `This INSERT into "${relation.name}" leaves out ${names}, ${reason}.`);
}
