import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { KEELSON } from "../support/commands.js";
import { ROOT } from "../support/folders.js";
import { Client } from "../support/lsp.js";
import { startPostgres } from "../support/postgres.js";
import { Project } from "../support/project.js";
import { generated, TIDES } from "../support/sql-files.js";

const schemaOf = (file, dialects) => `import { schema } from "keelson";
import * as objects from "./${file}.js";
export const app = schema(objects, { dialects: ${JSON.stringify(dialects)} });
export const { sql, select } = app;`;

const program = (file, body) => `import { open } from "keelson";
import { sqlite } from "keelson/better-sqlite3";
import { postgres } from "keelson/pg";
import * as q from "./${file}.js";
import { app, select } from "./schema.js";
declare const process: { argv: string[] };
const db = await open(app, process.argv[2] ? postgres(process.argv[2]) : sqlite(":memory:"));
const print = (value: unknown) => console.log(JSON.stringify(value));
${body}
await db.close();`;

const NATIVE = {
  "units.ts": `export const shout = { decode: (text: string) => text.toUpperCase(), encode: (text: string) => text };`,
  "hives.sql": `import './units.js';
CREATE TYPE mood AS ENUM ('calm', 'cross');
CREATE TABLE hives (
  id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  hive_name text NOT NULL UNIQUE,
  tags text[] NOT NULL DEFAULT '{}',
  mood mood,
  spec jsonb NOT NULL DEFAULT '{}',
  seen_at timestamptz NOT NULL DEFAULT now()
) WITH (fillfactor = 90);
CREATE INDEX ON hives (lower(hive_name));
CREATE FUNCTION twice(n int) RETURNS int LANGUAGE sql AS $body$ SELECT n * 2; $body$;
CREATE FUNCTION twice(n text) RETURNS text BEGIN ATOMIC SELECT n || n; END;

add: INSERT INTO hives (hive_name, tags, mood, spec, seen_at) VALUES (:name, :tags, :mood, '{"a": 1}', :seen) RETURNING id;
like(:term AS TEXT OR NULL):
  SELECT hive_name MAPPED BY shout, tags[1:id] AS first_tags, twice(id), seen_at, mood::text
  FROM hives WHERE (:term IS NULL OR hive_name ILIKE :term) AND spec ? 'a' AND $filter;
among: SELECT count(*) FROM hives WHERE id = ANY($1) AND tags @> ARRAY[$2::text];
calm: MERGE INTO hives USING (VALUES (:name::text)) AS given (name) ON hive_name = name
  WHEN MATCHED THEN UPDATE SET mood = 'calm';
moods: SELECT DISTINCT ON (mood) mood FROM hives;`,
  "schema.ts": schemaOf("hives.sql", ["postgres"]),
  "main.ts": program(
    "hives.sql",
    `print(await db.all(q.add({ name: "Ada", tags: ["a", "b"], mood: "cross", seen: new Date(5) })));
const [row] = await db.all(q.like({ term: "a%", filter: app.sql.expr\`TRUE\` }));
const typed: { hiveName: string; firstTags: (string | null)[] | null; seenAt: Date } = row!;
print(typed);
print(await db.all(q.among([1, 2], "b")));
await db.run(q.calm({ name: "Ada" }));
print(await db.all(q.moods()));
void select;`,
  ),
};

const PORTABLE = (dialects, more) => ({
  "model.ts": TIDES["model.ts"],
  "log.sql": `import './model.js';
CREATE TABLE "Log" (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  [Port] VARCHAR(20) NOT NULL,
  phase ENUM(Phase),
  height_cm REAL MAPPED BY metres AS height,
  is_sure BOOLEAN NOT NULL DEFAULT TRUE,
  read_at DATETIME NOT NULL,
  UNIQUE ([Port])
);
CREATE VIEW sure AS SELECT id, height_cm, read_at FROM "Log" WHERE is_sure;
add: INSERT INTO "Log" $rows ON CONFLICT ("Port") DO NOTHING;
since: SELECT * FROM "Log" WHERE read_at >= :day AND id IN :ids ORDER BY $order;
high(:least MAPPED BY metres): SELECT height_cm, read_at, id + 1 AS next FROM sure WHERE height_cm > :least;
${more}`,
  "schema.ts": schemaOf("log.sql", dialects),
  "main.ts": program(
    "log.sql",
    `await db.run(q.add({ rows: [{ port: "Cádiz", phase: 1, height: { metres: 3.5 }, readAt: new Date(5000) }] }));
print(await db.all(q.since({ day: new Date(0), ids: [1], order: q.log.id.asc() })));
print(await db.all(select(q.log)));
print(await db.all(q.high({ least: { metres: 3 } })));`,
  ),
});

const ROW = { id: 1, port: "Cádiz", phase: 1, height: { metres: 3.5 }, isSure: true, readAt: new Date(5000) };
const PRINTED = [[ROW], [ROW], [{ height: ROW.height, readAt: ROW.readAt, next: 2 }]];
const lines = (values) => values.map((value) => JSON.stringify(value)).join("\n");

describe(".sql files on PostgreSQL", () => {
  let server;
  before(async () => void (server = await startPostgres()));
  after(() => server?.stop());

  function built(files) {
    const project = new Project(files);
    const said = ["generate", "build"].map((command) => project.node(KEELSON, command));
    for (const { status, output } of said) assert.equal(status, 0, output);
    return { project, said: said[0].output };
  }
  const onServer = async (project) => project.node("out/main.js", server.urlOf(await server.createDatabase())).output;

  it("hold the server's own SQL, and run their queries on it", async () => {
    const like = { hiveName: "ADA", firstTags: ["a"], twiceId: 2, seenAt: new Date(5), moodText: "cross" };
    assert.equal(await onServer(built(NATIVE).project), lines([[{ id: 1 }], like, [{ count: 1 }], [{ mood: "calm" }]]));
  });

  it("keep tables that SQLite can read as declarations, and query them in the server's SQL", async () => {
    const more = `CREATE TABLE visits (id INTEGER PRIMARY KEY, at timestamptz NOT NULL, fee NUMERIC(6, 2), key UUID);
visit: INSERT INTO visits (at, fee) VALUES (:at, 1.5) RETURNING id, at, fee::float8, key, 'a' ILIKE 'A' AS same;`;
    const files = PORTABLE(["postgres"], more);
    files["main.ts"] = files["main.ts"].replace(
      "await db.close",
      "print(await db.all(q.visit({ at: new Date(7) })));\n$&",
    );
    const visit = { id: 1, at: new Date(7), feeFloat8: 1.5, key: null, same: true };
    assert.equal(await onServer(built(files).project), lines([...PRINTED, [visit]]));
  });

  it("run on both databases of a schema, and warn of a query that only one can run", async () => {
    const { project, said } = built(
      PORTABLE(["sqlite", "postgres"], `glob: SELECT id FROM "Log" WHERE "Port" GLOB 'C*';`),
    );
    assert.match(said, /log\.sql\W+15\W.*warning.*This query cannot run on PostgreSQL/);
    assert.equal(project.node("out/main.js").output, lines(PRINTED));
    assert.equal(await onServer(project), lines(PRINTED));
  });

  it("run a stored module of format 2", async () => {
    const folder = join(ROOT, "test/fixtures/modules-2");
    const stored = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]);
    const project = new Project(Object.fromEntries(stored));
    assert.deepEqual(project.tspc(), { status: 0, output: "" });
    assert.deepEqual([project.node("out/main.js").output, await onServer(project)], [lines(PRINTED), lines(PRINTED)]);
  });

  it("keep a module of format 1 until it is generated again", () => {
    const project = new Project(PORTABLE(["sqlite"], ""));
    project.node(KEELSON, "generate");
    project.write({ "schema.ts": schemaOf("log.sql", ["sqlite", "postgres"]) });
    assert.deepEqual([project.node(KEELSON, "check").status, project.tspc().status], [0, 0]);
    assert.equal(project.node("out/main.js").output, lines(PRINTED));
    project.node(KEELSON, "generate");
    assert.match(project.read("log.sql.ts"), /^.*format 2\./);
  });

  it("are read as the server's where SQLite would take a type or a key for something else", () => {
    const exported = (columns) =>
      /const t\w* = (\w+)/.exec(
        generated({ "a.sql": `CREATE TABLE t (${columns});`, "schema.ts": schemaOf("a.sql", ["postgres"]) }).outputs[
          "a.sql.ts"
        ],
      )[1];
    const columns = ["id serial PRIMARY KEY", "id uuid PRIMARY KEY", "tags text[]", "at date DEFAULT now()", "n INT"];
    assert.deepEqual(columns.map(exported), ["ddl", "ddl", "ddl", "ddl", "table"]);
  });

  it("have each mistake at its place", () => {
    const problems = (from, to) =>
      generated({ ...NATIVE, "hives.sql": NATIVE["hives.sql"].replace(from, to) }).problems.map(
        ({ text, message }) => `«${text}» ${message}`,
      );
    assert.match(problems("(mood) mood", "(mood) moo").join("\n"), /^«moo» .*Did you mean "mood"\? \(unknown-\w+\)$/);
    assert.match(problems("lower(", "lowr(").join("\n"), /^«lowr» .*Did you mean "lower"\? \(unknown-\w+\)$/);
    assert.match(problems("$2::text", "$3::text").join("\n"), /^«\$3» The query has /);
  });

  it("have the server's functions and types in the editor", async () => {
    const project = new Project({ ...NATIVE, ...PORTABLE(["postgres"], ""), "main.ts": "", "draft.sql": "" });
    const client = await new Client(KEELSON, project.folder).start();
    try {
      const draft = (text) => client.edit("draft.sql", `import './hives.sql';\nimport './log.sql';\nq: ${text};`);
      const labels = (await draft("SELECT jsonb_▮").ask("completion")).map(({ label }) => label);
      assert.deepEqual([labels.includes("jsonb_path_query"), labels.includes("jsonb_group_array")], [true, false]);
      const { signatures } = await draft("SELECT date_trunc(▮) FROM hives").ask("signatureHelp");
      assert.ok(signatures.some(({ label }) => /^date_trunc\(\w+: text, \w+: timestamptz\): timestamptz$/.test(label)));
      assert.match((await draft("SELECT ta▮gs FROM hives").ask("hover")).contents.value, /hives\.tags: Array<string/);
      const place = async (text) => (await draft(text).ask("definition")).map((at) => client.show(at)).join();
      assert.match(await place("SELECT hive_n▮ame FROM hives"), /^hives\.sql.*hive_name/);
      assert.match(await place('SELECT read_▮at FROM "Log"'), /^log\.sql.*read_at/);
    } finally {
      await client.stop();
    }
  });
});
