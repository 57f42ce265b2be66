import type { Plan } from "../analyzer/index.js";
import type { Capabilities } from "./client.js";
import type { Dialect } from "./dialects/index.js";
import type { Preparation, SchemaOpenOptions } from "./migrations/options.js";
import type { SchemaState } from "./schema.js";
import type { RawRow } from "./statements/index.js";
import type { Bindable } from "./values/index.js";

/** What a driver may use of a statement's plan. */
export type PlanFacts = Omit<Plan, "parameters" | "fields"> & { readonly fields?: readonly unknown[] | undefined };

/** A driver that has the answer gives it at once, which spares a turn of the event loop and keeps the caller's stack. */
export type MaybePromise<T> = T | Promise<T>;

/** A way to reach a database, to be handed to `open`. */
export interface Driver {
  readonly "~driver": true;
}

/** What is behind a `Driver`. Everything that it throws is a KeelsonError. */
export interface Connector {
  readonly dialect: Dialect;
  /** Checks what can be checked before a connection is made. */
  readonly prepareSchema: (state: SchemaState, options: SchemaOpenOptions<never>) => Promise<Preparation>;
  connect(settings?: ConnectSettings): MaybePromise<Connection>;
}

export interface ConnectSettings {
  /** Nothing may be written, and a missing database is not created. */
  readonly readOnly?: boolean;
  /** For how many milliseconds a statement is tried again while another connection holds a lock. */
  readonly busyTimeout?: number;
  /** For how many milliseconds a call waits for a connection of a pool. */
  readonly queueTimeout?: number;
  /** The `busyTimeout`, if the user has given one. A server has a default of its own. */
  readonly lockTimeout?: number | undefined;
}

export const DEFAULT_BUSY_TIMEOUT = 5000;

export type Isolation = "read committed" | "repeatable read" | "serializable";

/** Unless it has `branch`, it is given one thing to do at a time. Only a cursor is read while other work is under way. */
export interface Connection {
  readonly dialect: Dialect;
  /**
   * A pool has this. It runs any number of statements at once, and each transaction takes a connection of its own from
   * here, to be closed afterwards. It tells its observer of commits only.
   */
  branch?(): Promise<Connection>;
  /** Absent if it can do all. */
  readonly capabilities?: Capabilities;
  /** One that has no transactions has this. It runs statements all or nothing, and gives each one's rows or count. */
  readonly batch?:
    ((calls: readonly (readonly [Prepared, readonly Bindable[]])[]) => Promise<(RawRow[] | number)[]>) | undefined;
  /** Runs queries beside the connection, any number at once. They see what is committed, and no temporary table. */
  readonly readers?: Pick<Connection, "prepare"> | undefined;
  /** Set once it has failed for good, so that nobody waits for it to come back. */
  readonly lost?: boolean;
  readonly inTransaction: boolean;
  /** Where the database is, for messages. */
  readonly location: string;
  /** Absent where the platform cannot follow a value through `await`. Only `tx` then reaches a transaction. */
  readonly context: AsyncContext | undefined;
  /** With `exactIntegers`, every integer is read as a bigint. */
  prepare(sql: string, exactIntegers: boolean, plan?: PlanFacts): Prepared;
  /** The statement that starts a transaction. The others that control one are the same in every dialect. */
  beginning(readOnly: boolean, isolation?: Isolation): string;
  /** Registers a scalar function. It gets integers as bigints. */
  define(
    name: string,
    arity: number,
    deterministic: boolean,
    run: (args: readonly unknown[]) => Bindable,
  ): MaybePromise<void>;
  /**
   * Tells `listener` what each statement may have written, committed or not, before the statement gives its result.
   * With `outside`, it tells at any time of what someone else has committed.
   */
  observe(listener: (tables: Tables, outside?: boolean) => void): Observation;
  /** Copies the committed data to a file. It calls `release` if it can go on without the connection. */
  backup(path: string, release: () => void): Promise<void>;
  close(): MaybePromise<void>;
  /** Lets go after `open` has failed. A database that the user opened stays open. */
  abandon(): MaybePromise<void>;
}

export interface Prepared {
  /** Until this or a run has finished, `columns()` and `writes` may not be known. */
  compile(): MaybePromise<void>;
  /** As of its last run, and empty if it gives no rows. Once asked for, they stay known after the connection has closed. */
  columns(): readonly string[];
  /** False while `columns()` has only stand-ins, because the database names them only in an answer. */
  readonly namesAreKnown?: boolean;
  readonly writes: boolean;
  all(values: readonly Bindable[]): MaybePromise<RawRow[]>;
  /** For a caller that wants one row. It may stop at two, and a write that gives more than one is undone. */
  few(values: readonly Bindable[]): MaybePromise<RawRow[]>;
  /** Gives the number of rows changed. */
  run(values: readonly Bindable[]): MaybePromise<number>;
  /** The rows as they are now, whatever is written while they are read. */
  cursor(values: readonly Bindable[]): MaybePromise<Cursor>;
  explain(values: readonly Bindable[]): MaybePromise<PlanLine[]>;
  /** Every table on which its rows depend. Asked only during an observation. An unchanged answer is the same array. */
  reads(values: readonly Bindable[]): MaybePromise<Tables>;
}

/** Names of tables. `undefined` stands for any table at all. */
export type Tables = readonly string[] | undefined;

/** For each view, the tables that it reads. */
export type ViewSources = ReadonlyMap<string, Tables>;

export interface Cursor {
  /** Some more rows, or none at the end. */
  read(): MaybePromise<RawRow[]>;
  close(): MaybePromise<void>;
}

/** One line of a query plan. */
export type PlanLine = {
  /** What the database does, in its own words, such as "SCAN users". */
  readonly detail: string;
  /** How many lines it is nested in. */
  readonly depth: number;
};

export interface Observation {
  /** Unless it is `patient`, it gives nothing if the database is locked. */
  version(patient: boolean): MaybePromise<Version | undefined>;
  /** The names of all tables. */
  tables(): MaybePromise<readonly string[]>;
  views(): MaybePromise<ViewSources>;
  stop(): void;
}

/** Each part differs from what it was if such a change has been made since. */
export interface Version {
  /** A change to the schema, after which `listener` may have been told too little. */
  readonly schema: unknown;
  /** A commit by another connection. */
  readonly outside: unknown;
  /** A write on this connection. */
  readonly own: unknown;
}

/** Carries a value into everything that a callback starts. All connections may share one. */
export interface AsyncContext {
  current(): object | undefined;
  /** Call `leave` once the work is over. What outlives the work still sees the value. */
  enter<T>(value: object, work: () => Promise<T>): { readonly result: Promise<T>; leave(): void };
  /** Runs `work` with no value. */
  outside<T>(work: () => T): T;
}
