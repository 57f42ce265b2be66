import assert from "node:assert/strict";
import * as k from "keelson";
import { DefinedStep } from "../../dist/cjs/runtime/migrations/steps/defined-step.js";

const app = k.schema({});
const rows = async (db, sql) => (await db.all(app.sql.unsafe(sql))).map(Object.values);

const FIRST = k.sqlSteps({
  "1.sql": `
    CREATE TABLE boats (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL, tender_of INTEGER REFERENCES boats ON DELETE CASCADE);
    CREATE UNIQUE INDEX by_name ON boats (name);
    CREATE TABLE trips (id INTEGER PRIMARY KEY AUTOINCREMENT, boat TEXT REFERENCES boats (name) ON DELETE CASCADE, twice AS (id * 2));
    CREATE TABLE notes (trip_id INTEGER REFERENCES trips ON DELETE SET NULL, body ANY) STRICT;
    CREATE TABLE log (line TEXT);
    CREATE TRIGGER gone AFTER DELETE ON trips BEGIN INSERT INTO log VALUES ('gone'); END;
    CREATE TRIGGER added AFTER INSERT ON notes BEGIN INSERT INTO log VALUES ('added'); END;
    CREATE VIEW names AS SELECT name FROM boats;
    INSERT INTO boats VALUES (1, 'Ada', NULL), (2, 'Dinghy', 1), (9, 'Sold', NULL);
    INSERT INTO trips (id, boat) VALUES (1, 'Ada'), (2, 'Dinghy'), (7, 'Sold');
    INSERT INTO notes (rowid, trip_id, body) VALUES (5, 1, '007'), (8, 2, 2.0);
    DELETE FROM trips WHERE id = 7; DELETE FROM boats WHERE id = 9; DELETE FROM log`,
});
const then = (up) => ({ migrations: [...FIRST, new DefinedStep("2", undefined, { up })] });
const boatsWith = (more) =>
  `CREATE TABLE boats (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL ${more}, tender_of INTEGER REFERENCES boats ON DELETE CASCADE)`;

const QUERIES = [
  "SELECT * FROM boats",
  "SELECT * FROM trips",
  "SELECT rowid, trip_id, quote(body) FROM notes",
  "SELECT * FROM log",
  "SELECT * FROM names ORDER BY 1",
  "SELECT * FROM sqlite_sequence ORDER BY 1",
  "SELECT type, name FROM sqlite_master WHERE name NOT GLOB '_*' ORDER BY 2",
];
const contents = (db) => Promise.all(QUERIES.map((sql) => rows(db, sql)));

/** `newDatabase` gives a function that makes drivers for one empty database. */
export function itKeepsRowsThroughSteps(newDatabase) {
  async function started() {
    const driver = await newDatabase();
    const open = async (options) => k.open(app, await driver(), options);
    return { open, before: await contents(await open({ migrations: FIRST })) };
  }

  it("rebuilds a table and keeps the rows that refer to it, with their row ids, counters, indexes and triggers", async () => {
    const { open, before } = await started();
    assert.equal(before[2].length, 2);
    const db = await open(then((m) => [m.rebuildTable("boats", { sql: boatsWith("CHECK (name <> '')") })]));
    assert.deepEqual(await contents(db), before);
    await assert.rejects(rows(db, "INSERT INTO boats (name) VALUES ('')"), { code: "constraint" });
    await rows(db, "DELETE FROM boats WHERE id = 1");
    assert.deepEqual(await rows(db, "SELECT line FROM log"), [["gone"], ["gone"]]);
  });

  for (const [fault, up, message] of [
    ["rows that do not fit", (m) => [m.rebuildTable("boats", { sql: boatsWith("CHECK (name <> 'Ada')") })], /CHECK/],
    [
      "keys that have changed",
      (m) => [m.rebuildTable("boats", { sql: boatsWith(""), columns: { name: "upper(name)" } })],
      /2 rows of trips refer/,
    ],
    [
      "a view that it breaks",
      (m) => [m.sql("DROP VIEW names; CREATE VIEW names AS SELECT absent FROM boats")],
      /view names would not work/,
    ],
    ["a dropped table that others refer to", (m) => [m.sql("DROP TABLE trips")], /notes/],
  ]) {
    it(`keeps nothing of a step with ${fault}`, async () => {
      const { open, before } = await started();
      await assert.rejects(open(then((m) => [m.sql("INSERT INTO log VALUES ('step')"), ...up(m)])), {
        code: "migration",
        message,
      });
      assert.deepEqual(await contents(await open({ migrations: FIRST })), before);
    });
  }

  it("applies a step once when several open the database at the same time", async () => {
    const { open } = await started();
    const options = then((m) => [
      m.run(app.sql.unsafe("INSERT INTO log VALUES (?)", ["step"])),
      m.addColumn("boats", "flag", "TEXT"),
    ]);
    const [db] = await Promise.all([1, 2, 3].map(() => open(options)));
    assert.deepEqual(await rows(db, "SELECT * FROM log"), [["step"]]);
  });
}
