import type { Typed } from "../../builder/print/scope.js";
import type { DateSql } from "../dialect.js";
import { operandSql } from "../text.js";
import { lacks, textLiteral } from "./types.js";
import { localZone } from "./zones.js";

const FIELDS = {
  year: "year",
  month: "month",
  day: "day",
  hour: "hour",
  minute: "minute",
  weekday: "dow",
  dayOfYear: "doy",
};

/** strftime()'s fields as to_char() has them. */
const PATTERNS: Record<string, string> = {
  ...{ d: "DD", f: "SS.MS", F: "YYYY-MM-DD", g: "IY", G: "IYYY", H: "HH24", I: "HH12", j: "DDD", m: "MM", M: "MI" },
  ...{ p: "AM", P: "am", R: "HH24:MI", S: "SS", T: "HH24:MI:SS", u: "ID", V: "IW", Y: "YYYY" },
};

const millisecondsFrom = (time: string): string => `round(extract(epoch FROM ${time}) * 1000)::bigint`;

function instantOf(date: Typed): string {
  const { kind } = date.type;
  if (kind === "dateText" || kind === "dateIso") return operandSql(date);
  return `(TIMESTAMPTZ 'epoch' + ${dates.milliseconds(date)} * INTERVAL '1 millisecond')`;
}

/** The time on a clock. Local time is this process's, as it is with SQLite. */
function clockOf(date: Typed, local: boolean): string {
  return `(${instantOf(date)} AT TIME ZONE ${local ? localZone() : "'UTC'"})`;
}

function fieldOf(date: Typed, field: string, local: boolean): string {
  if (PATTERNS[field]) return `to_char(${clockOf(date, local)}, '${PATTERNS[field]}')`;
  if (field === "s") return `${dates.convert(date, "dateUnix", true)}::text`;
  if (field === "w") return `${dates.part(date, "weekday", local)}::text`;
  const padded = { e: "FMDD", k: "FMHH24", l: "FMHH12" }[field];
  if (padded) return `lpad(to_char(${clockOf(date, local)}, '${padded}'), 2)`;
  throw lacks(`date format %${field}`);
}

export const dates: DateSql = {
  near: (time, bound, { sqlType = "" }) =>
    /^timestamp(?!.*\([0-3]\))/i.test(sqlType) &&
    `${time} BETWEEN ${bound} - INTERVAL '500 microseconds' AND ${bound} + INTERVAL '999 microseconds'`,
  now: millisecondsFrom("statement_timestamp()"),
  milliseconds(date) {
    const { kind } = date.type;
    if (kind === "dateUnixMs") return `${operandSql(date)}::bigint`;
    return kind === "dateUnix"
      ? `(${operandSql(date)}::bigint * 1000)`
      : millisecondsFrom(`${operandSql(date)}::timestamptz`);
  },
  plusMonths(date, months) {
    // Added to the month's first day, so that 31 January runs over into March and does not stop at February's end.
    const clock = clockOf(date, false);
    const first = `date_trunc('month', ${clock})`;
    return millisecondsFrom(`${first} + ${months}::interval + (${clock} - ${first})`);
  },
  convert(date, kind, whole) {
    if (kind === "dateText" || kind === "dateIso") return instantOf(date);
    const count = dates.milliseconds(date);
    return kind === "dateUnixMs" ? count : whole ? `floor(${count} / 1000.0)::bigint` : `(${count} / 1000.0)`;
  },
  part(date, part, local) {
    const clock = clockOf(date, local);
    if (part === "second") return `floor(extract(second FROM ${clock}))::bigint`;
    if (part === "millisecond") return `(floor(extract(milliseconds FROM ${clock}))::bigint % 1000)`;
    return `extract(${FIELDS[part]} FROM ${clock})::bigint`;
  },
  format(date, format, local) {
    const parts = format
      .match(/%.|[^%]+/gs)!
      .map((part) =>
        part[0] === "%" && part !== "%%" ? fieldOf(date, part[1]!, local) : textLiteral(part === "%%" ? "%" : part),
      );
    // A null date gives null, also for a format without fields.
    return `(left(${instantOf(date)}::text, 0) || ${parts.join(" || ")})`;
  },
};
