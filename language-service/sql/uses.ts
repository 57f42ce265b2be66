import * as resolve from "../../analyzer/resolve/index.js";
import type * as ast from "../../analyzer/syntax/index.js";
import { isCreate } from "../../analyzer/syntax/index.js";
import { type SqlDocument, touches } from "./document.js";
import * as entities from "./entities.js";
import type { Entity } from "./entities.js";
import type { ReadableSpot, Workspace } from "./workspace.js";

/** A name in SQL, with what it means. */
export interface Use {
  /** It has no width where a NATURAL join implies it. */
  readonly name: ast.Name;
  /** More than one where a join pairs columns by name. */
  readonly entities: readonly Entity[];
}

type Seen = SqlDocument["trace"]["mentions"][number];

const known = new WeakMap<SqlDocument, Use[]>();

export function usesIn(w: Workspace, document: SqlDocument): Use[] {
  let uses = known.get(document);
  if (!uses) {
    const { mentions, resolutions } = document.trace;
    uses = [
      ...mentions
        // A hole that holds a table is looked up by the table's name.
        .filter(({ name }) => name.end > name.start && document.textOf(name) !== "?")
        .map((mention) => ({ name: mention.name, entities: meaningOf(w, document, mention) })),
      ...resolutions.flatMap((r) => [...introducedBy(w, document, r), ...windowsIn(document, r)]),
      ...document.script.statements.filter(isCreate).flatMap((node) => declaredBy(w, document, node)),
    ].filter((use) => use.entities.length > 0);
    known.set(document, uses);
  }
  return uses;
}

export function useAt(w: Workspace, { document, offset }: ReadableSpot): Use | undefined {
  return usesIn(w, document).find(({ name }) => name.end > name.start && touches(name, offset));
}

/** The entries of the FROM clause that a qualifier names, in the nearest query that has any. */
export function qualified(innermost: resolve.Scope, name: ast.Name): resolve.RowNode[] {
  for (let scope: resolve.Scope | undefined = innermost; scope; scope = scope.parent) {
    const nodes = resolve.nodesNamed(scope, name);
    if (nodes.length > 0) return nodes;
  }
  return [];
}

function meaningOf(w: Workspace, document: SqlDocument, mention: Seen): Entity[] {
  const { r, name } = mention;
  const { contents } = document.origin;
  switch (mention.role) {
    case "table": {
      const { found } = mention;
      if (!found) return [];
      return ["kind" in found ? entities.relationEntity(w, contents, found) : entities.cteEntity(document, found)];
    }
    case "qualifier":
      return qualified(mention.scope, name)
        .slice(0, 1)
        .flatMap((node) => entities.labelEntity(w, document, node) ?? []);
    case "operand": {
      const binding = r.bindings.get(mention.reference);
      if (!binding || binding.kind === "truth") return [];
      if (binding.kind === "alias") return entities.resultEntities(w, document, r, binding.result);
      return entities.columnEntities(w, document, r, binding);
    }
    case "column":
      return mention.sides.flatMap((sources) => {
        const [column] = sources.flatMap((source) => resolve.columnNamed(source, name.folded) ?? []);
        return column ? entities.columnEntities(w, document, r, column) : [];
      });
    case "index":
      return indexEntity(w, document, name);
    case "function":
      return [];
  }
}

function indexEntity(w: Workspace, { origin: { contents } }: SqlDocument, name: ast.Name): Entity[] {
  const site = entities.siteOf(contents, name);
  if (site?.node.kind !== "create-index") return [];
  const document = w.ofSource(contents, site.source);
  return [entities.local(site.node.name.name, { kind: "index", document, definition: site.node })];
}

/** Aliases and common tables, where they are introduced. */
function introducedBy(w: Workspace, document: SqlDocument, r: resolve.Resolution): Use[] {
  const uses: Use[] = [];
  for (const source of r.sources) {
    const name = source.item?.alias;
    if (name) uses.push({ name, entities: [entities.labelEntity(w, document, source)!] });
    for (let above = source.parent; above; above = above.parent) {
      if (above.kind === "group" && above.alias)
        uses.push({ name: above.alias, entities: [entities.labelEntity(w, document, above)!] });
    }
  }
  for (const cte of r.ctes) {
    uses.push({ name: cte.node.name, entities: [entities.cteEntity(document, cte)] });
    const types = document.trace.typings.get(r)?.ctes.get(cte);
    cte.node.columns?.forEach((name, index) =>
      uses.push({ name, entities: [entities.local(name, { kind: "result", document, type: types?.[index] })] }),
    );
  }
  for (const scope of [
    ...r.scopes.values(),
    ...r.writes.flatMap((write) => [write.scope, write.returning ?? []].flat()),
  ]) {
    for (const result of scope.results) {
      const name = result.item && "alias" in result.item ? result.item.alias : undefined;
      if (name) uses.push({ name, entities: entities.resultEntities(w, document, r, result) });
    }
    for (const { join, using } of resolve.joinsIn(scope.root.inner).filter((node) => node.join.natural)) {
      for (const column of using.values()) {
        const name = { start: join.start, end: join.start, text: column.name, folded: column.folded, quote: "" };
        uses.push({ name, entities: entities.columnEntities(w, document, r, column) });
      }
    }
  }
  return uses;
}

function windowsIn(document: SqlDocument, r: resolve.Resolution): Use[] {
  return [...r.scopes.values()].flatMap((scope) => {
    const named = scope.core?.windows ?? [];
    const called = [...r.calls].flatMap(([{ over }, { owner }]) => (owner === scope && over?.base) || []);
    return [...called, ...named.flatMap(({ name, window }) => [name, window.base ?? []].flat())].map((name) => ({
      name,
      entities: named
        .filter((candidate) => candidate.name.folded === name.folded)
        .map((found) => entities.local(found.name, { kind: "window", document, definition: found.window })),
    }));
  });
}

function declaredBy(w: Workspace, document: SqlDocument, node: ast.Create): Use[] {
  const { contents } = document.origin;
  const { name } = node.name;
  if (node.kind === "create-index") return [{ name, entities: indexEntity(w, document, name) }];
  const relation = node.kind === "create-trigger" ? undefined : contents.catalog.declared(name.folded);
  if (!relation) return [];
  const columns = entities.declaredNames(node).map((column, index): Use => {
    if (relation.kind === "table")
      return {
        name: column,
        entities: [entities.tableColumnEntity(w, contents, relation, column.folded) ?? []].flat(),
      };
    const type = contents.catalog.shapeOf(relation)?.columns[index]?.type;
    return { name: column, entities: [entities.local(column, { kind: "result", document, type })] };
  });
  const options = node.kind === "create-virtual-table" ? contentOptions(w, document, node) : [];
  return [{ name, entities: [entities.relationEntity(w, contents, relation)] }, ...columns, ...options];
}

/** A full-text index names another table, and its key, in strings. */
function contentOptions(w: Workspace, { origin: { contents } }: SqlDocument, { args }: ast.CreateVirtualTable): Use[] {
  const option = (key: string): ast.Name | undefined =>
    args.find(([a, b]) => a!.folded === key && b?.text === "=")?.[2];
  const [table, key] = [option("content"), option("content_rowid")];
  const relation = table && contents.catalog.declared(table.folded);
  if (!relation) return [];
  const column = key && entities.tableColumnEntity(w, contents, relation, key.folded);
  const tableUse = { name: table, entities: [entities.relationEntity(w, contents, relation)] };
  return column ? [tableUse, { name: key, entities: [column] }] : [tableUse];
}
