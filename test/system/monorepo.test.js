import assert from "node:assert/strict";
import { cpSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { errorCodes, KEELSON, watching } from "../support/commands.js";
import { exportedTypes, programOf, ts } from "../support/compile.js";
import { ROOT } from "../support/folders.js";
import { jarModule, monorepo } from "../support/monorepo.js";
import { Project, TSPC } from "../support/project.js";
import { Server } from "../support/tsserver.js";

const OUTPUTS = ["db/dist/index.js", "db/dist/jar.d.ts", "app/dist/report.js", "app/dist/report.d.ts"];
const outputsOf = (project) => OUTPUTS.map((name) => project.read(`packages/${name}`));
const JAR = "packages/db/src/jar.ts";

// The second changes no TypeScript type, in either package.
const EDITS = [
  [jarModule("integer().nullable()"), [18047]],
  [jarModule().replace("label: text()", 'label: text(), net: integer().named("net_grams")'), []],
  [jarModule().replace("label: text()", 'label: text(), net: integer().named("netto")'), []],
];
const USES_NET = 'import { sql } from "db";\nexport const net = sql`SELECT net_grams FROM jar`;';

describe("P24: project references", () => {
  let alone;
  before(() => {
    const project = monorepo();
    for (const name of ["db", "app"])
      assert.deepEqual(project.tspc("-p", `packages/${name}`), { status: 0, output: "" });
    alone = outputsOf(project);
    assert.match(alone[2], /sql\.compiled\(/);
    assert.match(alone[3], /grams: number;/);
  });

  it("build mode from the root equals each package's own build, with references to folders", () => {
    const project = monorepo();
    assert.deepEqual(project.tspc("-b"), { status: 0, output: "" });
    assert.deepEqual(outputsOf(project), alone);
    project.write({ [JAR]: EDITS[1][0], "packages/app/src/net.ts": USES_NET });
    assert.equal(project.tspc("-b").output, "");
    project.write({ [JAR]: EDITS[2][0] });
    assert.deepEqual(errorCodes(project.tspc("-b").output), [91004]);
  });

  it("so does build mode with watch, with references to config files", async () => {
    const project = monorepo((folder) => `${folder}/tsconfig.json`);
    const build = watching(project.folder, TSPC, "-b", "--watch", "--preserveWatchOutput");
    const next = async () => errorCodes(await build.until("Watching for file changes."));
    try {
      assert.deepEqual(await next(), []);
      assert.deepEqual(outputsOf(project), alone);
      const steps = [EDITS[0], EDITS[1], [EDITS[2][0], [91004]], EDITS[1]];
      for (const [step, [text, errors]] of steps.entries()) {
        const files = { [JAR]: text, ...(step === 1 && { "packages/app/src/net.ts": USES_NET }) };
        // Build mode says that it is watching before it is, so a save may have to be repeated, and may build twice.
        const saving = setInterval(() => build.isSilent() && project.write(files), 1000);
        try {
          while (String(await next()) !== String(errors));
        } finally {
          clearInterval(saving);
        }
      }
      assert.match(project.read("packages/app/dist/net.js"), /sql\.compiled\(/);
    } finally {
      build.stop();
    }
  });

  it("keelson check needs no build, and reports each error once", () => {
    const project = monorepo();
    assert.deepEqual(project.node(KEELSON, "check"), { status: 0, output: "Found no errors." });
    project.write({ [JAR]: EDITS[0][0].replace("label", "title") });
    assert.deepEqual(errorCodes(project.node(KEELSON, "check").output), [18047, 91004]);
    assert.ok(!existsSync(project.path("packages/db/dist")));
  });

  it("keelson generate serves a package that imports another's .sql tables, on the first run", () => {
    const project = monorepo();
    project.write({
      "packages/db/src/lids.sql": "CREATE TABLE lids (width REAL NOT NULL);",
      [JAR]: `${jarModule()}\nexport { lids } from "./lids.sql.js";`,
      "packages/app/src/widest.sql": "import 'db';\nwidest: SELECT max(width) FROM lids, jar;",
    });
    assert.equal(
      project.node(KEELSON, "generate").output,
      "Wrote packages/db/src/lids.sql.ts\nWrote packages/app/src/widest.sql.ts",
    );
    assert.deepEqual(project.tspc("-b"), { status: 0, output: "" });
  });

  it("the editor types the statements of a package that is not built", async () => {
    const project = monorepo();
    const use = 'import { heavy } from "db";\nexport const wrong: string = heavy(1)["~row"].grams;';
    project.write({ "packages/app/src/use.ts": use });
    const server = new Server(join(ROOT, "node_modules/typescript"), project.folder, [
      "--pluginProbeLocations",
      project.folder,
    ]);
    try {
      const errors = await server.errors("packages/app/src/use.ts");
      assert.deepEqual(
        errors.map(({ text }) => text),
        ["Type 'number' is not assignable to type 'string'."],
      );
    } finally {
      server.stop();
    }
  });
});

describe("a schema from a built package", () => {
  let installed;
  before(() => {
    const project = monorepo();
    assert.equal(project.tspc("-p", "packages/db", "--removeComments").output, "");
    rmSync(project.path("packages/db/src"), { recursive: true });
    const files = [
      "package.json",
      ...["index", "jar", "parts"].flatMap((name) => [`dist/${name}.js`, `dist/${name}.d.ts`]),
    ];
    installed = Object.fromEntries(
      files.map((name) => [`node_modules/db/${name}`, project.read(`packages/db/${name}`)]),
    );
  });
  const messagesOf = (files) =>
    ts.getPreEmitDiagnostics(programOf(new Project({ ...installed, ...files }))).map(({ messageText }) => messageText);

  it("types templates: with its tag, its tables in another schema, its statements in holes, and its tag as a parameter", () => {
    const main = `
      import { integer, schema, table } from "keelson";
      import { app, heavy, jar, sql } from "db";
      export const own = sql\`SELECT * FROM \${jar}\`;
      export const held = app.sql\`SELECT h.label FROM \${heavy(3)} h\`;
      const lid = table("lid", { jarId: integer().references(() => jar.id) });
      export const composed = schema({ jar, lid }).sql\`SELECT jar_id, grams FROM lid LEFT JOIN jar ON id = jar_id\`;
      const make = (tag: typeof sql) => tag\`SELECT id FROM jar\`;
      export const passed = make(sql);`;
    assert.deepEqual(exportedTypes({ ...installed, "main.ts": main }), {
      own: "{ id: number; label: string; grams: number }",
      held: "{ label: string }",
      composed: "{ jarId: number; grams: number | null }",
      passed: "{ id: number }",
    });
  });

  it("is transformed and runs, and its declarations pass the compiler's own check", () => {
    const main = `
      import { open } from "keelson";
      import { sqlite } from "keelson/better-sqlite3";
      import { app, sql } from "db";
      const db = await open(app, sqlite(":memory:"));
      console.log(await db.one(sql\`INSERT INTO jar (label, grams) VALUES ('lime', \${450}) RETURNING *\`));`;
    const project = new Project(
      { ...installed, "main.ts": main },
      { lib: ["es2023", "esnext.disposable"], skipLibCheck: false },
    );
    assert.equal(project.tspc().output, "");
    assert.match(project.read("out/main.js"), /sql\.compiled\(/);
    assert.equal(project.node("out/main.js").output, "{ id: 1, label: 'lime', grams: 450 }");
  });

  it("still serves, with its generated modules, if the first release built it", () => {
    const main = `
      import { open } from "keelson";
      import { sqlite } from "keelson/better-sqlite3";
      import { add, app, weigh } from "./old/index.js";
      const db = await open(app, sqlite(":memory:"));
      await db.run(add({ rows: [{ weight: 2 }] }));
      const rows: { weight: number }[] = await db.all(app.sql\`SELECT net_grams FROM heavy\`);
      console.log(rows, await db.all(weigh({ which: true })));`;
    const project = new Project({ "main.ts": main }, { lib: ["es2023", "esnext.disposable"], skipLibCheck: false });
    for (const folder of ["old", "out/old"])
      cpSync(join(ROOT, "test/fixtures/package-1"), project.path(folder), { recursive: true });
    assert.equal(project.tspc().output, "");
    assert.equal(project.node("out/main.js").output, "[ { weight: 2 } ] [ { weight: 2, allOf: 2 } ]");
  });

  it("carries only what declarations need", () => {
    assert.match(installed["node_modules/db/dist/parts.d.ts"], /autoIncrement/);
    assert.doesNotMatch(installed["node_modules/db/dist/parts.d.ts"], /is not carried/);
  });

  it("says why when it cannot be read", () => {
    const main = { "main.ts": 'import { sql } from "db";\nsql`SELECT 1 AS one`;' };
    const changed = (name, ...change) => {
      const path = `node_modules/db/dist/${name}.d.ts`;
      return messagesOf({ ...main, [path]: installed[path].replace(...change) }).join("\n");
    };
    assert.match(changed("index", /\/\/# keelson.*/, ""), /^The schema\(\) call .* or in a package built with Keelson/);
    assert.match(changed("index", '"version":1', '"version":2'), /^A later Keelson has built .*index\.d\.ts/);
    assert.match(changed("index", '"version":1', '"version"'), /^What Keelson wrote in .*index\.d\.ts is damaged/);
    assert.match(changed("parts", /\/\/# keelson.*/, ""), /^In .*jar\.d\.ts: .*"NAMES" is not part of this program/);
  });
});

describe("path aliases", () => {
  it("are followed, and do not reach another package", () => {
    const project = new Project(
      {
        "lib/parts.ts": 'export const name = "jar".concat("s");',
        "db/jar.ts": `import { integer, table } from "keelson";\nimport { name } from "@/lib/parts.js";
          export const jar = table(name, { grams: integer() });`,
        "main.ts": `import { schema } from "keelson";\nimport { jar } from "@/db/jar.js";
          export const all = schema({ jar }).sql\`SELECT * FROM jars\`;`,
      },
      { paths: { "@/*": ["./*"] }, declaration: true },
    );
    assert.equal(project.tspc().output, "");
    assert.match(project.read("out/main.d.ts"), /grams: number;/);
    const other = new Project({
      "main.ts": `import { schema } from "keelson";\nimport { jar } from "./built/db/jar.js";
        schema({ jar }).sql\`SELECT gram FROM jars\`;`,
    });
    cpSync(project.path("out"), other.path("built"), { recursive: true });
    assert.deepEqual(
      ts.getPreEmitDiagnostics(programOf(other)).map(({ code }) => code),
      [91004],
    );
  });
});
