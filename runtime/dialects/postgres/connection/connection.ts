import type { Capabilities } from "../../../client.js";
import type { AsyncContext, Connection, Isolation, Observation, PlanFacts, Prepared, Tables } from "../../../driver.js";
import { KeelsonError } from "../../../errors.js";
import { POSTGRES } from "../index.js";
import type { Client, Result } from "./client.js";
import type { Notifications } from "./notifications.js";
import type { Pool } from "./pool.js";
import { PgPrepared } from "./prepared.js";

/** What a pool shares with the connections that are taken from it. */
interface Shared {
  readonly pool: Pool;
  readonly notifications: Notifications;
  readonly context: AsyncContext | undefined;
  readonly readOnly: boolean;
}

/** A pool, each of whose statements takes any free connection, or with `client` one connection of it. */
export class PgConnection implements Connection {
  readonly dialect = POSTGRES;
  readonly context: AsyncContext | undefined;
  readonly capabilities: Capabilities;
  readonly notifications: Notifications;
  readonly readOnly: boolean;
  private readonly pool: Pool;
  /** Whether its transaction may have written. */
  private hasWritten = false;
  readonly location: string;
  /** How many transactions and savepoints are open. */
  depth = 0;
  /** Set from a failure in a transaction until it has been rolled back, or back to a savepoint. */
  private failure: unknown;

  constructor(
    private readonly shared: Shared,
    private readonly client?: Client,
  ) {
    ({ pool: this.pool, notifications: this.notifications, context: this.context, readOnly: this.readOnly } = shared);
    ({ location: this.location, capabilities: this.capabilities } = shared.pool);
  }

  get inTransaction(): boolean {
    return this.depth > 0 && !this.client!.lost;
  }

  /** Whether it is in a transaction that can go on. */
  get isSound(): boolean {
    return this.inTransaction && !this.failure;
  }

  async branch(): Promise<PgConnection> {
    return new PgConnection(this.shared, await this.pool.take());
  }

  async using<T>(work: (client: Client) => Promise<T>): Promise<T> {
    if (!this.client) return await this.pool.using(work);
    try {
      return await work(this.client);
    } catch (error) {
      // A value that was refused here has never reached the server.
      if (this.depth > 0 && (error as Error).cause) this.failure ??= error;
      throw error;
    }
  }

  /** Runs a statement that starts or ends a transaction or a savepoint. */
  async control(sql: string): Promise<Result> {
    if (!this.client)
      throw new KeelsonError(
        "transaction",
        "On a pool, each statement may get another connection. Use transaction().",
        { sql },
      );
    // PostgreSQL answers such a COMMIT by rolling back, and reports no error.
    if (this.failure && /^(COMMIT|RELEASE)/.test(sql)) throw this.keptNothing();
    const ends = sql === "COMMIT" || sql === "ROLLBACK";
    try {
      const result = await this.using((client) => client.run({ text: sql }));
      // The failure may have been of a statement that was still ahead of it, such as a cursor's.
      if (sql === "COMMIT" && result.command !== "COMMIT") throw this.keptNothing();
      if (sql.startsWith("ROLLBACK")) this.failure = undefined;
      this.depth += /^(BEGIN|SAVEPOINT)/.test(sql) ? 1 : sql.startsWith("RELEASE") ? -1 : 0;
      return result;
    } finally {
      // A COMMIT that fails has ended its transaction too.
      if (ends) [this.depth, this.failure] = [0, undefined];
      if (sql === "COMMIT" && this.hasWritten) this.notifications.committed();
      if (ends) this.hasWritten = false;
    }
  }

  /** Takes note of a statement that may have written. */
  wrote(): void {
    if (this.depth > 0) this.hasWritten = true;
    else this.notifications.committed();
  }

  private keptNothing(): KeelsonError {
    const advice = "To go on after a failure, put what may fail in a nested transaction().";
    const message = `A statement has failed in this transaction, so PostgreSQL keeps nothing of it. ${advice}`;
    return new KeelsonError("transaction", message, { cause: this.failure });
  }

  /** Runs `work`, and undoes it unless `keep` says otherwise. */
  async tentatively<T>(work: (client: Client) => Promise<T>, keep: (result: T) => boolean): Promise<T> {
    const own = this.client ? undefined : await this.branch();
    const home = own ?? this;
    const outermost = home.depth === 0;
    try {
      await home.control(outermost ? this.beginning(this.readOnly) : "SAVEPOINT keelson_one");
      let kept = false;
      try {
        const result = await home.using(work);
        kept = keep(result);
        return result;
      } finally {
        if (!kept && home.inTransaction)
          await home.control(outermost ? "ROLLBACK" : "ROLLBACK TO SAVEPOINT keelson_one");
        if (kept || (!outermost && home.inTransaction))
          await home.control(outermost ? "COMMIT" : "RELEASE SAVEPOINT keelson_one");
      }
    } finally {
      await own?.close();
    }
  }

  prepare(sql: string, _exactIntegers: boolean, plan?: PlanFacts): Prepared {
    return new PgPrepared(this, sql, plan);
  }

  /** As in SQLite, one that only reads sees one snapshot. */
  beginning(readOnly: boolean, isolation: Isolation | undefined = readOnly ? "repeatable read" : undefined): string {
    return `BEGIN${isolation ? ` ISOLATION LEVEL ${isolation.toUpperCase()}` : ""}${readOnly ? " READ ONLY" : ""}`;
  }

  /** A schema's functions are only declared here: the server has its own. */
  define(): void {}

  observe(listener: (tables: Tables) => void): Observation {
    return this.notifications.observe(listener);
  }

  backup(): Promise<void> {
    return Promise.reject(new KeelsonError("unsupported", "backup() is for SQLite. Use pg_dump."));
  }

  async close(): Promise<void> {
    if (!this.client) return (await this.notifications.close(), await this.pool.close());
    // No connection may go back to the pool with a transaction open.
    const clean = !this.inTransaction || (await this.control("ROLLBACK").catch(() => false));
    this.client.release(!clean);
  }

  async abandon(): Promise<void> {
    const { driver } = this.pool;
    await (driver.owned || !driver.abandon ? this.close() : driver.abandon());
  }
}
