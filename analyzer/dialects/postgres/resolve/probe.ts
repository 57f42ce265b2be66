import { Reporter } from "../../../diagnostics.js";
import { type Resolution, resolveScalar, type Scope } from "../../../resolve/index.js";
import type * as ast from "../../../syntax/index.js";
import { inferSelect, Typing } from "../../../types/index.js";
import { inferSources } from "../../../types/select.js";

/**
 * Resolves some expressions and lets `look` type them, where names depend on types. What it finds wrong is not reported,
 * since the statement is typed again once all of it is resolved.
 */
export function withEarlyTypes<T>(
  r: Resolution,
  expressions: readonly ast.Expression[],
  scope: Scope,
  look: (t: Typing) => T,
): T {
  const firstUse = r.used.length;
  const rows = r.rowReferences.size;
  for (const e of expressions) resolveScalar(r, e, scope);
  const { reporter, trace } = r;
  const typing = trace?.typings.get(r);
  r.reporter = new Reporter();
  try {
    const t = new Typing(r);
    // A table that refers to itself has only its first part by now.
    for (const cte of r.ctes)
      if (cte.state === "resolving")
        t.ctes.set(cte, cte.shape ? inferSelect(t, cte.node.select, t.nothing, undefined, 1).columns : []);
    const needsSources =
      r.rowReferences.size > rows ||
      r.used.slice(firstUse).some(({ source }) => !/^(table|view)$/.test(source.origin.kind));
    const scopes: Scope[] = [];
    for (let own: Scope | undefined = scope; own && needsSources; own = own.parent) scopes.unshift(own);
    for (const own of scopes) inferSources(t, own, t.nothing);
    return look(t);
  } finally {
    r.reporter = reporter;
    if (typing) trace?.typings.set(r, typing);
  }
}
