import { counted, Reporter } from "../diagnostics.js";
import { didYouMean, nearest } from "../suggest.js";
import * as ast from "../syntax/index.js";
import { aliasNamed, columnIdentity, identityOf } from "./columns.js";
import { checkCompared, resolveScalar } from "./expressions.js";
import type { Binding, ResultColumn, Scope } from "./model.js";
import { nameIndex, placesNamed } from "./name-index.js";
import type { Resolution } from "./resolution.js";

const starredCalled = nameIndex<ResultColumn>(({ item, name }) => (item?.kind === "star" ? ast.fold(name) : undefined));
/** What each list of results computes, once a term has asked. */
const identities = new WeakMap<readonly ResultColumn[], ReadonlySet<string | undefined>>();

/** The place in the result that a term such as the 2 in ORDER BY 2 names. */
export function ordinalOf(term: ast.Expression): number | undefined {
  const value = ast.numberOf(ast.withoutCollation(term), true);
  return value !== undefined && Math.abs(value) < 2 ** 31 ? value : undefined;
}

export function resultAt(r: Resolution, term: ast.Expression, ordinal: number, scope: Scope): ResultColumn | undefined {
  const result = scope.results[ordinal - 1];
  if (!result && scope.complete) {
    const message = `There is no result column ${ordinal}: the query has ${counted(scope.results.length, "column")}.`;
    r.reporter.report("invalid-term", term, message);
  }
  return result;
}

/** Resolves a term of GROUP BY, or of the ORDER BY of a query with one arm. */
export function resolveTerm(r: Resolution, term: ast.Expression, scope: Scope): void {
  const core = ast.withoutCollation(term);
  // In ORDER BY, a bare name means an alias before it means a column.
  const alias = scope.clause === "ORDER BY" && core.kind === "column" && !core.table && resultNamed(core.name, scope);
  const ordinal = ordinalOf(term);
  if (alias) bindToResult(r, core, alias, scope);
  else if (ordinal === undefined) return resolveScalar(r, term, scope);
  checkCompared(r, term);
  const result = ordinal === undefined ? undefined : resultAt(r, term, ordinal, scope);
  if (ast.withoutGroups(term).kind !== "collate")
    checkCompared(r, (alias && alias.kind === "alias" ? alias.result : result)?.expression);
  if (scope.clause !== "GROUP BY" || !result) return;
  if (result.aggregate)
    r.reporter.report("aggregate-misuse", term, `Column ${ordinal} is an aggregate, so it cannot be grouped by.`);
  if (result.window)
    r.reporter.report("window-misuse", term, `Column ${ordinal} is a window function, so it cannot be grouped by.`);
}

export function bindToResult(r: Resolution, reference: ast.ColumnReference, result: Binding, scope: Scope): void {
  r.bindings.set(reference, result);
  r.trace?.see(r, { role: "operand", name: reference.name, reference, scope });
}

/** A star gives each of its columns an alias, so ORDER BY takes the first of that name and finds no ambiguity. */
function resultNamed(name: ast.Name, scope: Scope): Binding | undefined {
  return aliasNamed(scope, name.folded) ?? scope.results[starredCalled(scope.results, name.folded)[0] ?? -1]?.column;
}

/** Each ORDER BY term of a compound query must be a result column of one of its arms. */
export function resolveCompoundOrder(r: Resolution, select: ast.Select): void {
  const scopes = select.arms.map((arm) => r.scopes.get(arm)!);
  for (const { expression } of select.orderBy) {
    checkCompared(r, expression);
    const ordinal = ordinalOf(expression);
    const term = ast.withoutCollation(expression);
    if (ordinal !== undefined) {
      resultAt(r, expression, ordinal, scopes[0]!);
    } else if (r.rules.nameOf) {
      resolveNamedOrder(r, expression, scopes[0]!);
    } else if (!scopes.some((scope) => !scope.complete || matchesResult(r, term, scope))) {
      const guess =
        term.kind === "column"
          ? nearest(
              term.name.text,
              scopes[0]!.results.map((result) => result.name),
            )
          : undefined;
      const message = `The ORDER BY of a ${select.operators[0]} can only use its result columns.${didYouMean(guess)}`;
      r.reporter.report("invalid-term", expression, message);
    }
  }
}

/** Where every result has a name of the database's making, only that name will do. */
function resolveNamedOrder(r: Resolution, term: ast.Expression, { results, complete }: Scope): void {
  const e = ast.withoutGroups(term);
  if (!complete || (e.kind === "column" && !e.table && placesNamed(results, e.name.text).length > 0)) return;
  const { title } = r.catalog.dialect.grammar;
  const message = `On ${title}, this ORDER BY takes only the names and numbers of the first query's columns.`;
  r.reporter.report("invalid-term", term, message);
}

function matchesResult(r: Resolution, term: ast.Expression, scope: Scope): boolean {
  const named = term.kind === "column" && !term.table && resultNamed(term.name, scope);
  if (named) {
    bindToResult(r, term, named, scope);
    return true;
  }
  // A trial in a copy of the scope, so that a term of another arm leaves no trace here.
  const { reporter } = r;
  const trial = (r.reporter = new Reporter());
  resolveScalar(r, term, { ...scope, parent: undefined, clause: "ORDER BY", aggregates: [...scope.aggregates] });
  r.reporter = reporter;
  if (trial.diagnostics.some(({ code }) => code === "unknown-column" || code === "ambiguous-column")) return false;
  const { results } = scope;
  const identityOfResult = ({ expression, column }: ResultColumn): string | undefined =>
    expression ? identityOf(r, ast.withoutCollation(expression)) : column && columnIdentity(column);
  if (!identities.has(results)) identities.set(results, new Set(results.map(identityOfResult)));
  return identities.get(results)!.has(identityOf(r, term));
}
