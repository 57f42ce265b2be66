import type { Dialect } from "../../dialects/index.js";
import { invalidArgument } from "../../errors.js";
import { type Node, Tree } from "../../expressions/index.js";
import type { Maker, Query } from "../../statements/index.js";
import { printedTables, type Relation } from "../../tables/index.js";
import type { Codec } from "../../values/index.js";
import { Clauses, entriesOf } from "./clauses.js";
import { chain, conjunct, type OrderedBy, orderingSql, print, printOrdering } from "./expressions.js";
import { coversKey, printAfter, printCount, tieBreakers } from "./paging.js";
import { openRelation, type Related } from "./relations.js";
import { columnsOf, layOut, makerOf, type Output, printOutput, rowOf } from "./results.js";
import { columnOf, type InScope, QueryScope, sqlNamesOf, type Typed } from "./scope.js";
import { openSource } from "./sources.js";
import { plain } from "./types.js";
import { Writer } from "./writer.js";

/** A SELECT that lacks only the text of its result columns, which depends on where it stands. */
export interface PrintedSelect {
  readonly outputs: readonly Output[];
  readonly make: Maker | undefined;
  /** Set if it aggregates without groups, so that even a NOT NULL column may give null. */
  readonly anyEmpty: boolean;
  /** Set if it gives exactly one row. */
  readonly oneRow: boolean;
  /** Set if it cannot give two. */
  readonly single: boolean;
  /** Set if, nested, it stands for one row and not for a list. */
  readonly firstOnly: boolean;
  /** Whether its results can go straight into an aggregate or, if `first`, into another expression. */
  isPlain(first: boolean): boolean;
  with(results: readonly string[]): string;
  /** Text that gives as many rows, at the least cost. */
  forExistence(): string;
}

interface Options {
  /** The types that bound values among its results should have. */
  readonly hints?: ReadonlyMap<string, Codec> | undefined;
  /** Set if it gives the rows of a relation for each row of the query around it. */
  readonly related?: { readonly relation: Relation; readonly parent: InScope };
}

export function compileSelect(node: Node, dialect: Dialect): Query {
  const w = new Writer(dialect);
  const select = printSelect(new Tree(node, 0), w, undefined);
  const [fields, results] = layOut(select.outputs, false, select.anyEmpty, w);
  // As a hole's statement or in a log, columns are easier to follow by name.
  const names = results.length === fields.length ? sqlNamesOf(fields.map(({ key }) => key)) : [];
  const sql = select.with(
    results.map(({ sql }, index) => {
      const output = select.outputs[index];
      return names[index] && (output?.is === "list" || (output?.is === "value" && !output.typed.column))
        ? `${sql} AS ${names[index]}`
        : sql;
    }),
  );
  const [first] = select.outputs;
  const table = first?.is === "value" ? first.typed.column?.declared.table : undefined;
  const isWhole =
    table?.columns.length === fields.length &&
    fields.every((f, i) => f.is === "value" && f.key === table.columns[i]!.key);
  const reader = isWhole ? printedTables.get(table)?.reader : undefined;
  return w.finish(sql, {
    kind: "select",
    fields,
    make: select.make,
    reader,
    writes: [],
    ...(select.single && { single: true }),
  });
}

export function printSelect(
  tree: Tree,
  w: Writer,
  outer: QueryScope | undefined,
  options: Options = {},
): PrintedSelect {
  if (w.commonTables)
    return tree.op === "summary" ? printSummary(tree, w, outer, options) : printCore(tree, w, outer, options);
  // Common tables go before the outermost SELECT, wherever they are used.
  const definitions: string[] = [];
  w.commonTables = { byName: new Map(), definitions, outer };
  const select = printSelect(tree, w, outer, options);
  w.commonTables = undefined;
  const prefix = definitions.length > 0 ? `WITH RECURSIVE ${definitions.join(", ")} ` : "";
  return {
    ...select,
    with: (results) => prefix + select.with(results),
    forExistence: () => prefix + select.forExistence(),
  };
}

/** count() or exists() of a query. */
function printSummary(tree: Tree, w: Writer, outer: QueryScope | undefined, options: Options): PrintedSelect {
  const [query, key] = tree.args<[Tree, "count" | "exists"]>();
  const select = printCore(query, w, outer, options, false);
  const counts = key === "count";
  const typed = {
    sql: counts ? "count(*)" : `EXISTS (${select.forExistence()})`,
    type: plain(counts ? "integer" : "boolean"),
  };
  const text = (results: readonly string[]): string => {
    if (counts && select.isPlain(false)) return select.with(results);
    return `SELECT ${results.join(", ")}${counts ? ` FROM (${select.forExistence()}) AS counted` : ""}`;
  };
  const facts = { make: undefined, anyEmpty: false, oneRow: true, single: true, firstOnly: true };
  return {
    ...facts,
    outputs: [{ key, is: "value", typed }],
    isPlain: () => true,
    with: text,
    forExistence: () => "SELECT 1",
  };
}

/** The first table, which for a relation comes with a condition. */
function openRoot(
  clauses: Clauses,
  scope: QueryScope,
  { related }: Options,
): Omit<Partial<Related>, "from"> & { source: InScope; sql(): string } {
  const [start] = clauses.start.args<[Tree]>();
  const ofRow = clauses.last<[Relation, ...Tree[]]>("of row");
  const relation = related?.relation ?? ofRow?.[0];
  if (!relation) return openSource(start, scope);
  if (start.node !== relation.target.node || (related && ofRow))
    throw invalidArgument(`The callback for "${relation.name}" must return the query that it is given, narrowed.`);
  const { from } = relation.hops[0]!;
  const row = (key: string): Typed => {
    if (related) return columnOf(related.parent, key);
    const index = from.findIndex((column) => column.key === key);
    return print(ofRow![index + 1] as Tree, scope, from[index]!.codecIn(scope.w.dialect));
  };
  const opened = openRelation(relation, row, scope, "table", !!related);
  return { ...opened, sql: () => opened.from };
}

function printOutputs(
  clauses: Clauses,
  scope: QueryScope,
  shown: readonly InScope[],
  { hints }: Options,
): [Output[], whole: boolean] {
  const picked = clauses.last("columns");
  const printed = (record: Tree): Output[] =>
    entriesOf(record).map(([key, tree]) => printOutput(key, tree, scope, hints?.get(key)));
  const whole = !picked && shown.length === 1;
  const base = picked
    ? printed(picked[0])
    : whole
      ? columnsOf(shown[0]!)
      : shown.map((source) => rowOf(source.name, source));
  const outputs = [...base, ...clauses.trees("add").flatMap(printed)];
  const repeated = outputs.find(({ key }, index) => outputs.findIndex((other) => other.key === key) < index);
  if (repeated) throw invalidArgument(`Two columns of this query have the key "${repeated.key}".`);
  if (outputs.length === 0) throw invalidArgument("columns() needs at least one column.");
  return [outputs, whole];
}

function printCore(
  tree: Tree,
  w: Writer,
  outer: QueryScope | undefined,
  options: Options,
  ordered = true,
): PrintedSelect {
  const clauses = new Clauses(tree);
  const scope = new QueryScope(w, outer);
  const root = openRoot(clauses, scope, options);
  scope.root = root.source;
  scope.joins = [];
  const joins = clauses.all<[string, Tree, Tree | false, boolean]>("join").map(([kind, source, on, shown]) => {
    if (kind === "RIGHT" || kind === "FULL") for (const earlier of scope.sources) earlier.optional = true;
    const opened = openSource(source, scope);
    opened.source.optional = kind === "LEFT" || kind === "FULL";
    return { ...opened, kind, on, shown };
  });
  const conditions = joins.map(({ on, kind }) =>
    kind === "CROSS" ? "" : ` ON ${on ? print(on, scope).sql : "1 = 1"}`,
  );
  const shown = [root.source, ...joins.filter((join) => join.shown).map(({ source }) => source)];
  const [outputs, whole] = printOutputs(clauses, scope, shown, options);
  const aggregates = scope.aggregates;
  const where = clauses.trees("where").map((condition) => print(condition, scope));
  const groups = clauses.trees("groupBy").map((term) => print(term, scope));
  const having = clauses.trees("having").map((condition) => conjunct(print(condition, scope)));
  const anyEmpty = aggregates && groups.length === 0;
  const [distinct, limited, firstOnly] = [
    clauses.has("distinct"),
    clauses.has("limit", "offset", "first"),
    clauses.has("first"),
  ];
  const windowed = outputs.some((output) => output.is === "value" && output.typed.sql.includes(") OVER ("));

  const order: OrderedBy[] =
    ordered || limited || clauses.has("after")
      ? clauses.trees("orderBy").map((term) => printOrdering(term, scope))
      : [];
  const [cursor] = clauses.last<[Tree | false]>("after") ?? [];
  const isRelated = root.where !== undefined && (options.related?.relation.many ?? true);
  const sources = [root.source, ...joins.map(({ source }) => source)];
  // A full-text table sorts by rank itself only if that is the whole order.
  const pages = limited && order.length > 0 && root.source.info?.kind !== "virtual";
  // Related rows come in the order of their keys, whichever index finds them.
  const unordered = ordered && isRelated && !(root.inKeyOrder && order.length + joins.length + where.length === 0);
  if (!anyEmpty && (cursor !== undefined || pages || unordered))
    order.push(
      ...tieBreakers(
        order,
        distinct ? undefined : groups.length > 0 ? { terms: groups } : { sources },
        outputs,
        isRelated && cursor === undefined,
      ),
    );
  const filters = [...(root.where ? [root.where] : []), ...where.map(conjunct)];
  if (cursor) {
    if (windowed || anyEmpty || order.length === 0)
      throw invalidArgument(
        "after() needs rows that can be put in order, without window functions. Page over an alias() of the query.",
      );
    (groups.length > 0 ? having : filters).push(printAfter(cursor, order, outputs, w));
  }

  const count = (op: string): string | undefined => clauses.last(op) && printCount(clauses.last(op)![0], `${op}()`, w);
  const [limit, offset] = [firstOnly ? "1" : count("limit"), count("offset")];
  const tail = [
    filters.length > 0 && `WHERE ${chain("AND", filters)}`,
    groups.length > 0 && `GROUP BY ${groups.map(({ sql }) => sql).join(", ")}`,
    having.length > 0 && `HAVING ${chain("AND", having)}`,
    order.length > 0 && `ORDER BY ${order.map((term) => orderingSql(term, w)).join(", ")}`,
    limited && `LIMIT ${limit ?? w.dialect.noLimit}${offset ? ` OFFSET ${offset}` : ""}`,
  ];
  const text = (results: readonly string[]): string => {
    const joined = joins.map(({ kind, sql }, index) => `${kind} JOIN ${sql()}${conditions[index]}`);
    const from = [root.sql(), ...joined, ...scope.joins!];
    return [`SELECT ${distinct ? "DISTINCT " : ""}${results.join(", ")} FROM`, ...from, ...tail]
      .filter(Boolean)
      .join(" ");
  };
  const keyed =
    joins.length === 0 &&
    coversKey(
      root.source,
      where.flatMap(({ fixes = [] }) => fixes),
      true,
    );
  return {
    outputs: anyEmpty
      ? outputs.map((o) =>
          o.is === "value" && o.typed.sql !== "count(*)"
            ? { ...o, typed: { ...o.typed, type: { ...o.typed.type, nullable: true } } }
            : o,
        )
      : outputs,
    make: whole && !anyEmpty ? makerOf(root.source, outputs) : undefined,
    anyEmpty,
    oneRow: anyEmpty && having.length === 0 && !limited,
    single: firstOnly || anyEmpty || (keyed && (options.related ?? root.where) === undefined),
    firstOnly,
    isPlain: (first) =>
      !distinct &&
      !aggregates &&
      !windowed &&
      groups.length === 0 &&
      (first || (!limited && order.length === 0)) &&
      outputs.every((output) => output.is !== "value" || !/\brandom(blob)?\(/.test(output.typed.sql)),
    with: text,
    forExistence: () =>
      text(distinct || aggregates ? layOut(outputs, false, false, w)[1].map(({ sql }) => sql) : ["1"]),
  };
}
