import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { ddl, integer, open, schema, table, text } from "keelson";
import { sqlite } from "keelson/better-sqlite3";
import { temporaryFolder } from "../support/folders.js";
import { fails, opened } from "../support/runtime.js";

const hive = table("hive", { id: integer().autoIncrement(), name: text().unique() });
const frame = table("frame", {
  id: integer().primaryKey(),
  hiveId: integer().references(() => hive.id, { onDelete: "cascade" }),
  movedFrom: integer()
    .nullable()
    .references(() => hive.id, { onDelete: "restrict" }),
});
const jars = ddl`
  CREATE TABLE jar (lot TEXT, place INT, grams INT CHECK (grams > 0), lid TEXT CONSTRAINT short CHECK (length(lid) < 3), PRIMARY KEY (lot, place));
  CREATE UNIQUE INDEX jar_lid ON jar (lower(lid))`;

describe("a database", () => {
  let db, sql, raw;
  beforeEach(async () => {
    ({ db, sql, raw } = await opened({ hive, frame, jars }));
    raw.exec("INSERT INTO hive (name) VALUES ('north'), ('south')");
  });

  it("gives all rows, one, or maybe one", async () => {
    const named = (name) => sql`SELECT id FROM hive WHERE name LIKE ${name}`;
    assert.deepEqual(await db.all(named("%")), [{ id: 1 }, { id: 2 }]);
    assert.deepEqual(
      [await db.one(named("n%")), await db.maybeOne(named("s%")), await db.maybeOne(named("x"))],
      [{ id: 1 }, { id: 2 }, undefined],
    );
    await fails(db.one(named("x")), "no-rows");
    await fails(db.one(named("%")), "too-many-rows");
    await fails(db.maybeOne(named("%")), "too-many-rows");
  });

  it("counts changes, with RETURNING too", async () => {
    assert.deepEqual(await db.run(sql`UPDATE hive SET name = upper(name) WHERE true`), { changes: 2 });
    assert.deepEqual(await db.run(sql`DELETE FROM hive WHERE id = 1 RETURNING id`), { changes: 1 });
    assert.deepEqual(await db.run(sql`SELECT id FROM hive`), { changes: 0 });
    assert.deepEqual(await db.all(sql`DELETE FROM hive WHERE true`), []);
  });

  it("changes nothing when one row is asked of a write that gives none or several", async () => {
    await fails(db.one(sql`DELETE FROM hive WHERE id > 0 RETURNING id`), "too-many-rows");
    await fails(db.one(sql`DELETE FROM hive WHERE id = 1`), "invalid-argument", /Add RETURNING/);
    assert.deepEqual(await db.one(sql`DELETE FROM hive WHERE id > 1 RETURNING id`), { id: 2 });
    assert.deepEqual([await db.all(sql`SELECT id FROM hive`), raw.inTransaction], [[{ id: 1 }], false]);
  });

  it("prepares each statement once", async () => {
    const prepared = [];
    const prepare = raw.prepare.bind(raw);
    raw.prepare = (text) => (prepared.push(text), prepare(text));
    const counts = new Set();
    for (const id of [1, 2, 3]) {
      await db.all(sql`SELECT  name -- why
        FROM hive WHERE id = ${id}`);
      await db.all(sql`SELECT 1 AS n WHERE 1 IN ${sql`SELECT ${id} AS n`}`);
      counts.add(prepared.length);
    }
    assert.equal(counts.size, 1);
    assert.deepEqual(prepared, ["SELECT name FROM hive WHERE id = ?", "SELECT 1 AS n WHERE 1 IN (SELECT ? AS n)"]);
  });

  it("names the kind, table and columns of a violated constraint", async () => {
    raw.exec("INSERT INTO frame VALUES (1, 1, 2); INSERT INTO jar VALUES ('a', 1, 1, 'x')");
    for (const [statement, kind, owner, columns] of [
      [sql`INSERT INTO hive (name) VALUES ('north')`, "unique", "hive", ["name"]],
      [sql`INSERT INTO hive VALUES (1, 'east')`, "primary-key", "hive", ["id"]],
      [sql`INSERT INTO jar (lot, place) VALUES ('a', 1)`, "primary-key", "jar", ["lot", "place"]],
      [sql`INSERT INTO jar (lid) VALUES ('X')`, "unique", "jar", ["lid"]],
      [sql`UPDATE hive SET name = nullif(name, name) WHERE true`, "not-null", "hive", ["name"]],
      [sql`INSERT INTO jar (grams) VALUES (0)`, "check", "jar", ["grams"]],
      [sql`INSERT INTO jar (lid) VALUES ('long')`, "check", "jar", ["lid"]],
      [sql`INSERT INTO frame VALUES (2, 9, 1)`, "foreign-key", "frame", ["hive_id"]],
      [sql`INSERT INTO frame VALUES (2, 1, 9) RETURNING id`, "foreign-key", "frame", ["moved_from"]],
      [sql`DELETE FROM hive WHERE id = 2`, "foreign-key", "frame", ["moved_from"]],
    ]) {
      const error = await fails(db.run(statement), "constraint");
      assert.deepEqual(error.constraint, { kind, table: owner, columns });
      assert.match(error.cause.code, /^SQLITE_CONSTRAINT/);
    }
    await fails(db.one(sql`INSERT INTO frame VALUES (2, 9, NULL) RETURNING id`), "constraint");
    assert.deepEqual(
      [raw.prepare("SELECT count(*) FROM frame").pluck().get(), raw.pragma("defer_foreign_keys", { simple: true })],
      [1, 0],
    );
  });

  it("gives errors the SQL and a stack that reaches the caller", async () => {
    async function addHive() {
      await db.run(sql`INSERT INTO hive (name) VALUES (${"north"})`);
    }
    const error = await fails(addHive, "constraint");
    assert.deepEqual([error.name, error.sql], ["KeelsonError", "INSERT INTO hive (name) VALUES (?)"]);
    assert.match(error.stack, /addHive/);
  });

  it("refuses what is not a statement, and a template that is wrong", async () => {
    await fails(db.all("SELECT 1"), "invalid-argument", /Write it as sql`/);
    await fails(() => sql("SELECT 1"), "invalid-argument", /sql is a tag/);
    await fails(db.all(sql`SELECT nmae FROM hive`), "invalid-sql", /Did you mean "name"\? At: SELECT »nmae« FROM/);
    await fails(db.all(sql`SELECT '\1'`), "invalid-sql", /invalid escape/);
    await fails(db.all(sql`SELECT * FROM hive`.scalars()), "invalid-argument", /one column, but this statement has 2/);
    await fails(db.all(sql.unsafe("SELECT nmae")), "database", /no such column/);
  });

  it("runs unchecked SQL and pragmas", async () => {
    assert.deepEqual(await db.all(sql.unsafe("SELECT ? AS a, ? AS b, 9007199254740993 AS c", [true, null])), [
      { a: 1, b: null, c: 9007199254740993n },
    ]);
    await db.run(sql`PRAGMA user_version = 3`);
    assert.equal(await db.one(sql`PRAGMA user_version`.scalars()), 3);
  });

  it("is closed by close() and by disposal", async () => {
    const statement = sql`SELECT id FROM hive`;
    const before = db.all(statement);
    await db[Symbol.asyncDispose]();
    await db.close();
    assert.deepEqual([(await before).length, raw.open], [2, false]);
    await fails(db.all(statement), "closed", /":memory:" is closed/);
  });

  it("notices that its driver was closed from outside", async () => {
    raw.close();
    await fails(db.all(sql`SELECT id FROM hive`), "closed");
  });
});

describe("open", () => {
  const app = schema({ hive, frame });
  const { sql } = app;
  const fresh = () => join(temporaryFolder(), "app.db");

  it("creates the schema once, and enforces foreign keys", async () => {
    const path = fresh();
    const first = await open(app, sqlite(path));
    await first.run(sql`INSERT INTO hive (name) VALUES ('north')`);
    await first.run(sql`INSERT INTO frame (hive_id) VALUES (1)`);
    await first.close();
    const raw = new Database(path);
    raw.pragma("foreign_keys = OFF");
    const second = await open(app, sqlite(raw));
    assert.equal((await second.run(sql`DELETE FROM hive WHERE id = 1`)).changes, 1);
    assert.deepEqual(await second.all(sql`SELECT * FROM frame`), []);
  });

  it("can be called twice at once on one new file", async () => {
    const path = fresh();
    const [a, b] = await Promise.all([open(app, sqlite(path)), open(app, sqlite(path))]);
    await a.run(sql`INSERT INTO hive (name) VALUES ('north')`);
    assert.equal((await b.all(sql`SELECT id FROM hive`)).length, 1);
  });

  it("creates nothing if it cannot create everything", async () => {
    const raw = new Database(":memory:");
    await fails(
      open(schema({ hive, bad: ddl`CREATE VIRTUAL TABLE s USING fts5(a, tokenize = 'none')` }), sqlite(raw)),
      "database",
      /tokenizer/,
    );
    assert.deepEqual([raw.prepare("SELECT name FROM sqlite_schema").all(), raw.inTransaction], [[], false]);
  });

  it("leaves a file that is not a database as it is", async () => {
    const path = fresh();
    writeFileSync(path, "Dear bees, ".repeat(20));
    await fails(open(app, sqlite(path)), "not-a-database", /app\.db" is not a SQLite database/);
    assert.equal(readFileSync(path, "utf8"), "Dear bees, ".repeat(20));
  });

  it("names what is wrong with its arguments", async () => {
    await fails(open(app, sqlite(join(fresh(), "missing", "a.db"))), "cannot-open", /missing.*does not exist/);
    await fails(() => sqlite(undefined), "invalid-argument", /a path/);
    await fails(() => sqlite(""), "invalid-argument", /empty string/);
    await fails(open({ hive }, sqlite(":memory:")), "invalid-argument", /what schema\(\) returns/);
    await fails(open(app, ":memory:"), "invalid-argument", /a driver second/);
  });

  it("takes what SQLite lists as a database's schema, in any order", async () => {
    const source = new Database(":memory:");
    source.exec(`CREATE TABLE a (id INTEGER PRIMARY KEY AUTOINCREMENT, t TEXT); CREATE VIRTUAL TABLE s USING fts5(t); CREATE INDEX i ON a (t);
      CREATE VIRTUAL TABLE r USING rtree(id, x, y); CREATE TRIGGER g AFTER INSERT ON a BEGIN INSERT INTO s VALUES (new.t); END; ANALYZE`);
    const listed = source.prepare("SELECT sql || ';' FROM sqlite_schema ORDER BY rowid DESC").pluck().all().join("\n");
    const { db, sql: tag } = await opened({ block: ddl([listed]) });
    await db.run(tag`INSERT INTO a (t) VALUES ('busy bees')`);
    assert.deepEqual(await db.all(tag`SELECT highlight(s, 0, '[', ']') AS h FROM s WHERE s MATCH ${"bees"}`), [
      { h: "busy [bees]" },
    ]);
  });
});
