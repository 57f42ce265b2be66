import { columnAt, declarationOf, setsOneColumn, type SourceColumn, type WriteInfo } from "../resolve/index.js";
import * as ast from "../syntax/index.js";
import { union, UNKNOWN, type ValueType, withNull } from "../value-type.js";
import { infer, inferCondition } from "./expressions.js";
import type { Facts } from "./facts.js";
import { alike, INTEGER } from "./hints.js";
import { inferJoinConditions, inferLimit, inferResults, inferSelect, inferSources } from "./select.js";
import type { Typing } from "./typing.js";

/** The columns that one clause writes, and the types of their new values. */
type Written = readonly [WriteInfo["inserted"], readonly ValueType[]];

/** Types a write and gives the types of its RETURNING columns. */
export function inferWrite(t: Typing, info: WriteInfo, outer = t.nothing): readonly ValueType[] {
  const { node, scope, returning } = info;
  inferSources(t, scope, t.nothing);
  const facts = outer.present(scope.root);
  const written: Written[] = [];
  if (node.kind === "insert") {
    written.push([info.inserted, inferInserted(t, node, info.inserted, outer)]);
    for (const upsert of node.upserts) {
      for (const term of upsert.target) infer(t, term.expression, facts);
      inferCondition(t, upsert.targetWhere, facts);
      inferCondition(t, upsert.where, facts);
    }
  } else {
    inferJoinConditions(t, scope, t.nothing);
    for (const term of node.orderBy) infer(t, term.expression, facts);
    inferLimit(t, node.limit);
  }
  if (node.kind === "update" && node.merge) {
    inferCondition(t, node.merge.on, facts);
    for (const { condition, action } of node.merge.clauses) {
      inferCondition(t, condition, facts);
      for (const own of info.actions) if (own.node === action) inferWrite(t, own, facts);
    }
  }
  for (const [assignment, columns] of info.assigned) {
    const { element, value } = assignment;
    if (element) infer(t, value, facts, infer(t, element, facts));
    else if (node.kind !== "update" || !node.given)
      written.push([columns, inferAssigned(t, assignment, columns, facts)]);
  }
  if (!returning) return [];
  // A view or virtual table returns what it was handed, which no constraint has checked and no affinity converted.
  const { writesThroughViews } = t.r.catalog.dialect.definitions;
  const unchecked = info.relation?.kind === "view" ? !writesThroughViews : info.relation?.module !== undefined;
  if (unchecked) t.derived.set(returning.sources[0]!, asHanded(t, info, written));
  return t.rules.settle(inferResults(t, returning, unchecked ? t.nothing : t.nothing.present(returning.root)));
}

function asHanded(t: Typing, { source }: WriteInfo, written: readonly Written[]): ValueType[] {
  const types = source.shape.map((_, index) => t.declared(columnAt(source, index)));
  for (const [columns, values] of written) {
    columns.forEach((column, place) => {
      const [type, value = UNKNOWN] = [column && types[column.index], values[place]];
      if (type && type.storage !== "any" && type.storage !== value.storage) types[column!.index] = union(type, value);
    });
  }
  return types;
}

function hintFor(t: Typing, column: SourceColumn | undefined, inserting: boolean): ValueType {
  if (!column) return UNKNOWN;
  const type = t.declared(column);
  const insertsNull = declarationOf(column)?.insertsNull ?? true;
  return type.kind === "null" ? alike(type, true) : withNull(type, type.nullable || (inserting && insertsNull));
}

function store(
  t: Typing,
  column: SourceColumn | undefined,
  value: ast.Expression | undefined,
  hint: ValueType | undefined,
): void {
  if (!column || !value || !hint) return;
  t.stores.push({ column, value, acceptsNull: hint.nullable });
  if (hint.kind === "integer") keepWhole(t, value);
}

/** In `SET n = n + ?`, a fraction would be stored as it is in an integer column. */
function keepWhole(t: Typing, value: ast.Expression): void {
  const e = ast.withoutGroups(value);
  if (e.kind === "parameter" && t.parameters.get(e)?.kind === "number") t.takes(e, INTEGER);
  if ((e.kind === "binary" || e.kind === "unary") && (e.operator === "+" || e.operator === "-"))
    for (const operand of ast.operandsOf(e)) keepWhole(t, operand);
}

function inferInserted(
  t: Typing,
  { source, elements = [] }: ast.Insert,
  columns: WriteInfo["inserted"],
  outer: Facts,
): readonly ValueType[] {
  if (!source) return [];
  const hints = columns.map((column, at) => (elements[at] ? infer(t, elements[at], outer) : hintFor(t, column, true)));
  const type = inferSelect(t, source, outer, hints);
  for (const arm of source.arms) {
    const rows =
      arm.kind === "values"
        ? arm.rows.map((row) => row.items)
        : [t.r.scopes.get(arm)!.results.map((result) => result.expression)];
    for (const row of rows)
      row.forEach((value, index) => store(t, elements[index] ? undefined : columns[index], value, hints[index]));
  }
  return type.columns;
}

function inferAssigned(
  t: Typing,
  assignment: ast.Assignment,
  columns: WriteInfo["inserted"],
  facts: Facts,
): readonly ValueType[] {
  const { value } = assignment;
  const hints = columns.map((column) => hintFor(t, column, false));
  const e = ast.withoutGroups(value);
  if (e.kind === "subquery" && columns.length > 1) return inferSelect(t, e.select, facts, hints).columns;
  if (e.kind === "row" && e.items.some(ast.isStar)) return e.items.map((item) => infer(t, item, facts));
  return (e.kind === "row" && !setsOneColumn(assignment) ? e.items : [value]).map((item, index) => {
    const type = infer(t, item, facts, hints[index]);
    store(t, columns[index], item, hints[index]);
    return type;
  });
}
