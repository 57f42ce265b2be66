import type { ValueKind } from "../../analyzer/index.js";
import { describeValue, KeelsonError } from "../errors.js";
import { type Codec, type Length, messageOf } from "./codec.js";
import { toSqliteText } from "./dates.js";

/** What a driver binds. A bigint is an INTEGER and a number is a REAL. */
export type Bindable = null | number | bigint | string | Uint8Array;

/** Whatever SQLite can bind. A whole number is bound as an INTEGER, and a boolean as 0 or 1. */
export type SqlValue = string | number | bigint | boolean | Uint8Array;
export type Encoder = (value: unknown) => Bindable;

export interface Binding {
  /** Changes what is bound for a value of some type, if the database needs another form than SQLite does. */
  readonly binding?: (codec: Codec) => ((encoded: Bindable, value: unknown) => Bindable) | undefined;
}

/** The value to bind, or nothing if the value does not fit. */
type Encoding = (value: unknown) => Bindable | undefined;

const [FIRST_TEXT_TIME, LAST_TEXT_TIME] = [-62_167_219_200_000, 253_402_300_799_999];
// Where there is a method for it, that is several times quicker.
const isWellFormed: (value: string) => boolean =
  "isWellFormed" in String.prototype
    ? (value) => (value as unknown as { isWellFormed(): boolean }).isWellFormed()
    : (value) => !/\p{Surrogate}/u.test(value);

const integer: Encoding = (value) => (Number.isSafeInteger(value) ? BigInt(value as number) : undefined);
// SQLite turns NaN into NULL.
const real: Encoding = (value) => (typeof value === "number" && !Number.isNaN(value) ? value : undefined);
const number: Encoding = (value) => integer(value) ?? real(value);
const int64: Encoding = (value) =>
  typeof value === "bigint" ? (BigInt.asIntN(64, value) === value ? value : undefined) : integer(value);
const boolean: Encoding = (value) => (value === true ? 1n : value === false ? 0n : undefined);
// UTF-8 has no form for half a surrogate pair, so the text would come back changed.
const text: Encoding = (value) => (typeof value === "string" && isWellFormed(value) ? value : undefined);
const blob: Encoding = (value) => (value instanceof Uint8Array ? value : undefined);
const printable: Encoding = (value) => text(value) ?? number(value) ?? int64(value);

const timeOf = (value: unknown): number => (value instanceof Date ? value.getTime() : NaN);
const hasTextForm = (value: unknown): value is Date =>
  timeOf(value) >= FIRST_TEXT_TIME && timeOf(value) <= LAST_TEXT_TIME;
const dateText: Encoding = (value) => (hasTextForm(value) ? toSqliteText(value) : undefined);

/** `JSON.stringify` would write null for a number that JSON lacks, and {} for a Map or Set. */
function refuseLossy(_key: string, value: unknown): unknown {
  if (typeof value === "number" && !Number.isFinite(value)) throw new TypeError(`JSON has no ${value}`);
  if (value instanceof Map || value instanceof Set) throw new TypeError("JSON has no Map or Set");
  return value;
}

export const toJsonText = (value: unknown): string | undefined => {
  const written = JSON.stringify(value) as string | undefined;
  // Looking at every value is slow, so it is done only where something may have been lost.
  return written?.includes("null") || written?.includes("{}") ? JSON.stringify(value, refuseLossy) : written;
};

const TEXT = "a well-formed string";
const TEXT_DATE = "a valid Date in the years 0 to 9999";
const ANY: [string, Encoding] = [
  "a string, number, bigint, boolean or Uint8Array",
  (value) => printable(value) ?? boolean(value) ?? blob(value),
];

const ENCODINGS: Record<ValueKind, readonly [expected: string, encoding: Encoding]> = {
  integer: ["a safe integer", integer],
  real: ["a number", real],
  number: ["a number", number],
  int64: ["a 64-bit bigint", int64],
  boolean: ["a boolean", boolean],
  text: [TEXT, text],
  looseText: [TEXT, text],
  blob: ["a Uint8Array", blob],
  json: ["a value that JSON can hold", toJsonText],
  dateText: [TEXT_DATE, dateText],
  dateIso: [TEXT_DATE, (value) => (hasTextForm(value) ? value.toISOString() : undefined)],
  dateUnix: ["a valid Date", (value) => integer(Math.floor(timeOf(value) / 1000))],
  dateUnixMs: ["a valid Date", (value) => integer(timeOf(value))],
  printable: ["a string, number or bigint", printable],
  time: ["a valid Date, a string or a number", (value) => dateText(value) ?? printable(value)],
  presence: ["a value", (value) => (value === undefined ? undefined : 1n)],
  null: ANY,
  unknown: ANY,
};

/** Checks and converts values of one type. `place` starts the message about one that does not fit. */
export function encoderFor(codec: Codec, place: string, sql?: string, dialect?: Binding): Encoder {
  const { kind, nullable, origin, conversion, length, array } = codec;
  const [expected, encode] = ENCODINGS[kind];
  const refuse = (problem: string, details?: { cause: unknown }): KeelsonError => {
    const subject = origin ? `${place}, for ${origin.table}.${origin.column},` : place;
    return new KeelsonError("invalid-value", `${subject} ${problem}.`, { sql, ...details });
  };
  if (array) {
    const item = encoderFor(
      { ...codec, nullable: true, array: undefined },
      `Each item of ${place.toLowerCase()}`,
      sql,
      dialect,
    );
    return (value) => {
      if (value === null && nullable) return null;
      if (!Array.isArray(value)) throw refuse(`must be an array, but it is ${describeValue(value)}`);
      return `{${Array.from(value, (each) => arrayItem(item(each))).join()}}`;
    };
  }
  const rebind = dialect?.binding?.(codec);
  const misfit = (found: string): KeelsonError =>
    refuse(`must be ${conversion ? "stored as " : ""}${expected}${nullable ? " or null" : ""}, but ${found}`);
  const plain: Encoder = (value) => {
    if (value === null && nullable) return null;
    let encoded;
    try {
      encoded = value === null ? undefined : encode(value);
    } catch (error) {
      throw misfit(`it cannot be written: ${messageOf(error)}`);
    }
    if (encoded === undefined) throw misfit(`it is ${describeValue(value)}`);
    return rebind ? rebind(encoded, value) : encoded;
  };
  if (!conversion && !length) return plain;
  return (value) => {
    let converted = value;
    try {
      if (conversion && value !== undefined && (value !== null || conversion.seesNull))
        converted = conversion.encode(value);
    } catch (cause) {
      throw refuse(`is refused: ${messageOf(cause)}`, { cause });
    }
    const encoded = plain(converted);
    const problem = length && lengthProblem(encoded, length);
    if (problem) throw refuse(problem);
    return encoded;
  };
}

/** An item as it stands in the text of a PostgreSQL array. */
function arrayItem(value: Bindable): string {
  if (value === null) return "NULL";
  return `"${(value instanceof Uint8Array ? `\\x${toHex(value)}` : String(value)).replace(/["\\]/g, "\\$&")}"`;
}

/** Text is measured in code points, as SQLite's length() does. */
function lengthProblem(value: Bindable, { min = 0, max = Infinity }: Length): string | undefined {
  if (value === null || typeof value === "number" || typeof value === "bigint") return undefined;
  const isText = typeof value === "string";
  const found = value.length - (isText ? (value.match(/[\ud800-\udbff]/g)?.length ?? 0) : 0);
  if (found >= min && found <= max) return undefined;
  return `must have a length of ${found < min ? `at least ${min}` : `at most ${max}`}, but has ${found}`;
}

/** SQLite 3.49 and others read the digits of such a real inexactly. */
export const isExtreme = (value: unknown): value is number =>
  typeof value === "number" &&
  (Math.abs(value) > 1e70 ? Number.isFinite(value) : Math.abs(value) < 1e-70 && value !== 0);

/** An extreme real as [m, s], which are not extreme, and of which m × s⁵ is exactly that real. */
function scaled(value: number): string {
  const scale = 2 ** Math.round(Math.log2(Math.abs(value)) / 5);
  return `[${toLiteral(value / scale / scale / scale / scale / scale)},${toLiteral(scale)}]`;
}

/** A whole array as the one JSON parameter that `IN` reads, so that its length has no limit. */
export function encodeList(items: readonly unknown[], encode: Encoder, kind: ValueKind, scales = false): string {
  const parts: string[] = [];
  for (const item of items) {
    const value = encode(item);
    if (value instanceof Uint8Array) parts.push(kind === "blob" ? `"${toHex(value)}"` : `["${toHex(value)}"]`);
    else if (scales && isExtreme(value)) parts.push(scaled(value));
    else parts.push(typeof value === "string" ? JSON.stringify(value) : toLiteral(value));
  }
  return `[${parts.join()}]`;
}

/** A value as SQL text. Only declarations are ever written this way, since they cannot bind. */
export function toLiteral(value: Bindable): string {
  if (typeof value === "string")
    return value
      .split("\0")
      .map((part) => `'${part.replaceAll("'", "''")}'`)
      .join(" || char(0) || ");
  if (value instanceof Uint8Array) return `x'${toHex(value)}'`;
  if (typeof value !== "number") return String(value);
  return Number.isFinite(value) ? String(value).replace(/^-?\d+$/, "$&.0") : value > 0 ? "9e999" : "-9e999";
}

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
