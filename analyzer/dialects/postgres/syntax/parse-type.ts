import type { Name, QualifiedName } from "../../../syntax/ast-expression.js";
import type { Cursor } from "../../../syntax/cursor.js";
import { acceptWords, anyName, expectWords, quoteName } from "./keywords.js";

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
  }),
);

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
  const name = parseObjectName(c, "a type").name;
  let type = name.quote || !name.text ? quoteName(name.text) : (ALIASES.get(name.text) ?? name.text);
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

/** A name that may have the default schema before it, which then means nothing. */
export function parseObjectName(c: Cursor, what: string): QualifiedName {
  const first = c.name(what);
  if (!c.accept(".")) return { start: first.start, end: first.end, schema: undefined, name: first };
  checkSchema(c, first);
  const name = anyName(c, what);
  return { start: first.start, end: name.end, schema: undefined, name };
}

export function checkSchema(c: Cursor, schema: Name): void {
  if (schema.text === "public" || schema.text === "pg_catalog") return;
  c.error(
    schema,
    `On PostgreSQL, Keelson knows only the objects of one schema, and not "${schema.text}".`,
    "unavailable",
  );
}
