import type { Span } from "../diagnostics.js";
import type { Alteration } from "./ast-change.js";
import type { Expression, Name, Ordering, QualifiedName } from "./ast-expression.js";
import type { ConflictAction, Query, Select } from "./ast-statement.js";

export type Definition = Create | AlterTable | Drop;
export type Create = CreateTable | CreateVirtualTable | CreateView | CreateIndex | CreateTrigger | CreateOther;

interface CreateBase extends Span {
  readonly name: QualifiedName;
  readonly temporary: boolean;
  readonly ifNotExists: boolean;
  /** Set by OR REPLACE. */
  readonly replaces?: boolean;
}

export interface CreateTable extends CreateBase {
  readonly kind: "create-table";
  readonly columns: readonly ColumnDefinition[];
  readonly constraints: readonly Constraint[];
  readonly select: Select | undefined;
  readonly strict: boolean;
  readonly withoutRowid: boolean;
  readonly partitioned?: boolean;
  readonly models?: readonly TableModel[];
  /** Other names for the columns of its query. */
  readonly names?: readonly Name[] | undefined;
}

/** A table or a type that a new table takes columns from. */
export interface TableModel {
  readonly how: "like" | "inherits" | "partition" | "type";
  readonly name: QualifiedName;
  /** For LIKE: how many of the table's own columns come before, and what else it copies. */
  readonly place?: number;
  readonly including?: ReadonlySet<string>;
}

export interface ColumnDefinition extends Span {
  readonly name: Name;
  readonly type: string;
  readonly constraints: readonly Constraint[];
}

export type ForeignKeyAction = "NO ACTION" | "RESTRICT" | "CASCADE" | "SET NULL" | "SET DEFAULT";

/** A constraint of a column or table. One written on a column has no columns of its own. */
export type Constraint = Span & { readonly name?: string | undefined } & (
    | KeyConstraint
    | ForeignKeyConstraint
    | { readonly kind: "not-null"; readonly onConflict: ConflictAction | undefined; readonly column?: Name | undefined }
    | { readonly kind: "check"; readonly expression: Expression }
    | { readonly kind: "default"; readonly expression: Expression }
    | { readonly kind: "generated"; readonly expression: Expression }
    | { readonly kind: "identity"; readonly always: boolean }
    | { readonly kind: "exclusion" }
    | { readonly kind: "collate"; readonly collation: Name }
  );

export interface KeyConstraint {
  readonly kind: "primary-key" | "unique";
  readonly terms: readonly Ordering[];
  readonly descending: boolean;
  readonly autoIncrement: boolean;
  /** The index that it takes over, in place of terms. */
  readonly index?: Name | undefined;
  readonly onConflict: ConflictAction | undefined;
}

export interface ForeignKeyConstraint {
  readonly kind: "foreign-key";
  readonly columns: readonly Name[];
  readonly table: Name;
  readonly schema?: Name | undefined;
  readonly targets: readonly Name[];
  readonly onDelete: ForeignKeyAction;
  readonly onUpdate: ForeignKeyAction;
  /** With its name and all of its options. */
  readonly whole?: Span;
}

export interface CreateVirtualTable extends CreateBase {
  readonly kind: "create-virtual-table";
  readonly module: Name;
  /** Each argument's tokens, unquoted. Their meaning is the module's. */
  readonly args: readonly (readonly Name[])[];
}

export interface CreateView extends CreateBase {
  readonly kind: "create-view";
  readonly columns: readonly Name[] | undefined;
  readonly select: Select;
  readonly materialized?: boolean;
}

export interface CreateIndex extends CreateBase {
  readonly kind: "create-index";
  readonly unique: boolean;
  readonly table: Name;
  readonly terms: readonly Ordering[];
  readonly where: Expression | undefined;
}

export type WriteEvent = "insert" | "update" | "delete";

export interface CreateTrigger extends CreateBase {
  readonly kind: "create-trigger";
  readonly timing: "BEFORE" | "AFTER" | "INSTEAD OF";
  readonly event: WriteEvent;
  readonly columns: readonly Name[];
  readonly table: QualifiedName;
  readonly when: Expression | undefined;
  readonly body: readonly Query[];
}

/** An object that SQLite does not have, or whose body is not SQL. Only what statements need of it is read. */
export type CreateOther = CreateBase & { readonly kind: "create-other" } & OtherObject;

export type OtherObject =
  | { readonly object: "schema" | "extension" | "sequence" | "collation" | "type" | "opaque" }
  | { readonly object: "enum"; readonly labels: readonly string[] }
  | { readonly object: "composite"; readonly fields: readonly ColumnDefinition[] }
  | { readonly object: "domain"; readonly type: string }
  | { readonly object: "range"; readonly type: string; readonly multirange: string | undefined }
  /** Or a rule. */
  | { readonly object: "trigger"; readonly table: QualifiedName; readonly insteadOf: readonly WriteEvent[] }
  | { readonly object: "operator"; readonly operands: readonly string[]; readonly routine: string }
  | {
      readonly object: "cast";
      readonly from: string;
      readonly to: string;
      readonly context: "implicit" | "assignment" | "explicit";
    }
  | Aggregate
  | Routine;

export interface Aggregate {
  readonly object: "aggregate";
  readonly parameters: readonly RoutineParameter[];
  /** How many of them stand before ORDER BY, if it has that. */
  readonly direct: number | undefined;
  readonly state: string;
  readonly final: string | undefined;
}

export interface Routine {
  readonly object: "function" | "procedure";
  readonly parameters: readonly RoutineParameter[];
  readonly result: string;
  readonly set: boolean;
  /** Those of RETURNS TABLE, or its OUT parameters. */
  readonly columns: readonly RoutineParameter[];
  readonly volatility: "IMMUTABLE" | "STABLE" | "VOLATILE";
  readonly language: string;
  readonly body: string | undefined;
  readonly isWindow: boolean;
}

export interface RoutineParameter {
  readonly name: string | undefined;
  readonly type: string;
  readonly optional: boolean;
  readonly variadic: boolean;
}

export interface AlterTable extends Span {
  readonly kind: "alter-table";
  readonly name: QualifiedName;
  readonly change: Alteration;
}

export interface Drop extends Span {
  readonly kind: "drop";
  readonly object: "TABLE" | "VIEW" | "INDEX" | "TRIGGER";
  readonly name: QualifiedName;
  readonly ifExists: boolean;
}
