import type { Catalog } from "../../../catalog/index.js";
import { categoryOf, elementOf, isArray, isOpaque, isPreferred, UNTYPED } from "./sql-types.js";

/** Where a conversion happens: by itself, on the way into a column, or only when it is asked for. */
export type Context = "implicit" | "assignment" | "explicit";

const NUMBERS = "int2 int4 int8 numeric float4 float8";

function pairs(rules: Record<string, string>): ReadonlySet<string> {
  return new Set(
    Object.entries(rules).flatMap(([sources, targets]) =>
      sources.split(" ").flatMap((from) => targets.split(" ").map((to) => `${from} ${to}`)),
    ),
  );
}

const IMPLICIT = pairs({
  int2: "int4 int8 numeric float4 float8 oid",
  int4: "int8 numeric float4 float8 oid",
  int8: "numeric float4 float8 oid",
  numeric: "float4 float8",
  float4: "float8",
  "text varchar bpchar": "text varchar bpchar name",
  "text varchar": "regclass",
  "name citext": "text",
  citext: "varchar",
  date: "timestamp timestamptz",
  timestamp: "timestamptz",
  time: "timetz interval",
  cidr: "inet",
  "bit varbit": "bit varbit",
});

const ASSIGNMENT = pairs({
  [NUMBERS]: NUMBERS,
  "int4 int8 numeric": "money",
  money: "numeric",
  "oid regclass": "int4 int8 oid",
  timestamptz: "date time timetz timestamp",
  timestamp: "date time",
  "timetz interval": "time",
  "json jsonb": "json jsonb",
  inet: "cidr",
});

// Those between integers and bytea came with PostgreSQL 18.
const EXPLICIT = pairs({
  int2: "bytea",
  int4: "bool bit bytea",
  int8: "bit bytea",
  bytea: "int2 int4 int8",
  bool: "int4",
  bit: "int4 int8",
  jsonb: `bool ${NUMBERS}`,
});

export function converts(catalog: Catalog, from: string, to: string, context: Context): boolean {
  const pair = `${from} ${to}`;
  if (from === to || from === UNTYPED || IMPLICIT.has(pair)) return true;
  if (isArray(from) && isArray(to)) return converts(catalog, elementOf(from), elementOf(to), context);
  if (context === "implicit") return false;
  if (ASSIGNMENT.has(pair) || categoryOf(to) === "string" || isOpaque(catalog, from) || isOpaque(catalog, to))
    return true;
  return context === "explicit" && (EXPLICIT.has(pair) || categoryOf(from) === "string");
}

export const convertsBuiltin = (from: string, to: string): boolean =>
  from === to || (IMPLICIT.has(`${elementOf(from)} ${elementOf(to)}`) && isArray(from) === isArray(to));

/** The one type that the branches of a CASE or UNION become. Nothing if there is none, and untyped if all are. */
export function commonType(types: readonly string[]): string | undefined {
  const known = types.filter((type) => type !== UNTYPED);
  let [chosen = UNTYPED] = known;
  for (const type of known) {
    if (categoryOf(type) !== categoryOf(chosen)) return undefined;
    if (!isPreferred(chosen) && convertsBuiltin(chosen, type) && !convertsBuiltin(type, chosen)) chosen = type;
  }
  return known.every((type) => convertsBuiltin(type, chosen)) ? chosen : undefined;
}

/** Whether values of a type can be told equal, as sorting, grouping and DISTINCT need. */
export function hasEquality(type: string): boolean {
  return !/^(json|jsonpath|xml|point|void)$/.test(elementOf(type));
}

/** Whether `=` and its kin take these two. */
export function areComparable(a: string, b: string): boolean {
  if (!hasEquality(a) || !hasEquality(b)) return false;
  if (isArray(a) || isArray(b)) return a === b;
  const shared = ["text", "interval"].some((type) => convertsBuiltin(a, type) && convertsBuiltin(b, type));
  return shared || convertsBuiltin(a, b) || convertsBuiltin(b, a) || (a === "xid" && b === "int4");
}
