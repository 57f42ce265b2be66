import type { Version } from "../../runtime/migrations/snapshot.js";
import { fold, sameName } from "../../runtime/names.js";

/** A table or a column that gets another name. For a column, `table` is the table's name before the step. */
export interface Rename {
  readonly table?: string | undefined;
  readonly from: string;
  readonly to: string;
}

export const renamesIn = (renames: readonly Rename[], table: string | undefined): Rename[] =>
  renames.filter((rename) => (table === undefined ? rename.table === undefined : sameName(rename.table ?? "", table)));

export const newName = (renames: readonly Rename[], table: string | undefined, name: string): string =>
  renamesIn(renames, table).find(({ from }) => sameName(from, name))?.to ?? name;

export const oldName = (renames: readonly Rename[], table: string | undefined, name: string): string =>
  renamesIn(renames, table).find(({ to }) => sameName(to, name))?.from ?? name;

export const inverted = (renames: readonly Rename[]): Rename[] =>
  renames.map(({ table, from, to }) => ({ table: table && newName(renames, undefined, table), from: to, to: from }));

/** Adds a rename out of the way for each thing that is to be dropped, and whose name another takes. */
export function withRoomMade(renames: readonly Rename[], before: Version): Rename[] {
  const aside = renames.flatMap(({ table, to }): Rename | [] => {
    const owner = Object.values(before.tables).find(({ name }) => table !== undefined && sameName(name, table));
    const names = owner
      ? Object.values(owner.columns).map(([name]) => name)
      : Object.values(before.tables).map(({ name }) => name);
    const taken = names.find((name) => sameName(name, to));
    const leaves = renamesIn(renames, table).some(({ from }) => sameName(from, to));
    return taken === undefined || leaves ? [] : { table, from: taken, to: `${taken}__dropped` };
  });
  return [...aside, ...renames];
}

/** Orders the renames of one scope so that no name is taken when it is needed. A swap goes through a third name. */
export function inOrder(renames: readonly Rename[]): Rename[] {
  const pending = [...renames];
  const ordered: Rename[] = [];
  while (pending.length > 0) {
    const free = pending.findIndex(({ to }) => !pending.some(({ from }) => sameName(from, to)));
    if (free >= 0) ordered.push(...pending.splice(free, 1));
    else {
      const first = pending[0]!;
      ordered.push({ ...first, to: `${first.from}__swapped` });
      pending[0] = { ...first, from: `${first.from}__swapped` };
    }
  }
  return ordered;
}

export const placeKey = (table: string, column: string): string => JSON.stringify([fold(table), fold(column)]);
