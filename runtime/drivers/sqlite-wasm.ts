import { checkOptions, FUNCTION, wrongArgument } from "../database/arguments.js";
import { startTimer } from "../database/timers.js";
import { type Pragmas, PRAGMAS } from "../dialects/sqlite/connection/pragma-option.js";
import { sqliteConnector } from "../dialects/sqlite/connector.js";
import { DEFAULT_BUSY_TIMEOUT } from "../driver.js";
import { invalidArgument, KeelsonError } from "../errors.js";
import type { Driver } from "../index.js";
import type { Port } from "./remote/channel.js";
import { openChannel, RemoteConnection } from "./remote/connection.js";
import type { Message } from "./remote/protocol.js";
import { browser, type Ready } from "./wasm/browser.js";

/** The parts of a `Worker` that the driver uses. */
interface WebWorker {
  postMessage(message: unknown): void;
  addEventListener(type: string, listener: (event: object) => void): void;
  terminate(): void;
}

/** The options of `sqliteWasm`. */
export interface SqliteWasmOptions {
  /** Starts a new web worker whose script calls `serve`. It is called for each `open`, and `db.close()` ends the worker. */
  readonly worker: () => WebWorker;
  /** Set when the connection opens, as in `{ cache_size: -64000 }`. */
  readonly pragmas?: Pragmas | undefined;
}

/** Sharing the file among tabs depends on these. */
const FIXED = ["journal_mode", "locking_mode", "temp_store"];

/**
 * The browser's driver. It takes the name of a file in the origin private file system, which tabs share, or ":memory:".
 *
 * @example
 * const worker = () => new Worker(new URL("./db-worker.js", import.meta.url), { type: "module" });
 * const db = await open(app, sqliteWasm("app.db", { worker }));
 */
export function sqliteWasm(name: string, options: SqliteWasmOptions): Driver {
  if (typeof name !== "string" || name.trim() === "" || /[/\\]|-journal$/.test(name))
    throw wrongArgument('sqliteWasm() takes ":memory:" or a file name without a folder or "-journal"', name);
  checkOptions("sqliteWasm()", options, { worker: FUNCTION, pragmas: PRAGMAS });
  const { worker, pragmas = {} } = { ...options } as Partial<SqliteWasmOptions>;
  if (!worker) throw invalidArgument('sqliteWasm() needs the option "worker": a function that starts a web worker.');
  const fixed = FIXED.find((pragma) => pragmas[pragma] !== undefined);
  if (fixed) throw invalidArgument(`The pragma "${fixed}" cannot be set in a browser.`);
  const connector = sqliteConnector(
    async ({ readOnly = false, busyTimeout = DEFAULT_BUSY_TIMEOUT, queueTimeout = 2 * busyTimeout } = {}) => {
      const port = await portOf(worker(), Math.max(queueTimeout, DEFAULT_BUSY_TIMEOUT));
      return new RemoteConnection(await openChannel(port, { path: name, pragmas, readOnly, busyTimeout }), undefined);
    },
  );
  return connector as unknown as Driver;
}

/** Waits until the worker listens, because a message that came earlier would be lost. */
function portOf(worker: WebWorker, limit: number): Promise<Port> {
  if (typeof (worker as Partial<WebWorker> | undefined)?.terminate !== "function")
    throw wrongArgument('The option "worker" of sqliteWasm() must give a Worker', worker);
  return new Promise((resolve, reject) => {
    let receive: (message: Message) => void = () => undefined;
    let died = (reason: string): void =>
      reject(new KeelsonError("cannot-open", `The worker did not start: ${reason}.`));
    const end = (reason: string): void => {
      clearTimeout(timer);
      worker.terminate();
      died(reason);
    };
    const timer = startTimer(() => end(`its script has not called serve() within ${limit} ms`), limit);
    worker.addEventListener("error", (event) => end((event as ErrorLike).message ?? "its script cannot be loaded"));
    worker.addEventListener("message", (event) => {
      const message = (event as { data: Message | Ready | null }).data;
      if (message?.is !== "ready") return void (message && receive(message));
      clearTimeout(timer);
      if (message.life) void browser.navigator!.locks!.request(message.life, {}, () => end("it was ended"));
      resolve({
        post: (request) => worker.postMessage(request),
        listen: (...listeners) => ([receive, died] = listeners),
        terminate: () => worker.terminate(),
      });
    });
  });
}

interface ErrorLike {
  readonly message?: string;
}
