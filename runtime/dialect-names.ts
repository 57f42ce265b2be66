import type { DialectName, PostgresTarget, SqliteTarget, ValueKind } from "../analyzer/index.js";

// What has to be known of each dialect while tables are declared, before any driver has brought one.

export const DIALECT_NAMES = ["sqlite", "postgres"] as const satisfies readonly DialectName[];

export const TITLES: Readonly<Record<DialectName, string>> = { sqlite: "SQLite", postgres: "PostgreSQL" };

/** The dialect of a schema or a plan that names none. */
export const DEFAULT_DIALECT = DIALECT_NAMES[0];

/** The rest. Where SQL is stored or given without a label it is the default's, and theirs stands under their names. */
export const OTHER_DIALECTS = DIALECT_NAMES.slice(1) as readonly OtherDialect[];
export type OtherDialect = Exclude<DialectName, (typeof DIALECT_NAMES)[0]>;
export type ForOthers<T> = { readonly [Name in OtherDialect]?: T };

/** What a schema may say of the databases that it runs on. */
export interface Targets {
  /** The SQLite that the SQL must run on. What it lacks becomes an error. */
  readonly sqlite?: SqliteTarget;
  /** The same for PostgreSQL. */
  readonly postgres?: PostgresTarget;
}

type Option = readonly [wanted: string, fits: (value: unknown) => boolean];

const NAMES: Option = [
  "an array of names",
  (value: unknown): boolean => Array.isArray(value) && value.every((name) => typeof name === "string"),
];

export const TARGET_OPTIONS: Readonly<Record<DialectName, Record<string, Option>>> = {
  sqlite: {
    version: [
      'a string such as "3.45"',
      (value: unknown): boolean => typeof value === "string" && /^3\.\d+(\.\d+)?$/.test(value),
    ],
    modules: NAMES,
  },
  postgres: { version: ["a number from 14 on", (value: unknown): boolean => Number(value) >= 14], searchPath: NAMES },
};

/** What a custom type's `decode` is handed, by the name of its SQL type. */
export const CUSTOM_KINDS: Record<DialectName, readonly (readonly [RegExp, ValueKind])[]> = {
  // SQLite's rules of affinity. Under NUMERIC it may hand back either text or a number.
  sqlite: [
    [/INT/i, "int64"],
    [/CHAR|CLOB|TEXT/i, "text"],
    [/BLOB/i, "blob"],
    [/REAL|FLOA|DOUB/i, "real"],
    [/./, "looseText"],
  ],
  postgres: [
    [/^((big|small)int|int(eger|[248])?)$/i, "int64"],
    [/^(real|float[48]?|double precision)$/i, "real"],
    [/^bool(ean)?$/i, "boolean"],
    [/^bytea$/i, "blob"],
    [/./, "text"],
  ],
};
