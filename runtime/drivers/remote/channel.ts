import type { Tables } from "../../driver.js";
import { KeelsonError } from "../../errors.js";
import { type Command, errorOf, type Message, type Reply, type Request } from "./protocol.js";

/** A worker, as its platform shows it. */
export interface Port {
  post(request: Request): void;
  listen(receive: (message: Message) => void, died: (reason: string, cause?: unknown) => void): void;
  /** Told whether an answer is awaited. An idle worker must not keep a process alive. */
  busy?(busy: boolean): void;
  terminate(): unknown;
}

interface Pending {
  readonly resolve: (reply: Reply) => void;
  readonly reject: (error: Error) => void;
  readonly sql: string | undefined;
  readonly released: (() => void) | undefined;
}

/** Matches a worker's replies with their requests, and fails them all if it dies. */
export class Channel {
  inTransaction = false;
  listener: ((tables: Tables, outside?: boolean) => void) | undefined;
  /** Why it takes no more requests. */
  over: { readonly code: "closed" | "connection-lost"; readonly message: string; readonly cause?: unknown } | undefined;
  private readonly pending = new Map<number, Pending>();
  private count = 0;

  constructor(
    private readonly port: Port,
    readonly location: string,
  ) {
    port.listen(
      (message) => this.receive(message),
      (reason, cause) => {
        const advice = "A write that was under way may or may not have been kept. Open the database again.";
        this.end({
          code: "connection-lost",
          message: `The worker of ${location} has stopped: ${reason}. ${advice}`,
          cause,
        });
        this.listener?.(undefined, true);
      },
    );
  }

  send(command: Command, sql?: string, released?: () => void): Promise<Reply> {
    return new Promise((resolve, reject) => {
      if (this.over) return reject(this.refusal(sql));
      const id = ++this.count;
      this.port.post({ ...command, id });
      if (this.pending.size === 0) this.port.busy?.(true);
      this.pending.set(id, { resolve, reject, sql, released });
    });
  }

  async ask<T>(command: Command): Promise<T> {
    return (await this.send(command)).value as T;
  }

  /** For what can fail only with the worker, of which the next request then tells. */
  tell(command: Command): Promise<void> {
    return this.send(command).then(
      () => undefined,
      () => undefined,
    );
  }

  async close(): Promise<void> {
    try {
      if (!this.over) await this.send({ does: "close" });
    } finally {
      this.end({ code: "closed", message: `The database ${this.location} is closed.` });
      await this.port.terminate();
    }
  }

  private receive(message: Message): void {
    if (message.is === "changed") return this.listener?.(undefined, true);
    const pending = this.pending.get(message.id);
    if (!pending) return;
    if (message.is === "released") return pending.released?.();
    this.pending.delete(message.id);
    if (this.pending.size === 0) this.port.busy?.(false);
    this.inTransaction = message.inTransaction;
    for (const tables of message.written) this.listener?.(tables);
    if (!message.failure) return pending.resolve(message);
    pending.reject(errorOf({ ...message.failure, sql: message.failure.sql ?? pending.sql }));
  }

  private end(over: Channel["over"]): void {
    this.over ??= over;
    this.inTransaction = false;
    for (const { reject, sql } of this.pending.values()) reject(this.refusal(sql));
    this.pending.clear();
  }

  private refusal(sql: string | undefined): KeelsonError {
    const { code, message, cause } = this.over!;
    return new KeelsonError(code, message, { sql, ...(cause !== undefined && { cause }) });
  }
}
