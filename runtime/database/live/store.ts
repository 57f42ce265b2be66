import { checkFunction } from "../work-arguments.js";
import { callSafely } from "../callbacks.js";
import type { Snapshot, Store } from "./api.js";
import type { Consumer, Subscription } from "./subscription.js";

const LOADING: Snapshot<never> = Object.freeze({ status: "loading", value: undefined, error: undefined });

export function storeOver(
  start: (consumer: Consumer) => Subscription,
  report: (error: unknown) => void,
): Store<unknown> {
  const listeners = new Set<() => unknown>();
  let snapshot: Snapshot<unknown> = LOADING;
  let subscription: Subscription | undefined;
  /** The snapshot's rows. React unsubscribes and subscribes at will, and an equal result must stay the same object. */
  let rows: Subscription["last"];

  const publish = (next: Snapshot<unknown>): void => {
    snapshot = next;
    rows = subscription?.last;
    for (const listener of [...listeners]) if (listeners.has(listener)) callSafely(listener, undefined, report);
  };

  return {
    getSnapshot: () => snapshot,
    subscribe(given) {
      checkFunction("subscribe()", given);
      // One function may be subscribed twice.
      const listener = (): unknown => given();
      listeners.add(listener);
      if (!subscription || subscription.ended) {
        subscription = start({
          next: (value) => publish({ status: "ready", value, error: undefined }),
          error: (error) => publish({ status: "failed", value: undefined, error }),
        });
        subscription.last = rows;
      }
      return () => {
        if (listeners.delete(listener) && listeners.size === 0) subscription?.stop();
      };
    },
  };
}
