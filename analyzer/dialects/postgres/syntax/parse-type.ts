import type { Cursor } from "../../../syntax/cursor.js";
import { acceptPhrase, acceptWords, expectWords, quoteName } from "./keywords.js";
import { parseObjectName } from "./names.js";

const ALIASES = new Map(
  Object.entries({
    smallint: "int2",
    int: "int4",
    integer: "int4",
    bigint: "int8",
    real: "float4",
    float: "float8",
    decimal: "numeric",
    dec: "numeric",
    boolean: "bool",
    char: "bpchar",
    character: "bpchar",
    nchar: "bpchar",
  }),
);

/** Some types are keywords, which need no quotes as types. */
const quoteType = (name: string): string => (/^(time|interval|any)$/.test(name) ? name : quoteName(name));

const FIELDS = ["YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND"] as const;

/** Reads a type and gives the server's own name for it, without any size: "int4", "timestamptz", "text[]". */
export function parseType(c: Cursor): string {
  const base = parseBaseType(c);
  if (base === "interval") skipIntervalFields(c);
  let array = c.accept("ARRAY");
  while (c.accept("[")) {
    if (c.token.kind === "integer") c.advance();
    c.expect("]");
    array = true;
  }
  return array ? `${base}[]` : base;
}

export function parseBaseType(c: Cursor): string {
  if (c.peek().kind === "word") acceptPhrase(c, "national");
  const { schema, name } = parseObjectName(c, "a type");
  const isPlain = !name.quote && !schema;
  const own = name.text === "char" && !isPlain ? '"char"' : quoteType(name.text);
  let type = (isPlain && ALIASES.get(name.text)) || own;
  if (schema && schema.text !== "pg_catalog") type = `${quoteName(schema.text)}.${type}`;
  if (type === "double" && c.accept("PRECISION")) type = "float8";
  if ((type === "bpchar" || type === "bit") && c.accept("VARYING")) type = type === "bit" ? "varbit" : "varchar";
  if (name.text === "float" && c.at("(") && Number(c.peek().text) <= 24) type = "float4";
  skipBracketed(c);
  if (type !== "time" && type !== "timestamp") return type;
  if (acceptWords(c, "WITH", "TIME", "ZONE")) return `${type}tz`;
  if (c.accept("WITHOUT")) expectWords(c, "TIME", "ZONE");
  return type;
}

export function skipIntervalFields(c: Cursor): void {
  if (c.acceptOne(FIELDS) && c.accept("TO")) c.expectOne(FIELDS);
  if (c.follows("SECOND")) skipBracketed(c);
}

/** Skips parentheses and all that is between them, if they come next. */
export function skipBracketed(c: Cursor): void {
  if (!c.accept("(")) return;
  for (let open = 0; !c.done && !c.at(";") && (open > 0 || !c.at(")")); skipToken(c)) {
    if (c.at("(")) open++;
    else if (c.at(")")) open--;
  }
  c.expect(")");
}

/** Skips a token that is not read, but which the server must be able to. */
export function skipToken(c: Cursor): void {
  if (c.token.kind === "hole" || c.token.kind === "illegal") c.unexpected("plain SQL");
  c.advance();
}
