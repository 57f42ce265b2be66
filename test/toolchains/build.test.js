import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { transformSync } from "esbuild";
import { errorCodes, KEELSON, watching } from "../support/commands.js";
import { EDITS, FILES } from "../support/edits.js";
import { ROOT } from "../support/folders.js";
import { jarModule, monorepo } from "../support/monorepo.js";
import { PLUGIN, Project, SCHEMA } from "../support/project.js";
import { README_COMMANDS, README_OUTPUT } from "../support/tracker.js";

const DONE = { status: 0, output: "" };
const COMPILERS = { 6: (project) => project, 7.1: (project) => project.useNative() };

const build = (project, ...args) => project.node(KEELSON, "build", ...args);
const filesIn = (project, folder) =>
  readdirSync(project.path(folder), { recursive: true })
    .filter((name) => statSync(project.path(`${folder}/${name}`)).isFile())
    .sort();
const textsIn = (project, folder) =>
  Object.fromEntries(filesIn(project, folder).map((name) => [name, project.read(`${folder}/${name}`)]));
/** Code without its layout, which each compiler chooses. */
const canonical = (code) => transformSync(code, { minifyWhitespace: true }).code;

// With Windows' line ends, a mark, letters of two units, and templates that have no room for a type argument.
const MAIN = `\uFEFFimport { open } from "keelson";
import { sqlite } from "keelson/better-sqlite3";
import { app, sql } from "./schema.js";

export const bee = "🐝 㐀", frames = (least: number) => sql\`
  SELECT name, '🐝' AS mark, taken_at
  FROM frame WHERE grams >= \${least}\`;
export const longer = (least: number) => sql.expr\`\${least} < length(hive.name)\`;

async function main() {
  const db = await open(app, sqlite(":memory:"));
  const { id } = await db.one(sql\`INSERT INTO hive (name) VALUES (\${console.log(), "north"}) RETURNING id\`);
  await db.run(sql\`INSERT INTO frame (hive_id, name, grams) VALUES (\${id}, 'brood', 30)\`);
  console.log(await db.all(frames(1)), await db.all(sql\`SELECT name FROM hive WHERE \${longer(2)}\`));
}
void main();
`.replaceAll("\n", "\r\n");
const SOURCES = { "schema.ts": SCHEMA, "main.ts": MAIN };
const ROWS = "[ { name: 'brood', mark: '🐝', takenAt: null } ] [ { name: 'north' } ]";
const OPTIONS = { declaration: true, declarationMap: true, sourceMap: true };

function sourceAt(code, map, text) {
  const lines = code.split("\n");
  const at = lines.findIndex((line) => line.includes(text));
  const { line, column } = originalPositionFor(new TraceMap(map), { line: at + 1, column: lines[at].indexOf(text) });
  return MAIN.slice(1).split("\r\n")[line - 1].slice(column);
}

describe("keelson build", () => {
  let byTspc;
  before(() => {
    const project = new Project(SOURCES, OPTIONS);
    assert.deepEqual(project.tspc(), DONE);
    byTspc = textsIn(project, "out");
  });

  it("on 6, writes what tspc writes", () => {
    const project = new Project(SOURCES, OPTIONS);
    assert.deepEqual(build(project), DONE);
    assert.deepEqual(textsIn(project, "out"), byTspc);
  });

  describe("on 7.1", () => {
    let project, written;
    before(() => {
      project = new Project(SOURCES, OPTIONS).useNative();
      assert.deepEqual(build(project), DONE);
      written = textsIn(project, "out");
    });

    it("writes the code that tspc writes, and leaves the source alone", () => {
      assert.deepEqual(Object.keys(written), Object.keys(byTspc));
      for (const name of ["main.js", "schema.js"]) assert.equal(canonical(written[name]), canonical(byTspc[name]));
      assert.equal(project.node("out/main.js").output, ROWS);
      assert.equal(project.read("main.ts"), MAIN);
    });

    it("writes the declarations that tspc writes", () => {
      assert.match(written["main.d.ts"], /Statement<\{\s+name: string;\s+mark: string;\s+takenAt: Date \| null;\s+\}>/);
      // In the source that a file carries, 7.1 escapes the letters of a string.
      const letters = (text) => text.replace(/\\+u(\w{4})/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
      assert.equal(letters(written["main.d.ts"]), letters(byTspc["main.d.ts"]));
    });

    it("writes maps that lead to the user's own text", () => {
      const inScript = (text) => sourceAt(written["main.js"], written["main.js.map"], text);
      assert.match(inScript("sql.compiled"), /^sql`$/);
      assert.match(inScript("least]"), /^least\}`;$/);
      assert.match(inScript("console.log(await"), /^console\.log\(await/);
      assert.match(sourceAt(written["main.d.ts"], written["main.d.ts.map"], "longer"), /^longer = /);
    });

    it("leaves alone the files that would stay the same", () => {
      const changedAt = () => statSync(project.path("out/schema.js")).mtimeMs;
      const before = changedAt();
      project.write({ "main.ts": `${MAIN}console.log("more");` });
      assert.deepEqual(build(project), DONE);
      assert.match(project.read("out/main.js"), /"more"/);
      assert.equal(changedAt(), before);
    });

    it("writes CommonJS, inline maps with their source, and what else the program holds", () => {
      const files = { ...SOURCES, "more.js": 'require("./data.json");', "data.json": "[1]" };
      files["json.ts"] = 'import data from "./data.json";\nconsole.log(data);';
      const options = { inlineSourceMap: true, inlineSources: true, allowJs: true, resolveJsonModule: true };
      const other = new Project(files, { ...options, emitBOM: true }, "commonjs").useNative();
      assert.deepEqual(build(other), DONE);
      assert.deepEqual(filesIn(other, "out"), ["data.json", "json.js", "main.js", "more.js", "schema.js"]);
      assert.equal(other.node("out/main.js").output, ROWS);
      const code = other.read("out/main.js");
      assert.match(code, /^\uFEFF"use strict"/);
      const map = JSON.parse(Buffer.from(code.split("base64,")[1], "base64"));
      assert.deepEqual(map.sourcesContent, [MAIN.slice(1)]);
      assert.match(sourceAt(code, map, "console.log(await"), /^console\.log\(await/);
    });

    it("reports errors where tspc does", () => {
      const wrong = MAIN.replace("taken_at", "takn_at")
        .replace("longer = (least: number)", "longer = (least: Date)")
        .replace("{ id }", "{ id, di }");
      const other = new Project({ ...SOURCES, "main.ts": wrong });
      const expected = other.tspc("--noEmit").output.replace(/\((\d+),(\d+)\):/g, ":$1:$2 -");
      const { status, output } = build(other.useNative());
      const heads = (text) => text.match(/^main.*?TS\d+/gm).sort();
      assert.deepEqual(heads(output), heads(expected));
      assert.match(output, /AS mark, takn_at\n +\| +~{7}\n[^]*Found 4 errors\.$/);
      assert.equal(status, 1);
      assert.ok(!existsSync(other.path("out")));
    });

    it("reports only the cause if a file ends too early", () => {
      const files = { ...FILES, "report.ts": `${FILES["report.ts"]}\nfunction open() {` };
      files["more.ts"] = `${FILES["report.ts"]}\n/* open`;
      assert.deepEqual(errorCodes(build(new Project(files).useNative()).output), [1010, 1005]);
    });

    it("reads what the first release built", () => {
      const main = `import { app } from "./old/index.js";
        export const weight: number = app.sql\`SELECT net_grams FROM heavy\`["~row"].weight;`;
      const other = new Project(
        { "main.ts": main },
        { lib: ["es2023", "esnext.disposable"], skipLibCheck: false },
      ).useNative();
      cpSync(join(ROOT, "test/fixtures/package-1"), other.path("old"), { recursive: true });
      assert.deepEqual(build(other), DONE);
      assert.match(other.read("out/main.js"), /sql\.compiled\(/);
    });

    it("gives the example project the plans, and its steps the hashes, that tspc on 6 gives", () => {
      const example = new Project({});
      for (const name of ["src", "tsconfig.json"])
        cpSync(join(ROOT, "example-project", name), example.path(name), { recursive: true });
      for (const name of ["@types", "pg"])
        symlinkSync(join(ROOT, "node_modules", name), example.path(`node_modules/${name}`), "junction");
      const scripts = () =>
        Object.entries(textsIn(example, "dist")).flatMap(([name, text]) =>
          name.endsWith(".js") ? [[name, canonical(text)]] : [],
        );
      assert.deepEqual(example.tspc("--skipLibCheck"), DONE);
      const expected = scripts();
      rmSync(example.path("dist"), { recursive: true });
      assert.deepEqual(build(example.useNative()), DONE);
      assert.deepEqual(scripts(), expected);
      assert.match(example.read("dist/reports.js"), /\.compiled\(/);
      const output = README_COMMANDS.map((args) => example.node("dist/main.js", ...args).output);
      assert.deepEqual(output.filter(Boolean).join("\n").split("\n"), README_OUTPUT);
    });
  });

  for (const [version, on] of Object.entries(COMPILERS)) {
    it(`on ${version}, obeys noEmit and emitDeclarationOnly`, () => {
      const silent = on(new Project(FILES, { noEmit: true }));
      assert.deepEqual(build(silent), DONE);
      assert.ok(!existsSync(silent.path("out")));
      const types = on(new Project(FILES, { declaration: true, emitDeclarationOnly: true }));
      assert.deepEqual(build(types), DONE);
      assert.deepEqual(
        filesIn(types, "out"),
        Object.keys(FILES)
          .map((name) => name.replace(".ts", ".d.ts"))
          .sort(),
      );
    });

    it(`P23: on ${version}, --watch follows edits to the schema, and keeps the last good output`, async () => {
      const project = on(new Project(FILES));
      const watch = watching(project.folder, KEELSON, "build", "--watch");
      try {
        let good;
        for (const { files, errors } of EDITS) {
          project.write(files);
          assert.deepEqual(errorCodes(await watch.until("for changes.")), errors);
          if (errors.length === 0) good = textsIn(project, "out");
          else assert.deepEqual(textsIn(project, "out"), good);
        }
        project.write({ ...FILES, "jar.ts": FILES["jar.ts"].replace("id:", "serial:") });
        while (errorCodes(await watch.until("for changes.")).length > 0);
        assert.match(project.read("out/report.js"), /SELECT serial, grams FROM jar/);
      } finally {
        watch.stop();
      }
    });

    it(`P24: on ${version}, builds the projects that it refers to first, and again after a change`, async () => {
      const project = on(monorepo());
      const watch = watching(project.folder, KEELSON, "build", "--watch");
      const next = async () => errorCodes(await watch.until("for changes."));
      try {
        assert.deepEqual(await next(), []);
        assert.match(project.read("packages/app/dist/report.js"), /sql\.compiled\(/);
        assert.match(project.read("packages/app/dist/report.d.ts"), /grams: number;/);
        project.write({ "packages/db/src/jar.ts": jarModule('integer().named("weight")') });
        assert.deepEqual(await next(), [91004, 91004]);
        project.write({ "packages/db/src/jar.ts": jarModule("integer().nullable()") });
        assert.deepEqual(await next(), [18047]);
      } finally {
        watch.stop();
      }
      // The other compiler reads what this one wrote.
      if (version === "7.1") rmSync(project.path("node_modules/typescript"));
      else project.useNative();
      rmSync(project.path("packages/db/src"), { recursive: true });
      project.write({ "packages/app/tsconfig.json": { extends: "../../tsconfig.base.json", include: ["src"] } });
      assert.deepEqual(errorCodes(build(project, "-p", "packages/app").output), [18047]);
    });
  }

  it("gives a step the same hash on both compilers, whatever its syntax", () => {
    const bodies = [
      "for await (const [a, { b = 1, ...c }] of db as any) if (!a) continue; else break;",
      "const n = [1_000, 0x1f, 1e3, .5, 1.0, 10n, 0xfn, /a+/giu, 'a\\u0041\\n', null, undefined, true, void 0, , -1];",
      "const a = db?.run?.length ?? (db as any)!.x?.[1] satisfies unknown, b = <any>a; a ? b.c++ : --b.c; b.d ||= (~a) ** 2;",
      "class A<T> extends Map<T, 1> implements Object { static #a?: T2; b!: 1; declare c: 2; get d() { return this; } static { } }",
      "abstract class B { constructor(private readonly a?: 1) { new.target; } abstract m(): void; [k: string]: any }",
      "out: do { switch (typeof db) { case 'object': break out; default: throw new Error; } } while (0 in []);",
      "try { delete (db as any).x; } catch { debugger; } finally { for (let i = 0; ; i++) return; }",
      "async function* g<const T>(this: void, a?: T, ...b: T[]) { yield* [a]; } g<1>; await import('keelson'); import.meta;",
      "/** @param {string} a */ const f = (a: string): a is '' => `a\\t  ${a}\r\n 'b  c'` > String.raw`\\d`;",
      "enum E { a = 1, 'b' } type T = 1; interface I { a: null } let a!: null; const o = { a, [E.a]: 1, 2: 3, m() {}, set s(_: 1) {} };",
      "using a = null; await using b = null; helper(); let c; ({ c = 1 } = {} as any); for (var k in {});",
    ];
    const steps = bodies.map((body, at) => `export const s${at} = step(null!, { async up(db) { ${body} } });`);
    const source = `// @ts-nocheck\nimport { step } from "keelson";\nfunction helper() { return 1; }\n${steps.join("\n")}`;
    const project = new Project({ "main.ts": source }, { target: "esnext" });
    const hashes = () => {
      assert.deepEqual(build(project), DONE);
      return project.read("out/main.js").match(/(?<=\}, ")\w+(?="\))/g);
    };
    const onSix = hashes();
    assert.equal(new Set(onSix).size, bodies.length);
    project.useNative();
    assert.deepEqual(hashes(), onSix);
  });

  it("writes nothing if one file cannot be written", () => {
    const project = new Project({ ...FILES, "out/use.js/in-the-way": "" }).useNative();
    const { status, output } = build(project);
    assert.match(output, /^error: out\/use\.js is a folder/);
    assert.equal(status, 2);
    assert.deepEqual(filesIn(project, "out"), ["use.js/in-the-way"]);
  });

  it("refuses a project that has another transformer", () => {
    const project = new Project(FILES, { plugins: [PLUGIN, { name: "styles" }, { transform: "validators" }] });
    assert.match(build(project).output, /^error: tsconfig\.json has the transformer "validators".* Build with tspc/);
  });
});

describe("a compiler that cannot be used", () => {
  const withCompiler = (version, more) =>
    new Project({ ...FILES, "node_modules/typescript/package.json": { name: "typescript", version }, ...more });
  const refusal = (project, command) => {
    const { status, output } = project.node(KEELSON, command);
    assert.equal(status, 2, output);
    assert.doesNotMatch(output, /\n\s+at /);
    assert.ok(!existsSync(project.path("out")));
    return output;
  };

  it("is named if it is too old", () => {
    assert.match(refusal(withCompiler("5.8.3"), "build"), /5\.9 or later, and this is 5\.8\.3\. Run: npm install/);
  });

  it("is named if it is 7.0, which check reads with 6", () => {
    assert.match(refusal(withCompiler("7.0.2"), "check"), /7\.0\.2 has no API[^]*-D @typescript\/typescript6$/);
    const six = `module.exports = require(${JSON.stringify(join(ROOT, "node_modules/typescript"))});`;
    const project = withCompiler("7.0.2", { "node_modules/@typescript/typescript6/index.js": six });
    assert.equal(project.node(KEELSON, "check").output, "Found no errors.");
    assert.match(refusal(project, "build"), /cannot drive TypeScript 7\.0\.2[^]*"keelson annotate"/);
  });

  it("is named if its native program is missing", () => {
    const project = new Project(FILES);
    cpSync(join(ROOT, "node_modules/typescript-7"), project.path("node_modules/typescript"), {
      recursive: true,
      filter: (path) => !/typescript-7\/node_modules|\.(map|d\.ts)$/.test(path),
    });
    assert.match(refusal(project, "build"), /native compiler could not be started[^]*optional dependencies/);
  });

  it("is named if it dies, and a watch goes on with another", async () => {
    // Ends the compiler that the command has started, once, as it is asked to check.
    const killer = `const cp = require("node:child_process"), fs = require("node:fs");
      const { spawn } = cp, { writeSync } = fs;
      let child, done;
      cp.spawn = (...args) => (child = spawn(...args));
      fs.writeSync = (fd, data, ...rest) => {
        if (!done && String(data).includes("getSemanticDiagnostics")) done = child.kill("SIGKILL");
        return writeSync(fd, data, ...rest);
      };
      require("node:module").syncBuiltinESMExports();`;
    const project = new Project({ ...FILES, "killer.cjs": killer }).useNative();
    const watch = watching(project.folder, "-r", "./killer.cjs", KEELSON, "build", "--watch");
    try {
      assert.match(await watch.until("for changes."), /^error: TypeScript's native compiler stopped.*\nRun this again/);
      assert.ok(!existsSync(project.path("out")));
      project.write({ "use.ts": "export {};" });
      await watch.until("Found no errors.");
      assert.match(project.read("out/report.js"), /sql\.compiled\(/);
    } finally {
      watch.stop();
    }
  });
});
