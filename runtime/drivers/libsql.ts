import { wrongArgument } from "../database/arguments.js";
import { sqliteDriver } from "../dialects/sqlite/driver.js";
import { invalidArgument } from "../errors.js";
import type { Driver } from "../index.js";
import { executing, type LibsqlClient, locking, transacting } from "./libsql/sessions.js";

/**
 * The driver for libSQL and Turso. With `intMode: "bigint"`, the client has integers past 2⁵³ too. `db.close()` closes it.
 *
 * @example
 * const db = await open(app, libsql(createClient({ url: "file:app.db", intMode: "bigint" })));
 */
export function libsql(client: LibsqlClient): Driver {
  if (typeof (client as Partial<LibsqlClient> | undefined)?.execute !== "function")
    throw wrongArgument("libsql() takes what createClient() of @libsql/client returns", client);
  return sqliteDriver(async ({ busyTimeout }) => {
    const isLocal = client.protocol === "file";
    const [plain, transaction] = [executing(client, isLocal), transacting(client, busyTimeout)];
    const isFile = isLocal && !!(await plain({ sql: "PRAGMA database_list" }, [])).rows[0]?.[2];
    const execute = isFile ? locking(plain, transaction) : plain;
    const integers = typeof (await plain({ sql: "SELECT 1" }, [])).rows[0]?.[0];
    if (integers === "string") throw invalidArgument('libsql() takes a client whose intMode is "bigint" or "number".');
    return {
      name: "libSQL",
      capabilities: { lasting: false, int64: integers === "bigint" },
      acquire: () => ({ execute, transaction }),
      close: () => client.close(),
      abandon: () => undefined,
    };
  });
}
