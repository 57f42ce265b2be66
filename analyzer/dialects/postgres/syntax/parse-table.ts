import type { ColumnDefinition, Constraint, CreateTable, ForeignKeyAction } from "../../../syntax/ast-definition.js";
import type { Name } from "../../../syntax/ast-expression.js";
import { columnNames, type Cursor } from "../../../syntax/cursor.js";
import { parseExpression, parseOrdering, parseWhere } from "../../../syntax/parse-expression.js";
import { parseSelect } from "../../../syntax/parse-select.js";
import { parseAction, parseEnclosed } from "../../../syntax/parse-table.js";
import { acceptWords, expectWords, notCovered, words } from "./keywords.js";
import { parseObjectName, parseType, skipBracketed } from "./parse-type.js";

type TableBody = Pick<CreateTable, "columns" | "constraints" | "select" | "strict" | "withoutRowid">;

const TABLE_CONSTRAINTS = words("CONSTRAINT PRIMARY UNIQUE CHECK FOREIGN");
const SERIALS = new Map(
  Object.entries({
    smallserial: "int2",
    serial2: "int2",
    serial: "int4",
    serial4: "int4",
    bigserial: "int8",
    serial8: "int8",
  }),
);

/** What follows the name in CREATE TABLE. */
export function parseTableBody(c: Cursor, table: Name): TableBody {
  const columns: ColumnDefinition[] = [];
  const constraints: Constraint[] = [];
  const body = { columns, constraints, select: undefined, strict: false, withoutRowid: false };
  if (c.accept("AS")) return { ...body, select: parseSelect(c) };
  if (c.at("PARTITION")) notCovered(c, "PARTITION OF");
  c.bracketed(() => {
    const excludes = c.at("EXCLUDE") && /^(USING|\()$/.test(c.peek().key);
    if (c.at("LIKE")) notCovered(c, "LIKE in a table");
    if (excludes || TABLE_CONSTRAINTS.has(c.token.key)) constraints.push(...parseConstraint(c, table, undefined));
    else columns.push(parseColumn(c, table));
    if (c.at(",") || c.at(")")) return;
    c.unexpected('a constraint, "," or ")"');
    c.skip();
  });
  if (c.token.detail === "inherits") notCovered(c, "INHERITS");
  if (acceptWords(c, "PARTITION", "BY")) c.name("RANGE, LIST or HASH");
  skipBracketed(c);
  if (c.accept("WITH")) skipBracketed(c);
  return body;
}

function parseColumn(c: Cursor, table: Name): ColumnDefinition {
  const name = c.name("a column name");
  const { start } = c;
  const type = parseType(c);
  const serial = SERIALS.get(type);
  const constraints: Constraint[] = serial ? [{ kind: "identity", start, end: c.end, always: false }] : [];
  for (let before; before !== c.token;) {
    before = c.token;
    constraints.push(...parseConstraint(c, table, name));
  }
  return { start: name.start, end: c.end, name, type: serial ?? type, constraints };
}

/** Consumes one constraint of a column, or of the table if there is no `owner`. One that means nothing here gives no node. */
function parseConstraint(c: Cursor, table: Name, owner: Name | undefined): Constraint[] {
  const first = c.start;
  const given = c.accept("CONSTRAINT") ? c.name("a constraint name").text : undefined;
  const { start } = c;
  const key = owner
    ? c.acceptOne(["PRIMARY", "UNIQUE", "CHECK", "REFERENCES", "NOT", "NULL", "DEFAULT", "COLLATE", "GENERATED"])
    : c.expectOne(["PRIMARY", "UNIQUE", "CHECK", "FOREIGN", "EXCLUDE"]);
  switch (key) {
    case "PRIMARY":
    case "UNIQUE": {
      if (key === "PRIMARY") c.expect("KEY");
      else skipNullsDistinct(c);
      const terms = owner ? [] : c.bracketed(parseOrdering);
      if (c.accept("INCLUDE")) columnNames(c);
      skipDeferrable(c);
      const names = owner ? [owner.text] : terms.map(({ expression: e }) => (e.kind === "column" ? e.name.text : ""));
      const name = given ?? [table.text, ...(key === "PRIMARY" ? ["pkey"] : [...names, "key"])].join("_");
      const kind = key === "PRIMARY" ? "primary-key" : "unique";
      return [{ kind, start, end: c.end, name, terms, descending: false, autoIncrement: false, onConflict: undefined }];
    }
    case "CHECK":
      return [{ kind: "check", start, expression: parseEnclosed(c), end: c.end }];
    case "FOREIGN":
    case "REFERENCES": {
      if (!owner) c.expect("KEY");
      const columns = owner ? [] : columnNames(c);
      if (!owner) c.expect("REFERENCES");
      const reference = parseReference(c);
      return [{ kind: "foreign-key", start, end: c.end, columns, ...reference, whole: { start: first, end: c.end } }];
    }
    case "NOT":
      c.expect("NULL");
      return [{ kind: "not-null", start, end: c.end, onConflict: undefined }];
    case "DEFAULT":
      return [{ kind: "default", start, expression: parseExpression(c), end: c.end }];
    case "COLLATE":
      return [{ kind: "collate", start, collation: parseObjectName(c, "a collation").name, end: c.end }];
    case "GENERATED":
      return [parseGenerated(c, start)];
    case "EXCLUDE":
      if (c.accept("USING")) c.name("an index method");
      skipBracketed(c);
      parseWhere(c);
      skipDeferrable(c);
  }
  return [];
}

function parseGenerated(c: Cursor, start: number): Constraint {
  const always = c.accept("ALWAYS");
  if (!always) expectWords(c, "BY", "DEFAULT");
  c.expect("AS");
  if (always && c.at("(")) {
    const expression = parseEnclosed(c);
    c.expect("STORED");
    return { kind: "generated", start, end: c.end, expression };
  }
  c.expect("IDENTITY");
  skipBracketed(c);
  return { kind: "identity", start, end: c.end, always };
}

function parseReference(
  c: Cursor,
): { table: Name; targets: Name[] } & Record<"onDelete" | "onUpdate", ForeignKeyAction> {
  const table = parseObjectName(c, "a table name").name;
  const targets = c.at("(") ? columnNames(c) : [];
  if (c.accept("MATCH") && !c.accept("FULL")) c.name("FULL or SIMPLE");
  const actions: Record<string, ForeignKeyAction> = {};
  while (c.accept("ON")) {
    actions[c.expectOne(["DELETE", "UPDATE"])] = parseAction(c);
    skipBracketed(c);
  }
  skipDeferrable(c);
  return { table, targets, onDelete: actions.DELETE ?? "NO ACTION", onUpdate: actions.UPDATE ?? "NO ACTION" };
}

export function skipNullsDistinct(c: Cursor): void {
  if (!c.accept("NULLS")) return;
  c.accept("NOT");
  c.expect("DISTINCT");
}

function skipDeferrable(c: Cursor): void {
  if (!acceptWords(c, "NOT", "DEFERRABLE")) c.accept("DEFERRABLE");
  if (c.accept("INITIALLY")) c.expectOne(["DEFERRED", "IMMEDIATE"]);
}
