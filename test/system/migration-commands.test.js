import assert from "node:assert/strict";
import { copyFileSync, cpSync, rmSync } from "node:fs";
import Database from "better-sqlite3";
import { CommandProject, schemaWith } from "../migrations/project.js";

const SECOND = "weight: integer(), lot: text()";

describe("the keelson command", () => {
  let original;

  before(() => {
    original = new CommandProject({ "src/schema.ts": schemaWith("grams: integer()") });
    original.keelson("migration new init");
    assert.match(original.keelson("migration up app.db"), /Applied 0001_init\napp\.db was created/);
    original.query("INSERT INTO jars (grams) VALUES (250)");
    original.write({ "src/schema.ts": schemaWith(SECOND) });
    original.keelson("migration new lots --rename jars.grams=weight --fill jars.lot='A'||id");
  });

  /** Two steps, and a database that has had the first. */
  function started() {
    const project = new CommandProject({});
    for (const name of ["src", "app.db"]) cpSync(original.path(name), project.path(name), { recursive: true });
    return project;
  }

  it("runs a step's source, and not the JavaScript that an earlier build has left beside it", () => {
    const project = started();
    const step = "src/migrations/0002_lots";
    project.write({ [`${step}.js`]: 'throw new Error("The old build was loaded.");' });
    assert.match(project.keelson("migration up app.db"), /Applied 0002_lots/);
  });

  it("has help with examples for each command", () => {
    const project = new CommandProject({});
    const steps = ["new", "check", "status", "up", "down", "baseline", "import"].map((name) => `migration ${name}`);
    for (const command of [...steps, "verify", "schema", "pull"])
      assert.match(project.keelson(`${command} --help`), new RegExp(`Examples:\n {2}keelson ${command}`));
    assert.match(project.keelson("migraton", 2), /Did you mean migration/);
    assert.match(project.keelson("verify", 2), /missing required argument 'database'/);
  });

  it("writes steps that build, and that open runs without loading the parser", () => {
    const project = started();
    project.write({
      "src/main.ts": `
        import { open } from "keelson";
        import { sqlite } from "keelson/better-sqlite3";
        import { migrations } from "./migrations/index.js";
        import { app, sql } from "./schema.js";
        const db = await open(app, sqlite("app.db"), { migrations });
        console.log(JSON.stringify(await db.all(sql\`SELECT * FROM jars\`)));`,
      "loaded.cjs":
        'process.on("exit", () => console.log(Object.keys(require.cache).filter((path) => /analyzer/.test(path))));',
    });
    assert.deepEqual(project.tspc(), { status: 0, output: "" });
    for (let run = 0; run < 2; run++)
      assert.equal(
        project.node("-r", "./loaded.cjs", "out/src/main.js").output,
        '[{"id":1,"weight":250,"lot":"A1"}]\n[]',
      );
    assert.match(project.keelson("migration status app.db --check"), /app\.db is up to date/);
  });

  it("shows what is pending and its SQL, and then goes up and down", () => {
    const project = started();
    const before = project.files();
    const { at, steps } = project.keelson("migration status app.db --check --json", 1);
    assert.deepEqual([at, steps.map(({ state }) => state)], ["0001_init", ["applied", "pending"]]);
    const sql = project.keelson("migration up app.db --dry-run");
    assert.deepEqual(project.files(), before);
    copyFileSync(project.path("app.db"), project.path("copy.db"));
    project.query(sql, "copy.db");
    assert.deepEqual(project.keelson("migration up app.db --json"), {
      steps: ["0002_lots"],
      at: "0002_lots",
      created: false,
    });
    for (const file of ["app.db", "copy.db"])
      assert.deepEqual(project.query("SELECT * FROM jars", file), [[1, 250, "A1"]]);
    assert.match(project.keelson("migration down app.db", 1), /would drop the values of jars\.lot.*--allow-drop/);
    assert.match(project.keelson("migration down app.db --to init --allow-drop"), /Undid 0002_lots/);
    assert.deepEqual(project.query("SELECT id, grams FROM jars"), [[1, 250]]);
  });

  it("shows progress on a long step", () => {
    const project = started();
    project.query(
      "WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 59999) INSERT INTO jars (grams) SELECT i FROM n",
    );
    assert.match(project.keelson("migration up app.db"), /0002_lots: rebuild table jars, 0 of 60,000 rows/);
  });

  it("verifies and pulls a database, and never makes or changes a file", () => {
    const project = started();
    project.write({
      "notes.txt": "These are not the bytes of a database.",
      "cut.db": project.read("app.db").slice(0, 200),
    });
    project.query(project.keelson("schema"), "good.db");
    // What a crash leaves: a commit that is only in the log.
    const writer = new Database(project.path("app.db")).exec("CREATE TABLE late (a)");
    for (const suffix of ["", "-wal"])
      copyFileSync(project.path(`app.db${suffix}`), project.path(`crashed.db${suffix}`));
    writer.close();
    const before = project.files();
    assert.match(project.keelson("verify good.db"), /good\.db matches the schema/);
    const { differences } = project.keelson("verify app.db --json", 1);
    assert.deepEqual(
      differences.map(({ object, column, breaking }) => [object, column, breaking]),
      [
        ["jars", "weight", true],
        ["jars", "lot", true],
        ["jars", "grams", true],
        ["late", undefined, false],
      ],
    );
    assert.match(project.keelson("verify crashed.db", 1), /Table late is not in the schema/);
    assert.match(project.keelson("verify none.db --json", 2).error, /There is no file "none\.db"/);
    assert.match(project.keelson("verify notes.txt", 2), /"notes\.txt" is not a SQLite database/);
    assert.match(project.keelson("migration up notes.txt", 2), /"notes\.txt" is not a SQLite database/);
    assert.match(project.keelson("verify cut.db", 2), /Cannot read "cut\.db"/);
    assert.match(project.keelson("verify src", 2), /is a folder/);
    assert.match(project.keelson("pull crashed.db"), /export const late = table/);
    assert.doesNotMatch(project.keelson("pull app.db --json").source, /keelson_migrations/);
    assert.match(project.keelson("pull none.db", 2), /There is no file/);
    assert.match(project.keelson("pull notes.txt", 2), /is not a SQLite database/);
    assert.deepEqual(project.files(), before);
  });

  it("writes nothing if nothing has changed, if it would have to ask, or if the schema has an error", () => {
    const project = started();
    const before = project.files("src/migrations");
    assert.match(project.keelson("migration new again"), /no changes/);
    project.write({ "src/schema.ts": schemaWith("weight: integer()") });
    assert.match(project.keelson("migration new less", 1), /would drop the column jars\.lot/);
    assert.match(project.keelson("migration new ../up --allow-drop", 2), /cannot name a step/);
    project.write({ "src/schema.ts": schemaWith("weight: integer( lot: text()") });
    assert.match(
      project.keelson("migration new broken --allow-drop", 2),
      /The schema has errors:\n {2}src\/schema\.ts:3/,
    );
    assert.deepEqual(project.files("src/migrations"), before);
  });

  it("checks that the steps hold every change, and that they give the schema", () => {
    const project = started();
    assert.match(project.keelson("migration check"), /The steps give the schema/);
    project.edit(
      "src/migrations/0002_lots.ts",
      "up: (m) => [",
      'up: (m) => [m.sql("CREATE INDEX stray ON jars (id)"),',
    );
    project.write({ "src/schema.ts": schemaWith(`${SECOND}.default("B")`) });
    const { unwritten, problems } = project.keelson("migration check --json", 1);
    assert.deepEqual(
      [unwritten, problems],
      [["rebuild table jars: lot defaults to 'B'."], ["Index stray (ON jars (id)) is not in the schema."]],
    );
  });

  it("explains two branches, and goes on once one step is deleted", () => {
    const [project, other] = [started(), started()];
    project.write({ "src/schema.ts": schemaWith(`${SECOND}, a: text().nullable()`) });
    other.write({ "src/schema.ts": schemaWith(`${SECOND}, b: text().nullable()`) });
    project.keelson("migration new mine");
    other.keelson("migration new theirs");
    cpSync(other.path("src/migrations"), project.path("src/migrations"), { recursive: true });
    project.write({ "src/schema.ts": schemaWith(`${SECOND}, a: text().nullable(), b: text().nullable()`) });
    assert.match(project.keelson("migration check", 1), /0003_mine and 0003_theirs both follow step 0002_lots/);
    for (const ending of [".ts", ".snapshot.ts"]) rmSync(project.path(`src/migrations/0003_mine${ending}`));
    assert.deepEqual(project.keelson("migration new mine --json").operations, ["add column jars.a"]);
    project.keelson("migration check");
  });

  it("refuses a damaged or missing snapshot, and an index that is not its own", () => {
    const path = "src/migrations/0002_lots.snapshot.ts";
    for (const [damage, message] of [
      [
        (project) => project.write({ [path]: project.read(path).slice(0, 300) }),
        /0002_lots\.snapshot\.ts is damaged: it does not parse/,
      ],
      [(project) => project.edit(path, '"lot" TEXT', '"lot" BLOB'), /is damaged: its contents do not match its digest/],
      [(project) => project.edit(path, "format: 1", "format: 7"), /has format 7/],
      [(project) => rmSync(project.path(path)), /0002_lots\.ts has lost its snapshot/],
      [
        (project) => project.write({ "src/migrations/index.ts": "export const migrations = [];" }),
        /index\.ts was not written by keelson/,
      ],
      [(project) => project.write({ "src/migrations/0003_next.ts": "// Mine." }), /0003_next\.ts/],
    ]) {
      const project = started();
      project.write({ "src/schema.ts": schemaWith(`${SECOND}.nullable()`) });
      damage(project);
      const before = project.files("src/migrations");
      assert.match(project.keelson("migration new next", 2), message);
      assert.deepEqual(project.files("src/migrations"), before);
    }
  });

  it("types a step's queries and a test's rows by their own version, however the schema moves on", () => {
    const project = started();
    project.write({ "src/schema.ts": schemaWith("weight: integer(), batch: text(), sealed: boolean()") });
    project.keelson("migration new seal --data --rename jars.lot=batch");
    const step = "src/migrations/0003_seal.ts";
    project.edit(
      step,
      /\/\/ await db.run\(sql.*\n.*/,
      "await db.run(sql`UPDATE jars SET sealed = ${true} WHERE batch LIKE 'A%'`);",
    );
    project.write({ "src/schema.ts": schemaWith("") });
    project.keelson("migration new bare --allow-drop");
    project.write({
      "src/main.ts": `
        import { open, type Queryable, schema, tablesAt } from "keelson";
        import { sqlite } from "keelson/better-sqlite3";
        import { openAt } from "keelson/testing";
        import snapshot from "./migrations/0003_seal.snapshot.js";
        import { migrations } from "./migrations/index.js";
        import { app } from "./schema.js";
        const old = await openAt(app, migrations, "0001_init");
        await old.insert({ jars: [{ grams: 1 }] });
        const sealed = await old.migrateTo("0003_seal");
        const rows: { id: number; batch: string; sealed: boolean }[] = await sealed.rows("jars");
        const flags: boolean[] = await sealed.db.all(schema(tablesAt(snapshot)).sql\`SELECT sealed FROM jars\`.scalars());
        console.log(JSON.stringify([rows, flags]));
        await open(app, sqlite("app.db"), { migrations, beforeOpen: (db): Queryable<typeof app> => db });
        export const mistakes = () => [
          // @ts-expect-error -- it is grams in that version
          old.insert({ jars: [{ weight: 1 }] }),
          // @ts-expect-error -- grams is required
          old.insert({ jars: [{}] }),
          // @ts-expect-error -- there is no such step
          old.migrateTo("0009_more"),
        ];`,
    });
    assert.deepEqual(project.tspc(), { status: 0, output: "" });
    assert.equal(project.node("out/src/main.js").output, '[[{"id":1,"weight":1,"batch":"A1","sealed":true}],[true]]');
    project.keelson("migration status app.db --check");

    project.edit(step, "${true}", "${false}");
    assert.match(project.keelson("migration status app.db", 1), /Step 0003_seal has changed since it was applied/);
    project.edit(step, "batch LIKE", "lot LIKE");
    assert.match(project.tspc().output, /0003_seal\.ts.*There is no column "lot"/);
    assert.match(project.node("out/src/main.js").output, /Step 0003_seal failed at "move data"/);
  });

  it("takes a flag where there are several schemas", () => {
    const project = started();
    project.write({ "src/old/archive.ts": schemaWith("").replaceAll("jars", "pots") });
    assert.match(project.keelson("schema", 2), /several schemas[^]*--schema src\/old\/archive\.ts#app/);
    assert.match(
      project.keelson("migration new init --schema src/old/archive.ts"),
      /src\/old\/migrations\/0001_init\.ts/,
    );
  });

  it("marks a baseline", () => {
    const project = started();
    project.query("DROP TABLE keelson_migrations");
    assert.match(project.keelson("migration up app.db", 1), /no record of any step/);
    assert.match(project.keelson("migration baseline app.db --to 2", 1), /is not at step 0002_lots/);
    assert.match(project.keelson("migration baseline app.db"), /is at step 0001_init/);
    assert.deepEqual(project.keelson("migration up app.db --json").steps, ["0002_lots"]);
  });

  it("runs a folder of .sql files, and turns it into steps that a database has already had", () => {
    const project = new CommandProject({
      "schema.ts": schemaWith("filledAt: dateTime({ storage: 'unix' })"),
      "migrations/1_jars.sql": "CREATE TABLE jars (id INTEGER PRIMARY KEY AUTOINCREMENT); -- `${x}` \\",
      "migrations/2_dates.sql": "ALTER TABLE jars ADD filled_at INTEGER NOT NULL;\r\nINSERT INTO jars VALUES (1, 60);",
    });
    project.keelson("migration up app.db");
    project.keelson("migration check");
    assert.match(project.keelson("migration new more", 2), /keelson migration import migrations/);
    project.keelson("migration import migrations");
    project.edit("schema.ts", "'unix'", "'iso'");
    project.keelson("migration new iso");
    assert.deepEqual(project.keelson("migration up app.db --json").steps, ["0003_iso"]);
    assert.deepEqual(project.query("SELECT * FROM jars"), [[1, "1970-01-01T00:01:00.000Z"]]);
    assert.deepEqual(project.tspc(), { status: 0, output: "" });
  });
});
