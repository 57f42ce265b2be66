import * as model from "../catalog/index.js";
import * as ast from "../syntax/index.js";
import { UNKNOWN, withNull } from "../value-type.js";

/** The key that a unique index makes. */
export const keyOf = ({ terms, where }: ast.CreateIndex, { columns }: model.Table): model.UniqueKey => ({
  primary: false,
  terms: terms.map((term) => model.keyTerm(term, columns)),
  where: where && ast.canonical(where),
  replaces: false,
});

export function tableOf(
  catalog: model.Catalog,
  definition: model.TableDefinition,
  declared?: model.SchemaSource["columns"],
): model.Table {
  const table = catalog.dialect.definitions.tableFrom(catalog, definition, declared);
  // In place, since its keys hold the same objects.
  table.columns.forEach((column, at) => {
    const { given, comment } = definition.columns[at] ?? {};
    if (comment !== undefined) Object.assign(column, { comment });
    if (given) Object.assign(column, { type: given === UNKNOWN ? given : withNull(given, column.type.nullable) });
    if (given === UNKNOWN) Object.assign(column, { required: false });
  });
  return { ...table, definition };
}

/** Gives a table another definition. */
export function redefine(catalog: model.Catalog, table: model.Table, definition: model.TableDefinition): void {
  const fresh = tableOf(catalog, definition);
  for (const { node } of catalog.indexesOf(table)) if (node.unique) fresh.keys.push(keyOf(node, fresh));
  catalog.update(table, fresh);
}

export const nameAt = ({ start }: { start: number }, text: string, folded = text): ast.Name => ({
  start,
  end: start,
  text,
  folded,
  quote: "",
});

/** One that was made from a query is given a definition without constraints. */
export function definitionOf(catalog: model.Catalog, relation: model.Relation): model.TableDefinition {
  if (relation.kind === "table" && relation.definition) return relation.definition;
  const span = { start: 0, end: 0 };
  const columns = relation.kind === "table" ? relation.columns : (catalog.shapeOf(relation)?.columns ?? []);
  return {
    ...{ kind: "create-table", ...span, temporary: relation.schema === "temp", ifNotExists: false },
    name: { ...span, schema: nameAt(span, relation.schema), name: nameAt(span, relation.name, relation.folded) },
    columns: columns.map(({ name, folded, type }) => ({
      ...{ ...span, name: nameAt(span, name, folded), type: type.sqlType ?? "", constraints: [] },
      given: type.sqlType ? undefined : type,
    })),
    ...{ constraints: [], select: undefined, strict: false, withoutRowid: false },
  };
}

/** A copy of a tree, in which `replace` may put another object in the place of any. */
export function mapTree<T>(tree: T, replace: (node: object) => object | undefined): T {
  if (typeof tree !== "object" || tree === null || tree instanceof Set) return tree;
  if (Array.isArray(tree)) return tree.map((item: unknown) => mapTree(item, replace)) as T;
  return (replace(tree) ??
    Object.fromEntries(Object.entries(tree).map(([key, value]) => [key, mapTree(value, replace)]))) as T;
}

const isReference = (node: object): node is ast.ColumnReference =>
  "kind" in node && node.kind === "column" && "table" in node;

/** For trees that see one table's row. */
export const withColumnRenamed = <T>(tree: T, from: string, to: ast.Name): T =>
  mapTree(tree, (node) => (isReference(node) && node.name.folded === from ? { ...node, name: to } : undefined));

export function mentions(tree: unknown, column: string): boolean {
  if (typeof tree !== "object" || tree === null) return false;
  return isReference(tree) ? tree.name.folded === column : Object.values(tree).some((part) => mentions(part, column));
}
