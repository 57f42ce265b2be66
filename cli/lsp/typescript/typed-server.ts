import { type ChildProcess, spawn } from "node:child_process";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { isSqlFile } from "../../../sql-files/index.js";
import { CompilerEnded, EXIT, Failure } from "../../failure.js";
import { resolvePeer } from "../../packages.js";
import { compilerVersion } from "../../projects/index.js";
import type { Request } from "../answers.js";
import { type OverlaidFile, pathOf } from "../session.js";
import { Overlaid } from "./overlaid.js";
import { withoutOverlays } from "./results.js";

/** These answers follow from a file's very characters, and need no types. */
const OF_TEXT = /^textDocument\/(formatting|rangeFormatting|onTypeFormatting|selectionRange|foldingRange)$/;
const LANGUAGES = { ts: "typescript", tsx: "typescriptreact", js: "javascript", jsx: "javascriptreact" };

const languageOf = (uri: string): string | undefined =>
  LANGUAGES[/\.[cm]?([jt]sx?)$/.exec(uri)?.[1] as keyof typeof LANGUAGES];

interface Sent {
  readonly uri: string;
  readonly text: string;
  readonly languageId: string;
  readonly overlaid: Overlaid | undefined;
}

/** The project's own `tsc --lsp`, which is shown each file with its overlay. Its answers are given without a trace of that. */
export class TypedServer {
  private readonly process: ChildProcess;
  private readonly connection: lsp.MessageConnection;
  /** By path, or by URI for a document that has none. */
  private sent = new Map<string, Sent>();
  private version = 0;
  private state: "starting" | "serving" | "stopped" = "starting";

  constructor(
    { workspaceFolders, rootUri }: lsp.InitializeParams,
    private readonly editor: lsp.Connection,
    private readonly documents: lsp.TextDocuments<TextDocument>,
    private readonly overlays: () => ReadonlyMap<string, OverlaidFile> | null,
  ) {
    const folder = pathOf(workspaceFolders?.[0]?.uri ?? rootUri ?? "") ?? process.cwd();
    const version = compilerVersion(folder);
    if (!version?.atLeast(7, 0))
      throw new Failure(
        `"--typescript" needs TypeScript 7, and ${folder} has ${version?.text ?? "none"}. Run: npm install -D typescript@latest\n` +
          'On 5.9 and 6, use tsserver, which loads the plugin, beside "keelson lsp".',
      );
    const tsc = join(dirname(resolvePeer("typescript/package.json", folder)!), "bin/tsc");
    this.process = spawn(process.execPath, [tsc, "--lsp", "--stdio"], {
      cwd: folder,
      stdio: ["pipe", "pipe", "inherit"],
    });
    this.connection = lsp.createMessageConnection(this.process.stdout!, this.process.stdin!);
  }

  /** With `speaks`, what it says unasked goes to the editor. */
  async start(params: lsp.InitializeParams, speaks: boolean): Promise<lsp.ServerCapabilities> {
    const { connection, editor } = this;
    const isPassed = (method: string): boolean =>
      speaks || method === "workspace/configuration" || method.endsWith("egisterCapability");
    connection.onRequest((method, sent, token) => {
      if (!isPassed(method)) return null;
      return sent ? editor.sendRequest(method, sent, token) : editor.sendRequest(method, token);
    });
    connection.onNotification((method, sent) => void (speaks && editor.sendNotification(method, sent)));
    connection.onUnhandledProgress((progress) => void (speaks && editor.sendNotification("$/progress", progress)));
    connection.listen();
    const ended = new Promise<never>((_, reject) =>
      this.process.on("exit", (code, signal) => {
        const error = new CompilerEnded("stopped", signal ?? `exit code ${code}`);
        if (this.state === "starting") reject(error);
        // An editor starts a server again that has ended, and one that hangs on would answer nothing.
        else if (this.state === "serving")
          void editor
            .sendNotification(lsp.ShowMessageNotification.type, {
              type: lsp.MessageType.Error,
              message: `Keelson: ${error.message}`,
            })
            .finally(() => process.exit(EXIT.unusable));
      }),
    );
    // Keelson counts in UTF-16, and only in that does an overlay leave each column where it was.
    const general = { ...params.capabilities.general, positionEncodings: ["utf-16"] };
    const asked = { ...params, capabilities: { ...params.capabilities, general } };
    const answer = connection.sendRequest(lsp.InitializeRequest.type, asked).catch((error: unknown) => {
      if (error instanceof lsp.ResponseError && error.code !== lsp.ErrorCodes.MessageWriteError)
        throw new Failure(error.message);
      return ended;
    });
    const { capabilities } = await Promise.race([answer, ended]);
    this.state = "serving";
    return capabilities;
  }

  async stop(): Promise<void> {
    this.state = "stopped";
    await this.connection.sendRequest(lsp.ShutdownRequest.type);
    await this.connection.sendNotification(lsp.ExitNotification.type);
  }

  notify(method: string, params: unknown): void {
    // A failed write means that it has ended, which is said once, above.
    if (this.state === "serving") this.connection.sendNotification(method, params).catch(() => undefined);
  }

  serves(uri: string): boolean {
    return (
      !isSqlFile(uri) && (!!languageOf(uri) || /^(type|java)script/.test(this.documents.get(uri)?.languageId ?? ""))
    );
  }

  hasOverlays(): boolean {
    this.sync();
    return [...this.sent.values()].some(({ overlaid }) => overlaid);
  }

  async ask(method: string, params: unknown, token = lsp.CancellationToken.None): Promise<unknown> {
    this.sync();
    // The texts may have changed again by the time of the answer.
    const { sent } = this;
    const at = (uri: string): Sent | undefined => sent.get(pathOf(uri) ?? uri);
    const own = at((params as Partial<Request> | undefined)?.textDocument?.uri ?? "");
    if (own?.overlaid && OF_TEXT.test(method)) return this.askOfCopy(own, method, params as Request, token);
    const result = await this.connection.sendRequest(method, ...(params ? [params] : []), token);
    return withoutOverlays(method, result, own?.overlaid, (uri) => at(uri)?.overlaid);
  }

  /** Opens what the editor has open, and each other file with templates, whose rows an open one may use. */
  sync(): void {
    const wanted = new Map<string, Sent>();
    for (const document of this.documents.all().filter(({ uri }) => this.serves(uri))) {
      const { uri, languageId } = document;
      wanted.set(pathOf(uri) ?? uri, {
        uri,
        text: document.getText(),
        languageId: languageOf(uri) ?? languageId,
        overlaid: undefined,
      });
    }
    for (const [path, file] of this.overlays() ?? []) {
      const { uri = pathToFileURL(path).href, text = file.original } = wanted.get(path) ?? {};
      if (text === file.original)
        wanted.set(path, { uri, text: file.text, languageId: languageOf(uri)!, overlaid: new Overlaid(file) });
    }
    for (const [key, { uri }] of this.sent) if (wanted.get(key)?.uri !== uri) this.close(uri);
    for (const [key, document] of wanted) {
      const { uri, text } = document;
      const before = this.sent.get(key);
      if (before?.uri !== uri) this.open(document);
      else if (before.text !== text)
        this.notify("textDocument/didChange", {
          textDocument: { uri, version: ++this.version },
          contentChanges: [{ text }],
        });
    }
    this.sent = wanted;
  }

  /** A copy, because to change the file itself and back would make the compiler check the program again. */
  private async askOfCopy(own: Sent, method: string, params: Request, token: lsp.CancellationToken): Promise<unknown> {
    const uri = `untitled:keelson-${++this.version}-${own.uri.split("/").at(-1)}`;
    this.open({ ...own, uri, text: own.overlaid!.file.original });
    try {
      return await this.connection.sendRequest(method, { ...params, textDocument: { uri } }, token);
    } finally {
      this.close(uri);
    }
  }

  private open({ uri, text, languageId }: Sent): void {
    this.notify("textDocument/didOpen", { textDocument: { uri, text, languageId, version: ++this.version } });
  }

  private close(uri: string): void {
    this.notify("textDocument/didClose", { textDocument: { uri } });
  }
}
