import type { BetterDatabase } from "../dialects/sqlite/connection/native.js";
import type { Driver } from "../index.js";
import { loadConnect } from "./better-sqlite3/connect.eager.js";
import type { SqliteOptions } from "./node/connect.js";
import { fileDriver } from "./node/driver.js";

/**
 * The better-sqlite3 driver. It takes a path, ":memory:", or a database that you have opened yourself, which keeps its
 * journal settings and which `db.close()` then closes too. A new file uses WAL, and `synchronous` is FULL.
 *
 * @example
 * const db = await open(app, sqlite("app.db", { pragmas: { synchronous: "normal" } }));
 */
export function sqlite<Native extends BetterDatabase = BetterDatabase>(
  source: string | Native,
  options?: SqliteOptions<Native>,
): Driver {
  return fileDriver(["sqlite()", "better-sqlite3 Database", "prepare"], loadConnect, source, options);
}
