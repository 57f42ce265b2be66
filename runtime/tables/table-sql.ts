import type { DateStorage, DialectName } from "../../analyzer/index.js";
import { DEFAULT_DIALECT } from "../dialect-names.js";
import { quote } from "../names.js";
import { type Bindable, type Codec, toLiteral } from "../values/index.js";
import type { TableColumn } from "./info.js";

export type { DialectName };

/** What a CREATE statement has in its own way for each database. */
export interface TableSql {
  readonly name: DialectName;
  readonly title: string;
  /** Whether it has virtual tables, STRICT and WITHOUT ROWID. */
  readonly hasTableOptions: boolean;
  /** Whether every generated column is stored. */
  readonly onlyStored: boolean;
  /** Throws if the database would change the name. */
  checkName?(name: string, subject: object): void;
  typeOf(column: TableColumn, type: Codec): string;
  /** What makes the database fill in a key. */
  keyOf(column: TableColumn): string;
  readonly autoIncrement: string;
  collation(name: string): string;
  /** The collation of a column of this type that names none, in a schema that has other dialects too. */
  sharedCollation(type: string): string | undefined;
  direction(descending: boolean, nullable: boolean): string;
  readonly now: Readonly<Record<DateStorage, string>>;
  literal(value: NonNullable<Bindable>, type: Codec): string;
}

export function sqlTypeOf(column: TableColumn): string {
  const { kind: declared, sqlType } = column.declaration.settings;
  const { kind } = column.codec;
  const { primaryKey, strict } = column.table;
  if (sqlType !== undefined) return sqlType;
  // Outside a STRICT table, ANY would turn "12" into a number.
  if (kind === "unknown") return strict ? "ANY" : "";
  if (kind === "real" || kind === "blob") return kind.toUpperCase();
  if (kind === "number") return "NUMERIC";
  if (kind === "text" || kind === "looseText" || kind === "json" || kind === "dateText" || kind === "dateIso")
    return "TEXT";
  // An INTEGER PRIMARY KEY fills itself in, which suits only a number.
  const isKey = primaryKey.length === 1 && primaryKey[0] === column;
  return isKey && declared !== "integer" && declared !== "int64" ? "INT" : "INTEGER";
}

export const DEFAULT_TABLES: TableSql = {
  name: DEFAULT_DIALECT,
  title: "SQLite",
  hasTableOptions: true,
  onlyStored: false,
  typeOf: sqlTypeOf,
  keyOf: () => "",
  autoIncrement: " AUTOINCREMENT",
  collation: quote,
  sharedCollation: () => undefined,
  direction: (descending) => (descending ? " DESC" : ""),
  now: {
    text: "CURRENT_TIMESTAMP",
    iso: "(strftime('%Y-%m-%dT%H:%M:%fZ', 'now'))",
    unix: "(CAST(strftime('%s', 'now') AS INTEGER))",
    unixMs: "(CAST(round((julianday('now') - 2440587.5) * 86400000) AS INTEGER))",
  },
  literal: (value) => (typeof value === "string" && value.includes("\0") ? `(${toLiteral(value)})` : toLiteral(value)),
};
