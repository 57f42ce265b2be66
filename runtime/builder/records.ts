import { describeValue, invalidArgument } from "../errors.js";
import { Expression, expressionOf, make, nameOf, operand, type Piece, pieceOf } from "../expressions/index.js";
import { checkRow, isStrict, type Source, sourceOf, TableInfo, unknownKey, valueIn } from "../tables/index.js";
import type { Root } from "./built.js";
import { Callback } from "./paths.js";

// A record's node holds keys and values by turns.

export function entriesGiven(given: unknown, owner: string): [string, unknown][] {
  if (typeof given === "object" && given !== null && !Array.isArray(given) && !(given instanceof Expression))
    return Object.entries(given);
  const found = given instanceof Expression ? "one expression" : describeValue(given);
  throw invalidArgument(`${owner} takes an object, but is given ${found}.`);
}

export const wholeTable = (source: Source): Expression =>
  make("whole table", source instanceof TableInfo ? source : source.name);

/** The columns of a result. */
export function picksOf(given: unknown, root: Root, owner: string): Piece {
  const { result, bound } = new Callback(given, root);
  const args: unknown[] = [];
  for (const [key, value] of entriesGiven(result, owner)) {
    const source = sourceOf(value);
    args.push(nameOf(key, owner), source ? wholeTable(source) : pickOf(key, value, bound, owner));
  }
  return pieceOf("record", args);
}

/** An expression, or a plain object of them, which the row keeps as an object. */
function pickOf(key: string, value: unknown, bound: Callback["bound"], owner: string): Piece {
  const isPlain = !(value instanceof Expression) && !!value && Object.getPrototypeOf(value) === Object.prototype;
  const members = isPlain ? Object.entries(value) : [];
  if (members.length === 0) return bound(expressionOf(value, owner, `an expression or a table for "${key}"`));
  return pieceOf(
    "record",
    members.flatMap(([name, member]) => [
      nameOf(name, owner),
      bound(expressionOf(member, owner, `a column for "${key}.${name}"`)),
    ]),
  );
}

interface ChangeOptions {
  readonly bound?: (piece: Piece) => Piece;
  /** Leaves out the primary key. With "replace", the columns that are not given get their defaults. */
  readonly row?: "update" | "replace";
}

/** The new values of a SET. */
export function changesOf(changes: unknown, table: TableInfo, { bound, row }: ChangeOptions = {}): Piece {
  checkRow(changes, table, "The changes");
  for (const key in changes)
    if (!Object.hasOwn(table.table, key) && isStrict(changes, table)) throw unknownKey(table, key);
  // A row class may have read only some columns, and says nothing of the others.
  const isInstance =
    !!table.makeRow && ![Object.prototype, null].includes(Object.getPrototypeOf(changes) as object | null);
  const args: unknown[] = [];
  for (const column of table.columns) {
    const { key } = column;
    // A row that was read has its generated columns, and may be written back.
    if (column.declaration.settings.generated || (row && table.primaryKey.includes(column))) continue;
    const value = valueIn(changes, key);
    if (value !== undefined) args.push(key, bound && value instanceof Expression ? bound(value) : operand(value));
    else if (row !== "replace" || (isInstance && !(key in changes))) continue;
    else if (column.isRequired)
      throw invalidArgument(`replace() in "${table.name}" needs "${key}", which has no default.`);
    else args.push(key, make("default"));
  }
  return pieceOf("record", args);
}
