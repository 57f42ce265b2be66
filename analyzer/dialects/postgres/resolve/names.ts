import { bind } from "../../../resolve/columns.js";
import {
  candidatesIn,
  columnIdentity,
  identityOf,
  type JoinNode,
  joinsIn,
  nodesNamed,
  type Resolution,
  type ResultColumn,
  type Scope,
  sourcesIn,
} from "../../../resolve/index.js";
import * as ast from "../../../syntax/index.js";
import { partsOf } from "../types/named-types.js";
import { elementOf } from "../types/sql-types.js";

/** The columns that the server adds to every table, and that applications read. */
export const SYSTEM_COLUMNS: ReadonlyMap<string, string> = new Map(
  Object.entries({ ctid: "tid", xmin: "xid", xmax: "xid", cmin: "cid", cmax: "cid", tableoid: "oid" }),
);

/** The server's name for a result without an alias. */
export function nameOf(r: Resolution, expression: ast.Expression): string {
  return ownName(r, expression) ?? fallbackName(expression) ?? "?column?";
}

/** A name that survives a cast around it. */
function ownName(r: Resolution, expression: ast.Expression): string | undefined {
  const e = ast.withoutCollation(expression);
  switch (e.kind) {
    case "column":
    case "call":
      return e.name.text;
    case "cast":
      return ownName(r, e.operand);
    case "case":
      return e.otherwise && ownName(r, e.otherwise);
    case "subquery":
      return r.resultsOf(e.select)[0]?.name;
    case "exists":
    case "row":
      return e.kind;
    case "special":
      if (e.form === "subscript" || e.form === "slice") return ownName(r, e.operands[0]!);
      if (e.form === "field" || e.form === "construct") return e.operator || undefined;
      return e.form.startsWith("array") ? "array" : undefined;
    default:
      return undefined;
  }
}

function fallbackName(expression: ast.Expression): string | undefined {
  const e = ast.withoutCollation(expression);
  if (e.kind === "special" && (e.form === "subscript" || e.form === "slice"))
    return e.operands[0] && fallbackName(e.operands[0]);
  return e.kind === "cast" ? partsOf(elementOf(e.type)).at(-1) : e.kind === "case" ? "case" : undefined;
}

export const joinCalled = (scope: Scope, { text }: ast.Name): JoinNode | undefined =>
  joinsIn(scope.root.inner).find(({ join }) => join.alias?.text === text);

/** A name that is no column may be a table's whole row, a system column, or something that only SQLite knows. */
export function resolveUnbound(r: Resolution, reference: ast.ColumnReference, innermost: Scope): boolean {
  const { table, name } = reference;
  for (let scope: Scope | undefined = innermost; scope; scope = scope.parent) {
    const join = table && joinCalled(scope, table);
    const [paired] = join?.using.has(name.text) ? candidatesIn(join, name.text) : [];
    if (paired) return (bind(r, reference, paired), true);
    const named =
      table || !SYSTEM_COLUMNS.has(name.text)
        ? nodesNamed(scope, table ?? name).flatMap((node) => sourcesIn(node))
        : scope.sources;
    const [source, other] = SYSTEM_COLUMNS.has(name.text)
      ? named.filter(
          ({ origin }) => origin.kind === "table" || (origin.kind === "view" && origin.view.node.materialized),
        )
      : table
        ? []
        : named;
    if (!source) continue;
    if (other && SYSTEM_COLUMNS.has(name.text))
      r.reporter.report(
        "ambiguous-column",
        name,
        `Each table has a column "${name.text}". Write the table's name before it.`,
      );
    r.rowReferences.set(reference, source);
    return true;
  }
  const isAlias =
    !table && innermost.results.some(({ item }) => item?.kind === "expression" && item.alias?.text === name.text);
  const reason = isAlias
    ? "On PostgreSQL, a result's alias can only be a whole term of ORDER BY or GROUP BY. Repeat its expression."
    : /^(rowid|_rowid_|oid)$/.test(name.text) && "PostgreSQL's tables have no row ids.";
  if (reason) r.reporter.report("unknown-column", name, `There is no column "${name.text}". ${reason}`);
  return !!reason;
}

export function identityOfResult(r: Resolution, { expression, column }: ResultColumn): string {
  return expression ? identityOf(r, expression) : column ? columnIdentity(column) : "";
}

/** What a term of GROUP BY, ORDER BY or DISTINCT ON stands for. */
export function identityOfTerm(r: Resolution, term: ast.Expression): string {
  const result = r.terms.get(term);
  return result ? identityOfResult(r, result) : identityOf(r, term);
}
