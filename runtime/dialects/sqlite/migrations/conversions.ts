import { type Conversion, isDate, type Kind, sizeOf } from "../../../migrations/kinds.js";

const isWhole = (kind: Kind): boolean => kind === "integer" || kind === "int64";

const UUID = [8, 4, 4, 4, 12].map((digits) => "[0-9a-f]".repeat(digits)).join("-");

/** Gives nothing where every stored value is already right. */
export function conversionOf(column: string, from: Kind, to: Kind): Conversion | undefined {
  if (from === to) return undefined;
  if (sizeOf(from) ?? sizeOf(to)) return forDecimals(column, from, to);
  if (from === "uuid") return conversionOf(column, "text", to);
  if (from === "interval") return conversionOf(column, "integer", to);
  if (to === "interval") return conversionOf(column, from, "integer");
  // Reading a JSONB blob as anything else goes through its text.
  const x = from === "jsonb" ? `json(${column})` : column;
  const counts = from === "dateTime:unix" || from === "dateTime:unixMs";
  switch (to) {
    case "any":
      return undefined;
    case "integer":
    case "int64": {
      if (from === "boolean" || counts || (isWhole(from) && to === "int64")) return undefined;
      const safe = to === "integer" ? ` AND CAST(${x} AS INTEGER) BETWEEN -9007199254740991 AND 9007199254740991` : "";
      // The cast has numeric affinity, so text that is a number compares equal to it, and other text does not.
      return { value: `CAST(${x} AS INTEGER)`, fits: `CAST(${x} AS INTEGER) = ${x}${safe}` };
    }
    case "real":
    case "number": {
      const cast = `CAST(${x} AS ${to === "real" ? "REAL" : "NUMERIC"})`;
      return { value: cast, fits: `${cast} = ${x}` };
    }
    case "boolean":
      return {
        value: `CAST(${x} AS INTEGER)`,
        fits: `CAST(${x} AS INTEGER) = ${x} AND CAST(${x} AS INTEGER) IN (0, 1)`,
      };
    case "text":
      if (from === "json" || (isDate(from) && !counts)) return undefined;
      return {
        value: asText(x),
        // Bytes that are not text show themselves by a zero, or by what GLOB reads as the replacement character.
        fits: `typeof(${x}) <> 'blob' OR (instr(${x}, x'00') = 0 AND CAST(${x} AS TEXT) NOT GLOB char(42, 65533, 42))`,
      };
    case "uuid":
      return { value: `lower(${x})`, fits: `lower(${x}) GLOB '${UUID}'` };
    case "blob":
      return { value: `CAST(${from === "jsonb" ? column : from === "real" ? asText(x) : x} AS BLOB)` };
    case "json":
      return { value: asText(x), fits: `json_valid(CAST(${x} AS TEXT))` };
    case "jsonb":
      return { value: `jsonb(${asText(x)})`, fits: `json_valid(CAST(${x} AS TEXT))` };
    default:
      return toDate(x, from, to);
  }
}

const power = (digits: number): string => `1${"0".repeat(digits)}`;

/** A decimal is stored as a count of its smallest unit. What is kept is the number that it stands for. */
function forDecimals(x: string, from: Kind, to: Kind): Conversion {
  const whole = (kind: Kind): ReturnType<typeof sizeOf> =>
    sizeOf(kind) ??
    (isWhole(kind) || kind === "boolean" || kind === "interval" ? { precision: 0, scale: 0 } : undefined);
  const [was, is] = [whole(from), whole(to)];
  if (!is) {
    const unit = power(was!.scale);
    const text =
      was!.scale === 0
        ? `CAST(${x} AS TEXT)`
        : `printf('%s%d.%0${was!.scale}d', iif(${x} < 0, '-', ''), abs(${x}) / ${unit}, abs(${x}) % ${unit})`;
    const digits = `CASE WHEN ${x} NOT NULL THEN ${text} END`;
    // A real holds fifteen digits.
    if (to === "real" || to === "number") return { value: `${x} / ${unit}.0`, fits: `abs(${x}) < ${power(15)}` };
    return conversionOf(digits, "text", to) ?? { value: digits };
  }
  if (!was) {
    const value = `CAST(round(${x} * ${power(is.scale)}) AS INTEGER)`;
    const exact = `CAST(${x} AS REAL) = ${x} AND ${value} / ${power(is.scale)}.0 = CAST(${x} AS REAL)`;
    const short = `(typeof(${x}) <> 'text' OR length(trim(replace(${x}, '.', ''), '-0')) <= 15)`;
    return {
      value,
      fits: `${exact} AND ${short} AND abs(round(${x} * ${power(is.scale)})) < ${power(Math.min(15, is.precision))}`,
    };
  }
  const factor = power(Math.abs(is.scale - was.scale));
  const value = `(${x} ${is.scale < was.scale ? "/" : "*"} ${factor})`;
  const limit = `${is.precision > 0 ? 10n ** BigInt(is.precision) - 1n : to === "int64" ? 2n ** 63n - 1n : Number.MAX_SAFE_INTEGER}`;
  const range = to === "boolean" ? "0 AND 1" : `-${limit} AND ${limit}`;
  return { value, fits: `${is.scale < was.scale ? `${x} % ${factor} = 0 AND ` : ""}${value} BETWEEN ${range}` };
}

function toDate(x: string, from: Kind, to: Kind): Conversion | undefined {
  const unit = isDate(from) ? from : to;
  if (isWhole(from) && /unix/.test(to)) return undefined;
  // As when a date is read: any of SQLite's text forms, or a number in the column's own unit.
  // SQLite would also take "now" or "12:30" for a date.
  const dated = `CASE WHEN typeof(${x}) IN ('integer', 'real') OR ${x} GLOB '*[0-9]-[0-9][0-9]-[0-9][0-9]*' THEN ${x} END`;
  const parsed = `round((julianday(${dated}, 'auto') - 2440587.5) * 86400000)`;
  const counted = unit === "dateTime:unix" ? `round(${x} * 1000)` : unit === "dateTime:unixMs" ? `round(${x})` : "";
  const ms = `CAST(${counted ? `CASE WHEN typeof(${x}) IN ('integer', 'real') THEN ${counted} ELSE ${parsed} END` : parsed} AS INTEGER)`;
  const formatted = (format: string): string => `strftime('${format}', ${ms} / 1000.0, 'unixepoch')`;
  if (to === "dateTime:unixMs") return { value: ms, fits: `${ms} NOT NULL` };
  // Division rounds towards zero, and a date before 1970 must round down.
  if (to === "dateTime:unix")
    return { value: `(${ms} + 9000000000000000) / 1000 - 9000000000000`, fits: `${ms} NOT NULL` };
  const value =
    to === "dateTime:iso" ? formatted("%Y-%m-%dT%H:%M:%fZ") : `replace(${formatted("%Y-%m-%d %H:%M:%f")}, '.000', '')`;
  return { value, fits: `${ms} BETWEEN -62167219200000 AND 253402300799999` };
}

/** A cast may round a real, and quote() does not. */
function asText(x: string): string {
  return `CASE typeof(${x}) WHEN 'real' THEN quote(${x}) ELSE CAST(${x} AS TEXT) END`;
}
