import type { Statement } from "../../../syntax/ast-statement.js";
import type { Cursor } from "../../../syntax/cursor.js";
import type { Grammar } from "../../../syntax/grammar.js";
import { isName, KEYWORDS, label, nameOf, words } from "./keywords.js";
import { parseCreate, skipRest } from "./parse-definition.js";
import { parseAbove, UNARY } from "./parse-expression.js";
import { atQuery, parseQuery, parseSelectAfter, parseWith } from "./parse-select.js";
import { skipBracketed } from "./parse-type.js";
import { atWrite } from "./parse-write.js";
import { PostgresTokenizer } from "./tokenizer.js";

export { quoteName } from "./keywords.js";

/** The statements that take no parameters and have no typed rows. They go to the server unchecked. */
const COMMANDS = words(`
  abort alter analyze begin call checkpoint cluster comment commit discard do drop end grant listen lock notify refresh
  reindex release reset revoke rollback savepoint set show start truncate unlisten vacuum`);

export const POSTGRES_GRAMMAR: Grammar = {
  name: "postgres",
  title: "PostgreSQL",
  rivalKeywords: ["NOTHING", "FOREIGN"],
  hasBinaryIs: false,
  numbered: /^\$/,
  keywords: KEYWORDS,
  afterResult: words(
    ", ) ; FROM WHERE GROUP HAVING WINDOW ORDER LIMIT OFFSET FETCH FOR UNION INTERSECT EXCEPT ON RETURNING WITH",
  ),
  tokenize: (sql, reporter, holes = []) => new PostgresTokenizer(sql, reporter, holes).run(),
  isName,
  nameOf,
  label,
  element: (c) => (c.atName() && c.peek().key === "[" ? parseAbove(c, UNARY) : undefined),
  expression: (c) => parseAbove(c, 0),
  select: (c) => parseSelectAfter(c, c.start, parseWith(c)),
  statement: parseStatement,
};

function parseStatement(c: Cursor): Statement {
  const { start, detail } = c.token;
  if (atQuery(c) || atWrite(c) || c.at("(") || c.at("MERGE")) return parseQuery(c);
  if (c.at("CREATE")) return parseCreate(c);
  if (c.accept("EXPLAIN")) {
    if (!atQuery(c, 1)) skipBracketed(c);
    while (c.acceptOne(["ANALYZE", "ANALYSE", "VERBOSE"]));
    return { kind: "explain", start, queryPlan: false, statement: parseQuery(c), end: c.end };
  }
  if (c.token.kind === "word" && COMMANDS.has(detail)) {
    skipRest(c);
    return { kind: "command", start, end: c.end, verb: detail.toUpperCase(), operands: [], target: undefined };
  }
  c.unexpected("a statement");
  return { kind: "invalid", start, end: c.token.end };
}
