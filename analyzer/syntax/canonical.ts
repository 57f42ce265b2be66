import type { ColumnReference, Expression, Ordering, Window } from "./ast-expression.js";
import { operandsOf } from "./expressions.js";

/** A text that two expressions share exactly when SQLite takes them for the same one. */
export function canonical(
  e: Expression,
  column: (reference: ColumnReference) => string = (reference) => `"${reference.name.folded}"`,
): string {
  if (e.kind === "column") return column(e);
  if (e.kind === "group") return canonical(e.inner, column);
  const operands = operandsOf(e).map((operand) => canonical(operand, column));
  return `${label(e)}(${operands.join()})`;
}

const directions = (terms: readonly Ordering[]): string =>
  terms.map((term) => `${term.descending} ${term.nulls}`).join();

const windowLabel = ({ base, partitionBy, orderBy, frame }: Window): string =>
  `over ${base?.folded} ${partitionBy.length} ${directions(orderBy)} ${JSON.stringify(frame, withoutPlaces)}`;

const withoutPlaces = (key: string, value: unknown): unknown =>
  typeof value === "number" && (key === "start" || key === "end") ? undefined : value;

function label(e: Exclude<Expression, { kind: "column" | "group" }>): string {
  switch (e.kind) {
    case "literal":
      return `${e.type} ${e.value}`;
    case "unary":
    case "binary":
      return e.operator;
    case "null-test":
    case "between":
      return `${e.kind} ${e.negated}`;
    case "like":
      return `${e.operator.folded} ${e.negated}`;
    case "in":
      return `in ${e.negated} ${e.set.kind === "list" ? "" : e.start}`;
    case "cast":
      return `cast ${e.type}`;
    case "collate":
      return `collate ${e.collation.folded}`;
    case "call":
      return `${e.name.folded} ${e.distinct} ${!!e.filter} ${directions(e.orderBy)} ${e.over ? windowLabel(e.over) : ""}`;
    case "case":
      return `case ${!!e.operand}`;
    case "special":
      return `${e.form} ${e.operator}${e.type ? ` ${e.type}` : ""}`;
    case "row":
      return "row";
    case "parameter":
      return e.text === "?" ? `@${e.start}` : e.text;
    case "subquery":
    case "exists":
    case "raise":
    case "missing":
      return `@${e.start}`;
  }
}
