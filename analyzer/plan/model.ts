import type { Span } from "../diagnostics.js";
import type { DialectName } from "../dialect-names.js";
import type { ValueType } from "../value-type.js";

/** All that is needed to run a template, as plain data. Emitted code holds these, so the format has a version. */
export interface Plan {
  readonly version: 1;
  readonly kind: "select" | "insert" | "update" | "delete" | "other" | "expression";
  /** Absent for SQLite. */
  readonly dialect?: DialectName;
  /** The same template's plans for its other dialects, in emitted code. */
  readonly variants?: readonly Plan[];
  /** Finished SQL, with a "?" for each parameter. */
  readonly sql: string;
  /** In the order in which the SQL has them. */
  readonly parameters: readonly PlanParameter[];
  /** Empty for a write without RETURNING. Absent where only the database knows the columns, as for a PRAGMA. */
  readonly fields?: readonly Field[];
  readonly reads: readonly string[];
  readonly writes: readonly string[];
  /** The foreign keys that it may violate. SQLite's own error names none. */
  readonly foreignKeys?: readonly { readonly table: string; readonly columns: readonly string[] }[];
  /** For a query of a .sql file: what each hole is called there. */
  readonly names?: readonly string[];
  /** Set if it cannot give more than one row. */
  readonly single?: true;
  /** Set if reading one of its rows twice may give two values. */
  readonly volatile?: true;
  /** For an expression: set if it aggregates the rows of the query that it is put in. */
  readonly aggregate?: true;
  /** For an expression: where it names a table of that query, whose alias there replaces the span. */
  readonly qualifiers?: readonly (Qualifier & Span)[];
}

export interface Qualifier {
  readonly table: string;
  /** Set if it stands in an aggregate, whose type already allows for there being no row. */
  readonly aggregated?: true;
}

/** A table that a condition or ordering may use, under the name that it has there. */
export interface ScopeTable {
  readonly label: string;
  /** Absent for a subquery. */
  readonly table?: string;
}

export type PlanParameter =
  | ({
      readonly takes: "value";
      readonly hole: number;
      readonly type: ValueType;
      /** "given" if it is stored in its column as it is, and "default" if it has no hole but is a client default. */
      readonly stored?: "given" | "default";
      // Only an expression's values have spans.
    } & Partial<Span>)
  /** What the builder makes. Each list in `scopes` is one query's tables, innermost first. */
  | ({
      readonly takes: "condition" | "ordering";
      readonly hole: number;
      readonly scopes: readonly (readonly ScopeTable[])[];
      /** Set if it is the whole WHERE of an UPDATE or DELETE. */
      readonly guards?: true;
    } & Span)
  /** The rows of an INSERT, or the changes of an UPDATE. */
  | ({
      readonly takes: "rows" | "changes";
      readonly hole: number;
      readonly table: string;
      readonly label: string;
    } & Span)
  /** An array, or a statement whose SQL then replaces the span. */
  | ({ readonly takes: "list"; readonly hole: number; readonly type: ValueType } & Span)
  /** A statement, whose SQL replaces the span. */
  | ({ readonly takes: "statement"; readonly hole: number } & Span);

/** One property of a row. Indexes are places in the array that the driver gives. */
export type Field = ValueField | RowField | ListField;

export interface ValueField {
  readonly is: "value";
  readonly key: string;
  /** Its name when the statement is used as a table, if that is not its key. */
  readonly name?: string;
  readonly index: number;
  readonly type: ValueType;
  /** Set if it came through JSON as an SQL literal, because JSON would have changed it. */
  readonly quoted?: true;
}

export interface RowField {
  readonly is: "row";
  readonly key: string;
  readonly fields: readonly ValueField[];
  /** A column that is null exactly when the row is absent. Left out if it never is. */
  readonly marker?: number;
  /** The declared table or view that it is a row of, which may have a row class. */
  readonly table?: string;
}

/** JSON that holds an array for each row. */
export interface ListField {
  readonly is: "list";
  readonly key: string;
  readonly index: number;
  readonly fields: readonly Field[];
  readonly scalars: boolean;
  /** Set if it lies in another list, whose JSON has been parsed with it. */
  readonly parsed?: true;
}

/** What a hole takes, for its TypeScript type. */
export type HoleType =
  | { readonly takes: "value" | "list"; readonly type: ValueType }
  | { readonly takes: "rows" | "changes"; readonly table: string }
  | { readonly takes: "statement" | "table" | "condition" | "ordering" | "anything" };
