import { declarationOf } from "../../analyzer/resolve/index.js";
import { fold, type Token } from "../../analyzer/syntax/index.js";
import { asWritten, typeText } from "../sql/describe.js";
import type { Location } from "../sql/document.js";
import { type Signature, signaturesOf } from "../sql/functions.js";
import type { ReadableSpot, Workspace } from "../sql/workspace.js";

export interface SignatureHelp {
  readonly signatures: readonly Signature[];
  readonly chosen: number;
  /** Which parameter of the chosen signature the cursor is in. */
  readonly parameter: number;
  readonly argumentCount: number;
  readonly at: Location;
}

interface Bracket {
  readonly open: Token;
  readonly before: Token | undefined;
  commas: number;
  /** Whether it holds a query, which hides the calls around it. */
  query?: true;
}

/** Help for the innermost call, or row of an INSERT's values, that is open at the cursor. */
export function signatureHelp(w: Workspace, spot: ReadableSpot): SignatureHelp | undefined {
  const { document, offset } = spot;
  const tokens = document.script.tokens.all;
  const brackets: Bracket[] = [];
  tokens.forEach((token, index) => {
    if (token.end > offset) return;
    if (token.key === "(") brackets.push({ open: token, before: tokens[index - 1], commas: 0 });
    else if (token.key === ")") brackets.pop();
    else if (token.key === "," && brackets.length > 0) brackets.at(-1)!.commas++;
    else if (token.key === "SELECT" && brackets.length > 0) brackets.at(-1)!.query = true;
  });
  for (const { open, before, commas, query } of brackets.reverse()) {
    if (query) return undefined;
    const isCall = document.trace.mentions.some(
      ({ role, name }) => role === "function" && name.start === before?.start,
    );
    const signatures = isCall
      ? signaturesOf(document.origin.contents.catalog, fold(before!.text))
      : [...insertedRow(w, spot, open), ...tableFunction(w, spot, before)];
    const at = document.origin.written({ start: open.end, end: offset });
    if (signatures.length === 0 || !at) continue;
    const fits = ({ parameters, cycle }: Signature): boolean => cycle > 0 || commas < parameters.length;
    const shortest =
      signatures.filter(fits).sort((a, b) => a.parameters.length - b.parameters.length)[0] ?? signatures[0]!;
    const fixed = shortest.parameters.length - shortest.cycle;
    const parameter = commas < fixed || shortest.cycle === 0 ? commas : fixed + ((commas - fixed) % shortest.cycle);
    return { signatures, chosen: signatures.indexOf(shortest), parameter, argumentCount: commas + 1, at };
  }
  return undefined;
}

function insertedRow(w: Workspace, { document }: ReadableSpot, open: Token): Signature[] {
  const write = document.trace.resolutions
    .flatMap(({ writes }) => writes)
    .find(
      ({ node }) =>
        node.kind === "insert" &&
        node.source?.arms.some((arm) => arm.kind === "values" && arm.rows.some(({ start }) => start === open.start)),
    );
  if (!write) return [];
  const parameters = write.inserted.map((column, index) => {
    const type = column && declarationOf(column)?.type;
    const name = column?.name ?? (write.node.kind === "insert" ? write.node.columns?.[index]?.text : undefined) ?? "";
    return type ? `${asWritten(name)}: ${typeText(w, document.origin.contents, type)}` : asWritten(name);
  });
  return [{ prefix: `${write.source.label} (`, parameters, suffix: ")", cycle: 0, text: "" }];
}

/** The arguments of a table-valued function are its hidden columns. */
function tableFunction(w: Workspace, { document }: ReadableSpot, name: Token | undefined): Signature[] {
  const source = document.trace.resolutions
    .flatMap(({ sources }) => sources)
    .find(({ item }) => item?.kind === "table" && item.args && item.table.name.start === name?.start);
  if (source?.origin.kind !== "table") return [];
  const { table } = source.origin;
  const parameters = table.columns
    .filter(({ hidden }) => hidden)
    .map((column) => `${column.name}: ${typeText(w, document.origin.contents, column.type)}`);
  return parameters.length > 0 ? [{ prefix: `${table.name}(`, parameters, suffix: ")", cycle: 0, text: "" }] : [];
}
