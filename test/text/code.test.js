import assert from "node:assert/strict";
import * as k from "keelson";
import { sqlite } from "keelson/better-sqlite3";
import { readSnapshots, writeSteps } from "../../dist/cjs/cli/migrations/folder.js";
import { pull } from "../../dist/cjs/cli/dialects/sqlite/pull/module.js";
import { differences, History, rowsOf, sessionOf } from "../migrations/support.js";
import { KEELSON } from "../support/commands.js";
import { programOf, ts } from "../support/compile.js";
import { temporaryFolder } from "../support/folders.js";
import { Project } from "../support/project.js";
import { generated } from "../support/sql-files.js";
import { databaseWith } from "../support/sqlite.js";
import { literal, objectsWith, quoted, templateOf, TEXTS } from "./names.js";

const ALL = TEXTS.flatMap(objectsWith);

/** Checks and emits a project in this process, and loads its main.ts. */
function built(project) {
  const program = programOf(project);
  const errors = ts.getPreEmitDiagnostics(program).filter(({ category }) => category === ts.DiagnosticCategory.Error);
  assert.equal(ts.formatDiagnostics([...errors, ...program.emit().diagnostics], ts.createCompilerHost({})), "");
  return import(project.path("out/main.js"));
}

describe("names and text stay text", () => {
  for (const text of TEXTS) {
    const title = JSON.stringify(text);

    it(`in the builder's SQL and rows: ${title}`, async () => {
      const key = text === "__proto__" ? "proto" : text;
      const parent = k.table(text, {
        id: k.integer().autoIncrement(),
        [key]: k.text().named(text).default(text).unique(),
      });
      const child = k.table(`${text} child`, {
        up: k.integer().references(() => parent.id, { name: key, as: `${text}s` }),
      });
      const app = k.schema({ parent, child });
      const db = await k.open(app, sqlite(":memory:"));
      const row = { id: 1, [key]: text };
      assert.deepEqual(await db.one(app.insert(parent).values({}).returning()), row);
      await db.run(app.insert(child).values({ up: 1 }));
      assert.deepEqual(await db.one(app.select(child).with({ [key]: true })), { up: 1, [key]: row });
      assert.deepEqual(await db.one(app.select(parent).with({ [`${text}s`]: true })), {
        ...row,
        [`${text}s`]: [{ up: 1 }],
      });
      const named = k.cte(`${text} again`, app.select(parent).columns({ [text]: parent[key] }));
      const other = k.alias(named, text);
      assert.deepEqual(await db.one(app.select(other).where(other[text].eq(text))), { [text]: text });
      const joined = app.select(child).innerJoin(parent, parent.id.eq(child.up));
      assert.deepEqual(Object.values(await db.one(joined)), [{ up: 1 }, row]);
      assert.deepEqual(await db.one(app.sql.unsafe(`SELECT ${quoted(text)} FROM ${quoted(text)}`)), { [text]: text });
      assert.deepEqual(await new Promise((resolve) => db.watch(app.select(parent)).subscribe(resolve)), [row]);
      await assert.rejects(db.run(app.insert(parent).values({})), {
        constraint: { kind: "unique", table: text, columns: [text] },
      });
      await db.close();
    });

    it(`in steps and snapshots: ${title}`, async () => {
      const [name, first] = [quoted(text), objectsWith(text).join(";\n")];
      const second = first.replace(
        "id INTEGER PRIMARY KEY,",
        () => `id INTEGER PRIMARY KEY, ${quoted(`${text} new`)} TEXT UNIQUE,`,
      );
      const third = second.replace(`${name} TEXT NOT NULL`, () => `${name} BLOB`);
      const history = await History.of(first, second, [third, { allowDrop: true }]);
      const raw = await history.at(1, `INSERT INTO ${name} DEFAULT VALUES`);
      await history.open(raw);
      assert.deepEqual(rowsOf(raw, `SELECT CAST(${name} AS TEXT) FROM ${name}`), [[text]]);
      assert.deepEqual(await differences(third, raw), []);
      await history.down(raw, 1);
      assert.deepEqual(await differences(first, raw), []);

      const folder = temporaryFolder();
      const snapshots = history.steps.map(({ snapshot }) => snapshot);
      writeSteps(
        folder,
        [],
        snapshots.map((snapshot) => ({ snapshot, up: [], remarks: [text] })),
        ".js",
      );
      assert.deepEqual(readSnapshots(ts, folder), snapshots);
    });
  }

  it("in the module that pull writes, and in the code and declarations that a build emits for it", async () => {
    const raw = databaseWith(ALL);
    const { source, warnings } = await pull(await sessionOf(raw));
    assert.deepEqual(warnings, []);
    const { app } = await built(new Project({ "main.ts": source }, { declaration: true }));
    assert.deepEqual(await differences(app, raw), []);
    const db = await k.open(app, sqlite(":memory:"));
    for (const text of TEXTS) {
      const inserted = app.sql.unsafe(`INSERT INTO ${quoted(text)} DEFAULT VALUES RETURNING ${quoted(text)}`);
      assert.equal(await db.one(inserted.scalars()), text);
    }
  });

  it("in templates, as they are emitted and as annotate writes their types", async () => {
    const templates = TEXTS.map((text) => {
      const name = quoted(text);
      const list = `LIST(SELECT ${literal(text)} AS ${name}) AS list`;
      return `sql${templateOf(`INSERT INTO ${name} DEFAULT VALUES`)}, sql${templateOf(`SELECT t.${name} AS ${name}, ${list} FROM ${name} t`)}`;
    });
    const project = new Project({
      "main.ts": `import { ddl, schema } from "keelson";
        export const app = schema({ all: ddl${templateOf(ALL.join(";\n"))} });
        const { sql } = app;
        export const statements = [${templates.join(",\n")}] as const;`,
    });
    assert.equal(project.node(KEELSON, "annotate").status, 0);
    assert.ok(project.read("main.ts").includes("sql<{ constructor: string; list: { constructor: string }[] }>"));
    const { app, statements } = await built(project);
    const db = await k.open(app, sqlite(":memory:"));
    for (const [at, text] of TEXTS.entries()) {
      await db.run(statements[2 * at]);
      assert.deepEqual(await db.one(statements[2 * at + 1]), { [text]: text, list: [{ [text]: text }] });
    }
  });

  it("in the module of a .sql file", async () => {
    const queries = TEXTS.map(
      (text, at) =>
        `-- ${text.replaceAll("\n", "\n-- ")}\nadd${at}: INSERT INTO ${quoted(text)} DEFAULT VALUES RETURNING ${quoted(text)} AS a, ${literal(text)} AS b;`,
    );
    const { problems, outputs } = generated({ "a\u2028b*.sql": `${ALL.join(";\n")};\n${queries.join("\n")}` });
    assert.deepEqual(problems, []);
    const module = await built(new Project({ "main.ts": Object.values(outputs)[0] }));
    const app = k.schema(module);
    assert.deepEqual(await differences(app, databaseWith(ALL)), []);
    const db = await k.open(app, sqlite(":memory:"));
    for (const [at, text] of TEXTS.entries())
      assert.deepEqual(await db.one(module[`add${at}`]()), { a: text, b: text });
  });
});
