import assert from "node:assert/strict";
import { inspect } from "node:util";
import { createClient } from "@libsql/client";
import * as k from "keelson";
import { conformance } from "keelson/conformance";
import { libsql } from "keelson/libsql";
import { freshPath } from "../database/support.js";
import { itKeepsRowsThroughSteps } from "./steps.js";

const clientAt = (path, options) => createClient({ url: `file:${path}`, ...options });

describe("the libSQL driver", () => {
  for (const [title, client] of Object.entries({
    "a file, with bigints": () => clientAt(freshPath(), { intMode: "bigint" }),
    "memory, with numbers": () => createClient({ url: ":memory:" }),
  }))
    describe(`on ${title}`, () => conformance(() => libsql(client())).forEach(({ name, run }) => it(name, run)));

  itKeepsRowsThroughSteps(() => {
    const path = freshPath();
    return () => libsql(clientAt(path));
  });

  const notes = k.table("notes", { text: k.text().unique(), size: k.real().nullable() });
  const app = k.schema({ notes });

  it("refuses what the library would change, and a client that gives integers as text", async () => {
    const db = await k.open(app, libsql(createClient({ url: ":memory:" })));
    for (const row of [{ text: "a\0b" }, { text: "a", size: Infinity }])
      await assert.rejects(db.run(app.insert(notes).values(row)), { code: "unsupported" });
    await assert.rejects(k.open(app, libsql(createClient({ url: ":memory:", intMode: "string" }))), /intMode/);
    assert.throws(() => libsql("file:app.db"), { code: "invalid-argument" });
  });

  it("names a constraint's place, and leaves bound text out of errors", async () => {
    const db = await k.open(app, libsql(createClient({ url: ":memory:" })));
    const add = () => db.run(app.insert(notes).values({ text: "open sesame" }));
    await assert.rejects(add().then(add), { constraint: { kind: "unique", table: "notes", columns: ["text"] } });
    const error = await db
      .all(app.sql`SELECT json_extract('1', ${"open sesame"}) AS x`)
      .then(assert.fail, (thrown) => thrown);
    assert.doesNotMatch(inspect(error, { depth: 9 }), /sesame/);
  });

  it("waits for another connection's transaction", async () => {
    const path = freshPath();
    const [one, other] = [await k.open(app, libsql(clientAt(path))), await k.open(app, libsql(clientAt(path)))];
    let second;
    await one.transaction(async (tx) => {
      await tx.run(app.insert(notes).values({ text: "first" }));
      second = other.run(app.insert(notes).values({ text: "second" }));
      await new Promise((resolve) => setTimeout(resolve, 30));
    });
    await second;
    assert.equal(await one.one(app.select(notes).count()), 2);
  });
});
