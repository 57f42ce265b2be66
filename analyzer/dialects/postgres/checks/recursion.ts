import type * as resolve from "../../../resolve/index.js";
import type { Typing } from "../../../types/index.js";
import { union } from "../types/branches.js";
import { mismatch } from "../types/coerce.js";
import { requireEquality } from "./queries.js";

export function checkRecursion(t: Typing, cte: resolve.Cte): void {
  const { r } = t;
  const { select, name, added = [], followed = [] } = cte.node;
  if (cte.recursive.size === 0) return;
  const refuse = (rule: string, span = name): void =>
    r.reporter.report("circular-reference", span, `On PostgreSQL, "${name.text}" ${rule}.`);
  if (select.orderBy.length > 0 || select.limit || select.locks?.length)
    refuse("refers to itself, so it takes no ORDER BY, LIMIT or lock");
  const own = r.sources.filter(({ item }) => item?.kind === "table" && cte.recursive.has(item));
  if (own.some(isOptional)) refuse("cannot refer to itself on the side of a join that may be null");
  if (added.length > 0 && (select.arms.length > 2 || own.some(({ scope }) => scope.core !== select.arms[1])))
    refuse("takes SEARCH and CYCLE only if it is two plain SELECTs");
  const names = cte.shape?.map((column) => column.name) ?? [];
  for (const column of followed)
    if (!names.slice(0, -added.length).includes(column.text))
      r.reporter.report("unknown-column", column, `"${name.text}" has no column "${column.text}".`);
  for (const { name: column, value } of added) {
    requireEquality(t, column, t.expressions.get(value));
    if (names.indexOf(column.text) !== names.lastIndexOf(column.text))
      r.reporter.report("duplicate-name", column, `"${name.text}" already has a column "${column.text}".`);
  }
  checkTypes(t, cte);
}

function isOptional(node: resolve.RowNode): boolean {
  const { parent } = node;
  if (!parent || parent.kind === "root") return false;
  const isKept =
    parent.kind === "group" ||
    parent.join.type === "INNER" ||
    parent.join.type === (parent.left === node ? "LEFT" : "RIGHT");
  return !isKept || isOptional(parent);
}

/** The rows that a recursive table adds must fit the types of its first ones. */
function checkTypes(t: Typing, cte: resolve.Cte): void {
  const { select, name } = cte.node;
  if (cte.seeds !== 1 || select.arms.length !== 2) return;
  const [seed = [], added = []] = select.arms.map((arm) => t.arms.get(arm));
  seed.forEach((type, index) => {
    const [first, whole] = [union(type, type).sqlType, added[index] && union(type, added[index]).sqlType];
    if (first && whole && first !== whole)
      mismatch(
        t,
        name,
        `Column ${index + 1} of "${name.text}" starts as ${first} and becomes ${whole}. PostgreSQL needs a cast in its first query.`,
      );
  });
}
