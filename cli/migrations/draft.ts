import { isStandard } from "../../runtime/migrations/kinds.js";
import { digestOf, type Snapshot, type Version } from "../../runtime/migrations/snapshot.js";
import { fold } from "../../runtime/names.js";
import { midwayOf } from "./midway.js";
import { type Change, labelOf, type Planned } from "./plan-model.js";
import { type Plan, plan } from "./plan.js";
import { inverted, placeKey } from "./renames.js";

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
  const { tables, indexes, views, triggers, postgres, dialect = "sqlite" } = version;
  const kinds = [version, midway?.up]
    .flatMap((stage) => Object.values(stage?.tables ?? {}))
    .flatMap(({ columns }) => Object.values(columns).map(([, kind]) => kind));
  const contents = {
    format: postgres || kinds.some(isStandard) ? 2 : 1,
    dialect,
    step,
    parent,
    tables,
    indexes,
    views,
    triggers,
    ...(postgres && { postgres }),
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
  const midway =
    movesData && forward.actions.some(({ does }) => does !== "run" && does !== "sql")
      ? { up: midwayOf(change, forward.actions), down: midwayOf(reversed(), actions) }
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
