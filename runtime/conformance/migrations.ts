import { type Database, type Driver, open, type OpenOptions, schema, sqlSteps } from "../index.js";
import { fails, same } from "./expect.js";
import { DIALECTS } from "./fixture.js";

const app = schema({}, { dialects: DIALECTS });
const { unsafe } = app.sql;

const FIRST = {
  "1.sql": `CREATE TABLE yards (id INTEGER PRIMARY KEY, name TEXT NOT NULL);
    CREATE TABLE stands (id INTEGER PRIMARY KEY, yard_id INTEGER NOT NULL REFERENCES yards ON DELETE CASCADE);
    INSERT INTO yards VALUES (1, 'orchard'); INSERT INTO stands VALUES (1, 1)`,
};
const SECOND = "ALTER TABLE yards ADD COLUMN code TEXT; UPDATE yards SET code = upper(name)";

const opened = (
  driver: Driver,
  files: Record<string, string>,
  options?: OpenOptions<typeof app>,
): Promise<Database<typeof app>> => open(app, driver, { migrations: sqlSteps(files), ...options });

/** Each check gets a driver for one empty database, which may be opened again and again. */
export const MIGRATIONS: Record<string, (driver: Driver) => Promise<void>> = {
  async "applies each step once, and enforces foreign keys afterwards"(driver) {
    const applied: unknown[] = [];
    const options = { beforeOpen: (_: unknown, outcome: { applied: unknown }) => applied.push(outcome.applied) };
    await opened(driver, FIRST, options);
    await opened(driver, { ...FIRST, "2.sql": SECOND }, options);
    const db = await opened(driver, { ...FIRST, "2.sql": SECOND }, options);
    same(applied, [["1"], ["2"], []]);
    same(await db.all(unsafe("SELECT code FROM yards")), [{ code: "ORCHARD" }]);
    await fails(db.run(unsafe("INSERT INTO stands VALUES (2, 9)")), "constraint");
  },

  async "keeps nothing of a step that fails, or that leaves a row without its parent"(driver) {
    for (const last of ["INSERT INTO yards (id, name) VALUES (1, 'twice')", "INSERT INTO stands VALUES (2, 9)"]) {
      await fails(opened(driver, { ...FIRST, "2.sql": `${SECOND}; ${last}` }), "migration");
      const db = await opened(driver, FIRST);
      same(await db.all(unsafe("SELECT yards.* FROM yards, stands")), [{ id: 1, name: "orchard" }]);
    }
  },

  async "writes nothing when it is opened read-only"(driver) {
    await opened(driver, FIRST);
    const db = await opened(driver, FIRST, { readOnly: true });
    await fails(db.run(unsafe("DELETE FROM stands")), "read-only");
    same(await db.all(unsafe("SELECT id FROM stands")), [{ id: 1 }]);
  },
};
