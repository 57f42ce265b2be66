import {
  type Catalog,
  type Relation,
  type TypedColumn,
  typeFromDeclaration,
  type View,
  type ViewShape,
} from "../catalog/index.js";
import { counted, isError, Reporter } from "../diagnostics.js";
import { checkQuery } from "../query.js";
import { Resolution, shapeFromNames } from "../resolve/index.js";
import type * as ast from "../syntax/index.js";

/** Works out a view's columns, once for each catalog. */
export function analyzeView(catalog: Catalog, view: View): ViewShape {
  const reporter = new Reporter();
  const shape = checkView(catalog, view.script.sql, view.node, reporter);
  const damage = view.script.damaged.has(view.node) ? "It has a syntax error." : undefined;
  const columns = shape.columns.map((column, index) => {
    const known = view.declared?.[index];
    if (!known) return column;
    const { nullable, sqlType } = column.type;
    const type = typeFromDeclaration(view.name, column.name, known, nullable);
    return { ...column, key: known.key, type: sqlType === undefined ? type : { ...type, sqlType } };
  });
  return { ...shape, columns, problem: damage ?? reporter.diagnostics.find(isError)?.message };
}

/** The database in which an object's own SQL finds its tables. A temporary one may use any. */
export function homeOf(node: ast.Create): string | undefined {
  return node.temporary ? undefined : (node.name.schema?.folded ?? "main");
}

/** Checks the query of a view, or of CREATE TABLE … AS. */
export function checkView(
  catalog: Catalog,
  sql: string,
  node: ast.CreateView | ast.CreateTable,
  reporter: Reporter,
): Omit<ViewShape, "problem"> {
  const isView = node.kind === "create-view";
  const r = new Resolution(catalog, sql, reporter, { schema: isView && !catalog.path ? homeOf(node) : undefined });
  const { output, types } = checkQuery(r, node.select!);
  const results = output?.results ?? [];
  const given = isView ? node.columns : node.names;
  if (
    given &&
    output?.complete &&
    (r.rules.takesFewerValues ? given.length > results.length : given.length !== results.length)
  ) {
    const message = `"${node.name.name.text}" names ${counted(given.length, "column")}, but its query has ${results.length}.`;
    reporter.report("value-count", node.name, message);
  }
  if (isView) refuseParameters(r, "A view");
  // Unlike a subquery, a view spells a column's name as its table does.
  const names = r.rules.distinctNames(
    results.map(({ item, column, innerName }) =>
      item?.kind === "expression" && !item.alias && column ? column.name : innerName,
    ),
  );
  const own = names.map((name, index) => ({ name, folded: r.rules.fold(name), key: results[index]!.key }));
  const shape = given ? shapeFromNames(r, given, r.rules.takesFewerValues ? own : []) : own;
  shape.forEach(({ folded, name }, index) => {
    if (shape.findIndex((other) => other.folded === folded) < index)
      reporter.report("duplicate-name", node.name, `"${node.name.name.text}" has two columns called "${name}".`);
  });
  const columns: TypedColumn[] = shape
    .slice(0, types.length)
    .map((column, index) => ({ ...column, type: types[index]! }));
  return {
    columns,
    reads: r.reads,
    uses: usesOf(r),
    sources: results.map(({ column }) => column?.name),
    volatile: r.volatileCalls > 0,
  };
}

function usesOf({ sources }: Resolution): ViewShape["uses"] {
  const uses = new Map<Relation, Set<string>>();
  for (const { origin, columns } of sources) {
    if (origin.kind !== "table" && origin.kind !== "view") continue;
    const [relation, own] =
      origin.kind === "table" ? [origin.table, origin.table.columns] : [origin.view, origin.columns];
    uses.set(
      relation,
      new Set([...(uses.get(relation) ?? []), ...[...columns.keys()].flatMap((at) => own[at]?.folded ?? [])]),
    );
  }
  return uses;
}

export function refuseParameters(r: Resolution, what: string): void {
  // SQLite sees these as it parses, in a body that it does not otherwise read.
  const { unchecked } = r.reporter;
  r.reporter.unchecked = 0;
  for (const parameter of r.parameters)
    r.reporter.report("invalid-definition", parameter, `${what} cannot have parameters.`);
  r.reporter.unchecked = unchecked;
}
