import { type Bindable, type Codec, finerText } from "../../values/index.js";
import type { Dialect } from "../dialect.js";

/** Without a zone, the session's would be taken. The server has no year 0, and calls it 1 BC. */
function instant(text: string, date: unknown): string {
  const finer = finerText(date as Date);
  if (finer) return finer;
  const zoned = text.endsWith("Z") ? text : `${text}+00`;
  return zoned.startsWith("0000") ? `0001${zoned.slice(4)} BC` : zoned;
}

export const binding: NonNullable<Dialect["binding"]> = ({ kind, sqlType = "timestamptz" }: Codec) => {
  if ((kind === "dateText" || kind === "dateIso") && /^(timestamp|date)/i.test(sqlType))
    return (text: Bindable, date: unknown) => instant(text as string, date);
  if (kind !== "real" && kind !== "number") return undefined;
  // As text, a number takes the type of its place. Through float8 it would equal no REAL, and keep 15 digits of a NUMERIC.
  if (/^(numeric|decimal)\b/i.test(sqlType)) return String;
  const fits = (value: number): boolean => Number.isFinite(Math.fround(value)) && Math.fround(value) !== 0;
  return /^(real|float4)$/i.test(sqlType) ? (value) => (fits(Number(value)) ? String(value) : value) : undefined;
};
