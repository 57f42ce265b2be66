import { checkOptions, FUNCTION } from "../database/arguments.js";
import { PRAGMAS } from "../dialects/sqlite/connection/pragma-option.js";
import { SQLITE } from "../dialects/sqlite/index.js";
import type { Connector } from "../driver.js";
import { describeValue, invalidArgument } from "../errors.js";
import type { Driver } from "../index.js";
import { loadConnect } from "./node-sqlite/connect.eager.js";
import type { NodeDatabase } from "./node-sqlite/module.js";
import type { SqliteOptions } from "./node/connect.js";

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
  // An empty or missing name would give a temporary database, and what is written to it would be lost.
  if (typeof source === "string" ? source.trim() === "" : !("createSession" in Object(source))) {
    const found = typeof source === "string" ? "an empty string" : describeValue(source);
    throw invalidArgument(`nodeSqlite() takes a path, ":memory:" or a DatabaseSync, but is given ${found}.`);
  }
  checkOptions("nodeSqlite()", options, { pragmas: PRAGMAS, setup: FUNCTION });
  const connector: Connector = {
    dialect: SQLITE,
    prepareSchema: async (...args) => (await loadConnect()).prepareSchema(...args),
    connect: async (settings = {}) =>
      (await loadConnect()).connect(source, (options ?? {}) as SqliteOptions<NodeDatabase>, settings),
  };
  return connector as unknown as Driver;
}
