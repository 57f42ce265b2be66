import {
  type ColumnValue,
  type Cte,
  isAggregateQuery,
  joinsIn,
  type ResultColumn,
  type RowNode,
  type Scope,
  visibleColumns,
} from "../resolve/index.js";
import * as ast from "../syntax/index.js";
import { sameType, unionOf, UNKNOWN, type ValueType, withNull } from "../value-type.js";
import { inferWindow } from "./calls.js";
import { infer, inferBranches, inferCondition } from "./expressions.js";
import type { Facts } from "./facts.js";
import { alike, type Hint, INTEGER, TEXT } from "./hints.js";
import { narrowResults } from "./results.js";
import type { QueryType, Typing } from "./typing.js";
import { inferWrite } from "./writes.js";

type Hints = readonly Hint[] | undefined;

/** Types a query. `hints` says what a parameter that is a whole result column should take. */
export function inferSelect(
  t: Typing,
  select: ast.Select,
  outer: Facts,
  hints?: Hints,
  arms = select.arms.length,
): QueryType {
  // The resolver leaves out what an error has made pointless.
  if (!t.r.scopes.has(select.arms[0]!)) return { columns: [], hasRow: false };
  let type = inferArm(t, select.arms[0]!, outer, hints);
  if (arms > 1) t.arms.set(select.arms[0]!, type.columns);
  for (let index = 1; index < arms; index++) {
    const next = inferArm(t, select.arms[index]!, outer, hints ?? type.columns.map((column) => alike(column, true)));
    t.arms.set(select.arms[index]!, next.columns);
    type = combine(t, select.operators[index - 1]!, type, next);
  }
  const facts = t.facts.get(t.r.scopes.get(select.arms[0]!)!)?.output ?? outer;
  for (const term of select.orderBy) infer(t, term.expression, facts);
  inferLimit(t, select.limit, outer);
  const { limit } = select;
  const cut = limit && (limit.offset || !ast.numberOf(limit.count, true));
  type = { columns: t.rules.settle(type.columns), hasRow: type.hasRow && !cut };
  t.selects.set(select, type);
  return type;
}

export function inferLimit(t: Typing, limit: ast.Limit | undefined, facts = t.nothing): void {
  for (const e of [limit?.count, limit?.offset]) if (e) infer(t, e, facts, INTEGER);
}

function combine({ rules }: Typing, operator: ast.CompoundOperator, left: QueryType, right: QueryType): QueryType {
  const adds = operator === "UNION" || operator === "UNION ALL";
  const columns = left.columns.map((a, index) => {
    const b = right.columns[index] ?? UNKNOWN;
    if (adds) return rules.union(a, b);
    return withNull(rules.filtered(a, b), a.nullable && (operator === "EXCEPT" || b.nullable));
  });
  return { columns, hasRow: adds && (left.hasRow || right.hasRow) };
}

export function inferValues(t: Typing, { rows }: ast.Values, facts: Facts, hints: Hints): ValueType[] {
  const width = rows.reduce((widest, row) => Math.max(widest, row.items.length), 0);
  return Array.from({ length: width }, (_, index) => {
    const branches = rows.flatMap(({ items }) => (items[index] ? { value: items[index], facts } : []));
    return unionOf(inferBranches(t, branches, hints?.[index]));
  });
}

function inferArm(t: Typing, arm: ast.Arm, outer: Facts, hints: Hints): QueryType {
  const scope = t.r.scopes.get(arm)!;
  if (arm.kind === "values")
    return { columns: t.rules.values(t, arm, outer, hints).slice(0, scope.results.length), hasRow: true };
  inferSources(t, scope, outer);
  const input = outer.present(scope.root);
  // Without GROUP BY, an aggregate query gives one row even if it read none. So may a grouping set.
  const single = isAggregateQuery(scope) && (arm.groupBy.length === 0 || !!arm.groupingSets);
  const output = (single ? outer : input).given(arm.having, "true");
  t.facts.set(scope, { input, output });
  const passed = single ? [arm.having] : [arm.where, arm.having];
  const columns = narrowResults(t.r, scope, inferResults(t, scope, output, hints), passed);
  inferJoinConditions(t, scope, outer);
  for (const term of arm.groupBy) infer(t, term, input);
  for (const term of arm.distinctOn ?? []) infer(t, term, output);
  inferCondition(t, arm.having, single ? outer : input);
  for (const { window } of arm.windows) inferWindow(t, window, output);
  const hasRow = !arm.having && !arm.groupingSets && !scope.expands && (single || (!arm.from && !arm.where));
  return { columns, hasRow };
}

export function inferSources(t: Typing, scope: Scope, outer: Facts): void {
  for (const source of scope.sources) {
    const { origin, item } = source;
    const lateral = origin.kind === "function" || (item?.kind === "subquery" && item.lateral);
    const facts = lateral ? outer.present(leftOf(source)) : outer;
    if (origin.kind === "select") t.derived.set(source, inferSelect(t, origin.select, facts).columns);
    else if (origin.kind === "function") t.derived.set(source, t.rules.functionColumns?.(t, origin.item, facts) ?? []);
    else if (origin.kind === "cte") {
      const added = t.rules.settle(origin.cte.node.added?.map(({ value }) => infer(t, value, t.nothing)) ?? []);
      t.derived.set(source, added.length > 0 ? [...inferCte(t, origin.cte), ...added] : inferCte(t, origin.cte));
    }
    if (item?.kind === "table" && item.sample) infer(t, item.sample, outer);
  }
}

/** What a lateral source is joined to, and is computed for each row of. */
function leftOf(node: RowNode): RowNode | undefined {
  const { parent } = node;
  if (!parent || parent.kind === "root") return undefined;
  return parent.kind === "join" && parent.right === node ? parent.left : leftOf(parent);
}

/** Types WHERE, each ON, and the arguments of table-valued functions. */
export function inferJoinConditions(t: Typing, scope: Scope, outer: Facts): void {
  const facts = outer.present(scope.root.inner);
  inferCondition(t, scope.root.where, facts);
  for (const { join } of joinsIn(scope.root.inner)) inferCondition(t, join.on, facts);
  for (const { item } of scope.sources) {
    if (item?.kind === "table") item.args?.forEach((arg) => infer(t, arg, facts, TEXT));
  }
}

export function inferResults(t: Typing, scope: Scope, facts: Facts, hints?: Hints): ValueType[] {
  return scope.results.map((result, index) => {
    if (result.expression) return infer(t, result.expression, facts, hints?.[index]);
    if (result.column) {
      const type = t.column(result.column, facts);
      return (
        (result.item?.kind === "star" &&
          !namesOwner(result.item, result.column) &&
          t.rules.asJoined?.(t, result.column, type)) ||
        type
      );
    }
    inferNested(t, result, facts);
    return UNKNOWN;
  });
}

const namesOwner = ({ table }: ast.StarItem, column: ColumnValue): boolean =>
  column.kind === "column" && column.source.folded === table?.folded;

function inferNested(t: Typing, result: ResultColumn, facts: Facts): void {
  const { item, nested } = result;
  if (item?.kind === "list") inferSelect(t, item.select, facts);
  if (!nested) return;
  const found = facts.present(nested);
  t.nested.set(result, {
    optional: !facts.has(nested),
    columns: visibleColumns(nested).map((column) => t.column(column, found)),
  });
}

/** A recursive table starts with the types of its first rows and widens them until another round changes nothing. */
export function inferCte(t: Typing, cte: Cte): readonly ValueType[] {
  const known = t.ctes.get(cte);
  if (known) return known;
  if (cte.write) return t.ctes.set(cte, []).set(cte, inferWrite(t, cte.write)).get(cte)!;
  const { select } = cte.node;
  let { columns } = inferSelect(t, select, t.nothing, undefined, cte.seeds);
  t.ctes.set(cte, columns);
  for (let settled = cte.seeds === select.arms.length; !settled;) {
    const exhausted = t.rounds-- <= 0;
    const before = exhausted ? columns.map(() => UNKNOWN) : columns;
    t.ctes.set(cte, before);
    const size = t.ctes.size;
    columns = inferSelect(t, select, t.nothing).columns.map((type, index) => t.rules.union(before[index]!, type));
    settled = exhausted || columns.every((type, index) => sameType(type, before[index]!));
    // Tables typed during this round may depend on the types that it has just outgrown.
    if (!settled) [...t.ctes.keys()].slice(size).forEach((inner) => t.ctes.delete(inner));
    t.ctes.set(cte, columns);
  }
  return columns;
}
