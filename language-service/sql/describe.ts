import { type Relation } from "../../analyzer/catalog/index.js";
import type ts from "typescript";
import type { Span, ValueKind, ValueType } from "../../analyzer/index.js";
import { fold, needsQuotes, quoteName, type Script } from "../../analyzer/syntax/index.js";
import { codeBlock, codeSpan, plainText, propertyName } from "../../program/index.js";
import { type ColumnEntity, type Entity, siteOf, tableColumnEntity } from "./entities.js";
import type { Workspace } from "./workspace.js";

/** What an editor shows about something. */
export interface Description {
  /** Shown as TypeScript. */
  readonly title: string;
  /** Markdown. */
  readonly text: string;
}

const TYPES: Record<ValueKind, string> = {
  ...{ integer: "number", real: "number", number: "number", int64: "bigint", boolean: "boolean" },
  ...{ text: "string", looseText: "string", blob: "Uint8Array", json: "unknown", null: "null", unknown: "unknown" },
  ...{ dateText: "Date", dateIso: "Date", dateUnix: "Date", dateUnixMs: "Date" },
  ...{ printable: "string | number | bigint", time: "Date | string | number", presence: "unknown" },
};

export const asWritten = (name: string): string => (needsQuotes(name) ? quoteName(name) : name);
export const sqlBlock = (sql: string): string => codeBlock("sql", sql);
export const paragraphs = (...texts: (string | false | undefined)[]): string => texts.filter(Boolean).join("\n\n");

/** A value's type in TypeScript. */
export function typeText(
  w: Workspace,
  contents: ColumnEntity["contents"],
  { kind, nullable, origin, array }: ValueType,
): string {
  const table = origin && (kind === "json" || origin.converter) && contents.catalog.declared(fold(origin.table));
  const column = table && tableColumnEntity(w, contents, table, fold(origin.column));
  const [mark] = (column && column.place && w.files?.marksFrom(column.place, "key")) || [];
  const property = mark ? w.files!.nodeOf(mark)?.parent : column && column.kind === "column" && column.property;
  const text = (property && valueTypeOf(w, property)) || (array ? `Array<${TYPES[kind]}>` : TYPES[kind]);
  return nullable && text !== "unknown" && text !== "null" ? `${text} | null` : text;
}

function valueTypeOf({ host: { checker } }: Workspace, property: ts.Node): string | undefined {
  const value = checker.getTypeAtLocation(property).getProperty("~value");
  const type = value && checker.getTypeOfSymbol(value);
  return type && checker.typeToString(type.isUnion() ? type.getNonNullableType() : type);
}

export function describe(w: Workspace, entity: Entity): Description {
  if (entity.kind === "column") {
    const { relation, column, contents } = entity;
    const title = `(column) ${propertyName(relation.name)}.${propertyName(column.name)}: ${typeText(w, contents, column.type)}`;
    const declaration = declarationOf(entity);
    const key = column.key !== column.name && `Its key in rows is ${codeSpan(column.key)}.`;
    return { title, text: paragraphs(declaration && sqlBlock(declaration), commentOf(w, entity), key) };
  }
  if (entity.kind === "table") return { title: relationTitle(w, entity), text: commentOf(w, entity) };
  const { kind, name, document, type, source, definition } = entity;
  const { contents } = document.origin;
  const typing = [...document.trace.typings.values()].find(({ r }) => source && r.sources.includes(source));
  const columns = source?.shape.flatMap((column, index) => {
    const own = typing?.declared({ ...column, kind: "column", source, index });
    return column.hidden ? [] : `${propertyName(column.name)}${own ? `: ${typeText(w, contents, own)}` : ""}`;
  });
  const label = { result: "column", expression: "column", cte: "common table" }[kind as string] ?? kind;
  const after = type ? `: ${typeText(w, contents, type)}` : columns ? ` ${members(columns)}` : "";
  return {
    title: `(${label}) ${/[\r\n]/.test(name) ? propertyName(name) : name}${after}`,
    text: definition ? sqlBlock(readable(document.script, definition)) : "",
  };
}

const members = (lines: readonly string[]): string => `{\n${lines.map((line) => `    ${line};\n`).join("")}}`;

function relationTitle(w: Workspace, { relation, contents }: Entity & { kind: "table" }): string {
  const columns = relation.kind === "table" ? relation.columns : (contents.catalog.shapeOf(relation)?.columns ?? []);
  const lines = columns
    .filter(({ hidden }) => !hidden)
    .map(({ name, type }) => `${propertyName(name)}: ${typeText(w, contents, type)}`);
  return `(${relation.kind}) ${propertyName(relation.name)} ${members(lines)}`;
}

function definitionOf({ contents, relation, column }: ColumnEntity): { script: Script; span: Span } | undefined {
  const site = siteOf(contents, relation);
  const span =
    site?.node.kind === "create-table" && site.node.columns.find(({ name }) => name.folded === column.folded);
  return span ? { script: site.script, span } : undefined;
}

function declarationOf(entity: ColumnEntity): string | undefined {
  const definition = definitionOf(entity);
  return definition && readable(definition.script, definition.span);
}

/** SQL without the quotes that only a program would write, and without its indentation in the source. */
function readable({ sql }: Script, { start, end }: Span): string {
  const indent = /[^\S\n]*/.exec(sql.slice(sql.lastIndexOf("\n", start) + 1))![0];
  return sql
    .slice(start, end)
    .replaceAll(`\n${indent}`, "\n")
    .replace(/'[^']*'|"((?:[^"]|"")*)"/g, (match, name?: string) => (name && !needsQuotes(name) ? name : match));
}

/** The doc comment of a table or column: JSDoc in TypeScript, a COMMENT ON, or the comments beside it in a ddl block. */
export function commentOf({ host: { ts } }: Workspace, entity: Entity): string {
  if (entity.kind !== "table" && entity.kind !== "column") return "";
  const node = entity.kind === "column" ? entity.property : entity.call?.parent;
  if (node)
    return paragraphs(...ts.getJSDocCommentsAndTags(node).map(({ comment }) => ts.getTextOfJSDocComment(comment)));
  const { comment } = (entity.kind === "column" ? entity.column : entity.relation) as Partial<Relation>;
  if (comment) return plainText(comment);
  const site = siteOf(entity.contents, entity.relation);
  const found = entity.kind === "column" ? definitionOf(entity) : site && { script: site.script, span: site.node };
  if (!found) return "";
  const { script, span } = found;
  const { sql, tokens, comments } = script;
  const previous = tokens.all.findLast((token) => token.end <= span.start)?.end;
  const onLineOf = (end: number, comment: Span): boolean => /^[ \t,;]*$/.test(sql.slice(end, comment.start));
  const above = (comment: Span): boolean =>
    comment.end <= span.start &&
    (previous === undefined || (comment.start >= previous && !onLineOf(previous, comment)));
  return comments
    .filter((comment) => above(comment) || (comment.start >= span.end && onLineOf(span.end, comment)))
    .map(({ start, end }) =>
      sql
        .slice(start, end)
        .replace(/^--|^\/\*+|\*\/$/g, "")
        .trim(),
    )
    .map(plainText)
    .join("\n");
}
