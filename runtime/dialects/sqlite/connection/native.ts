/** A synchronous SQLite connection, in the shape that better-sqlite3 gives it. */
export interface NativeDatabase {
  readonly name: string;
  readonly open: boolean;
  readonly inTransaction: boolean;
  readonly readonly: boolean;
  readonly memory: boolean;
  prepare(sql: string): unknown;
  exec(sql: string): unknown;
  function(
    name: string,
    options: { deterministic: boolean; safeIntegers: boolean },
    run: (...args: unknown[]) => unknown,
  ): unknown;
  close(): unknown;
}

/** One of Node's. */
export interface FileDatabase extends NativeDatabase {
  /** `progress` gives the number of pages to copy next. */
  backup(
    path: string,
    options: { progress: (state: { remainingPages: number }) => number },
  ): Promise<{ totalPages: number }>;
}

/** A way to reach SQLite in Node. */
export interface Library {
  open(path: string, options?: { readonly readonly?: boolean; readonly fileMustExist?: boolean }): FileDatabase;
}

/** The parts of a better-sqlite3 database that the driver calls, so that users need no package of types for it. */
export interface BetterDatabase extends FileDatabase {
  // These two are for a set-up callback.
  pragma(source: string): unknown;
  loadExtension(path: string): unknown;
}

export interface NativeStatement {
  readonly reader: boolean;
  readonly readonly: boolean;
  raw(on: boolean): this;
  safeIntegers(on: boolean): this;
  columns(): { name: string }[];
  // Values go as arguments, because the driver reads an array more slowly.
  get(...values: readonly unknown[]): unknown[] | undefined;
  all(...values: readonly unknown[]): unknown[][];
  iterate(...values: readonly unknown[]): Iterator<unknown[]>;
  run(...values: readonly unknown[]): { changes: number };
}

/** The rows of a query of the driver's own. */
export function select(database: NativeDatabase, sql: string, ...values: unknown[]): unknown[][] {
  return (database.prepare(sql) as NativeStatement)
    .raw(true)
    .safeIntegers(true)
    .all(...values);
}
