import { jsonbAsText } from "./dialects/index.js";
import type { DateStorage } from "../../analyzer/index.js";
import { describeValue, invalidSchema } from "../errors.js";
import { equalRows } from "../values/equal.js";
import { compose, type Conversion, fromJsonb, showValue, toJsonb, toJsonText } from "../values/index.js";
import type { ColumnBuilder, ColumnKind, StoredTypes } from "./column-types.js";
import { ColumnDeclaration, type ColumnSettings } from "./columns.js";
import { checkChoice, checkKeys } from "./options.js";

export const DATE_STORAGES: readonly DateStorage[] = ["text", "iso", "unix", "unixMs"];

function column<Kind extends ColumnKind, Value>(
  kind: Kind,
  more?: Partial<ColumnSettings>,
): ColumnBuilder<Kind, Value> {
  return new ColumnDeclaration({ kind, ...more, conversion: more?.own }) as unknown as ColumnBuilder<Kind, Value>;
}

/** A whole `number`. Reading or writing one past 2^53 is an error, never a rounded value: use `int64` for those. */
export const integer = (): ColumnBuilder<"integer", number> => column("integer");

/** A `bigint` of up to 64 bits. */
export const int64 = (): ColumnBuilder<"int64", bigint> => column("int64");

/** A floating-point `number`. NaN is refused, because SQLite would store NULL. */
export const real = (): ColumnBuilder<"real", number> => column("real");

/** A `string`. */
export const text = (): ColumnBuilder<"text", string> => column("text");

/** A `boolean`, stored as 0 or 1. */
export const boolean = (): ColumnBuilder<"boolean", boolean> => column("boolean");

/** A `Uint8Array`. */
export const blob = (): ColumnBuilder<"blob", Uint8Array> => column("blob");

/** Whatever SQLite can store, kept as it is given. An integer is read as a `bigint` only if a number cannot hold it. */
export const any = (): ColumnBuilder<"any", StoredTypes["any"]> => column("any");

/** A `Date`, in the given storage or else the schema's. "unix" keeps whole seconds only. */
export function dateTime(options: { readonly storage?: DateStorage } = {}): ColumnBuilder<"dateTime", Date> {
  checkKeys(options, ["storage"], "dateTime()");
  checkChoice(options.storage, DATE_STORAGES, "A date's storage");
  return column("dateTime", { storage: options.storage });
}

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** The part of the Standard Schema interface that is used here. */
interface Validator<Value> {
  readonly "~standard": {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: Value } | undefined;
  };
}

/**
 * A value stored as JSON text. A Standard Schema validator (Zod, Valibot, ArkType) checks each value that is written or
 * read. Without one, `Value` is your word for it.
 */
export function json<Value = unknown>(schema?: Validator<Value>): ColumnBuilder<"json", Value> {
  return column("json", { own: schema && validation(schema) });
}

/** The same as `json`, stored in SQLite's binary form, which its JSON functions need not parse. */
export function jsonb<Value = unknown>(schema?: Validator<Value>): ColumnBuilder<"jsonb", Value> {
  const own: Conversion = {
    // json_set() and its kin give text, which a statement may have stored.
    decode: (stored) => (stored instanceof Uint8Array ? fromJsonb(stored) : (JSON.parse(String(stored)) as unknown)),
    encode: (value) => toJsonb(jsonTextOf(value)),
    identity: {},
    raw: true,
  };
  const checked = schema && validation(schema);
  const variants = jsonbAsText({ kind: "json", own: checked, conversion: checked } as const);
  return column("jsonb", { own: checked ? compose(own, checked, own) : own, variants });
}

export function jsonTextOf(value: unknown): string {
  const written = toJsonText(value);
  if (written === undefined) throw new Error(`JSON cannot hold ${describeValue(value)}`);
  return written;
}

function validation(schema: Validator<unknown>): Conversion {
  const standard = (schema as Partial<Validator<unknown>>)["~standard"];
  if (typeof standard?.validate !== "function")
    throw invalidSchema(`A JSON column takes a Standard Schema validator, but is given ${describeValue(schema)}.`);
  const validated = (value: unknown): unknown => {
    const result = standard.validate(value) as { value?: unknown; issues?: readonly Issue[] };
    if (result instanceof Promise) {
      result.catch(() => undefined);
      throw new Error("its validator is asynchronous, and only a synchronous one can be used");
    }
    if (!result.issues) return result.value;
    const { message = "it is not valid", path = [] } = result.issues[0] ?? {};
    const place = path.map((step) => String(typeof step === "object" ? step.key : step)).join(".");
    throw new Error(place ? `${place}: ${message}` : message);
  };
  const decode = (stored: unknown): unknown => {
    const output = validated(stored);
    if (output === stored || equalRows(output, stored)) return output;
    // What is written is an output already. A mapping that would change it again, each time it is written back, is left out.
    try {
      return equalRows(validated(JSON.parse(jsonTextOf(output))), output) ? output : stored;
    } catch {
      return output;
    }
  };
  // What is checked is the value as it will be read, so that nothing is stored which cannot be read again.
  const encode = (value: unknown): unknown => (validated(JSON.parse(jsonTextOf(value))), value);
  return { decode, encode, identity: {} };
}

/** Stands in a build for members that it cannot read. They matter to it only if a default needs one. */
export class UnreadMembers {
  constructor(readonly fail: () => never) {}
}

type Members<Value> = readonly string[] | { readonly [name: string]: Value };
type MemberOf<M> = M extends readonly string[] ? M[number] : M[keyof M];

/** One of a list of strings, or a member of an enum. A string member is stored as it is, and a numeric one by name. */
export function textEnum<const M extends Members<string | number>>(members: M): ColumnBuilder<"textEnum", MemberOf<M>> {
  return column(
    "textEnum",
    enumeration(members, "textEnum()", (name, value) => (typeof value === "string" ? value : name)),
  );
}

/** A member of a numeric enum, stored as its number, or one of a list of strings, stored as its place from 0. */
export function intEnum<const M extends Members<string | number>>(members: M): ColumnBuilder<"intEnum", MemberOf<M>> {
  return column(
    "intEnum",
    enumeration(members, "intEnum()", (name, value) => {
      const stored = Array.isArray(members) ? Number(name) : value;
      if (Number.isSafeInteger(stored)) return stored;
      throw invalidSchema(
        `intEnum() needs a whole number for each member, but ${name} is ${showValue(value)}. Use textEnum().`,
      );
    }),
  );
}

function enumeration(
  given: unknown,
  owner: string,
  store: (name: string, value: string | number) => string | number,
): Partial<ColumnSettings> {
  if (given instanceof UnreadMembers) return { own: { decode: given.fail, encode: given.fail, identity: {} } };
  const isList = Array.isArray(given);
  const all = (typeof given === "object" ? Object.entries(given ?? {}) : []) as [string, string | number][];
  // A numeric enum also maps each number back to its name.
  const entries = all.filter(([name, value]) => isList || (given as Record<string, unknown>)[value] !== Number(name));
  if (
    entries.length === 0 ||
    entries.some(([, value]) => typeof value !== "string" && (isList || typeof value !== "number"))
  )
    throw invalidSchema(`${owner} takes an enum or a list of strings, with at least one member.`);
  const pairs = entries.map(([name, value]) => [value, store(name, value)] as const);
  if (isList && new Map(pairs).size < pairs.length) throw invalidSchema(`${owner} is given one member twice.`);
  const lookUp = (map: ReadonlyMap<unknown, unknown>, what: string) => (key: unknown) => {
    if (map.has(key)) return map.get(key);
    throw new Error(`${what || describeValue(key)} is not one of ${[...map.keys()].map(showValue).join(", ")}`);
  };
  const own = {
    decode: lookUp(new Map(pairs.map(([value, stored]) => [stored, value])), "it"),
    encode: lookUp(new Map(pairs), ""),
    identity: JSON.stringify(pairs.toSorted()),
    transparent: pairs.every(([value, stored]) => value === stored),
  };
  return { own, members: pairs.map(([, stored]) => stored) };
}
