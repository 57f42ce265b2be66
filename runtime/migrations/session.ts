import type { Queryable } from "../database/api.js";
import { borrow } from "../database/borrow.js";
import type { Connection } from "../driver.js";
import type { RawRow, Statement } from "../statements/index.js";
import type { Bindable } from "../values/index.js";
import type { Engine } from "./engine.js";
import type { SqlObject } from "./model.js";

export const JOURNAL = "keelson_migrations";

/** A connection, as the code that looks after the schema uses it. Each dialect has its own kind. */
export abstract class SchemaSession {
  /** Told of each statement that changes something. */
  log: ((sql: string) => void) | undefined;
  /** SQL for the time, as the journal has it. */
  abstract readonly now: string;

  constructor(readonly connection: Connection) {}

  abstract engine(): Promise<Engine>;

  abstract hasJournal(): Promise<boolean>;

  abstract all(sql: string, ...values: Bindable[]): Promise<RawRow[]>;

  /** Gives the number of rows changed. */
  abstract run(sql: string): Promise<number>;

  /** Keeps others from changing the schema while the work runs, and keeps all of it or none. */
  abstract atomically<T>(work: () => Promise<T>): Promise<T>;

  /** What the database holds, in the order of creation, without its own tables and Keelson's. */
  abstract objects(): Promise<SqlObject[]>;

  async value(sql: string, ...values: Bindable[]): Promise<unknown> {
    return (await this.all(sql, ...values))[0]?.[0];
  }

  /** Present if it cannot run all that a step may give to `m.run`. */
  canRun?(work: unknown): boolean;

  /** Runs that, which is a statement or a function, and gives its result. */
  runCode(work: unknown): Promise<unknown> {
    return borrow(this.connection, (db: Queryable) =>
      typeof work === "function" ? (work as (db: Queryable) => unknown)(db) : db.run(work as Statement),
    );
  }
}
