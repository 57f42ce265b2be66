import { DEFAULT_BUSY_TIMEOUT } from "../driver.js";
import type { SchemaOpenOptions } from "../migrations/options.js";
import type { Schema } from "../schema.js";
import { BOOLEAN, checkOptions, FUNCTION, type Rule } from "./arguments.js";

/** A statement that has run. */
export interface LogEntry {
  readonly sql: string;
  /** The values as they were bound, after their converters. They may be secrets. */
  readonly parameters: readonly (null | number | bigint | string | Uint8Array)[];
  /** With any wait for another connection's lock, and without the wait for its turn. */
  readonly milliseconds: number;
  /** How many rows it gave or, if it gives none, changed. */
  readonly rows: number;
  /** Present if it failed. */
  readonly error?: unknown;
}

/** The options of `open`. */
export interface OpenOptions<S = Schema> extends SchemaOpenOptions<S> {
  /** Refuses every write, and creates no file. */
  readonly readOnly?: boolean | undefined;
  /** For how many milliseconds a statement waits for another connection's lock. The default is 5,000, and 60,000 on PostgreSQL. */
  readonly busyTimeout?: number | undefined;
  /** For how many milliseconds a call waits while one transaction keeps the connection. The default is `busyTimeout` + 5,000. */
  readonly queueTimeout?: number | undefined;
  /** Lets watchers see commits by other connections. A number says how often to look, in milliseconds; `true` is 100. */
  readonly watchOutside?: boolean | number | undefined;
  /** Called after each statement, also those of transactions and watchers. */
  readonly log?: ((entry: LogEntry) => unknown) | undefined;
  /** Gets errors that have no caller, such as one of a subscription without `onError`. The default is `console.error`. */
  readonly onError?: ((error: unknown) => unknown) | undefined;
}

/** The options, with their defaults filled in. */
export interface Settings {
  readonly readOnly: boolean;
  readonly busyTimeout: number;
  readonly lockTimeout: number | undefined;
  readonly queueTimeout: number;
  readonly pollInterval: number | undefined;
  readonly log: OpenOptions["log"];
  readonly onError: OpenOptions["onError"];
}

const DURATION: Rule = ["a number of milliseconds", (value) => typeof value === "number" && value >= 0];

/** `others` are the keys of options that are checked elsewhere. */
export function settingsFrom<S>(options: OpenOptions<S> = {}, others: readonly string[] = []): Settings {
  checkOptions("open()", options, {
    ...Object.fromEntries(others.map((key) => [key, undefined])),
    readOnly: BOOLEAN,
    busyTimeout: DURATION,
    queueTimeout: DURATION,
    watchOutside: [
      "true, false or a positive number of milliseconds",
      (value) => typeof value === "boolean" || (Number.isFinite(value) && (value as number) > 0),
    ],
    log: FUNCTION,
    onError: FUNCTION,
  });
  const { readOnly = false, busyTimeout = DEFAULT_BUSY_TIMEOUT, watchOutside, log, onError } = options;
  // Longer than a wait for a lock, so that calls behind such a wait outlast it.
  const { queueTimeout = busyTimeout + 5000 } = options;
  const pollInterval = watchOutside === true ? 100 : watchOutside || undefined;
  return { readOnly, busyTimeout, lockTimeout: options.busyTimeout, queueTimeout, pollInterval, log, onError };
}
