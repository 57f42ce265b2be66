import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { EDITS, FILES } from "../support/edits.js";
import { Project, TSPC } from "../support/project.js";

const errorsIn = (output) => output.split("\n").filter((line) => / error TS/.test(line));
const outputsOf = (project) =>
  ["report.js", "report.d.ts", "use.d.ts", "db.js"].map((name) => project.read(`out/${name}`));

describe("P23: when only the schema's files change", () => {
  const clean = [];
  before(() => {
    const project = new Project(FILES, { declaration: true });
    for (const { files, errors } of EDITS) {
      project.write(files);
      clean.push({ errors: errorsIn(project.tspc().output), outputs: outputsOf(project) });
      assert.deepEqual(
        clean.at(-1).errors.map((line) => Number(/TS(\d+)/.exec(line)[1])),
        errors,
      );
    }
  });

  it("an incremental build equals a clean one, and repeats its errors", () => {
    const project = new Project(FILES, { declaration: true, incremental: true });
    EDITS.forEach(({ files, errors }, step) => {
      project.write(files);
      assert.deepEqual({ errors: errorsIn(project.tspc().output), outputs: outputsOf(project) }, clean[step]);
      if (errors.length > 0) assert.deepEqual(errorsIn(project.tspc().output), clean[step].errors);
    });
  });

  it("build mode gives the same errors, and repeats them", () => {
    const project = new Project(FILES, { composite: true });
    EDITS.forEach(({ files, errors }, step) => {
      project.write(files);
      for (let run = errors.length > 0 ? 2 : 1; run > 0; run--)
        assert.deepEqual(errorsIn(project.tspc("-b").output), clean[step].errors);
    });
  });

  it("watch mode equals a clean build, and compiles once for each change", async () => {
    const project = new Project(FILES, { declaration: true });
    const child = spawn(process.execPath, [TSPC, "--watch", "--preserveWatchOutput"], { cwd: project.folder });
    const chunks = child.stdout.setEncoding("utf8")[Symbol.asyncIterator]();
    try {
      for (const [step, { files }] of EDITS.entries()) {
        project.write(files);
        let output = "";
        while (!output.includes("Watching for file changes"))
          output += (await chunks.next()).value ?? assert.fail(output);
        assert.deepEqual({ errors: errorsIn(output), outputs: outputsOf(project) }, clean[step]);
        assert.equal(output.match(/Starting (incremental )?compilation/g).length, 1);
      }
    } finally {
      child.kill();
    }
  });
});

describe("when only a second dialect's SQL changes", () => {
  it("an incremental build emits the schema again", () => {
    const views = (n) => `import { ddl, variants } from "keelson";
      export const own = variants({ postgres: ddl\`CREATE VIEW v AS SELECT ${n} AS n\` });`;
    const schema = `import { schema } from "keelson";
      import { own } from "./views.js";
      export const app = schema({ own }, { dialects: ["sqlite", "postgres"] });`;
    const project = new Project({ "schema.ts": schema }, { incremental: true });
    for (const n of [1, 2, 3]) {
      project.write({ "views.ts": views(n) });
      assert.deepEqual(project.tspc(), { status: 0, output: "" });
      assert.ok(project.read("out/schema.js").includes(`SELECT ${n} AS n`));
    }
  });
});
