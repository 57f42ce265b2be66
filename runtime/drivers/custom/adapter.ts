import { CLIENT_DEFAULT, type Definition } from "../../database/functions.js";
import { purposeOf } from "../../database/sql-text.js";
import type {
  AsyncContext,
  Connection,
  Cursor,
  Observation,
  PlanFacts,
  PlanLine,
  Prepared,
  Tables,
} from "../../driver.js";
import { KeelsonError } from "../../errors.js";
import type { RawRow } from "../../statements/index.js";
import { beginning } from "../../dialects/sqlite/connection/write-lock.js";
import type { NativeDatabase } from "../../dialects/sqlite/connection/native.js";
import { planLines } from "../../dialects/sqlite/connection/prepared.js";
import { translate } from "../../dialects/sqlite/connection/errors.js";
import type { DriverConnection, DriverStatement, SqlValue } from "./contract.js";

type Values = readonly SqlValue[];

/** Makes all that a database needs of the little that a user's driver gives. */
export class AdaptedConnection implements Connection {
  readonly location: string;
  readonly beginning = beginning;
  listener: ((tables: Tables) => void) | undefined;

  constructor(
    readonly given: DriverConnection,
    readonly context: AsyncContext | undefined,
  ) {
    this.location = `"${given.name}"`;
  }

  get inTransaction(): boolean {
    return this.given.inTransaction;
  }

  prepare(sql: string, exactIntegers: boolean, plan?: PlanFacts): Prepared {
    return new AdaptedPrepared(this, sql, exactIntegers, plan);
  }

  async define(...definition: Definition): Promise<void> {
    const { given } = this;
    if (given.define) return await this.attempt(() => given.define!(...definition));
    if (definition[0] !== CLIENT_DEFAULT)
      throw new KeelsonError("unsupported", `This driver cannot define the schema's function ${definition[0]}().`);
  }

  /** It cannot tell which tables a statement touches, so each write may concern any. */
  observe(listener: (tables: Tables) => void): Observation {
    this.listener = listener;
    const column = async (sql: string): Promise<unknown[]> => (await this.ask(sql)).flat();
    const names = (type: string): Promise<string[]> =>
      column(`SELECT name FROM sqlite_master WHERE type = '${type}'`) as Promise<string[]>;
    return {
      version: async () => ({
        schema: (await column("PRAGMA schema_version"))[0],
        outside: (await column("PRAGMA data_version"))[0],
        own: (await column("SELECT total_changes()"))[0],
      }),
      tables: () => names("table"),
      views: async () => new Map((await names("view")).map((name) => [name, undefined])),
      stop: () => void (this.listener === listener && (this.listener = undefined)),
    };
  }

  async backup(path: string): Promise<void> {
    if (!this.given.backup) throw new KeelsonError("unsupported", "This driver makes no backups.");
    await this.attempt(() => this.given.backup!(path));
  }

  close(): Promise<void> {
    return this.attempt(() => this.given.close());
  }

  abandon(): Promise<void> {
    return this.close().catch(() => undefined);
  }

  async ask(sql: string, values: Values = []): Promise<RawRow[]> {
    return await this.prepare(sql, false).all(values);
  }

  async attempt<T>(work: () => T | Promise<T>, sql?: string, plan?: PlanFacts, values?: Values): Promise<T> {
    try {
      return await work();
    } catch (error) {
      // It cannot be asked at once, so a violated constraint is told by its kind and seldom by its place.
      const database = { name: this.given.name, open: true } as NativeDatabase;
      throw translate(error, { database, sql, plan, values });
    }
  }
}

class AdaptedPrepared implements Prepared {
  writes = false;
  private statement: DriverStatement | undefined;
  private names: readonly string[] = [];

  constructor(
    private readonly connection: AdaptedConnection,
    private readonly sql: string,
    private readonly exactIntegers: boolean,
    private readonly plan: PlanFacts | undefined,
  ) {}

  async compile(): Promise<void> {
    if (this.statement) return;
    this.statement = await this.attempt(() => this.connection.given.prepare(this.sql, this.exactIntegers));
    [this.writes, this.names] = [this.statement.writes, this.statement.columns];
  }

  columns(): readonly string[] {
    return this.names;
  }

  async all(values: Values): Promise<RawRow[]> {
    const answer = await this.execute(values);
    return typeof answer === "number" ? [] : answer;
  }

  async few(values: Values): Promise<RawRow[]> {
    await this.compile();
    if (!this.changesRows() || this.plan?.single) return await this.all(values);
    const { connection } = this;
    const outermost = !connection.inTransaction;
    await connection.ask(outermost ? beginning(false) : "SAVEPOINT keelson_one");
    let kept = false;
    try {
      const rows = await this.all(values);
      if (rows.length > 1) return rows;
      await connection.ask(outermost ? "COMMIT" : "RELEASE keelson_one");
      kept = true;
      return rows;
    } finally {
      if (!kept && connection.inTransaction)
        for (const sql of outermost ? ["ROLLBACK"] : ["ROLLBACK TO keelson_one", "RELEASE keelson_one"])
          await connection.ask(sql);
    }
  }

  async run(values: Values): Promise<number> {
    const answer = await this.execute(values);
    return typeof answer === "number" ? answer : this.changesRows() ? answer.length : 0;
  }

  async cursor(values: Values): Promise<Cursor> {
    const pages = [await this.all(values)];
    return { read: () => pages.pop() ?? [], close: () => undefined };
  }

  async explain(values: Values): Promise<PlanLine[]> {
    return planLines(await this.connection.ask(`EXPLAIN QUERY PLAN ${this.sql}`, values));
  }

  reads(): Tables {
    return undefined;
  }

  private changesRows(): boolean {
    return this.writes && purposeOf(this.sql) === "data";
  }

  private async execute(values: Values): Promise<RawRow[] | number> {
    await this.compile();
    const statement = this.statement!;
    try {
      return await this.attempt(async () => {
        const answer = await (this.names.length > 0 ? statement.all(values) : statement.run(values));
        this.names = statement.columns;
        return answer;
      }, values);
    } finally {
      // A write that fails may keep its earlier rows.
      // A library may say of any PRAGMA that it writes, also of those that a watcher asks to see what has changed.
      if (this.writes && purposeOf(this.sql) !== "transaction" && !/^\s*pragma\s+[\w.]+\s*(\(|;?\s*$)/i.test(this.sql))
        this.connection.listener?.(undefined);
    }
  }

  private attempt<T>(work: () => T | Promise<T>, values?: Values): Promise<T> {
    return this.connection.attempt(work, this.sql, this.plan, values);
  }
}
