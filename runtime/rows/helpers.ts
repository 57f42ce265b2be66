import { describeValue, invalidArgument, KeelsonError } from "../errors.js";
import { checkOneOf, optionsOf } from "../expressions/options.js";
import {
  type AnyTable,
  checkRow,
  isStrict,
  type PlainRow,
  type TableColumn,
  tableInfo,
  unknownKey,
  type Update,
  valueIn,
} from "../tables/index.js";
import { equalRows } from "../values/equal.js";
import { messageOf } from "../values/index.js";
import { jsonFormOf } from "./json-columns.js";
import { DEFAULT_SERIALIZER, type Serializer } from "./serializer.js";

/** What can be done with the rows of one table. They take instances of its row class too, and give plain rows. */
export interface RowHelpers<T extends AnyTable> {
  /** Whether every column has the same value in both. */
  readonly equal: (a: PlainRow<T>, b: PlainRow<T>) => boolean;
  /** The row as it is after an update with these changes. Generated columns keep their old values. */
  readonly apply: (row: PlainRow<T>, changes: Update<T>) => PlainRow<T>;
  /** An object that `JSON.stringify` writes without loss. */
  readonly toJson: (row: PlainRow<T>) => Record<string, unknown>;
  /** Reads what `toJson` gave, once parsed, and checks every field. A nullable one may be missing. */
  readonly fromJson: (json: unknown) => PlainRow<T>;
}

export interface RowHelperOptions {
  /** What names a field in JSON, unless its column has a `jsonKey`: its property, or its SQL name. */
  readonly keys?: "property" | "sql";
  readonly serializer?: Serializer;
}

/**
 * Helpers for a table's rows.
 *
 * @example
 * const { toJson, fromJson } = rowHelpers(todos);
 */
export function rowHelpers<T extends AnyTable>(table: T, options?: RowHelperOptions): RowHelpers<T> {
  const info = tableInfo(table);
  if (!info) throw invalidArgument(`rowHelpers() takes a table or a view, but is given ${describeValue(table)}.`);
  const { keys = "property", serializer } = optionsOf(options, ["keys", "serializer"], "rowHelpers()");
  const bySqlName = checkOneOf(keys, { property: 0, sql: 0 }, "The option keys") === "sql";
  const given = optionsOf(serializer, ["date", "bigint", "blob"], "A serializer") as Serializer;
  const { date = DEFAULT_SERIALIZER.date, bigint = DEFAULT_SERIALIZER.bigint, blob = DEFAULT_SERIALIZER.blob } = given;

  const fieldOf = (column: TableColumn) => ({
    key: column.key,
    name: column.declaration.settings.jsonKey ?? (bySqlName ? column.name : column.key),
    nullable: column.codec.nullable,
    form: jsonFormOf(column, { date, bigint, blob }),
  });
  let known: ReturnType<typeof fieldOf>[] | undefined;
  const fields = (): NonNullable<typeof known> => {
    if (known) return known;
    const all = info.columns.map(fieldOf);
    const twice = all.find(({ name }, index) => all.findIndex((other) => other.name === name) < index);
    if (twice) throw invalidArgument(`Two columns of "${info.name}" have the JSON key "${twice.name}".`);
    // SQL names are final only once a schema has taken the table.
    return info.settled ? (known = all) : all;
  };
  const inField = (name: string, work: () => unknown): unknown => {
    try {
      return work();
    } catch (cause) {
      const message = `The field "${name}" of "${info.name}" is wrong: ${messageOf(cause).replace(/\.$/, "")}.`;
      throw new KeelsonError("invalid-value", message, { cause });
    }
  };
  const rowOf = (row: unknown, what = "A row"): Record<string, unknown> => (checkRow(row, info, what), row);

  return {
    equal: (a, b) => info.columns.every(({ key }) => equalRows(valueIn(rowOf(a), key), valueIn(rowOf(b), key))),
    apply(row, changes) {
      const [before, after] = [rowOf(row), rowOf(changes, "The changes")];
      for (const key in after) if (!Object.hasOwn(table, key) && isStrict(after, info)) throw unknownKey(info, key);
      const entries = info.columns.map(({ key, declaration }) => {
        const value = declaration.settings.generated ? undefined : valueIn(after, key);
        return [key, value === undefined ? valueIn(before, key) : value];
      });
      return Object.fromEntries(entries) as PlainRow<T>;
    },
    toJson(row) {
      const values = rowOf(row);
      return Object.fromEntries(
        fields().map(({ key, name, form }) => [name, inField(key, () => form.encode(valueIn(values, key)))]),
      );
    },
    fromJson(json) {
      const values = rowOf(json, "The JSON of a row");
      const entries = fields().map(({ key, name, nullable, form }) => {
        const value = valueIn(values, name);
        const read = (): unknown => {
          if (value === undefined && !nullable) throw new Error("it is missing");
          return form.decode(value ?? null);
        };
        return [key, inField(name, read)];
      });
      return Object.fromEntries(entries) as PlainRow<T>;
    },
  };
}
