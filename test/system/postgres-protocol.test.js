import assert from "node:assert/strict";
import * as k from "keelson";
import { postgres } from "keelson/pg";
import pg from "pg";
import { withPostgres } from "../support/pg-world.js";
import { fails } from "../support/runtime.js";
import { TEXTS } from "../text/names.js";

const { integer, table, text } = k;
const same = assert.deepEqual;

describe("what PostgreSQL and pg do differently from SQLite", () => {
  const context = withPostgres();
  const opened = () => context.world({ notes: table("notes", { id: integer().primaryKey() }) });

  it("a wrong number of values is a mistake in the statement, and no loss of the connection", async () => {
    const { db, sql, insert, select, notes } = await opened();
    await db.transaction(async (tx) => {
      await tx.run(insert(notes).values({ id: 1 }));
      await fails(
        tx.transaction((inner) => inner.all(sql.unsafe("SELECT ?::int AS a, ?::int AS b", [1]))),
        "database",
        /1 param/,
      );
    });
    same(await db.all(select(notes)), [{ id: 1 }]);
  });

  it("START TRANSACTION and ABORT control a transaction", async () => {
    const { db, sql } = await opened();
    // The connection would go back to the pool, and later writes on it would never be committed.
    await fails(db.run(sql.unsafe("START TRANSACTION")), "transaction");
    for (const text of ["abort", "PREPARE TRANSACTION 'a'"])
      await fails(
        db.transaction((tx) => tx.run(sql.unsafe(text))),
        "transaction",
      );
  });

  it("a question mark is no parameter in any form of comment or string", async () => {
    const { db, sql } = await opened();
    for (const [expression, value] of [
      ["/* a /* b */ ? */ 'x'", "x"],
      ["-- a\u2028?\n'x'", "x"],
      ["$é$?$é$", "?"],
      ["$a$ $A$ ? $a$", " $A$ ? "],
      ["E'\\'?'", "'?"],
      ["name'\\'", "\\"],
    ])
      same(await db.one(sql.unsafe(`SELECT ${expression} AS a, ?::int AS b`, [1])), { a: value, b: 1 }, expression);
  });

  it("names are cut at 63 bytes, which must not make two tables of a query one", async () => {
    const name = "é".repeat(31);
    const tree = table(name, {
      id: integer().primaryKey(),
      up: integer()
        .nullable()
        .references(() => tree.id, { name, as: "below" }),
    });
    const { db, insert, select } = await context.world({ tree });
    await db.run(insert(tree).values([{ id: 1 }, { id: 2, up: 1 }, { id: 3, up: 2 }]));
    const row = await db.one(
      select(tree)
        .byKey(1)
        .with({ below: (q) => q.with({ below: true }) }),
    );
    same(row.below, [{ id: 2, up: 1, below: [{ id: 3, up: 2 }] }]);
    same(await db.all(select(tree).where((own) => own[name][name].id.eq(1))), [{ id: 3, up: 2 }]);
  });

  it("a declared name that would be cut is refused", async () => {
    const long = "é".repeat(32);
    for (const own of [
      table(long, { id: integer() }),
      table("a", { id: integer().named(long) }),
      table("a", { id: integer() }, (t) => ({ indexes: [k.index(long).on(t.id)] })),
    ])
      await fails(context.world({ own }), "invalid-schema", /longer than 63 bytes/);
  });

  it("keys and aliases that begin alike stay apart", async () => {
    const { db, insert, select, notes } = await opened();
    await db.run(insert(notes).values([{ id: 1 }, { id: 2 }]));
    const [a, b] = ["a", "b"].map((last) => "x".repeat(70) + last);
    const [first, second] = [k.alias(notes, a), k.alias(notes, b)];
    const pairs = select(first)
      .innerJoin(second, second.id.gt(first.id))
      .columns({ [a]: first.id, [b]: second.id });
    same(await db.all(select(k.alias(pairs, "pairs"))), [{ [a]: 1, [b]: 2 }]);
  });

  it("text without case can be searched", async () => {
    const words = table("words", { id: integer().primaryKey(), word: text().collate("nocase") });
    const { db, lite, insert, select } = await context.both({ words });
    const { word } = words;
    const inner = k.alias(select(words).columns({ word }), "own");
    const searches = (w) => ({
      ...{ a: w.like("KN%"), b: w.contains("NOT"), c: k.value("knots!").startsWith(w), d: k.value("knots").like(w) },
      ...{ e: k.fn.instr(w, "ot"), f: k.fn.replace(w, "K", "Sl"), g: k.fn.lower(w).endsWith("S") },
    });
    for (const own of [db, lite]) {
      await own.run(insert(words).values({ word: "Knots" }));
      for (const query of [select(words).columns(searches(word)), select(inner).columns(searches(inner.word))])
        same(await own.one(query), { a: true, b: true, c: true, d: true, e: 3, f: "Slnots", g: true });
    }
  });

  it("the error for a deleted parent lists the parent's columns, and not the key's", async () => {
    const boats = table("boats", { id: integer().primaryKey() });
    const trips = table("trips", { boatId: integer().references(() => boats.id) });
    const { db, insert, deleteFrom, sql } = await context.world({ boats, trips });
    await db.batch([insert(boats).values({ id: 1 }), insert(trips).values({ boatId: 1 })]);
    const columnsOf = async (statement) => (await fails(db.run(statement), "constraint")).constraint.columns;
    for (const statement of [
      deleteFrom(boats).byKey(1),
      sql`DELETE FROM boats WHERE id = 1`,
      sql.unsafe("INSERT INTO trips VALUES (2)"),
    ])
      same(await columnsOf(statement), ["boat_id"]);
    same(await columnsOf(sql.unsafe("DELETE FROM boats")), []);
  });

  it("a foreign key's name is cut, and outlasts a rename, so it does not tell the key's columns", async () => {
    const harbours = k.table("harbours", { id: k.integer().primaryKey() });
    const key = "harbourWhereTheVesselWasLastInspected";
    const reports = k.table("reports_of_inspections_by_the_port_authority", {
      [key]: k.integer().references(() => harbours.id),
    });
    const { db, insert, raw } = await context.world({ harbours, reports });
    const columns = () =>
      db.run(insert(reports).values({ [key]: 1 })).then(assert.fail, (error) => error.constraint.columns);
    assert.deepEqual(await columns(), ["harbour_where_the_vessel_was_last_inspected"]);
    const [{ conname }] = (await raw.query("SELECT conname FROM pg_constraint WHERE contype = 'f'")).rows;
    await raw.query(`ALTER TABLE reports_of_inspections_by_the_port_authority RENAME CONSTRAINT ${conname} TO other`);
    assert.deepEqual(await columns(), ["harbour_where_the_vessel_was_last_inspected"]);
  });

  it("the local time zone may have no name, or one that the server does not know", async () => {
    const tides = k.table("tides", { at: k.dateTime() });
    const { db, insert, select } = await context.world({ tides });
    const times = [new Date("2031-01-10T20:45:00Z"), new Date("2031-07-10T20:45:00Z")];
    await db.run(insert(tides).values(times.map((at) => ({ at }))));
    const { TZ } = process.env;
    try {
      for (const zone of ["EET-2", "Asia/Kolkata", "Asia/Kathmandu", "Europe/Kyiv", "America/St_Johns"]) {
        process.env.TZ = zone;
        // A key of its own, because a query keeps the zone in which it was first run.
        const parts = {
          [zone]: tides.at.part("hour", { local: true }),
          minute: tides.at.part("minute", { local: true }),
        };
        const expected = times.map((at) => ({ [zone]: at.getHours(), minute: at.getMinutes() }));
        assert.deepEqual(await db.all(select(tides).orderBy(tides.at).columns(parts)), expected, zone);
      }
    } finally {
      if (TZ === undefined) delete process.env.TZ;
      else process.env.TZ = TZ;
    }
  });

  it("a ctid is not unique among partitions, so a write with a limit needs more", async () => {
    for (const id of [integer(), integer().primaryKey()]) {
      const at = await context.database();
      const raw = await context.server.connect(at.name);
      await raw
        .query(
          `CREATE TABLE events (id bigint PRIMARY KEY DEFAULT 0) PARTITION BY LIST (id);
        CREATE TABLE one PARTITION OF events FOR VALUES IN (1); CREATE TABLE two PARTITION OF events DEFAULT;
        INSERT INTO events VALUES (1), (2), (3)`,
        )
        .finally(() => raw.end());
      const { db, deleteFrom, select, events } = await context.world({ events: table("events", { id }) }, {}, { at });
      same(await db.run(deleteFrom(events).where(events.id.lt(3)).orderBy(events.id).limit(1)), { changes: 1 });
      same(await db.all(select(events).orderBy(events.id)), [{ id: 2 }, { id: 3 }]);
    }
  });

  it("a unique index that is missing is refused, as a unique constraint is", async () => {
    const users = table("users", { email: text() }, (t) => ({ indexes: [k.index("one_email").on(t.email).unique()] }));
    const { app, at, raw } = await context.world({ users });
    await raw.query("DROP INDEX one_email");
    await fails(k.open(app, postgres(at.url)), "schema-mismatch", /no unique key on email/);
  });

  it("a view's column keeps its capitals", async () => {
    const posts = table("posts", { id: integer().primaryKey() });
    const own = k.view(
      "own",
      { postId: integer().named("postId") },
      k.ddl`CREATE VIEW own AS SELECT id AS "postId" FROM posts`,
    );
    const { db, sql } = await context.world({ posts, own });
    await db.run(sql`INSERT INTO posts VALUES (1)`);
    same(await db.all(sql`SELECT "postId" FROM own`), [{ postId: 1 }]);
  });

  it("a write to a partitioned table fires no statement trigger of its partitions", async () => {
    const { db, sql, raw } = await opened();
    await raw.query("CREATE TABLE log (n int) PARTITION BY RANGE (n); CREATE TABLE rest PARTITION OF log DEFAULT");
    const counts = db.watch(sql.unsafe("SELECT count(*) FROM log").scalars())[Symbol.asyncIterator]();
    same((await counts.next()).value, [0]);
    await raw.query("INSERT INTO log VALUES (1)");
    same((await counts.next()).value, [1]);
    await raw.query("INSERT INTO rest VALUES (2)");
    same((await counts.next()).value, [2]);
    await counts.return();
  }).timeout(20_000);

  it("a pool that asks for binary results is refused, since values are read from text", async () => {
    const { app, at } = await opened();
    const pool = new pg.Pool({ connectionString: at.url, binary: true });
    await fails(k.open(app, postgres(pool)), "invalid-argument", /binary/).finally(() => pool.end());
  });

  it("a statement binds no more values than pg can count", async () => {
    const { db, sql } = await opened();
    const listed = (length) =>
      sql.unsafe(`SELECT 1 AS a WHERE 'x' IN (${Array(length).fill("?")})`, Array(length).fill("x"));
    same(await db.all(listed(32_766)), [{ a: 1 }]);
    await fails(db.all(listed(32_768)), "too-large", /the limit is 32,766/);
  });

  it("names and text stay text", async () => {
    const tables = TEXTS.map((name) =>
      table(name, { id: integer().autoIncrement(), own: text().named(name).default(name).unique() }),
    );
    const { db, insert, select } = await context.world({ ...tables });
    for (const [at, name] of TEXTS.entries()) {
      const own = tables[at];
      same(await db.one(insert(own).values({}).returning()), { id: 1, own: name });
      same(
        await db.one(
          select(own)
            .where(own.own.eq(name))
            .columns({ [name]: own.own }),
        ),
        { [name]: name },
      );
      same((await fails(db.run(insert(own).values({})), "constraint")).constraint, {
        kind: "unique",
        table: name,
        columns: [name],
      });
    }
  });
});
