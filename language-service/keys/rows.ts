import type ts from "typescript";
import { type ResultColumn, type Scope, visibleColumns } from "../../analyzer/resolve/index.js";
import type { Location } from "../sql/document.js";
import { columnEntities, type Entity, inner, resultEntities, tableColumnEntity } from "../sql/entities.js";
import type { Workspace } from "../sql/workspace.js";

/** What a property of a TypeScript type is in SQL. */
export interface Key {
  readonly entities: readonly Entity[];
  /** For a key of a template's row, its result column. */
  readonly result?: Location | undefined;
}

/** A property may have several, as that of a union of rows does. Other properties have none. */
export function keysOf(w: Workspace, property: ts.Symbol): Key[] {
  return w.typed.checker.getRootSymbols(property).flatMap((root) => keyOfRoot(w, root) ?? []);
}

export function keyOfRoot(w: Workspace, root: ts.Symbol): Key | undefined {
  const declared = root.declarations?.flatMap((node) => declaredColumns(w).get(node) ?? []) ?? [];
  if (declared.length > 0) return { entities: declared };
  const { node, path } = w.typed.rowKeyOf(root) ?? {};
  const template = node && w.model.templates.get(node);
  const document = template && w.ofTemplate(template);
  const r = document?.trace.resolutions[0];
  const statement = document?.script.statements[0];
  if (!document || !r || !path) return undefined;

  let scope: Scope | undefined =
    statement?.kind === "select" ? r.scopes.get(statement.arms[0]!) : r.writes[0]?.returning;
  for (const [depth, key] of path.entries()) {
    const found: ResultColumn | undefined = scope?.results.find((result) => result.key === key);
    const span = found?.item ?? found?.expression;
    if (!found || !span) return undefined;
    const { item, nested, expression } = found;
    const name = (item && "alias" in item && item.alias) || (expression?.kind === "column" && expression.name);
    const result = document.origin.written(name ? inner(name) : span);
    if (depth === path.length - 1) return { entities: resultEntities(w, document, r, found), result };
    const column = nested && visibleColumns(nested).find((candidate) => candidate.key === path[depth + 1]);
    if (column) return { entities: columnEntities(w, document, r, column), result: document.origin.written(span) };
    scope = item?.kind === "list" ? r.scopes.get(item.select.arms[0]!) : undefined;
  }
  return undefined;
}

const indexes = new WeakMap<Workspace, Map<ts.Node, Entity>>();

/** The column that each property in a call of `table()` declares. */
export function declaredColumns(w: Workspace): ReadonlyMap<ts.Node, Entity> {
  let index = indexes.get(w);
  if (index) return index;
  indexes.set(w, (index = new Map<ts.Node, Entity>(w.files?.keys())));
  for (const contents of w.schemas) {
    for (const relation of contents.catalog.relations()) {
      for (const { folded } of relation.kind === "table" && !relation.module ? relation.columns : []) {
        const entity = tableColumnEntity(w, contents, relation, folded);
        if (entity?.kind === "column" && entity.property) index.set(entity.property, entity);
      }
    }
  }
  return index;
}
