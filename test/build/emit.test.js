import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { ROOT } from "../support/folders.js";
import { Project, SCHEMA } from "../support/project.js";

const MAIN = `import { open } from "keelson";
import { sqlite } from "keelson/better-sqlite3";
import { app, hive, sql } from "./schema.js";

export const frames = (least: number) => sql\`
  SELECT name,   taken_at -- for the label
  FROM frame WHERE grams >= \${least}\`;

async function main() {
  const db = await open(app, sqlite(":memory:"));
  const { id } = await db.one(sql\`INSERT INTO hive (name) VALUES (\${"north"}) RETURNING id\`);
  await db.run(sql\`INSERT INTO hive (name) VALUES ('south')\`);
  await db.run(sql\`INSERT INTO frame VALUES (NULL, \${id}, \${"brood"}, \${30}, \${true}, \${new Date(5)}, \${["a"]}, \${2n ** 60n}, \${Uint8Array.of(0)})\`);
  const results = [
    await db.all(frames(1)),
    await db.all(sql\`SELECT h.name, f.**, 1 AS __proto__ FROM \${hive} h LEFT JOIN frame f ON f.hive_id = h.id\`),
    await db.all(sql\`SELECT LIST(SELECT f.**, LIST(SELECT tags FROM frame).scalars() AS t FROM frame f) AS l FROM hive WHERE id IN \${[id]}\`),
    await db.all(sql\`SELECT f.taken_at FROM \${frames(1)} f WHERE EXISTS \${frames(2)}\`.scalars()),
  ];
  console.dir(results, { depth: null });
}
void main();
`;

/** Prints, at exit, how many of the analyzer's files were loaded. */
const WATCH_LOADS =
  'process.on("exit", () => console.log("analyzer files:", Object.keys(require.cache).filter((name) => name.includes("analyzer")).length));';

describe("emitted code", () => {
  let project, expected;
  before(() => {
    project = new Project(
      { "schema.ts": SCHEMA, "main.ts": MAIN, "loads.cjs": WATCH_LOADS },
      { declaration: true, sourceMap: true },
    );
    assert.deepEqual(project.tspc(), { status: 0, output: "" });
    expected = project.node("out/main.js");
  });

  it("gives the same results as source that no transformer saw", () => {
    assert.match(
      expected.output,
      /takenAt: 1970-01-01T00:00:00\.005Z[^]*serial: 1152921504606846976n[^]*f: null[^]*t: \[ \[ 'a' \] \]/,
    );
    assert.deepEqual(project.tsx("main.ts"), expected);
  });

  it("loads nothing of PostgreSQL's where a template for SQLite is planned at run time", () => {
    const own = new Project({
      "main.cjs": `const { ddl, open, schema } = require("keelson");
        const app = schema({ tables: ddl\`CREATE TABLE t (a INT)\` });
        open(app, require("keelson/better-sqlite3").sqlite(":memory:")).then(async (db) => {
          await db.all(app.sql\`SELECT a FROM t\`);
          const loaded = (part) => Object.keys(require.cache).some((name) => name.includes(part));
          console.log(loaded("analyzer/dialects/sqlite"), loaded("dialects/postgres"));
        });`,
    });
    assert.equal(own.node("main.cjs").output, "true false");
  });

  it("can be traced by the compiler", () => {
    assert.deepEqual(project.tspc("--noEmit", "--generateTrace", "trace"), { status: 0, output: "" });
    assert.match(project.read("trace/types.json"), /takenAt/);
  });

  it("holds finished SQL and no template, and loads no parser", () => {
    const code = project.read("out/main.js") + project.read("out/schema.js");
    assert.doesNotMatch(code, /`|for the label/);
    assert.match(code, /"SELECT name, taken_at FROM frame WHERE grams >= \?"/);
    assert.match(code, /CREATE TABLE \\"frame\\"/);
    assert.match(project.node("-r", "./loads.cjs", "out/main.js").output, /analyzer files: 0$/);
  });

  it("has source maps that point at the user's lines", () => {
    const lines = project.read("out/main.js").split("\n");
    const map = new TraceMap(project.read("out/main.js.map"));
    const sourceLine = (text) => {
      const line = lines.findIndex((candidate) => candidate.includes(text));
      return MAIN.split("\n")[originalPositionFor(map, { line: line + 1, column: lines[line].indexOf(text) }).line - 1];
    };
    assert.match(sourceLine("least])"), /FROM frame WHERE grams >= \$\{least\}/);
    assert.match(sourceLine("sql.compiled"), /export const frames/);
    assert.match(sourceLine("console.dir"), /console\.dir/);
  });

  it("has declarations with real row types", () => {
    assert.equal(
      project
        .read("out/main.d.ts")
        .split(/^import "/m)[0]
        .replace(/\s+/g, " ")
        .trim(),
      'export declare const frames: (least: number) => import("keelson").Statement<{ name: string; takenAt: Date | null; }>;',
    );
  });

  it("has a reader and a writer for each table that do what the interpreted ones do", () => {
    project.write({
      "codec.cjs": `const assert = require("assert");
        const { stateOf } = require("./node_modules/keelson/dist/cjs/runtime/schema.js");
        const { printedTables } = require("./node_modules/keelson/dist/cjs/runtime/tables/index.js");
        import("./out/schema.js").then(({ app }) => {
          const table = stateOf(app).declaration.tables.get("frame");
          const same = table.columns.map(() => (value) => value);
          const { reader, writer } = printedTables.get(table);
          const row = { id: 1, hiveId: 2, name: "a", grams: 3, capped: true, takenAt: 4, tags: 5, serial: 6, photo: 7 };
          assert.deepStrictEqual(reader(...same)(writer(...same)(row)), row);
          console.log(writer(...same)(row).join());
        });`,
    });
    assert.equal(project.node("codec.cjs").output, "1,2,a,3,true,4,5,6,7");
  });

  it("works as CommonJS, and under bundler resolution", () => {
    for (const [options, type] of [
      [{}, "commonjs"],
      [{ module: "esnext", moduleResolution: "bundler", verbatimModuleSyntax: true }, "module"],
    ]) {
      const other = new Project({ "schema.ts": SCHEMA, "main.ts": MAIN }, options, type);
      assert.deepEqual(other.tspc(), { status: 0, output: "" });
      assert.deepEqual(other.node("out/main.js"), expected);
    }
  });

  it("keeps the order of calls while the analyzer loads for a template that was not transformed", () => {
    project.write({
      "mixed.js": `import { open } from "keelson"; import { sqlite } from "keelson/better-sqlite3";
        import { app, sql } from "./out/schema.js";
        const db = await open(app, sqlite(":memory:"));
        const [, count] = await Promise.all([db.run(sql\`INSERT INTO hive (name) VALUES ('a')\`), db.one(sql.unsafe("SELECT count(*) FROM hive").scalars()), db.close()]);
        console.log(count);`,
    });
    assert.equal(project.node("mixed.js").output, "1");
  });

  it("refuses a table that changes after the build has read it, and a later format", () => {
    const changed = new Project({
      "main.ts": `import { schema, table, text } from "keelson";
        const columns = { a: text() };
        Object.assign(columns, { b: text() });
        schema({ t: table("t", columns) });`,
    });
    changed.tspc();
    assert.match(
      changed.node("out/main.js").output,
      /The build and the running program disagree about t\(a text, b text\)/,
    );
    project.write({ "out/later.js": project.read("out/main.js").replaceAll("version: 1", "version: 2") });
    assert.match(project.node("out/later.js").output, /format 2, but this release reads format 1/);
  });

  it("of format 1 still runs", () => {
    cpSync(join(ROOT, "test/fixtures/format-1"), project.path("format-1"), { recursive: true });
    assert.deepEqual(project.node("format-1/main.js"), expected);
  });
});
