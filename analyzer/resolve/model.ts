import type { Column, Relation, ShapeColumn, Table, TypedColumn, View } from "../catalog/index.js";
import type { FunctionSpec } from "../functions/index.js";
import type * as ast from "../syntax/index.js";

/** What a hole in a table's place holds. */
export type HoleTable =
  | { readonly kind: "table"; readonly name: string }
  | {
      readonly kind: "statement";
      readonly columns: readonly Omit<TypedColumn, "folded">[];
      readonly volatile: boolean;
      readonly scalars: boolean;
    }
  | { readonly kind: "invalid"; readonly reason: string };

export type SourceOrigin =
  | { readonly kind: "table"; readonly table: Table }
  | { readonly kind: "view"; readonly view: View; readonly columns: readonly TypedColumn[] }
  | { readonly kind: "statement"; readonly columns: readonly TypedColumn[]; readonly scalars: boolean }
  | { readonly kind: "select"; readonly select: ast.Select }
  | { readonly kind: "cte"; readonly cte: Cte }
  | { readonly kind: "function"; readonly item: ast.TableItem; readonly rowType: string }
  | { readonly kind: "unknown" };

/** Something that rows come from: an entry of a FROM clause, a write's target, or `new`, `old` or `excluded`. */
export interface Source {
  readonly kind: "source";
  readonly id: number;
  /** The name that qualifies its columns, or empty. */
  readonly label: string;
  readonly folded: string;
  readonly item: Exclude<ast.FromItem, ast.JoinGroup> | undefined;
  readonly origin: SourceOrigin;
  readonly shape: readonly ShapeColumn[];
  /** Whether any column name is accepted, because the real ones are not known. */
  readonly open: boolean;
  /** Whether reading a column twice may give two values. */
  readonly volatile: boolean;
  readonly scope: Scope;
  /** Made on first use, so that one column is always one object. The row id is under -1. */
  readonly columns: Map<number, SourceColumn>;
  parent: JoinParent | undefined;
  /** Set if its columns may be null whatever is known, as those of `old` are after an INSERT. */
  optional?: boolean;
}

export interface JoinNode {
  readonly kind: "join";
  readonly join: ast.Join;
  readonly left: RowNode;
  readonly right: RowNode;
  /** The columns that USING or NATURAL pairs up, by folded name. */
  readonly using: Map<string, MergedColumn>;
  parent: JoinParent | undefined;
}

/** Joins in parentheses. */
export interface GroupNode {
  readonly kind: "group";
  readonly inner: RowNode;
  readonly alias: ast.Name | undefined;
  parent: JoinParent | undefined;
}

/** The top of a join tree: a row of the FROM clause that has passed the WHERE. */
export interface RootNode {
  readonly kind: "root";
  readonly inner: RowNode | undefined;
  readonly where: ast.Expression | undefined;
  readonly parent?: undefined;
}

export type RowNode = Source | JoinNode | GroupNode;
export type JoinParent = JoinNode | GroupNode | RootNode;

export interface SourceColumn extends ShapeColumn {
  readonly kind: "column";
  readonly source: Source;
  /** Its place in the source's shape, or -1 for a row id that no column is an alias of. */
  readonly index: number;
}

/** A USING column. A FULL join gives whichever side has it. */
export interface MergedColumn extends ShapeColumn {
  readonly kind: "merged";
  readonly join: JoinNode;
  readonly left: ColumnValue;
  readonly right: ColumnValue;
}

export type ColumnValue = SourceColumn | MergedColumn;

export type Binding =
  | ColumnValue
  | { readonly kind: "alias"; readonly result: ResultColumn & { readonly expression: ast.Expression } }
  | { readonly kind: "truth"; readonly value: boolean };

export interface ResultColumn {
  /** SQLite's name for it in the outermost query. */
  readonly name: string;
  /** Its name in a subquery, before duplicates are numbered. */
  readonly innerName: string;
  readonly key: string;
  readonly item: ast.ResultItem | undefined;
  readonly expression?: ast.Expression;
  /** The column that it passes on. */
  readonly column?: ColumnValue | undefined;
  /** For `t.**`. */
  readonly nested?: Source | undefined;
  readonly aggregate?: boolean;
  readonly window?: boolean;
}

export type Clause =
  | "the result"
  | "FROM"
  | "ON"
  | "WHERE"
  | "GROUP BY"
  | "HAVING"
  | "ORDER BY"
  | "LIMIT"
  | "VALUES"
  | "SET"
  | "RETURNING"
  | "a definition";

/** The names that one SELECT or write brings into view. It is filled in as the clauses are resolved. */
export interface Scope {
  readonly parent: Scope | undefined;
  readonly ctes: CteScope | undefined;
  readonly core: ast.SelectCore | undefined;
  readonly sources: Source[];
  /** Sources that only a qualified name reaches. */
  readonly pseudo: Source[];
  root: RootNode;
  clause: Clause;
  results: ResultColumn[];
  /** False if a star stands for columns that are not known. */
  complete: boolean;
  /** The aggregate calls that sum up this scope's rows, wherever they are written. */
  readonly aggregates: ast.Call[];
  /** Those of them that stand in a subquery. */
  readonly borrowed: ast.Call[];
  windowCalls: number;
  /** Set if a function among its results gives rows, so that there may be more or fewer than it read. */
  expands: boolean;
  /** The call whose arguments are being resolved. */
  inside: "aggregate" | "window" | undefined;
}

export interface CteScope {
  readonly parent: CteScope | undefined;
  readonly tables: Map<string, Cte>;
  /** How many of them are in view, where a common table sees only those before it. */
  readonly visible?: number;
}

export interface Cte {
  readonly node: ast.CommonTable;
  /** Its place in its WITH, from 0. */
  readonly place: number;
  readonly scope: CteScope;
  state: "waiting" | "resolving" | "done";
  /** Absent until the first arm is resolved, and if its columns are not known. */
  shape: readonly ShapeColumn[] | undefined;
  /** The references by which it may read itself. */
  readonly recursive: Set<ast.TableItem>;
  /** How many arms come before the recursive ones. */
  seeds: number;
  volatile: boolean;
  /** Set if its body changes data. */
  write?: WriteInfo;
}

export interface CallInfo {
  readonly spec: FunctionSpec;
  /** For an aggregate or window function, the query whose rows it reads. */
  readonly owner: Scope | undefined;
  readonly frame: ast.Frame | undefined;
}

export interface WriteInfo {
  readonly node: ast.Write;
  readonly scope: Scope;
  readonly source: Source;
  readonly relation: Relation | undefined;
  /** Where each inserted value goes. A gap is a name that was not found. */
  readonly inserted: readonly (SourceColumn | undefined)[];
  readonly assigned: Map<ast.Assignment, readonly (SourceColumn | undefined)[]>;
  returning: Scope | undefined;
  /** What a MERGE does. */
  readonly actions: WriteInfo[];
}

/** The declaration behind a column that is read straight from a table. */
export function declarationOf({ source, index }: SourceColumn): Column | undefined {
  return source.origin.kind === "table" ? source.origin.table.columns[index] : undefined;
}

export function isAggregateQuery(scope: Scope): boolean {
  return scope.aggregates.length > 0 || (scope.core?.groupBy.length ?? 0) > 0 || !!scope.core?.grouped;
}
