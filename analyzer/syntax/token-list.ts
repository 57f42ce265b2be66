import type { Token } from "./tokenizer.js";

/** Up to this many tokens, all are kept as objects, which is quicker. */
const MANY = 10_000;
const MAX_PACKED_LENGTH = 31;

/**
 * A text's tokens. The longest statements are lists of numbers, with millions of tokens at 80 bytes each, so there a symbol
 * or an integer is kept as one number, and its object is made anew when it is asked for.
 */
export class TokenList implements Iterable<Token> {
  private unpacked: readonly Token[] | undefined;

  constructor(
    private readonly sql: string,
    private readonly items: (Token | number)[] = [],
  ) {}

  get length(): number {
    return this.items.length;
  }

  /** Every token as an object. Planning a statement does without this. */
  get all(): readonly Token[] {
    return this.length <= MANY ? (this.items as Token[]) : (this.unpacked ??= [...this]);
  }

  push(token: Token): void {
    const { kind, start, end, text, key } = token;
    const packs =
      this.items.length > MANY &&
      (kind === "symbol" ? key === text : kind === "integer") &&
      end - start <= MAX_PACKED_LENGTH &&
      text === this.sql.slice(start, end);
    this.items.push(packs ? start * 64 + (end - start) * 2 + Number(kind === "symbol") : token);
  }

  get(index: number): Token | undefined {
    const item = this.items[index];
    if (typeof item !== "number") return item;
    const start = Math.floor(item / 64);
    const end = start + ((item % 64) >> 1);
    const text = this.sql.slice(start, end);
    return item % 2 === 1
      ? { kind: "symbol", start, end, text, key: text, detail: "" }
      : { kind: "integer", start, end, text, key: "", detail: "" };
  }

  /** The index of the first token that starts at or after an offset, or else of the last. */
  indexAt(offset: number): number {
    let [low, high] = [0, this.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.get(middle)!.start < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  *[Symbol.iterator](): Iterator<Token> {
    for (let index = 0; index < this.length; index++) yield this.get(index)!;
  }
}
