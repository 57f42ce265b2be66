import type { Driver } from "../index.js";
import { loadConnect } from "./node-sqlite/connect.eager.js";
import type { NodeDatabase } from "./node-sqlite/module.js";
import type { SqliteOptions } from "./node/connect.js";
import { fileDriver } from "./node/driver.js";

/**
 * The driver for Node's own SQLite, which needs no package. It takes a path, ":memory:", or a `DatabaseSync` that you
 * have opened yourself, which keeps its journal settings and which `db.close()` then closes too. A new file uses WAL,
 * and `synchronous` is FULL.
 *
 * @example
 * const db = await open(app, nodeSqlite("app.db", { pragmas: { synchronous: "normal" } }));
 */
export function nodeSqlite<Native extends NodeDatabase = NodeDatabase>(
  source: string | Native,
  options?: SqliteOptions<Native>,
): Driver {
  return fileDriver(["nodeSqlite()", "DatabaseSync", "createSession"], loadConnect, source, options);
}
