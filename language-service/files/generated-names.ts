import type ts from "typescript";
import { declaredSymbol } from "../../program/index.js";
import { descendants, isShorthand, type KeyNode, propertiesAt } from "../keys/properties.js";
import type { Slot } from "../keys/rename.js";
import { nameLocation } from "../sql/document.js";
import type { Workspace } from "../sql/workspace.js";
import type { PlacedMark } from "./documents.js";

// The way between a name in a generated module and the TypeScript that uses it. It takes only a checker, which both compilers have.

/** The names that declare what a name stands for, through imports. A shorthand stands for a key and for a value. */
export function declarationsOf(w: Workspace, node: KeyNode): { keys: ts.Node[]; values: ts.Node[] } {
  const { ts } = w.host;
  const { checker } = w.typed;
  const namesOf = (symbols: readonly ts.Symbol[]): ts.Node[] =>
    symbols.flatMap(({ declarations = [] }) => declarations.flatMap((own) => ts.getNameOfDeclaration(own) ?? []));
  const value = ts.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node);
  return {
    keys: namesOf(propertiesAt(w, node).flatMap((property) => checker.getRootSymbols(property))),
    values: namesOf(value ? [declaredSymbol({ ts, checker }, value)] : []),
  };
}

/** Each place that must change with a generated name. An import under another name keeps that name. */
export function usesOfMark(w: Workspace, mark: PlacedMark): Slot[] {
  const { ts } = w.host;
  const declared = w.files!.nodeOf(mark) as KeyNode | undefined;
  if (!declared) return [];
  const { text } = declared;
  const slots: Slot[] = [];
  for (const file of w.model.sources.filter((own) => own.text.includes(text))) {
    descendants(w.host, file, (node) => {
      if (!(ts.isIdentifier(node) || ts.isStringLiteralLike(node)) || node.text !== text) return;
      const { keys, values } = declarationsOf(w, node);
      const isKey = keys.includes(declared);
      if (!isKey && !values.includes(declared)) return;
      // The key of an export, as in schema({ tides }), goes with it.
      const splits = mark.role !== "export" && isShorthand(w.host, node);
      slots.push({ ...nameLocation(node), ...(splits && (isKey ? { suffix: `: ${text}` } : { prefix: `${text}: ` })) });
    });
  }
  return slots;
}
