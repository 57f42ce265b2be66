import type { Span } from "../diagnostics.js";
import type * as ast from "./ast-statement.js";
import { columnNames, type Cursor } from "./cursor.js";
import { isStar, operandsOf } from "./expressions.js";
import { parseExpression, parseOrderBy, parseWhere } from "./parse-expression.js";
import { parseFrom } from "./parse-from.js";
import { parseHole } from "./parse-primary.js";
import { parseNamedWindows } from "./parse-window.js";

const MAX_ARMS = 500;
const QUERY_STARTS = new Set(["SELECT", "VALUES", "WITH"]);

export function atSelect(c: Cursor): boolean {
  return QUERY_STARTS.has(c.token.key);
}

export function parseSelect(c: Cursor): ast.Select {
  return c.grammar.select(c);
}

/** The rest of a SELECT whose WITH clause, if it has one, has been read. */
export function parseSelectAfter(c: Cursor, start: number, withClause: ast.With | undefined): ast.Select {
  const arms = [parseArm(c)];
  const operators: ast.CompoundOperator[] = [];
  for (let key; (key = c.acceptOne(["UNION", "INTERSECT", "EXCEPT"]));) {
    operators.push(key === "UNION" && c.accept("ALL") ? "UNION ALL" : key);
    arms.push(parseArm(c));
  }
  if (arms.length > MAX_ARMS) c.error(arms[MAX_ARMS]!, `SQLite joins at most ${MAX_ARMS} SELECTs.`, "too-deep");
  const tailStart = c.start;
  const takesTail = arms.at(-1)!.kind === "core";
  const orderBy = takesTail ? parseOrderBy(c) : [];
  const limit = takesTail ? parseLimit(c) : undefined;
  if (c.at("UNION") || c.at("INTERSECT") || c.at("EXCEPT")) {
    const clause = orderBy.length > 0 ? "ORDER BY" : "LIMIT";
    c.error(
      { start: tailStart, end: c.end },
      `${clause} goes after the last SELECT of a ${c.token.key}, not before it.`,
    );
  }
  return { kind: "select", start, end: c.endFrom(start), with: withClause, arms, operators, orderBy, limit };
}

export function parseWith(c: Cursor): ast.With | undefined {
  const { start } = c;
  if (!c.accept("WITH")) return undefined;
  c.accept("RECURSIVE");
  const tables = c.list(parseCommonTable);
  return { start, end: c.end, tables };
}

/** `parseBody` reads what stands between the parentheses. */
export function parseCommonTable(
  c: Cursor,
  parseBody = (): Pick<ast.CommonTable, "select" | "write"> => ({ select: parseSelect(c) }),
): ast.CommonTable {
  const name = c.name("a name for the common table");
  const columns = c.at("(") ? columnNames(c) : undefined;
  c.expect("AS");
  const hintStart = c.start;
  if (c.accept("NOT")) c.expect("MATERIALIZED");
  else c.accept("MATERIALIZED");
  const materialization = c.end > hintStart ? { start: hintStart, end: c.end } : undefined;
  const { start } = c;
  const hole = parseHole(c);
  let body: ReturnType<typeof parseBody>;
  if (hole) {
    body = { select: selectAllFrom({ kind: "hole", start, end: c.end, hole, alias: undefined }) };
  } else {
    c.expect("(");
    c.enter();
    body = parseBody();
    c.leave();
    c.close();
  }
  return { start: name.start, end: c.end, name, columns, ...body, hole: hole && body.select, materialization };
}

/** The query that a shorthand stands for. Its star has no width, which tells it from a written one. */
export function selectAllFrom(first: ast.FromItem): ast.Select {
  const { start, end } = first;
  return impliedSelect(first, {
    results: [{ kind: "star", start, end: start, table: undefined }],
    from: { start, end, first, joins: [] },
  });
}

/** The text of a `sql.expr`, as the one result of a query. */
export function parseLoneExpression(c: Cursor): ast.Select {
  const expression = parseExpression(c);
  const { start, end } = expression;
  const results = [{ kind: "expression", start, end, expression, alias: undefined, textEnd: end } as const];
  return impliedSelect(expression, { results, from: undefined, ambient: true });
}

export function impliedSelect(
  { start, end }: Span,
  parts: Pick<ast.SelectCore, "results" | "from" | "ambient">,
): ast.Select {
  const rest = { distinct: false, where: undefined, groupBy: [], having: undefined, windows: [] };
  const core: ast.SelectCore = { kind: "core", start, end, ...rest, ...parts };
  return { kind: "select", start, end, with: undefined, arms: [core], operators: [], orderBy: [], limit: undefined };
}

function parseArm(c: Cursor): ast.Arm {
  const { start } = c;
  if (c.accept("VALUES")) {
    const rows = c.list(parseValuesRow);
    return { kind: "values", start, end: c.end, rows };
  }
  c.expect("SELECT");
  const distinct = c.acceptOne(["DISTINCT", "ALL"]) === "DISTINCT";
  const results = parseResults(c);
  const from = c.accept("FROM") ? parseFrom(c) : undefined;
  skipToClause(c);
  const where = parseWhere(c);
  skipToClause(c);
  const grouped = c.accept("GROUP");
  if (grouped) c.expect("BY");
  const groupBy = grouped ? c.list(parseExpression) : [];
  skipToClause(c);
  const having = c.accept("HAVING") ? parseExpression(c) : undefined;
  skipToClause(c);
  const windows = parseNamedWindows(c);
  return { kind: "core", start, end: c.endFrom(start), distinct, results, from, where, groupBy, having, windows };
}

/** Stray words at the end of one clause must not hide the later ones. */
export function skipToClause(c: Cursor): void {
  if (c.done || c.grammar.afterResult.has(c.token.key)) return;
  c.unexpected("the next clause or the end of the statement");
  c.skip();
}

export function parseValuesRow(c: Cursor): ast.ValuesRow {
  const { start } = c;
  const items = c.bracketed(parseExpression);
  return { start, end: c.endFrom(start), items };
}

export function parseResults(c: Cursor): ast.ResultItem[] {
  return c.list(() => {
    const item = parseResult(c);
    if (!c.done && !c.grammar.afterResult.has(c.token.key)) {
      c.unexpected('"," or the next clause');
      c.skip();
    }
    return item;
  });
}

function parseResult(c: Cursor): ast.ResultItem {
  const { start } = c;
  if (c.accept("*")) return { kind: "star", start, end: c.end, table: undefined };
  if (c.peek().key === "." && c.peek(2).key === "*" && c.atName()) {
    const table = c.name();
    c.advance();
    c.advance();
    if (c.start !== c.end || !c.accept("*")) return { kind: "star", start, end: c.end, table };
    const alias = c.grammar.label(c);
    return { kind: "nested-row", start, end: c.end, table, alias };
  }
  if (c.token.detail === "list" && c.peek().key === "(") {
    if (QUERY_STARTS.has(c.peek(2).key) || (c.peek(2).kind === "hole" && c.peek(3).key === ")")) return parseList(c);
  }
  const expression = parseExpression(c);
  if (isStar(expression)) {
    const [table, of] = [expression.kind === "column" ? expression.name : undefined, operandsOf(expression)[0]];
    return { kind: "star", start, end: c.end, table, of };
  }
  const textEnd = c.start;
  const alias = c.grammar.label(c);
  return { kind: "expression", start: expression.start, end: c.end, expression, alias, textEnd };
}

function parseList(c: Cursor): ast.ListItem {
  const { start } = c.advance();
  const hole = parseHole(c);
  let select: ast.Select;
  if (hole) {
    select = selectAllFrom({ kind: "hole", start: hole.start, end: hole.end, hole, alias: undefined });
  } else {
    c.advance();
    c.enter();
    select = parseSelect(c);
    c.leave();
    c.close();
  }
  const scalars = c.accept(".");
  if (scalars) {
    if (c.token.detail === "scalars") c.advance();
    else c.unexpected("scalars()");
    c.expect("(");
    c.close();
  }
  const alias = c.grammar.label(c);
  return { kind: "list", start, end: c.end, select, hole, scalars, alias };
}

export function parseLimit(c: Cursor): ast.Limit | undefined {
  const { start } = c;
  if (!c.accept("LIMIT")) return undefined;
  const first = parseExpression(c);
  const separator = c.acceptOne(["OFFSET", ","]);
  const second = separator && parseExpression(c);
  if (second && separator === ",") return { start, end: c.end, count: second, offset: first };
  return { start, end: c.end, count: first, offset: second };
}
