import { pathToFileURL } from "node:url";
import type ts from "typescript";
import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Span } from "../../analyzer/index.js";
import type * as features from "../../language-service/index.js";
import { COMPLETION_KINDS } from "../../language-service/index.js";
import { codeBlock, type Finding } from "../../program/index.js";

// Keelson's answers in the protocol's form.

const documents = new WeakMap<ts.SourceFile, TextDocument>();

/** TypeScript ends a line at more characters than the protocol does, so its own line numbers are not used. */
export function documentOf(file: ts.SourceFile): TextDocument {
  if (!documents.has(file))
    documents.set(file, TextDocument.create(pathToFileURL(file.fileName).href, "", 0, file.text));
  return documents.get(file)!;
}

export function rangeOf(file: ts.SourceFile, { start, end }: Span): lsp.Range {
  return { start: documentOf(file).positionAt(start), end: documentOf(file).positionAt(end) };
}

export const locationOf = (at: features.Location): lsp.Location => ({
  uri: documentOf(at.file).uri,
  range: rangeOf(at.file, at),
});

export function editOf(edits: readonly features.Edit[]): lsp.WorkspaceEdit {
  const changes: Record<string, lsp.TextEdit[]> = {};
  for (const edit of edits)
    (changes[documentOf(edit.file).uri] ??= []).push({ range: rangeOf(edit.file, edit), newText: edit.text });
  return { changes };
}

export function diagnosticOf(finding: Finding): lsp.Diagnostic {
  const { Error, Warning, Hint } = lsp.DiagnosticSeverity;
  const severity = { error: Error, warning: Warning, hint: Hint }[finding.severity];
  return {
    range: rangeOf(finding.file, finding),
    severity,
    code: finding.code,
    source: "keelson",
    message: finding.message,
  };
}

export function markdownOf({ title, text }: features.Description): lsp.MarkupContent {
  return { kind: "markdown", value: codeBlock("typescript", title) + (text && `\n\n${text}`) };
}

const { Field, Class, Variable, Keyword, Function, Snippet } = lsp.CompletionItemKind;
const COMPLETIONS = {
  clause: Snippet,
  column: Field,
  alias: Variable,
  table: Class,
  keyword: Keyword,
  function: Function,
  "builtin table": Class,
};

export function completionOf(
  file: ts.SourceFile,
  word: Span,
  { label, text = label, kind, detail }: features.Completion,
): lsp.CompletionItem {
  // An editor filters by what has been typed, which may start with a quote.
  const quote = /^(\\`|["`[])/.exec(file.text.slice(word.start, word.end))?.[0] ?? "";
  return {
    label,
    kind: COMPLETIONS[kind],
    sortText: `${COMPLETION_KINDS.indexOf(kind)}${label}`,
    filterText: quote + label,
    textEdit: { range: rangeOf(file, word), newText: text },
    ...(detail && { detail, labelDetails: { description: detail } }),
  };
}

export function signaturesOf({ signatures, chosen, parameter }: features.SignatureHelp): lsp.SignatureHelp {
  const all = signatures.map(({ prefix, parameters, suffix, text }): lsp.SignatureInformation => {
    let end = prefix.length - 2;
    return {
      label: prefix + parameters.join(", ") + suffix,
      documentation: { kind: "markdown", value: text },
      parameters: parameters.map(({ length }) => ({ label: [end + 2, (end += 2 + length)] })),
    };
  });
  return { signatures: all, activeSignature: chosen, activeParameter: parameter };
}

export function symbolOf(file: ts.SourceFile, item: features.OutlineItem): lsp.DocumentSymbol {
  const { Class, Interface, Key, Event, Field, Function } = lsp.SymbolKind;
  const kind = { table: Class, view: Interface, index: Key, trigger: Event, column: Field, query: Function }[item.kind];
  const children = item.children.map((child) => symbolOf(file, child));
  return { name: item.name, kind, range: rangeOf(file, item), selectionRange: rangeOf(file, item.nameSpan), children };
}

export function tokensOf(
  file: ts.SourceFile,
  colours: readonly features.Coloured[],
  legend: readonly string[],
): lsp.SemanticTokens {
  const builder = new lsp.SemanticTokensBuilder();
  for (const { start, end, colour } of colours) {
    // A token may not span lines.
    for (const { 0: text, index } of file.text.slice(start, end).matchAll(/[^\r\n]+/g)) {
      const { line, character } = documentOf(file).positionAt(start + index);
      builder.push(line, character, text.length, legend.indexOf(colour), 0);
    }
  }
  return { data: builder.build().data };
}
