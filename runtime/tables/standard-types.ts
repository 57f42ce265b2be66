import { invalidSchema } from "../errors.js";
import type { ColumnBuilder } from "./column-types.js";
import { ColumnDeclaration } from "./columns.js";
import { customColumn } from "./custom.js";
import * as forms from "./dialects/index.js";
import { checkKeys } from "./options.js";

// Custom types that some databases have of their own. Each database's form compares and sorts as the others do.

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
  return standard(forms.uuid({ decode: checkUuid, encode: checkUuid }), "uuid");
}

/** A length of time, as a whole number of milliseconds. */
export function interval(): ColumnBuilder<"amount", number> {
  return standard(forms.interval(), "interval", true);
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
  return standard(
    forms.decimal({ precision, scale, unitsOf, textOf, encode }),
    `decimal ${precision} ${scale}`,
    true,
    scale,
  );
}
