import type { DialectName } from "../analyzer/index.js";

// What has to be known of each dialect while tables are declared, before any driver has brought one.

export const DIALECT_NAMES = ["sqlite", "postgres"] as const satisfies readonly DialectName[];

export const TITLES: Readonly<Record<DialectName, string>> = { sqlite: "SQLite", postgres: "PostgreSQL" };

/** The dialect of a schema or a plan that names none. */
export const DEFAULT_DIALECT = DIALECT_NAMES[0];

/** The rest. Where SQL is stored or given without a label it is the default's, and theirs stands under their names. */
export const OTHER_DIALECTS = DIALECT_NAMES.slice(1) as readonly OtherDialect[];
export type OtherDialect = Exclude<DialectName, (typeof DIALECT_NAMES)[0]>;
export type ForOthers<T> = { readonly [Name in OtherDialect]?: T };
