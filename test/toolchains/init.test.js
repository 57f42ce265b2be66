import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { parse } from "jsonc-parser";
import { KEELSON } from "../support/commands.js";
import { temporaryFolder, writeFiles } from "../support/folders.js";
import { PLUGIN } from "../support/project.js";

function contentsOf(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((entry) => join(entry.parentPath ?? entry.path, entry.name));
  return Object.fromEntries(paths.map((path) => [path.slice(folder.length + 1), readFileSync(path, "utf8")]));
}

/** Runs it twice. The second run must change nothing. */
function init(before, ...args) {
  const cwd = temporaryFolder();
  writeFiles(cwd, before);
  const run = () => spawnSync(process.execPath, [KEELSON, "init", ...args], { cwd, encoding: "utf8" });
  const { status, stdout, stderr } = run();
  const files = contentsOf(cwd);
  if (status === 0) assert.match(run().stdout, /Nothing was changed/);
  assert.deepEqual(contentsOf(cwd), files);
  const json = (name) => parse(files[name].replace(/^\uFEFF/, ""));
  return { status, output: stdout + stderr, files, json };
}

const typescript = (version) => ({ "node_modules/typescript/package.json": { version } });

describe("keelson init", () => {
  it("sets up an empty folder", () => {
    const { files, json, output } = init({});
    assert.deepEqual(Object.keys(files).sort(), ["package.json", "src/main.ts", "src/schema.ts", "tsconfig.json"]);
    assert.deepEqual(json("tsconfig.json").compilerOptions.plugins, [PLUGIN]);
    assert.deepEqual(json("package.json").scripts, {
      build: "keelson build",
      start: "keelson build && node dist/main.js",
      check: "keelson check",
    });
    const driver = process.getBuiltinModule?.("node:sqlite") ? "" : "  npm install better-sqlite3@12\n";
    const types = `@types/node@${parseInt(process.versions.node)}`;
    assert.equal(output.split("Next:\n")[1], `${driver}  npm install -D typescript ${types}\n  npm start\n`);
    assert.match(files["src/main.ts"], driver ? /keelson\/better-sqlite3/ : /keelson\/node-sqlite/);
  });

  it("uses better-sqlite3 where the project has it, and pg for PostgreSQL", () => {
    const listed = { "package.json": { dependencies: { "better-sqlite3": "13" } } };
    assert.match(init(listed).files["src/main.ts"], /keelson\/better-sqlite3/);
    const { files, output } = init({}, "--dialect", "postgres");
    assert.match(
      files["src/schema.ts"] + files["src/main.ts"] + output,
      /dialects: \["postgres"\][^]*keelson\/pg[^]*npm install pg/,
    );
  });

  it("leaves a JavaScript project's kind of module alone", () =>
    assert.equal(init({ "package.json": {}, "index.js": 'require("fs");' }).json("package.json").type, undefined));

  it("keeps a main.ts that it reaches through a link", () => {
    const cwd = temporaryFolder();
    const elsewhere = temporaryFolder();
    writeFiles(elsewhere, { "main.ts": "// mine" });
    symlinkSync(elsewhere, join(cwd, "src"), "junction");
    assert.equal(spawnSync(process.execPath, [KEELSON, "init"], { cwd }).status, 0);
    assert.equal(readFileSync(join(elsewhere, "main.ts"), "utf8"), "// mine");
  });

  it("pulls the first schema from a database", () => {
    const database = new Database(":memory:").exec(
      "CREATE TABLE tide_log (id INTEGER PRIMARY KEY, port TEXT NOT NULL)",
    );
    const { files } = init({ "app.db": database.serialize() }, "--from", "app.db");
    assert.match(files["src/schema.ts"], /export const tideLog = table\("tide_log"/);
    assert.deepEqual(init({}, "--from", "gone.db").files, {});
  });

  it("keeps a tsconfig.json's comments, tabs, line ends and byte-order mark", () => {
    const lines = [
      "\uFEFF// Ours.",
      "{",
      '\t"compilerOptions": {',
      "\t\t/* Checks */",
      '\t\t"strict": true // Always.',
      "\t},",
      '\t"include": ["lib/**/*"],',
      "}",
      "",
    ];
    const { files, json } = init({ "tsconfig.json": lines.join("\r\n"), "lib/index.ts": "", "package.json": {} });
    assert.deepEqual(json("tsconfig.json").compilerOptions.plugins, [PLUGIN]);
    const after = files["tsconfig.json"].split("\r\n");
    assert.deepEqual(
      after.filter((line) => lines.includes(line)),
      lines,
    );
    assert.ok(after.every((line) => !/^ |\n/.test(line)));
    assert.deepEqual(
      Object.keys(files).filter((name) => name.endsWith(".ts")),
      ["lib/index.ts", "lib/schema.ts"],
    );
  });

  it("says what to install for the TypeScript that it finds", () => {
    const manifest = { scripts: { build: "tsc" }, devDependencies: { vite: "8" } };
    const advice = (files) => init({ "tsconfig.json": {}, "package.json": manifest, ...files }).output;
    assert.match(advice(typescript("5.9.3")), /npm install -D ts-patch@3$/m);
    assert.match(advice({ ...typescript("6.0.3"), "pnpm-lock.yaml": "" }), /pnpm add -D ts-patch@4$/m);
    assert.match(advice(typescript("5.4.5")), /-D typescript@6 ts-patch@4$/m);
    assert.match(advice(typescript("7.0.2")), /keelson\.vite\(\)[^]*-D @typescript\/typescript6$/m);
    assert.doesNotMatch(advice(typescript("7.1.2")), /install -D/);
  });

  it("gives a project's own checks the types, takes none out, and says what it changed", () => {
    const scripts = { build: "tsc -b && vite build", check: "eslint .", alias: "tsc-alias tsc" };
    const after = (version, devDependencies) => {
      const { json, output } = init({
        "package.json": { scripts, devDependencies },
        "tsconfig.json": {},
        ...typescript(version),
      });
      assert.ok(output.includes(`the script "build" is now: ${json("package.json").scripts.build}`));
      return json("package.json").scripts;
    };
    const added = { ...scripts, "keelson:check": "keelson check" };
    assert.deepEqual(after("6.0.3"), { ...added, build: "tspc -b && vite build" });
    assert.deepEqual(after("6.0.3", { "typescript-eslint": "8" }), {
      ...added,
      build: "tspc -b && vite build",
      check: "keelson patch && eslint .",
    });
    assert.deepEqual(after("7.1.2"), {
      ...added,
      build: "keelson annotate && tsc -b && vite build",
      annotate: "keelson annotate",
    });
  });

  it("mends an entry that tspc would skip, and says so", () => {
    const { transform, ...rest } = PLUGIN;
    const severity = { "missing-where": "error" };
    for (const entry of [rest, { ...rest, tranform: transform }, { ...rest, transform: "keelson" }]) {
      const { json, output } = init({
        "tsconfig.json": { compilerOptions: { plugins: [{ name: "other" }, { ...entry, severity }] } },
      });
      assert.deepEqual(json("tsconfig.json").compilerOptions.plugins, [{ name: "other" }, { ...PLUGIN, severity }]);
      assert.match(output, /mended the plugin's "transform", without which tspc does not check SQL/);
    }
  });

  it("keeps inherited plugins, and adds nothing if ours is among them", () => {
    const after = (plugins) =>
      init({ "base.json": { compilerOptions: { plugins } }, "tsconfig.json": { extends: "./base" } }).json(
        "tsconfig.json",
      );
    assert.deepEqual(after([{ name: "other" }]).compilerOptions.plugins, [{ name: "other" }, PLUGIN]);
    assert.deepEqual(after([PLUGIN]), { extends: "./base" });
  });

  it("finds the config that has the sources, and leaves a schema and other files alone", () => {
    const root = { files: [], references: [{ path: "./tsconfig.app.json" }] };
    const project = { "tsconfig.json": root, "tsconfig.app.json": { include: ["src"] }, "src/schema.ts": "// Forms." };
    const { json, files } = init(project);
    assert.deepEqual([json("tsconfig.json"), json("tsconfig.app.json").compilerOptions.plugins], [root, [PLUGIN]]);
    assert.deepEqual([files["src/schema.ts"], "src/db-schema.ts" in files], ["// Forms.", true]);
    assert.ok(
      !("src/db-schema.ts" in init({ ...project, "src/db.ts": 'import {\n  schema,\n} from "keelson";' }).files),
    );
  });

  it("changes nothing if it cannot do all", () => {
    const broken = { "tsconfig.json": '{\n  "compilerOptions": {\n    "strict" true\n  }\n}' };
    const { status, output, files } = init(broken);
    assert.deepEqual(
      [status, output, files],
      [2, "error: tsconfig.json:3:14: colon expected. Nothing was changed.\n", broken],
    );
    assert.match(
      init({ "tsconfig.json": { files: [], references: [{ path: "packages/db" }] } }).output,
      /Run keelson init in each that uses SQL: packages\/db/,
    );
  });
});
