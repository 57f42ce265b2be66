const DAY = 86_400_000;
const JULIAN_EPOCH = 2_440_587.5;
const LAST_JULIAN_DAY = 5_373_484.5;
const TIME =
  /^(?:(-?\d{4}|[1-9]\d{4,5}(?=-\d\d-\d\d))-(\d\d)-(\d\d)[\sT]*)?(?:(\d\d):(\d\d)(?::(\d\d)(\.\d+)?)?\s*(?:[Zz]|([+-])(\d\d):(\d\d)(?::(\d\d))?)?)?( BC)?\s*$/;

/** SQLite's own form, which sorts rightly beside `datetime('now')` only if a zero fraction is left out. */
export function toSqliteText(date: Date): string {
  const iso = date.toISOString();
  return `${iso.slice(0, 10)} ${iso.slice(11, date.getUTCMilliseconds() === 0 ? 19 : 23)}`;
}

/** The time of a number whose unit is not declared, by the rule of SQLite's "auto" modifier. */
export function fromNumber(value: number): number {
  return Math.round(value >= 0 && value < LAST_JULIAN_DAY ? (value - JULIAN_EPOCH) * DAY : value * 1000);
}

/** The time of text in any of SQLite's or PostgreSQL's forms, or NaN. Text without a zone is UTC, unlike for `new Date`. */
export function fromText(text: string): number {
  const { length } = text;
  const usual = length === 19 || (text[19] === "." && (length === 23 || (length === 24 && text[23] === "Z")));
  if (
    usual &&
    text[4] === "-" &&
    text[7] === "-" &&
    (text[10] === " " || text[10] === "T") &&
    text[13] === ":" &&
    text[16] === ":"
  ) {
    const day = daysOf(pair(text, 0) * 100 + pair(text, 2), pair(text, 5), pair(text, 8));
    const fraction = length === 19 ? 0 : pair(text, 20) * 10 + digit(text, 22);
    const time = day * DAY + clockOf(pair(text, 11), pair(text, 14), pair(text, 17)) + fraction;
    if (!Number.isNaN(time)) return time;
  }
  const match = TIME.exec(text);
  if (!match?.[1] && !match?.[4]) return /^\s*[+-]?\d+(\.\d*)?\s*$/.test(text) ? fromNumber(Number(text)) : NaN;
  const [
    ,
    year = 2000,
    month = 1,
    day = 1,
    hour = 0,
    minute = 0,
    second = 0,
    fraction = 0,
    sign,
    zoneHour = 0,
    zoneMinute = 0,
    zoneSecond = 0,
    era,
  ] = match;
  const zone = clockOf(+zoneHour, +zoneMinute, +zoneSecond) * (sign === "-" ? -1 : 1);
  return (
    daysOf(era ? 1 - +year : +year, +month, +day) * DAY +
    clockOf(+hour, +minute, +second) +
    Math.min(999, Math.round(+fraction * 1000)) -
    zone
  );
}

/** The text of each Date that was read from a time with microseconds. */
const finer = new WeakMap<Date, readonly [time: number, text: string]>();

export function keepFiner(date: Date, text: string): Date {
  if (/\.\d{4}/.test(text)) finer.set(date, [date.getTime(), text]);
  return date;
}

/** The time that a Date was read from, with its zone, if that was finer than a Date and the Date is unchanged. */
export function finerText(date: Date): string | undefined {
  const [time, text] = finer.get(date) ?? [];
  return time === date.getTime() ? text!.replace(/(\.\d+)( BC)?$/, "$1+00$2") : undefined;
}

function digit(text: string, at: number): number {
  const value = text.charCodeAt(at) - 48;
  return value >= 0 && value <= 9 ? value : NaN;
}

function pair(text: string, at: number): number {
  return digit(text, at) * 10 + digit(text, at + 1);
}

function clockOf(hour: number, minute: number, second: number): number {
  return hour <= 24 && minute <= 59 && second <= 59 ? ((hour * 60 + minute) * 60 + second) * 1000 : NaN;
}

/** Days since 1970. Counting years from March puts the leap day last, and is faster than `Date.UTC`. */
function daysOf(year: number, month: number, day: number): number {
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= 31)) return NaN;
  const y = month > 2 ? year : year - 1;
  const leapDays = Math.floor(y / 4) - Math.floor(y / 100) + Math.floor(y / 400);
  return y * 365 + leapDays + Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 719_469;
}
