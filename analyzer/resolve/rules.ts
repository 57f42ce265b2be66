import type { Relation, Table } from "../catalog/index.js";
import type { FunctionSpec } from "../functions/index.js";
import type * as ast from "../syntax/index.js";
import type { Clause, ResultColumn, RowNode, Scope, WriteInfo } from "./model.js";
import type { Resolution } from "./resolution.js";
import type { Expanded } from "./results.js";
import type { Contents } from "./sources.js";

/** How a dialect finds what names mean. */
export interface NameRules {
  /** A name that the database keeps, in the form in which it compares names. */
  fold(name: string): string;
  /** The names that a subquery's columns get. */
  distinctNames(names: readonly string[]): string[];
  /** The database's name for a result without an alias. Without this rule, it is the result's text. */
  nameOf?(r: Resolution, expression: ast.Expression): string;
  /** Whether the database discards some code unread, so that a mistake there is only a warning. */
  readonly lenient: boolean;
  /** Whether expressions after the result may use its aliases. */
  readonly seesAliases: boolean;
  readonly rowsAreValues: boolean;
  /** Whether LIMIT may use the columns of the queries around its own. */
  readonly correlatesLimit: boolean;
  /** Whether LIKE and its kin call functions of their names, which a program may add. */
  readonly patternsAreFunctions: boolean;
  /** Whether DEFAULT is a value, which a generated column then takes too. */
  readonly defaultIsValue: boolean;
  readonly maxTables: number;
  /** Whether an INSERT that lists no columns may fill only the first ones. */
  readonly takesFewerValues: boolean;
  /** The clauses in which an aggregate makes its query an aggregate one. */
  readonly aggregateClauses: ReadonlySet<Clause>;
  hasCollation(r: Resolution, name: ast.Name): boolean;
  checkCall(r: Resolution, call: ast.Call, spec: FunctionSpec, scope: Scope): void;
  checkWritable(r: Resolution, info: WriteInfo, relation: Relation): void;
  checkConflictTarget(r: Resolution, upsert: ast.Upsert, table: Table): void;
  resolveJoinConditions(r: Resolution, scope: Scope): void;
  /** A term of GROUP BY, ORDER BY or DISTINCT ON. */
  resolveTerm(r: Resolution, term: ast.Expression, scope: Scope): void;
  /** Takes up a name that is no column, and says whether it did. */
  resolveUnbound(r: Resolution, reference: ast.ColumnReference, scope: Scope): boolean;
  /** The columns of a function in a table's place. `scope` holds the tables before it. */
  resolveFunctions?(r: Resolution, item: ast.TableItem, scope: Scope): Contents;
  /** The results that a star stands for, where it is not that of a table. */
  expandStar?(r: Resolution, item: ast.StarItem, scope: Scope): ResultColumn[] | undefined;
  resolveMerge?(r: Resolution, merge: ast.Merge, info: WriteInfo): void;
  /** What RETURNING sees. */
  returningScope(r: Resolution, info: WriteInfo, contents: Contents): Scope;
  starColumns(node: RowNode, scope: Scope, qualified: boolean): Expanded[];
}

/** The result that a term stands for, by its name or its number. */
export type TermTargets = Map<ast.Expression, ResultColumn>;
