import { type Arguments, define, family } from "../../../functions/spec.js";
import { type Expression, stringOf } from "../../../syntax/index.js";
import type { DateStorage } from "../../../value-type.js";

/** Modifiers that cannot fail. Offsets are small enough to stay within SQLite's years from now. */
const KEEPS_VALID = /^(start of (day|month|year)|subsec(ond)?)$/i;
const SHIFTS_NOW = /^([+-]?\d{1,4} (second|minute|hour|day|month)s?|[+-]?\d{1,2} years?|localtime|utc|weekday [0-6])$/i;

const RECENT = /^(19|20)\d\d-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])([ T]([01]\d|2[0-3])(:[0-5]\d){1,2})?$/;

/** Whether a time value is sure to be a date near the present. */
function isRecent(node: Expression | undefined): boolean {
  if (node?.kind === "literal" && node.type === "time") return true;
  const text = stringOf(node) ?? "";
  return text.toLowerCase() === "now" || RECENT.test(text);
}

/** Whether the time value at `first`, with the modifiers after it, may fail to be a date. */
function mayFail({ nodes, types }: Arguments, first: number): boolean {
  const value = types[first];
  if (!value) return false;
  const now = isRecent(nodes[first]);
  const stored = !value.nullable && value.storage === "text" && (value.kind === "dateText" || value.kind === "dateIso");
  const modifiers = nodes.slice(first + 1).map((node) => stringOf(node) ?? "");
  const safe =
    modifiers.length <= 4 && modifiers.every((text) => KEEPS_VALID.test(text) || (now && SHIFTS_NOW.test(text)));
  return !safe || !(now || stored);
}

const nullable = (args: Arguments): boolean => mayFail(args, 0);

function wantsFraction({ nodes }: Arguments): boolean {
  return nodes.some((node, index) => /^subsec/i.test(stringOf(node) ?? (index === 0 ? "" : "subsec")));
}

function formatClock({ nodes }: Arguments): DateStorage | undefined {
  const format = stringOf(nodes[0]) ?? "";
  return /^(%Y-%m-%d|%F)T/.test(format) ? "iso" : /^(%Y-%m-%d|%F) /.test(format) ? "text" : undefined;
}

export const DATE_TIME = family({}, [
  define("date|time([time], ...text)", "text", "partial", { nullable }),
  define("datetime([time], ...text)", "text", "partial", { nullable, clock: () => "text" }),
  define("julianday([time], ...text)", "real", "partial", { nullable }),
  define("unixepoch([time], ...text)", (args) => (wantsFraction(args) ? "number" : "integer"), "partial", {
    nullable,
    clock: () => "unix",
    since: "3.38",
  }),
  define("strftime([text], [time], ...text)", "text", "partial", {
    nullable: (args) => !/^([^%]|%[dfHjJmMsSwWY%])+$/.test(stringOf(args.nodes[0]) ?? "") || mayFail(args, 1),
    clock: formatClock,
  }),
  define("timediff(time, time)", "text", "partial", { since: "3.43" }),
  define("current_date|current_time|current_timestamp()", "text", "never", { impure: true }),
]);
