import { type DiagnosticCode, type Fix, replace, type Reporter, type Span } from "../diagnostics.js";
import { didYouMean, nearest } from "../suggest.js";
import type { Name, QualifiedName } from "./ast-expression.js";
import type { Grammar } from "./grammar.js";
import { fold, JOIN_WORDS } from "./keywords.js";
import type { TokenList } from "./token-list.js";
import { type Token, unquote } from "./tokenizer.js";

/** SQLite's limit on the depth of an expression, which holds in every dialect. */
export const MAX_DEPTH = 1000;

/** Thrown to leave a statement that nests too deeply, and caught before it leaves the analyzer. */
export class TooDeep extends Error {
  constructor(readonly span: Span) {
    super(`This nests more than ${MAX_DEPTH} levels deep, which is the limit.`);
  }
}

/** Tokens at which skipping stops, because a rule further out can go on from them. */
const ANCHORS = new Set(
  ", ) ; FROM WHERE GROUP HAVING ORDER LIMIT UNION INTERSECT EXCEPT JOIN ON SET VALUES RETURNING".split(" "),
);
const OFTEN_NAMES = new Set("ORDER GROUP INDEX TO CHECK REFERENCES TRANSACTION PRIMARY UNIQUE COMMIT".split(" "));
const AFTER_NAME = new Set([",", "=", "FROM", "AS"]);
const OFTEN_MISSPELT = `SELECT FROM WHERE GROUP HAVING ORDER LIMIT OFFSET UNION JOIN LEFT INNER INSERT INTO VALUES
  UPDATE DELETE RETURNING CREATE DISTINCT BETWEEN`.split(/\s+/);

export interface Requirement extends Span {
  readonly what: string;
  readonly version: string;
}

/** A position in the tokens, with the steps that every grammar rule shares. */
export class Cursor {
  token: Token;
  /** Where the last consumed token ends. */
  end = 0;
  /** Set by a statement's first error. Later ones are mostly its echoes, so they are not reported. */
  failed = false;
  depth = 0;
  /** The greatest depth reached since a rule last reset it, which gives a subtree's height. */
  deepest = 0;
  /** The last word taken as an alias without AS: a misspelt keyword is read that way. */
  looseAlias: Token | undefined;
  /** What has been read that only later versions have. */
  readonly requirements: Requirement[] = [];
  private index = 0;

  constructor(
    private readonly tokens: TokenList,
    private readonly reporter: Reporter,
    readonly grammar: Grammar,
  ) {
    this.token = tokens.get(0)!;
  }

  get start(): number {
    return this.token.start;
  }

  get done(): boolean {
    return this.token.kind === "end";
  }

  peek(distance = 1): Token {
    return this.tokens.get(Math.min(this.index + distance, this.tokens.length - 1))!;
  }

  advance(): Token {
    const { token } = this;
    if (token.kind !== "end") {
      this.end = token.end;
      this.token = this.tokens.get(++this.index)!;
    }
    return token;
  }

  at(key: string): boolean {
    return this.token.key === key;
  }

  /** Whether these are the last tokens consumed. */
  follows(...keys: string[]): boolean {
    return keys.every((key, place) => this.tokens.get(this.index - keys.length + place)?.key === key);
  }

  accept(key: string): boolean {
    if (this.token.key !== key) return false;
    this.advance();
    return true;
  }

  /** Consumes one of `keys` and says which. */
  acceptOne<const K extends string>(keys: readonly K[]): K | undefined {
    return (keys as readonly string[]).includes(this.token.key) ? (this.advance().key as K) : undefined;
  }

  expect(key: string): void {
    if (!this.accept(key)) this.unexpected(/\w/.test(key) ? key : `"${key}"`);
  }

  /** Like `acceptOne`, but reports a gap and fills it with the first key. */
  expectOne<const K extends string>(keys: readonly [K, ...K[]]): K {
    const key = this.acceptOne(keys);
    if (key === undefined) this.unexpected(`${keys.slice(0, -1).join(", ")} or ${keys.at(-1)}`);
    return key ?? keys[0];
  }

  /** Consumes ")", skipping whatever stands before it. */
  close(): void {
    if (this.accept(")")) return;
    this.unexpected('")"');
    do this.skip();
    while (this.accept(","));
    this.accept(")");
  }

  /** Skips to the next anchor outside any parentheses opened on the way. `more` are further anchors. */
  skip(more?: ReadonlySet<string>): void {
    for (let open = 0; !this.done && !this.at(";"); this.advance()) {
      if (open === 0 && (ANCHORS.has(this.token.key) || more?.has(this.token.key))) return;
      if (this.at("(")) open++;
      else if (this.at(")")) open--;
    }
  }

  error(span: Span, message: string, code: DiagnosticCode = "syntax", fix?: Fix): void {
    if (!this.failed) this.reporter.report(code, span, message, fix);
    this.failed = true;
  }

  unexpected(expected: string): void {
    if (this.failed) return;
    const { token } = this;
    const previous = this.tokens.get(this.index - 1);
    if (token.kind === "illegal") return this.error(token, token.detail);
    for (const suspect of previous && previous === this.looseAlias ? [previous, token] : [token]) {
      if (suspect.kind !== "word" || suspect.key || suspect.text.length < 4) continue;
      const keyword = nearest(suspect.text, OFTEN_MISSPELT);
      if (!keyword) continue;
      const message = `Unexpected "${suspect.text}".${didYouMean(keyword)}`;
      return this.error(suspect, message, "syntax", replace(suspect, keyword));
    }
    if (token.kind === "end") this.error(previous ?? token, `Expected ${expected}, but the SQL ends here.`);
    else if (token.kind === "hole")
      this.error(token, `Expected ${expected}. A hole cannot stand here.`, "invalid-hole");
    else this.error(token, `Expected ${expected}, but found "${token.text.slice(0, 40)}".`);
  }

  /** Reports a gap where a name could stand. A keyword there may have been meant as one. */
  missingName(expected: string): void {
    const { token } = this;
    const next = this.peek().key;
    // These also start a clause, which may follow a name that was left out.
    const meant = /^(FROM|LIMIT|VALUES|SET)$/.test(token.key)
      ? AFTER_NAME.has(next)
      : OFTEN_NAMES.has(token.key) && next !== "BY";
    if (!meant) return this.unexpected(expected);
    const message = `"${token.text}" is a keyword. As a name it needs double quotes.`;
    this.error(token, message, "syntax", replace(token, `"${token.text}"`));
  }

  needs(what: string, version: string, { start, end }: Span = this.token): void {
    this.requirements.push({ start, end, what, version });
  }

  enter(): void {
    if (++this.depth > this.deepest) this.deepest = this.depth;
    if (this.depth > MAX_DEPTH) throw new TooDeep(this.token);
  }

  leave(): void {
    this.depth--;
  }

  /** One or more items between commas. */
  list<T>(item: (cursor: Cursor) => T): T[] {
    const items = [item(this)];
    while (this.accept(",")) items.push(item(this));
    return items;
  }

  /** A list in parentheses. */
  bracketed<T>(item: (cursor: Cursor) => T): T[] {
    this.expect("(");
    const items = this.list(item);
    this.close();
    return items;
  }

  atName(token = this.token): boolean {
    return this.grammar.isName(token);
  }

  /** Whether the token can be an alias without AS, a word of a type, or a collation. */
  atPlainName(): boolean {
    return this.atName() && !JOIN_WORDS.has(this.token.key) && !this.at("INDEXED") && !this.atWindowClause();
  }

  atWindowClause(): boolean {
    return this.at("WINDOW") && this.atName(this.peek()) && this.peek(2).key === "AS";
  }

  name(what = "a name"): Name {
    if (this.atName()) return this.grammar.nameOf(this.advance());
    this.missingName(what);
    return { start: this.end, end: this.end, text: "", folded: "", quote: "" };
  }

  collation(): Name {
    if (!this.atPlainName()) this.unexpected("a collation");
    return this.name("a collation");
  }

  qualifiedName(what: string): QualifiedName {
    const first = this.name(what);
    const name = this.accept(".") ? this.name(what) : first;
    return { start: first.start, end: name.end, schema: name === first ? undefined : first, name };
  }

  alias(): Name | undefined {
    if (this.accept("AS")) return this.name("an alias");
    if (!this.atPlainName()) return undefined;
    this.looseAlias = this.token;
    return this.name();
  }

  /** The end of a node that began at `start`, which is `start` itself if it consumed nothing. */
  endFrom(start: number): number {
    return Math.max(start, this.end);
  }
}

export function nameOf({ kind, text, detail, start, end }: Token): Name {
  if (kind === "word") return { start, end, text, folded: detail, quote: "" };
  const quoted = kind === "quoted" || kind === "string";
  const plain = quoted ? unquote(text) : text;
  return { start, end, text: plain, folded: fold(plain), quote: quoted ? text[0]! : "" };
}

export function columnNames(cursor: Cursor): Name[] {
  return cursor.bracketed((c) => c.name("a column name"));
}
