import type ts from "typescript";
import type { FileModel, ProgramModel, SchemaContents, SchemaModel, TypeScript } from "../program/index.js";
import { nodeWriter } from "./code.js";
import { FORMAT, Printer } from "./printer.js";

/** Replaces each template with its plan, and adds to each `schema()` call what was read from its tables. */
export function transformFile(
  ts: TypeScript,
  context: ts.TransformationContext,
  model: ProgramModel,
  source: ts.SourceFile,
): ts.SourceFile {
  const file = model.files.get(ts.getOriginalNode(source, ts.isSourceFile));
  if (!file) return source;
  const f = context.factory;
  const printer = new Printer(nodeWriter(ts));
  const plans: ts.Identifier[] = [];
  const ancestors = ancestorsOf(file);

  const compiled = (node: ts.TaggedTemplateExpression, ...args: ts.Expression[]): ts.Expression => {
    const call = f.createCallExpression(f.createPropertyAccessExpression(node.tag, "compiled"), undefined, args);
    return ts.setTextRange(ts.setOriginalNode(call, node), node);
  };

  const template = (node: ts.TaggedTemplateExpression, original: ts.TaggedTemplateExpression): ts.Node => {
    const text = file.ddl.get(original);
    if (text !== undefined) return compiled(node, printer.data(FORMAT), printer.data(text));
    const plan = model.templates.get(original)?.analysis?.plan;
    // A template with an error is left for the runtime to refuse, without the type argument that it was given.
    if (!plan)
      return file.shapes.has(original)
        ? f.updateTaggedTemplateExpression(node, node.tag, undefined, node.template)
        : node;
    // A `var` that is filled on first use works even if a circular import calls in before this module has run.
    const name = f.createUniqueName("plan");
    plans.push(name);
    const values = ts.isTemplateExpression(node.template)
      ? node.template.templateSpans.map((span) => span.expression)
      : [];
    return compiled(
      node,
      f.createLogicalOr(name, f.createAssignment(name, printer.plan(plan))),
      f.createArrayLiteralExpression(values),
    );
  };

  const visit = (node: ts.Node): ts.Node => {
    const original = ts.getOriginalNode(node);
    if (original.pos >= 0 && !ancestors.has(original)) return node;
    const visited = ts.visitEachChild(node, visit, context);
    if (ts.isTaggedTemplateExpression(visited) && ts.isTaggedTemplateExpression(original))
      return template(visited, original);
    const contents = ts.isCallExpression(original) && soundContents(model.schemas.get(original));
    if (!contents || !ts.isCallExpression(visited)) return visited;
    const [objects = f.createVoidZero(), options = f.createVoidZero()] = visited.arguments;
    return f.updateCallExpression(visited, visited.expression, visited.typeArguments, [
      objects,
      options,
      printer.schema(contents),
    ]);
  };

  const result = ts.visitEachChild(source, visit, context);
  if (plans.length === 0) return result;
  const declaration = f.createVariableStatement(
    undefined,
    plans.map((name) => f.createVariableDeclaration(name)),
  );
  // At the end, where hoisting makes it no later, it comes between no comment or directive and what that belongs to.
  return f.updateSourceFile(
    result,
    ts.setTextRange(f.createNodeArray([...result.statements, declaration]), result.statements),
  );
}

/** A schema with an error is left for the runtime to refuse. */
export function soundContents(schema: SchemaModel | undefined): SchemaContents[] | undefined {
  const all = [schema, ...(schema?.others ?? [])].flatMap((own) => own?.contents ?? []);
  const sound = all.every(({ catalog }) => catalog.diagnostics.every(({ severity }) => severity !== "error"));
  return sound && all.length > 0 ? all : undefined;
}

function ancestorsOf({ schemas, templates, ddl }: FileModel): Set<ts.Node> {
  const found = new Set<ts.Node>();
  for (const start of [...schemas.map(({ call }) => call), ...templates.map(({ node }) => node), ...ddl.keys()]) {
    for (let node: ts.Node | undefined = start; node && !found.has(node); node = node.parent) found.add(node);
  }
  return found;
}
