import {
  accessSync,
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  mkdtempSync,
  openSync,
  readSync,
  rmSync,
  statSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { FileDatabase, Library, NativeStatement } from "../../../runtime/dialects/sqlite/connection/native.js";
import { SqliteSession } from "../../../runtime/dialects/sqlite/migrations/session.js";
import type { Connection } from "../../../runtime/driver.js";
import { type BetterConstructor, betterLibrary } from "../../../runtime/drivers/better-sqlite3/library.js";
import { builtIn, driverOf } from "../../../runtime/drivers/node/installed.js";
import { KeelsonError, open, type Schema, schema } from "../../../runtime/index.js";
import { UNPREPARED } from "../../../runtime/migrations/options.js";
import { Failure, messageOf } from "../../failure.js";
import { loadPeer } from "../../packages.js";
import type { Access } from "../dialect.js";

/** For a file that is read, `rowsOf` gives a query's rows one at a time, with integers as bigints. */
export async function withFile<T>(
  path: string,
  access: Access,
  work: (session: SqliteSession, rowsOf: (sql: string) => Iterable<readonly unknown[]>) => Promise<T>,
  app: Schema = schema({}),
): Promise<T> {
  const inMemory = path === ":memory:" && access === "create";
  const header = inMemory ? undefined : headerOf(path, access);
  const library = sqliteLibrary();
  const reading = access === "read" ? openForReading(library, path, header!) : undefined;
  try {
    let session!: SqliteSession;
    const take = (connection: Connection): void => void (session = new SqliteSession(connection));
    const db = await open(app, driverOf(library, reading?.database ?? path), { [UNPREPARED]: take } as object);
    try {
      return await work(session, (sql) => rowsOf(reading!.database, sql));
    } finally {
      await db.close();
    }
  } finally {
    reading?.close();
  }
}

export const withScratchDatabase = <T>(work: (session: SqliteSession) => Promise<T>, app?: Schema): Promise<T> =>
  withFile(":memory:", "create", work, app);

/** The project's better-sqlite3, or else Node's own SQLite. */
function sqliteLibrary(): Library {
  const Native = loadPeer("better-sqlite3", process.cwd()) as BetterConstructor | undefined;
  return Native ? betterLibrary(Native, () => loadPeer("better-sqlite3/package.json", process.cwd())) : builtIn();
}

const rowsOf = (database: FileDatabase, sql: string): Iterable<readonly unknown[]> => ({
  [Symbol.iterator]: () => (database.prepare(sql) as NativeStatement).raw(true).safeIntegers(true).iterate(),
});

function headerOf(path: string, access: Access): Buffer | undefined {
  // It is not quoted, because it may hold a password.
  if (/:\/\/|^postgres(ql)?:|\bpassword=/i.test(path))
    throw new Failure("A database is a SQLite file, or a URL that starts with postgres://.");
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats && access === "create" && path.trim() !== "") return undefined;
  if (!stats) throw new Failure(`There is no file "${path}".`);
  if (!stats.isFile())
    throw new Failure(`"${path}" is ${stats.isDirectory() ? "a folder" : "not a file"}, and so not a SQLite database.`);
  const header = Buffer.alloc(20);
  const file = openSync(path, "r");
  try {
    readSync(file, header);
  } finally {
    closeSync(file);
  }
  if (stats.size > 0 && header.toString("latin1", 0, 16) !== "SQLite format 3\0")
    throw new Failure(`"${path}" is not a SQLite database.`);
  return header;
}

/**
 * A read-only connection to a WAL database makes two files beside it and cannot remove them. One that may write does
 * remove them. Where a crash has left work for the next writer, a copy is read.
 */
function openForReading(library: Library, path: string, header: Buffer): { database: FileDatabase; close(): void } {
  const has = (suffix: string): boolean => existsSync(path + suffix);
  const atRest = header[18] === 2 && !has("-wal");
  const attempt = (file: string, readonly: boolean): FileDatabase => {
    const database = library.open(file, { readonly, fileMustExist: true });
    try {
      database.exec("PRAGMA busy_timeout = 5000; PRAGMA query_only = ON; SELECT count(*) FROM sqlite_master");
      return database;
    } catch (error) {
      database.close();
      throw error;
    }
  };
  try {
    if (atRest ? isWritable(path) : !has("-wal") || has("-shm")) {
      const database = attempt(path, !atRest);
      return { database, close: () => void database.close() };
    }
  } catch (error) {
    if (!/^SQLITE_(READONLY|CANTOPEN)/.test(String((error as { code?: string }).code))) throw unreadable(path, error);
  }
  const folder = mkdtempSync(join(tmpdir(), "keelson-"));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  try {
    for (const suffix of ["", "-wal", "-journal"])
      if (has(suffix)) copyFileSync(path + suffix, join(folder, `copy${suffix}`));
    const database = attempt(join(folder, "copy"), false);
    return { database, close: () => (database.close(), remove()) };
  } catch (error) {
    remove();
    throw unreadable(path, error);
  }
}

const unreadable = (path: string, error: unknown): Error =>
  error instanceof KeelsonError ? error : new Failure(`Cannot read "${path}": ${messageOf(error)}`);

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
