import type { Catalog } from "../../../catalog/index.js";
import type { Span } from "../../../diagnostics.js";
import * as ast from "../../../syntax/index.js";
import { mayBeNull } from "../../../types/calls.js";
import type { Facts } from "../../../types/facts.js";
import { inferSelect, type Typing } from "../../../types/index.js";
import { UNKNOWN, type ValueType, withNull } from "../../../value-type.js";
import { isCurrent, lackOf, operatorsNamed, type Signature } from "../functions/index.js";
import { objectsOf } from "../objects.js";
import { commonType, itemOf } from "./casts.js";
import { mismatch, type Operand, operandOf, place } from "./coerce.js";
import { isOpaque } from "./named-types.js";
import { choose } from "./overloads.js";
import { arrayOf, categoryOf, computedFrom, elementOf, isPseudo, sqlTypeOf, UNTYPED, valueOf } from "./sql-types.js";

const COMPARISON = /^(=|<>|<|<=|>|>=|IS|IS NOT)$/;
const TEST = /^(@>|<@|&&|\?[|&]?|@@|!?~~?\*?)$/;
const KEYWORDS = new Map(Object.entries({ "~~": "LIKE", "~~*": "ILIKE" }));

type OperatorMatch = ReturnType<typeof choose<{ readonly spec: Signature; readonly parameters: readonly string[] }>>;

function findOperator(catalog: Catalog, operator: string, args: readonly string[]): OperatorMatch {
  return objectsOf(catalog).remember(`${operator} on ${args.join()}`, () => {
    const candidates = operatorsNamed(catalog, operator)
      .filter(({ takes }) => takes.length === args.length)
      .map((spec) => ({ spec, parameters: spec.takes.map(({ type }) => type) }));
    const match = choose(
      catalog,
      candidates.filter(({ spec }) => isCurrent(catalog, spec)),
      args,
      true,
    );
    return match === "none" ? choose(catalog, candidates, args, true) : match;
  });
}

/** What "=" converts its two sides to. Nothing if it does not take them. */
export function comparedAs(catalog: Catalog, a: string, b: string, operator = "="): readonly string[] | undefined {
  const match = findOperator(catalog, operator, [a, b]);
  return typeof match === "object" ? match.candidate.parameters.map(match.bound) : undefined;
}

export const areComparable = (catalog: Catalog, a: string, b: string): boolean =>
  isOpaque(catalog, a) || isOpaque(catalog, b) || !!comparedAs(catalog, a, b);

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
function beside(type: ValueType | undefined, nullable: boolean, wanted?: string): ValueType {
  if (!type || type.sqlType === UNTYPED) return valueOf(wanted ?? "text", nullable);
  const sqlType = wanted ?? (type.sqlType === "varchar" ? "text" : type.sqlType);
  const isAlike = type.kind !== "null" && categoryOf(sqlType ?? "") === categoryOf(type.sqlType ?? "");
  return isAlike ? { ...type, nullable, sqlType, filled: undefined } : valueOf(sqlType ?? "text", nullable);
}

/** Types both sides of a comparison, and says whether it may be null. */
export function compare(t: Typing, span: Span, operator: string, left: Operand, right: Operand): boolean {
  const { catalog } = t.r;
  const total = operator.startsWith("IS");
  const [a, b] = [left.sqlType, right.sqlType];
  const isKnown = a && b && !isOpaque(catalog, a) && !isOpaque(catalog, b);
  // IS NOT DISTINCT FROM NULL is a test for null, which any type takes.
  const match =
    isKnown && !(total && ast.isNullLiteral(right.node))
      ? findOperator(catalog, total ? "=" : operator, [a, b])
      : undefined;
  if (typeof match === "string") refuse(t, span, operator, [a, b], match === "ambiguous");
  const found = typeof match === "object" ? match : undefined;
  const [first, second] = found?.candidate.parameters.map((type) => (isPseudo(type) ? undefined : type)) ?? [];
  const types = [place(t, left, beside(right.type, total, first)), place(t, right, beside(left.type, total, second))];
  // One of the schema's own operators may give anything.
  return types.some((type) => type.nullable) || !!found?.candidate.spec.schema;
}

/** A value that has no node of its own, such as a subquery's column or an array's element. */
export function given(node: ast.Expression, facts: Facts, type: ValueType): Operand {
  return { node, facts, type, sqlType: type.sqlType };
}

/** The values of a row or of a subquery with several columns, and otherwise the one value. */
export function operandsIn(
  t: Typing,
  node: ast.Expression,
  facts: Facts,
  beside?: readonly Operand[],
  whole = false,
): Operand[] {
  const e = ast.withoutGroups(node);
  if (e.kind === "row" && !whole) return e.items.map((item) => operandOf(t, item, facts));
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
    // Where several items have a common type with the left side, the server makes an array of it.
    const types = [...typed, ...items.flat()].map(({ sqlType }) => sqlType ?? "");
    const common = left.length === 1 && items.length > 1 ? commonType(types) : undefined;
    const [model] = typed;
    const listed = (item: Operand): Operand =>
      !item.type &&
      common &&
      common !== UNTYPED &&
      (ast.withoutCollation(item.node) as ast.Parameter).hole === undefined
        ? given(item.node, facts, place(t, item, beside(model?.type, false, common)))
        : item;
    return items.map((row) => test(t, row[0]?.node ?? e, operator, typed, row.map(listed))).includes(true);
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
    const wanted = own.sqlType && comparedAs(t.r.catalog, own.sqlType, UNTYPED, e.operator)?.[1];
    const sqlType =
      wanted && wanted !== UNTYPED && !isPseudo(wanted) ? wanted : (beside(own.type, false).sqlType ?? "text");
    place(t, array, valueOf(arrayOf(sqlType)));
    if (own.sqlType) test(t, e, e.operator, [own], [given(e, facts, valueOf(elementOf(sqlType)))]);
  } else if (array.sqlType && !itemOf(array.sqlType) && !isOpaque(t.r.catalog, array.sqlType)) {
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

export function elementType({ sqlType = "", kind, array }: ValueType): ValueType {
  return valueOf(itemOf(sqlType) ?? sqlType, true, kind === "null" || !array ? undefined : kind);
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
  const match = args.every((type) => type !== undefined) ? findOperator(catalog, operator, args) : undefined;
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
    const parameter = candidate.parameters[index]!;
    const sqlType = bound(parameter);
    const other = operands[1 - index]?.type;
    if (operator === "||" && (sqlType === "text" || parameter === "anynonarray"))
      return place(t, operand, valueOf("text", false, "printable"));
    const declared = other?.kind === "json" && other.sqlType === sqlType && operator === "||";
    return place(
      t,
      operand,
      declared ? { ...other, nullable: false } : computedFrom(sqlType, false, other ? [other] : []),
    );
  });
  const { spec } = candidate;
  const lack = lackOf(catalog, spec);
  if (lack) t.r.reporter.report("unavailable", span, `On PostgreSQL, this use of ${operator} ${lack}.`);
  return computedFrom(
    bound(spec.gives),
    mayBeNull(undefined, { spec, owner: undefined, frame: undefined }, { types }),
    types,
  );
}
