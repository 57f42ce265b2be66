import type { DriverSession } from "../client.js";
import { wrongArgument } from "../database/arguments.js";
import { sqliteDriver } from "../dialects/sqlite/driver.js";
import type { Driver } from "../index.js";
import { CAPABILITIES, rethrow, valueOf } from "./cloudflare/shared.js";

/** The parts of a Durable Object's `storage` that the driver calls. */
interface ObjectStorage {
  readonly sql: {
    exec(sql: string, ...values: never[]): { readonly columnNames: string[]; raw(): Iterable<unknown[]> };
  };
  transaction(work: () => Promise<void>): Promise<void>;
  sync(): Promise<void>;
}

function sessionOf(storage: ObjectStorage): DriverSession {
  const { sql } = storage;
  const switchKeys = async (state: string): Promise<void> => {
    // Writes leave a transaction of the platform's open for a moment, and in one the pragma does nothing.
    await storage.sync();
    sql.exec(`PRAGMA foreign_keys = ${state}`);
  };
  const session: DriverSession = {
    execute(query, values) {
      try {
        const cursor = sql.exec(query.sql, ...(values as never[]));
        const rows = Array.from(cursor.raw(), (row) => row.map(valueOf));
        const changes = query.givesRows ? 0 : Number([...sql.exec("SELECT changes()").raw()][0]![0]);
        return { columns: cursor.columnNames.map((name) => ({ name })), rows, changes };
      } catch (error) {
        return rethrow(error);
      }
    },
    async transaction(work, { foreignKeys }) {
      if (!foreignKeys) await switchKeys("OFF");
      try {
        await storage.transaction(() => work(session)).catch(rethrow);
      } finally {
        if (!foreignKeys) await switchKeys("ON");
      }
    },
  };
  return session;
}

/**
 * The driver for the SQLite of a Durable Object.
 *
 * @example
 * const db = await open(app, durableObject(ctx.storage), { migrations });
 */
export function durableObject(storage: ObjectStorage): Driver {
  if (typeof (storage as Partial<ObjectStorage> | undefined)?.sync !== "function")
    throw wrongArgument("durableObject() takes a Durable Object's storage, such as ctx.storage", storage);
  return sqliteDriver(() => ({
    name: "Durable Object",
    capabilities: CAPABILITIES,
    acquire: () => sessionOf(storage),
    close: () => undefined,
  }));
}
