import { fails, same } from "./expect.js";
import { app, type Checks, frames, hives, samples } from "./fixture.js";

const { select, insert, update, deleteFrom, sql } = app;

const EMPTY = {
  hiveId: 1,
  serial: null,
  weight: null,
  note: null,
  photo: null,
  sealed: null,
  takenAt: null,
  tags: null,
};
const SAMPLES = [
  {
    serial: 9007199254740991n,
    weight: 0.1,
    note: "\uFEFFit's 🐝 ? $1",
    photo: new Uint8Array([255, 0, 254]),
    sealed: true,
  },
  { serial: -1n, weight: 2, note: "", photo: new Uint8Array(), sealed: false },
  { takenAt: new Date("2031-03-10T02:00:00.123Z"), tags: ["a", '"b"'] },
  {},
].map((sample, index) => ({ ...EMPTY, ...sample, id: index + 1 }));

const manyFrames = (length: number): { id: number; hiveId: number; grams: number }[] =>
  Array.from({ length }, (_, index) => ({ id: index + 1, hiveId: 1, grams: index }));

export const STATEMENTS: Checks = {
  async "gives back each kind of value as it was written"(db) {
    await db.run(insert(samples).values(SAMPLES));
    same(await db.all(select(samples).orderBy(samples.id)), SAMPLES);
    same(await db.one(select(samples).where(samples.serial.eq(9007199254740991n)).count()), 1);
  },

  async "gives the same values in nested rows"(db) {
    await db.run(insert(samples).values(SAMPLES));
    const nested = select(hives)
      .byKey(1)
      .with({ samples: (query) => query.orderBy(samples.id) });
    same(await db.one(nested), { id: 1, name: "north", samples: SAMPLES });
  },

  async "gives back an integer past 2⁵³, flat and nested, or else refuses to write it"(db, { int64 }) {
    const rows = [9007199254740993n, -(2n ** 63n)].map((serial, at) => ({ ...EMPTY, id: at + 1, serial }));
    const written = db.run(insert(samples).values(rows));
    await (int64 ? written : fails(written, "unsupported"));
    const found = select(samples).orderBy(samples.id);
    const nested = await db.one(
      select(hives)
        .byKey(1)
        .with({ samples: (query) => query.orderBy(samples.id) }),
    );
    same([await db.all(found), nested.samples], int64 ? [rows, rows] : [[], []]);
    if (int64) same(await db.one(found.where(samples.serial.eq(9007199254740993n)).count()), 1);
  },

  async "binds an integer as an integer"(db) {
    await db.run(insert(frames).values({ id: 1, hiveId: 1, grams: 7 }));
    same(await db.all(select(frames).columns({ half: frames.grams.div(2) })), [{ half: 3 }]);
  },

  async "keeps two columns of one name apart"(db) {
    await db.run(insert(frames).values({ id: 7, hiveId: 2, grams: 5 }));
    same(await db.all(select(hives).innerJoin(frames, frames.hiveId.eq(hives.id))), [
      { hives: { id: 2, name: "south" }, frames: { id: 7, hiveId: 2, grams: 5 } },
    ]);
  },

  async "names the columns of unchecked SQL"(db) {
    same(await db.all(sql.unsafe("SELECT name AS label FROM hives WHERE id = 1")), [{ label: "north" }]);
  },

  async "counts the rows that a write changes, without those of a cascade"(db) {
    same(await db.run(insert(frames).values(manyFrames(3))), { changes: 3 });
    same(await db.run(update(frames).set({ grams: 1 }).byKey(9)), { changes: 0 });
    same(await db.run(update(frames).set({ grams: 1 }).everyRow().returning()), { changes: 3 });
    same(await db.run(deleteFrom(hives).byKey(1)), { changes: 1 });
    same(await db.one(select(frames).count()), 0);
  },

  async "gives one row, or says why not"(db) {
    same(await db.maybeOne(select(hives).byKey(9)), undefined);
    await fails(db.one(select(hives).byKey(9)), "no-rows");
    await fails(db.one(select(hives)), "too-many-rows");
  },

  async "undoes a write that gives one() several rows"(db) {
    await fails(db.one(deleteFrom(hives).everyRow().returning()), "too-many-rows");
    same(await db.one(select(hives).count()), 2);
  },

  async "inserts more values than a statement can bind, all or nothing"(db) {
    const rows = manyFrames(25_000);
    await fails(db.run(insert(frames).values([...rows, rows[0]!])), "constraint");
    same(await db.one(select(frames).count()), 0);
    same(await db.run(insert(frames).values(rows)), { changes: rows.length });
  },

  async "names the kind of a violated constraint"(db) {
    const kindOf = async (work: Promise<unknown>): Promise<unknown> =>
      (await fails(work, "constraint")).constraint?.kind;
    same(await kindOf(db.run(insert(hives).values({ id: 1, name: "east" }))), "primary-key");
    same(await kindOf(db.run(insert(hives).values({ id: 3, name: "north" }))), "unique");
    same(await kindOf(db.run(insert(frames).values({ id: 1, hiveId: 9, grams: 0 }))), "foreign-key");
    same(await kindOf(db.run(sql.unsafe("UPDATE hives SET name = NULL"))), "not-null");
  },

  async "reports wrong SQL with its text, and goes on"(db) {
    same((await fails(db.all(sql.unsafe("SELECT 1 FROM absent")), "database")).sql, "SELECT 1 FROM absent");
    same(await db.one(select(hives).count()), 2);
  },

  async "iterates over the rows as they were, while the loop writes"(db) {
    const rows = manyFrames(5000);
    await db.run(insert(frames).values(rows));
    const seen: unknown[] = [];
    for await (const row of db.iterate(select(frames).orderBy(frames.id)))
      if (seen.push(row) === 1) await db.run(deleteFrom(frames).everyRow());
    same(seen, rows);
  },

  async "goes on after a loop that ends early"(db) {
    await db.run(insert(frames).values(manyFrames(5000)));
    for await (const row of db.iterate(select(frames).orderBy(frames.id))) if (row.id === 2) break;
    same(await db.run(deleteFrom(frames).everyRow()), { changes: 5000 });
  },

  async "explains a write without running it, or says that it cannot"(db) {
    const explained = db.explain(deleteFrom(hives).byKey(1));
    const names = await explained.then(
      (lines) => lines.some(({ detail }) => detail.includes("hives")),
      async () => !!(await fails(explained, "unsupported")),
    );
    same(names, true);
    const [added] = await db.batch([insert(hives).values({ id: 3, name: "east" })]);
    same([added.changes, await db.one(select(hives).count())], [1, 3]);
  },

  async "finishes earlier calls when it closes, and refuses later ones"(db) {
    const [count] = await Promise.all([db.one(select(hives).count()), db.close()]);
    same(count, 2);
    await fails(db.all(select(hives)), "closed");
  },
};
