import type { Change } from "../../../../syntax/ast-change.js";
import type { Create } from "../../../../syntax/ast-definition.js";
import type { Statement } from "../../../../syntax/ast-statement.js";
import type { Cursor } from "../../../../syntax/cursor.js";
import type { Grammar } from "../../../../syntax/grammar.js";
import { POSTGRES_GRAMMAR } from "../index.js";
import { acceptPhrase, atPhrase, nameOf, words } from "../keywords.js";
import { namespaceKey } from "../names.js";
import { parseCreate, skipRest } from "../parse-definition.js";
import { stringValue } from "../tokenizer.js";
import { blockOf } from "./blocks.js";
import { parseAlter, parseComment, parseDrop } from "./parse-change.js";
import { ScriptTokenizer } from "./tokenizer.js";

/** For migration files and dumps. What changes the schema is read, and what changes only rows is passed over. */
export const HISTORY_GRAMMAR: Grammar = {
  ...POSTGRES_GRAMMAR,
  tokenize: (sql, reporter) => new ScriptTokenizer(sql, reporter, []).run(),
  statement,
};

const ON_ROWS = words("insert update delete merge with values table copy explain");

function statement(c: Cursor): Statement {
  const { start } = c;
  const changes = changesAt(c);
  if (!changes) return POSTGRES_GRAMMAR.statement(c);
  if (!c.failed) skipRest(c);
  return { kind: "changes", start, end: c.endFrom(start), changes };
}

function changesAt(c: Cursor): Change[] | undefined {
  if (c.token.kind === "word" && ON_ROWS.has(c.token.detail)) return [];
  if (atPhrase(c, "create schema") && isAhead(c, "CREATE")) {
    acceptPhrase(c, "create schema authorization", "create schema");
    const schema = namespaceKey(c.name("a namespace").text);
    const statements: Create[] = [];
    while (!c.done && !c.at(";"))
      if (c.at("CREATE")) statements.push(parseCreate(c));
      else c.advance();
    return [{ does: "fill", schema, statements }];
  }
  if (acceptPhrase(c, "alter database", "alter role", "alter user")) {
    while (!c.done && !c.at(";") && !c.at("SET")) c.advance();
    return c.accept("SET") ? parseSetting(c, true) : [];
  }
  switch (acceptPhrase(c, "alter", "drop", "comment on", "set", "reset search_path", "reset all", "do", "call")) {
    case "alter":
      return parseAlter(c);
    case "drop":
      return parseDrop(c);
    case "comment on":
      return parseComment(c);
    case "set":
      acceptPhrase(c, "session", "local");
      return parseSetting(c, false);
    case "do":
      return [blockOf(stringsIn(c).reduce((a, b) => (a.length > b.length ? a : b), ""))];
    case "call":
      return parseCalls(c);
    case undefined:
      return c.at("SELECT") && !isAhead(c, "INTO") ? parseCalls(c) : undefined;
    default:
      return [{ does: "search", path: undefined, lasting: false }];
  }
}

/** Whether a keyword comes later in this statement. */
function isAhead(c: Cursor, key: string): boolean {
  let at = 1;
  while (c.peek(at).kind !== "end" && c.peek(at).key !== ";" && c.peek(at).key !== key) at++;
  return c.peek(at).key === key;
}

function stringsIn(c: Cursor): string[] {
  const strings: string[] = [];
  for (; !c.done && !c.at(";") && c.token.kind !== "illegal"; c.advance())
    if (c.token.kind === "string") strings.push(stringValue(c.token.text));
  return strings;
}

const searchOf = (names: readonly string[], lasting: boolean): Change => ({
  does: "search",
  path: names.filter((name) => !/^(\$user|pg_catalog|pg_temp|)$/.test(name)).map(namespaceKey),
  lasting,
});

function parseSetting(c: Cursor, lasting: boolean): Change[] {
  const setting = acceptPhrase(c, "search_path to", "search_path =", "schema");
  if (!setting) return [];
  if (c.accept("DEFAULT")) return [{ does: "search", path: undefined, lasting }];
  const names = c.list(() => (c.token.kind === "string" ? stringValue(c.advance().text) : c.name("a namespace").text));
  return [searchOf(names, lasting)];
}

function parseCalls(c: Cursor): Change[] {
  const names: string[] = [];
  for (; !c.done && !c.at(";") && c.token.kind !== "illegal"; c.advance()) {
    if (atPhrase(c, "set_config (") && c.peek(2).text === "'search_path'" && c.peek(4).kind === "string") {
      const path = stringValue(c.peek(4).text).split(",");
      return [
        searchOf(
          path.map((name) => name.trim().replace(/^"(.*)"$/, "$1")),
          false,
        ),
      ];
    }
    if (c.peek().key === "(" && c.atName()) names.push(nameOf(c.token).text);
  }
  return [{ does: "call", names }];
}
