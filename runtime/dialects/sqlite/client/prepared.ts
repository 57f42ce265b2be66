import type { DriverQuery, DriverResult, SqlValue } from "../../../client.js";
import { purposeOf } from "../../../database/sql-text.js";
import type { Cursor, PlanFacts, PlanLine, Prepared, Tables } from "../../../driver.js";
import { KeelsonError } from "../../../errors.js";
import type { RawRow } from "../../../statements/index.js";
import { outlineOf } from "../connection/outline.js";
import { planLines } from "../connection/prepared.js";
import { BEGIN_WRITING } from "../connection/write-lock.js";
import { splitScript } from "../tokens.js";
import { Binder } from "./binding.js";
import { columnNames, effectOf, realColumnsOf, withDistinctNames } from "./columns.js";
import type { ClientConnection } from "./connection.js";
import { failIf, failureIn } from "./guards.js";

type Values = readonly SqlValue[];

/** A PRAGMA that only asks. Some libraries say of any that it writes, also of those with which a watcher looks for changes. */
const ASKS = /^\s*pragma\s+[\w.]+\s*(\(|;?\s*$)/i;

export class ClientPrepared implements Prepared {
  writes = false;
  namesAreKnown = true;
  private names: readonly string[] = [];
  private query: DriverQuery | undefined;
  /** Known only of unchecked SQL that the library does not describe. */
  private parameters: number | undefined;
  private readonly binder: Binder;

  constructor(
    private readonly connection: ClientConnection,
    readonly sql: string,
    private readonly exactIntegers: boolean,
    readonly plan: PlanFacts | undefined,
  ) {
    this.binder = new Binder(sql, connection.capabilities);
    if (plan?.fields) this.writes = plan.kind !== "select";
  }

  async compile(): Promise<void> {
    if (this.query) return;
    const { connection, sql, exactIntegers, plan } = this;
    const { session } = connection.control;
    const query = { sql, exactIntegers, givesRows: false };
    if (session.describe) {
      const { columns, writes } = await connection.attempt(() => session.describe!(query), sql, plan);
      this.names = columns.map(({ name }) => name);
      this.writes = writes ?? (plan?.fields ? this.writes : this.inspect().writes);
    } else if (plan?.fields) {
      this.names = columnNames(plan.fields.length);
    } else {
      const { givesRows, writes } = this.inspect();
      [this.names, this.writes, this.namesAreKnown] = [columnNames(Number(givesRows)), writes, false];
    }
    this.query = Object.assign(query, { givesRows: this.names.length > 0, writes: this.writes });
  }

  columns(): readonly string[] {
    return this.names;
  }

  async all(values: Values): Promise<RawRow[]> {
    return (await this.execute(values)).rows;
  }

  async few(values: Values): Promise<RawRow[]> {
    await this.compile();
    if (!this.changesRows || this.plan?.single) return await this.all(values);
    return await (this.connection.batch ? this.guardedIfMany(values) : this.undoneIfMany(values));
  }

  async run(values: Values): Promise<number> {
    return this.changesIn(await this.execute(values));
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

  /** What the library is given for one run. The statement has been compiled. */
  callFor(values: Values, inBatch = false): readonly [DriverQuery, Values] {
    const { query, plan, connection, parameters = values.length } = this;
    // A library may take a missing value for null.
    if (parameters !== values.length)
      throw this.refusal(`Too ${values.length < parameters ? "few" : "many"} parameter values were provided`);
    const [bound, given] = this.binder.bind(values);
    const renames = inBatch && !connection.capabilities.arrays && plan?.fields && query!.givesRows;
    const sql = renames ? withDistinctNames(bound, plan) : bound;
    return [sql === this.sql ? query! : { ...query, sql }, given];
  }

  /** Takes note of an answer, and gives it the integers that the statement asked for. */
  receive(result: DriverResult): DriverResult {
    const { columns, rows } = result;
    if (columns.length > 0 && !this.plan?.fields)
      [this.names, this.namesAreKnown] = [columns.map(({ name }) => name), true];
    if (!this.exactIntegers)
      for (const row of rows) row.forEach((value, at) => typeof value === "bigint" && (row[at] = Number(value)));
    else if (!this.connection.capabilities.int64) this.refuseRounded(rows);
    return result;
  }

  changesIn({ rows, changes }: DriverResult): number {
    if (!this.changesRows) return 0;
    return this.query!.givesRows ? rows.length : changes;
  }

  /** Whether watchers must hear of a run. */
  get isHeard(): boolean {
    return this.writes && purposeOf(this.sql) !== "transaction" && !ASKS.test(this.sql);
  }

  private get changesRows(): boolean {
    return this.writes && purposeOf(this.sql) === "data";
  }

  private refusal(message: string): KeelsonError {
    return new KeelsonError("database", message, { sql: this.sql });
  }

  private async execute(values: Values): Promise<DriverResult> {
    if (!this.query) await this.compile();
    const { connection, sql, plan } = this;
    if (connection.batch && purposeOf(sql) === "transaction") throw connection.lackOfTransactions(sql);
    const call = this.callFor(values);
    try {
      return this.receive(await connection.attempt(() => connection.control.execute(...call), sql, plan, values));
    } finally {
      // A write that fails may keep its earlier rows.
      if (this.isHeard) connection.listener?.(undefined);
    }
  }

  /** What unchecked SQL gives and whether it writes, from its words. */
  private inspect(): { givesRows: boolean; writes: boolean } {
    const { sql } = this;
    const { firstWord, parameters } = outlineOf(sql);
    this.parameters = parameters;
    if (firstWord === undefined) throw this.refusal("The supplied SQL string contains no statements");
    // One library would pass over the rest, and another would run it.
    if (sql.includes(";") && splitScript(sql).length > 1)
      throw this.refusal("The supplied SQL string contains more than one statement");
    if (purposeOf(sql) === "transaction") return { givesRows: false, writes: sql === BEGIN_WRITING };
    if (firstWord === "pragma") return { givesRows: true, writes: !ASKS.test(sql) };
    if (/^(select|values|explain)$/.test(firstWord)) return { givesRows: true, writes: false };
    return purposeOf(sql) === "data" ? effectOf(sql) : { givesRows: false, writes: true };
  }

  private refuseRounded(rows: readonly RawRow[]): void {
    const isRounded = (value: unknown, at: number): boolean =>
      typeof value === "number" &&
      Math.abs(value) > Number.MAX_SAFE_INTEGER &&
      Math.abs(value) <= 2 ** 63 &&
      !realColumnsOf(this.plan).includes(at);
    if (!rows.some((row) => row.some(isRounded))) return;
    const message = "This driver may have rounded an integer past 2⁵³ in these rows. Read it with CAST(… AS TEXT).";
    throw new KeelsonError("unsupported", message, { sql: this.sql });
  }

  /** Without transactions, a second statement in its batch undoes the write. */
  private async guardedIfMany(values: Values): Promise<RawRow[]> {
    const guard = this.connection.prepare(failIf("changes() > 1", "'many'"), false);
    try {
      const [rows] = await this.connection.batch!([
        [this, values],
        [guard, []],
      ]);
      return rows as RawRow[];
    } catch (error) {
      if (failureIn(error) === "many") return [[], []];
      throw error;
    }
  }

  private async undoneIfMany(values: Values): Promise<RawRow[]> {
    const { connection } = this;
    const outermost = !connection.inTransaction;
    await connection.ask(outermost ? BEGIN_WRITING : "SAVEPOINT keelson_one");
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
}
