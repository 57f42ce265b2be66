import type { Relation } from "../../../catalog/index.js";
import type { FunctionSpec } from "../../../functions/index.js";
import { checkClauses } from "../../../resolve/calls.js";
import * as resolve from "../../../resolve/index.js";
import { besideEachOther } from "../../../resolve/joins.js";
import type { Expanded } from "../../../resolve/results.js";
import type { Contents } from "../../../resolve/sources.js";
import { bindToResult, resultAt } from "../../../resolve/terms.js";
import * as ast from "../../../syntax/index.js";
import { resolveFunction } from "../table-functions.js";
import { signatureOf } from "../types/calls.js";
import { identityOfResult, nameOf, resolveUnbound } from "./names.js";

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
  resolveJoinConditions,
  resolveTerm,
  resolveUnbound,
  resolveFunction,
  returningScope,
  starColumns,
};

/** Which collations a server has depends on its system, so only SQLite's are refused. "nocase" comes with a declared schema. */
function hasCollation({ catalog }: resolve.Resolution, { text, quote }: ast.Name): boolean {
  if (quote || !resolve.COLLATIONS.includes(text) || catalog.others.some(({ name }) => name.name.text === text))
    return true;
  return (
    text === "nocase" &&
    catalog.relations().some((relation) => relation.kind === "table" && relation.columns[0]?.declared)
  );
}

function checkCall(r: resolve.Resolution, call: ast.Call, spec: FunctionSpec, scope: resolve.Scope): void {
  const refuse = (rule: string): void =>
    r.reporter.report("invalid-call", call, `On PostgreSQL, ${call.name.text}() ${rule}.`);
  const { ordered = false } = signatureOf(spec);
  if (ordered !== !!call.withinGroup) refuse(ordered ? "needs WITHIN GROUP (ORDER BY …)" : "takes no WITHIN GROUP");
  else if (spec.kind !== "aggregate" && call.distinct) refuse("is not an aggregate, so it takes no DISTINCT");
  else if (spec.kind === "aggregate" && call.args.length === 0 && !ordered && !call.star)
    refuse("needs * or an argument");
  else checkClauses(r, { ...call, distinct: call.distinct && !!call.over }, spec);
  if (!spec.set) return;
  if (!scope.inside && /^(the result|FROM|ORDER BY|GROUP BY)$/.test(scope.clause)) scope.expands = true;
  else
    refuse(
      `gives rows, so it cannot stand in ${scope.inside ? `the arguments of this ${scope.inside} function` : scope.clause}`,
    );
}

function checkWritable(r: resolve.Resolution, { node }: resolve.WriteInfo, relation: Relation): void {
  if (relation.kind === "table") return;
  const handled = r.catalog.others.some(
    (other) => other.object === "trigger" && other.table.text === relation.name && other.insteadOf.includes(node.kind),
  );
  const { select, materialized } = relation.node;
  const [arm, other] = select.arms;
  const aggregates = (e: ast.Expression): boolean =>
    (e.kind === "call" && r.catalog.overloads(e.name.text).some(({ kind, set }) => kind !== "scalar" || set)) ||
    ast.operandsOf(e).some(aggregates);
  const plain = arm?.kind === "core" && !other && !select.with && !select.limit && !materialized;
  const simple =
    plain &&
    arm.from?.first.kind === "table" &&
    arm.from.joins.length === 0 &&
    !arm.distinct &&
    !arm.distinctOn?.length &&
    !arm.grouped &&
    arm.groupBy.length === 0 &&
    !arm.results.some((item) => item.kind === "expression" && aggregates(item.expression));
  if (handled || simple) return;
  const message = `PostgreSQL cannot write to "${relation.name}": it is not a plain view of one table, and has no INSTEAD OF trigger for this.`;
  r.reporter.report("not-writable", node.target.table, message);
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

/** RETURNING sees the other tables too. Its target is a source of its own, since what WHERE proved of the old row may have changed. */
function returningScope(
  r: resolve.Resolution,
  { scope: outer, source: target }: resolve.WriteInfo,
  contents: Contents,
): resolve.Scope {
  const scope = resolve.newScope(outer.parent, outer.ctes, "RETURNING");
  const source = resolve.newSource(r, scope, target.label, undefined, contents);
  scope.sources.push(source, ...outer.sources.slice(1));
  const { inner } = outer.root;
  resolve.setRoot(
    scope,
    inner?.kind === "join" ? (source.parent = besideEachOther(source, inner.right)) : source,
    undefined,
  );
  return scope;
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
