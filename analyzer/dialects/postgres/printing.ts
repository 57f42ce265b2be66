import type { Fragments } from "../../plan/holes.js";
import type { ListField, Printing, ValueField } from "../../plan/index.js";
import { type Rewriter, twinIn } from "../../plan/rewriter.js";
import { joinsIn } from "../../resolve/index.js";
import * as ast from "../../syntax/index.js";
import type { ValueType } from "../../value-type.js";
import { quoteName } from "./syntax/index.js";
import { namespaceName } from "./syntax/names.js";
import { isExact } from "./types/exactness.js";
import { categoryOf, sqlTypeOf } from "./types/sql-types.js";

/** The most arguments that a function takes. */
const MAX_ARGUMENTS = 100;

export const PRINTING: Printing = {
  quote: quoteName,
  namespace: (schema) => quoteName(namespaceName(schema)),
  // The schema is whichever the connection searches first, so a common table that would hide a table is renamed.
  ownSchema: "",
  isUnstable: () => false,
  prepare,
  items(type) {
    // A list spells an infinity as SQLite does.
    const text = type.kind === "real" ? "replace(value, '9e999', 'Infinity')" : "value";
    const value = type.kind === "blob" ? "decode(value, 'hex')" : `${text}::${sqlTypeOf(type) ?? "text"}`;
    return `(SELECT ${value} FROM json_array_elements_text(?::json))`;
  },
  // Under its own name it could make a name in ORDER BY ambiguous.
  nestedColumn: (w, sql) => `${sql} AS ${w.freshName("nested")}`,
  // Unlike IS NOT NULL, this asks about the row and not about its columns.
  marker: (w, source) => `CASE WHEN ${w.labelOf(source)}.* IS DISTINCT FROM NULL THEN 1 END`,
  survivesJson,
  packed,
  list(w, names, values) {
    const row =
      values.length <= MAX_ARGUMENTS
        ? `json_build_array(${values.join(", ")})`
        : `to_json(ARRAY[${values.map((value) => `to_json(${value})`).join(", ")}])`;
    // ARRAY keeps the query's order and is empty for no rows. Text is quicker to join than JSON, and can stand beside DISTINCT.
    return [
      `('[' || array_to_string(ARRAY(SELECT ${row}::text FROM (`,
      `) AS ${w.freshName("list")}(${names.join(", ")})), ',') || ']')`,
    ];
  },
  selectDefaults({ r }, source, _, columns) {
    const names = columns.map((name) => `"${name}"`).join(", ");
    r.reporter.report(
      "unavailable",
      source,
      `A client default is not available on PostgreSQL for INSERT … SELECT. Give ${names} a value.`,
    );
  },
};

function prepare(w: Rewriter, fragments: Fragments): void {
  const { r, t, printer, script } = w;
  // Before version 16, the server needs an alias for every subquery.
  for (const source of r.sources) {
    const { item, label } = source;
    if (!label && (item?.kind === "hole" || (item?.kind === "subquery" && !item.implied))) w.labelOf(source);
    // Only a star of its own can tell two columns of one name apart.
    const twin = twinIn(source);
    const { results, root } = source.scope;
    const spelt =
      results.some(({ nested }) => nested === source) || joinsIn(root.inner).some(({ using }) => using.size > 0);
    if (twin && item && spelt)
      r.reporter.report("duplicate-key", item, `PostgreSQL calls two of these columns "${twin}". Give one an alias.`);
  }
  const cast = new Set(
    [...t.expressions.keys()].flatMap((e) => (e.kind === "cast" ? ast.withoutGroups(e.operand) : [])),
  );
  // FETCH FIRST takes a cast only in parentheses.
  const counts = new Set([...t.selects.keys()].map(({ limit }) => limit?.count));
  // Every value says its type, since the server would infer none, or another, in many places.
  for (const [parameter, type] of t.parameters) {
    if (fragments.has(parameter) || r.holders.has(parameter) || cast.has(parameter)) continue;
    printer.wrap(parameter, "", `::${sqlTypeOf(type) ?? "text"}`);
    if (counts.has(parameter)) printer.wrap(parameter, "(", ")");
  }
  for (const token of script.tokens) {
    if (token.kind === "symbol" && token.text.includes("?"))
      printer.replace(token, ` ${token.text.replace("?", "??")} `);
    // The driver writes $1, which would become part of a word before it.
    else if (token.kind === "hole" && /[\w$]/.test(script.sql[token.start - 1] ?? "")) printer.wrap(token, " ", "");
  }
}

function survivesJson({ kind, array }: ValueType): boolean {
  return kind !== "real" && kind !== "number" && (!!array || (kind !== "int64" && kind !== "blob"));
}

function packed(field: ValueField | ListField, name: string): string | undefined {
  if (field.is === "list") return `${name}::json`;
  const { kind, array, sqlType = "" } = field.type;
  if (array) {
    if (kind === "int64" || kind === "blob") return undefined;
    return field.quoted || (kind === "text" && sqlType !== "bpchar[]") ? `${name}::text[]` : name;
  }
  if (kind === "blob") return `'X''' || encode(${name}, 'hex') || ''''`;
  if (kind === "int64") return `${name}::text`;
  if (field.quoted && isExact(field.type)) return `'D' || ${name}::text`;
  if (field.quoted) return `replace(${name}${sqlType === "float4" ? "" : "::float8"}::text, 'Infinity', 'Inf')`;
  // JSON would embed JSON, rows and exact numbers, where the driver gives their text.
  const isText = kind === "text" || kind === "looseText" || kind === "json";
  return isText && categoryOf(sqlType) !== "string" && categoryOf(sqlType) !== "address" ? `${name}::text` : name;
}
