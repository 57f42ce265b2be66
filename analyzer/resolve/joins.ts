import type * as ast from "../syntax/index.js";
import { candidatesIn, columnAt, sourcesIn } from "./columns.js";
import { resolveScalar } from "./expressions.js";
import type { ColumnValue, GroupNode, JoinNode, RootNode, RowNode, Scope } from "./model.js";
import type { Resolution } from "./resolution.js";
import { resolveSource } from "./sources.js";

/** Brings the tables of a FROM clause into scope. Their conditions wait until the result's aliases are known. */
export function buildFrom(r: Resolution, from: ast.From, scope: Scope): RowNode {
  const { maxTables } = r.rules;
  const excess = from.joins.length >= maxTables && from.joins[maxTables - 1];
  if (excess) r.reporter.report("invalid-join", excess, `SQLite joins at most ${maxTables} tables.`);
  let tree = buildItem(r, from.first, scope);
  // Parentheses around the first joins change nothing.
  if (tree.kind === "group" && !tree.alias) tree = tree.inner;
  for (const join of from.joins) {
    const node = joinNodes(tree, buildItem(r, join.item, scope), join);
    pairColumns(r, node);
    tree = node;
  }
  return tree;
}

export function joinNodes(left: RowNode, right: RowNode, join: ast.Join): JoinNode {
  const node: JoinNode = { kind: "join", join, left, right, using: new Map(), parent: undefined };
  left.parent = right.parent = node;
  return node;
}

/** Puts two trees in view at once. Neither learns of it, so each stays part of the tree that it is in. */
export function besideEachOther(left: RowNode, right: RowNode): JoinNode {
  // Nothing was written for this join, so it has no place and no entry of its own.
  const join = {
    start: 0,
    end: 0,
    type: "INNER",
    natural: false,
    item: sourcesIn(right)[0]!.item!,
    on: undefined,
    using: undefined,
  } as const;
  return { kind: "join", join, left, right, using: new Map(), parent: undefined };
}

export function setRoot(scope: Scope, inner: RowNode | undefined, where: ast.Expression | undefined): void {
  const root: RootNode = { kind: "root", inner, where };
  if (inner) inner.parent = root;
  scope.root = root;
}

function buildItem(r: Resolution, item: ast.FromItem, scope: Scope): RowNode {
  if (item.kind !== "joins") {
    const source = resolveSource(r, item, scope);
    scope.sources.push(source);
    return source;
  }
  const inner = buildFrom(r, item.from, scope);
  if (inner.kind === "source") {
    // One table in parentheses is that table, under the outer alias.
    return item.alias ? Object.assign(inner, { label: item.alias.text, folded: item.alias.folded }) : inner;
  }
  const group: GroupNode = { kind: "group", inner, alias: item.alias, parent: undefined };
  inner.parent = group;
  return group;
}

function pairColumns(r: Resolution, node: JoinNode): void {
  const { join, left, right } = node;
  const pair = (folded: string, a: ColumnValue, b: ColumnValue): void => {
    node.using.set(folded, { kind: "merged", join: node, left: a, right: b, name: a.name, folded, key: a.key });
  };
  if (join.natural) {
    for (const source of sourcesIn(right)) {
      source.shape.forEach(({ folded, hidden }, index) => {
        const match = hidden ? undefined : candidatesIn(left, folded).find((column) => !column.hidden);
        if (match && !node.using.has(folded))
          pair(folded, match, candidatesIn(right, folded)[0] ?? columnAt(source, index));
      });
    }
  }
  for (const name of join.using ?? []) {
    r.trace?.see(r, { role: "column", name, sides: [sourcesIn(left), sourcesIn(right)] });
    const [a, b] = [candidatesIn(left, name.folded)[0], candidatesIn(right, name.folded)[0]];
    if (a && b) pair(name.folded, a, b);
    else if (!sourcesIn(a ? right : left).some((source) => source.open)) {
      const message = `USING needs "${name.text}" on both sides, but the ${a ? "right" : "left"} side has no such column.`;
      r.reporter.report("unknown-column", name, message);
    }
  }
}

export function joinsIn(node: RowNode | undefined, into: JoinNode[] = []): JoinNode[] {
  if (node?.kind === "group") joinsIn(node.inner, into);
  else if (node?.kind === "join") joinsIn(node.right, joinsIn(node.left, into)).push(node);
  return into;
}

/** Resolves the ON clauses and the arguments of table-valued functions. */
export function resolveJoinConditions(r: Resolution, scope: Scope): void {
  scope.clause = "ON";
  const joins = joinsIn(scope.root.inner);
  const besideRightJoin = new Set(
    joins.filter(({ join }) => join.type === "RIGHT" || join.type === "FULL").map(groupOf),
  );
  for (const node of joins) {
    const hasRightJoin = besideRightJoin.has(groupOf(node));
    const { on, type } = node.join;
    checkUsingIsUnambiguous(r, node, hasRightJoin);
    if (!on) continue;
    const firstUse = r.used.length;
    withinGroup(scope, node, () => resolveScalar(r, on, scope));
    if (type === "INNER" && !hasRightJoin) continue;
    const last = sourcesIn(node.right).at(-1)!;
    const late = r.used.slice(firstUse).find(({ source }) => source.scope === scope && source.id > last.id);
    if (late) r.reporter.report("invalid-join", on, `This ON uses "${late.source.label}", which is joined after it.`);
  }
  for (const { item } of scope.sources) {
    if (item?.kind === "table") item.args?.forEach((arg) => resolveScalar(r, arg, scope));
  }
}

/** Plain joins take the leftmost column of a name. Beside a RIGHT join, and in parentheses, there must be only one. */
function checkUsingIsUnambiguous(r: Resolution, node: JoinNode, hasRightJoin: boolean): void {
  for (const [folded, { name }] of node.using) {
    const group = groupOf(node);
    const entries = hasRightJoin ? candidatesIn(node.left, folded).map((column) => entryOf(column, group)) : [];
    if (new Set(entries).size < 2 && candidatesIn(group, folded).length < 2) continue;
    const span = node.join.using?.find((written) => written.folded === folded) ?? node.join.item;
    r.reporter.report(
      "ambiguous-column",
      span,
      `The join column "${name}" is also in a table that USING does not cover.`,
    );
  }
}

/** Joins in parentheses are a subquery to SQLite: their conditions see none of the tables outside. */
function withinGroup(scope: Scope, node: JoinNode, resolve: () => void): void {
  const group = groupOf(node);
  if (!group) return resolve();
  const { root, sources } = scope;
  const all = sources.splice(0, sources.length, ...sourcesIn(group));
  scope.root = { ...root, inner: group };
  resolve();
  scope.root = root;
  sources.splice(0, sources.length, ...all);
}

function groupOf(node: JoinNode): GroupNode | undefined {
  let above = node.parent;
  while (above?.kind === "join") above = above.parent;
  return above?.kind === "group" ? above : undefined;
}

/** The table, or the joins in parentheses, that gives a column to the join list inside `within`. */
function entryOf(column: ColumnValue, within: GroupNode | undefined): RowNode {
  if (column.kind === "merged") return entryOf(column.right, within);
  let entry: RowNode = column.source;
  for (let above = entry.parent; above && above !== within; above = above.parent)
    if (above.kind === "group") entry = above;
  return entry;
}
