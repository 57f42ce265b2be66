import { purposeOf } from "../../../database/sql-text.js";
import type { Cursor, MaybePromise, PlanFacts, PlanLine, Prepared, Tables } from "../../../driver.js";
import type { RawRow } from "../../../statements/index.js";
import type { Bindable } from "../../../values/index.js";
import { SqliteCursor } from "./cursor.js";
import type { ConnectionState } from "./state.js";
import type { Observed } from "./live-schema.js";
import { type NativeStatement, select } from "./native.js";
import { translate } from "./errors.js";

type Values = readonly Bindable[];

/** Reads the rows of EXPLAIN QUERY PLAN. */
export function planLines(rows: readonly RawRow[]): PlanLine[] {
  const depths = new Map<unknown, number>();
  return rows.map(([id, parent, , detail]) => {
    const depth = (depths.get(parent) ?? -1) + 1;
    depths.set(id, depth);
    return { detail: detail as string, depth };
  });
}

export class SqlitePrepared implements Prepared, Observed {
  writes = false;
  readonly purpose: Observed["purpose"];
  known: Observed["known"];
  /** Absent while a lock keeps SQLite from reading the schema. */
  private statement: NativeStatement | undefined;
  private givesRows = false;
  private names: readonly string[] | undefined;
  private readonly single: boolean;

  constructor(
    private readonly state: ConnectionState,
    readonly sql: string,
    private readonly exactIntegers: boolean,
    private readonly plan: PlanFacts | undefined,
  ) {
    this.purpose = plan && plan.kind !== "other" ? "data" : purposeOf(sql);
    this.single = !!plan?.single;
    try {
      this.ready();
    } catch (error) {
      if (!state.mayPass(error)) throw translate(error, { database: state.database, sql, plan });
    }
  }

  compile(): MaybePromise<void> {
    if (!this.statement) return this.state.patiently(() => void this.ready(), this.sql);
  }

  columns(): readonly string[] {
    return (this.names ??= this.askNames()) ?? [];
  }

  all(values: Values): MaybePromise<RawRow[]> {
    try {
      return this.allNow(values);
    } catch (error) {
      return this.recover(error, values, this.allNow);
    }
  }

  few(values: Values): MaybePromise<RawRow[]> {
    try {
      return this.fewNow(values);
    } catch (error) {
      return this.recover(error, values, this.fewNow);
    }
  }

  run(values: Values): MaybePromise<number> {
    try {
      return this.runNow(values);
    } catch (error) {
      return this.recover(error, values, this.runNow);
    }
  }

  cursor(values: Values): MaybePromise<Cursor> {
    return this.state.patiently(() => {
      const cursor = new SqliteCursor(this.state, this.ready().iterate(...values), this.sql, values);
      this.renewNames();
      return cursor;
    }, this.sql);
  }

  explain(values: Values): MaybePromise<PlanLine[]> {
    const { database } = this.state;
    return this.state.patiently(() => {
      // EXPLAIN alone would not notice that another connection has changed the schema.
      select(database, "SELECT 1 FROM sqlite_master LIMIT 1");
      return planLines(select(database, `EXPLAIN QUERY PLAN ${this.sql}`, ...values));
    }, this.sql);
  }

  reads(values: Values): Tables {
    return this.state.schema.footprintOf(this, values.length)?.reads;
  }

  private ready(): NativeStatement {
    if (this.state.cursor) this.state.makeWay();
    if (this.statement) return this.statement;
    const statement = (this.state.database.prepare(this.sql) as NativeStatement).safeIntegers(this.exactIntegers);
    this.givesRows = statement.reader;
    this.writes = !statement.readonly;
    return (this.statement = statement.reader ? statement.raw(true) : statement);
  }

  private allNow(values: Values): RawRow[] {
    const statement = this.ready();
    if (!this.givesRows) return (this.runNow(values), []);
    const rows = statement.all(...values);
    this.ran(values, rows.length);
    return rows;
  }

  private fewNow(values: Values): RawRow[] {
    this.ready();
    return !this.single && this.changesRows() ? this.undoneIfMany(values) : this.allNow(values);
  }

  private runNow(values: Values): number {
    const statement = this.ready();
    if (this.givesRows) {
      const { length } = this.allNow(values);
      return this.changesRows() ? length : 0;
    }
    const { changes } = statement.run(...values);
    this.ran(values, changes);
    return changes;
  }

  private askNames(): readonly string[] | undefined {
    return this.givesRows ? this.statement!.columns().map(({ name }) => name) : this.statement && [];
  }

  /** A run after a change of schema compiles the statement anew, and `*` may then stand for other columns. */
  private renewNames(): void {
    if (this.names && this.givesRows && !this.plan?.fields) this.names = this.askNames();
  }

  private ran(values: Values, changes: number): void {
    this.renewNames();
    if (this.purpose === "command") this.state.schema.forget();
    this.state.observation?.ran(this, values.length, changes);
  }

  /** A pragma such as journal_mode writes too, but changes no rows and cannot run inside a savepoint. */
  private changesRows(): boolean {
    return this.writes && this.purpose === "data";
  }

  private undoneIfMany(values: Values): RawRow[] {
    const { database } = this.state;
    const outermost = !database.inTransaction;
    const undo = outermost ? "ROLLBACK" : "ROLLBACK TO keelson_one; RELEASE keelson_one";
    database.exec(outermost ? "BEGIN IMMEDIATE" : "SAVEPOINT keelson_one");
    let rows: RawRow[];
    try {
      rows = this.statement!.all(...values);
      database.exec(rows.length > 1 ? undo : outermost ? "COMMIT" : "RELEASE keelson_one");
    } catch (error) {
      if (database.inTransaction) database.exec(undo);
      throw error;
    }
    if (rows.length <= 1) this.ran(values, rows.length);
    return rows;
  }

  private recover<T>(first: unknown, values: Values, attempt: (this: this, values: Values) => T): Promise<T> {
    const { state, sql, plan } = this;
    return state.retry(
      first,
      () => attempt.call(this, values),
      (error) => {
        const { statement, givesRows } = this;
        const repeat = (): unknown => (givesRows ? statement?.all(...values) : statement?.run(...values));
        const failure = translate(error, { database: state.database, sql, plan, values, repeat });
        state.observation?.failed(this, values.length, failure.code === "constraint");
        return failure;
      },
    );
  }
}
