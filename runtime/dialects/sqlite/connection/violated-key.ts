import type { Attempt, Place } from "./errors.js";
import { type NativeDatabase, select } from "./native.js";

/** SQLite does not say which key failed. If several could have, the write is tried again unenforced, and undone. */
export function violatedKey({ database, sql, plan, repeat }: Attempt): Place | undefined {
  // A deferred key fails the commit, and the transaction is then still there to be looked at.
  if (sql === "COMMIT" && "prepare" in database)
    return placeOf(database, select(database, 'SELECT "table", fkid FROM pragma_foreign_key_check LIMIT 1')[0]);
  const keys = plan?.foreignKeys ?? [];
  if (keys.length <= 1) return keys[0];
  const tables = [...new Set(keys.map(({ table }) => table))];
  const fallback = { table: tables.length === 1 ? tables[0] : undefined, columns: [] };
  if (!repeat || !("prepare" in database) || select(database, "PRAGMA defer_foreign_keys")[0]![0]) return fallback;
  const violations = (): unknown[][] =>
    tables.flatMap((table) => select(database, 'SELECT "table", fkid, rowid FROM pragma_foreign_key_check(?)', table));
  const outermost = !database.inTransaction;
  database.exec(outermost ? "BEGIN IMMEDIATE" : "SAVEPOINT keelson_key");
  try {
    const before = new Set(violations().map(String));
    database.exec("PRAGMA defer_foreign_keys = ON");
    repeat();
    const added = violations().find((violation) => !before.has(String(violation)));
    return placeOf(database, added) ?? fallback;
  } finally {
    // Switching it off forgets the violations that the user has deferred, and going back to the savepoint recalls them.
    database.exec("PRAGMA defer_foreign_keys = OFF");
    if (database.inTransaction) database.exec(outermost ? "ROLLBACK" : "ROLLBACK TO keelson_key; RELEASE keelson_key");
  }
}

function placeOf(database: NativeDatabase, [table, key]: unknown[] = []): Place | undefined {
  if (typeof table !== "string") return undefined;
  const columns = select(
    database,
    'SELECT "from" FROM pragma_foreign_key_list(?) WHERE id = ? ORDER BY seq',
    table,
    key,
  );
  return { table, columns: columns.flat() as string[] };
}
