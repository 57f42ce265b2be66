// The names that the server gives to constraints and indexes that have none. A later statement may use them.
import type * as ast from "../../../syntax/index.js";
import { cut, MAX_NAME } from "../syntax/keywords.js";

/** Joins the parts, and shortens the longer of the first two until the whole fits. */
function joined(table: string, columns: string, label: string): string {
  const sizeOf = (text: string): number => new TextEncoder().encode(text).length;
  if ((table.length + columns.length + label.length) * 3 < MAX_NAME - 2)
    return [table, columns, label].filter(Boolean).join("_");
  const room = MAX_NAME - label.length - (columns ? 2 : 1);
  let [first, second] = [sizeOf(table), sizeOf(columns)];
  while (first + second > room)
    if (first > second) first--;
    else second--;
  return [cut(table, first), cut(columns, second), label].filter(Boolean).join("_");
}

export function freeName(
  table: string,
  columns: readonly string[],
  label: string,
  isTaken: (name: string) => boolean,
): string {
  for (let count = 0; ; count++) {
    const name = joined(table, columns.join("_"), `${label}${count || ""}`);
    if (!isTaken(name)) return name;
  }
}

function labelOf(e: ast.Expression): string {
  if (e.kind === "column" || e.kind === "call") return e.name.text;
  if (e.kind === "group") return labelOf(e.inner);
  return e.kind === "cast" || e.kind === "collate" ? labelOf(e.operand) : "expr";
}

/** What the terms of an index or a key add to its name. */
export function labelsOf(terms: readonly ast.Ordering[]): string[] {
  const labels = terms.map(({ expression }) => labelOf(expression));
  return labels.map((label, at) => `${label}${labels.slice(0, at).filter((other) => other === label).length || ""}`);
}
