import { DEFAULT_DIALECT, OTHER_DIALECTS } from "../../runtime/dialect-names.js";
import { isStandard } from "../../runtime/migrations/kinds.js";
import { digestOf, type Snapshot, type Version } from "../../runtime/migrations/snapshot.js";
import { fold } from "../../runtime/names.js";
import { midwayOf } from "../planner/midway.js";
import { type Change, labelOf, type Planned } from "../planner/plan-model.js";
import type { Plan } from "../planner/plan.js";
import { inverted, placeKey } from "../planner/renames.js";
import { plan, planningFor } from "./versions.js";

/** A step that has yet to be written down. */
export interface Draft {
  readonly snapshot: Snapshot;
  readonly up: readonly Planned[];
  readonly down: readonly Planned[] | undefined;
  readonly irreversible: string | undefined;
  readonly remarks: readonly string[];
}

export function snapshotOf(
  version: Version,
  step: string,
  parent: string | null,
  midway?: Snapshot["midway"],
): Snapshot {
  const { tables, indexes, views, triggers, dialect = DEFAULT_DIALECT } = version;
  const others = OTHER_DIALECTS.flatMap((name) => (version[name] ? [[name, version[name]] as const] : []));
  const all = [version, midway?.up, midway?.down].flatMap((stage) => Object.values(stage?.tables ?? {}));
  const hasLaterKinds = all.some(({ columns }) => Object.values(columns).some(([, kind]) => isStandard(kind)));
  const plain = others.length > 0 || hasLaterKinds ? 2 : 1;
  const contents = {
    format: all.some(({ model }) => model) ? 3 : plain,
    dialect,
    step,
    parent,
    tables,
    indexes,
    views,
    triggers,
    ...Object.fromEntries(others),
    ...(midway && { midway }),
  };
  return { ...contents, digest: digestOf(contents) };
}

/** Adds the way down and the snapshot to a plan. */
export async function draftOf(change: Change, forward: Plan, step: string, parent: string | null): Promise<Draft> {
  const tables = Object.entries(change.after.tables).map(
    ([key, table]) => [key, forward.reordered.has(fold(table.name)) ? { ...table, reordered: true } : table] as const,
  );
  const after = { ...change.after, tables: Object.fromEntries(tables) };
  const { renames, movesData } = change.decisions;
  const reversed = (fills: ReadonlyMap<string, string> = new Map()): Change => ({
    before: after,
    after: change.before,
    decisions: { renames: inverted(renames), fills, movesData, keepsOrder: true },
  });
  const { unfilled, actions } = await plan(reversed());
  const planning = planningFor(change);
  const midway =
    movesData && forward.actions.some(({ does }) => does !== "run" && does !== "sql")
      ? { up: await midwayOf(planning, change, forward.actions), down: await midwayOf(planning, reversed(), actions) }
      : undefined;
  const snapshot = snapshotOf(after, step, parent, midway);
  const placeholders = new Map(
    unfilled.map(({ table, column, placeholder }) => [placeKey(table, column), placeholder!]),
  );
  const stuck = unfilled.filter(({ placeholder }) => placeholder === undefined).map(labelOf);
  const down =
    stuck.length > 0 ? undefined : unfilled.length > 0 ? (await plan(reversed(placeholders))).actions : actions;

  const harms = [
    ...(forward.losses.length > 0 ? [`drops ${forward.losses.map(labelOf).join(", ")}`] : []),
    ...forward.alterations,
  ];
  const outlook = down
    ? "Going down does not bring the old values back."
    : `Going down would need values for ${stuck.join(", ")}.`;
  const irreversible =
    harms.length > 0 || !down ? `${harms.length > 0 ? `It ${harms.join(" and ")}. ` : ""}${outlook}` : undefined;
  return { snapshot, up: forward.actions, down, irreversible, remarks: forward.remarks };
}
