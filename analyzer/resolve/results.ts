import type { ShapeColumn } from "../catalog/index.js";
import * as ast from "../syntax/index.js";
import { candidatesIn, columnAt, nodesNamed, reportUnknownQualifier, sourcesIn } from "./columns.js";
import { resolveExpression, resolveScalar } from "./expressions.js";
import { joinsIn } from "./joins.js";
import type { ColumnValue, GroupNode, ResultColumn, RowNode, Scope, Source, SourceColumn } from "./model.js";
import type { Resolution } from "./resolution.js";
import { resolveSelect } from "./select.js";

export const MAX_COLUMNS = 2000;

/** Resolves a result list into `scope.results`. Nested results are allowed only where `mayNest` says. */
export function resolveResults(r: Resolution, items: readonly ast.ResultItem[], scope: Scope, mayNest: boolean): void {
  const results: ResultColumn[] = [];
  for (const item of items) {
    if (item.kind === "expression") results.push(expressionResult(r, item, scope));
    else if (item.kind === "star")
      results.push(...(r.rules.expandStar?.(r, item, scope) ?? expandStar(r, item, scope)));
    else results.push(nestedResult(r, item, scope, mayNest));
    if (results.length <= MAX_COLUMNS) continue;
    r.reporter.report("value-count", item, `A result has at most ${MAX_COLUMNS} columns.`);
    scope.complete = false;
    break;
  }
  scope.results = results;
}

function expressionResult(r: Resolution, item: ast.ExpressionItem, scope: Scope): ResultColumn {
  const { expression, alias } = item;
  const [aggregates, windows] = [scope.aggregates.length, scope.windowCalls];
  (scope.core && r.resultless.has(scope.core) ? resolveExpression : resolveScalar)(r, expression, scope);
  const reference = ast.withoutCollation(expression);
  const binding = reference.kind === "column" ? r.bindings.get(reference) : undefined;
  const column = binding?.kind === "column" || binding?.kind === "merged" ? binding : undefined;
  const written = reference.kind === "column" && binding?.kind !== "truth" ? reference.name : undefined;
  const text = alias?.text ?? r.sql.slice(expression.start, item.textEnd).trimEnd();
  const plain = column?.kind === "column" && reference === ast.withoutGroups(expression);
  // A row id keeps the name that it was asked for by.
  const declaredKey = column && written?.folded === column.folded ? column.key : (written?.written ?? written?.text);
  const given = alias?.text ?? r.rules.nameOf?.(r, expression);
  return {
    name:
      given ??
      (plain
        ? outerName(column, reference.kind === "column" && reference.table?.folded === column.source.folded)
        : text),
    innerName: given ?? written?.text ?? text,
    key: alias?.written ?? alias?.text ?? declaredKey ?? r.sql.slice(expression.start, expression.end),
    item,
    expression,
    column,
    aggregate: scope.aggregates.length > aggregates,
    window: scope.windowCalls > windows,
  };
}

/** The entry of the FROM clause that a node is, or is inside of. */
function entryOf(node: Source | GroupNode): Source | GroupNode {
  let entry = node;
  for (let above = node.parent; above; above = above.parent) if (above.kind === "group") entry = above;
  return entry;
}

/** Joins in parentheses pass a column on under a numbered name, and a row id under the first name that is free. */
function outerName(column: SourceColumn, qualified: boolean): string {
  const { name, index, source } = column;
  const entry = entryOf(source);
  if (entry === source) return name;
  if (index >= 0) return (qualified && entryColumns(entry).find((e) => e.own && e.column === column)?.name) || name;
  return (
    ["_ROWID_", "ROWID", "OID"].find((free) => !source.shape.some(({ folded }) => folded === ast.fold(free))) ?? name
  );
}

function nestedResult(
  r: Resolution,
  item: ast.NestedRowItem | ast.ListItem,
  scope: Scope,
  mayNest: boolean,
): ResultColumn {
  const what = item.kind === "list" ? "LIST" : `${item.table.text}.**`;
  if (!r.options.holeTable) {
    r.reporter.report(
      "syntax",
      item,
      `${what} is not ${r.catalog.dialect.grammar.title}'s own syntax: it works only in an sql template.`,
    );
  } else if (!mayNest) {
    const message = `${what} can only stand in the outermost SELECT or in a LIST, and not in a UNION, INTERSECT or EXCEPT.`;
    r.reporter.report("invalid-nesting", item, message);
  }
  let nested: Source | undefined;
  if (item.kind === "list") {
    r.outermost.add(item.select);
    resolveSelect(r, item.select, scope, scope.ctes);
  } else {
    r.trace?.see(r, { role: "qualifier", name: item.table, scope });
    const [node, other] = nodesNamed(scope, item.table);
    if (!node) reportUnknownQualifier(r, item.table, [scope]);
    else if (other || node.kind !== "source")
      r.reporter.report("invalid-nesting", item, `"${item.table.text}" names more than one table.`);
    else nested = node;
  }
  const name = item.alias?.text ?? (item.kind === "list" ? r.sql.slice(item.start, item.end) : item.table.text);
  const spelt = item.alias ?? (item.kind === "list" ? undefined : item.table);
  return { name, innerName: name, key: spelt?.written ?? name, item, nested };
}

function expandStar(r: Resolution, item: ast.StarItem, scope: Scope): ResultColumn[] {
  const { inner } = scope.root;
  if (item.table) r.trace?.see(r, { role: "qualifier", name: item.table, scope });
  const nodes = item.table
    ? nodesNamed(scope, item.table).filter(
        (node) => scope.clause === "RETURNING" || !scope.pseudo.includes(node as Source),
      )
    : inner
      ? [inner]
      : [];
  if (nodes.length === 0) {
    if (item.table) reportUnknownQualifier(r, item.table, [scope]);
    else r.reporter.report("unknown-table", item, "* needs a FROM clause.");
  }
  if (nodes.length === 0 || nodes.some((node) => sourcesIn(node).some((source) => source.open))) scope.complete = false;
  const columns = nodes.flatMap((node) => r.rules.starColumns(node, scope, !!item.table));
  checkTwins(r, item, scope, columns);
  const unclear = columns.find((column) => column.ambiguous);
  if (unclear)
    r.reporter.report(
      "ambiguous-column",
      item,
      `Column "${unclear.name}" is ambiguous: USING does not cover every table that has it.`,
    );
  return columns.map(({ name, column }) => ({ name, innerName: name, key: column.key, item, column }));
}

/** SQLite expands a star into qualified names, which two tables of one name make ambiguous. */
function checkTwins(r: Resolution, item: ast.StarItem, scope: Scope, columns: readonly Expanded[]): void {
  if (new Set(scope.sources.map((source) => source.folded)).size === scope.sources.length) return;
  const seen = new Set<string>();
  for (const { name, column } of columns) {
    if (column.kind !== "column" || !column.source.label) continue;
    const { origin, folded, label } = column.source;
    const qualified = `${origin.kind === "table" ? origin.table.schema : ""}.${folded}.${ast.fold(name)}`;
    if (seen.has(qualified))
      r.reporter.report("ambiguous-column", item, `Two tables are called "${label}": give one an alias.`);
    seen.add(qualified);
  }
}

export interface Expanded {
  readonly name: string;
  readonly column: ColumnValue;
  readonly ambiguous?: boolean;
}

export function visibleColumns(source: Source): ColumnValue[] {
  return source.shape.flatMap((column, index) => (column.hidden ? [] : columnAt(source, index)));
}

export function starColumns(node: RowNode, scope: Scope, qualified = false): Expanded[] {
  if (node.kind === "join") {
    const left = starColumns(node.left, scope);
    // NATURAL also pairs the numbered names, such as "id:1", that joins in parentheses give.
    const paired = new Set([
      ...node.using.keys(),
      ...(node.join.natural ? left.map(({ name }) => ast.fold(name)) : []),
    ]);
    return [...left, ...starColumns(node.right, scope).filter(({ name }) => !paired.has(ast.fold(name)))];
  }
  const entry = entryOf(node);
  const columns = entryColumns(entry).filter(({ own, repeated }) => (entry === node ? !repeated : own === node));

  // With one entry, SQLite does not qualify the names that it expands a star into.
  if (entry.kind === "group" && entry === scope.root.inner) {
    return columns.map((expanded) => ({
      ...expanded,
      ambiguous: candidatesIn(entry, ast.fold(expanded.name)).length > 1,
    }));
  }
  // Left of a RIGHT or FULL join, a USING column stands for the merged value. Before 3.54 it did so in `t.*` too.
  if (qualified) return columns;
  const later = [];
  for (let above = entry.parent; above?.kind === "join"; above = above.parent)
    if (above.right !== entry) later.push(above);
  if (!later.some(({ join }) => join.type === "RIGHT" || join.type === "FULL")) return columns;
  const merged = new Set(later.flatMap((join) => [...join.using.keys()]));
  return columns.map((expanded) => {
    const [column, other] = merged.has(ast.fold(expanded.name))
      ? candidatesIn(scope.root.inner, ast.fold(expanded.name))
      : [];
    return column ? { name: expanded.name, column, ambiguous: !!other } : expanded;
  });
}

interface EntryColumn extends Expanded {
  /** The source that has it, unless it is the one column that stands for both sides of a USING. */
  readonly own?: RowNode;
  readonly repeated?: boolean;
}

/** Joins in parentheses put their USING columns first and number repeated names, as a subquery does. */
function entryColumns(entry: Source | GroupNode): EntryColumn[] {
  if (entry.kind === "source") return visibleColumns(entry).map((column) => ({ name: column.name, column }));
  const joins = joinsIn(entry);
  const shared = new Set<string>();
  const columns: EntryColumn[] = [];
  const sources = sourcesIn(entry);
  sources.forEach((own, index) => {
    const next = joins.find((join) => sourcesIn(join.right)[0] === sources[index + 1]);
    for (const [folded, merged] of next?.using ?? []) {
      columns.push({
        name: merged.name,
        column: candidatesIn(entry, folded)[0] ?? merged,
        repeated: shared.has(folded),
      });
      shared.add(folded);
    }
    for (const column of visibleColumns(own))
      columns.push({ name: column.name, column, own, repeated: shared.has(column.folded) });
  });
  const names = distinctNames(columns.map(({ name }) => name));
  return columns.map((column, index) => ({ ...column, name: names[index]! }));
}

/** The names that a subquery's columns get: a repeated one is numbered, as in "id:1". */
export function distinctNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  return names.map((given, index) => {
    let name = /^(true|false)$/i.test(given) ? `column${index + 1}` : given;
    while (taken.has(ast.fold(name))) {
      const stem = name.replace(/:\d*$/, "");
      const count = (counts.get(ast.fold(stem)) ?? 0) + 1;
      counts.set(ast.fold(stem), count);
      name = `${stem}:${count}`;
    }
    taken.add(ast.fold(name));
    return name;
  });
}

/** The columns that a query has when it is used as a table, unless they are not known. */
export function shapeOf(r: Resolution, select: ast.Select): ShapeColumn[] | undefined {
  if (r.widthOf(select) === 0) return undefined;
  const results = r.resultsOf(select);
  const names = r.rules.distinctNames(results.map((result) => result.innerName));
  return names.map((name, index) => ({ name, folded: r.rules.fold(name), key: results[index]!.key }));
}

export function shapeFromNames(
  { rules }: Resolution,
  names: readonly ast.Name[],
  rest: readonly ShapeColumn[] = [],
): ShapeColumn[] {
  const named = rules
    .distinctNames(names.map((name) => name.text))
    .map((name, index) => ({ name, folded: rules.fold(name), key: names[index]!.written ?? name }));
  return [...named, ...rest.slice(names.length)];
}
