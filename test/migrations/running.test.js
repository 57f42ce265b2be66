import assert from "node:assert/strict";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import Database from "better-sqlite3";
import { open, sqlSteps, step } from "keelson";
import { sqlite } from "keelson/better-sqlite3";
import { sqlFolder } from "keelson/node";
import { Runner } from "../../dist/cjs/runtime/migrations/runner.js";
import { temporaryFolder, writeFiles } from "../support/folders.js";
import { fails } from "../support/runtime.js";
import { databaseWith } from "../support/sqlite.js";
import { appOf, dump, freshPath, History, journalOf, rowsOf, sessionOf } from "./support.js";

const jar = (more = "") => `CREATE TABLE jar (id INTEGER PRIMARY KEY, grams INTEGER${more})`;
const VERSIONS = [jar(), jar(", a TEXT"), jar(", a TEXT, b TEXT UNIQUE")];
const ROW = "INSERT INTO jar (id, grams) VALUES (1, 250)";

describe("running steps", () => {
  const withCode = (work) =>
    History.of(jar(), [VERSIONS[1], { edit: { up: (m) => [m.addColumn("jar", "a"), m.run(work)] } }]);
  const { sql } = appOf(VERSIONS[1]);

  it("tells beforeOpen where the database came from, before any other query", async () => {
    const history = await History.of(...VERSIONS);
    const [raw, seen] = [new Database(":memory:"), []];
    let lent;
    const beforeOpen = async (db, outcome) => {
      seen.push([outcome, (await db.all(sql`SELECT id FROM jar`)).length]);
      if (outcome.created) await (lent = db).run(sql`INSERT INTO jar (id) VALUES (1)`);
    };
    for (const version of [1, 3, 3]) await history.open(raw, version, { beforeOpen });
    assert.deepEqual(seen, [
      [{ created: true, from: undefined, applied: ["v1"] }, 0],
      [{ created: false, from: "v1", applied: ["v2", "v3"] }, 1],
      [{ created: false, from: "v3", applied: [] }, 1],
    ]);
    await fails(lent.all(sql`SELECT id FROM jar`), "transaction");
    await assert.rejects(history.open(raw, 3, { beforeOpen: () => Promise.reject(new Error("mine")) }), /^Error: mine/);
  });

  it("tells beforeOpen of a creation without migrations too", async () => {
    const [raw, seen] = [new Database(":memory:"), []];
    for (let n = 0; n < 2; n++)
      await open(appOf(jar()), sqlite(raw), { beforeOpen: (_, { created }) => seen.push(created) });
    assert.deepEqual(seen, [true, false]);
  });

  it("keeps the steps before one that fails, and goes on from there once the cause is gone", async () => {
    const history = await History.of(jar(), VERSIONS[1], jar(" NOT NULL, a TEXT"));
    const raw = await history.at(1, "INSERT INTO jar VALUES (1, NULL)");
    await fails(history.open(raw), "migration", /Step v3 failed[^]*still at step v2/);
    assert.deepEqual(journalOf(raw), ["v1", "v2"]);
    await history.open(raw.exec("UPDATE jar SET grams = 0"));
    assert.deepEqual(journalOf(raw), ["v1", "v2", "v3"]);
  });

  it("runs a step's code in its transaction, across awaits", async () => {
    const history = await withCode(async (db) => {
      for await (const { id, grams } of db.iterate(sql`SELECT id, grams FROM jar`)) {
        await new Promise(setImmediate);
        await db.transaction((tx) => tx.run(sql`UPDATE jar SET a = ${`${grams} g`} WHERE id = ${id}`));
      }
    });
    const raw = await history.at(1, ROW);
    await history.open(raw);
    assert.deepEqual(rowsOf(raw, "SELECT a FROM jar"), [["250 g"]]);
  });

  for (const [what, then, message] of [
    ["throws", () => Promise.reject(new Error("no honey")), /"move data": no honey\./],
    ["commits", (db) => db.run(sql.unsafe("COMMIT")), /would break the transaction/],
    ["gives a statement", () => sql`DELETE FROM jar`, /gives a statement/],
    ["hides a rollback", (db) => db.run(sql`INSERT OR ROLLBACK INTO jar (id) VALUES (1)`).catch(() => 0), /UNIQUE/],
  ]) {
    it(`undoes a step whose code ${what}`, async () => {
      const history = await withCode(async (db) => (await db.run(sql`UPDATE jar SET grams = 0`), then(db)));
      const raw = await history.at(1, ROW);
      const before = dump(raw);
      await fails(history.open(raw), "migration", message);
      assert.deepEqual(dump(raw), before);
    });
  }

  it("ends each step with a foreign-key check", async () => {
    const tables = `${jar()}; CREATE TABLE lid (jar_id INTEGER REFERENCES jar (id) ON DELETE CASCADE)`;
    const history = await History.of(tables, [tables, { edit: { up: (m) => [m.sql("DELETE FROM jar")] } }]);
    const raw = await history.at(1, `${ROW}; INSERT INTO lid VALUES (1)`);
    await fails(history.open(raw), "migration", /1 row of lid refers by jar_id to no row of jar/);
    assert.deepEqual(rowsOf(raw, "SELECT count(*) FROM jar"), [[1]]);
  });

  it("refuses to take the key from under someone else's foreign key, but bears with one that never had any", async () => {
    const history = await History.of(jar(" UNIQUE"), jar());
    const lid = (target) => `${ROW}; CREATE TABLE lid (a REFERENCES jar (${target}))`;
    await fails(
      history.open(await history.at(1, lid("grams"))),
      "migration",
      /A foreign key of lid would be left without/,
    );
    const raw = await history.at(1, lid("absent"));
    await history.open(raw);
    assert.deepEqual(journalOf(raw), ["v1", "v2"]);
  });

  it("leaves every row when the database is full", async () => {
    const [history, path] = [await History.of(...VERSIONS), freshPath()];
    await (await history.open(path, 1)).close();
    const raw = new Database(path);
    raw.exec(
      "WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 20000) INSERT INTO jar SELECT i, i FROM n",
    );
    raw.pragma(`max_page_count = ${raw.pragma("page_count", { simple: true }) + 10}`);
    await fails(
      history.open(raw),
      "migration",
      /Step v3 failed at "rebuild table jar": .* is full\.\n.*still at step v2/,
    );
    assert.deepEqual(rowsOf(raw, "SELECT count(*), sum(id = grams), (SELECT * FROM pragma_integrity_check) FROM jar"), [
      [20000, 20000, "ok"],
    ]);
    raw.close();
    await (await history.open(path)).close();
  });

  it("uses a journal on disk, whatever the connection's setting, and puts that back", async () => {
    let during;
    const raw = new Database(freshPath());
    raw.pragma("journal_mode = MEMORY");
    await (await withCode(() => void (during = rowsOf(raw, "PRAGMA journal_mode")))).open(raw);
    assert.deepEqual([during, rowsOf(raw, "PRAGMA journal_mode")], [[["delete"]], [["memory"]]]);
  });

  it("only reads a database that is up to date, and says what a read-only one lacks", async () => {
    const [history, path] = [await History.of(...VERSIONS), freshPath()];
    await (await history.open(path, 2)).close();
    const writer = new Database(path).exec("BEGIN IMMEDIATE");
    for (const readOnly of [false, true]) await (await history.open(path, 2, { readOnly, busyTimeout: 0 })).close();
    await fails(history.open(path, 3, { readOnly: true }), "migration", /read-only, but has yet to have v3/);
    await fails(history.open(path, 3, { busyTimeout: 10 }), "busy");
    writer.close();
  });

  it("notices a change to the database or to the schema since a step has verified them", async () => {
    const history = await History.of(jar(), jar(", a TEXT").replace("grams INTEGER, a TEXT", "a TEXT, grams INTEGER"));
    await fails(history.open(await history.at(2, "ALTER TABLE jar DROP a")), "schema-mismatch", /jar\.a is missing/);
    const raw = await history.at(2);
    history.apps[1] = appOf(VERSIONS[2]);
    await fails(history.open(raw), "schema-mismatch", /jar\.b is missing[^]*has changes that no step holds/);
  });

  it("checks its options before it makes a file", async () => {
    const [history, path] = [await History.of(jar()), freshPath()];
    for (const options of [{ migrations: {} }, { migrations: [null] }, { baseline: "v9" }, { beforeOpen: 1 }])
      await fails(history.open(path, 1, options), "invalid-argument");
    assert.ok(!existsSync(path));
  });
});

describe("a history that does not fit", () => {
  it("is that of a newer program", async () => {
    const history = await History.of(...VERSIONS);
    await fails(history.open(await history.at(3), 1), "migration", /comes from a newer program: it has had v2, v3/);
  });

  it("has a step that was changed after it was applied, unless that says what it was", async () => {
    const version = (script, more) => History.of(jar(), [jar(), { edit: { up: (m) => [m.sql(script)], ...more } }]);
    const raw = await (await version("UPDATE jar SET grams = 1")).at(2);
    await (await version("update jar\r\n  set grams = 1; -- all")).open(raw);
    const { message } = await fails(
      (await version("UPDATE jar SET grams = 2")).open(raw),
      "migration",
      /Step v2 has changed since it was applied/,
    );
    await (
      await version("UPDATE jar SET grams = 2", { formerly: [/formerly: \["(.*)"\]/.exec(message)[1]] })
    ).open(raw);
  });

  it("has a step that was written again for another schema", async () => {
    const raw = await (await History.of(jar(), jar(", a TEXT"))).at(2);
    await fails((await History.of(jar(), jar(", a TEXT DEFAULT 'x'"))).open(raw), "migration", /Step v2 has changed/);
  });

  it("comes from two branches that each added a step", async () => {
    const history = await History.of(...VERSIONS);
    const [first, second] = history.steps;
    const rival = step({ ...second.snapshot, step: "v2b" }, second.definition);
    const opening = (source, ...migrations) => history.open(source, 2, { migrations });
    await fails(
      opening(":memory:", first, second, rival),
      "migration",
      /Steps v2 and v2b both follow step v1, as happens when two branches/,
    );
    await fails(
      opening(await history.at(2), first, rival),
      "migration",
      /has had v2 as step 2, where this program has v2b/,
    );
    await fails(opening(":memory:", second, first), "migration", /v2 follows step v1, which is not before it/);
  });

  it("has a damaged snapshot, or a format from the future", async () => {
    const history = await History.of(jar());
    const [{ snapshot, definition }] = history.steps;
    const migrations = [step({ ...snapshot, indexes: { i: "CREATE INDEX i ON jar (grams)" } }, definition)];
    await fails(history.open(":memory:", 1, { migrations }), "migration", /snapshot of step v1 is damaged/);
    await fails(
      history.open(":memory:", 1, { migrations: [step({ ...snapshot, tables: undefined }, definition)] }),
      "migration",
      /damaged/,
    );
    await fails(() => step({ ...snapshot, format: 4 }, definition), "unsupported-format", /format 4/);
    await fails(() => step(undefined, definition), "migration", /not a snapshot/);
    await fails(history.open(await history.at(1, "UPDATE keelson_migrations SET format = 2")), "unsupported-format");
  });
});

describe("adopting a database", () => {
  const legacy = (more = "") => databaseWith([`create table jar (id integer primary key, grams int${more})`, ROW]);

  it("takes a baseline, and then applies the later steps", async () => {
    const [history, raw] = [await History.of(...VERSIONS), legacy()];
    await fails(history.open(raw), "migration", /already has the table jar, but no record of any step.*baseline: true/);
    for (const source of [raw, raw, ":memory:"]) await history.open(source, 3, { baseline: true });
    assert.deepEqual([journalOf(raw), rowsOf(raw, "SELECT * FROM jar")], [["v1", "v2", "v3"], [[1, 250, null, null]]]);
  });

  it("takes a later step as the baseline, but not one that the database is not at", async () => {
    const history = await History.of(...VERSIONS);
    const raw = legacy();
    const before = dump(raw);
    await fails(history.open(raw, 3, { baseline: "v2" }), "migration", /is not at step v2[^]*jar\.a is missing/);
    assert.deepEqual(dump(raw), before);
    await history.open(raw.exec("ALTER TABLE jar ADD a TEXT"), 3, { baseline: "v2" });
    assert.deepEqual(journalOf(raw), ["v1", "v2", "v3"]);
  });
});

describe("plain SQL steps", () => {
  const folderWith = (files) => {
    const folder = temporaryFolder();
    writeFiles(folder, files);
    return folder;
  };

  it("come from a folder, in the order of their numbers and in the layouts of other tools", async () => {
    const folder = folderWith({
      "1_init.sql": `\ufeffPRAGMA foreign_keys = off;\r\nBEGIN;\r\n${jar()};\r\nCREATE TRIGGER g AFTER INSERT ON jar BEGIN SELECT CASE 1 WHEN 1 THEN ';' END; END;\r\nCOMMIT;`,
      "2_a.up.sql": "ALTER TABLE jar ADD a TEXT -- no semicolon",
      "2_a.down.sql": "ALTER TABLE jar DROP a",
      "3_row/migration.sql": "-- From an old Mac.\rINSERT INTO jar (a) VALUES ('x;y')",
      "10_more.sql": "-- migrate:up\nUPDATE jar SET a = a || '!';\n-- migrate:down\nDELETE FROM jar;",
      "README.md": "Not a step.",
    });
    writeFileSync(join(folder, "11_wide.sql"), Buffer.from("\ufeffUPDATE jar SET a = a || 'é'", "utf16le"));
    const raw = new Database(":memory:");
    for (const place of [folder, pathToFileURL(folder)])
      await open(appOf(VERSIONS[1]), sqlite(raw), { migrations: sqlFolder(place) });
    assert.deepEqual(journalOf(raw), ["1_init", "2_a", "3_row", "10_more", "11_wide"]);
    assert.deepEqual(rowsOf(raw, "SELECT a FROM jar"), [["x;y!é"]]);
  });

  it("are refused if they seem to hold a way down under another mark", async () => {
    for (const mark of ["-- Down", "-- Down Migration", "-- //@UNDO"]) {
      const text = `-- Up\nCREATE TABLE b (x);\n${mark}\nDROP TABLE b;`;
      await fails(() => sqlSteps({ "1_b.sql": text }), "migration", /1_b\.sql seems to hold its way down/);
    }
    assert.equal(sqlSteps({ "1_b.sql": "CREATE TABLE b (x)", "1_b.down.sql": "-- Down\nDROP TABLE b" }).length, 1);
  });

  it("may drop a constraint on the way down, which loses no values", async function () {
    // The SQLite of better-sqlite3 12.0 has no such statements.
    if (new Database(":memory:").prepare("SELECT sqlite_version()").pluck().get() < "3.53") this.skip();
    const steps = sqlSteps({
      "1_t.sql": "CREATE TABLE t (a INT NOT NULL CONSTRAINT k CHECK (a > 0)); INSERT INTO t VALUES (1)",
      "2_u.sql": "SELECT 1",
      "2_u.down.sql": "ALTER TABLE t ALTER a DROP NOT NULL; ALTER TABLE t DROP CONSTRAINT k",
    });
    const raw = new Database(":memory:");
    const runner = new Runner(await sessionOf(raw), steps, { verify: false });
    await runner.up(2);
    await runner.down(1);
    assert.deepEqual(rowsOf(raw, "INSERT INTO t VALUES (NULL), (0) RETURNING a"), [[null], [0]]);
  });

  it("are refused if they cannot be read", async () => {
    await fails(() => sqlFolder(join(temporaryFolder(), "none")), "migration", /Cannot read the steps/);
    await fails(() => sqlFolder(temporaryFolder()), "migration", /no \.sql files/);
    const folder = temporaryFolder();
    writeFileSync(join(folder, "1.sql"), Buffer.from("SELECT 'é'", "latin1"));
    await fails(() => sqlFolder(folder), "migration", /1\.sql is not in UTF-8/);
    await fails(() => sqlSteps({ "1.down.sql": "" }), "migration", /a way down, but no way up/);
    for (const [up, down] of [
      ["1_a", "1_a.rollback"],
      ["1_a_up", "1_a_down"],
      ["1.do.a", "1.undo.a"],
      ["V1__a", "U1__a"],
    ])
      await fails(() => sqlSteps({ [`${up}.sql`]: "", [`${down}.sql`]: "" }), "migration", /looks like the way down/);
    assert.equal(sqlSteps({ "1_a.sql": "", "2_scale_down.sql": "" }).length, 2);
  });

  it("are noticed when one is changed or put in before others", async () => {
    const raw = new Database(":memory:");
    const opening = (files) => open(appOf(jar()), sqlite(raw), { migrations: sqlSteps({ "1.sql": jar(), ...files }) });
    await opening({ "3.sql": ROW });
    await fails(opening({ "3.sql": "DELETE FROM jar" }), "migration", /Step 3 has changed/);
    await fails(opening({ "2.sql": "", "3.sql": ROW }), "migration", /has had 3 as step 2, where this program has 2/);
  });
});
