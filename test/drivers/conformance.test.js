import assert from "node:assert/strict";
import { sqlite } from "keelson/better-sqlite3";
import { conformance } from "keelson/conformance";
import { wrapDriver } from "keelson/driver";
import { nodeSqlite } from "keelson/node-sqlite";
import { worker } from "keelson/worker";
import { freshPath } from "../database/support.js";
import { hasNodeSqlite } from "../support/drivers.js";
import { ownDriver } from "./own-driver.js";

const DRIVERS = {
  "better-sqlite3": () => sqlite(freshPath()),
  ...(hasNodeSqlite && { "node:sqlite": () => nodeSqlite(freshPath()) }),
  "a worker": () => worker(":memory:"),
  "a wrapped worker with a reader": () => wrapDriver(worker(freshPath(), { readers: 1 }), (_, next) => next()),
  "a user's driver": () => ownDriver(":memory:"),
};

describe("the conformance suite", () => {
  for (const [title, driver] of Object.entries(DRIVERS))
    describe(`on ${title}`, () => conformance(driver).forEach(({ name, run }) => it(name, run)));

  const FAULTS = {
    "rolls back a transaction that throws": (call, next) => (/^(BEGIN|COMMIT|ROLLBACK)/.test(call.sql) ? 0 : next()),
    "counts the rows": async (call, next) => (call.sql.startsWith("UPDATE") ? (await next(), 1) : next()),
    "gives back each kind": async (call, next) =>
      call.readOnly ? (await next()).map((row) => row.map((x) => (x === "" ? null : x))) : next(),
  };
  for (const [start, fault] of Object.entries(FAULTS))
    it(`fails a driver that breaks "${start}"`, async () => {
      let opened = false;
      const faulty = (call, next) => {
        opened ||= call.sql.startsWith('INSERT INTO "hives"');
        return opened ? fault(call, next) : next();
      };
      const checks = conformance(() => wrapDriver(sqlite(":memory:"), faulty));
      await assert.rejects(checks.find(({ name }) => name.startsWith(start)).run(), /Expected/);
    });
});
