import { byParsing } from "../../runtime/dialects/sqlite/migrations/deep-meaning.js";
import { Meaning } from "../../runtime/dialects/sqlite/migrations/meaning.js";
import { objectOf, virtualTableOf } from "../../runtime/dialects/sqlite/migrations/objects.js";
import { outlineOf } from "../../runtime/dialects/sqlite/migrations/outline.js";
import { namesIn, tokenize } from "../../runtime/dialects/sqlite/tokens.js";
import type { ObjectType, SqlObject } from "../../runtime/migrations/model.js";
import { definitionsOf } from "../../runtime/migrations/snapshot.js";
import { fold, sameName } from "../../runtime/names.js";
import { type Change, Findings, type Planned } from "./plan-model.js";
import { inSql, planTable } from "./plan-table.js";
import { postgresChanges } from "./postgres.js";
import { afterRenames, inOrder, newName, oldName, placeKey, renamesIn, withRoomMade } from "./renames.js";
import { tableIn } from "./versions.js";

export interface Plan extends Pick<Findings, "losses" | "alterations" | "unfilled" | "remarks" | "reordered"> {
  readonly actions: readonly Planned[];
}

/** The operations that lead from one version of a schema to another. */
export async function plan({ before, after, decisions }: Change): Promise<Plan> {
  const renames = withRoomMade(decisions.renames, before);
  const normal = await byParsing();
  const old = new Meaning(afterRenames(before, renames), normal);
  const next = new Meaning(
    definitionsOf(after).map(({ sql }) => objectOf(sql)),
    normal,
  );
  const planned = new Planner({ before, after, decisions: { ...decisions, renames } }, old, next).plan();
  const { remarks, byHand } = postgresChanges(before, after, planned.actions);
  return { ...planned, actions: [...byHand, ...planned.actions], remarks: [...planned.remarks, ...remarks] };
}

const create = ({ type, name }: SqlObject): Planned => ({ does: "create", type, name, sql: undefined });
const drop = ({ type, name }: SqlObject): Planned => ({ does: "drop", type, name });
const ofType = ({ objects }: Meaning, type: ObjectType): SqlObject[] =>
  objects.filter((object) => object.type === type);

/** Where a table's rows are. Those of CREATE TABLE … AS are its own, but it lists no columns to copy them by. */
const rowsOf = ({ sql }: SqlObject): string => virtualTableOf(sql)?.rows ?? (outlineOf(sql) ? "own" : "unreadable");
const holdsData = (table: SqlObject): boolean => ["own", "unreadable"].includes(rowsOf(table));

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
    private readonly change: Change,
    private readonly old: Meaning,
    private readonly next: Meaning,
  ) {}

  plan(): Plan {
    const { old, next, found } = this;
    const { renames, movesData } = this.change.decisions;
    for (const { from, to } of inOrder(renamesIn(renames, undefined))) {
      this.renaming.push({ does: "rename", type: "table", name: from, to });
      this.unsettled.add(fold(from)).add(fold(to));
    }
    const fresh = ofType(next, "table").filter(({ name }) => !old.find("table", name));
    found.growing.push(...fresh.filter((table) => rowsOf(table) === "own").map(create));
    this.createdLast.push(...fresh.filter((table) => rowsOf(table) !== "own"));
    for (const table of ofType(old, "table")) this.planTable(table, next.find("table", table.name));

    const stale = this.staleObjects();
    const going = (type: ObjectType): Planned[] =>
      ofType(old, type)
        .filter((o) => stale.has(o))
        .map(drop);
    const coming = (type: ObjectType): Planned[] =>
      ofType(next, type)
        .filter(({ name }) => !old.find(type, name) || stale.has(old.find(type, name)!))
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
      return planTable({ ...pair, positional: next.dependsOnOrder(table.name) }, decisions, found);
    }
    if (target && old.identity(table) === next.identity(target) && renames.length === 0) return;
    this.unsettled.add(fold(table.name));
    if (target && rowsOf(table) === "own" && rowsOf(target) === "own") return this.planCopy(table, target, was.name);
    if (holdsData(table)) found.losses.push({ table: was.name });
    (holdsData(table) ? this.droppedLast : this.droppedFirst).push(table);
    if (target) this.createdLast.push(target);
  }

  /** ALTER TABLE cannot change a virtual table, so a renamed column is copied under its new name. */
  private planCopy(table: SqlObject, target: SqlObject, formerly: string): void {
    const { before, decisions } = this.change;
    const [had, has] = [tableIn(before, formerly)!.sql, target.sql].map(
      (sql) => virtualTableOf(sql)?.columns ?? outlineOf(sql)!.columns.map(({ name }) => name),
    ) as [string[], string[]];
    const sourceOf = (column: string): string | undefined =>
      had.find((name) => sameName(newName(decisions.renames, formerly, name), column));
    const columns = has.flatMap((column) => {
      const source = sourceOf(column);
      const moved = source !== undefined && !sameName(source, column) ? inSql(source) : undefined;
      const value = decisions.fills.get(placeKey(target.name, column)) ?? moved;
      if (
        value === undefined &&
        source === undefined &&
        this.next.table(target.name)?.columns.get(fold(column))?.required
      )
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
      const target = next.find("index", index.name);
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
            newName(decisions.renames, table, name) !== name || next.table(table)?.columns.has(fold(name)) === false,
        )
        .map(([name]) => [fold(table), fold(name)] as const),
    );
    const readers = [...ofType(old, "view"), ...ofType(old, "trigger")].map((object) => ({
      object,
      names: namesIn(tokenize(object.sql)),
    }));
    for (let size = -1; size !== stale.size;) {
      size = stale.size;
      for (const { object, names } of readers) {
        const target = next.find(object.type, object.name);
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
