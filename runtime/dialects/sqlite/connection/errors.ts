import { redact } from "../../../database/redact.js";
import type { PlanFacts } from "../../../driver.js";
import { type Constraint, type ErrorCode, KeelsonError } from "../../../errors.js";
import { type NativeDatabase, select } from "./native.js";
import { violatedKey } from "./violated-key.js";

/** A statement that has failed. */
export interface Attempt {
  /** One that cannot be asked at once has only two members, and a violated constraint is then told by its message. */
  readonly database: NativeDatabase | Pick<NativeDatabase, "name" | "open">;
  readonly sql: string | undefined;
  readonly plan: PlanFacts | undefined;
  readonly values?: readonly unknown[] | undefined;
  /** Runs it once more. */
  readonly repeat?: () => unknown;
}

export type Place = Pick<Constraint, "table" | "columns">;

const NOWHERE: Place = { table: undefined, columns: [] };

const KINDS: Record<string, Constraint["kind"]> = {
  PRIMARYKEY: "primary-key",
  ROWID: "primary-key",
  UNIQUE: "unique",
  NOTNULL: "not-null",
  FOREIGNKEY: "foreign-key",
  CHECK: "check",
  DATATYPE: "type",
  TRIGGER: "trigger",
};

/** SQLite gives these the code of any other mistake in a statement. */
const LIMITS =
  /^(Recursion limit|parser stack overflow|Expression tree is too large|too many (SQL variables|columns|terms|FROM clause terms|arguments on|levels of)|at most \d+ tables in a join|The bound string, buffer, or bigint is too big)/;

export function translate(cause: unknown, attempt: Attempt): KeelsonError {
  const { database, sql } = attempt;
  // A function of the schema's has refused a value.
  if (cause instanceof KeelsonError) return new KeelsonError(cause.code, cause.message, { sql, cause });
  const native = String((cause as { code?: unknown } | null)?.code);
  // Those of constraints hold only names and the schema's own text.
  if (!native.startsWith("SQLITE_CONSTRAINT")) redact(cause, sql ?? "", attempt.values ?? []);
  const message = cause instanceof Error ? cause.message : String(cause);
  const fail = (code: ErrorCode, text: string, constraint?: Constraint): KeelsonError =>
    new KeelsonError(code, text, { sql, cause, constraint });
  if (!database.open) return fail("closed", `The database "${database.name}" is closed.`);
  if (native === "SQLITE_NOTADB") return fail("not-a-database", `"${database.name}" is not a SQLite database.`);
  if (/^SQLITE_(BUSY|LOCKED)/.test(native))
    return fail("busy", `The database "${database.name}" is locked by another connection.`);
  if (native === "SQLITE_FULL") return fail("full", `The database "${database.name}" or its disk is full.`);
  if (native.startsWith("SQLITE_READONLY")) return fail("read-only", `The database "${database.name}" is read-only.`);
  if (native === "SQLITE_TOOBIG" || LIMITS.test(message))
    return fail("too-large", `This is past a limit of SQLite's: ${message}`);
  if (!native.startsWith("SQLITE_CONSTRAINT")) return fail("database", message);

  // ON DELETE RESTRICT is a trigger inside SQLite, and reports itself as one.
  const kind = message === "FOREIGN KEY constraint failed" ? "foreign-key" : (KINDS[native.slice(18)] ?? "other");
  let place = NOWHERE;
  try {
    place = locate(kind, message, attempt);
  } catch {
    // The violation matters more than the failure to say where it is.
  }
  const named =
    kind === "foreign-key" && place.table
      ? `${message}: ${place.columns.map((column) => `${place.table}.${column}`).join(", ")}`
      : message;
  return fail("constraint", named, { kind, ...place });
}

function locate(kind: Constraint["kind"], message: string, attempt: Attempt): Place {
  const { database, plan } = attempt;
  if (kind === "foreign-key") return violatedKey(attempt) ?? NOWHERE;
  if (kind === "trigger" || kind === "other") return { table: plan?.writes[0], columns: [] };
  const detail = message.replace(/^.*? (constraint failed:|column) /s, "");
  const ask = (sql: string, ...values: unknown[]): unknown[][] =>
    "prepare" in database ? select(database, sql, ...values) : [];
  const objects = ask("SELECT name, tbl_name, sql FROM sqlite_master WHERE sql IS NOT NULL") as [
    string,
    string,
    string,
  ][];
  const columnsOf = (table: string): string[] =>
    ask("SELECT name FROM pragma_table_xinfo(?)", table).flat() as string[];
  const mentioned = (table: string | undefined, text: string): Place => {
    const words = new Set(
      text
        .toLowerCase()
        .replace(/'[^']*'/g, "")
        .match(/[\p{L}\d_$]+/gu),
    );
    return {
      table,
      columns: table === undefined ? [] : columnsOf(table).filter((column) => words.has(column.toLowerCase())),
    };
  };
  if (kind === "check") {
    // The message has the constraint's name if it has one, and otherwise its text.
    const candidates = objects.filter(([name, table, sql]) => name === table && sql.includes(detail));
    const [, table, sql = ""] = candidates.find(([name]) => plan?.writes.includes(name)) ?? candidates[0] ?? [];
    const body = /^["`\]]?\s+CHECK\s*(\(.*)/is.exec(sql.slice(sql.indexOf(detail) + detail.length))?.[1];
    return mentioned(table, body ? bracketed(body) : detail);
  }
  const index = objects.find(([name]) => detail === `index '${name}'`);
  if (index) return mentioned(index[1], bracketed(index[2].slice(index[2].indexOf("("))));
  if (detail.startsWith("index '")) return { table: plan?.writes[0], columns: [] };
  // Names may hold dots, so the table is looked up and not split off.
  const table =
    objects
      .map(([name]) => name)
      .filter((name) => detail.startsWith(`${name}.`))
      .sort()
      .at(-1) ?? detail.split(".")[0]!;
  return { table, columns: detail.slice(table.length + 1).split(`, ${table}.`) };
}

/** The start of the text, up to the parenthesis that closes its first. */
function bracketed(text: string): string {
  let open = 0;
  for (const match of text.matchAll(/'[^']*'|[()]/g)) {
    if (match[0] === "(") open++;
    else if (match[0] === ")" && --open === 0) return text.slice(0, match.index);
  }
  return text;
}
