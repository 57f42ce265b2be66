import type { MaybePromise } from "../driver.js";
import { KeelsonError } from "../errors.js";
import type { TransactionScope } from "./scope.js";

/** Does `work` when the scope's earlier calls are over, and keeps later ones waiting until it is. */
export async function inTurn<T>(scope: TransactionScope, work: () => MaybePromise<T>): Promise<T> {
  const waiting = scope.turn();
  if (waiting) await waiting;
  return await thenRelease(scope, work);
}

/** Does `work` in a turn that has been taken, and gives the turn up. */
export async function thenRelease<T>(scope: TransactionScope, work: () => MaybePromise<T>): Promise<T> {
  let moved = true;
  try {
    return await work();
  } catch (error) {
    moved = !isBusy(error);
    throw error;
  } finally {
    scope.queue.release(moved);
  }
}

function isBusy(error: unknown): boolean {
  return error instanceof KeelsonError && error.code === "busy";
}

/** Whether a read that failed so may succeed if it is only tried again. */
export function mayPass(error: unknown): boolean {
  return error instanceof KeelsonError && ["busy", "connection-lost", "cannot-open", "timeout"].includes(error.code);
}
