import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { CommandProject } from "../migrations/project.js";
import { withPostgres } from "../support/pg-world.js";

const schemaOf = (dialects, more = "") => `
  import * as k from "keelson";
  const point = () => k.custom({
    sqlite: { sqlType: "TEXT", decode: (text: string) => text.split(" ").map(Number), encode: (pair) => pair.join(" ") },
    postgres: { sqlType: "POINT", decode: (text: string) => text.slice(1, -1).split(",").map(Number), encode: (pair) => "(" + pair.join() + ")" },
  });
  export const frames = k.table("frames", {
    id: k.integer().autoIncrement(),
    hiveId: k.integer().references(() => hives.id),
    serial: k.int64().nullable(), grams: k.real().nullable(), capped: k.boolean().default(false), photo: k.blob().nullable(),
    takenAt: k.dateTime().nullable(), seenAt: k.dateTime({ storage: "unix" }).nullable(),
    tags: k.json().nullable(), facts: k.jsonb().nullable(), tag: k.uuid().nullable(), lasts: k.interval().nullable(),
    price: k.decimal({ precision: 9, scale: 2 }).nullable(), place: point().nullable(),
    twice: k.integer().generatedAs(k.ddl\`hive_id * 2\`),
  });
  export const hives = k.table("hives", { id: k.integer().autoIncrement(), name: k.text().unique(), ${more} });
  export const app = k.schema({ frames, hives }, { dialects: ${JSON.stringify(dialects)} });`;

const UUID = "0b0e6f0a-52b1-4c3e-9d0e-1f2a3b4c5d6e";
const ROWS = `
  WITH RECURSIVE n(i) AS (VALUES (1) UNION ALL SELECT i + 1 FROM n WHERE i < 6001) INSERT INTO hives (name) SELECT 'h' || i FROM n;
  DELETE FROM hives WHERE id = 6001;
  INSERT INTO frames (hive_id) VALUES (1);
  INSERT INTO frames VALUES (7, 2, 9007199254740993, 0.1, 1, x'00ff', '2031-03-10 12:00:00.123', 1700000000,
    '[12345678901234567890]', jsonb('{"a":null}'), '${UUID}', 90500, -1205, '1 2.5')`;

describe("the keelson command on PostgreSQL", () => {
  const context = withPostgres();
  let original;

  before(() => {
    original = new CommandProject({ "src/schema.ts": schemaOf(["sqlite"]) });
    original.keelson("migration new init");
    original.write({ "src/schema.ts": schemaOf(["sqlite", "postgres"]) });
    assert.match(original.keelson("migration new postgres"), /The history on PostgreSQL begins here/);
    original.keelson("migration up app.db");
    original.query(ROWS);
  });

  /** A project and an empty database, whose URL has a password that nothing may print. */
  async function started(files) {
    const project = new CommandProject(files ?? {});
    for (const name of files ? [] : ["src", "app.db"])
      cpSync(original.path(name), project.path(name), { recursive: true });
    const { name, url: plain } = await context.database();
    const raw = await context.server.connect(name);
    context.keep({ close: () => raw.end() });
    const url = plain.replace("@", ":hunter2@");
    const keelson = (line, exitCode) => {
      const output = project.keelson(line.replace("URL", url), exitCode);
      assert.doesNotMatch(JSON.stringify(output), /hunter2/);
      return output;
    };
    const rows = async (text) => (await raw.query({ text, rowMode: "array" })).rows;
    const objects = () => rows("SELECT relname FROM pg_class WHERE oid >= 16384 AND relkind IN ('r', 'S', 'v')");
    return { project, raw, url, keelson, rows, objects };
  }

  it("copies every kind of value, the counters and the journal", async () => {
    const { project, keelson, rows } = await started();
    const before = project.files();
    assert.deepEqual(keelson("copy app.db URL --json"), {
      rows: 6002,
      tables: [
        { name: "frames", rows: 2 },
        { name: "hives", rows: 6000 },
      ],
      leftOut: [],
    });
    assert.deepEqual(project.files(), before);
    const columns =
      "serial, grams, capped, photo, taken_at, seen_at, tags::text, facts, tag, lasts::text, price, place::text, twice";
    assert.deepEqual(await rows(`SELECT ${columns} FROM frames ORDER BY id`), [
      [null, null, false, ...Array(9).fill(null), "2"],
      [
        ...["9007199254740993", 0.1, true, Buffer.from([0, 255]), new Date("2031-03-10T12:00:00.123Z"), "1700000000"],
        ...["[12345678901234567890]", { a: null }, UUID, "00:01:30.5", "-12.05", "(1,2.5)", "4"],
      ],
    ]);
    assert.deepEqual(await rows("INSERT INTO hives (name) VALUES ('new') RETURNING id"), [["6002"]]);
    assert.match(keelson("migration status URL --check"), /applied {2}0002_postgres.*\n.* is up to date/);
    assert.match(keelson("verify URL"), /matches the schema/);
    assert.match(keelson("copy app.db URL", 1), /already holds rows, in frames/);
  });

  it("leaves nothing behind when a copy fails", async () => {
    const { project, keelson, objects } = await started();
    for (const [sql, message] of [
      [
        "UPDATE hives SET name = 'a' || char(0) WHERE id = 5999",
        /Row 5999 of hives cannot be copied: hives\.name holds a NUL/,
      ],
      [
        "UPDATE frames SET serial = 'many' WHERE id = 7",
        /Row 2 of frames cannot be copied: frames\.serial holds a string/,
      ],
      ["UPDATE frames SET tags = '{' WHERE id = 7", /One of rows 1 to 2 of frames cannot be copied: .*json/],
      [
        "PRAGMA foreign_keys = OFF; DELETE FROM hives WHERE id = 2",
        /A row of frames refers to one that is not there.*\(2\)/,
      ],
      [
        "CREATE TABLE old (x); INSERT INTO old VALUES (1); ALTER TABLE hives ADD y DEFAULT 1",
        /data in hives\.y, old\. .*--partial/,
      ],
    ]) {
      cpSync(original.path("app.db"), project.path("app.db"));
      project.query(sql);
      assert.match(keelson("copy app.db URL", 1), new RegExp(`${message.source}.*\nNothing was copied`));
      assert.deepEqual(await objects(), []);
    }
    assert.match(keelson("copy app.db URL --partial"), /Copied 6,002 rows[^]*Left behind: hives\.y, old/);
  });

  it("copies into tables that are there, without firing their triggers, once the file is up to date", async () => {
    const { project, raw, keelson, rows } = await started();
    project.write({ "src/schema.ts": schemaOf(["sqlite", "postgres"], "note: k.text().default('')") });
    assert.match(keelson("copy app.db URL", 1), /No step holds the schema/);
    keelson("migration new notes");
    assert.match(keelson("copy app.db URL", 1), /has yet to have 0003_notes/);
    keelson("migration up app.db");
    keelson("migration up URL");
    await raw.query(`CREATE FUNCTION no() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'fired'; END $$;
      CREATE TRIGGER no BEFORE INSERT ON hives FOR EACH ROW EXECUTE FUNCTION no()`);
    keelson("copy app.db URL");
    await assert.rejects(rows("INSERT INTO hives (name) VALUES ('new')"), /fired/);
  });

  it("never prints a password, whatever is wrong", async () => {
    const { url, keelson } = await started();
    assert.match(keelson("copy URL app.db", 2), /copy takes a SQLite file, and then a URL/);
    assert.match(keelson(`copy app.db ${url}_missing`, 2), /Cannot connect to PostgreSQL database .* does not exist/);
    assert.match(keelson(`verify ${url.replace("postgres:", "postgre:")}`, 2), /a URL that starts with postgres/);
    assert.match(keelson("pull URL --json", 2).error, /has no tables/);
    assert.match(keelson("migration baseline URL", 1), /is empty, so it needs no baseline/);
  });

  it("does not print the password of the database that a project starts from", async () => {
    const { raw, keelson } = await started({});
    await raw.query("CREATE TABLE moorings (id integer PRIMARY KEY)");
    assert.match(keelson("init --from URL"), /schema\.ts/);
  });

  it("moves a sequence that a default uses, although no column owns it", async () => {
    const table = "CREATE TABLE tickets (n BIGINT NOT NULL";
    const { project, keelson, rows } = await started({
      "src/schema.ts": `import { ddl, schema, variants } from "keelson";
        const postgres = ddl\`CREATE SEQUENCE "Next"; ${table} DEFAULT nextval('"Next"'))\`;
        export const app = schema({ all: variants({ sqlite: ddl\`${table})\`, postgres }) }, { dialects: ["sqlite", "postgres"] });`,
    });
    project.query(`${table}); INSERT INTO tickets VALUES (41), (7)`);
    keelson("copy app.db URL");
    assert.deepEqual(await rows("INSERT INTO tickets DEFAULT VALUES RETURNING n"), [["42"]]);
  });

  it("writes, checks, rehearses and runs the steps of a schema for PostgreSQL only", async () => {
    const { project, raw, keelson, rows, objects } = await started({ "src/schema.ts": schemaOf(["postgres"]) });
    keelson("migration new init");
    assert.match(keelson("migration up app.db", 2), /The schema is not for SQLite/);
    assert.match(keelson("migration check"), /The steps hold every change[^]*not run on PostgreSQL/);
    assert.match(keelson("migration up URL --dry-run"), /CREATE TABLE "hives"/);
    assert.deepEqual(await objects(), []);
    assert.match(keelson("migration up URL"), /Applied 0001_init\nPostgreSQL database "test\d+" is at step 0001_init/);
    await raw.query("INSERT INTO hives (name) VALUES ('north')");

    project.write({ "src/schema.ts": schemaOf(["postgres"], "slug: k.text().check(k.ddl`slug <> ''`)") });
    assert.match(keelson("migration check", 1), /changes that no step holds/);
    keelson("migration new slugs --data");
    const step = "src/migrations/0002_slugs.ts";
    project.edit(
      step,
      /\/\/ (await db\.run\(sql`)UPDATE …`\);\s*throw .*/,
      "$1UPDATE hives SET slug = upper(name) WHERE true`);",
    );
    assert.deepEqual(project.tspc(), { status: 0, output: "" });
    assert.match(keelson("migration check --postgres URL"), /The steps give the schema/);
    assert.match(
      keelson("migration up URL --dry-run"),
      /^-- Step 0002_slugs\nALTER TABLE "hives" ADD COLUMN "slug" text;\n-- The step's own code/,
    );
    assert.match(keelson("migration status URL --check", 1), /1 step is pending/);
    keelson("migration up URL");
    assert.deepEqual(await rows("SELECT slug FROM hives"), [["NORTH"]]);

    await raw.query(
      "ALTER TABLE frames ALTER price TYPE numeric(9, 1), DROP CONSTRAINT frames_hive_id_fkey, ALTER capped SET DEFAULT true",
    );
    assert.deepEqual(
      keelson("verify URL --json", 1).differences.map(({ message, breaking }) => [message, breaking]),
      [
        ["frames.price is numeric(9,1), but is declared NUMERIC(9, 2).", true],
        ["Column frames.capped defaults to false in the schema, but defaults to true in the database.", false],
        ["Table frames lacks FOREIGN KEY (hive_id) REFERENCES hives(id).", false],
      ],
    );
  });

  it("pulls a schema that builds, matches its database, and creates an equal one", async () => {
    const { project, raw, keelson } = await started({});
    await raw.query(`
      CREATE TYPE mood AS ENUM ('calm', 'wild');
      CREATE TABLE keepers (id serial PRIMARY KEY, email varchar(80) NOT NULL UNIQUE, mood mood NOT NULL DEFAULT 'calm',
        joined timestamptz NOT NULL DEFAULT now(), born date, "Nick name" text, boss_id int REFERENCES keepers ON DELETE SET NULL);
      COMMENT ON COLUMN keepers.email IS 'In lower case.';
      CREATE TABLE jars (keeper_id int NOT NULL REFERENCES keepers, lot bigint NOT NULL, n bigint GENERATED ALWAYS AS (lot * 2) STORED,
        price numeric(7, 2) DEFAULT 1.5 CHECK (price > 0), tag uuid, facts jsonb NOT NULL DEFAULT '{}', ticket bigserial,
        PRIMARY KEY (keeper_id, lot), CONSTRAINT positive CHECK (lot > 0));
      CREATE TABLE codes (id bigint PRIMARY KEY);
      CREATE TABLE lists (id serial PRIMARY KEY, words text[] NOT NULL);
      CREATE INDEX by_price ON jars (price, lot DESC) WHERE tag IS NULL;
      CREATE UNIQUE INDEX by_email ON keepers (lower(email));
      CREATE INDEX by_facts ON jars USING gin (facts);
      CREATE VIEW dear AS SELECT keeper_id, price FROM jars WHERE price > 10;
      CREATE FUNCTION touch() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN NEW.joined = now(); RETURN NEW; END $$;
      CREATE TRIGGER touched BEFORE UPDATE ON keepers FOR EACH ROW EXECUTE FUNCTION touch();
      INSERT INTO codes VALUES (9007199254740993)`);
    const { source, warnings } = keelson("pull URL --json");
    assert.deepEqual(warnings, ["The table lists is kept as SQL, because table() has no kind for one of its columns."]);
    for (const line of [
      '/** In lower case. */\n    email: text().sqlType("VARCHAR(80)").unique(),',
      'mood: textEnum(["calm", "wild"]).sqlType("mood").default("calm"),',
      'id: int64().sqlType("BIGINT").primaryKey(),',
      '{ onDelete: "set null", name: "boss", as: "keepersByBoss" }',
    ])
      assert.ok(source.includes(line), `${line}\n${source}`);
    project.write({ "src/schema.ts": source });
    assert.deepEqual(project.tspc(), { status: 0, output: "" }, source);
    assert.match(keelson("verify URL"), /matches the schema/);
    keelson("migration new init");
    keelson("migration baseline URL");
    keelson("migration check --postgres URL");

    const other = await started({});
    for (const sql of keelson("schema --json")) await other.raw.query(sql);
    await other.raw.query(
      "INSERT INTO codes VALUES (9007199254740993); COMMENT ON COLUMN keepers.email IS 'In lower case.'",
    );
    const lines = (text) => text.split(/[\s,]+/).sort();
    assert.deepEqual(lines(other.keelson("pull URL --json").source), lines(source));
  });
});
