import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import Database from "better-sqlite3";
import { open } from "keelson";
import { sqlite } from "keelson/better-sqlite3";
import { fails } from "../support/runtime.js";
import { freshPath, gate, JARS, nextTurn, openSql, record, settled, until } from "./support.js";

const pragmas = ({ db, sql }, ...names) =>
  Promise.all(names.map((name) => db.one(sql.unsafe(`PRAGMA ${name}`).scalars())));

/** A file with a rollback journal, in which a writer can lock readers out. */
function oldFile() {
  const path = freshPath();
  return { path, other: new Database(path).exec(JARS) };
}

describe("opening a file", () => {
  it("gives a new one WAL, and every one a full sync", async () => {
    const path = freshPath();
    for (const [file, journal] of [
      [path, "wal"],
      [path, "wal"],
      [oldFile().path, "delete"],
    ]) {
      const opened = await openSql(JARS, { path: file });
      assert.deepEqual(await pragmas(opened, "journal_mode", "synchronous", "foreign_keys"), [
        journal,
        journal === "wal" ? 2 : 3,
        1,
      ]);
      await opened.db.close();
    }
    assert.deepEqual(readdirSync(dirname(path)), ["app.db"]);
  });

  it("leaves the journal settings of a database that is handed in", async () => {
    const raw = new Database(freshPath()).exec("PRAGMA synchronous = OFF");
    assert.deepEqual(await pragmas(await openSql(JARS, { path: raw }), "journal_mode", "synchronous"), ["delete", 0]);
  });

  it("sets pragmas, and then calls setup before the schema is made", async () => {
    const driver = {
      pragmas: {
        synchronous: "normal",
        page_size: 8192,
        auto_vacuum: "full",
        cache_size: -500,
        recursive_triggers: true,
      },
      async setup(raw) {
        await nextTurn();
        assert.deepEqual(raw.prepare("SELECT * FROM sqlite_master").all(), []);
        raw.function("pages", () => 7);
      },
    };
    const opened = await openSql(JARS, { path: freshPath(), driver });
    assert.deepEqual(await pragmas(opened, "journal_mode", ...Object.keys(driver.pragmas)), [
      "wal",
      1,
      8192,
      1,
      -500,
      1,
    ]);
    assert.deepEqual(await opened.db.one(opened.sql.unsafe("SELECT pages() AS n")), { n: 7 });
  });

  it("names what is wrong with its options", async () => {
    for (const [options, message] of [
      [{ readonly: true }, /no option "readonly".*readOnly/],
      [{ busyTimeout: -1 }, /"busyTimeout" of open\(\) takes a number of milliseconds, but is given -1/],
      [{ queueTimeout: NaN }, /queueTimeout/],
      [{ watchOutside: 0 }, /positive number/],
      [{ log: true }, /takes a function/],
      [{ driver: { pragma: {} } }, /sqlite\(\) has no option "pragma"/],
      [{ driver: { pragmas: ["a"] } }, /an object of strings/],
      [{ driver: { pragmas: { cache_sise: 1 } } }, /no pragma "cache_sise"/],
      [{ driver: { pragmas: { synchronous: "ful" } } }, /one of off, normal, full/],
      [{ driver: { pragmas: { busy_timeout: 1 } } }, /busyTimeout/],
    ])
      await fails(openSql(JARS, options), "invalid-argument", message);
  });

  it("closes its own database when setup fails, and gives yours back as it came", async () => {
    const mine = new Database(":memory:", { timeout: 123 });
    const given = [];
    const setup = (raw) => (given.push(raw), Promise.reject(new Error("boom")));
    for (const path of [freshPath(), mine]) await assert.rejects(openSql(JARS, { path, driver: { setup } }), /boom/);
    assert.deepEqual([given[0].open, mine.pragma("busy_timeout", { simple: true })], [false, 123]);
  });

  it("can be read-only", async () => {
    const { path, other } = oldFile();
    other.exec("INSERT INTO jar (id) VALUES (1)");
    const before = readFileSync(path);
    for (const source of [path, new Database(path)]) {
      const { db, sql, add, ids } = await openSql(JARS, { path: source, readOnly: true });
      assert.deepEqual([await db.transaction((tx) => tx.all(ids())), await db.batch([ids()])], [[1], [[1]]]);
      for (const write of [add(2), sql.unsafe("DROP TABLE jar"), sql`PRAGMA user_version = 1`])
        await fails(db.run(write), "read-only", /app\.db" is read-only/);
      await db.close();
    }
    assert.deepEqual(readFileSync(path), before);
    const missing = freshPath();
    await fails(openSql(JARS, { path: missing, readOnly: true }), "cannot-open");
    assert.equal(existsSync(missing), false);
  });
});

describe("another connection's lock", () => {
  it("is waited for in order, while the event loop runs", async () => {
    const { path, other } = oldFile();
    const { db, sql, add, ids } = await openSql(JARS, { path, busyTimeout: 60_000 });
    for (const [id, start] of [
      (id) => db.run(add(id)),
      (id) => db.one(sql`INSERT INTO jar (id) SELECT ${id} RETURNING id`),
      (id) => db.all(sql`INSERT INTO jar (id) VALUES (${id}) RETURNING id`),
      (id) => db.transaction((tx) => tx.run(add(id))),
      (id) => db.batch([add(id)]),
    ].entries()) {
      // The first keeps it from starting, and the second, a reader's, from committing.
      for (const lock of ["BEGIN EXCLUSIVE", "BEGIN; SELECT * FROM jar"]) {
        other.exec(`DELETE FROM jar; ${lock}`);
        let done = false;
        const calls = Promise.all([start(id).then(() => (done = true)), db.all(ids())]);
        for (let turn = 0; turn < 20; turn++) await nextTurn();
        assert.equal(done, false);
        other.exec("COMMIT");
        assert.deepEqual(await calls, [true, [id]]);
      }
    }
  });

  it("is waited for by open, a loop, a first result and a statement that is not yet prepared", async () => {
    const { path, other } = oldFile();
    const all = await Promise.all([1, 2, 3].map(() => openSql(JARS, { path, busyTimeout: 60_000 })));
    const { sql, ids } = all[0];
    other.exec("CREATE TABLE lid (id); INSERT INTO jar (id) VALUES (1); BEGIN EXCLUSIVE");
    const calls = Promise.all([
      all[0].db.iterate(ids()).next(),
      all[1].db.watchOne(ids())[Symbol.asyncIterator]().next(),
      all[2].db.one(sql.unsafe("SELECT id AS value FROM jar")),
      openSql(JARS, { path, busyTimeout: 60_000 }).then(({ db }) => db.one(sql`SELECT id AS value FROM jar`)),
    ]);
    for (let turn = 0; turn < 20; turn++) await nextTurn();
    other.exec("COMMIT");
    assert.deepEqual(
      (await calls).map(({ value }) => value),
      [1, 1, 1, 1],
    );
  });

  it("fails each call once if it is never released, and does no harm", async () => {
    const { path, other } = oldFile();
    const options = { path, busyTimeout: 40, queueTimeout: 100, watchOutside: 5 };
    const { db, sql, add, ids } = await openSql(JARS, options);
    const old = record(db.watch(ids()));
    await settled(db, sql);
    other.exec("BEGIN EXCLUSIVE; INSERT INTO jar (id) VALUES (1)");
    function addJar() {
      return db.run(add(2));
    }
    assert.match((await fails(addJar(), "busy", /locked by another connection/)).stack, /at addJar/);
    await fails(
      db.transaction(() => assert.fail()),
      "busy",
    );
    const fresh = record(db.watch(ids()));
    await until(() => fresh.errors.length > 0);
    const codes = await Promise.all(Array.from({ length: 200 }, (_, id) => db.run(add(id)).catch(({ code }) => code)));
    // Not each after a wait of its own.
    assert.ok(codes.filter((code) => code === "timeout").length > 190 && codes[0] === "busy", codes.join());
    other.exec("COMMIT");
    await until(() => old.values.length === 2);
    assert.deepEqual([old.values, old.errors, fresh.errors.map(({ code }) => code)], [[[], [1]], [], ["busy"]]);
    await db.close();
  });

  it("is let go now and then by a connection that writes without a break", async () => {
    const path = freshPath();
    const [hog, other] = [await openSql(JARS, { path }), await openSql(JARS, { path, busyTimeout: 20_000 })];
    let done = false;
    // In one thread, the other's tries can fall into no gap but a deliberate one.
    const hogging = (async () => {
      while (!done) await hog.db.transaction(() => nextTurn());
    })();
    await other.db.run(other.add(1)).finally(() => (done = true));
    await hogging;
    assert.deepEqual(await hog.db.all(hog.ids()), [1]);
  });

  it("leaves no transaction open when it keeps one from committing", async () => {
    const { path, other } = oldFile();
    const { db, add, ids } = await openSql(JARS, { path, busyTimeout: 20 });
    other.exec("BEGIN; SELECT * FROM jar");
    assert.equal((await fails(db.batch([add(1)]), "busy")).sql, "COMMIT");
    other.exec("COMMIT; INSERT INTO jar (id) VALUES (2)");
    assert.deepEqual(await db.all(ids()), [2]);
  });

  it("does not hold up a read-only transaction, which keeps its snapshot", async () => {
    const path = freshPath();
    const { db, ids } = await openSql(JARS, { path, busyTimeout: 0 });
    const other = new Database(path).exec("BEGIN IMMEDIATE; INSERT INTO jar (id) VALUES (1)");
    const read = async (tx) => [await tx.all(ids()), (other.exec("COMMIT"), await tx.all(ids()))];
    assert.deepEqual([await db.transaction(read, { readOnly: true }), await db.all(ids())], [[[], []], [1]]);
  });
});

describe("outside writers", () => {
  it("are seen with watchOutside, and otherwise after notify()", async () => {
    const path = freshPath();
    const [eager, plain] = [await openSql(JARS, { path, watchOutside: 5 }), await openSql(JARS, { path })];
    const [rows, tables, unaware] = [eager.db.watch(eager.ids()), eager.db.changes(), plain.db.watch(plain.ids())].map(
      record,
    );
    await settled(plain.db, plain.sql);
    new Database(path).exec("INSERT INTO jar (id) VALUES (1)").close();
    await until(() => rows.values.length === 2);
    assert.deepEqual([rows.values, tables.values, unaware.values], [[[], [1]], [["jar"]], [[]]]);
    plain.db.notify(["JAR"]);
    await settled(plain.db, plain.sql);
    assert.deepEqual(unaware.values, [[], [1]]);
    await Promise.all([eager.db.close(), plain.db.close()]);
  });
});

describe("a backup", () => {
  const FILL =
    "CREATE TABLE big AS WITH n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 2000) SELECT zeroblob(4000) FROM n";
  const idsIn = (path) => {
    const copy = new Database(path, { fileMustExist: true });
    assert.equal(copy.pragma("integrity_check", { simple: true }), "ok");
    const ids = copy.prepare("SELECT id FROM jar").pluck().all();
    return (copy.close(), ids);
  };

  for (const place of ["a file", "memory"]) {
    it(`of ${place} holds what was committed before it, while writes go on`, async () => {
      const { db, sql, add } = await openSql(JARS, { path: place === "a file" ? freshPath() : undefined });
      await db.run(sql.unsafe(FILL));
      const [go, target] = [gate(), freshPath()];
      const earlier = [
        db.transaction((tx) => go.then(() => tx.run(add(1)))),
        assert.rejects(db.batch([add(2), add(2)])),
      ];
      let [done, written] = [false, 0];
      const copying = db.backup(target).finally(() => (done = true));
      go.open();
      while (!done) await db.run(add(10 + written++)).then(nextTurn);
      await Promise.all([copying, ...earlier]);
      assert.deepEqual([idsIn(target), written > 2], [[1], place === "a file"]);
      await db.backup(target);
      assert.equal(idsIn(target).length, 1 + written);
      await db.close();
    });
  }

  it("is finished although the database is closed meanwhile", async () => {
    const { db, add } = await openSql(JARS, { path: freshPath() });
    const target = freshPath();
    await Promise.all([db.run(add(1)), db.backup(target), db.close()]);
    assert.deepEqual(idsIn(target), [1]);
  });

  it("harms no file, and says why it cannot be made", async () => {
    const path = freshPath();
    const { db, add, ids } = await openSql(JARS, { path, busyTimeout: 30 });
    const [letter, link] = [join(dirname(path), "letter.txt"), join(dirname(path), "link.db")];
    writeFileSync(letter, "Dear bees, ".repeat(20));
    symlinkSync(path, link);
    await fails(db.backup(letter), "not-a-database", /letter\.txt/);
    assert.equal(readFileSync(letter, "utf8"), "Dear bees, ".repeat(20));
    for (const own of [path, link, "", ":memory:"]) await fails(db.backup(own), "invalid-argument", /another file/);
    await fails(db.backup(join(path, "..", "missing", "a.db")), "cannot-open", /does not exist/);
    await fails(db.backup(), "invalid-argument", /takes a path/);
    await db.transaction(() => fails(db.backup(freshPath()), "transaction"));
    for (const lock of ["BEGIN IMMEDIATE", "BEGIN; SELECT * FROM jar"]) {
      const locked = oldFile();
      locked.other.exec(`INSERT INTO jar (id) VALUES (7); ${lock}`);
      await fails(db.backup(locked.path), "busy", /locked/);
      locked.other.exec("COMMIT");
      assert.deepEqual(idsIn(locked.path), [7]);
    }
    await db.run(add(1));
    assert.deepEqual(await db.all(ids()), [1]);
  });
});

describe("log and explain", () => {
  it("tell of each statement's SQL, parameters, time and rows", async () => {
    const entries = [];
    const { db, sql, add, ids } = await openSql(JARS, { log: (entry) => entries.push(entry) });
    entries.length = 0;
    await db.batch([add(1), sql`INSERT INTO jar (id, grams) VALUES (2, ${5}), (3, 0)`]);
    const error = await fails(db.run(add(1)), "constraint");
    await db.all(ids());
    for await (const id of db.iterate(ids())) if (id === 2) break;
    assert.ok(entries.every(({ milliseconds }) => milliseconds > 0));
    assert.deepEqual(
      entries.map((entry) => [entry.sql, entry.parameters, entry.rows, entry.error]),
      [
        ["BEGIN IMMEDIATE", [], 0, undefined],
        ["INSERT INTO jar (id) VALUES (?)", [1], 1, undefined],
        ["INSERT INTO jar (id, grams) VALUES (2, ?), (3, 0)", [5], 2, undefined],
        ["COMMIT", [], 0, undefined],
        ["INSERT INTO jar (id) VALUES (?)", [1], 0, error],
        ["SELECT id FROM jar ORDER BY id", [], 3, undefined],
        ["SELECT id FROM jar ORDER BY id", [], 2, undefined],
      ],
    );
  });

  it("tell of a statement that SQLite cannot prepare", async () => {
    const entries = [];
    const { db, sql } = await openSql(JARS, { log: (entry) => entries.push(entry) });
    const error = await fails(db.run(sql.unsafe("SELEC ?", [1])), "database");
    assert.deepEqual(entries.at(-1), { sql: "SELEC ?", parameters: [1], milliseconds: 0, rows: 0, error });
  });

  it("do not let a failing callback fail a write", async () => {
    const { app, add, ids } = await openSql(JARS);
    const reported = [];
    const log = () => assert.fail("boom");
    const db = await open(app, sqlite(":memory:"), { log, onError: (error) => reported.push(error.message) });
    await db.batch([add(1)]);
    assert.deepEqual([await db.all(ids()), [...new Set(reported)]], [[1], ["boom"]]);
  });

  it("give the query plan without running the statement", async () => {
    const { db, sql, add, ids, raw } = await openSql(JARS);
    await db.run(add(1));
    const plan = await db.explain(sql`DELETE FROM jar WHERE id IN (SELECT grams + 1 FROM jar WHERE grams < ${5})`);
    assert.deepEqual(plan.slice(0, 3), [
      { detail: "SEARCH jar USING INTEGER PRIMARY KEY (rowid=?)", depth: 0 },
      { detail: "LIST SUBQUERY 1", depth: 0 },
      { detail: "SCAN jar", depth: 1 },
    ]);
    assert.deepEqual(await db.explain(sql`PRAGMA foreign_keys = OFF`), []);
    assert.deepEqual([await db.all(ids()), raw.pragma("foreign_keys", { simple: true })], [[1], 1]);
  });
});
