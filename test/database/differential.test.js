import Database from "better-sqlite3";
import * as k from "keelson";
import { sqlite } from "keelson/better-sqlite3";
import { itAgreesWithTheDriver, TABLES } from "../support/differential.js";
import { hasNodeSqlite } from "../support/drivers.js";

const DRIVERS = { "better-sqlite3": [sqlite, Database] };
if (hasNodeSqlite)
  DRIVERS["node:sqlite"] = [
    (await import("keelson/node-sqlite")).nodeSqlite,
    (await import("node:sqlite")).DatabaseSync,
  ];

for (const [name, [driver, Native]] of Object.entries(DRIVERS)) {
  describe(`beside the bare ${name}, Keelson`, () => {
    itAgreesWithTheDriver(async () => {
      let ticks = 0;
      const tick = k.sqlFunction({ parameters: [], returns: k.integer() }, () => ++ticks);
      const peek = k.sqlFunction({ parameters: [k.integer()], returns: k.integer() }, (id) => {
        // The connection is busy, so this read may fail. The one around it must not.
        db.all(app.select(TABLES.boats)).catch(() => undefined);
        return id;
      });
      const app = k.schema(TABLES, { functions: { tick, peek } });
      const native = new Native(":memory:");
      const db = await k.open(app, driver(native));
      const bare = (sql) =>
        native
          .prepare(sql)
          .all()
          .map((row) => ({ ...row }));
      return { app, db, bare, tick, reset: () => (ticks = 0) };
    });
  });
}
