import type { Capabilities, DriverQuery } from "../../../client.js";
import { capabilitiesOf } from "../../../database/clients/connect.js";
import { startIdleTimer, startTimer, type Timer } from "../../../database/timers.js";
import { KeelsonError } from "../../../errors.js";
import { messageOf } from "../../../values/index.js";
import { Client } from "./client.js";
import type { PgDriverClient, PgDriverSession } from "./hooks.js";
import { localSettingsOf } from "./settings.js";
import { Parsers } from "./values.js";
import { Watchdog } from "./watchdog.js";

/** For how many milliseconds a connection of a user's pool is kept, with Keelson's settings, for the next statement. */
const LINGER = 2;
/** For how many milliseconds at most, if the library does not tell whether others are waiting. */
const LONGEST_LEASE = 50;

interface Waiter {
  readonly resolve: (client: Client) => void;
  readonly reject: (error: unknown) => void;
  timer: Timer | undefined;
}

export interface PoolOptions {
  /** How many milliseconds the queue may stand still, and a connection be silent without a reason. */
  readonly limit: number;
  /** Each setting's value, as SQL. */
  readonly settings: Readonly<Record<string, string>>;
}

/** Hands out connections that have Keelson's settings, in the order of asking. */
export class Pool {
  readonly location: string;
  readonly capabilities: Capabilities;
  /** Present if sessions keep no settings: the statement that gives them to one transaction. */
  readonly localSettings: DriverQuery | undefined;
  readonly parsers = new Parsers();
  private readonly out = new Set<Client>();
  private readonly waiters = new Set<Waiter>();
  private readonly lingering = new Map<PgDriverSession, Timer>();
  private readonly watchdog: Watchdog;
  /** How many connections have been asked of the driver, and have not come. */
  private asked = 0;
  private readonly takenAt = new WeakMap<PgDriverSession, number>();
  private movedAt = 0;
  private closed: KeelsonError | undefined;

  constructor(
    readonly driver: PgDriverClient,
    private readonly options: PoolOptions,
  ) {
    this.location = driver.location ?? `PostgreSQL database "${driver.name}"`;
    this.capabilities = capabilitiesOf(driver);
    this.localSettings = this.capabilities.lasting ? undefined : localSettingsOf(options.settings);
    this.watchdog = new Watchdog(driver, this.out, options.limit);
  }

  async take(): Promise<Client> {
    const lingerer = this.lingerer();
    const client = lingerer ? this.lend(lingerer) : await this.wait();
    if (client.settings.areApplied || this.localSettings) return client;
    try {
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
    const { session } = client;
    const { driver } = this;
    this.out.delete(client);
    if ((discard || this.closed) && session.destroy) return (session.destroy(), this.askIfDue());
    if (client.isBroken || this.closed || driver.owned || this.localSettings) return this.giveBack(session);
    // The pool's other users must have their turns.
    const isWanted =
      driver.waiting === undefined
        ? performance.now() - this.takenAt.get(session)! > LONGEST_LEASE
        : driver.waiting > this.asked;
    if (discard || isWanted) return void this.restore(session);
    if (this.serve(session)) return;
    const timer = startIdleTimer(() => (this.lingering.delete(session), void this.restore(session)), LINGER);
    this.lingering.set(session, timer);
  }

  /** Whatever still has a connection, such as a loop that has not ended, loses it. */
  async close(): Promise<void> {
    const closed = (this.closed = new KeelsonError("closed", `The database ${this.location} is closed.`));
    for (const waiter of this.waiters) this.dismiss(waiter).reject(closed);
    for (let session; (session = this.lingerer());) this.takeBack(new Client(session, this), true);
    for (const client of this.out) {
      client.lost ??= closed;
      client.release(true);
    }
    // A library may wait for ever for a connection that the user has, or that does not answer.
    let timer: Timer | undefined;
    const overdue = new Promise<void>((resolve) => (timer = startTimer(resolve, this.options.limit)));
    await Promise.race([this.driver.close(), overdue]).finally(() => clearTimeout(timer));
  }

  private giveBack(session: PgDriverSession): void {
    session.release?.();
    this.askIfDue();
  }

  /** Where there is one connection, it is asked for only while Keelson does not have it. */
  private askIfDue(): void {
    const isDue = this.capabilities.pool
      ? this.asked < this.waiters.size
      : this.waiters.size > 0 && this.asked + this.out.size === 0;
    if (isDue && !this.closed) this.ask();
  }

  private lend(session: PgDriverSession): Client {
    const client = new Client(session, this);
    this.out.add(client);
    this.watchdog.wake();
    return client;
  }

  private lingerer(): PgDriverSession | undefined {
    for (const [session, timer] of this.lingering) {
      clearTimeout(timer);
      this.lingering.delete(session);
      return session;
    }
    return undefined;
  }

  private async restore(session: PgDriverSession): Promise<void> {
    const client = this.lend(session);
    const failed = await client
      .inOrder(undefined, () => client.settings.restore())
      .then(
        () => false,
        () => true,
      );
    if (!this.out.delete(client)) return;
    client.forget();
    if (failed && session.destroy) session.destroy();
    else session.release?.();
    this.askIfDue();
  }

  private wait(): Promise<Client> {
    return new Promise((resolve, reject) => {
      if (this.closed) throw this.closed;
      const waiter: Waiter = { resolve, reject, timer: undefined };
      if ((this.driver.idle ?? 0) <= (this.driver.waiting ?? 0)) this.limit(waiter, this.options.limit);
      this.waiters.add(waiter);
      this.askIfDue();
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
    new Promise<PgDriverSession>((resolve) => resolve(this.driver.acquire())).then(
      (session) => {
        this.asked--;
        this.takenAt.set(session, performance.now());
        if (!this.serve(session)) this.giveBack(session);
      },
      (cause: unknown) => {
        // One that was asked for a caller who has given up is nobody's failure.
        if (this.asked-- > this.waiters.size) return;
        // A refusal by several addresses has no message of its own.
        const reason = messageOf(cause) || (cause as { code?: string }).code;
        const code = /timeout (exceeded|expired)/.test(`${reason}`) ? "timeout" : "cannot-open";
        const [first] = this.waiters;
        this.dismiss(first!).reject(
          cause instanceof KeelsonError
            ? cause
            : new KeelsonError(code, `Cannot connect to ${this.location}: ${reason}.`, { cause }),
        );
        this.askIfDue();
      },
    );
  }

  private serve(session: PgDriverSession): boolean {
    const [first] = this.waiters;
    if (!first) return false;
    if (this.waiters.size > 1) this.movedAt = performance.now();
    this.dismiss(first).resolve(this.lend(session));
    return true;
  }

  private dismiss(waiter: Waiter): Waiter {
    clearTimeout(waiter.timer);
    this.waiters.delete(waiter);
    return waiter;
  }
}
