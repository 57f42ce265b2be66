export const DIALECT_NAMES = ["sqlite", "postgres"] as const;
export type DialectName = (typeof DIALECT_NAMES)[number];

/** The dialect of a schema or a plan that names none. */
export const DEFAULT_DIALECT: DialectName = DIALECT_NAMES[0];

export const isDialectName = (name: unknown): name is DialectName => DIALECT_NAMES.includes(name as DialectName);
