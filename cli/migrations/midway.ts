import { columnOf, outlineOf, printTable } from "../../runtime/dialects/sqlite/migrations/outline.js";
import { tokenize } from "../../runtime/dialects/sqlite/tokens.js";
import type { SnapshotColumn, SnapshotTable, Stage } from "../../runtime/migrations/snapshot.js";
import { quote, sameName } from "../../runtime/names.js";
import type { Change, Planned } from "./plan-model.js";
import { afterRenames, newName, oldName, withRoomMade } from "./renames.js";
import { columnIn, tableIn } from "./versions.js";

type Entry<T> = readonly [key: string, value: T];

/** The tables as a step's operations leave them at its place for moving data. */
export function midwayOf({ before, after, decisions }: Change, actions: readonly Planned[]): Stage {
  const done = actions.slice(
    0,
    actions.findIndex(({ does }) => does === "run"),
  );
  const renames = withRoomMade(decisions.renames, before);
  const wasDone = (does: "create" | "drop", name: string): boolean =>
    done.some((action) => action.does === does && sameName(action.name, name));
  const objects = afterRenames(before, renames);
  const tables = Object.entries(after.tables).filter(([, { name }]) => wasDone("create", name));
  for (const [key, was] of Object.entries(before.tables)) {
    if (wasDone("drop", was.name)) continue;
    const { name, sql } = objects.find(
      (object) => object.type === "table" && oldName(renames, undefined, object.name) === was.name,
    )!;
    const now = tableIn(after, name);
    const outline = outlineOf(sql);
    const added = done.filter((action) => action.does === "addColumn").filter((action) => sameName(action.name, name));
    const keyOf = (column: string): string | undefined =>
      Object.keys(now?.columns ?? {}).find((candidate) => sameName(now!.columns[candidate]![0], column));
    const kept = Object.entries(was.columns).map(([own, [column, ...rest]]): Entry<SnapshotColumn> => {
      const renamed = outline ? newName(renames, was.name, column) : column;
      return [keyOf(renamed) ?? own, [renamed, ...rest]];
    });
    // A column with a definition of its own gets its constraints later.
    const fresh = added.map(({ column, sql: definition }): Entry<SnapshotColumn> => {
      const declared = columnIn(now, column)!;
      const isFilled = definition === undefined || declared.includes("optional", 2);
      return [keyOf(column)!, isFilled ? declared : [column, declared[1], "nullable"]];
    });
    const columns = added.map(({ column, sql: definition }) =>
      definition === undefined
        ? outlineOf(now!.sql)!.columns.find((candidate) => candidate.name === column)!
        : columnOf(tokenize(`${quote(column)} ${definition}`)),
    );
    const table: SnapshotTable = {
      name,
      sql: outline ? printTable({ ...outline, columns: [...outline.columns, ...columns] }) : sql,
      columns: keyed([...kept, ...fresh]),
    };
    tables.push([Object.keys(after.tables).find((candidate) => after.tables[candidate] === now) ?? key, table]);
  }
  const indexes = objects.filter(({ type, name }) => type === "index" && !wasDone("drop", name));
  return { tables: keyed(tables), indexes: Object.fromEntries(indexes.map(({ name, sql }) => [name, sql])) };
}

/** An old thing and a new one may want the same key. The later of the two gets an underscore. */
function keyed<T>(entries: readonly Entry<T>[]): Record<string, T> {
  const found = new Map<string, T>();
  for (const [wish, value] of entries) {
    let key = wish;
    while (found.has(key)) key += "_";
    found.set(key, value);
  }
  return Object.fromEntries(found);
}
