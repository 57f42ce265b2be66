// What a change to a table does to the views and triggers that use it.
import type { Catalog, Relation, View } from "../../catalog/index.js";
import { guarded } from "../../guard.js";
import { type Mention, NameTrace, type Source } from "../../resolve/index.js";
import type * as ast from "../../syntax/index.js";
import { UNKNOWN, withNull } from "../../value-type.js";
import { mapTree } from "../tables.js";
import { checkTriggerBody } from "../triggers.js";
import { checkView } from "../views.js";

export function bindView(catalog: Catalog, view: View): void {
  const shape = guarded(new NameTrace(), view.node, () => catalog.shapeOf(view));
  if (shape) catalog.boundViews.set(view, shape);
}

/** The bound views that name a table or a view, or one of its columns. */
export const viewsOn = (catalog: Catalog, relation: Relation, column?: string): View[] =>
  [...catalog.boundViews].flatMap(([view, { uses }]) => {
    const columns = uses.get(relation);
    return columns && (column === undefined || columns.has(column)) ? view : [];
  });

/** A bound view keeps its names and types, but its columns may come to be null. Where its text no longer reads, all may. */
export function reconsiderViews(catalog: Catalog, changed: Relation, seen = new Set<Relation>()): void {
  for (const view of viewsOn(catalog, changed)) {
    const old = catalog.boundViews.get(view);
    if (!old || seen.has(view)) continue;
    const fresh = catalog.analyzeView(catalog, view);
    const isSame = !fresh.problem && [...old.uses.keys()].every((relation) => fresh.uses.has(relation));
    const columns = old.columns.map((column) => {
      const now = isSame ? fresh.columns.find(({ name }) => name === column.name)?.type : undefined;
      if (now === UNKNOWN) return { ...column, type: now };
      const type = withNull(column.type, column.type.nullable || (now?.nullable ?? true));
      return { ...column, type: type.filled && !now?.filled ? { ...type, filled: undefined } : type };
    });
    catalog.boundViews.set(view, { ...old, columns, reads: new Set([...old.reads, ...fresh.reads]) });
    reconsiderViews(catalog, view, new Set([...seen, view]));
  }
}

/** Writes a new name into the views and triggers that are not bound, as SQLite does. It is called before the rename. */
export function rewriteDependents(catalog: Catalog, table: Relation, column: string | undefined, to: ast.Name): void {
  if (catalog.dialect.definitions.bindsViews) return;
  const isOwn = ({ origin }: Source): boolean => origin.kind === "table" && origin.table === table;
  const isMeant = (mention: NameTrace["mentions"][number]): boolean => {
    if (mention.name.folded !== (column ?? table.folded)) return false;
    if (column === undefined)
      return mention.role === "table" ? mention.found === table : mention.role === "qualifier" && isUnaliased(mention);
    if (mention.role === "column") return mention.sides.flat().some(isOwn);
    const binding = mention.role === "operand" ? mention.r.bindings.get(mention.reference) : undefined;
    return binding?.kind === "column" && isOwn(binding.source);
  };
  const isUnaliased = ({ scope }: Mention & { role: "qualifier" }): boolean => {
    for (let own: typeof scope | undefined = scope; own; own = own.parent)
      for (const source of own.sources) if (source.folded === table.folded) return isOwn(source) && !source.item?.alias;
    return false;
  };
  const rewritten = <T extends ast.Create>(
    node: T,
    check: (trace: NameTrace) => unknown,
    more: readonly ast.Name[] = [],
  ): T => {
    const trace = new NameTrace();
    guarded(trace, node, () => check(trace));
    const names = new Set<object>([...trace.mentions.filter(isMeant).map(({ name }) => name), ...more]);
    return names.size === 0
      ? node
      : mapTree(node, (own) => (names.has(own) ? { ...own, text: to.text, folded: to.folded } : undefined));
  };
  const views = catalog.relations().filter((relation) => relation.kind === "view");
  // All are read before any is changed, since one may use another.
  const nodes = views.map(({ node, script }) =>
    rewritten(node, (trace) => checkView(catalog, script.sql, node, trace)),
  );
  catalog.triggers = catalog.triggers.map((trigger) => {
    const { node, script, target } = trigger;
    const watched = target === table ? node.columns.filter(({ folded }) => folded === column) : [];
    return {
      ...trigger,
      node: rewritten(node, (trace) => checkTriggerBody(catalog, script.sql, node, target, trace), watched),
    };
  });
  views.forEach((view, at) => catalog.update(view, { node: nodes[at] ?? view.node }));
}
