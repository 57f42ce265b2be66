import type { Queryable } from "../../../database/api.js";
import { borrow } from "../../../database/borrow.js";
import type { Connection } from "../../../driver.js";
import { KeelsonError } from "../../../errors.js";
import type { Outcome } from "../../../migrations/migrate.js";
import { type Difference, listOf } from "../../../migrations/model.js";
import { type Preparation, type SchemaOpenOptions, type Takeover, UNPREPARED } from "../../../migrations/options.js";
import { creationOf, type SchemaState } from "../../../schema.js";
import { IS_USERS } from "../own-tables.js";
import { sessionOn, type SqliteSession } from "./session.js";
import { differencesOf, expectationFor, isTemporary } from "./verify.js";

/** Checks what can be checked before a file is touched, and gives the function that readies a connection's schema. */
export async function prepareSchema<S>(state: SchemaState, options: SchemaOpenOptions<S>): Promise<Preparation> {
  if (UNPREPARED in options)
    return async (connection) => {
      await enforceForeignKeys(connection);
      await (options[UNPREPARED] as Takeover)(connection, async (work) => work(await sessionOn(connection)));
    };
  const { migrations, verify = "error", beforeOpen } = options;
  const all = await creationOf(state);
  const expectation = expectationFor(state.declaration, all);
  const history = migrations && (await import("../../../migrations/migrate.js"));
  const migrate = history?.migrator(options);
  const compare = async (session: SqliteSession): Promise<Difference[]> =>
    history
      ? (await import("./verified.js")).differencesAfter(session, migrations, state.declaration, expectation)
      : differencesOf(expectation, await session.objects(), "breaking");

  return async (connection) => {
    await enforceForeignKeys(connection);
    const session = await sessionOn(connection);
    const outcome = await (migrate ? migrate(session) : createIfEmpty(session, expectation.creation));
    const differences = verify === "off" ? [] : await compare(session);
    if (differences.length > 0) {
      const advice = migrate ? "has changes that no step holds, run" : "has changed, write a step with";
      const message = `${connection.location} does not match the schema:${listOf(differences)}\nIf the schema ${advice} "keelson migration new".`;
      if (verify === "error") throw new KeelsonError("schema-mismatch", message);
      console.warn(message);
    }
    for (const sql of all) if (isTemporary(sql)) await session.run(sql);
    if (beforeOpen) await borrow(connection, (db: Queryable<S>) => beforeOpen(db, outcome));
  };
}

async function createIfEmpty(session: SqliteSession, creation: readonly string[]): Promise<Outcome> {
  const isEmpty = async (): Promise<boolean> =>
    !(await session.value(`SELECT 1 FROM sqlite_master WHERE ${IS_USERS} LIMIT 1`));
  const create = async (): Promise<boolean> => {
    // Someone else may have created it while this one waited for the lock.
    if (!(await isEmpty())) return false;
    for (const sql of creation) await session.run(sql);
    return true;
  };
  const created = (await isEmpty()) && creation.length > 0 && (await session.atomically(create));
  return { created, from: undefined, applied: [] };
}

async function enforceForeignKeys(connection: Connection): Promise<void> {
  if (connection.capabilities?.lasting !== false) await connection.prepare("PRAGMA foreign_keys = ON", false).run([]);
  const [row] = await connection.prepare("PRAGMA foreign_keys", false).all([]);
  if (row?.[0] === 1) return;
  throw new KeelsonError(
    "cannot-open",
    `Foreign keys cannot be turned on in ${connection.location}. SQLite ignores that inside a transaction.`,
  );
}
