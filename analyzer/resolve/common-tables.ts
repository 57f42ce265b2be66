import { counted } from "../diagnostics.js";
import type * as ast from "../syntax/index.js";
import { resolveScalar } from "./expressions.js";
import { type Cte, type CteScope, isAggregateQuery, type Scope } from "./model.js";
import { newScope, type Resolution } from "./resolution.js";
import { shapeFromNames, shapeOf } from "./results.js";
import { resolveSelect } from "./select.js";
import { resolveWrite } from "./writes.js";

/** Brings a WITH clause's names into view. SQLite resolves each body where it is first used, and others at once. */
export function declareCtes(
  r: Resolution,
  clause: ast.With | undefined,
  parent: CteScope | undefined,
  outer: Scope | undefined,
): CteScope | undefined {
  if (!clause) return parent;
  const scope: CteScope = { parent, tables: new Map() };
  for (const node of clause.tables) {
    if (scope.tables.has(node.name.folded)) {
      r.reporter.report("duplicate-name", node.name, `This WITH already has a table "${node.name.text}".`);
      continue;
    }
    const cte: Cte = {
      node,
      place: scope.tables.size,
      scope: clause.sequential ? { ...scope, visible: scope.tables.size } : scope,
      state: "waiting",
      shape: undefined,
      recursive: new Set(),
      seeds: 0,
      volatile: false,
    };
    scope.tables.set(node.name.folded, cte);
    r.ctes.push(cte);
  }
  if (!r.rules.lenient) for (const cte of scope.tables.values()) resolveCte(r, cte, undefined, outer);
  return scope;
}

export function findCte(scope: CteScope | undefined, folded: string): Cte | undefined {
  for (let at = scope; at; at = at.parent) {
    const cte = at.tables.get(folded);
    if (cte && cte.place < (at.visible ?? Infinity)) return cte;
  }
  return undefined;
}

/** The common tables in view, from the innermost WITH outwards. */
export function ctesIn(scope: CteScope | undefined): Cte[] {
  return scope ? [...[...scope.tables.values()].slice(0, scope.visible), ...ctesIn(scope.parent)] : [];
}

/** Resolves the common tables that nothing used. SQLite never looks at them. */
export function resolveUnusedCtes(
  r: Resolution,
  clause: ast.With | undefined,
  ctes: CteScope | undefined,
  outer: Scope | undefined,
): void {
  if (!clause) return;
  r.unread++;
  for (const cte of ctes?.tables.values() ?? []) {
    if (cte.state === "waiting") r.unchecked(true, () => resolveCte(r, cte, undefined, outer));
  }
  r.unread--;
}

/** Makes a common table ready for `reference`, and says whether that reference is allowed. */
export function resolveCte(
  r: Resolution,
  cte: Cte,
  reference: ast.TableItem | undefined,
  outer: Scope | undefined,
): boolean {
  const { name, columns, select, write } = cte.node;
  if (cte.state === "resolving" && reference && !cte.recursive.has(reference)) {
    const rule = "It may do so only once in the FROM of each SELECT after a UNION, and not in a subquery.";
    r.reporter.report("circular-reference", reference.table, `"${name.text}" refers to itself here. ${rule}`);
    return false;
  }
  if (cte.state === "done" && cte.volatile) r.volatileCalls++;
  if (cte.state !== "waiting") return true;

  cte.state = "resolving";
  if (findCte(cte.scope, name.folded) === cte) findRecursion(cte, r.rules.lenient ? tablesIn : allTablesIn);
  else cte.seeds = select.arms.length;
  const before = r.volatileCalls;
  for (const { value } of cte.node.added ?? []) resolveScalar(r, value, newScope(undefined, undefined, "a definition"));
  const added = shapeFromNames(r, cte.node.added?.map((column) => column.name) ?? []);
  const takeShape = (): void => {
    // Where the list may be short, the query names the remaining columns.
    const own = !columns || r.rules.takesFewerValues ? shapeOf(r, select) : undefined;
    const shape = columns ? shapeFromNames(r, columns, own) : own;
    // The recursive part can name the added columns, and its star leaves them out.
    cte.shape = shape && [...shape, ...added.map((column) => ({ ...column, hidden: true }))];
  };
  if (write) {
    cte.write = resolveWrite(r, write, outer, cte.scope);
    if (cte.write.returning) r.scopes.set(select.arms[0]!, cte.write.returning);
    takeShape();
  } else {
    resolveSelect(r, select, outer, cte.scope, takeShape);
  }
  cte.state = "done";
  cte.volatile = r.volatileCalls > before;
  if (added.length > 0) cte.shape &&= [...cte.shape.slice(0, -added.length), ...added];
  if (added.length > 0 && cte.recursive.size === 0)
    r.reporter.report("invalid-term", name, "SEARCH and CYCLE need a table that refers to itself.");

  const width = r.widthOf(select);
  if (columns && width > 0 && width + added.length !== cte.shape?.length) {
    const message = `"${name.text}" names ${counted(columns.length, "column")}, but its query has ${width}.`;
    r.reporter.report("value-count", name, message);
  }
  for (const arm of select.arms.slice(cte.seeds)) {
    const scope = r.scopes.get(arm)!;
    if (isAggregateQuery(scope))
      r.reporter.report("aggregate-misuse", arm, "The recursive part of a query cannot aggregate.");
    if (scope.windowCalls > 0)
      r.reporter.report("window-misuse", arm, "The recursive part of a query cannot use a window.");
  }
  return true;
}

/** The recursive arms are the last ones that name the table in their own FROM, joined by one kind of UNION. */
function findRecursion(cte: Cte, tablesOf: typeof tablesIn): void {
  const { name, select } = cte.node;
  const last = select.operators.at(-1);
  cte.seeds = select.arms.length;
  if (last !== "UNION" && last !== "UNION ALL") return;
  while (select.operators[cte.seeds - 2] === last) {
    const arm = select.arms[cte.seeds - 1]!;
    const reference = (arm.kind === "core" && arm.from ? tablesOf(arm.from) : []).find(
      ({ table }) => !table.schema && table.name.folded === name.folded,
    );
    if (!reference) return;
    cte.recursive.add(reference);
    cte.seeds--;
  }
}

function tablesIn({ first, joins }: ast.From): ast.TableItem[] {
  return [first, ...joins.map((join) => join.item)].flatMap((item) => {
    if (item.kind === "joins" && (item === first || item.from.joins.length === 0)) return tablesIn(item.from);
    return item.kind === "table" ? item : [];
  });
}

/** Those in subqueries of the FROM too, and in their common tables. */
function allTablesIn({ first, joins }: ast.From): ast.TableItem[] {
  const inSelect = (select: ast.Select): ast.TableItem[] => [
    ...(select.with?.tables.flatMap((table) => inSelect(table.select)) ?? []),
    ...select.arms.flatMap((arm) => (arm.kind === "core" && arm.from ? allTablesIn(arm.from) : [])),
  ];
  return [first, ...joins.map((join) => join.item)].flatMap((item) => {
    if (item.kind === "joins") return allTablesIn(item.from);
    if (item.kind === "subquery") return inSelect(item.select);
    return item.kind === "table" ? item : [];
  });
}
