import type { ExtensionAPI, LspMiddlewareMethod } from "typescript-7/vscode";
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";

const nativeExtension = (): vscode.Extension<Partial<ExtensionAPI> | undefined> | undefined =>
  vscode.extensions.getExtension("typescriptteam.native-preview");

/** VS Code stops its tsserver only if it has the extension that takes over, as well as the setting. */
export const usesNativeServer = (): boolean =>
  !!nativeExtension() &&
  ["js/ts", "typescript"].some(
    (section) => vscode.workspace.getConfiguration(section).get("experimental.useTsgo") === true,
  );

/** The requests whose answers depend on the types of rows. */
const TYPED: readonly LspMiddlewareMethod[] = [
  "completionItem/resolve",
  "textDocument/codeAction",
  "textDocument/completion",
  "textDocument/definition",
  "textDocument/diagnostic",
  "textDocument/documentHighlight",
  "textDocument/hover",
  "textDocument/implementation",
  "textDocument/inlayHint",
  "textDocument/prepareRename",
  "textDocument/references",
  "textDocument/rename",
  "textDocument/signatureHelp",
  "textDocument/typeDefinition",
];

/** Replaces the answers of TypeScript 7's extension with those of a server that knows the templates' types. */
export async function typeAnswers(
  clientOf: (document: vscode.TextDocument) => LanguageClient | undefined,
): Promise<vscode.Disposable> {
  const api = await nativeExtension()?.activate();
  const registered = TYPED.flatMap(
    (method) =>
      api?.registerLspMiddleware?.(method, async (original, { params }) => {
        const document = documentOf(params);
        const client = document && clientOf(document);
        const typed = await client?.sendRequest<{ result: typeof original } | null>("keelson/typescript", {
          method,
          params,
        });
        return typed ? typed.result : original;
      }) ?? [],
  );
  return vscode.Disposable.from(...registered);
}

/** A completion item names no document. It is of the one being typed in. */
function documentOf(params: unknown): vscode.TextDocument | undefined {
  const uri = (params as { textDocument?: { uri: string } }).textDocument?.uri;
  if (!uri) return vscode.window.activeTextEditor?.document;
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri);
}
