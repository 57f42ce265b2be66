import { fold } from "../../../syntax/keywords.js";
import { isDigit, isSpace, startsWord, Tokenizer, unquote } from "../../../syntax/tokenizer.js";
import { KEYWORDS, words } from "./keywords.js";

/** The operators of the server and of its common extensions. */
const OPERATORS = words(`
  + - * / % ^ = <> != < <= > >= => || & | # ~ << >> <<= >>= ~* !~ !~* ~~ ~~* !~~ !~~* ^@ @ |/ ||/ -> ->> #> #>> #- @> <@
  ? ?| ?& @? @@ && !! -|- &< &> <-> <=> <#> <% %>`);

const OPERATOR_CHARACTERS = "+-*/<>=~!@#%^&|?";
const NUMBER = /(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const DOLLAR_QUOTE = /\$(?:[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*)?\$/y;
const PUNCTUATION = /::|:=|[(),;.:[\]]/y;

export class PostgresTokenizer extends Tokenizer {
  protected override next(): void {
    const { sql, at } = this;
    const code = sql.charCodeAt(at);
    const [first, second] = [sql[at]!, sql[at + 1]];
    if (isSpace(code) || code === 0xfeff) this.at++;
    else if (this.holes[this.nextHole] === at) this.variable();
    else if (second === "'" && "eE".includes(first)) this.escapedString();
    else if (second === "'" && "bBxX".includes(first)) this.closedBy("'", at + 2, "blob");
    else if (startsWord(code)) this.word();
    else if (isDigit(code) || (first === "." && isDigit(sql.charCodeAt(at + 1)))) this.number();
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
    else this.add(/^\d+$/.test(text) ? "integer" : "float", end);
  }

  protected override symbol(): void {
    const text = this.match(PUNCTUATION);
    if (text) this.add("symbol", this.at + text.length, text);
    else this.add("illegal", this.at + 1, "", `Unexpected ${JSON.stringify(this.sql[this.at])}.`);
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.sql)?.[0];
  }

  private escapedString(): void {
    const { sql } = this;
    let at = this.at + 2;
    while (at < sql.length && (sql[at] !== "'" || sql[at + 1] === "'"))
      at += sql[at] === "\\" || sql[at] === "'" ? 2 : 1;
    this.closedBy("'", at, "string");
  }

  private closedBy(closer: string, from: number, kind: "string" | "blob"): void {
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
    if (OPERATORS.has(text)) this.add("symbol", at + text.length, text);
    else this.add("illegal", at + text.length, "", `PostgreSQL has no operator ${text}.`);
  }
}

const ESCAPES: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

/** The content of a string in any of its three forms. */
export function stringValue(text: string): string {
  if (text[0] === "'") return unquote(text);
  const width = text.indexOf("$", 1) + 1;
  if (text[0] === "$") return text.slice(width, -width);
  return text.slice(2, -1).replace(/''|\\(x[\da-fA-F]{1,2}|u[\da-fA-F]{4}|[0-7]{1,3}|.)/gs, (_, escape?: string) => {
    if (escape === undefined) return "'";
    if (/^[0-7]/.test(escape)) return String.fromCharCode(parseInt(escape, 8));
    return escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : (ESCAPES[escape] ?? escape);
  });
}
