import type { Capabilities, DriverClient } from "../../client.js";
import { startIdleTimer, type Timer } from "../../database/timers.js";
import type { ServerError } from "../../dialects/postgres/connection/errors.js";
import type { PgClientHooks } from "../../dialects/postgres/connection/hooks.js";
import { invalidArgument } from "../../errors.js";
import type { LoneClient, NativeClient, NativePool, PoolInternals, Result } from "./native.js";
import { AS_TEXT, PgClientSession } from "./session.js";

const sessions = new WeakMap<NativeClient, PgClientSession>();

function sessionOf(native: NativeClient): PgClientSession {
  let session = sessions.get(native);
  if (!session) sessions.set(native, (session = new PgClientSession(native)));
  return session;
}

/** A `Pool` of `pg`. */
export class PgPoolClient implements DriverClient, PgClientHooks {
  readonly name: string;
  readonly capabilities: Partial<Capabilities>;
  readonly notices: boolean;

  constructor(
    private readonly pool: NativePool,
    readonly location: string,
    readonly owned: boolean,
    isPooled: boolean,
  ) {
    this.name = location;
    this.capabilities = { lasting: !isPooled };
    this.notices = !isPooled;
    // Without a listener, a failed connection would end the process. One can fail before connect()'s promise is heard.
    pool.on("error", () => undefined);
    (pool as unknown as PoolInternals).on("acquire", sessionOf);
  }

  get idle(): number {
    return this.pool.idleCount;
  }

  get waiting(): number {
    return this.pool.waitingCount;
  }

  async acquire(): Promise<PgClientSession> {
    const native = (await this.pool.connect()) as NativeClient;
    if (!native.binary) return sessionOf(native);
    native.release(true);
    throw invalidArgument('Values are read from text, so the pool cannot have the option "binary".');
  }

  async probe(text: string, limit: number): Promise<readonly string[] | boolean> {
    const { Client, options } = this.pool as unknown as PoolInternals;
    let [isReached, timer]: [boolean, Timer?] = [true];
    let probe: LoneClient | undefined;
    try {
      const own = (probe = new Client(options));
      own.on("error", () => undefined);
      timer = startIdleTimer(() => own.connection?.stream.destroy(new Error("no answer")), limit);
      isReached = false;
      await own.connect();
      isReached = true;
      return ((await own.query({ text, rowMode: "array", types: AS_TEXT })) as Result).rows[0] as string[];
    } catch (error) {
      return isReached || !!(error as ServerError).severity;
    } finally {
      clearTimeout(timer);
      probe?.end().catch(() => undefined);
    }
  }

  close(): Promise<void> {
    return this.pool.end();
  }

  /** A pool that the user has made stays open. */
  abandon(): void {}
}
