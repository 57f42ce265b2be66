import type * as ast from "../../../syntax/ast-statement.js";
import type { Cursor } from "../../../syntax/cursor.js";
import { parseExpression } from "../../../syntax/parse-expression.js";
import { parseValuesRow } from "../../../syntax/parse-select.js";
import { parseAssignments } from "../../../syntax/parse-write.js";
import { acceptPhrase, acceptWords, tableAlias } from "./keywords.js";
import { parseJoins, parseRelation, tableItem } from "./parse-from.js";
import { parseInsertedColumns, parseReturning } from "./parse-write.js";

const UNFILTERED = { where: undefined, orderBy: [], limit: undefined, from: undefined, onConflict: undefined };

export function parseMerge(c: Cursor, start: number, withClause: ast.With | undefined): ast.Update {
  c.needs("MERGE", "15", c.advance());
  c.expect("INTO");
  const table = parseRelation(c);
  const target = tableItem(c, table, { alias: tableAlias(c) });
  c.expect("USING");
  const from = parseJoins(c);
  c.expect("ON");
  const on = parseExpression(c);
  const clauses: ast.MergeClause[] = [];
  do clauses.push(parseClause(c, target));
  while (c.at("WHEN") && !c.failed);
  if (c.at("RETURNING")) c.needs("RETURNING in a MERGE", "17");
  const head = { kind: "update", start, with: withClause, target, assignments: [] } as const;
  return { ...head, ...UNFILTERED, from, merge: { on, clauses }, ...parseReturning(c), end: c.end };
}

function parseClause(c: Cursor, target: ast.TableItem): ast.MergeClause {
  const { start } = c;
  c.expect("WHEN");
  const isUnmatched = c.accept("NOT");
  c.expect("MATCHED");
  const by = isUnmatched ? acceptPhrase(c, "by source", "by target") : undefined;
  if (by) c.needs(by.toUpperCase(), "17", { start, end: c.end });
  const unmatched = by === "by source" ? "target" : "source";
  const when = isUnmatched ? unmatched : "both";
  const condition = c.accept("AND") ? parseExpression(c) : undefined;
  c.expect("THEN");
  const action = acceptWords(c, "DO", "NOTHING") ? undefined : parseAction(c, target, when);
  return { start, end: c.end, when, condition, action };
}

function parseAction(c: Cursor, table: ast.TableItem, when: ast.MergeClause["when"]): ast.Write {
  const { start } = c;
  if (when === "source") c.expect("INSERT");
  const verb = when === "source" ? "INSERT" : c.expectOne(["UPDATE", "DELETE"]);
  // The target stands where its verb does, since a list of columns is printed after it.
  const base = { start, with: undefined, target: { ...table, start, end: c.endFrom(start) }, returning: [], when };
  if (verb === "DELETE") return { kind: "delete", ...base, ...UNFILTERED, end: c.end };
  if (verb === "UPDATE")
    return { kind: "update", ...base, ...UNFILTERED, assignments: parseAssignments(c), end: c.end };
  const head = parseInsertedColumns(c);
  const source = !head.columns && acceptWords(c, "DEFAULT", "VALUES") ? undefined : parseRow(c);
  return { kind: "insert", ...base, ...head, source, upserts: [], onConflict: undefined, end: c.end };
}

function parseRow(c: Cursor): ast.Select {
  const { start } = c;
  c.expect("VALUES");
  const arm = { kind: "values", start, rows: [parseValuesRow(c)], end: c.end } as const;
  return {
    kind: "select",
    start,
    end: c.end,
    arms: [arm],
    operators: [],
    with: undefined,
    orderBy: [],
    limit: undefined,
  };
}
