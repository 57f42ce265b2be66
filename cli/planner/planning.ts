import type { BuiltSchema } from "../../analyzer/index.js";
import type { Kind } from "../../runtime/migrations/kinds.js";
import type { ColumnModel, SqlObject, TableModel } from "../../runtime/migrations/model.js";
import type { SnapshotTable, Version } from "../../runtime/migrations/snapshot.js";
import type { SchemaDeclaration } from "../../runtime/tables/index.js";
import type { Planned } from "./plan-model.js";
import type { Rename } from "./renames.js";

export type Contents = BuiltSchema & { readonly declaration: SchemaDeclaration };

export type Addition = Extract<Planned, { does: "addColumn" }>;

/** A version, as one dialect reads it. Tables and columns are asked for by name. */
export interface VersionModel {
  /** What a step's operations name. */
  readonly objects: readonly SqlObject[];
  /** Nothing for one that cannot be altered, such as a virtual table. */
  table(name: string): TableModel | undefined;
  /** A text that two objects which have no model share if they mean the same. */
  identity(object: SqlObject): string;
  /** Where a table's rows are: in itself, in another table, where they cannot be copied from, or nowhere. */
  rowsOf(table: SqlObject): "own" | "external" | "unreadable" | "none";
  /** Whether a view or trigger takes a table's columns by position. */
  dependsOnOrder(table: string): boolean;
  /** A column with its SQL as the user wrote it. */
  written(table: string, column: string): ColumnModel;
  /** What it calls a column that numbers the rows. */
  readonly identityInWords: string;
  /** A column's definition without its constraints. */
  bareDefinition(table: string, column: string): string;
  /** Whether ALTER TABLE can add a column, in a step that adds `others` too. */
  canAdd(table: string, column: string, others: readonly string[]): boolean;
  canDrop(table: string, column: string): boolean;
}

/** What writing a step takes for one database. */
export interface Planning {
  /** Whether its SQL sees a decimal as a count of its smallest unit. */
  readonly scalesDecimals: boolean;
  /** What a snapshot holds of a schema whose first dialect this is. */
  versionOf(contents: Contents): Version;
  /** What it holds of one that has another before it. */
  statementsOf?(contents: Contents): readonly string[];
  read(version: Version): Promise<VersionModel>;
  /** The definitions of a version as some renames leave them. Each table keeps its key and its `columns`. */
  renamed(version: Version, renames: readonly Rename[]): Version;
  /** The definition of a table that has been given some of the columns of `target`. */
  extended(table: SnapshotTable, target: SnapshotTable, added: readonly Addition[]): SnapshotTable;
  /** Whether stored values must be rewritten to be of another kind. */
  converts(from: Kind, to: Kind): boolean;
  /** Every word and name in some SQL, folded. */
  namesIn(sql: string): ReadonlySet<string>;
  /** What is wrong with an expression over a table. Absent if only a server can tell. */
  problemOf?(version: Version, table: string, expression: string): string | undefined;
  /** What a step does there beyond its operations, and places for the SQL that only its author can write. */
  changesBeyond?(
    before: Version,
    after: Version,
    actions: readonly Planned[],
  ): { remarks: string[]; byHand: Planned[] };
}
