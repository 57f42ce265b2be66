import type { Query, Statement } from "../../../syntax/ast-statement.js";
import type { Cursor } from "../../../syntax/cursor.js";
import type { Grammar } from "../../../syntax/grammar.js";
import { isName, KEYWORDS, label, nameOf, words } from "./keywords.js";
import { parseCreate, skipRest } from "./parse-definition.js";
import { parseAbove, parseOperator } from "./parse-expression.js";
import { NamedTokenizer } from "./named-tokenizer.js";
import { atQuery, parseQuery, parseSelectAfter, parseWith } from "./parse-select.js";
import { skipBracketed } from "./parse-type.js";
import { atWrite, parseElement } from "./parse-write.js";
import { PostgresTokenizer } from "./tokenizer.js";

export { quoteName } from "./keywords.js";

/** The statements that take no parameters and have no typed rows. They go to the server unchecked. */
const COMMANDS = words(`
  abort alter analyze begin call checkpoint close cluster comment commit deallocate declare discard do drop end execute
  fetch grant import listen load lock move notify prepare reassign refresh security reindex release reset revoke rollback savepoint set show start truncate unlisten vacuum`);

const USUAL_SYMBOLS = words(`
  :: := ( ) , ; . : [ ] + - * / % ^ = <> != < <= > >= => || & | # ~ << >> <<= >>= ~* !~ !~* ~~ ~~* !~~ !~~* ^@ @ |/ ||/ -> ->> #> #>>
  #- @> <@ ? ?| ?& @? @@ && !! -|- &< &> <-> <=> <#> <% %>`);

export const POSTGRES_GRAMMAR: Grammar = {
  name: "postgres",
  title: "PostgreSQL",
  rivalKeywords: ["NOTHING", "FOREIGN"],
  hasBinaryIs: false,
  numbered: /^\$/,
  keywords: KEYWORDS,
  afterResult: words(
    ", ) ; FROM WHERE GROUP HAVING WINDOW ORDER LIMIT OFFSET FETCH FOR UNION INTERSECT EXCEPT ON RETURNING WITH INTO CREATE GRANT",
  ),
  tokenize: (sql, reporter, holes = []) => new PostgresTokenizer(sql, reporter, holes).run(),
  tokenizeNamed: (sql, reporter) => new NamedTokenizer(sql, reporter, []).run(),
  isName,
  nameOf,
  label,
  element: parseElement,
  direction: (c) => c.accept("USING") && parseOperator(c).includes(">"),
  expression: (c) => parseAbove(c, 0),
  select: (c) => parseSelectAfter(c, c.start, parseWith(c)),
  statement: parseStatement,
  // A run of signs is an operator that a schema might define, and a SELECT may have no results.
  isUsual: (tokens) =>
    tokens.every(
      ({ kind, key }, at) =>
        (kind !== "symbol" || USUAL_SYMBOLS.has(key)) &&
        !(key === "SELECT" && /^(FROM|WHERE|;|)$/.test(tokens[at + 1]?.text.toUpperCase() ?? "")),
    ),
};

function parseStatement(c: Cursor): Statement {
  const { start, detail } = c.token;
  if (atQuery(c) || atWrite(c) || c.at("(") || c.at("MERGE")) return asCreation(parseQuery(c));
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

/** SELECT INTO makes a table. */
function asCreation(query: Query): Statement {
  const [arm] = query.kind === "select" ? query.arms : [];
  if (query.kind !== "select" || arm?.kind !== "core" || !arm.into) return query;
  const table = { columns: [], constraints: [], select: query, strict: false, withoutRowid: false };
  return {
    kind: "create-table",
    start: query.start,
    end: query.end,
    name: arm.into,
    temporary: false,
    ifNotExists: false,
    ...table,
  };
}
