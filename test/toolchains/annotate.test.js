import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { errorCodes, KEELSON } from "../support/commands.js";
import { expectDiagnostics, exportedTypes } from "../support/compile.js";
import { FORMAT, main, open } from "../support/editor.js";
import { ROOT } from "../support/folders.js";
import { monorepo } from "../support/monorepo.js";
import { Project, SCHEMA } from "../support/project.js";

const TSC = join(ROOT, "node_modules/typescript/bin/tsc");
const IMPORT = 'import { sql } from "./schema.js";\n';

const RICH = {
  "schema.ts": `
    import { dateTime, integer, intEnum, json, schema, table, text, textEnum } from "keelson";
    export enum Stage { Egg, Larva }
    interface Hidden { depth: number }
    export class Yard { constructor(readonly row: { id: number }) {} }
    export const yard = table("yard", { id: integer().autoIncrement() }, () => ({ rowClass: Yard }));
    export const hive = table("hive", {
      id: integer().autoIncrement(),
      yardId: integer().nullable().references(() => yard.id),
      name: text(),
      mood: textEnum(["calm", "cross"]),
      stage: intEnum(Stage),
      tags: json<string[]>(),
      secret: json<Hidden>().nullable(),
      seenAt: dateTime().nullable(),
    });
    export const app = schema({ yard, hive });
    export const { sql, select } = app;`,
  "main.ts": `
    import type { Insert } from "keelson";
    import { app, hive, select, sql } from "./schema.js";
    export const all = sql\`SELECT *, 1 AS "odd key", json_extract(tags, '$[0]') AS first FROM hive WHERE seen_at < \${new Date()}\`;
    export const nested = app.sql\`SELECT y.**, LIST(SELECT name, mood FROM hive) AS hives FROM hive h LEFT JOIN yard y ON y.id = h.yard_id\`;
    export const some = sql\`SELECT stage, tags, secret FROM hive\`;
    export const ids = sql\`SELECT id FROM hive WHERE mood IN \${["calm" as const]}\`;
    export const held = sql\`SELECT h.id FROM \${hive} h WHERE id IN \${ids} AND EXISTS \${all} AND \${hive.id.eq(1)} ORDER BY \${hive.name.asc()}\`;
    declare const rows: Insert<typeof hive>[];
    export const added = sql\`INSERT INTO hive \${rows}\`;
    export const changed = sql\`UPDATE hive SET \${{ name: "a" }} WHERE name LIKE \${"a"} AND \${null} IS NULL RETURNING stage\`;
    const long = select(hive).where(sql.expr\`length(hive.name) > \${3}\`).columns({ seen: sql.expr\`hive.seen_at\` });
    export type Long = (typeof long)["~row"];`,
};

for (const version of ["6", "7.1"]) {
  const ready = (project) => (version === "6" ? project : project.useNative());
  const projectOf = (...args) => ready(new Project(...args));

  describe(`keelson annotate, on TypeScript ${version},`, () => {
    it("gives a compiler without the plugin the types that the plugin gives", () => {
      const project = projectOf(RICH);
      assert.deepEqual(project.node(KEELSON, "annotate"), { status: 0, output: "Wrote main.ts" });
      const written = project.read("main.ts");
      assert.match(written, /sql<\{ id: number \}, \[readonly \("calm" \| "cross"\)\[\]\]>`/);
      assert.match(
        written,
        /all = sql<Row<typeof hive> & \{ seenAt: Date; "odd key": number; first: unknown \}, \[Date/,
      );
      assert.match(
        written,
        /some = sql<\{ stage: Stage; tags: string\[\]; secret: ValueOf<typeof hive\.secret> \| null \}>/,
      );
      assert.match(written, /added = sql<never, \[Insert<typeof hive> \| readonly Insert<typeof hive>\[\]\]>/);
      assert.doesNotMatch(written, /import\(/);
      // An intersection is printed as one, so it is flattened first.
      const flat = `\ntype Flat<T> = { [K in keyof T]: T[K] };\nexport type All = Flat<(typeof all)["~row"]>;`;
      const typesIn = (text, options) => ({ ...exportedTypes({ ...RICH, "main.ts": text + flat }, options), all: "" });
      assert.deepEqual(typesIn(written, { plugins: [] }), typesIn(RICH["main.ts"]));
      assert.deepEqual(project.node(KEELSON, "annotate", "--check"), {
        status: 0,
        output: "The written types are up to date.",
      });
      assert.equal(project.tspc().output, "");
    });

    it("keeps every other byte, in UTF-8 with a mark and in UTF-16, and a second run changes nothing", () => {
      const text = (types) =>
        `\uFEFF${IMPORT}// Cádiz 🐝\r\nexport const q\t=  sql${types}\`\r\n SELECT name FROM hive WHERE id = \${ 1 }\` ;\n\r\n`;
      const encodings = {
        "a.ts": (all) => Buffer.from(all),
        "b.ts": (all) => Buffer.from(all, "utf16le"),
        "c.ts": (all) => Buffer.from(all, "utf16le").swap16(),
      };
      const project = projectOf({ "schema.ts": SCHEMA });
      for (const [name, encode] of Object.entries(encodings)) writeFileSync(project.path(name), encode(text("")));
      assert.deepEqual(project.node(KEELSON, "annotate", "--check"), {
        status: 1,
        output: "Would change a.ts\nWould change b.ts\nWould change c.ts",
      });
      for (let run = 0; run < 2; run++) {
        project.node(KEELSON, "annotate");
        for (const [name, encode] of Object.entries(encodings))
          assert.deepEqual(readFileSync(project.path(name)), encode(text("<{ name: string }, [number]>")));
      }
    });

    it("rewrites only what has changed, and keeps what a user or a formatter wrote", () => {
      const kept = `${IMPORT}interface Named { name: string }
      export const a = sql<
        Named,
        [number]
      >\`SELECT name FROM hive WHERE id = \${1}\`;
      export const b = sql<any>\`SELECT name FROM hive\`;\n`;
      const changing = (row, holes) =>
        `export const c = sql<${row}, ${holes}>\`UPDATE hive SET note = \${"a"} WHERE true RETURNING note, name ->> '$.n' AS n\`;`;
      const project = projectOf({
        "schema.ts": SCHEMA,
        "main.ts": kept + changing("{ note: string; n: 1 | 2 }", "[string]"),
      });
      project.node(KEELSON, "annotate");
      assert.equal(project.read("main.ts"), kept + changing("{ note: string | null; n: 1 | 2 }", "[string | null]"));
    });

    it("imports names as the file does, renames those that are taken, and drops those that it no longer needs", () => {
      const all = "SELECT * FROM hive";
      const cases = {
        "plain.ts": [
          `${IMPORT}export default sql\`${all}\`;`,
          `import type { Row } from "keelson";\nimport { sql, type hive } from "./schema.js";\nexport default sql<Row<typeof hive>>\`${all}\`;`,
        ],
        "styled.ts": [
          `'use server'\r\n\r\nimport {\r\n  sql,\r\n} from './schema.js'\r\nexport default sql\`${all}\``,
          `'use server'\r\n\r\nimport type { Row } from 'keelson'\r\nimport {\r\n  sql,\r\n  type hive,\r\n} from './schema.js'\r\nexport default sql<Row<typeof hive>>\`${all}\``,
        ],
        "taken.ts": [
          `import { open } from "keelson";\n${IMPORT}export type Row = typeof open;\nexport const hive = sql\`${all}\`;`,
          `import { open, type Row as KeelsonRow } from "keelson";\nimport { sql, type hive as hiveTable } from "./schema.js";\nexport type Row = typeof open;\nexport const hive = sql<KeelsonRow<typeof hiveTable>>\`${all}\`;`,
        ],
        "renamed.ts": [
          `import type { Row as R } from "keelson";\nimport { hive as h, sql } from "./schema.js";\nexport default sql\`SELECT f.id, LIST(${all}) AS l FROM frame f\`;`,
          `import type { Row as R } from "keelson";\nimport { hive as h, sql } from "./schema.js";\nexport default sql<{ id: number; l: R<typeof h>[] }>\`SELECT f.id, LIST(${all}) AS l FROM frame f\`;`,
        ],
        "far/away.ts": [
          `import { sql } from "../tag.js";\nexport default sql\`${all}\`;`,
          `import type { Row } from "keelson";\nimport type { hive } from "../schema.js";\nimport { sql } from "../tag.js";\nexport default sql<Row<typeof hive>>\`${all}\`;`,
        ],
        "outer.ts": [
          `${IMPORT}export default sql\`SELECT h.* FROM frame LEFT JOIN hive h ON false\`;`,
          `${IMPORT}export default sql<{ id: number | null; name: string | null; note: string | null }>\`SELECT h.* FROM frame LEFT JOIN hive h ON false\`;`,
        ],
        "dropped.ts": [
          `import type { Row } from "keelson";\nimport { type hive, sql } from "./schema.js";\nexport default sql<Row<typeof hive>>\`SELECT id AS hive FROM hive\`;`,
          `${IMPORT}export default sql<{ hive: number }>\`SELECT id AS hive FROM hive\`;`,
        ],
        "still-used.ts": [
          `import type { Row } from "keelson";\nimport { sql, type hive } from "./schema.js";\nexport type H = typeof hive;\nexport default sql<Row<typeof hive>>\`SELECT id FROM hive\`;`,
          `import { sql, type hive } from "./schema.js";\nexport type H = typeof hive;\nexport default sql<{ id: number }>\`SELECT id FROM hive\`;`,
        ],
      };
      const files = (side) => Object.fromEntries(Object.entries(cases).map(([name, texts]) => [name, texts[side]]));
      const project = projectOf(
        { "schema.ts": SCHEMA, "tag.ts": 'export { sql } from "./schema.js";', ...files(0) },
        { noUnusedLocals: true, verbatimModuleSyntax: true },
      );
      assert.equal(project.node(KEELSON, "annotate").status, 0);
      assert.deepEqual(Object.fromEntries(Object.keys(cases).map((name) => [name, project.read(name)])), files(1));
      assert.deepEqual(project.node(TSC, "--noEmit"), { status: 0, output: "" });
      assert.equal(project.node(KEELSON, "annotate", "--check").status, 0);
    });

    it("leaves alone what has an error or would be damaged, and says so", () => {
      const broken = `${IMPORT}sql\`SELECT id FROM hive\`; const = ;`;
      const project = projectOf({
        "schema.ts": SCHEMA,
        "broken.ts": broken,
        "main.ts": `${IMPORT}export default [sql\`SELECT nme FROM hive\`, sql\`SELECT id FROM hive\`];`,
      });
      const { status, output } = project.node(KEELSON, "annotate");
      assert.deepEqual([status, errorCodes(output).at(-1), project.read("broken.ts")], [1, 91004, broken]);
      assert.match(project.read("main.ts"), /\[sql`SELECT nme FROM hive`, sql<\{ id: number \}>`/);
      const unnamed = `${IMPORT}export default [sql][0]!\`INSERT INTO hive \${{ name: "a" }}\`;`;
      project.write({ "main.ts": unnamed, "schema.ts": SCHEMA.replace("export const hive", "const hive") });
      assert.match(project.node(KEELSON, "annotate").output, /main\.ts:2:\d+ .* the tag must be a name/);
      assert.equal(project.read("main.ts"), unnamed);
      const latin = Buffer.from(`${IMPORT}export default sql\`SELECT id FROM hive\`; // Cádiz`, "latin1");
      writeFileSync(project.path("main.ts"), latin);
      assert.match(project.node(KEELSON, "annotate").output, /main\.ts is neither UTF-8 nor UTF-16/);
      assert.deepEqual(readFileSync(project.path("main.ts")), latin);
    });

    it("serves a monorepo without the plugin, and with --declarations its built package too", () => {
      const project = ready(monorepo());
      assert.equal(
        project.node(KEELSON, "annotate").output,
        "Wrote packages/db/src/index.ts\nWrote packages/app/src/report.ts",
      );
      assert.match(
        project.node(KEELSON, "annotate", "--declarations").output,
        /There is no packages\/db\/dist\/.* Build first/,
      );
      assert.deepEqual(project.node(TSC, "-b"), { status: 0, output: "" });
      assert.equal(project.node(KEELSON, "annotate", "--declarations").status, 0);
      assert.equal(project.node(KEELSON, "annotate", "--declarations", "--check").status, 0);
      const other = projectOf({ "main.ts": 'import { sql } from "db";\nexport default sql`SELECT gram FROM jar`;' });
      for (const name of ["dist", "package.json"])
        cpSync(project.path(`packages/db/${name}`), other.path(`node_modules/db/${name}`), { recursive: true });
      assert.deepEqual(errorCodes(other.node(KEELSON, "check").output), [91004]);
    });
  });
}

describe("written types that have gone stale", () => {
  it("are an error in the build, which names the difference", () => {
    const cases = [
      ["«<{ note: string }>»`SELECT note FROM hive`", /"note" is string \| null, but is written as string/],
      ["«<{ name: string | null }>»`SELECT name FROM hive`", /"name" is string, but is written as string \| null/],
      ["«<{ id: number }>»`SELECT id, name FROM hive`", /the SQL also gives "name"/],
      ["«<{ id: number; gone: string }>»`SELECT id FROM hive`", /the SQL gives no "gone"/],
      ["«<{ f: { grams: string }[] }>»`SELECT LIST(SELECT grams FROM frame) AS f`", /"f.grams" is number/],
      ["«<never, [string]>»`DELETE FROM hive WHERE id = ${'1'}`", /hole 1 takes number, but is written as string/],
      ["«<{ id: number }>»`DELETE FROM hive WHERE true`", /the result is never/],
      ["<{ readonly id: number }, [1]>`SELECT id FROM hive WHERE id = ${1}`"],
      ["<{ n: number }>`SELECT name ->> '$.n' AS n FROM hive`"],
      ["<Record<string, unknown>>`SELECT id FROM hive`"],
    ];
    const source = IMPORT + cases.map(([code], at) => `export const q${at} = sql${code};`).join("\n");
    expectDiagnostics(
      { "schema.ts": SCHEMA, "main.ts": source },
      cases.flatMap(([, message]) => message ?? []),
    );
  });

  it("are an error in keelson check and in an incremental build, when only the schema has changed", () => {
    const project = new Project(
      { "schema.ts": SCHEMA, "main.ts": `${IMPORT}export default sql<{ name: string }>\`SELECT name FROM hive\`;` },
      { incremental: true },
    );
    assert.equal(project.tspc().output, "");
    project.write({ "schema.ts": SCHEMA.replace("name: text(),", "name: text().nullable(),") });
    assert.deepEqual(
      [errorCodes(project.tspc().output), errorCodes(project.node(KEELSON, "check").output)],
      [[95001], [95001]],
    );
  });

  it("have a fix in the editor", () => {
    const editor = open(
      main("export const q = sql<{ du▮eAt: Date }, [number]>`SELECT due_at FROM todos WHERE id = ${1}`;"),
    );
    assert.match(
      editor.problems().join(),
      /^main\.ts «<\{ dueAt: Date \}, \[number\]>» These written types are out of date/,
    );
    const [fix] = editor.ask("getCodeFixesAtPosition", editor.cursor[1], [95001], FORMAT, {});
    assert.match(editor.apply(fix.changes).code, /sql<\{ dueAt: Date \| null \}, \[number\]>`/);
    assert.deepEqual(editor.problems(), []);
  });
});
