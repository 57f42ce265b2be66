import { beginning } from "../../dialects/sqlite/connection/write-lock.js";
import { SQLITE } from "../../dialects/sqlite/index.js";
import type { AsyncContext, Connection, Observation, PlanFacts, Prepared, Tables } from "../../driver.js";
import { Channel, type Port } from "./channel.js";
import { RemotePrepared } from "./prepared.js";
import { type Opening, PROTOCOL } from "./protocol.js";
import type { Readers } from "./readers.js";

/** Has a worker open a database, and ends the worker if that fails. */
export async function openChannel(port: Port, opening: Opening): Promise<Channel> {
  const channel = new Channel(port, `"${opening.path}"`);
  try {
    await channel.send({ does: "open", protocol: PROTOCOL, opening });
    return channel;
  } catch (error) {
    await channel.close().catch(() => undefined);
    throw error;
  }
}

/** An SQLite connection that lives in a worker. */
export class RemoteConnection implements Connection {
  readonly dialect = SQLITE;
  readonly location: string;
  readonly beginning = beginning;
  /** They go on without the connection, but not without the worker. */
  private backups: Promise<unknown> | undefined;

  constructor(
    private readonly channel: Channel,
    readonly context: AsyncContext | undefined,
    readonly readers?: Readers,
  ) {
    this.location = channel.location;
  }

  get inTransaction(): boolean {
    return this.channel.inTransaction;
  }

  get lost(): boolean {
    return this.channel.over?.code === "connection-lost";
  }

  prepare(sql: string, exactIntegers: boolean, plan?: PlanFacts): Prepared {
    return new RemotePrepared((work) => work(this.channel), sql, exactIntegers, plan);
  }

  /** A function cannot be sent, so each worker takes the one of this name from its own copy of the schema. */
  async define(name: string): Promise<void> {
    await Promise.all(
      [this.channel, ...(this.readers?.channels ?? [])].map((channel) => channel.send({ does: "define", name })),
    );
  }

  observe(listener: (tables: Tables, outside?: boolean) => void): Observation {
    const { channel } = this;
    channel.listener = listener;
    void channel.tell({ does: "observe" });
    return {
      version: (patient) => channel.ask({ does: "version", patient }),
      tables: () => channel.ask({ does: "tables" }),
      views: () => channel.ask({ does: "views" }),
      stop() {
        if (channel.listener !== listener) return;
        channel.listener = undefined;
        void channel.tell({ does: "stop" });
      },
    };
  }

  backup(path: string, release: () => void): Promise<void> {
    const done = this.channel.send({ does: "backup", path }, undefined, release).then(() => undefined);
    this.backups = Promise.allSettled([this.backups, done]);
    return done;
  }

  async close(): Promise<void> {
    // The writer goes last, because only it can fold the log back into the file.
    await Promise.allSettled([this.backups, this.readers?.close()]);
    await this.channel.close();
  }

  abandon(): Promise<void> {
    return this.close().catch(() => undefined);
  }
}
