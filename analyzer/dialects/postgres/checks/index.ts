import { lintComparisons } from "../../../lints/comparisons.js";
import { lintWrites } from "../../../lints/writes.js";
import { identityOf, placesNamed } from "../../../resolve/index.js";
import * as ast from "../../../syntax/index.js";
import type { Typing } from "../../../types/index.js";
import { checkSelect, checkWindow, refuseSets, requireEquality } from "./queries.js";
import { checkRecursion } from "./recursion.js";
import { checkStores, checkWrite, isDefault } from "./writes.js";

/** What the server refuses of a statement whose names all resolve, and then the lints that hold for it too. */
export function check(t: Typing): void {
  const { r } = t;
  for (const select of t.selects.keys()) checkSelect(t, select);
  for (const write of r.writes) checkWrite(t, write);
  checkStores(t);
  checkNumbering(t);
  const [main] = r.outermost;
  for (const select of r.options.holeTable ? r.outermost : [])
    if (select.arms[0]?.kind === "core" && select.arms[0].results.length === 0)
      r.reporter.report("syntax", select, "Expected a column after SELECT. Without one, its rows would be empty.");
  const top = r.writes.find((write) => !write.node.when && !r.ctes.some((cte) => cte.write === write))?.node ?? main;
  for (const cte of r.ctes) {
    checkRecursion(t, cte);
    if (cte.write && !top?.with?.tables.includes(cte.node))
      r.reporter.report("invalid-term", cte.node.name, "On PostgreSQL, only the outermost WITH can change data.");
  }
  const expands = [...r.scopes.values()].some((scope) => scope.expands);
  const stored = new Set(t.stores.map(({ value }) => ast.withoutGroups(value)));
  for (const e of t.expressions.keys()) {
    if (isDefault(e) && !stored.has(e))
      r.reporter.report("syntax", e, "DEFAULT can only be a whole value in VALUES or SET.");
    if (e.kind === "call" && e.distinct) checkDistinctCall(t, e);
    if (e.kind === "call" && e.over) checkWindow(t, e.over);
    if (expands && (e.kind === "case" || (e.kind === "call" && e.name.text === "coalesce")))
      refuseSets(t, e, "CASE or coalesce");
  }
  for (const [reference, binding] of r.bindings) {
    if (binding.kind === "column" && placesNamed(binding.source.shape, binding.name).length > 1)
      r.reporter.report(
        "ambiguous-column",
        reference,
        `"${binding.source.label}" has more than one column called "${binding.name}".`,
      );
  }
  // Values of different types cannot be compared at all, so there is no storage to warn of.
  lintComparisons(t, () => {});
  lintWrites(t);
}

function checkDistinctCall(t: Typing, { args, orderBy }: ast.Call): void {
  for (const arg of args) requireEquality(t, arg, t.expressions.get(arg));
  const identities = args.map((arg) => identityOf(t.r, arg));
  const stray = orderBy.find(({ expression }) => !identities.includes(identityOf(t.r, expression)));
  if (stray)
    t.r.reporter.report(
      "invalid-term",
      stray,
      "On PostgreSQL, an aggregate with DISTINCT can only be ordered by its arguments.",
    );
}

/** A number that is left out stands for a parameter whose type nothing tells. */
function checkNumbering({ r }: Typing): void {
  const numbers = new Set(r.parameters.flatMap(({ text, hole }) => (hole === undefined ? Number(text.slice(1)) : [])));
  const stray = r.parameters.find(({ text, hole }) => hole === undefined && Number(text.slice(1)) > numbers.size);
  if (stray && !r.options.holeTable)
    r.reporter.report("syntax", stray, `PostgreSQL needs every parameter from $1 to ${stray.text} to be used.`);
}
