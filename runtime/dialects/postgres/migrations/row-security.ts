import { KeelsonError } from "../../../errors.js";
import type { ServerError } from "../connection/errors.js";
import type { PgSession } from "./session.js";

/** Tables whose policies hold for the current role only because they are forced on their owner. */
const FORCED = `SELECT c.oid::int8, relname FROM pg_class c WHERE relforcerowsecurity AND pg_table_is_visible(c.oid)
  AND pg_has_role(relowner, 'USAGE') AND row_security_active(c.oid)`;

/**
 * Lets `work` see every row of the role's own tables that it is about to change. No other connection can tell, since the
 * tables stay locked until the transaction ends, which a failure must make it do.
 */
export async function unforced<T>(
  session: PgSession,
  concerns: (table: string) => boolean,
  work: () => Promise<T>,
): Promise<T> {
  const ids = ((await session.all(FORCED)) as [number, string][]).flatMap(([id, name]) => (concerns(name) ? id : []));
  if (ids.length === 0) return work();
  // By id, because the work may rename or drop them.
  const alter = async (how: string): Promise<void> => {
    const names = await session.all(
      "SELECT oid::regclass::text FROM pg_class WHERE oid = ANY ($1::oid[])",
      `{${ids.join()}}`,
    );
    for (const [name] of names) await session.run(`ALTER TABLE ${name as string} ${how} ROW LEVEL SECURITY`);
  };
  await alter("NO FORCE");
  const result = await work();
  await session.checkConstraints();
  await alter("FORCE");
  return result;
}

/** The server's refusal to hide rows, with the ways out. Any other error stays as it is. */
export function withAdvice(error: unknown): unknown {
  if (!(error instanceof KeelsonError) || (error.cause as ServerError | undefined)?.routine !== "check_enable_rls")
    return error;
  const advice =
    "It would not see every row. Connect as a role that has BYPASSRLS, or as the table's owner with NO FORCE ROW LEVEL SECURITY.";
  return new KeelsonError(error.code, `${error.message} ${advice}`, { sql: error.sql, cause: error.cause });
}
