import type ts from "typescript";
import { parseTemplate } from "../../analyzer/dialects/index.js";
import type { Span } from "../../analyzer/index.js";
import type * as ast from "../../analyzer/syntax/index.js";
import { candidatesIn, type Syntax, TemplateText } from "../../program/index.js";
import { declaredNames } from "../sql/entities.js";
import type { SqlText } from "../sql/workspace.js";

// Editors ask a server that has no program for outlines and folds, so these read one file's syntax and nothing else.

export interface OutlineItem extends Span {
  readonly name: string;
  readonly kind: "table" | "view" | "index" | "trigger" | "column" | "query";
  readonly nameSpan: Span;
  readonly children: readonly OutlineItem[];
}

/** The templates whose tags are spelt `sql` or `ddl`, here or in their import. */
export function templatesBySpelling(ts: Syntax, file: ts.SourceFile): ts.TaggedTemplateExpression[] {
  const names = new Set(["sql", "ddl"]);
  for (const statement of file.statements.filter(ts.isImportDeclaration)) {
    const bindings = statement.importClause?.namedBindings;
    for (const { name, propertyName } of bindings && ts.isNamedImports(bindings) ? bindings.elements : [])
      if (propertyName && /^(sql|ddl)$/.test(propertyName.text)) names.add(name.text);
  }
  return candidatesIn(ts, file).templates.filter(({ tag }) => {
    const name = ts.isPropertyAccessExpression(tag) ? tag.name : tag;
    return ts.isIdentifier(name) && names.has(name.text);
  });
}

/** The objects, common tables and subqueries of a template, as ranges of its file. */
export function outlineOf(ts: Syntax, node: ts.TaggedTemplateExpression): OutlineItem[] {
  return outlineOfText(new TemplateText(ts, node.template));
}

export function outlineOfText(text: SqlText): OutlineItem[] {
  const { statements, sql } = parseTemplate(text.parts);
  const item = (
    name: ast.Name | undefined,
    kind: OutlineItem["kind"],
    span: Span,
    children: OutlineItem[],
  ): OutlineItem[] => {
    const at = text.toSource(span);
    return [{ ...at, name: name?.text || "(subquery)", kind, nameSpan: name ? text.toSource(name) : at, children }];
  };
  // The tree is plain data, so one walk over all values finds every query in it.
  const within = (value: unknown): OutlineItem[] =>
    typeof value === "object" && value !== null ? Object.values(value).flatMap(visit) : [];
  const visit = (value: unknown): OutlineItem[] => {
    if (typeof value !== "object" || value === null) return [];
    if ("materialization" in value) {
      const cte = value as ast.CommonTable;
      return item(cte.name, "query", cte, within(cte.select));
    }
    const { kind, select, query, alias, start } = value as Span & { kind?: string; alias?: ast.Name } & Record<
        "select" | "query",
        ast.Select | undefined
      >;
    const inner = select ?? query;
    const written =
      inner?.kind === "select" && /^(select|with|values)\b/i.test(sql.slice(inner.start, inner.start + 7));
    return kind && written && start !== inner.start
      ? item(alias, "query", value as Span, within(inner))
      : within(value);
  };
  return statements.flatMap((statement) => {
    if (!statement.kind.startsWith("create-")) return within(statement);
    const create = statement as ast.Create;
    const columns = declaredNames(create)
      .filter(({ text: name }) => name)
      .flatMap((name) => item(name, "column", name, []));
    const kind = /(table|view|index|trigger)$/.exec(create.kind)![0] as OutlineItem["kind"];
    return create.name.name.text ? item(create.name.name, kind, create, [...columns, ...within(create)]) : [];
  });
}

/** The items that take more than one line. */
export function foldsOf(file: ts.SourceFile, items: readonly OutlineItem[]): OutlineItem[] {
  return items.flatMap((item) =>
    file.text.slice(item.start, item.end).includes("\n") ? [item, ...foldsOf(file, item.children)] : [],
  );
}
