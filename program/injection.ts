import type ts from "typescript";
import type { Shape } from "./type-shapes.js";
import type { TypeScript } from "./typescript.js";

// TypeScript passes a tag no type for its text, so each template is given a type argument of zero width. No source text
// changes, and so no position does. The argument is a leaf to anything that walks the tree: its members hang from its
// symbol, where only the checker looks. That is why it must be attached after binding, which would replace the symbol.

type Writable<T> = { -readonly [K in keyof T]: T[K] };
type Arguments = ts.NodeArray<ts.TypeNode>;

interface Internals {
  readonly objectAllocator: { getSymbolConstructor(): new (flags: ts.SymbolFlags, name: ts.__String) => ts.Symbol };
}

const injected = new WeakSet<Arguments>();

export function hasWrittenTypes({ typeArguments }: ts.TaggedTemplateExpression): boolean {
  return !!typeArguments && !injected.has(typeArguments);
}

/** Sets or removes a template's type argument. Source files outlive programs, so one may be left from an earlier one. */
export function attach(node: ts.TaggedTemplateExpression, typeArguments: Arguments | undefined): void {
  if (!hasWrittenTypes(node)) (node as Writable<typeof node>).typeArguments = typeArguments;
}

export function typeArgumentsFor(ts: TypeScript, template: ts.TaggedTemplateExpression, shape: Shape): Arguments {
  const range = { pos: template.tag.end, end: template.tag.end };
  const leafOf = (own: Shape): ts.TypeNode => {
    const leaf = ts.setTextRange(typeNode(ts, own, template, range), range);
    return Object.assign(leaf, { flags: leaf.flags & ~ts.NodeFlags.Synthesized });
  };
  const list = ts.setTextRange(ts.factory.createNodeArray([leafOf(shape)]), range);
  // typescript-eslint reads the list with this method, and the checker does not. Its rules object to `{}` and `any`.
  Object.defineProperty(list, "map", {
    value: (visit: (node: ts.TypeNode) => unknown) => [leafOf("never")].map(visit),
  });
  injected.add(list);
  return list;
}

function typeNode(ts: TypeScript, shape: Shape, parent: ts.Node, range: ts.TextRange): ts.TypeNode {
  const { factory, SyntaxKind } = ts;
  const adopt = <T extends ts.Node>(node: T, by = parent): T => Object.assign(node, { parent: by });
  if (shape === "null") return adopt(factory.createLiteralTypeNode(factory.createNull()));
  if (typeof shape === "string") {
    const kinds = {
      string: SyntaxKind.StringKeyword,
      number: SyntaxKind.NumberKeyword,
      bigint: SyntaxKind.BigIntKeyword,
      boolean: SyntaxKind.BooleanKeyword,
      unknown: SyntaxKind.UnknownKeyword,
      never: SyntaxKind.NeverKeyword,
      any: SyntaxKind.AnyKeyword,
    } as const;
    return adopt(factory.createKeywordTypeNode(kinds[shape]));
  }
  if ("token" in shape) {
    const node = adopt(factory.createLiteralTypeNode(factory.createStringLiteral(shape.token)));
    adopt(node.literal, node);
    return node;
  }
  if ("members" in shape) return objectNode(ts, shape.members, parent, range);
  const items = ("union" in shape ? shape.union.flatMap(alternatives) : shape.tuple).map((item) =>
    typeNode(ts, item, parent, range),
  );
  const node = adopt("union" in shape ? factory.createUnionTypeNode(items) : factory.createTupleTypeNode(items));
  for (const item of items) adopt(item, node);
  return node;
}

/** The factory would put a nested union in parentheses, which would have no parent. */
function alternatives(shape: Shape): readonly Shape[] {
  return typeof shape === "object" && "union" in shape ? shape.union : [shape];
}

function objectNode(
  ts: TypeScript,
  members: readonly (readonly [string, Shape])[],
  parent: ts.Node,
  range: ts.TextRange,
): ts.TypeNode {
  const { factory, SymbolFlags } = ts;
  const NewSymbol = (ts as unknown as Internals).objectAllocator.getSymbolConstructor();
  const symbol = new NewSymbol(SymbolFlags.TypeLiteral, ts.InternalSymbolName.Type);
  const node = Object.assign(factory.createTypeLiteralNode(factory.createNodeArray([])), { parent, symbol });
  // Its tokens are looked for between the ends of its lists.
  ts.setTextRange(node.members, range);
  // The compiler asks where a type is declared, as --generateTrace does.
  symbol.declarations = [ts.setTextRange(node, range)];
  symbol.members = new Map();
  for (const [key, shape] of members) {
    const name = ts.escapeLeadingUnderscores(key);
    const member = new NewSymbol(SymbolFlags.Property, name);
    const signature = factory.createPropertySignature(
      undefined,
      factory.createStringLiteral(key),
      undefined,
      undefined,
    );
    Object.assign(signature, { parent: node, symbol: member, type: typeNode(ts, shape, signature, range) });
    Object.assign(signature.name, { parent: signature });
    // Not among its `declarations`, which editor features would take for a place in the file.
    member.valueDeclaration = signature;
    symbol.members.set(name, member);
  }
  return node;
}
