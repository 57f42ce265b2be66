import { pause } from "../database/timers.js";
import { fails, record, same } from "./expect.js";
import { app, type Checks, frames, hives } from "./fixture.js";

const { select, insert, update, deleteFrom, sql } = app;

const ids = select(frames).orderBy(frames.id).columns({ id: frames.id }).scalars();
const frame = (id: number): { id: number; hiveId: number; grams: number } => ({ id, hiveId: 1, grams: 0 });

export const WITHOUT_TRANSACTIONS: Checks = {
  async "runs a batch all or nothing"(db) {
    await fails(db.batch([1, 2, 1].map((id) => insert(frames).values(frame(id)))), "constraint");
    same(await db.all(ids), []);
  },

  async "tells a live query of a write, an unchecked write and a cascade"(db) {
    const emitted = record(db.watch(ids));
    await emitted([]);
    await db.run(insert(frames).values(frame(1)));
    await emitted([], [1]);
    await db.run(sql.unsafe("UPDATE frames SET id = 2"));
    await emitted([], [1], [2]);
    await db.run(deleteFrom(hives).byKey(1));
    await emitted([], [1], [2], []);
  },

  async "shows a live query a batch as a whole, and one that fails never"(db) {
    const emitted = record(db.watch(ids));
    await emitted([]);
    const write = (...keys: number[]): Promise<unknown> => db.batch(keys.map((id) => insert(frames).values(frame(id))));
    await fails(write(9, 9), "constraint");
    await write(1, 2);
    await emitted([], [1, 2]);
  },
};

/** For a driver that has transactions. */
export const TRANSACTIONS: Checks = {
  async "commits a transaction, which sees its own writes"(db) {
    const seen = await db.transaction(async (tx) => {
      await tx.run(insert(frames).values(frame(1)));
      return await tx.all(ids);
    });
    same([seen, await db.all(ids)], [[1], [1]]);
  },

  async "rolls back a transaction that throws, and nothing beside it"(db) {
    const failing = db.transaction(async (tx) => {
      await tx.run(insert(frames).values(frame(1)));
      await pause(10);
      await tx.one(select(hives));
    });
    const [, , seen] = await Promise.all([
      fails(failing, "too-many-rows"),
      db.run(insert(frames).values(frame(2))),
      pause(5).then(() => db.all(ids)),
    ]);
    same([seen.includes(1), await db.all(ids)], [false, [2]]);
  },

  async "undoes only the nested transaction that fails"(db) {
    await db.transaction(async (tx) => {
      await tx.run(insert(frames).values(frame(1)));
      const twice = insert(frames).values(frame(2));
      await fails(
        tx.transaction((inner) => inner.run(twice).then(() => inner.run(twice))),
        "constraint",
      );
      await tx.transaction((inner) => inner.run(insert(frames).values(frame(3))));
    });
    same(await db.all(ids), [1, 3]);
  },

  async "loses no update among transactions that start at once"(db) {
    await db.run(insert(frames).values(frame(1)));
    const add = (): Promise<void> =>
      db.transaction(async (tx) => {
        // A write comes first, so that a database with row locks takes one.
        const { grams } = await tx.one(update(frames).set({ hiveId: 1 }).byKey(1).returning());
        await pause(1);
        await tx.run(
          update(frames)
            .set({ grams: grams + 1 })
            .byKey(1),
        );
      });
    await Promise.all(Array.from({ length: 20 }, add));
    same((await db.one(select(frames))).grams, 20);
  },

  async "refuses a write in a read-only transaction, also an unchecked one"(db) {
    for (const write of [deleteFrom(hives).everyRow(), sql.unsafe("DELETE FROM hives")])
      await fails(
        db.transaction((tx) => tx.run(write), { readOnly: true }),
        "read-only",
      );
    same(await db.one(select(hives).count()), 2);
  },

  async "refuses a transaction that has ended"(db) {
    const [tx] = await db.transaction((given) => Promise.resolve([given] as const));
    await fails(tx.all(ids), "transaction");
  },

  async "shows a live query a commit at once, and a rollback never"(db) {
    const emitted = record(db.watch(ids));
    await emitted([]);
    const write = (...keys: number[]): Promise<void> =>
      db.transaction(async (tx) => {
        for (const id of keys) await tx.run(insert(frames).values(frame(id))).then(() => pause(10));
      });
    await fails(write(9, 9), "constraint");
    await write(1, 2);
    await emitted([], [1, 2]);
  },
};
