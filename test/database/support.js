import assert from "node:assert/strict";
import { join } from "node:path";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import Database from "better-sqlite3";
import { ddl, open, schema } from "keelson";
import { sqlite } from "keelson/better-sqlite3";
import { temporaryFolder } from "../support/folders.js";

export { nextTurn };

export const JARS = "CREATE TABLE jar (id INTEGER PRIMARY KEY, grams INTEGER NOT NULL DEFAULT 0)";

export const freshPath = () => join(temporaryFolder(), "app.db");

/** Opens a schema that is given as SQL: in a new file if `path` is given, else in memory behind `raw`. */
export async function openSql(text, { path, driver, ...options } = {}) {
  const app = schema({ block: ddl([text]) });
  const raw = path ? undefined : new Database(":memory:");
  const db = await open(app, sqlite(path ?? raw, driver), options);
  const { sql } = app;
  return {
    app,
    sql,
    raw,
    db,
    add: (id) => sql`INSERT INTO jar (id) VALUES (${id})`,
    ids: () => sql`SELECT id FROM jar ORDER BY id`.scalars(),
  };
}

/** A promise that the test resolves, by calling its `open`. */
export function gate() {
  let resolve;
  return Object.assign(new Promise((given) => (resolve = given)), { open: resolve });
}

export async function until(condition) {
  for (const start = Date.now(); !(await condition()); await sleep(2))
    if (Date.now() - start > 30_000) throw new Error(`This never became true: ${condition}`);
}

/** Subscribes, and keeps what arrives. */
export function record(live) {
  const [values, errors] = [[], []];
  const stop = live.subscribe(
    (value) => void values.push(value),
    (error) => void errors.push(error),
  );
  return { values, errors, stop };
}

/** Resolves when watchers have been told of everything that has been committed. */
export async function settled(db, sql) {
  await db.all(sql`SELECT 1 AS n`);
  await nextTurn();
}

/** The same driver, but every answer comes late, as it would from a worker or a server. It refuses overlapping work. */
export function delayed(driver, wait) {
  let running = false;
  const late = (target, names, exclusive = true) => {
    const wrap =
      (name) =>
      async (...args) => {
        if (exclusive) assert.equal(running, false, `${name}() was called while the connection was at work`);
        if (exclusive) running = true;
        try {
          await wait();
          const result = await target[name](...args);
          await wait();
          return name === "cursor" ? late(result, ["read", "close"], false) : result;
        } finally {
          if (exclusive) running = false;
        }
      };
    return replacing(target, Object.fromEntries(names.map((name) => [name, wrap(name)])));
  };
  return {
    ...driver,
    async connect(settings) {
      const connection = await driver.connect(settings);
      return replacing(connection, {
        prepare: (...args) => late(connection.prepare(...args), ["compile", "all", "few", "run", "cursor", "reads"]),
        observe: (listener) => late(connection.observe(listener), ["version", "tables", "views"]),
      });
    },
  };
}

function replacing(target, methods) {
  const original = (name) => (typeof target[name] === "function" ? target[name].bind(target) : target[name]);
  return new Proxy(target, { get: (_, name) => (Object.hasOwn(methods, name) ? methods[name] : original(name)) });
}
