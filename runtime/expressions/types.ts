import type { SqlValue } from "../values/index.js";

// An expression's second type argument lists what makes it null: "?" for anything at all, the name of a table for that
// table's row being absent, and "?rows" for an aggregate having no rows. "~aggregate" marks that it holds an aggregate.
// Operators then only take unions, and whether a result is nullable is settled once, by the query that selects it.
// Beside a plain value nothing is inferred for W, and without NoInfer the place that the result goes to would fill it.

/** An expression whose values are of this type. */
export interface Operand<out Value, out When extends string = string> {
  readonly "~type": Value;
  readonly "~when": When;
}

/** An expression that SQL sees as this type, whatever converter it has. */
export interface Plain<out Stored, out When extends string = string> {
  readonly "~stored": Stored;
  readonly "~when": When;
}

/** What `where`, `having` and a join take. */
export type Condition = Operand<boolean>;

export type Aggregated<When> = When & "~aggregate";

/** A term of ORDER BY. Unless it says otherwise, nulls count as smallest. */
export interface Ordering<out When extends string = string> {
  readonly "~ordering": When;
  nullsFirst(): Ordering<When>;
  nullsLast(): Ordering<When>;
}

/** A SELECT, from the builder or a template, whose one column has this type. */
export interface Values<out Value> {
  readonly "~row": Value | null | { readonly [key: string]: Value | null };
}

export interface Casts {
  integer: number;
  int64: bigint;
  real: number;
  text: string;
  blob: Uint8Array;
}

export type DatePart =
  "year" | "month" | "day" | "hour" | "minute" | "second" | "millisecond" | "weekday" | "dayOfYear";
export type Duration = {
  readonly [Unit in "years" | "months" | "days" | "hours" | "minutes" | "seconds" | "milliseconds"]?: number;
};
export interface Zone {
  /** Use the time zone of the process that runs SQLite, and not UTC. */
  readonly local?: boolean;
}

/**
 * A value that SQL computes. A plain value beside it is bound, and passes through its converter. Arithmetic and text
 * operators work on stored values, and their results have no converter.
 */
export interface Expr<out Value = unknown, out When extends string = string, out Stored = Value> {
  readonly "~type": Value;
  readonly "~when": When;
  readonly "~stored": Stored;
  /** `=`. Nothing equals null, so it takes none: use `isNull` or `is`. */
  eq<W extends string = never>(other: Value | Operand<Value, W>): Expr<boolean, When | NoInfer<W>>;
  /** `<>` */
  ne<W extends string = never>(other: Value | Operand<Value, W>): Expr<boolean, When | NoInfer<W>>;
  /** `<` */
  lt<W extends string = never>(other: Value | Operand<Value, W>): Expr<boolean, When | NoInfer<W>>;
  /** `<=` */
  lte<W extends string = never>(other: Value | Operand<Value, W>): Expr<boolean, When | NoInfer<W>>;
  /** `>` */
  gt<W extends string = never>(other: Value | Operand<Value, W>): Expr<boolean, When | NoInfer<W>>;
  /** `>=` */
  gte<W extends string = never>(other: Value | Operand<Value, W>): Expr<boolean, When | NoInfer<W>>;
  /** `IS`: equality in which null equals null. */
  is<W extends string = never>(other: Value | null | Operand<Value, W>): Expr<boolean, Aggregated<When | NoInfer<W>>>;
  /** `IS NOT` */
  isNot<W extends string = never>(
    other: Value | null | Operand<Value, W>,
  ): Expr<boolean, Aggregated<When | NoInfer<W>>>;
  isNull(): Expr<boolean, Aggregated<When>>;
  isNotNull(): Expr<boolean, Aggregated<When>>;
  /** Includes both ends. */
  between<A extends string = never, B extends string = never>(
    low: Value | Operand<Value, A>,
    high: Value | Operand<Value, B>,
  ): Expr<boolean, When | NoInfer<A> | NoInfer<B>>;
  /** Takes an array of any length, or a SELECT of one column. */
  in<Items extends readonly Value[] | Values<Value>>(
    items: Items,
  ): Expr<boolean, When | (Items extends readonly unknown[] ? never : "?")>;
  /** As in SQL, it is never true if the SELECT gives a null. */
  notIn<Items extends readonly Value[] | Values<Value>>(
    items: Items,
  ): Expr<boolean, When | (Items extends readonly unknown[] ? never : "?")>;

  /** `LIKE`, which ignores the case of ASCII letters. `%` and `_` are wildcards. */
  like<W extends string = never>(
    this: Plain<string>,
    pattern: string | Plain<string, W>,
  ): Expr<boolean, When | NoInfer<W>>;
  /** `GLOB`, which minds case. `*`, `?` and `[…]` are wildcards. */
  glob<W extends string = never>(
    this: Plain<string>,
    pattern: string | Plain<string, W>,
  ): Expr<boolean, When | NoInfer<W>>;
  /** Full-text `MATCH` on one column. */
  match<W extends string = never>(
    this: Plain<string>,
    query: string | Plain<string, W>,
  ): Expr<boolean, "?" | When | NoInfer<W>>;
  /** `LIKE` without wildcards: `%` and `_` are text. */
  contains<W extends string = never>(
    this: Plain<string>,
    text: string | Plain<string, W>,
  ): Expr<boolean, When | NoInfer<W>>;
  startsWith<W extends string = never>(
    this: Plain<string>,
    text: string | Plain<string, W>,
  ): Expr<boolean, When | NoInfer<W>>;
  endsWith<W extends string = never>(
    this: Plain<string>,
    text: string | Plain<string, W>,
  ): Expr<boolean, When | NoInfer<W>>;
  /** `||` */
  concat<W extends string = never>(
    this: Plain<Printable>,
    ...more: (Printable | Plain<Printable, W>)[]
  ): Expr<string, When | NoInfer<W>>;
  /** Compares and sorts by a collation: "binary", "nocase" or "rtrim", or on PostgreSQL one of the server's. */
  collate(collation: string): Expr<Value, When, Stored>;

  add<W extends string = never>(
    this: Plain<Numeric>,
    other: Stored | Plain<Stored, W>,
  ): Expr<Stored, When | NoInfer<W>>;
  sub<W extends string = never>(
    this: Plain<Numeric>,
    other: Stored | Plain<Stored, W>,
  ): Expr<Stored, When | NoInfer<W>>;
  mul<W extends string = never>(
    this: Plain<Numeric>,
    other: Stored | Plain<Stored, W>,
  ): Expr<Stored, When | NoInfer<W>>;
  /** As in SQL, two integers give an integer, and dividing by zero gives null. */
  div<W extends string = never>(
    this: Plain<Numeric>,
    other: Stored | Plain<Stored, W>,
  ): Expr<Stored, "?" | When | NoInfer<W>>;
  mod<W extends string = never>(
    this: Plain<Numeric>,
    other: Stored | Plain<Stored, W>,
  ): Expr<Stored, "?" | When | NoInfer<W>>;
  negate(this: Plain<Numeric>): Expr<Stored, When>;
  bitAnd<W extends string = never>(
    this: Plain<Numeric>,
    other: Stored | Plain<Stored, W>,
  ): Expr<Stored, When | NoInfer<W>>;
  bitOr<W extends string = never>(
    this: Plain<Numeric>,
    other: Stored | Plain<Stored, W>,
  ): Expr<Stored, When | NoInfer<W>>;
  bitNot(this: Plain<Numeric>): Expr<Stored, When>;
  shiftLeft<W extends string = never>(
    this: Plain<Numeric>,
    bits: number | Plain<number, W>,
  ): Expr<Stored, When | NoInfer<W>>;
  shiftRight<W extends string = never>(
    this: Plain<Numeric>,
    bits: number | Plain<number, W>,
  ): Expr<Stored, When | NoInfer<W>>;

  /** A part of a date. Months and days count from 1, and Sunday is weekday 0. */
  part(this: Plain<Date>, part: DatePart, zone?: Zone): Expr<number, When>;
  /** A later date, or with negative numbers an earlier one. 31 January plus a month runs over into March. */
  plus(this: Plain<Date>, duration: Duration): Expr<Date, When>;
  /** The milliseconds from `earlier` to this date. */
  since<W extends string = never>(this: Plain<Date>, earlier: Date | Plain<Date, W>): Expr<number, When | NoInfer<W>>;
  /** The date as SQLite's strftime() writes it. */
  format(this: Plain<Date>, format: string, zone?: Zone): Expr<string, When>;
  /** Whole seconds since 1970. */
  toUnix(this: Plain<Date>): Expr<number, When>;
  toUnixMs(this: Plain<Date>): Expr<number, When>;

  cast<Kind extends keyof Casts>(kind: Kind): Expr<Casts[Kind], When>;
  /** Reads what SQL has computed as a custom type, as in `cast(uuid())`. */
  cast<Custom>(type: { readonly "~kind": "custom" | "amount"; readonly "~type": Custom }): Expr<Custom, When, unknown>;
  /** The value without its converter: an enum's text or number, or JSON's text. */
  stored(): Expr<Stored, When>;
  asc(): Ordering<When>;
  desc(): Ordering<When>;
}

export type Numeric = number | bigint;
export type Printable = string | number | bigint;

/** A value that needs no column to say how it is stored. */
export type Literal = SqlValue | Date;

/** The rows that a window function sees. */
export interface Window<When extends string = string> {
  readonly partitionBy?: Operand<unknown, When> | readonly Operand<unknown, When>[];
  readonly orderBy?: Term<When> | readonly Term<When>[];
  /** Offsets from the current row: negative is before it, 0 is the row, and `Infinity` has no bound. */
  readonly rows?: readonly [from: number, to: number];
  readonly range?: readonly [from: number, to: number];
  readonly groups?: readonly [from: number, to: number];
  readonly exclude?: "current row" | "group" | "ties";
}

/** An ordering, or an expression to sort upwards by. */
export type Term<When extends string = string> = Ordering<When> | Operand<unknown, When>;

/** A function that needs a window. */
export interface WindowCall<out Value, out When extends string = string, out Stored = Value> {
  over<W extends string = never>(window?: Window<W>): Expr<Value, When | Aggregated<NoInfer<W>>, Stored>;
}

/** A value of a whole group. `Empty` is "?" if no rows give null. */
export interface Aggregate<out Value, out When extends string = string, out Stored = Value, out Empty extends "?" = "?">
  extends Expr<Value, When | "~aggregate" | `${Empty}rows`, Stored>, WindowCall<Value, When | Empty, Stored> {
  /** Takes each value once. */
  distinct(): Aggregate<Value, When, Stored, Empty>;
  /** Takes only the rows for which the condition holds. */
  filter(condition: Condition | undefined): Aggregate<Value, When | Empty, Stored, Empty>;
  /** Takes the values in this order. */
  orderBy(...terms: Term[]): Aggregate<Value, When, Stored, Empty>;
}

/** A CASE. Without `otherwise`, it is null where no condition holds. */
export interface Case<out Value, out When extends string = string, out Stored = Value> extends Expr<
  Value,
  When | "?",
  Stored
> {
  when<C extends string, W extends string = never>(
    condition: Operand<boolean, C>,
    then: Value | Operand<Value, W>,
  ): Case<Value, When | NoInfer<W> | Aggregated<C>, Stored>;
  otherwise<W extends string = never>(value: Value | Operand<Value, W>): Expr<Value, When | NoInfer<W>, Stored>;
}
