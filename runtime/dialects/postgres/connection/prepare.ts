import { borrow } from "../../../database/borrow.js";
import { KeelsonError } from "../../../errors.js";
import type { Outcome } from "../../../migrations/migrate.js";
import { type SchemaOpenOptions, type Takeover, UNPREPARED } from "../../../migrations/options.js";
import type { SchemaState } from "../../../schema.js";
import { creationOf } from "../migrations/creation.js";
import { PgSession } from "../migrations/session.js";
import type { PgConnection } from "./connection.js";
import { differencesOf } from "./verify.js";

async function createIfEmpty(session: PgSession, statements: readonly string[]): Promise<Outcome> {
  const isEmpty = async (): Promise<boolean> => (await session.objects()).length === 0;
  const create = async (): Promise<boolean> => {
    // Someone else may have created it while this one waited for the lock.
    if (!(await isEmpty())) return false;
    await session.provideNocase();
    await session.createAll(statements);
    return true;
  };
  const isDue = statements.length > 0 && !session.connection.readOnly && (await isEmpty());
  const created =
    isDue && (await (await import("../../../migrations/migrate.js")).patiently(() => session.atomically(create)));
  return { created, from: undefined, applied: [] };
}

/** Checks what can be checked before a connection is made, and gives the function that readies its schema. */
export async function prepareSchema(
  state: SchemaState,
  options: SchemaOpenOptions<unknown>,
): Promise<(connection: PgConnection) => Promise<void>> {
  if (UNPREPARED in options)
    return async (pool) => (options[UNPREPARED] as Takeover)(pool, (work) => PgSession.on(pool, work));
  const { migrations, verify = "error", beforeOpen } = options;
  const history = migrations && (await import("../../../migrations/migrate.js"));
  const migrate = history?.migrator(options);
  const statements = migrate ? [] : await creationOf(state);
  return async (connection) => {
    const outcome = await PgSession.on(connection, migrate ?? ((session) => createIfEmpty(session, statements)));
    const differences =
      verify === "off"
        ? []
        : [
            ...(await differencesOf(connection, state.declaration)),
            ...(history?.storageChanges(state.declaration, migrations!) ?? []),
          ];
    const message = `${connection.location} does not match the schema:${differences.map((found) => `\n- ${found.message}`).join("")}`;
    if (differences.length > 0 && verify === "error") throw new KeelsonError("schema-mismatch", message);
    if (differences.length > 0) console.warn(message);
    if (beforeOpen) await borrow<unknown, unknown>(connection, (db) => beforeOpen(db, outcome));
  };
}
