import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import Database from "better-sqlite3";
import { ROOT } from "../support/folders.js";
import { random } from "../support/random.js";
import { freshPath, openSql, record, until } from "./support.js";

function teller(path, name, count) {
  const child = spawn(process.execPath, [join(ROOT, "test/database/bank.js"), path, name, count]);
  let [output, errors] = ["", ""];
  child.stdout.on("data", (data) => (output += data));
  child.stderr.on("data", (data) => (errors += data));
  const ended = once(child, "close").then(([status, signal]) => {
    const acknowledged = output.split("\n").slice(0, -1).map(Number);
    return { status, signal, errors, acknowledged };
  });
  return { child, ended };
}

/** Checks that each balance is what the recorded transfers make it, and gives their numbers. */
function audit(path) {
  const bank = new Database(path);
  const column = (sql) => bank.prepare(sql).pluck().all();
  assert.deepEqual([column("PRAGMA integrity_check"), column("SELECT sum(cents) FROM account")], [["ok"], [5000]]);
  assert.deepEqual(
    column("SELECT cents FROM account"),
    column("SELECT 1000 + (SELECT total(t.cents * ((payee = a.id) - (payer = a.id))) FROM transfer t) FROM account a"),
  );
  const transfers = column("SELECT id FROM transfer");
  bank.close();
  return transfers;
}

describe("several processes", function () {
  // Each commit waits for the disk, which other tests are using too.
  this.timeout(300_000);

  it("make 500 transfers each in one new file, and none fails", async () => {
    const path = freshPath();
    const results = await Promise.all([1, 2, 3, 4].map((name) => teller(path, name, 500).ended));
    for (const { status, errors, acknowledged } of results)
      assert.deepEqual([errors, status, acknowledged.length], ["", 0, 500]);
    assert.equal(audit(path).length, 2000);
  });

  it("lose no acknowledged commit and leave no partial one, over 50 kills", async () => {
    const path = freshPath();
    const { int } = random(6);
    let before = 0;
    for (let kill = 0; kill < 50; kill++) {
      const { child, ended } = teller(path, kill, Infinity);
      child.stdout.once("data", () => setTimeout(() => child.kill("SIGKILL"), int(0, 40)));
      const { signal, errors, acknowledged } = await ended;
      assert.deepEqual([errors, signal], ["", "SIGKILL"]);
      const added = audit(path).slice(before);
      // The kill may fall between a commit and its acknowledgement.
      assert.deepEqual(added.slice(0, acknowledged.length), acknowledged);
      assert.ok(added.length <= acknowledged.length + 1);
      before += added.length;
    }
  });

  it("show a watcher whole transactions only", async () => {
    const path = freshPath();
    await teller(path, 1, 0).ended;
    const { db, sql } = await openSql("CREATE TABLE account (id INTEGER PRIMARY KEY, cents INTEGER NOT NULL)", {
      path,
      watchOutside: 2,
    });
    const { values } = record(
      db.watchOne(sql.unsafe("SELECT sum(cents) AS cents, (SELECT count(*) FROM transfer) AS transfers FROM account")),
    );
    await teller(path, 2, 200).ended;
    await until(() => values.at(-1).transfers === 200);
    assert.deepEqual([...new Set(values.map(({ cents }) => cents))], [5000]);
    await db.close();
  });

  it("end by themselves with a watcher left, even on a locked file", () => {
    const path = freshPath();
    const script = `
      import Database from "better-sqlite3";
      import { JARS, openSql, until } from "./test/database/support.js";
      const path = process.argv[1];
      const driver = { pragmas: { journal_mode: "delete" } };
      const { db, sql, ids, add } = await openSql(JARS, { path, driver, watchOutside: 1, busyTimeout: Infinity });
      db.watch(ids()).subscribe((latest) => console.log(latest.length));
      await db.transaction(() => db.run(add(1)));
      await db.all(sql.unsafe("SELECT 1"));
      globalThis.other = new Database(path).exec("BEGIN EXCLUSIVE");
      setTimeout(() => {}, 50);`;
    const options = { cwd: ROOT, encoding: "utf8", timeout: 60_000 };
    const { stdout, stderr, status } = spawnSync(
      process.execPath,
      ["--input-type=module", "-e", script, path],
      options,
    );
    assert.deepEqual([stderr, stdout, status], ["", "0\n1\n", 0]);
  });
});
