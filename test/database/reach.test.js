import assert from "node:assert/strict";
import Database from "better-sqlite3";
import { freshPath, JARS, openSql, record, settled, until } from "./support.js";

const YARDS = `CREATE TABLE yard (id INTEGER PRIMARY KEY, name TEXT UNIQUE);
  CREATE TABLE hive (id INTEGER PRIMARY KEY, yard_id INT REFERENCES yard ON DELETE CASCADE ON UPDATE CASCADE);
  CREATE TABLE frame (hive_id INT REFERENCES hive ON DELETE CASCADE);
  CREATE TABLE visit (hive_id INT REFERENCES hive ON DELETE SET NULL);
  INSERT INTO yard VALUES (1, 'home'); INSERT INTO hive VALUES (1, 1); INSERT INTO frame VALUES (1), (1); INSERT INTO visit VALUES (1)`;
const ABC = "CREATE TABLE a (n INT UNIQUE); CREATE TABLE b (n INT); CREATE TABLE c (n INT)";
const NOTES = "CREATE TABLE note (id INTEGER PRIMARY KEY, body TEXT)";

/** A name, SQL that only the database knows, the watched query, the writes, and the values that must be emitted. */
const CASES = [
  ["cascades two levels down (P17)", YARDS, "SELECT count(*) FROM frame", ["DELETE FROM yard"], [2, 0]],
  ["ON DELETE SET NULL", YARDS, "SELECT hive_id FROM visit", ["DELETE FROM yard"], [1, null]],
  ["ON UPDATE CASCADE", YARDS, "SELECT yard_id FROM hive", ["UPDATE yard SET id = 5"], [1, 5]],
  ["the deletions of REPLACE", YARDS, "SELECT count(*) FROM frame", ["REPLACE INTO yard VALUES (2, 'home')"], [2, 0]],
  [
    "an upsert's update",
    YARDS,
    "SELECT yard_id FROM hive",
    ["INSERT INTO yard VALUES (2, 'home') ON CONFLICT (name) DO UPDATE SET id = 7"],
    [1, 7],
  ],
  [
    "a constraint that replaces",
    `CREATE TABLE p (id INTEGER PRIMARY KEY, k UNIQUE ON CONFLICT REPLACE); CREATE TABLE q (p REFERENCES p ON DELETE CASCADE);
     INSERT INTO p VALUES (1, 1); INSERT INTO q VALUES (1)`,
    "SELECT count(*) FROM q",
    ["INSERT INTO p VALUES (2, 1)"],
    [1, 0],
  ],
  [
    "a trigger that fires a trigger (P19)",
    `${ABC}; CREATE TRIGGER ab AFTER INSERT ON a BEGIN INSERT INTO b VALUES (new.n); END;
     CREATE TRIGGER bc AFTER INSERT ON b BEGIN INSERT INTO c VALUES (new.n); END`,
    "SELECT max(n) FROM c",
    ["INSERT INTO a VALUES (4)"],
    [null, 4],
  ],
  [
    "a trigger that a cascade fires",
    `${YARDS}; ${ABC}; CREATE TRIGGER t AFTER DELETE ON frame BEGIN INSERT INTO c VALUES (1); END`,
    "SELECT count(*) FROM c",
    ["DELETE FROM yard"],
    [0, 2],
  ],
  [
    "an INSTEAD OF trigger, which counts no change",
    `${ABC}; CREATE VIEW v AS SELECT n FROM a; CREATE TRIGGER t INSTEAD OF INSERT ON v BEGIN INSERT INTO b VALUES (new.n); END`,
    "SELECT max(n) FROM b",
    ["INSERT INTO v VALUES (3)"],
    [null, 3],
  ],
  [
    "a temporary trigger and table",
    `${ABC}; CREATE TEMP TABLE seen (n); CREATE TEMP TRIGGER t AFTER INSERT ON a BEGIN INSERT INTO seen VALUES (new.n); END`,
    "SELECT max(n) FROM seen",
    ["INSERT INTO a VALUES (3)"],
    [null, 3],
  ],
  [
    "an attached database",
    'ATTACH \':memory:\' AS "o\'d"; CREATE TABLE "o\'d"."Ä b" (n)',
    'SELECT count(*) FROM "Ä B"',
    ['INSERT INTO "Ä b" VALUES (1)'],
    [0, 1],
  ],
  ["a DELETE that truncates", `${ABC}; INSERT INTO a VALUES (1)`, "SELECT count(*) FROM a", ["DELETE FROM a"], [1, 0]],
  [
    "a copy of a whole table",
    `${ABC}; INSERT INTO b VALUES (1)`,
    "SELECT count(*) FROM c",
    ["INSERT INTO c SELECT * FROM b"],
    [0, 1],
  ],
  [
    "indexes alone",
    "CREATE TABLE w (k PRIMARY KEY, x, y) WITHOUT ROWID; CREATE INDEX wx ON w (x); CREATE INDEX wy ON w (y)",
    "SELECT count(*) FROM w WHERE x = 1 OR y = 2",
    ["INSERT INTO w VALUES (1, 0, 0)", "UPDATE w SET y = 2"],
    [0, 1],
  ],
  [
    "joins, subqueries and CTEs",
    ABC,
    "WITH x AS (SELECT n FROM a) SELECT count(*) FROM x JOIN b USING (n) WHERE NOT EXISTS (SELECT 1 FROM c)",
    ["INSERT INTO a VALUES (1)", "INSERT INTO b VALUES (1)", "WITH k AS (SELECT 1) INSERT INTO c SELECT * FROM k"],
    [0, 1, 0],
  ],
  [
    "the rows that OR FAIL keeps",
    ABC,
    "SELECT count(*) FROM a",
    ["INSERT OR FAIL INTO a VALUES (1), (2), (1) -- fails"],
    [0, 2],
  ],
  [
    "the rows that RAISE(FAIL) keeps",
    `${ABC}; CREATE TRIGGER t BEFORE INSERT ON a BEGIN INSERT INTO b VALUES (1); SELECT RAISE(FAIL, 'no'); END`,
    "SELECT count(*) FROM b",
    ["INSERT INTO a VALUES (1) -- fails"],
    [0, 1],
  ],
  [
    "a full-text index that a trigger fills",
    `${NOTES}; CREATE VIRTUAL TABLE other USING fts5(x); CREATE VIRTUAL TABLE s USING fts5(body);
     CREATE TRIGGER t AFTER INSERT ON note BEGIN INSERT INTO s VALUES (new.body); END`,
    "SELECT count(*) FROM s('bees')",
    ["INSERT INTO note VALUES (1, 'busy bees')", "DELETE FROM s"],
    [0, 1, 0],
  ],
  [
    "the external content of a full-text index, behind a view",
    `${NOTES}; CREATE VIEW "all notes" AS SELECT * FROM note;
     CREATE VIRTUAL TABLE s USING fts5(body, content = 'all notes', content_rowid = id)`,
    "SELECT max(body) FROM s",
    ["INSERT INTO note VALUES (1, 'bees')"],
    [null, "bees"],
  ],
  [
    "the vocabulary of a full-text index",
    "CREATE VIRTUAL TABLE s USING fts5(body); CREATE VIRTUAL TABLE words USING fts5vocab(s, row)",
    "SELECT count(*) FROM words",
    ["INSERT INTO s VALUES ('busy bees')"],
    [0, 2],
  ],
  [
    "an R-tree and the tables behind it",
    "CREATE VIRTUAL TABLE r USING rtree(id, x0, x1)",
    "SELECT count(*) FROM r_rowid",
    ["INSERT INTO r VALUES (1, 0, 1)"],
    [0, 1],
  ],
  [
    "a trigger that is made after the write was first seen",
    ABC,
    "SELECT count(*) FROM c",
    [
      "INSERT INTO b VALUES (1)",
      "CREATE TRIGGER t AFTER INSERT ON b BEGIN INSERT INTO c VALUES (1); END",
      "INSERT INTO b VALUES (1)",
    ],
    [0, 1],
  ],
  [
    "a view that is given another meaning",
    `${ABC}; CREATE VIEW v AS SELECT n FROM a; INSERT INTO b VALUES (1)`,
    "SELECT count(*) FROM v",
    [["DROP VIEW v", "CREATE VIEW v AS SELECT n FROM b"], "INSERT INTO b VALUES (2)"],
    [0, 1, 2],
  ],
  [
    "a pragma that makes REPLACE fire triggers",
    `${ABC}; CREATE TRIGGER t AFTER DELETE ON a BEGIN INSERT INTO c VALUES (1); END`,
    "SELECT count(*) FROM c",
    ["REPLACE INTO a VALUES (1)", "PRAGMA recursive_triggers = ON", "REPLACE INTO a VALUES (1)"],
    [0, 1],
  ],
  [
    "root pages that VACUUM has moved",
    `CREATE TABLE gap (n); ${ABC}; DROP TABLE gap`,
    "SELECT count(*) FROM c",
    ["INSERT INTO c VALUES (1)", "VACUUM", "INSERT INTO c VALUES (2)"],
    [0, 1, 2],
  ],
  ["the schema itself", ABC, "SELECT count(*) FROM pragma_table_info('b')", ["ALTER TABLE b ADD m"], [1, 2]],
  ["a pragma", ABC, "PRAGMA user_version", ["PRAGMA user_version = 2"], [0, 2]],
];

describe("a live query sees writes through", () => {
  for (const [name, setup, query, writes, expected] of CASES) {
    it(name, async () => {
      const { db, sql, raw, ids } = await openSql(JARS);
      raw.exec(setup);
      const { values, errors } = record(db.watchOne(sql.unsafe(query).scalars()));
      const changed = record(db.changes(["jar"]));
      record(db.watch(ids()));
      for (const write of writes) {
        const running = Array.isArray(write)
          ? db.batch(write.map((text) => sql.unsafe(text)))
          : db.run(sql.unsafe(write));
        await (String(write).endsWith("-- fails") ? assert.rejects(running) : running);
      }
      // With no turn of the event loop, no timer can have made up for a write that was missed.
      await db.all(ids());
      assert.deepEqual([values, errors], [expected, []]);
      // Nor may it have been found by taking every write to touch every table.
      if (!/^(CREATE|DROP|ALTER|VACUUM|PRAGMA user)/m.test(writes.join("\n"))) assert.deepEqual(changed.values, []);
    });
  }

  it("views and subqueries (P18)", async () => {
    const { db, sql } =
      await openSql(`CREATE TABLE visit (id INT); CREATE TABLE harvest (id INT); CREATE TABLE pinned (id INT);
      CREATE VIEW diary AS SELECT id FROM visit UNION ALL SELECT id FROM harvest`);
    await db.run(sql`INSERT INTO pinned VALUES (1)`);
    const { values } = record(
      db.watchOne(sql`SELECT count(*) AS n FROM diary WHERE id IN (SELECT id FROM pinned)`.scalars()),
    );
    await db.run(sql`INSERT INTO harvest VALUES (1)`);
    await db.run(sql`DELETE FROM pinned WHERE true`);
    await settled(db, sql);
    assert.deepEqual(values, [0, 1, 0]);
  });

  it("the rows that a failed statement leaves in a transaction", async () => {
    for (const [table, write] of [
      ["t (n INTEGER CHECK (n < 3))", "INSERT OR FAIL INTO t SELECT value FROM json_each('[1, 2, 3]')"],
      ["t (n INTEGER) STRICT", "INSERT INTO t VALUES (1), (2), ('x')"],
    ]) {
      const { db, sql } = await openSql(`CREATE TABLE ${table}`);
      const numbers = sql`SELECT n FROM t`.scalars();
      const { values } = record(db.watch(numbers));
      await db.transaction((tx) => assert.rejects(tx.run(sql.unsafe(write))));
      assert.deepEqual(await db.all(numbers), [1, 2]);
      assert.deepEqual(values, [[], [1, 2]]);
    }
  });

  it("a trigger that another connection has made meanwhile", async () => {
    const path = freshPath();
    const { db, sql, add } = await openSql(`${JARS}; CREATE TABLE notice (id INT)`, { path });
    const { values } = record(db.watch(sql`SELECT id FROM notice`.scalars()));
    await db.run(add(1));
    new Database(path)
      .exec("CREATE TRIGGER t AFTER INSERT ON jar BEGIN INSERT INTO notice VALUES (new.id); END")
      .close();
    await db.run(add(2));
    await until(() => values.length === 2);
    assert.deepEqual(values, [[], [2]]);
    await db.close();
  });

  it("a trigger whose removal was rolled back", async () => {
    const { db, sql, add } = await openSql(`${JARS}; CREATE TABLE notice (id INT);
      CREATE TRIGGER t AFTER INSERT ON jar BEGIN INSERT INTO notice VALUES (new.id); END`);
    const { values } = record(db.watch(sql`SELECT id FROM notice`.scalars()));
    await assert.rejects(db.batch([sql.unsafe("DROP TRIGGER t"), add(1), add(1)]));
    await db.run(add(2));
    await until(() => values.length === 2);
    assert.deepEqual(values, [[], [2]]);
  });
});
