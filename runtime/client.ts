// The contract between Keelson and a library that reaches a database. docs/writing-a-driver.md explains it.

/** A value as it is bound. For SQLite, a bigint is an INTEGER and a number a REAL, in a row too. */
export type SqlValue = null | number | bigint | string | Uint8Array;

/** Every method may answer at once or with a promise. */
export type Answer<T> = T | Promise<T>;

/** What `open` was told. */
export interface ConnectOptions {
  /** Nothing may be written, and a missing database is not created. */
  readonly readOnly: boolean;
  /** For how many milliseconds a statement should wait for another connection's lock. */
  readonly busyTimeout: number;
}

/** What a library can do. Keelson adapts to what it lacks, or refuses before anything is written. */
export interface Capabilities {
  /** Whether a transaction can stay open between calls. If not, the session has `batch`. The default is true. */
  readonly transactions: boolean;
  /** Whether a session is one connection, whose settings last from one transaction to the next. The default is true. */
  readonly lasting: boolean;
  /** For PostgreSQL: whether several sessions can be open at once. The default is true. */
  readonly pool: boolean;
  /** For SQLite: whether an integer past 2⁵³ is bound and read exactly, as a bigint. The default is true. */
  readonly int64: boolean;
  /** For SQLite: whether every bigint is bound as an INTEGER and every number as a REAL. The default is true. */
  readonly bindsTypes: boolean;
  /** For SQLite: whether `batch` keeps two columns of one name apart. The default is true. */
  readonly arrays: boolean;
  /** For SQLite: the most values that one statement can bind. The default is 32,766. */
  readonly maxValues: number;
}

/** One statement. A statement that recurs is mostly the same object, so what is prepared can be kept in a WeakMap. */
export interface DriverQuery {
  /** Its parameters are `?` for SQLite, and `$1` for PostgreSQL. */
  readonly sql: string;
  /** For PostgreSQL: present if it is worth preparing, and the same for the same SQL. */
  readonly name?: string | undefined;
  /** For SQLite: unless it is true, integers may be read as numbers. */
  readonly exactIntegers?: boolean;
  /** For SQLite: whether its rows are wanted. */
  readonly givesRows?: boolean;
  /** For SQLite: whether it may write. */
  readonly writes?: boolean;
}

export interface DriverColumn {
  readonly name: string;
  /** For PostgreSQL: the OID of its type. */
  readonly type?: number;
  /** For PostgreSQL: its type modifier, if the library tells it. */
  readonly modifier?: number;
}

export interface DriverResult {
  readonly columns: readonly DriverColumn[];
  /** New arrays, which Keelson may change. PostgreSQL's values are the server's own text, or null. */
  readonly rows: SqlValue[][];
  /** The rows that it changed, without those that triggers and foreign keys changed. */
  readonly changes: number;
  /** For PostgreSQL: the first word of the server's answer, such as "INSERT". */
  readonly command?: string | undefined;
}

/** A way to run statements. It is given one thing to do at a time. */
export interface DriverSession {
  execute(query: DriverQuery, values: readonly SqlValue[]): Answer<DriverResult>;
  /** The columns that a statement would give. It is not run. */
  describe?(query: DriverQuery): Answer<{ readonly columns: readonly DriverColumn[]; readonly writes?: boolean }>;
  /** Runs statements in order, all or nothing. */
  batch?(calls: readonly (readonly [DriverQuery, readonly SqlValue[]])[]): Answer<DriverResult[]>;
  /**
   * For a library that refuses BEGIN: commits what `work` does, or undoes it if that rejects. If the session that `work`
   * gets has this method too, it stands in for SAVEPOINT. Without `foreignKeys`, SQLite's are off meanwhile.
   */
  transaction?(
    work: (session: DriverSession) => Promise<void>,
    options: { readonly readOnly: boolean; readonly foreignKeys: boolean },
  ): Promise<unknown>;
  /** For SQLite, which ends one by itself after some errors: whether a transaction is open, as of the last answer. */
  readonly inTransaction?: boolean;
  /** Gives it back to its pool. */
  release?(): void;
}

/** A database, as a library reaches it. */
export interface DriverClient {
  /** The database's name, for messages. It must hold no secret. */
  readonly name: string;
  readonly capabilities?: Partial<Capabilities>;
  /** Called once for SQLite, and for PostgreSQL whenever a statement or a transaction needs a session. */
  acquire(): Answer<DriverSession>;
  /** For PostgreSQL: LISTEN. `hear` is given nothing when notices may have been missed. Gives the function that stops it. */
  listen?(channel: string, hear: (payload?: string) => void): Answer<() => unknown>;
  /** For SQLite: registers a scalar function, which gets integers as bigints. */
  define?(name: string, arity: number, deterministic: boolean, run: (args: SqlValue[]) => SqlValue): Answer<void>;
  /** For SQLite: copies the database to a file. */
  backup?(path: string): Answer<void>;
  close(): Answer<unknown>;
  /** Called in place of `close` when `open` fails. Without it, `close` is called. */
  abandon?(): Answer<unknown>;
}

/** The parts of an `AsyncLocalStorage` that a driver uses. */
export interface Storage {
  getStore(): unknown;
  run<T>(store: never, work: () => T): T;
}

/** The options of a driver of your own. */
export interface DriverOptions {
  /** An `AsyncLocalStorage` of its own. With it, a call on `db` inside a transaction's callback joins that transaction. */
  readonly storage?: Storage | undefined;
}
