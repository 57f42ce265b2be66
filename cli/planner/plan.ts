import {
  type ColumnModel,
  findObject,
  isRequired,
  type ObjectType,
  type SqlObject,
} from "../../runtime/migrations/model.js";
import type { SnapshotTable } from "../../runtime/migrations/snapshot.js";
import { fold, sameName } from "../../runtime/names.js";
import { type Change, Findings, type Planned } from "./plan-model.js";
import { inSql, planTable } from "./plan-table.js";
import type { Planning, VersionModel } from "./planning.js";
import { inOrder, newName, oldName, placeKey, renamesIn, withRoomMade } from "./renames.js";
import { tableIn } from "./versions.js";

export interface Plan extends Pick<Findings, "losses" | "alterations" | "unfilled" | "remarks" | "reordered"> {
  readonly actions: readonly Planned[];
}

/** The operations that lead from one version of a schema to another. */
export async function planWith(planning: Planning, { before, after, decisions }: Change): Promise<Plan> {
  const renames = withRoomMade(decisions.renames, before);
  const [old, next] = [await planning.read(planning.renamed(before, renames)), await planning.read(after)];
  return new Planner(planning, { before, after, decisions: { ...decisions, renames } }, old, next).plan();
}

const create = ({ type, name }: SqlObject): Planned => ({ does: "create", type, name, sql: undefined });
const drop = ({ type, name }: SqlObject): Planned => ({ does: "drop", type, name });
const ofType = ({ objects }: VersionModel, type: ObjectType): SqlObject[] =>
  objects.filter((object) => object.type === type);

const find = ({ objects }: VersionModel, type: ObjectType, name: string): SqlObject | undefined =>
  findObject(objects, type, name);
const columnIn = (version: VersionModel, table: string, column: string): ColumnModel | undefined =>
  version.table(table)?.columns.find(({ name }) => sameName(name, column));

class Planner {
  private readonly found = new Findings();
  /** Tables that are dropped before the others change, and those that are created after. */
  private readonly droppedFirst: SqlObject[] = [];
  private readonly createdLast: SqlObject[] = [];
  private readonly droppedLast: SqlObject[] = [];
  private readonly renaming: Planned[] = [];
  /** Names that mean nothing, or something else, for part of the step. */
  private readonly unsettled = new Set<string>();

  constructor(
    private readonly planning: Planning,
    private readonly change: Change,
    private readonly old: VersionModel,
    private readonly next: VersionModel,
  ) {}

  plan(): Plan {
    const { old, next, found } = this;
    const { renames, movesData } = this.change.decisions;
    for (const { from, to } of inOrder(renamesIn(renames, undefined))) {
      this.renaming.push({ does: "rename", type: "table", name: from, to });
      this.unsettled.add(fold(from)).add(fold(to));
    }
    const fresh = ofType(next, "table").filter(({ name }) => !find(old, "table", name));
    found.growing.push(...fresh.filter((table) => next.rowsOf(table) === "own").map(create));
    this.createdLast.push(...fresh.filter((table) => next.rowsOf(table) !== "own"));
    for (const table of ofType(old, "table")) this.planTable(table, find(next, "table", table.name));

    const stale = this.staleObjects();
    const going = (type: ObjectType): Planned[] =>
      ofType(old, type)
        .filter((o) => stale.has(o))
        .map(drop);
    const coming = (type: ObjectType): Planned[] =>
      ofType(next, type)
        .filter(({ name }) => !find(old, type, name) || stale.has(find(old, type, name)!))
        .map(create);
    const actions = [
      ...[going("trigger"), going("view"), going("index")].flat(),
      ...this.droppedFirst.map((table) => drop({ ...table, name: oldName(renames, undefined, table.name) })),
      ...this.renaming.filter(
        (action) =>
          !this.droppedFirst.some(({ name }) => "to" in action && action.does === "rename" && name === action.to),
      ),
      ...found.growing,
      ...(movesData ? [{ does: "run", work: undefined } as const] : []),
      ...found.settling,
      ...this.droppedLast.map(drop),
      ...[coming("view"), this.createdLast.map(create), coming("index"), coming("trigger")].flat(),
    ];
    return { ...found, actions };
  }

  private planTable(table: SqlObject, target: SqlObject | undefined): void {
    const { old, next, found } = this;
    const { before, after, decisions } = this.change;
    const was = tableIn(before, oldName(decisions.renames, undefined, table.name))!;
    const renames = renamesIn(decisions.renames, was.name);
    const [facts, wanted] = [old.table(table.name), next.table(table.name)];
    if (target && facts && wanted) {
      for (const { from, to } of inOrder(renames))
        this.renaming.push({ does: "renameColumn", name: table.name, column: from, to });
      const pair = { was, now: tableIn(after, table.name)!, old: facts, next: wanted };
      return planTable(pair, { planning: this.planning, before: old, after: next, decisions, found });
    }
    if (target && old.identity(table) === next.identity(target) && renames.length === 0) return;
    this.unsettled.add(fold(table.name));
    if (target && old.rowsOf(table) === "own" && next.rowsOf(target) === "own")
      return this.planCopy(table, target, was.name);
    const holdsData = ["own", "unreadable"].includes(old.rowsOf(table));
    if (holdsData) found.losses.push({ table: was.name });
    (holdsData ? this.droppedLast : this.droppedFirst).push(table);
    if (target) this.createdLast.push(target);
  }

  /** ALTER TABLE cannot change a virtual table, so a renamed column is copied under its new name. */
  private planCopy(table: SqlObject, target: SqlObject, formerly: string): void {
    const { before, after, decisions } = this.change;
    const namesOf = (own: SnapshotTable | undefined): string[] =>
      Object.values(own?.columns ?? {}).map(([name]) => name);
    const [had, has] = [namesOf(tableIn(before, formerly)), namesOf(tableIn(after, target.name))];
    const sourceOf = (column: string): string | undefined =>
      had.find((name) => sameName(newName(decisions.renames, formerly, name), column));
    const columns = has.flatMap((column) => {
      const source = sourceOf(column);
      const moved = source !== undefined && !sameName(source, column) ? inSql(source) : undefined;
      const value = decisions.fills.get(placeKey(target.name, column)) ?? moved;
      const model = columnIn(this.next, target.name, column);
      if (value === undefined && source === undefined && model && isRequired(model))
        this.found.unfilled.push({ table: target.name, column, placeholder: undefined });
      return value === undefined ? [] : [[column, value] as const];
    });
    for (const column of had)
      if (!has.some((name) => sourceOf(name) === column)) this.found.losses.push({ table: formerly, column });
    const dropped = had.filter((column) => !has.some((name) => sameName(name, column) && sourceOf(name) === column));
    this.found.settling.push({
      does: "rebuild",
      name: table.name,
      columns: Object.fromEntries(columns),
      drop: dropped,
    });
  }

  /** The indexes, views and triggers that have changed, or that could not stand through the step. */
  private staleObjects(): Set<SqlObject> {
    const { old, next, unsettled } = this;
    const { before, decisions } = this.change;
    const stale = new Set<SqlObject>();
    for (const index of ofType(old, "index")) {
      const target = find(next, "index", index.name);
      const leavesWithTable = this.droppedLast.some(({ name }) => sameName(name, index.table));
      const nameIsWanted = next.objects.some(({ name }) => sameName(name, index.name));
      const isReplaced = leavesWithTable || !next.table(index.table);
      if (isReplaced ? nameIsWanted || !leavesWithTable : !target || old.identity(index) !== next.identity(target))
        stale.add(index);
    }
    const columns = Object.values(before.tables).flatMap(({ name: table, columns: own }) =>
      Object.values(own)
        .filter(
          ([name]) =>
            newName(decisions.renames, table, name) !== name || (next.table(table) && !columnIn(next, table, name)),
        )
        .map(([name]) => [fold(table), fold(name)] as const),
    );
    const readers = [...ofType(old, "view"), ...ofType(old, "trigger")].map((object) => ({
      object,
      names: this.planning.namesIn(object.sql),
    }));
    for (let size = -1; size !== stale.size;) {
      size = stale.size;
      for (const { object, names } of readers) {
        const target = find(next, object.type, object.name);
        const stands =
          target &&
          old.identity(object) === next.identity(target) &&
          ![...unsettled].some((name) => names.has(name)) &&
          !columns.some(([table, column]) => names.has(table) && names.has(column));
        if (stands) continue;
        stale.add(object);
        if (object.type === "view") unsettled.add(fold(object.name));
      }
    }
    return stale;
  }
}
