import { pause } from "../../../database/timers.js";
import type { MaybePromise } from "../../../driver.js";
import type { Bindable } from "../../../values/index.js";
import type { ConnectionState } from "./state.js";
import { SqlitePrepared } from "./prepared.js";

// SQLite keeps no queue for its write lock, so a process that begins each transaction the moment that the last has
// ended would keep all others out. Now and then it leaves a gap, which is longer than the time between their tries.

export const BEGIN_WRITING = "BEGIN IMMEDIATE";

/** One that took the write lock only at its first write could find its snapshot outdated, and no wait would help. */
export const beginning = (readOnly: boolean): string => (readOnly ? "BEGIN DEFERRED" : BEGIN_WRITING);

const LONGEST_STREAK = 250;
const GAP = 5;

/** A run of transactions with no gap between them. */
export interface Streak {
  began: number;
  ended: number;
}

/** A statement that begins or ends a transaction on a file. */
export class YieldingPrepared extends SqlitePrepared {
  constructor(
    state: ConnectionState,
    sql: string,
    private readonly streak: Streak,
  ) {
    super(state, sql, false, undefined);
  }

  override run(values: readonly Bindable[]): MaybePromise<number> {
    const { streak } = this;
    if (this.sql !== BEGIN_WRITING) {
      const result = super.run(values);
      streak.ended = performance.now();
      return result;
    }
    const now = performance.now();
    if (now - streak.ended >= GAP) streak.began = now;
    if (now - streak.began < LONGEST_STREAK) return super.run(values);
    streak.began = now;
    return pause(GAP).then(() => super.run(values));
  }
}
