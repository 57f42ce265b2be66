import type { DateStorage } from "../../../../analyzer/index.js";
import type { Conversion, Kind } from "../../../migrations/kinds.js";
import { DATE_KINDS } from "../../../tables/info.js";
import { dates } from "../dates.js";

const isText = (type: string): boolean => /^(text|character)/.test(type) && !type.endsWith("]");
const isNumber = (type: string): boolean =>
  /^(smallint|integer|bigint|numeric|real|double)/.test(type) && !type.endsWith("]");

/** Types are as format_type() gives them. Where PostgreSQL has no cast, it does what a step does on SQLite. */
function cast(x: string, from: string, to: string): string {
  if (from === to) return x;
  if ((from === "boolean" && isNumber(to)) || (isNumber(from) && to === "boolean")) return `${x}::int::${to}`;
  if (from === "boolean" && isText(to)) return `${x}::int::${to}`;
  if (from === "bytea") return `convert_from(${x}, 'UTF8')::${to}`;
  if (to === "bytea") return `convert_to(${x}::text, 'UTF8')`;
  if (from === "interval" && isNumber(to)) return `(extract(epoch FROM ${x}) * 1000)::${to}`;
  if (isNumber(from) && to === "interval") return `(${x} * INTERVAL '1 millisecond')`;
  return `${x}::text${isNumber(from) && isNumber(to) ? "::numeric" : ""}::${to}`;
}

const dateKindOf = (kind: Kind | undefined): (typeof DATE_KINDS)[DateStorage] | undefined =>
  kind?.startsWith("dateTime:") ? DATE_KINDS[kind.slice(9) as DateStorage] : undefined;

const SIZED =
  /^(character varying|bit varying|numeric|time(?:stamp)?)(?:\((\d+)(,-?\d+)?\))?( with(?:out)? time zone)?$/;

/** Whether each value of one type is one of the other as it is stored, so that only the catalog need change. */
function isWidening(from: string, to: string): boolean {
  const [was, is] = [from, to].map((type) => SIZED.exec(type.replace(/^text$/, "character varying")));
  if (!was || !is || was[1] !== is[1] || was[4] !== is[4]) return false;
  return is[2] === undefined || (Number(was[2]) <= Number(is[2]) && was[3] === is[3]);
}

/** A cast rounds and cuts in silence, so a value counts as surviving only if it can be cast back. */
export function conversionOf(x: string, from: string, to: string, kinds?: readonly [Kind, Kind]): Conversion {
  const [was, is] = [dateKindOf(kinds?.[0]), dateKindOf(kinds?.[1])];
  if (was && is)
    return { value: `(${dates.convert({ sql: x, type: { kind: was, nullable: true } }, is, true)})::${to}` };
  if (from === to || isWidening(from, to)) return { value: x };
  const value = cast(x, from, to);
  // Text has many spellings for one value, and the server refuses those that it cannot read.
  if (isText(from) && !isText(to))
    return /^(numeric|real|double)/.test(to) ? { value, fits: `${value}::text::numeric = ${x}::numeric` } : { value };
  if (isNumber(from) && isNumber(to)) return { value, fits: `${value}::text::numeric = ${x}::text::numeric` };
  return { value, fits: `(${cast(`(${value})`, to, from)})::text = ${x}::text` };
}
