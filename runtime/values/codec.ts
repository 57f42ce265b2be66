import type { ValueType } from "../../analyzer/index.js";
import { describeValue } from "../errors.js";

/** A step between a kind's plain value and the user's: an enum, JSONB, a validator or a converter. It throws to refuse. */
export interface Conversion {
  readonly decode: (plain: unknown) => unknown;
  readonly encode: (value: unknown) => unknown;
  /** Two conversions with one identity treat values alike. */
  readonly identity: unknown;
  /** Set if it is handed nulls too. */
  readonly seesNull?: boolean;
  /** Set if it only checks values, and changes none. */
  readonly transparent?: boolean;
  /** Set if the sum of stored values is the stored form of the sum. */
  readonly adds?: boolean | undefined;
  /** Set if `decode` takes whatever the driver gives, and not only values of the kind. */
  readonly raw?: boolean;
}

export interface Length {
  readonly min?: number | undefined;
  readonly max?: number | undefined;
}

/** All that is needed to read or write the values of one place. */
export interface Codec extends Pick<ValueType, "kind" | "nullable" | "origin" | "array" | "exact"> {
  readonly conversion?: Conversion | undefined;
  /** The declared type, where it is not the kind's own. */
  readonly sqlType?: string | undefined;
  /** Only for a value on its way into a column. */
  readonly length?: Length | undefined;
}

/** Whether it is a stored NUMERIC or a sum, none of whose digits may be lost on its way to a number. */
export const isExact = ({ exact, origin, sqlType }: Codec): boolean =>
  !!exact || (!!origin && /^(numeric|decimal)\b/i.test(sqlType ?? ""));

/** Applies `outer` to what `inner` has read. */
export function compose(inner: Conversion | undefined, outer: Conversion, identity: unknown): Conversion {
  if (!inner) return outer;
  const through = (step: Conversion, way: "decode" | "encode", value: unknown): unknown =>
    value === null && !step.seesNull ? null : step[way](value);
  return {
    decode: (plain) => through(outer, "decode", through(inner, "decode", plain)),
    encode: (value) => through(inner, "encode", through(outer, "encode", value)),
    identity,
    adds: inner.adds,
    seesNull: inner.seesNull || outer.seesNull,
    raw: inner.raw,
  };
}

/** A value as a message shows it, where the value itself is what the reader needs. */
export function showValue(value: unknown): string {
  if (typeof value !== "string") return describeValue(value);
  return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
