import assert from "node:assert/strict";
import { decimal, integer, open, schema, sqlSteps, table } from "keelson";
import { postgres } from "keelson/pg";
import { CommandProject } from "../migrations/project.js";
import { withPostgres } from "../support/pg-world.js";

const ONLY = { dialects: ["postgres"] };

describe("a database that PostgreSQL's users have", () => {
  const context = withPostgres();

  async function started() {
    const project = new CommandProject({});
    const { name, url } = await context.database();
    const raw = await context.server.connect(name);
    context.keep({ close: () => raw.end() });
    const keelson = (line) => project.keelson(line.replace("URL", url));
    const rows = async (text) => (await raw.query({ text, rowMode: "array" })).rows;
    /** Writes a step to these objects, and runs it. */
    const step = (objects, flags = "", dialects = '"postgres"') => {
      project.write({
        "src/schema.ts": `import * as k from "keelson";
          ${Object.entries(objects)
            .map(([key, value]) => `export const ${key} = ${value};`)
            .join("\n")}
          export const app = k.schema({ ${Object.keys(objects)} }, { dialects: [${dialects}] });`,
      });
      keelson(`migration new step${flags}`);
      keelson("migration up URL");
    };
    return { project, raw, url, keelson, rows, step };
  }

  async function opened(app, url, options) {
    const db = await open(app, postgres(url), options);
    context.keep(db);
    return db;
  }

  it("holds a decimal that is too wide for SQLite", async () => {
    const { url } = await started();
    const sums = table("sums", { amount: decimal({ precision: 30, scale: 4 }) });
    const app = schema({ sums }, ONLY);
    const db = await opened(app, url);
    const row = { amount: "12345678901234567890123456.7891" };
    await db.run(app.insert(sums).values(row));
    assert.deepEqual(await db.all(app.select(sums)), [row]);
  });

  it("takes a script with pg_dump's guard lines as a step, and leaves such a line in a string", async () => {
    const { url, rows } = await started();
    const script =
      "--\r\n\\restrict 9fQ2\r\nCREATE TABLE public.notes AS SELECT '\n\\restrict a' AS body;\r\n\\unrestrict 9fQ2";
    await opened(schema({}, ONLY), url, { migrations: sqlSteps({ "1.sql": script }) });
    assert.deepEqual(await rows("SELECT body FROM notes"), [["\n\\restrict a"]]);
  });

  it("is refused while a NOT NULL has yet to be validated", async function () {
    const { url, raw, rows } = await started();
    if ((await rows("SHOW server_version_num"))[0][0] < 180000) this.skip();
    await raw.query(
      "CREATE TABLE jars (grams bigint); ALTER TABLE jars ADD CONSTRAINT weighed NOT NULL grams NOT VALID",
    );
    const app = schema({ jars: table("jars", { grams: integer() }) }, ONLY);
    await assert.rejects(opened(app, url), /jars\.grams may be null/);
    await raw.query("ALTER TABLE jars VALIDATE CONSTRAINT weighed");
    await opened(app, url);
  });

  it("has its types widened in the catalog alone, and its serial keys past 32 bits", async () => {
    const { raw, rows, step } = await started();
    const tables = (key, sized) => ({
      tables: `k.ddl\`CREATE TABLE "Keys" (id ${key} PRIMARY KEY); CREATE TABLE sized (${sized})\``,
    });
    step(tables("serial", "a varchar(5), b varchar(5), c numeric(4, 2), d timestamp(2)"));
    await raw.query(
      `INSERT INTO sized VALUES ('a', 'b', 1.5, '2030-01-01'); SELECT setval('"Keys_id_seq"', 2147483647)`,
    );
    const state = () => rows("SELECT pg_relation_filenode('sized'), sized::text FROM sized");
    const before = await state();
    step(tables("bigserial", "a varchar(9), b text, c numeric(9, 2), d timestamp(6)"));
    assert.deepEqual(await state(), before);
    assert.deepEqual(await rows('INSERT INTO "Keys" DEFAULT VALUES RETURNING id'), [["2147483648"]]);
    step(tables("bigserial", "a varchar(9), b text, c numeric(9, 3), d timestamp(6)"));
    assert.deepEqual(await rows("SELECT c FROM sized"), [["1.500"]]);
  });

  it("has a column retyped under views that the same step makes anew", async () => {
    const { raw, rows, step } = await started();
    const objects = (columns) => ({
      jars: `k.table("jars", { ${columns} })`,
      shelf: 'k.view("shelf", ({ select }) => select(jars))',
      top: 'k.view("top", ({ select }) => select(shelf))',
    });
    const tag = "0b0e6f0a-52b1-4c3e-9d0e-1f2a3b4c5d6e";
    step(objects("tag: k.uuid(), name: k.text()"), "", '"sqlite", "postgres"');
    await raw.query(`INSERT INTO jars VALUES ('${tag}', 'heather')`);
    step(objects("tag: k.text(), label: k.text()"), " --rename jars.name=label", '"sqlite", "postgres"');
    assert.deepEqual(await rows("SELECT tag, pg_typeof(tag)::text, label FROM top"), [[tag, "text", "heather"]]);
  });

  it("has tables in SQL that refer to each other made, verified, changed and pulled", async () => {
    const { project, keelson, rows, step } = await started();
    const tables = (more) => ({
      tables: `k.ddl\`
        CREATE TABLE yards (id int PRIMARY KEY, tags text[],
          keeper_id int CONSTRAINT kept REFERENCES "Keepers" (id) ON DELETE SET NULL DEFERRABLE INITIALLY DEFERRED UNIQUE${more});
        CREATE TABLE "Keepers" (FOREIGN KEY (yard_id) REFERENCES yards, id int PRIMARY KEY, tags text[], yard_id int,
          boss_id int REFERENCES "Keepers")\``,
    });
    const keys = async () =>
      (
        await rows(
          "SELECT conname || ' ' || pg_get_constraintdef(oid) FROM pg_constraint WHERE contype = 'f' ORDER BY 1",
        )
      ).flat();
    const wanted = [
      'Keepers_boss_id_fkey FOREIGN KEY (boss_id) REFERENCES "Keepers"(id)',
      "Keepers_yard_id_fkey FOREIGN KEY (yard_id) REFERENCES yards(id)",
      'kept FOREIGN KEY (keeper_id) REFERENCES "Keepers"(id) ON DELETE SET NULL DEFERRABLE INITIALLY DEFERRED',
    ];
    for (const more of ["", ", note text"]) {
      step(tables(more));
      assert.deepEqual(await keys(), wanted);
      assert.match(keelson("verify URL"), /matches the schema/);
    }
    project.write({ "src/schema.ts": keelson("pull URL --json").source });
    assert.match(keelson("verify URL"), /matches the schema/);
  });

  it("is pulled with its quoted enums and its aggregates", async () => {
    const { project, raw, url, keelson, rows } = await started();
    await raw.query(`CREATE TYPE "Mood" AS ENUM ('CALM', 'WILD');
      CREATE TABLE "Hive" (id int PRIMARY KEY, mood "Mood" NOT NULL DEFAULT 'CALM');
      CREATE AGGREGATE product (int) (SFUNC = int4mul, STYPE = int, INITCOND = '1', FINALFUNC = abs);
      CREATE VIEW totals AS SELECT mood, product(id) AS n FROM "Hive" GROUP BY mood`);
    project.write({
      "src/schema.ts": keelson("pull URL --json").source,
      "src/main.ts": `import { open } from "keelson";
        import { postgres } from "keelson/pg";
        import { app, hive, insert, select } from "./schema.js";
        const db = await open(app, postgres(${JSON.stringify(url)}));
        await db.run(insert(hive).values([{ id: -2, mood: "WILD" }, { id: 3, mood: "WILD" }, { id: 4 }]));
        console.log(JSON.stringify(await db.all(select(hive).where(hive.mood.eq("CALM")))));
        await db.close();`,
    });
    assert.deepEqual(project.tspc(), { status: 0, output: "" });
    assert.match(keelson("verify URL"), /matches the schema/);
    await raw.query('DROP VIEW totals; DROP AGGREGATE product (int); DROP TABLE "Hive"; DROP TYPE "Mood"');
    for (const sql of keelson("schema --json")) await raw.query(sql);
    assert.equal(project.tsx("src/main.ts").output, '[{"id":4,"mood":"CALM"}]');
    assert.deepEqual(await rows("SELECT n FROM totals ORDER BY mood"), [[4], [6]]);
  });
});
