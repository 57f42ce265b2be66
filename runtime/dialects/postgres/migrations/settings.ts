import type { PgSession } from "./session.js";

/** What Keelson's own statements rely on. With row security off, one that a policy would filter fails. */
const PINNED = { row_security: "off", TimeZone: "UTC" };

/** The two that pg_settings leaves out come first, since the right to change others may depend on them. */
const CURRENT = `SELECT name, pg_catalog.current_setting(name) FROM (
  SELECT 1, 'session_authorization' UNION ALL SELECT 2, 'role'
  UNION ALL SELECT 3, name FROM pg_catalog.pg_settings WHERE context IN ('user', 'superuser') AND name NOT LIKE 'transaction%only'
    AND name NOT IN ('transaction_isolation', 'transaction_deferrable')) own (place, name) ORDER BY place`;

/** Gives the transaction the settings that Keelson's own statements rely on, and any more. */
export async function pin(session: PgSession, more: Readonly<Record<string, string>> = {}): Promise<void> {
  const entries = Object.entries({ ...PINNED, ...more });
  const calls = entries.map((_, at) => `pg_catalog.set_config($${2 * at + 1}, $${2 * at + 2}, true)`);
  await session.all(`SELECT ${calls.join(", ")}`, ...entries.flat());
}

/** A connection's settings as they were before a step's own SQL or code ran. */
export class SavedSettings {
  private constructor(
    private readonly session: PgSession,
    private readonly values: ReadonlyMap<string, string>,
  ) {}

  static async of(session: PgSession): Promise<SavedSettings> {
    return new SavedSettings(session, new Map((await session.all(CURRENT)) as [string, string][]));
  }

  /** For an operation of Keelson's within the step. A role or a time limit that the step has set holds for it. */
  pin(): Promise<void> {
    return pin(this.session, { search_path: this.values.get("search_path")! });
  }

  async restore(): Promise<void> {
    const { session, values } = this;
    const set = (name: string): Promise<unknown> =>
      session.all("SELECT pg_catalog.set_config($1, $2, $3)", name, values.get(name)!, String(name in PINNED));
    // `pin` has hidden what the step has made of it.
    await set("search_path");
    for (const [name, value] of (await session.all(CURRENT)) as [string, string][]) {
      if (!values.has(name) || values.get(name) === value) continue;
      await set(name);
      // That has reset the role.
      if (name === "session_authorization") await set("role");
    }
  }
}
