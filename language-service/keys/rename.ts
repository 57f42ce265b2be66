import type ts from "typescript";
import { type Location, nameLocation } from "../sql/document.js";
import type { Entity } from "../sql/entities.js";
import type { Workspace } from "../sql/workspace.js";
import { flowsOf } from "./flows.js";
import { isShorthand, propertyUses } from "./properties.js";
import { keyOfRoot } from "./rows.js";

/** A range that is replaced by the new name, with text around it. The name itself is known only to the editor. */
export interface Slot extends Location {
  readonly prefix?: string;
  readonly suffix?: string;
}

/** Why a rename would break the program. */
export class Refusal extends Error {}

export function lineOf({ file, start }: Location): string {
  return `${file.fileName.split("/").at(-1)}:${file.getLineAndCharacterOfPosition(start).line + 1}`;
}

/** The places in TypeScript that must change with the key of the entities that pass the test. */
export function keySlots(w: Workspace, key: string, changes: (entity: Entity) => boolean): Slot[] {
  const { ts } = w.host;
  const { checker } = w.typed;
  const uses = propertyUses(w, (text) => text === key, key);
  const tied = new Set<ts.Node | undefined>();
  const declarationOf = (root: ts.Symbol): ts.Node | undefined => root.valueDeclaration ?? root.declarations?.[0];
  const isRenamed = (root: ts.Symbol): boolean =>
    tied.has(declarationOf(root)) || !!keyOfRoot(w, root)?.entities.some(changes);
  const isFixed = (root: ts.Symbol): boolean => {
    const file = declarationOf(root)?.getSourceFile();
    return !isRenamed(root) && (!file || !w.model.sources.includes(file) || !!keyOfRoot(w, root));
  };

  const flows = uses.length === 0 ? [] : flowsOf(w, key);
  for (let size = -1; size < tied.size;) {
    size = tied.size;
    for (const { given, expected, at } of flows) {
      const roots = [given, expected].flatMap((symbol) => checker.getRootSymbols(symbol));
      if (!roots.some(isRenamed)) continue;
      if (!roots.some(isFixed)) roots.forEach((root) => tied.add(declarationOf(root)));
      else if (!(expected.flags & ts.SymbolFlags.Optional))
        throw new Refusal(
          `At ${lineOf(nameLocation(at))}, "${key}" must match the key of another column or of a library's type, which would keep its name.`,
        );
    }
  }
  return uses
    .filter(({ symbols }) => symbols.some((symbol) => checker.getRootSymbols(symbol).some(isRenamed)))
    .map(({ node }) => ({ ...nameLocation(node), ...(isShorthand(w.host, node) && { suffix: `: ${key}` }) }));
}
