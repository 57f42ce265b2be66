import type { ForOthers } from "../../runtime/dialect-names.js";
import type { Version } from "../../runtime/migrations/snapshot.js";
import type { Action } from "../../runtime/migrations/steps/operations.js";
import type { Rename } from "./renames.js";

/** An operation, with what a reader should know of it. */
export type Planned = Action & { readonly notes?: readonly string[] };

/** A table, or with `column` one of its columns. */
export interface Place {
  readonly table: string;
  readonly column?: string | undefined;
}

export const labelOf = ({ table, column }: Place): string => (column === undefined ? table : `${table}.${column}`);

/** What two schemas do not say about the change from one to the other. */
export interface Decisions {
  readonly renames: readonly Rename[];
  /** SQL for a column's values, by the `placeKey` of its new name. */
  readonly fills: ReadonlyMap<string, string>;
  /** The same, where another dialect needs other SQL. */
  readonly otherFills?: ForOthers<ReadonlyMap<string, string>>;
  /** Whether to leave a place for moving data, with old and new columns side by side. */
  readonly movesData: boolean;
  /** Whether each table must end with its columns in the order of the target's snapshot. */
  readonly keepsOrder?: boolean;
}

export interface Change {
  readonly before: Version;
  readonly after: Version;
  readonly decisions: Decisions;
}

/** What is done to the tables, and what follows from it. */
export class Findings {
  /** Before the place for moving data. */
  readonly growing: Planned[] = [];
  /** After it. */
  readonly settling: Planned[] = [];
  /** Data that is dropped, by its old names. */
  readonly losses: Place[] = [];
  /** What else going down cannot bring back. */
  readonly alterations: string[] = [];
  /** New required columns that nothing fills. `placeholder` is a value that no constraint could refuse. */
  readonly unfilled: (Place & { readonly column: string; readonly placeholder: string | undefined })[] = [];
  /** Changes of kind for which the stored values are already right. */
  readonly remarks: string[] = [];
  /** The tables whose stored columns end in another order than the declared one, folded. */
  readonly reordered = new Set<string>();
}
