import { statSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { KeelsonError } from "../../errors.js";
import { ConnectionState } from "../../dialects/sqlite/connection/state.js";
import { type FileDatabase, type Library, select } from "../../dialects/sqlite/connection/native.js";
import { translate } from "../../dialects/sqlite/connection/errors.js";

/** How many pages are copied in one turn of the event loop. */
const PAGES_AT_ONCE = 256;

/** Given `release`, it reads through a connection of its own if that holds up no writer. */
export async function backUp(
  library: Library,
  state: ConnectionState,
  path: string,
  release: (() => void) | undefined,
): Promise<void> {
  const { busyTimeout, newSpill } = state;
  const database = state.database as FileDatabase;
  const ask = (sql: string): unknown => select(database, sql)[0]!.at(-1);
  const [file, shareable] = await state.patiently(
    () =>
      [
        ask("PRAGMA database_list") as string,
        ask("PRAGMA journal_mode") === "wal" && ask("PRAGMA locking_mode") === "normal",
      ] as const,
  );
  if (database.inTransaction)
    throw new KeelsonError("transaction", "backup() cannot run inside a transaction that was begun by hand.");
  let source: FileDatabase = database;
  try {
    if (path.trim() === "" || path.trim() === ":memory:" || isSameFile(file, path.trim()))
      throw new KeelsonError("invalid-argument", `backup() takes the path of another file, but is given "${path}".`);
    if (release && shareable) {
      source = library.open(file, { readonly: database.readonly, fileMustExist: true });
      source.exec("PRAGMA busy_timeout = 0");
    }
    // Without a transaction around it, the copy would start over after each commit by someone else.
    source.exec("BEGIN");
    const pages = await new ConnectionState(source, busyTimeout, newSpill).patiently(
      () => select(source, "PRAGMA page_count")[0]![0],
    );
    if (source !== database) release!();
    await copy(source, path, pages === 0n, busyTimeout);
  } catch (cause) {
    if (cause instanceof KeelsonError) throw cause;
    const { code } = translate(cause, { database: source, sql: undefined, plan: undefined });
    const message = `Cannot back up to "${path}": ${(cause as Error).message}`;
    throw new KeelsonError(code === "database" ? "cannot-open" : code, message, { cause });
  } finally {
    if (source !== database) source.close();
    else if (source.inTransaction) source.exec("ROLLBACK");
  }
}

function isSameFile(one: string, other: string): boolean {
  const [a, b] = [one, other].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return !!a && !!b && a.dev === b.dev && a.ino === b.ino;
}

/** The driver does not report a locked target: at the start it claims to be done, and later it tries for ever. */
async function copy(source: FileDatabase, path: string, isEmpty: boolean, busyTimeout: number): Promise<void> {
  let [movedAt, remaining] = [performance.now(), Infinity];
  const checkTime = (): void => {
    if (performance.now() - movedAt >= busyTimeout)
      throw new KeelsonError("busy", `Cannot back up to "${path}", which is locked by another connection.`);
  };
  const progress = ({ remainingPages }: { remainingPages: number }): number => {
    if (remainingPages === remaining) checkTime();
    else [movedAt, remaining] = [performance.now(), remainingPages];
    return PAGES_AT_ONCE;
  };
  while ((await source.backup(path, { progress })).totalPages === 0 && !isEmpty) {
    checkTime();
    await pause(10);
  }
}
