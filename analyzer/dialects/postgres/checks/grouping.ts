import type { Span } from "../../../diagnostics.js";
import * as resolve from "../../../resolve/index.js";
import * as ast from "../../../syntax/index.js";
import { identityOfTerm } from "../resolve/names.js";

export const within = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** Refuses a column of an aggregate query that has more than one value in a group. */
export function checkGrouping(
  r: resolve.Resolution,
  scope: resolve.Scope,
  core: ast.SelectCore,
  orderBy: readonly ast.Ordering[],
): void {
  if (core.ambient || !resolve.isAggregateQuery(scope)) return;
  const grouped = new Set(core.groupBy.map((term) => identityOfTerm(r, term)));
  const isKeyed = (source: resolve.Source): boolean => {
    const table = source.origin.kind === "table" && !core.groupingSets ? source.origin.table : undefined;
    const isGrouped = (index: number): boolean => grouped.has(resolve.columnIdentity(resolve.columnAt(source, index)));
    return !!table?.keys.some(
      ({ primary, terms }) => primary && terms.every(({ column }) => isGrouped(table.columns.indexOf(column!))),
    );
  };
  const refuse = (span: Span, name: string): void =>
    r.reporter.report("ungrouped-column", span, `PostgreSQL needs "${name}" in GROUP BY or inside an aggregate.`);
  const check = (column: resolve.ColumnValue, span: Span): void => {
    if (grouped.has(resolve.columnIdentity(column))) return;
    if (resolve.partsOf(column).some(({ source }) => source.scope === scope && !isKeyed(source)))
      refuse(span, column.name);
  };
  const checkWithin = (span: Span): void => {
    const counts = (reference: Span): boolean =>
      within(span, reference) && !scope.aggregates.some((call) => within(call, reference));
    for (const [reference, binding] of r.bindings)
      if ((binding.kind === "column" || binding.kind === "merged") && counts(reference)) check(binding, reference);
    for (const [reference, source] of r.rowReferences)
      if (source.scope === scope && !isKeyed(source) && counts(reference)) refuse(reference, reference.name.text);
  };
  const visit = (e: ast.Expression): void => {
    // What stands before WITHIN GROUP is computed once for each group.
    if (e.kind === "call" && scope.aggregates.includes(e)) return e.withinGroup ? e.args.forEach(visit) : undefined;
    if (grouped.has(resolve.identityOf(r, e))) return;
    const stray =
      e.kind === "call" && e.name.text === "grouping" && e.args.find((arg) => !grouped.has(resolve.identityOf(r, arg)));
    if (stray) r.reporter.report("invalid-call", stray, "grouping() takes the terms of GROUP BY.");
    const binding = e.kind === "column" ? r.bindings.get(e) : undefined;
    if (binding?.kind === "column" || binding?.kind === "merged") check(binding, e);
    else if (e.kind === "column" || e.kind === "subquery" || e.kind === "exists") checkWithin(e);
    else if (e.kind === "in" && e.set.kind === "select") checkWithin(e.set);
    ast.operandsOf(e).forEach(visit);
  };
  for (const { expression, column, item, nested } of scope.results) {
    if (expression) visit(expression);
    else if (item?.kind === "list") checkWithin(item);
    else for (const one of nested ? resolve.visibleColumns(nested) : column ? [column] : []) check(one, item!);
  }
  const windows = core.windows.flatMap(({ window }) => ast.windowOperands(window));
  const terms = [core.having, ...(core.distinctOn ?? []), ...orderBy.map(({ expression }) => expression), ...windows];
  for (const term of terms) if (term && !r.terms.has(term)) visit(term);
}
