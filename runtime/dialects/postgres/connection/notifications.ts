import { startIdleTimer, type Timer } from "../../../database/timers.js";
import type { Observation, Tables, Version, ViewSources } from "../../../driver.js";
import { KeelsonError } from "../../../errors.js";
import type { Client, Result } from "./client.js";
import { translate } from "./errors.js";
import type { Pool } from "./pool.js";

const CHANNEL = "keelson_changes";
const [FIRST_DELAY, LAST_DELAY] = [50, 5000];
/** How often the layout is looked at, in milliseconds. That also shows whether the listening connection is alive. */
const LOOK_PERIOD = 1000;

const NOTIFIER = `CREATE OR REPLACE FUNCTION keelson_notify() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN PERFORM pg_notify('${CHANNEL}', TG_TABLE_NAME); RETURN NULL; END $$`;

/** Each table that SQL can name without a schema: its name, that as SQL, and whether it notifies. */
const TABLES = `SELECT relname, oid::regclass::text, EXISTS (SELECT FROM pg_trigger WHERE tgrelid = c.oid AND tgname = '${CHANNEL}'),
    pg_has_role(relowner, 'USAGE') OR has_table_privilege(oid, 'TRIGGER')
  FROM pg_class c
  WHERE relkind IN ('r', 'p') AND relpersistence <> 't' AND pg_table_is_visible(oid) AND relnamespace <> 'pg_catalog'::regnamespace`;

/** Changes when a table or view is made anew, renamed, attached or loses its trigger. None of that notifies. */
const LAYOUT = `SELECT md5(string_agg(concat_ws(' ', c.oid, relname, relispartition, g.oid, r.xmin), ',' ORDER BY c.oid))
  FROM pg_class c LEFT JOIN pg_trigger g ON tgrelid = c.oid AND tgname = '${CHANNEL}' LEFT JOIN pg_rewrite r ON ev_class = c.oid
  WHERE relkind IN ('r', 'p', 'v') AND relpersistence <> 't' AND relnamespace <> 'pg_catalog'::regnamespace AND pg_table_is_visible(c.oid)`;

const INHERITANCE = `SELECT c.relname, p.relname FROM pg_inherits JOIN pg_class c ON c.oid = inhrelid JOIN pg_class p ON p.oid = inhparent
  WHERE p.relkind IN ('r', 'p')`;

const VIEWS = `WITH RECURSIVE direct AS (
    SELECT DISTINCT ev_class AS view, refobjid AS source FROM pg_rewrite r
    JOIN pg_depend d ON d.classid = 'pg_rewrite'::regclass AND d.objid = r.oid AND d.refclassid = 'pg_class'::regclass
    JOIN pg_class v ON v.oid = ev_class
    WHERE refobjid <> ev_class AND v.relkind = 'v' AND pg_table_is_visible(v.oid) AND v.relnamespace <> 'pg_catalog'::regnamespace
  ), reached AS (SELECT * FROM direct UNION SELECT r.view, d.source FROM reached r JOIN direct d ON d.view = r.source)
  SELECT v.relname, array_agg(t.relname) FROM reached JOIN pg_class v ON v.oid = view JOIN pg_class t ON t.oid = source
  WHERE t.relkind IN ('r', 'p') GROUP BY 1`;

interface Listening {
  /** The connection that listens, if the library has none of its own for that. */
  readonly client?: Client;
  stop(): void;
}

/**
 * Hears of every commit, by anyone, through a trigger on each table. The triggers are added when something is first
 * watched, because each notifying commit takes a lock on the whole server. A driver that cannot listen hears only of this
 * database's own commits.
 */
export class Notifications {
  /** Whether the driver can listen. */
  readonly hears: boolean;
  private listener: ((tables: Tables) => void) | undefined;
  private listening: Listening | undefined;
  private stopping: Promise<unknown> | undefined;
  private connecting: Promise<void> | undefined;
  private retry: Timer | undefined;
  private readonly covered = new Set<string>();
  private relatives = new Map<string, string[]>();
  private looks = 0;
  private layout: unknown;
  /** Counts the changes of the layout. */
  schema = 0;
  private nextLook: Timer | undefined;

  constructor(
    private readonly pool: Pool,
    private readonly lockTimeout: number,
    private readonly readOnly: boolean,
  ) {
    this.hears = !!pool.driver.listen || !!pool.driver.notices;
  }

  /** Takes note of a commit of this database's own that may have written. */
  committed(): void {
    if (!this.hears) this.listener?.(undefined);
  }

  observe(listener: (tables: Tables) => void): Observation {
    this.listener = listener;
    const rows = async (text: string): Promise<unknown[][]> =>
      (await this.pool.using((client) => client.run({ text }))).rows;
    return {
      version: (patient) => this.version(patient),
      tables: async () => (await rows(TABLES)).map(([name]) => name as string),
      views: async (): Promise<ViewSources> => new Map((await rows(VIEWS)) as [string, string[]][]),
      stop: () => this.stop(),
    };
  }

  /** Makes these tables notify, and gives the names that their changes may come under. */
  async cover(read: readonly string[]): Promise<string[]> {
    if (!this.withRelatives(read).every((name) => this.covered.has(name))) {
      const added = await this.addTriggers(read);
      // They may have changed unheard.
      if (added.length > 0) this.listener?.(added);
    }
    return this.withRelatives(read);
  }

  async close(): Promise<void> {
    this.stop();
    await this.connecting?.catch(() => undefined);
    await this.stopping;
  }

  /** A write fires the trigger of the table that it names, and not of a partition or a parent that shows its rows too. */
  private withRelatives(tables: readonly string[]): string[] {
    const names = new Set(tables);
    for (const name of names) for (const other of this.relatives.get(name) ?? []) names.add(other);
    return [...names];
  }

  /** To the tables that are read, or to all that it may. Gives those that had none. */
  private addTriggers(read: readonly string[] | undefined): Promise<string[]> {
    return this.pool.using(async (client) => {
      const relatives = new Map<string, string[]>();
      for (const pair of (await client.run({ text: INHERITANCE })).rows as [string, string][])
        pair.forEach((name, side) => relatives.set(name, [...(relatives.get(name) ?? []), pair[1 - side]!]));
      this.relatives = relatives;
      const wanted = read && this.withRelatives(read);
      const all = (await client.run({ text: TABLES })).rows as [string, string, boolean, boolean][];
      const lacking = all.filter(
        ([name, , notifies, may]) => !notifies && (wanted?.includes(name) ?? (may && !this.readOnly)),
      );
      if (this.readOnly && lacking.length > 0) {
        const message = `To watch ${lacking[0]![0]} it needs a trigger, which a read-only database cannot add. Watch it once from one that may write.`;
        throw new KeelsonError("read-only", message);
      }
      // One at a time, so that no lock is held while another is awaited.
      for (const [, table] of lacking) await this.addTrigger(client, table);
      const added = lacking.map(([name]) => name);
      for (const [name, , notifies] of all) if (notifies) this.covered.add(name);
      for (const name of [...(wanted ?? []), ...added]) this.covered.add(name);
      return added;
    });
  }

  private async addTrigger(client: Client, table: string): Promise<void> {
    const run = (text: string): Promise<{ rows: unknown[][] }> => client.run({ text });
    await run("BEGIN");
    try {
      await run(`SET LOCAL lock_timeout = ${Math.max(1, Math.min(Math.round(this.lockTimeout), 2 ** 31 - 1))}`);
      await run(`SELECT pg_advisory_xact_lock(hashtext('${CHANNEL}'))`);
      if ((await run("SELECT to_regprocedure('keelson_notify()') IS NULL")).rows[0]![0]) await run(NOTIFIER);
      const events = "INSERT OR UPDATE OR DELETE OR TRUNCATE";
      await run(`CREATE OR REPLACE TRIGGER ${CHANNEL} AFTER ${events} ON ${table} EXECUTE FUNCTION keelson_notify()`);
      await run("COMMIT");
    } catch (error) {
      await run("ROLLBACK").catch(() => undefined);
      throw error;
    }
  }

  private async version(patient: boolean): Promise<Version | undefined> {
    if (!this.hears) return { schema: 0, outside: ++this.looks, own: this.looks };
    if (!this.listening && (patient || !this.retry)) await this.listen();
    else if (patient) await this.look();
    // A notice may still be on its way, so no result that others have is taken to be current.
    return this.listening && { schema: this.schema, outside: 0, own: ++this.looks };
  }

  private async readLayout(client: Client | undefined): Promise<unknown> {
    const read = (own: Client): Promise<Result> => own.run({ text: LAYOUT });
    return (await (client ? read(client) : this.pool.using(read))).rows[0]![0];
  }

  /** Gives whether the layout has changed. Each query then finds its tables again, and gives them their triggers. */
  private async look(): Promise<boolean> {
    const layout = this.listening && (await this.readLayout(this.listening.client).catch(() => undefined));
    if (layout === undefined || layout === this.layout) return false;
    this.layout = layout;
    this.covered.clear();
    this.schema++;
    await this.addTriggers(undefined).catch(
      (error: unknown) => ((this.layout = undefined), Promise.reject(error as Error)),
    );
    return true;
  }

  private lookLater(listening: object): void {
    this.nextLook = startIdleTimer(() => {
      const changed = this.look().catch(() => true);
      void changed.then(
        (has) => this.listening === listening && (has && this.listener?.(undefined), this.lookLater(listening)),
      );
    }, LOOK_PERIOD);
  }

  private listen(): Promise<void> {
    return (this.connecting ??= this.connect().finally(() => (this.connecting = undefined)));
  }

  private async connect(): Promise<void> {
    this.covered.clear();
    this.schema++;
    await this.addTriggers(undefined);
    const listening = await (this.pool.driver.listen ? this.listenByDriver() : this.listenOnSession());
    try {
      this.layout = await this.readLayout(listening.client);
    } catch (error) {
      listening.stop();
      throw error;
    }
    if (!this.listener) return listening.stop();
    const { client } = listening;
    if (client) {
      client.onLoss = () => {
        client.release();
        this.listening = undefined;
        this.reconnect(FIRST_DELAY);
      };
    }
    this.lookLater((this.listening = listening));
  }

  private async listenByDriver(): Promise<Listening> {
    const { driver, location } = this.pool;
    const hear = (table?: string): void =>
      void (this.listening && this.listener?.(table === undefined ? undefined : [table]));
    try {
      const stop = await driver.listen!(CHANNEL, hear);
      return { stop: () => void (this.stopping = new Promise((resolve) => resolve(stop())).catch(() => undefined)) };
    } catch (error) {
      throw translate(error, location, `LISTEN ${CHANNEL}`);
    }
  }

  private async listenOnSession(): Promise<Listening> {
    const client = await this.pool.take();
    client.session.onNotice!((channel, table) => channel === CHANNEL && this.listener?.([table]));
    await client.run({ text: `LISTEN ${CHANNEL}` }).catch((error: unknown) => {
      client.release(true);
      throw error;
    });
    return { client, stop: () => client.release(true) };
  }

  /** Anything may have changed while nobody was listening. */
  private reconnect(delay: number): void {
    this.retry = startIdleTimer(() => {
      (this.listening ? Promise.resolve() : this.listen()).then(
        () => ((this.retry = undefined), this.listener?.(undefined)),
        () => this.listener && this.reconnect(Math.min(delay * 2, LAST_DELAY)),
      );
    }, delay);
  }

  private stop(): void {
    clearTimeout(this.retry);
    clearTimeout(this.nextLook);
    this.listening?.stop();
    this.listener = this.listening = this.retry = undefined;
  }
}
