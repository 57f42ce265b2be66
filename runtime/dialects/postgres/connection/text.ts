import { tokensOf } from "../tokens.js";
import { castFor } from "../types.js";
import type { Bindable } from "../../../values/index.js";

/** A server keeps each named statement for as long as the connection lasts, so only so many get a name. */
const MAX_NAMED = 1000;
const names = new Map<string, string>();
// Another copy of this module may share the pool.
const PREFIX = `keelson_${Math.random().toString(36).slice(2, 8)}_`;

export interface Text {
  readonly text: string;
  readonly name: string | undefined;
}

/** SQL with numbered parameters. Some casts depend on the values, so one statement may have a few texts. */
export class Numbered {
  private readonly pieces: string[] = [];
  private readonly open: boolean[] = [];
  private readonly texts = new Map<string, Text>();

  constructor(
    sql: string,
    private readonly named: boolean,
  ) {
    let [piece, copied] = ["", 0];
    for (const { text: token, start: index } of tokensOf(sql)) {
      if (token[0] !== "?") continue;
      piece += sql.slice(copied, index) + (token === "??" ? "?" : "");
      copied = index + token.length;
      if (token === "??") continue;
      this.pieces.push(piece);
      this.open.push(token !== "?");
      piece = "";
    }
    this.pieces.push(piece + sql.slice(copied));
  }

  /** On its way through float8, a number that is to be a numeric would keep only 15 digits. */
  private castAt(index: number, values: readonly Bindable[]): string {
    const cast = castFor(values[index] ?? null, this.open[index]!);
    return cast === "::float8" && /^::(numeric|decimal)\b/i.test(this.pieces[index + 1]!) ? "" : cast;
  }

  textFor(values: readonly Bindable[]): Text {
    let key = "";
    for (let index = 0; index < this.open.length; index++) {
      const cast = this.castAt(index, values);
      if (cast) key += `${index}${cast}`;
    }
    let known = this.texts.get(key);
    if (known) return known;
    const text = this.pieces.reduce((all, piece, place) => `${all}$${place}${this.castAt(place - 1, values)}${piece}`);
    if (this.named && !names.has(text) && names.size < MAX_NAMED) names.set(text, PREFIX + names.size);
    known = { text, name: this.named ? names.get(text) : undefined };
    if (this.texts.size < 20) this.texts.set(key, known);
    return known;
  }
}

/** A statement's bare words in lower case, with a space between them. */
export const wordsOf = (sql: string): string =>
  Array.from(tokensOf(sql), ({ text }) => (/^\w+$/.test(text) ? text.toLowerCase() : []))
    .flat()
    .join(" ");
