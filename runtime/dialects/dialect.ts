import type { ValueKind } from "../../analyzer/index.js";
import type { Printers } from "../builder/print/expressions.js";
import type { Typed } from "../builder/print/scope.js";
import type { DatePart } from "../expressions/index.js";
import type { DialectName, TableSql } from "../tables/index.js";
import type { Bindable, Binding, Codec } from "../values/index.js";

/** A function call, before any FILTER or OVER. */
export interface Call {
  readonly name: string;
  readonly args: readonly Typed[];
  /** Puts DISTINCT and ORDER BY around its arguments, and FILTER and OVER after them. */
  readonly apply: (name: string, args: readonly string[]) => string;
}

/** An UPDATE or a DELETE, in parts. */
export interface Change {
  readonly table: string;
  /** The columns of its primary key, quoted. */
  readonly key: readonly string[];
  readonly head: string;
  readonly where: string | false;
  readonly returning: string | false;
  readonly order: string | false;
  readonly limit: string | undefined;
}

export interface DateSql {
  /** An operand that counts milliseconds, as the next two give too. */
  readonly now: string;
  milliseconds(date: Typed): string;
  plusMonths(date: Typed, months: string): string;
  /** A date in another storage. Unless `whole`, "unix" keeps the fraction of a second, so that a comparison is exact. */
  convert(date: Typed, kind: ValueKind, whole: boolean): string;
  /** For a type that is finer than a Date: the condition that a stored time is read as the one that is bound. */
  near?(time: string, bound: string, type: Codec): string | false;
  part(date: Typed, part: DatePart, local: boolean): string;
  /** `format` is one of strftime(). */
  format(date: Typed, format: string, local: boolean): string;
}

/** What the builder writes differently for each database. Whatever it writes has the meaning that it has in SQLite. */
export interface Dialect extends Binding {
  readonly name: DialectName;
  readonly title: string;
  /** Absent where the table layer's own serves. */
  readonly tables?: TableSql;
  /** Operators that are printed in its own way. */
  readonly printers: Printers;
  readonly dates: DateSql;
  /** Equality in which null equals null. */
  readonly is: string;
  readonly isNot: string;
  /** The hidden column that tells a table's rows apart. */
  readonly rowid: string;
  /** Whether it indexes a table on the fly, and finds rows by an index in the order of their keys. */
  readonly automaticIndexes: boolean;
  readonly noLimit: string;
  /** A bound value where nothing around it says its type. */
  typed(mark: string, type: Codec): string;
  /** A value in a parameter's place, for a view. `open` says that it was typed as "any". */
  literal(value: Bindable, open: boolean): string;
  /** A column of a recursion's first rows, whose type must hold the later ones. */
  seed(column: Typed): string;
  count(mark: string): string;
  /** The set after IN, of a JSON array. */
  list(mark: string, type: Codec): string;
  /** The same for an array whose extreme reals are scaled, if the database may read their digits inexactly. */
  scaledList?(mark: string): string;
  direction(direction: string, nullable: boolean): string;
  call(call: Call): string;
  /** How a value goes through JSON. If `quoted`, it is read by `unquote`. */
  packing(value: Typed): { readonly quoted: boolean; readonly pack: (sql: string) => string };
  /** One row, or all rows, as JSON arrays. */
  jsonRows(columns: readonly string[], first: boolean): string;
  /** Nested rows within nested rows. */
  jsonOf(sql: string): string;
  change(change: Change): string;
  /** What goes after INSERT, and after its rows. */
  insertOr(action: "IGNORE" | "REPLACE"): readonly [head: string, tail: string];
  /** A column's default where a value is expected, given its SQL. */
  defaultValue(sql: () => string): string;
  /** Throws if it lacks a feature. */
  require(feature: "JSON tables" | "client defaults in INSERT … SELECT"): void;
}
