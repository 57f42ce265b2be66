import type { Typed } from "../../builder/print/scope.js";
import { PART_FORMATS } from "../../expressions/options.js";
import { toLiteral } from "../../values/index.js";
import type { DateSql, Dialect } from "../dialect.js";
import { operandSql } from "../text.js";

// Every storage is converted through milliseconds or SQLite's time values, so all four give the same answers.

const millisecondsFrom = (time: string): string =>
  `CAST(round((julianday(${time}) - 2440587.5) * 86400000) AS INTEGER)`;

/** A date as the first arguments of one of SQLite's date functions. */
function timeOf(date: Typed, local = false): string {
  const { kind } = date.type;
  const count = kind === "dateUnixMs" ? `${operandSql(date)} / 1000.0` : kind === "dateUnix" && date.sql;
  return (count ? `${count}, 'unixepoch'` : date.sql) + (local ? ", 'localtime'" : "");
}

const dates: DateSql = {
  now: millisecondsFrom("'now'"),
  milliseconds(date) {
    const { kind } = date.type;
    if (kind === "dateUnixMs") return operandSql(date);
    return kind === "dateUnix" ? `(${operandSql(date)} * 1000)` : millisecondsFrom(date.sql);
  },
  plusMonths: (date, months) => millisecondsFrom(`${timeOf(date)}, ${months}`),
  convert(date, kind, whole) {
    if (kind === "dateText") return `replace(strftime('%Y-%m-%d %H:%M:%f', ${timeOf(date)}), '.000', '')`;
    if (kind === "dateIso") return `strftime('%Y-%m-%dT%H:%M:%fZ', ${timeOf(date)})`;
    if (kind === "dateUnixMs") return dates.milliseconds(date);
    return whole ? `CAST(strftime('%s', ${timeOf(date)}) AS INTEGER)` : `(${dates.milliseconds(date)} / 1000.0)`;
  },
  part(date, part, local) {
    const text = dates.format(date, PART_FORMATS[part], local);
    return `CAST(${part === "millisecond" ? `substr(${text}, 4)` : text} AS INTEGER)`;
  },
  format: (date, format, local) => `strftime(${toLiteral(format)}, ${timeOf(date, local)})`,
};

export const SQLITE: Dialect = {
  name: "sqlite",
  title: "SQLite",
  printers: {},
  dates,
  is: "IS",
  isNot: "IS NOT",
  rowid: "_rowid_",
  automaticIndexes: true,
  noLimit: "-1",
  typed: (mark) => mark,
  seed: ({ sql }) => sql,
  literal(value) {
    const literal = toLiteral(value);
    return /^-|\|\| char\(0\)/.test(literal) ? `(${literal})` : literal;
  },
  // With a bare parameter there, SQLite plans the statement again on every run.
  count: (mark) => `+${mark}`,
  list(mark, { kind }) {
    // The + lets the other side's affinity apply, as in a written list.
    const item =
      kind === "blob"
        ? "unhex(value)"
        : kind === "unknown"
          ? "iif(type = 'array', unhex(value ->> 0), value)"
          : "+value";
    return `(SELECT ${item} FROM json_each(${mark}))`;
  },
  scaledList: (mark) =>
    `(SELECT CASE WHEN type <> 'array' THEN value WHEN value ->> 1 IS NULL THEN unhex(value ->> 0) ELSE (value ->> 0)${" * (value ->> 1)".repeat(5)} END FROM json_each(${mark}))`,
  direction: (direction) => direction,
  call({ name, args, apply }) {
    if (name.startsWith("current_")) return name;
    if (name.startsWith("->")) return `(${args.map(operandSql).join(` ${name} `)})`;
    return apply(
      name,
      args.map(({ sql }) => sql),
    );
  },
  // JSON rounds large integers, has no blobs, and embeds text that SQLite has marked as JSON.
  packing({ type: { kind }, column }) {
    if (["integer", "boolean", "dateUnix", "dateUnixMs"].includes(kind)) return { quoted: false, pack: String };
    if (["text", "json", "dateText", "dateIso"].includes(kind)) {
      const isStored = column?.of.info!.kind === "table" && !column.declared.declaration.settings.generated;
      return { quoted: false, pack: (sql) => (isStored ? sql : `${sql} || ''`) };
    }
    // quote() would cut text at a NUL character.
    return {
      quoted: true,
      pack: (sql) => `CASE typeof(${sql}) WHEN 'null' THEN NULL WHEN 'text' THEN 't' || ${sql} ELSE quote(${sql}) END`,
    };
  },
  jsonRows(columns, first) {
    const row = `json_array(${columns.join(", ")})`;
    return first ? row : `json_group_array(${row})`;
  },
  jsonOf: (sql) => `json(${sql})`,
  change: ({ head, where, returning, order, limit }) =>
    [head, where, returning, order, limit].filter(Boolean).join(" "),
  insertOr: (action) => [` OR ${action}`, ""],
  defaultValue: (sql) => sql(),
  require: () => undefined,
};
