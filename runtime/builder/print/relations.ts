import { invalidArgument } from "../../errors.js";
import type { Node, Tree } from "../../expressions/index.js";
import { type Hop, quote, type Relation } from "../../tables/index.js";
import { conjunct, print, type Printers } from "./expressions.js";
import { columnOf, type InScope, operandSql, QueryScope, type Typed } from "./scope.js";
import { plain } from "./types.js";

type Row = (key: string) => Typed;

/** The referenced column goes first, so that its collation decides, as it does for the foreign key. */
function linkSql({ from, to, forward }: Hop, near: Row, far: InScope): string {
  const terms = from.map((column, index) => {
    const sides = [operandSql(near(column.key)), columnOf(far, to[index]!.key).sql];
    return (forward ? sides.reverse() : sides).join(" = ");
  });
  return terms.join(" AND ");
}

function addTarget({ to }: Hop, name: string, scope: QueryScope, found: InScope["found"]): [InScope, string] {
  const { table } = to[0]!;
  scope.w.reads.add(table.name);
  const label = found === "table" ? scope.labelFor(table.name) : quote(scope.w.freshName(name));
  const source = scope.addTable(table, found === "table" ? table.name : label, found, label);
  return [source, label === quote(table.name) ? label : `${quote(table.name)} AS ${label}`];
}

/** The rows that a relation gives for one row, as a FROM clause and a condition. */
export interface Related {
  readonly source: InScope;
  readonly from: string;
  readonly where: string;
  /** Whether SQLite finds them in the order of their keys. */
  readonly inKeyOrder: boolean;
}

/** `correlated` says that it will run once for each of many rows. */
export function openRelation(
  { name, hops }: Relation,
  row: Row,
  scope: QueryScope,
  found: InScope["found"],
  correlated = true,
): Related {
  const [first, second] = hops as [Hop, Hop?];
  const [near, nearSql] = addTarget(first, name, scope, second ? "alias" : found);
  let from = nearSql;
  const indexed = first.forward || first.to[0]!.table.isIndexedBy(first.to);
  const { automaticIndexes } = scope.w.dialect;
  if (!indexed && correlated && automaticIndexes) {
    // Alone, the table would be scanned for each row. As the inner side of a join, it gets an automatic index, once.
    const label = quote(scope.w.freshName("parent"));
    const outer = row;
    const keys = first.from.map(({ key }) => key);
    from = `(SELECT ${keys.map((key, index) => `${outer(key).sql} AS k${index}`).join(", ")}) AS ${label} CROSS JOIN ${from}`;
    row = (key) => ({ ...outer(key), sql: `${label}.k${keys.indexOf(key)}`, atom: true });
  }
  const where = linkSql(first, row, near);
  if (!second)
    return {
      source: near,
      from,
      where,
      inKeyOrder: first.forward || (automaticIndexes && first.to[0]!.table.isInKeyOrderBy(first.to)),
    };
  const [source, sql] = addTarget(second, name, scope, found);
  const on = linkSql(second, (key) => columnOf(near, key), source);
  return { source, from: `${from} JOIN ${sql} ON ${on}`, where, inKeyOrder: false };
}

/** The one row that a reference leads to. */
function parentOf(child: InScope, relation: Relation): InScope {
  const { scope } = child;
  const [hop] = relation.hops as [Hop];
  const row: Row = (key) => columnOf(child, key);
  let parent = child.parents.get(relation);
  if (parent) return parent;
  const inner = scope.joins ? scope : new QueryScope(scope.w, scope);
  const [source, sql] = addTarget(hop, relation.name, inner, "alias");
  const link = linkSql(hop, row, source);
  // A deferred key may point at nothing for a while, so the join is an outer one even where the type has no null.
  source.optional = hop.from.some(({ key }) => row(key).type.nullable);
  scope.joins?.push(`LEFT JOIN ${sql} ON ${link}`);
  // An UPDATE or a DELETE has no joins, so there each column is looked up by itself.
  const lookUp = (key: string): Typed | undefined => {
    const column = source.column(key);
    return column && { sql: `(SELECT ${column.sql} FROM ${sql} WHERE ${link})`, atom: true, type: column.type };
  };
  child.parents.set(relation, (parent = scope.joins ? source : { ...source, scope, column: lookUp }));
  return parent;
}

function sourceAt(path: Node, scope: QueryScope): InScope {
  return path.op === "parent"
    ? parentOf(sourceAt(path.args[0] as Node, scope), path.args[1] as Relation)
    : scope.pathOf(path);
}

const namesAny = ({ sql }: Typed, scopes: readonly QueryScope[]): boolean =>
  scopes.some(({ sources }) => sources.some(({ label }) => sql.includes(`${label}.`)));

/** `path` is what the callbacks that made `condition` and `result` were handed. */
function printMany(tree: Tree, scope: QueryScope, negated: boolean): Typed {
  const [{ node: path }, condition, result] = tree.args<[Tree, Tree | false, Tree | false]>();
  const parent = sourceAt(path.args[0] as Node, scope);
  const inner = new QueryScope(scope.w, scope);
  inner.joins = [];
  const { source, from, where } = openRelation(path.args[1] as Relation, (key) => columnOf(parent, key), inner, "last");
  return inner.withPath(path, source, () => {
    const typed = result ? print(result, inner) : { sql: "1", type: plain("integer") };
    // SQL would take it for an aggregate of the query around it, and make one row of all of that one's.
    if (namesAny(typed, scope.outward()) && !namesAny(typed, [inner]))
      throw invalidArgument(
        `An aggregate of "${(path.args[1] as Relation).name}" uses none of its columns. Take them from a callback, as in max((row) => row.id).`,
      );
    const filter = condition && print(condition, inner);
    // A condition that gives null has not held.
    const conditions = [where, ...(filter ? [negated ? `NOT coalesce(${filter.sql}, 1 = 0)` : conjunct(filter)] : [])];
    const sql = `(SELECT ${typed.sql} FROM ${[from, ...inner.joins!].join(" ")} WHERE ${conditions.join(" AND ")})`;
    return { sql, atom: true, type: typed.type };
  });
}

const tested =
  (test: string, negated: boolean) =>
  (tree: Tree, scope: QueryScope): Typed => ({
    sql: `${test} ${printMany(tree, scope, negated).sql}`,
    type: plain("boolean"),
  });

export const RELATIONS: Printers = {
  callback: (tree, scope, hint) => {
    const [{ node: path }, body] = tree.args<[Tree, Tree]>();
    return scope.withPath(path, scope.root!, () => print(body, scope, hint));
  },
  through: ({ node }, scope) => columnOf(sourceAt(node.args[0] as Node, scope), node.args[1] as string),
  some: tested("EXISTS", false),
  none: tested("NOT EXISTS", false),
  every: tested("NOT EXISTS", true),
  "of many": (tree, scope) => printMany(tree, scope, false),
};
