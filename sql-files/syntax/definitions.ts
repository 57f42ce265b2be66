import { DEFAULT_DIALECT } from "../../analyzer/dialect-names.js";
import { parse } from "../../analyzer/dialects/index.js";
import type { Span } from "../../analyzer/index.js";
import { isCreate } from "../../analyzer/syntax/index.js";
import { FileText } from "./file-text.js";
import type { ColumnExtras, Definition, Mapping, Reference } from "./model.js";
import { type Reader, wordOf } from "./reader.js";

const CONSTRAINT_WORDS = new Set(["CONSTRAINT", "PRIMARY", "UNIQUE", "CHECK", "FOREIGN"]);
/** What may follow the name of a column that has no type. */
const COLUMN_WORDS = /^(constraint|primary|not|null|unique|check|default|collate|references|generated|as|mapped)$/;

/** Reads a CREATE statement. */
export function readDefinition(r: Reader, span: Span, comment: string): Definition | undefined {
  const whole = { ...span, comment, row: undefined, results: [], columns: [] };
  if (r.notes.dialect !== DEFAULT_DIALECT) return definitionOf(r, new FileText(r.notes.source, span, []), whole);
  const head = r.tokens.slice(1, 3).map(({ key }) => key);
  const isView = head.includes("VIEW");
  const isTable = head.includes("TABLE");
  const isPlain = isTable && head[0] === "TABLE";
  let columns: (ColumnExtras | undefined)[] = [];
  let row: Reference | undefined;
  const results: Mapping[] = [];
  let [depth, inQuery] = [0, false];
  for (let token; (isTable || isView) && (token = r.token);) {
    const mapping = isView ? r.converter() : undefined;
    if (mapping) {
      results.push(mapping);
      r.cut(token.start);
    } else if (depth === 0 && token.key === "WITH" && (!inQuery || isOnlyNames(r)) && r.accept("with")) {
      row = r.reference("row");
      r.cut(token.start);
    } else if (isPlain && !inQuery && token.key === "(" && columns.length === 0) {
      columns = readColumns(r);
    } else {
      depth += token.key === "(" ? 1 : token.key === ")" ? -1 : 0;
      inQuery ||= depth === 0 && token.key === "AS";
      r.at++;
    }
  }
  if (row && !isView && columns.length === 0)
    r.notes.reporter.report(
      "invalid-definition",
      row,
      "Only a view, or a table that lists its columns, can have WITH.",
    );
  return definitionOf(r, new FileText(r.notes.source, span, r.cuts), { ...whole, row, results, columns });
}

export function definitionOf(
  { notes }: Reader,
  text: FileText,
  rest: Omit<Definition, "kind" | "dialect" | "text" | "script" | "node">,
): Definition | undefined {
  const { dialect } = notes;
  const script = parse(text.sql, [], false, dialect);
  const [node] = script.statements;
  const mayLackName = dialect !== DEFAULT_DIALECT && script.diagnostics.length === 0;
  if (node && isCreate(node) && (node.name.name.text || mayLackName))
    return { kind: "definition", dialect, text, script, node, ...rest };
  for (const { code, message, ...span } of script.diagnostics)
    notes.reporter.report(code, text.toSource(span), message);
  return undefined;
}

/** Whether a dotted name is all that follows, which after WITH no common table can be. */
function isOnlyNames({ tokens, at }: Reader): boolean {
  for (let next = at + 1; next < tokens.length; next++)
    if ((next - at) % 2 === 1 ? tokens[next]!.kind !== "word" : tokens[next]!.key !== ".") return false;
  return true;
}

/** Reads from a table's opening bracket to its closing one. */
function readColumns(r: Reader): (ColumnExtras | undefined)[] {
  const columns = [];
  do {
    r.at++;
    const isColumn = !!r.token && !CONSTRAINT_WORDS.has(r.token.key) && !r.sees(")");
    const extras: ColumnExtras = { end: 0 };
    if (isColumn) {
      r.at++;
      const start = r.token?.start ?? 0;
      const enumeration = r.enumeration();
      if (enumeration) extras.enumeration = enumeration;
      else if (r.token?.kind === "word" && !COLUMN_WORDS.test(r.token.detail ?? "") && r.tokens[r.at + 1]?.key !== "(")
        extras.typeName = wordOf(r.token);
      // Not INTEGER, which as a primary key would fill itself in.
      if (enumeration) r.cut(start, enumeration.by === "number" ? "INT" : "TEXT");
    }
    for (let depth = 0, token; (token = r.token) && (depth > 0 || (token.key !== "," && token.key !== ")"));) {
      if (depth === 0 && isColumn && readExtra(r, extras)) {
        r.cut(token.start);
        continue;
      }
      depth += token.key === "(" ? 1 : token.key === ")" ? -1 : 0;
      r.at++;
    }
    columns.push(isColumn ? { ...extras, end: r.reached } : undefined);
  } while (r.sees(","));
  r.at++;
  return columns;
}

function readExtra(r: Reader, extras: ColumnExtras): boolean {
  const { start } = r.token!;
  const set = <Key extends keyof ColumnExtras>(key: Key, value: ColumnExtras[Key]): true => {
    if (extras[key]) r.notes.reporter.report("syntax", { start, end: r.reached }, "This column says this twice.");
    extras[key] = value;
    return true;
  };
  const converter = r.converter();
  if (converter) return set("converter", converter);
  if (r.accept("json", "key")) return set("jsonKey", r.name("the column's key in JSON"));
  // With a bracket, it is a generated column.
  return !r.sees("as", "(") && r.accept("as") && set("key", r.name("the column's property"));
}
