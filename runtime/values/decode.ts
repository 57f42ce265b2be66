import type { ValueKind } from "../../analyzer/index.js";
import { describeValue, KeelsonError } from "../errors.js";
import { type Codec, messageOf, showValue, isExact } from "./codec.js";
import { fromNumber, fromText, keepFiner } from "./dates.js";

/** A decimal as a database wrote it. Whether it is read as a number or exactly is up to its type. */
export class Decimal {
  constructor(readonly text: string) {}

  /** Whether the nearest number is written with the same digits. */
  get fitsNumber(): boolean {
    const digitsOf = (text: string): string =>
      text
        .replace(/e.*|[-.]/g, "")
        .replace(/^0+/, "")
        .replace(/(?<!0)0+$/, "");
    return this.text.length <= 15 || digitsOf(this.text) === digitsOf(String(Number(this.text)));
  }

  /** The nearest number, or a bigint if it is whole. */
  get value(): number | bigint {
    return /^-?\d+(\.0*)?$/.test(this.text) ? BigInt(this.text.replace(/\..*/, "")) : Number(this.text);
  }
}

export type Decoder = (stored: unknown) => unknown;

/** Each decoder handles its usual values itself, and leaves the rest to `other`, which gives null or throws. */
type Decoding = (other: (stored: unknown, problem?: string) => unknown) => Decoder;

const { MAX_SAFE_INTEGER } = Number;
const isSafe = (value: number | bigint): boolean => value <= MAX_SAFE_INTEGER && value >= -MAX_SAFE_INTEGER;
const UNSAFE = "an integer that a JavaScript number cannot hold exactly. Declare it int64, or use CAST(… AS INT64)";

/** A driver may give a subclass such as Buffer, but a blob should be one thing wherever it was read. */
const plainBytes = (bytes: Uint8Array): Uint8Array => new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);

const number: Decoding = (other) => (stored) => {
  if (typeof stored === "number") return stored;
  return typeof stored !== "bigint" ? other(stored) : isSafe(stored) ? Number(stored) : other(stored, UNSAFE);
};

const unknown: Decoding = () => (stored) => {
  if (typeof stored === "bigint") return isSafe(stored) ? Number(stored) : stored;
  return stored instanceof Uint8Array ? plainBytes(stored) : stored instanceof Decimal ? stored.text : stored;
};

function date(fromCount: (count: number) => number): Decoding {
  return (other) => (stored) => {
    let time;
    if (typeof stored === "string") time = fromText(stored);
    else if (typeof stored === "number" || typeof stored === "bigint") time = fromCount(Number(stored));
    else return other(stored);
    if (!(Math.abs(time) <= 8.64e15)) return other(stored, `${describeValue(stored)}, which is not a date`);
    return typeof stored === "string" && stored.length > 23 ? keepFiner(new Date(time), stored) : new Date(time);
  };
}

const DECODINGS: Record<ValueKind, readonly [expected: string, decoding: Decoding]> = {
  integer: [
    "an integer",
    (other) => (stored) => {
      if (typeof stored === "number") return isSafe(stored) ? stored : other(stored, UNSAFE);
      return typeof stored !== "bigint" ? other(stored) : isSafe(stored) ? Number(stored) : other(stored, UNSAFE);
    },
  ],
  real: ["a number", number],
  number: ["a number", number],
  int64: [
    "a 64-bit integer",
    (other) => (stored) =>
      typeof stored === "bigint" ? stored : Number.isSafeInteger(stored) ? BigInt(stored as number) : other(stored),
  ],
  boolean: [
    "a boolean",
    (other) => (stored) =>
      typeof stored === "number" ? stored !== 0 : typeof stored === "bigint" ? stored !== 0n : other(stored),
  ],
  text: ["text", (other) => (stored) => (typeof stored === "string" ? stored : other(stored))],
  looseText: [
    "text",
    (other) => (stored) =>
      typeof stored === "string" || typeof stored === "number" || typeof stored === "bigint"
        ? String(stored)
        : other(stored),
  ],
  blob: ["a blob", (other) => (stored) => (stored instanceof Uint8Array ? plainBytes(stored) : other(stored))],
  json: [
    "JSON text",
    (other) => (stored) => {
      if (typeof stored !== "string") return other(stored);
      try {
        return JSON.parse(stored) as unknown;
      } catch {
        return other(stored, "text that does not parse as JSON");
      }
    },
  ],
  dateText: ["a date", date(fromNumber)],
  dateIso: ["a date", date(fromNumber)],
  dateUnix: ["a date", date((seconds) => Math.round(seconds * 1000))],
  dateUnixMs: ["a date", date(Math.round)],
  null: ["null", (other) => (stored) => other(stored)],
  unknown: ["", unknown],
  printable: ["", unknown],
  time: ["", unknown],
  presence: ["", unknown],
};

/** Converts stored values of one type, and refuses any that would make the type false. */
export function decoderFor(codec: Codec, place: string, sql?: string): Decoder {
  const { kind, nullable, origin, conversion, array } = codec;
  const [expected, decoding] = DECODINGS[kind];
  const unreadable = (found: string, details?: { cause: unknown }): KeelsonError => {
    const subject = origin ? `${place}, from ${origin.table}.${origin.column},` : place;
    return new KeelsonError("invalid-data", `${subject} holds ${found}.`, { sql, ...details });
  };
  if (array) {
    const item = decoderFor({ ...codec, nullable: true, array: undefined }, place, sql);
    return (stored) => {
      if (stored === null ? nullable : Array.isArray(stored))
        return (stored as unknown[] | null)?.map((each) => item(each)) ?? null;
      throw unreadable(`${describeValue(stored)}, where an array is declared`);
    };
  }
  const keepsDigits = (kind === "real" || kind === "number") && isExact(codec);
  const decode: Decoder = decoding((stored, problem) => {
    if (stored instanceof Decimal && keepsDigits && !stored.fitsNumber)
      throw unreadable(
        `${stored.text}, whose digits a number cannot hold. Declare it decimal(), or cast it to text, or to float8 to round it`,
      );
    if (stored instanceof Decimal) return decode(kind === "text" || kind === "looseText" ? stored.text : stored.value);
    if (typeof stored === "boolean" && kind === "boolean") return stored;
    if (stored === null ? nullable : conversion?.raw) return stored;
    throw unreadable(problem ?? `${describeValue(stored)}, where ${expected} is declared`);
  });
  if (!conversion) return decode;
  return (stored) => {
    const plain = decode(stored);
    if (stored === null && !conversion.seesNull) return null;
    try {
      return conversion.decode(plain);
    } catch (cause) {
      throw unreadable(`${showValue(stored)}, which cannot be read: ${messageOf(cause)}`, { cause });
    }
  };
}

/** Whether integers must be read as bigints, because a rounded one could not be told from a real. */
export function needsExactIntegers(kind: ValueKind): boolean {
  return kind === "int64" || kind === "number" || kind === "unknown" || kind === "looseText";
}

/** Reads back what SQLite's quote() wrote. Text comes after a "t" instead, and an exact decimal after a "D". */
export function unquote(quoted: unknown): unknown {
  if (typeof quoted !== "string") return quoted;
  if (quoted[0] === "t") return quoted.slice(1);
  if (quoted[0] === "D") return new Decimal(quoted.slice(1));
  if (quoted[0] === "'") return quoted.slice(1, -1).replaceAll("''", "'");
  if (quoted[0] !== "X") return /^-?\d+$/.test(quoted) ? BigInt(quoted) : Number(quoted.replace(/Inf$/, "Infinity"));
  return Uint8Array.from({ length: (quoted.length - 3) / 2 }, (_, at) =>
    parseInt(quoted.slice(2 * at + 2, 2 * at + 4), 16),
  );
}
