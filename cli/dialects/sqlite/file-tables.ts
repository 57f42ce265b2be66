// The tables of a .sql file, which are written in this dialect, as declarations.
import { fold } from "../../../analyzer/syntax/index.js";
import { Meaning } from "../../../runtime/dialects/sqlite/migrations/meaning.js";
import { objectOf } from "../../../runtime/dialects/sqlite/migrations/objects.js";
import { isSqlObject, type SqlObject } from "../../../sql-files/index.js";
import { commentsOf, dropLinks, findLinks, nameRelations, type PulledColumn, type PulledTable } from "./pull/model.js";
import { TablePrinter } from "./pull/table.js";
import { stringOf } from "../../source-text.js";
import { choiceOf, columnSpan, mappingCall } from "../../generate/columns.js";
import { type Output } from "../../generate/output.js";

/** Prints any table that the module's own file declares. */
export function tablePrinterFor(out: Output): (object: SqlObject) => string {
  let tables: Map<object, PulledTable> | undefined;
  return (object) => printTable(out, object, (tables ??= tablesOf(out)).get(object)!);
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
