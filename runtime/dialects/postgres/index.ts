import { isExact, toLiteral } from "../../values/index.js";
import type { Dialect } from "../dialect.js";
import { operandSql } from "../text.js";
import { binding } from "./bindings.js";
import { call } from "./calls.js";
import { dates } from "./dates.js";
import { printers } from "./operators.js";
import { tables } from "./tables.js";
import { castFor, castName, lacks, textLiteral } from "./types.js";

const AS_JSON = { quoted: false, pack: String };

export const POSTGRES: Dialect = {
  name: "postgres",
  title: "PostgreSQL",
  tables,
  printers: printers(),
  dates,
  binding,
  is: "IS NOT DISTINCT FROM",
  isNot: "IS DISTINCT FROM",
  rowid: "ctid",
  automaticIndexes: false,
  noLimit: "ALL",
  // The driver gives a parameter of type "any" the type of its value.
  typed: (mark, type) => (type.kind === "null" ? mark : `${mark}::${castName(type) ?? "any"}`),
  literal(value, open) {
    if (value === null) return "NULL";
    const text = value instanceof Uint8Array ? `\\x${toLiteral(value).slice(2, -1)}` : String(value);
    return textLiteral(text) + castFor(value, open);
  },
  seed(column) {
    const { type } = column;
    const name = type.kind === "integer" ? "bigint" : castName(type);
    if (!name) return column.sql;
    // A value has no collation, and a later row may have a column's.
    return `${operandSql(column)}::${name}${name === "text" && !column.column ? ' COLLATE "C"' : ""}`;
  },
  count: (mark) => mark,
  list(mark, type) {
    // A list spells an infinity as SQLite does.
    const text = type.kind === "real" ? "replace(value, '9e999', 'Infinity')" : "value";
    const item = type.kind === "blob" ? "decode(value, 'hex')" : `${text}::${castName(type) ?? "numeric"}`;
    return `(SELECT ${item} FROM json_array_elements_text(${mark}::json))`;
  },
  // Nulls count as smallest in SQLite, and as greatest here.
  direction: (direction, nullable) =>
    nullable && !direction.includes("NULLS")
      ? `${direction} NULLS ${direction === "DESC" ? "LAST" : "FIRST"}`
      : direction,
  call,
  packing({ type }) {
    const { kind, sqlType } = type;
    if (kind === "blob") return { quoted: true, pack: (sql) => `'X''' || encode(${sql}, 'hex') || ''''` };
    if (kind === "int64" || kind === "real" || kind === "number")
      return { quoted: true, pack: (sql) => `${isExact(type) ? "'D' || " : ""}${sql}::text` };
    // Their casts to text drop the padding, or add a mask.
    if (/^(char|character|bpchar|inet|cidr) ?(\(.*)?$/i.test(sqlType ?? "")) return AS_JSON;
    return kind === "json" || (kind === "text" && sqlType) ? { quoted: false, pack: (sql) => `${sql}::text` } : AS_JSON;
  },
  jsonRows(columns, first) {
    // A function takes at most 100 arguments.
    const row =
      columns.length <= 100
        ? `json_build_array(${columns.join(", ")})`
        : `to_json(ARRAY[${columns.map((sql) => `to_json(${sql})`).join(", ")}])`;
    // Text is quicker to join than JSON, and can stand beside DISTINCT.
    return first ? `${row}::text` : `'[' || string_agg(${row}::text, ',') || ']'`;
  },
  jsonOf: (sql) => `${sql}::json`,
  change({ table, key, head, where, returning, order, limit }) {
    // A ctid changes when someone else updates the row, and neither it nor a key is unique among a table's children.
    const row = ["tableoid", ...(key.length > 0 ? key : ["ctid"])].join(", ");
    // Were the server to run the subquery again, it would find further rows.
    const start = `WHERE (${row}) IN (WITH chosen AS MATERIALIZED (SELECT ${row} FROM ${table}`;
    const chosen = [start, where, order, limit, "FOR UPDATE) SELECT * FROM chosen)"];
    return [head, ...(limit ? chosen : [where]), returning].filter(Boolean).join(" ");
  },
  insertOr(action) {
    if (action === "IGNORE") return ["", "ON CONFLICT DO NOTHING"];
    throw lacks("INSERT OR REPLACE", "Use onConflictDoUpdate().");
  },
  defaultValue: () => "DEFAULT",
  require(feature) {
    throw lacks(feature);
  },
};
