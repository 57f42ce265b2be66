import type { Version } from "../../../driver.js";
import { quote } from "../../../names.js";
import { type Footprint, Footprints } from "./footprints.js";
import { type NativeDatabase, type NativeStatement, select } from "./native.js";

/** A prepared statement, as far as its footprint goes. */
export interface Observed {
  readonly sql: string;
  readonly purpose: "data" | "transaction" | "command";
  readonly writes: boolean;
  /** Its footprint, which holds while `source` is current. */
  known: { readonly source: Footprints; readonly footprint: Footprint } | undefined;
}

/** Statements that read SQLite's counters, one of each for the main database and for each attached one. */
interface Counters {
  readonly schema: readonly NativeStatement[];
  readonly outside: readonly NativeStatement[];
  readonly own: readonly NativeStatement[];
}

const readAll = (statements: readonly NativeStatement[]): string => statements.map((one) => one.get()![0]).join();

/** What is known of a connection's schema, for as long as that stays the same. */
export class LiveSchema {
  private counters: Counters | undefined;
  private current: Footprints | undefined;
  private stamp: string | undefined;
  /** Counts the states that were seen. The stamp alone would hide one that was seen and then rolled back. */
  private generation = 0;

  constructor(private readonly database: NativeDatabase) {}

  /** A pragma or an ATTACH can change what statements do without changing any schema. */
  forget(): void {
    this.counters = this.current = undefined;
  }

  version(): Version {
    const { outside, own } = this.check();
    return { schema: this.generation, outside: readAll(outside), own: readAll(own) };
  }

  footprints(): Footprints {
    this.check();
    return (this.current ??= new Footprints(this.database));
  }

  /** Gives nothing if the statement may touch any table. */
  footprintOf(statement: Observed, parameters: number): Footprint | undefined {
    const { known } = statement;
    if (known && known.source === this.current) return known.footprint;
    if (statement.purpose !== "data") return undefined;
    try {
      const source = this.footprints();
      return (statement.known = { source, footprint: source.of(statement.sql, parameters) }).footprint;
    } catch {
      // The statement itself has run, so a lock that is in the way now must not fail it.
      this.forget();
      return undefined;
    }
  }

  private check(): Counters {
    const counters = (this.counters ??= this.prepareCounters());
    const stamp = readAll(counters.schema);
    if (stamp !== this.stamp) {
      this.stamp = stamp;
      this.generation++;
      this.current = undefined;
    }
    return counters;
  }

  private prepareCounters(): Counters {
    const { database } = this;
    const prepare = (sql: string): NativeStatement => (database.prepare(sql) as NativeStatement).raw(true);
    const listed = select(database, "PRAGMA database_list").map(([, name]) => name as string);
    const shared = listed.filter((name) => name !== "temp");
    return {
      schema: [...shared, "temp"].map((name) => prepare(`PRAGMA ${quote(name)}.schema_version`)),
      outside: shared.map((name) => prepare(`PRAGMA ${quote(name)}.data_version`)),
      own: [prepare("SELECT total_changes()")],
    };
  }
}
