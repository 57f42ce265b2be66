import type { DriverClient, DriverSession } from "../../../client.js";

// What Keelson uses beyond the public contract, if a library lets one at its sockets and its pool's queue.

export interface PgSessionHooks {
  /** Closes the connection, in place of `release`. */
  destroy(): void;
  /** Breaks the connection, which fails whatever waits for it. */
  cut(reason: Error): void;
  /** A number that changes whenever a byte is sent or received. */
  traffic(): number | undefined;
  /** It replaces the listener before it. */
  onLoss(listener: ((error: unknown) => void) | undefined): void;
  onSetting(listener: (name: string, value: string) => void): void;
  onNotice(listener: (channel: string, payload: string) => void): void;
}

export type PgDriverSession = DriverSession & Partial<PgSessionHooks>;

export interface PgClientHooks {
  /** Where the database is, for messages. */
  readonly location: string;
  /** Whether nobody else uses the pool, whose connections may then keep Keelson's settings. */
  readonly owned: boolean;
  /** Whether its sessions have `onNotice`. */
  readonly notices: boolean;
  /** How many connections are free, and how many callers wait for one. */
  readonly idle: number;
  readonly waiting: number;
  /** A query's first row, from a connection outside the pool. Without a row, it tells whether the server was reached. */
  probe(sql: string, limit: number): Promise<readonly string[] | boolean>;
}

export type PgDriverClient = DriverClient & Partial<PgClientHooks>;
