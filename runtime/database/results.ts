import type { MaybePromise, Prepared } from "../driver.js";
import { KeelsonError } from "../errors.js";
import type { RawRow } from "../statements/rows.js";
import { type Runnable, type Step } from "../statements/runnable.js";
import { readerFor, readRows } from "./read-rows.js";
import type { Answer } from "./session.js";

/** What a caller wants of a statement. A batch wants both its rows and its count. */
export type Want = "all" | "one" | "maybeOne" | "run" | "both";

/** Makes what the caller wants of the driver's answer, whose array it reuses. */
export function resultOf(
  statement: Runnable,
  step: Step,
  prepared: Prepared,
  answer: Answer,
  want: Want,
): MaybePromise<unknown> {
  if (want === "one" || want === "maybeOne") {
    const rows = answer as RawRow[];
    if (rows.length === 1) return readerFor(statement, step, prepared)(rows[0]!);
    return checkCount(rows.length, want, step.sql);
  }
  if (typeof answer === "number") return joined([], answer, want);
  const rows = readRows(statement, step, prepared, answer);
  if (want === "all") return rows;
  const changes = prepared.writes ? answer.length : 0;
  return rows instanceof Promise ? rows.then((made) => joined(made, changes, want)) : joined(rows, changes, want);
}

export function checkCount(count: number, want: Want, sql: string | undefined): undefined {
  if (count > 1 && (want === "one" || want === "maybeOne"))
    throw new KeelsonError("too-many-rows", "One row was expected, but there are more.", { sql });
  if (count === 0 && want === "one")
    throw new KeelsonError("no-rows", "One row was expected, but there is none.", { sql });
  return undefined;
}

/** What the caller wants of finished rows and a count. */
export function joined(rows: unknown[], changes: number, want: Want): unknown {
  if (want === "run") return { changes };
  if (want === "both") return Object.defineProperty(rows, "changes", { value: changes });
  return want === "all" ? rows : rows[0];
}
