import type { Connection } from "../driver.js";
import type { RawRow } from "../statements/index.js";
import type { Bindable } from "../values/index.js";
import type { Engine } from "./engine.js";
import type { SqlObject } from "../dialects/sqlite/migrations/objects.js";

export const JOURNAL = "keelson_migrations";

/** A connection, as the code that looks after the schema uses it. This one is to SQLite. */
export class Session {
  /** Told of each statement that changes something. */
  log: ((sql: string) => void) | undefined;

  /** SQL for the time, as the journal has it. */
  readonly now: string = "CURRENT_TIMESTAMP";

  constructor(readonly connection: Connection) {}

  async engine(): Promise<Engine> {
    return new (await import("../dialects/sqlite/migrations/engine.js")).SqliteEngine(this);
  }

  async hasJournal(): Promise<boolean> {
    return !!(await this.value(`SELECT 1 FROM main.sqlite_master WHERE name = '${JOURNAL}'`));
  }

  async all(sql: string, ...values: Bindable[]): Promise<RawRow[]> {
    return this.connection.prepare(sql, false).all(values);
  }

  async value(sql: string, ...values: Bindable[]): Promise<unknown> {
    return (await this.all(sql, ...values))[0]?.[0];
  }

  async run(sql: string): Promise<number> {
    this.log?.(sql);
    return this.connection.prepare(sql, false).run([]);
  }

  /** Holds the write lock while the work runs, and keeps all of it or none. */
  async atomically<T>(work: () => Promise<T>): Promise<T> {
    await this.run("BEGIN IMMEDIATE");
    try {
      const result = await work();
      await this.run("COMMIT");
      return result;
    } catch (error) {
      // If this fails too, SQLite rolls back when the file is next opened, and the first failure is the one to tell of.
      if (this.connection.inTransaction) await this.run("ROLLBACK").catch(() => 0);
      throw error;
    }
  }

  /** What the database holds, in the order of creation, without the tables of SQLite and of Keelson. */
  async objects(): Promise<SqlObject[]> {
    const rows = (await this.all(
      `SELECT type, name, tbl_name, sql FROM main.sqlite_master WHERE sql NOT NULL AND name NOT GLOB 'sqlite_*' AND tbl_name <> '${JOURNAL}' ORDER BY rowid`,
    )) as [SqlObject["type"], string, string, string][];
    const shadows = rows.some((row) => row[3].startsWith("CREATE VIRTUAL"))
      ? (await this.all("SELECT name FROM pragma_table_list WHERE schema = 'main' AND type = 'shadow'")).flat()
      : [];
    return rows.flatMap(([type, name, table, sql]) => (shadows.includes(table) ? [] : { type, name, table, sql }));
  }
}
