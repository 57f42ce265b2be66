import type ts from "typescript";
import type { RowKey, Syntax } from "./typescript.js";

/** Climbs from a member of a template's type argument to the node that `templateOf` knows. */
export function rowKeyAt(
  ts: Syntax,
  member: ts.Node | undefined,
  templateOf: (node: ts.Node) => ts.TaggedTemplateExpression | undefined,
): RowKey | undefined {
  const keys: string[] = [];
  for (let inner = member; inner; inner = inner.parent) {
    if (ts.isPropertySignature(inner) && ts.isStringLiteral(inner.name)) keys.unshift(inner.name.text);
    const node = templateOf(inner);
    if (!node) continue;
    const [first, ...path] = keys.filter((key) => key !== "~of" && key !== "~types");
    return first === "~row" ? { node, path } : undefined;
  }
  return undefined;
}
