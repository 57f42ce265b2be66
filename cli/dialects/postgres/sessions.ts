import type { PgConnection } from "../../../runtime/dialects/postgres/connection/connection.js";
import { PgSession } from "../../../runtime/dialects/postgres/migrations/session.js";
import type { Connector } from "../../../runtime/driver.js";
import { postgres } from "../../../runtime/drivers/pg.js";
import { Failure } from "../../failure.js";

export const isPostgres = (target: string): boolean => /^postgres(ql)?:\/\//.test(target);

/** Connects without touching the schema. */
export async function withPostgres<T>(url: string, work: (session: PgSession) => Promise<T>): Promise<T> {
  if (!isPostgres(url)) throw new Failure("A PostgreSQL database is given as a URL that starts with postgres://.");
  const pool = (await (postgres(url) as unknown as Connector).connect()) as PgConnection;
  try {
    return await PgSession.on(pool, work);
  } finally {
    await pool.close();
  }
}

/** Moves a session to an empty schema of its own while `work` runs, and then rolls everything back. */
export function inScratchSchema<T>(session: PgSession, work: () => Promise<T>): Promise<T> {
  return session.tentatively(async () => {
    const name = `keelson_rehearsal_${String(await session.value("SELECT pg_backend_pid()"))}`;
    await session.run(`CREATE SCHEMA ${name}`);
    // The rest of the path stays, for what extensions have put there.
    await session.run(`SELECT set_config('search_path', '${name}, ' || current_setting('search_path'), true)`);
    return work();
  }, false);
}
