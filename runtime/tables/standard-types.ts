import { describeValue, invalidSchema } from "../errors.js";
import type { ColumnBuilder } from "./column-types.js";
import { ColumnDeclaration } from "./columns.js";
import { customColumn } from "./custom.js";
import { checkKeys } from "./options.js";

// Custom types that PostgreSQL has of its own. Their fallbacks on SQLite compare and sort as they do there.

/** Their values are strings and numbers, so JSON holds them as they are. */
function standard(type: object, identity: string, adds = false, scale?: number): never {
  return new ColumnDeclaration({
    ...customColumn(type, identity, adds).settings,
    isJson: true,
    ...(scale && { scale }),
  }) as never;
}

function checkUuid(value: unknown): string {
  if (typeof value === "string" && /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value)) return value.toLowerCase();
  throw new Error("it is not a UUID");
}

/** A UUID, as a string in lower case. */
export function uuid(): ColumnBuilder<"custom", string> {
  const both = { decode: checkUuid, encode: checkUuid };
  return standard({ sqlite: { sqlType: "TEXT", ...both }, postgres: { sqlType: "UUID", ...both } }, "uuid");
}

function checkMilliseconds(value: unknown): number {
  if (Number.isSafeInteger(value)) return value as number;
  throw new Error(`${describeValue(value)} is not a whole number of milliseconds`);
}

function millisecondsOf(iso: string): number {
  const match = /^P(?:(-?\d+)D)?(?:T(?:(-?\d+)H)?(?:(-?\d+)M)?(?:(-?[\d.]+)S)?)?$/.exec(iso);
  if (!match) throw new Error("months and years have no fixed number of milliseconds");
  const parts = [86_400_000, 3_600_000, 60_000, 1000].map((size, index) =>
    Math.round(Number(match[index + 1] ?? 0) * size),
  );
  return checkMilliseconds(parts.reduce((sum, part) => sum + part));
}

/** PostgreSQL 14 reads each field as 32 bits. Not in days, which a clock change makes longer or shorter. */
function intervalOf(count: number): string {
  const rest = count % 3_600_000;
  return Math.abs(count) < 2 ** 31
    ? `${count} milliseconds`
    : `${(count - rest) / 3_600_000} hours ${rest} milliseconds`;
}

/** A length of time, as a whole number of milliseconds. */
export function interval(): ColumnBuilder<"amount", number> {
  const sqlite = {
    sqlType: "INT",
    decode: (count: bigint) => checkMilliseconds(Number(count)),
    encode: checkMilliseconds,
  };
  const postgres = {
    sqlType: "INTERVAL",
    decode: millisecondsOf,
    encode: (count: number) => intervalOf(checkMilliseconds(count)),
  };
  return standard({ sqlite, postgres }, "interval", true);
}

/**
 * An exact decimal, as a string with `scale` digits after its point. A value with more digits is refused, not rounded.
 * SQLite stores it as a count of its smallest unit, so there its precision is at most 18.
 */
export function decimal(size: { readonly precision: number; readonly scale: number }): ColumnBuilder<"amount", string> {
  checkKeys(size, ["precision", "scale"], "decimal()");
  const { precision, scale } = size;
  if (![precision, scale].every(Number.isInteger) || scale < 0 || precision < Math.max(1, scale) || precision > 1000)
    throw invalidSchema("decimal() takes whole numbers, with 0 <= scale <= precision <= 1000.");
  const unitsOf = (value: unknown, limit: bigint | undefined): bigint => {
    const [, sign, whole, fraction = ""] =
      (typeof value === "string" && /^([+-]?)(\d+)(?:\.(\d*?)0*)?$/.exec(value)) || [];
    if (whole === undefined) throw new Error('it is not a string of digits, such as "12.50"');
    const units = BigInt(whole + fraction.padEnd(scale, "0"));
    if (fraction.length > scale || (limit && units >= limit))
      throw new Error(`it has more than ${precision - scale} digits before its point, or more than ${scale} after`);
    return sign === "-" ? -units : units;
  };
  const textOf = (units: bigint): string => {
    const digits = String(units < 0n ? -units : units).padStart(scale + 1, "0");
    return `${units < 0n ? "-" : ""}${scale > 0 ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits}`;
  };
  const encode = (value: unknown): bigint => unitsOf(value, 10n ** BigInt(precision));
  const sqlite = precision <= 18 ? { sqlType: "INT", decode: textOf, encode } : undefined;
  const postgres = {
    sqlType: `NUMERIC(${precision}, ${scale})`,
    // A sum may have more digits than its column.
    decode: (text: string) => textOf(unitsOf(text, undefined)),
    encode: (value: string) => textOf(encode(value)),
  };
  return standard({ sqlite, postgres }, `decimal ${precision} ${scale}`, true, scale);
}
