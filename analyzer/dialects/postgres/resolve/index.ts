import type { FunctionSpec } from "../../../functions/index.js";
import { checkClauses } from "../../../resolve/calls.js";
import * as resolve from "../../../resolve/index.js";
import type { Expanded } from "../../../resolve/results.js";
import { bindToResult, resultAt } from "../../../resolve/terms.js";
import * as ast from "../../../syntax/index.js";
import { infer } from "../../../types/index.js";
import { objectsOf } from "../objects.js";
import { resolveFunctions } from "../table-functions.js";
import { signatureOf } from "../types/calls.js";
import { fieldsIn } from "../types/composites.js";
import { identityOfResult, joinCalled, nameOf, resolveUnbound } from "./names.js";
import { withEarlyTypes } from "./probe.js";
import { checkConflictTarget, checkWritable, resolveMerge, returningScope } from "./writes.js";

export const NAMES: resolve.NameRules = {
  // The parser has already folded the names that are not quoted.
  fold: (name) => name,
  distinctNames: (names) => [...names],
  nameOf,
  lenient: false,
  seesAliases: false,
  rowsAreValues: true,
  correlatesLimit: true,
  patternsAreFunctions: false,
  defaultIsValue: true,
  maxTables: Infinity,
  takesFewerValues: true,
  aggregateClauses: new Set(["the result", "HAVING", "ORDER BY"]),
  hasCollation,
  checkCall,
  checkWritable,
  checkConflictTarget,
  resolveJoinConditions,
  resolveTerm,
  resolveUnbound,
  resolveFunctions,
  resolveMerge,
  expandStar,
  returningScope,
  starColumns,
};

/** Which collations a server has depends on its system, so only SQLite's are refused. "nocase" comes with a declared schema. */
function hasCollation({ catalog }: resolve.Resolution, { text, quote }: ast.Name): boolean {
  if (quote || !resolve.COLLATIONS.includes(text) || objectsOf(catalog).collations.has(text)) return true;
  return (
    text === "nocase" &&
    catalog.relations().some((relation) => relation.kind === "table" && relation.columns[0]?.declared)
  );
}

function checkCall(r: resolve.Resolution, call: ast.Call, spec: FunctionSpec, scope: resolve.Scope): void {
  const refuse = (rule: string): void =>
    r.reporter.report("invalid-call", call, `On PostgreSQL, ${call.name.text}() ${rule}.`);
  const ordered = signatureOf(spec).direct !== undefined;
  if (spec.name === "merge_action" && !r.writes.some(({ actions }) => actions.length > 0))
    refuse("is only for the RETURNING of a MERGE");
  else if (ordered !== !!call.withinGroup)
    refuse(ordered ? "needs WITHIN GROUP (ORDER BY …)" : "takes no WITHIN GROUP");
  else if (spec.kind !== "aggregate" && call.distinct) refuse("is not an aggregate, so it takes no DISTINCT");
  else if (spec.kind === "aggregate" && call.args.length === 0 && !ordered && !call.star)
    refuse("needs * or an argument");
  else checkClauses(r, { ...call, distinct: call.distinct && !!call.over }, spec);
  if (!spec.set) return;
  if (
    !scope.inside &&
    /^(the result|FROM|ORDER BY|GROUP BY|VALUES)$/.test(scope.clause) &&
    (scope.clause !== "VALUES" || r.writes.length > 0)
  )
    scope.expands = true;
  else
    refuse(
      `gives rows, so it cannot stand in ${scope.inside ? `the arguments of this ${scope.inside} function` : scope.clause}`,
    );
}

/** An ON sees the two sides of its own join, and no other table of its query. */
function resolveJoinConditions(r: resolve.Resolution, scope: resolve.Scope): void {
  for (const node of resolve.joinsIn(scope.root.inner)) {
    resolve.resolveScalar(r, node.join.on, {
      ...scope,
      clause: "ON",
      sources: resolve.sourcesIn(node),
      root: { ...scope.root, inner: node },
    });
    for (const name of node.using.keys()) {
      if ([node.left, node.right].some((side) => resolve.candidatesIn(side, name).length > 1))
        r.reporter.report(
          "ambiguous-column",
          node.join,
          `The join column "${name}" is in more than one table on one side.`,
        );
    }
  }
}

/** A bare name means a result before it means a column, except in GROUP BY. */
function resolveTerm(r: resolve.Resolution, term: ast.Expression, scope: resolve.Scope): void {
  const e = ast.withoutGroups(term);
  const grouping = scope.clause === "GROUP BY";
  let result: resolve.ResultColumn | undefined;
  if (e.kind === "literal" || (e.kind === "unary" && ast.numberOf(e) !== undefined)) {
    const ordinal = resolve.ordinalOf(e);
    if (ordinal !== undefined) result = resultAt(r, term, ordinal, scope);
    else
      r.reporter.report(
        "invalid-term",
        term,
        `PostgreSQL takes no constant in ${scope.clause}, but for a column's number.`,
      );
  } else if (
    e.kind === "column" &&
    !e.table &&
    !(grouping && resolve.candidatesIn(scope.root.inner, e.name.text).length > 0)
  ) {
    const found = resolve
      .placesNamed(scope.results, e.name.text)
      .map((at) => scope.results[at]!)
      .filter(({ expression, column }) => expression ?? column);
    if (new Set(found.map((one) => identityOfResult(r, one))).size > 1)
      r.reporter.report("ambiguous-column", e, `More than one result is called "${e.name.text}".`);
    result = found[0];
    const { expression, column } = result ?? {};
    if (result) bindToResult(r, e, column ?? { kind: "alias", result: { ...result, expression: expression! } }, scope);
  }
  if (!result) return resolve.resolveScalar(r, term, scope);
  r.terms.set(term, result);
  if (grouping && (result.aggregate || result.window))
    r.reporter.report(
      "aggregate-misuse",
      term,
      "This result is an aggregate or a window function, so it cannot be grouped by.",
    );
}

/** The columns that USING pairs up come first, and once. */
function starColumns(node: resolve.RowNode): Expanded[] {
  if (node.kind === "source") return resolve.visibleColumns(node).map((column) => ({ name: column.name, column }));
  if (node.kind === "group") return starColumns(node.inner);
  const left = starColumns(node.left);
  const shared = node.join.using?.map(({ text }) => text) ?? left.map(({ name }) => name);
  const paired = shared.flatMap((name) =>
    node.using.has(name) ? { name, column: resolve.candidatesIn(node, name)[0]! } : [],
  );
  return [...paired, ...[...left, ...starColumns(node.right)].filter(({ name }) => !node.using.has(name))];
}

/** `(x).*`, the star of a table of an outer query, and that of an alias for the columns of a USING. */
function expandStar(
  r: resolve.Resolution,
  item: ast.StarItem,
  scope: resolve.Scope,
): resolve.ResultColumn[] | undefined {
  const { of, table, start, end } = item;
  if (!of) {
    const join = table && joinCalled(scope, table);
    let owner = scope;
    while (table && owner.parent && resolve.nodesNamed(owner, table).length === 0) owner = owner.parent;
    const outer = table && owner !== scope ? resolve.nodesNamed(owner, table).flatMap(starColumns) : [];
    const columns = join ? starColumns(join).slice(0, join.using.size) : outer;
    r.used.push(...outer.flatMap(({ column }) => resolve.partsOf(column)));
    return columns.length > 0
      ? columns.map(({ name, column }) => ({ name, innerName: name, key: column.key, item, column }))
      : undefined;
  }
  const [type, fields] = withEarlyTypes(
    r,
    [of],
    scope,
    (t) => [infer(t, of, t.nothing), fieldsIn(t, of, t.nothing)] as const,
  );
  if (!fields) scope.complete = false;
  if (!fields && type.sqlType)
    r.reporter.report("type-mismatch", item, `The fields of a value of ${type.sqlType} are not known.`);
  return (fields ?? []).map(({ name }) => ({
    ...{ name, innerName: name, key: name, item },
    expression: { kind: "special", start, end, form: "field", operator: name, operands: [of] },
  }));
}
