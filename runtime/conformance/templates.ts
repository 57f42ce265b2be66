import { fails, same } from "./expect.js";
import { app, type Checks, frames, hives, samples } from "./fixture.js";

const { select, insert, sql } = app;

export const TEMPLATES: Checks = {
  async "runs a template with values, a list and nested rows"(db) {
    await db.run(sql`INSERT INTO frames (id, hive_id, grams) VALUES (${1}, ${2}, ${7}), (2, 2, 9)`);
    const query = sql`
      SELECT h.**, LIST(SELECT grams / ${2} FROM frames WHERE hive_id = h.id ORDER BY id).scalars() AS halves
      FROM hives h WHERE name IN ${["south", "west"]} LIMIT ${5}`;
    same(await db.all(query), [{ h: { id: 2, name: "south" }, halves: [3, 4] }]);
  },

  async "binds a whole real as a real"(db) {
    await db.run(insert(samples).values({ id: 1, hiveId: 1, weight: 5 }));
    same(await db.all(sql`SELECT ${3} / weight AS share, ${5} / 2.0 AS half FROM samples`), [
      { share: 0.6, half: 2.5 },
    ]);
  },

  async "binds some hundreds of values of every kind in one statement"(db) {
    const rows = Array.from({ length: 60 }, (_, at) => ({
      ...{
        id: at + 1,
        hiveId: 1,
        serial: BigInt(-at),
        weight: at / 2,
        note: `"${at}" \\ 🐝`,
        photo: Uint8Array.of(at, 0),
      },
      ...{ sealed: at % 2 === 0, takenAt: new Date(at), tags: null },
    }));
    await db.run(insert(samples).values(rows));
    same(await db.all(select(samples).orderBy(samples.id)), rows);
  },

  async "gives each statement of a batch its own rows and count"(db) {
    const results = await db.batch([
      insert(frames)
        .values({ id: 7, hiveId: 2, grams: 5 })
        .returning({ a: frames.id, b: frames.id, c: frames.grams.add(1), d: frames.grams.add(2) }),
      select(hives).innerJoin(frames, frames.hiveId.eq(hives.id)),
      sql`SELECT 5 AS "2", id AS "1" FROM hives ORDER BY id DESC`,
      sql`DELETE FROM hives WHERE id = ${2}`,
    ]);
    same(results, [
      [{ a: 7, b: 7, c: 6, d: 7 }],
      [{ hives: { id: 2, name: "south" }, frames: { id: 7, hiveId: 2, grams: 5 } }],
      [
        { 1: 2, 2: 5 },
        { 1: 1, 2: 5 },
      ],
      [],
    ]);
    same(
      results.map(({ changes }) => changes),
      [1, 0, 0, 1],
    );
  },

  async "works out what unchecked SQL gives, and whether it writes"(db) {
    const write = sql.unsafe(
      "WITH own AS (SELECT 1 AS id) UPDATE hives SET name = ? WHERE id IN (SELECT id FROM own) RETURNING name",
      ["east"],
    );
    await fails(db.iterate(write).next(), "invalid-argument");
    await fails(db.one(sql.unsafe("DELETE FROM hives")), "invalid-argument");
    same(await db.all(write), [{ name: "east" }]);
  },

  async "runs no second statement, and none that lacks a value"(db) {
    await fails(db.run(sql.unsafe("SELECT 1; DELETE FROM hives")), "database");
    await fails(db.run(sql.unsafe("DELETE FROM hives WHERE name = ? OR coalesce(?, 'a') = 'a'", ["a"])), "database");
    same(await db.one(select(hives).count()), 2);
  },
};
