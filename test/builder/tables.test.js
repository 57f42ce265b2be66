import assert from "node:assert/strict";
import * as k from "keelson";
import { sqlite } from "keelson/better-sqlite3";
import { fails } from "../support/runtime.js";
import { office, world } from "./support.js";

const { ddl, integer, table, text } = k;
const same = assert.deepEqual;

describe("a complete table", () => {
  it("has its constraints in the database", async () => {
    const stamps = () => ({ madeAt: k.dateTime().defaultNow() });
    const t = table(
      "t",
      {
        a: text().collate("nocase"),
        b: integer().check(ddl`b > 0`),
        c: integer()
          .nullable()
          .constraint(ddl`CONSTRAINT odd CHECK (c % 2)`),
        twice: integer().generatedAs(ddl`b * 2`),
        loud: text().generatedAs(ddl`upper(a)`, { stored: true }),
        free: k.any().nullable(),
        ...stamps(),
      },
      (c) => ({
        primaryKey: [c.a, c.b],
        unique: [[c.b, c.c]],
        checks: [ddl`c IS NOT b`],
        constraints: [ddl`CHECK (b < 100)`],
        indexes: [
          k
            .index("i")
            .on(c.c.desc(), c.a.collate("binary"), ddl`length(a)`)
            .where(ddl`c > 1`),
        ],
        strict: true,
        withoutRowid: true,
      }),
    );
    const { all, db, raw, insert, update, select } = await world({ t });
    const [row] = await all(insert(t).values({ a: "x", b: 2, c: 1, free: "12" }).returning());
    same({ ...row, madeAt: 0 }, { a: "x", b: 2, c: 1, twice: 4, loud: "X", free: "12", madeAt: 0 });
    for (const [bad, kind] of [
      [{ a: "X", b: 2 }, "primary-key"],
      [{ a: "y", b: 2, c: 1 }, "unique"],
      ...[{ b: 0 }, { b: 1, c: 2 }, { b: 3, c: 3 }, { b: 100 }].map((values) => [{ a: "y", ...values }, "check"]),
    ])
      assert.equal((await fails(() => db.run(insert(t).values(bad)), "constraint")).constraint.kind, kind);
    await db.batch([insert(t).values({ ...row, b: 3 }), update(t).row({ ...row, c: 5 })]);
    same(await all(select(t).columns({ n: t.twice }).scalars()), [4, 6]);
    same(raw.prepare("SELECT strict, wr FROM pragma_table_list WHERE name = 't'").raw().get(), [1, 1]);
    same(raw.prepare("SELECT name, desc, coll FROM pragma_index_xinfo('i') WHERE key").raw().all(), [
      ["c", 1, "BINARY"],
      ["a", 0, "binary"],
      [null, 0, "BINARY"],
    ]);
    same(raw.prepare("SELECT hidden FROM pragma_table_xinfo('t') WHERE hidden").pluck().all(), [2, 3]);
  });

  it("has actions and deferred references", async () => {
    const p = table("p", { id: integer().primaryKey() });
    const c = table("c", {
      id: integer()
        .nullable()
        .references(() => p.id, { onUpdate: "cascade", onDelete: "set null", deferred: true }),
    });
    const { db, insert, update, deleteFrom, select } = await world({ p, c });
    await db.batch([insert(c).values({ id: 1 }), insert(p).values({ id: 1 }), update(p).set({ id: 2 }).everyRow()]);
    same(await db.all(select(c)), [{ id: 2 }]);
    await db.run(deleteFrom(p).everyRow());
    same(await db.all(select(c)), [{ id: null }]);
  });

  it("names its columns in any casing", () => {
    const casings = {
      preserve: "homeURLPath2",
      camelCase: "homeUrlPath2",
      CONSTANT_CASE: "HOME_URL_PATH2",
      snake_case: "home_url_path2",
      PascalCase: "HomeUrlPath2",
      lowercase: "homeurlpath2",
      UPPERCASE: "HOMEURLPATH2",
    };
    for (const [casing, name] of Object.entries(casings)) {
      const t = table("t", { homeURLPath2: text(), other: text().named("Kept") });
      k.schema({ t }, { casing });
      same(
        k.describe(t).columns.map((column) => column.name),
        [name, "Kept"],
      );
    }
  });

  it("calls a client default for each row, in the builder and in templates", async () => {
    let made = 0;
    const t = table("t", {
      n: integer().nullable(),
      code: text()
        .map({ encode: (n) => `#${n}`, decode: (s) => Number(s.slice(1)) })
        .clientDefault(() => ++made),
    });
    const { db, raw, insert, select, sql } = await world({ t });
    await db.run(insert(t).values([{}, { code: 0 }, {}]));
    await db.run(sql`INSERT INTO t (n) VALUES (${1}), (2)`);
    await db.run(sql`INSERT INTO t DEFAULT VALUES`);
    await db.run(sql`INSERT INTO t (n) SELECT n FROM t WHERE n > 0 ORDER BY n ON CONFLICT DO NOTHING`);
    await db.run(sql`INSERT INTO t ${[{ n: 3 }]}`);
    await db.run(sql`INSERT INTO t (code) VALUES (${0})`);
    await db.run(insert(t).from(select(t).where(t.n.eq(3)).columns({ n: t.n })));
    same(await db.all(select(t).columns({ code: t.code }).scalars()), [1, 0, 2, 3, 4, 5, 6, 7, 8, 0, 9]);
    assert.equal(raw.prepare("SELECT code FROM t").pluck().get(), "#1");
    assert.doesNotMatch(k.describe(t).ddl[0], /DEFAULT/);
  });

  it("checks enums and lengths itself, and not by a constraint", async () => {
    const Level = { 0: "Low", 5: "High", Low: 0, High: 5 };
    const t = table("t", {
      a: k.textEnum(["on", "off"]).default("off"),
      b: k.intEnum(["x", "y"]).default("y"),
      c: k.intEnum(Level).default(Level.High),
      d: k.textEnum(Level).default(Level.Low),
      e: k.textEnum({ Up: "up" }).nullable(),
      f: text().withLength({ max: 2 }).default("🐝🐝"),
    });
    const { db, all, raw, insert, select, sql } = await world({ t });
    same(await all(insert(t).values({ e: "up" }).returning()), [{ a: "off", b: "y", c: 5, d: 0, e: "up", f: "🐝🐝" }]);
    same(raw.prepare("SELECT * FROM t").raw().get(), ["off", 1, 5, "Low", "up", "🐝🐝"]);
    assert.doesNotMatch(k.describe(t).ddl[0], /CHECK/);
    await fails(
      () => db.run(insert(t).values({ b: "z" })),
      "invalid-value",
      /t\.b is refused: a string is not one of "x", "y"/,
    );
    await fails(
      () => db.run(sql`UPDATE t SET a = ${"of"} WHERE true`),
      "invalid-value",
      /t\.a.*a string is not one of/,
    );
    await fails(() => db.run(sql`UPDATE t SET f = ${"abc"} WHERE true`), "invalid-value", /t\.f.*at most 2/);
    await fails(() => db.run(sql`UPDATE t SET a = 'of' WHERE true`), "invalid-sql", /"a" takes only 'on', 'off'/);
    await fails(
      () => db.run(sql`INSERT INTO t (f) VALUES ('abc')`),
      "invalid-sql",
      /"f" must have a length of at most 2/,
    );
    same(await db.all(sql`SELECT a FROM t WHERE f <> ${"longer"}`), [{ a: "off" }]);
    raw.exec("UPDATE t SET b = 7");
    await fails(() => db.all(select(t)), "invalid-data", /t\.b, holds 7, which cannot be read/);
  });
});

describe("views", () => {
  it("come from SQL or the builder, and stand wherever a table is read", async () => {
    const boats = table("boats", {
      id: integer().primaryKey(),
      hullKind: k.intEnum(["wood", "steel"]),
      builtAt: k.dateTime(),
    });
    const wooden = k.view("wooden", ({ select }) =>
      select(boats)
        .where(k.and(boats.hullKind.in(["wood"]), boats.id.gt(-1)))
        .addColumns({ dayAfter: boats.builtAt.plus({ days: 1 }) }),
    );
    const fleet = k.view(
      "fleet",
      { hullKind: k.intEnum(["wood", "steel"]), boatCount: integer() },
      ddl`SELECT hull_kind, count(*) FROM boats GROUP BY 1`,
    );
    const newest = k.view("newest", ({ select }) => select(wooden).columns({ at: k.max(wooden.dayAfter) }));
    const { all, db, insert, select, sql } = await world(
      { newest, boats, wooden, fleet },
      { dateTime: "unix", casing: "CONSTANT_CASE" },
    );
    await db.run(insert(boats).values(["wood", "steel"].map((hullKind) => ({ hullKind, builtAt: new Date(0) }))));
    const row = { id: 1, hullKind: "wood", builtAt: new Date(0), dayAfter: new Date(86_400_000) };
    same(await all(select(wooden)), [row]);
    same(await all(sql`SELECT * FROM ${wooden} WHERE hull_kind = ${"wood"}`), [row]);
    same(await all(select(newest)), [{ at: row.dayAfter }]);
    same(await all(select(fleet).leftJoin(wooden, wooden.hullKind.eq(fleet.hullKind))), [
      { fleet: { hullKind: "wood", boatCount: 1 }, wooden: row },
      { fleet: { hullKind: "steel", boatCount: 1 }, wooden: null },
    ]);
    same(await all(sql`SELECT f.** FROM fleet f LIMIT 1`), [{ f: { hullKind: "wood", boatCount: 1 } }]);
    await fails(() => insert(fleet), "invalid-argument", /"fleet" is a view/);
  });

  it("are refused if their query cannot be one", async () => {
    const t = table("t", { a: integer() });
    const other = table("other", { a: integer() });
    await fails(
      () => k.schema({ t, v: k.view("v", ({ select }) => select(t).where(other.a.eq(1))) }),
      "invalid-schema",
      /In view "v": "other" is not in this query/,
    );
    await fails(
      () => world({ t, v: k.view("v", { a: integer(), b: integer() }, ddl`SELECT a FROM t`) }),
      "invalid-schema",
      /names 2 columns, but its query has 1/,
    );
  });
});

describe("a virtual table", () => {
  it("is searched by the builder and by templates", async () => {
    const search = k.virtualTable(
      "search",
      { rowid: integer(), pageTitle: text(), body: text() },
      ddl`fts5(page_title, body)`,
    );
    const { all, insert, select, sql } = await world({ search });
    await all(
      insert(search).values([
        { pageTitle: "Oak", body: "a keel of pine" },
        { pageTitle: "Pine", body: "pine masts" },
      ]),
    );
    const found = select(search).where(k.match(search, "pine")).orderBy(k.fn.bm25(search));
    same(await all(found.columns({ id: search.rowid, text: k.fn.highlight(search, 1, "[", "]") })), [
      { id: 2, text: "[pine] masts" },
      { id: 1, text: "a keel of [pine]" },
    ]);
    same(await all(select(search).where(search.pageTitle.match("oak"))), [
      { rowid: 1, pageTitle: "Oak", body: "a keel of pine" },
    ]);
    same(await all(sql`SELECT * FROM search WHERE search MATCH ${"masts"}`), [
      { pageTitle: "Pine", body: "pine masts" },
    ]);
    await fails(
      () => world({ s: k.virtualTable("s", { nope: text() }, ddl`fts5(a)`) }),
      "invalid-schema",
      /declares a column "nope"/,
    );
  });
});

describe("describe", () => {
  it("gives names, columns, keys, references and DDL", async () => {
    const { app, raw, todos, labelled, users } = await office();
    const described = k.describe(todos);
    same(
      { ...described.column("owner_id") },
      {
        column: todos.ownerId,
        key: "ownerId",
        name: "owner_id",
        kind: "integer",
        sqlType: "INTEGER",
        storage: undefined,
        members: undefined,
        nullable: true,
        required: false,
        generated: false,
      },
    );
    same(described.references, [
      {
        columns: ["ownerId"],
        table: "users",
        targets: ["id"],
        onDelete: "cascade",
        onUpdate: "no action",
        deferred: false,
        name: "owner",
        as: "todos",
      },
    ]);
    same([k.describe(labelled).primaryKey, k.describe(users).uniqueKeys], [["todoId", "labelName"], [["name"]]]);
    same(k.describe(app).ddl, raw.prepare("SELECT sql FROM sqlite_schema WHERE name NOT LIKE 'sqlite%'").pluck().all());
    same(Object.keys(users), ["id", "name", "bossId"]);
    await fails(() => k.describe({}), "invalid-argument", /a table or a schema/);
  });

  it("finds a table and a column by name, to read and to write", async () => {
    const { app, db, select, update } = await office();
    const found = k.describe(app).table("todos");
    const { key, column } = found.column("due_at");
    await db.run(
      update(found.table)
        .set({ [key]: new Date(5) })
        .where(column.isNull()),
    );
    assert.equal(
      await db.one(
        select(found.table)
          .where(column.eq(new Date(5)))
          .count(),
      ),
      2,
    );
    same([k.describe(app).table("nope"), found.column("constructor")], [undefined, undefined]);
  });
});

describe("schemas compose", () => {
  it("so that a data-access module runs on two different databases", async () => {
    const settings = table("settings", {
      name: text().primaryKey(),
      setTo: k.json(),
      id: text().clientDefault(() => "made"),
    });
    const own = k.schema({ settings });
    const store = (db) => ({
      put: (name, setTo) => db.run(own.insert(settings).values({ name, setTo }).onConflictDoUpdate()),
      copy: () => db.run(own.sql`INSERT INTO settings (name, set_to) SELECT name || '2', set_to FROM settings`),
      all: () => db.all(own.sql`SELECT * FROM settings WHERE ${settings.name.startsWith("a")}`),
    });
    for (const others of [{ boats: table("boats", { id: integer() }) }, { log: ddl`CREATE TABLE log (line)` }]) {
      const module = store(await k.open(k.schema({ ...others, settings }), sqlite(":memory:")));
      await module.put("a", 1);
      await module.put("a", { b: 2 });
      await module.copy();
      same(
        await module.all(),
        ["a", "a2"].map((name) => ({ name, setTo: { b: 2 }, id: "made" })),
      );
    }
    await fails(
      () => k.schema({ settings }, { casing: "camelCase" }),
      "invalid-schema",
      /in camelCase, but another names them in snake_case/,
    );
  });
});
