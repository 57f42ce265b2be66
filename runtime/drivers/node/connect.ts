import { type Platform, SqliteConnection } from "../../dialects/sqlite/connection/connection.js";
import { type FileDatabase, type Library, select } from "../../dialects/sqlite/connection/native.js";
import type { Pragmas } from "../../dialects/sqlite/connection/pragma-option.js";
import { applyPragmas } from "../../dialects/sqlite/connection/pragmas.js";
import { type Connection, type ConnectSettings, DEFAULT_BUSY_TIMEOUT } from "../../driver.js";
import { KeelsonError } from "../../errors.js";
import { backUp } from "./backup.js";
import { nodeContext } from "./context.js";
import { DiskSpill } from "./disk-spill.js";
import { warnOfWalReset } from "./wal-reset.js";

export interface SqliteOptions<Native> {
  /** Set when the connection opens, as in `{ synchronous: "normal", cache_size: -64000 }`. */
  readonly pragmas?: Pragmas | undefined;
  /** Gets the driver's database after the pragmas and before the schema, to load an extension for example. */
  readonly setup?: ((database: Native) => unknown) | undefined;
}

const platformOf = (library: Library): Platform => ({
  context: nodeContext,
  newSpill: () => new DiskSpill(library.open("")),
  backUp: (state, path, release) => backUp(library, state, path, release),
});

export async function connectWith(
  library: Library,
  source: string | FileDatabase,
  { pragmas = {}, setup }: SqliteOptions<FileDatabase>,
  { readOnly = false, busyTimeout = DEFAULT_BUSY_TIMEOUT }: ConnectSettings,
): Promise<Connection> {
  const owned = typeof source === "string";
  const database = owned ? openFile(library, source, readOnly) : source;
  if (!database.open) throw new KeelsonError("closed", `The database "${database.name}" is closed.`);
  const connection = new SqliteConnection(
    platformOf(library),
    database,
    busyTimeout,
    owned,
    owned ? () => database.close() : restorer(database),
  );
  // SQLite's own wait for a lock would block the event loop.
  const waitInside = (time: number): unknown =>
    database.exec(`PRAGMA busy_timeout = ${Math.ceil(Math.min(time, 2e9))}`);
  try {
    waitInside(0);
    await applyPragmas(
      (sql) => connection.prepare(sql, false).all([]),
      pragmas,
      owned && !database.readonly && !database.memory,
    );
    // Each of a worker's readers has a thread, and would say it again.
    if (!database.readonly) await warnOfWalReset(connection);
    if (setup) {
      // Its statements are synchronous, so they can wait in no other way.
      waitInside(busyTimeout);
      await setup(database);
      waitInside(0);
    }
    if (readOnly && !database.readonly) database.exec("PRAGMA query_only = ON");
  } catch (error) {
    connection.abandon();
    throw error;
  }
  return connection;
}

function openFile(library: Library, path: string, readOnly: boolean): FileDatabase {
  try {
    return library.open(path, { readonly: readOnly && path.trim() !== ":memory:" });
  } catch (cause) {
    if (cause instanceof KeelsonError) throw cause;
    throw new KeelsonError(
      "cannot-open",
      `Cannot open "${path}": ${cause instanceof Error ? cause.message : String(cause)}`,
      { cause },
    );
  }
}

/** Gives the function that hands a user's database back as it came. */
function restorer(database: FileDatabase): () => void {
  const settings = ["busy_timeout", "query_only"].map(
    (name) => `PRAGMA ${name} = ${String(select(database, `PRAGMA ${name}`)[0]![0])}`,
  );
  return () => void (database.open && database.exec(settings.join(";")));
}
