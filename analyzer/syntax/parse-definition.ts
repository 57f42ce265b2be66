import type { Alteration } from "./ast-change.js";
import type * as ast from "./ast-definition.js";
import type { Name } from "./ast-expression.js";
import type { Query } from "./ast-statement.js";
import { columnNames, type Cursor, nameOf } from "./cursor.js";
import { parseExpression, parseOrdering, parseWhere } from "./parse-expression.js";
import { parseSelect } from "./parse-select.js";
import { parseColumnDefinition, parseOnConflict, parseTableBody, parseTableConstraint } from "./parse-table.js";
import { parseQuery, QUERY_WORDS } from "./parse-write.js";

export function parseCreate(c: Cursor): ast.Create {
  const { start } = c.advance();
  const modifier = c.acceptOne(["TEMP", "TEMPORARY", "UNIQUE", "VIRTUAL"]);
  const only = modifier === "UNIQUE" ? "INDEX" : modifier === "VIRTUAL" ? "TABLE" : undefined;
  if (only) c.expect(only);
  const object = only ?? c.expectOne(modifier ? ["TABLE", "VIEW", "TRIGGER"] : ["TABLE", "VIEW", "INDEX", "TRIGGER"]);
  const ifNotExists = c.accept("IF");
  if (ifNotExists) ["NOT", "EXISTS"].forEach((word) => c.expect(word));
  const name = c.qualifiedName("a name");
  const base = { start, name, ifNotExists, temporary: (!!modifier && !only) || name.schema?.folded === "temp" };
  if (modifier === "VIRTUAL") {
    c.expect("USING");
    return {
      kind: "create-virtual-table",
      ...base,
      module: c.name("a module"),
      args: parseModuleArguments(c),
      end: c.end,
    };
  }
  switch (object) {
    case "TABLE":
      return { kind: "create-table", ...base, ...parseTableBody(c), end: c.end };
    case "TRIGGER":
      return { kind: "create-trigger", ...base, ...parseTrigger(c), end: c.end };
    case "VIEW": {
      const columns = c.at("(") ? columnNames(c) : undefined;
      c.expect("AS");
      return { kind: "create-view", ...base, columns, select: parseSelect(c), end: c.end };
    }
    case "INDEX": {
      c.expect("ON");
      const table = c.name("a table name");
      const terms = c.bracketed(parseOrdering);
      return { kind: "create-index", ...base, unique: !!only, table, terms, where: parseWhere(c), end: c.end };
    }
  }
}

function parseModuleArguments(c: Cursor): Name[][] {
  if (!c.accept("(")) return [];
  const args: Name[][] = [[]];
  for (let open = 0; !c.done && !(open === 0 && c.at(")")); c.advance()) {
    if (c.token.kind === "illegal") c.unexpected("an argument");
    if (c.at("(")) open++;
    else if (c.at(")")) open--;
    if (open === 0 && c.at(",")) args.push([]);
    else args.at(-1)!.push(nameOf(c.token));
  }
  c.close();
  return args.filter((tokens) => tokens.length > 0);
}

function parseTrigger(c: Cursor): Pick<ast.CreateTrigger, "timing" | "event" | "columns" | "table" | "when" | "body"> {
  const word = c.acceptOne(["BEFORE", "AFTER", "INSTEAD"]) ?? "BEFORE";
  if (word === "INSTEAD") c.expect("OF");
  const event = c.expectOne(["INSERT", "UPDATE", "DELETE"]).toLowerCase() as ast.WriteEvent;
  const columns = event === "update" && c.accept("OF") ? c.list(() => c.name("a column name")) : [];
  c.expect("ON");
  const table = c.qualifiedName("a table name");
  if (c.accept("FOR")) ["EACH", "ROW"].forEach((key) => c.expect(key));
  const when = c.accept("WHEN") ? parseExpression(c) : undefined;
  c.expect("BEGIN");
  const body: Query[] = [];
  do {
    if (QUERY_WORDS.has(c.token.key)) body.push(parseTriggerStep(c));
    else c.unexpected("SELECT, INSERT, UPDATE or DELETE");
    if (!c.at(";")) c.unexpected('";"');
    while (!c.done && !c.at(";") && !c.at("END")) c.advance();
  } while (c.accept(";") && !c.done && !c.at("END") && !c.at("CREATE"));
  c.expect("END");
  return { timing: word === "INSTEAD" ? "INSTEAD OF" : word, event, columns, table, when, body };
}

function parseTriggerStep(c: Cursor): Query {
  const step = parseQuery(c);
  if (step.kind === "select") return step;
  const refused = [
    ["WITH before a write", step.with],
    ["RETURNING", step.returning[0]],
    ["INDEXED BY", step.target.indexedBy],
    ["LIMIT on a write", step.kind !== "insert" && step.limit],
    ["DEFAULT VALUES", step.kind === "insert" && !step.source && step],
  ] as const;
  for (const [what, span] of refused) if (span) c.error(span, `A trigger cannot use ${what}.`);
  return step;
}

export function parseDrop(c: Cursor): ast.Drop {
  const { start } = c.advance();
  const object = c.expectOne(["TABLE", "VIEW", "INDEX", "TRIGGER"]);
  const ifExists = c.accept("IF");
  if (ifExists) c.expect("EXISTS");
  return { kind: "drop", start, object, ifExists, name: c.qualifiedName("a name"), end: c.end };
}

export function parseAlter(c: Cursor): ast.AlterTable {
  const { start } = c.advance();
  c.expect("TABLE");
  return { kind: "alter-table", start, name: c.qualifiedName("a table name"), change: parseAlteration(c), end: c.end };
}

function parseAlteration(c: Cursor): Alteration {
  const verb = c.expectOne(["RENAME", "ADD", "DROP", "ALTER"]);
  if (verb === "RENAME" && c.accept("TO")) return { kind: "rename-table", to: c.name("a table name") };
  if ((verb === "ADD" || verb === "DROP") && (c.at("CONSTRAINT") || c.at("CHECK"))) {
    if (c.at("CONSTRAINT")) parseTableConstraint(c);
    if (verb === "ADD" && c.at("CHECK")) parseTableConstraint(c);
    else if (verb === "ADD") c.unexpected("CHECK");
    return { kind: "constraint" };
  }
  c.accept("COLUMN");
  if (verb === "ADD") return { kind: "add-column", column: parseColumnDefinition(c) };
  const column = c.name("a column name");
  if (verb === "DROP") return { kind: "drop-column", column };
  if (verb === "RENAME") {
    c.expect("TO");
    return { kind: "rename-column", column, to: c.name("a column name") };
  }
  const required = c.expectOne(["SET", "DROP"]) === "SET";
  ["NOT", "NULL"].forEach((word) => c.expect(word));
  parseOnConflict(c);
  return { kind: "not-null", column, required };
}
