import type ts from "typescript";
import type * as Ast from "typescript-7/ast";
import type * as Sync from "typescript-7/sync";
import type { Syntax } from "../../typescript.js";

/** TypeScript 7.1 or later: its modules, and a connection to its process. */
export interface NativeCompiler {
  readonly ast: typeof Ast;
  readonly sync: typeof Sync;
  readonly api: Sync.API;
  /** Whether an error says that the process has ended. */
  hasEnded(error: unknown): boolean;
}

/** Its trees are those of TypeScript 6 in all that is read here, under a few other names. */
export function syntaxOf(compiler: Omit<NativeCompiler, "hasEnded">): Syntax {
  const { ast, sync } = compiler;
  const renamed = {
    isParameter: ast.isParameterDeclaration,
    isPropertySignature: ast.isPropertySignatureDeclaration,
    isStringLiteralLike: ast.isStringLiteralLikeNode,
    // The hash of a step, which databases store, depends on this.
    isTypeNode: (node: Ast.Node) => ast.isTypeNode(node) || ast.isExpressionWithTypeArguments(node),
    forEachChild: (node: Ast.Node, visit: (child: Ast.Node) => unknown) => node.forEachChild(visit),
    // A chain of messages is joined when its diagnostic is fetched.
    flattenDiagnosticMessageText: (text: string, newLine: string) => text.replaceAll("\n", newLine),
    createSourceFile(fileName: string, text: string) {
      const lease = compiler.api.createSourceFile(fileName, text);
      lease.dispose();
      // A tree does not hold its errors, as it does in 6.
      const errors = (): Partial<ts.Diagnostic>[] | undefined =>
        compiler.api
          .transpileModule(text, { fileName, reportDiagnostics: true })
          .diagnostics?.map(({ pos }) => ({ start: pos }));
      return Object.defineProperty(lease.sourceFile, "parseDiagnostics", { get: errors, configurable: true });
    },
  };
  return { ...sync, ...ast, ...renamed } as unknown as Syntax;
}
