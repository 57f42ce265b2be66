import type { SchemaState } from "../schema.js";
import type { Difference } from "./model.js";
import type { Version } from "./snapshot.js";
import type { DefinedStep } from "./steps/defined-step.js";
import type { Action } from "./steps/operations.js";

/** One step, in one direction. */
export interface Passage {
  readonly step: DefinedStep;
  readonly direction: "up" | "down";
  /** The versions that it leads from and to, where they are known. */
  readonly from: Version | undefined;
  readonly to: Version | undefined;
  /** Whether to refuse to drop a table that has rows, or a column that has values. */
  readonly keepData: boolean;
  /** Told how many of a table's rows are copied. */
  readonly progress: ((done: number, total: number) => void) | undefined;
}

/** A step that is under way. Of the step's own code it is only told, once that has run. */
export interface Work {
  readonly actions: readonly Action[];
  apply(action: Action): Promise<unknown>;
  /** Fails unless the database is sound. */
  finish(): Promise<void>;
}

/** What running steps takes in one kind of database. */
export interface Engine {
  /** Readies the connection for steps while `work` runs. */
  around(work: () => Promise<void>, patience: number | undefined): Promise<void>;
  /** The step that makes a database's first objects, and those objects. */
  origin(steps: readonly DefinedStep[]): { step: DefinedStep; made: readonly { type: string; name: string }[] };
  begin(passage: Passage): Promise<Work>;
  /** An error of a step, with what the database leaves unsaid. */
  explain?(error: unknown): unknown;
  /** Every way in which the database differs from a version, or from a schema. */
  differences(from: Version): Promise<readonly Difference[]>;
  differencesFromSchema(state: SchemaState): Promise<readonly Difference[]>;
  /** Has a transaction check foreign keys only at its end, as far as the database can. */
  readonly deferral: string;
  /** How the database falls short of the version that the journal's last step leads to. */
  shortfalls(version: Version): Promise<readonly { readonly message: string }[]>;
}
