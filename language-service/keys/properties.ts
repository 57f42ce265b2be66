import type ts from "typescript";
import type { Host } from "../../program/index.js";
import type { Workspace } from "../sql/workspace.js";

export type KeyNode = ts.Identifier | ts.StringLiteralLike;

/** A place in TypeScript that names a property. */
export interface PropertyUse {
  readonly node: KeyNode;
  readonly symbols: readonly ts.Symbol[];
}

export function descendants({ ts }: Host, file: ts.SourceFile, visit: (node: ts.Node) => void): void {
  const pending: ts.Node[] = [file];
  for (let node; (node = pending.pop());) {
    visit(node);
    ts.forEachChild(node, (child) => void pending.push(child));
  }
}

export function keyNodeAt({ ts }: Host, file: ts.SourceFile, position: number): KeyNode | undefined {
  const find = (node: ts.Node): KeyNode | undefined => {
    if (position < node.pos || position > node.end || node.pos === node.end) return undefined;
    if (ts.isIdentifier(node) || ts.isStringLiteralLike(node)) return node.getStart() <= position ? node : undefined;
    return ts.forEachChild(node, find);
  };
  return ts.forEachChild(file, find);
}

/** Every place in the project that names a property by a key that passes the test. */
export function propertyUses(w: Workspace, wanted: (key: string) => boolean, word: string): PropertyUse[] {
  const { ts } = w.host;
  const uses: PropertyUse[] = [];
  for (const file of w.model.sources.filter(({ text }) => text.toLowerCase().includes(word.toLowerCase()))) {
    descendants(w.host, file, (node) => {
      if ((ts.isIdentifier(node) || ts.isStringLiteralLike(node)) && wanted(node.text))
        uses.push({ node, symbols: propertiesAt(w, node) });
    });
  }
  return uses.filter(({ symbols }) => symbols.length > 0);
}

/** Whether a name is a variable and a key at once, as in `{ title }`. */
export function isShorthand({ ts }: Host, node: KeyNode): boolean {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return parent.name === node;
  return ts.isBindingElement(parent) && parent.name === node && !parent.propertyName;
}

/** The properties that a name stands for. In an object literal, those are its own and the one that is expected. */
export function propertiesAt(w: Workspace, node: KeyNode): ts.Symbol[] {
  const { ts } = w.host;
  const { checker } = w.typed;
  const { parent } = node;
  const within = (type: ts.Type | undefined): ts.Symbol[] =>
    (type?.isUnion() ? type.types : type ? [type] : []).flatMap(
      (part) => checker.getApparentType(part).getProperty(node.text) ?? [],
    );
  if (ts.isBindingElement(parent)) {
    const names = ts.isObjectBindingPattern(parent.parent) && !parent.dotDotDotToken;
    return names && (parent.propertyName ?? parent.name) === node
      ? within(checker.getTypeAtLocation(parent.parent))
      : [];
  }
  if ((ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) && parent.name === node) {
    const literal = parent.parent;
    const assigned =
      ts.isIdentifier(node) &&
      isAssignedTo(w.host, literal) &&
      checker.getPropertySymbolOfDestructuringAssignment(node);
    return assigned
      ? [assigned]
      : [...within(checker.getTypeAtLocation(literal)), ...within(checker.getContextualType(literal))];
  }
  if (ts.isJsxAttribute(parent) && parent.name === node) return within(checker.getContextualType(parent.parent));
  const symbol = checker.getSymbolAtLocation(node);
  if (symbol) return symbol.flags & ts.SymbolFlags.Property ? [symbol] : [];
  return ts.isIdentifier(node) ? [] : ownersOfKey(w, node).flatMap(within);
}

function isAssignedTo({ ts }: Host, { parent, pos }: ts.ObjectLiteralExpression): boolean {
  return ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken && parent.pos === pos;
}

/** The types whose key a string is, in `Pick<Row, "title">` and in `sortBy(rows, "title")`. */
function ownersOfKey({ host: { ts }, typed: { checker } }: Workspace, node: ts.StringLiteralLike): ts.Type[] {
  let { parent } = node;
  while (ts.isLiteralTypeNode(parent) || ts.isUnionTypeNode(parent) || ts.isArrayLiteralExpression(parent))
    parent = parent.parent;
  if (ts.isTypeReferenceNode(parent)) return [checker.getTypeFromTypeNode(parent.typeArguments![0]!)];
  const expected = ts.isCallExpression(parent) ? checker.getContextualType(node) : undefined;
  if (!expected || !(expected.isUnion() ? expected.types : [expected]).some((part) => part.isStringLiteral()))
    return [];
  return (parent as ts.CallExpression).arguments.map((argument) => {
    const type = checker.getTypeAtLocation(argument);
    return type.getNumberIndexType() ?? type;
  });
}
