import { checkOptions, type Rule } from "../arguments.js";
import { checkFunction } from "../work-arguments.js";
import type { DatabaseState } from "../session.js";
import type { Signal, Store, WatchOptions } from "./api.js";
import { iteratorOver } from "./iterator.js";
import { storeOver } from "./store.js";
import { type Consumer, Subscription } from "./subscription.js";

const SIGNAL: Rule = ["an AbortSignal", (value) => typeof (value as Signal | null)?.addEventListener === "function"];

/** What is behind a `Live`. */
export class LiveValues {
  private readonly signal: Signal | undefined;
  /** Where the query was watched, for the stacks of its errors. */
  private readonly origin = new Error();

  constructor(
    private readonly session: DatabaseState,
    owner: string,
    options: WatchOptions | undefined,
    private readonly attach: (subscription: Subscription) => void,
  ) {
    checkOptions(owner, options, { signal: SIGNAL });
    this.signal = options?.signal;
    // Libraries look for this symbol if a polyfill has defined it, and otherwise for the string below.
    const { observable } = Symbol as { observable?: symbol };
    if (observable) Object.defineProperty(this, observable, { value: this["@@observable"] });
  }

  subscribe(next: unknown, onError: unknown = this.session.report): () => void {
    checkFunction("subscribe()", next);
    checkFunction("subscribe()", onError);
    return this.start({ next: (value) => next(value), error: (error) => onError(error) }).stop;
  }

  store(): Store<unknown> {
    return storeOver((consumer) => this.start(consumer), this.session.report);
  }

  [Symbol.asyncIterator](): AsyncIterator<unknown> {
    return iteratorOver(
      (consumer) => this.start(consumer),
      (subscription) => this.limitWait(subscription),
    );
  }

  "@@observable"(): { subscribe(observer: Partial<Consumer> | Consumer["next"]): { unsubscribe(): void } } {
    return {
      subscribe: (given) => {
        const observer: Partial<Consumer> = typeof given === "function" ? { next: given } : given;
        const { stop } = this.start({
          next: (value) => observer.next?.(value),
          error: (error) => (observer.error ? observer.error(error) : this.session.report(error)),
          complete: () => observer.complete?.(),
        });
        return { unsubscribe: stop };
      },
    };
  }

  /** The consumer is never called before this returns. */
  private start(consumer: Consumer): Subscription {
    const { session, signal } = this;
    const subscription = new Subscription(consumer, session.report, signal, this.origin);
    if (signal?.aborted) queueMicrotask(subscription.complete);
    else if (session.root.state !== "open") {
      const error = session.root.refusal();
      queueMicrotask(() => subscription.fail(error));
    } else {
      this.attach(subscription);
      this.limitWait(subscription);
    }
    return subscription;
  }

  /** Nothing is emitted while a transaction is open, so one that awaits an emission would wait for ever. */
  private limitWait(subscription: Subscription): void {
    const { session } = this;
    if (session.surrounding()?.top?.state !== "open") return;
    const { root } = session;
    session.detach(() => {
      Promise.resolve(root.turn()).then(
        () => root.queue.release(),
        (error: unknown) => subscription.fail(error),
      );
    });
  }
}
