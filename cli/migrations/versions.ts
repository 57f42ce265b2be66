import { DEFAULT_DIALECT, DIALECT_NAMES } from "../../runtime/dialect-names.js";
import { dialectsOf, type Version } from "../../runtime/migrations/snapshot.js";
import type { DialectName } from "../../runtime/tables/index.js";
import { COMMAND_DIALECTS } from "../dialects/index.js";
import type { Change } from "../planner/plan-model.js";
import { type Plan, planWith } from "../planner/plan.js";
import type { Contents, Planning } from "../planner/planning.js";

/** A schema in all of its dialects. */
export function currentVersion({ dialects }: { dialects: ReadonlyMap<DialectName, Contents> }): Version {
  const [first, ...others] = DIALECT_NAMES.flatMap((name) => {
    const contents = dialects.get(name);
    return contents ? { name, contents, planning: COMMAND_DIALECTS[name].planning } : [];
  });
  const statements = others.map(({ name, contents, planning }) => [name, planning.statementsOf?.(contents)] as const);
  return { ...first!.planning.versionOf(first!.contents), ...Object.fromEntries(statements) };
}

/** A step is planned for the default dialect, unless the schema is not for that on one of its sides. */
export function planningFor({ before, after }: Pick<Change, "before" | "after">): Planning {
  const firsts = [after, before].map((version) => dialectsOf(version)[0]);
  return COMMAND_DIALECTS[firsts.find((name) => name !== DEFAULT_DIALECT) ?? DEFAULT_DIALECT].planning;
}

/** The operations that lead from one version of a schema to another, in all of its dialects. */
export async function plan(change: Change): Promise<Plan> {
  const planned = await planWith(planningFor(change), change);
  const beyond = Object.values(COMMAND_DIALECTS).flatMap(
    ({ planning }) => planning.changesBeyond?.(change.before, change.after, planned.actions) ?? [],
  );
  return {
    ...planned,
    actions: [...beyond.flatMap(({ byHand }) => byHand), ...planned.actions],
    remarks: [...planned.remarks, ...beyond.flatMap(({ remarks }) => remarks)],
  };
}
