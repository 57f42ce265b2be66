import { counted, replace } from "../diagnostics.js";
import { didYouMean, nearest } from "../suggest.js";
import * as ast from "../syntax/index.js";
import { findOverload, resolveCall } from "./calls.js";
import { resolveColumn } from "./columns.js";
import type { Scope } from "./model.js";
import type { Resolution } from "./resolution.js";
import { resolveSelect } from "./select.js";

const COMPARISONS = new Set(["=", "<>", "<", "<=", ">", ">=", "IS", "IS NOT"]);
export const COLLATIONS = ["binary", "nocase", "rtrim"];

export function isComparison(operator: ast.BinaryOperator): operator is ast.Comparison {
  return COMPARISONS.has(operator);
}

/** Resolves an expression that must be a single value. */
export function resolveScalar(r: Resolution, e: ast.Expression | undefined, scope: Scope): void {
  if (!e) return;
  const width = resolveExpression(r, e, scope);
  if (width <= 1) return;
  const isQuery = ast.withoutGroups(e).kind === "subquery";
  if (!isQuery && r.rules.rowsAreValues) return;
  const found = isQuery ? `this subquery has ${width} columns` : `this is a row of ${width}`;
  r.reporter.report("row-value", e, `One value is needed here, but ${found}.`);
}

/** Resolves an expression and gives its number of values, or 0 if that is not known. */
export function resolveExpression(r: Resolution, e: ast.Expression, scope: Scope): number {
  switch (e.kind) {
    case "column":
      resolveColumn(r, e, scope);
      return 1;
    case "literal":
      if (e.type === "integer" && /^0x0*[1-9a-f][\da-f]{16}/i.test(e.value)) {
        r.reporter.report("syntax", e, "This hexadecimal number does not fit in 64 bits.");
      }
      return 1;
    case "parameter":
      r.parameters.push(e);
      return 1;
    case "missing":
      return 0;
    case "group":
      return resolveExpression(r, e.inner, scope);
    case "row":
      // In WHERE, SQLite takes a comparison of rows apart, which lets them nest.
      for (const item of e.items)
        (scope.clause === "WHERE" && ast.withoutGroups(item).kind === "row" ? resolveExpression : resolveScalar)(
          r,
          item,
          scope,
        );
      return e.items.some(ast.isStar) ? 0 : e.items.length;
    case "subquery":
      resolveSelect(r, e.select, scope, scope.ctes);
      return r.widthOf(e.select);
    case "exists":
      resolveExists(r, e, scope);
      return 1;
    case "call":
      resolveCall(r, e, scope);
      return 1;
    case "binary":
      resolveBinary(r, e, scope);
      return 1;
    case "between":
      resolveAlike(r, e.operand, [e.low, e.high], scope);
      return 1;
    case "in":
      resolveIn(r, e, scope);
      return 1;
    case "case":
      if (e.operand)
        resolveAlike(
          r,
          e.operand,
          e.arms.map((arm) => arm.when),
          scope,
        );
      for (const { when, then } of e.arms) {
        if (!e.operand) resolveScalar(r, when, scope);
        resolveScalar(r, then, scope);
      }
      resolveScalar(r, e.otherwise, scope);
      return 1;
    case "like":
      if (r.rules.patternsAreFunctions) findOverload(r, e.operator, e.escape ? 3 : 2);
      break;
    case "collate":
      // SQLite looks a collation up only when it compares with it.
      r.unchecked(
        (scope.clause === "the result" && !scope.core?.distinct) || scope.clause === "VALUES" || scope.clause === "SET",
        () => checkCollation(r, e.collation),
      );
      break;
    case "raise":
      if (!r.options.inTrigger) r.reporter.report("invalid-call", e, "RAISE can only be used in a trigger.");
      break;
    case "unary":
      if (
        e.operator === "-" &&
        e.operand.kind === "literal" &&
        e.operand.type === "integer" &&
        /^0x0*80{15}$/i.test(e.operand.value)
      )
        r.reporter.report("syntax", e, "This hexadecimal number does not fit in 64 bits.");
      break;
    case "null-test":
    case "cast":
    case "special":
      break;
  }
  for (const operand of ast.operandsOf(e)) resolveScalar(r, operand, scope);
  return 1;
}

export function checkCollation(r: Resolution, name: ast.Name): void {
  if (r.rules.hasCollation(r, name)) return;
  if (COLLATIONS.includes(name.folded)) {
    const { title } = r.catalog.dialect.grammar;
    return r.reporter.report("unknown-collation", name, `${title} has no collation "${name.text}", which is SQLite's.`);
  }
  const guess = nearest(name.text, COLLATIONS)?.toUpperCase();
  const message = `There is no collation "${name.text}".${didYouMean(guess)}`;
  r.reporter.report("unknown-collation", name, message, guess ? replace(name, guess) : undefined);
}

/** Checks the collation of a value that is sorted or compared. */
export function checkCompared(r: Resolution, value: ast.Expression | undefined): void {
  const e = value && ast.withoutGroups(value);
  if (e?.kind === "collate") checkCollation(r, e.collation);
}

function resolveBinary(r: Resolution, e: ast.Binary, scope: Scope): void {
  const kinds = r.rules.rowsAreValues ? [e.left, e.right].map((side) => ast.withoutGroups(side).kind) : [];
  // Beside a composite value, a row is one value too.
  const isWhole = kinds.includes("row") && kinds.some((kind) => kind !== "row" && kind !== "subquery");
  if (isComparison(e.operator) && !isWhole) return resolveAlike(r, e.left, [e.right], scope);
  if (e.operator === "->" || e.operator === "->>") {
    findOverload(r, { ...e.operatorSpan, text: e.operator, folded: e.operator, quote: "" }, 2);
  }
  const discarded = e.operator === "AND" && r.rules.lenient && (isAlwaysFalse(e.left) || isAlwaysFalse(e.right));
  if (discarded) r.reporter.unchecked++;
  resolveScalar(r, e.left, scope);
  resolveScalar(r, e.right, scope);
  if (discarded) r.reporter.unchecked--;
}

/** What SQLite's parser folds to false, dropping the other side of an AND. It looks no deeper than one AND. */
function isAlwaysFalse(expression: ast.Expression, deep = true): boolean {
  const e = ast.withoutGroups(expression);
  if (e.kind === "binary")
    return deep && e.operator === "AND" && (isAlwaysFalse(e.left, false) || isAlwaysFalse(e.right, false));
  if (e.kind === "in") return !e.negated && e.set.kind === "list" && e.set.items.length === 0;
  return e.kind === "literal" && e.type === "integer" && Number(e.value) === 0;
}

/** Resolves operands that are compared with each other, so must have as many values each. */
function resolveAlike(r: Resolution, first: ast.Expression, others: readonly ast.Expression[], scope: Scope): void {
  const collated = [first, ...others].map(ast.withoutGroups).find((operand) => operand.kind === "collate");
  if (collated) checkCollation(r, collated.collation);
  const width = resolveExpression(r, first, scope);
  for (const other of others) {
    checkWidth(r, other, resolveExpression(r, other, scope), width);
    checkInnerRows(r, first, other);
  }
}

function checkInnerRows(r: Resolution, left: ast.Expression, right: ast.Expression): void {
  const itemsOf = (e: ast.Expression | undefined): readonly ast.Expression[] => {
    const inner = e && ast.withoutGroups(e);
    return inner?.kind === "row" ? inner.items : [];
  };
  const [a, b] = [itemsOf(left), itemsOf(right)];
  (a.length > 0 ? a : b).forEach((item, index) => {
    checkWidth(r, b[index] ?? item, itemsOf(b[index]).length || 1, itemsOf(a[index]).length || 1);
    if (a[index] && b[index]) checkInnerRows(r, a[index], b[index]);
  });
}

function checkWidth(r: Resolution, span: ast.Expression | ast.InSet, found: number, wanted: number): void {
  if (found === wanted || found === 0 || wanted === 0) return;
  r.reporter.report("row-value", span, `This has ${counted(found, "value")}, but is compared with ${wanted}.`);
}

function resolveIn(r: Resolution, e: ast.In, scope: Scope): void {
  const { set, operand } = e;
  if (set.kind === "list") {
    return r.unchecked(set.items.length === 0, () => resolveAlike(r, operand, set.items, scope));
  }
  const width = resolveExpression(r, operand, scope);
  if (set.kind === "select") {
    resolveSelect(r, set.select, scope, scope.ctes);
    return checkWidth(r, set, r.widthOf(set.select), width);
  }
  holdMany(r, set.hole, e);
  if (width > 1) r.reporter.report("invalid-hole", set.hole, "A hole after IN gives single values, not rows of them.");
}

function resolveExists(r: Resolution, e: ast.Exists, scope: Scope): void {
  if (e.query.kind === "parameter") return holdMany(r, e.query, e);
  const [arm, other] = e.query.arms;
  if (!other) r.resultless.add(arm!);
  resolveSelect(r, e.query, scope, scope.ctes);
}

function holdMany(r: Resolution, hole: ast.Parameter, holder: ast.In | ast.Exists): void {
  r.parameters.push(hole);
  r.holders.set(hole, holder);
}
