import type { ColumnValue } from "../resolve/index.js";
import type * as ast from "../syntax/index.js";
import type { ValueType } from "../value-type.js";
import type { Facts } from "./facts.js";
import type { Hint } from "./hints.js";
import type { Typing } from "./typing.js";

/** How a dialect types values. What is known of nulls is the same in all. */
export interface TypeRules {
  expression(t: Typing, e: ast.Expression, facts: Facts, hint: Hint): ValueType;
  values(t: Typing, arm: ast.Values, facts: Facts, hints: readonly Hint[] | undefined): ValueType[];
  /** The columns of a function in a table's place. */
  functionColumns?(t: Typing, item: ast.TableItem, facts: Facts): ValueType[];
  /** The type of a column that is named without its table, where a join on it may have changed that. */
  asJoined?(t: Typing, column: ColumnValue, own: ValueType): ValueType;
  /** The type of a value that is one or the other. */
  union(a: ValueType, b: ValueType): ValueType;
  /** The type of a column on the left of INTERSECT or EXCEPT. */
  filtered(a: ValueType, b: ValueType): ValueType;
  /** Gives a type to each of a query's columns that has none yet. */
  settle(columns: readonly ValueType[]): readonly ValueType[];
  /** Reports all that can be told only once a statement is typed. */
  check(t: Typing): void;
  /** Reports a value that the database would not store in a column of that type. */
  checkStored?(t: Typing, value: ast.Expression, wanted: ValueType): void;
}
