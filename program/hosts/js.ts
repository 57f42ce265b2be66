import type ts from "typescript";
import { embeddedSource } from "../embedded/format.js";
import { addShadow, shadowPathOf } from "../embedded/shadows.js";
import { attach, hasWrittenTypes, typeArgumentsFor } from "../injection.js";
import { ProgramModel } from "../model.js";
import { rowKeyAt } from "../row-keys.js";
import type { Host, TypeScript } from "../typescript.js";
import { probeOf, questionsOf } from "../written/expansion.js";

// TypeScript 5.9 and 6, which run in this process.

interface Internals {
  bindSourceFile(file: ts.SourceFile, options: ts.CompilerOptions): void;
}

type Bound = ts.SourceFile & { readonly locals: ts.SymbolTable; readonly symbol?: ts.Symbol };

type Resolutions = ReadonlyMap<
  string,
  { forEach(visit: (to: ts.ResolvedModuleWithFailedLookupLocations) => void): void }
>;

const models = new WeakMap<ts.Program, ProgramModel>();
const shadows = new WeakMap<ts.SourceFile, Bound | undefined>();

/**
 * Reads a program and gives its templates their types. Call it before anything asks the checker about them. With the
 * model from before an edit, only what the edit can affect is read again.
 */
export function modelOf(ts: TypeScript, program: ts.Program, previous?: ProgramModel): ProgramModel {
  let model = models.get(program);
  if (!model) models.set(program, (model = new ProgramModel(hostOf(ts, program), previous)));
  else model.reattach();
  return model;
}

/** A program hands this same map on to the next one for as long as no import has come to mean something else. */
const resolutionsOf = (program: object): Resolutions | undefined =>
  (program as { resolvedModules?: Resolutions }).resolvedModules;

function hostOf(ts: TypeScript, program: ts.Program): Host {
  const js = { ts, program, checker: program.getTypeChecker() };
  const resolutions = resolutionsOf(program);
  return {
    ...js,
    js,
    inject(node, shape) {
      const typeArguments = shape && typeArgumentsFor(ts, node, shape);
      attach(node, typeArguments);
      return reattacher(node, typeArguments);
    },
    typed: () => ({ checker: js.checker, getSemanticDiagnostics: (file) => program.getSemanticDiagnostics(file) }),
    traced: () => ({
      checker: js.checker,
      // Only a member that was made by hand has no list of declarations.
      rowKeyOf: ({ declarations, valueDeclaration }) =>
        declarations
          ? undefined
          : rowKeyAt(ts, valueDeclaration, (node) => (ts.isTaggedTemplateExpression(node) ? node : undefined)),
    }),
    expand(model, template) {
      const { checker } = js;
      const { node, text } = template;
      const probe = ts.setTextRange(ts.factory.createExpressionWithTypeArguments(node.tag, []), node.tag);
      Object.assign(probe, {
        parent: node,
        flags: probe.flags & ~ts.NodeFlags.Synthesized,
        typeArguments: typeArgumentsFor(ts, node, probeOf(questionsOf(model, template))),
      });
      const [signature] = checker.getTypeAtLocation(probe).getNonNullableType().getCallSignatures();
      return {
        checker,
        written: hasWrittenTypes(node) ? node.typeArguments! : [],
        holes: text.holes,
        typeAt: (at) => signature?.getTypeParameterAtPosition(at + 1) ?? checker.getAnyType(),
      };
    },
    importsOf(file) {
      const found: ts.SourceFile[] = [];
      resolutions?.get((file as ts.SourceFile & { path: string }).path)?.forEach(({ resolvedModule }) => {
        const imported = resolvedModule && program.getSourceFile(resolvedModule.resolvedFileName);
        if (imported) found.push(imported);
      });
      return found;
    },
    resolvesLike: (earlier) => !!resolutions && resolutions === resolutionsOf(earlier.program),
    embedded(declarationFile, name) {
      const shadow = shadowOf(ts, program, declarationFile);
      const key = ts.escapeLeadingUnderscores(name);
      return shadow?.locals.get(key) ?? (name === "default" ? shadow?.symbol?.exports?.get(key) : undefined);
    },
    documentationOf: (symbol) => ts.displayPartsToString(symbol.getDocumentationComment(js.checker)),
    print: (statement) => printerOf(ts).printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile()),
    // An editor cancels a request by an exception from inside the checker.
    interrupts: (error) => error instanceof ts.OperationCanceledException,
  };
}

/** Made out here, because a later model keeps it, and with a closure in `hostOf` would keep the whole program. */
const reattacher =
  (node: ts.TaggedTemplateExpression, typeArguments: ts.NodeArray<ts.TypeNode> | undefined) => (): void =>
    attach(node, typeArguments);

/** It is no part of the program, but has its declaration file's path. */
function shadowOf(ts: TypeScript, program: ts.Program, file: ts.SourceFile): Bound | undefined {
  if (shadows.has(file)) return shadows.get(file);
  const source = embeddedSource(file);
  let shadow;
  if (typeof source === "string") {
    const { impliedNodeFormat, path, resolvedPath, packageJsonScope } = file as ts.SourceFile & Record<string, unknown>;
    const options = { languageVersion: ts.ScriptTarget.Latest, impliedNodeFormat };
    shadow = ts.createSourceFile(shadowPathOf(file.fileName), source, options, true);
    Object.assign(shadow, { path, resolvedPath, packageJsonScope });
    (ts as unknown as Internals).bindSourceFile(shadow, program.getCompilerOptions());
    addShadow(shadow, file);
  }
  shadows.set(file, shadow as Bound | undefined);
  return shadow as Bound | undefined;
}

function printerOf(ts: TypeScript): ts.Printer {
  return ts.createPrinter(
    { removeComments: true, newLine: ts.NewLineKind.LineFeed },
    {
      // The type argument that a template was given is not in its text.
      substituteNode: (_, node) =>
        ts.isTaggedTemplateExpression(node)
          ? ts.factory.updateTaggedTemplateExpression(node, node.tag, undefined, node.template)
          : node,
    },
  );
}
