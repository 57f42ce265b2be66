import { type DiagnosticCode, Reporter, type Span } from "../diagnostics.js";
import type { Name } from "./ast-expression.js";
import { Cursor } from "./cursor.js";
import type { Grammar } from "./grammar.js";
import { JOIN_WORDS } from "./keywords.js";
import { parseWithinLimits } from "./parse.js";
import { TokenList } from "./token-list.js";
import type { Token } from "./tokenizer.js";

/** Some words are keywords only when the right thing follows. */
const SEQUELS: Record<string, string> = { FILTER: "(", OVER: "(", WINDOW: "w AS", GENERATED: "ALWAYS" };

const phrases = new Map<Grammar, (readonly Token[])[]>();

/** Watches how the parser takes one token. */
class Trial extends Cursor {
  refused = false;
  private reached = false;

  constructor(
    tokens: Token[],
    private readonly tried: Token,
    grammar: Grammar,
  ) {
    super(new TokenList("", tokens), new Reporter(), grammar);
  }

  get accepted(): boolean {
    return this.reached && !this.refused;
  }

  override advance(): Token {
    if (this.token === this.tried) this.reached = true;
    return super.advance();
  }

  override name(what?: string): Name {
    if (this.token === this.tried && this.tried.key) this.refused = true;
    return super.name(what);
  }

  override unexpected(): void {
    if (this.token === this.tried) this.refused = true;
  }

  override error(_span: Span, _message: string, code?: DiagnosticCode): void {
    if (this.token === this.tried || (this.reached && code === "invalid-join")) this.refused = true;
  }
}

function accepts(before: readonly Token[], phrase: readonly Token[], isExpression: boolean, grammar: Grammar): boolean {
  const trial = new Trial([...before, ...phrase], phrase[0]!, grammar);
  parseWithinLimits(trial, isExpression);
  return trial.accepted;
}

const tokensOf = (text: string, grammar: Grammar): readonly Token[] =>
  grammar.tokenize(text, new Reporter()).tokens.all;

/** Whether a name may follow the first tokens of a statement. */
export function nameMayFollow(before: readonly Token[], isExpression: boolean, grammar: Grammar): boolean {
  return accepts(before, tokensOf("name", grammar), isExpression, grammar);
}

/** The keywords that may follow the first tokens of a statement. The parser is asked, so the grammar is written once. */
export function keywordsAfter(before: readonly Token[], isExpression: boolean, grammar: Grammar): string[] {
  const all =
    phrases.get(grammar) ??
    [...grammar.keywords.values()].map((word) =>
      tokensOf(`${word} ${SEQUELS[word] ?? (JOIN_WORDS.has(word) ? "JOIN" : "")}`, grammar),
    );
  phrases.set(grammar, all);
  const accepted = all.filter((phrase) => accepts(before, phrase, isExpression, grammar)).map(([word]) => word!.key);
  return grammar.rivalKeywords.every((word) => accepted.includes(word)) ? [] : accepted;
}
