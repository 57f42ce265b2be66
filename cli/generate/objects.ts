import type { Span } from "../../analyzer/index.js";
import { type CreateTable, fold, type Select } from "../../analyzer/syntax/index.js";
import { claim } from "../../program/index.js";
import { Meaning } from "../../runtime/dialects/sqlite/migrations/meaning.js";
import { objectOf } from "../../runtime/dialects/sqlite/migrations/objects.js";
import { type Definition, innerSpan, isSqlObject, keyOfResult, type SqlObject } from "../../sql-files/index.js";
import {
  commentsOf,
  dropLinks,
  findLinks,
  nameRelations,
  type PulledColumn,
  type PulledTable,
} from "../dialects/sqlite/pull/model.js";
import { TablePrinter } from "../dialects/sqlite/pull/table.js";
import { keyOf, stringOf, templateOf } from "../source-text.js";
import { choiceOf, mappingCall, typedColumn } from "./columns.js";
import { docComment, type Output } from "./output.js";

const sqlOf = ({ text }: Definition, { start, end }: Span): string => text.sql.slice(start, end);
const nameSpan = (definition: Definition): Span => innerSpan(definition, definition.node.name.name);

/** Where a column of a table is named. */
export function columnSpan(definition: Definition, at: number): Span {
  return innerSpan(definition, (definition.node as CreateTable).columns[at]!.name);
}

/** Prints the tables, views and other objects that a file declares. */
export function printObjects(out: Output): string[] {
  const tables = out.file.objects.some(({ form }) => form === "table") ? tablesOf(out) : new Map<object, never>();
  return out.file.objects.flatMap((object) => {
    const { definition, form, name } = object;
    if (form === "index") return [];
    const head = `export const ${out.localOf(name)} = `;
    const declaration =
      form === "table" ? printTable(out, object, tables.get(object)!).slice(head.length) : `${valueOf(out, object)};`;
    const at = nameSpan(definition);
    const marked = declaration.replace(stringOf(definition.node.name.name.text), (literal) =>
      form === "ddl" ? literal : literal[0]! + out.mark("table", at, literal.slice(1, -1)) + literal[0]!,
    );
    return (
      docComment(definition.comment) +
      out.declare("const", name, at, ` = ${out.mark("code", definition.row ?? at, marked)}`)
    );
  });
}

const namesEachResult = ({ arms: [first] }: Select): boolean =>
  first?.kind === "core" &&
  first.results.every((item) => item.kind === "expression" && (item.alias ?? item.expression.kind === "column"));

function valueOf(out: Output, { definition, form }: SqlObject): string {
  const { node, row } = definition;
  const { catalog } = out.file.contents;
  const ddl = (span: Span): string => out.keelson("ddl") + templateOf(sqlOf(definition, span));
  const relation = catalog.declared(node.name.name.folded);
  if (form === "ddl" || !relation) return ddl(node);
  const columns =
    relation.kind === "view" ? catalog.shapeOf(relation)!.columns : relation.columns.filter(({ hidden }) => !hidden);
  const keys = new Set<string>();
  const lines = columns.map(({ name, key, type }, at) => {
    const mapping = out.file.mappedResults.get(definition)?.get(at);
    const property = keyOf(claim(keys, keyOfResult(key, type, catalog)));
    const line = `${property}: ${typedColumn(out, type, mapping)}.named(${stringOf(name)})`;
    return `    ${mapping ? out.mark("code", mapping.reference, line) : line},`;
  });
  const maker = row && out.rowMaker(out.file.references.get(row)!);
  // A list of columns would differ from a database that was made from this SQL. But a name that is an expression's text
  // depends on its spacing, so there the list is needed.
  const isWhole =
    node.kind === "create-view" &&
    !node.columns &&
    (namesEachResult(node.select) || columns.every(({ name }) => /^[\p{L}\d_$ :]+$/u.test(name)));
  const body = isWhole
    ? node
    : node.kind === "create-view"
      ? node.select
      : { start: (node as { module: Span }).module.start, end: node.end };
  const rest = [ddl(body), ...(maker ? [`{ ${maker.join(": ")} }`] : [])].map((argument) => `  ${argument},`);
  return [
    `${out.keelson(form === "view" ? "view" : "virtualTable")}(`,
    `  ${stringOf(relation.name)},`,
    "  {",
    ...lines,
    "  },",
    ...rest,
    ")",
  ].join("\n");
}

function printTable(out: Output, { definition, keys }: SqlObject, table: PulledTable): string {
  const maker = definition.row && out.rowMaker(out.file.references.get(definition.row)!);
  const columns = table.columns.map((column, at): PulledColumn => {
    const { custom, enumeration, converter, jsonKey } = definition.columns[at] ?? {};
    const modifiers = [
      ...(converter ? [mappingCall(out, converter)] : []),
      ...(jsonKey ? [`jsonKey(${stringOf(jsonKey.text)})`] : []),
    ];
    const typed = custom
      ? out.expressionOf(out.file.references.get(custom.reference)!) + (custom.isFunction ? "()" : "")
      : enumeration && mappingCall(out, enumeration);
    return Object.assign(column, { typed, isCustom: !!custom, modifiers });
  });
  const property = (line: string, at: number): string => {
    const { converter, enumeration, custom } = definition.columns[at] ?? {};
    const span = columnSpan(definition, at);
    return out.mark(
      "code",
      (converter ?? enumeration ?? custom)?.reference ?? span,
      out.mark("key", span, keys[at]!) + line.slice(keys[at]!.length),
    );
  };
  const style = { casing: undefined, dates: undefined, imports: out.library, property };
  return new TablePrinter({ ...table, columns, options: maker ? [maker.join(": ")] : [] }, style).print();
}

/** Every ordinary table that the file sees, as `keelson pull` would have read it, because any may be referred to. */
function tablesOf(out: Output): Map<object, PulledTable> {
  const { visible, contents } = out.file;
  const statements = contents.sites.map(({ source, script, node }) => ({
    object: visible[source]!,
    comment: (visible[source] as Partial<SqlObject>).definition?.comment ?? "",
    ...objectOf(script.sql.slice(node.start, node.end)),
  }));
  const meaning = new Meaning(statements);
  const tables = new Map<object, PulledTable>();
  const converters = new Map<PulledColumn, string>();
  for (const { object, type, name, sql } of statements) {
    const relation = contents.catalog.declared(fold(name));
    const facts =
      type === "table" && (isSqlObject(object) ? object.form === "table" : object.info) && meaning.table(name);
    if (!facts || relation?.kind !== "table") continue;
    const comments = object.home.path === out.file.path ? commentsOf(sql) : [];
    const columns = [...facts.columns.values()].map((own, at) => {
      const { key, type } = relation.columns[at]!;
      const column = { name: own.outline.name, key, facts: own, choice: choiceOf(type.kind), comment: comments[at] };
      converters.set(column, `${type.kind} ${type.origin?.converter}`);
      return column;
    });
    const indexes = statements.filter(
      (index) => index.type === "index" && index.object.home === object.home && fold(index.table) === fold(name),
    );
    tables.set(object, {
      ...{ name, facts, columns, indexes, links: new Map() },
      // Naming it imports it.
      get variable() {
        return out.nameOf(object);
      },
    });
  }
  findLinks([...tables.values()], meaning);
  dropLinks([...tables.values()], (column) => converters.get(column)!);
  nameRelations([...tables.values()]);
  return tables;
}
