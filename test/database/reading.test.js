import assert from "node:assert/strict";
import Database from "better-sqlite3";
import { ddl, integer, open, schema, sqlFunction } from "keelson";
import { sqlite } from "keelson/better-sqlite3";
import { fails, opened } from "../support/runtime.js";

const TABLES = () =>
  ddl`CREATE TABLE jar (id INTEGER PRIMARY KEY, grams REAL, label TEXT); CREATE INDEX by_label ON jar (label)`;
const ROWS = "INSERT INTO jar VALUES (1, 2, 'c'), (2, 0.5, 'a'), (3, 9, 'b'), (4, NULL, 'a')";
const template = (sql, text) => sql(Object.assign([text], { raw: [text] }));

describe("the rows of a query", () => {
  it("are those that the driver gives itself, in the same order", async () => {
    const { db, sql, raw } = await opened({ tables: TABLES() });
    raw.exec(ROWS);
    for (const text of [
      "SELECT id, label FROM jar",
      "SELECT id FROM jar ORDER BY grams DESC",
      "SELECT id FROM jar ORDER BY label DESC, id LIMIT 2 OFFSET 1 -- the middle",
      "SELECT DISTINCT label FROM jar ORDER BY 1 DESC",
      "SELECT label, max(grams) AS top, id FROM jar GROUP BY label ORDER BY top",
      "SELECT (SELECT count(jar.id)) AS n FROM jar",
      "SELECT id, rank() OVER (ORDER BY label) AS place FROM jar",
      "WITH c0 AS (SELECT id FROM jar ORDER BY id DESC) SELECT id FROM c0",
      "SELECT id FROM jar WHERE 0",
    ])
      assert.deepEqual(await db.all(template(sql, text)), raw.prepare(text).all(), text);
  });

  it("keep a large integer beside reals", async () => {
    const { db, sql, raw } = await opened({ tables: TABLES() });
    raw.exec(ROWS);
    const mixed = sql`SELECT grams FROM jar WHERE id = 1 UNION ALL SELECT 9007199254740993`;
    await fails(db.all(mixed), "invalid-data", /cannot hold exactly/);
  });

  it("are sorted by the values that they show, and each is computed once", async () => {
    let calls = 0;
    const draw = sqlFunction({ parameters: [], returns: integer() }, () => (++calls * 7) % 11);
    const { db, sql, raw } = await opened({ tables: TABLES() }, { functions: { draw } });
    raw.exec(ROWS);
    assert.deepEqual([await db.all(sql`SELECT draw() AS n FROM jar ORDER BY n`.scalars()), calls], [[3, 6, 7, 10], 4]);
  });

  it("leave nothing to the next query when one fails halfway", async () => {
    const risky = sqlFunction({ parameters: [integer()], returns: integer() }, (id) =>
      id < 3 ? id : assert.fail("too large"),
    );
    const { db, sql, raw } = await opened({ tables: TABLES() }, { functions: { risky } });
    raw.exec(ROWS);
    await assert.rejects(db.all(sql`SELECT risky(id) AS id FROM jar ORDER BY jar.id`), /too large/);
    assert.deepEqual(await db.all(sql`SELECT id FROM jar WHERE id = 4`), [{ id: 4 }]);
  });

  it("reach the right caller when a connection is opened twice", async () => {
    const app = schema({ tables: TABLES() });
    const raw = new Database(":memory:");
    const ids = () => app.sql`SELECT id FROM jar ORDER BY id`.scalars();
    const first = await open(app, sqlite(raw));
    raw.exec(ROWS);
    await first.all(ids());
    const second = await open(app, sqlite(raw));
    assert.deepEqual(await Promise.all([first.all(ids()), second.all(ids())]), Array(2).fill([1, 2, 3, 4]));
  });
});
