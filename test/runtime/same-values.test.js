import assert from "node:assert/strict";
import { join } from "node:path";
import { inspect } from "node:util";
import Database from "better-sqlite3";
import * as k from "keelson";
import { sqlite } from "keelson/better-sqlite3";
import { hasWalResetFault } from "../../dist/cjs/runtime/drivers/node/wal-reset.js";
import { temporaryFolder } from "../support/folders.js";

const same = assert.deepEqual;
const validator = (map) => ({
  "~standard": { version: 1, vendor: "test", validate: (value) => ({ value: map(value) }) },
});

async function stored(columns, options, row) {
  const notes = k.table("notes", { id: k.integer().primaryKey(), ...columns }, options && (() => options));
  const app = k.schema({ notes });
  const db = await k.open(app, sqlite(":memory:"));
  await db.run(app.insert(notes).values(row));
  return { ...app, db, notes, read: () => db.one(app.select(notes)) };
}

describe("a row that is read and written back", () => {
  it("stays as it is under a validator that maps, and still gets a mapping that settles", async () => {
    const columns = { twice: k.json(validator((n) => n * 2)), day: k.json(validator((text) => new Date(text))) };
    const row = { id: 1, twice: 4, day: new Date(0) };
    const { db, update, notes, read } = await stored(columns, undefined, row);
    await db.run(update(notes).row(await read()));
    same(await read(), row);
  });

  it("keeps the columns that its class has not read, which a plain row resets", async () => {
    class Note {
      constructor({ id, title }) {
        Object.assign(this, { id, title });
      }
    }
    const { db, sql, update, notes, read } = await stored(
      { title: k.text(), body: k.text().nullable() },
      { rowClass: Note },
      { title: "a", body: "b" },
    );
    const bodyAfter = async (row) => (
      await db.run(update(notes).replace(row)),
      db.one(sql`SELECT body FROM notes`.scalars())
    );
    same([await bodyAfter(await read()), await bodyAfter({ id: 1, title: "a" })], ["b", null]);
  });
});

it("equalRows sees private fields through their getters, and calls nothing equal that it cannot see", () => {
  class Hidden {
    #n;
    constructor(n) {
      this.#n = n;
    }
    read() {
      return this.#n;
    }
  }
  class Shown extends Hidden {
    get n() {
      return this.read();
    }
    get negated() {
      return new Shown(-this.n);
    }
  }
  same(
    [
      [Shown, 1],
      [Shown, 2],
      [Hidden, 2],
    ].map(([Row, n]) => k.equalRows(new Row(1), new Row(n))),
    [true, false, false],
  );
});

it("leaves bound text out of SQLite's errors and of Keelson's own", async () => {
  const { db, sql, insert, notes } = await stored({ mood: k.textEnum(["calm"]) }, undefined, { mood: "calm" });
  for (const statement of [sql`SELECT '{}' ->> ${"$ sesame"} AS v`, insert(notes).values({ mood: "sesame" })])
    assert.doesNotMatch(inspect(await db.run(statement).then(assert.fail, (error) => error)), /sesame/);
});

it("syncs the removal of the journal, where that is the commit", async () => {
  const path = join(temporaryFolder(), "old.db");
  new Database(path).exec("PRAGMA user_version = 0; VACUUM").close();
  const app = k.schema({});
  const db = await k.open(app, sqlite(path));
  same(await db.one(app.sql.unsafe("SELECT * FROM pragma_journal_mode, pragma_synchronous")), {
    journal_mode: "delete",
    synchronous: 3,
  });
  await db.close();
});

it("knows which releases of SQLite have the WAL-reset fault", () =>
  same(["3.44.5", "3.44.6", "3.49.2", "3.50.7", "3.51.2", "3.51.3", "3.53.0"].filter(hasWalResetFault), [
    "3.44.5",
    "3.49.2",
    "3.51.2",
  ]));

describe("a real of any size", () => {
  const reals = [
    ...Array.from({ length: 600 }, (_, at) => Number(`${Math.sin(at + 1)}e${at - 299}`)),
    ...[0, Number.MAX_VALUE, -Number.MAX_VALUE, Number.MIN_VALUE, 2.2250738585072014e-308, Infinity],
  ];

  it("is found in a list, and its neighbours are not", async () => {
    const rows = reals.map((size, id) => ({ id, size }));
    const { db, sql, select, notes } = await stored({ size: k.real() }, undefined, rows);
    same(await db.all(select(notes).where(notes.size.in(reals)).orderBy(notes.id)), rows);
    same(await db.all(sql`SELECT * FROM notes WHERE size IN ${reals} AND id >= ${0} ORDER BY id`), rows);
    const neighbours = reals.slice(0, 600).map((size) => size * (1 + Number.EPSILON));
    same(await db.all(select(notes).where(notes.size.in(neighbours))), []);
  });
});
