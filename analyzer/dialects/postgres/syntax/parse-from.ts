import type { Expression, QualifiedName } from "../../../syntax/ast-expression.js";
import type { ColumnAlias, From, FromItem, Join, TableFunction, TableItem } from "../../../syntax/ast-statement.js";
import { columnNames, type Cursor, MAX_DEPTH, TooDeep } from "../../../syntax/cursor.js";
import { parseExpression } from "../../../syntax/parse-expression.js";
import { parseHole } from "../../../syntax/parse-primary.js";
import { parseSelect, selectAllFrom } from "../../../syntax/parse-select.js";
import { acceptPhrase, acceptWords, tableAlias, words } from "./keywords.js";
import { impliedName, parseObjectName } from "./names.js";
import { construct, parseTableConstruct } from "./parse-constructs.js";
import { atNiladic, parsePrimary } from "./parse-primary.js";
import { atQuery } from "./parse-select.js";
import { parseType } from "./parse-type.js";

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

export function parseJoins(c: Cursor): From & { joins: Join[] } {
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
  const alias = using && c.accept("AS") ? c.name("an alias") : undefined;
  if (conditional && !on && !using)
    c.error({ start, end: c.end }, "On PostgreSQL a JOIN needs ON or USING. For every pair of rows, write CROSS JOIN.");
  return { start, end: c.end, type, natural, item, on, using, alias };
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
  // An alias hides the tables inside, as a subquery does.
  if (c.at("AS") || c.atName()) {
    const select = selectAllFrom(asItem(inner));
    return { kind: "subquery", start, select, lateral: true, implied: true, ...parseAliases(c), end: c.end };
  }
  return { kind: "joins", start, end: c.end, from: inner, alias: undefined };
}

export function tableItem(c: Cursor, table: QualifiedName, more: Partial<TableItem>): TableItem {
  const plain = { args: undefined, alias: undefined, indexedBy: undefined, nameEnd: table.end };
  return { kind: "table", start: table.start, end: c.end, table, ...plain, ...more };
}

/** A table's name, with ONLY before it or a star after. */
export function parseRelation(c: Cursor): QualifiedName {
  const isEnclosed = c.accept("ONLY") && c.accept("(");
  const table = parseObjectName(c, "a table name");
  if (isEnclosed) c.close();
  else c.accept("*");
  return table;
}

function atFunction(c: Cursor): boolean {
  const after = c.peek(c.peek().key === "." ? 3 : 1);
  return atNiladic(c) || (after.key === "(" && !c.at("ONLY") && (c.token.kind === "word" || c.token.kind === "quoted"));
}

/** Given several arrays, unnest is one call for each. */
function parseFunction(c: Cursor, isListed: boolean): TableFunction[] {
  const expression = parsePrimary(c);
  const definitions = isListed && c.accept("AS") ? c.bracketed(parseColumnAlias) : undefined;
  if (expression.kind !== "call" || expression.name.text !== "unnest" || expression.args.length < 2)
    return [{ expression, definitions }];
  return expression.args.map((arg) => ({ expression: { ...expression, args: [arg] }, definitions }));
}

function parseTableOrCall(c: Cursor, lateral: boolean): TableItem {
  const { token } = c;
  const own = parseTableConstruct(c);
  let functions = own && [own];
  if (!own && acceptWords(c, "ROWS", "FROM")) functions = c.bracketed(() => parseFunction(c, true)).flat();
  else if (!own && atFunction(c)) functions = parseFunction(c, false);
  if (functions) {
    const first = functions[0]?.expression;
    const name = first?.kind === "call" ? first.name : impliedName(token, token.detail);
    const ordinality = acceptWords(c, "WITH", "ORDINALITY");
    const nameEnd = c.end;
    const aliases = acceptWords(c, "AS", "(") ? { columns: parseUnnamedColumns(c) } : parseAliases(c);
    return tableItem(
      c,
      { start: token.start, end: name.end, schema: undefined, name },
      { functions, ordinality, nameEnd, ...aliases },
    );
  }
  const table = parseRelation(c);
  if (lateral) c.error(table, "LATERAL takes a subquery or a function.");
  const aliases = parseAliases(c);
  return tableItem(c, table, { ...aliases, sample: parseSample(c) });
}

function parseSample(c: Cursor): Expression | undefined {
  const { token } = c;
  if (!c.accept("TABLESAMPLE")) return undefined;
  const isCounted = parseObjectName(c, "a sampling method").name.text === "system_rows";
  const operands = [
    ...c.bracketed(parseExpression),
    ...(acceptPhrase(c, "repeatable") ? c.bracketed(parseExpression) : []),
  ];
  return construct(c, token, "", operands, { type: "bool", takes: [isCounted ? "int8" : "float4", "float8"] });
}

function parseColumnAlias(c: Cursor): ColumnAlias {
  const name = c.name("a column name");
  const type = c.at(",") || c.at(")") ? undefined : parseType(c);
  if (c.accept("COLLATE")) parseObjectName(c, "a collation");
  return { name, type };
}

function parseUnnamedColumns(c: Cursor): ColumnAlias[] {
  const columns = c.list(parseColumnAlias);
  c.close();
  return columns;
}

function parseAliases(c: Cursor): Pick<TableItem, "alias" | "columns"> {
  const alias = tableAlias(c);
  return { alias, columns: alias && c.at("(") ? c.bracketed(parseColumnAlias) : undefined };
}
