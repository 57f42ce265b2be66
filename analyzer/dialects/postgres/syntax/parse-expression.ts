import type { BinaryOperator, Expression, In, Special } from "../../../syntax/ast-expression.js";
import { type Cursor, MAX_DEPTH, TooDeep } from "../../../syntax/cursor.js";
import { parseExpression } from "../../../syntax/parse-expression.js";
import { parseHole } from "../../../syntax/parse-primary.js";
import { parseSelect } from "../../../syntax/parse-select.js";
import { acceptPhrase, acceptWords, anyName, expectWords, nameOf } from "./keywords.js";
import { parseObjectName } from "./names.js";
import { impliedCall } from "./parse-call.js";
import { parseFormTest } from "./parse-constructs.js";
import { parsePrimary } from "./parse-primary.js";
import { atQuery } from "./parse-select.js";
import { parseType } from "./parse-type.js";

const NOT = 3;
const COMPARISON = 5;
export const PATTERN = 6;
const OTHER = 7;
export const UNARY = 13;

const LEVELS: ReadonlyMap<string, number> = new Map(
  [
    "OR",
    "AND",
    "",
    "IS ISNULL NOTNULL",
    "= <> != < <= > >=",
    "BETWEEN IN LIKE ILIKE SIMILAR OVERLAPS",
    "",
    "+ -",
    "* / %",
    "^",
    "AT",
    "COLLATE",
    "",
    ":: [ .",
  ].flatMap((keys, index) => (keys ? keys.split(" ").map((key) => [key, index + 1] as const) : [])),
);

/** The operators that are nodes of the shared tree, of which null proofs and lints know. */
const SHARED = new Set("AND OR = <> < <= > >= + - * / %".split(" "));
const PATTERN_OPERATORS: Record<string, string> = { LIKE: "~~", ILIKE: "~~*" };

function levelAt(c: Cursor): number {
  const { key, kind } = c.token;
  if (key === "NOT") return LEVELS.get(c.peek().key) === PATTERN ? PATTERN : 0;
  if (key === "AT" && c.peek().key !== "TIME" && c.peek().detail !== "local") return 0;
  if (kind === "word" && c.token.detail === "operator" && c.peek().key === "(") return OTHER;
  // The SIMILAR of substring() is no operator.
  if (key === "SIMILAR" && c.peek().key !== "TO") return 0;
  return LEVELS.get(key) ?? (kind === "symbol" && !/^([(),;.:\]]|:=|=>)$/.test(key) ? OTHER : 0);
}

/** An expression whose operators all bind more tightly than `floor`. */
export function parseAbove(c: Cursor, floor: number): Expression {
  const outer = c.deepest;
  c.deepest = 0;
  c.enter();
  let left = parsePrefix(c);
  for (let level, last; (level = levelAt(c)) > floor; last = left.kind === "binary" ? level : 0) {
    if (++c.deepest > MAX_DEPTH) throw new TooDeep(c.token);
    if (level === COMPARISON && last === level) c.error(c.token, "PostgreSQL does not chain comparisons. Use AND.");
    left = parseInfix(c, left, level);
  }
  c.leave();
  if (outer > c.deepest) c.deepest = outer;
  return left;
}

export function special(
  c: Cursor,
  start: number,
  form: Special["form"],
  operands: Expression[],
  operator = "",
): Special {
  return { kind: "special", start, end: c.end, form, operator, operands };
}

function parsePrefix(c: Cursor): Expression {
  const { key, start } = c.token;
  if (key === "?") c.error(c.token, "PostgreSQL's parameters are $1, $2 and so on. In a template, write a hole.");
  if (key !== "-" && key !== "+" && key !== "NOT") {
    if (key === "?" || levelAt(c) !== OTHER) return parsePrimary(c);
    const operator = parseOperator(c);
    return special(c, start, "operator", [parseAbove(c, OTHER)], operator);
  }
  c.advance();
  const operand = parseAbove(c, key === "NOT" ? NOT : UNARY);
  return { kind: "unary", start, end: c.end, operator: key, operand };
}

/** An operator, which may be written as OPERATOR(namespace.+). */
export function parseOperator(c: Cursor): string {
  const isSpelt = !!acceptPhrase(c, "operator (");
  if (isSpelt && c.peek().key === ".") {
    c.name("a namespace");
    c.advance();
  }
  if (c.token.kind !== "symbol") c.unexpected("an operator");
  const { key } = c.advance();
  if (isSpelt) c.close();
  return key === "!=" ? "<>" : key;
}

function parseInfix(c: Cursor, left: Expression, level: number): Expression {
  if (level === PATTERN) return parsePattern(c, left);
  const { start } = left;
  const { token } = c;
  const operator = level === OTHER || level === COMPARISON ? parseOperator(c) : c.advance().key;
  switch (token.key) {
    case ".":
    case "[":
      return parseIndirection(c, left);
    case "::":
      return { kind: "cast", start, operand: left, type: parseType(c), end: c.end };
    case "COLLATE":
      return { kind: "collate", start, operand: left, collation: parseObjectName(c, "a collation").name, end: c.end };
    case "AT":
      if (acceptPhrase(c, "local")) return { ...impliedCall(c, token, "timezone", [left]), start };
      expectWords(c, "TIME", "ZONE");
      return { ...impliedCall(c, token, "timezone", [parseAbove(c, level), left]), start };
    case "ISNULL":
    case "NOTNULL":
      return { kind: "null-test", start, end: c.end, negated: token.key === "NOTNULL", operand: left };
    case "IS":
      return parseIs(c, left, token.start, level);
  }
  const quantified = level >= COMPARISON && parseQuantified(c, left, operator);
  if (quantified) return quantified;
  const right = parseAbove(c, level);
  if (!SHARED.has(operator)) return special(c, start, "operator", [left, right], operator);
  const operatorSpan = { start: token.start, end: token.end };
  return { kind: "binary", start, end: c.end, operator: operator as BinaryOperator, operatorSpan, left, right };
}

/** What follows a "." or a "[". */
export function parseIndirection(c: Cursor, operand: Expression): Expression {
  const { kind } = operand;
  if (kind !== "column" && kind !== "group" && kind !== "subquery" && kind !== "parameter") {
    const chained = kind === "special" && /^(subscript|slice|field)$/.test(operand.form);
    if (!chained)
      c.error(operand, `PostgreSQL needs parentheses around this before a ${c.follows(".") ? "field" : "subscript"}.`);
  }
  if (c.follows(".")) {
    const name = c.accept("*") ? "*" : anyName(c, "a field").text;
    return special(c, operand.start, "field", [operand], name);
  }
  const operands = c.at(":") ? [operand] : [operand, parseExpression(c)];
  const slice = c.accept(":");
  if (slice && !c.at("]")) operands.push(parseExpression(c));
  c.expect("]");
  return special(c, operand.start, slice ? "slice" : "subscript", operands);
}

function parseIs(c: Cursor, left: Expression, operatorStart: number, level: number): Expression {
  const { start } = left;
  const negated = c.accept("NOT");
  const distinct = acceptWords(c, "DISTINCT", "FROM");
  if (!distinct && !c.at("TRUE") && !c.at("FALSE")) {
    const test = parseFormTest(c, left);
    if (test) return negated ? { kind: "unary", start, end: c.end, operator: "NOT", operand: test } : test;
    if (!c.acceptOne(["NULL", "UNKNOWN"])) {
      const advice = `To compare values that may be null, write IS ${negated ? "" : "NOT "}DISTINCT FROM.`;
      c.error(c.token, `On PostgreSQL, IS takes only NULL, TRUE, FALSE or UNKNOWN. ${advice}`);
    }
    return { kind: "null-test", start, end: c.end, negated, operand: left };
  }
  const operatorSpan = { start: operatorStart, end: c.end };
  const right = distinct ? parseAbove(c, level) : parsePrimary(c);
  const operator = negated === distinct ? "IS" : "IS NOT";
  return { kind: "binary", start, end: c.end, operator, operatorSpan, left, right };
}

function parsePattern(c: Cursor, left: Expression): Expression {
  const { start } = left;
  const negated = c.accept("NOT");
  const token = c.advance();
  if (token.key === "IN") {
    const set = parseSet(c, true) ?? { start: c.start, kind: "list", items: c.bracketed(parseExpression), end: c.end };
    return { kind: "in", start, end: c.end, negated, operand: left, set };
  }
  if (token.key === "BETWEEN") {
    c.acceptOne(["SYMMETRIC", "ASYMMETRIC"]);
    const low = parseAbove(c, PATTERN);
    c.expect("AND");
    return { kind: "between", start, negated, operand: left, low, high: parseAbove(c, PATTERN), end: c.end };
  }
  if (token.key === "OVERLAPS") {
    const args = [left, parseAbove(c, PATTERN)].flatMap((side) => (side.kind === "row" ? side.items : [side]));
    return { ...impliedCall(c, token, "overlaps", args), start };
  }
  if (token.key === "SIMILAR") c.expect("TO");
  const symbol = PATTERN_OPERATORS[token.key];
  const quantified = symbol && parseQuantified(c, left, negated ? `!${symbol}` : symbol);
  if (quantified) return quantified;
  const right = parseAbove(c, PATTERN);
  const escape = c.accept("ESCAPE") ? parseAbove(c, PATTERN) : undefined;
  return { kind: "like", start, end: c.end, operator: nameOf(token), negated, left, right, escape };
}

/** A query in parentheses, or a hole for one or for an array. After IN, the hole needs none. */
function parseSet(c: Cursor, afterIn: boolean): In["set"] | undefined {
  const { start } = c;
  const hole = afterIn || c.at("(") ? parseHole(c) : undefined;
  if (hole) return { kind: "hole", start, end: c.end, hole };
  if (!c.at("(") || !atQuery(c, 1)) return undefined;
  c.advance();
  const select = parseSelect(c);
  c.close();
  return { kind: "select", start, end: c.end, select, bare: false };
}

/** `ANY (…)` or `ALL (…)` after an operator. */
function parseQuantified(c: Cursor, operand: Expression, operator: string): Expression | undefined {
  const quantifier = c.acceptOne(["ANY", "SOME", "ALL"]);
  if (!quantifier) return undefined;
  const negated = quantifier === "ALL";
  const set = parseSet(c, false);
  if (set) return { kind: "in", start: operand.start, end: c.end, negated, operand, set, operator };
  c.expect("(");
  const array = parseExpression(c);
  c.close();
  return special(c, operand.start, negated ? "all" : "any", [operand, array], operator);
}
