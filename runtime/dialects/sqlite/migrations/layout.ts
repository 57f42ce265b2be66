import { KeelsonError } from "../../../errors.js";
import { fold, quote } from "../../../names.js";
import { virtualTableOf } from "./objects.js";
import { clauseOf, outlineOf, rowidAliasOf, type TableOutline } from "./outline.js";

/** What a copy needs to know of a table, ordinary or virtual. Names are folded. */
export interface Layout {
  readonly outline: TableOutline | undefined;
  readonly columns: ReadonlyMap<string, { readonly name: string; readonly generated: boolean }>;
  readonly alias: string | undefined;
  /** A name that reaches the row id, if there is one. */
  readonly rowid: string | undefined;
}

export function layoutOf(sql: string): Layout {
  const outline = outlineOf(sql);
  const virtual = virtualTableOf(sql);
  const listed =
    outline?.columns.map((column) => ({ name: column.name, generated: !!clauseOf(column, "generated") })) ??
    virtual?.columns.map((name) => ({ name, generated: false }));
  if (!listed)
    throw new KeelsonError("migration", "A table is rebuilt from a CREATE TABLE statement that lists its columns.");
  const columns = new Map(listed.map((column) => [fold(column.name), column]));
  const alias = outline
    ? rowidAliasOf(outline)?.name
    : virtual!.module.startsWith("rtree")
      ? listed[0]!.name
      : undefined;
  const rowid = outline?.withoutRowid ? undefined : ["rowid", "_rowid_", "oid"].find((name) => !columns.has(name));
  return { outline, columns, alias: alias && fold(alias), rowid: rowid ?? (alias && quote(alias)) };
}
