import type { Expression, Name } from "../../../syntax/ast-expression.js";
import type { Cursor } from "../../../syntax/cursor.js";
import { parseExpression } from "../../../syntax/parse-expression.js";
import { literal, parseCase, parseExists, parseMissing, parseParameter } from "../../../syntax/parse-primary.js";
import { parseSelect } from "../../../syntax/parse-select.js";
import { acceptPhrase, acceptWords, anyName, atPhrase, FUNCTION_WORDS, nameOf, words } from "./keywords.js";
import { asNamespace } from "./names.js";
import { impliedCall, parseCall } from "./parse-call.js";
import { special } from "./parse-expression.js";
import { atQuery } from "./parse-select.js";
import { parseBaseType, parseType, skipBracketed, skipIntervalFields } from "./parse-type.js";
import { stringValue } from "./tokenizer.js";

/** The functions that are called without parentheses. */
const NILADIC = words(`
  CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP LOCALTIME LOCALTIMESTAMP CURRENT_USER CURRENT_ROLE SESSION_USER USER
  CURRENT_CATALOG CURRENT_SCHEMA`);

export const atNiladic = (c: Cursor): boolean => NILADIC.has(c.token.key) || atPhrase(c, "system_user");

export function parsePrimary(c: Cursor): Expression {
  const { token } = c;
  const { start } = token;
  switch (token.kind) {
    case "integer":
    case "float":
      if (/[_xob]/i.test(token.text)) c.needs("This way to write a number", "16");
      return literal(c, token.kind, token.text.replaceAll("_", ""));
    case "blob":
      return literal(c, "bits", token.text);
    case "string": {
      const operand = literal(c, "string", stringValue(token.text));
      if (acceptPhrase(c, "uescape")) c.advance();
      return /^n/i.test(token.text) ? { kind: "cast", start, end: c.end, operand, type: "bpchar" } : operand;
    }
    case "variable":
    case "hole":
      return parseParameter(c);
  }
  const opens = c.peek().key === "(";
  switch (token.key) {
    case "(":
      return parseBracketed(c);
    case "NULL":
      return literal(c, "null", "NULL");
    case "TRUE":
    case "FALSE":
      return literal(c, "boolean", token.key);
    case "DEFAULT":
      c.advance();
      return special(c, start, "default", []);
    case "CASE":
      return parseCase(c);
    case "CAST":
      return parseCast(c);
    case "ARRAY":
      c.advance();
      if (c.at("(") && atQuery(c, 1)) return special(c, start, "array query", [parseBracketed(c)]);
      return parseArray(c, start);
    case "EXISTS":
      if (opens || c.peek().kind === "hole") return parseExists(c);
      break;
    case "ROW":
      if (!opens) break;
      c.advance();
      return { kind: "row", start, items: acceptWords(c, "(", ")") ? [] : c.bracketed(parseExpression), end: c.end };
    case "COLLATION":
      if (!acceptWords(c, "COLLATION", "FOR")) break;
      return impliedCall(c, token, "pg_collation_for", c.bracketed(parseExpression));
  }
  if (atNiladic(c)) {
    c.advance();
    if (/TIME|SCHEMA/.test(token.key)) skipBracketed(c);
    return impliedCall(c, token, token.detail, []);
  }
  if (opens && FUNCTION_WORDS.has(token.key)) return parseCall(c, nameOf(c.advance()));
  if (!c.atName()) return parseMissing(c);
  return atTypedString(c) ? parseTypedString(c) : parseNamed(c);
}

function parseBracketed(c: Cursor): Expression {
  const { start } = c.advance();
  if (atQuery(c)) {
    const select = parseSelect(c);
    c.close();
    return { kind: "subquery", start, end: c.end, select };
  }
  const items = c.list(parseExpression);
  c.close();
  return items.length > 1
    ? { kind: "row", start, end: c.end, items }
    : { kind: "group", start, end: c.end, inner: items[0]! };
}

function parseCast(c: Cursor): Expression {
  const { start } = c.advance();
  c.expect("(");
  const operand = parseExpression(c);
  c.expect("AS");
  const type = parseType(c);
  c.close();
  return { kind: "cast", start, end: c.end, operand, type };
}

function parseArray(c: Cursor, start: number): Expression {
  c.enter();
  c.expect("[");
  const items = c.at("]") ? [] : c.list(() => (c.at("[") ? parseArray(c, c.start) : parseExpression(c)));
  c.expect("]");
  c.leave();
  return special(c, start, "array", items);
}

/** Whether a type and a string come next, as in `date '2031-03-10'`. */
function atTypedString(c: Cursor): boolean {
  const next = c.peek();
  if (next.kind === "string") return true;
  // The quotes of a string with a hole in it have become parentheses.
  if (c.at("INTERVAL") && c.peek(2).kind !== "integer")
    return next.kind === "hole" || next.kind === "variable" || (next.key === "(" && c.peek(2).kind === "string");
  let at = next.key === "." ? 3 : 1;
  if (atPhrase(c, "national") && c.peek(at).kind === "word") at++;
  if (c.peek(at).key === "VARYING" || (c.peek(at).key === "PRECISION" && c.token.detail === "double")) at++;
  if (c.peek(at).key === "(" && c.peek(at + 1).kind === "integer") at += c.peek(at + 2).key === "," ? 5 : 3;
  if (/^WITH(OUT)?$/.test(c.peek(at).key) && c.peek(at + 1).key === "TIME") at += 3;
  return c.peek(at).kind === "string" && (c.peek(at - 1).kind !== "symbol" || c.peek(at - 1).key === ")");
}

function parseTypedString(c: Cursor): Expression {
  const { start } = c;
  if (c.at("INTERVAL") && c.peek().kind !== "string" && c.peek(2).kind !== "integer")
    c.error(
      c.token,
      "PostgreSQL's INTERVAL takes only a literal. Write ${n} * INTERVAL '1 day', or ${text}::interval.",
    );
  const type = parseBaseType(c);
  if (c.token.kind !== "string") return parseMissing(c);
  const operand = parsePrimary(c);
  if (type === "interval") skipIntervalFields(c);
  return { kind: "cast", start, end: c.end, operand, type };
}

function parseNamed(c: Cursor): Expression {
  const names: Name[] = [c.name()];
  const { start } = names[0]!;
  while (names.length < 4 && c.accept(".")) {
    // Inside an expression, `t.*` means what `t` does: the whole row.
    if (c.accept("*"))
      return {
        kind: "column",
        start,
        end: c.end,
        schema: undefined,
        table: undefined,
        name: names.at(-1)!,
        star: true,
      };
    // While "t." is being typed, the keyword of the next clause follows it after a space.
    names.push(c.start === c.end ? anyName(c, "a column name") : c.name("a column name"));
  }
  const [name, table, schema] = names.reverse() as [Name, Name?, Name?];
  if (c.at("(")) return parseCall(c, name, table && asNamespace(table));
  return { kind: "column", start, end: c.end, schema: schema && asNamespace(schema), table, name };
}
