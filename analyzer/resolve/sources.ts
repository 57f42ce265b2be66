import type { Relation, ShapeColumn } from "../catalog/index.js";
import { counted, replace, type Span } from "../diagnostics.js";
import { didYouMean, nearest } from "../suggest.js";
import type * as ast from "../syntax/index.js";
import { suggestion } from "./columns.js";
import { ctesIn, findCte, resolveCte } from "./common-tables.js";
import { resolveScalar } from "./expressions.js";
import { besideEachOther } from "./joins.js";
import type { CteScope, HoleTable, RowNode, Scope, Source, SourceOrigin } from "./model.js";
import type { Resolution } from "./resolution.js";
import { shapeFromNames, shapeOf } from "./results.js";
import { resolveSelect } from "./select.js";

type Item = NonNullable<Source["item"]>;

export interface Contents {
  readonly origin: SourceOrigin;
  /** Absent if the columns are not known. */
  readonly shape: readonly ShapeColumn[] | undefined;
  readonly volatile?: boolean;
}

const UNKNOWN: Contents = { origin: { kind: "unknown" }, shape: undefined };

export function newSource(
  r: Resolution,
  scope: Scope,
  label: string,
  item: Item | undefined,
  contents: Contents,
): Source {
  const { origin, shape, volatile = false } = contents;
  const open = !shape || (origin.kind === "table" && !!origin.table.open);
  const source: Source = {
    kind: "source",
    id: r.sources.length,
    label,
    folded: r.rules.fold(label),
    item,
    origin,
    shape: shape ?? [],
    open,
    volatile,
    scope,
    columns: new Map(),
    parent: undefined,
  };
  r.sources.push(source);
  return source;
}

/** Resolves one entry of a FROM clause. Its subqueries see the enclosing queries, and their neighbours only if they are LATERAL. */
export function resolveSource(r: Resolution, item: Item, scope: Scope): Source {
  if (item.kind === "hole") return resolveHole(r, item, scope);
  if (item.kind === "subquery") {
    const before = r.volatileCalls;
    resolveSelect(r, item.select, item.lateral ? lateralScope(scope) : scope.parent, scope.ctes);
    const origin = { kind: "select", select: item.select } as const;
    const contents = { origin, shape: shapeOf(r, item.select), volatile: r.volatileCalls > before };
    return newSource(r, scope, item.alias?.text ?? "", item, renamed(r, item, contents));
  }
  const label = (item.alias ?? item.table.name).text;
  const cte = item.table.schema ? undefined : findCte(scope.ctes, item.table.name.folded);
  let contents: Contents;
  if (item.sample) resolveScalar(r, item.sample, lateralScope(scope));
  if (item.functions) {
    contents = r.rules.resolveFunctions?.(r, item, lateralScope(scope)) ?? UNKNOWN;
  } else if (cte) {
    r.trace?.see(r, { role: "table", name: item.table.name, ctes: scope.ctes, found: cte });
    const usable = resolveCte(r, cte, item, scope.parent);
    if (cte.write && !cte.write.returning)
      r.reporter.report(
        "invalid-term",
        item.table,
        `"${item.table.name.text}" has no RETURNING, so it has no rows to read.`,
      );
    contents = usable ? { origin: { kind: "cte", cte }, shape: cte.shape, volatile: cte.volatile } : UNKNOWN;
  } else {
    contents = readRelation(r, findRelation(r, item.table, scope.ctes), item.table);
  }
  checkModifiers(r, item, contents.origin);
  return newSource(r, scope, label, item, renamed(r, item, contents));
}

/** The scope as it is while its FROM is being read, with the tables that have come so far. */
function lateralScope(scope: Scope): Scope {
  const tops = new Set<RowNode>();
  for (let top of scope.sources as RowNode[]) {
    while (top.parent && top.parent.kind !== "root") top = top.parent;
    tops.add(top);
  }
  const inner = tops.size === 0 ? undefined : [...tops].reduce(besideEachOther);
  return { ...scope, sources: [...scope.sources], root: { ...scope.root, inner } };
}

/** Applies the list of names after an alias. */
function renamed(r: Resolution, { columns }: ast.TableItem | ast.SubqueryItem, contents: Contents): Contents {
  const { shape } = contents;
  if (!columns || !shape) return contents;
  const excess = columns[shape.length];
  if (!excess)
    return {
      ...contents,
      shape: shapeFromNames(
        r,
        columns.map(({ name }) => name),
        shape,
      ),
    };
  r.reporter.report(
    "value-count",
    excess.name,
    `This names ${counted(columns.length, "column")}, but there ${shape.length === 1 ? "is" : "are"} only ${shape.length}.`,
  );
  return UNKNOWN;
}

export function findRelation(
  r: Resolution,
  { schema, name }: ast.QualifiedName,
  ctes?: CteScope,
): Relation | undefined {
  const relation = r.catalog.relation(name.folded, schema?.folded ?? r.options.schema);
  r.trace?.see(r, { role: "table", name, ctes, found: relation });
  if (relation?.kind === "table" && relation.doubt)
    r.reporter.report(
      "unknown-history",
      name,
      `The history of "${relation.name}" could not be followed, so not all of its columns and types are known. ${relation.doubt}`,
    );
  if (relation) return relation;
  const [elsewhere] = r.catalog.path && !schema ? r.catalog.namesakes(name.folded) : [];
  if (elsewhere) {
    const written = `${r.catalog.dialect.printing.namespace?.(elsewhere.schema)}.${r.catalog.dialect.printing.quote(elsewhere.name)}`;
    const message = `There is no table "${name.text}" on the search path. Did you mean ${written}?`;
    return void r.reporter.report("unknown-table", name, message, replace(name, written));
  }
  const guess = r.reporter.flooded ? undefined : nearest(name.text, tableNames(r, ctes));
  // A table that is merely missing may be named as some function is.
  const foreign = /^(sqlite_|pragma_|jsonb?_|unnest$|generate_s)/.test(name.folded)
    ? (r.catalog.foreign(name.folded) ?? "")
    : "";
  const span = { start: (schema ?? name).start, end: name.end };
  const message = `There is no table "${schema ? `${schema.text}.` : ""}${name.text}".${suggestion(r, name, guess) || foreign}`;
  r.reporter.report(
    "unknown-table",
    span,
    message,
    guess ? replace(name, r.catalog.dialect.printing.quote(guess)) : undefined,
  );
  return undefined;
}

function tableNames(r: Resolution, ctes: CteScope | undefined): string[] {
  return [...ctesIn(ctes).map((cte) => cte.node.name.text), ...r.catalog.relationNames()];
}

/** A table's or view's columns. `span` is where to report a view that cannot be used. */
export function contentsOf(r: Resolution, relation: Relation | undefined, span: Span): Contents {
  if (!relation) return UNKNOWN;
  if (relation.kind === "table") return { origin: { kind: "table", table: relation }, shape: relation.columns };
  const shape = r.catalog.shapeOf(relation);
  if (!shape) r.reporter.report("circular-reference", span, `View "${relation.name}" is defined in terms of itself.`);
  else if (shape.problem)
    r.reporter.report("broken-object", span, `View "${relation.name}" is not valid. ${shape.problem}`);
  if (!shape || shape.problem) return UNKNOWN;
  return {
    origin: { kind: "view", view: relation, columns: shape.columns },
    shape: shape.columns,
    volatile: shape.volatile,
  };
}

export function readRelation(r: Resolution, relation: Relation | undefined, span: Span): Contents {
  const contents = contentsOf(r, relation, span);
  if (contents.origin.kind === "table") r.read(contents.origin.table);
  if (contents.origin.kind === "view") r.catalog.shapeOf(contents.origin.view)?.reads.forEach((table) => r.read(table));
  if (contents.volatile) r.volatileCalls++;
  return contents;
}

/** A lone expression may name any table. The query that it is put in reads them. */
export function offerAllTables(r: Resolution, scope: Scope): void {
  for (const relation of r.catalog.relations()) {
    if (relation.kind === "view" && r.catalog.shapeOf(relation)?.problem !== undefined) continue;
    scope.pseudo.push(newSource(r, scope, relation.name, undefined, contentsOf(r, relation, scope.core!)));
  }
}

function resolveHole(r: Resolution, item: ast.HoleItem, scope: Scope): Source {
  const [outermost] = r.scopes.values();
  const held: HoleTable = outermost?.core?.ambient
    ? { kind: "invalid", reason: "In sql.expr, a hole cannot stand for a table. Write the table's name." }
    : (r.options.holeTable?.(item.hole.hole!) ?? { kind: "invalid", reason: "A hole cannot stand here." });
  let contents = UNKNOWN;
  let label = "";
  if (held.kind === "invalid") {
    r.reporter.report("invalid-hole", item.hole, held.reason);
  } else if (held.kind === "table") {
    label = held.name;
    const name = { start: item.hole.start, end: item.hole.end, text: label, folded: r.rules.fold(label), quote: "" };
    contents = readRelation(r, findRelation(r, { ...name, schema: undefined, name }), item.hole);
  } else {
    const columns = held.columns.map((column) => ({ ...column, folded: r.rules.fold(column.name) }));
    contents = {
      origin: { kind: "statement", columns, scalars: held.scalars },
      shape: columns,
      volatile: held.volatile,
    };
    if (held.volatile) r.volatileCalls++;
  }
  const source = newSource(r, scope, item.alias?.text ?? label, item, contents);
  r.parameters.push(item.hole);
  r.holders.set(item.hole, source);
  return source;
}

/** Checks a table-valued function's arguments and an INDEXED BY. */
export function checkModifiers(
  r: Resolution,
  { table: { name }, args, indexedBy }: ast.TableItem,
  origin: SourceOrigin,
): void {
  if (origin.kind === "unknown") return;
  const table = origin.kind === "table" ? origin.table : undefined;
  if (table?.eponymous && r.catalog.target.limited) {
    const module = table.folded.startsWith("json") ? "json" : table.folded === "dbstat" ? "dbstat" : undefined;
    r.catalog.target.requireModule(r.reporter, name, `"${name.text}"`, module);
    r.catalog.target.requireVersion(r.reporter, name, `"${name.text}"`, TABLE_VERSIONS.get(table.folded));
  }
  if (args && !table?.module) {
    r.reporter.report("invalid-call", name, `"${name.text}" is not a table-valued function, so it takes no arguments.`);
  } else if (args && table && !table.open) {
    const max = table.columns.filter((column) => column.hidden).length;
    const message = `${name.text}() takes at most ${counted(max, "argument")}, but is given ${args.length}.`;
    if (args.length > max) r.reporter.report("argument-count", name, message);
  }
  if (!indexedBy) return;
  r.trace?.see(r, { role: "index", name: indexedBy, table });
  const indexes = r.catalog.indexes.filter((index) => index.table === table);
  // Each key that a constraint declares has an index, which SQLite numbers from 1.
  const keys =
    (table?.keys ?? []).length - indexes.filter(({ node }) => node.unique).length - (table?.rowidAlias ? 1 : 0);
  const [, owner, number] = /^sqlite_autoindex_(.*)_([1-9]\d*)$/s.exec(indexedBy.folded) ?? [];
  const automatic = owner === table?.folded && Number(number) <= keys;
  if (automatic || indexes.some((index) => index.folded === indexedBy.folded)) return;
  const guess = nearest(
    indexedBy.text,
    indexes.map((index) => index.name),
  );
  const message = `There is no index "${indexedBy.text}" on "${name.text}".${didYouMean(guess)}`;
  r.reporter.report(
    "unknown-index",
    indexedBy,
    message,
    guess ? replace(indexedBy, r.catalog.dialect.printing.quote(guess)) : undefined,
  );
}

const TABLE_VERSIONS = new Map([
  ["jsonb_each", "3.51"],
  ["jsonb_tree", "3.51"],
  ["pragma_table_list", "3.37"],
  ["pragma_table_xinfo", "3.26"],
]);
