// Rows, their fields, and subscripts.
import { type Resolution, visibleColumns } from "../../../resolve/index.js";
import { didYouMean, nearest } from "../../../suggest.js";
import * as ast from "../../../syntax/index.js";
import type { Facts } from "../../../types/facts.js";
import { infer, type Typing } from "../../../types/index.js";
import { UNKNOWN, type ValueType, withNull } from "../../../value-type.js";
import { signatureOf } from "./calls.js";
import { checkStored, inferAs, mismatch } from "./coerce.js";
import { fieldsOf, isOpaque } from "./named-types.js";
import { elementType } from "./operators.js";
import { builtinType, settled, UNTYPED, valueOf } from "./sql-types.js";

export interface Field {
  readonly name: string;
  readonly type: ValueType;
}

/** Where it becomes a composite value, each item goes to its field's type. */
export function inferRow(t: Typing, e: ast.RowValue, facts: Facts, hint: ValueType | undefined): ValueType {
  const fields = hint?.sqlType ? fieldsOf(t.r.catalog, hint.sqlType) : undefined;
  // A star among the items stands for more than one.
  const isSpelt = e.items.every((item) => !ast.isStar(item));
  e.items.forEach((item, at) => {
    const wanted = isSpelt && fields?.[at] ? valueOf(fields[at].type, true) : undefined;
    infer(t, item, facts, wanted);
    if (wanted && ast.stringOf(item) !== undefined) checkStored(t, item, wanted);
  });
  if (isSpelt && fields && fields.length !== e.items.length)
    mismatch(t, e, `This row has ${e.items.length} values, but ${hint?.sqlType} has ${fields.length} fields.`);
  return valueOf("record");
}

/** The fields of a typed expression. Those of a record are found where it was made. */
export function fieldsIn(t: Typing, expression: ast.Expression, facts: Facts, depth = 0): readonly Field[] | undefined {
  const { r } = t;
  const e = ast.withoutGroups(expression);
  const source = e.kind === "column" ? r.rowReferences.get(e) : undefined;
  if (source && !source.open)
    return visibleColumns(source).map((column) => ({ name: column.name, type: t.column(column, facts) }));
  const spec = e.kind === "call" ? r.calls.get(e)?.spec : undefined;
  const outputs = spec ? signatureOf(spec).columns : [];
  const sqlType = t.expressions.get(expression)?.sqlType ?? UNTYPED;
  const listed = outputs.length > 1 ? outputs : fieldsOf(r.catalog, sqlType);
  if (listed) return listed.map(({ name, type }) => ({ name, type: type === UNTYPED ? UNKNOWN : valueOf(type, true) }));
  if (e.kind === "row")
    return e.items
      .flatMap(
        (item) =>
          (ast.isStar(item) && fieldsIn(t, item, facts)?.map(({ type }) => type)) ||
          settled(t.expressions.get(item) ?? UNKNOWN),
      )
      .map((type, at) => ({ name: `f${at + 1}`, type }));
  const inner = depth < 20 ? sourceOf(r, e) : undefined;
  return (
    inner && fieldsIn(t, inner, t.nothing, depth + 1)?.map(({ name, type }) => ({ name, type: withNull(type, true) }))
  );
}

/** The expression whose value this one passes on from a subquery. */
function sourceOf(r: Resolution, e: ast.Expression): ast.Expression | undefined {
  if (e.kind === "subquery") return r.resultsOf(e.select)[0]?.expression;
  const binding = e.kind === "column" ? r.bindings.get(e) : undefined;
  if (binding?.kind !== "column") return undefined;
  const { origin } = binding.source;
  const select = origin.kind === "select" ? origin.select : origin.kind === "cte" ? origin.cte.node.select : undefined;
  return select && r.resultsOf(select)[binding.index]?.expression;
}

export function inferField(t: Typing, e: ast.Special, facts: Facts): ValueType {
  const [operand] = e.operands;
  if (!operand) return UNKNOWN;
  const whole = infer(t, operand, facts);
  // In a row's items, `(x).*` is as good as `x`.
  if (ast.isStar(e)) return whole;
  const fields = fieldsIn(t, operand, facts);
  const field = fields?.find(({ name }) => name === e.operator);
  if (field) return field.type;
  if (!whole.sqlType || whole.sqlType === "record" ? fields : !isOpaque(t.r.catalog, whole.sqlType)) {
    const guess = nearest(e.operator, fields?.map(({ name }) => name) ?? []);
    t.r.reporter.report(
      "unknown-column",
      e,
      `A value of ${whole.sqlType} has no field "${e.operator}".${didYouMean(guess)}`,
    );
  }
  return UNKNOWN;
}

const isSubscript = (e: ast.Expression | undefined): e is ast.Special =>
  e?.kind === "special" && (e.form === "subscript" || e.form === "slice");

/** Subscripts that follow each other reach into one array. If any is a slice, all are. */
export function inferSubscript(t: Typing, e: ast.Special, facts: Facts): ValueType {
  const chain: ast.Special[] = [];
  let operand: ast.Expression | undefined = e;
  for (; isSubscript(operand); operand = operand.operands[0]) chain.push(operand);
  const base = operand ? infer(t, operand, facts) : UNKNOWN;
  const { sqlType = "" } = base;
  const isSlice = chain.some(({ form }) => form === "slice");
  const byKey = !isSlice && (sqlType === "jsonb" || sqlType === "hstore");
  const indexes = chain
    .flatMap(({ operands }) => operands.slice(1))
    .map((index) => (byKey ? infer(t, index, facts, valueOf("text")) : inferAs(t, index, facts, "int4")));
  const stray = byKey
    ? indexes.find((index) => !/^(unknown|text|varchar|bpchar|name|int[24])$/.test(index.sqlType ?? UNTYPED))
    : undefined;
  if (stray) mismatch(t, e, `PostgreSQL takes text or int4 as this subscript, and not ${stray.sqlType}.`);
  if (byKey) return valueOf(sqlType === "jsonb" ? sqlType : "text", true);
  if (!sqlType || (isOpaque(t.r.catalog, sqlType) && !base.array)) return withNull(base, true);
  if (base.array && !isSlice) return elementType(base);
  const nullable = [base, ...indexes].some((type) => type.nullable);
  // With several subscripts the array has several dimensions, of which its type says nothing.
  if (base.array) return chain.length > 1 ? valueOf(sqlType, nullable, "unknown") : withNull(base, nullable);
  const vector = builtinType(sqlType);
  if (vector?.kind === "vector") return valueOf(isSlice ? sqlType : vector.of, true);
  mismatch(t, e, `PostgreSQL takes a subscript after an array or jsonb, and this is ${sqlType}.`);
  return UNKNOWN;
}
