import { fold } from "../../names.js";

// Migrations edit and compare CREATE statements that SQLite has already accepted. Tokens and brackets are enough for
// that, so a program that migrates does not have to load the parser.

export interface Token {
  readonly kind: "word" | "name" | "string" | "blob" | "number" | "symbol";
  readonly text: string;
  /** A bare word in lower case, or a symbol. Empty for the rest, so that a quoted name is never taken for a keyword. */
  readonly key: string;
  /** Whether white space or a comment comes before it. */
  readonly spaced: boolean;
  readonly start: number;
}

export type Tokens = readonly Token[];

const TOKEN =
  /((?:[ \t\n\v\r\f\ufeff]+|--[^\n]*|\/\*[^]*?(?:\*\/|$))+)|([xX]'[^']*')|([A-Za-z_\u0080-\uffff][\w$\u0080-\uffff]*)|("[^"]*(?:""[^"]*)*"|`[^`]*(?:``[^`]*)*`|\[[^\]]*\])|('[^']*(?:''[^']*)*')|(0[xX][\da-fA-F_]+|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:[eE][+-]?\d[\d_]*)?)|->>|->|\|\||<<|>>|<=|>=|<>|==|!=|[^]/g;

export function tokenize(sql: string): Token[] {
  const tokens: Token[] = [];
  let spaced = false;
  TOKEN.lastIndex = 0;
  for (let m; (m = TOKEN.exec(sql)); spaced = !!m[1]) {
    if (m[1]) continue;
    const text = m[0];
    const kind = m[3] ? "word" : m[4] ? "name" : m[5] ? "string" : m[6] ? "number" : m[2] ? "blob" : "symbol";
    tokens.push({ kind, text, key: m[3] ? fold(text) : kind === "symbol" ? text : "", spaced, start: m.index });
  }
  return tokens;
}

/** What a word, a quoted name or a string says. */
export function contentOf({ kind, text }: Token): string {
  if (kind !== "name" && kind !== "string") return text;
  const mark = text[0]!;
  return mark === "[" ? text.slice(1, -1) : text.slice(1, -1).replaceAll(mark + mark, mark);
}

export const isName = ({ kind }: Token): boolean => kind === "word" || kind === "name";

/** The SQL of some tokens, on one line and without comments. */
export const render = (tokens: Tokens): string =>
  tokens.map(({ text, spaced }, at) => (spaced && at > 0 ? ` ${text}` : text)).join("");

/** Every word and quoted name, folded. It holds all that the SQL can refer to, and keywords besides. */
export const namesIn = (tokens: Tokens): Set<string> =>
  new Set(tokens.filter(isName).map((token) => fold(contentOf(token))));

/** The index of the bracket that closes the one at `open`. */
export function closing(tokens: Tokens, open: number): number {
  for (let at = open, depth = 0; at < tokens.length; at++) {
    const { key } = tokens[at]!;
    if (key === "(") depth++;
    else if (key === ")" && --depth === 0) return at;
  }
  return tokens.length;
}

/** Splits at the commas that are in no brackets. */
export function splitList(tokens: Tokens): Tokens[] {
  const items: Tokens[] = [];
  for (let at = 0, from = 0; at <= tokens.length; at++) {
    if (tokens[at]?.key === "(") at = Math.min(closing(tokens, at), tokens.length - 1);
    else if (at === tokens.length || tokens[at]!.key === ",") {
      if (at > from) items.push(tokens.slice(from, at));
      from = at + 1;
    }
  }
  return items;
}

export function withoutBrackets(tokens: Tokens): Tokens {
  let inner = tokens;
  while (inner[0]?.key === "(" && closing(inner, 0) === inner.length - 1) inner = inner.slice(1, -1);
  return inner;
}

/** Takes `table.` from before the columns in a table's own expressions. */
export function withoutQualifier(tokens: Tokens): Tokens {
  return tokens.flatMap((token, at) => {
    if (token.key === "." || tokens[at + 1]?.key === ".") return [];
    return tokens[at - 1]?.key === "." ? { ...token, spaced: true } : token;
  });
}

export interface ScriptStatement {
  /** As written, with the comments inside it. */
  readonly sql: string;
  readonly tokens: Tokens;
}

/** Splits a script as SQLite does: inside a trigger, only the semicolon after `; END` counts. */
export function splitScript(script: string): ScriptStatement[] {
  const all = tokenize(script);
  const statements: ScriptStatement[] = [];
  for (let at = 0, from = 0; at <= all.length; at++) {
    if (at < all.length && all[at]!.key !== ";") continue;
    const head = all.slice(from, Math.min(at, from + 3)).map(({ key }) => key);
    const inTrigger = /^create (temp |temporary )?trigger\b/.test(head.join(" "));
    if (inTrigger && at < all.length && !(all[at - 1]!.key === "end" && all[at - 2]!.key === ";")) continue;
    const tokens = all.slice(from, at);
    const last = tokens.at(-1);
    if (last) statements.push({ sql: script.slice(tokens[0]!.start, last.start + last.text.length), tokens });
    from = at + 1;
  }
  return statements;
}
