import type { QualifiedName } from "../../../syntax/ast-expression.js";
import type { ColumnAlias, From, FromItem, Join, TableItem } from "../../../syntax/ast-statement.js";
import { columnNames, type Cursor, MAX_DEPTH, TooDeep } from "../../../syntax/cursor.js";
import { parseExpression } from "../../../syntax/parse-expression.js";
import { parseHole } from "../../../syntax/parse-primary.js";
import { parseSelect } from "../../../syntax/parse-select.js";
import { acceptWords, notCovered, tableAlias, words } from "./keywords.js";
import { parseCall } from "./parse-call.js";
import { atQuery } from "./parse-select.js";
import { parseObjectName, parseType, skipBracketed } from "./parse-type.js";

const JOIN_STARTS = words("JOIN INNER LEFT RIGHT FULL CROSS NATURAL");

/** A comma binds less tightly than JOIN, so the joins after one are read as if they stood in parentheses. */
export function parseFrom(c: Cursor): From {
  const { start, first, joins } = parseJoins(c);
  while (c.at(",")) {
    const comma = c.advance();
    const item = asItem(parseJoins(c));
    joins.push({
      start: comma.start,
      end: c.end,
      type: "INNER",
      natural: false,
      item,
      on: undefined,
      using: undefined,
    });
    if (joins.length > MAX_DEPTH) throw new TooDeep(comma);
  }
  return { start, end: c.endFrom(start), first, joins };
}

function asItem(from: From): FromItem {
  return from.joins.length === 0
    ? from.first
    : { kind: "joins", start: from.start, end: from.end, from, alias: undefined };
}

function parseJoins(c: Cursor): From & { joins: Join[] } {
  const first = parseFromItem(c);
  const joins: Join[] = [];
  while (JOIN_STARTS.has(c.token.key)) if (joins.push(parseJoin(c)) > MAX_DEPTH) throw new TooDeep(c.token);
  return { start: first.start, end: c.endFrom(first.start), first, joins };
}

function parseJoin(c: Cursor): Join {
  const { start } = c;
  const cross = c.accept("CROSS");
  const natural = !cross && c.accept("NATURAL");
  const type = (!cross && c.acceptOne(["INNER", "LEFT", "RIGHT", "FULL"])) || "INNER";
  if (type !== "INNER") c.accept("OUTER");
  c.expect("JOIN");
  const conditional = !cross && !natural;
  // In "a JOIN b JOIN c ON x ON y", the inner join comes first.
  c.enter();
  const item = conditional ? asItem(parseJoins(c)) : parseFromItem(c);
  c.leave();
  const on = conditional && c.accept("ON") ? parseExpression(c) : undefined;
  const using = conditional && !on && c.accept("USING") ? columnNames(c) : undefined;
  if (conditional && !on && !using)
    c.error({ start, end: c.end }, "On PostgreSQL a JOIN needs ON or USING. For every pair of rows, write CROSS JOIN.");
  return { start, end: c.end, type, natural, item, on, using };
}

function parseFromItem(c: Cursor): FromItem {
  const { start } = c;
  const hole = parseHole(c);
  if (hole) return { kind: "hole", start, hole, alias: tableAlias(c), end: c.end };
  const lateral = c.accept("LATERAL");
  if (!c.accept("(")) return { ...parseTableOrCall(c, lateral), start };
  c.enter();
  const inner = lateral || atQuery(c) ? parseSelect(c) : parseJoins(c);
  c.leave();
  c.close();
  if ("arms" in inner) return { kind: "subquery", start, select: inner, lateral, ...parseAliases(c), end: c.end };
  if (inner.joins.length === 0 && inner.first.kind !== "joins")
    c.error(inner, "Parentheses here take a query or a join.");
  if (c.at("AS") || c.atName()) notCovered(c, "alias for a join in parentheses");
  return { kind: "joins", start, end: c.end, from: inner, alias: undefined };
}

export function tableItem(c: Cursor, table: QualifiedName, more: Partial<TableItem>): TableItem {
  const plain = { args: undefined, alias: undefined, indexedBy: undefined, nameEnd: table.end };
  return { kind: "table", start: table.start, end: c.end, table, ...plain, ...more };
}

function parseTableOrCall(c: Cursor, lateral: boolean): TableItem {
  if (c.at("ROWS") && c.peek().key === "FROM") notCovered(c, "ROWS FROM");
  c.accept("ONLY");
  const table = parseObjectName(c, "a table name");
  if (c.at("(")) {
    const call = parseCall(c, table.name);
    const ordinality = acceptWords(c, "WITH", "ORDINALITY");
    return tableItem(c, table, { call, ordinality, nameEnd: c.end, ...parseAliases(c) });
  }
  if (lateral) c.error(table, "LATERAL takes a subquery or a function.");
  const aliases = parseAliases(c);
  // The method and REPEATABLE are each a word with constants in parentheses.
  if (c.accept("TABLESAMPLE")) {
    do {
      c.name("a sampling method");
      skipBracketed(c);
    } while (c.token.detail === "repeatable");
  }
  return tableItem(c, table, aliases);
}

function parseAliases(c: Cursor): Pick<TableItem, "alias" | "columns"> {
  const alias = tableAlias(c);
  const column = (): ColumnAlias => ({
    name: c.name("a column name"),
    type: c.at(",") || c.at(")") ? undefined : parseType(c),
  });
  return { alias, columns: alias && c.at("(") ? c.bracketed(column) : undefined };
}
