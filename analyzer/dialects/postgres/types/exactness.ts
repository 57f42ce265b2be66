import * as ast from "../../../syntax/index.js";
import type { Typing } from "../../../types/index.js";
import type { ValueType } from "../../../value-type.js";

/** These give one of their arguments, or add them. */
const KEEPS_DIGITS = /^(sum|min|max|coalesce|greatest|least|nullif|abs|lag|lead|(first|last|nth)_value|array_agg)$/;

/** Whether it is a stored NUMERIC or a sum, none of whose digits may be lost on its way to a number. */
export const isExact = ({ exact, origin, sqlType }: ValueType): boolean =>
  !!exact || (!!origin && /^numeric\b/.test(sqlType ?? ""));

/** An expression's type, marked if it is exact. */
export function withExactness(t: Typing, e: ast.Expression, type: ValueType): ValueType {
  if (!type.sqlType?.startsWith("numeric") || isExact(type)) return type;
  const name = e.kind === "call" ? t.r.calls.get(e)?.spec.name : undefined;
  const adds = e.kind === "unary" || (e.kind === "binary" && (e.operator === "+" || e.operator === "-"));
  const operands = e.kind === "call" ? e.args : ast.operandsOf(e);
  if (
    !(adds || e.kind === "case" || e.kind === "cast" || KEEPS_DIGITS.test(name ?? "")) ||
    !operands.every((own) => isFinite(t, own))
  )
    return type;
  const hasExact = name === "sum" || operands.some((own) => isExact(t.expressions.get(own) ?? type));
  return hasExact ? { ...type, exact: true } : type;
}

/** Whether the server has computed all of its digits, which it has not for a quotient. */
function isFinite(t: Typing, e: ast.Expression): boolean {
  const type = t.expressions.get(e);
  if (!type?.sqlType?.startsWith("numeric") || isExact(type) || e.kind === "literal" || e.kind === "parameter")
    return true;
  if (e.kind === "call") return /^(round|trunc)$/.test(t.r.calls.get(e)?.spec.name ?? "");
  const isSimple = e.kind === "binary" ? "+-*".includes(e.operator) : /^(group|unary|case|cast)$/.test(e.kind);
  return isSimple && ast.operandsOf(e).every((own) => isFinite(t, own));
}
