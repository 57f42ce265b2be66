import type { PlanParameter } from "../../analyzer/index.js";
import type { Dialect } from "../dialects/index.js";
import { describeValue, invalidArgument, KeelsonError } from "../errors.js";
import { Expression, listOf, type Node, OrderTerm, type Piece, pieceOf, Tree } from "../expressions/index.js";
import { assemble, type Query, type RunPlan } from "../statements/index.js";
import type { TableInfo } from "../tables/index.js";
import type { Bindable } from "../values/index.js";
import { entriesOf, saysNothing } from "./print/clauses.js";
import { print } from "./print/expressions.js";
import { operandSql, type QueryScope } from "./print/scope.js";
import { printOrderings, scopeOfHole } from "./print/subqueries.js";
import { Writer } from "./print/writer.js";
import { printChanges, UNGUARDED } from "./print/writes.js";
import { changesOf } from "./records.js";

// What the builder has made, in the holes of a template.

type Hole = Extract<PlanParameter, { takes: "condition" | "ordering" }>;
type Expand<Value = unknown> = (value: Value, bound: Bindable[]) => string;
type TableNamed = (name: string) => TableInfo | undefined;

/** Prints each shape once for its hole. */
function expander(
  scopes: Hole["scopes"],
  tableNamed: TableNamed,
  dialect: Dialect,
  text: (tree: Tree, scope: QueryScope) => string,
): Expand<Piece> {
  const printed = new WeakMap<Node, Query>();
  return ({ node, values }, bound) => {
    let query = printed.get(node);
    if (!query) {
      const w = new Writer(dialect);
      const sql = text(new Tree(node, 0), scopeOfHole(scopes, tableNamed, w));
      printed.set(node, (query = w.finish(sql, { kind: "expression", writes: [] })));
    }
    return assemble(query, query.plan.split?.(values)[0] ?? values, bound);
  };
}

const misfit = (name: string, wanted: string, value: unknown): KeelsonError =>
  new KeelsonError("invalid-value", `${name} must be ${wanted}, but it is ${describeValue(value)}.`);

export function expandCondition(hole: Hole, tableNamed: TableNamed, name: string, dialect: Dialect): Expand {
  const expand = expander(hole.scopes, tableNamed, dialect, (tree, scope) => {
    if (hole.guards && saysNothing(tree.node)) throw invalidArgument(`${UNGUARDED} If that is meant, pass true.`);
    return operandSql(print(tree, scope));
  });
  return (value, bound) => {
    if (value instanceof Expression) return expand(value, bound);
    if (typeof value !== "boolean") throw misfit(name, "a boolean or a condition", value);
    bound.push(value ? 1n : 0n);
    return "?";
  };
}

export function expandOrdering(hole: Hole, tableNamed: TableNamed, name: string, dialect: Dialect): Expand {
  const expand = expander(hole.scopes, tableNamed, dialect, printOrderings);
  return (value, bound) => {
    const terms = listOf(value ?? null);
    for (const term of terms)
      if (!(term instanceof Expression || term instanceof OrderTerm))
        throw misfit(name, "orderings, such as users.name.asc()", term);
    return terms.length === 0 ? "NULL" : expand(pieceOf("all", terms), bound);
  };
}

/** Checks the changes in a hole, and leaves no step if there are none. */
export function splitChanges(table: TableInfo, hole: number): NonNullable<RunPlan["split"]> {
  return (values) => {
    const changes = changesOf(values[hole], table);
    return changes.node.args.length === 0 ? [] : [values.with(hole, changes)];
  };
}

export function expandChanges(table: TableInfo, label: string, dialect: Dialect): Expand {
  const text = (tree: Tree, scope: QueryScope): string => printChanges(entriesOf(tree), table, scope);
  return expander([[{ label, table: table.name }]], () => table, dialect, text) as Expand;
}
