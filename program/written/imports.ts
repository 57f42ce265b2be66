import type ts from "typescript";
import type { Edit } from "../findings.js";
import { relativeSpecifier } from "../import-style.js";
import type { ProgramModel } from "../model.js";
import { capitalized } from "../names.js";

/** A declaration that a written type names. */
export interface Wanted {
  /** What it may be called where it is declared or exported. */
  readonly names: readonly string[];
  /** What to call it in a file where its own name is taken. */
  readonly alias: string;
  /** Whether a symbol stands for it, behind any imports. */
  is(symbol: ts.Symbol): boolean;
  /** The file that declares it, or the name of its package. */
  readonly home: ts.SourceFile | string | undefined;
}

interface Import {
  readonly specifier: string;
  readonly name: string;
  readonly local: string;
}

/** Names declarations in one file, and imports those that it has no name for. */
export class Imports {
  private readonly added: Import[] = [];
  private readonly declarations: readonly ts.ImportDeclaration[];

  constructor(
    private readonly model: ProgramModel,
    private readonly file: ts.SourceFile,
  ) {
    this.declarations = file.statements.filter(model.host.ts.isImportDeclaration);
  }

  /** A type that "keelson" exports. */
  library(name: string, at: ts.Node): string {
    const { evaluator, host } = this.model;
    const is = (symbol: ts.Symbol): boolean =>
      !!(symbol.flags & host.ts.SymbolFlags.Alias) &&
      evaluator.library.nameOf(host.checker.getAliasedSymbol(symbol)) === name;
    return this.nameOf({ names: [name], alias: `Keelson${capitalized(name)}`, is, home: "keelson" }, at)!;
  }

  /** Nothing if no module within reach exports it. */
  nameOf(wanted: Wanted, at: ts.Node): string | undefined {
    const { ts, checker } = this.model.host;
    const { Value, Type, Namespace, Alias } = ts.SymbolFlags;
    const meant = (name: string): ts.Symbol | undefined =>
      checker.resolveName(name, at, Value | Type | Namespace | Alias, false);
    const renamed = this.specifiers().filter(({ propertyName }) => wanted.names.includes(propertyName?.text ?? ""));
    const known = [...wanted.names, ...renamed.map(({ name }) => name.text)].find((name) => {
      const symbol = meant(name);
      return symbol && wanted.is(symbol);
    });
    if (known) return known;
    const source = this.sourceOf(wanted);
    if (!source) return undefined;
    const isSame = ({ specifier, name }: Import): boolean => specifier === source.specifier && name === source.name;
    for (let count = 0; ; count++) {
      const local = count === 0 ? source.name : `${wanted.alias}${count > 1 ? count : ""}`;
      const planned = this.added.find((own) => own.local === local);
      if (meant(local) || (planned && !isSame(planned))) continue;
      if (!planned) this.added.push({ ...source, local });
      return local;
    }
  }

  /** What the imports need once some written types are replaced: new names, and an end to those that only they used. */
  editsFor(replaced: readonly Edit[]): Edit[] {
    const { ts } = this.model.host;
    const { text } = this.file;
    const after = wordsIn(replaced.map((edit) => edit.text));
    const before = wordsIn(replaced.map(({ start, end }) => text.slice(start, end)));
    const isDropped = (element: ts.ImportSpecifier): boolean => {
      const { text: name } = element.name;
      const isType = element.isTypeOnly || isTypeOnly(ts, element.parent.parent);
      return isType && before.has(name) && !after.has(name) && !this.isUsedOutside(name, replaced);
    };
    let pending = this.added.filter(({ local }) => after.has(local));
    const edits = this.declarations.flatMap((declaration): Edit[] => {
      const clause = declaration.importClause;
      const list = clause?.namedBindings;
      if (!list || !ts.isNamedImports(list)) return [];
      const own = pending.filter(({ specifier }) => specifier === specifierOf(declaration));
      own.sort((a, b) => (a.name < b.name ? -1 : 1));
      pending = pending.filter((one) => !own.includes(one));
      const names = own.map((one) => `${isTypeOnly(ts, clause) ? "" : "type "}${spelled(one)}`);
      const kept = list.elements.filter((element) => !isDropped(element));
      if (names.length === 0 && kept.length === list.elements.length) return [];
      if (names.length + kept.length > 0 || clause.name) return this.relisted(list, kept, names);
      const lineEnd = /^[ \t]*\r?\n/.exec(text.slice(declaration.end))?.[0] ?? "";
      return [{ start: declaration.getStart(), end: declaration.end + lineEnd.length, text: "" }];
    });
    return [...this.statementsFor(pending), ...edits];
  }

  private specifiers(): ts.ImportSpecifier[] {
    const { ts } = this.model.host;
    const lists = this.declarations.flatMap(({ importClause }) => importClause?.namedBindings ?? []);
    return lists.flatMap((list) => (ts.isNamedImports(list) ? [...list.elements] : []));
  }

  /** A module that the file imports already is the best, because the way to it is known to work. */
  private sourceOf(wanted: Wanted): Omit<Import, "local"> | undefined {
    const { model, file } = this;
    const { names, home } = wanted;
    if (typeof home === "string") return { specifier: home, name: names[0]! };
    const { checker } = model.host;
    const modules = this.declarations.map((own): [string, ts.Node] => [specifierOf(own), own.moduleSpecifier]);
    if (home && home !== file && model.owns(home))
      modules.push([relativeSpecifier(file.fileName, home.fileName, model.importEnding), home]);
    for (const [specifier, node] of modules) {
      const module = checker.getSymbolAtLocation(node);
      const name = names.find((own) => {
        const symbol = module && checker.tryGetMemberInModuleExports(own, module);
        return symbol && wanted.is(symbol);
      });
      if (name) return { specifier, name };
    }
    return undefined;
  }

  private isUsedOutside(name: string, replaced: readonly Edit[]): boolean {
    const { ts } = this.model.host;
    const pending: ts.Node[] = [this.file];
    for (let node; (node = pending.pop());) {
      const { end, parent } = node;
      if (ts.isImportDeclaration(node)) continue;
      ts.forEachChild(node, (child) => void pending.push(child));
      if (!ts.isIdentifier(node) || node.text !== name) continue;
      // `a.name` and `{ name: 1 }` do not use it, but `{ name }` and `export { name }` do.
      const isLabel =
        (parent as ts.NamedDeclaration).name === node &&
        !ts.isShorthandPropertyAssignment(parent) &&
        !ts.isExportSpecifier(parent);
      if (!isLabel && !replaced.some((edit) => edit.start < end && end <= edit.end)) return true;
    }
    return false;
  }

  /** The list keeps its comments and its layout. */
  private relisted(list: ts.NamedImports, kept: readonly ts.ImportSpecifier[], names: readonly string[]): Edit[] {
    const last = kept.at(-1);
    if (!last) return [{ start: list.getStart(), end: list.end, text: `{ ${names.join(", ")} }` }];
    const gap = /\r?\n[ \t]*$/.exec(this.file.text.slice(last.pos, last.getStart()))?.[0] ?? " ";
    const earlier = list.elements.flatMap((element, at) =>
      element.end < last.end && !kept.includes(element)
        ? { start: element.getStart(), end: list.elements[at + 1]!.getStart(), text: "" }
        : [],
    );
    const rest = {
      start: last.end,
      end: list.elements.at(-1)!.end,
      text: names.map((own) => `,${gap}${own}`).join(""),
    };
    return rest.text || rest.end > rest.start ? [...earlier, rest] : earlier;
  }

  /** New statements follow the file's own in quotes, semicolons and line ends. */
  private statementsFor(imports: readonly Import[]): Edit[] {
    const { ts } = this.model.host;
    const { text, statements } = this.file;
    const first = this.declarations.find(({ importClause }) => importClause);
    const quote = first?.moduleSpecifier.getText()[0] ?? '"';
    const semicolon = !first || first.getText().endsWith(";") ? ";" : "";
    const lineEnd = /\r?\n/.exec(text)?.[0] ?? "\n";
    // A directive such as "use server" must stay first, and a comment stays with what follows it.
    const opening = statements.find((own) => !(ts.isExpressionStatement(own) && ts.isStringLiteral(own.expression)))!;
    const anchor = first ?? opening;
    const comments =
      /(?:\/\*\*(?:(?!\*\/)[^])*\*\/\s*|(?:^[ \t]*\/\/ *(?:@ts-[ie]|eslint-disable-next).*\s*))*$(?![^])/m;
    const start = anchor.pos + comments.exec(text.slice(anchor.pos, anchor.getStart()))!.index;
    const indent = /(?<=^|\n)[ \t]*$/.exec(text.slice(0, start))?.[0] ?? "";
    const lines = [...new Set(imports.map(({ specifier }) => specifier))]
      .sort()
      .reverse()
      .map((specifier) => {
        const names = imports.filter((own) => own.specifier === specifier).map(spelled);
        const path = JSON.stringify(specifier)
          .slice(1, -1)
          .replaceAll("'", quote === "'" ? "\\'" : "'");
        return `import type { ${names.sort().join(", ")} } from ${quote}${path}${quote}${semicolon}${lineEnd}${indent}`;
      });
    return lines.length > 0 ? [{ start, end: start, text: lines.join("") }] : [];
  }
}

const specifierOf = ({ moduleSpecifier }: ts.ImportDeclaration): string => (moduleSpecifier as ts.StringLiteral).text;

const spelled = ({ name, local }: Import): string => (name === local ? name : `${name} as ${local}`);

const isTypeOnly = ({ SyntaxKind }: ProgramModel["host"]["ts"], clause: ts.ImportClause): boolean =>
  clause.phaseModifier === SyntaxKind.TypeKeyword;

/** The names that some types use, which leaves out strings, keys and members. */
function wordsIn(types: readonly string[]): Set<string> {
  const code = types.join(" ").replace(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/g, '""');
  return new Set(code.match(/(?<![.\p{ID_Continue}$])[\p{ID_Continue}$]+(?![\p{ID_Continue}$]|\??:)/gu));
}
