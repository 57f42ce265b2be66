import { counted, replace } from "../diagnostics.js";
import { DEFAULT_DIALECT } from "../dialect-names.js";
import type { FunctionSpec } from "../functions/index.js";
import { didYouMean, nearest } from "../suggest.js";
import * as ast from "../syntax/index.js";
import { checkCompared, resolveScalar } from "./expressions.js";
import { isAggregateQuery, type Scope } from "./model.js";
import type { Resolution } from "./resolution.js";
import { resolveWindow } from "./windows.js";

/** The function that a name and a number of arguments select. */
export function findOverload(r: Resolution, name: ast.Name, count: number): FunctionSpec | undefined {
  const overloads = r.catalog.overloads(name.folded);
  const spec = overloads.find(({ min, max }) => count >= min && count <= max);
  if (spec) {
    r.catalog.target.requireVersion(r.reporter, name, `"${name.text}"`, spec.since);
    r.catalog.target.requireModule(r.reporter, name, `"${name.text}"`, spec.module);
    if (spec.volatile) r.volatileCalls++;
  } else if (overloads.length > 0) {
    const min = Math.min(...overloads.map((overload) => overload.min));
    const max = Math.max(...overloads.map((overload) => overload.max));
    const range = min === max ? "" : count < min ? "at least " : "at most ";
    const wanted = counted(count < min ? min : max, "argument");
    const where = r.catalog.dialectName === DEFAULT_DIALECT ? "" : ` on ${r.catalog.dialect.grammar.title}`;
    r.reporter.report("argument-count", name, `${name.text}() takes ${range}${wanted}${where}, but is given ${count}.`);
  } else {
    const foreign = r.catalog.foreign(name.folded);
    const guess = foreign ? undefined : nearest(name.text, r.catalog.functionNames());
    const advice =
      (foreign ?? "") + didYouMean(guess) || " A function of your own goes in the schema's functions option.";
    const message = `There is no function "${name.text}".${advice}`;
    r.reporter.report("unknown-function", name, message, guess ? replace(name, guess) : undefined);
  }
  return spec;
}

export function resolveCall(r: Resolution, call: ast.Call, scope: Scope): void {
  r.trace?.see(r, { role: "function", name: call.name });
  const spec = findOverload(r, call.name, call.args.length);
  if (spec) r.rules.checkCall(r, call, spec, scope);
  const compares =
    spec?.name === "min" ||
    spec?.name === "max" ||
    spec?.name === "nullif" ||
    (call.distinct && spec?.kind === "aggregate");
  if (compares && !isNeverComputed(r, scope)) checkCompared(r, call.args[0]);
  const role = call.over ? "window" : spec?.kind === "aggregate" ? "aggregate" : undefined;
  const { inside } = scope;
  const firstUse = r.used.length;
  // An aggregate may stand in a window function's arguments, but nothing may stand in an aggregate's.
  if (role && inside !== "aggregate") scope.inside = role;
  for (const arg of call.args) resolveScalar(r, arg, scope);
  r.unchecked(call.args.length === 0, () => call.orderBy.forEach((term) => resolveScalar(r, term.expression, scope)));
  resolveScalar(r, call.filter, scope);
  const frame = call.over && resolveWindow(r, call.over, scope);
  scope.inside = inside;
  if (!spec) return;

  let owner: Scope | undefined;
  if (role === "aggregate") {
    owner = ownerOf(r, scope, firstUse);
    placeAggregate(r, call, scope, owner);
  } else if (role === "window") {
    owner = scope;
    scope.windowCalls++;
    if (inside || (scope.clause !== "the result" && scope.clause !== "ORDER BY" && scope.clause !== "VALUES")) {
      const place = inside ? `the arguments of another ${inside} function` : scope.clause;
      r.reporter.report("window-misuse", call, `A window function cannot be used in ${place}.`);
    }
  }
  r.calls.set(call, { spec, owner, frame });
}

export function checkClauses(r: Resolution, call: ast.Call, spec: FunctionSpec): void {
  const refuse = (message: string): void => r.reporter.report("invalid-call", call, `${call.name.text}() ${message}.`);
  if (spec.kind === "window" && !call.over) {
    r.reporter.report("window-misuse", call, `${call.name.text}() is a window function and needs OVER.`);
  } else if (spec.kind === "scalar" && call.over) {
    refuse("is not an aggregate or window function, so it takes no OVER");
  } else if (spec.kind !== "aggregate" && (call.filter || (call.orderBy.length > 0 && call.args.length > 0))) {
    refuse(`is not an aggregate, so it takes no ${call.filter ? "FILTER" : "ORDER BY"}`);
  } else if (call.over && (call.distinct || (call.orderBy.length > 0 && call.args.length > 0))) {
    refuse(`takes no ${call.distinct ? "DISTINCT" : "ORDER BY among its arguments"} when it runs over a window`);
  } else if (spec.kind === "aggregate" && call.distinct && call.args.length !== 1) {
    refuse("takes exactly one argument with DISTINCT");
  } else if (spec.name === "likelihood") {
    const chance = ast.withoutGroups(call.args[1]!);
    const valid = chance.kind === "literal" && chance.type === "float" && Number(chance.value) <= 1;
    if (!valid) refuse("takes a constant between 0.0 and 1.0 as its second argument");
  }
}

/** An aggregate sums up the innermost query whose columns it uses, which need not be the one it stands in. */
function ownerOf(r: Resolution, scope: Scope, firstUse: number): Scope {
  const users = new Set(r.used.slice(firstUse).map(({ source }) => source.scope.aggregates));
  for (let owner: Scope | undefined = scope; owner; owner = owner.parent) {
    // A lateral subquery sees a copy of its scope, which shares this list.
    if (users.has(owner.aggregates)) return owner.sources.length > 0 ? owner : scope;
  }
  return scope;
}

function placeAggregate(r: Resolution, call: ast.Call, scope: Scope, owner: Scope): void {
  const refuse = (place: string): void =>
    r.reporter.report("aggregate-misuse", call, `The aggregate ${call.name.text}() cannot be used in ${place}.`);
  if (scope.inside === "aggregate" || owner.inside === "aggregate") return refuse("another aggregate");
  const selects = (s: Scope): boolean => r.rules.aggregateClauses.has(s.clause);
  if (!selects(scope) && !isAggregateQuery(scope) && (r.rules.lenient || owner === scope)) {
    const advice = scope.clause === "WHERE" && scope.core ? ". Use HAVING" : "";
    return refuse(
      scope.clause === "ORDER BY" ? "the ORDER BY of a query that has no aggregate or GROUP BY" : scope.clause + advice,
    );
  }
  if (!selects(owner) && !(isAggregateQuery(owner) && (owner.clause === "HAVING" || owner.clause === "ORDER BY"))) {
    const place = owner.clause === "WHERE" && owner.core ? "WHERE. Use HAVING" : owner.clause;
    return r.unchecked(isNeverComputed(r, scope), () => refuse(place));
  }
  owner.aggregates.push(call);
  if (owner !== scope && !owner.inside && owner.clause !== "HAVING" && !isNeverComputed(r, scope))
    owner.borrowed.push(call);
}

function isNeverComputed(r: Resolution, { core, clause, parent }: Scope): boolean {
  return (!!core && clause === "the result" && r.resultless.has(core)) || (!!parent && isNeverComputed(r, parent));
}
