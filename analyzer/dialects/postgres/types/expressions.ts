import type { Catalog } from "../../../catalog/index.js";
import type { Reporter, Span } from "../../../diagnostics.js";
import { columnAt, identityOf, isComparison } from "../../../resolve/index.js";
import { didYouMean, nearest } from "../../../suggest.js";
import * as ast from "../../../syntax/index.js";
import type { Facts } from "../../../types/facts.js";
import type { Hint } from "../../../types/hints.js";
import { infer, inferSelect, type Typing } from "../../../types/index.js";
import { UNKNOWN, type ValueType, withNull } from "../../../value-type.js";
import { identityOfTerm, SYSTEM_COLUMNS } from "../resolve/names.js";
import { asJoined, type Branch, inferBranches } from "./branches.js";
import { inferCall } from "./calls.js";
import { converts } from "./casts.js";
import { checkLiteral, inferAs, mismatch, operandOf, place } from "./coerce.js";
import { inferField, inferRow, inferSubscript } from "./composites.js";
import { baseType, isComposite, isOpaque, rowTypeOf, typeExists } from "./named-types.js";
import { apply, elementType, inferIn, inferQuantified, operandsIn, test } from "./operators.js";
import * as sql from "./sql-types.js";

const { UNTYPED, valueOf } = sql;
const truth = (nullable: boolean): ValueType => valueOf("bool", nullable);

/** PostgreSQL's rules. `hint` only says what a parameter takes: whether a value suits its place is checked there. */
export function compute(t: Typing, e: ast.Expression, facts: Facts, hint: Hint): ValueType {
  const type = computeForm(t, e, facts, hint);
  return !type.nullable && isLeftOut(t, e) ? withNull(type, true) : type;
}

const setTerms = new WeakMap<Typing, ReadonlySet<string>>();

/** Whether this is a term of a grouping set, and so null in the rows of the other sets, whatever it computes. */
function isLeftOut(t: Typing, e: ast.Expression): boolean {
  const { r } = t;
  let terms = setTerms.get(t);
  if (!terms) {
    const all = [...r.scopes.values()].flatMap(({ core }) => (core?.groupingSets ? core.groupBy : []));
    setTerms.set(t, (terms = new Set(all.map((term) => identityOfTerm(r, term)))));
  }
  return terms.size > 0 && terms.has(identityOf(r, e));
}

function computeForm(t: Typing, e: ast.Expression, facts: Facts, hint: Hint): ValueType {
  switch (e.kind) {
    case "literal":
      return literalType(e, false);
    case "parameter":
      return inferParameter(t, e, hint);
    case "column": {
      const binding = t.r.bindings.get(e);
      if (binding?.kind === "alias") return t.expressions.get(binding.result.expression) ?? UNKNOWN;
      if (binding && binding.kind !== "truth")
        return e.table && binding.kind === "column" && binding.source.label === e.table.text
          ? t.column(binding, facts)
          : asJoined(t, binding, t.column(binding, facts));
      const source = t.r.rowReferences.get(e);
      // The whole row of a function that gives single values is that value.
      if (source?.origin.kind === "function" && !isComposite(t.r.catalog, source.origin.rowType))
        return t.column(columnAt(source, 0), facts);
      if (!source) return UNKNOWN;
      const { origin } = source;
      const relation = origin.kind === "table" ? origin.table : origin.kind === "view" ? origin.view : undefined;
      const isAbsent = !!source.optional || (source.parent !== undefined && !facts.has(source));
      if (origin.kind === "function") return valueOf(origin.rowType, true);
      return valueOf(SYSTEM_COLUMNS.get(e.name.text) ?? (relation ? rowTypeOf(relation) : "record"), isAbsent);
    }
    case "group":
      return infer(t, e.inner, facts, hint);
    case "collate": {
      const type = infer(t, e.operand, facts, hint);
      const element = sql.elementOf(type.sqlType ?? UNTYPED);
      if (element !== UNTYPED && sql.categoryOf(element) !== "string" && !isOpaque(t.r.catalog, element))
        mismatch(t, e, `On PostgreSQL only text has a collation, and this is ${type.sqlType}.`);
      return type;
    }
    case "unary":
      if (e.operator === "NOT") return truth(inferAs(t, e.operand, facts, "bool").nullable);
      if (e.operand.kind === "literal" && e.operand.type === "integer")
        return literalType(e.operand, e.operator === "-");
      return apply(t, e, e.operator, [operandOf(t, e.operand, facts)], hint);
    case "binary":
      return inferBinary(t, e, facts, hint);
    case "null-test":
      infer(t, e.operand, facts, valueOf("text", true, "presence"));
      return truth(false);
    case "like": {
      const [left, right, escape] = ast.operandsOf(e).map((operand) => operandOf(t, operand, facts));
      const operator = e.operator.folded === "like" ? "~~" : e.operator.folded === "ilike" ? "~~*" : "~";
      const escapes = escape && place(t, escape, valueOf("text"));
      return truth(test(t, e, operator, [left!], [right!]) || !!escapes?.nullable);
    }
    case "between": {
      const [operand, ...bounds] = [e.operand, e.low, e.high].map((part) => operandsIn(t, part, facts));
      return truth(bounds.map((bound) => test(t, e, "<=", operand!, bound)).includes(true));
    }
    case "in":
      return truth(inferIn(t, e, facts));
    case "case":
      return inferCase(t, e, facts, hint);
    case "cast":
      return inferCast(t, e, facts);
    case "call":
      return inferCall(t, e, facts, hint);
    case "subquery": {
      const { columns, hasRow } = inferSelect(t, e.select, facts, hint && [hint]);
      return sql.orUnknown(columns[0], !hasRow || !!columns[0]?.nullable);
    }
    case "exists":
      if (e.query.kind === "select") inferSelect(t, e.query, facts);
      return truth(false);
    case "row":
      return inferRow(t, e, facts, hint);
    case "special":
      return inferSpecial(t, e, facts, hint);
    case "raise":
    case "missing":
      return UNKNOWN;
  }
}

/** Shared, because a statement may hold a million literals. */
const LITERALS: Partial<Record<ast.Literal["type"], ValueType>> = {
  null: valueOf(UNTYPED, true, "null"),
  boolean: valueOf("bool"),
  float: valueOf("numeric"),
  bits: valueOf("bit"),
};
const [UNTYPED_LITERAL, INT4] = [valueOf(UNTYPED), valueOf("int4")];

function literalType({ type, value }: ast.Literal, negated: boolean): ValueType {
  if (type !== "integer") return LITERALS[type] ?? UNTYPED_LITERAL;
  const number = negated ? -BigInt(value) : BigInt(value);
  if (BigInt.asIntN(32, number) === number) return INT4;
  if (BigInt.asIntN(64, number) !== number) return valueOf("numeric");
  return valueOf("int8", false, Number.isSafeInteger(Number(value)) ? "integer" : "int64");
}

function inferParameter(t: Typing, e: ast.Parameter, hint: Hint): ValueType {
  const placed = hint?.sqlType === UNTYPED ? undefined : sql.sqlTypeOf(hint);
  const own =
    hint && placed && hint.kind !== "null"
      ? { ...hint, sqlType: placed, ...(hint.filled && { filled: undefined }) }
      : valueOf(placed ?? "text", hint?.nullable);
  const earlier = t.numbered.get(e.text);
  if (!earlier && e.hole === undefined && hint?.kind === "presence")
    mismatch(t, e, "PostgreSQL cannot tell the type of this. Give it one with a cast, such as ::text.");
  const taken = t.takes(e, earlier ?? own);
  // A .sql file may have declared another kind, which then decides where the place does not.
  const declared = taken.kind === own.kind || earlier ? undefined : sql.sqlTypeOf({ ...taken, sqlType: undefined });
  const type = { ...taken, sqlType: earlier?.sqlType ?? placed ?? declared ?? "text" };
  t.parameters.set(e, type);
  if (e.hole === undefined) t.numbered.set(e.text, type);
  const value = type.kind === "printable" || type.kind === "presence" ? valueOf("text") : type;
  // A template checks its values. Nothing keeps null from a plain parameter.
  return withNull(value, type.nullable || e.hole === undefined);
}

function inferBinary(t: Typing, e: ast.Binary, facts: Facts, hint: Hint): ValueType {
  const { operator } = e;
  if (operator === "AND" || operator === "OR")
    return truth([e.left, e.right].map((side) => inferAs(t, side, facts, "bool").nullable).includes(true));
  if (!isComparison(operator))
    return apply(t, e, operator, [operandOf(t, e.left, facts), operandOf(t, e.right, facts)], hint);
  // A row beside a value of a composite type is one value too.
  const whole = [e.left, e.right].some((side) => !/^(row|subquery)$/.test(ast.withoutGroups(side).kind));
  const left = operandsIn(t, e.left, facts, undefined, whole);
  return truth(test(t, e, operator, left, operandsIn(t, e.right, facts, left, whole)) && !operator.startsWith("IS"));
}

function inferCase(t: Typing, e: ast.Case, facts: Facts, hint: Hint): ValueType {
  const subject = e.operand && operandsIn(t, e.operand, facts);
  const branches: Branch[] = [];
  let rest = facts;
  for (const { when, then } of e.arms) {
    if (subject) test(t, when, "=", subject, operandsIn(t, when, facts));
    else inferAs(t, when, rest, "bool");
    branches.push({ value: then, facts: subject ? facts.given(e.operand, "not null") : rest.given(when, "true") });
    if (!subject) rest = rest.given(when, "not true");
  }
  // The server looks at ELSE first, which decides between two types that convert to each other.
  if (e.otherwise) branches.unshift({ value: e.otherwise, facts: rest });
  if (branches.length === 0) return UNKNOWN;
  const type = inferBranches(t, e, branches, hint);
  return e.otherwise ? type : withNull(type, true);
}

export function checkTypeName(catalog: Catalog, reporter: Reporter, span: Span, type: string): boolean {
  if (typeExists(catalog, type)) return true;
  const guess = nearest(sql.elementOf(type), [...sql.builtinTypeNames(), "integer", "bigint", "boolean"]);
  reporter.report("unknown-type", span, `PostgreSQL has no type "${sql.elementOf(type)}".${didYouMean(guess)}`);
  return false;
}

function inferCast(t: Typing, e: ast.Cast, facts: Facts): ValueType {
  const { catalog, reporter } = t.r;
  const to = baseType(catalog, e.type);
  const inner = ast.withoutGroups(e.operand);
  const operand =
    inner.kind === "special" && inner.form === "array" && sql.isArray(to)
      ? inferCastArray(t, inner, facts, to)
      : infer(t, e.operand, facts, valueOf(to));
  const { since } = sql.builtinType(sql.elementOf(to)) ?? {};
  catalog.target.requireVersion(reporter, e, `The type ${to}`, since);
  if (!checkTypeName(catalog, reporter, e, e.type)) return UNKNOWN;
  const from = operand.sqlType;
  if (from === UNTYPED) checkLiteral(t, e.operand, to);
  else if (from && !converts(catalog, from, to, "explicit")) mismatch(t, e, `PostgreSQL cannot cast ${from} to ${to}.`);
  // Newer servers turn a JSON null into NULL.
  const nullable = operand.nullable || (from === "jsonb" && /^(number|boolean)$/.test(sql.categoryOf(to)));
  return operand.array && operand.kind === "unknown" && sql.isArray(to)
    ? valueOf(to, nullable, "unknown")
    : sql.computedFrom(to, nullable, [operand]);
}

/** A cast of ARRAY[…] is one of each element, so they need not agree and there need be none. */
function inferCastArray(t: Typing, e: ast.Special, facts: Facts, to: string): ValueType {
  const types = e.operands.map((item) => {
    const inner = ast.withoutGroups(item);
    if (inner.kind === "special" && inner.form === "array") return inferCastArray(t, inner, facts, to);
    return infer(t, item, facts, valueOf(sql.elementOf(to), true));
  });
  for (const item of e.operands) checkLiteral(t, item, sql.elementOf(to));
  return valueOf(to, false, types.some(({ array }) => array) ? "unknown" : undefined);
}

/** An array of arrays has more dimensions, of which its type says nothing. */
function arrayFrom(element: ValueType | undefined): ValueType {
  if (!element?.sqlType) return UNKNOWN;
  const type = sql.arrayOf(element.sqlType);
  if (element.array) return valueOf(type, false, "unknown");
  return { ...sql.computedFrom(type, false, [element]), ...(!element.nullable && { filled: true }) };
}

function inferSpecial(t: Typing, e: ast.Special, facts: Facts, hint: Hint): ValueType {
  const [first] = e.operands;
  switch (e.form) {
    case "default":
      return UNKNOWN;
    case "operator":
      return apply(
        t,
        e,
        e.operator,
        e.operands.map((operand) => operandOf(t, operand, facts)),
        hint,
      );
    case "any":
    case "all":
      return inferQuantified(t, e, facts);
    case "array query":
      infer(t, first!, facts);
      return arrayFrom(first?.kind === "subquery" ? t.selects.get(first.select)?.columns[0] : undefined);
    case "array": {
      if (first)
        return arrayFrom(
          inferBranches(
            t,
            e,
            e.operands.map((value) => ({ value, facts })),
            hint?.array && elementType(hint),
          ),
        );
      mismatch(t, e, "PostgreSQL cannot tell the type of an empty array. Give it one with a cast, such as ::text[].");
      return UNKNOWN;
    }
    case "subscript":
    case "slice":
      return inferSubscript(t, e, facts);
    case "field":
      return inferField(t, e, facts);
    case "construct": {
      const { takes = [], type = "text", nulls } = e;
      const types = e.operands.map((operand, at) => infer(t, operand, facts, valueOf(takes[at] ?? "text", true)));
      if (!checkTypeName(t.r.catalog, t.r.reporter, e, type)) return UNKNOWN;
      const isJsonb = e.followsJsonb && types.some(({ sqlType }) => sqlType === "jsonb");
      const nullable = nulls === "strict" ? types.some((own) => own.nullable) : nulls !== "never";
      return valueOf(isJsonb ? "jsonb" : baseType(t.r.catalog, type), nullable);
    }
  }
}
