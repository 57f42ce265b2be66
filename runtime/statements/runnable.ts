import { type Dialect, dialectNamed } from "../dialects/index.js";
import { describeValue, invalidArgument, KeelsonError } from "../errors.js";
import { Piece } from "../expressions/node.js";
import { checkLength, inHole } from "../limits.js";
import type { DialectName } from "../tables/index.js";
import { type Bindable, encodeList, isExtreme } from "../values/index.js";
import { analyzerIsLoaded, loadAnalyzer } from "./loader.js";
import { then } from "./finish.js";
import { holeName } from "./plan.js";
import { loadPrinters } from "./printers.js";
import type { Query } from "./query.js";

/** One piece of SQL with its values, ready to run. Its text is its plan's, unless holes have added to it. */
export interface Step {
  readonly query: Query;
  readonly sql: string;
  readonly values: readonly Bindable[];
}

/** Makes something else of a row, at once or in a promise. */
export type Finisher = (row: unknown) => unknown;

/** What is behind a `Statement`, whether a template or the builder made it. */
export abstract class Runnable {
  /** The first dialect that it is for. */
  abstract readonly home: DialectName;
  /** As the user gave them. */
  abstract readonly values: readonly unknown[];

  abstract queryFor(dialect: Dialect): Query;

  /** What runs in its place. Ask this first. */
  variantFor(_dialect: Dialect): Runnable {
    return this;
  }

  /** Whether it gives its one column's values in place of rows. */
  get givesScalars(): boolean {
    return false;
  }

  /** The user's class or factory for its rows. */
  get finish(): Finisher | undefined {
    return undefined;
  }

  /** Whether it holds a template that has yet to be planned. If so, load the analyzer before asking for its steps. */
  abstract needsAnalyzer(): boolean;

  /** A SELECT from the builder gives its shape, to become part of another statement's. */
  asSubquery(): Piece | undefined {
    return undefined;
  }

  /**
   * Checks and encodes every value, so nothing has been written if one is refused. An array is to be run in order, all
   * or nothing, and its rows and counts joined. It is empty for a statement that does nothing.
   */
  steps(dialect: Dialect): Step | Step[] {
    const query = this.queryFor(dialect);
    if (query.bind) return { query, sql: query.plan.sql, values: query.bind(this.values) };
    if (query.plan.steps) return query.plan.steps(query, this.values);
    const steps = (query.plan.split?.(this.values) ?? [this.values]).map((given) => {
      const values: Bindable[] = [];
      return { query, sql: assemble(query, given, values), values };
    });
    return steps.length === 1 ? steps[0]! : steps;
  }

  scalars(): Runnable {
    if (!this.finish) return new Reshaped(this, true, undefined);
    return this.rowFactory((row: unknown) => Object.values(row as object)[0]);
  }

  rowClass(RowClass: new (row: unknown) => unknown): Runnable {
    if (typeof RowClass !== "function")
      throw invalidArgument(`rowClass() takes a class, but is given ${describeValue(RowClass)}.`);
    return this.rowFactory((row: unknown) => new RowClass(row));
  }

  rowFactory(make: Finisher): Runnable {
    if (typeof make !== "function")
      throw invalidArgument(`rowFactory() takes a function, but is given ${describeValue(make)}.`);
    const { finish } = this;
    return new Reshaped(this, this.givesScalars, finish ? (row) => then(finish(row), make) : make);
  }

  async toSQL(name: unknown = this.home): Promise<{ sql: string; parameters: unknown[] }> {
    if (!analyzerIsLoaded() && this.needsAnalyzer()) await loadAnalyzer();
    await loadPrinters();
    const dialect = await dialectNamed(name);
    const steps = [this.variantFor(dialect).steps(dialect)].flat();
    const plain = (value: Bindable): unknown =>
      typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : value;
    return {
      sql: steps.map(({ sql }) => sql).join(";\n"),
      parameters: steps.flatMap(({ values }) => values.map(plain)),
    };
  }
}

/** The same SQL, with something else made of its rows. */
class Reshaped extends Runnable {
  constructor(
    private readonly inner: Runnable,
    private readonly scalar: boolean,
    private readonly finisher: Finisher | undefined,
  ) {
    super();
  }

  get home(): DialectName {
    return this.inner.home;
  }

  queryFor(dialect: Dialect): Query {
    return this.inner.queryFor(dialect);
  }

  get values(): readonly unknown[] {
    return this.inner.values;
  }

  override get givesScalars(): boolean {
    return this.scalar;
  }

  override get finish(): Finisher | undefined {
    return this.finisher;
  }

  needsAnalyzer(): boolean {
    return this.inner.needsAnalyzer();
  }

  override asSubquery(): Piece | undefined {
    return this.inner.asSubquery();
  }
}

/** Whether a value in a hole is, or holds, a template that has yet to be planned. */
export function holdsUnplanned(value: unknown): boolean {
  if (typeof value !== "object") return false;
  if (value instanceof Runnable) return inHole(() => value.needsAnalyzer());
  if (value instanceof Piece) return value.node.unplanned || value.values.some(holdsUnplanned);
  return Array.isArray(value) && value[0] instanceof Piece && value.some(holdsUnplanned);
}

/** The SQL of a statement with what its holes hold put in. Its values are added to `bound`. */
export function assemble({ plan, encoders, dialect }: Query, values: readonly unknown[], bound: Bindable[]): string {
  let sql = "";
  let copied = 0;
  plan.parameters.forEach((parameter, index) => {
    const value = values[parameter.hole];
    if (parameter.takes === "value") return void bound.push(encoders[index]!(value));
    if (parameter.takes === "list" && Array.isArray(value)) {
      const scaled = value.some(isExtreme) && parameter.type.kind !== "blob" && dialect.scaledList?.("?");
      bound.push(encodeList(value, encoders[index]!, parameter.type.kind, !!scaled));
      if (scaled) [sql, copied] = [sql + plan.sql.slice(copied, parameter.start) + scaled, parameter.end];
      return;
    }
    const refuse = (wanted: string, found = describeValue(value)): KeelsonError =>
      new KeelsonError("invalid-value", `${holeName(plan, parameter.hole)} must be ${wanted}, but it is ${found}.`, {
        sql: plan.sql,
      });
    sql += plan.sql.slice(copied, parameter.start);
    copied = parameter.end;
    if (parameter.takes === "fragment") return void (sql += parameter.expand(value, bound));
    if (!(value instanceof Runnable))
      throw refuse(parameter.takes === "list" ? "an array or a statement" : "a statement");
    const held = value.variantFor(dialect);
    const query = held.queryFor(dialect);
    const { kind, writes } = query.plan;
    if (kind !== "other" && (kind !== "select" || writes.length > 0)) throw refuse("a SELECT", "a write");
    const inner = inHole(() => assemble(query, query.plan.split?.(held.values)[0] ?? held.values, bound));
    checkLength(inner);
    // Unchecked SQL may end in a semicolon or a line comment.
    sql += kind === "select" ? `(${inner})` : `(${inner.trimEnd().replace(/;$/, "")}\n)`;
  });
  return copied === 0 ? plan.sql : sql + plan.sql.slice(copied);
}
