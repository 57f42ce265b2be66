import type ts from "typescript";
import * as tables from "../../runtime/tables/index.js";
import { Stuck, TagValue, TemplateValue, unreadable, valueOfSymbol } from "../evaluate/index.js";
import { SchemaValue } from "../evaluate/values.js";
import type { ProgramModel } from "../model.js";
import { relativeSpecifier } from "../import-style.js";
import { realSymbol } from "../typescript.js";
import { embeddingComment, embedsSource } from "./format.js";
import { declarationFileOf } from "./shadows.js";

const known = new WeakMap<ProgramModel, Selection>();

/** What a source file's declaration file must end in, for another package to check SQL against what it exports. */
export function appendixOf(model: ProgramModel, file: ts.SourceFile): string | undefined {
  if (!model.evaluator.library.isPresent) return undefined;
  if (!known.has(model)) known.set(model, new Selection(model));
  return known.get(model)!.appendix(file);
}

/** The statements that declare what is Keelson's, and those that they need. */
class Selection {
  private readonly kept = new Set<ts.Node>();
  private readonly own: ReadonlySet<ts.SourceFile>;

  constructor(private readonly model: ProgramModel) {
    const { ts, program, checker } = model.host;
    this.own = new Set(model.sources.filter((file) => !program.isSourceFileFromExternalLibrary(file)));
    for (const file of this.own) {
      const module = checker.getSymbolAtLocation(file);
      for (const exported of module ? checker.getExportsOfModule(module) : []) {
        const symbol = realSymbol(model.host, exported);
        const declaration = symbol.valueDeclaration;
        if (declaration?.getSourceFile() !== file || ts.isClassDeclaration(declaration)) continue;
        if (this.declares(declaration) || this.givesOurs(symbol, declaration)) this.keep(symbol);
      }
    }
  }

  appendix(file: ts.SourceFile): string | undefined {
    const { ts } = this.model.host;
    const statements = file.statements.filter((statement) => this.kept.has(statement));
    if (statements.length === 0) return undefined;
    const imports = new Set<string>();
    const source = statements.map((statement) => {
      const text = this.model.host.print(statement);
      if (!ts.isImportDeclaration(statement)) return text;
      const specifier = JSON.stringify(this.specifierOf(statement));
      // The compiler drops the imports that no type needs, and then would not resolve them.
      imports.add(`import ${specifier};\n`);
      // A printer may change the quotes.
      return text.replace(/(?<=\b(?:from|import) )(["']).*?\1(?=;| with| assert)/, () => specifier);
    });
    return `${[...imports].join("")}${embeddingComment([...source, "export {};"].join("\n"))}\n`;
  }

  /** A path alias means nothing in another package. */
  private specifierOf({ moduleSpecifier }: ts.ImportDeclaration): string {
    const { ts, checker } = this.model.host;
    const written = (moduleSpecifier as ts.StringLiteral).text;
    const target = checker.getSymbolAtLocation(moduleSpecifier)?.valueDeclaration;
    if (written.startsWith(".") || !target || !ts.isSourceFile(target) || !this.own.has(target)) return written;
    return relativeSpecifier(moduleSpecifier.getSourceFile().fileName, target.fileName);
  }

  /** Each name in a declaration that stands for a value, with what it is before imports are followed. */
  private namesIn(root: ts.Node): { readonly written: ts.Symbol; readonly symbol: ts.Symbol }[] {
    const { host } = this.model;
    const { ts, checker } = host;
    const found = [];
    const pending = [root];
    for (let node; (node = pending.pop());) {
      if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) continue;
      ts.forEachChild(node, (child) => void pending.push(child));
      if (!ts.isIdentifier(node)) continue;
      const { parent } = node;
      const isShorthand = ts.isShorthandPropertyAssignment(parent);
      // To find what a property's name stands for, the checker would work out types.
      if (
        !isShorthand &&
        [(parent as ts.NamedDeclaration).name, (parent as ts.BindingElement).propertyName].includes(node)
      )
        continue;
      const written = isShorthand
        ? checker.getShorthandAssignmentValueSymbol(parent)
        : checker.getSymbolAtLocation(node);
      if (!written) continue;
      let symbol = realSymbol(host, written);
      found.push({ written, symbol });
      for (
        let use = parent;
        ts.isPropertyAccessExpression(use) && symbol.flags & ts.SymbolFlags.Module;
        use = use.parent
      ) {
        const member = checker.tryGetMemberInModuleExports(use.name.text, symbol);
        if (!member) break;
        found.push({ written, symbol: (symbol = realSymbol(host, member)) });
      }
    }
    return found;
  }

  /** Whether it uses `table()`, a column kind or the like, as a helper for declarations does. */
  private declares(declaration: ts.Node): boolean {
    return this.namesIn(declaration).some(({ symbol }) => {
      const name = this.model.evaluator.library.nameOf(symbol) ?? "";
      return name === "schema" || (name in tables && name !== "KeelsonError");
    });
  }

  /** Whether it is a table, a tag or a SELECT, or a function that gives one whatever its arguments. */
  private givesOurs(symbol: ts.Symbol, declaration: ts.Node): boolean {
    const { evaluator: e, templates } = this.model;
    const unknown = (): never => {
      throw unreadable(declaration, "it is a parameter");
    };
    try {
      const own = valueOfSymbol(e, declaration, symbol, e.globals);
      const value = e.calls.get(own as object)?.(Array.from({ length: 16 }, () => unknown)) ?? own;
      if (value instanceof TemplateValue) return templates.get(value.node)?.analysis?.plan?.kind === "select";
      const kinds = [SchemaValue, TagValue, tables.DdlText];
      return !!tables.tableInfo(value) || kinds.some((kind) => value instanceof kind);
    } catch (error) {
      if (error instanceof Stuck) return false;
      throw error;
    }
  }

  /** Says whether another package will be able to read it. */
  private keep(symbol: ts.Symbol): boolean {
    const { ts } = this.model.host;
    const declaration =
      symbol.declarations?.find((node) => ts.isFunctionDeclaration(node) && node.body) ?? symbol.valueDeclaration;
    if (!declaration || ts.isClassDeclaration(declaration)) return false;
    const file = declaration.getSourceFile();
    if (!this.own.has(file)) {
      const isConstant =
        ts.isEnumDeclaration(declaration) || (ts.isVariableDeclaration(declaration) && !!declaration.initializer);
      return (
        isConstant || !!this.model.evaluator.library.nameOf(symbol) || embedsSource(file) || !!declarationFileOf(file)
      );
    }
    const statement = ts.findAncestor(declaration, ({ parent }) => parent === file);
    if (!statement || this.kept.has(statement)) return true;
    this.kept.add(statement);
    for (const { written, symbol: needed } of this.namesIn(statement)) {
      const imported = ts.findAncestor(written.declarations?.[0], ts.isImportDeclaration);
      if (this.keep(needed) && imported) this.kept.add(imported);
    }
    return true;
  }
}
