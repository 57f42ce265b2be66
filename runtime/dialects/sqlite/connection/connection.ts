import type { AsyncContext, Connection, Observation, PlanFacts, Prepared, Tables } from "../../../driver.js";
import type { Bindable } from "../../../values/index.js";
import { SQLITE } from "../index.js";
import type { Spill } from "./cursor.js";
import type { NativeDatabase } from "./native.js";
import { SqliteObservation } from "./observation.js";
import { SqlitePrepared } from "./prepared.js";
import { ConnectionState } from "./state.js";
import { BEGIN_WRITING, beginning, type Streak, YieldingPrepared } from "./write-lock.js";

/** What differs between Node and a browser. */
export interface Platform {
  readonly context: AsyncContext | undefined;
  newSpill(): Spill;
  backUp(state: ConnectionState, path: string, release: (() => void) | undefined): Promise<void>;
}

export class SqliteConnection implements Connection {
  readonly dialect = SQLITE;
  readonly location: string;
  readonly context: AsyncContext | undefined;
  readonly beginning = beginning;
  readonly state: ConnectionState;
  private readonly streak: Streak = { began: 0, ended: -Infinity };

  constructor(
    private readonly platform: Platform,
    private readonly database: NativeDatabase,
    busyTimeout: number,
    private readonly owned: boolean,
    readonly abandon: () => void,
  ) {
    this.location = `"${database.name}"`;
    this.state = new ConnectionState(database, busyTimeout, platform.newSpill);
    this.context = platform.context;
  }

  get inTransaction(): boolean {
    return this.database.inTransaction;
  }

  prepare(sql: string, exactIntegers: boolean, plan?: PlanFacts): Prepared {
    if (!plan && !this.database.memory && (sql === BEGIN_WRITING || sql === "COMMIT" || sql === "ROLLBACK"))
      return new YieldingPrepared(this.state, sql, this.streak);
    return new SqlitePrepared(this.state, sql, exactIntegers, plan);
  }

  define(name: string, arity: number, deterministic: boolean, run: (args: readonly unknown[]) => Bindable): void {
    // The driver takes the number of arguments from the function's length.
    const call = Object.defineProperty((...args: unknown[]) => run(args), "length", { value: arity });
    this.database.function(name, { deterministic, safeIntegers: true }, call);
  }

  observe(listener: (tables: Tables) => void): Observation {
    return (this.state.observation = new SqliteObservation(this.state, listener));
  }

  backup(path: string, release: () => void): Promise<void> {
    return this.platform.backUp(this.state, path, this.owned ? release : undefined);
  }

  close(): void {
    this.state.cursor?.close();
    this.database.close();
  }
}
