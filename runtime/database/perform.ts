import type { Dialect } from "../dialects/index.js";
import type { MaybePromise, Prepared } from "../driver.js";
import { KeelsonError } from "../errors.js";
// Not through the folder's index: in CommonJS each use of a re-export calls a getter, and this is the hot path.
import { analyzerIsLoaded, loadAnalyzer } from "../statements/loader.js";
import { type Runnable, type Step } from "../statements/runnable.js";
import { readerFor } from "./read-rows.js";
import { inOneBatch } from "./batch.js";
import { refuseTransactionControl, methodFor } from "./checks.js";
import { checkCount, joined, resultOf, type Want } from "./results.js";
import type { TransactionScope } from "./scope.js";
import type { Answer } from "./session.js";
import { pointAtCaller, withCallersStack } from "./stacks.js";
import { atomically } from "./transaction.js";
import { inTurn, thenRelease } from "./turns.js";

/** The part of a call that comes after its turn, so that a row's factory may itself use the database. */
type Finish = () => MaybePromise<unknown>;

/** Runs a statement. If nothing is in its way and the driver answers at once, so does this. */
export function perform(
  scope: TransactionScope,
  statement: Runnable,
  want: Want,
  step = stepsIfPlanned(statement, scope.session.dialect),
): MaybePromise<unknown> {
  if (scope.session.readers && !scope.parent && suitsReaders(step))
    return withCallersStack(readBeside(scope, statement, step, want));
  if (step === undefined || Array.isArray(step) || scope.queue.holders > 0)
    return withCallersStack(performInTurn(scope, statement, step, want));
  const prepared = prepare(scope, step);
  const answer = send(scope, statement, step, prepared, want);
  if (!(answer instanceof Promise)) return resultOf(statement, step, prepared, answer, want);
  const result = finishLater(scope, statement, step, prepared, answer, want);
  // To a server every call must wait, and noting its caller would add a tenth. The stack still has those that await.
  return scope.session.connection.branch ? result : withCallersStack(result);
}

/** Values are encoded as the call is made, if possible, so that changing an object afterwards changes nothing. */
export function stepsIfPlanned(statement: Runnable, dialect: Dialect): Step | Step[] | undefined {
  return analyzerIsLoaded() || !statement.needsAnalyzer() ? statement.steps(dialect) : undefined;
}

export async function planSteps(statement: Runnable, dialect: Dialect): Promise<Step | Step[]> {
  if (!analyzerIsLoaded() && statement.needsAnalyzer()) await loadAnalyzer();
  return statement.steps(dialect);
}

/** Prepares a statement that must only read. `owner` is the method that was called. */
export async function prepareQuery(
  scope: TransactionScope,
  steps: Step | Step[],
  owner: string,
): Promise<[Step, Prepared]> {
  if (!Array.isArray(steps) && (steps.query.plan.kind === "select" || steps.query.plan.kind === "other")) {
    const prepared = scope.statements.prepare(steps);
    await prepared.compile();
    if (!prepared.writes && prepared.columns().length > 0) return [steps, prepared];
  }
  throw new KeelsonError("invalid-argument", `${owner} takes a query that only reads, so this one was not run.`, {
    sql: [steps].flat()[0]?.sql,
  });
}

function suitsReaders(step: Step | Step[] | undefined): step is Step {
  if (step === undefined || Array.isArray(step)) return false;
  const { kind, fields } = step.query.plan;
  // These functions tell of the connection that runs them.
  return kind === "select" && !!fields && !/\b(last_insert_rowid|changes|total_changes)\s*\(/i.test(step.sql);
}

/** It takes no turn, so it waits for no write and no transaction. */
async function readBeside(scope: TransactionScope, statement: Runnable, step: Step, want: Want): Promise<unknown> {
  const prepared = scope.session.readers!.prepare(step);
  let answer: Answer;
  try {
    answer = await send(scope, statement, step, prepared, want);
  } catch (error) {
    // Only the writer has the temporary and the attached tables.
    if (!(error instanceof KeelsonError && error.message.startsWith("no such table"))) throw error;
    if (scope.state !== "open") throw scope.refusal();
    return await performInTurn(scope, statement, step, want);
  }
  return await resultOf(statement, step, prepared, answer, want);
}

async function finishLater(
  scope: TransactionScope,
  statement: Runnable,
  step: Step,
  prepared: Prepared,
  answer: Promise<Answer>,
  want: Want,
): Promise<unknown> {
  scope.queue.hold();
  try {
    const result = resultOf(statement, step, prepared, await thenRelease(scope, () => answer), want);
    return result instanceof Promise ? await result : result;
  } catch (error) {
    throw pointAtCaller(error);
  }
}

async function performInTurn(
  scope: TransactionScope,
  statement: Runnable,
  known: Step | Step[] | undefined,
  want: Want,
): Promise<unknown> {
  const finish = await inTurn(scope, async () => {
    const steps = known ?? (await planSteps(statement, scope.session.dialect));
    return await (Array.isArray(steps)
      ? several(scope, statement, steps, want)
      : single(scope, statement, steps, want));
  });
  return await finish();
}

async function single(scope: TransactionScope, statement: Runnable, step: Step, want: Want): Promise<Finish> {
  const prepared = prepare(scope, step);
  const answer = await send(scope, statement, step, prepared, want);
  return () => resultOf(statement, step, prepared, answer, want);
}

function prepare(scope: TransactionScope, step: Step): Prepared {
  if (scope.top) refuseTransactionControl(step);
  return scope.statements.prepare(step);
}

function send(
  scope: TransactionScope,
  statement: Runnable,
  step: Step,
  prepared: Prepared,
  want: Want,
): MaybePromise<Answer> {
  const { kind, fields } = step.query.plan;
  if (!fields || kind === "other") return sendUnchecked(scope, statement, step, prepared, want);
  return scope.session.send(scope, step, prepared, methodFor(scope, statement, step, prepared, want));
}

/** Only the database can say what such a statement gives, and whether it writes. */
function sendUnchecked(
  scope: TransactionScope,
  statement: Runnable,
  step: Step,
  prepared: Prepared,
  want: Want,
): MaybePromise<Answer> {
  const { session } = scope;
  const sent = after(prepared.compile(), () =>
    session.send(scope, step, prepared, methodFor(scope, statement, step, prepared, want)),
  );
  if (step.query.plan.kind !== "other") return sent;
  // It may declare writes that the database cannot see, and may have ended a transaction made by hand.
  return after(sent, (answer) => (session.watchers.changed(scope, step.query.plan.writes), answer));
}

function after<T, U>(value: MaybePromise<T>, next: (value: T) => MaybePromise<U>): MaybePromise<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

async function several(
  parent: TransactionScope,
  statement: Runnable,
  steps: readonly Step[],
  want: Want,
): Promise<Finish> {
  const { session } = parent;
  if (parent.connection.batch) {
    const finish = await inOneBatch(parent, [[statement, steps]], want);
    return async () => (await finish())[0];
  }
  const rows: unknown[] = [];
  let changes = 0;
  const runAll = async (scope: TransactionScope): Promise<void> => {
    for (const step of steps) {
      const prepared = scope.statements.prepare(step);
      const method = methodFor(scope, statement, step, prepared, want);
      const sent = session.send(scope, step, prepared, method === "few" ? "all" : method);
      const answer = sent instanceof Promise ? await sent : sent;
      changes += typeof answer === "number" ? answer : answer.length;
      if (typeof answer === "number") continue;
      const read = readerFor(statement, step, prepared);
      for (const raw of answer) rows.push(observed(read(raw)));
    }
    checkCount(rows.length, want, steps[0]?.sql);
  };
  await (steps.length === 0 ? runAll(parent) : atomically(parent, false, runAll));
  return async () => joined(rows.some((row) => row instanceof Promise) ? await Promise.all(rows) : rows, changes, want);
}

/** A factory's promise is awaited only after the commit, and not at all if that fails. */
function observed(row: unknown): unknown {
  if (row instanceof Promise) row.catch(() => undefined);
  return row;
}
