import { DEFAULT_DIALECT } from "../dialect-names.js";
import type { Dialect } from "../dialects/index.js";
import { describeValue, invalidArgument } from "../errors.js";
// Not through the folders' indexes: in CommonJS each use of a re-export calls a getter, and this is the hot path.
import { Expression, expressionOf, pieceOf, termOf } from "../expressions/expression.js";
import { joinValues, type Node, pair, type Piece, VALUE, weigh } from "../expressions/node.js";
import { tooDeep } from "../limits.js";
import type { Query } from "../statements/index.js";
import { holdsUnplanned, Runnable } from "../statements/runnable.js";
import { checkRow, type DialectName, type SchemaDeclaration, type Source, sourceOf, valueIn } from "../tables/index.js";
import { Callback } from "./paths.js";

/** The table that a statement is of. A view's query is made before there is a schema. */
export interface Root {
  readonly table: Readonly<Record<string, Expression>>;
  readonly source: Source;
  readonly schema: SchemaDeclaration | undefined;
}

export function rootOf(table: unknown, schema: SchemaDeclaration | undefined, owner: string): Root {
  const source = sourceOf(table);
  if (!source) {
    const advice =
      table instanceof Runnable ? ' Give a SELECT from the builder a name first: alias(query, "name").' : "";
    throw invalidArgument(
      `${owner} takes a table, but is given ${advice ? "a statement" : describeValue(table)}.${advice}`,
    );
  }
  if (schema && source.info && !schema.references.has(source.info))
    throw invalidArgument(`${owner} is given "${source.info.name}", which is not in its schema.`);
  return { table: table as Root["table"], source, schema };
}

/** Up to this many, a statement's values are copied at each call. */
const MANY_VALUES = 256;
/** The statements whose values are yet to be joined: the statement before each, and the values that it adds. */
const unjoined = new WeakMap<Built, readonly [previous: Built, added: readonly unknown[]]>();

/** Puts the values of `previous` before a statement's own when they are first read, so that n calls cost n and not n². */
function joinedLater<T extends Built>(statement: T, previous: Built): T {
  unjoined.set(statement, [previous, statement.values]);
  return Object.defineProperty(statement, "values", { get: joinedValues });
}

function joinedValues(this: Built): readonly unknown[] {
  const runs: (readonly unknown[])[] = [];
  let [first, added] = unjoined.get(this)!;
  for (runs.push(added); unjoined.has(first); runs.push(added)) [first, added] = unjoined.get(first)!;
  const value = [first.values, ...runs.reverse()].flat();
  unjoined.delete(this);
  return Object.defineProperty(this, "values", { value }).values;
}

/** A statement from the builder. Its methods only record what was asked: SQL is printed once for each shape. */
export abstract class Built extends Runnable {
  // Declared and not initialised, so that making one stores each field once.
  declare readonly root: Root;
  declare readonly node: Node;
  declare readonly values: readonly unknown[];

  constructor(root: Root, node: Node, values: readonly unknown[]) {
    super();
    this.root = root;
    this.node = node;
    this.values = values;
  }

  protected abstract compile(dialect: Dialect): Query;

  get home(): DialectName {
    return this.root.schema?.dialects[0] ?? DEFAULT_DIALECT;
  }

  queryFor(dialect: Dialect): Query {
    const { node } = this;
    const last = node.compiled as Query | undefined;
    if (last?.dialect === dialect) return last;
    if (last) (node.others ??= new Map()).set(last.dialect, last);
    return (node.compiled = node.others?.get(dialect) ?? this.compileAnew(dialect)) as Query;
  }

  private compileAnew(dialect: Dialect): Query {
    try {
      const query = this.compile(dialect);
      // Its codecs and its prepared statements live as long as its shape does.
      weigh(16 + 4 * this.node.width + (query.plan.sql.length >> 5));
      return query;
    } catch (error) {
      if (!(error instanceof RangeError && error.message.includes("stack"))) throw error;
      throw tooDeep();
    }
  }

  needsAnalyzer(): boolean {
    return this.node.unplanned || (this.node.nests && this.values.some(holdsUnplanned));
  }

  private next(node: Node, values: readonly unknown[]): this {
    const Same = this.constructor as new (root: Root, node: Node, values: readonly unknown[]) => this;
    if (node.width <= MANY_VALUES) return new Same(this.root, node, joinValues(this.values, values));
    return joinedLater(new Same(this.root, node, values), this);
  }

  /** The same statement with a clause that is one piece. */
  protected plus(op: string, { node, values }: Piece): this {
    return this.next(pair(op, this.node, node), values);
  }

  protected plusValue(op: string, value: unknown): this {
    return this.next(pair(op, this.node, VALUE), [value]);
  }

  protected plusAll(op: string, ...args: readonly unknown[]): this {
    const { node, values } = pieceOf(op, [this.node, ...args]);
    return this.next(node, values);
  }
}

/** What SELECT, UPDATE and DELETE share. */
export abstract class Filtered extends Built {
  where(condition: unknown): this {
    return condition instanceof Expression ? this.plus("where", condition) : this.plusCondition("where", condition);
  }

  byKey(key: unknown): this {
    const [first] = this.root.source.info?.primaryKey ?? [];
    if (!first?.declaration.settings.primaryKey) return this.byKeyIn(key, "byKey()");
    return this.plus("where", this.root.table[first.key]!.eq(key));
  }

  orderBy(...terms: unknown[]): this {
    return this.plusEach("orderBy", terms, (term) => termOf(term, "orderBy()"));
  }

  limit(count: unknown): this {
    return this.plusValue("limit", count);
  }

  protected byKeyIn(row: unknown, owner: string): this {
    const { info, name } = this.root.source;
    if (!info?.primaryKey[0]) throw invalidArgument(`${owner} needs a primary key, which "${name}" lacks.`);
    checkRow(row, info, `What ${owner} is given`);
    return info.primaryKey.reduce<this>((statement, { key }) => {
      const value = valueIn(row, key);
      if (value === undefined)
        throw invalidArgument(`${owner} needs "${key}", which is in the primary key of "${name}".`);
      return statement.plus("where", this.root.table[key]!.eq(value));
    }, this);
  }

  protected plusCondition(op: string, given: unknown): this {
    const { result, bound } = new Callback(given, this.root);
    return result === undefined ? this : this.plus(op, bound(expressionOf(result, `${op}()`, "a condition")));
  }

  /** A clause for each term. Terms may come in arrays, and from callbacks. */
  protected plusEach(op: string, given: readonly unknown[], read: (term: unknown) => Piece): this {
    return given.reduce<this>((statement, item) => {
      const { result, bound } = new Callback(item, this.root);
      const terms: readonly unknown[] = Array.isArray(result) ? result : [result];
      return terms.reduce<this>((all, term) => (term === undefined ? all : all.plus(op, bound(read(term)))), statement);
    }, this);
  }
}
