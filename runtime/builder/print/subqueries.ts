import type { ScopeTable } from "../../../analyzer/index.js";
import { invalidArgument } from "../../errors.js";
import type { Tree } from "../../expressions/index.js";
import type { Query, RunParameter, Template } from "../../statements/index.js";
import { quote, type TableInfo } from "../../tables/index.js";
import type { Codec } from "../../values/index.js";
import { orderingSql, print, type Printers, printOrdering } from "./expressions.js";
import { operandSql, QueryScope, type Typed } from "./scope.js";
import { printSelect } from "./select.js";
import { inStorage, plain } from "./types.js";
import type { Writer } from "./writer.js";

/** A template's statement is a value, whose SQL goes in when it runs. */
const held = ({ at }: Tree, { w }: QueryScope): string => w.mark({ takes: "statement", hole: at }, "(?)");

function printOneColumn(tree: Tree, scope: QueryScope, owner: string, like?: Codec): Typed {
  const select = printSelect(tree, scope.w, scope);
  const [output, second] = select.outputs;
  if (output?.is !== "value" || second) throw invalidArgument(`${owner} needs a SELECT of exactly one column.`);
  const { sql, type } = like ? inStorage(output.typed, like.kind, scope.w) : output.typed;
  return { sql: `(${select.with([sql])})`, atom: true, type: { ...type, nullable: type.nullable || !select.oneRow } };
}

/** The tables around a template's hole. */
export function scopeOfHole(
  scopes: readonly (readonly ScopeTable[])[],
  tableNamed: (name: string) => TableInfo | undefined,
  w: Writer,
  outer?: QueryScope,
): QueryScope {
  return scopes.reduceRight(
    (parent, tables) => {
      const scope = new QueryScope(w, parent);
      for (const { label, table } of tables) {
        const info = table === undefined ? undefined : tableNamed(table);
        if (info) scope.addTable(info, label, "both", quote(label));
        else scope.addSubquery(label, new Map(), quote(label));
      }
      return scope;
    },
    new QueryScope(w, outer),
  );
}

export function printOrderings(tree: Tree, scope: QueryScope): string {
  const terms = tree.op === "all" ? tree.args() : [tree];
  return terms.map((term) => orderingSql(printOrdering(term, scope), scope.w)).join(", ");
}

/** Copies the SQL of a `sql.expr`, with its tables' names as they are here and its holes filled. */
function printExpr(tree: Tree, scope: QueryScope): Typed {
  const [template, ...holes] = tree.args<[Template, ...Tree[]]>();
  const { plan } = template.queryFor(scope.w.dialect, []);
  const source = plan.source!;
  const tableNamed = plan.tableNamed!;
  const edits = (source.qualifiers ?? []).map(({ table, start, end }) => {
    return { start, end, text: scope.find(tableNamed(table) ?? table).label };
  });
  source.parameters.forEach((parameter, index) => {
    const { start, end } = parameter as { start: number; end: number };
    const hole = holes[parameter.hole]!;
    let text;
    if (hole.op === "value" && hole.node.args[0] === undefined) {
      const linked: RunParameter = { ...plan.parameters[index]!, hole: hole.at };
      text = scope.w.mark(linked, plan.sql.slice(start, end));
    } else if (parameter.takes === "condition" || parameter.takes === "ordering") {
      const inner = parameter.scopes.length > 0 ? scopeOfHole(parameter.scopes, tableNamed, scope.w, scope) : scope;
      text = parameter.takes === "ordering" ? printOrderings(hole, inner) : operandSql(print(hole, inner));
    } else {
      throw invalidArgument(`Hole ${parameter.hole + 1} of a sql.expr takes a value, but holds an expression.`);
    }
    edits.push({ start, end, text });
  });
  const sql = edits
    .sort((a, b) => b.start - a.start)
    .reduce((all, { start, end, text }) => all.slice(0, start) + text + all.slice(end), plan.sql);
  for (const table of plan.reads) scope.w.reads.add(table);
  if (source.aggregate) scope.aggregates = true;
  const [field] = plan.fields as [{ readonly type: Codec }] & Query["plan"]["fields"];
  return { sql: `(${sql})`, atom: true, type: { ...field.type, nullable: true } };
}

export const SUBQUERIES: Printers = {
  EXISTS: (tree, scope) => {
    const [query] = tree.args<[Tree]>();
    if (query.op === "statement") return { sql: `EXISTS ${held(query, scope)}`, type: plain("boolean") };
    return { sql: `EXISTS (${printSelect(query, scope.w, scope).forExistence()})`, type: plain("boolean") };
  },
  scalar: (tree, scope) => printOneColumn(tree.args()[0]!, scope, "asValue()"),
  // What follows IN.
  set: (tree, scope, like) =>
    tree.op === "statement"
      ? { sql: held(tree, scope), type: plain("unknown") }
      : printOneColumn(tree, scope, "in()", like),
  planned: printExpr,
  unplanned: printExpr,
};
