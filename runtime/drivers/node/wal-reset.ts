import type { Connection } from "../../driver.js";

let hasWarned = false;

/** SQLite 3.51.3 mends the fault, and so do two releases of older lines. */
export function hasWalResetFault(version: string): boolean {
  const [, minor = 0, patch = 0] = version.split(".").map(Number);
  return minor <= 51 && patch < ({ 44: 6, 50: 7, 51: 3 }[minor] ?? Infinity);
}

/** Says once that this SQLite may corrupt a file in WAL mode which two connections write at the same moment. */
export async function warnOfWalReset(connection: Connection): Promise<void> {
  const ask = async (sql: string): Promise<string> => String((await connection.prepare(sql, false).all([]))[0]![0]);
  const version = await ask("SELECT sqlite_version()");
  if (!hasWalResetFault(version) || (await ask("PRAGMA journal_mode")) !== "wal" || hasWarned) return;
  hasWarned = true;
  process.emitWarning(
    `SQLite ${version} can, rarely, corrupt a database in WAL mode that two connections write to. Move to better-sqlite3 12.8 or later, or to the newest Node.`,
    { code: "KEELSON_WAL_RESET" },
  );
}
