import type ts from "typescript";
import { type Host, realSymbol, unwrap } from "./typescript.js";

export const mayBeKeelson = ({ fileName }: { readonly fileName: string }): boolean =>
  /\/runtime\/index\.(d\.)?ts$/.test(fileName);

/** Knows Keelson's exports by their symbols, so that a renamed import is found and another library's `sql` is not. */
export class Library {
  private readonly names = new Map<ts.Symbol, string>();

  constructor(private readonly host: Host) {
    const { program, checker } = host;
    for (const file of program.getSourceFiles()) {
      const module = mayBeKeelson(file) ? checker.getSymbolAtLocation(file) : undefined;
      if (!module || !checker.tryGetMemberInModuleExports("KeelsonError", module)) continue;
      for (const symbol of checker.getExportsOfModule(module)) this.names.set(realSymbol(host, symbol), symbol.name);
    }
  }

  /** False for a program that does not use Keelson. */
  get isPresent(): boolean {
    return this.names.size > 0;
  }

  nameOf(symbol: ts.Symbol | undefined): string | undefined {
    return symbol && this.names.get(symbol);
  }

  /** Whether an expression may name one of the exports. It is asked of every call, so it evaluates nothing. */
  mayName(expression: ts.Expression, name: string, depth = 0): boolean {
    const { ts, checker } = this.host;
    const node = unwrap(this.host, expression);
    if (ts.isPropertyAccessExpression(node)) return node.name.text === name;
    const written = ts.isIdentifier(node) && depth < 8 ? checker.getSymbolAtLocation(node) : undefined;
    const symbol = written && realSymbol(this.host, written);
    const declaration = symbol?.valueDeclaration;
    if (!declaration || this.names.has(symbol)) return this.nameOf(symbol) === name;
    if (ts.isBindingElement(declaration)) return (declaration.propertyName ?? declaration.name).getText() === name;
    return (
      ts.isVariableDeclaration(declaration) &&
      !!declaration.initializer &&
      this.mayName(declaration.initializer, name, depth + 1)
    );
  }
}
