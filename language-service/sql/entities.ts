import type ts from "typescript";
import { type Column, type Relation, schemaOf, type Site, type View } from "../../analyzer/catalog/index.js";
import type { Span, ValueType } from "../../analyzer/index.js";
import type { ColumnValue, Cte, Resolution, ResultColumn, RowNode, Source } from "../../analyzer/resolve/index.js";
import type * as ast from "../../analyzer/syntax/index.js";
import { fold } from "../../analyzer/syntax/keywords.js";
import { type SchemaContents, tableInfo } from "../../program/index.js";
import { sqlObjectOf } from "../../sql-files/index.js";
import { keyOfLocation, type Location, nameLocation, type SqlDocument } from "./document.js";
import type { Workspace } from "./workspace.js";

/** Something that names in SQL refer to. */
export type Entity = {
  readonly name: string;
  /** Equal for all that one declaration makes, so a column that tables share through a spread is one entity. */
  readonly id: string;
  /** Absent for what is built in, or made by a history. */
  readonly place: Location | undefined;
} & (RelationEntity | ColumnEntity | LocalEntity);

interface RelationEntity {
  readonly kind: "table";
  readonly relation: Relation;
  readonly contents: SchemaContents;
  /** The call of `table()` that declares it. */
  readonly call: ts.CallExpression | undefined;
}

export interface ColumnEntity {
  readonly kind: "column";
  readonly relation: Relation;
  readonly contents: SchemaContents;
  readonly column: Pick<Column, "name" | "folded" | "key" | "type">;
  /** The property that declares it, in a call of `table()`. */
  readonly property: ts.ObjectLiteralElementLike | undefined;
  /** Whether its key in rows is that property's name, and not its SQL name. */
  readonly keyedByProperty: boolean;
}

/** What a statement itself introduces. An "expression" is a result column without a name. */
interface LocalEntity {
  readonly kind: "result" | "expression" | "alias" | "cte" | "window" | "index";
  readonly document: SqlDocument;
  readonly type?: ValueType | undefined;
  readonly source?: Source | undefined;
  /** The SQL that defines it. */
  readonly definition?: Span | undefined;
}

/** A name's span without its quotes. */
export function inner({ start, end, quote }: ast.Name): Span {
  return quote ? { start: start + 1, end: end - 1 } : { start, end };
}

export function siteOf(
  { sites }: SchemaContents,
  { folded, schema }: { folded: string; schema?: string },
): Site<ast.Create> | undefined {
  const named = sites.filter(({ node }) => node.name.name.folded === folded && node.kind !== "create-trigger");
  // A function or a type may share a table's name, and so may a table in another namespace.
  const tables = named.filter(({ node }) => node.kind !== "create-other");
  return tables.find(({ node }) => schemaOf(node) === schema) ?? tables[0];
}

export function local(name: ast.Name, more: LocalEntity): Entity {
  const place = more.document.origin.written(inner(name));
  return { ...more, name: name.text, place, id: `${more.kind} ${place ? keyOfLocation(place) : name.folded}` };
}

export function relationEntity(w: Workspace, contents: SchemaContents, relation: Relation): Entity {
  const site = siteOf(contents, relation);
  const origin = site && contents.origins.get(contents.declaration.sources[site.source]!.subject);
  const call = origin && w.host.ts.isCallExpression(origin) ? origin : undefined;
  const written = call && w.files?.relationBehind(call, relation);
  if (written) return relationEntity(w, written.contents, written.relation);
  const place = call
    ? nameLocation(call.arguments[0] ?? call)
    : site && w.ofSource(contents, site.source).origin.written(inner(site.node.name.name));
  const id = `table ${place ? keyOfLocation(place) : ""} ${relation.folded}`;
  return { kind: "table", name: relation.name, id, place, relation, contents, call };
}

export function cteEntity(document: SqlDocument, { node }: Cte): Entity {
  return local(node.name, { kind: "cte", document, definition: node });
}

/** What a qualifier stands for: an alias, or else the table itself. */
export function labelEntity(w: Workspace, document: SqlDocument, node: RowNode): Entity | undefined {
  if (node.kind !== "source")
    return "alias" in node && node.alias ? local(node.alias, { kind: "alias", document }) : undefined;
  const { item, origin } = node;
  if (item?.alias) return local(item.alias, { kind: "alias", document, source: node, definition: item });
  if (origin.kind === "cte") return cteEntity(document, origin.cte);
  const relation = origin.kind === "table" ? origin.table : origin.kind === "view" ? origin.view : undefined;
  return relation && relationEntity(w, document.origin.contents, relation);
}

export function tableColumnEntity(
  w: Workspace,
  contents: SchemaContents,
  relation: Relation,
  folded: string,
): Entity | undefined {
  const columns =
    relation.kind === "table" ? relation.columns : relation.declared && contents.catalog.shapeOf(relation)?.columns;
  const column = columns?.find((candidate) => candidate.folded === folded);
  if (!column) return undefined;
  // A full-text table has a hidden column under its own name, and may take the others from another table by name.
  if (column.hidden && folded === relation.folded) return relationEntity(w, contents, relation);
  const content = relation.kind === "table" && relation.content && contents.catalog.declared(fold(relation.content));
  const indexed =
    content && content.kind === "table" && !content.module && tableColumnEntity(w, contents, content, folded);
  if (indexed && indexed.kind === "column") return { ...indexed, keyedByProperty: false };

  const site = siteOf(contents, relation);
  const declared =
    site &&
    tableInfo(contents.declaration.sources[site.source]!.subject)?.columns.find(({ key }) => key === column.key);
  const origin = declared && contents.origins.get(declared);
  const property = origin && w.host.ts.isObjectLiteralElementLike(origin) && origin.name ? origin : undefined;
  const written = property && w.files?.relationBehind(property, relation);
  if (written) return writtenColumnEntity(w, written.contents, written.relation, folded);
  const name = site && declaredNames(site.node).find((candidate) => candidate.folded === folded);
  const place = property
    ? nameLocation(property.name!)
    : name && w.ofSource(contents, site.source).origin.written(inner(name));
  // A computed key may be a different one in each table.
  const id = `column ${place ? keyOfLocation(place) : relation.folded} ${column.key}`;
  return {
    kind: "column",
    name: column.name,
    id,
    place,
    relation,
    contents,
    column,
    property,
    keyedByProperty:
      !!declared || (!!site && sqlObjectOf(contents.declaration.sources[site.source]!.subject)?.form === "table"),
  };
}

/** A column of a view that a history made, whose SQL is in no document. */
function pastColumnEntity(contents: SchemaContents, relation: View, folded: string): Entity | undefined {
  const column = contents.catalog.shapeOf(relation)?.columns.find((own) => own.folded === folded);
  const rest = { place: undefined, property: undefined, keyedByProperty: false, contents, relation };
  return (
    column && { ...rest, kind: "column", name: column.name, id: `column ${relation.folded} ${column.key}`, column }
  );
}

/** A column of a table or view in a .sql file. That of a view is followed to where it got its name. */
function writtenColumnEntity(
  w: Workspace,
  contents: SchemaContents,
  relation: Relation,
  folded: string,
): Entity | undefined {
  if (relation.kind === "table") return tableColumnEntity(w, contents, relation, folded);
  const index = contents.catalog.shapeOf(relation)?.columns.findIndex((column) => column.folded === folded) ?? -1;
  const document = w.ofSource(contents, relation.source);
  const name = relation.node.columns?.[index];
  return name
    ? local(name, { kind: "result", document })
    : selectedEntities(w, document, relation.node.select, index)[0];
}

/** The names of the columns that a CREATE statement lists. */
export function declaredNames(node: ast.Create): readonly ast.Name[] {
  if (node.kind === "create-table") return node.columns.map(({ name }) => name);
  if (node.kind === "create-view") return node.columns ?? [];
  if (node.kind !== "create-virtual-table") return [];
  return node.args.flatMap(([first, second]) =>
    second?.text === "=" ? [] : first!.text === "+" ? (second ?? []) : first!,
  );
}

/** What a column is, followed through subqueries and views to where it got its name. USING joins two. */
export function columnEntities(w: Workspace, document: SqlDocument, r: Resolution, column: ColumnValue): Entity[] {
  if (column.kind === "merged")
    return [column.left, column.right].flatMap((side) => columnEntities(w, document, r, side));
  const { source, index } = column;
  const { origin, item } = source;
  const { contents, template } = document.origin;
  const type = document.trace.typings.get(r)?.declared(column);
  const listed = (names: readonly ast.Name[], within: SqlDocument): Entity[] =>
    names[index] ? [local(names[index], { kind: "result", document: within, type })] : [];
  const aliases = item && "columns" in item ? item.columns?.map(({ name }) => name) : undefined;
  if (aliases?.[index]) return listed(aliases, document);
  switch (origin.kind) {
    case "table":
      return [tableColumnEntity(w, contents, origin.table, column.folded) ?? []].flat();
    case "select":
      return selectedEntities(w, document, origin.select, index);
    case "cte": {
      const { columns, select } = origin.cte.node;
      return columns ? listed(columns, document) : selectedEntities(w, document, select, index);
    }
    case "function":
      return [];
    case "view": {
      const { node, source: place } = origin.view;
      const own = contents.declaration.sources[place];
      if (!own) return [pastColumnEntity(contents, origin.view, column.folded) ?? []].flat();
      const isWritten = sqlObjectOf(own.subject);
      const declared = !isWritten && tableColumnEntity(w, contents, origin.view, column.folded);
      if (declared) return [declared];
      const home = w.ofSource(contents, place);
      return node.columns ? listed(node.columns, home) : selectedEntities(w, home, node.select, index);
    }
    case "statement": {
      const held = template && item?.kind === "hole" ? w.heldTable(template, item.hole.hole!).template : undefined;
      const home = held && w.ofTemplate(held);
      const select = home?.script.statements[0];
      return home && select?.kind === "select" ? selectedEntities(w, home, select, index) : [];
    }
    case "unknown":
      return [];
  }
}

function selectedEntities(w: Workspace, document: SqlDocument, select: ast.Select, index: number): Entity[] {
  const r = document.trace.resolutions.find(({ scopes }) => scopes.has(select.arms[0]!));
  const result = r?.resultsOf(select)[index];
  return r && result ? resultEntities(w, document, r, result) : [];
}

export function resultEntities(w: Workspace, document: SqlDocument, r: Resolution, result: ResultColumn): Entity[] {
  const { item, column, nested, expression } = result;
  const type = expression && document.trace.typings.get(r)?.expressions.get(expression);
  const alias = item && item.kind !== "star" ? item.alias : undefined;
  if (alias) return [local(alias, { kind: "result", document, type, definition: item })];
  if (column) return columnEntities(w, document, r, column);
  if (nested) return [labelEntity(w, document, nested) ?? []].flat();
  const span = item ?? expression;
  if (!span) return [];
  const name = { start: span.start, end: span.end, text: result.key, folded: result.key, quote: "" };
  return [local(name, { kind: "expression", document, type, definition: span })];
}
