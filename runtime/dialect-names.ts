import type { DialectName, ValueKind } from "../analyzer/index.js";

// What has to be known of each dialect while tables are declared, before any driver has brought one.

export const DIALECT_NAMES = ["sqlite", "postgres"] as const satisfies readonly DialectName[];

/** The dialect of a schema or a plan that names none. */
export const DEFAULT_DIALECT: DialectName = DIALECT_NAMES[0];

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
