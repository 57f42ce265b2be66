import type { Isolation, MaybePromise } from "../driver.js";
import { TransactionScope } from "./scope.js";

// A savepoint's name finds the latest of that name, so one serves every depth.
const SAVEPOINT = "SAVEPOINT keelson";

/** Does `work` all or nothing, in a scope of its own. The caller has the parent's turn. */
export function atomically<T>(
  parent: TransactionScope,
  readOnly: boolean,
  work: (scope: TransactionScope) => Promise<T>,
  isolation?: Isolation,
): Promise<T> {
  if (parent.branches) return inBranch(parent, readOnly, work, isolation);
  return within(new TransactionScope(parent.session, parent, readOnly || parent.readOnly, true), work, isolation);
}

async function inBranch<T>(
  parent: TransactionScope,
  readOnly: boolean,
  work: (scope: TransactionScope) => Promise<T>,
  isolation?: Isolation,
): Promise<T> {
  const branch = await parent.connection.branch!();
  const scope = new TransactionScope(parent.session, parent, readOnly || parent.readOnly, true, branch);
  parent.branches!.add(scope);
  try {
    return await within(scope, work, isolation);
  } finally {
    parent.branches!.delete(scope);
    await branch.close();
  }
}

async function within<T>(
  scope: TransactionScope,
  work: (scope: TransactionScope) => Promise<T>,
  isolation: Isolation | undefined,
): Promise<T> {
  const { session, connection } = scope;
  const parent = scope.parent!;
  parent.checkAlive();
  const outermost = !connection.inTransaction;
  const starting = session.control(
    parent.branches ? scope : parent,
    outermost ? connection.beginning(scope.readOnly, isolation) : SAVEPOINT,
  );
  if (starting instanceof Promise) await starting;
  if (!parent.branches) parent.child = scope;
  try {
    parent.checkAlive();
    const result = await work(scope);
    scope.checkAlive();
    await session.control(scope, outermost ? "COMMIT" : `RELEASE ${SAVEPOINT}`);
    scope.state = "ended";
    session.watchers.changed(parent, scope.written.take());
    return result;
  } catch (error) {
    const cause = scope.firstCause(error);
    scope.abort(cause);
    await undo(scope, outermost);
    throw cause;
  } finally {
    parent.child = undefined;
  }
}

/** Never throws, because the caller is owed the error that led here. */
async function undo(scope: TransactionScope, outermost: boolean): Promise<void> {
  const { session } = scope;
  if (!scope.connection.inTransaction) return;
  try {
    await session.control(scope, outermost ? "ROLLBACK" : `ROLLBACK TO ${SAVEPOINT}`);
    if (!outermost) await session.control(scope, `RELEASE ${SAVEPOINT}`);
  } catch (error) {
    // Writes that could not be undone must not be committed by the transactions around them.
    if (outermost) session.report(error);
    else scope.top!.lost ??= error as Error;
  }
}

/**
 * Runs a user's callback in a scope. When this settles, nothing is running in the scope and nothing more will: calls
 * made in time have finished if the callback succeeded, and have been refused if it failed.
 */
export async function supervise<T>(
  scope: TransactionScope,
  callback: () => MaybePromise<T> | PromiseLike<T>,
): Promise<T> {
  const { context } = scope.session;
  const start = async (): Promise<T> => await callback();
  scope.outer = context?.current() as TransactionScope | undefined;
  let leave: (() => void) | undefined;
  try {
    const result = await new Promise<T>((resolve, reject) => {
      scope.interrupt = reject;
      const entered = context?.enter(scope, start);
      leave = entered?.leave;
      (entered?.result ?? start()).then(resolve, reject);
    });
    scope.interrupt = undefined;
    if (scope.state === "open") scope.state = "ending";
    const waiting = scope.turn();
    if (waiting) await waiting;
    scope.queue.release();
    return result;
  } catch (error) {
    scope.interrupt = undefined;
    scope.abort(error);
    await scope.queue.takeNext();
    scope.queue.release();
    throw error;
  } finally {
    leave?.();
  }
}
