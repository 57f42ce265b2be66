import type ts from "typescript";
import type * as native from "typescript-7/ast";
import { embeddedSymbol } from "./embedded/index.js";
import type { ProgramModel } from "./model.js";
import type { TemplateModel } from "./templates.js";
import type { Shape } from "./type-shapes.js";
import type { Expansion } from "./written/expansion.js";

// What is asked of a compiler, in the words of TypeScript 6. `hosts/` gets it from 5.9 and 6, and from 7.1.

/** TypeScript 5.9 or 6, as the host hands it over. Syntax kinds differ between versions, so no other copy may be used. */
export type TypeScript = typeof ts;

/** Tests of nodes, flags, and the functions that need no program. */
export type Syntax = Pick<
  TypeScript,
  | (keyof TypeScript & keyof typeof native & `is${string}`)
  | ("isParameter" | "isPropertySignature" | "isStringLiteralLike")
  | ("SyntaxKind" | "NodeFlags" | "ModifierFlags" | "SymbolFlags" | "TypeFlags" | "ObjectFlags" | "TypeFormatFlags")
  | ("forEachChild" | "findAncestor" | "getCombinedModifierFlags" | "getNameOfDeclaration" | "tokenToString")
  | ("getJSDocCommentsAndTags" | "getTextOfJSDocComment" | "escapeLeadingUnderscores")
  | ("createSourceFile" | "ScriptTarget" | "DiagnosticCategory" | "flattenDiagnosticMessageText")
>;

export type Checker = Pick<
  ts.TypeChecker,
  | ("getSymbolAtLocation" | "getShorthandAssignmentValueSymbol" | "getPropertySymbolOfDestructuringAssignment")
  | ("getAliasedSymbol" | "getExportSymbolOfSymbol" | "getRootSymbols" | "resolveName" | "getConstantValue")
  | ("getExportsOfModule" | "tryGetMemberInModuleExports")
  | ("getTypeAtLocation" | "getTypeOfSymbol" | "getTypeFromTypeNode" | "getContextualType" | "getResolvedSignature")
  | ("getTypeArguments" | "getApparentType" | "getAwaitedType" | "getBaseConstraintOfType" | "getAnyType")
  | ("isTypeAssignableTo" | "isArrayType" | "isTupleType" | "typeToString")
>;

/** On 7.1 each tree has to be fetched, so `getSourceFiles` leaves out declaration files that hold nothing of Keelson's. */
export type Program = Pick<
  ts.Program,
  | ("getSourceFile" | "getSourceFiles" | "isSourceFileFromExternalLibrary" | "isSourceFileDefaultLibrary")
  | ("getCompilerOptions" | "getSyntacticDiagnostics")
>;

/** A program as templates' types make it. Its nodes are those of the program itself. */
export interface Typed {
  readonly checker: Checker;
  getSemanticDiagnostics(file: ts.SourceFile): readonly ts.Diagnostic[];
}

/** A key of a template's row, with the keys that lead to it through nested results. */
export interface RowKey {
  readonly node: ts.TaggedTemplateExpression;
  readonly path: readonly string[];
}

/** The same types, where each key of a row can be followed back to its own template. */
export interface Traced {
  readonly checker: Checker;
  rowKeyOf(property: ts.Symbol): RowKey | undefined;
}

/** One program of one compiler. */
export interface Host {
  readonly ts: Syntax;
  readonly program: Program;
  /** It follows names. Only the checker of `typed` is sure to know what a template gives. */
  readonly checker: Checker;
  /** The compiler's own objects, if it is TypeScript 5.9 or 6. */
  readonly js?: { readonly ts: TypeScript; readonly program: ts.Program; readonly checker: ts.TypeChecker };
  /** Gives a template its type, or takes it away, where a tree can be changed. The result does the same again. */
  inject?(node: ts.TaggedTemplateExpression, shape: Shape | undefined): () => void;
  /** Says which names the checker is about to be asked for, where one question costs much less than many. */
  lookAhead?(names: readonly ts.Identifier[]): void;
  typed(model: ProgramModel): Typed;
  traced(model: ProgramModel): Traced;
  /** What a template's tag makes of its shapes. Whatever is written on the template is left alone. */
  expand(model: ProgramModel, template: TemplateModel): Expansion;
  importsOf(file: ts.SourceFile): readonly ts.SourceFile[];
  /** Whether each import of an unchanged file means what it did in an earlier program. */
  resolvesLike(earlier: Host): boolean;
  /** What a name means in the source that a declaration file embeds. */
  embedded(declarationFile: ts.SourceFile, name: string): ts.Symbol | undefined;
  documentationOf(symbol: ts.Symbol): string;
  /** A statement without its comments. */
  print(statement: ts.Statement): string;
  /** Whether an error ends all reading, as when a request is cancelled, and says nothing about the code being read. */
  interrupts(error: unknown): boolean;
}

/** The expression under parentheses, assertions and `satisfies`. */
export function unwrap({ ts }: Host, node: ts.Expression): ts.Expression {
  let inner = node;
  while (
    ts.isParenthesizedExpression(inner) ||
    ts.isAssertionExpression(inner) ||
    ts.isSatisfiesExpression(inner) ||
    ts.isNonNullExpression(inner) ||
    ts.isExpressionWithTypeArguments(inner)
  ) {
    inner = inner.expression;
  }
  return inner;
}

/** The symbol behind any imports and re-exports. */
export function declaredSymbol({ ts, checker }: Pick<Host, "ts" | "checker">, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias
    ? checker.getAliasedSymbol(symbol)
    : checker.getExportSymbolOfSymbol(symbol);
}

/** The same, followed on into the source that a built package embeds. That has values, but no types to rely on. */
export function realSymbol(host: Host, symbol: ts.Symbol): ts.Symbol {
  const declared = declaredSymbol(host, symbol);
  return embeddedSymbol(host, declared) ?? declared;
}
