import type { Name } from "../../../syntax/ast-expression.js";
import type { Cursor } from "../../../syntax/cursor.js";
import { fold, words } from "../../../syntax/keywords.js";
import { type Token, unquote } from "../../../syntax/tokenizer.js";

export { words };

/** Keywords that may name a function, but no table or column. */
export const FUNCTION_WORDS = words(`
  AUTHORIZATION BINARY COLLATION CONCURRENTLY CROSS CURRENT_SCHEMA FREEZE FULL ILIKE INNER IS ISNULL JOIN LEFT LIKE
  NATURAL NOTNULL OUTER OVERLAPS RIGHT SIMILAR TABLESAMPLE VERBOSE`);

const RESERVED = words(`
  ALL ANALYSE ANALYZE AND ANY ARRAY AS ASC ASYMMETRIC BOTH CASE CAST CHECK COLLATE COLUMN CONSTRAINT CREATE
  CURRENT_CATALOG CURRENT_DATE CURRENT_ROLE CURRENT_TIME CURRENT_TIMESTAMP CURRENT_USER DEFAULT DEFERRABLE DESC DISTINCT
  DO ELSE END EXCEPT FALSE FETCH FOR FOREIGN FROM GRANT GROUP HAVING IN INITIALLY INTERSECT INTO LATERAL LEADING LIMIT
  LOCALTIME LOCALTIMESTAMP NOT NULL OFFSET ON ONLY OR ORDER PLACING PRIMARY REFERENCES RETURNING SELECT SESSION_USER SOME
  SYMMETRIC TABLE THEN TO TRAILING TRUE UNION UNIQUE USER USING VARIADIC WHEN WHERE WINDOW WITH
  ${[...FUNCTION_WORDS].join(" ")}`);

/** The keywords that need AS before them to be a result's alias. */
const NEED_AS = words(`
  ARRAY AS CHAR CHARACTER CREATE DAY EXCEPT FETCH FILTER FOR FROM GRANT GROUP HAVING HOUR INTERSECT INTO ISNULL LIMIT
  MINUTE MONTH NOTNULL OFFSET ON ORDER OVER OVERLAPS PRECISION RETURNING SECOND TO UNION VARYING WHERE WINDOW WITH WITHIN
  WITHOUT YEAR`);

const ORDINARY = words(`
  ACTION AFTER ALWAYS AT ATOMIC BEFORE BEGIN BETWEEN BY CASCADE CONFLICT CUBE CURRENT DEFERRED DELETE DOMAIN ENUM ESCAPE
  EXCLUDE EXISTS EXPLAIN EXTENSION FIRST FOLLOWING FUNCTION GENERATED GROUPING GROUPS IDENTITY IF IMMEDIATE IMMUTABLE
  INCLUDE INDEX INOUT INSERT INSTEAD INTERVAL KEY LANGUAGE LAST LOCKED MATCH MATCHED MATERIALIZED MERGE NEXT NO NOTHING NOWAIT
  NULLS OF ORDINALITY OTHERS OUT OVERRIDING PARTITION PRECEDING RANGE RECURSIVE REPLACE RESTRICT RETURNS ROLLUP ROW ROWS
  SEQUENCE SET SETOF SETS SHARE SKIP STABLE STORED SYSTEM TEMP TEMPORARY TIES TIME TRIGGER TYPE UNBOUNDED UNKNOWN UNLOGGED
  UPDATE VALUE VALUES VIEW VIRTUAL VOLATILE ZONE`);

export const KEYWORDS: ReadonlyMap<string, string> = new Map(
  [...RESERVED, ...NEED_AS, ...ORDINARY].map((word) => [word.toLowerCase(), word]),
);

/** The server cuts a longer name to this many bytes. */
export const MAX_NAME = 63;

export function cut(name: string, limit = MAX_NAME): string {
  if (name.length * 3 <= limit) return name;
  let [bytes, length] = [0, 0];
  for (const character of name) {
    bytes += character.length === 2 ? 4 : character < "\x80" ? 1 : character < "\u0800" ? 2 : 3;
    if (bytes > limit) break;
    length += character.length;
  }
  return name.slice(0, length);
}

export function isName({ kind, key }: Token): boolean {
  return kind === "word" ? !RESERVED.has(key) : kind === "quoted";
}

/** The text of `U&'…'` or `U&"…"`. */
export const unicodeValue = (text: string): string =>
  unquote(text.slice(2)).replace(
    /\\(?:([\da-f]{4})|\+(0[\da-f]{5}|10[\da-f]{4})|\\)/gi,
    (_, short?: string, long?: string) => {
      const digits = short ?? long;
      return digits ? String.fromCodePoint(parseInt(digits, 16)) : "\\";
    },
  );

/** Its `text` is the name that the server keeps, so names are equal exactly when their texts are. */
export function nameOf({ kind, text: written, start, end }: Token): Name {
  const quoted = kind === "quoted";
  const spelt = quoted ? (written[0] === '"' ? unquote(written) : unicodeValue(written)) : written;
  const text = cut(quoted ? spelt : fold(spelt));
  return { start, end, text, folded: text, quote: quoted ? '"' : "", ...(text !== spelt && { written: spelt }) };
}

/** A name in a place where even a reserved word is one. */
export function anyName(c: Cursor, what: string): Name {
  return c.token.kind === "word" ? nameOf(c.advance()) : c.name(what);
}

export function label(c: Cursor): Name | undefined {
  if (c.accept("AS")) return anyName(c, "an alias");
  const { token } = c;
  if (isName(token) && NEED_AS.has(token.key))
    c.error(token, `PostgreSQL needs AS before the alias "${token.text}".`, "syntax", {
      start: token.start,
      end: token.start,
      text: "AS ",
    });
  // Even a reserved word is an alias where the result ends after it.
  const ends = c.peek().key === "," || c.peek().key === "FROM";
  return ends && token.kind === "word" && !isName(token) && !NEED_AS.has(token.key)
    ? anyName(c, "an alias")
    : tableAlias(c);
}

export function tableAlias(c: Cursor): Name | undefined {
  if (c.accept("AS")) return c.name("an alias");
  if (!c.atName()) return undefined;
  c.looseAlias = c.token;
  return c.name();
}

/** Keywords that may name a column, but mean something else at the start of an expression or a table. */
const UNSAFE = /^(values|exists|row|interval|time|between|set|grouping|cube|rollup)$/;

export function quoteName(name: string): string {
  const bare = /^[a-z_][a-z\d_]*$/.test(name) && !RESERVED.has(name.toUpperCase()) && !UNSAFE.test(name);
  return bare ? name : `"${name.replaceAll('"', '""')}"`;
}

/** Consumes the words if they all come next. */
export function acceptWords(c: Cursor, ...keys: string[]): boolean {
  if (!keys.every((key, index) => c.peek(index).key === key)) return false;
  keys.forEach(() => c.advance());
  return true;
}

export function expectWords(c: Cursor, ...keys: string[]): void {
  for (const key of keys) c.expect(key);
}

/** Whether the words of a phrase come next, keywords or not. */
export const atPhrase = (c: Cursor, phrase: string, distance = 0): boolean =>
  phrase.split(" ").every((word, index) => {
    const { kind, detail, key } = c.peek(distance + index);
    return kind === "word" ? detail === word : key === word;
  });

/** Consumes the first of the phrases that comes next, and says which. */
export function acceptPhrase<const P extends string>(c: Cursor, ...phrases: readonly P[]): P | undefined {
  const { kind, detail, key } = c.token;
  const phrase = phrases.find((own) => own.startsWith(kind === "word" ? detail : key || "?") && atPhrase(c, own));
  for (let count = phrase?.split(" ").length ?? 0; count > 0; count--) c.advance();
  return phrase;
}

export function expectPhrase(c: Cursor, phrase: string): void {
  if (!acceptPhrase(c, phrase)) c.unexpected(phrase.toUpperCase());
}
