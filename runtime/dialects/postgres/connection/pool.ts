import { startIdleTimer, startTimer, type Timer } from "../../../database/timers.js";
import { KeelsonError } from "../../../errors.js";
import { messageOf } from "../../../values/index.js";
import { Client } from "./client.js";
import type { NativeClient, NativePool, PoolInternals } from "../../../drivers/pg/native.js";
import { Parsers } from "./values.js";
import { Watchdog } from "../../../drivers/pg/watchdog.js";

/** For how many milliseconds a connection of a user's pool is kept, with Keelson's settings, for the next statement. */
const LINGER = 2;

interface Waiter {
  readonly resolve: (native: NativeClient) => void;
  readonly reject: (error: unknown) => void;
  timer: Timer | undefined;
}

export interface PoolOptions {
  readonly location: string;
  /** How many milliseconds the queue may stand still, and a connection be silent without a reason. */
  readonly limit: number;
  /** Whether the pool was made for this database, and not by the user. */
  readonly owned: boolean;
  /** Each setting's value, as SQL. */
  readonly settings: Readonly<Record<string, string>>;
}

const ignore = (): void => undefined;
const listenedTo = new WeakSet<NativeClient>();

/** Hands out connections that have Keelson's settings, in the order of asking. */
export class Pool {
  readonly location: string;
  readonly owned: boolean;
  readonly parsers = new Parsers();
  private readonly out = new Set<Client>();
  private readonly waiters = new Set<Waiter>();
  private readonly lingering = new Map<NativeClient, Timer>();
  private readonly watchdog: Watchdog;
  /** How many connections have been asked of pg, and have not come. */
  private asked = 0;
  private movedAt = 0;
  private closed: KeelsonError | undefined;

  constructor(
    private readonly native: NativePool,
    private readonly options: PoolOptions,
  ) {
    ({ location: this.location, owned: this.owned } = options);
    this.watchdog = new Watchdog(native, this.out, options.limit);
    // Without a listener, a failed connection would end the process. One can fail before connect()'s promise is heard.
    native.on("error", ignore);
    (native as unknown as PoolInternals).on("acquire", (client) => {
      if (!listenedTo.has(client)) client.on("error", ignore);
      listenedTo.add(client);
    });
  }

  async take(): Promise<Client> {
    const client = this.lend(this.lingerer() ?? (await this.wait()));
    if (client.settings.areApplied) return client;
    try {
      if (client.native.binary)
        throw new KeelsonError(
          "invalid-argument",
          'Values are read from text, so the pool cannot have the option "binary".',
        );
      await client.inOrder(undefined, () => client.settings.apply(this.options.settings));
      return client;
    } catch (error) {
      client.release(true);
      throw error;
    }
  }

  async using<T>(work: (client: Client) => Promise<T>): Promise<T> {
    const client = await this.take();
    try {
      return await work(client);
    } finally {
      client.release();
    }
  }

  takeBack(client: Client, discard: boolean): void {
    const { native } = client;
    this.out.delete(client);
    if (discard || this.closed || this.owned) return native.release(discard || !!this.closed);
    // The pool's other users must have their turns.
    if (this.native.waitingCount > this.asked) return void this.restore(native);
    if (this.serve(native)) return;
    const timer = startIdleTimer(() => (this.lingering.delete(native), void this.restore(native)), LINGER);
    this.lingering.set(native, timer);
  }

  /** Whatever still has a connection, such as a loop that has not ended, loses it. */
  async close(): Promise<void> {
    const closed = (this.closed = new KeelsonError("closed", `The database ${this.location} is closed.`));
    for (const waiter of this.waiters) this.dismiss(waiter).reject(closed);
    for (let native; (native = this.lingerer());) native.release(true);
    for (const client of this.out) {
      client.lost ??= closed;
      client.release(true);
    }
    // pg would wait for ever for a connection that the user has, or that does not answer.
    let timer: Timer | undefined;
    const overdue = new Promise<void>((resolve) => (timer = startTimer(resolve, this.options.limit)));
    await Promise.race([this.native.end(), overdue]).finally(() => clearTimeout(timer));
  }

  private lend(native: NativeClient): Client {
    const client = new Client(native, this);
    this.out.add(client);
    this.watchdog.wake();
    return client;
  }

  private lingerer(): NativeClient | undefined {
    for (const [native, timer] of this.lingering) {
      clearTimeout(timer);
      this.lingering.delete(native);
      return native;
    }
    return undefined;
  }

  private async restore(native: NativeClient): Promise<void> {
    const client = this.lend(native);
    const failed = await client
      .inOrder(undefined, () => client.settings.restore())
      .then(
        () => false,
        () => true,
      );
    if (!this.out.delete(client)) return;
    client.forget();
    native.release(failed);
  }

  private wait(): Promise<NativeClient> {
    return new Promise((resolve, reject) => {
      if (this.closed) throw this.closed;
      const waiter: Waiter = { resolve, reject, timer: undefined };
      if (this.native.idleCount <= this.native.waitingCount) this.limit(waiter, this.options.limit);
      this.waiters.add(waiter);
      if (this.asked < this.waiters.size) this.ask();
    });
  }

  /** The limit starts anew whenever the queue moves. */
  private limit(waiter: Waiter, delay: number): void {
    const { limit } = this.options;
    waiter.timer = startTimer(() => {
      const left = this.movedAt + limit - performance.now();
      if (left > 1) return this.limit(waiter, left);
      const cause = "Either all of the pool's are in use, or the server does not answer.";
      const message = `No connection to ${this.location} was to be had for ${limit} ms, which is the queueTimeout. ${cause}`;
      this.dismiss(waiter).reject(new KeelsonError("timeout", message));
    }, delay);
  }

  private ask(): void {
    this.asked++;
    (this.native.connect() as Promise<NativeClient>).then(
      (native) => (this.asked--, this.serve(native) || native.release()),
      (cause: unknown) => {
        // One that was asked for a caller who has given up is nobody's failure.
        if (this.asked-- > this.waiters.size) return;
        // A refusal by several addresses has no message of its own.
        const reason = messageOf(cause) || (cause as { code?: string }).code;
        const code = /timeout (exceeded|expired)/.test(`${reason}`) ? "timeout" : "cannot-open";
        const [first] = this.waiters;
        this.dismiss(first!).reject(
          new KeelsonError(code, `Cannot connect to ${this.location}: ${reason}.`, { cause }),
        );
      },
    );
  }

  private serve(native: NativeClient): boolean {
    const [first] = this.waiters;
    if (!first) return false;
    if (this.waiters.size > 1) this.movedAt = performance.now();
    this.dismiss(first).resolve(native);
    return true;
  }

  private dismiss(waiter: Waiter): Waiter {
    clearTimeout(waiter.timer);
    this.waiters.delete(waiter);
    return waiter;
  }
}
