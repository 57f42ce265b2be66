import type { Expression, Name, Ordering } from "../../../syntax/ast-expression.js";
import type * as ast from "../../../syntax/ast-statement.js";
import { type Cursor, MAX_DEPTH, TooDeep } from "../../../syntax/cursor.js";
import { parseWhere } from "../../../syntax/parse-expression.js";
import { parseHole } from "../../../syntax/parse-primary.js";
import { parseResults, parseSelect } from "../../../syntax/parse-select.js";
import { parseAssignments, parseChanges } from "../../../syntax/parse-write.js";
import { acceptPhrase, acceptWords, nameOf, tableAlias } from "./keywords.js";
import { parseObjectName } from "./names.js";
import { construct } from "./parse-constructs.js";
import { parseIndirection } from "./parse-expression.js";
import { parseFrom, parseRelation, tableItem } from "./parse-from.js";
import { parsePrimary } from "./parse-primary.js";
import { atQuery } from "./parse-select.js";
import { skipBracketed } from "./parse-type.js";

export function atWrite(c: Cursor): boolean {
  return c.at("INSERT") || c.at("UPDATE") || c.at("DELETE");
}

export function parseWrite(c: Cursor, start: number, withClause: ast.With | undefined): ast.Write {
  const verb = c.advance().key;
  if (c.at("OR")) c.error(c.token, `PostgreSQL has no ${verb} OR. For a conflict, write INSERT … ON CONFLICT.`);
  if (verb !== "UPDATE") c.expect(verb === "INSERT" ? "INTO" : "FROM");
  const table = verb === "INSERT" ? parseObjectName(c, "a table name") : parseRelation(c);
  const aliased = c.at("AS") || (verb !== "INSERT" && !c.at("SET"));
  const target = tableItem(c, table, { alias: aliased ? tableAlias(c) : undefined });
  const base = { start, with: withClause, target, onConflict: undefined };
  if (verb === "INSERT") return { kind: "insert", ...base, ...parseInserted(c), ...parseReturning(c), end: c.end };
  const changes = verb === "UPDATE" ? parseChanges(c) : undefined;
  const from = c.accept(changes ? "FROM" : "USING") ? parseFrom(c) : undefined;
  const tail = {
    from,
    where: parseCursorTest(c) ?? parseWhere(c),
    ...parseReturning(c),
    orderBy: [],
    limit: undefined,
    end: c.end,
  };
  return changes ? { kind: "update", ...base, ...changes, ...tail } : { kind: "delete", ...base, ...tail };
}

/** WHERE CURRENT OF, which is true of one row. */
function parseCursorTest(c: Cursor): Expression | undefined {
  if (!acceptWords(c, "WHERE", "CURRENT", "OF")) return undefined;
  return construct(c, c.name("a cursor"), "", [], { type: "bool", nulls: "never" });
}

export function parseReturning(c: Cursor): Pick<ast.Write, "returning" | "rowNames"> {
  if (!c.accept("RETURNING")) return { returning: [] };
  if (!c.at("WITH")) return { returning: parseResults(c) };
  c.needs("RETURNING WITH", "18", c.advance());
  const names = c.bracketed(() => {
    const row = acceptPhrase(c, "old as", "new as");
    if (!row) c.unexpected("OLD AS or NEW AS");
    return [row === "old as" ? "old" : "new", c.name("an alias")] as const;
  });
  return { rowNames: Object.fromEntries(names), returning: parseResults(c) };
}

/** A column with subscripts or fields that is written to, if one comes next. */
export function parseElement(c: Cursor): Expression | undefined {
  if (!c.atName() || (c.peek().key !== "[" && c.peek().key !== ".")) return undefined;
  const name = c.name();
  let element: Expression = {
    kind: "column",
    start: name.start,
    end: name.end,
    schema: undefined,
    table: undefined,
    name,
  };
  for (let depth = 0; c.acceptOne(["[", "."]); element = parseIndirection(c, element))
    if (++depth > MAX_DEPTH) throw new TooDeep(c.token);
  return element;
}

export function parseInsertedColumns(c: Cursor): Pick<ast.Insert, "columns" | "elements" | "overriding"> {
  const parseTarget = (): readonly [Name, Expression | undefined] => {
    const { token } = c;
    const element = parseElement(c);
    return [element ? nameOf(token) : c.name("a column name"), element];
  };
  const targets = c.at("(") && !atQuery(c, 1) ? c.bracketed(parseTarget) : undefined;
  const overriding = c.accept("OVERRIDING");
  if (overriding) {
    c.expectOne(["SYSTEM", "USER"]);
    c.expect("VALUE");
  }
  return { columns: targets?.map(([name]) => name), elements: targets?.map(([, element]) => element), overriding };
}

function parseInserted(c: Cursor): Pick<ast.Insert, "columns" | "source" | "given" | "upserts"> {
  const head = parseInsertedColumns(c);
  const { columns } = head;
  const given = !columns && c.token.kind === "hole" ? parseHole(c) : undefined;
  const source = given || (!columns && acceptWords(c, "DEFAULT", "VALUES")) ? undefined : parseSelect(c);
  return { ...head, source, given, upserts: c.at("ON") ? [parseUpsert(c)] : [] };
}

function parseUpsert(c: Cursor): ast.Upsert {
  const { start } = c.advance();
  c.expect("CONFLICT");
  const constraint = acceptWords(c, "ON", "CONSTRAINT") ? c.name("a constraint name") : undefined;
  const target = !constraint && c.at("(") ? c.bracketed(parseIndexTerm) : [];
  const targetWhere = target.length > 0 ? parseWhere(c) : undefined;
  c.expect("DO");
  const updates = c.expectOne(["NOTHING", "UPDATE"]) === "UPDATE";
  if (updates && !constraint && target.length === 0)
    c.error({ start, end: c.end }, "On PostgreSQL, DO UPDATE needs the key after ON CONFLICT.", "conflict-target");
  const assignments = updates ? parseAssignments(c) : [];
  const where = updates ? parseWhere(c) : undefined;
  return { start, end: c.end, target, targetWhere, constraint, assignments, where };
}

/** A column, a call or an expression in parentheses, with any collation, operator class and order. */
export function parseIndexTerm(c: Cursor): Ordering {
  let expression = parsePrimary(c);
  const { start } = expression;
  if (c.accept("COLLATE")) {
    const collation = parseObjectName(c, "a collation").name;
    expression = { kind: "collate", start, end: c.end, operand: expression, collation };
  }
  if (c.atName() && !c.at("NULLS")) {
    parseObjectName(c, "an operator class");
    skipBracketed(c);
  }
  const descending = c.acceptOne(["ASC", "DESC"]) === "DESC";
  const nulls = c.accept("NULLS") ? c.expectOne(["FIRST", "LAST"]) : undefined;
  return { start, end: c.endFrom(start), expression, descending, nulls };
}
