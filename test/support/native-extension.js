// A stand-in for TypeScript 7's extension, which is in no package. It runs the workspace's real `tsc --lsp`, and
// offers `registerLspMiddleware` as `typescript/vscode` declares it.
import { buildSync } from "esbuild";
import { ROOT } from "./folders.js";

/** An empty extension of this name is enough to make VS Code stop its own server. */
export const MANIFEST = {
  publisher: "typescriptteam",
  name: "native-preview",
  version: "0.0.1",
  engines: { vscode: "*" },
};

const SOURCE = `
import { workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
export function activate() {
  const transformers = new Map();
  const tsc = workspace.workspaceFolders[0].uri.fsPath + "/node_modules/typescript/bin/tsc";
  const sendRequest = async (type, params, token, next) => {
    const [result, transform] = [await next(type, params, token), transformers.get(type.method ?? type)];
    return transform ? Promise.resolve(transform(result, { params })).catch(() => result) : result;
  };
  const options = { documentSelector: [{ scheme: "file", language: "typescript" }], middleware: { sendRequest } };
  void new LanguageClient("native", { command: process.execPath, args: [tsc, "--lsp", "--stdio"] }, options).start();
  return { registerLspMiddleware: (method, transform) => (transformers.set(method, transform), { dispose: () => transformers.delete(method) }) };
}`;

export function nativeExtension() {
  const options = { bundle: true, platform: "node", external: ["vscode"], write: false };
  const [{ text }] = buildSync({ stdin: { contents: SOURCE, resolveDir: ROOT }, ...options }).outputFiles;
  return {
    "package.json": { ...MANIFEST, main: "main.js", activationEvents: ["onLanguage:typescript"] },
    "main.js": text,
  };
}
