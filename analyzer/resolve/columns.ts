import type { ShapeColumn } from "../catalog/index.js";
import { replace } from "../diagnostics.js";
import { didYouMean, nearest } from "../suggest.js";
import * as ast from "../syntax/index.js";
import type { Binding, ColumnValue, ResultColumn, RowNode, Scope, Source, SourceColumn } from "./model.js";
import { nameIndex } from "./name-index.js";
import type { Resolution } from "./resolution.js";

const ROWID_NAMES = new Set(["rowid", "oid", "_rowid_"]);
const SEES_ALIASES = new Set(["ON", "WHERE", "GROUP BY", "HAVING", "ORDER BY"]);
const NONE: readonly ColumnValue[] = [];
const columnsCalled = nameIndex<ShapeColumn>(({ folded }) => folded);
const aliasesCalled = nameIndex<ResultColumn>(({ item }) =>
  item?.kind === "expression" ? item.alias?.folded : undefined,
);

export function seesAliases({ clause }: Scope): boolean {
  return SEES_ALIASES.has(clause);
}

export function columnAt(source: Source, index: number): SourceColumn {
  let column = source.columns.get(index);
  if (!column) {
    const {
      name,
      folded,
      key,
      hidden = false,
    } = source.shape[index] ?? { name: "rowid", folded: "rowid", key: "rowid" };
    column = { kind: "column", source, index, name, folded, key, hidden };
    source.columns.set(index, column);
  }
  return column;
}

export function columnNamed(source: Source, folded: string): SourceColumn | undefined {
  const index = columnsCalled(source.shape, folded)[0];
  return index === undefined ? undefined : columnAt(source, index);
}

export function rowidOf(source: Source, folded: string): SourceColumn | undefined {
  if (source.origin.kind !== "table" || !source.origin.table.hasRowid || !ROWID_NAMES.has(folded)) return undefined;
  const { rowidAlias, columns } = source.origin.table;
  return columnAt(source, rowidAlias ? columns.indexOf(rowidAlias) : -1);
}

/** The columns under a node that an unqualified name could mean. */
export function candidatesIn(node: RowNode | undefined, folded: string): readonly ColumnValue[] {
  if (!node) return NONE;
  if (node.kind === "group") return candidatesIn(node.inner, folded);
  if (node.kind === "source") {
    const column = columnNamed(node, folded);
    return column ? [column] : NONE;
  }
  const left = candidatesIn(node.left, folded);
  const right = candidatesIn(node.right, folded);
  const merged = node.using.get(folded);
  if (!merged) return right.length === 0 ? left : left.length === 0 ? right : [...left, ...right];
  if (node.join.type === "RIGHT") return right;
  return node.join.type === "FULL" ? [merged, ...right.slice(1)] : left;
}

export function sourcesIn(node: RowNode | undefined, into: Source[] = []): Source[] {
  if (node?.kind === "source") into.push(node);
  else if (node?.kind === "group") sourcesIn(node.inner, into);
  else if (node) sourcesIn(node.right, sourcesIn(node.left, into));
  return into;
}

/** The sources, and the joins in parentheses, that a qualifier names. */
export function nodesNamed(scope: Scope, table: ast.Name, schema?: ast.Name): RowNode[] {
  const nodes: RowNode[] = scope.sources.filter(
    (source) => isCalled(source, table.folded) && (!schema || schemaOf(source) === schema.folded),
  );
  if (nodes.length > 0 || schema) return nodes;
  for (const source of scope.sources) {
    for (let node = source.parent; node; node = node.parent) {
      if (node.kind === "group" && node.alias?.folded === table.folded) return [node];
    }
  }
  return scope.pseudo.filter((source) => source.folded === table.folded);
}

/** The schema table answers to both of its names. */
function isCalled({ folded, item }: Source, name: string): boolean {
  return (
    folded === name ||
    (folded.startsWith("sqlite_") &&
      !item?.alias &&
      folded.replace("master", "schema") === name.replace("master", "schema"))
  );
}

function schemaOf({ origin }: Source): string | undefined {
  return origin.kind === "table" ? origin.table.schema : origin.kind === "view" ? origin.view.schema : undefined;
}

/** Finds what a name means, from the innermost query outwards. */
export function resolveColumn(r: Resolution, reference: ast.ColumnReference, innermost: Scope): void {
  const { schema, table, name } = reference;
  if (table) r.trace?.see(r, { role: "qualifier", name: table, scope: innermost });
  r.trace?.see(r, { role: "operand", name, reference, scope: innermost });
  if (reference.star)
    return void (r.rules.resolveUnbound(r, reference, innermost) || reportUnknownQualifier(r, name, [innermost]));
  let open = false;
  for (let scope: Scope | undefined = innermost; scope; scope = scope.parent) {
    const nodes = table && nodesNamed(scope, table, schema);
    let found = nodes ? candidatesAmong(nodes, name.folded) : candidatesIn(scope.root.inner, name.folded);
    if (found.length === 0) {
      const sources = nodes ? nodes.flatMap((node) => sourcesIn(node)) : scope.sources;
      found = sources.flatMap((source) => rowidOf(source, name.folded) ?? []);
      open ||= sources.some((source) => source.open);
    }
    if (found.length > 1) reportAmbiguous(r, reference, found);
    if (found[0]) return bind(r, reference, found[0]);
    if (!table && r.rules.seesAliases && seesAliases(scope) && bindAlias(r, reference, scope, innermost)) return;
    // The name may well belong to the table whose columns are not known.
    if (open) break;
  }
  if (!table && !name.quote && (name.folded === "true" || name.folded === "false")) {
    r.bindings.set(reference, { kind: "truth", value: name.folded === "true" });
  } else if (!open && !r.rules.resolveUnbound(r, reference, innermost)) {
    reportUnknown(r, reference, innermost);
  }
}

/** Two tables of one name are not ambiguous in a column that joins them with USING. */
function candidatesAmong(nodes: readonly RowNode[], folded: string): readonly ColumnValue[] {
  if (nodes.length === 1) return candidatesIn(nodes[0], folded);
  const found = nodes.flatMap((node) => candidatesIn(node, folded));
  return found.filter((column, index) => {
    const parent = column.kind === "column" ? column.source.parent : undefined;
    return index === 0 || parent?.kind !== "join" || !parent.using.has(folded);
  });
}

export function bind(r: Resolution, reference: ast.ColumnReference, column: ColumnValue): void {
  r.bindings.set(reference, column);
  r.used.push(...partsOf(column));
}

export function partsOf(column: ColumnValue): SourceColumn[] {
  return column.kind === "column" ? [column] : [...partsOf(column.left), ...partsOf(column.right)];
}

export function aliasNamed(scope: Scope, folded: string): Extract<Binding, { kind: "alias" }> | undefined {
  const result = scope.results[aliasesCalled(scope.results, folded)[0] ?? -1];
  return result?.expression && { kind: "alias", result: { ...result, expression: result.expression } };
}

function bindAlias(r: Resolution, reference: ast.ColumnReference, scope: Scope, innermost: Scope): boolean {
  const alias = aliasNamed(scope, reference.name.folded);
  if (!alias) return false;
  r.bindings.set(reference, alias);
  const { clause, inside } = scope;
  const subject = `"${reference.name.text}"`;
  if (alias.result.aggregate && (inside === "aggregate" || (clause !== "HAVING" && clause !== "ORDER BY"))) {
    const place = inside === "aggregate" ? "another aggregate" : clause;
    r.reporter.report("aggregate-misuse", reference, `${subject} is an aggregate, which cannot be used in ${place}.`);
  } else if (alias.result.window && (inside || clause !== "ORDER BY" || scope !== innermost)) {
    r.reporter.report("window-misuse", reference, `${subject} is a window function, which cannot be used here.`);
  }
  return true;
}

export function reportAmbiguous(r: Resolution, reference: ast.ColumnReference, found: readonly ColumnValue[]): void {
  const labels = [...new Set(found.flatMap(partsOf).map(({ source }) => source.label || "(subquery)"))];
  const choices = labels.map((label) => `${label}.${reference.name.text}`).join(" or ");
  const advice =
    labels.length > 1 ? `It could be ${choices}.` : `Two tables are called "${labels[0]}": give one an alias.`;
  r.reporter.report("ambiguous-column", reference, `Column "${reference.name.text}" is ambiguous. ${advice}`);
}

function reportUnknown(r: Resolution, { schema, table, name }: ast.ColumnReference, innermost: Scope): void {
  const scopes: Scope[] = [];
  for (let scope: Scope | undefined = innermost; scope; scope = scope.parent) scopes.push(scope);
  const sources = scopes.flatMap((scope) =>
    table ? nodesNamed(scope, table, schema).flatMap((node) => sourcesIn(node)) : scope.sources,
  );
  if (table && sources.length === 0) return reportUnknownQualifier(r, table, scopes);
  const owners =
    !table && innermost.core?.ambient ? innermost.pseudo.filter((source) => columnNamed(source, name.folded)) : [];
  if (owners[0]) {
    const written = `${r.catalog.dialect.printing.quote(owners[0].label)}.${r.catalog.dialect.printing.quote(name.text)}`;
    const message = `In sql.expr, a column is written with its table's name, as in ${written}.`;
    return r.reporter.report("unknown-column", name, message, owners[1] ? undefined : replace(name, written));
  }
  const aliases =
    table || r.reporter.flooded || !r.rules.seesAliases || !seesAliases(innermost)
      ? []
      : innermost.results.map((result) => result.name);
  reportMissingColumn(r, name, sources, aliases, !table);
}

export function reportUnknownQualifier(r: Resolution, table: ast.Name, scopes: readonly Scope[]): void {
  const sources = scopes.flatMap((scope) => [...scope.sources, ...scope.pseudo]);
  const renamed = sources.find(({ item }) => item?.kind === "table" && item.table.name.folded === table.folded);
  const guess =
    renamed?.label ??
    nearest(
      table.text,
      sources.map((source) => source.label),
    );
  const message = `No table or alias "${table.text}" is in scope here.${didYouMean(guess)}`;
  r.reporter.report(
    "unknown-table",
    table,
    message,
    guess ? replace(table, r.catalog.dialect.printing.quote(guess)) : undefined,
  );
}

export function reportMissingColumn(
  r: Resolution,
  name: ast.Name,
  sources: readonly Source[],
  others: readonly string[] = [],
  mayBeString = false,
): void {
  const columns = r.reporter.flooded ? [] : sources.flatMap((source) => source.shape);
  const guess =
    columns.find((column) => column.key === name.text)?.name ??
    nearest(name.text, [...columns.map((column) => column.name), ...others]);
  if (mayBeString && name.quote === '"' && !guess) {
    const literal = `'${name.text.replaceAll("'", "''")}'`;
    const message = `There is no column "${name.text}". A string takes single quotes: ${literal}.`;
    return r.reporter.report("double-quoted-string", name, message, replace(name, literal));
  }
  const only = sources.length === 1 ? sources[0]! : undefined;
  const owner = only?.origin.kind === "table" ? only.origin.table.name : only?.label;
  const message = `There is no column "${name.text}"${owner ? ` in "${owner}"` : ""}.${suggestion(r, name, guess)}`;
  r.reporter.report(
    "unknown-column",
    name,
    message,
    guess ? replace(name, r.catalog.dialect.printing.quote(guess)) : undefined,
  );
}

/** A text that is equal for two expressions that compute the same thing from the same columns. */
export function identityOf(r: Resolution, expression: ast.Expression): string {
  return ast.canonical(expression, (reference) => {
    const binding = r.bindings.get(reference);
    if (binding?.kind === "alias") return identityOf(r, binding.result.expression);
    return binding && binding.kind !== "truth" ? columnIdentity(binding) : `"${reference.name.folded}"`;
  });
}

export function columnIdentity(column: ColumnValue): string {
  return partsOf(column)
    .map(({ source, index }) => `#${source.id}.${index}`)
    .join("|");
}

/** Offers a name, and says so if only its case keeps the written one from finding it. */
export function suggestion(r: Resolution, name: ast.Name, guess: string | undefined): string {
  const needsQuotes =
    !name.quote &&
    guess !== undefined &&
    guess !== name.text &&
    ast.fold(guess) === name.text &&
    r.rules.fold(guess) === guess;
  return didYouMean(guess) + (needsQuotes ? " Write it in double quotes, or it is read in lower case." : "");
}
