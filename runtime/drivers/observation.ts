import type { MaybePromise, Observation, Tables, Version, ViewSources } from "../driver.js";
import type { Link } from "./link.js";
import type { Observed } from "./live-schema.js";
import { translate } from "./sqlite-errors.js";

/** Neither better-sqlite3 nor node:sqlite has an update hook, so what a statement writes is worked out from the statement. */
export class SqliteObservation implements Observation {
  constructor(
    private readonly link: Link,
    private readonly listener: (tables: Tables) => void,
  ) {}

  ran(statement: Observed, parameters: number, changes: number): void {
    if (!statement.writes || statement.purpose === "transaction") return;
    const footprint = this.link.schema.footprintOf(statement, parameters);
    if (changes > 0 || !footprint || footprint.triggers) this.listener(footprint?.writes);
  }

  /**
   * A write that fails may keep its earlier rows: with OR FAIL, and inside a transaction after an error that SQLite has
   * not prepared for, such as a value of the wrong type.
   */
  failed(statement: Observed, parameters: number, violated: boolean): void {
    const { database, schema } = this.link;
    if (!statement.writes || statement.purpose !== "data" || !(violated || database.inTransaction)) return;
    const footprint = schema.footprintOf(statement, parameters);
    if (!footprint || footprint.partial || database.inTransaction) this.listener(footprint?.writes);
  }

  version(patient: boolean): MaybePromise<Version | undefined> {
    const { link } = this;
    if (patient) return link.patiently(() => link.schema.version());
    try {
      link.makeWay();
      return link.schema.version();
    } catch (error) {
      if (link.mayPass(error)) return undefined;
      throw translate(error, { database: link.database, sql: undefined, plan: undefined });
    }
  }

  tables(): MaybePromise<readonly string[]> {
    return this.link.patiently(() => this.link.schema.footprints().tables());
  }

  views(): MaybePromise<ViewSources> {
    return this.link.patiently(() => this.link.schema.footprints().views());
  }

  stop(): void {
    if (this.link.observation === this) this.link.observation = undefined;
  }
}
