import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { TextDocument } from "vscode-languageserver-textdocument";
import { KEELSON } from "../support/commands.js";
import { Client } from "../support/lsp.js";
import { Project, SCHEMA } from "../support/project.js";

const FILES = {
  "schema.ts": SCHEMA,
  "queries.ts": `import { sql } from "./schema.js";
export const frames = sql\`SELECT id, grams AS weight FROM frame\`;
export const others = sql\`SELECT id, grams AS weight FROM frame WHERE capped\`;
export const named = (name: string) => sql\`SELECT note FROM hive WHERE name = \${name}\`;
`,
  "main.ts": `import { frames, named, others } from "./queries.js";
const row = frames["~row"];
export const total = row.weight + others["~row"].weight;
export const note = named("a")["~row"].note;
`,
};
const CAPABILITIES = {
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "source"] } } },
    semanticTokens: { requests: { full: true }, formats: ["relative"], tokenTypes: ["variable"], tokenModifiers: [] },
  },
};
const FORMAT = { options: { tabSize: 2, insertSpaces: true } };
const start = (project, options) => new Client(KEELSON, project.folder, "--typescript").start(options, CAPABILITIES);

describe("keelson lsp --typescript", () => {
  const project = new Project(FILES).useNative();
  let client;
  before(async () => void (client = await start(project)));
  after(() => client.stop());
  afterEach(() => [...client.documents.keys()].forEach((name) => client.close(name)));

  const hover = async (name, piece) => (await client.at(name, piece).ask("hover")).contents.value;
  const labels = (list) => (list.items ?? list).map(({ label }) => label).sort();
  const whole = (name) => ({ start: { line: 0, character: 0 }, end: client.document(name).positionAt(Infinity) });
  const actions = (name, only, diagnostics = []) =>
    client.ask("codeAction", { range: diagnostics[0]?.range ?? whole(name), context: { only: [only], diagnostics } });

  it("types rows whose template is in a file that is not open", async () => {
    assert.match(await hover("main.ts", "const r▮ow"), /const row: \{\s+id: number;\s+weight: number;\s+\}/);
    assert.match(await hover("main.ts", "const no▮te"), /const note: string \| null/);
    assert.deepEqual(labels(await client.at("main.ts", "row.▮weight").ask("completion")), ["id", "weight"]);
    assert.deepEqual(await client.problems("main.ts"), []);
  });

  it("follows a template that changes, unsaved and on disk", async () => {
    const changed = FILES["queries.ts"].replace("AS weight", "AS mass");
    const outcome = (count) => client.problems("main.ts", ({ length }) => length === count);
    await outcome(0);
    client.edit("queries.ts", changed);
    assert.deepEqual(await outcome(1), ["2339 «weight»"]);
    client.close("queries.ts");
    await outcome(0);
    project.write({ "queries.ts": changed });
    await outcome(1);
    project.write({ "queries.ts": FILES["queries.ts"] });
    await outcome(0);
  });

  it("reports SQL errors, wrong parameters and TypeScript's own errors at their places", async () => {
    client.edit(
      "queries.ts",
      FILES["queries.ts"].replace("grams", "gram").replace("name: string", "name: boolean") + "const é: 1 = 2; é;",
    );
    assert.deepEqual(await client.problems("queries.ts"), ["2345 «name»", "2322 «é»", "unknown-column «gram»"]);
  });

  it("answers in SQL from the analyzer", async () => {
    assert.match(await hover("queries.ts", "gra▮ms"), /Weighed without the lid/);
    assert.ok(labels(await client.at("queries.ts", "FROM ▮frame").ask("completion")).includes("hive"));
    const [definition] = await client.at("queries.ts", "gra▮ms").ask("definition");
    assert.equal(client.show(definition, 0), "schema.ts «grams»");
  });

  it("goes from a row's property to its SQL, and renames it for that template alone", async () => {
    const [definition] = await client.at("main.ts", "row.wei▮ght").ask("definition");
    assert.equal(client.show(definition, 3), "queries.ts AS «weight» FR");
    client.apply(await client.ask("rename", { newName: "mass" }));
    assert.equal(client.text("queries.ts"), FILES["queries.ts"].replace("weight", "mass"));
    assert.equal(client.text("main.ts"), FILES["main.ts"].replace("weight", "mass"));
  });

  it("renames what is TypeScript's, also in a hole and as a tag", async () => {
    client.apply(await client.at("queries.ts", "(na▮me: string").ask("rename", { newName: "title" }));
    assert.match(
      client.text("queries.ts"),
      /\(title: string\) => sql`SELECT note FROM hive WHERE name = \$\{title\}`;\n$/,
    );
    client.apply(
      await client
        .edit("queries.ts", FILES["queries.ts"].replace("{ sql", "{ s▮ql"))
        .ask("rename", { newName: "query" }),
    );
    assert.equal(
      client.text("queries.ts"),
      FILES["queries.ts"].replace("{ sql", "{ sql as query").replaceAll("sql`", "query`"),
    );
  });

  it("formats and organizes the file's own text", async () => {
    const untidy = FILES["queries.ts"].replace("{ sql }", "{ sql, hive }").replaceAll("= sql", "=   sql");
    client.edit("queries.ts", untidy);
    client.edit(
      "queries.ts",
      TextDocument.applyEdits(client.document("queries.ts"), await client.ask("formatting", FORMAT)),
    );
    client.apply((await actions("queries.ts", "source.organizeImports"))[0].edit);
    assert.equal(client.text("queries.ts"), FILES["queries.ts"]);
  });

  it("shows nothing of the overlay", async () => {
    client.edit("queries.ts", FILES["queries.ts"] + "▮");
    const lines = client.document("queries.ts").lineCount;
    const answers = [
      await client.ask("completion"),
      await client.ask("documentSymbol"),
      await client.ask("foldingRange"),
      await client.connection.sendRequest("workspace/symbol", { query: "" }),
      await client.at("queries.ts", "= s▮ql`").ask("hover"),
      await client
        .ask("references", { context: { includeDeclaration: true } })
        .then((all) => all.filter(({ uri }) => uri.endsWith("queries.ts"))),
    ];
    assert.deepEqual(
      answers[1].map(({ name }) => name),
      ["frames", "others", "named"],
    );
    assert.equal(answers[5].length, 4);
    assert.doesNotMatch(JSON.stringify(answers), /[^\0-\u00ff]/);
    for (const [, line] of JSON.stringify([answers[1], answers[2], answers[5]]).matchAll(/[lL]ine":(\d+)/g))
      assert.ok(line < lines);
  });

  it("colours TypeScript and leaves the SQL to its grammar", async () => {
    const { data } = await client.edit("queries.ts").ask("semanticTokens/full");
    const [words, lines] = [[], client.text("queries.ts").split("\n")];
    for (let [index, line, character] = [0, 0, 0]; index < data.length; index += 5) {
      [line, character] = [line + data[index], (data[index] ? 0 : character) + data[index + 1]];
      words.push(lines[line].substr(character, data[index + 2]));
    }
    assert.ok(words.includes("frames") && words.every((word) => /^\w+$/.test(word)), words.join());
  });

  it("rewrites written types as source.fixAll", async () => {
    const fresh = 'import { sql } from "./schema.js";\nexport const all = sql<{ id: number }>`SELECT * FROM hive`;\n';
    client.edit("queries.ts", fresh);
    const [fix] = (await actions("queries.ts", "source.fixAll")).filter(({ kind }) => kind === "source.fixAll.keelson");
    client.apply(fix.edit);
    assert.match(client.text("queries.ts"), /<Row<typeof hive>/);
    assert.deepEqual(await client.problems("queries.ts"), []);
  });
});

describe("keelson lsp --typescript, beside the editor's own server", () => {
  it("answers keelson/typescript with types, and with null where no file has a template", async () => {
    const client = await start(new Project(FILES).useNative(), { middleware: true });
    const ask = (method) => client.connection.sendRequest("keelson/typescript", { method, params: client.cursor });
    assert.equal(client.capabilities.documentFormattingProvider, undefined);
    client.at("main.ts", "const no▮te");
    assert.match((await ask("textDocument/hover")).result.contents.value, /string \| null/);
    client.edit("queries.ts", "export {};");
    assert.equal(await ask("textDocument/hover"), null);
    await client.stop();
  });
});

describe("keelson lsp --typescript, when it cannot serve", () => {
  it("says what to install on TypeScript 6", async () => {
    const client = new Client(KEELSON, new Project(FILES).folder, "--typescript");
    await assert.rejects(client.start(), /needs TypeScript 7.* npm install -D typescript@latest/);
    client.process.kill();
  });

  it("says so once and ends, when the compiler dies", async () => {
    const client = await start(new Project(FILES).useNative());
    const children = execFileSync("ps", ["-o", "pid=,args=", "--ppid", client.process.pid], { encoding: "utf8" });
    process.kill(parseInt(children.split("\n").find((line) => line.includes("--lsp"))), "SIGKILL");
    assert.notEqual((await once(client.process, "close"))[0], 0);
    assert.equal(client.messages.length, 1);
    assert.match(client.messages[0], /^Keelson: .*SIGKILL/);
  });
});
