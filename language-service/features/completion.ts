import { DIALECTS } from "../../analyzer/dialects/index.js";
import type { Span } from "../../analyzer/index.js";
import { COLLATIONS } from "../../analyzer/resolve/index.js";
import { keywordsAfter, nameMayFollow, type Token } from "../../analyzer/syntax/index.js";
import type { Description } from "../sql/describe.js";
import type { SqlDocument } from "../sql/document.js";
import type { ReadableSpot, Workspace } from "../sql/workspace.js";
import { columnLists, joinConditions, onlyNames, takesList } from "./completion-clauses.js";
import { namesFor } from "./completion-names.js";

/** In the order in which they are listed. */
export const COMPLETION_KINDS = ["clause", "column", "alias", "table", "keyword", "function", "builtin table"] as const;

export interface Completion {
  readonly label: string;
  readonly kind: (typeof COMPLETION_KINDS)[number];
  /** The SQL to put in, if it is not the label. */
  readonly text?: string;
  /** A few words beside the label. */
  readonly detail?: string;
  /** Worked out only for the entry that is selected. */
  readonly describe?: () => Description | undefined;
}

export interface Completions {
  readonly entries: readonly Completion[];
  /** The word that an entry replaces, in the document. */
  readonly word: Span;
}

/** Stands in for the word being typed, so that the statement parses and the resolver says what it looked for there. */
const MARK = "keelson_cursor";
const FOLLOWED_BY_BY = new Set(["ORDER", "GROUP", "PARTITION", "INDEXED"]);
const SIDES = new Set(["LEFT", "RIGHT", "FULL", "INNER", "CROSS", "OUTER"]);
const TYPES = ["INTEGER", "REAL", "TEXT", "BLOB", "NUMERIC", "BOOLEAN", "DATETIME", "INT64"];

export function complete(w: Workspace, { document, offset }: ReadableSpot): Completions {
  const word = wordAt(document, offset);
  if (!word) return { entries: [], word: { start: offset, end: offset } };
  const marked = document.edited(word, `${MARK} `);
  const only = onlyNames(marked, word);
  if (only) return { entries: only, word };
  const before = tokensBefore(marked, word.start);
  // Recovery reads a name also where a keyword is missing before it.
  const mention = nameMayFollow(before, marked.script.isExpression, DIALECTS[marked.script.dialect].grammar)
    ? marked.trace.mentions.find(({ name }) => name.start === word.start)
    : undefined;
  const quoted = /^["`[]/.test(document.textOf(word));
  const names = mention ? namesFor(w, marked, mention) : [];
  const entries = [
    ...(mention?.role === "operand" ? joinConditions(mention) : []),
    ...columnLists(marked, before, word),
    ...(quoted ? names.filter(({ kind }) => kind !== "function") : names),
    ...(quoted || before.at(-1)?.key === "." ? [] : keywords(marked, before, word, mention?.role)),
  ];
  return { entries, word };
}

/** Nothing inside a string, a comment or a number. */
function wordAt({ script: { sql, tokens, comments } }: SqlDocument, offset: number): Span | undefined {
  const inComment = ({ start, end }: Span): boolean =>
    start < offset && (offset < end || (offset === end && !/(\n|\*\/)$/.test(sql.slice(start, end))));
  if (comments.some(inComment)) return undefined;
  const token =
    tokens.all.find(({ start, kind, key }) => start === offset && kind === "word" && !key) ??
    tokens.all.find(({ start, end }) => start < offset && offset <= end);
  if (!token || token.kind === "symbol" || token.kind === "hole") return { start: offset, end: offset };
  if (token.kind === "word" || token.kind === "quoted") return token;
  // A quote that is still open runs to the end of the text.
  const open = token.kind === "illegal" && /^["`[][^?]*$/.test(sql.slice(token.start, offset));
  return open ? { start: token.start, end: offset } : undefined;
}

/** The tokens of the statement that the cursor is in, up to the cursor. */
function tokensBefore({ script: { tokens, statements } }: SqlDocument, offset: number): Token[] {
  const from = statements.findLast(({ start }) => start <= offset)?.start ?? 0;
  return tokens.all.filter(({ start, end, kind }) => start >= from && end <= offset && kind !== "end");
}

function keywords(document: SqlDocument, before: readonly Token[], word: Span, role: string | undefined): Completion[] {
  const last = before.at(-1)?.key;
  const inSchema = !document.origin.parts;
  const inTrigger = before.some(({ key }) => key === "TRIGGER");
  const words = (
    inSchema && before.length === 0
      ? ["CREATE"]
      : keywordsAfter(before, document.script.isExpression, DIALECTS[document.script.dialect].grammar)
  )
    .filter((keyword) => keyword !== "RAISE" || inTrigger)
    // SQLite takes the words of a join in any order, which nobody means.
    .filter(
      (keyword) =>
        !SIDES.has(last ?? "") ||
        (keyword !== "NATURAL" && !SIDES.has(keyword)) ||
        (keyword === "OUTER" && last !== "OUTER"),
    )
    .map((keyword) =>
      FOLLOWED_BY_BY.has(keyword) && last !== "EXCLUDE" && last !== "NOT" ? `${keyword} BY` : keyword,
    );
  if (role === "operand") words.push("TRUE", "FALSE");
  if (role === "operand" && takesList(document, word)) words.push("LIST");
  if (last === "COLLATE") words.push(...COLLATIONS.map((name) => name.toUpperCase()));
  if (takesType(document, before, word)) words.push(...TYPES);
  return words.map((label) => ({ label, kind: "keyword" }));
}

function takesType({ script: { statements }, trace }: SqlDocument, before: readonly Token[], word: Span): boolean {
  const end = before.at(-1)?.end;
  const afterColumn = statements.some(
    (node) => node.kind === "create-table" && node.columns.some(({ name }) => name.end === end),
  );
  const expressions = [...trace.typings.values()].flatMap((typing) => [...typing.expressions.keys()]);
  return afterColumn || expressions.some((e) => e.kind === "cast" && e.type === MARK && e.start < word.start);
}
