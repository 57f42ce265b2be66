import type ts from "typescript";
import type { Workspace } from "../sql/workspace.js";
import { descendants } from "./properties.js";

/** A value with one property is used where the other is expected, so neither can be renamed alone. */
export interface Flow {
  readonly given: ts.Symbol;
  readonly expected: ts.Symbol;
  readonly at: ts.Node;
}

const MAX_DEPTH = 6;

/** Types match by shape, so nothing but such a use ties a row's key to the key of an interface that the user wrote. */
export function flowsOf(w: Workspace, key: string): Flow[] {
  const { ts } = w.host;
  const { checker } = w.typed;
  const flows: Flow[] = [];
  const compared = new Map<ts.Type, Set<ts.Type>>();
  const objectsIn = (type: ts.Type): ts.Type[] => {
    const base = checker.getBaseConstraintOfType(type) ?? type;
    return (base.isUnion() ? base.types : [base]).filter(
      ({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection),
    );
  };

  const compare = (given: ts.Type | undefined, expected: ts.Type | undefined, at: ts.Node, depth: number): void => {
    if (!given || !expected || given === expected || depth > MAX_DEPTH) return;
    const others = compared.get(given) ?? new Set();
    if (others.has(expected)) return;
    compared.set(given, others.add(expected));
    for (const a of objectsIn(given))
      for (const b of objectsIn(expected)) if (a !== b) compareParts(a, b, at, depth + 1);
  };

  const compareParts = (given: ts.Type, expected: ts.Type, at: ts.Node, depth: number): void => {
    if (given.getNumberIndexType())
      return compare(given.getNumberIndexType(), expected.getNumberIndexType(), at, depth);
    const [a, b] = [given as ts.TypeReference, expected as ts.TypeReference];
    if (a.objectFlags & b.objectFlags & ts.ObjectFlags.Reference && a.target === b.target) {
      const wanted = checker.getTypeArguments(b);
      return checker.getTypeArguments(a).forEach((type, index) => compare(type, wanted[index], at, depth));
    }
    const [[offered], [called]] = [given.getCallSignatures(), expected.getCallSignatures()];
    if (offered && called) {
      compare(offered.getReturnType(), called.getReturnType(), at, depth);
      offered.parameters.forEach((_, index) =>
        compare(called.getTypeParameterAtPosition(index), offered.getTypeParameterAtPosition(index), at, depth),
      );
    }
    for (const wanted of expected.getProperties()) {
      const found = given.getProperty(wanted.name);
      if (found && wanted.name === key) flows.push({ given: found, expected: wanted, at });
      if (found) compare(checker.getTypeOfSymbol(found), checker.getTypeOfSymbol(wanted), at, depth);
    }
  };

  const awaited = (type: ts.Type): ts.Type => checker.getAwaitedType(type) ?? type;
  for (const file of w.model.sources) {
    descendants(w.host, file, (node) => {
      for (const value of valuesPassedBy(w, node)) {
        const expected = checker.getContextualType(value);
        if (expected) compare(awaited(checker.getTypeAtLocation(value)), awaited(expected), value, 0);
      }
      const constraints = ts.isCallExpression(node) ? declaredParameters(w, node) : [];
      for (const [value, type] of constraints) compare(checker.getTypeAtLocation(value), type, value, 0);
    });
  }
  return flows;
}

/** The expressions that must fit a type which this node gives them. */
function valuesPassedBy({ host: { ts } }: Workspace, node: ts.Node): readonly ts.Expression[] {
  if (ts.isCallOrNewExpression(node)) return node.arguments ?? [];
  if (ts.isArrowFunction(node)) return node.type && !ts.isBlock(node.body) ? [node.body] : [];
  if (ts.isBinaryExpression(node)) return node.operatorToken.kind === ts.SyntaxKind.EqualsToken ? [node.right] : [];
  if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isParameter(node))
    return node.type && node.initializer ? [node.initializer] : [];
  const passes = ts.isReturnStatement(node) || ts.isYieldExpression(node) || ts.isJsxExpression(node);
  return (passes || ts.isSatisfiesExpression(node) || ts.isAssertionExpression(node)) && node.expression
    ? [node.expression]
    : [];
}

/** In a generic call the expected type is the argument's own. What it must fit is the constraint. */
function declaredParameters(
  { host: { ts }, typed: { checker } }: Workspace,
  call: ts.CallExpression,
): [ts.Expression, ts.Type][] {
  const declaration = checker.getResolvedSignature(call)?.declaration;
  if (!declaration?.typeParameters || ts.isJSDocSignature(declaration) || declaration.getSourceFile().isDeclarationFile)
    return [];
  return call.arguments.flatMap((value, index) => {
    const parameter = declaration.parameters[index];
    return parameter ? [[value, checker.getTypeAtLocation(parameter)] as [ts.Expression, ts.Type]] : [];
  });
}
