import assert from "node:assert/strict";
import { join } from "node:path";
import { temporaryFolder, writeFiles } from "../support/folders.js";
import { install, succeed, tarball } from "../support/packed.js";

const TESTS = `
  import { Database } from "bun:sqlite";
  import { expect, test } from "bun:test";
  import { integer, open, schema, table } from "keelson";
  import { bunSqlite } from "keelson/bun-sqlite";
  import { conformance } from "keelson/conformance";

  let files = 0;
  for (const source of [() => \`\${++files}.db\`, () => new Database(":memory:")])
    for (const { name, run } of conformance(() => bunSqlite(source()))) test(name, run, 60_000);

  const t = table("t", { n: integer() });
  const app = schema({ t });
  const pragma = (db, name) => db.one(app.sql.unsafe(\`PRAGMA \${name}\`).scalars());

  test("has WAL, full sync and the pragmas that it is given", async () => {
    const db = await open(app, bunSqlite("own.db", { pragmas: { cache_size: -100 } }));
    expect(await Promise.all(["journal_mode", "synchronous", "cache_size"].map((name) => pragma(db, name)))).toEqual(["wal", 2, -100]);
  });

  test("waits for another connection's lock, and then commits", async () => {
    const db = await open(app, bunSqlite("shared.db"));
    const other = new Database("shared.db");
    other.exec("BEGIN IMMEDIATE");
    const written = db.run(app.insert(t).values({ n: 1 }));
    await Bun.sleep(30);
    other.exec("COMMIT");
    await written;
    expect(other.query("SELECT n FROM t").values()).toEqual([[1]]);
  });

  test("creates no file when it is read-only", () =>
    expect(open(app, bunSqlite("absent.db"), { readOnly: true })).rejects.toMatchObject({ code: "cannot-open" }));`;

describe("the driver for bun:sqlite", function () {
  this.timeout(600_000);

  it("passes the conformance suite, in Bun and from the packed package", () => {
    const folder = temporaryFolder();
    writeFiles(folder, { "package.json": { type: "module" }, "driver.test.js": TESTS });
    install(folder, "bun", tarball());
    assert.match(succeed(folder, join(folder, "node_modules/.bin/bun"), "test"), /\b\d\d pass\n\s*0 fail/);
  });
});
