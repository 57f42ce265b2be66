import type { Catalog, Relation } from "../../../catalog/index.js";
import { definitionOf, nameAt, redefine } from "../../../schema/tables.js";
import type * as ast from "../../../syntax/index.js";
import { type Signature, type SqlColumn, typesOf } from "../functions/signature.js";
import { objectsOf, type UserType } from "../objects.js";
import { blockOf } from "../syntax/history/blocks.js";
import { quoteName } from "../syntax/keywords.js";
import { namespaceKey, namespaceName } from "../syntax/names.js";
import { baseType, findType, partsOf, rowTypeOf, typeName } from "../types/named-types.js";
import { elementOf, isArray } from "../types/sql-types.js";

type OnSubject = ast.Change & ast.Subject;
type Member = readonly [ast.ObjectKind, { readonly schema?: string | undefined; readonly name: string }];

export function change(catalog: Catalog, own: ast.Change): readonly ast.Change[] | undefined {
  const objects = objectsOf(catalog);
  if (own.does === "call")
    return own.names.flatMap(
      (name) => objects.functions.get(name)?.flatMap(({ body }) => (body ? blockOf(body, false) : [])) ?? [],
    );
  if (!("object" in own)) return [];
  objects.changed();
  const { text } = own.name.name;
  switch (own.object) {
    case "type":
      return changeType(catalog, own);
    case "routine":
    case "operator":
      return changeRoutine(catalog, own.object === "routine" ? objects.functions : objects.operators, own);
    case "schema":
      return changeNamespace(catalog, own);
    case "extension":
      if (own.does === "drop") objects.extensions.delete(text);
      return [];
    case "trigger": {
      const view = own.table && catalog.declared(own.table.name.folded, own.table.schema?.folded);
      const triggers = view && objects.insteadOf.get(view);
      if (own.does === "rename") triggers?.set(own.to.text, triggers.get(text) ?? []);
      triggers?.delete(text);
      return [];
    }
    default:
      // ALTER TABLE takes a sequence too, and a serial column has one that no statement names.
      return changeSequence(catalog, own) || /_seq\d*$/.test(text) ? [] : undefined;
  }
}

function changeSequence(catalog: Catalog, own: OnSubject): boolean {
  const { sequences } = objectsOf(catalog);
  const { schema, name } = own.name;
  const home = (schema ? [schema.folded] : (catalog.path ?? [])).find((one) => sequences.has(`${one}.${name.text}`));
  if (home === undefined || own.does === "alter" || own.does === "comment") return home !== undefined;
  sequences.delete(`${home}.${name.text}`);
  if (own.does === "rename") sequences.add(`${home}.${own.to.text}`);
  if (own.does === "move") sequences.add(`${own.schema.folded}.${name.text}`);
  return true;
}

function changeRoutine(catalog: Catalog, table: Map<string, readonly Signature[]>, own: OnSubject): [] {
  const { schema, name } = own.name;
  const types = own.types?.map((type) => baseType(catalog, type)).join();
  const isMeant = (spec: Signature): boolean =>
    (schema ? spec.schema === schema.folded : !!catalog.path?.includes(spec.schema ?? "")) &&
    (types ?? typesOf(spec)) === typesOf(spec);
  const all = table.get(name.text) ?? [];
  const rest = all.filter((spec) => !isMeant(spec));
  if (rest.length > 0) table.set(name.text, rest);
  else table.delete(name.text);
  if (own.does !== "rename" && own.does !== "move") return [];
  const changes = own.does === "rename" ? { name: own.to.text } : { schema: own.schema.folded };
  for (const spec of all.filter(isMeant).map((one) => ({ ...one, ...changes })))
    table.set(spec.name, [spec, ...(table.get(spec.name) ?? [])]);
  return [];
}

/** A name in a change that another one sets off. */
function qualified(at: ast.Name, schema: string, name: string): ast.QualifiedName {
  return { start: at.start, end: at.end, schema: nameAt(at, namespaceName(schema), schema), name: nameAt(at, name) };
}

function placeOf(type: string): { schema: string; name: string } {
  const [name = "", schema = "public"] = partsOf(type).reverse();
  return { schema: namespaceKey(schema), name };
}

function changeType(catalog: Catalog, own: OnSubject): ast.Change[] | undefined {
  const { types } = objectsOf(catalog);
  const { schema, name } = own.name;
  const key = findType(catalog, (schema ? `${quoteName(schema.text)}.` : "") + quoteName(name.text));
  const type = key === undefined ? undefined : types.get(key);
  if (key === undefined || !type) return undefined;
  if (own.does === "label" && type.kind === "enum")
    types.set(key, {
      ...type,
      labels: [...new Set([...type.labels.filter((label) => label !== own.formerly), own.label])],
    });
  if (own.does === "alter" && type.kind === "composite")
    types.set(key, {
      ...type,
      fields: own.alterations.reduce((fields, one) => withField(catalog, fields, one), type.fields),
    });
  if (own.does === "rename") retype(catalog, key, typeName(placeOf(key).schema, own.to.text));
  if (own.does === "move") retype(catalog, key, typeName(own.schema.folded, name.text));
  if (own.does !== "drop") return [];
  types.delete(key);
  // The server drops a type that is in use only with CASCADE, which takes the columns along.
  return catalog.relations().flatMap((table): ast.Change[] => {
    const columns =
      table.kind === "table"
        ? definitionOf(catalog, table).columns.filter((column) => elementOf(column.type) === key)
        : [];
    const alterations = columns.map(
      (column) => ({ kind: "drop-column", column: column.name, ifExists: true }) as const,
    );
    return columns.length === 0
      ? []
      : [
          {
            does: "alter",
            object: "relation",
            name: qualified(name, table.schema, table.name),
            ifExists: true,
            alterations,
          },
        ];
  });
}

function withField(catalog: Catalog, fields: readonly SqlColumn[], own: ast.Alteration): readonly SqlColumn[] {
  const typeOf = (written: string): string => findType(catalog, written) ?? written;
  if (own.kind === "add-column")
    return [...fields, { name: own.column.name.text, type: typeOf(own.column.type), nullable: true }];
  return fields.flatMap((field) => {
    if (!("column" in own) || own.column.text !== field.name) return field;
    if (own.kind === "rename-column") return { ...field, name: own.to.text };
    return own.kind === "set-type" ? { ...field, type: typeOf(own.type) } : [];
  });
}

/** Gives a type another name wherever it is used. */
function retype(catalog: Catalog, from: string, to: string): void {
  const { types, functions, operators } = objectsOf(catalog);
  const next = (type: string): string => (elementOf(type) === from ? to + (isArray(type) ? "[]" : "") : type);
  const mapped = <T extends { readonly type: string }>(list: readonly T[]): T[] =>
    list.map((own) => ({ ...own, type: next(own.type) }));
  const changed = (type: UserType): UserType => {
    if (type.kind === "composite") return { ...type, fields: mapped(type.fields) };
    return "of" in type ? { ...type, of: next(type.of) } : type;
  };
  for (const [name, type] of [...types]) {
    types.delete(name);
    types.set(next(name), changed(type));
  }
  for (const table of [functions, operators])
    for (const [name, all] of table)
      table.set(
        name,
        all.map((spec) => ({
          ...spec,
          takes: mapped(spec.takes),
          columns: mapped(spec.columns),
          gives: next(spec.gives),
        })),
      );
  for (const table of catalog.relations()) {
    const definition = table.kind === "table" ? definitionOf(catalog, table) : undefined;
    if (table.kind === "table" && definition?.columns.some(({ type }) => next(type) !== type))
      redefine(catalog, table, { ...definition, columns: mapped(definition.columns) });
  }
  for (const [view, shape] of catalog.boundViews) {
    const columns = shape.columns.map((own) =>
      own.type.sqlType ? { ...own, type: { ...own.type, sqlType: next(own.type.sqlType) } } : own,
    );
    catalog.boundViews.set(view, { ...shape, columns });
  }
}

/** A table's row type has the table's name. */
export function renamed(catalog: Catalog, former: Pick<Relation, "schema" | "name">, relation: Relation): void {
  retype(catalog, typeName(former.schema, former.name), rowTypeOf(relation));
  objectsOf(catalog).changed();
}

/** What is in a namespace is dropped with it, or moves to its new name. */
function changeNamespace(catalog: Catalog, own: OnSubject): ast.Change[] {
  if (own.does !== "drop" && own.does !== "rename") return [];
  const { types, functions, sequences } = objectsOf(catalog);
  const at = own.name.name;
  const home = namespaceKey(at.text);
  const members = [
    ...catalog.relations().map((one): Member => ["relation", one]),
    ...[...types.keys()].map((one): Member => ["type", placeOf(one)]),
    ...[...functions.values()].flat().map((one): Member => ["routine", one]),
    ...[...sequences].map((one): Member => [
      "sequence",
      { schema: one.split(".")[0], name: one.slice(home.length + 1) },
    ]),
  ];
  return members.flatMap(([object, { schema, name }]): ast.Change[] => {
    if (schema !== home) return [];
    const subject = { object, name: qualified(at, home, name), ifExists: true };
    return [
      own.does === "drop"
        ? { does: "drop", ...subject }
        : { does: "move", ...subject, schema: { ...own.to, folded: namespaceKey(own.to.text) } },
    ];
  });
}
