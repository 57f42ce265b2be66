import type { PlanFacts } from "../../../driver.js";
import { type Constraint, type ErrorCode, KeelsonError } from "../../../errors.js";

/** What the server says of a failure. */
export interface ServerError extends Error {
  readonly code?: string;
  readonly routine?: string;
  readonly severity?: string;
  readonly table?: string;
  readonly column?: string;
  readonly constraint?: string;
  readonly where?: string;
  readonly detail?: string;
}

const CONSTRAINTS: Record<string, Constraint["kind"]> = {
  "23502": "not-null",
  "23503": "foreign-key",
  "23001": "foreign-key",
  "23505": "unique",
  "23514": "check",
  P0001: "trigger",
};

const CODES: Record<string, ErrorCode> = {
  "25006": "read-only",
  "25P02": "transaction",
  "40001": "conflict",
  "40P01": "conflict",
  "53100": "full",
  "54000": "too-large",
  "54001": "too-large",
  "54011": "too-large",
  "54023": "too-large",
  "55P03": "busy",
  "57014": "timeout",
};

/** Only an error that the server has sent and survived leaves the connection usable. */
export function isLoss(error: unknown): boolean {
  const { severity, code = "" } = error as ServerError;
  // 08P01 is also the answer to a wrong number of values.
  return !severity || /^(08(?!P01)|57P|25P0[34])/.test(code);
}

/** The foreign keys that a statement may violate. */
export type ForeignKeys = PlanFacts["foreignKeys"];

/** The server names a key for its columns, but cuts the name at 63 bytes, and keeps it through a rename. */
function foreignKeyOf(
  { table, constraint: name = "" }: Pick<ServerError, "table" | "constraint">,
  declared: readonly (readonly string[])[],
  listed: readonly string[],
): readonly string[] | undefined {
  const isNamed = (columns: readonly string[]): boolean => name === `${table}_${columns.join("_")}_fkey`;
  const only = (test: (columns: readonly string[]) => boolean): readonly string[] | undefined => {
    const fitting = new Map(declared.filter(test).map((columns) => [columns.join(), columns]));
    return fitting.size === 1 ? [...fitting.values()][0] : undefined;
  };
  const isCut = (columns: readonly string[]): boolean =>
    [...name.replace(/_fkey\d*$/, "").matchAll(/_(?=(.+))/g)].some(([, rest]) => columns.join("_").startsWith(rest!));
  return (
    only(isNamed) ??
    (isNamed(listed) ? listed : undefined) ??
    only((columns) => new TextEncoder().encode(name).length > 60 && isCut(columns)) ??
    only((columns) => columns.join() === listed.join()) ??
    only((columns) => columns.length === listed.length)
  );
}

function constraintOf(
  { code = "", table, column, constraint, detail }: ServerError,
  keys: ForeignKeys = [],
): Constraint | undefined {
  const kind = CONSTRAINTS[code] ?? (code.startsWith("23") ? "other" : undefined);
  if (!kind) return undefined;
  // In any language, the detail has the key as (columns)=(values). After a delete those are the parent's columns.
  const listed = kind === "unique" || kind === "foreign-key" ? /\((.*?)\)=\(/s.exec(detail ?? "")?.[1] : undefined;
  const names = listed
    ?.match(/"(?:[^"]|"")*"|[^, ]+/g)
    ?.map((name) => name.replace(/^"(.*)"$/s, "$1").replaceAll('""', '"'));
  const own = keys.flatMap((key) => (key.table === table ? [key.columns] : []));
  const found = kind === "foreign-key" ? foreignKeyOf({ table, constraint }, own, names ?? []) : names;
  return {
    kind: kind === "unique" && constraint?.endsWith("_pkey") ? "primary-key" : kind,
    table,
    columns: column ? [column] : (found ?? []),
  };
}

export function translate(error: unknown, location: string, sql: string | undefined, keys?: ForeignKeys): KeelsonError {
  if (error instanceof KeelsonError) return error;
  const cause = error as ServerError;
  if (isLoss(error)) {
    const message = `The connection to ${location} was lost: ${cause.message}. Outside a transaction, or at its commit, a write may or may not have been kept.`;
    return new KeelsonError("connection-lost", message, { sql, cause });
  }
  const constraint = constraintOf(cause, keys);
  const advice =
    cause.code === "25P02" ? " To go on after a failure, put what may fail in a nested transaction()." : "";
  const code = constraint ? "constraint" : (CODES[cause.code!] ?? "database");
  return new KeelsonError(code, `${cause.message.replace(/^./, (first) => first.toUpperCase())}.${advice}`, {
    sql,
    constraint,
    cause,
  });
}
