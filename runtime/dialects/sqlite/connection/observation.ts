import type { MaybePromise, Observation, Tables, Version, ViewSources } from "../../../driver.js";
import type { ConnectionState } from "./state.js";
import type { Observed } from "./live-schema.js";
import { translate } from "./errors.js";

/** Neither better-sqlite3 nor node:sqlite has an update hook, so what a statement writes is worked out from the statement. */
export class SqliteObservation implements Observation {
  constructor(
    private readonly state: ConnectionState,
    private readonly listener: (tables: Tables) => void,
  ) {}

  ran(statement: Observed, parameters: number, changes: number): void {
    if (!statement.writes || statement.purpose === "transaction") return;
    const footprint = this.state.schema.footprintOf(statement, parameters);
    if (changes > 0 || !footprint || footprint.triggers) this.listener(footprint?.writes);
  }

  /**
   * A write that fails may keep its earlier rows: with OR FAIL, and inside a transaction after an error that SQLite has
   * not prepared for, such as a value of the wrong type.
   */
  failed(statement: Observed, parameters: number, violated: boolean): void {
    const { database, schema } = this.state;
    if (!statement.writes || statement.purpose !== "data" || !(violated || database.inTransaction)) return;
    const footprint = schema.footprintOf(statement, parameters);
    if (!footprint || footprint.partial || database.inTransaction) this.listener(footprint?.writes);
  }

  version(patient: boolean): MaybePromise<Version | undefined> {
    const { state } = this;
    if (patient) return state.patiently(() => state.schema.version());
    try {
      state.makeWay();
      return state.schema.version();
    } catch (error) {
      if (state.mayPass(error)) return undefined;
      throw translate(error, { database: state.database, sql: undefined, plan: undefined });
    }
  }

  tables(): MaybePromise<readonly string[]> {
    return this.state.patiently(() => this.state.schema.footprints().tables());
  }

  views(): MaybePromise<ViewSources> {
    return this.state.patiently(() => this.state.schema.footprints().views());
  }

  stop(): void {
    if (this.state.observation === this) this.state.observation = undefined;
  }
}
