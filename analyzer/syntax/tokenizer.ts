import type { Reporter, Span } from "../diagnostics.js";
import { fold, KEYWORDS } from "./keywords.js";
import { TokenList } from "./token-list.js";

export type TokenKind =
  "word" | "quoted" | "string" | "blob" | "integer" | "float" | "variable" | "hole" | "symbol" | "illegal" | "end";

export interface Token extends Span {
  readonly kind: TokenKind;
  /** The token as it is to be sent to the database. */
  readonly text: string;
  /** The keyword in capitals or the symbol, and otherwise empty. The parser matches on this. */
  readonly key: string;
  /** A word's folded spelling, an illegal token's complaint, or a hole's index. */
  readonly detail: string;
}

export interface Tokens {
  /** Always ends with an "end" token. */
  readonly tokens: TokenList;
  readonly comments: readonly Span[];
}

const SYMBOL = /->>|->|\|\||<<|>>|<=|>=|<>|==|!=|[-+*/%&|~<>=(),;.]/y;
const NUMBER = /0[xX][\da-fA-F]+(?:_[\da-fA-F]+)*|(?:D(?:\.(?:D)?)?|\.D)(?:[eE][+-]?D)?/;
const NUMBER_AT = new RegExp(NUMBER.source.replaceAll("D", "\\d+(?:_\\d+)*"), "y");

export const isDigit = (code: number): boolean => code >= 48 && code <= 57;
export const isSpace = (code: number): boolean =>
  code === 32 || code === 10 || code === 9 || code === 13 || code === 12;
export const startsWord = (code: number): boolean =>
  ((code | 32) >= 97 && (code | 32) <= 122) || code === 95 || code > 127;
const continuesWord = (code: number): boolean => startsWord(code) || isDigit(code) || code === 36;

/** Splits SQL into tokens. `holes` lists the offsets of the "?" characters that stand for a template's holes. */
export class Tokenizer {
  protected readonly tokens: TokenList;
  protected readonly comments: Span[] = [];
  protected at = 0;
  protected nextHole = 0;

  constructor(
    protected readonly sql: string,
    protected readonly reporter: Reporter,
    protected readonly holes: readonly number[],
  ) {
    this.tokens = new TokenList(sql);
  }

  run(): Tokens {
    while (this.at < this.sql.length) this.next();
    this.add("end", this.sql.length);
    return { tokens: this.tokens, comments: this.comments };
  }

  protected next(): void {
    const { sql } = this;
    const code = sql.charCodeAt(this.at);
    const next = sql.charCodeAt(this.at + 1);
    if (isSpace(code) || code === 0xfeff) this.at++;
    // A vertical tab goes on with white space, but cannot start it.
    else if (code === 11 && /[ \t-\r]/.test(sql[this.at - 1] ?? "")) this.at++;
    else if ((code | 32) === 120 && next === 39) this.blob();
    else if (startsWord(code)) this.word();
    else if (isDigit(code) || (code === 46 && isDigit(next))) this.number();
    else if (code === 39 || code === 34 || code === 96 || code === 91) this.quoted();
    else if (code === 45 && next === 45) this.comment("\n", 0);
    else if (code === 47 && next === 42 && this.at + 2 < sql.length) this.comment("*/", 2);
    else if (code === 63 || code === 58 || code === 64 || code === 36 || (code === 35 && !isDigit(next)))
      this.variable();
    else this.symbol();
  }

  protected add(kind: TokenKind, end: number, key = "", detail = "", text = this.sql.slice(this.at, end)): void {
    this.tokens.push({ kind, start: this.at, end, text, key, detail });
    this.at = end;
  }

  protected endOfWord(from: number): number {
    let end = from;
    while (continuesWord(this.sql.charCodeAt(end))) end++;
    return end;
  }

  /** The indexes of the holes before `end` that no token has claimed. */
  protected claimHoles(end: number): number[] {
    const claimed: number[] = [];
    while (this.nextHole < this.holes.length && this.holes[this.nextHole]! < end) claimed.push(this.nextHole++);
    return claimed;
  }

  protected word(): void {
    const end = this.endOfWord(this.at);
    const text = this.sql.slice(this.at, end);
    const folded = fold(text);
    this.add("word", end, KEYWORDS.get(folded), folded, text);
  }

  protected number(): void {
    NUMBER_AT.lastIndex = this.at;
    const text = NUMBER_AT.exec(this.sql)![0];
    const end = this.endOfWord(this.at + text.length);
    if (end > this.at + text.length) this.add("illegal", end, "", "This is neither a number nor a name.");
    else this.add(/^0x|^[\d_]+$/i.test(text) ? "integer" : "float", end, "", "", text);
  }

  protected blob(): void {
    const close = this.sql.indexOf("'", this.at + 2);
    const end = close < 0 ? this.sql.length : close + 1;
    const digits = this.sql.slice(this.at + 2, close);
    this.claimHoles(end);
    if (close >= 0 && digits.length % 2 === 0 && /^[\da-f]*$/i.test(digits)) this.add("blob", end);
    else this.add("illegal", end, "", "A blob literal takes pairs of hexadecimal digits.");
  }

  protected quoted(): void {
    const { sql } = this;
    const open = sql[this.at]!;
    const closer = open === "[" ? "]" : open;
    let close = sql.indexOf(closer, this.at + 1);
    while (close >= 0 && open !== "[" && sql[close + 1] === closer) close = sql.indexOf(closer, close + 2);
    const end = close < 0 ? sql.length : close + 1;
    const holes = this.claimHoles(end);
    if (close < 0) this.add("illegal", end, "", `The closing ${closer} is missing.`);
    else if (sql.slice(this.at, end).includes("\0")) this.add("illegal", end, "", "SQL cannot hold a NUL character.");
    else if (holes.length === 0) this.add(open === "'" ? "string" : "quoted", end);
    else if (open === "'") this.concatenation(holes, end);
    else this.add("illegal", end, "", "A hole cannot stand inside a quoted name: values are never pasted into SQL.");
  }

  /** Reads '%${x}%' as ('%' || ${x} || '%'), which is what its author meant. */
  protected concatenation(holes: readonly number[], end: number): void {
    const start = this.at;
    const pieces: string[] = [];
    const text = (from: number, to: number): string => `'${this.sql.slice(from, to)}'`;
    // The parentheses take the place of the quotes, so that no token at either end is empty.
    this.add("symbol", start + 1, "(", "", "(");
    let from = start + 1;
    for (const index of holes) {
      const offset = this.holes[index]!;
      if (offset > from) pieces.push(text(from, offset));
      pieces.push("?");
      this.add("string", offset, "", "", text(from, offset));
      this.add("symbol", offset, "||", "", "||");
      this.add("hole", offset + 1, "", String(index));
      this.add("symbol", offset + 1, "||", "", "||");
      from = offset + 1;
    }
    if (end - 1 > from) pieces.push(text(from, end - 1));
    this.add("string", end - 1, "", "", text(from, end - 1));
    this.add("symbol", end, ")", "", ")");
    const joined = pieces.length > 1 ? `(${pieces.join(" || ")})` : "?";
    this.reporter.report(
      "hole-in-string",
      { start, end },
      "A hole needs no quotes: its value is bound, not pasted. To join it with text, use ||.",
      { start, end, text: joined },
    );
  }

  protected comment(closer: string, width: number): void {
    const close = this.sql.indexOf(closer, this.at + 2);
    const end = close < 0 ? this.sql.length : close + width;
    this.claimHoles(end);
    this.comments.push({ start: this.at, end });
    this.at = end;
  }

  protected variable(): void {
    const { sql } = this;
    let end = this.at + 1;
    if (this.holes[this.nextHole] === this.at) return this.add("hole", end, "", String(this.nextHole++));
    if (sql[this.at] === "?") {
      while (isDigit(sql.charCodeAt(end))) end++;
      return this.add("variable", end);
    }
    end = this.endOfWord(end);
    if (end > this.at + 1) this.add("variable", end);
    else this.add("illegal", end, "", `Unexpected "${sql[this.at]}".`);
  }

  protected symbol(): void {
    SYMBOL.lastIndex = this.at;
    const text = SYMBOL.exec(this.sql)?.[0];
    if (text) this.add("symbol", this.at + text.length, text, "", text);
    else this.add("illegal", this.at + 1, "", `Unexpected ${JSON.stringify(this.sql[this.at])}.`);
  }
}

/** The content of a string or quoted name. */
export function unquote(text: string): string {
  const quote = text[0]!;
  const inner = text.slice(1, -1);
  return quote === "[" ? inner : inner.replaceAll(quote + quote, quote);
}
