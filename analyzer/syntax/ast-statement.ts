import type { Span } from "../diagnostics.js";
import type { Changes } from "./ast-change.js";
import type { Definition } from "./ast-definition.js";
import type { Expression, Name, Ordering, Parameter, QualifiedName, Window } from "./ast-expression.js";

export type Statement = Query | Definition | Command | Changes;
export type Query = Select | Write;
export type Write = Insert | Update | Delete;

export interface With extends Span {
  readonly tables: readonly CommonTable[];
  /** Set if each table sees only those before it. */
  readonly sequential?: boolean;
}

export interface CommonTable extends Span {
  readonly name: Name;
  readonly columns: readonly Name[] | undefined;
  /** `AS (${hole})` is read as `AS (SELECT * FROM ${hole})`. */
  readonly select: Select;
  /** The body without its parentheses, when it is a hole. */
  readonly hole: Span | undefined;
  readonly materialization: Span | undefined;
  /** A body that changes data. The one arm of `select` then stands for its RETURNING. */
  readonly write?: Write;
  /** The columns that SEARCH and CYCLE add, each with an expression of its type. */
  readonly added?: readonly { readonly name: Name; readonly value: Expression }[];
  /** The columns that they go by. */
  readonly followed?: readonly Name[];
}

export type CompoundOperator = "UNION" | "UNION ALL" | "INTERSECT" | "EXCEPT";

export interface Select extends Span {
  readonly kind: "select";
  readonly with: With | undefined;
  readonly arms: readonly Arm[];
  /** One fewer than the arms. */
  readonly operators: readonly CompoundOperator[];
  readonly orderBy: readonly Ordering[];
  readonly limit: Limit | undefined;
  readonly locks?: readonly Lock[];
}

/** FOR UPDATE and its kin. */
export interface Lock extends Span {
  readonly tables: readonly Name[];
}

export type Arm = SelectCore | Values;

export interface SelectCore extends Span {
  readonly kind: "core";
  readonly distinct: boolean;
  readonly results: readonly ResultItem[];
  readonly from: From | undefined;
  readonly where: Expression | undefined;
  readonly groupBy: readonly Expression[];
  readonly having: Expression | undefined;
  readonly windows: readonly NamedWindow[];
  /** Set if it stands for a lone expression, which may name any table of the schema before a dot. */
  readonly ambient?: true;
  readonly distinctOn?: readonly Expression[];
  /** Set if it aggregates its rows whatever its results are. */
  readonly grouped?: boolean;
  /** Set for ROLLUP, CUBE and GROUPING SETS, whose rows have null for a term that they leave out. */
  readonly groupingSets?: boolean;
  /** The table that SELECT INTO makes. */
  readonly into?: QualifiedName | undefined;
}

export interface NamedWindow {
  readonly name: Name;
  readonly window: Window;
}

export interface Values extends Span {
  readonly kind: "values";
  readonly rows: readonly ValuesRow[];
}

export interface ValuesRow extends Span {
  readonly items: readonly Expression[];
}

export interface Limit extends Span {
  readonly count: Expression;
  readonly offset: Expression | undefined;
  /** Set by WITH TIES, which may give more rows than the count. */
  readonly ties?: boolean;
}

export type ResultItem = ExpressionItem | StarItem | NestedRowItem | ListItem;

export interface ExpressionItem extends Span {
  readonly kind: "expression";
  readonly expression: Expression;
  readonly alias: Name | undefined;
  /** Where the next token starts: SQLite's name for the column runs up to there, comments included. */
  readonly textEnd: number;
}

export interface StarItem extends Span {
  readonly kind: "star";
  readonly table: Name | undefined;
  /** The composite value of `(x).*`. */
  readonly of?: Expression | undefined;
  /** Set if it is the word TABLE, which stands for SELECT * FROM. */
  readonly isKeyword?: true;
}

/** `t.**` */
export interface NestedRowItem extends Span {
  readonly kind: "nested-row";
  readonly table: Name;
  readonly alias: Name | undefined;
}

/** `LIST(SELECT …)`. `LIST(${hole})` is read as `LIST(SELECT * FROM ${hole})`. */
export interface ListItem extends Span {
  readonly kind: "list";
  readonly select: Select;
  readonly hole: Parameter | undefined;
  readonly scalars: boolean;
  readonly alias: Name | undefined;
}

export interface From extends Span {
  readonly first: FromItem;
  readonly joins: readonly Join[];
}

export interface Join extends Span {
  readonly type: "INNER" | "LEFT" | "RIGHT" | "FULL";
  readonly natural: boolean;
  readonly item: FromItem;
  readonly on: Expression | undefined;
  readonly using: readonly Name[] | undefined;
  /** A name that qualifies the columns of USING. */
  readonly alias?: Name | undefined;
}

export type FromItem = TableItem | SubqueryItem | JoinGroup | HoleItem;

export interface TableItem extends Span {
  readonly kind: "table";
  readonly table: QualifiedName;
  /** The arguments of a table-valued function. */
  readonly args: readonly Expression[] | undefined;
  readonly alias: Name | undefined;
  readonly indexedBy: Name | undefined;
  /** Where the name and its arguments end. */
  readonly nameEnd: number;
  /** Ordinary functions in a table's place. The rows of several stand side by side. */
  readonly functions?: readonly TableFunction[];
  /** The arguments of TABLESAMPLE. */
  readonly sample?: Expression | undefined;
  readonly ordinality?: boolean;
  readonly columns?: readonly ColumnAlias[] | undefined;
}

export interface TableFunction {
  readonly expression: Expression;
  /** Its columns, where the query has to say what they are. */
  readonly definitions: readonly ColumnAlias[] | undefined;
}

/** A name in the list after an alias. It has a type where a function's rows have none of their own. */
export interface ColumnAlias {
  readonly name: Name;
  readonly type: string | undefined;
}

export interface SubqueryItem extends Span {
  readonly kind: "subquery";
  readonly select: Select;
  readonly alias: Name | undefined;
  readonly lateral?: boolean;
  readonly columns?: readonly ColumnAlias[] | undefined;
  /** Set if it is a side of a UNION or its kin, and no FROM is written. */
  readonly implied?: true;
}

export interface JoinGroup extends Span {
  readonly kind: "joins";
  readonly from: From;
  readonly alias: Name | undefined;
}

export interface HoleItem extends Span {
  readonly kind: "hole";
  readonly hole: Parameter;
  readonly alias: Name | undefined;
}

export type ConflictAction = "ROLLBACK" | "ABORT" | "FAIL" | "IGNORE" | "REPLACE";

interface WriteBase extends Span {
  readonly with: With | undefined;
  readonly target: TableItem;
  readonly returning: readonly ResultItem[];
  /** Other names for the rows before and after, in RETURNING. */
  readonly rowNames?: { readonly old?: Name; readonly new?: Name };
  /** Set on what a MERGE does: whether that is for a row of the source, of the target, or of both. */
  readonly when?: "source" | "target" | "both";
}

export interface Insert extends WriteBase {
  readonly kind: "insert";
  readonly onConflict: ConflictAction | undefined;
  readonly columns: readonly Name[] | undefined;
  /** For each of them, the column with its subscripts or fields, if only a part of it is given. */
  readonly elements?: readonly (Expression | undefined)[] | undefined;
  /** Absent for DEFAULT VALUES, and for a hole. */
  readonly source: Select | undefined;
  /** A hole that holds the rows. */
  readonly given?: Parameter | undefined;
  readonly upserts: readonly Upsert[];
  /** Set by OVERRIDING, which lets it write an identity column. */
  readonly overriding?: boolean;
}

export interface Upsert extends Span {
  readonly target: readonly Ordering[];
  readonly targetWhere: Expression | undefined;
  readonly constraint?: Name | undefined;
  /** Empty for DO NOTHING. */
  readonly assignments: readonly Assignment[];
  readonly where: Expression | undefined;
}

export interface Assignment extends Span {
  readonly columns: readonly Name[];
  /** The column with its subscripts, if only a part of it is set. */
  readonly element?: Expression | undefined;
  readonly value: Expression;
}

interface FilteredWrite extends WriteBase {
  readonly where: Expression | undefined;
  readonly orderBy: readonly Ordering[];
  readonly limit: Limit | undefined;
}

export interface Update extends FilteredWrite {
  readonly kind: "update";
  readonly onConflict: ConflictAction | undefined;
  readonly assignments: readonly Assignment[];
  /** A hole that holds the changes, in place of assignments. */
  readonly given?: Parameter | undefined;
  readonly from: From | undefined;
  /** A MERGE is read as an UPDATE from its source that sets nothing, and that holds a write for each WHEN. */
  readonly merge?: Merge;
}

export interface Merge {
  readonly on: Expression;
  readonly clauses: readonly MergeClause[];
}

export interface MergeClause extends Span {
  readonly when: "source" | "target" | "both";
  readonly condition: Expression | undefined;
  /** Absent for DO NOTHING. */
  readonly action: Write | undefined;
}

export interface Delete extends FilteredWrite {
  readonly kind: "delete";
  /** The tables after USING. */
  readonly from?: From | undefined;
}

/** A statement that neither reads rows by a query nor defines an object. */
export type Command = Span &
  (
    | { readonly kind: "explain"; readonly queryPlan: boolean; readonly statement: Statement }
    | { readonly kind: "pragma"; readonly name: QualifiedName }
    | {
        readonly kind: "command";
        readonly verb: string;
        readonly operands: readonly Expression[];
        readonly target: QualifiedName | undefined;
      }
    | { readonly kind: "invalid" }
  );
