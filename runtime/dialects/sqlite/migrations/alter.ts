import { fold } from "../../../names.js";
import { namesIn } from "../tokens.js";
import { allClauses, type Clause, clauseOf, type ColumnOutline, rowidAliasOf, type TableOutline } from "./outline.js";
import { constantOf } from "./spelling.js";

// What ALTER TABLE can do. The rest takes a rebuild.

const isKey = ({ kind }: Clause): boolean => kind === "primary" || kind === "unique";

/** Whether a constraint or a generated column involves a column, given by its folded name. */
export function involves({ kind, terms, expression }: Clause, name: string): boolean {
  if (kind === "check" || kind === "generated") return namesIn(expression).has(name);
  return terms.some(({ column }) => fold(column ?? "") === name);
}

export function canAdd(column: ColumnOutline): boolean {
  const generated = clauseOf(column, "generated");
  if (column.clauses.some(isKey) || generated?.stored) return false;
  const fallback = clauseOf(column, "default");
  const constant = fallback ? constantOf(fallback.expression, "BLOB") : "null";
  return constant !== undefined && (constant !== "null" || !!generated || !clauseOf(column, "not"));
}

export function canDrop(table: TableOutline, column: ColumnOutline): boolean {
  const name = fold(column.name);
  const others = allClauses(table).filter((clause) => !column.clauses.includes(clause));
  return !column.clauses.some(isKey) && !others.some((clause) => involves(clause, name));
}

/**
 * SQLite fails to rename the INTEGER key of a WITHOUT ROWID table if a UNIQUE constraint names it too. There, INT means
 * the same and can be renamed. Gives the table so spelled, if it needs to be.
 */
export function beforeRenaming(table: TableOutline, name: string): TableOutline | undefined {
  const key = rowidAliasOf({ ...table, withoutRowid: false });
  const repeated = table.constraints.some((clause) => clause.kind === "unique" && involves(clause, name));
  if (!table.withoutRowid || !key || fold(key.name) !== name || !repeated) return undefined;
  return { ...table, columns: table.columns.map((column) => (column === key ? { ...key, type: "INT" } : column)) };
}

/** The table without a column, and without the keys and checks that involve it. */
export function withoutColumn(table: TableOutline, name: string): TableOutline {
  const stays = (clause: Clause): boolean => clause.kind === "generated" || !involves(clause, name);
  const columns = table.columns
    .filter((column) => fold(column.name) !== name)
    .map((column) => ({ ...column, clauses: column.clauses.filter(stays) }));
  return { ...table, columns, constraints: table.constraints.filter(stays) };
}
