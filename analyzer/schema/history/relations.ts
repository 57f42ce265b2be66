import type { Catalog, Index, Relation, Table, TableDefinition } from "../../catalog/index.js";
import type * as ast from "../../syntax/index.js";
import { definitionOf, nameAt, redefine } from "../tables.js";
import { rewriteDependents, viewsOn } from "./views.js";

/** A definition with each constraint replaced, or left out. */
export function mapConstraints(
  definition: TableDefinition,
  replace: (constraint: ast.Constraint, owner: ast.Name | undefined) => ast.Constraint | undefined,
): TableDefinition {
  const mapped = (list: readonly ast.Constraint[], owner?: ast.Name): ast.Constraint[] =>
    list.flatMap((own) => replace(own, owner) ?? []);
  return {
    ...definition,
    columns: definition.columns.map((column) => ({ ...column, constraints: mapped(column.constraints, column.name) })),
    constraints: mapped(definition.constraints),
  };
}

type ForeignKey = Extract<ast.Constraint, { kind: "foreign-key" }>;

/** Finds the foreign keys that point at a table, and gives the function that replaces them. */
export function referrersOf(
  catalog: Catalog,
  table: Relation,
): (replace: (key: ForeignKey) => ForeignKey | undefined) => void {
  const references = catalog.referencesTo(table);
  const keys = new Set<object>(references.map(({ key }) => key.node));
  return (replace) => {
    for (const child of new Set(references.map((own) => own.child))) {
      const definition = mapConstraints(definitionOf(catalog, child), (own) =>
        own.kind === "foreign-key" && keys.has(own) ? replace(own) : own,
      );
      redefine(catalog, child, definition);
    }
  };
}

export function dropRelation(catalog: Catalog, relation: Relation): void {
  // SQLite leaves them, and they point at the next table of that name.
  if (catalog.dialect.definitions.bindsViews) referrersOf(catalog, relation)(() => undefined);
  catalog.remove(relation);
  if (catalog.triggers.length > 0) catalog.triggers = catalog.triggers.filter(({ target }) => target !== relation);
  if (relation.kind === "view") catalog.boundViews.delete(relation);
  for (const view of viewsOn(catalog, relation)) dropRelation(catalog, view);
  if (relation.kind === "view") return;
  for (const index of catalog.indexesOf(relation)) catalog.removeIndex(index);
  for (const parent of catalog.parentsOf(relation)) catalog.link(relation, parent, false);
  for (const child of catalog.childrenOf(relation)) dropRelation(catalog, child);
  // The tables that hold a virtual one's rows go with it.
  for (const other of relation.module ? shadowsOf(catalog, relation) : []) catalog.remove(other);
}

const shadowsOf = (catalog: Catalog, { folded }: Table): Relation[] =>
  catalog
    .relations()
    .filter(
      (other) => other.kind === "table" && !other.definition && !other.module && other.folded.startsWith(`${folded}_`),
    );

export function renameRelation(catalog: Catalog, relation: Relation, to: ast.Name, schema: string): void {
  const home = nameAt(to, schema);
  rewriteDependents(catalog, relation, undefined, to);
  const former = { schema: relation.schema, name: relation.name };
  referrersOf(catalog, relation)((key) => ({ ...key, table: to, schema: home }));
  if (relation.kind === "view" || relation.module)
    catalog.update(relation, { name: to.text, folded: to.folded, schema });
  else redefine(catalog, relation, { ...definitionOf(catalog, relation), name: { ...to, schema: home, name: to } });
  catalog.dialect.definitions.renamed?.(catalog, former, relation);
}

export function dropIndex(catalog: Catalog, index: Index): void {
  catalog.removeIndex(index);
  if (index.node.unique) redefine(catalog, index.table, definitionOf(catalog, index.table));
}

export function replaceIndex(catalog: Catalog, index: Index, changes: Partial<Index>): void {
  catalog.removeIndex(index);
  catalog.addIndex({ ...index, ...changes });
}

/** The index of a key has the key's name. Says whether there was one. */
export function renameIndex(catalog: Catalog, { name, schema }: ast.QualifiedName, to: ast.Name): boolean {
  const index = catalog.index(name.folded, schema?.folded);
  if (index) replaceIndex(catalog, index, { name: to.text, folded: to.folded });
  const isOwner = (relation: Relation): relation is Table =>
    relation.kind === "table" &&
    (schema?.folded ?? relation.schema) === relation.schema &&
    relation.keys.some((key) => key.name === name.text);
  const table = index ? undefined : catalog.relations().find(isOwner);
  if (table)
    redefine(
      catalog,
      table,
      mapConstraints(definitionOf(catalog, table), (own) => (own.name === name.text ? { ...own, name: to.text } : own)),
    );
  return !!(index ?? table);
}

export function comment(
  catalog: Catalog,
  relation: Relation,
  { column, text }: ast.Change & { does: "comment" },
): void {
  if (!column) return catalog.update(relation, { comment: text });
  if (relation.kind !== "table") return;
  const definition = definitionOf(catalog, relation);
  const columns = definition.columns.map((own) =>
    own.name.folded === column.folded ? { ...own, comment: text } : own,
  );
  redefine(catalog, relation, { ...definition, columns });
}
