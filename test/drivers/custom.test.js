import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { KeelsonError, open, schema, sqlSteps } from "keelson";
import { sqlite } from "keelson/better-sqlite3";
import { defineDriver, wrapDriver } from "keelson/driver";
import { ROOT } from "../support/folders.js";
import { scriptsOf } from "../support/markdown.js";
import { Project } from "../support/project.js";
import { fails } from "../support/runtime.js";
import { ownDriver } from "./own-driver.js";
import { app as withFunctions, items } from "./shop.js";

const app = schema({ items });
const { insert, select } = app;

describe("a user's driver", () => {
  it("can be written and checked as the docs say", () => {
    const project = new Project(scriptsOf("docs/writing-a-driver.md"));
    symlinkSync(join(ROOT, "node_modules/better-sqlite3"), project.path("node_modules/better-sqlite3"), "junction");
    const { status, output } = project.node("--test-reporter=tap", "my-driver.test.js");
    assert.equal(status, 0, output);
    assert.match(output, /^# pass [1-9]/m);
  });

  it("runs migrations, and lets db join a transaction", async () => {
    const migrations = sqlSteps({
      "1.sql": "CREATE TABLE items (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, price INT)",
    });
    const db = await open(app, ownDriver(":memory:"), { migrations });
    await fails(
      db.transaction(() => db.run(insert(items).values({ name: "a" })).then(() => db.one(select(items).byKey(9)))),
      "no-rows",
    );
    assert.deepEqual(await db.all(select(items)), []);
  });

  it("lets a watcher rest, although it says that a PRAGMA may write", async () => {
    let runs = 0;
    const driver = ownDriver(":memory:", {}, (sql, statement) => ({
      ...statement,
      writes: statement.writes || /^PRAGMA/i.test(sql),
      all: (values) => (assert.ok(++runs < 500, "The watcher spins."), statement.all(values)),
    }));
    const db = await open(app, driver);
    const counts = db.watchOne(select(items).count())[Symbol.asyncIterator]();
    assert.equal((await counts.next()).value, 0);
    await db.run(insert(items).values({ name: "a" }));
    assert.equal((await counts.next()).value, 1);
    await sleep(100);
    assert.ok(runs < 100, `${runs} statements ran`);
    await db.close();
  });

  it("says what it lacks", async () => {
    await fails(open(withFunctions, ownDriver(":memory:")), "unsupported", /shout\(\)/);
    await fails((await open(app, ownDriver(":memory:"))).backup("copy.db"), "unsupported");
    await fails(open(app, ownDriver(":memory:", { inTransaction: undefined })), "invalid-argument", /"inTransaction"/);
    await fails(
      open(
        app,
        defineDriver(() => Promise.reject(new Error("Down"))),
      ),
      "cannot-open",
      /Down/,
    );
    await fails(() => defineDriver({}), "invalid-argument");
  });
});

describe("a wrapped driver", () => {
  it("sees each statement, with its place in a transaction", async () => {
    const calls = [];
    const db = await open(
      app,
      wrapDriver(sqlite(":memory:"), (call, next) => (calls.push(call), next())),
    );
    calls.length = 0;
    await db.batch([insert(items).values({ name: "a" })]);
    await db.all(select(items));
    assert.deepEqual(
      calls.map(({ sql, parameters, readOnly, inTransaction }) => [
        sql.split(" ")[0],
        parameters,
        readOnly,
        inTransaction,
      ]),
      [
        ["BEGIN", [], false, false],
        ["INSERT", ["a"], false, true],
        ["COMMIT", [], false, true],
        ["SELECT", [], true, false],
      ],
    );
  });

  it("can try again what an inner wrapper has failed", async () => {
    let failures = 2;
    const flaky = wrapDriver(sqlite(":memory:"), (call, next) =>
      call.readOnly && failures-- > 0 ? Promise.reject(new KeelsonError("busy", "Locked.")) : next(),
    );
    const db = await open(
      app,
      wrapDriver(flaky, (_, next) => next().catch(next).catch(next)),
    );
    assert.deepEqual([await db.all(select(items)), failures], [[], -1]);
  });

  it("refuses a function that drops the answer", async () => {
    await fails(
      open(
        app,
        wrapDriver(sqlite(":memory:"), async (_, next) => void (await next())),
      ),
      "invalid-argument",
      /must return/,
    );
    await fails(() => wrapDriver("app.db", () => 0), "invalid-argument");
  });
});
