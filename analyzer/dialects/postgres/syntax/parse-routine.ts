import type { Aggregate, OtherObject, Routine, RoutineParameter } from "../../../syntax/ast-definition.js";
import type { Cursor } from "../../../syntax/cursor.js";
import { parseExpression } from "../../../syntax/parse-expression.js";
import { acceptWords, anyName, nameOf, words } from "./keywords.js";
import { parseOperator } from "./parse-expression.js";
import { parseType, skipBracketed, skipToken } from "./parse-type.js";
import { stringValue } from "./tokenizer.js";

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
  } else if (c.peek().key !== "NULL" && c.accept("RETURNS")) {
    set = c.accept("SETOF");
    result = parseParameterType(c);
  }
  let volatility: Routine["volatility"] = "VOLATILE";
  let language = "sql";
  let isWindow = false;
  let body: string | undefined;
  while (!c.done && !c.at(";") && !c.at("BEGIN")) {
    const word = c.acceptOne(["IMMUTABLE", "STABLE", "VOLATILE", "LANGUAGE", "WINDOW"]);
    if (word === "LANGUAGE") language = c.token.text.toLowerCase().replace(/['"]/g, "");
    else if (word === "WINDOW") isWindow = true;
    else if (word) volatility = word;
    else if (c.follows("AS") && c.token.kind === "string") body = stringValue(c.advance().text);
    else skipToken(c);
  }
  const parameters = all.filter(({ mode }) => mode !== "OUT");
  return { object: "function", parameters, result, set, columns, volatility, language, body, isWindow };
}

/** A type, or that of a column. */
function parseParameterType(c: Cursor): string {
  const type = parseType(c);
  return acceptWords(c, "%", "TYPE") ? `${type}%type` : type;
}

const MODES = ["IN", "OUT", "INOUT", "VARIADIC"] as const;

export function parseParameter(c: Cursor): RoutineParameter & { mode: string } {
  const parseMode = (): string | undefined => (acceptWords(c, "IN", "OUT") ? "INOUT" : c.acceptOne(MODES));
  const early = parseMode();
  const next = c.peek();
  const isNamed =
    (c.atName(next) || /^(IN|VARIADIC)$/.test(next.key)) && !WITHIN_TYPE.has(next.key) && next.key !== "WITHOUT";
  const name = isNamed ? anyName(c, "a name").text : undefined;
  const mode = early ?? (isNamed ? parseMode() : undefined) ?? "IN";
  const type = parseParameterType(c);
  const optional = !!c.acceptOne(["DEFAULT", "="]);
  if (optional) parseExpression(c);
  return { mode, name, type, optional, variadic: mode === "VARIADIC" };
}

const TYPE_SETTINGS = /^(stype|basetype|leftarg|rightarg|subtype|multirange_type_name)$/;

/** A list such as `(stype = int, sfunc = app.add)`. Of a name, only the last part is given. */
export function parseSettings(c: Cursor): Map<string, string> {
  return new Map(
    c.bracketed(() => {
      const key = anyName(c, "a setting").text.toLowerCase();
      if (!c.accept("=")) return [key, ""] as const;
      if (TYPE_SETTINGS.test(key) && c.atName()) return [key, parseType(c)] as const;
      let value = "";
      while (!c.done && !c.at(",") && !c.at(")") && !c.at(";")) {
        value = c.token.kind === "string" ? stringValue(c.token.text) : nameOf(c.token).text;
        if (c.at("(")) skipBracketed(c);
        else skipToken(c);
      }
      return [key, value] as const;
    }),
  );
}

export function parseAggregate(c: Cursor): Aggregate {
  const parameters: RoutineParameter[] = [];
  let direct: number | undefined;
  // The old form has its one type among the settings.
  if (c.peek(2).key !== "=" && !acceptWords(c, "(", "*", ")")) {
    c.expect("(");
    do {
      if (acceptWords(c, "ORDER", "BY")) direct = parameters.length;
      parameters.push(parseParameter(c));
    } while (c.accept(",") || (c.at("ORDER") && !c.failed));
    c.close();
  }
  const settings = parseSettings(c);
  const base = settings.get("basetype");
  if (base && !/^"?any"?$/i.test(base))
    parameters.push({ name: undefined, type: base, optional: false, variadic: false });
  return {
    object: "aggregate",
    parameters,
    direct,
    state: settings.get("stype") ?? "",
    final: settings.get("finalfunc"),
  };
}

export function parseOperatorName(c: Cursor): string {
  if (c.peek().key === ".") {
    c.name("a namespace");
    c.advance();
  }
  return parseOperator(c);
}

export function parseOperatorDefinition(c: Cursor): OtherObject {
  const settings = parseSettings(c);
  const operands = ["leftarg", "rightarg"].flatMap((side) => settings.get(side) ?? []);
  return { object: "operator", operands, routine: settings.get("function") ?? settings.get("procedure") ?? "" };
}
