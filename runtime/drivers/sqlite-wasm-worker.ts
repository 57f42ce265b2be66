import { wrongArgument } from "../database/arguments.js";
import { type Platform, SqliteConnection } from "../dialects/sqlite/connection/connection.js";
import { applyPragmas } from "../dialects/sqlite/connection/pragmas.js";
import { invalidArgument, KeelsonError } from "../errors.js";
import { stateOf } from "../schema.js";
import type { RawRow } from "../statements/index.js";
import type { Request } from "./remote/protocol.js";
import { Server } from "./remote/server.js";
import { browser, type Ready, takeLock } from "./wasm/browser.js";
import { WasmDatabase } from "./wasm/database.js";
import { Engine } from "./wasm/engine.js";
import { Lease } from "./wasm/lease.js";
import { loadSqlite } from "./wasm/module.js";
import { FILE, installVfs } from "./wasm/vfs.js";

const BROWSER: Platform = {
  context: undefined,
  newSpill() {
    const pages: RawRow[][] = [];
    return { add: (page) => pages.push(page), take: () => pages.shift() ?? [], close: () => (pages.length = 0) };
  },
  backUp: () => Promise.reject(new KeelsonError("unsupported", "backup() takes a path, and a browser has none.")),
};

/**
 * Makes this web worker the one that `sqliteWasm` talks to. It needs the schema only for its SQL functions, and for the
 * client defaults of an INSERT … SELECT.
 *
 * @example
 * serve(app);
 */
export function serve(schema?: { readonly sql: unknown }): void {
  const state = stateOf(schema);
  if (schema !== undefined && !state) throw wrongArgument("serve() takes what schema() returns, or nothing", schema);
  if (!browser.DedicatedWorkerGlobalScope) throw invalidArgument("serve() belongs in the script of a web worker.");
  let lease: Lease | undefined;
  const guard = async <T>(work: () => T | Promise<T>): Promise<T> => await (lease ? lease.during(work) : work());
  const server = new Server({
    advice: "Pass the schema to serve() in the worker's script.",
    post: (message) => browser.postMessage(message),
    guard,
    async open({ path, pragmas, ...settings }) {
      if (path !== ":memory:") lease = await Lease.on(path, settings, () => browser.postMessage({ is: "changed" }));
      const sqlite = await loadSqlite();
      if (lease) installVfs(sqlite, lease);
      return await guard(async () => {
        const database = new WasmDatabase(new Engine(sqlite), path, lease && FILE);
        const connection = new SqliteConnection(BROWSER, database, settings.busyTimeout, true, () => database.close());
        if (lease) lease.state = connection.state;
        await applyPragmas(
          (sql) => connection.prepare(sql, false).all([]),
          { synchronous: "full", ...pragmas, temp_store: "memory" },
          false,
        );
        if (settings.readOnly) database.exec("PRAGMA query_only = ON");
        return { connection, schemas: state ? [state] : [] };
      });
    },
  });
  browser.addEventListener("message", ({ data }) => void server.receive(data as Request));
  void announce();
}

/** No event tells a page that its worker has ended, but the page can wait for a lock that the worker never lets go. */
async function announce(): Promise<void> {
  const locks = browser.navigator?.locks;
  const name = locks && `keelson-worker:${crypto.randomUUID()}`;
  const held = locks && (await takeLock(locks, name!).catch(() => undefined));
  browser.postMessage({ is: "ready", life: held && name } satisfies Ready);
}
