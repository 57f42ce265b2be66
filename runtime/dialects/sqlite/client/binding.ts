import type { Capabilities, SqlValue } from "../../../client.js";
import { KeelsonError } from "../../../errors.js";
import { counted, tooLarge } from "../../../limits.js";
import { toHex, toLiteral } from "../../../values/encode.js";
import { tokenize } from "../tokens.js";

/** The most values and characters of one JSON array. SQLite finds an item by counting up to it. */
const [PACK_VALUES, PACK_LENGTH] = [400, 500_000];

/** A statement's SQL for the values that it has, and what is to be bound in their place. */
export type Bound = readonly [sql: string, values: readonly SqlValue[]];

/** Binds values through a library that loses their types, or takes too few of them. */
export class Binder {
  /** The text around its parameters, once it has had to be rewritten. */
  private pieces: string[] | undefined;

  constructor(
    private readonly sql: string,
    private readonly capabilities: Capabilities,
  ) {}

  bind(values: readonly SqlValue[]): Bound {
    const { int64, bindsTypes, maxValues } = this.capabilities;
    if (!int64 && values.some((value) => typeof value === "bigint" && !Number.isSafeInteger(Number(value)))) {
      const message = "This driver cannot read an integer past 2⁵³ exactly, so none is bound. Store it as text.";
      throw new KeelsonError("unsupported", message, { sql: this.sql });
    }
    if (values.length > maxValues) return this.packed(values);
    if (bindsTypes || !values.some((value) => castOf(value))) return [this.sql, values];
    // The + takes away the cast's affinity, which a bound value does not have.
    const marks = values.map((value) => (castOf(value) ? `(+CAST(? AS ${castOf(value)}))` : "?"));
    return [
      this.with(marks),
      int64 ? values : values.map((value) => (typeof value === "bigint" ? Number(value) : value)),
    ];
  }

  /** Many values travel in a few JSON arrays, and each parameter picks its own. */
  private packed(values: readonly SqlValue[]): Bound {
    const slots: (string[] | { readonly value: SqlValue })[] = [];
    let [pack, slot, length]: [string[], number, number] = [[], 0, Infinity];
    const marks = values.map((value) => {
      const isBlob = value instanceof Uint8Array;
      if ((isBlob || typeof value === "string") && value.length > PACK_LENGTH / 8) return `?${slots.push({ value })}`;
      const item = isBlob ? `"${toHex(value)}"` : typeof value === "string" ? JSON.stringify(value) : toLiteral(value);
      if (pack.length === PACK_VALUES || length + item.length > PACK_LENGTH)
        [slot, length] = [slots.push((pack = [])), 0];
      length += item.length;
      return `${isBlob ? "unhex" : ""}(?${slot}->>${pack.push(item) - 1})`;
    });
    if (slots.length > this.capabilities.maxValues)
      throw tooLarge(`This statement's ${counted(values.length)} values are too large for this driver. Split it.`);
    return [this.with(marks), slots.map((own) => (Array.isArray(own) ? `[${own.join()}]` : own.value))];
  }

  private with(marks: readonly string[]): string {
    const pieces = (this.pieces ??= piecesOf(this.sql));
    if (pieces.length !== marks.length + 1)
      throw new KeelsonError("unsupported", "With this driver, each parameter is a bare ?.", { sql: this.sql });
    return pieces.reduce((sql, piece, at) => sql + marks[at - 1]! + piece);
  }
}

/** A whole number may be taken for either type. */
const castOf = (value: SqlValue): string | false =>
  typeof value === "bigint" ? "INTEGER" : Number.isInteger(value) && "REAL";

function piecesOf(sql: string): string[] {
  const marks = tokenize(sql).filter(({ key, start }) => key === "?" && !/\d/.test(sql[start + 1] ?? ""));
  return [-1, ...marks.map(({ start }) => start)].map((start, at) => sql.slice(start + 1, marks[at]?.start));
}
