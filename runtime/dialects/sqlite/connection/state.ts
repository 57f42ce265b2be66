import { pause } from "../../../database/timers.js";
import type { MaybePromise } from "../../../driver.js";
import type { Spill, SqliteCursor } from "./cursor.js";
import { LiveSchema } from "./live-schema.js";
import type { NativeDatabase } from "./native.js";
import type { SqliteObservation } from "./observation.js";
import { translate } from "./errors.js";

/** What a connection shares with its statements. */
export class ConnectionState {
  /** The cursor that is still reading from the database, if any. */
  cursor: SqliteCursor | undefined;
  observation: SqliteObservation | undefined;
  readonly schema: LiveSchema;

  constructor(
    readonly database: NativeDatabase,
    readonly busyTimeout: number,
    readonly newSpill: () => Spill,
  ) {
    this.schema = new LiveSchema(database);
  }

  /** An open cursor would make a write fail, and would keep a read from seeing what others have committed. */
  makeWay(): void {
    this.cursor?.spill();
  }

  /** Does work of the driver's own, which must be safe to repeat. */
  patiently<T>(work: () => T, sql?: string): MaybePromise<T> {
    const attempt = (): T => (this.makeWay(), work());
    try {
      return attempt();
    } catch (error) {
      return this.retry(error, attempt, (last) => translate(last, { database: this.database, sql, plan: undefined }));
    }
  }

  /** If `error` is about a lock, repeats `attempt` until the time limit. Whatever error is left goes through `explain`. */
  retry<T>(error: unknown, attempt: () => T, explain: (error: unknown) => Error): Promise<T> {
    if (!this.mayPass(error) || this.busyTimeout === 0) throw explain(error);
    return this.keepTrying(attempt, explain);
  }

  mayPass(error: unknown): boolean {
    const code = String((error as { code?: unknown } | null)?.code);
    // A transaction that has read an older state can never write.
    return code.startsWith("SQLITE_BUSY") && !(code === "SQLITE_BUSY_SNAPSHOT" && this.database.inTransaction);
  }

  private async keepTrying<T>(attempt: () => T, explain: (error: unknown) => Error): Promise<T> {
    const deadline = performance.now() + this.busyTimeout;
    for (;;) {
      // No backing off: SQLite keeps no queue, and a busy writer leaves only short gaps, which rare tries would miss.
      await pause(1 + Math.random() * 2);
      try {
        return attempt();
      } catch (error) {
        if (!this.mayPass(error) || performance.now() >= deadline) throw explain(error);
      }
    }
  }
}
