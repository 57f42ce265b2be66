import { replace, type Span } from "../../../diagnostics.js";
import { didYouMean, nearest } from "../../../suggest.js";
import * as ast from "../../../syntax/index.js";
import type { Facts } from "../../../types/facts.js";
import { infer, type Typing } from "../../../types/index.js";
import type { ValueType } from "../../../value-type.js";
import { converts } from "./casts.js";
import { labelsOf } from "./named-types.js";
import { isArray, sqlTypeOf, UNTYPED, valueOf } from "./sql-types.js";

const INTEGER = /^[+-]?(\d+(_\d+)*|0[xob](_?[\da-f])+)$/i;
const NUMBER = /^([+-]?((\d[\d_]*\.?[\d_]*|\.[\d_]+)(e[+-]?[\d_]+)?|0[xob][\da-f_]+|inf(inity)?)|nan)$/i;
/** The server reads dates in many forms, so only text that is none of them is refused. */
const TIME = /\d|^(now|today|tomorrow|yesterday|epoch|allballs|[+-]?infinity)\b/i;

const FORMS = new Map(
  Object.entries({
    int2: INTEGER,
    int4: INTEGER,
    int8: INTEGER,
    numeric: NUMBER,
    float4: NUMBER,
    float8: NUMBER,
    bool: /^(t|tr|tru|true|f|fa|fal|fals|false|y|ye|yes|n|no|on|of|off|1|0)$/i,
    uuid: /^\{?([\da-f]{4}-?){7}[\da-f]{4}\}?$/i,
    date: TIME,
    time: TIME,
    timestamp: TIME,
    timestamptz: TIME,
    interval: /\d|infinity/i,
  }),
);

export function mismatch(t: Typing, span: Span, message: string): void {
  t.r.reporter.report("type-mismatch", span, message);
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** For text that has the form of its type. */
function isInRange(text: string, type: string): boolean {
  if (/^int\d$/.test(type))
    return !/^[+-]?\d+$/.test(text) || BigInt.asIntN(8 * Number(type[3]), BigInt(text)) === BigInt(text);
  const [, year, month, day] = (/^(date|timestamp)/.test(type) && /^([1-9]\d{3})-(\d\d)-(\d\d)/.exec(text)) || [];
  return !day || new Date(Date.UTC(Number(year), Number(month) - 1, Number(day))).getUTCMonth() === Number(month) - 1;
}

/** The server reads a string literal as soon as it knows its type. */
export function checkLiteral(t: Typing, expression: ast.Expression, type: string): void {
  const text = ast.stringOf(expression);
  if (text === undefined) return;
  const labels = labelsOf(t.r.catalog, type);
  const form = isArray(type) ? /^(\[.*=\s*)?\{.*\}$/s : FORMS.get(type);
  if (
    labels
      ? labels.includes(text)
      : /^jsonb?$/.test(type)
        ? isJson(text)
        : !form || (form.test(text.trim()) && isInRange(text.trim(), type))
  )
    return;
  const guess = labels && nearest(text, labels);
  const message = `PostgreSQL cannot read '${text.slice(0, 40)}' as ${type}.${didYouMean(guess)}`;
  t.r.reporter.report(
    "type-mismatch",
    expression,
    message,
    guess ? replace(expression, `'${guess.replaceAll("'", "''")}'`) : undefined,
  );
}

/** Reports a typed expression that would not become the wanted type on its way into a column or a clause. */
export function checkStored(t: Typing, value: ast.Expression, wanted: ValueType): void {
  const [from, to] = [t.expressions.get(value)?.sqlType, sqlTypeOf(wanted)];
  if (!from || !to) return;
  if (from === UNTYPED) checkLiteral(t, value, to);
  else checkAssignable(t, value, from, wanted);
}

export function checkAssignable(t: Typing, span: Span, from: string, wanted: ValueType): void {
  const to = sqlTypeOf(wanted);
  if (!to || converts(t.r.catalog, from, to, "assignment")) return;
  const place = wanted.origin ? `for "${wanted.origin.column}"` : "here";
  mismatch(t, span, `PostgreSQL needs ${to} ${place}, but this is ${from}.`);
}

/** Types an expression that must be of one type. */
export function inferAs(t: Typing, e: ast.Expression, facts: Facts, sqlType: string): ValueType {
  const type = infer(t, e, facts, valueOf(sqlType));
  checkStored(t, e, valueOf(sqlType));
  return type;
}

/** An operand whose type is known, or a parameter that waits to be told its own. */
export interface Operand {
  readonly node: ast.Expression;
  readonly facts: Facts;
  /** Absent while it waits. */
  readonly type: ValueType | undefined;
  /** Absent if an error has hidden it. */
  readonly sqlType: string | undefined;
}

export function operandOf(t: Typing, node: ast.Expression, facts: Facts, hint?: ValueType): Operand {
  const e = ast.withoutCollation(node);
  if (e.kind === "parameter" && !t.numbered.has(e.text)) return { node, facts, type: undefined, sqlType: UNTYPED };
  const type = infer(t, node, facts, hint);
  return { node, facts, type, sqlType: type.sqlType };
}

/** Tells an operand what its place turned out to take, and gives its type. */
export function place(t: Typing, { node, facts, type, sqlType }: Operand, wanted: ValueType | undefined): ValueType {
  if (!type) return infer(t, node, facts, wanted);
  if (sqlType === UNTYPED && wanted?.sqlType) checkLiteral(t, node, wanted.sqlType);
  return type;
}
