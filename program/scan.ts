import type ts from "typescript";
import type { Syntax } from "./typescript.js";

/** The nodes of a file that may be Keelson's. */
export interface Candidates {
  readonly templates: readonly ts.TaggedTemplateExpression[];
  readonly calls: readonly ts.CallExpression[];
  /** What is awaited, or stands alone as a statement. */
  readonly idle: readonly ts.Expression[];
}

const scanned = new WeakMap<ts.SourceFile, Candidates>();

/** An edit makes a new source file, so each is walked once however many programs it is part of. */
export function candidatesIn(ts: Syntax, file: ts.SourceFile): Candidates {
  const known = scanned.get(file);
  if (known) return known;
  const templates: ts.TaggedTemplateExpression[] = [];
  const calls: ts.CallExpression[] = [];
  const idle: ts.Expression[] = [];
  // Not recursive, because generated code can have expressions thousands of operators deep.
  const pending: ts.Node[] = [file];
  for (let node; (node = pending.pop());) {
    if (ts.isTaggedTemplateExpression(node)) templates.push(node);
    else if (ts.isCallExpression(node) && node.arguments.length <= 2) calls.push(node);
    else if (ts.isAwaitExpression(node) || ts.isExpressionStatement(node)) idle.push(node.expression);
    ts.forEachChild(node, (child) => void pending.push(child));
  }
  const candidates = { templates: templates.reverse(), calls: calls.reverse(), idle: idle.reverse() };
  scanned.set(file, candidates);
  return candidates;
}

/** The names that candidates start with. Looking one up takes scopes, and no types. */
export function namesOf(ts: Syntax, { templates, calls, idle }: Candidates): ts.Identifier[] {
  const headOf = (expression: ts.Expression): ts.Expression => {
    let node = expression;
    while (ts.isCallExpression(node) || ts.isPropertyAccessExpression(node)) node = node.expression;
    return node;
  };
  const heads = [...templates.map(({ tag }) => tag), ...idle].map(headOf);
  return [...heads, ...calls.map(({ expression }) => expression)].filter(ts.isIdentifier);
}
