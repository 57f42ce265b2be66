import type * as ast from "../../../syntax/ast-definition.js";
import type { QualifiedName } from "../../../syntax/ast-expression.js";
import type { Select } from "../../../syntax/ast-statement.js";
import { columnNames, type Cursor } from "../../../syntax/cursor.js";
import { parseWhere } from "../../../syntax/parse-expression.js";
import { parseSelect, selectAllFrom } from "../../../syntax/parse-select.js";
import { acceptPhrase, acceptWords, anyName, expectWords, FUNCTION_WORDS } from "./keywords.js";
import { impliedName, parseObjectName } from "./names.js";
import { parseRelation } from "./parse-from.js";
import {
  parseAggregate,
  parseOperatorDefinition,
  parseOperatorName,
  parseRoutine,
  parseSettings,
} from "./parse-routine.js";
import { parseColumn, parseTableBody, skipNullsDistinct, skipStorage } from "./parse-table.js";
import { parseType, skipToken } from "./parse-type.js";
import { parseIndexTerm } from "./parse-write.js";
import { stringValue } from "./tokenizer.js";

/** The other objects that a schema may hold, of which nothing is read. */
const OPAQUE = [
  ...[
    "policy",
    "statistics",
    "role",
    "user",
    "group",
    "database",
    "tablespace",
    "server",
    "publication",
    "subscription",
  ],
  ...[
    "language",
    "trusted",
    "procedural",
    "conversion",
    "default conversion",
    "transform",
    "access method",
    "event trigger",
  ],
  ...["text search", "foreign data wrapper", "operator class", "operator family"],
];

export function parseCreate(c: Cursor): ast.Create {
  const { start } = c.advance();
  const replaces = acceptWords(c, "OR", "REPLACE");
  const unnamed = (): QualifiedName => ({
    start: c.start,
    end: c.start,
    schema: undefined,
    name: impliedName({ start: c.start, end: c.start }, ""),
  });
  const other = (name: QualifiedName, own: ast.OtherObject, ifNotExists = false): ast.Create => {
    skipRest(c);
    return { kind: "create-other", start, name, ifNotExists, replaces, temporary: false, ...own, end: c.end };
  };
  const { token } = c;
  const implied = (text: string): QualifiedName => ({
    start: token.start,
    end: token.end,
    schema: undefined,
    name: impliedName(token, text),
  });
  const opaque = acceptPhrase(c, ...OPAQUE);
  if (opaque) return other(c.atName() ? parseObjectName(c, "a name") : implied(opaque), { object: "opaque" });
  if (c.accept("CAST")) return other(implied("cast"), parseCast(c));
  if (acceptPhrase(c, "operator")) return other(implied(parseOperatorName(c)), parseOperatorDefinition(c));

  acceptPhrase(c, "global", "local");
  const modifier = c.acceptOne(["TEMP", "TEMPORARY", "UNLOGGED", "UNIQUE", "MATERIALIZED", "CONSTRAINT", "FOREIGN"]);
  const isRecursive = c.accept("RECURSIVE");
  const object =
    acceptPhrase(c, "schema", "procedure", "aggregate", "collation", "rule")?.toUpperCase() ??
    c.expectOne(["TABLE", "VIEW", "INDEX", "TRIGGER", "FUNCTION", "TYPE", "DOMAIN", "SEQUENCE", "EXTENSION"]);
  if (object === "INDEX") c.accept("CONCURRENTLY");
  const ifNotExists = acceptWords(c, "IF", "NOT", "EXISTS") || replaces;
  if (object === "SCHEMA" && c.accept("AUTHORIZATION"))
    return other(implied(anyName(c, "a role").text), { object: "schema" });
  const name = object === "INDEX" && c.at("ON") ? unnamed() : parseDefinedName(c, object);
  const base = { start, name, ifNotExists, replaces, temporary: !!modifier?.startsWith("TEMP") };
  switch (object) {
    case "TABLE":
      return { kind: "create-table", ...base, ...parseTableBody(c), end: c.end };
    case "VIEW": {
      const view = parseView(c);
      const select = isRecursive ? asRecursive(name, view) : view.select;
      return { kind: "create-view", ...base, ...view, select, materialized: modifier === "MATERIALIZED", end: c.end };
    }
    case "INDEX": {
      const { schema, ...index } = parseIndex(c);
      return {
        kind: "create-index",
        ...base,
        name: { ...name, schema },
        unique: modifier === "UNIQUE",
        ...index,
        end: c.end,
      };
    }
  }
  return other(name, parseOther(c, object), ifNotExists);
}

/** A function may have a name that a table may not. */
function parseDefinedName(c: Cursor, object: string): QualifiedName {
  if (object !== "FUNCTION" || !FUNCTION_WORDS.has(c.token.key)) return parseObjectName(c, "a name");
  const name = anyName(c, "a name");
  return { start: name.start, end: name.end, schema: undefined, name };
}

function parseView(c: Cursor): Pick<ast.CreateView, "columns" | "select"> {
  const columns = c.at("(") ? columnNames(c) : undefined;
  skipStorage(c);
  c.expect("AS");
  const select = parseSelect(c);
  if (c.accept("WITH")) skipRest(c);
  return { columns, select };
}

/** A recursive view is a query of a common table that has its name. */
function asRecursive(table: QualifiedName, { columns, select }: Pick<ast.CreateView, "columns" | "select">): Select {
  const { start, end } = select;
  const own = { start, end, name: table.name, columns, select, hole: undefined, materialization: undefined };
  const item = { kind: "table", start, end, table: { ...table, schema: undefined }, nameEnd: end } as const;
  return {
    ...selectAllFrom({ ...item, args: undefined, alias: undefined, indexedBy: undefined }),
    with: { start, end, tables: [own] },
  };
}

function parseIndex(c: Cursor): Pick<ast.CreateIndex, "table" | "terms" | "where"> & Pick<QualifiedName, "schema"> {
  c.expect("ON");
  const { schema, name: table } = parseRelation(c);
  if (c.accept("USING")) c.name("an index method");
  const terms = c.bracketed(parseIndexTerm);
  if (c.accept("INCLUDE")) columnNames(c);
  skipNullsDistinct(c);
  skipStorage(c);
  return { schema, table, terms, where: parseWhere(c) };
}

function parseOther(c: Cursor, object: string): ast.OtherObject {
  switch (object) {
    case "FUNCTION":
    case "PROCEDURE":
      return { ...parseRoutine(c), object: object === "FUNCTION" ? "function" : "procedure" };
    case "AGGREGATE":
      return parseAggregate(c);
    case "TRIGGER":
      return parseTrigger(c);
    case "RULE":
      return parseRule(c);
    case "DOMAIN":
      c.accept("AS");
      return { object: "domain", type: parseType(c) };
    case "TYPE":
      return parseTypeDefinition(c);
    default:
      return { object: object.toLowerCase() as "schema" | "sequence" | "extension" | "collation" };
  }
}

function parseTypeDefinition(c: Cursor): ast.OtherObject {
  if (!c.accept("AS")) return { object: "type" };
  const listOf = <T>(item: (c: Cursor) => T): T[] => (acceptWords(c, "(", ")") ? [] : c.bracketed(item));
  if (c.accept("ENUM")) return { object: "enum", labels: listOf(parseLabel) };
  if (!c.accept("RANGE")) return { object: "composite", fields: listOf((own) => parseColumn(own)) };
  const settings = parseSettings(c);
  return { object: "range", type: settings.get("subtype") ?? "", multirange: settings.get("multirange_type_name") };
}

function parseCast(c: Cursor): ast.OtherObject {
  c.expect("(");
  const from = parseType(c);
  c.expect("AS");
  const to = parseType(c);
  while (!c.done && !c.at(";") && !c.at("AS")) skipToken(c);
  return {
    object: "cast",
    from,
    to,
    context: (c.accept("AS") && acceptPhrase(c, "implicit", "assignment")) || "explicit",
  };
}

function parseRule(c: Cursor): ast.OtherObject {
  expectWords(c, "AS", "ON");
  const event = c.expectOne(["INSERT", "UPDATE", "DELETE", "SELECT"]).toLowerCase() as ast.WriteEvent;
  c.expect("TO");
  const table = parseObjectName(c, "a table name");
  // One with a condition does not take over every row.
  return { object: "trigger", table, insteadOf: acceptWords(c, "DO", "INSTEAD") ? [event] : [] };
}

export function parseLabel(c: Cursor): string {
  if (c.token.kind === "string") return stringValue(c.advance().text);
  c.unexpected("a string");
  return "";
}

function parseTrigger(c: Cursor): ast.OtherObject {
  const instead = c.expectOne(["BEFORE", "AFTER", "INSTEAD"]) === "INSTEAD";
  const events: ast.WriteEvent[] = [];
  for (; !c.done && !c.at(";") && !c.at("ON"); c.advance())
    if (/^(INSERT|UPDATE|DELETE)$/.test(c.token.key)) events.push(c.token.detail as ast.WriteEvent);
  c.expect("ON");
  const table = parseObjectName(c, "a table name");
  while (!c.done && !c.at(";") && !c.at("BEGIN") && c.token.detail !== "execute") skipToken(c);
  if (c.token.detail !== "execute") c.unexpected("EXECUTE FUNCTION");
  return { object: "trigger", table, insteadOf: instead ? events : [] };
}

/** Skips to the end of the statement, past the semicolons of a rule's actions and of a body after BEGIN ATOMIC. */
export function skipRest(c: Cursor): void {
  for (let open = 0, isRule = false; !c.done && (open > 0 || !c.at(";")); skipToken(c)) {
    isRule ||= c.at("(") && (c.follows("DO") || c.follows("INSTEAD") || c.peek(-1).detail === "also");
    if (isRule) open += Number(c.at("(")) - Number(c.at(")"));
    else if ((c.at("BEGIN") && c.peek().key === "ATOMIC") || (open > 0 && c.at("CASE"))) open++;
    else if (open > 0 && c.at("END")) open--;
  }
}
