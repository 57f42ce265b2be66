import type ts from "typescript";
import type * as ast from "../../analyzer/syntax/index.js";
import { fold } from "../../analyzer/syntax/keywords.js";
import { keyNodeAt, type KeyNode, propertiesAt } from "../keys/properties.js";
import { declaredColumns, type Key, keysOf } from "../keys/rows.js";
import { type Location, nameLocation } from "../sql/document.js";
import { type Entity, inner, relationEntity } from "../sql/entities.js";
import { useAt } from "../sql/uses.js";
import type { Workspace } from "../sql/workspace.js";

/** What the cursor is on, in SQL or in TypeScript. */
export interface Target {
  readonly entities: readonly Entity[];
  readonly at: Location;
  /** Set in SQL. */
  readonly name?: ast.Name;
  /** Set on a property in TypeScript. */
  readonly property?: { readonly node: KeyNode; readonly keys: readonly Key[] };
}

export function targetAt(w: Workspace, file: ts.SourceFile, position: number): Target | undefined {
  const spot = w.spotAt(file, position);
  if (spot) {
    const { document } = spot;
    const use = document && useAt(w, { ...spot, document });
    const at = use && document.origin.written(inner(use.name));
    return at && { entities: use.entities, at, name: use.name };
  }
  if (w.schemas.length === 0) return undefined;
  const node = keyNodeAt(w.host, file, position);
  if (!node) return columnAtAnchor(w, file, position);
  const at = nameLocation(node);
  const named = namedByString(w, node);
  if (named) return { entities: [named], at };
  const keys = propertiesAt(w, node).flatMap((symbol) => keysOf(w, symbol));
  const entities = keys.flatMap((key) => key.entities);
  return entities.length > 0 ? { entities, at, property: { node, keys } } : undefined;
}

/** The string in `table("users", …)` or in `.named("due_at")`. */
function namedByString(w: Workspace, node: KeyNode): Entity | undefined {
  const { ts } = w.host;
  if (ts.isIdentifier(node) || !ts.isCallExpression(node.parent) || node.parent.arguments[0] !== node) return undefined;
  const property = ts.findAncestor(node, ts.isPropertyAssignment);
  if (property && namedLiteral(w, property) === node) return declaredColumns(w).get(property);
  return w.schemas
    .flatMap((contents) => {
      const relation = contents.catalog.declared(fold(node.text));
      return relation ? relationEntity(w, contents, relation) : [];
    })
    .find((entity) => entity.kind === "table" && entity.call === node.parent);
}

/** The string that gives a column its SQL name, if its own declaration has one. */
export function namedLiteral({ host: { ts } }: Workspace, property: ts.Node): ts.StringLiteralLike | undefined {
  let node = ts.isPropertyAssignment(property) ? property.initializer : undefined;
  for (
    ;
    node && ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression);
    node = node.expression.expression
  ) {
    const [name] = node.arguments;
    if (node.expression.name.text === "named") return name && ts.isStringLiteralLike(name) ? name : undefined;
  }
  return undefined;
}

/**
 * A place that stands for a declared column's SQL name: the gap after its property's colon. tsserver repeats a rename in
 * other projects at the definition, and at the property itself that would rename the key.
 */
export function anchorOf({ host: { ts } }: Workspace, property: ts.Node): Location | undefined {
  if (!ts.isPropertyAssignment(property)) return undefined;
  const { pos } = property.initializer;
  return pos < property.initializer.getStart() ? { file: property.getSourceFile(), start: pos, end: pos } : undefined;
}

function columnAtAnchor(w: Workspace, file: ts.SourceFile, position: number): Target | undefined {
  if (file.text[position - 1] !== ":") return undefined;
  for (const [property, entity] of declaredColumns(w)) {
    const at = property.getSourceFile() === file ? anchorOf(w, property) : undefined;
    if (at?.start === position) return { entities: [entity], at };
  }
  return undefined;
}
