import assert from "node:assert/strict";
import { integer, KeelsonError, open, schema, sqlSteps, table } from "keelson";
import { postgres } from "keelson/pg";
import { startPostgres } from "../support/postgres.js";
import { startProxy } from "../support/proxy.js";

const marks = table("marks", { n: integer() });
const app = schema({ marks }, { dialects: ["postgres"] });
const { insert, select, sql } = app;
const OPTIONS = { queueTimeout: 300, verify: "off" };

/** Each is given a number to write, and gives how many rows must have it if the call succeeds. */
const WORK = {
  "a query": async (db, n) => (await db.run(insert(marks).values({ n })), 1),
  "a transaction": (db, n) =>
    db.transaction(
      async (tx) => (await tx.run(insert(marks).values({ n })), await tx.run(insert(marks).values({ n })), 2),
    ),
  "a cursor": async (db) => {
    const rows = [];
    for await (const row of db.iterate(sql`SELECT n FROM generate_series(1, 2) n`)) rows.push(row.n);
    return (assert.deepEqual(rows, [1, 2]), 0);
  },
};

describe("a connection to PostgreSQL that fails at any message", function () {
  this.timeout(300_000);
  let server;
  before(async () => void (server = await startPostgres()));
  after(() => server.stop());

  /** Tries every message, in several lanes, since a stall takes its time to be noticed. */
  async function atEachMessage(how, attempt, lanes = how === "stall" ? 12 : 3) {
    const lane = async (first) => {
      const [proxy, database] = [await startProxy(server), await server.createDatabase()];
      const admin = await server.connect(database);
      await admin.query("CREATE TABLE marks (n BIGINT NOT NULL)");
      const count = async (n) => (await admin.query("SELECT FROM marks WHERE n = $1", [n])).rowCount;
      let at = first;
      try {
        for (let lift; ; at += lanes) {
          await attempt({ url: proxy.urlOf(database), arm: () => (lift = proxy.arm(how, at)), at, count, admin });
          if (!lift()) return at;
        }
      } finally {
        proxy.stop();
        await admin.end();
      }
    };
    assert.ok(Math.min(...(await Promise.all(Array.from({ length: lanes }, (_, first) => lane(first))))) > 4);
  }

  const orFailure = (work) =>
    work.catch((error) => {
      assert.ok(error instanceof KeelsonError, error);
      assert.match(error.code, /^(connection-lost|cannot-open|timeout|migration)$/, error.message);
    });

  /** A machine that is busy may miss so short a limit with no fault at all. */
  async function surely(work) {
    for (let tries = 1; ; tries++) {
      try {
        return await work();
      } catch (error) {
        if (error.code !== "timeout" || tries === 10) throw error;
      }
    }
  }

  for (const how of ["cut", "stall"]) {
    for (const [name, work] of Object.entries(WORK))
      it(`settles ${name}, keeps what it has acknowledged, and recovers from a ${how}`, () =>
        atEachMessage(how, async ({ url, arm, at, count }) => {
          const db = await surely(() => open(app, postgres(url), OPTIONS));
          const lift = arm();
          const kept = await orFailure(work(db, at));
          lift();
          if (kept !== undefined) assert.equal(await count(at), kept);
          else if (name === "a transaction") assert.notEqual(await count(at), 1);
          await surely(() => db.all(select(marks)));
          await db.close();
        }));

    it(`settles a connect and a step, which is applied whole or not at all, after a ${how}`, () =>
      atEachMessage(how, async ({ url, arm, at, count, admin }) => {
        await admin.query("DROP SCHEMA public CASCADE; CREATE SCHEMA public");
        const migrations = sqlSteps({
          "1.sql": `CREATE TABLE marks (n BIGINT NOT NULL); INSERT INTO marks VALUES (${at})`,
        });
        const lift = arm();
        const db = await orFailure(open(app, postgres(url), { ...OPTIONS, migrations }));
        lift();
        await (db ?? (await surely(() => open(app, postgres(url), { ...OPTIONS, migrations })))).close();
        assert.equal(await count(at), 1);
      }));
  }

  it("waits for a slow statement, however long", async () => {
    const db = await open(app, postgres(server.urlOf(await server.createDatabase())), { queueTimeout: 200 });
    assert.equal((await db.all(sql.unsafe("SELECT pg_sleep(1.5)"))).length, 1);
    await db.close();
  });
});
