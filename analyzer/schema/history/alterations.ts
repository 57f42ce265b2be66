import {
  type Catalog,
  constraintsOf,
  type DefinedColumn,
  type Relation,
  type Table,
  type TableDefinition,
  termName,
} from "../../catalog/index.js";
import { Reporter } from "../../diagnostics.js";
import { didYouMean, nearest } from "../../suggest.js";
import type * as ast from "../../syntax/index.js";
import { definitionOf, mentions, redefine, withColumnRenamed } from "../tables.js";
import { dropRelation, mapConstraints, referrersOf, replaceIndex } from "./relations.js";
import { reconsiderViews, rewriteDependents, viewsOn } from "./views.js";

type Alter = ast.Change & { readonly does: "alter" };

/** PostgreSQL does the parts of one statement in passes, so that a column can be dropped and added in any order. */
const passOf = ({ kind }: ast.Alteration): number => (kind.startsWith("drop") ? 0 : kind === "add-column" ? 1 : 2);

export function alter(catalog: Catalog, relation: Relation, { alterations, only }: Alter, reporter: Reporter): void {
  for (const own of alterations.toSorted((a, b) => passOf(a) - passOf(b))) {
    if (relation.kind === "view") {
      const shape = catalog.boundViews.get(relation);
      if (!shape || own.kind !== "rename-column") continue;
      const { text: name, folded } = own.to;
      const columns = shape.columns.map((column) =>
        column.folded === own.column.folded ? { ...column, name, folded, key: name } : column,
      );
      catalog.boundViews.set(relation, { ...shape, columns });
    } else if (own.kind === "link") {
      const other = catalog.declared(own.other.name.folded, own.other.schema?.folded);
      if (other?.kind !== "table" || other === relation) continue;
      if (own.otherIs === "parent") catalog.link(relation, other, own.linked);
      else catalog.link(other, relation, own.linked);
    } else if (!relation.module) {
      const children = only ? [] : catalog.childrenOf(relation);
      alterTable(catalog, relation, own, relation.open ? new Reporter() : reporter);
      for (const child of children) passDown(catalog, relation, child, own);
    }
  }
}

function passDown(catalog: Catalog, parent: Table, child: Table, change: ast.Alteration, depth = 0): void {
  // Without its parent's keys and checks, a child only promises less.
  if (change.kind.endsWith("constraint") || depth > 100) return;
  if (change.kind === "drop-column" && !parent.definition?.partitioned) {
    const isOwn = !child.definition?.columns.find(({ name }) => name.folded === change.column.folded)?.inherited;
    const isShared = catalog
      .parentsOf(child)
      .some(({ columns }) => columns.some(({ folded }) => folded === change.column.folded));
    if (isOwn || isShared) return;
  }
  const column: DefinedColumn | false = change.kind === "add-column" && {
    ...change.column,
    inherited: true,
    constraints: without(change.column, "unique", "primary-key"),
  };
  alterTable(catalog, child, column ? { kind: "add-column", column } : change, new Reporter());
  for (const next of catalog.childrenOf(child)) passDown(catalog, child, next, change, depth + 1);
}

const notNull = ({ start }: ast.Name): ast.Constraint => ({
  kind: "not-null",
  start,
  end: start,
  onConflict: undefined,
});

const without = (column: DefinedColumn, ...kinds: ast.Constraint["kind"][]): ast.Constraint[] =>
  column.constraints.filter(({ kind }) => !kinds.includes(kind));

function alterTable(catalog: Catalog, table: Table, change: ast.Alteration, reporter: Reporter): void {
  const definition = definitionOf(catalog, table);
  const find = (name: ast.Name): DefinedColumn | undefined =>
    definition.columns.find((own) => own.name.folded === name.folded);
  const subject = "column" in change && change.kind !== "add-column" ? change.column : undefined;
  const column = subject && find(subject);
  if (subject && !column) {
    if (change.kind === "drop-column" && change.ifExists) return;
    const guess = didYouMean(
      nearest(
        subject.text,
        table.columns.map(({ name }) => name),
      ),
    );
    return reporter.report(
      "unknown-column",
      subject,
      `There is no column "${subject.text}" in "${table.name}" at this point.${guess}`,
    );
  }
  const coming =
    change.kind === "add-column" ? change.column.name : change.kind === "rename-column" ? change.to : undefined;
  if (coming && find(coming) && find(coming) !== column) {
    if (change.kind === "add-column" && change.ifNotExists) return;
    return reporter.report("duplicate-name", coming, `"${table.name}" already has a column "${coming.text}".`);
  }
  const next = column
    ? withColumnChanged(catalog, table, column, change)
    : withPartChanged(catalog, table, definition, change);
  const { definitions } = catalog.dialect;
  const wasRequired = table.columns.filter(({ type }) => !type.nullable).map(({ folded }) => folded);
  redefine(catalog, table, definitions.bindTable?.(catalog, next, reporter, change) ?? next);
  if (table.columns.some(({ folded, type }) => type.nullable && wasRequired.includes(folded)))
    reconsiderViews(catalog, table);
}

function withColumnChanged(
  catalog: Catalog,
  table: Table,
  column: DefinedColumn,
  change: ast.Alteration,
): TableDefinition {
  const { name } = column;
  if (change.kind === "rename-column") return withRename(catalog, table, name.folded, change.to);
  if (change.kind === "drop-column") return withoutColumn(catalog, table, name.folded);
  const definition = definitionOf(catalog, table);
  const span = { start: name.start, end: name.start };
  let changes: Partial<DefinedColumn> = {};
  if (change.kind === "set-type")
    changes = { type: change.type, given: undefined, constraints: without(column, "collate") };
  else if (change.kind === "drop-expression") changes = { constraints: without(column, "generated") };
  else if (change.kind === "not-null")
    changes = { constraints: [...without(column, "not-null"), ...(change.required ? [notNull(name)] : [])] };
  else if (change.kind === "set-default") {
    const { expression } = change;
    changes = {
      constraints: [
        ...without(column, "default"),
        ...(expression ? [{ kind: "default", ...span, expression } as const] : []),
      ],
    };
  } else if (change.kind === "set-identity") {
    const { always } = change;
    // A column that was an identity stays NOT NULL.
    const wasOne = column.constraints.some(({ kind }) => kind === "identity");
    const kept =
      always === undefined ? (wasOne ? [notNull(name)] : []) : [{ kind: "identity", ...span, always } as const];
    changes = { constraints: [...without(column, "identity"), ...kept] };
  }
  return {
    ...definition,
    columns: definition.columns.map((own) => (own.name.folded === name.folded ? { ...own, ...changes } : own)),
  };
}

function withPartChanged(
  catalog: Catalog,
  table: Table,
  definition: TableDefinition,
  change: ast.Alteration,
): TableDefinition {
  switch (change.kind) {
    case "add-column":
      return { ...definition, columns: [...definition.columns, change.column] };
    case "add-constraint": {
      let { constraint } = change;
      const index =
        "index" in constraint && constraint.index ? catalog.index(constraint.index.folded, table.schema) : undefined;
      if (index && "index" in constraint) {
        catalog.removeIndex(index);
        constraint = { ...constraint, name: constraint.name ?? index.name, terms: index.node.terms };
      }
      return { ...definition, constraints: [...definition.constraints, constraint] };
    }
    case "rename-constraint":
      return mapConstraints(definition, (own) =>
        own.name === change.name.text ? { ...own, name: change.to.text } : own,
      );
    case "drop-constraint":
      return withoutConstraints(definition, ({ name }) => name === change.name.text);
    default:
      return definition;
  }
}

/** The columns of a primary key stay NOT NULL without it. */
function withoutConstraints(
  definition: TableDefinition,
  goes: (constraint: ast.Constraint) => boolean,
): TableDefinition {
  const keyed = constraintsOf(definition).flatMap(({ constraint, owner }) =>
    constraint.kind === "primary-key" && goes(constraint)
      ? owner
        ? [owner.name.folded]
        : constraint.terms.map(termName)
      : [],
  );
  const rest = mapConstraints(definition, (own) => (goes(own) ? undefined : own));
  const columns = rest.columns.map((own) =>
    keyed.includes(own.name.folded) ? { ...own, constraints: [...own.constraints, notNull(own.name)] } : own,
  );
  return { ...rest, columns };
}

const lists = (names: readonly ast.Name[], column: string): boolean => names.some(({ folded }) => folded === column);

/** What involves the column goes with it. */
function withoutColumn(catalog: Catalog, table: Table, column: string): TableDefinition {
  for (const view of viewsOn(catalog, table, column)) dropRelation(catalog, view);
  for (const index of catalog.indexesOf(table))
    if (mentions([index.node.terms, index.node.where], column)) catalog.removeIndex(index);
  const isKey = table.keys.some(({ terms }) => terms.some((term) => term.column?.folded === column));
  const isPrimary = table.keys.some(
    ({ primary, terms }) => primary && terms.some((term) => term.column?.folded === column),
  );
  if (isKey)
    referrersOf(
      catalog,
      table,
    )((key) => (lists(key.targets, column) || (key.targets.length === 0 && isPrimary) ? undefined : key));
  const definition = definitionOf(catalog, table);
  const columns = definition.columns.filter(
    ({ name, constraints }) =>
      name.folded !== column && !constraints.some((own) => own.kind === "generated" && mentions(own, column)),
  );
  return withoutConstraints({ ...definition, columns }, (own) =>
    own.kind === "foreign-key" ? lists(own.columns, column) : mentions(own, column),
  );
}

function withRename(catalog: Catalog, table: Table, from: string, to: ast.Name): TableDefinition {
  const renamed = (names: readonly ast.Name[]): ast.Name[] => names.map((name) => (name.folded === from ? to : name));
  rewriteDependents(catalog, table, from, to);
  for (const { uses } of catalog.boundViews.values())
    if (uses.get(table)?.delete(from)) uses.get(table)?.add(to.folded);
  for (const index of catalog.indexesOf(table))
    if (mentions(index.node, from)) replaceIndex(catalog, index, { node: withColumnRenamed(index.node, from, to) });
  if (table.keys.some(({ terms }) => terms.some((term) => term.column?.folded === from)))
    referrersOf(catalog, table)((key) => ({ ...key, targets: renamed(key.targets) }));
  const definition = mapConstraints(definitionOf(catalog, table), (own) =>
    own.kind === "foreign-key" ? { ...own, columns: renamed(own.columns) } : withColumnRenamed(own, from, to),
  );
  return {
    ...definition,
    columns: definition.columns.map((own) => (own.name.folded === from ? { ...own, name: to } : own)),
  };
}
