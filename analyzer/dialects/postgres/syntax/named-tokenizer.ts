import { PostgresTokenizer } from "./tokenizer.js";

const NAMED = /[:$][A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*(?![\w$\u0080-\uffff])/y;
const NUMBERED = /[$?]\d+/y;

/** Reads `:name`, `$name` and `$1` as parameters. A bare "?" and "@" stay the operators that they are. */
export class NamedTokenizer extends PostgresTokenizer {
  private subscripts = 0;

  protected override next(): void {
    const { sql, at } = this;
    const first = sql[at];
    this.subscripts = first === ";" ? 0 : this.subscripts + Number(first === "[") - Number(first === "]");
    // In a[1:n] the colon makes a slice.
    const isSlice = first === ":" && this.subscripts > 0 && /[\w)\]"]/.test(sql[at - 1] ?? "");
    const [named, numbered] = [!isSlice && this.match(NAMED), this.match(NUMBERED)];
    if (named) this.add("variable", at + named.length);
    else if (numbered) this.add("variable", at + numbered.length, "", "", `?${numbered.slice(1)}`);
    else super.next();
  }
}
