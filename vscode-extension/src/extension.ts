import * as vscode from "vscode";
import { diagramPage } from "./diagram.js";
import { Servers } from "./language-server.js";
import { withQueryPlan } from "./query-plan.js";
import { reportOn } from "./reports.js";
import { pluginAdvice } from "./typescript-version.js";

const SCHEME = "keelson";

async function showSql(servers: Servers): Promise<void> {
  const text = await withQueryPlan(await reportOn("statement", servers));
  // A document of our own scheme is read-only, and closes without asking to be saved.
  const uri = vscode.Uri.from({ scheme: SCHEME, path: "/statement.sql", query: text });
  await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
}

async function showSchema(servers: Servers): Promise<void> {
  const { tables } = await reportOn("schema", servers);
  vscode.window.createWebviewPanel("keelson.schema", "Schema", vscode.ViewColumn.Active).webview.html =
    diagramPage(tables);
}

function command(name: string, run: () => Promise<void>): vscode.Disposable {
  return vscode.commands.registerCommand(name, () =>
    run().catch((error: Error) => void vscode.window.showWarningMessage(`Keelson: ${error.message}`)),
  );
}

export function activate({ subscriptions }: vscode.ExtensionContext): void {
  const given = new Set<string>();
  const advise = (): void => {
    const document = vscode.window.activeTextEditor?.document;
    if (!document?.languageId.startsWith("typescript") || document.uri.scheme !== "file") return;
    const advice = pluginAdvice(document.fileName);
    if (!advice || given.has(advice)) return;
    given.add(advice);
    void vscode.window.showWarningMessage(`Keelson: ${advice}`);
  };
  const servers = new Servers();
  advise();
  servers.update();
  subscriptions.push(
    servers,
    vscode.extensions.onDidChange(() => servers.update()),
    vscode.workspace.onDidOpenTextDocument((document) => servers.open(document)),
    vscode.window.onDidChangeActiveTextEditor(advise),
    vscode.workspace.onDidChangeConfiguration(() => servers.update()),
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, { provideTextDocumentContent: ({ query }) => query }),
    command("keelson.showSql", () => showSql(servers)),
    command("keelson.showSchema", () => showSchema(servers)),
  );
}
