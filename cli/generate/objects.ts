import { tablePrinterFor } from "../dialects/default.js";
import type { Span } from "../../analyzer/index.js";
import { type Select } from "../../analyzer/syntax/index.js";
import { claim } from "../../program/index.js";
import { type Definition, innerSpan, keyOfResult, type SqlObject } from "../../sql-files/index.js";
import { keyOf, stringOf, templateOf } from "../source-text.js";
import { typedColumn } from "./columns.js";
import { docComment, type Output } from "./output.js";

const sqlOf = ({ text }: Definition, { start, end }: Span): string => text.sql.slice(start, end);
const nameSpan = (definition: Definition): Span => innerSpan(definition, definition.node.name.name);

/** Prints the tables, views and other objects that a file declares. */
export function printObjects(out: Output): string[] {
  const printTable = tablePrinterFor(out);
  return out.file.objects.flatMap((object) => {
    const { definition, form, name } = object;
    if (form === "index") return [];
    const head = `export const ${out.localOf(name)} = `;
    const declaration = form === "table" ? printTable(object).slice(head.length) : `${valueOf(out, object)};`;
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
