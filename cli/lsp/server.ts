import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { isOutput, isSqlFile } from "../../sql-files/index.js";
import { explain, Failure } from "../failure.js";
import { ownVersion } from "../packages.js";
import { CAPABILITIES, SqlAnswers } from "./answers.js";
import { pathOf, OpenProjects } from "./session.js";
import { Front } from "./typescript/front.js";
import { TypedServer } from "./typescript/typed-server.js";

/** Diagnostics wait for a pause in the typing. */
const PAUSE_MS = 150;

interface Options {
  readonly templates?: unknown;
  /** The editor runs TypeScript's server itself, and asks for typed answers with `keelson/typescript`. */
  readonly middleware?: unknown;
}

export function serve({ typescript = false }: { readonly typescript?: boolean }): void {
  new Server(lsp.createConnection(lsp.ProposedFeatures.all, process.stdin, process.stdout), typescript).listen();
}

class Server {
  private readonly documents = new lsp.TextDocuments(TextDocument);
  private readonly session = new OpenProjects(() => this.schedule());
  private readonly sql = new SqlAnswers(this.session, (error) => this.complain(error));
  private typed: TypedServer | undefined;
  private front: Front | undefined;
  private client: lsp.ClientCapabilities = {};
  private timer: NodeJS.Timeout | undefined;
  private readonly said = new Set<string>();
  private readonly published = new Set<string>();
  private round = 0;

  constructor(
    private readonly connection: lsp.Connection,
    private readonly withTypeScript: boolean,
  ) {}

  listen(): void {
    const { connection, documents, session } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onShutdown(async () => {
      clearTimeout(this.timer);
      this.round++;
      session.watcher.close();
      await this.typed?.stop();
    });
    const overlay = (uri: string, text: string | undefined): void => {
      const path = pathOf(uri);
      // A generated module is made afresh from its .sql file, whatever the editor shows of it.
      if (path && !isOutput(path)) session.projects.overlay(path, text);
      this.schedule();
    };
    // A file that has just been made may not have been seen on disk yet.
    documents.onDidOpen(({ document }) => isSqlFile(document.uri) && session.projects.refresh());
    documents.onDidChangeContent(({ document }) => overlay(document.uri, document.getText()));
    documents.onDidClose(({ document }) => overlay(document.uri, undefined));
    documents.listen(connection);
    connection.onRequest((method, params, token) => this.answer(method, params, token));
    connection.onNotification((method, params) => this.typed?.notify(method, params));
    connection.listen();
  }

  private async initialize(
    params: lsp.InitializeParams,
  ): Promise<lsp.InitializeResult | lsp.ResponseError<lsp.InitializeError>> {
    const { templates, middleware } = (params.initializationOptions ?? {}) as Options;
    const serverInfo = { name: "keelson", version: ownVersion() };
    this.client = params.capabilities;
    this.sql.templates = this.withTypeScript || templates !== false;
    if (!this.withTypeScript) return { capabilities: CAPABILITIES, serverInfo };
    try {
      const { connection, documents, session, sql } = this;
      this.typed = new TypedServer(params, connection, documents, () =>
        sql.attempt(() => session.overlays(documents.keys())),
      );
      const capabilities = await this.typed.start(params, !middleware);
      if (middleware) return { capabilities: CAPABILITIES, serverInfo };
      this.front = new Front(sql, this.typed);
      return { capabilities: this.front.capabilities(capabilities, this.pulls), serverInfo };
    } catch (error) {
      return new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, `Keelson: ${explain(error).message}`, {
        retry: false,
      });
    }
  }

  private answer(method: string, params: unknown, token: lsp.CancellationToken): unknown {
    if (method === "keelson/typescript" && this.typed) {
      const asked = params as { method: string; params: unknown };
      return this.typed.hasOverlays()
        ? this.typed.ask(asked.method, asked.params, token).then((result) => ({ result }))
        : null;
    }
    if (this.front && method !== "keelson/report") return this.front.answer(method, params, token);
    if (Object.hasOwn(this.sql.byMethod, method)) return this.sql.byMethod[method]!(params as never);
    return new lsp.ResponseError(lsp.ErrorCodes.MethodNotFound, `Unhandled method ${method}`);
  }

  /** Whether the editor asks for diagnostics. It must also be possible to tell it when to ask again. */
  private get pulls(): boolean {
    return (
      !!this.front && !!this.client.textDocument?.diagnostic && !!this.client.workspace?.diagnostics?.refreshSupport
    );
  }

  private complain(error: unknown): void {
    const { message } = explain(error);
    if (!(error instanceof Failure)) this.connection.console.error(message);
    else if (this.said.size < this.said.add(message).size)
      void this.connection.sendNotification(lsp.ShowMessageNotification.type, {
        type: lsp.MessageType.Warning,
        message: `Keelson: ${message}`,
      });
  }

  private schedule(): void {
    clearTimeout(this.timer);
    this.round++;
    this.timer = setTimeout(() => void this.publish().catch((error) => this.complain(error)), PAUSE_MS);
  }

  /** An edit to one file can change what is wrong in any other. */
  private async publish(): Promise<void> {
    const { round } = this;
    if (this.pulls) {
      this.typed!.sync();
      this.session.watcher.update();
      return this.connection.languages.diagnostics.refresh();
    }
    for (const uri of new Set([...this.published, ...this.documents.keys()])) {
      const version = this.documents.get(uri)?.version;
      const found =
        version === undefined ? null : this.front ? await this.front.diagnostics(uri) : this.sql.diagnostics(uri);
      if (round !== this.round) return;
      if (found) this.published.add(uri);
      else if (!this.published.delete(uri)) continue;
      void this.connection.sendDiagnostics({
        uri,
        ...(version !== undefined && { version }),
        diagnostics: found ?? [],
      });
    }
    this.session.watcher.update();
  }
}
