import type { Span } from "../../../diagnostics.js";
import type { ColumnValue } from "../../../resolve/index.js";
import * as ast from "../../../syntax/index.js";
import type { Facts } from "../../../types/facts.js";
import { infer, type Typing } from "../../../types/index.js";
import { UNKNOWN, type ValueType, withNull } from "../../../value-type.js";
import { commonType } from "./casts.js";
import { mismatch, operandOf, place } from "./coerce.js";
import { settled, sqlTypeOf, unionAs, UNTYPED, valueOf } from "./sql-types.js";

export interface Branch {
  readonly value: ast.Expression;
  readonly facts: Facts;
  readonly acceptsNull?: boolean | undefined;
}

/** The type of a value that is one or the other. Where the server would refuse the pair, a check says so. */
export function union(a: ValueType, b: ValueType): ValueType {
  if (!a.sqlType || !b.sqlType) return UNKNOWN;
  const sqlType = commonType([a.sqlType, b.sqlType]);
  return sqlType ? settled(unionAs(sqlType, a, b)) : withNull(a, a.nullable || b.nullable);
}

export function reportUnmatched(t: Typing, span: Span, types: readonly (string | undefined)[]): void {
  const names = [...new Set(types)].filter((type) => type !== UNTYPED).join(" and ");
  mismatch(t, span, `PostgreSQL needs one type here, and cannot match ${names}.`);
}

/** Types values of which one becomes the result. A parameter takes what the place asks for, or else what its neighbours are. */
export function inferBranches(
  t: Typing,
  span: Span,
  branches: readonly Branch[],
  hint: ValueType | undefined,
): ValueType {
  const operands = branches.map(({ value, facts }) => operandOf(t, value, facts, hint));
  const names = operands.map(({ sqlType }) => sqlType);
  let common = names.every((name) => name !== undefined) ? commonType(names) : UNTYPED;
  if (!common) reportUnmatched(t, span, names);
  if (!common || names.includes(undefined)) {
    for (const operand of operands) place(t, operand, hint);
    return UNKNOWN;
  }
  // A hole is sent with a cast, so it can have a type that the server would not have inferred.
  const hasHole = operands.some(
    ({ node, type }) => !type && (ast.withoutCollation(node) as ast.Parameter).hole !== undefined,
  );
  if (common === UNTYPED) common = (hasHole && hint?.sqlType !== UNTYPED && sqlTypeOf(hint)) || "text";
  const sqlType = common;
  const model = [hint, ...operands.map(({ type }) => type)].find(
    (type) => type?.sqlType === sqlType && type.kind !== "null",
  );
  const types = operands.map((operand, index) =>
    place(t, operand, withNull(model ?? valueOf(sqlType), branches[index]!.acceptsNull ?? !!hint?.nullable)),
  );
  return types.reduce((a, b) => unionAs(sqlType, a, b), types[0]!);
}

export function inferValues(
  t: Typing,
  arm: ast.Values,
  facts: Facts,
  hints: readonly (ValueType | undefined)[] | undefined,
): ValueType[] {
  // An INSERT converts each value to its column's type, so the rows need not agree.
  const inserted = t.r.writes.some(
    ({ node }) => node.kind === "insert" && node.source?.arms.length === 1 && node.source.arms[0] === arm,
  );
  const width = arm.rows.reduce((widest, row) => Math.max(widest, row.items.length), 0);
  return Array.from({ length: width }, (_, index) => {
    const branches = arm.rows.flatMap(({ items }) => (items[index] ? { value: items[index], facts } : []));
    if (!inserted) return inferBranches(t, branches.at(-1)!.value, branches, hints?.[index]);
    for (const { value } of branches) infer(t, value, facts, hints?.[index]);
    return UNKNOWN;
  });
}

/** The type of a column that is named without its table. One that USING pairs up has the type that holds both sides. */
export function asJoined(t: Typing, column: ColumnValue, own: ValueType): ValueType {
  let type = own;
  for (let node = column.kind === "column" ? column.source.parent : column.join.parent; node; node = node.parent) {
    const pair = node.kind === "join" ? node.using.get(column.folded) : undefined;
    for (const side of pair ? [pair.left, pair.right] : []) {
      const other = t.column(side, t.nothing);
      if (other.sqlType && type.sqlType && commonType([type.sqlType, other.sqlType]) !== type.sqlType)
        type = withNull(union(type, other), own.nullable);
    }
  }
  return type;
}
