import * as lsp from "vscode-languageserver/node";
import { COLOURS, type Location, Refusal, type SqlFeatures } from "../../language-service/index.js";
import { isSqlFile } from "../../sql-files/index.js";
import * as protocol from "./protocol.js";
import type { OpenProjects } from "./session.js";

const FIX_ALL = `${lsp.CodeActionKind.SourceFixAll}.keelson`;

export const CAPABILITIES = {
  textDocumentSync: lsp.TextDocumentSyncKind.Incremental,
  completionProvider: { triggerCharacters: [".", " ", ":", "$", "/"], resolveProvider: true },
  signatureHelpProvider: { triggerCharacters: ["(", ","] },
  renameProvider: { prepareProvider: true },
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix, lsp.CodeActionKind.RefactorRewrite, FIX_ALL] },
  semanticTokensProvider: { legend: { tokenTypes: [...COLOURS], tokenModifiers: [] }, full: true },
  ...{ hoverProvider: true, definitionProvider: true, referencesProvider: true, documentHighlightProvider: true },
  ...{ documentSymbolProvider: true, foldingRangeProvider: true },
} satisfies lsp.ServerCapabilities;

export interface Request {
  readonly textDocument: { readonly uri: string };
  readonly position?: lsp.Position;
}

type Work<T> = (features: SqlFeatures, offset: number) => T;

/** What Keelson itself says to each request. */
export class SqlAnswers {
  /** False where tsserver has the plugin, and so serves templates itself. */
  templates = true;
  private completions: ReturnType<SqlFeatures["completions"]>;

  readonly byMethod: Readonly<Record<string, (request: never) => unknown>> = {
    "textDocument/completion": (request: Request) =>
      this.answer(request, (features, offset) => {
        const found = (this.completions = features.completions(offset));
        return found?.entries.map((entry, data) => ({
          ...protocol.completionOf(features.file, found.word, entry),
          data,
        }));
      }),
    "completionItem/resolve": (item: lsp.CompletionItem) => {
      const entry = this.completions?.entries[item.data as number];
      const description = entry?.label === item.label ? this.attempt(() => entry.describe?.()) : undefined;
      return description ? { ...item, documentation: protocol.markdownOf(description) } : item;
    },
    "textDocument/hover": (request: Request) =>
      this.answer(request, (features, offset) => {
        const hover = features.hover(offset);
        return hover && { contents: protocol.markdownOf(hover), range: protocol.rangeOf(features.file, hover.at) };
      }),
    "textDocument/signatureHelp": (request: Request) =>
      this.answer(request, (features, offset) => {
        const help = features.signatureHelp(offset);
        return help && protocol.signaturesOf(help);
      }),
    "textDocument/codeAction": (request: lsp.CodeActionParams) => {
      const { only } = request.context;
      const isWanted = ({ kind }: Pick<lsp.CodeAction, "kind">): boolean =>
        !only || only.some((wanted) => `${kind}.`.startsWith(`${wanted}.`));
      // tsserver has no such action, so it is given also beside the plugin.
      const onSave = only && isWanted({ kind: FIX_ALL }) ? this.answer(request, fixAll, true) : null;
      const fixes = this.answer(request, (features) => fixesIn(features, request.range).filter(isWanted));
      return onSave ? [...(fixes ?? []), onSave] : fixes;
    },
    "textDocument/definition": (request: Request) =>
      this.answerAcross(request, (features, offset) => features.definitions(offset).map(protocol.locationOf)),
    "textDocument/references": (request: lsp.ReferenceParams) =>
      this.answerAcross(request, (features, offset) => {
        const declared = request.context.includeDeclaration ? [] : features.definitions(offset);
        const isUse = ({ file, start }: Location): boolean =>
          !declared.some((at) => at.file === file && at.start === start);
        return features.references(offset)?.filter(isUse).map(protocol.locationOf);
      }),
    "textDocument/documentHighlight": (request: Request) =>
      this.answer(request, (features, offset) =>
        features.highlights(offset).map((at) => ({ range: protocol.rangeOf(at.file, at) })),
      ),
    "textDocument/prepareRename": (request: Request) =>
      this.answerAcross(request, (features, offset) => {
        const at = features.renaming(offset)?.at;
        return at && protocol.rangeOf(at.file, at);
      }),
    "textDocument/rename": (request: lsp.RenameParams) =>
      this.answerAcross(request, (features, offset) => {
        const edits = features.renaming(offset)?.edits(request.newName);
        return edits && protocol.editOf(edits);
      }),
    "textDocument/documentSymbol": (request: Request) =>
      this.answer(request, (features) => features.outline().map((item) => protocol.symbolOf(features.file, item))),
    "textDocument/foldingRange": (request: Request) =>
      this.answer(request, (features) =>
        features
          .folds()
          .map((item) => protocol.rangeOf(features.file, item))
          .map(({ start, end }) => ({ startLine: start.line, endLine: end.line })),
      ),
    "textDocument/semanticTokens/full": (request: Request) =>
      this.answer(request, (features) => {
        const colours = features.colours();
        return colours && protocol.tokensOf(features.file, colours, this.legend);
      }),
    "keelson/report": (request: Request & { subject: "statement" | "schema" }): unknown =>
      this.answer(request, (features, offset) => features.report(request.subject, offset)),
  };

  /** The kinds of token, as the editor was told them. */
  legend: readonly string[] = COLOURS;

  constructor(
    private readonly session: OpenProjects,
    private readonly complain: (error: unknown) => void,
  ) {}

  diagnostics(uri: string): lsp.Diagnostic[] | null {
    return this.answer({ textDocument: { uri } }, (features) => features.findings().map(protocol.diagnosticOf));
  }

  isInSql(request: Request): boolean {
    return !!request.position && !!this.answer(request, (features, offset) => features.isInSql(offset));
  }

  /** A failure costs one answer, and never the server. */
  attempt<T>(work: () => T): NonNullable<T> | null {
    try {
      return work() ?? null;
    } catch (error) {
      if (error instanceof Refusal) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, error.message);
      this.complain(error);
      return null;
    }
  }

  /** With `always`, it is asked also where tsserver serves templates. */
  private answer<T>(
    { textDocument: { uri }, position }: Request,
    work: Work<T>,
    always = false,
  ): NonNullable<T> | null {
    if (!always && !this.templates && !isSqlFile(uri)) return null;
    return this.attempt(() => {
      const features = this.session.open(uri);
      return features && work(features, position ? protocol.documentOf(features.file).offsetAt(position) : 0);
    });
  }

  /** Where tsserver serves templates, this server speaks of TypeScript only for what .sql files declare. */
  private answerAcross<T>(request: Request, work: Work<T>): NonNullable<T> | null {
    const isInSql = ({ file }: Location): boolean => isSqlFile(file.fileName);
    const isOurs = (features: SqlFeatures, offset: number): boolean =>
      this.templates || isSqlFile(request.textDocument.uri) || features.definitions(offset).some(isInSql);
    return this.answer(
      request,
      (features, offset) => (isOurs(features, offset) ? work(features, offset) : undefined),
      true,
    );
  }
}

function fixesIn(features: SqlFeatures, range: lsp.Range): lsp.CodeAction[] {
  const document = protocol.documentOf(features.file);
  const span = { start: document.offsetAt(range.start), end: document.offsetAt(range.end) };
  return features.fixes(span).map(({ title, edits, finding }) => ({
    title,
    kind: finding ? lsp.CodeActionKind.QuickFix : lsp.CodeActionKind.RefactorRewrite,
    edit: protocol.editOf(edits),
    ...(finding && { diagnostics: [protocol.diagnosticOf(finding)] }),
  }));
}

function fixAll(features: SqlFeatures): lsp.CodeAction | undefined {
  const edits = features.writtenTypes();
  return edits.length > 0
    ? { title: "Write the types of templates", kind: FIX_ALL, edit: protocol.editOf(edits) }
    : undefined;
}
