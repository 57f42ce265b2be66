import type { DateStorage } from "../../../../analyzer/index.js";
import type { ColumnFacts } from "../../../../runtime/dialects/sqlite/migrations/meaning.js";
import { clauseOf } from "../../../../runtime/dialects/sqlite/migrations/outline.js";
import type { SqliteSession } from "../../../../runtime/dialects/sqlite/migrations/session.js";
import { withoutBrackets } from "../../../../runtime/dialects/sqlite/tokens.js";
import { KeelsonError } from "../../../../runtime/errors.js";
import { quote } from "../../../../runtime/names.js";
import { CASINGS } from "../../../../runtime/tables/casing.js";

/** How a column is to be declared. */
export interface Choice {
  kind: "integer" | "int64" | "real" | "text" | "boolean" | "blob" | "dateTime" | "json" | "any";
  readonly storage?: DateStorage;
  /** Why it is not what its declared type suggests. */
  readonly note?: string | undefined;
}

const DAY = "[0-9][0-9][0-9][0-9]-[0-9][0-9]-[0-9][0-9]";
const SOUNDS_LIKE_A_TIME =
  /(^|_)(at|on|date|datetime|time|timestamp|ts|epoch|created|updated|modified|deleted|expires)(_ms)?$/;
const SOUNDS_LIKE_A_FLAG = /^(is|has|can|was|should)_/;

/** Asks about a column's values. Each question stops at the first row that answers it. `#` stands for the column. */
class Values {
  constructor(
    private readonly session: SqliteSession,
    private readonly table: string,
    private readonly column: string,
  ) {}

  async some(condition = "1"): Promise<boolean> {
    const test = `# NOT NULL AND (${condition})`.replaceAll("#", () => quote(this.column));
    try {
      return !!(await this.session.value(`SELECT 1 FROM ${quote(this.table)} WHERE ${test} LIMIT 1`));
    } catch (error) {
      // A generated column may call a function that only its application has.
      if (error instanceof KeelsonError && /^(no such|unknown) (function|collation)/.test(error.message)) return false;
      throw error;
    }
  }

  async every(condition: string): Promise<boolean> {
    return !(await this.some(`(${condition}) IS NOT 1`));
  }

  /** Whether there are values, and each meets the condition. */
  async all(condition: string): Promise<boolean> {
    return (await this.every(condition)) && this.some();
  }
}

const IS_TEXT = "typeof(#) = 'text'";
const IS_INTEGER = "typeof(#) = 'integer'";
const IS_FLAG = `${IS_INTEGER} AND # IN (0, 1)`;
const IS_NUMBER = "typeof(#) IN ('integer', 'real')";
const IS_JSON = `${IS_TEXT} AND substr(#, 1, 1) IN ('{', '[') AND json_valid(#)`;
const IS_SAFE = "typeof(#) <> 'integer' OR # BETWEEN -9007199254740991 AND 9007199254740991";
const IS_DATE_TEXT = `${IS_TEXT} AND # GLOB '${DAY}*' AND julianday(#) NOT NULL`;
/** A date as each storage writes it. Prisma, for one, ends it in +00:00. */
const SPELLINGS: Partial<Record<DateStorage, string>> = {
  text: "replace(strftime('%Y-%m-%d %H:%M:%f', #), '.000', '')",
  iso: "strftime('%Y-%m-%dT%H:%M:%fZ', #)",
};

/** Picks a kind from the declared type, and from the stored values, which must all be readable as that kind. */
export async function chooseKind(session: SqliteSession, table: string, column: ColumnFacts): Promise<Choice> {
  const { name } = column.outline;
  const values = new Values(session, table, name);
  const choice = await kindOf(values, column);
  const spelling = choice.storage && !choice.note && SPELLINGS[choice.storage];
  if (!spelling || (await values.every(`# = ${spelling}`))) return choice;
  const update = `UPDATE ${quote(table)} SET ${`# = ${spelling}`.replaceAll("#", () => quote(name))}`;
  const note = `Some of its dates are not spelt as Keelson writes them, so they equal no date that it binds. This respells them, to the millisecond: ${update}`;
  return { ...choice, note };
}

async function kindOf(values: Values, column: ColumnFacts): Promise<Choice> {
  const { name, type } = column.outline;
  const declared = type.replace(/\s*\(.*/s, "").toUpperCase();
  const words = CASINGS.snake_case(name);
  const whole = async (): Promise<Choice> => ({
    kind: (await values.every(IS_SAFE)) && declared !== "INT64" ? "integer" : "int64",
  });
  const unless = async (condition: string, choice: Choice): Promise<Choice> =>
    (await values.every(condition))
      ? choice
      : { kind: "any", note: `Some of its values are not what ${type} suggests.` };

  if (column.identity) return whole();
  if (
    /^(DATETIME|TIMESTAMP)/.test(declared) ||
    (declared === "DATE" && !(await values.every(`${IS_TEXT} AND length(#) <= 10`)))
  )
    return (
      (await declaredDate(values, column)) ?? {
        kind: (await values.every(IS_TEXT)) ? "text" : "any",
        note: "Some of its values are not dates.",
      }
    );
  if (/^BOOL(EAN)?$/.test(declared)) {
    if (await values.every(IS_FLAG)) return { kind: "boolean" };
    return { kind: (await values.every(IS_TEXT)) ? "text" : "any", note: "Some of its values are not 0 or 1." };
  }
  switch (column.type) {
    case "INTEGER": {
      if (SOUNDS_LIKE_A_FLAG.test(words) && (await values.all(IS_FLAG))) return { kind: "boolean" };
      if (defaultsToTruth(column) && (await values.every(IS_FLAG))) return { kind: "boolean" };
      const storage = SOUNDS_LIKE_A_TIME.test(words) ? await countedStorage(values, column) : undefined;
      if (storage) return { kind: "dateTime", storage };
      if (await values.every(IS_INTEGER)) return whole();
      return unless(`${IS_NUMBER} AND (${IS_SAFE})`, { kind: "real", note: "Some of its values are not whole." });
    }
    case "TEXT":
      if (await values.all(`${IS_DATE_TEXT} AND # GLOB '${DAY} ??:??:??*'`))
        return { kind: "dateTime", storage: "text" };
      if (await values.all(`${IS_DATE_TEXT} AND # GLOB '${DAY}T??:??:??*Z'`))
        return { kind: "dateTime", storage: "iso" };
      if (column.default === "current_timestamp" && !(await values.some()))
        return { kind: "dateTime", storage: "text" };
      return (await values.all(IS_JSON)) ? { kind: "json" } : unless(IS_TEXT, { kind: "text" });
    case "REAL":
      return unless(IS_NUMBER, { kind: "real" });
    case "BLOB":
      return /BLOB/.test(declared) ? unless("typeof(#) = 'blob'", { kind: "blob" }) : { kind: "any" };
    case "NUMERIC":
      if (/^JSONB?$/.test(declared) && (await values.all(IS_JSON))) return { kind: "json" };
      if (/^(DATE|TIME|UUID|JSON)$/.test(declared)) return unless(IS_TEXT, { kind: "text" });
      if (!/^(NUMERIC|DECIMAL)$/.test(declared)) return { kind: "any" };
      return (await values.every(IS_SAFE))
        ? unless(IS_NUMBER, { kind: "real" })
        : unless(IS_INTEGER, { kind: "int64" });
  }
}

/** drizzle declares a boolean as an integer, and only its default says more. */
function defaultsToTruth({ outline }: ColumnFacts): boolean {
  const [only, other] = withoutBrackets(clauseOf(outline, "default")?.expression ?? []);
  return !other && (only?.key === "true" || only?.key === "false");
}

/** Seconds and milliseconds since 1970 lie far apart for any date from 1973 to 2286. */
async function countedStorage(values: Values, column: ColumnFacts): Promise<DateStorage | undefined> {
  if (!(await values.some())) return storageOfDefault(column);
  if (await values.every(`${IS_INTEGER} AND # BETWEEN 1e8 AND 1e10`)) return "unix";
  return (await values.every(`${IS_INTEGER} AND # BETWEEN 1e11 AND 1e13`)) ? "unixMs" : undefined;
}

function storageOfDefault({ default: fallback = "" }: ColumnFacts): DateStorage | undefined {
  if (/unixepoch|%s|2440587/.test(fallback)) return /1000|86400000/.test(fallback) ? "unixMs" : "unix";
  return undefined;
}

/** For a column whose type says that it holds dates. */
async function declaredDate(values: Values, column: ColumnFacts): Promise<Choice | undefined> {
  const date = (storage: DateStorage, note?: string): Choice => ({ kind: "dateTime", storage, note });
  if (!(await values.some()))
    return date(storageOfDefault(column) ?? (/%dT/.test(column.default ?? "") ? "iso" : "text"));
  if (!(await values.every(`${IS_NUMBER} AND abs(# + 0.0) < 8.64e15 OR ${IS_DATE_TEXT}`))) return undefined;
  const [hasText, hasNumbers] = [await values.some(IS_TEXT), await values.some(IS_NUMBER)];
  const hasIso = await values.some(`${IS_TEXT} AND substr(#, 11, 1) = 'T'`);
  const mixed = (hasText && hasNumbers) || (hasIso && (await values.some("substr(#, 11, 1) = ' '")));
  const note = mixed
    ? "Its dates are stored in several forms. All can be read, but they do not sort together."
    : undefined;
  if (!hasNumbers) return date(hasIso && !mixed ? "iso" : "text", note);
  if (await values.every(`${IS_TEXT} OR (typeof(#) = 'real' AND # BETWEEN 1e6 AND 5373484)`))
    return date("text", "It holds Julian day numbers. They can be read, but new dates are written as text.");
  if (!(await values.some(`${IS_NUMBER} AND abs(# + 0.0) >= 1e11`))) return date("unix", note);
  const hasSeconds = await values.some(`${IS_NUMBER} AND # BETWEEN 1e9 AND 4e9`);
  return date(
    "unixMs",
    hasSeconds ? "Some of its values look like seconds, and would be read as dates in 1970." : note,
  );
}
