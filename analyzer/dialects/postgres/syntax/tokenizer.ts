import { fold } from "../../../syntax/keywords.js";
import { isDigit, isSpace, startsWord, Tokenizer, unquote } from "../../../syntax/tokenizer.js";
import { KEYWORDS, unicodeValue } from "./keywords.js";

const OPERATOR_CHARACTERS = "+-*/<>=~!@#%^&|?";
const NUMBER = new RegExp(
  String.raw`0[xX](?:_?[\da-fA-F])+|0[oO](?:_?[0-7])+|0[bB](?:_?[01])+|(?:#(?:\.(?!\.)(?:#)?)?|\.#)(?:[eE][+-]?#)?`.replaceAll(
    "#",
    "\\d+(?:_\\d+)*",
  ),
  "y",
);
/** A string goes on in the next line's, if nothing but space stands between them. */
const CONTINUATION = /[ \t]*(?:--.*)?[\r\n](?:\s|--.*[\r\n])*'/y;
const DOLLAR_QUOTE = /\$(?:[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*)?\$/y;
const PUNCTUATION = /::|:=|[(),;.:[\]]/y;

export class PostgresTokenizer extends Tokenizer {
  protected override next(): void {
    const { sql, at } = this;
    const code = sql.charCodeAt(at);
    const [first, second] = [sql[at]!, sql[at + 1]];
    if (isSpace(code) || code === 0xfeff) this.at++;
    else if (this.holes[this.nextHole] === at) this.variable();
    else if (second === "'" && "eE".includes(first)) this.closedBy("'", this.endOfString(at + 2, true), "string");
    else if (second === "'" && "bBxX".includes(first)) this.closedBy("'", at + 2, "blob");
    else if (second === "'" && "nN".includes(first)) this.closedBy("'", this.endOfString(at + 2, false), "string");
    else if (second === "&" && "uU".includes(first) && /['"]/.test(sql[at + 2] ?? "")) this.unicode();
    else if (startsWord(code)) this.word();
    else if (isDigit(code) || (first === "." && isDigit(sql.charCodeAt(at + 1)))) this.number();
    else if (first === "'" && this.isContinued()) this.closedBy("'", this.endOfString(at + 1, false), "string");
    else if (first === "'" || first === '"') this.quoted();
    else if (first === "-" && second === "-") this.comment("\n", 0);
    else if (first === "/" && second === "*") this.blockComment();
    else if (first === "$") this.dollar();
    else if (OPERATOR_CHARACTERS.includes(first)) this.operator();
    else this.symbol();
  }

  protected override word(): void {
    const end = this.endOfWord(this.at);
    const folded = fold(this.sql.slice(this.at, end));
    this.add("word", end, KEYWORDS.get(folded), folded);
  }

  protected override number(): void {
    const text = this.match(NUMBER)!;
    const end = this.endOfWord(this.at + text.length);
    if (end > this.at + text.length) this.add("illegal", end, "", "This is neither a number nor a name.");
    else this.add(/^([\d_]+|0[xob].*)$/i.test(text) ? "integer" : "float", end);
  }

  protected override symbol(): void {
    const text = this.match(PUNCTUATION);
    if (text) this.add("symbol", this.at + text.length, text);
    else this.add("illegal", this.at + 1, "", `Unexpected ${JSON.stringify(this.sql[this.at])}.`);
  }

  protected match(pattern: RegExp, at = this.at): string | undefined {
    pattern.lastIndex = at;
    return pattern.exec(this.sql)?.[0];
  }

  /** Where the closing quote of a string is, or the end of the text. */
  private endOfString(from: number, hasEscapes: boolean, continues = true): number {
    const { sql } = this;
    for (let at = from; at < sql.length; at++) {
      if ((hasEscapes && sql[at] === "\\") || (sql[at] === "'" && sql[at + 1] === "'")) at++;
      else if (sql[at] === "'") {
        const gap = continues && this.match(CONTINUATION, at + 1);
        if (!gap) return at;
        at += gap.length;
      }
    }
    return sql.length;
  }

  private isContinued(): boolean {
    return !!this.match(CONTINUATION, this.endOfString(this.at + 1, false, false) + 1);
  }

  private unicode(): void {
    const { sql, at } = this;
    if (sql[at + 2] === "'") return this.closedBy("'", this.endOfString(at + 3, false), "string");
    this.closedBy('"', at + 3, "quoted");
  }

  private closedBy(closer: string, from: number, kind: "string" | "blob" | "quoted"): void {
    const close = this.sql.indexOf(closer, from);
    const end = close < 0 ? this.sql.length : close + closer.length;
    const holes = this.claimHoles(end);
    if (close < 0) this.add("illegal", end, "", `The closing ${closer} is missing.`);
    else if (holes.length === 0) this.add(kind, end);
    else this.add("illegal", end, "", "A hole cannot stand inside this string: values are never pasted into SQL.");
  }

  private dollar(): void {
    const quote = this.match(DOLLAR_QUOTE);
    if (quote) return this.closedBy(quote, this.at + quote.length, "string");
    const number = this.match(/\$\d+/y);
    if (number) this.add("variable", this.at + number.length);
    else this.symbol();
  }

  /** Unlike SQLite's, these nest and must end. */
  private blockComment(): void {
    const marks = /\/\*|\*\//g;
    marks.lastIndex = this.at;
    let open = 0;
    for (let mark; (mark = marks.exec(this.sql));) if ((open += mark[0] === "/*" ? 1 : -1) === 0) break;
    const end = open === 0 ? marks.lastIndex : this.sql.length;
    this.claimHoles(end);
    if (open > 0) return this.add("illegal", end, "", "The closing */ is missing.");
    this.comments.push({ start: this.at, end });
    this.at = end;
  }

  private operator(): void {
    const { sql, at } = this;
    // The stars of "t.**" are two tokens.
    if (sql[at] === "*" && (sql[at - 1] === "." || sql.startsWith(".*", at - 2)))
      return this.add("symbol", at + 1, "*");
    // No operator is this long, and a limit keeps a run of signs from taking quadratic time.
    const last = Math.min(at + 16, sql.length, this.holes[this.nextHole] ?? Infinity);
    let end = at + 1;
    while (end < last && OPERATOR_CHARACTERS.includes(sql[end]!) && !/^(--|\/\*)/.test(sql.slice(end, end + 2))) end++;
    let text = sql.slice(at, end);
    // This is how the server reads "a=-1".
    if (!/[~!@#%^&|?]/.test(text)) text = text.replace(/(?<=.)[+-]+$/, "");
    // A schema may define any other.
    if (text !== "==") this.add("symbol", at + text.length, text);
    else this.add("illegal", at + text.length, "", `PostgreSQL has no operator ${text}.`);
  }
}

const ESCAPES: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

/** The content of a string in any of its forms. */
export function stringValue(written: string): string {
  const joined = (part: string): string => (part[0] === "'" && part.length > 2 ? "" : part);
  const opening = written.indexOf("'") + 1;
  const text =
    written[0] === "$"
      ? written
      : written.slice(0, opening) + written.slice(opening).replace(/''|'\s(?:\s|--.*)*'/g, joined);
  if (/^n?'/i.test(text)) return unquote(text.replace(/^n/i, ""));
  if (/^u/i.test(text)) return unicodeValue(text);
  const width = text.indexOf("$", 1) + 1;
  if (text[0] === "$") return text.slice(width, -width);
  return text.slice(2, -1).replace(/''|\\(x[\da-fA-F]{1,2}|u[\da-fA-F]{4}|[0-7]{1,3}|.)/gs, (_, escape?: string) => {
    if (escape === undefined) return "'";
    if (/^[0-7]/.test(escape)) return String.fromCharCode(parseInt(escape, 8));
    return escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : (ESCAPES[escape] ?? escape);
  });
}
