import { startIdleTimer, type Timer } from "../../../database/timers.js";
import { parseArray } from "./arrays.js";
import type { Client } from "./client.js";
import type { PgDriverClient } from "./hooks.js";
import { type Backend, SERVER_START } from "./settings.js";

/** A process that is in no row has ended. Another role's has a null state, and is taken to be at work. */
const AT_WORK = `SELECT ${SERVER_START}, ARRAY(SELECT pid FROM pg_catalog.pg_stat_activity
  WHERE coalesce(state, '') NOT LIKE 'idle%' AND wait_event_type IS DISTINCT FROM 'Client')`;

/** A connection is cut at this many bad signs in a row. One alone may be an answer that is on its way. */
const STRIKES = 2;
const SHORTEST_PERIOD = 100;
const ANY_BACKEND: Backend = { pid: 0, started: "" };

/**
 * Ends the wait for an answer that will never come, as when a network drops a connection in silence. A statement may take
 * any time, so silence alone decides nothing: the server is asked, on a new connection, whether it is still at work.
 */
export class Watchdog {
  private readonly seen = new WeakMap<Client, { traffic: number; strikes: number }>();
  private timer: Timer | undefined;
  private readonly period: number;

  constructor(
    private readonly driver: PgDriverClient,
    private readonly clients: ReadonlySet<Client>,
    limit: number,
  ) {
    this.period = Math.max(SHORTEST_PERIOD, limit / 2);
  }

  wake(): void {
    if (this.driver.probe) this.timer ??= startIdleTimer(() => void this.look(), this.period);
  }

  private async look(): Promise<void> {
    const silent = [...this.clients].filter((client) => this.isSilent(client));
    const isAtWork = silent.length > 0 && (await this.ask());
    for (const client of silent.filter((own) => this.isSilent(own))) {
      const seen = this.seen.get(client)!;
      // Behind a pooler, any process may have the statement.
      const { backend = this.driver.capabilities?.lasting === false ? ANY_BACKEND : undefined } = client.settings;
      seen.strikes = backend && isAtWork && isAtWork(backend) ? 0 : seen.strikes + 1;
      if (seen.strikes >= STRIKES)
        client.cut(new Error("the server does not answer, and is not at work on the statement"));
    }
    this.timer = undefined;
    if (this.clients.size > 0) this.wake();
  }

  /** Whether it has waited since the last look, with nothing sent or received. */
  private isSilent(client: Client): boolean {
    const traffic = client.session.traffic?.();
    if (traffic === undefined || client.pending === 0 || !this.clients.has(client))
      return (this.seen.delete(client), false);
    if (this.seen.get(client)?.traffic === traffic) return true;
    this.seen.set(client, { traffic, strikes: 0 });
    return false;
  }

  /** In doubt, a process is at work. Only a server that cannot be reached at all has none. */
  private async ask(): Promise<(backend: Backend) => boolean> {
    const answer = await this.driver.probe!(AT_WORK, Math.max(this.period, 1000));
    if (typeof answer === "boolean") return () => answer;
    const [started, pids] = [answer[0], parseArray(answer[1]!, Number) as number[]];
    // One address may stand for several servers.
    return (backend) => backend.started !== started || pids.includes(backend.pid);
  }
}
