import type { Column, Table } from "../../../catalog/index.js";
import type { Span } from "../../../diagnostics.js";
import { reportAmbiguous } from "../../../resolve/columns.js";
import * as resolve from "../../../resolve/index.js";
import * as ast from "../../../syntax/index.js";
import type { Typing } from "../../../types/index.js";
import { objectsOf } from "../objects.js";
import { checkAssignable, checkStored } from "../types/coerce.js";
import { within } from "./grouping.js";
import { checkTables } from "./queries.js";

export const isDefault = (e: ast.Expression): boolean => e.kind === "special" && e.form === "default";

export function checkWrite(t: Typing, info: resolve.WriteInfo): void {
  const { node, scope, assigned } = info;
  const { reporter } = t.r;
  const upsert = node.kind === "insert" ? node.upserts[0] : undefined;
  const merge = node.kind === "update" ? node.merge : undefined;
  checkTables(t, scope, [
    upsert?.where,
    upsert?.targetWhere,
    merge?.on,
    ...(merge?.clauses.map(({ condition }) => condition) ?? []),
  ]);
  const from = node.kind === "insert" ? undefined : node.from;
  for (const [reference, binding] of from ? t.r.bindings : [])
    if (from && binding.kind === "column" && binding.source === info.source && within(from, reference))
      reporter.report(
        "invalid-join",
        reference,
        `On PostgreSQL, the other tables cannot use "${info.source.label}". Put that in WHERE.`,
      );
  if (node.when === "both") checkMatched(t.r, info);
  const row =
    t.r.used.find(({ source }) => info.returning?.pseudo.includes(source))?.source ??
    [...t.r.rowReferences.values()].find((source) => info.returning?.pseudo.includes(source));
  const starred = info.returning?.results.some(
    ({ column }) => column?.kind === "column" && info.returning?.pseudo.includes(column.source),
  );
  if (row ?? starred)
    t.r.catalog.target.requireVersion(reporter, node.returning[0] ?? node, "old or new in RETURNING", "18");
  const elements = node.kind === "insert" ? (node.elements ?? []) : [];
  for (const call of scope.aggregates)
    reporter.report("aggregate-misuse", call, `The aggregate ${call.name.text}() cannot be used in SET.`);
  for (const names of [
    node.kind === "insert" ? (node.columns ?? []).filter((_, at) => !elements[at]) : [],
    [...assigned.keys()].flatMap(({ columns, element }) => (element ? [] : columns)),
  ]) {
    const twice = names.find((name, index) => names.findIndex(({ text }) => text === name.text) < index);
    if (twice) reporter.report("duplicate-name", twice, `PostgreSQL takes only one value for "${twice.text}".`);
  }
  for (const [{ element, value }, columns] of assigned) {
    if (element) checkStored(t, value, t.expressions.get(element)!);
    const e = ast.withoutGroups(value);
    if (e.kind === "subquery" && columns.length > 1) checkQueryFits(t, e.select, columns);
  }
  if (node.kind === "insert" && node.source)
    checkQueryFits(
      t,
      node.source,
      info.inserted.map((column, at) => (elements[at] ? undefined : column)),
    );
  const [arm] = node.kind === "insert" ? (node.source?.arms ?? []) : [];
  for (const { items } of arm?.kind === "values" ? arm.rows : [])
    elements.forEach((element, at) => {
      const [value, wanted] = [items[at], element && t.expressions.get(element)];
      if (value && wanted) checkStored(t, value, wanted);
    });
  if (upsert) checkUpsert(t.r, info, upsert);
  if (node.kind !== "delete" && node.given && t.r.ctes.some(({ write }) => write))
    reporter.report(
      "invalid-hole",
      node.given,
      "Beside a WITH that changes data, list the columns and give each value a hole.",
    );
}

/** The values of a MERGE's update see the target and the source side by side. */
function checkMatched(r: resolve.Resolution, { source, scope, assigned }: resolve.WriteInfo): void {
  for (const [reference, binding] of r.bindings) {
    if (reference.table || binding.kind !== "column" || binding.source !== source) continue;
    const [other] = resolve.candidatesIn(scope.parent?.root.inner, binding.folded);
    if (other && [...assigned.keys()].some(({ value }) => within(value, reference)))
      reportAmbiguous(r, reference, [binding, other]);
  }
}

/** For the columns of a query that are no expression of their own, as those of a star or a UNION. */
function checkQueryFits(t: Typing, select: ast.Select, columns: resolve.WriteInfo["inserted"]): void {
  const results = t.r.resultsOf(select);
  t.selects.get(select)?.columns.forEach(({ sqlType }, index) => {
    const [column, { expression, item } = {}] = [columns[index], results[index]];
    if (!column || !sqlType) return;
    if (expression && select.arms.length === 1) checkStored(t, expression, t.declared(column));
    else checkAssignable(t, item ?? select, sqlType, t.declared(column));
    checkOwned(t, column, expression ?? item ?? select);
  });
}

const hasArbiter = ({ keys, definition }: Table, name: string): boolean =>
  keys.some((key) => key.name === name) ||
  !!definition?.constraints.some((own) => own.kind === "exclusion" && (own.name ?? name) === name);

function checkUpsert(
  r: resolve.Resolution,
  { source, scope, relation }: resolve.WriteInfo,
  { constraint, assignments, where }: ast.Upsert,
): void {
  if (constraint && relation?.kind === "table" && !relation.open && !hasArbiter(relation, constraint.text))
    r.reporter.report(
      "conflict-target",
      constraint,
      `"${relation.name}" has no primary or unique key called "${constraint.text}".`,
    );
  const spans = [...assignments.map(({ value }) => value), ...(where ? [where] : [])];
  // Here the server sees "excluded" as one more table, which has all the same columns.
  for (const [reference, binding] of r.bindings) {
    if (
      !reference.table &&
      binding.kind === "column" &&
      binding.source === source &&
      spans.some((span) => within(span, reference))
    )
      reportAmbiguous(r, reference, [binding, resolve.columnAt(scope.pseudo[0]!, binding.index)]);
  }
}

export function checkStores(t: Typing): void {
  for (const { column, value } of t.stores) {
    checkStored(t, value, t.declared(column));
    if (!isDefault(value)) checkOwned(t, column, value);
  }
}

/** The table's column behind one of a view that no trigger writes for. */
function baseOf(
  { catalog }: resolve.Resolution,
  { source: { origin }, index }: resolve.SourceColumn,
): Column | undefined {
  const shape =
    origin.kind === "view" && !objectsOf(catalog).insteadOf.has(origin.view) ? catalog.shapeOf(origin.view) : undefined;
  const [base] = shape?.uses.keys() ?? [];
  return base?.kind === "table" ? base.columns.find(({ name }) => name === shape?.sources[index]) : undefined;
}

/** Refuses a value for a column that only the server fills. */
function checkOwned({ r }: Typing, column: resolve.SourceColumn, value: Span): void {
  const { generated, alwaysIdentity } = resolve.declarationOf(column) ?? baseOf(r, column) ?? {};
  const overrides = ({ node }: resolve.WriteInfo): boolean =>
    node.kind === "insert" && !!node.overriding && !!node.source && within(node.source, value);
  if (generated || (alwaysIdentity && !r.writes.some(overrides)))
    r.reporter.report(
      "not-writable",
      value,
      `"${column.name}" is GENERATED ALWAYS, so PostgreSQL takes only DEFAULT for it.`,
    );
}
