import type { Dialect } from "../dialects/index.js";
import { type Bindable, type Decoder, type Encoder, encoderFor } from "../values/index.js";
import type { TableColumn, TableInfo } from "./info.js";

type Values = Record<string, unknown>;

/** A table as a build prints it: a reader and a writer of whole rows, with the columns in their declared order. */
export interface CompiledTable {
  /** What `layoutOf` gave in the build. */
  readonly layout: string;
  readonly reader: (...decoders: Decoder[]) => (row: readonly unknown[]) => Values;
  readonly writer: <T>(...encoders: ((value: unknown) => T)[]) => (values: Values) => T[];
}

/** What a build has printed for each table. */
export const printedTables = new WeakMap<TableInfo, CompiledTable>();

/** What printed code takes for granted about a table. Emitted code holds this text, so its form must not change. */
export function layoutOf({ name, columns }: TableInfo): string {
  const described = columns.map(({ name, codec: { kind, nullable } }) => `${name} ${kind}${nullable ? "?" : ""}`);
  return `${name}(${described.join(", ")})`;
}

/** Checks and converts a value on its way into a column. */
export function columnEncoder(column: TableColumn, dialect: Dialect): Encoder {
  const { declaration, isRowid } = column;
  const codec = column.codecIn(dialect);
  const place = `${column.table.name}.${column.name}`;
  const nullable = codec.nullable || isRowid;
  return encoderFor(
    { ...codec, nullable, origin: undefined, length: declaration.settings.length },
    place,
    undefined,
    dialect,
  );
}

/** Calls a column's client default, and gives what to bind. */
export function clientDefaultOf(column: TableColumn, dialect?: Dialect): (() => Bindable) | undefined {
  const { clientDefault, length } = column.settingsIn(dialect);
  if (!clientDefault) return undefined;
  const conversion = { encode: clientDefault, decode: String, identity: clientDefault };
  const place = `The client default of ${column.table.name}.${column.name}`;
  const encode = encoderFor(
    { ...column.codecIn(dialect), origin: undefined, conversion, length },
    place,
    undefined,
    dialect,
  );
  return () => encode(true);
}
