import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import * as esbuild from "esbuild";
import { keelson } from "keelson/bundler";
import { format } from "prettier";
import { checkModules } from "../../dist/cjs/cli/generate/stale.js";
import { Projects } from "../../dist/cjs/cli/projects/index.js";
import { errorCodes } from "../support/commands.js";
import { ROOT } from "../support/folders.js";
import { Project } from "../support/project.js";
import { generated } from "../support/sql-files.js";

const FIXTURE = join(ROOT, "test/fixtures/modules-1");
/** Sources, and the modules that the first release wrote for them. */
const RELEASED = Object.fromEntries(
  readdirSync(FIXTURE).map((name) => [name, readFileSync(join(FIXTURE, name), "utf8")]),
);

const SOURCES = {
  "tables.ts": `import { integer, table, text } from "keelson";
export const buoys = table("buoys", { id: integer().primaryKey(), colour: text() });`,
  "buoys.sql":
    "import './tables.js';\ncolours: SELECT colour FROM buoys WHERE (id = 1 OR id = 2) AND colour <> 'a b';\n",
};
const edited = (name, from, to) => ({ [name]: SOURCES[name].replace(from, to) });

describe("a build with the module of a .sql file", () => {
  const projects = new Projects();
  let files, project;
  before(() => {
    files = { ...SOURCES, ...generated(SOURCES).outputs };
    project = new Project({});
  });

  function errorsWith(changes) {
    project.write({ ...files, ...changes });
    projects.refresh();
    const live = projects.at(project.path("tsconfig.json"));
    const modules = live.model.sources.filter(({ fileName }) => fileName.endsWith(".sql.ts"));
    return checkModules(live.model, modules, live).errors.map(({ messageText }) => messageText);
  }

  for (const [change, changes] of Object.entries({
    "a query's brackets": edited(
      "buoys.sql",
      "(id = 1 OR id = 2) AND colour <> 'a b'",
      "id = 1 OR (id = 2 AND colour <> 'a b')",
    ),
    "the spaces in a query's string": edited("buoys.sql", "'a b'", "'a  b'"),
    "a new query": edited("buoys.sql", /$/, "ids: SELECT id FROM buoys;"),
    "a column's new type": edited("tables.ts", "text()", "integer()"),
    "a new table in an imported module": edited(
      "tables.ts",
      /$/,
      'export const piers = table("piers", { id: integer() });',
    ),
  })) {
    it(`fails after ${change}`, () => {
      assert.match(errorsWith(changes).join(), /^\S*buoys\.sql\.ts is out of date\. Run "keelson generate"/);
    });
  }

  it("passes a module that was formatted, or whose imports have another ending", async () => {
    const options = {
      parser: "typescript",
      singleQuote: true,
      semi: false,
      useTabs: true,
      printWidth: 30,
      endOfLine: "crlf",
    };
    const text = await format(files["buoys.sql.ts"].replaceAll("tables.js", "tables"), options);
    assert.deepEqual(errorsWith({ "buoys.sql.ts": text }), []);
  });

  it("passes the modules of format 1, and a module whose .sql file it was not given", () => {
    assert.deepEqual(errorsWith(RELEASED), []);
    rmSync(project.path("tides.sql"));
    rmSync(project.path("ports.sql"));
    assert.deepEqual(errorsWith({}), []);
  });

  it("fails in tspc and in a bundler, at each word that names a column which is gone", async () => {
    const own = new Project({ ...files, ...edited("tables.ts", "text()", 'text().named("color")') });
    const { status, output } = own.tspc();
    assert.notEqual(status, 0);
    assert.equal(errorCodes(output).length, 2);
    assert.match(output, /buoys\.sql\(2,17\): .*no column "colour"/);
    const build = esbuild.build({
      ...{ absWorkingDir: own.folder, entryPoints: ["buoys.sql.ts"], write: false, logLevel: "silent" },
      plugins: [keelson.esbuild()],
    });
    await assert.rejects(build, /buoys\.sql:2:17: There is no column "colour"/);
  });
});

describe("a mistake in a module that a .sql file imports", () => {
  for (const [mistake, column, message] of [
    ["a wrong option", 'integer().references(() => buoys.id, { onDelete: "vanish" })', /vanish/],
    ["a wrong modifier", "text().autoIncrement()", /autoIncrement/],
    ["an empty enum", "textEnum([])", /textEnum/],
  ]) {
    it(`is named once, with its place: ${mistake}`, () => {
      const tables = SOURCES["tables.ts"].replace("text }", "text, textEnum }").replace("text()", `\n${column}`);
      const { problems } = generated({ ...SOURCES, "tables.ts": tables });
      assert.deepEqual(
        problems.map(({ name, text }) => [name, text]),
        [["buoys.sql", "./tables.js"]],
      );
      assert.match(problems[0].message, /^tables\.ts:3: /);
      assert.match(problems[0].message, message);
    });
  }
});
