import type { Catalog } from "../../../catalog/index.js";
import type { Span } from "../../../diagnostics.js";
import * as ast from "../../../syntax/index.js";
import { mayBeNull } from "../../../types/calls.js";
import type { Facts } from "../../../types/facts.js";
import { inferSelect, type Typing } from "../../../types/index.js";
import { UNKNOWN, type ValueType, withNull } from "../../../value-type.js";
import { postgresOperators, type Signature } from "../functions/index.js";
import { areComparable } from "./casts.js";
import { mismatch, type Operand, operandOf, place } from "./coerce.js";
import { choose } from "./overloads.js";
import {
  arrayOf,
  categoryOf,
  computedFrom,
  elementOf,
  isArray,
  isOpaque,
  sqlTypeOf,
  UNTYPED,
  valueOf,
} from "./sql-types.js";

const COMPARISON = /^(=|<>|<|<=|>|>=|IS|IS NOT)$/;
const TEST = /^(@>|<@|&&|\?[|&]?|@@|!?~~?\*?)$/;
const KEYWORDS = new Map(Object.entries({ "~~": "LIKE", "~~*": "ILIKE" }));

export function isInstalled({ others }: Catalog, { extension }: Signature): boolean {
  return !extension || others.some(({ object, name }) => object === "extension" && name.name.text === extension);
}

function refuse(
  t: Typing,
  span: Span,
  operator: string,
  types: readonly (string | undefined)[],
  ambiguous = false,
): void {
  const shown = types.map((type) => (type === UNTYPED ? "an untyped value" : type)).join(" and ");
  const name = operator.startsWith("IS") ? "=" : (KEYWORDS.get(operator) ?? operator);
  const problem = ambiguous ? "more than one operator" : "no operator";
  mismatch(t, span, `PostgreSQL has ${problem} ${name} for ${shown}. A cast, such as ::text, may settle it.`);
}

/** What stands beside a value of this type takes the same, through its converter. */
function beside(type: ValueType | undefined, nullable: boolean): ValueType {
  if (!type || type.sqlType === UNTYPED) return valueOf("text", nullable);
  if (type.kind === "null") return valueOf(type.sqlType ?? "text", nullable);
  return { ...type, nullable, sqlType: type.sqlType === "varchar" ? "text" : type.sqlType };
}

/** Types both sides of a comparison, and says whether either may be null. */
export function compare(t: Typing, span: Span, operator: string, left: Operand, right: Operand): boolean {
  const total = operator.startsWith("IS");
  const types = [place(t, left, beside(right.type, total)), place(t, right, beside(left.type, total))];
  const known = [left.sqlType, right.sqlType].filter((type) => type !== UNTYPED);
  const [a, b = a] = known;
  if (a && b && !known.some((type) => !type || isOpaque(t.r.catalog, type)) && !areComparable(a, b))
    refuse(t, span, operator, [left.sqlType, right.sqlType]);
  return types.some((type) => type.nullable);
}

/** A value that has no node of its own, such as a subquery's column or an array's element. */
export function given(node: ast.Expression, facts: Facts, type: ValueType): Operand {
  return { node, facts, type, sqlType: type.sqlType };
}

/** The values of a row or of a subquery with several columns, and otherwise the one value. */
export function operandsIn(t: Typing, node: ast.Expression, facts: Facts, beside?: readonly Operand[]): Operand[] {
  const e = ast.withoutGroups(node);
  if (e.kind === "row") return e.items.map((item) => operandOf(t, item, facts));
  if (e.kind !== "subquery" || t.r.widthOf(e.select) <= 1)
    return [operandOf(t, node, facts, beside?.[0]?.type && withNull(beside[0].type, false))];
  const { columns, hasRow } = inferSelect(t, e.select, facts);
  return columns.map((type) => given(node, facts, withNull(type, type.nullable || !hasRow)));
}

/** Compares place by place, or applies an operator that must give a boolean. Says whether the outcome may be null. */
export function test(
  t: Typing,
  span: Span,
  operator: string,
  left: readonly Operand[],
  right: readonly Operand[],
): boolean {
  const outcomes = left.map((a, index) => {
    const b = right[index] ?? given(a.node, a.facts, UNKNOWN);
    if (COMPARISON.test(operator)) return compare(t, span, operator, a, b);
    const { sqlType = "bool", nullable } = apply(t, span, operator, [a, b], undefined);
    if (sqlType !== "bool")
      mismatch(t, span, `PostgreSQL needs an operator that gives bool here, and ${operator} gives ${sqlType}.`);
    return nullable;
  });
  return outcomes.includes(true);
}

export function inferIn(t: Typing, e: ast.In, facts: Facts): boolean {
  const { set, operator = "=" } = e;
  const left = operandsIn(t, e.operand, facts);
  if (set.kind === "list") {
    const items = set.items.map((item) => operandsIn(t, item, facts));
    // A parameter on the left takes its type from the first item that has one.
    const typed = left.map((a, index) => {
      const model = items.map((row) => row[index]).find((item) => item && item.sqlType !== UNTYPED);
      return a.type ? a : given(a.node, facts, place(t, a, beside(model?.type, false)));
    });
    return items.map((row) => test(t, row[0]?.node ?? e, operator, typed, row)).includes(true);
  }
  if (set.kind === "hole") {
    test(t, e, operator, left, [operandOf(t, set.hole, facts)]);
    if (t.parameters.get(set.hole)?.array)
      t.r.reporter.report("invalid-hole", set.hole, "A hole here cannot hold a list of arrays.");
    // The hole may be a statement, whose column may be null.
    return true;
  }
  const { columns } = inferSelect(
    t,
    set.select,
    facts,
    left.map(({ type }) => type && withNull(type, false)),
  );
  return test(
    t,
    e,
    operator,
    left,
    columns.map((type) => given(e, facts, type)),
  );
}

/** `x = ANY (array)` */
export function inferQuantified(t: Typing, e: ast.Special, facts: Facts): ValueType {
  const [left, array] = e.operands.map((operand) => operandOf(t, operand, facts)) as [Operand, Operand];
  if (array.sqlType === UNTYPED) {
    const own = given(left.node, facts, place(t, left, undefined));
    const sqlType = beside(own.type, false).sqlType ?? "text";
    place(t, array, valueOf(arrayOf(sqlType)));
    if (own.sqlType) test(t, e, e.operator, [own], [given(e, facts, valueOf(elementOf(sqlType)))]);
  } else if (array.sqlType && !isArray(array.sqlType)) {
    mismatch(
      t,
      array.node,
      `PostgreSQL needs an array or a query after ${e.form.toUpperCase()}, but this is ${array.sqlType}.`,
    );
  } else {
    test(t, e, e.operator, [left], [given(e, facts, array.type && array.sqlType ? elementType(array.type) : UNKNOWN)]);
  }
  return valueOf("bool", true);
}

export function elementType(array: ValueType): ValueType {
  return valueOf(elementOf(array.sqlType!), true, array.kind === "null" ? undefined : array.kind);
}

/** What a hole in arithmetic takes where the server would have it take an integer, or could not tell. */
function numberFor(operator: string, operands: readonly Operand[], hint: ValueType | undefined): string | undefined {
  const holes = operands.filter(
    ({ node, type }) => !type && (ast.withoutCollation(node) as ast.Parameter).hole !== undefined,
  );
  if (holes.length === 0 || !/^[-+*/%]$/.test(operator)) return undefined;
  const wanted = sqlTypeOf(hint);
  if (holes.length === operands.length) return wanted && categoryOf(wanted) === "number" ? wanted : "numeric";
  const scalesInteger =
    operator === "*" && operands.some(({ sqlType }) => sqlType?.startsWith("int") && sqlType !== "interval");
  return scalesInteger && !/^int\d$/.test(wanted ?? "") ? "numeric" : undefined;
}

/** Applies any operator but a comparison. */
export function apply(
  t: Typing,
  span: Span,
  operator: string,
  operands: readonly Operand[],
  hint: ValueType | undefined,
): ValueType {
  const { catalog } = t.r;
  const number = numberFor(operator, operands, hint);
  const args = operands.map(({ type, sqlType }) => (!type && number) || sqlType);
  const candidates = (postgresOperators().get(operator) ?? [])
    .filter((spec) => spec.takes.length === args.length && isInstalled(catalog, spec))
    .map((spec) => ({ spec, parameters: spec.takes.map(({ type }) => type) }));
  const match = args.every((type) => type !== undefined) ? choose(candidates, args, true) : undefined;
  if (typeof match !== "object") {
    const opaque = args.find((type) => type && isOpaque(catalog, type));
    if (match && !opaque) refuse(t, span, operator, args, match === "ambiguous");
    for (const operand of operands) place(t, operand, opaque && !TEST.test(operator) ? valueOf(opaque) : undefined);
    // The distances of the vector extensions, and the usual tests, are all that can be guessed.
    return opaque && /^<[-=#]>$/.test(operator)
      ? valueOf("float8", true)
      : TEST.test(operator)
        ? valueOf("bool", true)
        : UNKNOWN;
  }
  const { candidate, bound } = match;
  const types = operands.map((operand, index) => {
    const sqlType = bound(candidate.parameters[index]!);
    const other = operands[1 - index]?.type;
    if (operator === "||" && (sqlType === "text" || sqlType === "S"))
      return place(t, operand, valueOf("text", false, "printable"));
    const declared = other?.kind === "json" && other.sqlType === sqlType && operator === "||";
    return place(
      t,
      operand,
      declared ? { ...other, nullable: false } : computedFrom(sqlType, false, other ? [other] : []),
    );
  });
  const { spec } = candidate;
  return computedFrom(
    bound(spec.gives),
    mayBeNull(undefined, { spec, owner: undefined, frame: undefined }, { types }),
    types,
  );
}
