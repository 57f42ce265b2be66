import type { Answer, Capabilities, DriverClient, DriverSession, SqlValue } from "../../../client.js";
import { capabilitiesOf } from "../../../database/clients/connect.js";
import { TransactionControl } from "../../../database/clients/control.js";
import { CLIENT_DEFAULT, type Definition } from "../../../database/functions.js";
import { pause } from "../../../database/timers.js";
import type { AsyncContext, Connection, Observation, PlanFacts, Prepared, Tables, Version } from "../../../driver.js";
import { KeelsonError } from "../../../errors.js";
import type { RawRow } from "../../../statements/index.js";
import { translate } from "../connection/errors.js";
import { beginning } from "../connection/write-lock.js";
import { SQLITE } from "../index.js";
import { IS_USERS } from "../own-tables.js";
import { Binder } from "./binding.js";
import { ClientPrepared } from "./prepared.js";

type Values = readonly SqlValue[];

/** Makes all that a database needs of a library that only runs SQL. */
export class ClientConnection implements Connection {
  readonly dialect = SQLITE;
  readonly location: string;
  readonly capabilities: Capabilities;
  readonly control: TransactionControl;
  readonly batch: Connection["batch"];
  listener: ((tables: Tables) => void) | undefined;
  private looks = 0;

  constructor(
    private readonly client: DriverClient,
    session: DriverSession,
    readonly context: AsyncContext | undefined,
    private readonly busyTimeout: number,
  ) {
    this.location = `"${client.name}"`;
    this.capabilities = capabilitiesOf(client);
    this.control = new TransactionControl(session);
    if (!this.capabilities.transactions) this.batch = (calls) => this.runBatch(calls);
  }

  get inTransaction(): boolean {
    return this.control.inTransaction;
  }

  beginning(readOnly: boolean): string {
    if (this.batch) throw this.lackOfTransactions();
    return beginning(readOnly);
  }

  lackOfTransactions(sql?: string): KeelsonError {
    const message = `${this.location} keeps no transaction open between calls, so nothing was run. Use batch(), which is all or nothing.`;
    return new KeelsonError("unsupported", message, { sql });
  }

  prepare(sql: string, exactIntegers: boolean, plan?: PlanFacts): Prepared {
    return new ClientPrepared(this, sql, exactIntegers, plan);
  }

  async define(...definition: Definition): Promise<void> {
    const { client } = this;
    if (client.define) return await this.attempt(() => client.define!(...definition));
    if (definition[0] !== CLIENT_DEFAULT)
      throw new KeelsonError("unsupported", `This driver cannot define the schema's function ${definition[0]}().`);
  }

  /** It cannot tell which tables a statement touches, so each write may concern any. */
  observe(listener: (tables: Tables) => void): Observation {
    this.listener = listener;
    const names = async (type: string): Promise<string[]> =>
      (await this.ask(`SELECT name FROM sqlite_master WHERE type = '${type}' AND ${IS_USERS}`)).flat() as string[];
    return {
      version: () => this.version(),
      tables: () => names("table"),
      views: async () => new Map((await names("view")).map((name) => [name, undefined])),
      stop: () => void (this.listener === listener && (this.listener = undefined)),
    };
  }

  async backup(path: string): Promise<void> {
    if (!this.client.backup) throw new KeelsonError("unsupported", "This driver makes no backups.");
    await this.attempt(() => this.client.backup!(path));
  }

  async close(): Promise<void> {
    await this.control.rollBack();
    await this.attempt(() => this.client.close());
  }

  async abandon(): Promise<void> {
    const { client } = this;
    await this.control.rollBack();
    await this.attempt(() => (client.abandon ? client.abandon() : client.close())).catch(() => undefined);
  }

  async ask(sql: string, values: Values = []): Promise<RawRow[]> {
    return await this.prepare(sql, false).all(values);
  }

  /** Fails if SQLite cannot compile a statement, which is not run. */
  async compile(sql: string): Promise<void> {
    await this.attempt(() => this.control.execute({ sql: `EXPLAIN ${sql}`, givesRows: false }, []), sql);
  }

  /** Runs SQL of Keelson's own, all or nothing. None is compiled first, since it may need what an earlier statement makes. */
  async script(statements: readonly (readonly [sql: string, values: Values])[]): Promise<void> {
    const calls = statements.map(([text, given]) => {
      const [sql, values] = new Binder(text, this.capabilities).bind(given);
      return [{ sql, givesRows: true }, values] as const;
    });
    await this.attempt(() => this.control.session.batch!(calls));
  }

  /** Outside a transaction, work that meets a lock is tried again. */
  async attempt<T>(work: () => Answer<T>, sql?: string, plan?: PlanFacts, values?: Values): Promise<T> {
    const deadline = this.inTransaction ? 0 : performance.now() + this.busyTimeout;
    for (;;) {
      try {
        return await work();
      } catch (error) {
        const failure = translate(error, { database: { name: this.client.name, open: true }, sql, plan, values });
        if (failure.code !== "busy" || performance.now() >= deadline) throw failure;
        await pause(2 + Math.random() * 8);
      }
    }
  }

  private async version(): Promise<Version> {
    const value = async (sql: string): Promise<unknown> => (await this.ask(sql))[0]?.[0];
    // SQLite's counters belong to a connection. Without one, anything may have changed at any look.
    if (!this.capabilities.lasting) {
      const schema = await value("SELECT group_concat(name) FROM sqlite_master WHERE type = 'view'");
      return { schema, outside: ++this.looks, own: this.looks };
    }
    return {
      schema: await value("PRAGMA schema_version"),
      outside: await value("PRAGMA data_version"),
      own: await value("SELECT total_changes()"),
    };
  }

  private async runBatch(given: readonly (readonly [Prepared, Values])[]): Promise<(RawRow[] | number)[]> {
    const statements = given as readonly (readonly [ClientPrepared, Values])[];
    for (const [prepared] of statements) await prepared.compile();
    const calls = statements.map(([prepared, values]) => prepared.callFor(values, true));
    // A library does not say which statement has failed.
    const { sql, plan } = statements[0]![0];
    const areAlike = statements.every(([other]) => !other.plan || other.plan.writes.join() === plan?.writes.join());
    const results = await this.attempt(
      () => this.control.session.batch!(calls),
      statements.length === 1 ? sql : undefined,
      areAlike ? plan : undefined,
      statements.flatMap(([, values]) => values),
    );
    if (statements.some(([prepared]) => prepared.isHeard)) this.listener?.(undefined);
    return statements.map(([prepared], at) =>
      calls[at]![0].givesRows ? prepared.receive(results[at]!).rows : prepared.changesIn(results[at]!),
    );
  }
}
