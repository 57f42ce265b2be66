import assert from "node:assert/strict";
import { KEELSON } from "../support/commands.js";
import { Client } from "../support/lsp.js";
import { Project } from "../support/project.js";
import { generated, TIDES } from "../support/sql-files.js";

const FILES = {
  ...TIDES,
  "crew.ts": `import { integer, table, text } from "keelson";
export const crew = table("crew", { id: integer().primaryKey(), fullName: text() });`,
  "draft.sql": "import './tides.sql';\nimport './crew.js';\nnames: SELECT full_name, height_cm FROM crew, tides;\n",
  "migrations/1.sql": "ALTER TABLE tides ADD x;",
  "main.ts": `import { schema } from "keelson";
import { crew } from "./crew.js";
import { highest, ports, tides } from "./tides.sql.js";
export const { sql } = schema({ crew, ports, tides });
export const latest = sql\`SELECT height_cm, full_name FROM tides, crew\`;
const port = "Cádiz";
export const top = highest({ port })["~row"].top;
export const heights = [latest["~row"].height, tides.height];
`,
};
const HEAD = "import './tides.sql';\nimport './crew.js';\n";

describe("keelson lsp, on TypeScript 6", () => serves(new Project(FILES)));
describe("keelson lsp, on TypeScript 7.1", () => serves(new Project(FILES).useNative()));

/** No module has been generated: the server stands in for them. */
function serves(project) {
  let client;
  before(async () => void (client = await new Client(KEELSON, project.folder).start()));
  after(() => client.stop());
  afterEach(() => [...client.documents.keys()].forEach((name) => client.edit(name, FILES[name])));

  const draft = (text) => client.edit("draft.sql", HEAD + text);
  const labels = async (text) => (await draft(text).ask("completion")).map(({ label }) => label);
  const places = async (method, more) => (await client.ask(method, more)).map((at) => client.show(at));
  const hover = async (name, piece) => (await client.at(name, piece).ask("hover")).contents.value;

  it("reports errors as they are typed, in the file and in those that depend on it", async () => {
    assert.deepEqual([await client.problems("main.ts"), await client.problems("draft.sql")], [[], []]);
    client.edit("tides.sql", TIDES["tides.sql"].replace("height_cm REAL", "level REAL"));
    assert.deepEqual(await client.problems("tides.sql"), ["unknown-column «height_cm»"]);
    client.edit("tides.sql", TIDES["tides.sql"].replaceAll("height_cm", "level"));
    for (const name of ["draft.sql", "main.ts"])
      assert.deepEqual(await client.problems(name, ({ length }) => length > 0), ["unknown-column «height_cm»"]);
    client.edit("tides.sql", TIDES["tides.sql"].replace("height_cm REAL", "height_cm TEXT"));
    assert.equal((await client.problems("tides.sql"))[0], "invalid-mapping «metres»");
  });

  it("P23: follows a table in TypeScript, unsaved and on disk", async () => {
    const renamed = FILES["crew.ts"].replace("text()", 'text().named("name")');
    const outcome = (count) => client.problems("draft.sql", ({ length }) => length === count);
    await outcome(0);
    project.write({ "crew.ts": renamed });
    assert.deepEqual(await outcome(1), ["unknown-column «full_name»"]);
    client.edit("crew.ts", FILES["crew.ts"]);
    await outcome(0);
    project.write({ "crew.ts": FILES["crew.ts"] });
  });

  it("keeps a file's last module while the file has an error", async () => {
    await client.problems("main.ts");
    client.edit("tides.sql", `${TIDES["tides.sql"]}half: SELECT gone`);
    assert.equal((await client.problems("tides.sql")).length, 1);
    assert.deepEqual(await client.edit("main.ts").problems("main.ts"), []);
  });

  it("says nothing of a file that is not Keelson's", async () => {
    assert.equal(await client.edit("migrations/1.sql").ask("documentSymbol"), null);
  });

  it("completes SQL, half-typed too", async () => {
    assert.deepEqual(await labels("q: SELECT t.▮ FROM tides t WHERE id = :id;"), ["id", "port", "phase", "height_cm"]);
    assert.deepEqual((await labels("q: SELECT * FROM ▮\nnext: SELECT 1;")).slice(0, 3).sort(), [
      "crew",
      "ports",
      "tides",
    ]);
    assert.equal(
      (await labels("q(:a AS TEXT): SELECT :a FROM tides JOIN ports ON ▮"))[0],
      "ports.last_tide_id = tides.id",
    );
    assert.ok((await labels("CREATE TABLE x (a INT REFERENCES ▮);")).includes("tides"));
    assert.ok((await labels("CREATE TRIGGER x AFTER INSERT ON crew BEGIN SELECT new.▮; END;")).includes("full_name"));
    const item = (await draft("q: SELECT :long_name, po▮ FROM tides").ask("completion")).find(
      ({ label }) => label === "port",
    );
    assert.equal(client.show({ uri: client.uri("draft.sql"), range: item.textEdit.range }, 2), "draft.sql , «po» F");
    assert.match(
      (await client.connection.sendRequest("completionItem/resolve", item)).documentation.value,
      /Where it was read/,
    );
  });

  it("completes what only these files have", async () => {
    assert.deepEqual(await labels("CREATE TABLE x (a REAL MAPPED BY ▮);"), ["metres"]);
    assert.deepEqual(await labels("CREATE TABLE x (a ENUM(▮));"), ["Phase"]);
    assert.deepEqual(await labels("q WITH T▮: SELECT 1;"), ["Tide"]);
    assert.ok((await labels("q WITH Tide.▮: SELECT 1;")).includes("from"));
    assert.deepEqual(await labels("q(:first AS TEXT): SELECT :second, :▮"), ["first", "second"]);
    assert.ok((await labels("q(:first AS ▮): SELECT 1")).includes("DATETIME"));
    assert.ok((await labels("CREATE TABLE x (a REAL ▮);")).includes("JSON KEY"));
    assert.ok((await labels("import '▮';")).includes("./model.js"));
    assert.deepEqual(await labels("▮"), ["CREATE", "import"]);
  });

  it("answers at every step while a file is typed", async () => {
    const text =
      "CREATE VIEW v WITH Tide AS SELECT id, port FROM tides;\nq(:p AS TEXT OR NULL): SELECT v.**, 1.0 MAPPED BY metres AS m FROM v WHERE port = :p AND $f;";
    for (let length = 0; length <= text.length; length++) {
      draft(`${text.slice(0, length)}▮`);
      for (const method of ["completion", "hover", "signatureHelp", "documentSymbol", "semanticTokens/full"])
        await client.ask(method);
    }
    assert.deepEqual(await client.problems("draft.sql"), []);
  });

  it("describes columns, converters, queries, parameters and calls", async () => {
    assert.match(
      await hover("draft.sql", "height▮_cm"),
      /\(column\) tides\.height_cm: \{ metres: number; \} \| null[^]*key in rows is `height`/,
    );
    assert.match(await hover("tides.sql", "BY met▮res"), /metres: Converter<number[^]*Centimetres in the database/);
    assert.match(
      await hover("tides.sql", "high▮est"),
      /\{ port: string; \}\) => Statement<\{ port: string; top: [^]*The record of one port/,
    );
    assert.match(await hover("tides.sql", "IN :i▮ds"), /ids: readonly number\[\]/);
    const { signatures, activeSignature, activeParameter } = await draft("q: INSERT INTO crew VALUES (:id, ▮").ask(
      "signatureHelp",
    );
    const { label, parameters } = signatures[activeSignature];
    assert.equal(label.slice(...parameters[activeParameter].label), "full_name: string");
  });

  it("goes to definitions, in both directions between SQL and TypeScript", async () => {
    const cases = [
      ["draft.sql", "height▮_cm", "tides.sql   «height_cm» REAL "],
      ["draft.sql", "full▮_name", "crew.ts y(), «fullName»: text"],
      ["draft.sql", "./ti▮des.sql", "tides.sql «»import"],
      ["tides.sql", "Tide.fr▮om", "model.ts tatic «from»(row: "],
      ["main.ts", "SELECT height▮_cm", "tides.sql   «height_cm» REAL "],
      ["main.ts", "FROM ti▮des", "tides.sql TABLE «tides» ("],
      ["main.ts", "= high▮est(", "tides.sql «highest»: SELE"],
      ["main.ts", "].t▮op", "tides.sql m) AS «top» FROM "],
    ];
    for (const [name, piece, wanted] of cases) {
      client.at(name, piece);
      assert.deepEqual(
        (await places("definition")).map((place) => place.replace(/ .*?«/, " «")),
        [wanted.replace(/ .*?«/, " «")],
        piece,
      );
    }
  });

  it("follows a view's column from a template to where it gets its name", async () => {
    draft("CREATE VIEW marks AS SELECT port, 1.0 MAPPED BY metres AS one FROM tides;");
    const code =
      'import { schema } from "keelson";\nimport * as all from "./draft.sql.js";\nexport default schema(all).sql`SELECT port, one FROM marks`;';
    client.edit("main.ts", code.replace("port,", "po▮rt,"));
    assert.deepEqual(await places("definition"), ["tides.sql   «port» TEXT "]);
    client.edit("main.ts", code.replace("one", "o▮ne"));
    assert.deepEqual(await places("definition"), ["draft.sql es AS «one» FROM "]);
  });

  it("finds references in .sql files, templates and TypeScript", async () => {
    client.at("tides.sql", "height▮_cm REAL");
    const found = await places("references", { context: { includeDeclaration: true } });
    assert.deepEqual(found.map((place) => place.replace(/ .*«(.*)».*/, " $1")).sort(), [
      ...["draft.sql height_cm", "main.ts height", "main.ts height", "main.ts height_cm"],
      ...["tides.sql height_cm", "tides.sql height_cm"],
    ]);
    assert.equal((await client.at("tides.sql", "(:te▮rm IS").ask("documentHighlight")).length, 3);
  });

  describe("renames, so that the program still compiles,", () => {
    const CASES = [
      [
        "a column, whose key stays",
        "draft.sql",
        "height▮_cm",
        "level",
        { "main.ts": /SELECT level,[^]*\]\.height, tides\.height/, "tides.sql": /level REAL[^]*max\(level\)/ },
      ],
      [
        "a column without AS, which gets one",
        "tides.sql",
        "po▮rt TEXT",
        "harbour",
        { "tides.sql": /harbour TEXT NOT NULL REFERENCES ports \(name\) AS port,[^]*harbour = :port/ },
      ],
      [
        "a column's key",
        "tides.sql",
        "AS hei▮ght JSON",
        "level",
        { "main.ts": /height_cm[^]*\]\.level, tides\.level/, "tides.sql": /height_cm REAL MAPPED BY metres AS level/ },
      ],
      [
        "a column's key, from TypeScript",
        "main.ts",
        "tides.hei▮ght",
        "level",
        { "main.ts": /\]\.level, tides\.level/, "tides.sql": /AS level JSON/ },
      ],
      [
        "a table, and its export",
        "draft.sql",
        "crew, ti▮des",
        "tide_log",
        {
          "main.ts": /ports, tideLog \} from[^]*FROM tide_log,[^]*tideLog\.height/,
          "ports.sql": /REFERENCES tide_log/,
        },
      ],
      ["a query", "tides.sql", "high▮est", "record_of", { "main.ts": /\{ recordOf,[^]*= recordOf\(/ }],
      [
        "a parameter",
        "tides.sql",
        "= :po▮rt",
        "port_name",
        { "main.ts": /\{ portName: port \}/, "tides.sql": /port = :port_name/ },
      ],
      [
        "an alias, from TypeScript",
        "main.ts",
        "].t▮op",
        "peak",
        { "main.ts": /const top = .*\]\.peak/, "tides.sql": /AS peak/ },
      ],
      [
        "a column of table()",
        "draft.sql",
        "full▮_name",
        "name",
        { "crew.ts": /fullName: text\(\)\.named\("name"\)/, "main.ts": /height_cm, name FROM/ },
      ],
    ];
    for (const [title, name, piece, newName, wanted] of CASES) {
      it(title, async () => {
        assert.ok(await client.at(name, piece).ask("prepareRename"));
        client.apply(await client.ask("rename", { newName }));
        for (const [changed, pattern] of Object.entries(wanted)) assert.match(client.text(changed), pattern);
        const texts = Object.fromEntries(Object.keys(FILES).map((file) => [file, client.text(file)]));
        assert.deepEqual(generated(texts, { compile: true }).problems, []);
      });
    }

    it("or says why not", async () => {
      await assert.rejects(client.at("draft.sql", "height▮_cm").ask("rename", { newName: "order" }), /keyword of SQL/);
      await assert.rejects(draft("q▮q: SELECT gone;").ask("rename", { newName: "r" }), /Mend the errors/);
    });
  });

  it("offers fixes, which keep parameters as they are written", async () => {
    const fixed = async (text, title) => {
      const { position } = draft(text).cursor;
      const actions = await client.ask("codeAction", {
        range: { start: position, end: position },
        context: { diagnostics: [] },
      });
      client.apply((actions.find((action) => title.test(action.title)) ?? assert.fail(JSON.stringify(actions))).edit);
      return client.text("draft.sql").slice(HEAD.length);
    };
    assert.equal(await fixed("q: SELECT :first, pr▮ot FROM tides", /port/), "q: SELECT :first, port FROM tides");
    assert.equal(await fixed("q: SELECT ▮id FROM tides, crew", /crew/), "q: SELECT crew.id FROM tides, crew");
    assert.equal(await fixed("q: SELECT ▮* FROM crew", /Expand/), "q: SELECT id, full_name FROM crew");
    assert.equal(
      await fixed("q: INSERT INTO crew (▮id) VALUES (:id)", /Add/),
      "q: INSERT INTO crew (id, full_name) VALUES (:id, '')",
    );
    assert.equal(await fixed("q: SELECT id FROM crew ORDER BY :b▮y", /\$by/), "q: SELECT id FROM crew ORDER BY $by");
  });

  it("gives an outline, folds, colours and a query's final SQL", async () => {
    const symbols = await client.at("tides.sql", "SELECT ▮port").ask("documentSymbol");
    assert.deepEqual(
      symbols.map(({ name, children }) => [name, children.length]),
      [
        ["tides", 4],
        ["highest", 0],
        ["search", 0],
      ],
    );
    assert.deepEqual(await client.ask("foldingRange"), [
      { startLine: 3, endLine: 8 },
      { startLine: 11, endLine: 12 },
    ]);
    const report = await client.connection.sendRequest("keelson/report", { ...client.cursor, subject: "statement" });
    const { tables } = await client.connection.sendRequest("keelson/report", { ...client.cursor, subject: "schema" });
    assert.deepEqual(
      tables.map(({ name, references }) => [name, references[0].table]),
      [
        ["ports", "tides"],
        ["tides", "ports"],
      ],
    );
    assert.match(report.sql, /^SELECT port, max\(height_cm\) AS top FROM tides WHERE port = \? GROUP/);

    const { data } = await draft(
      "CREATE TABLE k (key INT PRIMARY KEY) WITH Tide; /* a\r\nb */ q: SELECT abs(key) FROM k WHERE key > :n + 1",
    ).ask("semanticTokens/full");
    const [lines, coloured] = [client.text("draft.sql").split("\n"), []];
    for (let at = 0, line = 0, column = 0; at < data.length; at += 5) {
      [line, column] = [line + data[at], (data[at] ? 0 : column) + data[at + 1]];
      coloured.push(
        `${lines[line].slice(column, column + data[at + 2])}=${client.capabilities.semanticTokensProvider.legend.tokenTypes[data[at + 3]]}`,
      );
    }
    assert.equal(
      coloured.slice(6).join(" "),
      "k=class key=property INT=type PRIMARY=keyword KEY=keyword WITH=keyword Tide=class /* a=comment b */=comment q=function " +
        "SELECT=keyword abs=function key=property FROM=keyword k=class WHERE=keyword key=property :n=parameter 1=number",
    );
  });

  it("serves the SQL in templates, and leaves TypeScript to its own server", async () => {
    const typed = (text) => client.edit("main.ts", `${FILES["main.ts"]}export const q = ${text};`);
    assert.deepEqual(
      (await typed("sql`SELECT c.▮ FROM crew c`").ask("completion")).map(({ label }) => label),
      ["id", "full_name"],
    );
    assert.equal(await typed("port.▮").ask("completion"), null);
    assert.match(
      (await typed("s▮ql`SELECT id FROM crew`").ask("hover")).contents.value,
      /type Row = \{ id: number; \}/,
    );
    typed("[sql<{ id: string }>`SELECT id FROM crew`, port.nothing]");
    assert.deepEqual(await client.problems("main.ts"), ["stale-types «<{ id: string }>»"]);
  });

  it("beside tsserver, speaks of TypeScript only for what .sql files declare", async () => {
    const other = await new Client(KEELSON, project.folder).start({ templates: false });
    try {
      assert.equal(await other.at("main.ts", "SELECT ▮height").ask("completion"), null);
      assert.equal(await other.at("main.ts", "full▮_name").ask("definition"), null);
      assert.equal((await other.at("main.ts", "= high▮est").ask("definition")).length, 1);
    } finally {
      await other.stop();
    }
  });
}
