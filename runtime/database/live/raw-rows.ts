import type { RawRow } from "../../statements/rows.js";
import type { Step } from "../../statements/runnable.js";
import { Decimal } from "../../values/index.js";

// Results are compared as the driver gives them, because finished rows may be of any class, and their user may change them.

const isBlob = (value: unknown): value is Uint8Array => value instanceof Uint8Array;

export function sameRows(a: readonly RawRow[], b: readonly RawRow[]): boolean {
  return a === b || (a.length === b.length && a.every((row, index) => sameRow(row, b[index]!)));
}

function sameRow(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((value, index) => sameValue(value, b[index]));
}

function sameValue(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || a === null) return Object.is(a, b);
  if (a instanceof Decimal) return b instanceof Decimal && a.text === b.text;
  return Array.isArray(a) ? Array.isArray(b) && sameRow(a, b) : sameBlob(a, b);
}

function sameBlob(a: unknown, b: unknown): boolean {
  if (!isBlob(a) || !isBlob(b) || a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

/** The same values, sharing no blob or array with the original. */
export function withOwnBlobs<T>(values: readonly T[]): readonly T[] {
  // A Buffer's own slice() makes no copy.
  const copy = (value: T): T =>
    (isBlob(value) ? Uint8Array.prototype.slice.call(value) : Array.isArray(value) ? value.map(copy) : value) as T;
  return values.some((value) => isBlob(value) || Array.isArray(value)) ? values.map(copy) : values;
}

/** Equal for two steps exactly if the driver gives both the same rows. */
export function keyOf({ query, sql, values }: Step): string {
  return JSON.stringify([query.exactIntegers, sql, ...values.map((value) => `${typeof value} ${textOf(value)}`)]);
}

const textOf = (value: Step["values"][number]): string => (isBlob(value) ? value.join() : String(value));
