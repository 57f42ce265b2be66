import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import Database from "better-sqlite3";
import { ESLint } from "eslint";
import { checkMigrations, openAt } from "keelson/testing";
import { EXAMPLE } from "../../scripts/example.js";
import { ROOT, temporaryFolder } from "../support/folders.js";
import { README_COMMANDS, README_OUTPUT } from "../support/tracker.js";

describe("the example project", () => {
  const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  const folder = temporaryFolder();
  const tracker = (...args) => node(folder, join(EXAMPLE, "dist/main.js"), ...args);

  it("is shown by npm start, with a template, its type and its rows", () => {
    const { stdout, stderr } = node(ROOT, "scripts/demo.js");
    assert.match(
      stdout,
      /Sand the hull[^]*min\(t\.due_at\) AS nextDue[^]*nextDue: Date \| null[^]*name: 'Linus', open: 0/,
      stderr,
    );
  });

  it("runs the commands of its README", () => {
    const output = README_COMMANDS.map((args) => tracker(...args).stdout);
    assert.deepEqual(output.join("").trim().split("\n"), README_OUTPUT);
  });

  it("keeps no task whose labels could not be stored", () => {
    const raw = new Database(join(folder, "tracker.db"));
    raw.exec("CREATE TRIGGER refuse BEFORE INSERT ON labels BEGIN SELECT RAISE(ABORT, 'No new labels.'); END");
    assert.match(tracker("add", "Dinghy", "Step the mast", "--label", "rig").stderr, /No new labels/);
    assert.deepEqual(raw.prepare("SELECT title FROM tasks").pluck().all(), ["Sand the hull"]);
    raw.exec("DROP TRIGGER refuse").close();
  });

  it("has a history that gives its schema, and that carries tags and titles along", async () => {
    const { stdout, stderr } = node(EXAMPLE, join(ROOT, "dist/cjs/cli/main.js"), "migration", "check");
    assert.match(stdout, /The steps give the schema/, stderr);
    const load = (name) => import(pathToFileURL(join(EXAMPLE, "dist", name)));
    const [{ app }, { migrations }] = await Promise.all(["database.js", "migrations/index.js"].map(load));
    const tasks = [["Sand the hull", "wood", "outside"], ["Oil the tiller", "wood"], ["Launch"]];
    const rows = {
      projects: [{ name: "Dinghy" }],
      tasks: tasks.map(([name, ...tags]) => ({ projectId: 1, name, tags })),
    };
    await checkMigrations(app, migrations, { rows: { "0001_init": rows } });

    const first = await openAt(app, migrations, "0001_init");
    await first.insert(rows);
    const last = await first.migrateTo(migrations.at(-1).name);
    assert.equal((await last.rows("taskLabels")).length, 3);
    assert.deepEqual(await last.db.all(app.sql.sqlite`SELECT rowid FROM task_words('sanding')`.scalars()), [1]);
    await last.migrateTo("0001_init");
    assert.deepEqual(
      (await first.rows("tasks")).map(({ name, tags }) => [name, ...tags]),
      tasks,
    );
  });

  it("explains mistakes", () => {
    tracker("add-person", "Grace");
    for (const [args, message] of [
      [["add-person", "Grace"], /taken/],
      [["comment", "9", "Grace", "?"], /no such task/],
      [["add", "Dinghy", "x", "--due", "soon"], /invalid Date/],
    ]) {
      const { status, stderr } = tracker(...args);
      assert.equal(status, 1);
      assert.match(stderr, message);
    }
  });
});

describe("the import table", () => {
  it("is held by the linter", async () => {
    const eslint = new ESLint({ cwd: ROOT });
    for (const [filePath, code, allowed] of [
      ["analyzer/index.ts", 'export * from "node:fs";', false],
      ["runtime/index.ts", 'export * from "../analyzer/index.js";', false],
      ["runtime/index.ts", 'export type * from "../analyzer/index.js";', true],
      ["program/index.ts", 'export * from "../runtime/database.js";', false],
      ["runtime/values/codec.ts", 'export * from "../tables/index.js";', false],
      ["runtime/values/codec.ts", 'export type * from "../tables/index.js";', false],
      ["runtime/tables/info.ts", 'export type * from "../dialects/index.js";', true],
      ["cli/commands/pull.ts", 'export * from "../dialects/postgres/index.js";', false],
      ["cli/commands/pull.ts", 'export * from "../dialects/index.js";', true],
    ]) {
      const [{ messages }] = await eslint.lintText(code, { filePath });
      assert.equal(!messages.some(({ ruleId }) => ruleId?.startsWith("keelson/")), allowed, `${filePath}: ${code}`);
    }
  });
});
