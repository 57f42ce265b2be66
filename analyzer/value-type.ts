/** How SQLite holds a value. "numeric" is integer or real. */
export type StorageClass = "integer" | "real" | "numeric" | "text" | "blob" | "null" | "any";

/** How a date is written to the database. */
export type DateStorage = "text" | "iso" | "unix" | "unixMs";

/** What a value is to a program, which picks both its TypeScript type and its codec. */
export type ValueKind =
  | "integer"
  | "real"
  | "number"
  | "int64"
  | "boolean"
  | "text"
  /** Text in a column whose affinity may turn "2031" into a number. */
  | "looseText"
  | "blob"
  | "json"
  | "dateText"
  | "dateIso"
  | "dateUnix"
  | "dateUnixMs"
  | "null"
  | "unknown"
  // Only parameters have the remaining kinds.
  /** Text or a number, as `||` takes. */
  | "printable"
  /** Whatever a date function takes. */
  | "time"
  /** Anything, because only whether it is null matters. */
  | "presence";

/** The column that a value comes from unchanged. Errors name it, and its declaration gives its converter. */
export interface Origin {
  readonly table: string;
  readonly column: string;
  readonly key: string;
  /** Present if its values are converted, and the same for all columns with that converter. */
  readonly converter?: string;
}

export interface ValueType {
  readonly kind: ValueKind;
  readonly storage: StorageClass;
  readonly nullable: boolean;
  readonly origin?: Origin | undefined;
  /** Set on a date, and on a plain text or number that is known to be one, such as `unixepoch()`. */
  readonly clock?: DateStorage | undefined;
  /** On PostgreSQL, the server's own name for the type, such as "int8", "timestamptz" or "text[]". */
  readonly sqlType?: string | undefined;
  /** Set on a sum of NUMERIC values, which is refused if a number cannot hold its digits. */
  readonly exact?: true | undefined;
  /** Set on an array, whose elements have the kind. */
  readonly array?: true | undefined;
  /** Set on an array none of whose elements is null. */
  readonly filled?: true | undefined;
}

const STORAGE: Record<ValueKind, StorageClass> = {
  integer: "integer",
  real: "real",
  number: "numeric",
  int64: "integer",
  boolean: "integer",
  text: "text",
  looseText: "any",
  blob: "blob",
  json: "text",
  dateText: "text",
  dateIso: "text",
  dateUnix: "integer",
  dateUnixMs: "integer",
  null: "null",
  unknown: "any",
  printable: "any",
  time: "any",
  presence: "any",
};

const PLAIN: Record<StorageClass, ValueKind> = {
  integer: "integer",
  real: "real",
  numeric: "number",
  text: "text",
  blob: "blob",
  null: "null",
  any: "unknown",
};

const CLOCKS: Partial<Record<ValueKind, DateStorage>> = {
  dateText: "text",
  dateIso: "iso",
  dateUnix: "unix",
  dateUnixMs: "unixMs",
};

export const DATE_KINDS = { text: "dateText", iso: "dateIso", unix: "dateUnix", unixMs: "dateUnixMs" } as const;

export function typeOf(kind: ValueKind, nullable = false): ValueType {
  return {
    kind,
    storage: STORAGE[kind],
    nullable: nullable || kind === "null",
    origin: undefined,
    clock: CLOCKS[kind],
  };
}

export const UNKNOWN = typeOf("unknown", true);
export const NULL = typeOf("null");

export function withNull(type: ValueType, nullable: boolean): ValueType {
  if (type.nullable === nullable || type.kind === "null") return type;
  if (type.sqlType !== undefined) return { ...type, nullable };
  return { kind: type.kind, storage: type.storage, nullable, origin: type.origin, clock: type.clock };
}

export function isNumeric({ storage }: ValueType): boolean {
  return storage === "integer" || storage === "real" || storage === "numeric";
}

export function isDate({ kind }: ValueType): boolean {
  return kind in CLOCKS;
}

/** The type of a value that is one or the other. A converter survives only if both agree on it. */
export function union(a: ValueType, b: ValueType): ValueType {
  const nullable = a.nullable || b.nullable;
  if (a.kind === "null") return withNull(b, true);
  if (b.kind === "null") return withNull(a, true);
  const storage = a.storage === b.storage ? a.storage : isNumeric(a) && isNumeric(b) ? "numeric" : "any";
  const clock = a.clock === b.clock ? a.clock : undefined;
  const sameColumn = a.origin?.table === b.origin?.table && a.origin?.column === b.origin?.column;
  const origin =
    sameColumn || (a.origin?.converter && a.origin.converter === b.origin?.converter) ? a.origin : undefined;
  if (a.kind === b.kind && (origin || a.kind !== "json")) return { kind: a.kind, storage, nullable, origin, clock };
  let kind = PLAIN[storage];
  if (storage === "integer" && (a.kind === "int64" || b.kind === "int64")) kind = "int64";
  else if (storage === "any" && isTextual(a) && isTextual(b)) kind = "looseText";
  return { kind, storage, nullable, origin: undefined, clock };
}

function isTextual(type: ValueType): boolean {
  return type.storage === "text" || type.kind === "looseText";
}

export function unionOf(types: readonly ValueType[]): ValueType {
  return types.length === 0 ? UNKNOWN : types.reduce((a, b) => union(a, b));
}

export function sameType(a: ValueType, b: ValueType): boolean {
  return a.kind === b.kind && a.storage === b.storage && a.nullable === b.nullable && !a.origin === !b.origin;
}

/** The kind that arithmetic on these operands gives. */
export function arithmeticKind(operands: readonly ValueType[]): ValueKind {
  if (operands.some((type) => type.storage === "real")) return "real";
  if (!operands.every((type) => type.storage === "integer" || type.storage === "null")) return "number";
  return operands.some((type) => type.kind === "int64") ? "int64" : "integer";
}
