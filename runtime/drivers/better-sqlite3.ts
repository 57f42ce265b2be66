import { checkOptions, FUNCTION } from "../database/arguments.js";
import type { BetterDatabase } from "../dialects/sqlite/connection/native.js";
import { PRAGMAS } from "../dialects/sqlite/connection/pragma-option.js";
import { SQLITE } from "../dialects/sqlite/index.js";
import type { Connector } from "../driver.js";
import { describeValue, KeelsonError } from "../errors.js";
import type { Driver } from "../index.js";
import { loadConnect } from "./better-sqlite3/connect.eager.js";
import type { SqliteOptions } from "./node/connect.js";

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
  // An empty or missing name would give a temporary database, and what is written to it would be lost.
  if (
    typeof source === "string"
      ? source.trim() === ""
      : typeof (source as BetterDatabase | undefined)?.prepare !== "function"
  ) {
    const found = typeof source === "string" ? "an empty string" : describeValue(source);
    throw new KeelsonError(
      "invalid-argument",
      `sqlite() takes a path, ":memory:" or a better-sqlite3 Database, but is given ${found}.`,
    );
  }
  checkOptions("sqlite()", options, { pragmas: PRAGMAS, setup: FUNCTION });
  const connector: Connector = {
    dialect: SQLITE,
    prepareSchema: async (...args) => (await loadConnect()).prepareSchema(...args),
    connect: async (settings = {}) =>
      (await loadConnect()).connect(source, (options ?? {}) as SqliteOptions<BetterDatabase>, settings),
  };
  return connector as unknown as Driver;
}
