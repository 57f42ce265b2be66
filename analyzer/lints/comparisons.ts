import { type Fix, replace } from "../diagnostics.js";
import { isComparison } from "../resolve/index.js";
import * as ast from "../syntax/index.js";
import type { Typing } from "../types/index.js";
import { isNumeric } from "../value-type.js";
import { lintDatePair } from "./dates.js";

/** Finds comparisons that cannot mean what their author meant. `lintPair` is given each two values that are compared. */
export function lintComparisons(t: Typing, lintPair = lintStorages): void {
  for (const e of t.expressions.keys()) {
    if (e.kind === "binary" && isComparison(e.operator)) {
      lintNull(t, e);
      lintPair(t, e.left, e.right);
    } else if (e.kind === "unary" && e.operator === "NOT") {
      const test = ast.withoutGroups(e.operand);
      if (test.kind === "in" && !test.negated) lintNotIn(t, test.set);
    } else if (e.kind === "between") {
      for (const bound of [e.low, e.high]) lintPair(t, e.operand, bound);
    } else if (e.kind === "in") {
      if (e.negated && (e.operator ?? "<>") === "<>") lintNotIn(t, e.set);
      if (e.set.kind === "list") e.set.items.forEach((item) => lintPair(t, e.operand, item));
      const only = e.set.kind === "select" ? t.r.resultsOf(e.set.select)[0]?.expression : undefined;
      if (only) lintPair(t, e.operand, only);
    } else if (e.kind === "case" && e.operand) {
      for (const { when } of e.arms) {
        lintPair(t, e.operand, when);
        if (ast.isNullLiteral(when))
          t.r.reporter.report("null-comparison", when, "WHEN NULL never matches. Use CASE WHEN … IS NULL.");
      }
    }
  }
}

function lintNull(t: Typing, e: ast.Binary): void {
  if (e.operator.startsWith("IS") || !(ast.isNullLiteral(e.left) || ast.isNullLiteral(e.right))) return;
  const right = e.operator === "=" ? "IS" : e.operator === "<>" ? "IS NOT" : undefined;
  const { operatorSpan } = e;
  const padded = `${e.left.end === operatorSpan.start ? " " : ""}${right}${e.right.start === operatorSpan.end ? " " : ""}`;
  const message = `${e.operator} NULL is never true, because any comparison with null gives null.`;
  t.r.reporter.report(
    "null-comparison",
    e,
    right ? `${message} Use ${right} NULL.` : message,
    right && (ast.isNullLiteral(e.right) || t.r.catalog.dialect.grammar.hasBinaryIs)
      ? replace(operatorSpan, padded)
      : undefined,
  );
}

function lintNotIn(t: Typing, set: ast.InSet): void {
  const reason = "NOT IN is never true once its set holds a null";
  if (set.kind === "list") {
    const item = set.items.find(ast.isNullLiteral);
    if (item) t.r.reporter.report("not-in-nullable", item, `${reason}.`);
  } else if (set.kind === "select") {
    const [type] = t.selects.get(set.select)?.columns ?? [];
    if (!type?.nullable || t.r.widthOf(set.select) !== 1) return;
    const { expression } = t.r.resultsOf(set.select)[0]!;
    const message = `${reason}, and this can be null. Leave the nulls out, or use NOT EXISTS.`;
    t.r.reporter.report(
      "not-in-nullable",
      expression ?? set,
      message,
      expression && withoutNulls(t, set.select, expression),
    );
  }
}

function withoutNulls(t: Typing, { arms: [arm, other] }: ast.Select, column: ast.Expression): Fix | undefined {
  if (other || arm?.kind !== "core" || !arm.from || column.kind !== "column") return undefined;
  const { sql } = t.r;
  const test = `${sql.slice(column.start, column.end)} IS NOT NULL`;
  if (!arm.where) return { start: arm.from.end, end: arm.from.end, text: ` WHERE ${test}` };
  const where = sql.slice(arm.where.start, arm.where.end);
  return replace(
    arm.where,
    `${test} AND ${arm.where.kind === "binary" && arm.where.operator === "OR" ? `(${where})` : where}`,
  );
}

function lintStorages(t: Typing, left: ast.Expression, right: ast.Expression): void {
  const [a, b] = [t.expressions.get(left), t.expressions.get(right)];
  if (!a || !b || lintDatePair(t, a, right, b, "compared with")) return;
  if (!((a.storage === "text" && isNumeric(b)) || (b.storage === "text" && isNumeric(a)))) return;
  const literal = [right, left].find((e) => e.kind === "literal");
  const message =
    "This compares text with a number. SQLite sorts every number before all text, unless a column's affinity converts one.";
  const span = right.kind === "literal" || left.kind !== "literal" ? right : left;
  t.r.reporter.report("text-number-comparison", span, message, literal && convert(literal));
}

function convert(literal: ast.Literal): Fix | undefined {
  if (literal.type === "integer" || literal.type === "float") return replace(literal, `'${literal.value}'`);
  return literal.type === "string" && /^-?\d+(\.\d+)?$/.test(literal.value)
    ? replace(literal, literal.value)
    : undefined;
}
