import { POSTGRES } from "../../../../runtime/dialects/postgres/index.js";
import { quote } from "../../../../runtime/names.js";
import type { TableColumn } from "../../../../runtime/tables/index.js";
import { type Bindable, type Codec, decoderFor, encoderFor } from "../../../../runtime/values/index.js";

/** How one column gets across. */
export interface Carrier {
  readonly name: string;
  /** What is selected in SQLite. */
  readonly sql: string;
  /** For a value that is not NULL. */
  readonly carry: (stored: unknown) => Bindable;
}

/** Values are checked against their kind. Converters and validators are not run: both sides store what those give. */
export function carrierOf(table: string, name: string, column: TableColumn | undefined): Carrier {
  // The server reads the value as the type that the `ddl` block has given its column.
  if (!column) return { name, sql: quote(name), carry: (stored) => stored as Bindable };
  const { kind } = column.declaration.settings;
  const place = `${table}.${name}`;
  // JSON goes as text, which keeps numbers that JavaScript would round.
  if (kind === "json" || kind === "jsonb") {
    const sql = kind === "jsonb" ? `json(${quote(name)})` : `CAST(${quote(name)} AS TEXT)`;
    return { name, sql, carry: (text) => text as string };
  }
  const [from, to] = [undefined, POSTGRES].map((dialect): Codec => ({
    ...column.codecIn(dialect),
    origin: undefined,
    conversion: kind === "custom" ? column.settingsIn(dialect).own : undefined,
  }));
  const [decode, encode] = [decoderFor(from!, place), encoderFor(to!, place, undefined, POSTGRES)];
  return { name, sql: quote(name), carry: (stored) => encode(decode(stored)) };
}
