import type { ValueKind } from "../../../analyzer/index.js";
import type { Typed } from "../../builder/print/scope.js";
import { KeelsonError } from "../../errors.js";
import type { Bindable, Codec } from "../../values/index.js";
import { operandSql } from "../text.js";

const TYPES: Partial<Record<ValueKind, string>> = {
  integer: "BIGINT",
  int64: "BIGINT",
  real: "DOUBLE PRECISION",
  boolean: "BOOLEAN",
  text: "TEXT",
  looseText: "TEXT",
  blob: "BYTEA",
  json: "JSONB",
  dateText: "TIMESTAMPTZ",
  dateIso: "TIMESTAMPTZ",
  dateUnix: "BIGINT",
  dateUnixMs: "BIGINT",
};

/** Nothing if only the value can tell. */
export const typeName = ({ kind, sqlType }: Pick<Codec, "kind" | "sqlType">): string | undefined =>
  sqlType ?? TYPES[kind];

/** The same without its size, to which a cast would cut a value in silence. */
export function castName(type: Pick<Codec, "kind" | "sqlType">): string | undefined {
  const written = typeName(type);
  if (written?.startsWith('"')) return written;
  const name = written?.replace(/ ?\(.*\)/, "").toLowerCase();
  return name && /^char(acter)?$/.test(name) ? "bpchar" : name;
}

/** A REAL says so, as it does to SQLite. Other values take the type of their place, unless that is `open`. */
export function castFor(value: Bindable, open: boolean): string {
  if (typeof value === "number") return "::float8";
  if (!open) return "";
  return typeof value === "bigint" ? "::bigint" : value instanceof Uint8Array ? "::bytea" : "::text";
}

/** The server refuses to search text that has the collation "nocase". A plain column keeps its own, and so its indexes. */
export function searchable(typed: Typed): string {
  const column = typed.column?.declared;
  const isPlain = column?.table.kind === "table" && !column.declaration.settings.collation;
  return isPlain ? operandSql(typed) : `(${operandSql(typed)}::text COLLATE "C")`;
}

export const lacks = (what: string, advice = ""): KeelsonError =>
  new KeelsonError("unsupported", `PostgreSQL has no ${what}.${advice && ` ${advice}`}`);

/** Text as a literal that means the same whatever standard_conforming_strings is. */
export function textLiteral(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  return text.includes("\\") ? `E${quoted.replaceAll("\\", "\\\\")}` : quoted;
}

/** For a row `a` of pg_attribute. From version 18 a NOT NULL may be NOT VALID, and its column may then hold nulls. */
export const HOLDS_NO_NULL = `(a.attnotnull AND NOT EXISTS (SELECT FROM pg_constraint
  WHERE conrelid = a.attrelid AND contype = 'n' AND NOT convalidated AND conkey[1] = a.attnum))`;
