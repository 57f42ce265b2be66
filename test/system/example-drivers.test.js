import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildExample, EXAMPLE } from "../../scripts/example.js";
import { ROOT } from "../support/folders.js";
import { withPostgres } from "../support/pg-world.js";
import { Project } from "../support/project.js";
import { README_COMMANDS, README_OUTPUT } from "../support/tracker.js";

/** Each gives `sqlite`, the function that the example calls with a file's name. */
const DRIVERS = {
  "node:sqlite": 'import { nodeSqlite as sqlite } from "keelson/node-sqlite";',
  libSQL: `import { createClient } from "@libsql/client";
    import { libsql } from "keelson/libsql";
    const sqlite = (path) => libsql(createClient({ url: "file:" + path }));`,
  PGlite: `import { PGlite } from "@electric-sql/pglite";
    import { pglite } from "keelson/pglite";
    const sqlite = (path) => pglite(new PGlite(path));`,
  "postgres.js": `import { postgresJs } from "keelson/postgres-js";
    import connect from "postgres";
    const sqlite = () => postgresJs(connect({ ...JSON.parse(process.env.SERVER), onnotice() {} }));`,
};

describe("the example project, with only its driver changed,", function () {
  this.timeout(300_000);
  const context = withPostgres();
  before(buildExample);

  for (const [title, imports] of Object.entries(DRIVERS)) {
    it(`runs the commands of its README on ${title}`, async () => {
      const project = new Project({});
      for (const name of ["@libsql", "@electric-sql", "postgres"])
        symlinkSync(join(ROOT, "node_modules", name), project.path(`node_modules/${name}`), "junction");
      cpSync(join(EXAMPLE, "dist"), project.path("dist"), { recursive: true });
      const path = project.path("dist/database.js");
      const [before, after] = readFileSync(path, "utf8").split('import { sqlite } from "keelson/better-sqlite3";');
      assert.ok(after);
      writeFileSync(path, before + imports + after);
      const env = { SERVER: JSON.stringify(context.server.configOf((await context.database()).name)) };
      const output = README_COMMANDS.map((args) => {
        const { stdout, stderr } = spawnSync(process.execPath, ["dist/main.js", "--db", "data", ...args], {
          cwd: project.folder,
          env,
          encoding: "utf8",
        });
        return stdout + stderr;
      });
      assert.deepEqual(output.join("").trim().split("\n"), README_OUTPUT);
    });
  }
});
