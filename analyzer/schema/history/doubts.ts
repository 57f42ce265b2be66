// What is left of a table when its history cannot be followed.
import type { Catalog, Table } from "../../catalog/index.js";
import type * as ast from "../../syntax/index.js";
import { UNKNOWN } from "../../value-type.js";
import { definitionOf, redefine } from "../tables.js";
import { reconsiderViews } from "./views.js";

const BY_BLOCK = "A block of code may have changed it.";

/** It may then have more columns than are known, and those that are named may be of any type. */
export function doubt(catalog: Catalog, table: Table, reason: string, columns: "all" | readonly string[]): void {
  for (const own of catalog.familyOf(table)) {
    const definition = definitionOf(catalog, own);
    const known = definition.columns.map((column) =>
      columns === "all" || columns.includes(column.name.folded) ? { ...column, given: UNKNOWN } : column,
    );
    if (!own.module) redefine(catalog, own, { ...definition, columns: known });
    catalog.update(own, { open: true, doubt: reason });
    reconsiderViews(catalog, own);
  }
}

/** What to follow of a change that may or may not be made. A table of which that leaves something open joins `doubted`. */
export function weigh(
  catalog: Catalog,
  change: ast.Change,
  guard: readonly string[],
  doubted: Set<Table>,
): ast.Change[] {
  if (!("object" in change) || change.object !== "relation") return [change];
  const table = catalog.declared(change.name.name.folded, change.name.schema?.folded);
  if (table?.kind !== "table" || change.does === "comment") return [change];
  // A guard that asks whether the very thing is there only makes a statement safe to repeat.
  const isRepeatable = (name: ast.Name): boolean =>
    guard.some((own) => own.replaceAll('"', "").split(".").includes(name.text));
  const cast = (columns: readonly string[]): [] => {
    doubt(catalog, table, BY_BLOCK, columns);
    doubted.add(table);
    return [];
  };
  if (change.does !== "alter") return isRepeatable(change.name.name) ? [change] : cast([]);
  const alterations = change.alterations.flatMap((own): ast.Alteration[] => {
    if (own.kind === "not-null") return own.required ? [] : [own];
    if (own.kind === "set-type") return cast([own.column.folded]);
    if (own.kind === "add-column") return isRepeatable(own.column.name) ? [own] : cast([]);
    if (own.kind === "drop-column") return isRepeatable(own.column) ? [own] : cast([own.column.folded]);
    if (own.kind === "rename-column")
      return isRepeatable(own.column) || isRepeatable(own.to) ? [own] : cast([own.column.folded]);
    return own.kind === "add-constraint" && guard.length === 0 ? [] : [own];
  });
  return [{ ...change, alterations }];
}

const ADDS = /\badd\s+(?!constraint|primary|foreign|unique|check|exclude|generated)/i;
const CHANGES = /\b(drop\s+(?!constraint|default|identity)|rename\s+(?!constraint)|type\b)/i;

/** SQL that is put together may change the tables that its block names, or else the columns or types that it names. */
export function doubtAssembled(catalog: Catalog, { assembled, text }: ast.Block): Set<Table> {
  const altering = assembled.filter((sql) => /\balter\s+table\b/i.test(sql));
  const changes = altering.some((sql) => CHANGES.test(sql));
  if (!changes && !altering.some((sql) => ADDS.test(sql))) return new Set();
  const words = new Set(text.match(/[\p{L}\d_$]+/gu)?.flatMap((word) => [word, word.toLowerCase()]));
  const tables = catalog.relations().filter((relation) => relation.kind === "table");
  const named = tables.filter(({ name }) => words.has(name));
  const doubted = new Set<Table>();
  for (const table of named.length > 0 ? named : tables) {
    const columns = table.columns
      .filter(({ name, type }) => words.has(name) || words.has(type.sqlType ?? ""))
      .map(({ folded }) => folded);
    const isNamed = table.columns.some(({ name }) => words.has(name));
    const affected = named.length > 0 && !isNamed ? "all" : columns;
    if (changes && affected.length === 0) continue;
    doubt(catalog, table, BY_BLOCK, changes ? affected : []);
    doubted.add(table);
  }
  return doubted;
}
