import type { Routine, RoutineParameter } from "../../../syntax/ast-definition.js";
import type { Cursor } from "../../../syntax/cursor.js";
import { parseExpression } from "../../../syntax/parse-expression.js";
import { acceptWords, words } from "./keywords.js";
import { parseType, skipToken } from "./parse-type.js";

/** The words that go on with a type, so that the word before one is not a parameter's name. */
const WITHIN_TYPE = words("PRECISION VARYING");

/** What a call needs to know of CREATE FUNCTION. The body is left for the caller to skip. */
export function parseRoutine(c: Cursor): Routine {
  const all = acceptWords(c, "(", ")") ? [] : c.bracketed(parseParameter);
  let columns: RoutineParameter[] = all.filter(({ mode }) => mode.endsWith("OUT"));
  let result = columns.length === 1 ? columns[0]!.type : "record";
  let set = false;
  if (acceptWords(c, "RETURNS", "TABLE")) {
    columns = c.bracketed(parseParameter);
    [result, set] = [columns.length === 1 ? columns[0]!.type : "record", true];
  } else if (c.accept("RETURNS")) {
    set = c.accept("SETOF");
    result = parseType(c);
  }
  let volatility: Routine["volatility"] = "VOLATILE";
  let language = "sql";
  while (!c.done && !c.at(";") && !c.at("BEGIN")) {
    const word = c.acceptOne(["IMMUTABLE", "STABLE", "VOLATILE", "LANGUAGE"]);
    if (word === "LANGUAGE") language = c.token.text.toLowerCase().replace(/['"]/g, "");
    else if (word) volatility = word;
    else skipToken(c);
  }
  const parameters = all.filter(({ mode }) => mode !== "OUT");
  return { object: "function", parameters, result, set, columns, volatility, language };
}

function parseParameter(c: Cursor): RoutineParameter & { mode: string } {
  const mode = c.acceptOne(["IN", "OUT", "INOUT", "VARIADIC"]) ?? "IN";
  const next = c.peek();
  const named = c.atName(next) && !WITHIN_TYPE.has(next.key) && next.key !== "WITHOUT";
  const name = named ? c.name().text : undefined;
  const type = parseType(c);
  const optional = !!c.acceptOne(["DEFAULT", "="]);
  if (optional) parseExpression(c);
  return { mode, name, type, optional, variadic: mode === "VARIADIC" };
}
