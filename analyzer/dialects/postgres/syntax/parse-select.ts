import type { Expression, Name, QualifiedName } from "../../../syntax/ast-expression.js";
import type * as ast from "../../../syntax/ast-statement.js";
import type { Cursor } from "../../../syntax/cursor.js";
import { parseExpression, parseOrderBy, parseWhere } from "../../../syntax/parse-expression.js";
import * as shared from "../../../syntax/parse-select.js";
import { parseNamedWindows } from "../../../syntax/parse-window.js";
import { acceptPhrase, acceptWords, expectWords, words } from "./keywords.js";
import { asNamespace, impliedName, parseObjectName } from "./names.js";
import { impliedCall } from "./parse-call.js";
import { construct } from "./parse-constructs.js";
import { parseAbove, UNARY } from "./parse-expression.js";
import { parseFrom, parseRelation, tableItem } from "./parse-from.js";
import { parseMerge } from "./parse-merge.js";
import { parsePrimary } from "./parse-primary.js";
import { atWrite, parseWrite } from "./parse-write.js";

const AFTER_QUERY = words("UNION INTERSECT EXCEPT ORDER LIMIT OFFSET FETCH FOR");
const NO_TAIL = { with: undefined, orderBy: [], limit: undefined };

/** Whether a query starts `distance` tokens ahead. It may start with one in parentheses, as an expression may. */
export function atQuery(c: Cursor, distance = 0): boolean {
  let at = distance;
  while (c.peek(at).key === "(") at++;
  const { key } = c.peek(at);
  if (key !== "SELECT" && key !== "WITH" && key !== "TABLE" && (key !== "VALUES" || c.peek(at + 1).key !== "("))
    return false;
  if (at === distance) return true;
  for (let open = at - distance; open > 0 && c.peek(at).kind !== "end"; at++) {
    if (c.peek(at).key === "(") open++;
    else if (c.peek(at).key === ")") open--;
  }
  return AFTER_QUERY.has(c.peek(at).key) || c.peek(at).key === ")";
}

export function parseWith(c: Cursor): ast.With | undefined {
  const { start } = c;
  if (!c.accept("WITH")) return undefined;
  const sequential = !c.accept("RECURSIVE");
  const tables = c.list(() => {
    const table = shared.parseCommonTable(c, () => parseBody(c));
    return { ...table, ...parseSearchAndCycle(c) };
  });
  return { start, end: c.end, tables, sequential };
}

function parseSearchAndCycle(c: Cursor): Pick<ast.CommonTable, "added" | "followed"> {
  const followed: Name[] = [];
  const added: { name: Name; value: Expression }[] = [];
  const add = (type: string): number => {
    const name = c.name("a column name");
    return added.push({ name, value: construct(c, name, "", [], { type, nulls: "never" }) });
  };
  const parseFollowed = (): void => {
    followed.push(...c.list(() => c.name("a column name")));
    c.expect("SET");
  };
  const order = acceptPhrase(c, "search depth first by", "search breadth first by");
  if (order) {
    parseFollowed();
    add(order.includes("depth") ? "record[]" : "record");
  }
  if (!acceptPhrase(c, "cycle")) return order ? { added, followed } : {};
  parseFollowed();
  if (c.peek().key === "TO") {
    const name = c.name("a column name");
    c.advance();
    const value = parsePrimary(c);
    c.expect("DEFAULT");
    added.push({ name, value: impliedCall(c, name, "greatest", [value, parsePrimary(c)]) });
  } else add("bool");
  c.expect("USING");
  add("record[]");
  return { added, followed };
}

function parseBody(c: Cursor): Pick<ast.CommonTable, "select" | "write"> {
  const query = parseQuery(c);
  if (query.kind === "select") return { select: query };
  return { select: shared.impliedSelect(query, { results: query.returning, from: undefined }), write: query };
}

export function parseQuery(c: Cursor): ast.Query {
  const { start } = c;
  const withClause = parseWith(c);
  if (c.at("MERGE")) return parseMerge(c, start, withClause);
  return atWrite(c) ? parseWrite(c, start, withClause) : parseSelectAfter(c, start, withClause);
}

export function parseSelectAfter(c: Cursor, start: number, withClause: ast.With | undefined): ast.Select {
  const body = parseChain(c, ["UNION", "EXCEPT"], () => parseChain(c, ["INTERSECT"], () => parseOperand(c)));
  const { end } = c;
  const orderBy = parseOrderBy(c);
  const locks = parseLocks(c);
  const limit = parseLimit(c);
  locks.push(...parseLocks(c));
  if (c.end === end && !withClause) return { ...body, start, end: c.endFrom(start) };
  const { arms, operators } = hasTail(body) ? { arms: [asArm(body)], operators: [] } : body;
  return { kind: "select", start, end: c.endFrom(start), with: withClause, arms, operators, orderBy, limit, locks };
}

function parseChain(
  c: Cursor,
  keys: readonly ("UNION" | "EXCEPT" | "INTERSECT")[],
  parse: () => ast.Select,
): ast.Select {
  const { start } = c;
  const first = parse();
  const arms = [asArm(first)];
  const operators: ast.CompoundOperator[] = [];
  for (let key; (key = c.acceptOne(keys));) {
    const all = c.acceptOne(["ALL", "DISTINCT"]) === "ALL";
    operators.push(all && key === "UNION" ? "UNION ALL" : key);
    arms.push(asArm(parse()));
  }
  return arms.length === 1 ? first : { kind: "select", start, end: c.end, arms, operators, ...NO_TAIL };
}

function hasTail(select: ast.Select): boolean {
  return !!select.with || select.orderBy.length > 0 || !!select.limit || !!select.locks?.length;
}

/** A side of a UNION that is a whole query is read as `SELECT * FROM (query)`. */
function asArm(select: ast.Select): ast.Arm {
  if (select.arms.length === 1 && !hasTail(select)) return select.arms[0]!;
  const { start, end } = select;
  return shared.selectAllFrom({ kind: "subquery", start, end, select, alias: undefined, implied: true }).arms[0]!;
}

function parseOperand(c: Cursor): ast.Select {
  const { start } = c;
  if (c.accept("TABLE")) {
    const results = [{ kind: "star", start, end: c.end, table: undefined, isKeyword: true } as const];
    const first = tableItem(c, parseRelation(c), {});
    return shared.impliedSelect(
      { start, end: c.end },
      { results, from: { start: first.start, end: c.end, first, joins: [] } },
    );
  }
  if (c.accept("(")) {
    c.enter();
    const select = shared.parseSelect(c);
    c.leave();
    c.close();
    return select;
  }
  const arm: ast.Arm = c.accept("VALUES")
    ? { kind: "values", start, rows: c.list(shared.parseValuesRow), end: c.end }
    : parseCore(c);
  return { kind: "select", start, end: arm.end, arms: [arm], operators: [], ...NO_TAIL };
}

function parseCore(c: Cursor): ast.SelectCore {
  const { start } = c;
  c.expect("SELECT");
  const distinctOn = acceptWords(c, "DISTINCT", "ON") ? c.bracketed(parseExpression) : [];
  const distinct = distinctOn.length === 0 && c.acceptOne(["DISTINCT", "ALL"]) === "DISTINCT";
  const isBare =
    !distinct && distinctOn.length === 0 && (c.done || (!c.at(",") && c.grammar.afterResult.has(c.token.key)));
  const results = isBare ? [] : shared.parseResults(c);
  const into = c.accept("INTO") ? parseInto(c) : undefined;
  const from = c.accept("FROM") ? parseFrom(c) : undefined;
  shared.skipToClause(c);
  const where = parseWhere(c);
  shared.skipToClause(c);
  const grouping = { groupBy: [], groupingSets: false };
  if (c.accept("GROUP")) {
    c.expect("BY");
    c.acceptOne(["ALL", "DISTINCT"]);
    c.list(() => parseGrouping(c, grouping));
  }
  shared.skipToClause(c);
  const having = c.accept("HAVING") ? parseExpression(c) : undefined;
  shared.skipToClause(c);
  const windows = parseNamedWindows(c);
  const grouped = !!having || grouping.groupingSets;
  const clauses = { distinct, distinctOn, results, into, from, where, ...grouping, grouped, having, windows };
  return { kind: "core", start, end: c.endFrom(start), ...clauses };
}

function parseInto(c: Cursor): QualifiedName {
  const { token } = c;
  const isTemporary =
    c.atName(c.peek()) || c.peek().key === "TABLE"
      ? c.acceptOne(["TEMP", "TEMPORARY", "UNLOGGED"])?.startsWith("TEMP")
      : false;
  c.accept("TABLE");
  const name = parseObjectName(c, "a table name");
  return isTemporary ? { ...name, schema: asNamespace(impliedName(token, "pg_temp")) } : name;
}

/** Collects every term, whichever sets it is in. */
function parseGrouping(c: Cursor, into: { groupBy: Expression[]; groupingSets: boolean }): void {
  if (acceptWords(c, "(", ")")) {
    into.groupingSets = true;
  } else if (acceptWords(c, "GROUPING", "SETS") || (c.peek().key === "(" && c.acceptOne(["ROLLUP", "CUBE"]))) {
    into.groupingSets = true;
    c.enter();
    c.bracketed(() => parseGrouping(c, into));
    c.leave();
  } else {
    const isEnclosed = c.at("(");
    const term = parseExpression(c);
    const isList = term.kind === "row" && isEnclosed;
    into.groupBy.push(...(isList ? term.items : [term]));
  }
}

function parseLimit(c: Cursor): ast.Limit | undefined {
  const { start } = c;
  const implied = (type: "null" | "integer", value: string): Expression => ({
    kind: "literal",
    start,
    end: start,
    type,
    value,
  });
  let count: Expression | undefined;
  let offset: Expression | undefined;
  let ties = false;
  for (;;) {
    if (!count && c.accept("LIMIT")) {
      count = c.accept("ALL") ? implied("null", "NULL") : parseExpression(c);
    } else if (!count && c.accept("FETCH")) {
      c.expectOne(["FIRST", "NEXT"]);
      count = c.at("ROW") || c.at("ROWS") ? implied("integer", "1") : parseAbove(c, UNARY);
      c.expectOne(["ROWS", "ROW"]);
      ties = acceptWords(c, "WITH", "TIES");
      if (!ties) c.expect("ONLY");
    } else if (!offset && c.accept("OFFSET")) {
      offset = parseExpression(c);
      c.acceptOne(["ROWS", "ROW"]);
    } else {
      return (count ?? offset) && { start, end: c.end, count: count ?? implied("null", "NULL"), offset, ties };
    }
  }
}

function parseLocks(c: Cursor): ast.Lock[] {
  const locks: ast.Lock[] = [];
  while (!acceptPhrase(c, "for read only") && c.at("FOR")) {
    const { start } = c.advance();
    if (c.accept("NO")) expectWords(c, "KEY", "UPDATE");
    else if (c.accept("KEY")) c.expect("SHARE");
    else c.expectOne(["UPDATE", "SHARE"]);
    const tables = c.accept("OF") ? c.list(() => c.name("a table name")) : [];
    if (c.accept("SKIP")) c.expect("LOCKED");
    else c.accept("NOWAIT");
    locks.push({ start, end: c.end, tables });
  }
  return locks;
}
