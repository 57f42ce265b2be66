import type { Span } from "../../../diagnostics.js";
import * as resolve from "../../../resolve/index.js";
import * as ast from "../../../syntax/index.js";
import type { Typing } from "../../../types/index.js";
import type { ValueType } from "../../../value-type.js";
import { identityOfResult, identityOfTerm } from "../resolve/names.js";
import { reportUnmatched, union } from "../types/branches.js";
import { commonType, hasEquality } from "../types/casts.js";
import { checkLiteral, checkStored, mismatch } from "../types/coerce.js";
import { areComparable } from "../types/operators.js";
import { valueOf } from "../types/sql-types.js";
import { checkGrouping } from "./grouping.js";

export function checkSelect(t: Typing, select: ast.Select): void {
  const { arms, limit, orderBy } = select;
  for (const e of [limit?.count, limit?.offset]) if (e) checkStored(t, e, valueOf("int8"));
  if (limit?.ties && orderBy.length === 0) t.r.reporter.report("invalid-term", limit, "WITH TIES needs an ORDER BY.");
  for (const arm of arms) {
    if (arm.kind === "values") continue;
    const scope = t.r.scopes.get(arm)!;
    const own = arms.length === 1 ? orderBy : [];
    checkTables(t, scope, [arm.having]);
    checkGrouping(t.r, scope, arm, own);
    checkDistinct(t, scope, arm, own);
    arm.windows.forEach(({ name, window }, at) => {
      checkWindow(t, window);
      if (arm.windows.findIndex((other) => other.name.text === name.text) < at)
        t.r.reporter.report("duplicate-name", name, `There is already a window "${name.text}".`);
    });
    for (const term of [...arm.groupBy, ...(arm.distinctOn ?? []), ...own.map(({ expression }) => expression)]) {
      const result = t.r.terms.get(term);
      requireEquality(t, term, result ? typeOfResult(t, result) : t.expressions.get(term), !arm.groupBy.includes(term));
    }
  }
  if (arms.length > 1) checkSides(t, select);
  for (const lock of select.locks ?? []) checkLock(t, select, lock);
}

function typeOfResult(t: Typing, { expression, column }: resolve.ResultColumn): ValueType | undefined {
  return expression ? t.expressions.get(expression) : column && t.column(column, t.nothing);
}

export function requireEquality(t: Typing, span: Span, type: ValueType | undefined, ordered = false): void {
  if (type?.sqlType && !hasEquality(type.sqlType, ordered))
    mismatch(t, span, `PostgreSQL cannot sort or compare values of ${type.sqlType}.`);
}

export function checkWindow(t: Typing, { partitionBy, orderBy, frame, base }: ast.Window): void {
  const hasOffset = !!(frame?.from.offset ?? frame?.to.offset);
  if (
    frame &&
    !base &&
    (frame.unit === "GROUPS" ? orderBy.length === 0 : frame.unit === "RANGE" && hasOffset && orderBy.length !== 1)
  )
    t.r.reporter.report(
      "window-misuse",
      frame,
      `This ${frame.unit} needs an ORDER BY${frame.unit === "RANGE" ? " of one term" : ""}.`,
    );
  for (const term of [...partitionBy, ...orderBy.map(({ expression }) => expression)])
    requireEquality(t, term, t.expressions.get(term));
}

/** The names and conditions of a FROM clause. */
export function checkTables(t: Typing, scope: resolve.Scope, more: readonly (ast.Expression | undefined)[]): void {
  const joins = resolve.joinsIn(scope.root.inner);
  for (const e of [scope.root.where, ...joins.map(({ join }) => join.on), ...more])
    if (e) checkStored(t, e, valueOf("bool"));
  for (const { join, using } of joins) {
    for (const { left, right, name } of using.values()) {
      const [a, b] = [left, right].map((column) => t.column(column, t.nothing).sqlType);
      if (a && b && !areComparable(t.r.catalog, a, b))
        mismatch(t, join, `PostgreSQL cannot join on "${name}", which is ${a} and ${b}.`);
    }
  }
  for (const node of joins) checkFullJoin(t, scope, node);
  const labels = new Set(joins.flatMap(({ join }) => join.alias?.text ?? []));
  for (const { label: name, item, origin } of scope.sources) {
    if (
      item?.kind === "table" &&
      item.sample &&
      origin.kind !== "table" &&
      !(origin.kind === "view" && origin.view.node.materialized)
    )
      t.r.reporter.report("invalid-term", item.sample, "TABLESAMPLE takes a table or a materialized view.");
    for (const { expression } of item?.kind === "table" ? (item.functions ?? []) : [])
      for (const operand of ast.operandsOf(expression)) refuseSets(t, operand, "the arguments of a function in FROM");
    // Tables of two namespaces may have one name.
    const label =
      item?.kind === "table" && !item.alias && item.table.schema && item.table.schema.folded !== "main"
        ? `${item.table.schema.text}.${name}`
        : name;
    if (label && item && labels.has(label))
      t.r.reporter.report(
        "duplicate-name",
        item,
        `Two tables are called "${label}". PostgreSQL needs an alias for one.`,
      );
    labels.add(label);
  }
}

/** The server can run a FULL join only by hashing or merging, unless WHERE makes it another kind. */
function checkFullJoin(t: Typing, scope: resolve.Scope, { join: { type, on }, left, right }: resolve.JoinNode): void {
  const facts = t.facts.get(scope)?.input;
  if (type !== "FULL" || !on || facts?.has(left) || facts?.has(right)) return;
  const mayServe = (e: ast.Expression): boolean =>
    e.kind === "parameter" || e.kind === "literal" || (e.kind === "binary" && e.operator === "=");
  if (!ast.conjunctsOf(on).some(mayServe))
    t.r.reporter.report("invalid-join", on, "On PostgreSQL, a FULL JOIN needs an equality in its ON.");
}

function checkDistinct(t: Typing, scope: resolve.Scope, core: ast.SelectCore, orderBy: readonly ast.Ordering[]): void {
  const { r } = t;
  if (!core.distinct && !core.distinctOn?.length) return;
  // What a hole sorts by is not known here.
  const terms = orderBy.map(({ expression }) => expression).filter((e) => ast.withoutGroups(e).kind !== "parameter");
  if (core.distinct) {
    for (const result of scope.results) requireEquality(t, result.item!, typeOfResult(t, result));
    const results = new Set(
      scope.results.flatMap((result) =>
        result.nested ? resolve.visibleColumns(result.nested).map(resolve.columnIdentity) : identityOfResult(r, result),
      ),
    );
    const stray = scope.complete && terms.find((term) => !results.has(identityOfTerm(r, term)));
    if (stray)
      r.reporter.report("invalid-term", stray, "On PostgreSQL, SELECT DISTINCT can only be ordered by its results.");
    return;
  }
  const keys = new Set(core.distinctOn!.map((term) => identityOfTerm(r, term)));
  const waiting = new Set(keys);
  const stray = terms.find((term) => {
    const identity = identityOfTerm(r, term);
    waiting.delete(identity);
    return !keys.has(identity) && waiting.size > 0;
  });
  if (stray)
    r.reporter.report("invalid-term", stray, "On PostgreSQL, ORDER BY must start with the terms of DISTINCT ON.");
}

/** The sides of a UNION and its kin are matched two at a time, from the left. */
function checkSides(t: Typing, { arms, operators }: ast.Select): void {
  let left = t.arms.get(arms[0]!) ?? [];
  arms.slice(1).forEach((arm, place) => {
    const right = t.arms.get(arm) ?? [];
    left = left.map((a, index) => {
      const b = right[index];
      if (!a.sqlType || !b?.sqlType) return a;
      const [first, own] = [arms[0]!, arm].map((side) => t.r.scopes.get(side)!.results[index]?.expression);
      const common = commonType([a.sqlType, b.sqlType]);
      if (!common) reportUnmatched(t, own ?? arm, [a.sqlType, b.sqlType]);
      else for (const e of [first, own]) if (e) checkLiteral(t, e, common);
      if (operators[place] !== "UNION ALL") requireEquality(t, own ?? arm, b);
      return union(a, b);
    });
  });
}

function checkLock(t: Typing, { arms: [arm, other] }: ast.Select, lock: ast.Lock): void {
  const refuse = (what: string): void => t.r.reporter.report("invalid-term", lock, `PostgreSQL cannot lock ${what}.`);
  if (other || arm?.kind !== "core") return refuse("the rows of a UNION, INTERSECT, EXCEPT or VALUES");
  const scope = t.r.scopes.get(arm)!;
  if (
    arm.distinct ||
    arm.distinctOn?.length ||
    resolve.isAggregateQuery(scope) ||
    scope.windowCalls > 0 ||
    scope.expands
  )
    return refuse("rows beside DISTINCT, GROUP BY, an aggregate or a window function");
  const names = lock.tables.map(({ text }) => text);
  for (const name of lock.tables)
    if (!scope.sources.some(({ label }) => label === name.text))
      t.r.reporter.report("unknown-table", name, `No table or alias "${name.text}" is in this FROM.`);
  const optional = scope.sources.find(
    (source) =>
      source.origin.kind === "table" &&
      (names.length === 0 || names.includes(source.label)) &&
      !t.facts.get(scope)?.input.has(source),
  );
  if (optional) refuse(`"${optional.label}", which an outer join may leave out. Name the other tables after OF`);
}

export function refuseSets(t: Typing, e: ast.Expression, place: string): void {
  if (e.kind === "call" && t.r.calls.get(e)?.spec.set)
    t.r.reporter.report(
      "invalid-call",
      e,
      `On PostgreSQL, ${e.name.text}() gives rows, so it cannot stand in ${place}.`,
    );
  for (const operand of ast.operandsOf(e)) refuseSets(t, operand, place);
}
