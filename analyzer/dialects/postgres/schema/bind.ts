import { type Catalog, constraintsOf, type DefinedColumn, type TableDefinition } from "../../../catalog/index.js";
import type { Reporter } from "../../../diagnostics.js";
import { definitionOf, mapTree, nameAt } from "../../../schema/tables.js";
import { didYouMean, nearest } from "../../../suggest.js";
import type * as ast from "../../../syntax/index.js";
import { quoteName } from "../syntax/keywords.js";
import { namespaceName } from "../syntax/names.js";
import { checkTypeName } from "../types/expressions.js";
import { baseType, fieldsOf, findType } from "../types/named-types.js";
import { freeName, labelsOf } from "./names.js";

/** Where something is made whose name has no namespace. */
export const homeOf = (catalog: Catalog): string => catalog.path?.find((schema) => schema !== "temp") ?? "main";

export function bind<Node extends ast.Create>(catalog: Catalog, written: Node, reporter: Reporter): Node {
  const node: ast.Create = written;
  const owner =
    node.kind === "create-index" ? catalog.declared(node.table.folded, node.name.schema?.folded) : undefined;
  const home = node.temporary ? "temp" : (node.name.schema?.folded ?? owner?.schema ?? homeOf(catalog));
  const isTaken = (name: string): boolean => !!(catalog.index(name, home) ?? catalog.declared(name, home));
  const isUnnamed = node.kind === "create-index" && !node.name.name.text;
  const name = isUnnamed
    ? nameAt(node.name, freeName(node.table.text, labelsOf(node.terms), "idx", isTaken))
    : node.name.name;
  const schema =
    node.name.schema ??
    (owner || node.kind !== "create-index" ? nameAt(node.name, namespaceName(home), home) : undefined);
  const named = { ...written, name: { ...node.name, schema, name } };
  if (named.kind !== "create-table") return named;
  const table = withoutRepeatedKeys(named);
  // What it takes over from another table has its type already.
  const isOwn = (column: DefinedColumn): boolean => table.columns.includes(column);
  return completed(catalog, withModels(catalog, table, reporter), isOwn) as ast.Create as Node;
}

export function bindTable(
  catalog: Catalog,
  definition: TableDefinition,
  reporter: Reporter,
  change: ast.Alteration,
): TableDefinition {
  if (change.kind === "add-column") checkTypeName(catalog, reporter, change.column.name, change.column.type);
  if (change.kind === "set-type") checkTypeName(catalog, reporter, change.column, change.type);
  if (change.kind === "add-column" || change.kind === "set-type") {
    const { folded } = change.kind === "add-column" ? change.column.name : change.column;
    return completed(catalog, definition, (column) => column.name.folded === folded);
  }
  return change.kind === "add-constraint" || change.kind === "not-null"
    ? completed(catalog, definition, () => false)
    : definition;
}

/** Names its constraints, and fixes what its foreign keys and the types of its new columns mean. */
function completed(
  catalog: Catalog,
  definition: TableDefinition,
  isNew: (column: DefinedColumn) => boolean,
): TableDefinition {
  const table = definition.name.name.text;
  const taken = new Set(constraintsOf(definition).flatMap(({ constraint }) => constraint.name ?? []));
  const home = definition.name.schema?.folded;
  const nameFor = (columns: readonly string[], label: string): string => {
    const name = freeName(table, columns, label, (own) => taken.has(own) || !!catalog.index(own, home));
    taken.add(name);
    return name;
  };
  const complete = (own: ast.Constraint, owner?: ast.Name): ast.Constraint => {
    if (own.kind === "foreign-key" && !own.schema) {
      const schema = (own.table.text === table ? home : catalog.declared(own.table.folded)?.schema) ?? homeOf(catalog);
      return complete({ ...own, schema: nameAt(own.table, namespaceName(schema), schema) }, owner);
    }
    if (own.name !== undefined) return own;
    const first = owner ? [owner.text] : [];
    if (own.kind === "primary-key") return { ...own, name: nameFor([], "pkey") };
    if (own.kind === "unique") return { ...own, name: nameFor([...first, ...labelsOf(own.terms)], "key") };
    if (own.kind === "foreign-key")
      return { ...own, name: nameFor([...first, ...own.columns.map(({ text }) => text)], "fkey") };
    return own;
  };
  const required = definition.constraints.filter((own) => own.kind === "not-null");
  const columns = definition.columns.map((column) => {
    const added = required.filter((own) => own.column?.folded === column.name.folded);
    const constraints = [...column.constraints, ...added].map((own) => complete(own, column.name));
    return { ...column, constraints, type: (isNew(column) && findType(catalog, column.type)) || column.type };
  });
  return {
    ...definition,
    columns,
    constraints: definition.constraints.flatMap((own) => (own.kind === "not-null" ? [] : complete(own))),
  };
}

/** What a new table takes over besides the columns and their NOT NULL, by the word of LIKE that asks for it. */
const COPIED: Partial<Record<ast.Constraint["kind"], string>> = {
  ...{ default: "defaults", identity: "identity", generated: "generated", "primary-key": "indexes", unique: "indexes" },
};

function copiedFrom(
  catalog: Catalog,
  model: ast.TableModel,
  reporter: Reporter,
): Pick<TableDefinition, "columns" | "constraints"> {
  const { how, name, including } = model;
  const span = { start: name.start, end: name.start };
  const relation = how === "type" ? undefined : catalog.relation(name.name.folded, name.schema?.folded);
  if (!relation) {
    const written = [name.schema?.text, name.name.text]
      .flatMap((part) => (part === undefined ? [] : quoteName(part)))
      .join(".");
    const fields = fieldsOf(catalog, baseType(catalog, written));
    const guess = didYouMean(nearest(name.name.text, catalog.relationNames()));
    if (!fields)
      reporter.report("unknown-table", name, `There is no table or composite type "${name.name.text}".${guess}`);
    return {
      columns: (fields ?? []).map((field) => ({
        ...span,
        name: nameAt(span, field.name),
        type: field.type,
        constraints: [],
      })),
      constraints: [],
    };
  }
  const takes = ({ kind }: ast.Constraint): boolean => {
    const word = COPIED[kind];
    if (!word) return kind === "collate";
    return how === "like" ? !!including?.has(word) : how === "partition" || word === "defaults" || word === "generated";
  };
  // Its parts stand in another statement, whose places mean nothing here.
  const moved = <T>(tree: T): T =>
    mapTree(tree, (own) => ("start" in own ? { ...moveParts(own), ...span } : undefined));
  const moveParts = (own: object): object =>
    Object.fromEntries(Object.entries(own).map(([key, value]) => [key, moved(value)]));
  const copies = (list: readonly ast.Constraint[]): ast.Constraint[] =>
    list.filter(takes).map((own) => ({ ...moved(own), name: undefined }));
  const definition = definitionOf(catalog, relation);
  const columns = definition.columns.map((column, at): DefinedColumn => {
    const isRequired = relation.kind === "table" && !relation.columns[at]?.type.nullable;
    const notNull = isRequired ? [{ kind: "not-null", ...span, onConflict: undefined } as const] : [];
    return {
      ...column,
      ...span,
      name: nameAt(span, column.name.text),
      inherited: how !== "like",
      constraints: [...notNull, ...copies(column.constraints)],
    };
  });
  return { columns, constraints: copies(definition.constraints) };
}

/** Spells out the columns that come from a parent, a type or LIKE. One that comes twice is one column. */
function withModels(catalog: Catalog, node: ast.CreateTable, reporter: Reporter): TableDefinition {
  const { models = [] } = node;
  if (models.length === 0) return node;
  const copies = models.map((model) => ({ ...model, ...copiedFrom(catalog, model, reporter) }));
  const at = (place: number | undefined): DefinedColumn[] =>
    copies.flatMap((own) => (own.place === place ? own.columns : []));
  const own = [...node.columns.flatMap((column, place) => [...at(place), column]), ...at(node.columns.length)];
  const inherited = new Map<string, DefinedColumn>();
  const merge = (column: DefinedColumn): boolean => {
    const first = inherited.get(column.name.folded);
    if (first)
      inherited.set(column.name.folded, {
        ...first,
        inherited: !!column.inherited,
        constraints: [...first.constraints, ...column.constraints],
      });
    return !!first;
  };
  for (const column of at(undefined)) if (!merge(column)) inherited.set(column.name.folded, column);
  const added = own.filter((column) => !merge(column));
  return {
    ...node,
    columns: [...inherited.values(), ...added],
    constraints: [...copies.flatMap(({ constraints }) => constraints), ...node.constraints],
  };
}

/** The server makes one index of the keys that a new table has on the same columns. It takes the first name given. */
function withoutRepeatedKeys(node: ast.CreateTable): ast.CreateTable {
  const keys = constraintsOf(node).flatMap(({ constraint, owner }) =>
    constraint.kind === "unique" || constraint.kind === "primary-key"
      ? { constraint, on: owner ? owner.name.text : labelsOf(constraint.terms).join("\0") }
      : [],
  );
  if (new Set(keys.map(({ on }) => on)).size === keys.length) return node;
  const kept = (own: ast.Constraint): ast.Constraint[] => {
    const on = keys.find(({ constraint }) => constraint === own)?.on;
    const same = keys.flatMap((key) => (key.on === on ? key.constraint : []));
    const first = same.find(({ kind }) => kind === "primary-key") ?? same[0] ?? own;
    return own === first ? [{ ...own, name: own.name ?? same.find(({ name }) => name !== undefined)?.name }] : [];
  };
  const columns = node.columns.map((column) => ({ ...column, constraints: column.constraints.flatMap(kept) }));
  return { ...node, columns, constraints: node.constraints.flatMap(kept) };
}
