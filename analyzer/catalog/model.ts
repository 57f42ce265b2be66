import type { Diagnostic, Span } from "../diagnostics.js";
import type { DialectName } from "../dialect-names.js";
import type { FunctionDescription } from "../functions/index.js";
import type * as ast from "../syntax/index.js";
import type { DateStorage, ValueKind, ValueType } from "../value-type.js";

export type { DialectName };

/** A schema as plain data. The build and the runtime both make one, so both get the same catalog. */
export interface SchemaDescription {
  readonly sources: readonly SchemaSource[];
  /** Migrations or dumps, which may hold any statement and are followed first. They are numbered after the sources. */
  readonly history?: readonly { readonly sql: string }[] | undefined;
  /** The SQL that the sources, and the statements checked against them, are written in. SQLite's by default. */
  readonly dialect?: DialectName | undefined;
  readonly dateTime?: DateStorage | undefined;
  readonly functions?: readonly FunctionDescription[] | undefined;
  /** What the schema says of the database that it must run on. */
  readonly target?: TargetOptions | undefined;
}

export interface SchemaSource {
  /** CREATE statements. */
  readonly sql: string;
  /** For a declared table: what its CREATE TABLE text cannot say about each column, in order. A view's may have gaps. */
  readonly columns?: readonly DeclaredColumn[] | undefined;
}

export interface DeclaredColumn {
  readonly key: string;
  readonly kind: ValueKind;
  /** For a view or a virtual table. Those of a virtual table may come in any order. */
  readonly name?: string;
  /** For a view or virtual table whose user has said so. Reading checks it. */
  readonly nullable?: boolean;
  /** The same for columns that have one converter. */
  readonly converter?: string;
  readonly clientDefault?: boolean;
  /** The only values that may be stored. */
  readonly members?: readonly (string | number)[];
  readonly length?: { readonly min?: number | undefined; readonly max?: number | undefined };
}

/** The SQLite that the SQL must run on, where it is older or smaller than the one in better-sqlite3. */
export interface SqliteTarget {
  /** Such as "3.37" or "3.45.1". */
  readonly version?: string | undefined;
  /** The optional parts that it has, and any modules of your own. */
  readonly modules?: readonly string[] | undefined;
}

/** The PostgreSQL that the SQL must run on. */
export interface PostgresTarget {
  /** Its major version, such as 16. What it lacks becomes an error. */
  readonly version?: number | string | undefined;
  /** The namespaces in which its connections look for a name. The default is `["public"]`. */
  readonly searchPath?: readonly string[] | undefined;
}

export type TargetOptions = Omit<SqliteTarget, "version"> & PostgresTarget;

/** A finding about the schema. Its span lies in the source with that index. */
export interface SchemaDiagnostic extends Diagnostic {
  readonly source: number;
}

/** A column as a query sees it, whatever it comes from. */
export interface ShapeColumn {
  readonly name: string;
  readonly folded: string;
  /** Its property name in a row. */
  readonly key: string;
  /** Left out of `*`. */
  readonly hidden?: boolean;
}

export interface TypedColumn extends ShapeColumn {
  readonly type: ValueType;
}

export interface Column extends TypedColumn {
  readonly affinity: Affinity;
  readonly collation: string;
  readonly generated: boolean;
  /** Set if only the database may give its value. */
  readonly alwaysIdentity?: boolean;
  /** Its default. */
  readonly fallback?: ast.Expression | undefined;
  /** Whether an INSERT that leaves it out fails. */
  readonly required: boolean;
  /** Whether an INSERT may give NULL, which for a row id or a defaulted REPLACE column is not what gets stored. */
  readonly insertsNull: boolean;
  /** Present if it is declared by `table()`. */
  readonly declared?: DeclaredColumn | undefined;
  readonly comment?: string | undefined;
}

/** A table's CREATE statement as it would be written now, after all that a history has done to it. */
export interface TableDefinition extends ast.CreateTable {
  readonly columns: readonly DefinedColumn[];
}

export interface DefinedColumn extends ast.ColumnDefinition {
  /** Set if the table has it only from a parent. */
  readonly inherited?: boolean;
  /** Its type, if that comes from a query or is not known. */
  readonly given?: ValueType | undefined;
  readonly comment?: string | undefined;
}

export type Affinity = "INTEGER" | "REAL" | "NUMERIC" | "TEXT" | "BLOB";

/** Where a CREATE statement stands. */
export interface Site<Node> {
  readonly node: Node;
  readonly source: number;
  readonly script: ast.Script;
}

interface Named {
  readonly name: string;
  readonly folded: string;
  /** The database it is in: "main", "temp" or an attached one. */
  readonly schema: string;
  readonly comment?: string | undefined;
}

export type Relation = Table | View;

export interface Table extends Named {
  readonly kind: "table";
  readonly columns: readonly Column[];
  readonly hasRowid: boolean;
  readonly rowidAlias: Column | undefined;
  readonly keys: UniqueKey[];
  readonly foreignKeys: readonly ForeignKey[];
  /** The module of a virtual table. */
  readonly module?: string;
  /** The table that holds an external-content index's text. */
  readonly content?: string | undefined;
  /** True where the columns are not known, so that any name is accepted. */
  readonly open?: boolean;
  readonly readOnly?: boolean;
  /** True for a table-valued function, which is not part of any schema. */
  readonly eponymous?: boolean;
  readonly definition?: TableDefinition;
  /** Why its history could not be followed, as a sentence. */
  readonly doubt?: string | undefined;
}

export interface View extends Named, Site<ast.CreateView> {
  readonly kind: "view";
  /** Present if `view()` declares it. */
  readonly declared?: readonly DeclaredColumn[] | undefined;
}

export interface UniqueKey {
  readonly primary: boolean;
  readonly name?: string | undefined;
  readonly terms: readonly KeyTerm[];
  /** The canonical condition of a partial index. */
  readonly where: string | undefined;
  /** Whether a conflict deletes the older row. */
  readonly replaces: boolean;
}

export interface KeyTerm {
  readonly column: Column | undefined;
  readonly canonical: string;
  readonly collation: string;
}

export interface ForeignKey {
  readonly columns: readonly Column[];
  readonly node: Span & ast.ForeignKeyConstraint;
}

export interface Index extends Named, Site<ast.CreateIndex> {
  readonly table: Table;
}

export interface Trigger extends Named, Site<ast.CreateTrigger> {
  readonly target: Relation;
}

/** What a view gives and needs. */
export interface ViewShape {
  readonly columns: readonly TypedColumn[];
  readonly reads: ReadonlySet<Table>;
  /** The tables and views that it names, with the columns that it takes from each. */
  readonly uses: ReadonlyMap<Relation, Set<string>>;
  /** For each of its columns, the one that it passes on, if it does. */
  readonly sources: readonly (string | undefined)[];
  readonly volatile: boolean;
  /** Why SQLite cannot use it. */
  readonly problem: string | undefined;
}
