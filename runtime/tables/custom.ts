import { customKinds } from "./dialects/index.js";
import { DIALECT_NAMES } from "../dialect-names.js";
import { describeValue, invalidSchema } from "../errors.js";
import type { SqlValue } from "../values/index.js";
import type { ColumnBuilder } from "./column-types.js";
import { ColumnDeclaration, type ColumnSettings } from "./columns.js";
import { checkFunction, checkKeys } from "./options.js";
import type { DialectName } from "./table-sql.js";

/** A type of your own, as one database has it. */
export interface CustomType<Value> {
  /** Its name in SQL. That also says what `decode` is handed: a bigint, a number, a boolean, bytes, or else text. */
  readonly sqlType: string;
  readonly decode: (stored: never) => Value;
  /** Gives a value of that same kind. It throws to refuse. */
  readonly encode: (value: Value) => SqlValue;
  /** A default's SQL, where that is not simply what `encode` gives. */
  readonly literal?: (value: Value) => string;
}

function settingsFor(given: unknown, dialect: DialectName, identity: unknown, adds: boolean): ColumnSettings {
  checkKeys(given, ["sqlType", "decode", "encode", "literal"], "custom()");
  const type = given as CustomType<unknown>;
  checkFunction(type.decode, "A custom type's decode");
  checkFunction(type.encode, "A custom type's encode");
  const own = {
    decode: (stored: unknown) => type.decode(stored as never),
    encode: (value: unknown) => type.encode(value),
    identity,
    adds,
  };
  const { sqlType } = new ColumnDeclaration({ kind: "custom" }).sqlType(type.sqlType).settings;
  if (!sqlType) throw invalidSchema("A custom type needs the name of its SQL type.");
  const [, valueKind] = customKinds()[dialect].find(([pattern]) => pattern.test(sqlType))!;
  return { kind: "custom", sqlType, valueKind, own, conversion: own, literal: type.literal };
}

/**
 * A column of a type of your own, which is the same in every dialect or is given for each.
 *
 * @example
 * const address = () => custom({ sqlType: "TEXT", decode: (text: string) => new URL(text), encode: (url) => url.href });
 */
export function custom<Value>(
  type: CustomType<Value> | { readonly [Name in DialectName]?: CustomType<Value> },
): ColumnBuilder<"custom", Value> {
  return customColumn(type, type) as never;
}

/** Columns with one `identity` hold the same values. */
export function customColumn(type: unknown, identity: unknown, adds = false): ColumnDeclaration {
  if (typeof type !== "object" || type === null)
    throw invalidSchema(`custom() takes an object, but is given ${describeValue(type)}.`);
  const each: Partial<Record<DialectName, unknown>> =
    "sqlType" in type ? Object.fromEntries(DIALECT_NAMES.map((name) => [name, type])) : type;
  checkKeys(each, DIALECT_NAMES, "Without sqlType, custom()");
  const missing = DIALECT_NAMES.filter((name) => each[name] === undefined);
  const [first, ...others] = DIALECT_NAMES.filter((name) => !missing.includes(name)).map(
    (name) => [name, { ...settingsFor(each[name], name, identity, adds), missing }] as const,
  );
  if (!first) throw invalidSchema("custom() needs a type for at least one dialect.");
  return new ColumnDeclaration({ ...first[1], variants: Object.fromEntries(others) });
}
