import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { checkOptions, wrongArgument } from "../database/arguments.js";
import { type Pragmas, PRAGMAS } from "../dialects/sqlite/connection/pragma-option.js";
import { sqliteConnector } from "../dialects/sqlite/connector.js";
import { DEFAULT_BUSY_TIMEOUT } from "../driver.js";
import { invalidArgument } from "../errors.js";
import type { Driver } from "../index.js";
import { nodeContext } from "./node/context.js";
import type { Channel } from "./remote/channel.js";
import { openChannel, RemoteConnection } from "./remote/connection.js";
import type { Opening } from "./remote/protocol.js";
import { Readers } from "./remote/readers.js";
import { startThread } from "./worker/port.js";

/** The options of `worker`. */
export interface WorkerOptions {
  /** Set on each connection as it opens, as in `{ synchronous: "normal" }`. */
  readonly pragmas?: Pragmas | undefined;
  /** How many more threads run the queries that are outside transactions. Those then wait for no write. The default is 0. */
  readonly readers?: number | undefined;
  /** The URL or absolute path of a module that exports the schema. Each thread loads it for its SQL functions. */
  readonly schema?: string | { readonly href: string } | undefined;
}

function urlOf(module: unknown): string | undefined {
  if (module instanceof URL) return module.href;
  if (typeof module !== "string") return undefined;
  return isAbsolute(module) ? pathToFileURL(module).href : module.startsWith("file:") ? module : undefined;
}

/**
 * SQLite in a worker thread, so that a slow query does not block the event loop. It takes a path or ":memory:", and
 * uses better-sqlite3 if that is installed, and otherwise node:sqlite.
 *
 * @example
 * const db = await open(app, worker("app.db", { readers: 2 }));
 */
export function worker(path: string, options?: WorkerOptions): Driver {
  if (typeof path !== "string" || path.trim() === "")
    throw wrongArgument('worker() takes ":memory:" or a path that is not empty', path);
  checkOptions("worker()", options, {
    pragmas: PRAGMAS,
    readers: ["a whole number from 0 to 64", (n) => Number.isInteger(n) && (n as number) >= 0 && (n as number) <= 64],
    schema: ['an absolute path or a URL, as in new URL("./schema.js", import.meta.url)', (value) => !!urlOf(value)],
  });
  const { pragmas = {}, readers = 0, schema } = options ?? {};
  const connector = sqliteConnector(async ({ readOnly = false, busyTimeout = DEFAULT_BUSY_TIMEOUT } = {}) => {
    const opening = { path, pragmas, schema: urlOf(schema), readOnly, busyTimeout };
    const channel = await openChannel(startThread(), opening);
    const writer = new RemoteConnection(channel, nodeContext);
    if (readers === 0) return writer;
    try {
      await requireWal(writer);
      return new RemoteConnection(channel, nodeContext, await openReaders(opening, readers));
    } catch (error) {
      await writer.abandon();
      throw error;
    }
  });
  return connector as unknown as Driver;
}

/** In any other mode, a reader and the writer would lock each other out. */
async function requireWal(writer: RemoteConnection): Promise<void> {
  const mode = (await writer.prepare("PRAGMA journal_mode", false).all([]))[0]![0] as string;
  if (mode === "wal") return;
  const advice = 'For a file, add pragmas: { journal_mode: "wal" }.';
  throw invalidArgument(
    `Readers need a file in WAL mode, but the journal of ${writer.location} is "${mode}". ${advice}`,
  );
}

/** These are stored in the file, and a reader may not set them. */
const OF_THE_FILE = ["journal_mode", "auto_vacuum", "page_size", "user_version", "application_id", "optimize"];

async function openReaders(writer: Opening, count: number): Promise<Readers> {
  const pragmas = Object.fromEntries(Object.entries(writer.pragmas).filter(([name]) => !OF_THE_FILE.includes(name)));
  const started = Array.from({ length: count }, () =>
    openChannel(startThread(), { ...writer, pragmas, readOnly: true }),
  );
  const outcomes = await Promise.allSettled(started);
  const readers = new Readers(outcomes.flatMap((one): Channel[] => (one.status === "fulfilled" ? [one.value] : [])));
  const failed = outcomes.find((one) => one.status === "rejected");
  if (!failed) return readers;
  await readers.close();
  throw failed.reason;
}
