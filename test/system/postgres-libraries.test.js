import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { inspect } from "node:util";
import { PGlite } from "@electric-sql/pglite";
import * as k from "keelson";
import { conformance } from "keelson/conformance";
import { postgres } from "keelson/pg";
import { pglite } from "keelson/pglite";
import { postgresJs } from "keelson/postgres-js";
import pg from "pg";
import postgresOf from "postgres";
import { ROOT } from "../support/folders.js";
import { scriptsOf } from "../support/markdown.js";
import { withPostgres } from "../support/pg-world.js";
import { startPgBouncer } from "../support/pgbouncer.js";
import { Project } from "../support/project.js";

const same = assert.deepEqual;
const watches = k.table("watches", {
  id: k.integer().autoIncrement(),
  name: k.text().unique(),
  lasts: k.interval().nullable(),
});
const app = k.schema({ watches }, { dialects: ["postgres"] });
const { sql, select, insert } = app;
const STYLE = "SELECT current_setting('IntervalStyle') AS style";

describe("PostgreSQL through", () => {
  const context = withPostgres();
  let bouncer, empty;
  before(async () => {
    bouncer = await startPgBouncer(context.server);
    // Loading a database is much quicker than making one.
    const first = new PGlite();
    await first.waitReady;
    empty = await first.dumpDataDir("none");
    await first.close();
  });
  after(() => bouncer.stop());

  async function withInstance(server, options) {
    const instance = postgresOf({ ...server.configOf((await context.database()).name), onnotice() {}, ...options });
    return { driver: postgresJs(instance), raw: async (text) => [...(await instance.unsafe(text))] };
  }

  /** Each gives a driver for an empty database, and `raw`, which runs the program's own SQL through the same library. */
  const LIBRARIES = {
    PGlite() {
      const database = new PGlite({ loadDataDir: empty });
      return { driver: pglite(database), raw: async (text) => (await database.query(text)).rows };
    },
    "postgres.js": () => withInstance(context.server, { transform: postgresOf.camel }),
    "postgres.js with one connection": () => withInstance(context.server, { max: 1 }),
    "postgres.js behind PgBouncer": () => withInstance(bouncer, { prepare: false }),
    async "pg behind PgBouncer"() {
      const { name } = await context.database();
      const client = new pg.Client(bouncer.configOf(name));
      await client.connect();
      context.keep({ close: () => client.end() });
      return {
        driver: postgres(bouncer.urlOf(name), { pooler: "transaction" }),
        raw: async (text) => (await client.query(text)).rows,
      };
    },
  };

  for (const [title, connect] of Object.entries(LIBRARIES)) {
    describe(title, () => {
      for (const { name, run } of conformance(async () => (await connect()).driver)) it(name, run);

      async function opened(options) {
        const { driver, raw } = await connect();
        return { raw, db: context.keep(await k.open(app, driver, options)) };
      }

      it("has its own settings, and leaves the program's queries theirs", async () => {
        const { db, raw } = await opened();
        await db.run(insert(watches).values({ name: "dog", lasts: 7_200_500 }));
        const read = () => db.one(select(watches).columns({ lasts: watches.lasts }).scalars());
        const round = () => Promise.all([read(), raw(STYLE), db.transaction(read)]);
        for (let count = 0; count < 8; count++) same(await round(), [7_200_500, [{ style: "postgres" }], 7_200_500]);
      });

      it("keeps the program's own write out of a transaction that is rolled back", async () => {
        const { db, raw } = await opened();
        let own;
        const work = db.transaction(async (tx) => {
          await tx.run(insert(watches).values({ name: "undone" }));
          same(await tx.all(sql.unsafe("SELECT name FROM watches")), [{ name: "undone" }]);
          own = raw("INSERT INTO watches (name) VALUES ('kept')");
          await sleep(20);
          throw new Error("Undo");
        });
        await assert.rejects(work, /Undo/);
        await own;
        same(await db.all(sql`SELECT name FROM watches`), [{ name: "kept" }]);
      });

      it("gives a transaction its isolation, and does not report one that has failed as kept", async () => {
        const { db } = await opened();
        const level = (tx) => tx.one(sql.unsafe("SHOW transaction_isolation").scalars());
        same(await db.transaction(level, { isolation: "serializable" }), "serializable");
        const twice = insert(watches).values([{ name: "a" }, { name: "a" }]);
        await assert.rejects(
          db.transaction((tx) => tx.run(twice).catch(() => undefined)),
          { code: "transaction" },
        );
        same(await db.run(sql.unsafe("VACUUM watches")), { changes: 0 });
      });

      it("names a constraint's place, and leaves bound text out of errors", async () => {
        const { db } = await opened();
        const add = () => db.run(insert(watches).values({ name: "open sesame" }));
        const error = await add()
          .then(add)
          .then(assert.fail, (thrown) => thrown);
        same(error.constraint, { kind: "unique", table: "watches", columns: ["name"] });
        assert.doesNotMatch(inspect(error, { depth: 9, showHidden: true }), /sesame/);
      });

      it("shows a watcher the program's own write", async () => {
        const { db, raw } = await opened({ watchOutside: title.includes("PgBouncer") && 20 });
        const counts = db.watchOne(select(watches).count())[Symbol.asyncIterator]();
        same((await counts.next()).value, 0);
        await raw("INSERT INTO watches (name) VALUES ('first')");
        same((await counts.next()).value, 1);
      });
    });
  }

  describe("the driver that the docs write", () => {
    const project = new Project(scriptsOf("docs/writing-a-driver.md"));
    symlinkSync(join(ROOT, "node_modules/pg"), project.path("node_modules/pg"), "junction");
    const driver = async () =>
      (await import(project.path("my-postgres-driver.js"))).myPostgresDriver((await context.database()).url);
    for (const { name, run } of conformance(driver)) it(name, run);
  });

  it("PGlite, where a call that waits for the one connection has a limit", async () => {
    const db = context.keep(await k.open(app, LIBRARIES.PGlite().driver, { queueTimeout: 100 }));
    await assert.rejects(
      db.transaction(() => db.detach(() => db.all(select(watches)))),
      { code: "timeout" },
    );
    same(await db.all(select(watches)), []);
  });

  it("postgres.js, which goes on after a connection is lost", async () => {
    const db = context.keep(await k.open(app, (await LIBRARIES["postgres.js"]()).driver));
    const work = db.transaction((tx) => tx.run(sql.unsafe("SELECT pg_terminate_backend(pg_backend_pid())")));
    await assert.rejects(work, { code: "connection-lost" });
    same(await db.all(select(watches)), []);
  });
});
