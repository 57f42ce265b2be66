import type { ValueKind } from "../../../analyzer/index.js";
import { describeValue } from "../../errors.js";

/** One option that a schema may give for a database. */
export type Option = readonly [wanted: string, fits: (value: unknown) => boolean];

export const NAMES: Option = [
  "an array of names",
  (value: unknown): boolean => Array.isArray(value) && value.every((name) => typeof name === "string"),
];

/** What a custom type's `decode` is handed, by the name of its SQL type. The first match counts. */
export type CustomKinds = readonly (readonly [RegExp, ValueKind])[];

/** How a database stores a type, as `custom()` takes it. */
export interface Form {
  readonly sqlType: string;
  readonly decode: (stored: never) => unknown;
  readonly encode: (value: never) => unknown;
}

/** A decimal type, and the ways between its text and a count of its smallest unit. */
export interface Decimal {
  readonly precision: number;
  readonly scale: number;
  readonly unitsOf: (text: unknown, limit: undefined) => bigint;
  readonly textOf: (units: bigint) => string;
  /** Refuses what has too many digits. */
  readonly encode: (text: unknown) => bigint;
}

export function checkMilliseconds(value: unknown): number {
  if (Number.isSafeInteger(value)) return value as number;
  throw new Error(`${describeValue(value)} is not a whole number of milliseconds`);
}
