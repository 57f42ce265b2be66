import type ts from "typescript";
import { candidatesIn, hash, type ProgramModel, type Syntax, type TypeScript } from "../program/index.js";

/**
 * Hands each migration step a hash of its source, so that an edit to its code is noticed. At run time there is only the
 * compiled text, which differs from one toolchain to the next.
 */
export function stampSteps(ts: TypeScript, model: ProgramModel): ts.TransformerFactory<ts.SourceFile> {
  return (context) => (source) => {
    const steps = stepsIn(model, ts.getOriginalNode(source, ts.isSourceFile));
    if (steps.length === 0) return source;
    const f = context.factory;
    const visit = (node: ts.Node): ts.Node => {
      const original = steps.find((call) => call === ts.getOriginalNode(node));
      if (!original || !ts.isCallExpression(node)) return ts.visitEachChild(node, visit, context);
      const stamp = f.createStringLiteral(codeOfStep(ts, original)!);
      return f.updateCallExpression(node, node.expression, node.typeArguments, [...node.arguments, stamp]);
    };
    return ts.visitEachChild(source, visit, context);
  };
}

export function stepsIn(model: ProgramModel, file: ts.SourceFile): ts.CallExpression[] {
  const { ts } = model.host;
  const isStep = (call: ts.CallExpression): boolean =>
    call.arguments.length === 2 &&
    ts.isObjectLiteralExpression(call.arguments[1]!) &&
    !!wayUp(call) &&
    model.evaluator.library.mayName(call.expression, "step");
  return candidatesIn(ts, file).calls.filter(isStep);
}

function wayUp({ arguments: [, definition] }: ts.CallExpression): ts.Node | undefined {
  const { properties } = (definition ?? {}) as Partial<ts.ObjectLiteralExpression>;
  return properties?.find(({ name }) => name && "text" in name && name.text === "up");
}

/** Covers `up` and the file's own helpers that it names, but not their layout, comments, quotes or types. */
export function codeOfStep(ts: Syntax, call: ts.CallExpression): string | undefined {
  const up = wayUp(call);
  if (!up) return undefined;
  const helpers = new Map<string, ts.Node>();
  for (const statement of call.getSourceFile().statements) {
    const declared = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
    for (const node of declared)
      if ((ts.isVariableDeclaration(node) || ts.isFunctionDeclaration(node)) && node.name && ts.isIdentifier(node.name))
        helpers.set(node.name.text, node);
  }
  const pending = new Set([up]);
  const words: string[] = [];
  const read = (node: ts.Node): void => {
    if (ts.isTypeNode(node) && node.kind !== ts.SyntaxKind.NullKeyword) return;
    if (ts.isIdentifier(node) && helpers.has(node.text)) pending.add(helpers.get(node.text)!);
    if (ts.isTemplateLiteralToken(node))
      words.push(node.text.replace(/('[^']*')|\s+/g, (_, text?: string) => text ?? " ").trim());
    else if (ts.isIdentifier(node) || ts.isLiteralExpression(node)) words.push(node.text);
    else
      words.push(
        ts.tokenToString(
          ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node) ? node.operator : node.kind,
        ) ?? "",
      );
    ts.forEachChild(node, read);
  };
  pending.forEach(read);
  return hash(JSON.stringify(words.filter(Boolean)));
}
