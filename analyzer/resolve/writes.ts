import type { Relation } from "../catalog/index.js";
import { counted } from "../diagnostics.js";
import * as ast from "../syntax/index.js";
import { columnAt, columnNamed, reportMissingColumn, rowidOf, sourcesIn } from "./columns.js";
import { declareCtes, resolveUnusedCtes } from "./common-tables.js";
import { canConflict } from "./conflicts.js";
import { resolveExpression, resolveScalar } from "./expressions.js";
import { buildFrom, joinNodes, setRoot } from "./joins.js";
import {
  type CteScope,
  declarationOf,
  type RowNode,
  type Scope,
  type Source,
  type SourceColumn,
  type WriteInfo,
} from "./model.js";
import { newScope, type Resolution } from "./resolution.js";
import { resolveResults } from "./results.js";
import { resolveLimit, resolveSelect } from "./select.js";
import { checkModifiers, type Contents, contentsOf, findRelation, newSource, readRelation } from "./sources.js";

/** Resolves an INSERT, UPDATE or DELETE. `outer` holds a trigger's `new` and `old`, and `within` the tables that a write in a WITH sees. */
export function resolveWrite(r: Resolution, node: ast.Write, outer: Scope | undefined, within?: CteScope): WriteInfo {
  const ctes = declareCtes(r, node.with, within, outer);
  const { target } = node;
  const relation = findRelation(r, target.table);
  const scans = node.kind !== "insert" || node.upserts.some((upsert) => upsert.assignments.length > 0);
  const contents = (scans ? readRelation : contentsOf)(r, relation, target.table);
  checkModifiers(r, target, contents.origin);

  const scope = newScope(outer, ctes, "FROM");
  const source = newSource(r, scope, (target.alias ?? target.table.name).text, target, contents);
  scope.sources.push(source);
  const inserted = node.kind === "insert" ? insertedColumns(r, node, source) : [];
  const info: WriteInfo = {
    node,
    scope,
    source,
    relation,
    inserted,
    assigned: new Map(),
    returning: undefined,
    actions: [],
  };
  r.writes.push(info);

  if (node.kind === "insert") resolveInsert(r, node, info, inserted, contents);
  else resolveFiltered(r, node, info);
  const merge = node.kind === "update" ? node.merge : undefined;
  if (merge) r.rules.resolveMerge?.(r, merge, info);
  if (relation && node.kind !== "delete" && node.given) resolveGiven(r, node.given, info, relation);
  if (relation && !merge) r.rules.checkWritable(r, info, relation);
  if (node.returning.length > 0) {
    info.returning = r.rules.returningScope(r, info, contents);
    resolveResults(r, node.returning, info.returning, !within);
  }
  resolveUnusedCtes(r, node.with, ctes, outer);
  return info;
}

/** A hole that holds rows or changes may write any column. */
function resolveGiven(
  r: Resolution,
  hole: ast.Parameter,
  { node, source, assigned }: WriteInfo,
  relation: Relation,
): void {
  if (relation.kind !== "table" || !relation.columns.some((column) => column.declared)) {
    const message = `A hole here needs a table that table() declares, and "${relation.name}" is not one. List its columns.`;
    return r.reporter.report("invalid-hole", hole, message);
  }
  if (node.kind === "update")
    assigned.set({ start: hole.start, end: hole.end, columns: [], value: hole }, writableColumns(source));
}

export function checkWritable(r: Resolution, { node, assigned }: WriteInfo, relation: Relation): void {
  const refuse = (reason: string): void =>
    r.reporter.report("not-writable", node.target.table, `"${relation.name}" ${reason}.`);
  const upserts = node.kind === "insert" && node.upserts.length > 0;
  if (relation.kind === "view") {
    const changed = new Set([...assigned.values()].flat().map((column) => column?.folded));
    const handled = r.catalog.triggers.some(
      ({ target, node: { event, columns } }) =>
        target === relation &&
        event === node.kind &&
        (columns.length === 0 || columns.some(({ folded }) => changed.has(folded))),
    );
    if (!handled) refuse(`is a view, and has no INSTEAD OF ${node.kind.toUpperCase()} trigger for this`);
    else if (upserts) refuse("is a view, so it takes no ON CONFLICT");
  } else if (relation.readOnly) {
    refuse("is read-only");
  } else if (relation.module && (upserts || (node.kind !== "insert" && node.returning.length > 0))) {
    refuse(`is a virtual table, so this takes no ${upserts ? "ON CONFLICT" : "RETURNING"}`);
  }
}

function writtenColumn(r: Resolution, name: ast.Name, source: Source): SourceColumn | undefined {
  r.trace?.see(r, { role: "column", name, sides: [[source]] });
  const column = columnNamed(source, name.folded) ?? rowidOf(source, name.folded);
  if (!column && !source.open) reportMissingColumn(r, name, [source]);
  if (column && declarationOf(column)?.generated && !r.rules.defaultIsValue) {
    r.reporter.report("not-writable", name, `"${column.name}" is a generated column, so it cannot be written.`);
  }
  return column;
}

function insertedColumns(r: Resolution, node: ast.Insert, source: Source): (SourceColumn | undefined)[] {
  if (node.columns) return node.columns.map((name) => writtenColumn(r, name, source));
  const [arm] = node.source?.arms ?? [];
  const first = arm?.kind === "values" ? (arm.rows[0]?.items ?? []) : [];
  // A generated column has its place among the values if they give it DEFAULT.
  const isSpelt = first.some(
    (e, at) => e.kind === "special" && e.form === "default" && declarationOf(columnAt(source, at))?.generated,
  );
  return (node.source ?? node.given) ? writableColumns(source, isSpelt) : [];
}

function writableColumns(source: Source, withGenerated = false): SourceColumn[] {
  const all = source.shape.map((_, index) => columnAt(source, index));
  return all.filter((column) => !column.hidden && (withGenerated || !declarationOf(column)?.generated));
}

function resolveInsert(
  r: Resolution,
  node: ast.Insert,
  info: WriteInfo,
  inserted: unknown[],
  contents: Contents,
): void {
  const { scope, source } = info;
  setRoot(scope, source, undefined);
  for (const element of node.elements ?? []) resolveScalar(r, element, scope);
  if (node.source) resolveSelect(r, node.source, scope.parent, scope.ctes);
  const width = node.source ? r.widthOf(node.source) : 0;
  if (r.rules.takesFewerValues && !node.columns && width > 0) inserted.splice(width);
  if (
    width !== inserted.length &&
    !node.given &&
    !copiesTwin(r, node, source) &&
    (width > 0 || !node.source) &&
    (node.columns || !source.open)
  ) {
    const first = node.source?.arms[0];
    const wanted = counted(inserted.length, "column");
    const message = `${counted(width, "value")} for ${node.columns ? wanted : `the ${wanted} of "${source.label}"`}.`;
    r.reporter.report("value-count", first?.kind === "values" ? first.rows[0]! : (first ?? node.target), message);
  }
  if (node.source) checkPlainValues(r, node.source);
  checkDefaults(r, info);
  for (const upsert of node.upserts) {
    scope.clause = "WHERE";
    scope.pseudo.length = 0;
    const errors = r.reporter.diagnostics.length;
    for (const term of upsert.target) resolveScalar(r, term.expression, scope);
    resolveScalar(r, upsert.targetWhere, scope);
    if (source.origin.kind === "table" && r.reporter.diagnostics.length === errors)
      r.rules.checkConflictTarget(r, upsert, source.origin.table);
    scope.pseudo.push(newSource(r, scope, "excluded", undefined, contents));
    // SQLite compiles DO UPDATE only for a conflict that can happen.
    r.unchecked(!canConflict(info), () => {
      resolveAssignments(r, upsert.assignments, info);
      scope.clause = "WHERE";
      resolveScalar(r, upsert.where, scope);
    });
  }
}

/** SQLite copies whole rows between tables of one layout, generated columns and all. A template's star is spelt out. */
function copiesTwin(r: Resolution, { columns, source }: ast.Insert, target: Source): boolean {
  const [arm, other] = source?.arms ?? [];
  if (r.options.holeTable || columns || other || arm?.kind !== "core" || arm.where || arm.results[0]?.kind !== "star")
    return false;
  const { results, sources } = r.scopes.get(arm)!;
  const generated = (from: Source): string =>
    from.shape.map((_, index) => declarationOf(columnAt(from, index))?.generated).join();
  return (
    sources.length === 1 &&
    sources[0]!.shape !== target.shape &&
    results.length === target.shape.length &&
    generated(sources[0]!) === generated(target)
  );
}

/** One row of VALUES is a plain list of expressions to SQLite, not a query that could aggregate. */
function checkPlainValues(r: Resolution, select: ast.Select): void {
  const [arm, other] = select.arms;
  if (other || arm?.kind !== "values" || arm.rows.length > 1) return;
  const scope = r.scopes.get(arm)!;
  for (const call of scope.aggregates)
    r.reporter.report("aggregate-misuse", call, `The aggregate ${call.name.text}() cannot be used in VALUES.`);
  if (scope.windowCalls > 0)
    r.reporter.report("window-misuse", arm.rows[0]!, "A window function cannot be used in VALUES.");
}

/** SQLite looks up the functions in a default only when an INSERT needs it. */
function checkDefaults(r: Resolution, { node, relation, inserted }: WriteInfo): void {
  const unknownIn = (e: ast.Expression): string[] =>
    e.kind === "call" && r.catalog.overloads(e.name.folded).length === 0
      ? [e.name.text]
      : ast.operandsOf(e).flatMap(unknownIn);
  for (const column of relation?.kind === "table" ? relation.columns : []) {
    const [name] = column.fallback ? unknownIn(column.fallback) : [];
    if (name === undefined || inserted.some((given) => given && declarationOf(given) === column)) continue;
    r.reporter.report(
      "broken-object",
      node.target.table,
      `The default of "${column.name}" calls ${name}(), which does not exist.`,
    );
  }
}

/** Whether no parentheses stand around its column. */
export const setsOneColumn = ({ start, columns }: ast.Assignment): boolean => start === columns[0]?.start;

function resolveAssignments(r: Resolution, assignments: readonly ast.Assignment[], info: WriteInfo): void {
  // With a FROM, SQLite computes the new values as the result of a SELECT.
  info.scope.clause = info.node.kind === "update" && info.node.from ? "the result" : "SET";
  for (const assignment of assignments) {
    const { columns, value } = assignment;
    info.assigned.set(
      assignment,
      columns.map((name) => writtenColumn(r, name, info.source)),
    );
    resolveScalar(r, assignment.element, info.scope);
    const width = resolveExpression(r, value, info.scope);
    const isWhole = r.rules.rowsAreValues && setsOneColumn(assignment) && ast.withoutGroups(value).kind === "row";
    if (width === 0 || width === columns.length || isWhole) continue;
    r.reporter.report("value-count", value, `${counted(width, "value")} for ${counted(columns.length, "column")}.`);
  }
}

function resolveFiltered(r: Resolution, node: ast.Update | ast.Delete, info: WriteInfo): void {
  const { scope, source } = info;
  let tree: RowNode = source;
  const { from } = node;
  if (from) {
    const joined = buildFrom(r, from, scope);
    const right: RowNode =
      joined.kind === "join" ? { kind: "group", inner: joined, alias: undefined, parent: undefined } : joined;
    if (right !== joined && right.kind === "group") joined.parent = right;
    const join = { start: from.start, end: from.end, item: from.first, on: undefined, using: undefined };
    tree = joinNodes(source, right, { ...join, type: "INNER", natural: false });
    const twin = sourcesIn(joined).find(
      ({ folded, origin }) => folded === source.folded && origin.kind === "table" && origin.table === info.relation,
    );
    // To SQLite, an alias differs from no alias even if it is the table's name.
    if (twin && !twin.item?.alias === !node.target.alias) {
      r.reporter.report(
        "invalid-join",
        twin.item!,
        `"${source.label}" is the table being updated. To join it to itself, give it an alias of its own.`,
      );
    }
  }
  setRoot(scope, tree, node.where);
  r.rules.resolveJoinConditions(r, scope);
  if (node.kind === "update") resolveAssignments(r, node.assignments, info);
  scope.clause = "WHERE";
  resolveScalar(r, node.where, scope);
  scope.clause = "ORDER BY";
  for (const term of node.orderBy) resolveScalar(r, term.expression, scope);
  resolveLimit(r, node.limit, scope.ctes);
}

/** RETURNING sees the target alone, and by its own name even if it has an alias. */
export function returningScope(r: Resolution, { node, scope: { ctes } }: WriteInfo, contents: Contents): Scope {
  const scope = newScope(undefined, ctes, "RETURNING");
  const source = newSource(r, scope, node.target.table.name.text, undefined, contents);
  scope.sources.push(source);
  setRoot(scope, source, undefined);
  for (const item of node.returning) {
    if (item.kind === "star" && item.table)
      r.reporter.report("syntax", item, "RETURNING takes * without a table's name.");
  }
  return scope;
}
