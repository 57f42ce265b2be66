import assert from "node:assert/strict";
import * as k from "keelson";
import { postgres } from "keelson/pg";
import { checkMigrations, openAt } from "keelson/testing";
import { withPostgres as withSession } from "../../dist/cjs/cli/dialects/postgres/sessions.js";
import { compareWith } from "../../dist/cjs/runtime/dialects/postgres/migrations/compare.js";
import { checksumOf } from "../../dist/cjs/runtime/migrations/journal.js";
import { Runner } from "../../dist/cjs/runtime/migrations/runner.js";
import format2 from "../fixtures/history-2/postgres.js";
import format3 from "../fixtures/history-3/postgres.js";
import { History } from "../migrations/support.js";
import { EFFORT, random } from "../support/random.js";
import { withPostgres } from "../support/pg-world.js";

const id = () => k.integer().autoIncrement();
const decimal = (precision, scale) => k.decimal({ precision, scale });
const BOTH = ["sqlite", "postgres"];

describe("migrations on PostgreSQL", () => {
  const context = withPostgres();

  /** A new database, which is at the first step of a history and has some rows. */
  async function started(history, rows = "") {
    const { url, name } = await context.database();
    const raw = await context.server.connect(name);
    context.keep({ close: () => raw.end() });
    const world = {
      url,
      raw,
      rows: async (text) => (await raw.query({ text, rowMode: "array" })).rows,
      journal: async () => (await world.rows("SELECT name FROM keelson_migrations ORDER BY position")).flat(),
      /** Every way in which it differs from a version. */
      differences: (version) =>
        withSession(url, async (session) =>
          (await compareWith(session, history.steps[version - 1].snapshot.postgres)).map(({ message }) => message),
        ),
      async open(version = history.steps.length, options = {}) {
        let outcome;
        const migrations = history.steps.slice(0, version);
        const beforeOpen = (_, given) => void (outcome = given);
        await (await k.open(history.apps[version - 1], postgres(url), { migrations, beforeOpen, ...options })).close();
        return outcome;
      },
      down: (count, options = { allowDrop: true }) =>
        withSession(url, (session) => new Runner(session, history.steps, { verify: true, ...options }).down(count)),
    };
    if (rows !== null) {
      await world.open(1);
      await raw.query(rows);
    }
    return world;
  }

  for (const dialects of [["postgres"], BOTH]) {
    const app = (objects) => k.schema(objects, { dialects });
    const jars = (columns, extras) => app({ jars: k.table("jars", { id: id(), ...columns }, extras) });

    describe(`for a schema of ${dialects.join(" and ")}`, () => {
      it("renames, fills, converts and drops, and goes down again", async () => {
        const history = await History.of(
          jars({ grams: k.integer(), lot: k.text().nullable(), old: k.text().nullable(), sealed: k.integer() }),
          [
            jars(
              {
                weight: decimal(8, 2),
                lot: k.text().unique(),
                code: k.text(),
                sealed: k.boolean().default(true),
                photo: k.blob().nullable(),
              },
              (t) => ({ checks: [k.ddl`weight > 0`], indexes: [k.index("by_code").on(t.code)] }),
            ),
            {
              rename: ["jars.grams=weight"],
              fill: ["jars.lot='L' || id", "jars.code=(SELECT count(*) FROM jars) || old"],
              allowDrop: true,
            },
          ],
        );
        const world = await started(
          history,
          "INSERT INTO jars (grams, lot, old, sealed) VALUES (250, 'a', 'x', 1), (5, NULL, 'y', 0)",
        );
        assert.deepEqual(await world.open(), { created: false, from: "v1", applied: ["v2"] });
        assert.deepEqual(await world.rows("SELECT weight, lot, code, sealed FROM jars ORDER BY id"), [
          ["250.00", "a", "2x", true],
          ["5.00", "L2", "2y", false],
        ]);
        assert.deepEqual(await world.differences(2), []);
        assert.deepEqual(await world.down(1), ["v2"]);
        assert.deepEqual(await world.rows("SELECT grams, sealed FROM jars ORDER BY id"), [
          ["250", "1"],
          ["5", "0"],
        ]);
        assert.deepEqual(await world.differences(1), []);
        await world.down(0);
        assert.deepEqual(await world.rows("SELECT tablename FROM pg_tables WHERE schemaname = 'public'"), [
          ["keelson_migrations"],
        ]);
      });

      it("keeps children, counters, views with their grants, and what others have added", async () => {
        const version = (name, onDelete, size) => {
          const hives = k.table(name, { id: id(), size });
          const frames = k.table("frames", { id: id(), hiveId: k.integer().references(() => hives.id, { onDelete }) });
          const views = k.ddl([
            `CREATE VIEW big AS SELECT id, size FROM ${name}; CREATE VIEW bigger AS SELECT id FROM big`,
          ]);
          return app({ hives, frames, views });
        };
        const history = await History.of(
          version("hives", "cascade", k.integer()),
          version("hives", "cascade", k.real()),
          [version("homes", "restrict", k.real()), { rename: ["hives=homes"] }],
        );
        const world = await started(
          history,
          `INSERT INTO hives (size) VALUES (1), (2); DELETE FROM hives WHERE id = 2; INSERT INTO frames (hive_id) VALUES (1);
           GRANT SELECT ON bigger TO PUBLIC; CREATE INDEX mine ON hives (size); ALTER TABLE hives ADD note text CHECK (note <> '')`,
        );
        await world.open();
        assert.deepEqual(await world.rows("SELECT * FROM frames"), [["1", "1"]]);
        assert.deepEqual(await world.rows("INSERT INTO homes (size) VALUES (1.5) RETURNING id"), [["3"]]);
        assert.deepEqual(
          await world.rows("SELECT has_table_privilege('public', 'bigger', 'SELECT'), count(*) FROM bigger"),
          [[true, "2"]],
        );
        assert.deepEqual(await world.differences(3), [
          "Column homes.note is not in the schema.",
          "Table homes has CHECK ((note <> ''::text)), which is not in the schema.",
          "Table homes has CREATE INDEX mine ON homes USING btree (size), which is not in the schema.",
        ]);
      });

      it("converts dates, and computes generated columns anew", async () => {
        const twice = (factor) => k.integer().generatedAs(k.ddl([`n * ${factor}`]));
        const history = await History.of(
          jars({ at: k.dateTime({ storage: "unixMs" }).defaultNow(), n: k.integer(), more: twice(2) }),
          jars({ at: k.dateTime().defaultNow(), n: k.integer(), more: twice(3) }),
          jars({ at: k.dateTime({ storage: "unix" }), n: k.integer(), more: k.integer() }),
        );
        const world = await started(history, "INSERT INTO jars (at, n) VALUES (1700000000123, 2)");
        await world.open(2);
        assert.deepEqual(await world.rows("SELECT at, more FROM jars"), [[new Date(1700000000123), "6"]]);
        assert.deepEqual(await world.differences(2), []);
        await world.open(3);
        assert.deepEqual(await world.rows("SELECT at, more FROM jars"), [["1700000000", "6"]]);
        assert.deepEqual(await world.differences(3), []);
      });

      it("refuses a value that a cast would round or cut, and keeps nothing of the step", async () => {
        for (const [from, to, value] of [
          [decimal(8, 2), decimal(8, 1), "1.25"],
          [k.real(), k.integer(), "1.5"],
          [k.int64(), k.real(), "9007199254740993"],
          [k.integer(), k.boolean(), "2"],
          [k.text(), decimal(8, 2), "'1.005'"],
          [k.text().sqlType("VARCHAR(9)"), k.text().sqlType("VARCHAR(2)"), "'abc'"],
        ]) {
          const history = await History.of(jars({ value: from }), jars({ value: to, note: k.text().nullable() }));
          const world = await started(history, `INSERT INTO jars (value) VALUES (${value})`);
          await assert.rejects(world.open(), {
            code: "migration",
            message: /jars\.value cannot be converted .* in 1 row.*\n.*still at step v1/,
          });
          assert.deepEqual([await world.journal(), await world.differences(1)], [["v1"], []]);
        }
      });

      it("moves data with the step's own code, in the step's transaction", async () => {
        const history = await History.of(jars({ name: k.text() }), [
          jars({ first: k.text(), last: k.text() }),
          { data: true, allowDrop: true },
        ]);
        const { snapshot, definition } = history.steps[1];
        const tables = k.tablesAt(snapshot.midway.up);
        const { select, update } = k.schema(tables, { dialects });
        const world = await started(history, "INSERT INTO jars (name) VALUES ('Wild Thyme')");
        let fails = true;
        const move = async (db) => {
          for (const { id, name } of await db.all(select(tables.jars))) {
            const [first, last] = name.split(" ");
            await db.transaction((tx) => tx.run(update(tables.jars).set({ first, last }).where(tables.jars.id.eq(id))));
          }
          if (fails) throw new Error("Not yet");
        };
        history.steps[1] = k.step(snapshot, { up: (m) => definition.up({ ...m, run: () => m.run(move) }) });
        await assert.rejects(world.open(), /failed at "move data": Not yet/);
        assert.deepEqual(await world.rows("SELECT * FROM jars"), [["1", "Wild Thyme"]]);
        fails = false;
        await world.open();
        assert.deepEqual(await world.rows("SELECT * FROM jars"), [["1", "Wild", "Thyme"]]);
        assert.deepEqual(await world.differences(2), []);
      });
    });
  }

  const only = (objects, dialects = ["postgres"]) => k.schema(objects, { dialects });
  const notes = (more) => k.table("notes", { id: id(), ...more });

  it("applies each step once when several programs start together", async () => {
    const edit = {
      up: (m) => [m.addColumn("notes", "body"), m.sql("SELECT pg_sleep(0.2); INSERT INTO notes DEFAULT VALUES")],
    };
    const history = await History.of(only({ notes: notes() }), [
      only({ notes: notes({ body: k.text().nullable() }) }),
      { edit },
    ]);
    const world = await started(history, null);
    const outcomes = await Promise.all([1, 2, 3, 4].map(() => world.open()));
    assert.deepEqual(outcomes.flatMap(({ applied }) => applied).sort(), ["v1", "v2"]);
    assert.deepEqual(await world.rows("SELECT count(*) FROM notes"), [["1"]]);
  });

  it("waits for the lock only so long, and takes none if no step is due", async () => {
    const history = await History.of(only({ notes: notes() }), only({ notes: notes({ body: k.text().nullable() }) }));
    const world = await started(history, "SELECT pg_advisory_lock(hashtext('keelson_schema'))");
    await world.open(1);
    await assert.rejects(world.open(2, { busyTimeout: 100 }), {
      code: "busy",
      message: /Another process is changing the schema/,
    });
    await assert.rejects(world.open(2, { readOnly: true }), /read-only, but has yet to have v2/);
  });

  it("is at the last whole step after its connection is cut, or a script tries to commit", async () => {
    const script = "COMMIT; INSERT INTO notes DEFAULT VALUES; SELECT pg_terminate_backend(pg_backend_pid())";
    const edit = { up: (m) => [m.addColumn("notes", "body"), m.sql(script)] };
    const history = await History.of(only({ notes: notes() }), [
      only({ notes: notes({ body: k.text().nullable() }) }),
      { edit },
    ]);
    const world = await started(history);
    await assert.rejects(world.open(), /Step v2 failed at "run SQL": The connection .* was lost/);
    assert.deepEqual(
      [await world.journal(), await world.rows("SELECT * FROM notes"), await world.differences(1)],
      [["v1"], [], []],
    );
  });

  it("does not drop values on the way down unless it may, whatever would drop them", async () => {
    const edit = { down: (m) => [m.sql({ postgres: "DO $$ BEGIN ALTER TABLE notes DROP body; END $$" })] };
    const history = await History.of(only({ notes: notes() }), [
      only({ notes: notes({ body: k.text().nullable() }) }),
      { edit },
    ]);
    const world = await started(history);
    await world.open();
    await world.raw.query("INSERT INTO notes (body) VALUES ('x')");
    await assert.rejects(world.down(1, {}), /would drop the values of notes\.body/);
    await world.raw.query("UPDATE notes SET body = NULL");
    await assert.rejects(world.down(0, {}), /would drop the rows of notes/);
    assert.deepEqual(await world.journal(), ["v1"]);
  });

  it("begins where a schema for SQLite has gained the dialect", async () => {
    const search = k.variants({ sqlite: k.ddl`CREATE VIRTUAL TABLE search USING fts5(body)` });
    const history = await History.of(
      only({ notes: notes() }, ["sqlite"]),
      only({ notes: notes({ body: k.text().default("") }) }, BOTH),
      only({ notes: notes({ body: k.text().default("") }), search }, BOTH),
    );
    const world = await started(history, null);
    await assert.rejects(
      k.open(history.apps[1], postgres(world.url), { migrations: history.steps.slice(0, 1) }),
      /No step is written for PostgreSQL/,
    );
    assert.deepEqual(await world.open(), { created: true, from: undefined, applied: ["v1", "v2", "v3"] });
    assert.deepEqual(await world.differences(3), []);
    await assert.rejects(world.down(1), /The history on PostgreSQL begins with it/);
    assert.deepEqual(await world.journal(), ["v1", "v2"]);
  });

  it("adopts a database that open() has created, if it is told to", async () => {
    const history = await History.of(only({ notes: notes() }), only({ notes: notes({ body: k.text().nullable() }) }));
    const world = await started(history, null);
    await world.open(1, { migrations: undefined });
    await assert.rejects(world.open(), /already has the table notes, but no record of any step/);
    await assert.rejects(world.open(2, { baseline: "v2" }), /is not at step v2.*\n.*notes\.body is missing/);
    assert.deepEqual(await world.open(2, { baseline: true }), { created: false, from: "v1", applied: ["v2"] });
  });

  it("asks for SQL for each dialect where a decimal would differ", async () => {
    const versions = [only({ notes: notes() }, BOTH), only({ notes: notes({ price: decimal(8, 2) }) }, BOTH)];
    const fill = ["notes.price=1250"];
    await assert.rejects(History.of(versions[0], [versions[1], { fill }]), /100 times .* --fill-postgres/);
    const history = await History.of(versions[0], [versions[1], { fill, fillPostgres: ["notes.price=12.5"] }]);
    const world = await started(history, "INSERT INTO notes DEFAULT VALUES");
    await world.open();
    assert.deepEqual(await world.rows("SELECT price FROM notes"), [["12.50"]]);
  });

  it("reaches every version of a random history, both ways, with its rows", async () => {
    const versionOf = ({ chance, pick }, dialects) => {
      const some = (share, value) => (chance(share) ? [value] : []);
      const number = () => pick([k.integer, k.int64, k.real, () => decimal(9, pick([0, 2]))])();
      const loose = (column) => (chance(0.5) ? column.nullable() : column);
      const key = pick([k.integer, k.text]);
      const parents = k.table("parents", { code: chance(0.5) ? key().primaryKey() : key().unique() });
      const onDelete = pick(["cascade", "restrict"]);
      const columns = {
        id: chance(0.7) ? id() : k.int64().unique(),
        a: chance(0.3) ? loose(number()).unique() : loose(number()),
        b: pick([k.text().default("x"), k.text().collate("binary"), k.text().nullable(), k.text().default("y")]),
        parent: chance(0.7) ? key().references(() => parents.code, { onDelete }) : key(),
        ...Object.fromEntries(some(0.5, ["c", pick([k.integer().nullable().default(4), k.integer().default(3)])])),
        ...Object.fromEntries(some(0.5, ["d", k.integer().generatedAs(k.ddl([`id * ${pick([2, 3])}`]))])),
      };
      const items = k.table("items", columns, (t) => ({
        checks: some(0.5, k.ddl([`a > ${pick([0, -1])}`])),
        indexes: some(
          0.6,
          pick([
            k.index("one").on(t.b),
            k.index("one").on(t.a, t.b).unique(),
            k
              .index("two")
              .on(t.a)
              .where(k.ddl`a > 1`),
          ]),
        ),
      }));
      const view = some(0.6, ["view", k.ddl([`CREATE VIEW seen AS SELECT ${pick(["a", "b, a"])} FROM items`])]);
      return only({ parents, items, ...Object.fromEntries(view) }, dialects);
    };
    for (let seed = 1; seed <= 4 * EFFORT; seed++) {
      const source = random(seed);
      const versions = source.times(4, 4, () => [
        versionOf(source, seed % 2 ? BOTH : ["postgres"]),
        { allowDrop: true },
      ]);
      const history = await History.of(...versions);
      const world = await started(
        history,
        "INSERT INTO parents VALUES ('7'); INSERT INTO items (id, a, b, parent) VALUES (5, 2, 'b', '7')",
      );
      for (const [version, isUp] of [[2, true], [3, true], [4, true], [3], [2], [1]]) {
        const where = `seed ${seed}, ${isUp ? "up" : "down"} to ${version}:\n${history.sources[isUp ? version - 1 : version]}`;
        await (isUp ? world.open(version) : world.down(version)).catch((error) =>
          assert.fail(`${where}${error.message}`),
        );
        assert.deepEqual(await world.differences(version), [], where);
        assert.deepEqual(
          await world.rows("SELECT id::int, a::int, b, parent::int FROM items"),
          [[5, 2, "b", 7]],
          where,
        );
      }
    }
  });

  it("runs plain SQL steps", async () => {
    const { url } = await context.database();
    const migrations = k.sqlSteps({
      "1.sql": `BEGIN; CREATE TABLE notes (id serial PRIMARY KEY, tags jsonb CHECK (tags ? 'a;')); COMMIT;
        CREATE FUNCTION one() RETURNS int LANGUAGE sql BEGIN ATOMIC SELECT CASE WHEN true THEN 1 END; END; -- done;`,
    });
    const applied = [];
    const beforeOpen = (_, outcome) => applied.push(outcome.applied);
    for (let run = 0; run < 2; run++)
      context.keep(await k.open(only({ notes: notes() }), postgres(url), { migrations, beforeOpen }));
    assert.deepEqual(applied, [["1"], []]);
  });

  it("follows the types, functions and triggers of ddl blocks", async () => {
    const version = (moods, word, type) =>
      only({
        notes: notes({ mood: k.text().sqlType("mood"), size: type, seen: k.text().default("") }),
        block: k.ddl([
          `CREATE TYPE mood AS ENUM (${moods});
           CREATE FUNCTION stamp() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN NEW.seen = NEW.seen || '${word}'; RETURN NEW; END $$;
           CREATE TRIGGER stamped BEFORE INSERT OR UPDATE ON notes FOR EACH ROW EXECUTE FUNCTION stamp()`,
        ]),
      });
    const history = await History.of(version("'calm'", "a", k.integer()), [
      version("'calm', 'wild'", "b", k.real()),
      { fill: ["notes.size=size / 2.0"] },
    ]);
    const world = await started(history, "INSERT INTO notes (mood, size) VALUES ('calm', 1)");
    await assert.rejects(world.open(), /The SQL that changes the type mood has yet to be written/);
    const { snapshot, definition } = history.steps[1];
    const sql = (m) => () => m.sql({ postgres: "ALTER TYPE mood ADD VALUE 'wild'" });
    history.steps[1] = k.step(snapshot, { up: (m) => definition.up({ ...m, sql: sql(m) }) });
    await world.open();
    await world.raw.query("INSERT INTO notes (mood, size) VALUES ('wild', 2)");
    assert.deepEqual(await world.rows("SELECT mood, size, seen FROM notes ORDER BY id"), [
      ["calm", 0.5, "a"],
      ["wild", 2, "b"],
    ]);
  });

  for (const [format, steps, checksums] of [
    [2, format2, ["69bc55b1d10e0df0", "a6f3e13cf4f440f7"]],
    [3, format3, ["0a3bf6c259e2aab9", "760f5d8965d247a0"]],
  ])
    it(`runs the stored steps of format ${format}, and plans the next from them`, async () => {
      const version = (more) =>
        only({
          mood: k.ddl`CREATE TABLE moods (id serial PRIMARY KEY, label text NOT NULL DEFAULT 'calm')`,
          people: k.table("people", { id: id(), email: k.text(), role: k.text().default("guest"), ...more }, (t) => ({
            indexes: [k.index("people_email").on(t.email).unique()],
          })),
        });
      const stored = () =>
        Object.assign(new History(), {
          steps: [...steps],
          apps: [version({ name: k.text() }), version({ first: k.text() })],
        });
      assert.deepEqual(steps.map(checksumOf), checksums);
      assert.deepEqual((await stored().add(version({ first: k.text() }))).written(), [""]);

      const history = await stored().add(version({ given: k.text(), age: k.integer().nullable() }), {
        rename: ["people.first=given"],
      });
      assert.deepEqual(history.written(), [
        'm.renameColumn("people", "first", "given")',
        'm.addColumn("people", "age")',
      ]);
      const world = await started(history, "INSERT INTO people (email, name) VALUES ('a@example.com', 'Ada Byron')");
      await world.open();
      assert.deepEqual(await world.rows("SELECT role, given, age FROM people"), [["guest", "Ada", null]]);
      await world.down(2);
      assert.deepEqual(await world.differences(2), []);
    });

  it("tells a function from one of the same name in another namespace", async () => {
    const answer = (name, value) => `CREATE FUNCTION ${name}() RETURNS int LANGUAGE sql AS 'SELECT ${value}'`;
    const version = (...statements) =>
      only({ notes: notes({}), block: k.ddl([["CREATE SCHEMA other", ...statements].join(";")]) });
    const history = await History.of(
      version(answer("answer", 1), answer("other.answer", 2)),
      version(answer("answer", 1)),
    );
    const world = await started(history);
    await world.open();
    assert.deepEqual(
      await world.rows("SELECT pronamespace::regnamespace::text FROM pg_proc WHERE proname = 'answer'"),
      [["public"]],
    );
  });

  describe("keelson/testing", () => {
    const version = (more) => {
      const owners = k.table("owners", { id: id(), ...more });
      return only({ owners, pets: k.table("pets", { id: id(), ownerId: k.integer().references(() => owners.id) }) });
    };
    const rows = { pets: [{ ownerId: 7 }], owners: [{ id: 7, name: "Ada" }] };
    async function driver(count) {
      const urls = [];
      while (urls.length < count) urls.push((await context.database()).url);
      return () => postgres(urls.pop());
    }

    it("takes rows in any order from step to step", async () => {
      const { apps, steps } = await History.of(version({ name: k.text() }), [
        version({ title: k.text() }),
        { rename: ["owners.name=title"] },
      ]);
      const old = context.keep(await openAt(apps[1], steps, "v1", { driver: await driver(1) }));
      await assert.rejects(old.insert({ pets: [{ ownerId: 8 }], owners: rows.owners }), { code: "constraint" });
      await old.insert(rows);
      assert.deepEqual(await (await old.migrateTo("v2")).rows("owners"), [{ id: 7, title: "Ada" }]);
      await checkMigrations(apps[1], steps, { driver: await driver(2), rows: { v1: rows } });
      await assert.rejects(
        checkMigrations(version({ title: k.text().unique() }), steps, { driver: await driver(1) }),
        /does not match the schema:\s+Table owners lacks UNIQUE \(title\)/,
      );
    });

    it("asks for a driver", async () => {
      const { apps, steps } = await History.of(version({}));
      await assert.rejects(checkMigrations(apps[0], steps), /not for SQLite, so the option "driver"/);
    });
  });
});
