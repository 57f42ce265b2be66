import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { inspect } from "node:util";
import * as k from "keelson";
import { sqlite } from "keelson/better-sqlite3";
import { postgres } from "keelson/pg";
import pg from "pg";
import { withPostgres } from "../support/pg-world.js";
import { fails } from "../support/runtime.js";

const { integer, table, text } = k;
const same = assert.deepEqual;

function bank() {
  const owners = table("owners", { id: integer().autoIncrement(), name: text().unique() });
  const accounts = table("accounts", {
    id: integer().primaryKey(),
    ownerId: integer().references(() => owners.id, { onDelete: "cascade", as: "accounts" }),
    cents: integer()
      .default(0)
      .check(k.ddl`cents >= 0`),
  });
  const rich = k.view("rich", ({ select }) => select(accounts).where(accounts.cents.gt(50)));
  return { owners, accounts, rich };
}

function gate() {
  let open;
  return Object.assign(new Promise((resolve) => (open = resolve)), { open: () => open() });
}

describe("PostgreSQL", () => {
  const context = withPostgres({ deadlock_timeout: "50ms", timezone: "JST-9" });

  async function opened(options) {
    const w = await context.world(bank(), {}, options);
    const { db, insert, update, select, owners, accounts } = w;
    await db.batch([
      insert(owners).values({ name: "Ada" }),
      insert(accounts).values([100, 0].map((cents) => ({ ownerId: 1, cents }))),
    ]);
    return {
      ...w,
      add: (id, cents) =>
        update(accounts)
          .set({ cents: accounts.cents.add(cents) })
          .byKey(id),
      cents: () => db.all(select(accounts).orderBy(accounts.id).columns({ cents: accounts.cents }).scalars()),
      busy: async () =>
        (await w.raw.query("SELECT FROM pg_stat_activity WHERE datname = current_database() AND state LIKE 'idle in%'"))
          .rowCount,
      cut: () =>
        w.raw.query(
          "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()",
        ),
    };
  }

  describe("open", () => {
    it("gives the same when a statement is run again, and renews one whose columns have changed", async () => {
      const jars = table("jars", {
        id: integer().autoIncrement(),
        lid: k.blob().nullable(),
        at: k.dateTime(),
        grams: k.real(),
      });
      const { db, raw, insert, select } = await context.world({ jars });
      const rows = [new Uint8Array([9, 0, 255]).subarray(1), null, new Uint8Array()].map((lid, index) => ({
        id: index + 1,
        lid,
        at: new Date(index),
        grams: index + 0.5,
      }));
      for (const row of rows) same(await db.run(insert(jars).values(row)), { changes: 1 });
      const all = () => db.all(select(jars).orderBy(jars.id));
      same([await all(), await all()], [rows, rows]);
      await fails(db.run(insert(jars).values(rows[0])), "constraint");
      await raw.query("ALTER TABLE jars ALTER grams TYPE real");
      same([await all(), await all()], [rows, rows]);
    });

    it("gives an error a stack that reaches the code that awaits it", async () => {
      const { db, add } = await opened();
      const overdraw = async (on) => void (await on.run(add(2, -1)));
      const { stackTraceLimit } = Error;
      Error.stackTraceLimit = 10;
      try {
        for (const call of [() => overdraw(db), () => db.transaction(overdraw)])
          assert.match((await fails(call, "constraint")).stack, /at async overdraw /);
      } finally {
        Error.stackTraceLimit = stackTraceLimit;
      }
    });

    it("creates the schema once, however many start together", async () => {
      const at = await context.database();
      const created = [];
      const beforeOpen = (db, outcome) => created.push(outcome.created);
      await Promise.all([1, 2, 3, 4].map(() => context.world(bank(), {}, { at, beforeOpen })));
      same(created.sort(), [false, false, false, true]);
    });

    it("refuses a database that would make a type false or a write fail", async () => {
      const { at, raw } = await context.world(bank());
      await raw.query("ALTER TABLE owners ADD note text, ALTER name TYPE varchar(50)");
      await context.world(bank(), {}, { at });
      await raw.query(`DROP VIEW rich; ALTER TABLE owners ALTER name DROP NOT NULL, DROP CONSTRAINT owners_name_key, ADD code int NOT NULL;
        ALTER TABLE accounts DROP owner_id, DROP CONSTRAINT accounts_cents_check, ALTER cents TYPE text, ALTER id DROP IDENTITY`);
      const { message } = await fails(() => context.world(bank(), {}, { at }), "schema-mismatch");
      same(message.split("\n- ").slice(1), [
        "owners.name may be null, but is not declared nullable().",
        "owners.code is NOT NULL and has no default, but is not declared.",
        '"owners" has no unique key on name.',
        "accounts.id has no default, but is declared with one.",
        "accounts.owner_id is missing.",
        "accounts.cents is text, but is declared integer().",
        '"rich" is missing.',
      ]);
    });

    it("needs the dialect in the schema", async () => {
      await fails(() => k.open(k.schema({}), postgres(context.server.urlOf())), "unsupported", /Add "postgres"/);
      await fails(
        () => k.open(k.schema({}, { dialects: ["postgres"] }), sqlite(":memory:")),
        "unsupported",
        /Add "sqlite"/,
      );
    });

    it("takes a pool, and leaves its parsers alone", async () => {
      const pool = new pg.Pool(context.server.configOf((await context.database()).name));
      const app = k.schema(bank(), { dialects: ["postgres"] });
      const db = await k.open(app, postgres(pool));
      same(
        await db.one(
          app.sql.unsafe("SELECT ?::bigint AS n, '?' AS q, '{}'::jsonb ?? 'a' AS has, ARRAY['a,\"', NULL] AS l", [1]),
        ),
        { n: 1, q: "?", has: false, l: ['a,"', null] },
      );
      same((await pool.query("SELECT 1::bigint AS n")).rows, [{ n: "1" }]);
      await db.close();
      assert.ok(pool.ended);
    });

    it("explains a server that is down and a wrong password, and never shows the password", async () => {
      const { server } = context;
      const app = k.schema({}, { dialects: ["postgres"] });
      const { at } = await context.world({});
      await server.administer("CREATE ROLE guest LOGIN PASSWORD 'right'");
      const rules = join(server.data, "pg_hba.conf");
      writeFileSync(rules, `local all guest scram-sha-256\n${readFileSync(rules, "utf8")}`);
      await server.administer("SELECT pg_reload_conf(), pg_sleep(0.2)");
      const url = at.url.replace("keelson@", "guest:hunter2@");
      for (const [wrong, code, message] of [
        [url, "cannot-open", /password authentication failed/],
        [`${url}?sslrootcert=absent.pem`, "cannot-open", /^(?!.*password).*absent\.pem/],
        [url.replace(":5432", ":5433"), "cannot-open", /Cannot connect to PostgreSQL database "test\d+": .*ENOENT/],
        [url.replace("hunter2", "hunter2/#").replace(/@.*/, "@[/x"), "invalid-argument", /cannot be read/],
      ])
        assert.doesNotMatch(
          inspect(await fails(() => k.open(app, postgres(wrong)), code, message), { depth: 9 }),
          /hunter2/,
        );
      await fails(() => postgres("app.db"), "invalid-argument", /takes a URL/);
    });

    it("can be read-only", async () => {
      const { at } = await opened();
      const { db, sql, deleteFrom, owners, raw } = await context.world(bank(), {}, { at, readOnly: true });
      await raw.query("CREATE FUNCTION wipe() RETURNS int LANGUAGE sql AS 'DELETE FROM owners RETURNING 1'");
      await fails(() => db.run(deleteFrom(owners).everyRow()), "read-only");
      await fails(() => db.all(sql.unsafe("SELECT wipe()")), "read-only");
      same(await db.all(sql.unsafe("SELECT name FROM owners")), [{ name: "Ada" }]);
    });
  });

  it("gives constraint errors as SQLite does", async () => {
    const { db, lite, insert, sql, owners, accounts } = await context.both(bank());
    for (const each of [db, lite]) await each.run(insert(owners).values({ name: "Ada" }));
    for (const statement of [
      insert(owners).values({ name: "Ada" }),
      insert(owners).values({ id: 1, name: "Grace" }),
      insert(accounts).values({ ownerId: 9 }),
      sql.unsafe("INSERT INTO owners (name) VALUES (NULL)"),
    ])
      same(
        (await fails(() => db.run(statement), "constraint")).constraint,
        (await fails(() => lite.run(statement), "constraint")).constraint,
      );
    assert.equal(
      (await fails(() => db.run(insert(accounts).values({ ownerId: 1, cents: -1 })), "constraint")).constraint.kind,
      "check",
    );
  });

  it("undoes a write that gives more rows than were asked for", async () => {
    const { db, deleteFrom, accounts, cents } = await opened();
    const all = deleteFrom(accounts).everyRow().returning();
    await fails(() => db.one(all), "too-many-rows");
    await db.transaction(() => fails(() => db.maybeOne(all), "too-many-rows"));
    same(await cents(), [100, 0]);
  });

  it("explains a statement", async () => {
    const { db, select, owners } = await opened();
    const [first, second] = await db.explain(select(owners).where(owners.id.gt(0)).count());
    same([first.depth, second.depth], [0, 1]);
    assert.match(first.detail, /^Aggregate/);
  });

  describe("transactions", () => {
    it("P20: run side by side, and are joined by calls on db", async () => {
      const { db, add, cents, busy } = await opened();
      const [begun, end] = [gate(), gate()];
      const failing = db.transaction(async () => {
        await db.run(add(1, 1));
        begun.open();
        await end;
        throw new Error("no");
      });
      await begun;
      await db.transaction((tx) => tx.run(add(2, 5)));
      same(await cents(), [100, 5]);
      end.open();
      await assert.rejects(failing, /no/);
      same([await cents(), await busy()], [[100, 5], 0]);
    });

    it("go on after a failure only if it was in a nested one", async () => {
      const { db, add, cents } = await opened();
      await db.transaction(async (tx) => {
        await tx.run(add(1, 1));
        await fails(() => tx.transaction(() => db.batch([add(1, 10), add(2, -1)])), "constraint");
      });
      const swallowing = db.transaction(
        async (tx) => void (await tx.run(add(1, 1)), await tx.run(add(2, -1)).catch(() => undefined)),
      );
      assert.equal((await fails(swallowing, "transaction", /keeps nothing/)).cause.code, "constraint");
      same(await cents(), [101, 0]);
    });

    it("have isolation levels", async () => {
      const { db, add, cents } = await opened();
      const racing = (options) =>
        db.transaction(
          async (tx) => (await cents(), await db.detach(() => db.run(add(1, 1))), await tx.run(add(1, 1))),
          options,
        );
      await racing();
      await fails(racing({ isolation: "serializable" }), "conflict");
      same(await cents(), [103, 0]);
      await fails(
        db.transaction((tx) => tx.transaction(() => 1, { isolation: "serializable" })),
        "transaction",
        /cannot set its own/,
      );
    });

    it("report a deadlock to one of the two", async () => {
      const { db, add, cents } = await opened();
      const gates = [gate(), gate()];
      const crossing = [0, 1].map((side) =>
        db.transaction(async (tx) => {
          await tx.run(add(side + 1, 1));
          gates[side].open();
          await gates[1 - side];
          await tx.run(add(2 - side, 1));
        }),
      );
      same((await Promise.allSettled(crossing)).map(({ reason }) => reason?.code ?? "kept").sort(), [
        "conflict",
        "kept",
      ]);
      same(await cents(), [101, 1]);
    });

    it("fail if their connection is cut, and the database goes on", async () => {
      const { db, add, cents, cut } = await opened();
      for (const next of [() => undefined, (tx) => tx.run(add(2, 1))])
        await fails(
          db
            .transaction(async (tx) => (await tx.run(add(1, 1)), await cut(), await next(tx)))
            .catch((error) => Promise.reject(error.code === "transaction" ? error.cause : error)),
          "connection-lost",
        );
      same(await cents(), [100, 0]);
    });

    it("wait only so long for a pool that is exhausted", async () => {
      const { db, cents } = await opened({ driver: { connections: 2 }, queueTimeout: 1000 });
      const end = gate();
      const holding = [1, 2].map(() => db.transaction(() => end));
      await fails(cents(), "timeout");
      end.open();
      await Promise.all(holding);
      same(await cents(), [100, 0]);
    });

    it("cannot be begun by hand, and are awaited by close()", async () => {
      const { db, sql, add, raw } = await opened();
      await fails(() => db.run(sql.unsafe("BEGIN")), "transaction", /Use transaction\(\)/);
      const running = db.transaction(async (tx) => (await sleep(50), await tx.run(add(2, 7))));
      await db.close();
      await running;
      same((await raw.query("SELECT cents FROM accounts WHERE id = 2")).rows, [{ cents: "7" }]);
    });
  });

  it("iterates over a snapshot, while the loop writes or breaks", async () => {
    const { db, insert, select, owners, busy } = await opened();
    await db.run(insert(owners).values(Array.from({ length: 2499 }, (_, n) => ({ name: `n${n}` }))));
    const loop = async (stop) => {
      let seen = 0;
      for await (const { name } of db.iterate(select(owners).where(owners.id.gt(0)))) {
        if (++seen === stop) break;
        if (seen % 1000 === 0) await db.run(insert(owners).values({ name: `${name}+${stop}` }));
      }
      return seen;
    };
    same([await loop(-1), await db.transaction(() => loop(-2)), await loop(5), await busy()], [2500, 2502, 5, 0]);
  });

  describe("live queries", () => {
    it("see commits by anyone, through views and cascades, and nothing that is rolled back", async () => {
      const { db, raw, add, select, rich } = await opened();
      const seen = db.watch(select(rich).columns({ cents: rich.cents }).scalars())[Symbol.asyncIterator]();
      const next = async () => (await seen.next()).value;
      same(await next(), [100]);
      await db
        .transaction(async (tx) => (await tx.run(add(1, 500)), await sleep(50), assert.fail()))
        .catch(() => undefined);
      await db.batch([add(1, 1), add(1, 1)]);
      same(await next(), [102]);
      await raw.query("DELETE FROM owners");
      same(await next(), []);
    });

    it("tell of changed tables", async () => {
      const { db, raw, select, owners, rich } = await opened();
      await db.watch(select(owners))[Symbol.asyncIterator]().next();
      const changed = new Promise((resolve) => db.changes([rich]).subscribe(resolve));
      await sleep(50);
      await raw.query("UPDATE owners SET name = 'A'; TRUNCATE accounts");
      same(await changed, ["rich"]);
    });

    it("read again after the server has been away", async () => {
      const { db, at, select, accounts } = await opened();
      const seen = db.watchOne(select(accounts).count())[Symbol.asyncIterator]();
      same((await seen.next()).value, 2);
      await context.server.halt();
      await fails(() => db.all(select(accounts)), "cannot-open");
      await context.server.resume();
      const other = await context.server.connect(at.name);
      await other.query("DELETE FROM accounts").finally(() => other.end());
      same((await seen.next()).value, 0);
    });
  });
});
