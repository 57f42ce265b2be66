import type { Ordering } from "../../../syntax/ast-expression.js";
import type * as ast from "../../../syntax/ast-statement.js";
import { columnNames, type Cursor } from "../../../syntax/cursor.js";
import { parseWhere } from "../../../syntax/parse-expression.js";
import { parseHole } from "../../../syntax/parse-primary.js";
import { parseSelect } from "../../../syntax/parse-select.js";
import { parseAssignments, parseChanges, parseReturning } from "../../../syntax/parse-write.js";
import { acceptWords, tableAlias } from "./keywords.js";
import { parseFrom, tableItem } from "./parse-from.js";
import { parsePrimary } from "./parse-primary.js";
import { atQuery } from "./parse-select.js";
import { parseObjectName, skipBracketed } from "./parse-type.js";

export function atWrite(c: Cursor): boolean {
  return c.at("INSERT") || c.at("UPDATE") || c.at("DELETE");
}

export function parseWrite(c: Cursor, start: number, withClause: ast.With | undefined): ast.Write {
  const verb = c.advance().key;
  if (c.at("OR")) c.error(c.token, `PostgreSQL has no ${verb} OR. For a conflict, write INSERT … ON CONFLICT.`);
  if (verb !== "UPDATE") c.expect(verb === "INSERT" ? "INTO" : "FROM");
  if (verb !== "INSERT") c.accept("ONLY");
  const table = parseObjectName(c, "a table name");
  const aliased = c.at("AS") || (verb !== "INSERT" && !c.at("SET"));
  const target = tableItem(c, table, { alias: aliased ? tableAlias(c) : undefined });
  const base = { start, with: withClause, target, onConflict: undefined };
  if (verb === "INSERT")
    return { kind: "insert", ...base, ...parseInserted(c), returning: parseReturning(c), end: c.end };
  const changes = verb === "UPDATE" ? parseChanges(c) : undefined;
  const from = c.accept(changes ? "FROM" : "USING") ? parseFrom(c) : undefined;
  const tail = { from, where: parseWhere(c), returning: parseReturning(c), orderBy: [], limit: undefined, end: c.end };
  return changes ? { kind: "update", ...base, ...changes, ...tail } : { kind: "delete", ...base, ...tail };
}

function parseInserted(c: Cursor): Pick<ast.Insert, "columns" | "overriding" | "source" | "given" | "upserts"> {
  const columns = c.at("(") && !atQuery(c, 1) ? columnNames(c) : undefined;
  const overriding = c.accept("OVERRIDING");
  if (overriding) {
    c.expectOne(["SYSTEM", "USER"]);
    c.expect("VALUE");
  }
  const given = !columns && c.token.kind === "hole" ? parseHole(c) : undefined;
  const source = given || (!columns && acceptWords(c, "DEFAULT", "VALUES")) ? undefined : parseSelect(c);
  return { columns, overriding, source, given, upserts: c.at("ON") ? [parseUpsert(c)] : [] };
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
