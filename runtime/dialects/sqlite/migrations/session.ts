import type { Connection } from "../../../driver.js";
import type { Engine } from "../../../migrations/engine.js";
import type { SqlObject } from "../../../migrations/model.js";
import { JOURNAL, SchemaSession } from "../../../migrations/session.js";
import type { RawRow } from "../../../statements/index.js";
import type { Bindable } from "../../../values/index.js";
import type { ClientConnection } from "../client/connection.js";
import { IS_USERS } from "../own-tables.js";

export async function sessionOn(connection: Connection): Promise<SqliteSession> {
  return new (connection.batch ? (await import("./batch-session.js")).BatchSession : SqliteSession)(connection);
}

export class SqliteSession extends SchemaSession {
  readonly now = "CURRENT_TIMESTAMP";
  /** Whether writes run only at the end of `atomically`. Foreign keys then cannot be turned off. */
  readonly defersWrites: boolean = false;

  async engine(): Promise<Engine> {
    return new (await import("./engine.js")).SqliteEngine(this);
  }

  async hasJournal(): Promise<boolean> {
    return !!(await this.value(`SELECT 1 FROM main.sqlite_master WHERE name = '${JOURNAL}'`));
  }

  async all(sql: string, ...values: Bindable[]): Promise<RawRow[]> {
    return this.connection.prepare(sql, false).all(values);
  }

  /** Fails if SQLite cannot compile one of them. None is run. */
  async compile(statements: readonly string[]): Promise<void> {
    const connection: Connection & Partial<Pick<ClientConnection, "compile">> = this.connection;
    for (const sql of statements) await (connection.compile?.(sql) ?? connection.prepare(sql, false).compile());
  }

  async run(sql: string): Promise<number> {
    this.log?.(sql);
    return this.connection.prepare(sql, false).run([]);
  }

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

  async objects(): Promise<SqlObject[]> {
    const rows = (await this.all(
      `SELECT type, name, tbl_name, sql FROM main.sqlite_master WHERE sql NOT NULL AND ${IS_USERS} AND tbl_name <> '${JOURNAL}' ORDER BY rowid`,
    )) as [SqlObject["type"], string, string, string][];
    const shadows = rows.some((row) => row[3].startsWith("CREATE VIRTUAL"))
      ? (await this.all("SELECT name FROM pragma_table_list WHERE schema = 'main' AND type = 'shadow'")).flat()
      : [];
    return rows.flatMap(([type, name, table, sql]) => (shadows.includes(table) ? [] : { type, name, table, sql }));
  }
}
