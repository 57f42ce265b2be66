import type { Span } from "../diagnostics.js";
import type { Select } from "./ast-statement.js";

/** A name as written. An empty, zero-width name marks a gap in half-typed SQL. */
export interface Name extends Span {
  readonly text: string;
  readonly folded: string;
  /** The opening quote, or empty. */
  readonly quote: string;
  /** Its spelling, where the database keeps another. A result's key has this one. */
  readonly written?: string;
}

export interface QualifiedName extends Span {
  readonly schema: Name | undefined;
  readonly name: Name;
}

export type Expression =
  | Literal
  | Parameter
  | ColumnReference
  | Unary
  | Binary
  | Like
  | NullTest
  | Between
  | In
  | Case
  | Cast
  | Collate
  | Call
  | Group
  | RowValue
  | Subquery
  | Exists
  | Raise
  | Special
  | Missing;

export interface Literal extends Span {
  readonly kind: "literal";
  readonly type: "null" | "integer" | "float" | "string" | "blob" | "time" | "boolean" | "bits";
  /** A string's content, a time keyword in capitals, or the literal as written without digit separators. */
  readonly value: string;
}

export interface Parameter extends Span {
  readonly kind: "parameter";
  readonly text: string;
  /** Which of the template's holes this is. */
  readonly hole: number | undefined;
}

export interface ColumnReference extends Span {
  readonly kind: "column";
  readonly schema: Name | undefined;
  readonly table: Name | undefined;
  readonly name: Name;
  /** Set on `t.*` inside an expression, where `name` is the table's. */
  readonly star?: true;
}

export interface Unary extends Span {
  readonly kind: "unary";
  readonly operator: "-" | "+" | "~" | "NOT";
  readonly operand: Expression;
}

export type Comparison = "=" | "<>" | "<" | "<=" | ">" | ">=" | "IS" | "IS NOT";
export type Arithmetic = "+" | "-" | "*" | "/" | "%";
export type BinaryOperator = Comparison | Arithmetic | "AND" | "OR" | "&" | "|" | "<<" | ">>" | "||" | "->" | "->>";

export interface Binary extends Span {
  readonly kind: "binary";
  /** Normalised: == is =, != is <>, and IS DISTINCT FROM is IS NOT. */
  readonly operator: BinaryOperator;
  readonly operatorSpan: Span;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Like extends Span {
  readonly kind: "like";
  readonly operator: Name;
  readonly negated: boolean;
  readonly left: Expression;
  readonly right: Expression;
  readonly escape: Expression | undefined;
}

/** ISNULL, NOTNULL, NOT NULL, and PostgreSQL's IS NULL. SQLite's IS NULL is a binary expression. */
export interface NullTest extends Span {
  readonly kind: "null-test";
  readonly negated: boolean;
  readonly operand: Expression;
}

export interface Between extends Span {
  readonly kind: "between";
  readonly negated: boolean;
  readonly operand: Expression;
  readonly low: Expression;
  readonly high: Expression;
}

export type InSet = Span &
  (
    | { readonly kind: "list"; readonly items: readonly Expression[] }
    | { readonly kind: "select"; readonly select: Select; readonly bare: boolean }
    | { readonly kind: "hole"; readonly hole: Parameter }
  );

export interface In extends Span {
  readonly kind: "in";
  readonly negated: boolean;
  readonly operand: Expression;
  /** `x IN t` is read as `x IN (SELECT * FROM t)`, marked as bare. */
  readonly set: InSet;
  /** The operator before ANY, or before ALL if it is negated. */
  readonly operator?: string;
}

export interface Case extends Span {
  readonly kind: "case";
  readonly operand: Expression | undefined;
  readonly arms: readonly { readonly when: Expression; readonly then: Expression }[];
  readonly otherwise: Expression | undefined;
}

export interface Cast extends Span {
  readonly kind: "cast";
  readonly operand: Expression;
  readonly type: string;
}

export interface Collate extends Span {
  readonly kind: "collate";
  readonly operand: Expression;
  readonly collation: Name;
}

export interface Call extends Span {
  readonly kind: "call";
  readonly name: Name;
  readonly distinct: boolean;
  readonly args: readonly Expression[];
  readonly orderBy: readonly Ordering[];
  readonly filter: Expression | undefined;
  readonly over: Window | undefined;
  /** Set if `orderBy` stands in WITHIN GROUP. */
  readonly withinGroup?: boolean;
  readonly star?: boolean;
  readonly schema?: Name | undefined;
  /** Set if its last argument is an array that stands for several. */
  readonly variadic?: boolean;
  /** The name before "=>", for each argument. */
  readonly names?: readonly (Name | undefined)[];
}

/** One expression in parentheses. */
export interface Group extends Span {
  readonly kind: "group";
  readonly inner: Expression;
}

export interface RowValue extends Span {
  readonly kind: "row";
  readonly items: readonly Expression[];
}

export interface Subquery extends Span {
  readonly kind: "subquery";
  readonly select: Select;
}

export interface Exists extends Span {
  readonly kind: "exists";
  readonly query: Select | Parameter;
  /** The query with its parentheses. */
  readonly querySpan: Span;
}

export interface Raise extends Span {
  readonly kind: "raise";
  readonly message: Expression | undefined;
}

/** An operator or a form that SQLite lacks. Only its dialect knows more of it than its operands. */
export interface Special extends Span {
  readonly kind: "special";
  /**
   * "any" and "all" compare with an array's elements. The one operand of "array query" is a subquery. A "construct" has a
   * syntax of its own and a type that follows from it, as JSON_VALUE does.
   */
  readonly form:
    "operator" | "any" | "all" | "array" | "array query" | "subscript" | "slice" | "default" | "field" | "construct";
  /** Or the name of a field or a construct. Empty if the form has none. */
  readonly operator: string;
  readonly operands: readonly Expression[];
  /** A construct's type, those that its first operands take, and when it is null. */
  readonly type?: string | undefined;
  readonly takes?: readonly string[];
  readonly nulls?: "never" | "strict" | "maybe";
  /** Set if it gives jsonb where an operand is that. */
  readonly followsJsonb?: boolean;
}

export interface Missing extends Span {
  readonly kind: "missing";
}

export interface Ordering extends Span {
  readonly expression: Expression;
  readonly descending: boolean;
  readonly nulls: "FIRST" | "LAST" | undefined;
}

export interface Window extends Span {
  readonly base: Name | undefined;
  /** True for `OVER name`, which takes the named window whole. */
  readonly bare: boolean;
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly Ordering[];
  readonly frame: Frame | undefined;
}

export interface Frame extends Span {
  readonly unit: "ROWS" | "RANGE" | "GROUPS";
  readonly from: FrameBound;
  readonly to: FrameBound;
  /** Whether EXCLUDE may remove the current row. */
  readonly excludesCurrent: boolean;
}

export interface FrameBound {
  readonly side: "PRECEDING" | "CURRENT" | "FOLLOWING";
  /** Absent for UNBOUNDED and CURRENT ROW. */
  readonly offset: Expression | undefined;
}
