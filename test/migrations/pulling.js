import assert from "node:assert/strict";
import Database from "better-sqlite3";
import * as keelson from "keelson";
import { pull } from "../../dist/cjs/cli/dialects/sqlite/pull/module.js";
import { differences, History, sessionOf } from "./support.js";

/** Pulls a database, and runs the module that comes of it. `exports` has `app`, the builder and each table. */
export async function pulled(raw) {
  const { source, warnings } = await pull(await sessionOf(raw));
  const names = [...source.matchAll(/^export const (\S+) = /gm)].map(([, name]) => name);
  const body = source
    .replace(/^import (\{[^]*?\}) from "keelson";/, "const $1 = arguments[0];")
    .replace(/^export const /gm, "const ");
  return { source, warnings, exports: new Function(`${body}; return { ...app, ${names} }`)(keelson) };
}

/** Checks that a pulled schema matches its database, and can be the first step of it and of a new one. */
export async function checkAdoption(raw, app) {
  assert.deepEqual(await differences(app, raw), []);
  const history = await History.of(app);
  await history.open(raw, 1, { baseline: true });
  const fresh = new Database(":memory:");
  await history.open(fresh);
  assert.deepEqual(await differences(app, fresh), []);
}
