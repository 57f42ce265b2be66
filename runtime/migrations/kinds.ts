import type { ValueKind } from "../../analyzer/index.js";
import type { ColumnSettings } from "../tables/index.js";

export const KINDS = [
  ...(["integer", "int64", "real", "number", "text", "boolean", "blob", "json", "jsonb", "any"] as const),
  ...(["dateTime:text", "dateTime:iso", "dateTime:unix", "dateTime:unixMs", "uuid", "interval"] as const),
] as const;

/** How a column's values are stored. Enums and converters are not part of it. A decimal has its precision and scale. */
export type Kind = (typeof KINDS)[number] | `decimal:${number}:${number}`;

export function sizeOf(kind: string): { precision: number; scale: number } | undefined {
  const [, precision, scale] = /^decimal:(\d+):(\d+)$/.exec(kind) ?? [];
  return precision === undefined ? undefined : { precision: Number(precision), scale: Number(scale) };
}

export const isKind = (value: unknown): value is Kind =>
  typeof value === "string" && (KINDS.includes(value as never) || !!sizeOf(value));

export const isStandard = (kind: string): boolean => kind === "uuid" || kind === "interval" || !!sizeOf(kind);

/** The kind of a `uuid`, an `interval` or a `decimal`, whose SQL does not say what its stored values mean. */
export function standardKindOf({ kind, own }: ColumnSettings): Kind | undefined {
  const name = kind === "custom" && typeof own?.identity === "string" ? own.identity.replaceAll(" ", ":") : "";
  return isStandard(name) ? (name as Kind) : undefined;
}

const RENAMED: Partial<Record<ValueKind, Kind>> = {
  looseText: "text",
  dateText: "dateTime:text",
  dateIso: "dateTime:iso",
  dateUnix: "dateTime:unix",
  dateUnixMs: "dateTime:unixMs",
};

export const kindOf = (kind: ValueKind): Kind => RENAMED[kind] ?? KINDS.find((known) => known === kind) ?? "any";

/** How stored values become those of another kind. Both are SQL over a value that is not NULL. */
export interface Conversion {
  readonly value: string;
  /** True for a value that survives. */
  readonly fits?: string;
}

export const isDate = (kind: Kind): boolean => kind.startsWith("dateTime");

export const dropsMilliseconds = (from: Kind, to: Kind): boolean =>
  to === "dateTime:unix" && from !== to && isDate(from);
