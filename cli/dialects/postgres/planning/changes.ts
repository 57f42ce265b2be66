import {
  changedIn,
  counterpartOf,
  type Definition,
  definitionsIn,
  isRoutine,
} from "../../../../runtime/dialects/postgres/migrations/statements.js";
import { NOTHING, type Version } from "../../../../runtime/migrations/snapshot.js";
import { literal } from "../../../../runtime/names.js";
import type { Planned } from "../../../planner/plan-model.js";

export function changesBeyond(
  before: Version,
  after: Version,
  actions: readonly Planned[],
): { remarks: string[]; byHand: Planned[] } {
  if (!after.postgres)
    return { remarks: before.postgres ? ["The schema is no longer for PostgreSQL."] : [], byHand: [] };
  if (!before.postgres && before !== NOTHING)
    return {
      remarks: ["The history on PostgreSQL begins here. There, this step creates the whole schema."],
      byHand: [],
    };
  const [from, to] = [definitionsIn(before.postgres ?? []), definitionsIn(after.postgres)];
  const named = new Set(actions.flatMap((action) => ["name" in action && action.name, "to" in action && action.to]));
  const remarks = new Set<string>();
  const byHand: Planned[] = [];
  const tell = ({ type, name }: Definition, verb: string): unknown =>
    named.has(name) ||
    remarks.add(
      `On PostgreSQL, it ${type === "constraint" ? `changes the foreign keys of ${name}` : `${verb} the ${type} ${name}`}.`,
    );
  for (const definition of changedIn(to, from)) {
    const { type, name, role } = definition;
    const isNew = !counterpartOf(definition, from);
    if (isNew || role !== "support" || isRoutine(definition)) tell(definition, isNew ? "creates" : "changes");
    else {
      // It fails, so that the step cannot be recorded with this left undone.
      const message = `The SQL that changes the ${type} ${name.replaceAll("$", "")} has yet to be written`;
      byHand.push({
        ...{ does: "sql", sql: "", postgres: `DO $$ BEGIN RAISE '%', ${literal(message)}; END $$` },
        notes: [`The ${type} ${name} has changed. Put its ALTER statement here.`],
      });
    }
  }
  for (const definition of changedIn(from, to)) {
    const { type, role } = definition;
    const mayHoldData =
      type === "table" || (role === "support" && !isRoutine(definition) && type !== "type" && type !== "domain");
    if (type === "constraint" || !counterpartOf(definition, to))
      tell(definition, mayHoldData ? "leaves in place" : "drops");
  }
  return { remarks: [...remarks], byHand };
}
