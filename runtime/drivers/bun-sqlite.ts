import type { DriverQuery, DriverSession, SqlValue } from "../client.js";
import { checkOptions, FUNCTION, wrongArgument } from "../database/arguments.js";
import { PRAGMAS } from "../dialects/sqlite/connection/pragma-option.js";
import { applyPragmas } from "../dialects/sqlite/connection/pragmas.js";
import { sqliteDriver } from "../dialects/sqlite/driver.js";
import { KeelsonError } from "../errors.js";
import type { Driver } from "../index.js";
import type { SqliteOptions } from "./node/connect.js";

interface BunStatement {
  readonly columnNames: string[];
  finalize(): void;
  safeIntegers(on: boolean): BunStatement;
  values(...values: readonly SqlValue[]): SqlValue[][] | null;
}

/** The parts of a `Database` of `bun:sqlite` that the driver calls. */
interface BunDatabase {
  readonly filename: string;
  readonly inTransaction: boolean;
  prepare(sql: string): unknown;
  close(): void;
}

function openFile(path: string, readonly: boolean): BunDatabase {
  type Module = { Database: new (path: string, options: object) => BunDatabase } | undefined;
  const module = process.getBuiltinModule?.("bun:sqlite") as Module;
  if (!module) throw new KeelsonError("unsupported", "bunSqlite() runs only in Bun. On Node, use keelson/node-sqlite.");
  return new module.Database(path, readonly && path !== ":memory:" ? { readonly } : { create: true, readwrite: true });
}

function sessionOf(database: BunDatabase): DriverSession {
  const prepare = (sql: string): BunStatement => database.prepare(sql) as BunStatement;
  const statements = new WeakMap<DriverQuery, BunStatement>();
  // Bun's own count takes in the rows that triggers and foreign keys have changed.
  const counter = prepare("SELECT changes()");
  return {
    get inTransaction() {
      return database.inTransaction;
    },
    execute(query, values) {
      const statement = statements.get(query) ?? prepare(query.sql).safeIntegers(!!query.exactIntegers);
      statements.delete(query);
      try {
        const rows = statement.values(...values) ?? [];
        const changes = query.givesRows ? 0 : Number(counter.values()![0]![0]);
        if (!/^\s*explain\b/i.test(query.sql)) statements.set(query, statement);
        return { columns: statement.columnNames.map((name) => ({ name })), rows, changes };
      } finally {
        // Bun does not end an EXPLAIN, or a statement that has met a lock, and either would hold back later commits.
        if (!statements.has(query)) statement.finalize();
      }
    },
  };
}

/**
 * The driver for Bun's own SQLite. It takes a path, ":memory:", or a `Database` that you have opened yourself, which keeps
 * its journal settings and which `db.close()` then closes too. A new file uses WAL, and `synchronous` is FULL.
 *
 * @example
 * const db = await open(app, bunSqlite("app.db"));
 */
export function bunSqlite<Native extends BunDatabase = BunDatabase>(
  source: string | Native,
  options?: SqliteOptions<Native>,
): Driver {
  const owned = typeof source === "string";
  // An empty name would give a temporary database, and what is written to it would be lost.
  if (owned ? source.trim() === "" : typeof (source as Partial<BunDatabase> | undefined)?.prepare !== "function")
    throw wrongArgument('bunSqlite() takes a path, ":memory:" or a Database of bun:sqlite', source);
  checkOptions("bunSqlite()", options, { pragmas: PRAGMAS, setup: FUNCTION });
  return sqliteDriver(async ({ readOnly, busyTimeout }) => {
    const database = owned ? openFile(source, readOnly) : source;
    const abandon = (): void => void (owned && database.close());
    try {
      const session = sessionOf(database);
      const ask = async (sql: string): Promise<SqlValue[][]> =>
        (await session.execute({ sql, givesRows: true }, [])).rows;
      // SQLite's own wait for a lock blocks the event loop, so it is used only while the database opens.
      if (owned) await ask(`PRAGMA busy_timeout = ${Math.ceil(Math.min(busyTimeout, 2e9))}`);
      await applyPragmas(ask, options?.pragmas ?? {}, owned && !readOnly && source !== ":memory:");
      await options?.setup?.(database as Native);
      if (owned) await ask("PRAGMA busy_timeout = 0");
      const capabilities = { bindsTypes: false };
      return { name: database.filename, capabilities, acquire: () => session, close: () => database.close(), abandon };
    } catch (error) {
      abandon();
      throw error;
    }
  });
}
