import { settingsOf } from "../../../database/borrow.js";
import { KeelsonError } from "../../../errors.js";
import type { Engine } from "../../../migrations/engine.js";
import type { SqlObject } from "../../../migrations/model.js";
import { JOURNAL, SchemaSession } from "../../../migrations/session.js";
import type { RawRow } from "../../../statements/index.js";
import type { Bindable } from "../../../values/index.js";
import type { PgConnection } from "../connection/connection.js";
import type { ServerError } from "../connection/errors.js";
import { pin } from "./settings.js";

export const NOCASE = "CREATE COLLATION nocase (provider = icu, locale = 'und-u-ks-level2', deterministic = false)";

export const needsNocase = (sql: string): boolean => /\bCOLLATE\s+"?nocase\b/i.test(sql);

/** For a row `c` of pg_class. Extensions bring tables and views of their own. */
export const IS_OWN = `c.relname <> '${JOURNAL}'
  AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')`;

export const OWN_SCHEMA = "(SELECT oid FROM pg_namespace WHERE nspname = current_schema())";

/** What a statement fails with if it needs one that has not run yet: no such table, column, object, function, schema or key. */
export const NEEDS_ANOTHER = ["42P01", "42703", "42704", "42883", "3F000", "42830"];

export const stateOf = (error: unknown): string => ((error as Error).cause as ServerError | undefined)?.code ?? "";

/** One connection of a pool. Its SQL goes to the server as it is, with $1 for a value. */
export class PgSession extends SchemaSession {
  declare readonly connection: PgConnection;
  readonly now = "to_char(now() AT TIME ZONE 'UTC', 'YYYY-MM-DD HH24:MI:SS')";

  static async on<T>(pool: PgConnection, work: (session: PgSession) => Promise<T>): Promise<T> {
    const connection = await pool.branch();
    const settings = settingsOf.get(pool);
    if (settings) settingsOf.set(connection, settings);
    try {
      return await work(new PgSession(connection));
    } finally {
      await connection.close();
    }
  }

  async engine(): Promise<Engine> {
    return new (await import("./engine.js")).PgEngine(this);
  }

  async all(text: string, ...values: Bindable[]): Promise<RawRow[]> {
    return (await this.connection.using((client) => client.run({ text }, values))).rows;
  }

  async run(text: string): Promise<number> {
    const { changes } = await this.connection.using((client) => client.run({ text }));
    this.log?.(text);
    return changes;
  }

  /** Holds the schema's advisory lock while the work runs. The server lets go of it when the transaction ends. */
  async atomically<T>(work: () => Promise<T>): Promise<T> {
    const { connection } = this;
    // A rehearsal has one transaction around all of its steps.
    if (connection.inTransaction) return this.tentatively(async () => (await pin(this), work()), true);
    // Under a stricter level, what the lock's last holder has done would not be seen.
    await connection.control("BEGIN ISOLATION LEVEL READ COMMITTED");
    try {
      if (!(await this.value("SELECT pg_try_advisory_xact_lock(hashtext('keelson_schema'))")))
        throw new KeelsonError("busy", `Another process is changing the schema of ${connection.location}.`);
      await pin(this);
      const result = await work();
      await connection.control("COMMIT");
      return result;
    } catch (error) {
      if (connection.inTransaction) await connection.control("ROLLBACK").catch(() => 0);
      throw error;
    }
  }

  /** Runs `work` in a savepoint or a transaction, and unless it is to be kept, undoes it. */
  async tentatively<T>(work: () => Promise<T>, keep: boolean): Promise<T> {
    const { log } = this;
    if (!keep) this.log = undefined;
    return await this.connection.tentatively(work, () => keep).finally(() => (this.log = log));
  }

  async hasJournal(): Promise<boolean> {
    const isFiltered = await this.value(
      `SELECT row_security_active(oid) FROM pg_class WHERE relname = '${JOURNAL}' AND relnamespace = ${OWN_SCHEMA}`,
    );
    if (isFiltered && !(await this.value(`SELECT true FROM ${JOURNAL} LIMIT 1`)))
      throw new KeelsonError(
        "migration",
        `Row security hides the steps that ${this.connection.location} has had. Run: ALTER TABLE ${JOURNAL} DISABLE ROW LEVEL SECURITY`,
      );
    return isFiltered !== undefined;
  }

  /** The tables and views of the current schema. The server does not keep their text. */
  async objects(): Promise<SqlObject[]> {
    const rows = (await this.all(
      `SELECT relname, relkind IN ('r', 'p') FROM pg_class c WHERE relnamespace = ${OWN_SCHEMA} AND relkind IN ('r', 'p', 'v', 'm') AND ${IS_OWN} ORDER BY oid`,
    )) as [string, boolean][];
    return rows.map(([name, isTable]) => ({ type: isTable ? "table" : "view", name, table: name, sql: "" }));
  }

  /** A query may ask for this collation although no column does. A server without ICU can still serve all else. */
  async provideNocase(): Promise<void> {
    if (await this.value("SELECT to_regcollation('nocase')")) return;
    await this.tentatively(() => this.run(NOCASE), true).catch(() => undefined);
  }

  /** Runs statements in whatever order lets each find what it needs. Gives those that cannot, each with its error. */
  async attempt(statements: readonly string[]): Promise<Map<string, unknown>> {
    for (let waiting = statements; ;) {
      const failed = new Map<string, unknown>();
      for (const sql of waiting) {
        await this.tentatively(() => this.run(sql), true).catch((error: unknown) => {
          if (!NEEDS_ANOTHER.includes(stateOf(error))) throw error;
          failed.set(sql, error);
        });
      }
      if (failed.size === 0 || failed.size === waiting.length) return failed;
      waiting = [...failed.keys()];
    }
  }

  async createAll(statements: readonly string[]): Promise<void> {
    for (const error of (await this.attempt(statements)).values()) throw error;
  }

  /** Keeps the triggers of some tables from firing while `work` runs. For use in a transaction, which a failure ends. */
  async withoutTriggers(tables: readonly number[], work: () => Promise<unknown>): Promise<void> {
    const triggers = (await this.all(
      `SELECT tgrelid::regclass::text, quote_ident(tgname), CASE tgenabled WHEN 'A' THEN 'ALWAYS' ELSE '' END FROM pg_trigger
        WHERE tgrelid = ANY ($1::oid[]) AND NOT tgisinternal AND tgenabled IN ('O', 'A') AND tgname NOT LIKE 'keelson%'`,
      `{${tables.join()}}`,
    )) as string[][];
    for (const [table, name] of triggers) await this.run(`ALTER TABLE ${table} DISABLE TRIGGER ${name}`);
    await work();
    await this.checkConstraints();
    for (const [table, name, when] of triggers) await this.run(`ALTER TABLE ${table} ENABLE ${when} TRIGGER ${name}`);
  }

  /** A table cannot be altered while checks of its rows are put off. */
  async checkConstraints(): Promise<void> {
    await this.all("SET CONSTRAINTS ALL IMMEDIATE");
    await this.all("SET CONSTRAINTS ALL DEFERRED");
  }
}
