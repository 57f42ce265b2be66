import type { Relation, Table, View } from "../../../catalog/index.js";
import { reportNoKey } from "../../../resolve/conflicts.js";
import * as resolve from "../../../resolve/index.js";
import { besideEachOther } from "../../../resolve/joins.js";
import type { Contents } from "../../../resolve/sources.js";
import { mapTree, mentions } from "../../../schema/tables.js";
import * as ast from "../../../syntax/index.js";
import { objectsOf } from "../objects.js";

const isTakenOver = ({ catalog }: resolve.Resolution, relation: Relation, event: ast.WriteEvent): boolean =>
  [...(objectsOf(catalog).insteadOf.get(relation)?.values() ?? [])].some((events) => events.includes(event));

/** A dump spells an index with casts that its author left out. */
function essenceOf(expression: ast.Expression): string {
  const bare = (tree: ast.Expression): ast.Expression =>
    mapTree(tree, (node) => {
      const e = node as ast.Expression;
      return e.kind === "cast" || e.kind === "collate" ? bare(e.operand) : undefined;
    });
  return ast.canonical(bare(expression));
}

/** The terms are a set. Whether a condition implies a partial index's is the server's to prove, if it is about the same columns. */
export function checkConflictTarget(r: resolve.Resolution, { target, targetWhere }: ast.Upsert, table: Table): void {
  if (target.length === 0 || table.open) return;
  const setOf = (terms: readonly string[]): string => [...new Set(terms)].sort().join();
  const termsOf = (terms: readonly ast.Ordering[]): string =>
    setOf(terms.map(({ expression }) => essenceOf(expression)));
  const wanted = termsOf(target);
  const isKey = (own: Table): boolean =>
    own.keys.some(({ terms, where }) => !where && setOf(terms.map(({ canonical }) => canonical)) === wanted) ||
    r.catalog.indexesOf(own).some(({ node: { unique, terms, where } }) => {
      const covers = own.columns.every(({ folded }) => !mentions(where, folded) || mentions(targetWhere, folded));
      return unique && termsOf(terms) === wanted && covers;
    });
  // A partition has the indexes of its parents.
  if (![...r.catalog.familyOf(table, true)].some((own) => (own === table || own.definition?.partitioned) && isKey(own)))
    reportNoKey(r, target, table);
}

export function checkWritable(r: resolve.Resolution, info: resolve.WriteInfo, relation: Relation): void {
  const { node, inserted, assigned } = info;
  const refuse = (message: string): void => r.reporter.report("not-writable", node.target.table, message);
  let [own, columns] = [
    relation,
    [...inserted, ...[...assigned.values()].flat()].flatMap((column) => column?.name ?? []),
  ];
  for (let depth = 0; own.kind === "view" && depth < 100 && !isTakenOver(r, own, node.kind); depth++) {
    const shape = r.catalog.shapeOf(own);
    const [base] = shape?.uses.keys() ?? [];
    if (!isPlain(r, own) || !shape || !base)
      return refuse(
        `PostgreSQL cannot write to "${own.name}": it is not a plain view of one table, and has no INSTEAD OF trigger for this.`,
      );
    const sources = columns.map((name) => shape.sources[shape.columns.findIndex((column) => column.name === name)]);
    const computed = columns.find((_, at) => sources[at] === undefined);
    if (computed !== undefined)
      return refuse(`"${computed}" is computed by the view "${own.name}", so it cannot be written.`);
    [own, columns] = [base, sources.filter((name) => name !== undefined)];
  }
  if (own.kind === "table" && own.readOnly) refuse(`"${own.name}" is read-only.`);
}

function isPlain(r: resolve.Resolution, relation: View): boolean {
  const { select, materialized } = relation.node;
  const [arm, other] = select.arms;
  const aggregates = (e: ast.Expression): boolean =>
    (e.kind === "call" && r.catalog.overloads(e.name.text).some(({ kind, set }) => kind !== "scalar" || set)) ||
    ast.operandsOf(e).some(aggregates);
  const plain = arm?.kind === "core" && !other && !select.with && !select.limit && !materialized;
  return (
    plain &&
    arm.from?.first.kind === "table" &&
    !arm.from.first.functions &&
    !arm.from.first.sample &&
    arm.from.joins.length === 0 &&
    !arm.distinct &&
    !arm.distinctOn?.length &&
    !arm.grouped &&
    arm.groupBy.length === 0 &&
    !arm.results.some((item) => item.kind === "expression" && aggregates(item.expression))
  );
}

/** RETURNING sees the other tables too. Its target is a source of its own, since what WHERE proved of the old row may have changed. */
export function returningScope(
  r: resolve.Resolution,
  { node, relation, scope: outer, source: target }: resolve.WriteInfo,
  contents: Contents,
): resolve.Scope {
  const scope = resolve.newScope(outer.parent, outer.ctes, "RETURNING");
  const source = resolve.newSource(r, scope, target.label, undefined, contents);
  const { inner } = outer.root;
  const others = inner?.kind === "join" ? inner.right : undefined;
  const isMerge = node.kind === "update" && !!node.merge;
  scope.sources.push(source, ...outer.sources.slice(1));
  // The star of a MERGE gives its source's columns first.
  const both = others && (isMerge ? besideEachOther(others, source) : besideEachOther(source, others));
  resolve.setRoot(scope, both ? (source.parent = both) : source, undefined);
  // A written row need not pass its view's WHERE, and a trigger may hand back anything.
  const [arm] = relation?.kind === "view" ? relation.node.select.arms : [];
  source.optional =
    !!relation &&
    !!arm &&
    (isTakenOver(r, relation, node.kind) || (node.kind !== "delete" && arm.kind === "core" && !!arm.where));
  for (const row of ["old", "new"] as const) {
    const own = resolve.newSource(r, scope, node.rowNames?.[row]?.text ?? row, undefined, contents);
    own.optional = source.optional || isMerge || node.kind === (row === "old" ? "insert" : "delete");
    scope.pseudo.push(own);
  }
  return scope;
}

/** Each WHEN sees the sides that its rows have. */
export function resolveMerge(r: resolve.Resolution, { on, clauses }: ast.Merge, info: resolve.WriteInfo): void {
  const { scope, source: target } = info;
  const { inner } = scope.root;
  scope.clause = "ON";
  resolve.resolveScalar(r, on, scope);
  const viewOf = (node: resolve.RowNode | undefined): resolve.Scope => ({
    ...scope,
    clause: "WHERE",
    sources: resolve.sourcesIn(node),
    root: { ...scope.root, inner: node },
  });
  const views = {
    both: viewOf(inner),
    target: viewOf(target),
    source: viewOf(inner?.kind === "join" ? inner.right : undefined),
  };
  const covered = new Set<string>();
  for (const clause of clauses) {
    const { when, condition, action } = clause;
    if (covered.has(when))
      r.reporter.report("syntax", clause, "No row reaches this WHEN, since one before it has no condition.");
    if (!condition) covered.add(when);
    resolve.resolveScalar(r, condition, views[when]);
    if (action && info.relation)
      info.actions.push(resolve.resolveWrite(r, action, when === "target" ? scope.parent : views.source, scope.ctes));
  }
  if (clauses.some(({ when }) => when === "target")) for (const source of views.source.sources) source.optional = true;
}
