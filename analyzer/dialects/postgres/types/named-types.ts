// A value's type is a string: a built-in's own name, or the name of one of the schema's, with its namespace unless that is public.
import type { Catalog, Relation } from "../../../catalog/index.js";
import type { SqlColumn } from "../functions/signature.js";
import { objectsOf } from "../objects.js";
import { quoteName } from "../syntax/keywords.js";
import { namespaceKey, namespaceName } from "../syntax/names.js";
import { arrayOf, builtinBase, builtinType, elementOf, isArray, isBuiltin, UNTYPED } from "./sql-types.js";

export function typeName(schema: string, name: string): string {
  const quoted = quoteName(name);
  const own = builtinType(quoted);
  const isPlain = schema === "temp" || (schema === "main" && (!own || !!own.extension));
  return isPlain ? quoted : `${quoteName(namespaceName(schema))}.${quoted}`;
}

/** The names in a type as it is written, without their quotes. */
export const partsOf = (type: string): string[] =>
  (type.match(/"(?:[^"]|"")*"|[^.]+/g) ?? []).map((part) =>
    part[0] === '"' ? part.slice(1, -1).replaceAll('""', '"') : part,
  );

/** The type that a written name means, if there is one. It may be a domain. */
export function findType(catalog: Catalog, written: string): string | undefined {
  if (isArray(written)) {
    const element = findType(catalog, elementOf(written));
    return element && arrayOf(element);
  }
  const builtin = builtinType(written);
  if (written === UNTYPED || (builtin && !builtin.extension)) return written;
  if (written.endsWith("%type")) return columnType(catalog, partsOf(written.slice(0, -5)));
  const [name = "", schema] = partsOf(written).reverse();
  const { types } = objectsOf(catalog);
  for (const own of schema === undefined ? (catalog.path ?? []) : [namespaceKey(schema)])
    if ((own !== "temp" && types.has(typeName(own, name))) || catalog.declared(name, own)) return typeName(own, name);
  // An extension's types are in whichever namespace it was put.
  if (builtinType(name)) return name;
  const system = catalog.relation(name, schema && namespaceKey(schema));
  if (system) return rowTypeOf(system);
  return name.startsWith("_") ? findType(catalog, arrayOf(quoteName(name.slice(1)))) : undefined;
}

function columnType(catalog: Catalog, parts: string[]): string | undefined {
  const [column, table = "", schema] = parts.reverse();
  const relation = catalog.declared(table, schema && namespaceKey(schema));
  return relation && columnsOf(catalog, relation).find(({ name }) => name === column)?.type;
}

/** A type with any domain replaced by what it is over, which is also what the server says of its values. */
export const baseType = (catalog: Catalog, written: string): string =>
  storedBase(catalog, findType(catalog, written) ?? written);

/** The same for a type that was looked up earlier, when the search path may have been another. */
export function storedBase(catalog: Catalog, stored: string, depth = 0): string {
  const { types } = objectsOf(catalog);
  const type = types.has(elementOf(stored)) ? stored : (findType(catalog, stored) ?? stored);
  const own = types.get(elementOf(type));
  if (own?.kind !== "domain" || depth > 20) return own ? type : builtinBase(type);
  const base = storedBase(catalog, own.of, depth + 1);
  return isArray(type) ? arrayOf(base) : base;
}

export function labelsOf(catalog: Catalog, type: string): readonly string[] | undefined {
  const own = objectsOf(catalog).types.get(type);
  return own?.kind === "enum" ? own.labels : undefined;
}

/** A range's element, or a multirange's range. */
export function innerType(catalog: Catalog, type: string, kind: "range" | "multirange"): string | undefined {
  const own = objectsOf(catalog).types.get(type) ?? builtinType(type);
  return own?.kind === kind ? own.of : undefined;
}

export const rowTypeOf = ({ schema, name }: Relation): string =>
  schema === "pg_catalog" ? name : typeName(schema, name);

function relationOf(catalog: Catalog, type: string): Relation | undefined {
  if (isArray(type) || isBuiltin(type)) return undefined;
  const [name = "", schema] = partsOf(type).reverse();
  if (schema !== undefined) return catalog.relation(name, namespaceKey(schema));
  return catalog.declared(name, "temp") ?? catalog.declared(name, "main") ?? catalog.relation(name, "pg_catalog");
}

/** A value of a table's row type is bound by none of the table's constraints. */
function columnsOf(catalog: Catalog, relation: Relation): SqlColumn[] {
  const columns = relation.kind === "table" ? relation.columns : (catalog.shapeOf(relation)?.columns ?? []);
  return columns.map(({ name, type: { sqlType = UNTYPED } }) => ({ name, type: sqlType, nullable: true }));
}

/** The fields of a composite type, or of a table's row type. */
export function fieldsOf(catalog: Catalog, type: string): readonly SqlColumn[] | undefined {
  const own = objectsOf(catalog).types.get(type);
  if (own)
    return own.kind === "composite"
      ? own.fields.map((field) => ({ ...field, type: storedBase(catalog, field.type) }))
      : undefined;
  const relation = relationOf(catalog, type);
  return relation && columnsOf(catalog, relation);
}

/** Whether a table's row is one of another type too: that of a parent, or the one that the table was made of. */
export function derivesFrom(catalog: Catalog, type: string, other: string): boolean {
  const table = relationOf(catalog, type);
  if (table?.kind !== "table") return false;
  const isOf = table.definition?.models?.some(
    ({ how, name }) => how === "type" && name.name.text === partsOf(other).at(-1),
  );
  return !!isOf || [...catalog.familyOf(table, true)].some((parent) => rowTypeOf(parent) === other);
}

export const isComposite = (catalog: Catalog, type: string): boolean =>
  type === "record" || objectsOf(catalog).types.get(type)?.kind === "composite" || !!relationOf(catalog, type);

/** Whether nothing is known of what a type can do, as for one from another extension. Anything is then accepted. */
export function isOpaque(catalog: Catalog, type: string): boolean {
  if (type === UNTYPED || isBuiltin(type)) return false;
  const own = objectsOf(catalog).types.get(elementOf(type));
  return own ? own.kind === "opaque" : !relationOf(catalog, elementOf(type));
}

/** Whether the server has a type: its own, the schema's, or one that a declared column or an extension may bring. */
export function typeExists(catalog: Catalog, written: string): boolean {
  const { extensions, assumed, types } = objectsOf(catalog);
  const type = types.has(elementOf(written)) ? elementOf(written) : findType(catalog, elementOf(written));
  if (type !== undefined && (types.has(type) || !builtinType(type)?.extension)) return true;
  if (/^(int64|datetime|blob|tinyint|double|string)$/.test(elementOf(written))) return false;
  return extensions.size > 0 || assumed.has(elementOf(written));
}
