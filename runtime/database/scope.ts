import type { Connection } from "../driver.js";
import { KeelsonError } from "../errors.js";
import { TableSet } from "./live/table-set.js";
import { Queue } from "./queue.js";
import type { DatabaseState } from "./session.js";
import type { StatementCache } from "./statement-cache.js";

/**
 * Where statements run: a database itself, or a transaction. A transaction keeps its parent's turn from start to end,
 * and gives out turns of its own.
 */
export class TransactionScope {
  readonly queue: Queue;
  /** One that is ending takes no new calls, but runs those that it has. One that is aborted runs none. */
  state: "open" | "ending" | "ended" | "aborted" = "open";
  /** The outermost transaction, which may be this one. Absent outside any. */
  readonly top: TransactionScope | undefined;
  child: TransactionScope | undefined;
  /** On a pool, in place of `child`: the transactions that are open side by side. */
  branches: Set<TransactionScope> | undefined;
  readonly connection: Connection;
  readonly statements: StatementCache;
  /** What the async context held when this began. It may belong to another database. */
  outer: TransactionScope | undefined;
  /** On the outermost transaction: why the database has ended it by itself. */
  lost: Error | undefined;
  /** Stops the wait for the user's callback. */
  interrupt: ((error: Error) => void) | undefined;
  /** What watchers are told if it commits. */
  readonly written = new TableSet();
  /** Why it was aborted. */
  private reason: unknown;

  constructor(
    readonly session: DatabaseState,
    readonly parent: TransactionScope | undefined,
    readonly readOnly: boolean,
    transactional: boolean,
    branch?: Connection,
  ) {
    this.connection = branch ?? parent?.connection ?? session.connection;
    this.statements = (!branch && parent?.statements) || session.cacheFor(this.connection);
    if (!transactional && session.connection.branch) this.branches = new Set();
    this.queue = new Queue(session.settings.queueTimeout, !!this.branches);
    this.top = parent?.top ?? (transactional ? this : undefined);
  }

  /** Takes a turn, and gives a promise only if that means waiting. Whoever gets one must release it. On a pool, turns overlap unless one is taken `alone`. */
  turn(alone = false): Promise<void> | undefined {
    return (alone ? this.queue.takeAlone() : this.queue.take())?.then((outcome) => {
      if (outcome === "timeout") throw this.timeout();
      if (this.state !== "aborted") return;
      if (outcome === "granted") this.queue.release();
      throw this.refusal();
    });
  }

  /** Keeps a statement from running after its transaction is gone, when it would commit by itself. */
  checkAlive(): void {
    if (this.state === "aborted") throw this.refusal();
    const { top } = this;
    if (!top || (!top.lost && this.connection.inTransaction)) return;
    top.lost ??=
      top.parent?.branches || this.connection.lost
        ? new KeelsonError(
            "connection-lost",
            `The connection to ${this.connection.location} was lost, so its transaction is rolled back.`,
          )
        : new KeelsonError("transaction", "The transaction was ended by code that uses the driver directly.");
    throw new KeelsonError("transaction", `The transaction is over, so this was not run. ${top.lost.message}`, {
      cause: top.lost,
    });
  }

  /** Some failures, such as a full disk, make the database roll everything back. */
  noteFailure(error: unknown): void {
    if (this.top && !this.connection.inTransaction) this.top.lost ??= error as Error;
  }

  /** The error that ended the transaction, in place of one that only followed from that. */
  firstCause(error: unknown): unknown {
    const lost = this.top?.lost;
    return lost && error instanceof KeelsonError && error.cause === lost ? lost : error;
  }

  abort(reason: unknown): void {
    if (this.state === "aborted") return;
    this.state = "aborted";
    this.reason = reason;
    this.queue.cancel();
    for (const child of this.branches ?? [this.child]) child?.abort(reason);
    this.interrupt?.(this.refusal());
  }

  /** The error for a call that comes too late. */
  refusal(): KeelsonError {
    const { root, connection } = this.session;
    if (this === root) return new KeelsonError("closed", `The database ${connection.location} is closed.`);
    if (this.state !== "aborted") {
      const advice = "Await it inside the callback, or start it with db.detach().";
      return new KeelsonError("transaction", `This call has outlived its transaction, so it was not run. ${advice}`);
    }
    if (root.state === "aborted" && this.reason === root.reason) {
      const message = `The database ${connection.location} was closed during this transaction, which is rolled back.`;
      return new KeelsonError("closed", message);
    }
    const message = "This work belongs to a transaction that has been rolled back, so nothing of it is kept.";
    return new KeelsonError("transaction", message, { cause: this.reason });
  }

  private timeout(): KeelsonError {
    const { connection, settings } = this.session;
    const cause =
      (this.child ?? this.branches?.size)
        ? "A transaction is still open. It may be awaiting this very call, made from outside it."
        : "The calls before it are still waiting, probably for another connection's lock.";
    const waited = `This call has waited ${settings.queueTimeout} ms for the database ${connection.location}`;
    return new KeelsonError("timeout", `${waited}, which is the queueTimeout. ${cause}`);
  }
}
