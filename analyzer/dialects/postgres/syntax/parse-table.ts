import type {
  ColumnDefinition,
  Constraint,
  CreateTable,
  ForeignKeyAction,
  TableModel,
} from "../../../syntax/ast-definition.js";
import type { Name, Ordering } from "../../../syntax/ast-expression.js";
import { columnNames, type Cursor } from "../../../syntax/cursor.js";
import { parseExpression, parseOrdering, parseWhere } from "../../../syntax/parse-expression.js";
import { parseSelect } from "../../../syntax/parse-select.js";
import { parseAction, parseEnclosed } from "../../../syntax/parse-table.js";
import { acceptPhrase, acceptWords, anyName, expectWords, words } from "./keywords.js";
import { parseObjectName } from "./names.js";
import { construct } from "./parse-constructs.js";
import { parseType, skipBracketed } from "./parse-type.js";

type TableBody = Pick<
  CreateTable,
  "columns" | "constraints" | "select" | "strict" | "withoutRowid" | "partitioned" | "models" | "names"
>;

const TABLE_CONSTRAINTS = words("CONSTRAINT PRIMARY UNIQUE CHECK FOREIGN NOT");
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

const INCLUDABLE = ["defaults", "identity", "generated", "indexes"];

/** What follows the name in CREATE TABLE. */
export function parseTableBody(c: Cursor): TableBody {
  const columns: ColumnDefinition[] = [];
  const constraints: Constraint[] = [];
  const models: TableModel[] = [];
  const body = { columns, constraints, models, select: undefined, strict: false, withoutRowid: false };
  const from = acceptPhrase(c, "partition of", "of");
  if (from) models.push({ how: from === "of" ? "type" : "partition", name: parseObjectName(c, "a name") });
  const isNames = !from && c.at("(") && c.atName(c.peek()) && /^[,)]$/.test(c.peek(2).key);
  const names = isNames ? columnNames(c) : undefined;
  const hasList = !names && c.at("(");
  if (hasList && !acceptWords(c, "(", ")"))
    c.bracketed(() => {
      if (c.accept("LIKE")) models.push(parseLike(c, columns.length));
      else if (atTableConstraint(c)) constraints.push(...parseConstraint(c, undefined));
      else columns.push(parseColumn(c, !from));
      if (c.at(",") || c.at(")")) return;
      c.unexpected('a constraint, "," or ")"');
      c.skip();
    });
  if (acceptPhrase(c, "inherits"))
    models.push(...c.bracketed((): TableModel => ({ how: "inherits", name: parseObjectName(c, "a table name") })));
  if (from === "partition of" && !c.accept("DEFAULT")) {
    expectWords(c, "FOR", "VALUES");
    while (c.acceptOne(["IN", "FROM", "TO", "WITH"])) skipBracketed(c);
  }
  const partitioned = acceptWords(c, "PARTITION", "BY");
  if (partitioned) c.name("RANGE, LIST or HASH");
  skipBracketed(c);
  skipStorage(c);
  if (hasList || from) return { ...body, partitioned };
  c.expect("AS");
  const select = parseSelect(c);
  acceptPhrase(c, "with data", "with no data");
  return { ...body, names, select };
}

/** Where and how rows are kept, which no query can tell. */
export function skipStorage(c: Cursor): void {
  for (;;) {
    if (acceptPhrase(c, "using index tablespace", "using", "tablespace", "server")) c.name();
    else if (c.peek().key === "(" && acceptPhrase(c, "with", "options")) skipBracketed(c);
    else if (!acceptPhrase(c, "without oids", "on commit preserve rows", "on commit delete rows", "on commit drop"))
      return;
  }
}

function parseLike(c: Cursor, place: number): TableModel {
  const name = parseObjectName(c, "a table name");
  const including = new Set<string>();
  for (let how; (how = acceptPhrase(c, "including", "excluding"));) {
    const what = anyName(c, "ALL, or what to copy").text;
    for (const own of what === "all" ? INCLUDABLE : [what]) including[how === "including" ? "add" : "delete"](own);
  }
  return { how: "like", name, place, including };
}

export const atTableConstraint = (c: Cursor): boolean =>
  TABLE_CONSTRAINTS.has(c.token.key) || (c.at("EXCLUDE") && /^(USING|\()$/.test(c.peek().key));

/** One that a table has from its parent or its type is written without a type. */
export function parseColumn(c: Cursor, isTyped = true): ColumnDefinition {
  const name = c.name("a column name");
  const { start } = c;
  if (!isTyped) acceptPhrase(c, "with options");
  const type = isTyped ? parseType(c) : "";
  const serial = SERIALS.get(type);
  const constraints: Constraint[] = [];
  if (serial) {
    const expression = construct(c, { start }, "", [], { type: serial, nulls: "never" });
    constraints.push(
      { kind: "not-null", start, end: c.end, onConflict: undefined },
      { kind: "default", start, end: c.end, expression },
    );
  }
  for (let before; before !== c.token;) {
    before = c.token;
    if (acceptPhrase(c, "storage", "compression")) anyName(c, "a method");
    else if (acceptPhrase(c, "options")) skipBracketed(c);
    else constraints.push(...parseConstraint(c, name));
  }
  return { start: name.start, end: c.end, name, type: serial ?? type, constraints };
}

/** Consumes one constraint of a column, or of the table if there is no `owner`. One that promises nothing gives no node. */
export function parseConstraint(c: Cursor, owner: Name | undefined): Constraint[] {
  const { start } = c;
  const name = c.accept("CONSTRAINT") ? c.name("a constraint name").text : undefined;
  const constraint = parseConstraintBody(c, owner);
  const isValid = parseAttributes(c);
  // The rows that were there before have not been checked.
  if (!constraint || (!isValid && constraint.kind === "not-null")) return [];
  const whole = constraint.kind === "foreign-key" && { end: c.end, whole: { start, end: c.end } };
  return [{ ...constraint, ...whole, name }];
}

function parseConstraintBody(c: Cursor, owner: Name | undefined): Constraint | undefined {
  const { start } = c;
  const key = owner
    ? c.acceptOne(["PRIMARY", "UNIQUE", "CHECK", "REFERENCES", "NOT", "NULL", "DEFAULT", "COLLATE", "GENERATED"])
    : c.expectOne(["PRIMARY", "UNIQUE", "CHECK", "FOREIGN", "EXCLUDE", "NOT"]);
  switch (key) {
    case "PRIMARY":
    case "UNIQUE": {
      if (key === "PRIMARY") c.expect("KEY");
      else skipNullsDistinct(c);
      const index = !owner && acceptWords(c, "USING", "INDEX") ? c.name("an index") : undefined;
      const terms = owner || index ? [] : c.bracketed(parseKeyTerm);
      if (c.accept("INCLUDE")) columnNames(c);
      skipStorage(c);
      const kind = key === "PRIMARY" ? "primary-key" : "unique";
      return { kind, start, end: c.end, terms, index, descending: false, autoIncrement: false, onConflict: undefined };
    }
    case "CHECK":
      return { kind: "check", start, expression: parseEnclosed(c), end: c.end };
    case "FOREIGN":
    case "REFERENCES": {
      if (!owner) c.expect("KEY");
      const columns = owner ? [] : c.bracketed(parseKeyColumn);
      if (!owner) c.expect("REFERENCES");
      return { kind: "foreign-key", start, columns, ...parseReference(c), end: c.end };
    }
    case "NOT": {
      c.expect("NULL");
      if (!owner) c.needs("NOT NULL as a table's constraint", "18");
      const column = owner ? undefined : c.name("a column name");
      return { kind: "not-null", start, end: c.end, onConflict: undefined, column };
    }
    case "DEFAULT":
      return { kind: "default", start, expression: parseExpression(c), end: c.end };
    case "COLLATE":
      return { kind: "collate", start, collation: parseObjectName(c, "a collation").name, end: c.end };
    case "GENERATED":
      return parseGenerated(c, start);
    case "EXCLUDE":
      if (c.accept("USING")) c.name("an index method");
      skipBracketed(c);
      if (c.accept("INCLUDE")) columnNames(c);
      skipStorage(c);
      parseWhere(c);
      return { kind: "exclusion", start, end: c.end };
    default:
      return undefined;
  }
}

function parseKeyColumn(c: Cursor): Name {
  if (c.atName(c.peek())) acceptPhrase(c, "period");
  return c.name("a column name");
}

function parseKeyTerm(c: Cursor): Ordering {
  const term = parseOrdering(c);
  if (acceptWords(c, "WITHOUT", "OVERLAPS")) c.needs("WITHOUT OVERLAPS", "18", term);
  return term;
}

export function parseGenerated(c: Cursor, start: number): Constraint {
  const always = c.accept("ALWAYS");
  if (!always) expectWords(c, "BY", "DEFAULT");
  c.expect("AS");
  if (always && c.at("(")) {
    const expression = parseEnclosed(c);
    if (!c.accept("STORED")) {
      c.needs("A generated column that is not STORED", "18", { start, end: c.end });
      c.accept("VIRTUAL");
    }
    return { kind: "generated", start, end: c.end, expression };
  }
  c.expect("IDENTITY");
  skipBracketed(c);
  return { kind: "identity", start, end: c.end, always };
}

function parseReference(
  c: Cursor,
): { table: Name; schema: Name | undefined; targets: Name[] } & Record<"onDelete" | "onUpdate", ForeignKeyAction> {
  const { schema, name: table } = parseObjectName(c, "a table name");
  const targets = c.at("(") ? c.bracketed(parseKeyColumn) : [];
  if (c.accept("MATCH") && !c.accept("FULL")) c.name("FULL or SIMPLE");
  const actions: Record<string, ForeignKeyAction> = {};
  while (c.accept("ON")) {
    actions[c.expectOne(["DELETE", "UPDATE"])] = parseAction(c);
    skipBracketed(c);
  }
  return { table, schema, targets, onDelete: actions.DELETE ?? "NO ACTION", onUpdate: actions.UPDATE ?? "NO ACTION" };
}

export function skipNullsDistinct(c: Cursor): void {
  if (!c.accept("NULLS")) return;
  c.accept("NOT");
  c.expect("DISTINCT");
}

/** Says whether the constraint holds for every row. */
function parseAttributes(c: Cursor): boolean {
  const phrases = [
    "deferrable",
    "not deferrable",
    "initially deferred",
    "initially immediate",
    "no inherit",
    "enforced",
  ] as const;
  let isValid = true;
  for (let phrase; (phrase = acceptPhrase(c, ...phrases, "not valid", "not enforced"));)
    isValid &&= phrase !== "not valid";
  return isValid;
}
