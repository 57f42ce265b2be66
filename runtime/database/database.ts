import type { Dialect } from "../dialects/index.js";
import { KeelsonError } from "../errors.js";
import type { Runnable, Step } from "../statements/runnable.js";
import { wrongArgument } from "./arguments.js";
import { checkFunction, runnableOf } from "./work-arguments.js";
import { Handle } from "./handle.js";
import type { WatchOptions } from "./live/api.js";
import { LiveValues } from "./live/live-values.js";
import { namesOf } from "./live/table-set.js";
import { stepsIfPlanned } from "./perform.js";
import type { Want } from "./results.js";
import { withCallersStack } from "./stacks.js";

/** What is behind a `Database`. */
export class OpenDatabase extends Handle {
  private closing: Promise<void> | undefined;

  watch(statement: unknown, options?: WatchOptions): LiveValues {
    return this.live(statement, "all", options);
  }

  watchOne(statement: unknown, options?: WatchOptions): LiveValues {
    return this.live(statement, "one", options);
  }

  watchMaybeOne(statement: unknown, options?: WatchOptions): LiveValues {
    return this.live(statement, "maybeOne", options);
  }

  changes(tables?: unknown, options?: WatchOptions): LiveValues {
    const names = namesOf("changes()", tables);
    const { session } = this;
    return new LiveValues(session, "changes()", options, (subscription) => session.watchers.feed(subscription, names));
  }

  detach(work: unknown): unknown {
    checkFunction("detach()", work);
    return this.session.detach(work);
  }

  backup(path: unknown): Promise<void> {
    return withCallersStack(this.backUp(path));
  }

  async close(): Promise<void> {
    this.refuseInTransaction("close()");
    await (this.closing ??= this.shut());
  }

  private live(given: unknown, want: Want, options: WatchOptions | undefined): LiveValues {
    const { session } = this;
    const statement = runnableOf(given, session.dialect);
    const steps = stepsIfRight(statement, session.dialect);
    return new LiveValues(session, "watch()", options, (subscription) =>
      session.watchers.watch({ subscription, statement, steps, want }),
    );
  }

  private async backUp(path: unknown): Promise<void> {
    if (typeof path !== "string") throw wrongArgument("backup() takes a path", path);
    const { root, connection } = this.session;
    this.refuseInTransaction("backup()");
    if (root.state !== "open") throw root.refusal();
    await root.turn();
    let held = true;
    const release = (): void => {
      if (held) root.queue.release();
      held = false;
    };
    try {
      await connection.backup(path, release);
    } finally {
      release();
    }
  }

  private refuseInTransaction(owner: string): void {
    const state = this.session.surrounding()?.top?.state;
    if (state !== "open" && state !== "ending") return;
    throw new KeelsonError("transaction", `${owner} waits for transactions to end, so it cannot be called in one.`);
  }

  private async shut(): Promise<void> {
    const { root, watchers, connection } = this.session;
    root.state = "ending";
    try {
      await root.turn(true);
    } catch (timeout) {
      // Whatever has kept the connection for so long is rolled back, and its caller gets the error.
      root.abort(timeout);
      await root.queue.takeNext();
    }
    root.queue.release();
    watchers.close();
    root.statements.clear();
    await connection.close();
  }
}

/** A wrong value is met again when a subscription starts, and is then that subscription's error. */
function stepsIfRight(statement: Runnable, dialect: Dialect): Step | Step[] | undefined {
  try {
    return stepsIfPlanned(statement, dialect);
  } catch {
    return undefined;
  }
}

// Older runtimes lack the symbol, and compilers that lower `await using` then look for this one.
Object.defineProperty(
  OpenDatabase.prototype,
  (Symbol.asyncDispose as symbol | undefined) ?? Symbol.for("Symbol.asyncDispose"),
  {
    value(this: OpenDatabase): Promise<void> {
      return this.close();
    },
  },
);
