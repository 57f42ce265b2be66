import type ts from "typescript";
import type { Host } from "../typescript.js";
import { isCarrier } from "./format.js";

// The source that a declaration file carries is parsed as a shadow of that file. It lies beside the file, so the checker
// resolves its imports as it does the file's own.

const carriers = new WeakMap<ts.SourceFile, ts.SourceFile>();

export const shadowPathOf = (carrier: string): string => carrier.replace(/\.d(\.[cm]?ts)$/, ".carried$1");

export const addShadow = (shadow: ts.SourceFile, carrier: ts.SourceFile): void => void carriers.set(shadow, carrier);

/** The declaration file that a node was carried in, if it was. */
export const carrierOf = (node: ts.Node): ts.SourceFile | undefined => carriers.get(node.getSourceFile());

/** For what a declaration file declares, the same thing in the source that it carries. */
export function carriedSymbol(host: Host, symbol: ts.Symbol): ts.Symbol | undefined {
  const { ts, checker } = host;
  const declaration = symbol.valueDeclaration;
  const file = declaration?.getSourceFile();
  if (!declaration || !file || !isCarrier(file)) return undefined;
  if ((ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration).parent !== file)
    return undefined;
  const found =
    host.carried(file, symbol.name) ?? (symbol.name === "_default" ? host.carried(file, "default") : undefined);
  return found && checker.getExportSymbolOfSymbol(found);
}
