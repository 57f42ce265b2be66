import { startIdleTimer, type Timer } from "../../database/timers.js";
import type { Client } from "../../dialects/postgres/connection/client.js";
import type { LoneClient, NativePool, PoolInternals, Result, ServerError } from "./native.js";
import { type Backend, SERVER_START } from "../../dialects/postgres/connection/settings.js";
import { types } from "../../dialects/postgres/connection/values.js";

/** A process that is in no row has ended. Another role's has a null state, and is taken to be at work. */
const AT_WORK = `SELECT ${SERVER_START}, ARRAY(SELECT pid FROM pg_catalog.pg_stat_activity
  WHERE coalesce(state, '') NOT LIKE 'idle%' AND wait_event_type IS DISTINCT FROM 'Client')`;

/** A connection is cut at this many bad signs in a row. One alone may be an answer that is on its way. */
const STRIKES = 2;
const SHORTEST_PERIOD = 100;

/**
 * Ends the wait for an answer that will never come, as when a network drops a connection in silence. A statement may take
 * any time, so silence alone decides nothing: the server is asked, on a new connection, whether it is still at work.
 */
export class Watchdog {
  private readonly seen = new WeakMap<Client, { traffic: number; strikes: number }>();
  private timer: Timer | undefined;
  private readonly period: number;

  constructor(
    private readonly native: NativePool,
    private readonly clients: ReadonlySet<Client>,
    limit: number,
  ) {
    this.period = Math.max(SHORTEST_PERIOD, limit / 2);
  }

  wake(): void {
    this.timer ??= startIdleTimer(() => void this.look(), this.period);
  }

  private async look(): Promise<void> {
    const silent = [...this.clients].filter((client) => this.isSilent(client));
    const isAtWork = silent.length > 0 && (await this.ask());
    for (const client of silent.filter((own) => this.isSilent(own))) {
      const seen = this.seen.get(client)!;
      const { backend } = client.settings;
      seen.strikes = backend && isAtWork && isAtWork(backend) ? 0 : seen.strikes + 1;
      if (seen.strikes >= STRIKES)
        client.cut(new Error("the server does not answer, and is not at work on the statement"));
    }
    this.timer = undefined;
    if (this.clients.size > 0) this.wake();
  }

  /** Whether it has waited since the last look, with nothing sent or received. */
  private isSilent(client: Client): boolean {
    const stream = client.native.connection?.stream;
    if (!stream || client.pending === 0 || !this.clients.has(client)) return (this.seen.delete(client), false);
    const traffic = stream.bytesRead + stream.bytesWritten - stream.writableLength;
    if (this.seen.get(client)?.traffic === traffic) return true;
    this.seen.set(client, { traffic, strikes: 0 });
    return false;
  }

  /** In doubt, a process is at work. Only a server that cannot be reached at all has none. */
  private async ask(): Promise<(backend: Backend) => boolean> {
    const { Client: Probe, options } = this.native as unknown as PoolInternals;
    let [isReached, timer]: [boolean, Timer?] = [true];
    let probe: LoneClient | undefined;
    try {
      const own = (probe = new Probe(options));
      own.on("error", () => undefined);
      timer = startIdleTimer(() => own.connection?.stream.destroy(new Error("no answer")), Math.max(this.period, 1000));
      isReached = false;
      await own.connect();
      isReached = true;
      const { rows } = (await own.query({ text: AT_WORK, rowMode: "array", types })) as Result;
      const [started, pids] = rows[0] as [string, number[]];
      // One address may stand for several servers.
      return (backend) => backend.started !== started || pids.includes(backend.pid);
    } catch (error) {
      return () => isReached || !!(error as ServerError).severity;
    } finally {
      clearTimeout(timer);
      probe?.end().catch(() => undefined);
    }
  }
}
