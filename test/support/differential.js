// Random queries, each spelt three times: with the builder, as a template, and as plain SQL for the bare driver.
import assert from "node:assert/strict";
import * as k from "keelson";
import { EFFORT, random } from "./random.js";

const WORDS = ["", "a", "B", "ab", "it's", '"', "50%", "[1]", "null", "🐝", "?", "$1"];

const columns = () => ({ id: k.integer().primaryKey(), n: k.integer().nullable(), word: k.text().nullable() });
const boats = k.table("boats", columns());
const trips = k.table("trips", {
  ...columns(),
  boatId: k
    .integer()
    .nullable()
    .references(() => boats.id, { as: "trips" }),
});
export const TABLES = { boats, trips };

/** A value in SQL text, which becomes a hole in a template and a literal for the bare driver. */
const marked = (value) => `\0${JSON.stringify(value)}\0`;

function literalOf(value) {
  if (Array.isArray(value)) return `(${value.map(literalOf)})`;
  return typeof value === "string" ? `'${value.replaceAll("'", "''")}'` : `(${value})`;
}

const plainSql = (text) => text.replace(/\0(.*?)\0/g, (_, json) => literalOf(JSON.parse(json)));

function templateOf(sql, text) {
  const pieces = text.split("\0");
  const strings = pieces.filter((_, at) => at % 2 === 0);
  const values = pieces.filter((_, at) => at % 2 === 1).map((json) => JSON.parse(json));
  return sql(Object.assign(strings, { raw: strings }), ...values);
}

/** Each of its methods gives [the builder's form, the SQL]. `scope` names the tables that an expression may use. */
class Queries {
  constructor(app, seed) {
    this.app = app;
    this.r = random(seed);
  }

  column(scope, ...keys) {
    const [name, key] = [this.r.pick(scope), this.r.pick(keys)];
    return [TABLES[name][key], `${name}.${key}`];
  }

  /** A plain value, or another expression. */
  operand(kind, scope, depth) {
    if (this.r.chance(0.5)) return this[kind](scope, depth);
    const value = kind === "text" ? this.r.pick(WORDS) : this.r.int(-3, 5);
    return [value, marked(value)];
  }

  choice(kind, scope, depth) {
    const [[a, aSql], [b, bSql]] = [this[kind](scope, depth + 1), this.operand(kind, scope, depth + 1)];
    if (this.r.chance(0.5)) return [k.coalesce(a, b), `coalesce(${aSql}, ${bSql})`];
    const [test, testSql] = this.condition(scope, depth + 1);
    return [k.when(test, a).otherwise(b), `CASE WHEN ${testSql} THEN ${aSql} ELSE ${bSql} END`];
  }

  number(scope, depth = 0) {
    const { r } = this;
    if (depth > 2 || r.chance(0.4)) return this.column(scope, "id", "n");
    if (r.chance(0.4)) return this.choice("number", scope, depth);
    const [method, sign] = r.pick([
      ["add", "+"],
      ["sub", "-"],
      ["mul", "*"],
    ]);
    const [[a, aSql], [b, bSql]] = [this.number(scope, depth + 1), this.operand("number", scope, depth + 1)];
    return [a[method](b), `(${aSql} ${sign} ${bSql})`];
  }

  text(scope, depth = 0) {
    if (depth > 2 || this.r.chance(0.5)) return this.column(scope, "word");
    if (this.r.chance(0.5)) return this.choice("text", scope, depth);
    const [[a, aSql], [b, bSql]] = [this.text(scope, depth + 1), this.operand("text", scope, depth + 1)];
    return [a.concat(b), `(${aSql} || ${bSql})`];
  }

  condition(scope, depth = 0) {
    const { r } = this;
    const kind = r.pick(["number", "text"]);
    const form = r.pick([
      "compare",
      "compare",
      "null",
      "in",
      ...(depth > 2 ? [] : ["logic", "logic", "not", "exists"]),
    ]);
    if (form === "exists" && !scope.includes("trips")) {
      const [inner, innerSql] = this.tripsOfBoat(depth + 1);
      return [k.exists(inner), `EXISTS (SELECT 1 ${innerSql})`];
    }
    if (form === "logic" || form === "not") {
      const [[a, aSql], [b, bSql]] = [this.condition(scope, depth + 1), this.condition(scope, depth + 1)];
      const word = r.pick(["and", "or"]);
      return form === "not" ? [k.not(a), `(NOT ${aSql})`] : [k[word](a, b), `(${aSql} ${word} ${bSql})`];
    }
    const [a, aSql] = this[kind](scope, depth + 1);
    if (form === "null")
      return r.chance(0.5) ? [a.isNull(), `(${aSql} IS NULL)`] : [a.isNotNull(), `(${aSql} IS NOT NULL)`];
    if (form === "in") {
      const items = r.times(1, 4, () => (kind === "text" ? r.pick(WORDS) : r.int(-3, 5)));
      return r.chance(0.5)
        ? [a.in(items), `(${aSql} IN ${marked(items)})`]
        : [a.notIn(items), `(${aSql} NOT IN ${marked(items)})`];
    }
    const [method, sign] = r.pick([
      ["eq", "="],
      ["ne", "<>"],
      ["lt", "<"],
      ["gte", ">="],
    ]);
    const [b, bSql] = this.operand(kind, scope, depth + 1);
    return [a[method](b), `(${aSql} ${sign} ${bSql})`];
  }

  tripsOfBoat(depth) {
    const [test, testSql] = this.condition(["boats", "trips"], depth);
    return [
      this.app.select(trips).where(trips.boatId.eq(boats.id)).where(test),
      `FROM trips WHERE trips.boat_id = boats.id AND ${testSql}`,
    ];
  }

  /** A query whose order is total, so that its rows have one right sequence. */
  select() {
    const { r } = this;
    const join = r.pick([undefined, "inner", "left"]);
    const scope = join ? ["boats", "trips"] : ["boats"];
    let [query, from] = [this.app.select(boats), "boats"];
    if (join) {
      const [on, onSql] = this.condition(scope, 2);
      query = query[`${join}Join`](trips, k.or(trips.boatId.eq(boats.id), on));
      from += ` ${join} JOIN trips ON trips.boat_id = boats.id OR ${onSql}`;
    }
    const [where, whereSql] = this.condition(scope);
    const shape = r.pick(["plain", "plain", "distinct", "grouped"]);
    // PostgreSQL takes two equal expressions for different ones once they bind values.
    const results =
      shape === "plain"
        ? r.times(1, 3, () => this[r.pick(["number", "text"])](scope))
        : [this.column(scope, "n"), this.column(scope, "word")];
    query = query.where(where);
    let rest = `FROM ${from} WHERE ${whereSql}`;
    if (shape === "grouped") {
      const [added, addedSql] = this.number(scope);
      query = query.groupBy(...results.map(([own]) => own));
      rest += ` GROUP BY ${results.map(([, text]) => text)}`;
      results.push([k.count(), "count(*)"], [k.max(added), `max(${addedSql})`]);
    }
    if (shape === "distinct") query = query.distinct();
    const terms = results.map(([own], at) => {
      const [direction, nulls] = [r.pick(["asc", "desc"]), r.pick(["First", "Last"])];
      return [own[direction]()[`nulls${nulls}`](), `c${at} ${direction} NULLS ${nulls}`];
    });
    const [limit, offset] = [r.pick([3, 10, 1000]), r.pick([0, 0, 2])];
    query = query.columns(Object.fromEntries(results.map(([own], at) => [`c${at}`, own])));
    return [
      query
        .orderBy(...terms.map(([term]) => term))
        .limit(limit)
        .offset(offset),
      `SELECT ${shape === "distinct" ? "DISTINCT" : ""} ${results.map(([, text], at) => `${text} AS c${at}`)} ${rest}
        ORDER BY ${terms.map(([, text]) => text)} LIMIT ${marked(limit)} OFFSET ${marked(offset)}`,
    ];
  }
}

async function collected(rows) {
  const all = [];
  for await (const row of rows) all.push(row);
  return all;
}

const WAYS = {
  all: (db, query) => db.all(query),
  // On PostgreSQL a loop outside a transaction is read-only, and tick() moves a sequence.
  loop: (db, query) => db.transaction((tx) => collected(tx.iterate(query))),
  transaction: (db, query) => db.transaction((tx) => tx.all(query)),
};

/**
 * The tests that hold on every database. `connect` gives `app` with the tables above, `db`, and `bare`, which runs SQL on
 * the driver itself. `app` has the functions tick(), which counts its calls since `reset`, and peek(id), which starts a
 * read of its own before it gives that id.
 */
export function itAgreesWithTheDriver(connect) {
  async function filled(seed) {
    const world = await connect();
    const r = random(seed);
    const row = (at) => ({ id: at + 1, n: r.pick([null, -2, 0, 1, 2, 3]), word: r.pick([null, ...WORDS]) });
    await world.db.run(world.app.insert(boats).values(r.times(8, 8, row)));
    await world.db.run(
      world.app.insert(trips).values(r.times(20, 20, (at) => ({ ...row(at), boatId: r.pick([null, 1, 1, 2, 3, 5]) }))),
    );
    return { ...world, r };
  }

  it("gives the driver's rows for random queries, from the builder and from templates", async () => {
    const { app, db, bare, r } = await filled(1);
    const count = 200 * EFFORT;
    const ways = { ...WAYS, iterate: (db, query) => collected(db.iterate(query)) };
    let withRows = 0;
    for (let seed = 1; seed <= count; seed++) {
      const [built, text] = new Queries(app, seed).select();
      const expected = await bare(plainSql(text));
      if (expected.length > 0) withRows++;
      for (const query of [built, templateOf(app.sql, text)]) {
        const way = r.pick(Object.keys(ways));
        assert.deepEqual(await ways[way](db, query), expected, `seed ${seed}, by ${way}: ${plainSql(text)}`);
      }
    }
    assert.ok(withRows > count / 2, `only ${withRows} queries gave rows`);
  });

  it("nests the rows that the driver gives with a query for each parent", async () => {
    const { app, db, bare } = await filled(2);
    for (let seed = 1; seed <= 30 * EFFORT; seed++) {
      const queries = new Queries(app, seed);
      const [[test, testSql], [word, wordSql]] = [queries.condition(["trips"]), queries.text(["trips"])];
      const inner = (id) =>
        `SELECT trips.id, ${wordSql} AS word FROM trips WHERE boat_id = ${id} AND ${testSql} ORDER BY trips.id DESC LIMIT 4`;
      const expected = await bare("SELECT id FROM boats ORDER BY id");
      for (const boat of expected) boat.trips = await bare(plainSql(inner(boat.id)));
      const own = (query) => query.where(test).orderBy(trips.id.desc()).limit(4).columns({ id: trips.id, word });
      const built = app.select(boats).orderBy(boats.id).columns({ id: boats.id }).with({ trips: own });
      const template = templateOf(app.sql, `SELECT id, LIST(${inner("boats.id")}) AS trips FROM boats ORDER BY id`);
      assert.deepEqual([await db.all(built), await db.all(template)], [expected, expected], `seed ${seed}`);
    }
  });

  it("calls a function that never gives the same twice as often as the driver does, and sorts by what it gave", async () => {
    const { app, db, bare, reset, tick } = await filled(3);
    const turn = tick().mul(7).mod(23);
    for (const [text, built] of [
      ["SELECT id, tick() * 7 % 23 AS turn FROM trips ORDER BY turn DESC"],
      ["SELECT id, tick() * 7 % 23 AS turn FROM trips", app.select(trips).columns({ id: trips.id, turn })],
      ["SELECT id FROM trips WHERE tick() * 7 % 23 > 9", app.select(trips).where(turn.gt(9)).columns({ id: trips.id })],
      ["SELECT DISTINCT tick() % 3 AS turn FROM trips ORDER BY 1"],
    ]) {
      const outcome = async (read) => (await reset(), [await read(), await bare("SELECT tick() AS calls")]);
      const expected = await outcome(() => bare(text));
      for (const query of [templateOf(app.sql, text), built].filter(Boolean))
        for (const [way, read] of Object.entries(WAYS))
          assert.deepEqual(await outcome(() => read(db, query)), expected, `${text}, by ${way}`);
    }
  });

  it("loses no row when a function starts a read of its own", async () => {
    const { app, db, bare } = await filled(4);
    const expected = await bare("SELECT id FROM trips ORDER BY id DESC");
    for (const read of Object.values(WAYS))
      assert.deepEqual(await read(db, app.sql`SELECT peek(id) AS id FROM trips ORDER BY 1 DESC`), expected);
  });
}
