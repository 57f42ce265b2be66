import type { DriverResult, DriverSession, SqlValue } from "../../client.js";
import { pause } from "../../database/timers.js";
import { KeelsonError } from "../../errors.js";

interface Executor {
  execute(statement: {
    sql: string;
    args: SqlValue[];
  }): Promise<{ columns: string[]; rows: ArrayLike<unknown>[]; rowsAffected: number }>;
  executeMultiple(sql: string): Promise<void>;
}

interface Transaction extends Executor {
  readonly closed: boolean;
  commit(): Promise<void>;
  close(): void;
}

/** The parts of a client of `@libsql/client` that the driver calls. */
export interface LibsqlClient extends Executor {
  readonly protocol: string;
  transaction(mode: "write" | "read" | "deferred"): Promise<Transaction>;
  close(): void;
}

/** The error with SQLite's own message and extended code. */
function rethrow(error: Error & { code?: string; extendedCode?: string }): never {
  const message = error.message.replace(/^(SQLITE_\w+: |SQLite error: )+/, "");
  throw Object.assign(new Error(message), { name: error.name, code: error.extendedCode ?? error.code });
}

function check(value: SqlValue): SqlValue {
  if (typeof value === "string" && value.includes("\0"))
    throw new KeelsonError("unsupported", "libSQL cuts a text at its first NUL character. Store it as a blob.");
  if (value === Infinity || value === -Infinity)
    throw new KeelsonError("unsupported", "libSQL's client binds no infinity.");
  return value;
}

const valueOf = (value: unknown): SqlValue =>
  value instanceof ArrayBuffer ? new Uint8Array(value) : (value as SqlValue);

// On a local database, the library does not end a statement that has met a lock, or an EXPLAIN whose rows it has read. Its
// connection then commits nothing more, and may not say so. Only `executeMultiple` cleans up, so every lock is taken by that.

export function executing(target: Executor, isLocal: boolean): DriverSession["execute"] {
  return async ({ sql, givesRows }, values) => {
    if (isLocal && /^\s*explain\b/i.test(sql)) {
      if (givesRows)
        throw new KeelsonError("unsupported", "libSQL's client cannot explain a statement on a local database.");
      return (await target.executeMultiple(sql).catch(rethrow), { columns: [], rows: [], changes: 0 });
    }
    const { columns, rows, rowsAffected } = await target.execute({ sql, args: values.map(check) }).catch(rethrow);
    return {
      columns: columns.map((name) => ({ name })),
      rows: rows.map((row) => Array.from(row, valueOf)),
      changes: rowsAffected,
    };
  };
}

export function transacting(client: LibsqlClient, busyTimeout: number): NonNullable<DriverSession["transaction"]> {
  const isLocal = client.protocol === "file";
  return async (work, { readOnly, foreignKeys }) => {
    const byHand = isLocal || !foreignKeys;
    const tx = await client.transaction(byHand ? "deferred" : readOnly ? "read" : "write").catch(rethrow);
    const script = (sql: string): Promise<void> => tx.executeMultiple(sql).catch(rethrow);
    try {
      // The pragma works only between transactions, and only a transaction keeps its connection.
      const begin = `COMMIT; ${foreignKeys ? "" : "PRAGMA foreign_keys = OFF;"} BEGIN IMMEDIATE`;
      if (byHand) await script(readOnly ? "SELECT 1 FROM sqlite_master LIMIT 1" : begin);
      await work({
        execute: executing(tx, isLocal),
        get inTransaction() {
          return !tx.closed;
        },
      });
      await (byHand
        ? patiently(() => script(foreignKeys ? "COMMIT" : "COMMIT; PRAGMA foreign_keys = ON"), busyTimeout)
        : tx.commit().catch(rethrow));
    } catch (error) {
      if (foreignKeys) throw error;
      if (!tx.closed) await script("ROLLBACK; PRAGMA foreign_keys = ON").catch(() => undefined);
      tx.close();
      // A transaction that has ended takes no more statements. The library's next call gets the connection that it had.
      await client.executeMultiple("PRAGMA foreign_keys = ON").catch(() => undefined);
      throw error;
    } finally {
      tx.close();
    }
  };
}

/** Without WAL, a commit waits for readers. */
async function patiently(commit: () => Promise<void>, limit: number): Promise<void> {
  for (const deadline = performance.now() + limit; ; await pause(5)) {
    try {
      return await commit();
    } catch (error) {
      if ((error as { code?: string }).code !== "SQLITE_BUSY" || performance.now() >= deadline) throw error;
    }
  }
}

/** Runs each statement on a file in a transaction of its own. */
export function locking(
  execute: DriverSession["execute"],
  transaction: NonNullable<DriverSession["transaction"]>,
): DriverSession["execute"] {
  return async (query, values) => {
    if (/^\s*(pragma|vacuum|attach|detach)\b/i.test(query.sql)) return await execute(query, values);
    let result!: DriverResult;
    const work = async (session: DriverSession): Promise<void> => void (result = await session.execute(query, values));
    await transaction(work, { readOnly: !query.writes, foreignKeys: true });
    return result;
  };
}
