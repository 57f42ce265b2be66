import type { Reporter } from "../../analyzer/diagnostics.js";
import type { DialectName, Span } from "../../analyzer/index.js";
import type { Token } from "../../analyzer/syntax/index.js";
import { unquote } from "../../analyzer/syntax/tokenizer.js";
import type { Cut } from "./file-text.js";
import type { Mapping, Reference, Word } from "./model.js";

/** What is gathered from all of a file's statements. */
export interface Notes {
  readonly source: string;
  readonly dialect: DialectName;
  readonly reporter: Reporter;
  readonly references: Reference[];
  readonly keywords: Span[];
}

const WANTED = { converter: "a converter", enum: "an enum", row: "a class or a function", type: "a custom type" };

export const wordOf = ({ kind, text, start, end }: Token): Word =>
  kind === "quoted" || kind === "string"
    ? { text: unquote(text), start: start + 1, end: end - 1 }
    : { text, start, end };

/** Walks one statement's tokens, and takes out what a database would not understand. */
export class Reader {
  at = 0;
  readonly cuts: Cut[] = [];

  constructor(
    readonly notes: Notes,
    readonly tokens: readonly Token[],
    /** Where the statement's text ends. */
    private readonly end: number,
  ) {}

  get token(): Token | undefined {
    return this.tokens[this.at];
  }

  /** Where the last token that was read ends. */
  get reached(): number {
    return this.tokens[this.at - 1]?.end ?? 0;
  }

  /** Whether these words, given in lower case, or symbols come next. */
  sees(...words: string[]): boolean {
    return words.every((word, ahead) => {
      const token = this.tokens[this.at + ahead];
      return (token?.kind === "word" ? token.detail : token?.key) === word;
    });
  }

  accept(...words: string[]): boolean {
    if (!this.sees(...words)) return false;
    this.notes.keywords.push(
      ...this.tokens.slice(this.at, (this.at += words.length)).filter(({ kind }) => kind === "word"),
    );
    return true;
  }

  expected(what: string): void {
    const found = this.token ? `, but found "${this.token.text}"` : "";
    this.notes.reporter.report("syntax", this.token ?? this.tokens.at(-1)!, `Expected ${what}${found}.`);
  }

  /** Leaves spaces, or a text, in place of what has been read since a place. */
  cut(start: number, text = ""): void {
    const end = this.reached;
    this.cuts.push({ start, end, text: text.padEnd(end - start) });
  }

  name(what: string): Word | undefined {
    const { token } = this;
    if (token?.kind !== "word" && token?.kind !== "quoted" && token?.kind !== "string") return void this.expected(what);
    this.at++;
    return wordOf(token);
  }

  reference(role: Reference["role"]): Reference {
    const start = this.reached;
    const names: Word[] = [];
    let whole;
    do {
      // A keyword in capitals is the SQL that goes on after a name that has yet to be typed.
      whole = this.token?.kind === "word" && !(this.token.key === this.token.text && names.length === 0);
      if (whole) names.push(wordOf(this.tokens[this.at++]!));
      else this.expected(`the name of ${WANTED[role]} that an imported module exports`);
    } while (whole && this.accept("."));
    const end = whole ? this.reached : (this.token?.start ?? this.end);
    this.notes.references.push({ role, names, start: names[0]?.start ?? start, end });
    return this.notes.references.at(-1)!;
  }

  converter(): Mapping | undefined {
    return this.accept("mapped", "by") ? { by: "converter", reference: this.reference("converter") } : undefined;
  }

  enumeration(): Mapping | undefined {
    const by = this.accept("enum", "(") ? "number" : this.accept("enumname", "(") ? "name" : undefined;
    if (!by) return undefined;
    const reference = this.reference("enum");
    if (reference.names.length > 0 && !this.sees(")")) this.expected('")"');
    let close = this.at;
    while (close < this.tokens.length && this.tokens[close]!.key !== ")") close++;
    if (close < this.tokens.length) this.at = close + 1;
    return { by, reference };
  }
}
