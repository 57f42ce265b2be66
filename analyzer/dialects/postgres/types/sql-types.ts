import type { Catalog } from "../../../catalog/index.js";
import { typeOf, union, UNKNOWN, type ValueKind, type ValueType, withNull } from "../../../value-type.js";
import { quoteName } from "../syntax/index.js";

/** The type of a string literal or NULL, until its place gives it one. */
export const UNTYPED = "unknown";

/** The server's categories. A star marks the type that it prefers in each. */
const CATEGORIES = {
  number: "int2 int4 int8 numeric float4 float8* money oid* regclass regconfig",
  string: "text* varchar bpchar name citext",
  boolean: "bool*",
  time: "date time timetz timestamp timestamptz*",
  span: "interval*",
  address: "inet* cidr",
  range: "int4range int8range numrange daterange tsrange tstzrange",
  bits: "bit varbit*",
  other: "bytea json jsonb jsonpath uuid xml tsvector tsquery macaddr tid xid record void",
};

const BUILTIN = new Map(
  Object.entries(CATEGORIES).flatMap(([category, names]) =>
    names.split(" ").map((name) => [name.replace("*", ""), { category, preferred: name.endsWith("*") }] as const),
  ),
);

export const RANGE_ELEMENTS = new Map(
  Object.entries({
    int4range: "int4",
    int8range: "int8",
    numrange: "numeric",
    daterange: "date",
    tsrange: "timestamp",
    tstzrange: "timestamptz",
  }),
);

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
export const isBuiltin = (type: string): boolean => BUILTIN.has(elementOf(type));
export const isPreferred = (type: string): boolean => BUILTIN.get(type)?.preferred ?? false;
export const categoryOf = (type: string): string => (isArray(type) ? "array" : (BUILTIN.get(type)?.category ?? type));
export const builtinTypeNames = (): string[] => [...BUILTIN.keys()];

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

function declarationOf(catalog: Catalog, type: string): Catalog["others"][number] | undefined {
  return catalog.others.find(
    ({ object, name }) => /^(enum|domain|type)$/.test(object) && quoteName(name.name.text) === type,
  );
}

export function labelsOf(catalog: Catalog, type: string): readonly string[] | undefined {
  const declared = declarationOf(catalog, type);
  return declared?.object === "enum" ? declared.labels : undefined;
}

/** A type with any domain replaced by what it is over, which is also what the server says of its values. */
export function baseType(catalog: Catalog, type: string, depth = 0): string {
  const declared = declarationOf(catalog, elementOf(type));
  if (declared?.object !== "domain" || depth > 20) return type;
  const base = baseType(catalog, declared.type, depth + 1);
  return isArray(type) ? arrayOf(base) : base;
}

/** Whether nothing is known of what a type can do, as for one from an extension. Anything is then accepted. */
export function isOpaque(catalog: Catalog, type: string): boolean {
  return type !== UNTYPED && !isBuiltin(type) && !labelsOf(catalog, elementOf(type));
}

/** Types of the server's own that are taken as opaque. */
const UNMODELLED = /^(point|line|lseg|box|path|polygon|circle|macaddr8|pg_lsn|xid8|reg\w+|\w+multirange)$/;

/** Whether the server has a type: its own, the schema's, or one that a declared column or an extension may bring. */
export function typeExists(catalog: Catalog, name: string): boolean {
  const type = elementOf(name);
  if ((isBuiltin(type) && type !== "citext") || UNMODELLED.test(type) || declarationOf(catalog, type)) return true;
  if (/^(int64|datetime|blob|tinyint|double|string)$/.test(type)) return false;
  return (
    catalog.others.some(({ object }) => object === "extension") ||
    catalog
      .relations()
      .some(
        (relation) =>
          quoteName(relation.name) === type ||
          (relation.kind === "table" &&
            relation.columns.some((column) => column.declared && elementOf(column.type.sqlType ?? "") === type)),
      )
  );
}
