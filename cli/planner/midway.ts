import type { RuleModel } from "../../runtime/migrations/model.js";
import type { SnapshotColumn, SnapshotTable, Stage } from "../../runtime/migrations/snapshot.js";
import { sameName } from "../../runtime/names.js";
import type { Change, Planned } from "./plan-model.js";
import type { Planning } from "./planning.js";
import { newName, withRoomMade } from "./renames.js";
import { columnIn, tableIn } from "./versions.js";

type Entry<T> = readonly [key: string, value: T];

/** The tables as a step's operations leave them at its place for moving data. */
export async function midwayOf(
  planning: Planning,
  { before, after, decisions }: Change,
  actions: readonly Planned[],
): Promise<Stage> {
  const done = actions.slice(
    0,
    actions.findIndex(({ does }) => does === "run"),
  );
  const renames = withRoomMade(decisions.renames, before);
  const wasDone = (does: "create" | "drop", name: string): boolean =>
    done.some((action) => action.does === does && sameName(action.name, name));
  const renamed = planning.renamed(before, renames);
  const model = await planning.read(renamed);
  const tables = Object.entries(after.tables).filter(([, { name }]) => wasDone("create", name));
  for (const [key, was] of Object.entries(before.tables)) {
    const definition = renamed.tables[key];
    if (!definition || wasDone("drop", was.name)) continue;
    const { name } = definition;
    const now = tableIn(after, name);
    const added = done.filter((action) => action.does === "addColumn").filter((action) => sameName(action.name, name));
    const keyOf = (column: string): string | undefined =>
      Object.keys(now?.columns ?? {}).find((candidate) => sameName(now!.columns[candidate]![0], column));
    const kept = Object.entries(was.columns).map(([own, [column, ...rest]]): Entry<SnapshotColumn> => {
      const current = model.table(name) ? newName(renames, was.name, column) : column;
      return [keyOf(current) ?? own, [current, ...rest]];
    });
    // A column with a definition of its own gets its constraints later.
    const fresh = added.map(({ column, sql }): Entry<SnapshotColumn> => {
      const declared = columnIn(now, column)!;
      const isFilled = sql === undefined || declared.includes("optional", 2);
      return [keyOf(column)!, isFilled ? declared : [column, declared[1], "nullable"]];
    });
    const { sql, model: parts } = now ? planning.extended(definition, now, added) : definition;
    const table: SnapshotTable = { name, sql, columns: keyed([...kept, ...fresh]), ...(parts && { model: parts }) };
    tables.push([Object.keys(after.tables).find((candidate) => after.tables[candidate] === now) ?? key, table]);
  }
  const indexes = Object.entries(renamed.indexes).filter(([name]) => !wasDone("drop", name));
  const stays = ({ name }: RuleModel): boolean => name === undefined || !wasDone("drop", name);
  const settled = tables.map(([key, table]): Entry<SnapshotTable> => {
    // A new table gets its indexes at the end of the step.
    const rules = table.model?.rules.filter(wasDone("create", table.name) ? ({ name }) => name === undefined : stays);
    return [key, table.model && rules ? { ...table, model: { ...table.model, rules } } : table];
  });
  return { tables: keyed(settled), indexes: Object.fromEntries(indexes) };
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
