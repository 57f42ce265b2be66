import { typeOf, union, UNKNOWN, type ValueKind, type ValueType, withNull } from "../../../value-type.js";
import { type Availability, TYPES } from "../builtins/read.js";

/** The type of a string literal or NULL, until its place gives it one. */
export const UNTYPED = "unknown";

const CATEGORIES: Readonly<Record<string, string>> = {
  ...{ N: "number", S: "string", B: "boolean", D: "time", T: "span", I: "address", R: "range", V: "bits", A: "array" },
  ...{ G: "shape", P: "pseudo" },
};

export interface BuiltinType extends Availability {
  readonly category: string;
  readonly preferred: boolean;
  /** A vector is what takes a subscript without being an array, such as a point. */
  readonly kind: "domain" | "range" | "multirange" | "vector" | "plain";
  readonly of: string;
  readonly compares: "order" | "equality" | undefined;
}

let builtins: ReadonlyMap<string, BuiltinType> | undefined;

function builtinTypes(): ReadonlyMap<string, BuiltinType> {
  return (builtins ??= new Map(
    [...TYPES.names()].flatMap((name) => {
      const lines = TYPES.get(name);
      const { fields: [letters = "", parts, mark] = [], extension, since } = lines.at(-1) ?? {};
      const [kind = "plain", of = ""] = parts ? parts.split(" ") : [];
      const type: BuiltinType = {
        ...{ category: CATEGORIES[letters[0] ?? ""] ?? "other", preferred: letters.endsWith("*"), extension },
        ...{ kind: kind as BuiltinType["kind"], of, since: lines.length > 1 ? undefined : since },
        compares: mark === "<" ? "order" : mark ? "equality" : undefined,
      };
      return name === UNTYPED ? [] : [[name, type] as const];
    }),
  ));
}

export const builtinType = (type: string): BuiltinType | undefined => builtinTypes().get(type);

/** A built-in type, with a domain replaced by what it is over. */
export function builtinBase(type: string): string {
  const own = builtinType(elementOf(type));
  return own?.kind === "domain" ? own.of + (isArray(type) ? "[]" : "") : type;
}

const KINDS = new Map<string, ValueKind>(
  Object.entries({
    int2: "integer",
    int4: "integer",
    int8: "integer",
    numeric: "number",
    float4: "real",
    float8: "real",
    bool: "boolean",
    bytea: "blob",
    timestamp: "dateText",
    timestamptz: "dateText",
  } as const),
);

const TYPES_OF_KINDS: Partial<Record<ValueKind, string>> = {
  integer: "int8",
  int64: "int8",
  real: "float8",
  number: "float8",
  boolean: "bool",
  text: "text",
  looseText: "text",
  blob: "bytea",
  json: "jsonb",
  dateText: "timestamptz",
  dateIso: "timestamptz",
  dateUnix: "int8",
  dateUnixMs: "int8",
};

export const isArray = (type: string): boolean => type.endsWith("[]");
export const elementOf = (type: string): string => (isArray(type) ? type.slice(0, -2) : type);
export const arrayOf = (type: string): string => (isArray(type) ? type : `${type}[]`);
export const isBuiltin = (type: string): boolean => builtinTypes().has(elementOf(type));
export const isPseudo = (type: string): boolean => builtinType(elementOf(type))?.category === "pseudo";
export const isPreferred = (type: string): boolean => builtinType(type)?.preferred ?? false;
export const categoryOf = (type: string): string => (isArray(type) ? "array" : (builtinType(type)?.category ?? type));
export const builtinTypeNames = (): string[] => [...builtinTypes().keys()].filter((name) => !isPseudo(name));

/** The server's type for a value. Nothing if an error has hidden it. */
export function sqlTypeOf(type: ValueType | undefined): string | undefined {
  return type && (type.sqlType ?? TYPES_OF_KINDS[type.kind]);
}

/** What a value of the server's type is to a program, when no declaration says otherwise. */
export function valueOf(sqlType: string, nullable = false, kind = KINDS.get(elementOf(sqlType)) ?? "text"): ValueType {
  const type = { ...typeOf(kind, nullable), clock: undefined, sqlType };
  return isArray(sqlType) ? { ...type, storage: "any", array: true } : type;
}

/** The same, but a 64-bit integer stays one if it was computed from one. */
export function computedFrom(sqlType: string, nullable: boolean, inputs: readonly ValueType[]): ValueType {
  const wide = elementOf(sqlType) === "int8" && inputs.some(({ kind }) => kind === "int64");
  return valueOf(sqlType, nullable, wide ? "int64" : undefined);
}

/** The type of a value that is `a` or `b`, both converted to `sqlType`. */
export function unionAs(sqlType: string, a: ValueType, b: ValueType): ValueType {
  const converted = (type: ValueType): ValueType =>
    type.kind === "null" || (type.sqlType !== UNTYPED && categoryOf(sqlType) === "string") || type.sqlType === sqlType
      ? type
      : computedFrom(sqlType, type.nullable, [type]);
  const [left, right] = [converted(a), converted(b)];
  const { kind, nullable, origin } = union(left, right);
  // Where the kinds disagree, as a date does with its count, the server's type decides.
  if (kind !== left.kind && kind !== right.kind) return computedFrom(sqlType, nullable, [a, b]);
  return { ...valueOf(sqlType, nullable, kind), origin };
}

export function settled(type: ValueType): ValueType {
  return type.sqlType === UNTYPED ? { ...type, sqlType: "text" } : type;
}

export function orUnknown(type: ValueType | undefined, nullable: boolean): ValueType {
  return type ? withNull(type, nullable) : UNKNOWN;
}
