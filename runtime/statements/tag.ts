import type { Plan } from "../../analyzer/index.js";
import { DIALECT_NAMES } from "../dialect-names.js";
import { invalidArgument } from "../errors.js";
import { type Expression, make, operand, pieceOf } from "../expressions/expression.js";
import { Piece } from "../expressions/node.js";
import type { AnyTable, DialectName, Row as TableRow } from "../tables/index.js";
import type { SqlValue } from "../values/index.js";
import type { ExprFor, RowFor, StringsFor, ValuesFor } from "./inferred.js";
import type { Planner } from "./planner.js";
import { BoundStatement, type Statement, type Template, type UncheckedStatement } from "./statement.js";
import { unsafe } from "./unsafe.js";

/** What live queries should know of unchecked SQL, as tables or their SQL names. */
interface Effects {
  readonly reads?: readonly (AnyTable | string)[];
  readonly writes?: readonly (AnyTable | string)[];
}

/** The same tag, for SQL that only one database must accept, such as `sql.postgres`. It goes in `variants`. */
type DialectTags<Objects> = { readonly [Name in DialectName]: SqlTag<Objects> };

/** A schema's `sql` tag. */
export interface SqlTag<Objects = unknown> extends DialectTags<Objects> {
  /**
   * Makes a statement. A value in a hole is always bound, never pasted into the SQL. The plugin infers the types; without
   * it, rows are `Record<string, unknown>` unless you write `` sql<Row, [Hole1, Hole2]>`…` ``.
   */
  <Row = Record<string, unknown>, Params extends readonly unknown[] = unknown[]>(
    strings: StringsFor<Row>,
    ...values: ValuesFor<NoInfer<Row>, NoInfer<Params>, Objects>
  ): Statement<RowFor<Row, Objects>>;

  /**
   * Makes an expression for the builder, or for a template's condition. Each column is written with its table's name.
   * Without the plugin, write its type: `` sql.expr<boolean>`…` ``.
   *
   * @example
   * select(users).where(sql.expr`length(users.name) > ${n}`)
   */
  readonly expr: ExprTag<Objects>;

  /** Makes a statement from text that nothing checks. `values` fill its "?" parameters, in order. */
  unsafe(text: string, values?: readonly (SqlValue | null)[], options?: Effects): UncheckedStatement;
  /** With `rows`, its columns are read by their SQL names as that table's. */
  unsafe<T extends AnyTable>(
    text: string,
    values: readonly (SqlValue | null)[],
    options: Effects & { readonly rows: T },
  ): Statement<TableRow<T>>;
}

/** A table's type, found by its key in a tag's schema. `keelson annotate` writes it, because it needs no import. */
export type TableOf<Tag, Key> = Tag extends SqlTag<infer Objects> | ExprTag<infer Objects>
  ? Objects[Key & keyof Objects]
  : never;

/** A schema's `sql.expr` tag. */
export interface ExprTag<Objects = unknown> {
  <Value = unknown, Params extends readonly unknown[] = unknown[]>(
    strings: StringsFor<Value>,
    ...values: ValuesFor<NoInfer<Value>, NoInfer<Params>, Objects>
  ): ExprFor<Value, Objects>;
}

/** The template rides on the plan, which the emitted code keeps in a variable. */
type CompiledPlan = Plan & { template?: Template };

function checkTagged(strings: TemplateStringsArray | undefined, name: string): void {
  if (Array.isArray(strings?.raw)) return;
  throw invalidArgument(`${name} is a tag: write ${name}\`…\`. For text made at run time there is sql.unsafe().`);
}

/** What the builder made goes into the expression's shape, and anything else is a value. */
function expression(template: Template, values: readonly unknown[]): Expression {
  const holes = values.map((value) => {
    if (Array.isArray(value) && value[0] instanceof Piece) return pieceOf("all", value);
    return value instanceof Piece ? value : operand(value);
  });
  return make(template.planned ? "planned" : "unplanned", template, ...holes);
}

function tagFor(planner: Planner, only: DialectName | undefined): object {
  const tag = (strings: TemplateStringsArray, ...values: unknown[]): BoundStatement => {
    checkTagged(strings, "sql");
    return new BoundStatement(planner.template(strings, false, only), values);
  };
  const expr = (strings: TemplateStringsArray, ...values: unknown[]): Expression => {
    checkTagged(strings, "sql.expr");
    return expression(planner.template(strings, true, only), values);
  };
  // Transformed templates call these two.
  expr.compiled = (plan: CompiledPlan, values: readonly unknown[]): Expression =>
    expression((plan.template ??= planner.compiled(plan)), values);
  tag.compiled = (plan: CompiledPlan, values: readonly unknown[]): BoundStatement =>
    new BoundStatement((plan.template ??= planner.compiled(plan)), values);
  return Object.assign(tag, { expr, unsafe });
}

export function createTag<Objects>(planner: Planner): SqlTag<Objects> {
  const narrowed = Object.fromEntries(DIALECT_NAMES.map((name) => [name, tagFor(planner, name)]));
  for (const tag of Object.values(narrowed)) Object.assign(tag, narrowed);
  return Object.assign(tagFor(planner, undefined), narrowed) as unknown as SqlTag<Objects>;
}
