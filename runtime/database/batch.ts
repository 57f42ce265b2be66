import type { Prepared } from "../driver.js";
import { KeelsonError } from "../errors.js";
import { type Runnable, type Step } from "../statements/runnable.js";
import { readerFor } from "./read-rows.js";
import { refuseTransactionControl, methodFor } from "./checks.js";
import { checkCount, joined, type Want } from "./results.js";
import type { TransactionScope } from "./scope.js";

/**
 * Runs statements all or nothing on a connection that has no transactions. The caller has the scope's turn, and once it has
 * given that up, calls what this gives for each statement's result.
 */
export async function inOneBatch(
  scope: TransactionScope,
  statements: readonly (readonly [Runnable, Step | readonly Step[]])[],
  want: Want,
): Promise<() => Promise<unknown[]>> {
  const { session, connection } = scope;
  const calls: { readonly owner: number; readonly step: Step; readonly prepared: Prepared }[] = [];
  for (const [owner, [statement, steps]] of statements.entries()) {
    for (const step of [steps].flat()) {
      refuseTransactionControl(step);
      const prepared = scope.statements.prepare(step);
      await prepared.compile();
      // Its rows could be counted only after they were kept.
      if (methodFor(scope, statement, step, prepared, want) === "few")
        throw new KeelsonError("unsupported", "With this driver, a write of many rows takes all() or run().", {
          sql: step.sql,
        });
      calls.push({ owner, step, prepared });
    }
  }
  const start = performance.now();
  const log = ({ sql, values }: Step, count: number, error?: unknown): void =>
    session.log(sql, values, (performance.now() - start) / calls.length, count, error);
  const sent =
    calls.length === 0
      ? Promise.resolve([])
      : connection.batch!(calls.map(({ step, prepared }) => [prepared, step.values]));
  const answers = await sent.catch((error: unknown) => {
    for (const { step } of calls) log(step, 0, error);
    throw error;
  });
  return async () => {
    const results = statements.map(() => ({ rows: [] as unknown[], changes: 0 }));
    for (const [at, { owner, step, prepared }] of calls.entries()) {
      const [answer, result] = [answers[at]!, results[owner]!];
      const count = typeof answer === "number" ? answer : answer.length;
      log(step, count);
      if (prepared.writes) result.changes += count;
      if (typeof answer === "number" || count === 0 || want === "run") continue;
      const read = readerFor(statements[owner]![0], step, prepared);
      for (const raw of answer) result.rows.push(await read(raw));
    }
    for (const { rows } of results) checkCount(rows.length, want, undefined);
    return results.map(({ rows, changes }) => joined(rows, changes, want));
  };
}
