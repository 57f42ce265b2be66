import { keyTerm, type Table } from "../catalog/index.js";
import * as ast from "../syntax/index.js";
import { declarationOf, type WriteInfo } from "./model.js";
import type { Resolution } from "./resolution.js";

/** Whether an INSERT can violate any unique key. */
export function canConflict({ relation, inserted }: WriteInfo): boolean {
  if (relation?.kind !== "table") return true;
  const { keys, rowidAlias } = relation;
  const givesRowid = inserted.some((column) => column && (column.index < 0 || declarationOf(column) === rowidAlias));
  return givesRowid || keys.some((key) => !(key.primary && rowidAlias));
}

/** An upsert's target must spell out one of the table's unique keys. */
export function checkConflictTarget(r: Resolution, { target, targetWhere }: ast.Upsert, table: Table): void {
  if (target.length === 0 || table.module) return;
  const only = target.length === 1 ? ast.withoutGroups(target[0]!.expression) : undefined;
  const binding = only?.kind === "column" ? r.bindings.get(only) : undefined;
  if (binding?.kind === "column" && (binding.index < 0 || declarationOf(binding) === table.rowidAlias)) return;
  const terms = target.map((term) => ({
    ...keyTerm(term, table.columns),
    explicit: ast.withoutGroups(term.expression).kind === "collate",
  }));
  const condition = targetWhere && ast.canonical(targetWhere);
  const matches = table.keys.some(
    (key) =>
      key.terms.length === terms.length &&
      (key.where === undefined || key.where === condition) &&
      key.terms.every((wanted) =>
        terms.some(
          (term) => term.canonical === wanted.canonical && (!term.explicit || term.collation === wanted.collation),
        ),
      ),
  );
  if (!matches) reportNoKey(r, target, table);
}

export function reportNoKey(r: Resolution, target: ast.Upsert["target"], table: Table): void {
  const keys = table.keys.map(
    (key) => `(${key.terms.map((term) => term.column?.name ?? "…").join(", ")})${key.where ? " WHERE …" : ""}`,
  );
  const known = keys.length > 0 ? `Its keys are ${keys.join(", ")}.` : "It has none.";
  const span = { start: target[0]!.start, end: target.at(-1)!.end };
  r.reporter.report("conflict-target", span, `This is not a primary or unique key of "${table.name}". ${known}`);
}
