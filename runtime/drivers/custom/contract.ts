import type { Answer, SqlValue } from "../../client.js";

/** One connection to SQLite. It is given one thing to do at a time. */
export interface DriverConnection {
  /** The database's name, for messages. It must hold no secret. */
  readonly name: string;
  /** Whether a transaction is open, as of the last answer. SQLite ends one by itself after some errors. */
  readonly inTransaction: boolean;
  /** Compiles one statement, whose parameters are `?`. With `exactIntegers`, its rows have every integer as a bigint. */
  prepare(sql: string, exactIntegers: boolean): Answer<DriverStatement>;
  /** Registers a scalar function, which gets integers as bigints. Without this, a schema can have no functions. */
  define?(name: string, arity: number, deterministic: boolean, run: (args: SqlValue[]) => SqlValue): Answer<void>;
  /** Copies the database to a file. */
  backup?(path: string): Answer<void>;
  close(): Answer<void>;
}

/** A compiled statement. It is run any number of times, and then left to the garbage collector. */
export interface DriverStatement {
  /** The names of its result columns, or none if it gives no rows. Read again after each run. */
  readonly columns: readonly string[];
  /** Whether it may write: the opposite of `sqlite3_stmt_readonly`. */
  readonly writes: boolean;
  /** For a statement with columns. Gives new arrays, one for each row. */
  all(values: readonly SqlValue[]): Answer<SqlValue[][]>;
  /** For a statement without. Gives the number of rows changed. */
  run(values: readonly SqlValue[]): Answer<number>;
}

/** A statement on its way to a wrapped driver. */
export interface DriverCall {
  readonly sql: string;
  /** As they are bound. They may be secrets. */
  readonly parameters: readonly SqlValue[];
  /** True if it is known to be a query that only reads. */
  readonly readOnly: boolean;
  readonly inTransaction: boolean;
}

/** Calls `next` to run the statement, any number of times, and gives what that gives. */
export type Interceptor = <T>(call: DriverCall, next: () => Promise<T>) => Promise<T>;
