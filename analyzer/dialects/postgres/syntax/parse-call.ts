import type { Span } from "../../../diagnostics.js";
import type { Call, Expression, Name } from "../../../syntax/ast-expression.js";
import type { Cursor } from "../../../syntax/cursor.js";
import { parseExpression, parseOrderBy } from "../../../syntax/parse-expression.js";
import { literal, parseFilter } from "../../../syntax/parse-primary.js";
import { parseOver } from "../../../syntax/parse-window.js";
import { acceptWords, nameOf } from "./keywords.js";
import { parseConstruct } from "./parse-constructs.js";
import { parseAbove, PATTERN } from "./parse-expression.js";
import { stringValue } from "./tokenizer.js";

const PLAIN = { kind: "call", distinct: false, orderBy: [], filter: undefined, over: undefined } as const;
const TRIMS = { BOTH: "btrim", LEADING: "ltrim", TRAILING: "rtrim" };

/** The call that the server turns a piece of syntax into. It ends where the cursor is. */
export function impliedCall(c: Cursor, { start, end }: Span, text: string, args: Expression[]): Call {
  return { ...PLAIN, start, end: c.end, name: { start, end, text, folded: text, quote: "" }, args };
}

export function parseCall(c: Cursor, name: Name, schema?: Name): Expression {
  c.advance();
  const isBare = !name.quote && !schema;
  const own = isBare ? parseConstruct(c, name) : undefined;
  if (own) return own;
  const standard = isBare ? parseStandardArguments(c, name.text) : undefined;
  if (standard) {
    c.close();
    return impliedCall(c, name, ...standard);
  }
  const star = c.accept("*");
  const distinct = !star && c.acceptOne(["DISTINCT", "ALL"]) === "DISTINCT";
  const names: (Name | undefined)[] = [];
  let variadic = false;
  const parseArgument = (): Expression => {
    if (variadic) c.error(c.token, "Only the last argument can be VARIADIC.");
    variadic = c.accept("VARIADIC");
    const named = c.peek().key === "=>" || c.peek().key === ":=";
    if (!named && names.some(Boolean)) c.error(c.token, "After an argument with a name, each needs one.");
    names.push(named ? c.name() : undefined);
    if (named) c.advance();
    return parseExpression(c);
  };
  const args = star || c.at(")") ? [] : c.list(parseArgument);
  let orderBy = star ? [] : parseOrderBy(c);
  c.close();
  const withinGroup = orderBy.length === 0 && acceptWords(c, "WITHIN", "GROUP", "(");
  if (withinGroup) {
    if (!c.at("ORDER")) c.unexpected("ORDER BY");
    orderBy = parseOrderBy(c);
    c.close();
  }
  const filter = parseFilter(c);
  const over = parseOver(c);
  return {
    kind: "call",
    start: (schema ?? name).start,
    end: c.end,
    name,
    distinct,
    args,
    orderBy,
    filter,
    over,
    withinGroup,
    star,
    names,
    schema,
    variadic,
  };
}

/** The functions whose arguments the SQL standard separates with keywords. Gives the server's name for the call. */
function parseStandardArguments(c: Cursor, name: string): [string, Expression[]] | undefined {
  const after = (key: string): Expression[] => (c.accept(key) ? [parseExpression(c)] : []);
  const rest = (): Expression[] => (c.accept(",") ? c.list(parseExpression) : []);
  switch (name) {
    case "extract": {
      const { kind, text } = c.token;
      if (kind !== "word" && kind !== "string" && kind !== "quoted") c.unexpected("a field such as YEAR");
      const field = literal(c, "string", kind === "string" ? stringValue(text) : nameOf(c.token).text);
      c.expect("FROM");
      return [name, [field, parseExpression(c)]];
    }
    case "position": {
      const sought = parseAbove(c, PATTERN);
      c.expect("IN");
      return [name, [parseAbove(c, PATTERN), sought]];
    }
    case "substring": {
      const text = parseExpression(c);
      if (c.at("SIMILAR")) return [name, [text, ...after("SIMILAR"), ...after("ESCAPE")]];
      const [early, from, late] = [after("FOR"), after("FROM"), after("FOR")];
      const length = [...early, ...late];
      const one: Expression = { kind: "literal", start: c.end, end: c.end, type: "integer", value: "1" };
      return [name, [text, ...(from.length < length.length ? [one] : from), ...length, ...rest()]];
    }
    case "normalize": {
      const text = parseExpression(c);
      return [name, c.accept(",") ? [text, literal(c, "string", c.token.detail)] : [text]];
    }
    case "overlay":
      return [name, [parseExpression(c), ...after("PLACING"), ...after("FROM"), ...after("FOR"), ...rest()]];
    case "trim": {
      const side = c.acceptOne(["BOTH", "LEADING", "TRAILING"]) ?? "BOTH";
      const first = c.at("FROM") ? [] : [parseExpression(c)];
      return [TRIMS[side], [...after("FROM"), ...first, ...rest()]];
    }
  }
  return undefined;
}
