import * as lsp from "vscode-languageserver/node";
import type { Overlaid } from "./overlaid.js";

// TypeScript's answers about overlaid files, as answers about the files themselves.

type Lookup = (uri: string) => Overlaid | undefined;
type Members = Readonly<Record<string, unknown>>;

/** An edit that makes sense only in the overlay. The change that it is part of is left out whole. */
class OverlaidEdit extends Error {}

/** TypeScript numbers its errors of syntax below this. */
const FIRST_SEMANTIC_CODE = 2000;

export function withoutOverlays(method: string, result: unknown, own: Overlaid | undefined, at: Lookup): unknown {
  if (result === null || typeof result !== "object") return result;
  if (method.includes("/semanticTokens/")) return own ? tokensIn(result as lsp.SemanticTokens, own) : result;
  if (method === "textDocument/diagnostic") {
    const report = result as lsp.FullDocumentDiagnosticReport;
    return cleaned({ ...report, items: own ? diagnosticsIn(report.items, own) : report.items }, own, at);
  }
  if (method === "textDocument/inlayHint" && own)
    result = (result as lsp.InlayHint[]).filter(({ position }) => !own.isWrittenOver(position, true));
  if (/hover|signatureHelp/.test(method) && own?.isNamedIn(JSON.stringify(result))) return null;
  try {
    const isList = method === "textDocument/codeAction";
    return isList
      ? (result as unknown[]).flatMap((action) => unlessOverlaid(action, own, at))
      : cleaned(result, own, at);
  } catch (error) {
    if (!(error instanceof OverlaidEdit)) throw error;
    throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, "This comes from a template's SQL. Change it there.");
  }
}

function unlessOverlaid(action: unknown, own: Overlaid | undefined, at: Lookup): unknown[] {
  try {
    return [cleaned(action, own, at)];
  } catch (error) {
    if (error instanceof OverlaidEdit) return [];
    throw error;
  }
}

/** Results of all methods are made of the same few parts, so one walk serves for them. */
function cleaned(value: unknown, outer: Overlaid | undefined, at: Lookup): unknown {
  if (Array.isArray(value))
    return (value as unknown[]).filter((item) => !isAdded(item, outer, at)).map((item) => cleaned(item, outer, at));
  if (value === null || typeof value !== "object") return value;
  const own = overlayIn(value as Members, outer, at);
  if (lsp.Position.is(value)) return own ? own.clamped(value) : value;
  if (own && isEdit(value) && !isSafe(value, own)) throw new OverlaidEdit();
  const members = Object.entries(value as Members).map(([key, member]) => {
    // The server's own data goes back to it as it is. The keys of `changes` are URIs.
    return [key, key === "data" ? member : cleaned(member, key.includes(":") ? at(key) : own, at)];
  });
  return Object.fromEntries(members);
}

function overlayIn(value: Members, outer: Overlaid | undefined, at: Lookup): Overlaid | undefined {
  const holder = (value.textDocument ?? value.from ?? value) as Members;
  const uri = holder.uri ?? holder.targetUri;
  return typeof uri === "string" ? at(uri) : outer;
}

/** Whether an item of a list is something that only the overlay declares. */
function isAdded(item: unknown, outer: Overlaid | undefined, at: Lookup): boolean {
  if (item === null || typeof item !== "object" || isEdit(item)) return false;
  const place = ((item as Members).location ?? item) as Members;
  const own = overlayIn(place, outer, at);
  const { label } = item as Members;
  const start =
    ((place.range ?? place.targetRange) as lsp.Range | undefined)?.start ??
    (place.position as lsp.Position | undefined);
  return !!own && (start ? own.isAdded(start) : typeof label === "string" && own.isNamedIn(label));
}

const isEdit = (value: object): value is lsp.TextEdit => "newText" in value && "range" in value;

/** An insertion after the overlay's end is one at the file's. */
function isSafe({ range: { start, end }, newText }: lsp.TextEdit, own: Overlaid): boolean {
  const replaces = start.line !== end.line || start.character !== end.character;
  return (
    !own.isNamedIn(newText) && !own.isWrittenOver(start) && !own.isWrittenOver(end) && !(replaces && own.isAdded(start))
  );
}

/** After a bracket that is never closed, the error is at the overlay's end, and the overlay's names may be out of scope. */
function diagnosticsIn(items: readonly lsp.Diagnostic[], own: Overlaid): lsp.Diagnostic[] {
  return items
    .filter(({ range, code }) => !own.isAdded(range.start) || Number(code) < FIRST_SEMANTIC_CODE)
    .filter(({ range, message }) => !(own.isWrittenOver(range.start) && own.isNamedIn(JSON.stringify(message))))
    .map((item) => ({ ...item, range: { start: own.clamped(item.range.start), end: own.clamped(item.range.end) } }));
}

function tokensIn({ data }: lsp.SemanticTokens, own: Overlaid): lsp.SemanticTokens {
  const builder = new lsp.SemanticTokensBuilder();
  for (let [index, line, character] = [0, 0, 0]; index < data.length; index += 5) {
    const [down, right, length, type, modifiers] = data.slice(index, index + 5) as [
      number,
      number,
      number,
      number,
      number,
    ];
    [line, character] = [line + down, down > 0 ? right : character + right];
    if (!own.isAdded({ line, character }) && !own.isWrittenOver({ line, character }))
      builder.push(line, character, length, type, modifiers);
  }
  return { data: builder.build().data };
}
