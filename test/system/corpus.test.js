import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { corpusEntries, corpusFolder } from "../support/corpus.js";
import { ROOT } from "../support/folders.js";
import { Project } from "../support/project.js";

const template = (tag, sql) => `${tag}\`${sql.replace(/[\\`]|\$(?=\{)/g, "\\$&")}\``;

describe("the corpus", () => {
  for (const [title, ending] of [
    ["SQLite", ""],
    ["PostgreSQL", "-postgres"],
  ])
    it(`meets every bound of its scorer on ${title}`, () => {
      const args = [join(corpusFolder(ending), "score.mjs"), join(ROOT, "dist/cjs/analyzer/public.js")];
      const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
      console.log(`\n${stdout}`);
      assert.match(stdout, /every bound holds/, stderr);
      assert.equal(status, 0);
    });

  it("builds with tspc as one project for each application's schema, and runs", function () {
    this.timeout(600_000);
    const seen = { ran: 0, refused: 0, duplicates: 0 };
    for (const { id, schema, cases } of [...corpusEntries("apps"), ...corpusEntries("spider")]) {
      const project = new Project({
        "schema.ts": `import { ddl, schema } from "keelson";
          export const app = schema({ all: ${template("ddl", schema.join(";\n"))} });
          export const { sql } = app;`,
        ...Object.fromEntries(
          cases.map(({ sql }, index) => [
            `q${index}.ts`,
            `import { sql } from "./schema.js";\nexport default ${template("sql", sql)};`,
          ]),
        ),
      });
      const errors = project
        .tspc()
        .output.split("\n")
        .filter((line) => line.includes(" error TS"));
      assert.deepEqual(
        errors.filter((line) => !/^q\d+\.ts/.test(line)),
        [],
        id,
      );

      const runnable = [];
      cases.forEach(({ sql, ok, columns = [] }, index) => {
        const own = errors.filter((line) => line.startsWith(`q${index}.ts`));
        const duplicates = ok && new Set(columns).size < columns.length;
        if (duplicates)
          assert.ok(own.length > 0 && own.every((line) => line.endsWith("(duplicate-key)")), `${id}: ${sql}\n${own}`);
        else assert.equal(own.length === 0, ok, `${id}: ${sql}\n${own}`);
        if (own.length === 0) runnable.push(index);
        seen[duplicates ? "duplicates" : ok ? "ran" : "refused"]++;
      });

      // The tables are empty, so a write may find that the row it refers to is missing.
      project.write({
        "run.js": `import { open } from "keelson";
          import { sqlite } from "keelson/better-sqlite3";
          import { app } from "./out/schema.js";
          const db = await open(app, sqlite(":memory:"));
          let ran = 0;
          for (const index of ${JSON.stringify(runnable)}) {
            const statement = (await import(\`./out/q\${index}.js\`)).default;
            await db.all(statement).catch((error) => { if (error.constraint?.kind !== "foreign-key") throw error; });
            ran++;
          }
          console.log(ran, Object.keys((await import("node:module")).default._cache).some((name) => name.includes("analyzer")));`,
      });
      assert.deepEqual(project.node("run.js"), { status: 0, output: `${runnable.length} false` }, id);
    }
    console.log(`\n${JSON.stringify(seen)}`);
    assert.ok(seen.ran > 0 && seen.refused > 0);
  });
});
