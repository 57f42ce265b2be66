import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import Sqlite from "better-sqlite3";
import * as esbuild from "esbuild";
import { keelson } from "keelson/bundler";
import { errorCodes, KEELSON, watching } from "../support/commands.js";
import { Editor } from "../support/editor.js";
import { startPostgres } from "../support/postgres.js";
import { Project } from "../support/project.js";

const STEPS = {
  "db/1_hives.sql":
    "-- +goose Up\nCREATE TABLE hives (id integer PRIMARY KEY, nick text);\n-- +goose Down\nDROP TABLE hives;",
  "db/2_names.up.sql":
    "\uFEFFALTER TABLE hives RENAME nick TO name;\r\nALTER TABLE hives ADD frames integer NOT NULL DEFAULT 8;",
  "db/2_names.down.sql": "ALTER TABLE hives DROP frames;",
  "db/10_view/migration.sql": "CREATE VIEW full_hives AS SELECT name FROM hives WHERE frames > 5;",
};
/** What the team's own tool runs. */
const UP = [
  "CREATE TABLE hives (id integer PRIMARY KEY, nick text);",
  STEPS["db/2_names.up.sql"].slice(1),
  STEPS["db/10_view/migration.sql"],
].join("\n");

const filesFor = (dialect, path = "db") => ({
  ...STEPS,
  "src/schema.ts": `import { ddlFiles, schema } from "keelson";
export const tables = ddlFiles(${JSON.stringify(path)});
export const app = schema({ tables }, { dialects: ["${dialect}"] });
export const { sql } = app;`,
  "src/main.ts": `import { open } from "keelson";
import { ${dialect} } from "keelson/${dialect === "sqlite" ? "better-sqlite3" : "pg"}";
import { app, sql } from "./schema.js";
declare const process: { argv: string[] };
const db = await open(app, ${dialect}(process.argv[2]!));
await db.run(sql\`DELETE FROM hives WHERE TRUE\`);
const seen: unknown[] = [];
for await (const rows of db.watch(sql\`SELECT name FROM full_hives\`)) {
  if (seen.push(rows) === 2) break;
  await db.run(sql\`INSERT INTO hives (id, name) VALUES (1, \${"Ada"})\`);
}
const rows: { name: string | null; frames: number }[] = await db.all(sql\`SELECT name, frames FROM hives\`);
console.log(JSON.stringify([...seen, rows]));
await db.close();`,
});
const PRINTED = JSON.stringify([[], [{ name: "Ada" }], [{ name: "Ada", frames: 8 }]]);
const DROP = { "db/11_drop.sql": "DROP VIEW full_hives;" };
const UNKNOWN_TABLE = 91003;

describe("ddlFiles()", () => {
  let server;
  before(async () => void (server = await startPostgres()));
  after(() => server?.stop());

  const databases = {
    sqlite: (project) => (new Sqlite(project.path("app.db")).exec(UP).close(), "app.db"),
    async postgres() {
      const name = await server.createDatabase();
      const client = await server.connect(name);
      await client.query(UP).finally(() => client.end());
      return server.urlOf(name);
    },
  };

  for (const [dialect, migrate] of Object.entries(databases))
    it(`checks and runs templates on ${dialect}, unbuilt, and built without the files`, async () => {
      const project = new Project(filesFor(dialect));
      const database = await migrate(project);
      assert.equal(project.tsx("src/main.ts", database).output, PRINTED);
      assert.deepEqual(project.tspc(), { status: 0, output: "" });
      rmSync(project.path("db"), { recursive: true });
      assert.equal(project.node("out/src/main.js", database).output, PRINTED);
    });

  it("names the file and line of a mistake, and a path that is not there", () => {
    const project = new Project({
      ...filesFor("postgres"),
      "db/3.sql": "-- migrate:up\n\nALTER TABLE hivs ADD a int;",
    });
    assert.match(
      project.node(KEELSON, "check").output,
      /schema\.ts:2:.*db\/3\.sql:3:13: .*"hivs".*Did you mean "hives"/,
    );
    project.write(filesFor("postgres", "bd"));
    assert.match(project.node(KEELSON, "check").output, /schema\.ts:2:.*ddlFiles\(\) finds no "bd" in /);
  });

  it("serves the queries of a .sql file, and is not itself taken for one", () => {
    const project = new Project({
      ...filesFor("postgres"),
      "src/tables.ts": `import { ddlFiles } from "keelson";\nexport const tables = ddlFiles("db");`,
      "src/hives.sql": "import './tables.js';\nnames: SELECT name FROM hives WHERE name ILIKE :name;",
    });
    const { status, output } = project.node(KEELSON, "generate");
    assert.equal(status, 0, output);
    assert.match(project.read("src/hives.sql.ts"), /namedQuery<\{ name: string \}>/);
  });

  it("has a new migration seen by an incremental build", () => {
    const project = new Project(filesFor("sqlite"), { incremental: true });
    assert.equal(project.tspc().status, 0);
    project.write(DROP);
    assert.equal(errorCodes(project.tspc().output)[0], UNKNOWN_TABLE);
  });

  for (const version of ["6", "7.1"])
    it(`has one seen by keelson check --watch on TypeScript ${version}`, async () => {
      const project = new Project(filesFor("sqlite"));
      if (version !== "6") project.useNative();
      const run = watching(project.folder, KEELSON, "check", "--watch");
      try {
        assert.deepEqual(errorCodes(await run.until("Watching")), []);
        project.write({
          "db/11_text.sql": "ALTER TABLE hives RENAME frames TO old; ALTER TABLE hives ADD frames text;",
        });
        assert.deepEqual(errorCodes(await run.until("Watching")), [2322]);
        project.write({ "db/11_text.sql": "" });
        assert.deepEqual(errorCodes(await run.until("Watching")), []);
      } finally {
        run.stop();
      }
    });

  it("has one seen by a bundler's next build", async () => {
    const project = new Project(filesFor("sqlite"));
    const context = await esbuild.context({
      ...{
        entryPoints: [project.path("src/main.ts")],
        bundle: true,
        write: false,
        format: "esm",
        packages: "external",
      },
      ...{ logLevel: "silent", plugins: [keelson.esbuild()] },
    });
    try {
      await context.rebuild();
      project.write(DROP);
      await assert.rejects(context.rebuild(), /full_hives/);
    } finally {
      await context.dispose();
    }
  });

  it("gives an editor its columns, with their comments", () => {
    const editor = new Editor();
    const files = filesFor("postgres");
    editor.project.write({ ...STEPS, "db/11.sql": "COMMENT ON COLUMN hives.frames IS 'Without the lid.';" });
    const at = (sql) =>
      editor.open({
        "schema.ts": files["src/schema.ts"],
        "main.ts": `import { sql } from "./schema.js";\nexport const q = sql\`${sql}\`;`,
      });
    const hover = (sql) => {
      const { displayParts, documentation } = at(sql).ask("getQuickInfoAtPosition");
      return [...displayParts, ...documentation].map(({ text }) => text).join(" ");
    };
    assert.equal(hover("SELECT fra▮mes FROM hives"), "(column) hives.frames: number Without the lid.");
    assert.equal(hover("SELECT na▮me FROM full_hives"), "(column) full_hives.name: string | null");
    const { entries } = at("SELECT h.▮ FROM hives h").ask("getCompletionsAtPosition", {});
    assert.deepEqual(entries.map(({ name }) => name).slice(0, 3), ["id", "name", "frames"]);
    for (const sql of ["SELECT na▮me FROM full_hives", "SELECT name FROM full_▮hives", "SELECT i▮d FROM hives"]) {
      assert.equal(at(sql).ask("getRenameInfo", {}).canRename, false);
      assert.equal(
        at(sql)
          .ask("findReferences")
          .flatMap(({ references }) => references).length,
        1,
      );
      assert.deepEqual(at(sql).ask("getDefinitionAndBoundSpan")?.definitions ?? [], []);
    }
  });
});
