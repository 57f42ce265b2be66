import type ts from "typescript";
import type { Host } from "../typescript.js";
import { embedsSource } from "./format.js";

// The source that a declaration file embeds is parsed as a shadow of that file. It lies beside the file, so the checker
// resolves its imports as it does the file's own.

const declarationFiles = new WeakMap<ts.SourceFile, ts.SourceFile>();

export const shadowPathOf = (declarationFile: string): string =>
  declarationFile.replace(/\.d(\.[cm]?ts)$/, ".carried$1");

export const addShadow = (shadow: ts.SourceFile, declarationFile: ts.SourceFile): void =>
  void declarationFiles.set(shadow, declarationFile);

/** The declaration file that a node was embedded in, if it was. */
export const declarationFileOf = (node: ts.Node): ts.SourceFile | undefined =>
  declarationFiles.get(node.getSourceFile());

/** For what a declaration file declares, the same thing in the source that it embeds. */
export function embeddedSymbol(host: Host, symbol: ts.Symbol): ts.Symbol | undefined {
  const { ts, checker } = host;
  const declaration = symbol.valueDeclaration;
  const file = declaration?.getSourceFile();
  if (!declaration || !file || !embedsSource(file)) return undefined;
  if ((ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration).parent !== file)
    return undefined;
  const found =
    host.embedded(file, symbol.name) ?? (symbol.name === "_default" ? host.embedded(file, "default") : undefined);
  return found && checker.getExportSymbolOfSymbol(found);
}
