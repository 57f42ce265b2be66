import { join } from "node:path";
import * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { typeAnswers, usesNativeServer } from "./native-server.js";
import { installed, isAtLeast } from "./typescript-version.js";

const isTypeScript = ({ languageId }: vscode.TextDocument): boolean => languageId.startsWith("typescript");

/** tsserver cannot offer an action on save, so the language server runs beside it for those who ask for one. */
function fixesOnSave(document: vscode.TextDocument): boolean {
  const setting = vscode.workspace.getConfiguration("editor", document).get<object>("codeActionsOnSave") ?? {};
  const kinds = Array.isArray(setting)
    ? (setting as string[])
    : Object.entries(setting).flatMap(([kind, when]) => (when && when !== "never" ? kind : []));
  return kinds.some((kind) => "source.fixAll.keelson.".startsWith(`${kind}.`));
}

/** Runs a workspace's own `keelson lsp`, from when a file that needs it is opened. The server knows which are Keelson's. */
export class Servers implements vscode.Disposable {
  private readonly clients = new Map<vscode.WorkspaceFolder, LanguageClient>();
  /** The clients that have a TypeScript server behind them. */
  private readonly typed = new WeakSet<LanguageClient>();
  private middleware: Promise<vscode.Disposable> | undefined;
  private native = usesNativeServer();

  /** The client that serves a document's SQL, unless tsserver does. */
  of(document: vscode.TextDocument): LanguageClient | undefined {
    const isOurs = /\.sql$/i.test(document.fileName) || (this.native && isTypeScript(document));
    return isOurs ? this.started(document) : undefined;
  }

  /** Starts what a file needs. */
  open(document: vscode.TextDocument): void {
    if (!this.of(document) && isTypeScript(document) && fixesOnSave(document)) this.started(document);
  }

  private started(document: vscode.TextDocument): LanguageClient | undefined {
    const folder = document.uri.scheme === "file" ? vscode.workspace.getWorkspaceFolder(document.uri) : undefined;
    if (!folder || this.clients.has(folder)) return folder && this.clients.get(folder);
    const keelson = installed("keelson", document.fileName);
    if (!keelson?.bin?.keelson) return undefined;

    // A release with an ESLint plugin is one whose server has the flag.
    const middleware =
      this.native &&
      !!keelson.exports?.["./eslint"] &&
      isAtLeast(installed("typescript", join(folder.uri.fsPath, "package.json")), 7, 0);
    const args = middleware ? ["lsp", "--typescript"] : ["lsp"];
    const pattern = (files: string): { scheme: string; pattern: { baseUri: string; pattern: string } } => ({
      scheme: "file",
      pattern: { baseUri: folder.uri.toString(), pattern: files },
    });
    const client = new LanguageClient(
      "keelson",
      "Keelson",
      { module: join(keelson.folder, keelson.bin.keelson), args, transport: TransportKind.stdio },
      {
        // It needs unsaved TypeScript too, for the tables and converters that .sql files import.
        documentSelector: [pattern("**/*.{sql,SQL}"), pattern("**/*.{ts,tsx,mts,cts}")],
        workspaceFolder: folder,
        initializationOptions: { templates: this.native, middleware },
        middleware: {
          // A file has one source of colours, and for TypeScript that is TypeScript's.
          provideDocumentSemanticTokens: (own, token, next) =>
            /\.sql$/i.test(own.fileName) ? next(own, token) : undefined,
        },
      },
    );
    this.clients.set(folder, client);
    if (middleware) this.typed.add(client);
    client.start().catch((error: Error) => void vscode.window.showWarningMessage(`Keelson: ${error.message}`));
    return client;
  }

  /** Starts what the open files need. */
  update(): void {
    if (this.native !== usesNativeServer()) this.dispose();
    this.native = usesNativeServer();
    if (this.native)
      this.middleware ??= typeAnswers((document) => {
        const client = this.of(document);
        return client && this.typed.has(client) ? client : undefined;
      });
    for (const document of vscode.workspace.textDocuments) this.open(document);
  }

  dispose(): void {
    for (const client of this.clients.values()) client.dispose().catch(() => undefined);
    this.clients.clear();
    void this.middleware?.then((registered) => void registered.dispose());
    this.middleware = undefined;
  }
}
