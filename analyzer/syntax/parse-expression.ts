import type { BinaryOperator, Expression, InSet, Ordering } from "./ast-expression.js";
import { type Cursor, MAX_DEPTH, nameOf, TooDeep } from "./cursor.js";
import { parseTableName } from "./parse-from.js";
import { parseHole, parsePrimary } from "./parse-primary.js";
import { atSelect, parseSelect, selectAllFrom } from "./parse-select.js";

const NOT = 3;
const EQUALITY = 4;
const UNARY = 11;

const LEVELS: ReadonlyMap<string, number> = new Map(
  [
    "OR",
    "AND",
    "",
    "= == <> != IS NOT LIKE GLOB REGEXP MATCH BETWEEN IN ISNULL NOTNULL",
    "< <= > >=",
    "",
    "& | << >>",
    "+ -",
    "* / %",
    "|| -> ->>",
    "COLLATE",
  ].flatMap((keys, index) => (keys ? keys.split(" ").map((key) => [key, index + 1] as const) : [])),
);

export function parseExpression(c: Cursor): Expression {
  return c.grammar.expression(c);
}

/** An expression whose operators all bind more tightly than `floor`. */
export function parseAbove(c: Cursor, floor: number): Expression {
  const outer = c.deepest;
  c.deepest = 0;
  c.enter();
  let left = parsePrefix(c);
  for (let level = LEVELS.get(c.token.key); level !== undefined && level > floor; level = LEVELS.get(c.token.key)) {
    // A chain grows downwards on its left without any recursion here, but later passes do recurse into it.
    if (++c.deepest > MAX_DEPTH) throw new TooDeep(c.token);
    left = parseInfix(c, left, level);
  }
  c.leave();
  if (outer > c.deepest) c.deepest = outer;
  return left;
}

function parsePrefix(c: Cursor): Expression {
  const { key, start } = c.token;
  if (key !== "-" && key !== "+" && key !== "~" && key !== "NOT") return parsePrimary(c);
  c.advance();
  const operand = parseAbove(c, key === "NOT" ? NOT : UNARY);
  return { kind: "unary", start, end: c.end, operator: key, operand };
}

function parseInfix(c: Cursor, left: Expression, level: number): Expression {
  const { start } = left;
  const operatorStart = c.start;
  const negated = c.accept("NOT");
  const { key } = c.token;
  switch (key) {
    case "LIKE":
    case "GLOB":
    case "REGEXP":
    case "MATCH": {
      const operator = nameOf(c.advance());
      const right = parseAbove(c, EQUALITY);
      const escape = c.accept("ESCAPE") ? parseAbove(c, EQUALITY) : undefined;
      return { kind: "like", start, end: c.end, operator, negated, left, right, escape };
    }
    case "BETWEEN": {
      c.advance();
      const low = parseAbove(c, NOT);
      c.expect("AND");
      const high = parseAbove(c, EQUALITY);
      return { kind: "between", start, end: c.end, negated, operand: left, low, high };
    }
    case "IN": {
      c.advance();
      const set = parseInSet(c);
      return { kind: "in", start, end: c.end, negated, operand: left, set };
    }
  }
  if (negated) {
    if (!c.accept("NULL")) c.unexpected("NULL, IN, LIKE or BETWEEN");
    return { kind: "null-test", start, end: c.end, negated, operand: left };
  }
  c.advance();
  if (key === "ISNULL" || key === "NOTNULL") {
    return { kind: "null-test", start, end: c.end, negated: key === "NOTNULL", operand: left };
  }
  if (key === "COLLATE") {
    const collation = c.collation();
    return { kind: "collate", start, end: c.end, operand: left, collation };
  }
  const operator = key === "IS" ? parseIs(c) : key === "==" ? "=" : key === "!=" ? "<>" : (key as BinaryOperator);
  const operatorSpan = { start: operatorStart, end: c.end };
  const right = parseAbove(c, level);
  return { kind: "binary", start, end: c.end, operator, operatorSpan, left, right };
}

function parseIs(c: Cursor): BinaryOperator {
  const not = c.accept("NOT");
  const distinct = c.accept("DISTINCT");
  if (distinct) c.expect("FROM");
  return not === distinct ? "IS" : "IS NOT";
}

function parseInSet(c: Cursor): InSet {
  const { start } = c;
  const hole = parseHole(c);
  if (hole) return { kind: "hole", start, end: c.end, hole };
  if (!c.accept("(")) {
    const select = selectAllFrom(parseTableName(c));
    return { kind: "select", start: select.start, end: select.end, select, bare: true };
  }
  if (atSelect(c)) {
    const select = parseSelect(c);
    c.close();
    return { kind: "select", start, end: c.end, select, bare: false };
  }
  const items = c.at(")") ? [] : c.list(parseExpression);
  c.close();
  // SQLite reads IN ((SELECT …)) as IN (SELECT …), not as a list of one value.
  const only = items.length === 1 ? withoutGroups(items[0]!) : undefined;
  if (only?.kind === "subquery") return { kind: "select", start, end: c.end, select: only.select, bare: false };
  return { kind: "list", start, end: c.end, items };
}

export function withoutGroups(expression: Expression): Expression {
  let inner = expression;
  while (inner.kind === "group") inner = inner.inner;
  return inner;
}

export function parseOrdering(c: Cursor): Ordering {
  const expression = parseExpression(c);
  const descending = c.acceptOne(["ASC", "DESC"]) === "DESC" || !!c.grammar.direction?.(c);
  const nulls = c.accept("NULLS") ? c.expectOne(["FIRST", "LAST"]) : undefined;
  return { start: expression.start, end: c.endFrom(expression.start), expression, descending, nulls };
}

export function parseOrderBy(c: Cursor): Ordering[] {
  if (!c.accept("ORDER")) return [];
  c.expect("BY");
  return c.list(parseOrdering);
}

export function parseWhere(c: Cursor): Expression | undefined {
  return c.accept("WHERE") ? parseExpression(c) : undefined;
}
