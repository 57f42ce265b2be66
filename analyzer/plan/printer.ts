import type { Span } from "../diagnostics.js";
import type { Script, Token } from "../syntax/index.js";
import type { ValueType } from "../value-type.js";
import type { Qualifier } from "./model.js";

/** What a piece of text stands for: a hole by its number, client defaults, or a table of the query around an expression. */
type Mark = number | { readonly defaults: readonly ValueType[] } | Qualifier;

interface Wrapping extends Span {
  readonly prefix: string;
  readonly suffix: string;
}

interface Replacement extends Span {
  readonly text: string;
  readonly hole: Mark | undefined;
}

/** Where a hole's text ended up in the printed SQL. */
export interface PrintedHole extends Span {
  readonly hole: Mark;
}

/** Prints a statement's tokens without comments or spare white space, with edits applied. */
export class Printer {
  private readonly wrappings: Wrapping[] = [];
  private readonly replacements = new Map<number, Replacement>();

  constructor(private readonly script: Script) {}

  /** Puts text around a span. Of two around the same span, the later one is outside. */
  wrap({ start, end }: Span, prefix: string, suffix: string): void {
    this.wrappings.push({ start, end, prefix, suffix });
  }

  replace({ start, end }: Span, text: string, hole?: Mark): void {
    this.replacements.set(start, { start, end, text, hole });
  }

  /** Where the first token at or after an offset starts. */
  tokenAfter(offset: number): number {
    const { tokens } = this.script;
    return tokens.get(tokens.indexAt(offset))!.start;
  }

  print(span: Span): { sql: string; holes: PrintedHole[] } {
    const prefixes = new Map<number, string>();
    const suffixes = new Map<number, string>();
    for (const { start, end, prefix, suffix } of this.wrappings.sort((a, b) => a.end - a.start - (b.end - b.start))) {
      prefixes.set(start, prefix + (prefixes.get(start) ?? ""));
      suffixes.set(end, (suffixes.get(end) ?? "") + suffix);
    }
    const { tokens } = this.script;
    const holes: PrintedHole[] = [];
    // Joined in runs: a string that grows by += keeps a node of 32 bytes for each piece.
    const run: string[] = [];
    let sql = "";
    let length = 0;
    let last = "";
    let end = span.start;
    const write = (text: string, spaced: boolean): void => {
      if (!text) return;
      // Edits must not run into their neighbours, as "SELECT" would into what replaces the star of "SELECT*".
      const touching = WORD_END.test(last.slice(-1)) && WORD_START.test(text);
      const apart = last && (touching || (spaced && !last.endsWith("(") && !last.endsWith(" ") && !/^[),]/.test(text)));
      if (apart) run.push(" ");
      if (run.push((last = text)) > RUN) sql += run.splice(0).join("");
      length += text.length + (apart ? 1 : 0);
    };
    for (let index = tokens.indexAt(span.start); isWithin(tokens.get(index)!, span); index++) {
      const token = tokens.get(index)!;
      const edit = this.replacements.get(token.start);
      const prefix = take(prefixes, token.start);
      const text = edit?.text ?? token.text;
      write(prefix, token.start > end);
      write(text, !prefix && token.start > end);
      const hole = edit ? edit.hole : token.kind === "hole" ? Number(token.detail) : undefined;
      if (hole !== undefined) holes.push({ hole, start: length - text.length, end: length });
      while (edit && isWithin(tokens.get(index + 1)!, edit)) index++;
      ({ end } = tokens.get(index)!);
      write(take(suffixes, end), false);
    }
    return { sql: sql + run.join(""), holes };
  }
}

const RUN = 1024;
const WORD_END = /[\w$"'?\u0080-\uffff]/;
const WORD_START = /^[\w$"\u0080-\uffff]/;

function take(texts: Map<number, string>, at: number): string {
  const text = texts.get(at) ?? "";
  texts.delete(at);
  return text;
}

function isWithin(token: Token, span: Span): boolean {
  return token.kind !== "end" && token.end <= span.end;
}

export function printTokens(script: Script, span: Span): string {
  return new Printer(script).print(span).sql;
}
