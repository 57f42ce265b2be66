import type { Create } from "./ast-definition.js";
import type { Expression, Window } from "./ast-expression.js";
import type { Statement } from "./ast-statement.js";
import { withoutGroups } from "./parse-expression.js";

/** The expressions directly under one, leaving out those inside its subqueries. */
export function operandsOf(e: Expression): readonly Expression[] {
  switch (e.kind) {
    case "literal":
    case "parameter":
    case "column":
    case "missing":
    case "subquery":
    case "exists":
      return [];
    case "unary":
    case "null-test":
    case "cast":
    case "collate":
      return [e.operand];
    case "group":
      return [e.inner];
    case "binary":
      return [e.left, e.right];
    case "like":
      return e.escape ? [e.left, e.right, e.escape] : [e.left, e.right];
    case "between":
      return [e.operand, e.low, e.high];
    case "in":
      return e.set.kind === "list" ? [e.operand, ...e.set.items] : [e.operand];
    case "row":
      return e.items;
    case "special":
      return e.operands;
    case "raise":
      return e.message ? [e.message] : [];
    case "case":
      return [e.operand, ...e.arms.flatMap((arm) => [arm.when, arm.then]), e.otherwise].filter((part) => !!part);
    case "call":
      if (e.orderBy.length === 0 && !e.filter && !e.over) return e.args;
      return [...e.args, ...e.orderBy.map((term) => term.expression), e.filter, ...windowOperands(e.over)].filter(
        (part) => !!part,
      );
  }
}

export function windowOperands(window: Window | undefined): Expression[] {
  if (!window) return [];
  const { partitionBy, orderBy, frame } = window;
  const parts = [...partitionBy, ...orderBy.map((term) => term.expression), frame?.from.offset, frame?.to.offset];
  return parts.filter((part) => !!part);
}

/** The expression under any parentheses and COLLATE clauses. */
export function withoutCollation(expression: Expression): Expression {
  let inner = withoutGroups(expression);
  while (inner.kind === "collate") inner = withoutGroups(inner.operand);
  return inner;
}

/** The value of a numeric literal with any signs before it. */
export function numberOf(expression: Expression, integersOnly = false): number | undefined {
  const e = withoutGroups(expression);
  if (e.kind === "unary" && (e.operator === "-" || e.operator === "+")) {
    const value = numberOf(e.operand, integersOnly);
    return value !== undefined && e.operator === "-" ? -value : value;
  }
  if (e.kind !== "literal") return undefined;
  if (e.type === "float") return integersOnly ? undefined : Number(e.value);
  if (e.type !== "integer") return undefined;
  return /^0x/i.test(e.value) ? Number(BigInt.asIntN(64, BigInt(e.value))) : Number(e.value);
}

export function stringOf(expression: Expression | undefined): string | undefined {
  const e = expression && withoutGroups(expression);
  return e?.kind === "literal" && e.type === "string" ? e.value : undefined;
}

export function isNullLiteral(expression: Expression): boolean {
  const e = withoutGroups(expression);
  return e.kind === "literal" && e.type === "null";
}

/** The conditions that AND joins. */
export function conjunctsOf(expression: Expression, into: Expression[] = []): Expression[] {
  const e = withoutGroups(expression);
  if (e.kind === "binary" && e.operator === "AND") return conjunctsOf(e.right, conjunctsOf(e.left, into));
  into.push(e);
  return into;
}

/** Whether it is `t.*` or `(x).*`, which in a row or a result stands for several values. */
export const isStar = (e: Expression): boolean =>
  e.kind === "column" ? !!e.star : e.kind === "special" && e.form === "field" && e.operator === "*";

export function isCreate(node: Statement): node is Create {
  return node.kind.startsWith("create-");
}
