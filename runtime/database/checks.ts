import type { Prepared } from "../driver.js";
import { KeelsonError } from "../errors.js";
import { type Runnable, type Step } from "../statements/runnable.js";
import { purposeOf } from "./sql-text.js";
import { readerFor } from "./read-rows.js";
import type { Want } from "./results.js";
import type { TransactionScope } from "./scope.js";
import type { Method } from "./session.js";

// What is settled before a statement is sent.

/** For a statement that runs inside a transaction or a batch. */
export function refuseTransactionControl({ query, sql }: Step): void {
  if (query.plan.kind !== "other" || purposeOf(sql) !== "transaction") return;
  const message = "This statement would break the transaction around it. Return, throw, or nest a transaction().";
  throw new KeelsonError("transaction", message, { sql });
}

/** Also refuses, before anything is written, a call that could not succeed. */
export function methodFor(
  scope: TransactionScope,
  statement: Runnable,
  step: Step,
  prepared: Prepared,
  want: Want,
): Method {
  const { kind, fields } = step.query.plan;
  if (scope.readOnly && (prepared.writes || (kind !== "other" && kind !== "select"))) {
    const place = scope.session.root.readOnly ? `The database ${scope.session.connection.location}` : "The transaction";
    throw new KeelsonError("read-only", `${place} is read-only, so this write was not run.`, { sql: step.sql });
  }
  if (want === "run") return "run";
  const givesRows = (fields ?? prepared.columns()).length > 0;
  if (givesRows && kind !== "select" && prepared.namesAreKnown !== false) readerFor(statement, step, prepared);
  if (want === "all" || want === "both") return givesRows ? "all" : "run";
  if (givesRows) return "few";
  const message = "This statement gives no rows, so it was not run. Add RETURNING, or use run().";
  throw new KeelsonError("invalid-argument", message, { sql: step.sql });
}
