/* global k, t, db, sql, select, catalog, times, nest, text, analyze, parseFile */
import assert from "node:assert/strict";
import { underCap } from "./capped.js";

const CASES = {
  "20 levels of with() give their rows": [
    async () => {
      const rows = (name, id) =>
        db.one(nest(20, (inner) => (q) => q.with({ [name]: inner }), true)(select(t).byKey(id)));
      const [up, down] = [await rows("parent", 30), await rows("children", 1)];
      return [nest(20, (row) => row.parent, up).id, nest(20, (row) => row.children[0], down).id].join();
    },
    /^10,21$/,
  ],
  "21 levels are refused": [
    () => nest(21, (inner) => (q) => q.with({ parent: inner }), true)(select(t)),
    /^too-large: with\(\) nests more than 20 levels deep at "parent"/,
  ],
  "with() that calls itself for ever is refused": [
    function endless(q = select(t)) {
      return q.with({ children: endless });
    },
    /^too-large: with\(\) nests/,
  ],
  "a query after those refusals starts from no depth": [
    async () => (await db.one(select(t).byKey(2).with({ parent: true }))).parent.id,
    /^1$/,
  ],
  "5,000 conditions in one or() run": [
    async () => (await db.all(select(t).where(k.or(...times(5000, (at) => t.id.eq(at)))))).length,
    /^30$/,
  ],
  "10,000 conditions joined two at a time are refused": [
    () => db.all(select(t).where(nest(10_000, (all, at) => k.or(all, t.id.eq(at)), t.id.eq(0)))),
    /^too-large: This query nests too deeply/,
  ],
  "3,000 calls of where() bind their values in order, and leave the query before them as it was": [
    async () => {
      const wide = nest(3000, (query, at) => query.where(t.id.ne(at + 4)), select(t));
      const [one, other] = [wide.where(t.id.in([1, 2])), wide.where(t.id.eq(3))];
      const { parameters } = await one.toSQL();
      const rows = [await db.all(other), await db.all(wide)];
      return [
        parameters.length,
        parameters.slice(0, -1).every((id, at) => id === at + 4),
        ...rows.map((own) => own.length),
      ].join();
    },
    /^3001,true,1,3$/,
  ],
  "a million calls of where() are refused": [
    () => nest(1e6, (query, at) => query.where(t.id.ne(at)), select(t)),
    /^too-large: This query has more than 200,000 parts/,
  ],
  "a condition is refused as soon as it is too deep": [
    () => void nest(6000, (all, at) => k.or(all, t.id.eq(at)), t.id.eq(0)),
    /^too-large: This query nests too deeply/,
  ],
  "a condition that doubles 60 times is refused": [
    () => nest(60, (half) => k.and(half, half), t.note.eq("a")),
    /^too-large: This query has more than 200,000 parts/,
  ],
  "a template that doubles 60 times is refused": [
    () => db.all(nest(60, (half) => sql`SELECT id FROM t WHERE id IN ${half} OR up IN ${half}`, sql`SELECT id FROM t`)),
    /^too-large: This statement has more than 4,000,000 characters/,
  ],
  "templates 10,000 deep are refused": [
    () => db.all(nest(10_000, (inner) => sql`SELECT id FROM t WHERE id IN ${inner}`, sql`SELECT id FROM t`)),
    /^too-large: Statements stand in each other's holes more than 200 levels deep/,
  ],
  "SQLite's own refusal has the same code": [
    () => db.all(sql.unsafe(`SELECT 1${" + 1".repeat(1000)}`)),
    /^too-large: This is past a limit of SQLite's: Expression tree/,
  ],
  "unchecked SQL may have 4,000,000 characters": [
    async () => (await db.one(sql.unsafe(`SELECT length('${"x".repeat(4e6 - 22)}') AS n`))).n,
    /^3999978$/,
  ],
  "and not one more": [() => db.one(sql.unsafe("SELECT 1".padEnd(4e6 + 1))), /^too-large: .* 4,000,000 characters/],
  "a template that no build has seen may list 500,000 numbers, and keeps the holes after them": [
    async () => {
      const strings = [`SELECT id FROM t WHERE id IN (${"1,".repeat(5e5)}2, 30) AND id > `, ""];
      return (await db.all(sql(Object.assign(strings, { raw: strings }), 1).scalars())).join();
    },
    /^2,30$/,
  ],
  "such a template gets the same code past a limit": [
    () => db.all(sql(text(`SELECT ${"(".repeat(2000)}1${")".repeat(2000)} AS a`))),
    /^too-large: This nests more than 1000 levels/,
  ],
  "a query may be ordered by each of its 2,000 columns": [
    () => {
      const [names, from] = [times(2000, (at) => `c${at}`), times(2000, (at) => `a + ${at} AS c${at}`)];
      const codes = (order) =>
        analyze(catalog, `SELECT ${names} FROM (SELECT ${from} FROM t) ORDER BY ${order}`).diagnostics.map(
          ({ code }) => code,
        );
      return [codes(names), codes([...names.slice(1), "c2000"])].join("|");
    },
    /^\|unknown-column$/,
  ],
  "32,766 values are bound": [
    async () =>
      (await db.all(sql.unsafe(`SELECT id FROM t WHERE id IN (${times(32_766, () => "?")})`, times(32_766, Number))))
        .length,
    /^30$/,
  ],
  "32,767 are refused": [
    () => db.all(sql.unsafe(`SELECT id FROM t WHERE id IN (${times(32_767, () => "?")})`, times(32_767, Number))),
    /^too-large: This statement binds 32,767 values, and the limit is 32,766/,
  ],
  "a list after IN has no such limit": [
    async () => (await db.all(select(t).where(t.id.in(times(100_000, Number))))).length,
    /^30$/,
  ],
  "a NUL does not cut a statement short": [
    () => db.run(sql.unsafe("DELETE FROM t\0 WHERE id = 0")),
    /^invalid-sql: This SQL holds a NUL/,
  ],
  "the analyzer refuses 100,000 open brackets": [
    () =>
      analyze(catalog, `SELECT ${"(".repeat(1e5)}`)
        .diagnostics.map(({ code }) => code)
        .join(),
    /^too-deep$/,
  ],
  "it refuses a text that is too long unread": [
    () =>
      analyze(catalog, "SELECT 1".padEnd(4e6 + 1, ",1"))
        .diagnostics.map(({ message }) => message)
        .join(),
    /^This SQL has more than 4,000,000 characters\.$/,
  ],
  "it reads each common table once, however often that is used": [
    () => {
      const tables = times(60, (at) => `c${at + 1} AS (SELECT x.a FROM c${at} x, c${at} y)`);
      return analyze(catalog, `WITH c0 AS (SELECT a FROM t), ${tables} SELECT * FROM c60`).columns[0].type;
    },
    /^integer$/,
  ],
  "a .sql file that is too long is refused unread": [
    () =>
      parseFile(",".repeat(1e7 + 1))
        .diagnostics.map(({ message }) => message)
        .join(),
    /^This file has more than 10,000,000 characters/,
  ],
  "a .sql file of unfinished lines is read in linear time": [
    () => {
      const texts = [
        "a(\n".repeat(1e5),
        `CREATE TABLE t (${"a ENUM(b),".repeat(4e4)} c)`,
        `${"--\n".repeat(3e5)}a: SELECT 1`,
      ];
      return texts.map((source) => parseFile(source).statements.length).join();
    },
    /^0,1,1$/,
  ],
};

describe("at the limits, with 200 MB of heap", () => {
  let answers;
  before(
    () =>
      (answers = underCap(
        Object.values(CASES).map(([work]) => work),
        200,
      )),
  );
  Object.entries(CASES).forEach(([title, [, expected]], at) =>
    it(title, () => assert.match(String(answers[at]), expected)),
  );
});
