import type ts from "typescript";
import { typeArgumentsFor } from "../injection.js";
import type { Shape } from "../type-shapes.js";
import type { Host } from "../typescript.js";

/** What a template's tag makes of some shapes. The template itself, and whatever is written on it, is left alone. */
export function typesOf({ js }: Host, node: ts.TaggedTemplateExpression, shapes: readonly Shape[]): ts.Type[] {
  const { ts, checker } = js!;
  const argument: Shape = {
    members: [
      ["~row", "never"],
      ["~values", { tuple: shapes }],
    ],
  };
  const instantiation = ts.setTextRange(ts.factory.createExpressionWithTypeArguments(node.tag, []), node.tag);
  Object.assign(instantiation, {
    parent: node,
    flags: instantiation.flags & ~ts.NodeFlags.Synthesized,
    typeArguments: typeArgumentsFor(ts, node, argument),
  });
  const [signature] = checker.getTypeAtLocation(instantiation).getNonNullableType().getCallSignatures();
  return shapes.map((_, at) => signature?.getTypeParameterAtPosition(at + 1) ?? checker.getAnyType());
}

type Internals = ts.TypeChecker & {
  isSymbolAccessible(
    symbol: ts.Symbol,
    at: ts.Node,
    meaning: ts.SymbolFlags,
    aliases: boolean,
  ): { accessibility: number };
};

/** A type as it can be written at a node, unless it needs a name that its module does not export. */
export function nameOf({ js }: Host, type: ts.Type, at: ts.Node): string | undefined {
  const { ts, program, checker } = js!;
  let reachable = true;
  const refuse = (): void => void (reachable = false);
  const tracker = {
    moduleResolverHost: program,
    trackSymbol(symbol: ts.Symbol, from: ts.Node, meaning: ts.SymbolFlags): boolean {
      if ((checker as Internals).isSymbolAccessible(symbol, from, meaning, false).accessibility !== 0) refuse();
      return false;
    },
    reportCyclicStructureError: refuse,
    reportInaccessibleUniqueSymbolError: refuse,
    reportLikelyUnsafeImportRequiredError: refuse,
    reportTruncationError: refuse,
  };
  const toNode = checker.typeToTypeNode as (...args: unknown[]) => ts.TypeNode | undefined;
  const node = toNode(type, at, ts.NodeBuilderFlags.NoTruncation, undefined, tracker);
  if (!node || !reachable) return undefined;
  const text = ts.createPrinter({ removeComments: true }).printNode(ts.EmitHint.Unspecified, node, at.getSourceFile());
  const line = text.replace(/\s*\n\s*/g, " ").replaceAll("; }", " }");
  // In a union or an array, a function type would take in what follows it.
  return ts.isFunctionTypeNode(node) || ts.isConstructorTypeNode(node) ? `(${line})` : line;
}

/** Where a written row differs from the one that the SQL gives. What Keelson cannot know is the user's to say. */
export function rowDifference(host: Host, written: ts.Type, inferred: ts.Type, path = ""): string | undefined {
  const { ts, checker } = host;
  const fits = (a: ts.Type, b: ts.Type): boolean => checker.isTypeAssignableTo(a, b);
  if (inferred.flags & ts.TypeFlags.Unknown || (fits(written, inferred) && fits(inferred, written))) return undefined;
  const subject = path ? `"${path}"` : "the result";
  const whole = `${subject} is ${checker.typeToString(inferred)}, but is written as ${checker.typeToString(written)}`;
  const [given, real] = [written.getNonNullableType(), inferred.getNonNullableType()];
  if ((given === written) !== (real === inferred)) return whole;
  if (checker.isArrayType(given) && checker.isArrayType(real))
    return rowDifference(host, given.getNumberIndexType()!, real.getNumberIndexType()!, path);
  const isRow = real.flags & ts.TypeFlags.Object && (real as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped;
  if (!isRow || !(given.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return whole;
  const named = ({ name }: ts.Symbol): string => (path ? `${path}.${name}` : name);
  const gone = given.getProperties().find(({ name }) => !real.getProperty(name));
  if (gone) return `the SQL gives no "${named(gone)}"`;
  for (const property of real.getProperties()) {
    const other = given.getProperty(property.name);
    const found = other
      ? rowDifference(host, checker.getTypeOfSymbol(other), checker.getTypeOfSymbol(property), named(property))
      : `the SQL also gives "${named(property)}"`;
    if (found) return found;
  }
  return undefined;
}

/** Where written holes let through what the SQL does not take. They may take less. */
export function holesDifference(
  { checker }: Host,
  written: readonly ts.Type[],
  inferred: readonly ts.Type[],
): string | undefined {
  if (written.length !== inferred.length)
    return `the SQL has ${inferred.length} hole${inferred.length === 1 ? "" : "s"}, not ${written.length}`;
  const at = written.findIndex((type, hole) => !checker.isTypeAssignableTo(type, inferred[hole]!));
  if (at < 0) return undefined;
  return `hole ${at + 1} takes ${checker.typeToString(inferred[at]!)}, but is written as ${checker.typeToString(written[at]!)}`;
}
