import type { Cursor, Prepared } from "../driver.js";
import { type Runnable, type Step } from "../statements/runnable.js";
import { readerFor } from "./read-rows.js";
import { runnableOf } from "./work-arguments.js";
import { planSteps, prepareQuery, stepsIfPlanned } from "./perform.js";
import type { TransactionScope } from "./scope.js";
import { pointAtCaller } from "./stacks.js";
import { inTurn } from "./turns.js";

/** It takes a turn only to open its cursor, so the loop's body and other callers may use the database. */
export async function* iterate(
  handle: TransactionScope,
  given: unknown,
  origin: Error,
): AsyncGenerator<unknown, void, undefined> {
  const { scope, statement, step, prepared, cursor, opening } = await start(handle, given).catch((error: unknown) => {
    throw pointAtCaller(error, origin);
  });
  let milliseconds = opening;
  let rows = 0;
  let failure: unknown;
  try {
    const read = readerFor(statement, step, prepared);
    for (;;) {
      checkOpen(scope);
      const began = performance.now();
      const page = await cursor.read();
      milliseconds += performance.now() - began;
      if (page.length === 0) return;
      for (const row of page) {
        checkOpen(scope);
        rows++;
        yield read(row);
      }
    }
  } catch (error) {
    failure = error;
    throw pointAtCaller(error, origin);
  } finally {
    await cursor.close();
    scope.session.log(step.sql, step.values, milliseconds, rows, failure);
  }
}

interface Started {
  readonly scope: TransactionScope;
  readonly statement: Runnable;
  readonly step: Step;
  readonly prepared: Prepared;
  readonly cursor: Cursor;
  /** How many milliseconds the cursor took to open. */
  readonly opening: number;
}

async function start(handle: TransactionScope, given: unknown): Promise<Started> {
  const { dialect } = handle.session;
  const statement = runnableOf(given, dialect);
  // Found when the loop starts, which may be inside a transaction that began after the call.
  const scope = handle.session.scopeFor(handle);
  const known = stepsIfPlanned(statement, dialect);
  return await inTurn(scope, async () => {
    const [step, prepared] = await prepareQuery(scope, known ?? (await planSteps(statement, dialect)), "iterate()");
    scope.checkAlive();
    const began = performance.now();
    const cursor = await prepared.cursor(step.values);
    return { scope, statement, step, prepared, cursor, opening: performance.now() - began };
  });
}

function checkOpen(scope: TransactionScope): void {
  if (scope.state !== "open") throw scope.refusal();
  // The rows may be ones that have been rolled back.
  if (scope.top?.lost) scope.checkAlive();
}
