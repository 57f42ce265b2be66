import type * as ast from "../../../syntax/ast-definition.js";
import type { QualifiedName } from "../../../syntax/ast-expression.js";
import { columnNames, type Cursor } from "../../../syntax/cursor.js";
import { parseWhere } from "../../../syntax/parse-expression.js";
import { parseSelect } from "../../../syntax/parse-select.js";
import { acceptWords, notCovered, words } from "./keywords.js";
import { parseRoutine } from "./parse-routine.js";
import { parseTableBody, skipNullsDistinct } from "./parse-table.js";
import { parseObjectName, parseType, skipBracketed, skipToken } from "./parse-type.js";
import { parseIndexTerm } from "./parse-write.js";
import { stringValue } from "./tokenizer.js";

/** The other objects that a schema may hold, of which nothing is read. */
const OPAQUE = words("procedure policy collation statistics rule aggregate");

export function parseCreate(c: Cursor): ast.Create {
  const { start } = c.advance();
  const replaces = acceptWords(c, "OR", "REPLACE");
  const modifier = c.acceptOne(["TEMP", "TEMPORARY", "UNLOGGED", "UNIQUE", "MATERIALIZED", "CONSTRAINT"]);
  if (c.at("RECURSIVE")) notCovered(c, "RECURSIVE VIEW");
  const object = OPAQUE.has(c.token.detail)
    ? c.advance().detail
    : c.expectOne(["TABLE", "VIEW", "INDEX", "TRIGGER", "FUNCTION", "TYPE", "DOMAIN", "SEQUENCE", "EXTENSION"]);
  if (object === "INDEX") c.accept("CONCURRENTLY");
  const ifNotExists = acceptWords(c, "IF", "NOT", "EXISTS") || replaces;
  const name = object === "INDEX" && c.at("ON") ? unnamedIndex(c) : parseObjectName(c, "a name");
  const base = { start, name, ifNotExists, temporary: !!modifier?.startsWith("TEMP") };
  switch (object) {
    case "TABLE":
      return { kind: "create-table", ...base, ...parseTableBody(c, name.name), end: c.end };
    case "VIEW":
      return { kind: "create-view", ...base, ...parseView(c), materialized: modifier === "MATERIALIZED", end: c.end };
    case "INDEX":
      return { kind: "create-index", ...base, unique: modifier === "UNIQUE", ...parseIndex(c), end: c.end };
  }
  const other = parseOther(c, object);
  skipRest(c);
  return { kind: "create-other", ...base, ...other, end: c.end };
}

/** The server makes up a name. This one only has to differ from those of other indexes. */
function unnamedIndex(c: Cursor): QualifiedName {
  let text = "";
  for (let at = 0; c.peek(at).kind !== "end" && c.peek(at).key !== ";"; at++) text += `${c.peek(at).text} `;
  const span = { start: c.start, end: c.start };
  return { ...span, schema: undefined, name: { ...span, text, folded: text, quote: "" } };
}

function parseView(c: Cursor): Pick<ast.CreateView, "columns" | "select"> {
  const columns = c.at("(") ? columnNames(c) : undefined;
  if (c.accept("WITH")) skipBracketed(c);
  c.expect("AS");
  const select = parseSelect(c);
  if (c.accept("WITH")) skipRest(c);
  return { columns, select };
}

function parseIndex(c: Cursor): Pick<ast.CreateIndex, "table" | "terms" | "where"> {
  c.expect("ON");
  c.accept("ONLY");
  const table = parseObjectName(c, "a table name").name;
  if (c.accept("USING")) c.name("an index method");
  const terms = c.bracketed(parseIndexTerm);
  if (c.accept("INCLUDE")) columnNames(c);
  skipNullsDistinct(c);
  if (c.accept("WITH")) skipBracketed(c);
  return { table, terms, where: parseWhere(c) };
}

function parseOther(c: Cursor, object: string): ast.OtherObject {
  switch (object) {
    case "FUNCTION":
      return parseRoutine(c);
    case "TRIGGER":
      return parseTrigger(c);
    case "DOMAIN":
      c.accept("AS");
      return { object: "domain", type: parseType(c) };
    case "TYPE":
      if (!acceptWords(c, "AS", "ENUM")) return { object: "type" };
      return { object: "enum", labels: acceptWords(c, "(", ")") ? [] : c.bracketed(parseLabel) };
    default:
      return { object: object === "SEQUENCE" ? "sequence" : object === "EXTENSION" ? "extension" : "opaque" };
  }
}

function parseLabel(c: Cursor): string {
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
  const table = parseObjectName(c, "a table name").name;
  while (!c.done && !c.at(";") && !c.at("BEGIN") && c.token.detail !== "execute") skipToken(c);
  if (c.token.detail !== "execute") c.unexpected("EXECUTE FUNCTION");
  return { object: "trigger", table, insteadOf: instead ? events : [] };
}

/** Skips to the end of the statement, past the semicolons of a body after BEGIN ATOMIC. */
export function skipRest(c: Cursor): void {
  for (let open = 0; !c.done && (open > 0 || !c.at(";")); skipToken(c)) {
    if ((c.at("BEGIN") && c.peek().key === "ATOMIC") || (open > 0 && c.at("CASE"))) open++;
    else if (open > 0 && c.at("END")) open--;
  }
}
