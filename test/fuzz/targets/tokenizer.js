import assert from "node:assert/strict";
import { Reporter } from "../../../dist/cjs/analyzer/diagnostics.js";
import { Tokenizer, unquote } from "../../../dist/cjs/analyzer/syntax/tokenizer.js";
import { tokenize as tokenizeAccepted } from "../../../dist/cjs/runtime/dialects/sqlite/tokens.js";
import { databaseWith, refusal, storageOf } from "../../support/sqlite.js";

const db = databaseWith([]);

export const words =
  String.raw`1 0x1F 1_000 1. .5 1e3 1.5E-1_0 'a''b' '' x'0aFF' X'' "a""b" [a b] ? ?1 :a @b $c $a::b $a(b) #a
  -> ->> || << >> <= >= <> == != -- /* */ AS NULL 9223372036854775808`.split(/\s+/);

export const seeds = [
  "5E1_0",
  "1 \v+ 2",
  ...words,
  "1 AS `a``b`",
  "1 AS [a]",
  "1 /* a */ + 2 -- b\n, 3",
  "'a' é$1",
  "1 AS 'a'",
  "'{}'->>'$'",
];

function valuesOf(sql) {
  try {
    return db.prepare(sql).raw().safeIntegers().get();
  } catch {
    return undefined;
  }
}

export function check(text) {
  const sql = `SELECT ${text}`;
  const {
    tokens: { all },
    comments,
  } = new Tokenizer(sql, new Reporter(), []).run();
  const tokens = all.slice(0, -1);
  let reached = 0;
  for (const { start, end } of [...all, ...comments].sort((a, b) => a.start - b.start)) {
    assert.ok(start >= reached && /^[\s\ufeff]*$/.test(sql.slice(reached, start)), "tokens overlap or leave a gap");
    reached = end;
  }
  assert.equal(reached, sql.length, "tokens do not end with the text");
  // SQLite reads no further than one statement, or than a NUL.
  if (tokens.some(({ key }) => key === ";") || sql.includes("\0")) return "skipped";

  const theirs = refusal(db, sql);
  const illegal = tokens.find(({ kind }) => kind === "illegal");
  if (illegal) assert.ok(theirs, `only we refuse a token: ${illegal.text}`);
  else assert.ok(!theirs?.startsWith("unrecognized token"), `only SQLite refuses a token: ${theirs}`);
  if (illegal) return "refused";
  const near = /^near "([^]*)": syntax error$/.exec(theirs)?.[1];
  assert.ok(!near || tokens.some((token) => token.text === near), `SQLite has another token: ${near}`);
  const spaced = tokens.map((token) => token.text).join(" ");
  assert.equal(!refusal(db, spaced), !theirs, "the tokens mean something else with spaces between them");
  if (theirs) return "refused";

  const texts = (list) => list.map((token) => token.text);
  // A CREATE statement has no parameters.
  if (!tokens.some(({ kind }) => kind === "variable"))
    assert.deepEqual(texts(tokenizeAccepted(sql)), texts(tokens), "the tokenizer of migrations differs");
  assert.deepEqual(valuesOf(spaced), valuesOf(sql), "the tokens give other values");
  for (const { kind, text: own } of tokens) {
    const [value] = valuesOf(`SELECT ${own}`) ?? [];
    if (kind === "string") assert.equal(unquote(own), value, "a string has other content");
    if (kind === "blob" || kind === "float")
      assert.equal(storageOf(value), kind === "blob" ? kind : "real", "a literal has another type");
    if (kind === "integer" && own.length < 18) assert.equal(storageOf(value), kind, "an integer has another type");
    if (kind === "quoted")
      assert.equal(unquote(own), db.prepare(`SELECT 1 AS ${own}`).columns()[0].name, "a name has other content");
  }
  return "accepted";
}
