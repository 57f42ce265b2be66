import { purposeOf } from "../database/sql-text.js";
import type { Cursor, MaybePromise, PlanFacts, PlanLine, Prepared, Tables } from "../driver.js";
import type { RawRow } from "../statements/index.js";
import type { Bindable } from "../values/index.js";
import { SqliteCursor } from "./cursor.js";
import type { Link } from "./link.js";
import type { Observed } from "./live-schema.js";
import { type NativeStatement, select } from "./native.js";
import { translate } from "./sqlite-errors.js";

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
    private readonly link: Link,
    readonly sql: string,
    private readonly exactIntegers: boolean,
    private readonly plan: PlanFacts | undefined,
  ) {
    this.purpose = plan && plan.kind !== "other" ? "data" : purposeOf(sql);
    this.single = !!plan?.single;
    try {
      this.ready();
    } catch (error) {
      if (!link.mayPass(error)) throw translate(error, { database: link.database, sql, plan });
    }
  }

  compile(): MaybePromise<void> {
    if (!this.statement) return this.link.patiently(() => void this.ready(), this.sql);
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
    return this.link.patiently(() => {
      const cursor = new SqliteCursor(this.link, this.ready().iterate(...values), this.sql, values);
      this.renewNames();
      return cursor;
    }, this.sql);
  }

  explain(values: Values): MaybePromise<PlanLine[]> {
    const { database } = this.link;
    return this.link.patiently(() => {
      // EXPLAIN alone would not notice that another connection has changed the schema.
      select(database, "SELECT 1 FROM sqlite_master LIMIT 1");
      return planLines(select(database, `EXPLAIN QUERY PLAN ${this.sql}`, ...values));
    }, this.sql);
  }

  reads(values: Values): Tables {
    return this.link.schema.footprintOf(this, values.length)?.reads;
  }

  private ready(): NativeStatement {
    if (this.link.cursor) this.link.makeWay();
    if (this.statement) return this.statement;
    const statement = (this.link.database.prepare(this.sql) as NativeStatement).safeIntegers(this.exactIntegers);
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
    if (this.purpose === "command") this.link.schema.forget();
    this.link.observation?.ran(this, values.length, changes);
  }

  /** A pragma such as journal_mode writes too, but changes no rows and cannot run inside a savepoint. */
  private changesRows(): boolean {
    return this.writes && this.purpose === "data";
  }

  private undoneIfMany(values: Values): RawRow[] {
    const { database } = this.link;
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
    const { link, sql, plan } = this;
    return link.retry(
      first,
      () => attempt.call(this, values),
      (error) => {
        const { statement, givesRows } = this;
        const repeat = (): unknown => (givesRows ? statement?.all(...values) : statement?.run(...values));
        const failure = translate(error, { database: link.database, sql, plan, values, repeat });
        link.observation?.failed(this, values.length, failure.code === "constraint");
        return failure;
      },
    );
  }
}
