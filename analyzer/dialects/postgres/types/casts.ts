import type { Catalog } from "../../../catalog/index.js";
import { CASTS } from "../builtins/read.js";
import { objectsOf } from "../objects.js";
import { derivesFrom, isComposite, isOpaque } from "./named-types.js";
import { builtinType, categoryOf, elementOf, isArray, isBuiltin, isPreferred, UNTYPED } from "./sql-types.js";

/** Where a conversion happens: by itself, on the way into a column, or only when it is asked for. */
export type Context = "implicit" | "assignment" | "explicit";

const STRENGTH: Readonly<Record<string, number>> = { i: 0, a: 1, e: 2 };
const allows = (context: Context, needed: string | undefined): boolean =>
  needed !== undefined && STRENGTH[needed[0]!]! <= STRENGTH[context[0]!]!;

/** With a catalog, only one that its server has. */
const builtinCast = (from: string, to: string, catalog?: Catalog): string | undefined =>
  CASTS.get(from).find(({ fields, since }) => fields[0] === to && (!since || !catalog || catalog.target.has(since)))
    ?.fields[1];

/** The element of an array, or of one of the two types that the catalogs have in place of arrays. */
export const itemOf = (type: string): string | undefined =>
  isArray(type) ? elementOf(type) : type === "anyarray" ? "anyelement" : /^(int2|oid)vector$/.exec(type)?.[1];

export function converts(catalog: Catalog, from: string, to: string, context: Context): boolean {
  if (from === to || from === UNTYPED) return true;
  const { casts } = objectsOf(catalog);
  const listed = (casts.size > 0 ? casts.get(`${from} ${to}`) : undefined) ?? builtinCast(from, to, catalog);
  if (listed) return allows(context, listed);
  const item = itemOf(from);
  if (item && isArray(to)) return converts(catalog, item, elementOf(to), context);
  if ((from === "record" && isComposite(catalog, to)) || (to === "record" && isComposite(catalog, from))) return true;
  if (!isBuiltin(from) && derivesFrom(catalog, from, to)) return true;
  if (context === "implicit") return false;
  if (categoryOf(to) === "string" || isOpaque(catalog, from) || isOpaque(catalog, to)) return true;
  return context === "explicit" && categoryOf(from) === "string";
}

export const convertsBuiltin = (from: string, to: string): boolean =>
  from === to || (isArray(from) === isArray(to) && builtinCast(elementOf(from), elementOf(to)) === "i");

/** The one type that the branches of a CASE or UNION become. Nothing if there is none, and untyped if all are. */
export function commonType(types: readonly string[]): string | undefined {
  const typed = types.filter((type) => type !== UNTYPED);
  // A row that is written out takes the composite type of its neighbours.
  const known = typed.some((type) => !isBuiltin(type)) ? typed.filter((type) => type !== "record") : typed;
  let [chosen = UNTYPED] = known;
  for (const type of known) {
    if (categoryOf(type) !== categoryOf(chosen)) return undefined;
    if (!isPreferred(chosen) && convertsBuiltin(chosen, type) && !convertsBuiltin(type, chosen)) chosen = type;
  }
  return known.every((type) => convertsBuiltin(type, chosen)) ? chosen : undefined;
}

/** Whether values of a type can be told equal, as grouping and DISTINCT need, or also be sorted. */
export function hasEquality(type: string, ordered = false): boolean {
  const own = builtinType(elementOf(type));
  return !own || own.compares === "order" || (own.compares === "equality" && !ordered);
}
