import assert from "node:assert/strict";
import { main, open, query } from "../support/editor.js";

const plain = (parts = []) => parts.map(({ text }) => text).join("");

function hover(files) {
  const info = open(files).ask("getQuickInfoAtPosition");
  return (
    info &&
    `${plain(info.displayParts)} ${plain(info.documentation)}`
      .replace(/```\w*/g, "")
      .replace(/\s+/g, " ")
      .trim()
  );
}

/** The chosen signature, with the current parameter in «marks». */
function signature(files) {
  const help = open(files).ask("getSignatureHelpItems", {});
  if (!help) return undefined;
  const { prefixDisplayParts, parameters, suffixDisplayParts } = help.items[help.selectedItemIndex];
  const labels = parameters.map(({ displayParts }, index) =>
    index === help.argumentIndex ? `«${plain(displayParts)}»` : plain(displayParts),
  );
  return plain(prefixDisplayParts) + labels.join(", ") + plain(suffixDisplayParts);
}

describe("hover", () => {
  for (const [sql, expected] of [
    [
      "SELECT due_▮at FROM todos",
      "(column) todos.due_at: Date | null due_at TEXT When it must be finished. Its key in rows is `dueAt`.",
    ],
    ["SELECT ▮tags FROM todos WHERE", "(column) todos.tags: string[] tags TEXT NOT NULL DEFAULT '[]'"],
    [
      "SELECT u.name▮ FROM todos LEFT JOIN users u ON",
      "(column) users.name: string name TEXT NOT NULL Here it is `string | null`.",
    ],
    ["SELECT no▮te FROM log", "(column) log.note: string note TEXT NOT NULL What happened."],
    [
      "SELECT to▮do_id FROM log",
      "(column) log.todo_id: number | null todo_id INTEGER REFERENCES todos (id) Which one.",
    ],
    ["SELECT * FROM us▮ers", "(table) users { id: number; name: string; order: number; } People who can sign in."],
    ["SELECT * FROM la▮te", "(view) late { title: string; due_at: Date | null; }"],
    ["SELECT ▮s.n FROM (SELECT 1 AS n) s", "(alias) s { n: number; } (SELECT 1 AS n) s"],
    ["SELECT count(*) AS n FROM users ORDER BY ▮n", "(column) n: number count(*) AS n"],
    ["WITH c AS (SELECT 1) SELECT * FROM ▮c", "(common table) c c AS (SELECT 1)"],
    [
      "SELECT ins▮tr(",
      "(function) instr(text: text, part: text): integer Where the part first starts, from 1, or 0. It is null if an argument is.",
    ],
    ["SEL▮ECT 1", undefined],
  ]) {
    it(sql, () => assert.equal(hover(query(sql)), expected));
  }

  it("shows a statement's types and final SQL on its tag", () => {
    for (const tag of ["s▮ql", "app.▮sql"]) {
      assert.equal(
        hover(
          main(
            `(before: Date) => ${tag}\`SELECT title -- Only this.\n FROM todos WHERE due_at < \${before} LIMIT \${5}\`;`,
          ),
        ),
        "type Row = { title: string; } type Parameters = [before: Date, hole2: number] SELECT title FROM todos WHERE due_at < ? LIMIT +?",
      );
    }
  });

  it("shows a column's doc comment on a row's key", () => {
    assert.equal(
      hover(main("(await db.one(sql`SELECT * FROM todos`)).due▮At;")),
      "(property) dueAt: Date | null When it must be finished.",
    );
  });

  it("never shows the type argument that a template is given", () => {
    const editor = open(main("const q = ▮sql`SELECT name FROM users WHERE id = ${1} AND name = ${2}`;"));
    const [path, from] = editor.cursor;
    for (let at = from - 3; at < editor.text("main.ts").length; at++) {
      const { service } = editor;
      const answers = [
        service.getQuickInfoAtPosition(path, at),
        service.getSignatureHelpItems(path, at, {}),
        service.getCompletionEntryDetails(path, at, "sql"),
      ];
      assert.doesNotMatch(JSON.stringify([answers, editor.problems()]), /~row|~values/, String(at - from));
    }
  });
});

describe("signature help", () => {
  for (const [sql, expected] of [
    ["SELECT substr(▮", "substr(«text: text», start: integer, length?: integer): any"],
    ["SELECT substr(name, max(1, 2), ▮) FROM users", "substr(text: text, start: integer, «length?: integer»): any"],
    ["SELECT instr(lower(▮name), 'a') FROM users", "lower(«text: text»): text"],
    ["SELECT instr('a,b', (1 + ▮", "instr(text: text, «part: text»): integer"],
    ["SELECT max(▮)", "max(«x: T»): T"],
    ["SELECT max(1, ▮)", "max(x: T, «y: T», ...more: T): T"],
    ["SELECT json_object('a', 1, 'b', ▮", "json_object(...key: text, «...value: any»): text"],
    ["INSERT INTO todos (title, due_at) VALUES ('a', ▮", "todos (title: string, «due_at: Date | null»)"],
    ["INSERT INTO users VALUES (1, 'a', 0), (2, ▮)", 'users (id: number, «name: string», "order": number)'],
    ["INSERT INTO todos (title, due_at) VALUES ('a', ${▮})", "todos (title: string, «due_at: Date | null»)"],
    ["SELECT 1 FROM users WHERE id = ${1} AND name = ${▮}", "holes (hole1: number, «hole2: string»)"],
    ["SELECT 1 FROM users WHERE id = ${parseInt(▮)}", "parseInt(«string: string», radix?: number): number"],
    ["SELECT instr((SELECT name, 1 FROM users), ▮", "instr(text: text, «part: text»): integer"],
    ["INSERT INTO todos (id, title) VALUES ((SELECT 1), ▮", "todos (id: number, «title: string»)"],
    ["SELECT * FROM json_each('[]', ▮", "json_each(json: unknown, «root: string | null»)"],
    ["SELECT lower('a') ▮", undefined],
    ["SELECT lower((SELECT ▮", undefined],
  ]) {
    it(sql, () => assert.equal(signature(query(sql)), expected));
  }
});

describe("the note on a function", () => {
  for (const [dialect, note] of Object.entries({ sqlite: /64-bit integer/, postgres: /from 0 up to 1/ }))
    it(`is that of ${dialect}`, () => {
      const source = `import { schema } from "keelson";
        const { sql } = schema({}, { dialects: ["${dialect}"] });
        export const query = sql\`SELECT ran▮dom() AS n\`;`;
      assert.match(hover({ "main.ts": source }), note);
    });
});
