// Every editor feature, once, through a real tsserver.
import assert from "node:assert/strict";
import { join } from "node:path";
import { SCHEMA } from "./editor.js";
import { EDITS, FILES } from "./edits.js";
import { writeFiles } from "./folders.js";
import { PLUGIN } from "./project.js";
import { Server } from "./tsserver.js";

const MAIN = `import { sql } from "./schema.js";
export const due = (before: Date) => sql\`
  WITH open AS (
    SELECT * FROM todos WHERE NOT done
  )
  SELECT substr(o.title, 1, 9) AS title, o.due_at FROM open o WHERE o.due_at < \${before}\`;
export const when: Date = due(new Date())["~row"].dueAt;
export const typed = sql\`SELECT 1 AS one\`;
`;

const config = (more) => ({
  compilerOptions: {
    strict: true,
    target: "es2022",
    module: "nodenext",
    types: [],
    skipLibCheck: true,
    plugins: [PLUGIN],
  },
  ...more,
});

/** `prepare` gives a folder where "keelson" is installed, the path of a TypeScript, and the flags that it needs. */
export function tour(prepare) {
  let server;
  let start;
  before(() => {
    const { folder, typescript, flags = [] } = prepare();
    const other =
      'import { sql } from "../schema.js";\nexport const when: Date | null = sql`SELECT due_at FROM todos`["~row"].dueAt;';
    writeFiles(folder, {
      "tsconfig.json": config({ include: ["*.ts"] }),
      "schema.ts": SCHEMA,
      "main.ts": MAIN,
      ...FILES,
    });
    writeFiles(folder, { "other/tsconfig.json": config(), "other/main.ts": other });
    start = (...more) => new Server(typescript, folder, [...flags, ...more]);
    server = start();
  });
  afterEach(() => {
    for (const [name, text] of Object.entries({ "main.ts": MAIN, "schema.ts": SCHEMA }))
      server.replace(name, server.text(name), text);
  });
  after(() => server?.stop());
  const at = (marked) => server.at("main.ts", marked);
  const messages = async (name) => (await server.errors(name)).map(({ text }) => text);
  const range = (marked, length) => {
    const { file, line, offset } = at(marked);
    return { file, startLine: line, startOffset: offset, endLine: line, endOffset: offset + length };
  };

  it("gives types and errors, also after an unsaved edit to the schema", async () => {
    assert.deepEqual(await messages("main.ts"), []);
    server.replace("schema.ts", "  done: boolean()", "  doneYet: boolean()");
    const [{ start, end, text }, ...others] = await server.errors("main.ts");
    assert.deepEqual([start, end, others], [{ line: 4, offset: 35 }, { line: 4, offset: 39 }, []]);
    assert.match(text, /no column "done"/);
  });

  it("follows edits to the files behind a template (P23)", async () => {
    for (const { files, errors } of EDITS) {
      for (const [name, text] of Object.entries(files)) server.replace(name, server.text(name), text);
      const found = [...(await server.errors("report.ts")), ...(await server.errors("use.ts"))];
      assert.deepEqual(
        found.map(({ code }) => code),
        errors,
      );
    }
  });

  it("completes, and describes an entry", async () => {
    const { entries } = await server.ask("completionInfo", { ...at("o.▮title"), triggerCharacter: "." });
    assert.deepEqual(
      entries.map(({ name }) => name),
      ["id", "owner_id", "title", "done", "due_at", "tags"],
    );
    const [details] = await server.ask("completionEntryDetails", { ...at("o.▮title"), entryNames: ["due_at"] });
    assert.match(JSON.stringify(details), /Date \| null.*When it must be finished/);
  });

  it("hovers and helps with signatures", async () => {
    assert.match(
      (await server.ask("quickinfo", at("FROM to▮dos"))).displayString,
      /\(table\) todos \{[^]*tags: string\[\]/,
    );
    assert.match((await server.ask("quickinfo", at("=> s▮ql"))).displayString, /dueAt: Date;[^]*\[before: Date\]/);
    const { items, argumentIndex } = await server.ask("signatureHelp", at("title, 1▮"));
    assert.equal(items[0].parameters[argumentIndex].name, "start");
  });

  it("goes to definitions and finds references", async () => {
    const lines = async (command, marked, list) =>
      (await server.ask(command, at(marked)))[list]
        .map(({ file, start }) => `${file.slice(server.folder.length + 1)}:${start.line}`)
        .sort();
    assert.deepEqual(await lines("definitionAndBoundSpan", "o.due▮_at", "definitions"), ["schema.ts:11"]);
    assert.deepEqual(await lines("definitionAndBoundSpan", ".due▮At", "definitions"), ["main.ts:6"]);
    assert.deepEqual(await lines("references", "o.due▮_at", "refs"), [
      "main.ts:6",
      "main.ts:6",
      "main.ts:7",
      "schema.ts:11",
      "schema.ts:20",
    ]);
  });

  for (const [from, declaration] of [
    [".due▮At", 'until: dateTime().nullable().named("due_at"),'],
    ["o.due▮_at", 'dueAt: dateTime().nullable().named("until"),'],
  ]) {
    it(`renames from ${from}, in a second project too`, async () => {
      const other = server.text("other/main.ts");
      for (const { file, locs } of (await server.ask("rename", at(from))).locs)
        server.apply(
          file,
          locs.map((place) => ({ ...place, newText: `${place.prefixText ?? ""}until${place.suffixText ?? ""}` })),
        );
      assert.ok(server.text("schema.ts").includes(declaration), server.text("schema.ts"));
      for (const name of ["schema.ts", "main.ts", "other/main.ts"]) assert.deepEqual(await messages(name), [], name);
      server.replace("other/main.ts", server.text("other/main.ts"), other);
    });
  }

  it("fixes, and refactors without a trace", async () => {
    assert.ok((await server.ask("getSupportedCodeFixes")).includes("91004"));
    server.replace("main.ts", "NOT done", "NOT donee");
    const [
      {
        changes: [fix],
      },
    ] = await server.ask("getCodeFixes", { ...range("▮donee", 5), errorCodes: [91004] });
    server.apply(fix.fileName, fix.textChanges);
    assert.equal(server.text("main.ts"), MAIN);
    for (const [marked, length, refactor, action] of [
      ["▮* FROM", 0, "keelson-expand-star", "keelson-expand-star"],
      ["▮sql`SELECT 1", 20, "Extract Symbol", "function_scope_0"],
    ]) {
      const [edit] = (await server.ask("getEditsForRefactor", { ...range(marked, length), refactor, action })).edits;
      server.apply(edit.fileName, edit.textChanges);
    }
    assert.match(server.text("main.ts"), /SELECT id, owner_id, title[^]*return sql`SELECT 1 AS one`/);
    assert.deepEqual(await messages("main.ts"), []);
  });

  it("outlines and folds, in a server that reads only syntax too", async () => {
    const syntax = start("--serverMode", "partialSemantic", "--globalPlugins", "keelson/plugin");
    try {
      for (const asked of [server, syntax]) {
        const { file } = asked.place("main.ts", 0);
        const { childItems } = await asked.ask("navtree", { file });
        assert.deepEqual(
          childItems.find(({ text }) => text === "due").childItems.map(({ text }) => text),
          ["open"],
        );
        assert.ok(
          (await asked.ask("getOutliningSpans", { file })).some(
            ({ textSpan: { start, end } }) => start.line === 3 && end.line === 5,
          ),
        );
      }
    } finally {
      syntax.stop();
    }
  });

  it("reports a template's final SQL and the schema, for an extension's commands", async () => {
    assert.match(
      (await server.ask("_keelson:report", { ...at("▮WITH"), subject: "statement" })).sql,
      /^WITH open AS .* < \?$/,
    );
    const { tables } = await server.ask("_keelson:report", { ...at("▮import"), subject: "schema" });
    assert.deepEqual(tables[1].references, [{ from: ["owner_id"], table: "users", to: ["id"] }]);
    assert.match((await server.ask("_keelson:report", { ...at("▮import"), subject: "statement" })).problem, /cursor/);
  });

  it("runs once when it is loaded twice, and takes new options when tsconfig.json changes", async () => {
    const twice = start("--globalPlugins", "keelson/plugin");
    const withOptions = (options) => {
      const changed = config({ include: ["*.ts"] });
      changed.compilerOptions.plugins = [{ ...PLUGIN, ...options }];
      writeFiles(server.folder, { "tsconfig.json": changed });
    };
    try {
      twice.replace("main.ts", "SELECT 1 AS one", "DELETE FROM users");
      const categories = async () => (await twice.errors("main.ts")).map(({ category, code }) => `${category} ${code}`);
      assert.deepEqual(await categories(), ["warning 93007"]);
      withOptions({ severity: { "missing-where": "error" }, transform: undefined });
      await twice.ask("reloadProjects", { file: join(server.folder, "main.ts") });
      assert.deepEqual(await categories(), ["error 93007", "error 94003"]);
    } finally {
      twice.stop();
      withOptions({});
    }
  });

  it("keeps up with a query that is typed a character at a time", async () => {
    const sql =
      "SELECT u.name, count(*) AS n FROM users u JOIN todos t ON t.owner_id = u.id WHERE t.due_at < ${when} AND t.title LIKE 'a%' GROUP BY u.id";
    server.replace("main.ts", "SELECT 1 AS one", "");
    const from = server.text("main.ts").lastIndexOf("`");
    for (const [index, character] of [...sql].entries()) {
      server.splice("main.ts", from + index, from + index, character);
      const typed = sql.slice(0, index + 1);
      const names = (await server.ask("completionInfo", server.place("main.ts", from + index + 1)))?.entries.map(
        ({ name }) => name,
      );
      const expected = [
        [/(FROM|JOIN) $/, "todos"],
        [/ON $/, "t.owner_id = u.id"],
        [/ t\.$/, "due_at"],
        [/(=|BY) u\.$/, "name"],
        [/'a%' $/, "GROUP BY"],
      ].find(([ending]) => ending.test(typed));
      if (expected) assert.ok(names.includes(expected[1]), typed);
      const errors = await server.errors("main.ts");
      assert.deepEqual(
        errors.filter(({ start, code }) => start.line < 8 || code === 94004),
        [],
        typed,
      );
      if (/(WHERE|ON|AND) $/.test(typed))
        assert.deepEqual(
          errors.map(({ code }) => code),
          [91001],
          typed,
        );
    }
    assert.deepEqual(await messages("main.ts"), []);
    assert.match((await server.ask("quickinfo", at("typed = s▮ql"))).displayString, /\{ name: string; n: number; \}/);
  });
}
