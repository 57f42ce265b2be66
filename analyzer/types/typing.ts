import type { ColumnValue, Cte, Resolution, ResultColumn, Scope, Source, SourceColumn } from "../resolve/index.js";
import type * as ast from "../syntax/index.js";
import { typeOf, UNKNOWN, type ValueType, withNull } from "../value-type.js";
import { Facts } from "./facts.js";
import type { TypeRules } from "./rules.js";

export interface QueryType {
  readonly columns: readonly ValueType[];
  /** Whether it gives at least one row. */
  readonly hasRow: boolean;
}

/** A value on its way into a column. */
export interface Store {
  readonly column: SourceColumn;
  readonly value: ast.Expression;
  readonly acceptsNull: boolean;
}

const ROWID = typeOf("integer");

/** The types in a resolved statement, as side tables. */
export class Typing {
  readonly expressions = new Map<ast.Expression, ValueType>();
  /** What each parameter takes. For a hole after IN, it is what each item takes. */
  readonly parameters = new Map<ast.Parameter, ValueType>();
  /** Where the first use of a numbered parameter fixes its type, that type. */
  readonly numbered = new Map<string, ValueType>();
  readonly selects = new Map<ast.Select, QueryType>();
  /** The columns of each side of a UNION or its kin. */
  readonly arms = new Map<ast.Arm, readonly ValueType[]>();
  readonly ctes = new Map<Cte, readonly ValueType[]>();
  /** The columns of each subquery, common table and unchecked RETURNING, before any join makes them nullable. */
  readonly derived = new Map<Source, readonly ValueType[]>();
  /** What holds for a query's rows before grouping, and for the rows it gives. */
  readonly facts = new Map<Scope, { readonly input: Facts; readonly output: Facts }>();
  readonly nested = new Map<ResultColumn, { readonly optional: boolean; readonly columns: readonly ValueType[] }>();
  readonly stores: Store[] = [];
  readonly nothing: Facts;
  readonly rules: TypeRules;
  /** How many more times a recursive table may be typed again. Nesting them would otherwise take exponential time. */
  rounds = 200;

  constructor(readonly r: Resolution) {
    this.rules = r.catalog.dialect.types;
    this.nothing = new Facts(r);
    r.trace?.typings.set(r, this);
  }

  /** Records what a parameter takes, and gives that. */
  takes(parameter: ast.Parameter, inferred: ValueType): ValueType {
    const { values } = this.r.options;
    const type = values && parameter.hole !== undefined ? values.typeOf(parameter.hole, inferred) : inferred;
    this.parameters.set(parameter, type);
    return type;
  }

  /** A column's type in a row where its table is present. */
  declared({ source, index }: SourceColumn): ValueType {
    const { origin } = source;
    if (index < 0) return ROWID;
    const derived = this.derived.get(source);
    if (derived) return derived[index] ?? UNKNOWN;
    if (origin.kind === "table") return origin.table.columns[index]!.type;
    if (origin.kind === "view" || origin.kind === "statement") return origin.columns[index]!.type;
    return UNKNOWN;
  }

  column(column: ColumnValue, facts: Facts): ValueType {
    if (column.kind === "column") {
      const type = this.declared(column);
      const { optional, parent } = column.source;
      const absent = !!optional || (parent !== undefined && !facts.has(column.source));
      return withNull(type, (type.nullable || absent) && !facts.has(column));
    }
    // A row of a FULL join has one side or the other.
    const { join } = column;
    const left = this.column(column.left, facts.present(join.left));
    const right = this.column(column.right, facts.present(join.right));
    const certain =
      facts.has(column) || (facts.has(join.left) && !left.nullable) || (facts.has(join.right) && !right.nullable);
    return withNull(this.rules.union(left, right), !certain && (left.nullable || right.nullable || !facts.has(join)));
  }
}
