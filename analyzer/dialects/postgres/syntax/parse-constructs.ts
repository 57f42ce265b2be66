// SQL/JSON and SQL/XML: functions whose arguments stand between keywords.
import type { Expression, Name, Special } from "../../../syntax/ast-expression.js";
import type { ColumnAlias, TableFunction } from "../../../syntax/ast-statement.js";
import type { Cursor } from "../../../syntax/cursor.js";
import { parseExpression, parseOrderBy } from "../../../syntax/parse-expression.js";
import { parseFilter } from "../../../syntax/parse-primary.js";
import { parseSelect } from "../../../syntax/parse-select.js";
import { parseOver } from "../../../syntax/parse-window.js";
import { acceptPhrase, anyName, atPhrase, expectPhrase, words } from "./keywords.js";
import { impliedCall } from "./parse-call.js";
import { atQuery } from "./parse-select.js";
import { parseType } from "./parse-type.js";

type Form = Pick<Special, "type" | "takes" | "nulls" | "followsJsonb"> & { readonly since?: string };

const PATH = ["jsonb", "jsonpath"];
const FORMS: ReadonlyMap<string, Form> = new Map(
  Object.entries({
    json: { type: "json", nulls: "strict" },
    json_scalar: { type: "json", nulls: "strict", since: "17" },
    json_serialize: { type: "text", nulls: "strict", since: "17" },
    json_object: { type: "json", nulls: "never", followsJsonb: true, since: "16" },
    json_array: { type: "json", nulls: "never", followsJsonb: true, since: "16" },
    json_exists: { type: "bool", takes: PATH, since: "17" },
    json_query: { type: "jsonb", takes: PATH, since: "17" },
    json_value: { type: "text", takes: PATH, since: "17" },
    xmlelement: { type: "xml", nulls: "never" },
    xmlforest: { type: "xml" },
    xmlconcat: { type: "xml", takes: Array.from({ length: 100 }, () => "xml") },
    xmlparse: { type: "xml" },
    xmlpi: { type: "xml" },
    xmlroot: { type: "xml", takes: ["xml"] },
    xmlserialize: { type: "text", takes: ["xml"] },
    xmlexists: { type: "bool", takes: ["text", "xml"] },
  } satisfies Record<string, Form>),
);

/** The words of the clauses that change no type. */
const JSON_WORDS = words(`
  format json encoding utf8 utf16 utf32 null absent on with without unique keys conditional unconditional array object wrapper
  keep omit quotes scalar string error empty true false unknown exists`);
const XML_PHRASES = ["passing", "by ref", "by value", "preserve whitespace", "strip whitespace", "no indent", "indent"];

export function construct(
  c: Cursor,
  { start }: { start: number },
  name: string,
  operands: Expression[],
  form: Form,
): Special {
  const { since: _, ...rest } = form;
  return { kind: "special", start, end: c.end, form: "construct", operator: name, operands, ...rest };
}

/** Reads what follows a JSON function's argument, and gives the type after RETURNING. Expressions go into `operands`. */
function parseJsonClauses(c: Cursor, operands: Expression[]): string | undefined {
  let type: string | undefined;
  for (;;) {
    if (c.accept("RETURNING")) type = parseType(c);
    else if (c.accept("DEFAULT") || acceptPhrase(c, "path")) operands.push(parseExpression(c));
    else if (acceptPhrase(c, "passing"))
      c.list(() => {
        operands.push(parseExpression(c));
        parseJsonClauses(c, operands);
        c.expect("AS");
        anyName(c, "a variable's name");
      });
    else if (c.token.kind === "word" && JSON_WORDS.has(c.token.detail)) c.advance();
    else return type;
  }
}

/** Values, or keys with values, between commas. `first` has been read. */
function parseJsonArguments(
  c: Cursor,
  first: Expression | undefined,
  arePairs: boolean,
): [Expression[], string | undefined] {
  const operands: Expression[] = [];
  for (let next = first; ; next = parseExpression(c)) {
    if (next) operands.push(next);
    if (next && arePairs) {
      if (!c.accept(":")) c.expect("VALUE");
      operands.push(parseExpression(c));
    }
    const type = parseJsonClauses(c, operands);
    if (!c.accept(",")) return [operands, type];
  }
}

function parseJsonAggregate(c: Cursor, name: Name): Expression {
  const [args, early] = parseJsonArguments(c, parseExpression(c), name.text === "json_objectagg");
  const orderBy = parseOrderBy(c);
  const type = parseJsonClauses(c, []) ?? early;
  c.close();
  const [filter, over] = [parseFilter(c), parseOver(c)];
  const call = { ...impliedCall(c, name, name.text, args), orderBy, filter, over };
  return type ? { kind: "cast", start: call.start, end: call.end, operand: call, type } : call;
}

function parseJson(c: Cursor, name: Name, form: Form): Expression {
  const { start } = c;
  const select = name.text === "json_array" && atQuery(c) && !c.at("(") ? parseSelect(c) : undefined;
  const first: Expression | undefined = select
    ? { kind: "subquery", start, end: c.end, select }
    : c.at(")") || c.at("RETURNING")
      ? undefined
      : parseExpression(c);
  // There is an older function of this name too.
  if (name.text === "json_object" && first && !c.at(":") && !c.at("VALUE")) {
    const args = [first, ...(c.accept(",") ? c.list(parseExpression) : [])];
    c.close();
    return impliedCall(c, name, name.text, args);
  }
  const [operands, type] = parseJsonArguments(c, first, name.text === "json_object");
  c.close();
  if (form.since) c.needs(name.text.toUpperCase(), form.since, name);
  return construct(c, name, name.text, operands, {
    ...form,
    ...(type && { type, followsJsonb: false }),
    ...(select && { nulls: "maybe" }),
  });
}

/** Reads up to a ")" or to COLUMNS, and gives the type after AS if `isTyped`. */
function parseXmlArguments(c: Cursor, operands: Expression[], isTyped = false): string | undefined {
  let type: string | undefined;
  while (!c.done && !c.failed && !c.at(")") && !atPhrase(c, "columns")) {
    if (
      c.accept(",") ||
      c.accept("DEFAULT") ||
      acceptPhrase(c, ...XML_PHRASES, "version no value", "standalone no value", "standalone yes", "standalone no")
    )
      continue;
    if (acceptPhrase(c, "xmlattributes (", "xmlnamespaces (")) {
      c.enter();
      parseXmlArguments(c, operands);
      c.leave();
      c.close();
    } else if (!c.accept("AS")) operands.push(parseExpression(c));
    else if (isTyped) type = parseType(c);
    else anyName(c, "a name");
  }
  return type;
}

function parseXml(c: Cursor, name: Name, form: Form): Expression {
  const operands: Expression[] = [];
  if (name.text === "xmlelement" || name.text === "xmlpi") {
    expectPhrase(c, "name");
    anyName(c, "a name");
  } else if (name.text === "xmlparse" || name.text === "xmlserialize") {
    if (!acceptPhrase(c, "document")) expectPhrase(c, "content");
  } else if (name.text === "xmlroot") {
    operands.push(parseExpression(c));
    c.expect(",");
    if (!acceptPhrase(c, "version no value")) expectPhrase(c, "version");
  }
  const type = parseXmlArguments(c, operands, name.text === "xmlserialize");
  c.close();
  return construct(c, name, name.text, operands, { ...form, ...(type && { type }) });
}

/** After a name and its "(". Gives nothing, and consumes nothing, if the name is none of these. */
export function parseConstruct(c: Cursor, name: Name): Expression | undefined {
  if (name.text === "json_arrayagg" || name.text === "json_objectagg") return parseJsonAggregate(c, name);
  const form = FORMS.get(name.text);
  return form && (name.text.startsWith("json") ? parseJson : parseXml)(c, name, form);
}

/** IS JSON, IS DOCUMENT and IS NORMALIZED, after the IS. */
export function parseFormTest(c: Cursor, operand: Expression): Expression | undefined {
  const { token } = c;
  if (acceptPhrase(c, "normalized", ...["nfc", "nfd", "nfkc", "nfkd"].map((form) => `${form} normalized`)))
    return { ...impliedCall(c, token, "is_normalized", [operand]), start: operand.start };
  const word = acceptPhrase(c, "json", "document");
  if (word === "json") {
    c.needs("IS JSON", "16", token);
    acceptPhrase(c, "value", "scalar", "array", "object");
    if (acceptPhrase(c, "with unique", "without unique")) acceptPhrase(c, "keys");
  }
  return (
    word &&
    construct(c, operand, "", [operand], { type: "bool", nulls: "strict", takes: [word === "json" ? "text" : "xml"] })
  );
}

/** The columns of a level come before those that are nested in it. */
function parseColumns(c: Cursor, operands: Expression[]): ColumnAlias[] {
  const nested: ColumnAlias[] = [];
  c.enter();
  const own = c.list((): ColumnAlias[] => {
    const isNested = atPhrase(c, "nested path") || (atPhrase(c, "nested") && c.peek().kind === "string");
    if (isNested) {
      acceptPhrase(c, "nested path", "nested");
      parseExpression(c);
      if (c.accept("AS")) c.name("a path's name");
      expectPhrase(c, "columns (");
      nested.push(...parseColumns(c, operands));
      c.close();
      return [];
    }
    const name = c.name("a column name");
    const type = acceptPhrase(c, "for ordinality") ? "int4" : parseType(c);
    do parseJsonClauses(c, operands);
    while (acceptPhrase(c, "not null"));
    return [{ name, type }];
  });
  c.leave();
  return [...own.flat(), ...nested];
}

/** JSON_TABLE or XMLTABLE, if one comes next. */
export function parseTableConstruct(c: Cursor): TableFunction | undefined {
  const { token } = c;
  const word = acceptPhrase(c, "json_table (", "xmltable (");
  if (!word) return undefined;
  const isJson = word === "json_table (";
  const operands = isJson ? parseJsonArguments(c, parseExpression(c), false)[0] : [];
  if (isJson) {
    c.needs("JSON_TABLE", "17", token);
    if (c.accept("AS")) c.name("a path's name");
    parseJsonClauses(c, operands);
  } else parseXmlArguments(c, operands);
  expectPhrase(c, isJson ? "columns (" : "columns");
  const definitions = parseColumns(c, operands);
  if (isJson) c.close();
  parseJsonClauses(c, operands);
  c.close();
  return {
    expression: construct(c, token, token.detail, operands, { type: "record", takes: isJson ? PATH : [] }),
    definitions,
  };
}
