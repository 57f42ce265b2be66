import assert from "node:assert/strict";
import * as k from "keelson";
import { sqlite } from "keelson/better-sqlite3";
import { postgres } from "keelson/pg";
import { startPostgres } from "../support/postgres.js";

const same = assert.deepStrictEqual;
const dates = (...texts) => texts.map((text) => new Date(text));
const TIMES = dates(
  "0000-01-01T00:00:00Z",
  "1800-06-01T12:00:00.001Z",
  "1969-12-31T23:59:59.999Z",
  "2031-03-09T07:30:00Z",
  "9999-12-31T23:59:59.999Z",
);
const SAFE = Number.MAX_SAFE_INTEGER;

/** A column, and its edge values in order. Those with a type of their own are for PostgreSQL alone. */
const TYPES = {
  integer: [k.integer(), [-SAFE, 0, SAFE]],
  int64: [k.int64(), [-(2n ** 63n), 0n, 2n ** 63n - 1n]],
  real: [k.real(), [-Infinity, -Number.MAX_VALUE, 5e-324, 0.1 + 0.2, 1e21, Infinity]],
  boolean: [k.boolean(), [false, true]],
  text: [k.text(), ["", "\\'\"{,}", "a ", "null", "é😀"]],
  blob: [k.blob(), [[], [0, 92], [255]].map((bytes) => new Uint8Array(bytes))],
  date: [k.dateTime(), TIMES],
  "ISO date": [k.dateTime({ storage: "iso" }), TIMES],
  "date in milliseconds": [k.dateTime({ storage: "unixMs" }), TIMES],
  interval: [k.interval(), [-(2 ** 52), -(2 ** 31) - 1, -1, 0, 30 * 86_400_000 + 1, 2 ** 52]],
  decimal: [k.decimal({ precision: 18, scale: 4 }), ["-99999999999999.9999", "0.0000", "99999999999998.1234"]],
  uuid: [k.uuid(), ["00000000-0000-0000-0000-000000000000", "ffffffff-ffff-ffff-ffff-ffffffffffff"]],
  REAL: [k.real().sqlType("REAL"), [-3.4e38, 0, 0.1, 16777216]],
  NUMERIC: [k.real().sqlType("NUMERIC"), [-0.1, 0.1 + 0.2, 1234567.123456789]],
  CHAR: [k.text().sqlType("CHAR(3)"), ["   ", "a  ", "abc"]],
  INET: [k.text().sqlType("INET"), ["10.0.0.1", "11.0.0.0/8"]],
  TIMESTAMP: [k.dateTime().sqlType("TIMESTAMP"), TIMES],
  TIMESTAMPTZ: [k.dateTime().sqlType("TIMESTAMPTZ"), TIMES],
};
const HOSTILE = [
  "TimeZone = 'America/New_York'",
  "TimeZone = 'Pacific/Kiritimati'",
  "DateStyle = 'German, DMY'",
  "IntervalStyle = sql_standard",
  "extra_float_digits = -3",
  "bytea_output = escape",
];

function shop(column, dialects) {
  const owners = k.table("owners", { id: k.integer().primaryKey() });
  const things = k.table("things", {
    id: k.integer().primaryKey(),
    ownerId: k.integer().references(() => owners.id, { as: "things" }),
    v: column,
  });
  return { owners, things, app: k.schema({ owners, things }, { dialects }) };
}

async function pages(db, query, carry = (row) => row) {
  const rows = [];
  for (
    let page = await db.all(query);
    page.length > 0 && rows.length < 20;
    page = await db.all(query.after(carry(page.at(-1))))
  )
    rows.push(...page);
  return rows;
}

async function agree(db, { owners, things, app: { sql, select, insert, deleteFrom } }, values) {
  await db.run(deleteFrom(things).everyRow());
  await db.run(insert(owners).values({ id: 1 }).onConflictDoNothing());
  for (const [id, v] of values.entries())
    await db.run(
      id % 2 ? insert(things).values({ id, ownerId: 1, v }) : sql`INSERT INTO things VALUES (${id}, 1, ${v})`,
    );
  const rows = values.map((v, id) => ({ id, ownerId: 1, v }));
  same(await db.all(select(things).orderBy(things.id)), rows);
  same(await db.all(sql`SELECT * FROM things ORDER BY id`), rows);
  same((await db.one(select(owners).with({ things: (q) => q.orderBy(things.id) }))).things, rows);
  same((await db.one(sql`SELECT LIST(SELECT * FROM things ORDER BY id) AS things`)).things, rows);
  for (const row of rows) {
    same(await db.all(select(things).where(things.v.eq(row.v))), [row]);
    same(await db.all(select(things).where(things.v.in([row.v]))), [row]);
    same(await db.all(sql`SELECT * FROM things WHERE v = ${row.v} AND v IN ${[row.v]}`), [row]);
  }
  same(await pages(db, select(things).orderBy(things.v).limit(1)), rows);
  same(await pages(db, select(things).orderBy(things.v.desc()).limit(1)), rows.toReversed());
}

describe("every type, written and read in every way,", () => {
  let server;
  const opened = [];
  before(async () => void (server = await startPostgres()));
  afterEach(() => Promise.all(opened.splice(0).map((db) => db.close())));
  after(() => server.stop());
  const open = async (app, more = "") =>
    opened[opened.push(await k.open(app, postgres(server.urlOf(await server.createDatabase()) + more))) - 1];

  for (const [name, [column, values]] of Object.entries(TYPES)) {
    if (name !== name.toUpperCase())
      it(`${name} agrees on SQLite`, async () => {
        const own = shop(column, ["sqlite"]);
        opened.push(await k.open(own.app, sqlite(":memory:")));
        await agree(opened[0], own, values);
      });

    it(`${name} agrees on PostgreSQL, whatever the session's settings`, async () => {
      const own = shop(column, ["postgres"]);
      const db = await open(
        own.app,
        "?options=-cTimeZone=Asia/Kathmandu%20-cDateStyle=SQL%20-cIntervalStyle=postgres_verbose",
      );
      await agree(db, own, values);
      for (const setting of HOSTILE)
        await db.transaction(
          async (tx) => (await tx.run(own.app.sql.unsafe(`SET LOCAL ${setting}`)), agree(tx, own, values)),
        );
    });
  }

  it("pages by times with microseconds, also with a cursor that has been through JSON, or whose row is gone", async () => {
    const { things, app } = shop(k.dateTime().sqlType("TIMESTAMPTZ(6)"), ["postgres"]);
    const db = await open(app);
    await db.run(app.sql.unsafe("INSERT INTO owners VALUES (1)"));
    await db.run(
      app.sql.unsafe(
        "INSERT INTO things SELECT n, 1, timestamptz '2031-01-01 00:00:00.9981Z' + (9 - n) * interval '300 us' FROM generate_series(1, 8) n",
      ),
    );
    const ids = async (...args) => (await pages(db, ...args)).map(({ id }) => id).join("");
    const by = (order) => app.select(things).orderBy(order).limit(1);
    for (const carry of [undefined, (row) => ({ ...row, v: new Date(row.v.toJSON()) })])
      same([await ids(by(things.v), carry), await ids(by(things.v.desc()), carry)], ["87654321", "12345678"]);
    const first = await db.one(by(things.v.desc()));
    await db.run(app.deleteFrom(things).where(things.v.eq(first.v)));
    same([first.id, (await db.one(by(things.v.desc()).after(first))).id], [1, 2]);
  });

  it("refuses a stored NUMERIC or a sum that a number would round, and rounds a quotient", async () => {
    const tables = k.ddl`CREATE TABLE sums (n NUMERIC NOT NULL); CREATE VIEW means AS SELECT avg(n) AS n FROM sums`;
    const app = k.schema({ tables }, { dialects: ["postgres"] });
    const [db, { sql }] = [await open(app), app];
    await db.run(sql`INSERT INTO sums VALUES (99999999999998.1234), (1), (1)`);
    for (const query of [
      sql`SELECT * FROM sums`,
      sql`SELECT coalesce(sum(n * 2), 0) AS n FROM sums`,
      sql`SELECT n::numeric(30, 4) AS n FROM sums`,
      sql`SELECT CAST(sum(n) AS decimal) AS n FROM sums`,
      sql`SELECT LIST(SELECT n FROM sums) AS n`,
      sql`SELECT * FROM (SELECT max(n) + 1 AS n FROM sums) s`,
    ])
      await assert.rejects(db.all(query), { code: "invalid-data", message: /cast it to text/ });
    for (const query of [
      sql`SELECT avg(n) AS n FROM sums`,
      sql`SELECT sum(n / 3) AS n FROM sums`,
      sql`SELECT avg(n)::numeric AS n FROM sums`,
      sql`SELECT (sum(n) / 3)::numeric(30, 10) AS n FROM sums`,
      sql`SELECT n FROM means`,
    ])
      same(Math.floor((await db.one(query)).n), 33333333333333);
  });

  for (const [type, items] of Object.entries({
    numeric: ["1.50, -0.1, NULL", "99999999999998.1234"],
    float4: ["0.1, Infinity, -Infinity, NULL"],
    float8: ["0.1, 1e308, Infinity, NULL"],
    int8: ["1, NULL, -5", "9007199254740993"],
    bool: ["t, f, NULL"],
    timestamptz: ["2031-03-10 12:00:00.123456+02, NULL"],
    timestamp: ["2031-03-10 12:00:00.5"],
    date: ["2031-03-10"],
    interval: ["1 day, NULL"],
    jsonb: ['"[1, 2.50]", "null", NULL'],
    bpchar: ['"a  "'],
  })) {
    it(`gives the same for an array of ${type}, flat and nested`, async () => {
      const tables = k.ddl(Object.assign([`CREATE TABLE lists (items ${type}[])`], { raw: [""] }));
      const app = k.schema({ tables }, { dialects: ["postgres"] });
      const [db, { sql }] = [await open(app), app];
      for (const [at, text] of items.entries()) {
        await db.batch([sql.unsafe("DELETE FROM lists"), sql.unsafe(`INSERT INTO lists VALUES ('{${text}}')`)]);
        const read = (query) => db.one(query).catch(({ code }) => code);
        const flat = await read(sql`SELECT items FROM lists`.scalars());
        // The second text of a type holds a value that a number would round.
        same(flat === "invalid-data", at > 0);
        same(await read(sql`SELECT LIST(SELECT items FROM lists).scalars() AS own`.scalars()), at > 0 ? flat : [flat]);
      }
    });
  }

  it("reads arrays of any type and size", async () => {
    const tables = k.ddl`CREATE TYPE tide AS ENUM ('ebb', 'a "b"'); CREATE DOMAIN depth AS int`;
    const app = k.schema({ tables }, { dialects: ["postgres"] });
    const db = await open(app);
    const text = `SELECT enum_range(NULL::tide) AS a, ARRAY[1, NULL]::depth[] AS b, ARRAY[box '(1,1),(0,0)', box '(2,2),(0,0)'] AS c, '[0:1]={x,"NULL"}'::text[] AS d`;
    same(await db.one(app.sql.unsafe(text)), {
      a: ["ebb", 'a "b"'],
      b: [1, null],
      c: ["(1,1),(0,0)", "(2,2),(0,0)"],
      d: ["x", "NULL"],
    });
    for (const count of [1, 6e6])
      same((await db.one(app.sql`SELECT ARRAY[repeat('" ', ${count})] AS a`)).a[0].length, 2 * count);
  });
});
