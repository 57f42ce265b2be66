import type { Statement } from "../../syntax/ast-statement.js";
import { type Cursor, nameOf } from "../../syntax/cursor.js";
import type { Grammar } from "../../syntax/grammar.js";
import { KEYWORDS, RESERVED } from "../../syntax/keywords.js";
import { parseCommand } from "../../syntax/parse-command.js";
import { parseAlter, parseCreate, parseDrop } from "../../syntax/parse-definition.js";
import { parseAbove } from "../../syntax/parse-expression.js";
import { parseSelectAfter, parseWith } from "../../syntax/parse-select.js";
import { parseQuery, QUERY_WORDS } from "../../syntax/parse-write.js";
import { Tokenizer } from "../../syntax/tokenizer.js";

export const SQLITE_GRAMMAR: Grammar = {
  name: "sqlite",
  title: "SQLite",
  rivalKeywords: ["NOTHING", "AUTOINCREMENT"],
  hasBinaryIs: true,
  numbered: /^\?\d/,
  keywords: KEYWORDS,
  afterResult: new Set(
    ", ) ; FROM WHERE GROUP HAVING WINDOW ORDER LIMIT UNION INTERSECT EXCEPT ON RETURNING".split(" "),
  ),
  tokenize: (sql, reporter, holes = []) => new Tokenizer(sql, reporter, holes).run(),
  isName: ({ kind, key }) => (kind === "word" ? !RESERVED.has(key) : kind === "quoted" || kind === "string"),
  nameOf,
  label: (c) => c.alias(),
  expression: (c) => parseAbove(c, 0),
  select: (c) => parseSelectAfter(c, c.start, parseWith(c)),
  statement: (c) => parseStatement(c, true),
};

function parseStatement(c: Cursor, mayExplain: boolean): Statement {
  const { start } = c;
  if (QUERY_WORDS.has(c.token.key)) return parseQuery(c);
  if (c.at("CREATE")) return parseCreate(c);
  if (c.at("ALTER")) return parseAlter(c);
  if (c.at("DROP")) return parseDrop(c);
  if (mayExplain && c.accept("EXPLAIN")) {
    const queryPlan = c.accept("QUERY");
    if (queryPlan) c.expect("PLAN");
    return { kind: "explain", start, queryPlan, statement: parseStatement(c, false), end: c.end };
  }
  const command = parseCommand(c);
  if (!command) c.unexpected("a statement");
  return command ?? { kind: "invalid", start, end: c.token.end };
}
