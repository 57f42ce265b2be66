import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import Database from "better-sqlite3";
import { ddl, open, schema, sqlSteps } from "keelson";
import { worker } from "keelson/worker";
import { freshPath, gate, JARS, record, until } from "../database/support.js";
import { ROOT } from "../support/folders.js";
import { Project } from "../support/project.js";
import { fails } from "../support/runtime.js";
import { app, Item, items, labels, Money } from "./shop.js";

const { sql, select, insert } = app;
const SHOP = new URL("shop.js", import.meta.url);
const names = select(items).orderBy(items.id).columns({ name: items.name }).scalars();
const add = (name) => insert(items).values({ name });

describe("the worker driver", () => {
  const opened = [];
  const keep = async (opening) => opened[opened.push(await opening) - 1];
  const shop = (options, path = freshPath(), settings) =>
    keep(open(app, worker(path, { schema: SHOP, ...options }), settings));
  afterEach(() => Promise.all(opened.splice(0).map((db) => db.close())));

  it("keeps converters, row classes, blobs and the place of a constraint", async () => {
    const db = await shop();
    const row = { id: 1, name: "rope", price: new Money(950) };
    assert.deepEqual(await db.one(insert(items).values(row).returning()), new Item(row));
    assert.deepEqual(await db.one(sql`SELECT x'00ff' AS bytes`), { bytes: new Uint8Array([0, 255]) });
    const error = await fails(db.run(add("rope")), "constraint");
    assert.deepEqual(error.constraint, { kind: "unique", table: "items", columns: ["name"] });
    assert.equal(error.cause.code, "SQLITE_CONSTRAINT_UNIQUE");
    assert.match(error.stack, /worker\.test\.js|support\/runtime\.js/);
  });

  it("takes functions and client defaults from the schema's module", async () => {
    const db = await shop({ readers: 1 });
    await db.batch([add("a"), add("b")]);
    assert.deepEqual(await db.all(sql`SELECT shout(name) FROM items ORDER BY id`.scalars()), ["A", "B"]);
    await fails(db.all(sql`SELECT refuse('way') AS x`), "database", /No way\./);
    await db.run(insert(labels).from(select(items).columns({ name: items.name })));
    assert.equal(new Set((await db.all(select(labels))).map(({ code }) => code)).size, 2);
  });

  it("loads a schema that is TypeScript, under tsx", () => {
    const project = new Project({
      "tides.ts": "export enum Phase { Ebb, Flood }",
      "schema.ts": `import { integer, schema, sqlFunction } from "keelson";
        import { Phase } from "./tides.js";
        const flood = sqlFunction({ parameters: [], returns: integer() }, (): number => Phase.Flood);
        export const app = schema({}, { functions: { flood } });`,
      "main.ts": `import { open } from "keelson";
        import { worker } from "keelson/worker";
        import { app } from "./schema.js";
        const db = await open(app, worker(":memory:", { schema: new URL("schema.js", import.meta.url) }));
        console.log(await db.one(app.sql\`SELECT flood() AS phase\`));
        await db.close();`,
    });
    assert.deepEqual(project.tsx("main.ts"), { status: 0, output: "{ phase: 1 }" });
  });

  it("says so when it needs the module and has none", async () => {
    await fails(shop({ schema: undefined }), "invalid-argument", /shout\(\).*option "schema"/);
    await fails(shop({ schema: new URL("absent.js", SHOP) }), "cannot-open", /absent\.js/);
    await fails(shop({ schema: new URL("../support/random.js", SHOP) }), "invalid-argument", /exports no schema/);
    const plain = schema({ items, labels });
    const db = await keep(open(plain, worker(":memory:")));
    await db.batch([plain.insert(items).values({ name: "a" }), plain.insert(labels).values({ name: "a" })]);
    const copy = plain.insert(labels).from(plain.select(items).columns({ name: items.name }));
    await fails(db.run(copy), "invalid-argument", /labels\.code.*option "schema"/);
  });

  it("migrates, watches through a trigger, sees outside writers and backs up", async () => {
    const [path, copy] = [freshPath(), freshPath()];
    const log =
      "CREATE TABLE log (id INTEGER); CREATE TRIGGER t AFTER INSERT ON jar BEGIN INSERT INTO log VALUES (new.id); END";
    const jars = schema({ block: ddl([`${JARS}; ${log}`]) });
    await (await open(schema({}), worker(path), { migrations: sqlSteps({ "1.sql": JARS }) })).close();
    const migrations = sqlSteps({ "1.sql": JARS, "2.sql": log });
    let applied;
    const beforeOpen = (db, outcome) => db.transaction(() => (applied = outcome.applied));
    const db = await keep(open(jars, worker(path), { migrations, beforeOpen, watchOutside: 5 }));
    assert.deepEqual(applied, ["2"]);
    const { values } = record(db.watch(jars.sql`SELECT id FROM log`.scalars()));
    await until(() => values.length === 1);
    await db.run(jars.sql`INSERT INTO jar (id) VALUES (1)`);
    await until(() => values.length === 2);
    new Database(path).exec("INSERT INTO jar (id) VALUES (2)").close();
    await until(() => values.length === 3);
    assert.deepEqual(values, [[], [1], [1, 2]]);
    await Promise.all([db.backup(copy), db.close()]);
    assert.deepEqual(new Database(copy).prepare("SELECT id FROM jar").pluck().all(), [1, 2]);
  });

  it("answers from a reader during a transaction, and inside it from the writer", async () => {
    const path = freshPath();
    const db = await shop({ readers: 2 }, path);
    const [written, read] = [gate(), gate()];
    const transaction = db.transaction(async () => {
      await db.run(add("a"));
      written.open(await db.all(names));
      await read;
    });
    assert.deepEqual(await written, ["a"]);
    assert.deepEqual(await Promise.all([1, 2, 3, 4, 5].map(() => db.all(names))), [[], [], [], [], []]);
    read.open();
    await transaction;
    assert.deepEqual(await db.all(names), ["a"]);
    assert.equal(await db.one(sql`SELECT last_insert_rowid() AS id`.scalars()), 1);
    await db.close();
    assert.equal(existsSync(`${path}-wal`), false);
  });

  it("reads a temporary table from the writer", async () => {
    const scratch = schema({ block: ddl([`${JARS}; CREATE TEMP TABLE note (id INTEGER)`]) });
    const db = await keep(open(scratch, worker(freshPath(), { readers: 1 })));
    await db.run(scratch.sql`INSERT INTO note VALUES (4)`);
    assert.deepEqual(await db.all(scratch.sql`SELECT id FROM note`.scalars()), [4]);
  });

  it("fails calls, the transaction and watchers when its thread dies, and keeps what was committed", async () => {
    const path = freshPath();
    const db = await shop({}, path);
    await db.run(add("kept"));
    const { values, errors } = record(db.watch(names));
    await until(() => values.length === 1);
    await Promise.all([
      fails(db.batch([add("lost"), sql`SELECT quit('') AS x`]), "connection-lost", /exited with code 3/),
      fails(db.all(names), "connection-lost"),
    ]);
    await until(() => errors.length > 0);
    assert.equal(errors[0].code, "connection-lost");
    await db.close();
    assert.deepEqual(await (await shop({}, path)).all(names), ["kept"]);
  });

  it("goes on without a reader that has died, and fails without any", async () => {
    const db = await shop({ readers: 2 });
    await fails(db.all(sql`SELECT quit('') AS x`), "connection-lost");
    assert.deepEqual(await Promise.all([db.all(names), db.all(names)]), [[], []]);
    await fails(db.all(sql`SELECT quit('') AS x`), "connection-lost");
    await fails(db.all(names), "connection-lost");
  });

  it("refuses what it cannot open", async () => {
    const path = freshPath();
    await fails(shop({}, path, { readOnly: true }), "cannot-open");
    writeFileSync(path, "This is not a database, though it is long enough to be taken for one.");
    await fails(shop({}, path), "not-a-database");
    await fails(shop({ readers: 1 }, ":memory:"), "invalid-argument", /WAL/);
    for (const args of [
      [""],
      [undefined],
      ["a", { readers: -1 }],
      ["a", { schema: "./shop.js" }],
      ["a", { setup() {} }],
    ])
      await fails(() => worker(...args), "invalid-argument");
  });

  it("keeps a process alive only while a call is under way", () => {
    const script = `import { open, schema } from "keelson"; import { worker } from "keelson/worker";
      const app = schema({}), db = await open(app, worker(${JSON.stringify(freshPath())}, { readers: 1 }));
      db.one(app.sql\`SELECT 42 AS n\`).then(({ n }) => console.log(String(n)));`;
    const options = { cwd: ROOT, encoding: "utf8", timeout: 60_000 };
    const { status, stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", script], options);
    assert.deepEqual([status, stdout, stderr], [0, "42\n", ""]);
  });
});
