import type * as lsp from "vscode-languageserver/node";
import { isSqlFile } from "../../../sql-files/index.js";
import { CAPABILITIES, type Request, type SqlAnswers } from "../answers.js";
import type { TypedServer } from "./typed-server.js";

/** Both servers add to these lists. For any other request, Keelson's answer stands if it has one. */
const JOINED = /^textDocument\/(codeAction|foldingRange)$/;

const union = (...lists: (readonly string[] | undefined)[]): string[] => [
  ...new Set(lists.flatMap((list) => list ?? [])),
];

/** One server to the editor, made of Keelson's answers and TypeScript's. */
export class Front {
  private triggers: readonly string[] = [];

  constructor(
    private readonly sql: SqlAnswers,
    private readonly typescript: TypedServer,
  ) {}

  capabilities(theirs: lsp.ServerCapabilities, pulls: boolean): lsp.ServerCapabilities {
    const { diagnosticProvider, completionProvider, semanticTokensProvider, codeActionProvider, ...rest } = theirs;
    const ours = CAPABILITIES;
    const actions = typeof codeActionProvider === "object" ? codeActionProvider : {};
    const legend = semanticTokensProvider?.legend ?? ours.semanticTokensProvider.legend;
    const tokenTypes = (this.sql.legend = union(legend.tokenTypes, this.sql.legend));
    this.triggers = completionProvider?.triggerCharacters ?? [];
    return {
      ...ours,
      ...rest,
      ...(pulls && diagnosticProvider && { diagnosticProvider }),
      textDocumentSync: ours.textDocumentSync,
      completionProvider: {
        ...completionProvider,
        resolveProvider: true,
        triggerCharacters: union(completionProvider?.triggerCharacters, ours.completionProvider.triggerCharacters),
      },
      codeActionProvider: {
        ...actions,
        codeActionKinds: union(actions.codeActionKinds, ours.codeActionProvider.codeActionKinds),
      },
      semanticTokensProvider: { ...semanticTokensProvider, full: true, legend: { ...legend, tokenTypes } },
    };
  }

  async answer(method: string, params: unknown, token: lsp.CancellationToken): Promise<unknown> {
    const { sql, typescript } = this;
    const ours = (): unknown => (Object.hasOwn(sql.byMethod, method) ? sql.byMethod[method]!(params as never) : null);
    const theirs = (): Promise<unknown> => typescript.ask(method, params, token);
    if (method === "completionItem/resolve")
      return typeof (params as lsp.CompletionItem).data === "number" ? ours() : theirs();
    const request = params as Request | undefined;
    const uri = request?.textDocument?.uri;
    if (!uri) return theirs();
    if (method === "textDocument/diagnostic")
      return { kind: "full", items: (await this.diagnostics(uri, token)) ?? [] };
    if (isSqlFile(uri) || !typescript.serves(uri)) return ours();
    // The overlay has blanks where SQL starts.
    if (sql.isInSql(request)) return ours();
    if (method === "textDocument/completion" && !this.triggersTypeScript(params as lsp.CompletionParams)) return null;
    if (method === "textDocument/documentSymbol") return theirs();
    const own = ours() as unknown[] | object | null;
    if (JOINED.test(method))
      return [...(((await theirs()) as unknown[] | null) ?? []), ...((own as unknown[] | null) ?? [])];
    return own && (!Array.isArray(own) || own.length > 0) ? own : theirs();
  }

  async diagnostics(uri: string, token?: lsp.CancellationToken): Promise<lsp.Diagnostic[] | null> {
    const own = this.sql.diagnostics(uri);
    if (!this.typescript.serves(uri)) return own;
    const report = await this.typescript.ask("textDocument/diagnostic", { textDocument: { uri } }, token);
    return [...(report as lsp.FullDocumentDiagnosticReport).items, ...(own ?? [])];
  }

  /** TypeScript fails on a character that it did not ask for. */
  private triggersTypeScript({ context }: lsp.CompletionParams): boolean {
    const character = context?.triggerCharacter;
    return !character || this.triggers.includes(character);
  }
}
