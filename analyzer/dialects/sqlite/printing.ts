import type { ListField, ValueField } from "../../plan/model.js";
import type { Printing } from "../../plan/printing.js";
import type { Rewriter } from "../../plan/rewriter.js";
import { rowidOf, type Source } from "../../resolve/index.js";
import { quoteName } from "../../syntax/index.js";
import type { ValueType } from "../../value-type.js";

/** Text that prints differently from how it was written, or that holds something which may be rewritten. */
const UNSTABLE = /\s\s|[^\S ]|\( | [),]|--|\/\*|\?|\b(select|in)\b/i;

export const SQLITE_PRINTING: Printing = {
  quote: quoteName,
  ownSchema: "main.",
  isUnstable: (name) => UNSTABLE.test(name),
  prepare({ t, printer }) {
    // With a bare parameter there, SQLite plans the statement again on every run.
    for (const { limit } of t.selects.keys()) if (limit?.count.kind === "parameter") printer.wrap(limit.count, "+", "");
  },
  items: listSql,
  nestedColumn: (_, sql) => sql,
  marker: markerSql,
  survivesJson: ({ storage, kind }) =>
    storage === "text" || storage === "null" || (storage === "integer" && kind !== "int64"),
  packed: packedSql,
  list(w, names, values) {
    const table = w.freshName("list");
    // Left to itself, SQLite copies a column's expression to each place that names it.
    const once = w.r.volatileCalls > 0 ? "MATERIALIZED " : "";
    return [
      `(WITH ${table}(${names.join(", ")}) AS ${once}(`,
      `) SELECT json_group_array(json_array(${values.join(", ")})) FROM ${table})`,
    ];
  },
  selectDefaults({ printer }, source, table, columns) {
    const calls = columns.map((name) => `keelson_default('${`${table}.${name}`.replaceAll("'", "''")}')`);
    // Without a WHERE, SQLite would take the ON of an upsert for a join's.
    printer.wrap(source, `SELECT *, ${calls.join(", ")} FROM (`, ") WHERE 1");
  },
};

/** One parameter holds the whole array, as JSON. The + lets the other side's affinity apply, as in a written list. */
function listSql({ kind }: ValueType): string {
  const value =
    kind === "blob" ? "unhex(value)" : kind === "unknown" ? "iif(type = 'array', unhex(value ->> 0), value)" : "+value";
  return `(SELECT ${value} FROM json_each(?))`;
}

/** A row whose columns can all be null needs something else to show that it was found. */
function markerSql(w: Rewriter, source: Source): string {
  const label = w.labelOf(source);
  const rowid = ["rowid", "_rowid_", "oid"].find(
    (name) => rowidOf(source, name) && !source.shape.some((c) => c.folded === name),
  );
  if (rowid) return `nullif(${label}.${rowid} IS NOT NULL, 0)`;
  if (!source.item) return "1";
  const marker = w.freshName("found");
  w.printer.wrap(source.item, `(SELECT *, 1 AS ${marker} FROM `, `) AS ${label}`);
  return `${label}.${marker}`;
}

/** JSON rounds large integers, has no blobs, and embeds text that SQLite has marked as JSON. */
function packedSql(field: ValueField | ListField, name: string): string {
  if (field.is === "list") return `json(${name})`;
  if (!field.quoted) return field.type.storage === "text" ? `${name} || ''` : name;
  // quote() would cut text at a NUL character.
  const text = field.type.storage === "any" ? ` WHEN 'text' THEN 't' || ${name}` : "";
  return `CASE typeof(${name}) WHEN 'null' THEN NULL${text} ELSE quote(${name}) END`;
}
