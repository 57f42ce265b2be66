import type ts from "typescript";
import { tableInfo } from "../../runtime/tables/index.js";
import { attempted, valueOfSymbol } from "../evaluate/index.js";
import type { ProgramModel } from "../model.js";
import { isIdentifier } from "../names.js";
import type { TemplateModel } from "../templates.js";
import { compound, type Shape } from "../type-shapes.js";
import { arrayOf, membersOf, propertyName, type Spelling, tokenOf, typeText } from "../type-text.js";
import { type Checker, declaredSymbol } from "../typescript.js";
import { wholeRowsOf } from "./expansion.js";
import type { Imports } from "./imports.js";

/** A longer type is easier to read as that of its column. */
const LONGEST = 60;

/** Writes one template's types as its author would. */
export class Speller implements Spelling {
  /** Set if a table can be named only through the tag, and the tag is not a name. */
  lacksName = false;

  constructor(
    private readonly model: ProgramModel,
    private readonly template: TemplateModel,
    private readonly imports: Imports,
    private readonly checker: Checker,
    private readonly typeOf: (shape: Shape) => ts.Type,
    /** What the author wrote for the row's columns of unknown type. */
    private readonly given: ReadonlyMap<string, string> = new Map(),
  ) {}

  readonly library = (name: string): string => this.imports.library(name, this.template.node);

  readonly table = (key: string): string => {
    const { evaluator, host } = this.model;
    const { node, schema } = this.template;
    const { table, name: sqlName } = schema.contents!.declaration.tables.get(key)!;
    const origin = schema.contents!.origins.get(table);
    const declared = origin && host.ts.findAncestor(origin, host.ts.isVariableDeclaration)?.name.getText();
    const names = [...new Set([declared ?? key, key])].filter(isIdentifier);
    const { Alias, Variable } = host.ts.SymbolFlags;
    const is = (symbol: ts.Symbol): boolean => {
      if (!(symbol.flags & (Alias | Variable))) return false;
      const value = attempted(() => valueOfSymbol(evaluator, node, symbol, evaluator.globals));
      // After an edit, the schema may be an earlier program's, and its tables are then other objects.
      return (
        value === table ||
        (!!origin && tableInfo(value)?.name === sqlName && evaluator.origins.get(value as object) === origin)
      );
    };
    const name = this.imports.nameOf({ names, alias: `${names[0]}Table`, is, home: origin?.getSourceFile() }, node);
    if (name) return `typeof ${name}`;
    const tag = node.tag.getText().replace(/[\s!]+/g, "");
    this.lacksName ||= !/^[\p{ID_Continue}$.]+$/u.test(tag);
    return `${this.library("TableOf")}<typeof ${tag}, ${JSON.stringify(key)}>`;
  };

  readonly declared = (shape: Shape): string | undefined => {
    const members = membersOf(shape);
    if (tokenOf(members.get("~is")) !== "column") return undefined;
    const plain = this.plain(this.typeOf(shape));
    if (plain && plain.length <= LONGEST) return plain;
    const [table, key] = [this.table(tokenOf(members.get("~of"))!), tokenOf(members.get("~key"))!];
    const isPath = table.startsWith("typeof ") && isIdentifier(key);
    return `${this.library("ValueOf")}<${isPath ? `${table}.${key}` : `${table}[${JSON.stringify(key)}]`}>`;
  };

  /** A result with all of a table's columns is that table's row, with whatever is added or narrowed beside it. */
  readonly object = (shape: Shape, path: readonly string[]): string => {
    const { checker } = this;
    const fits = (a: ts.Symbol, b: ts.Symbol): boolean =>
      checker.isTypeAssignableTo(checker.getTypeOfSymbol(a), checker.getTypeOfSymbol(b));
    const givenFor = (key: string, member: Shape): string | undefined =>
      path.length === 0 && this.given.has(key) && typeText(member, this) === "unknown"
        ? this.given.get(key)
        : undefined;
    const literal = (members: readonly (readonly [string, Shape])[]): string => {
      const lines = members.map(
        ([key, member]) => `${propertyName(key)}: ${givenFor(key, member) ?? typeText(member, this, [...path, key])}`,
      );
      return `{ ${lines.join("; ")} }`;
    };
    const members = [...membersOf(shape)];
    const token = wholeRowsOf(this.template).get(JSON.stringify(path));
    if (token === undefined) return literal(members);
    const [own, whole] = [this.typeOf(shape), this.typeOf(compound("row", { token }))];
    // An outer join makes columns nullable, which no intersection can say.
    if (!checker.isTypeAssignableTo(own, whole)) return literal(members);
    const rest = members.filter(([key, member]) => {
      const column = whole.getProperty(key);
      return !column || !fits(column, own.getProperty(key)!) || givenFor(key, member);
    });
    return `${this.library("Row")}<${this.table(token)}>${rest.length > 0 ? ` & ${literal(rest)}` : ""}`;
  };

  /** A type made only of keywords, literals, names, arrays and unions. */
  private plain(type: ts.Type): string | undefined {
    const { checker } = this;
    const { TypeFlags: Flag, SymbolFlags, ObjectFlags, TypeFormatFlags } = this.model.host.ts;
    const { flags, aliasSymbol } = type;
    const alias = aliasSymbol && !type.aliasTypeArguments?.length && this.named(aliasSymbol);
    if (alias) return alias;
    const symbol = type.getSymbol();
    if (flags & Flag.EnumLike) return symbol && symbol.flags & SymbolFlags.Enum ? this.named(symbol) : undefined;
    const keywords = Flag.String | Flag.Number | Flag.BigInt | Flag.Boolean | Flag.Null | Flag.Undefined | Flag.Unknown;
    if (flags & (keywords | Flag.Literal)) return checker.typeToString(type, undefined, TypeFormatFlags.NoTruncation);
    if (type.isUnion()) {
      const parts = type.types.map((part) => this.wholeEnum(part, type.types) ?? this.plain(part));
      if (parts.includes(undefined)) return undefined;
      // Compilers differ in their order.
      const rank = (part: string | undefined): number => ["null", "undefined"].indexOf(part!);
      const isBoolean = parts.includes("true") && parts.includes("false");
      const merged = parts.map((part) => (isBoolean && (part === "true" || part === "false") ? "boolean" : part));
      return [...new Set(merged)]
        .sort()
        .sort((a, b) => rank(a) - rank(b))
        .join(" | ");
    }
    if (symbol?.name === "Array" && checker.isArrayType(type)) {
      const item = this.plain(type.getNumberIndexType()!);
      return item && arrayOf(item);
    }
    const isDeclared = flags & Flag.Object && (type as ts.ObjectType).objectFlags & ObjectFlags.ClassOrInterface;
    return isDeclared && symbol ? this.named(symbol) : undefined;
  }

  /** The name of a member's enum, if a union has all of its members. */
  private wholeEnum(member: ts.Type, union: readonly ts.Type[]): string | undefined {
    const enumOf = (type: ts.Type): ts.Node | undefined => type.getSymbol()?.valueDeclaration?.parent;
    const own = enumOf(member);
    if (!own || !this.model.host.ts.isEnumDeclaration(own)) return undefined;
    const isWhole = union.filter((part) => enumOf(part) === own).length === own.members.length;
    return isWhole ? this.named({ name: own.name.text, declarations: [own] }) : undefined;
  }

  /** The symbol may be another program's, so it is known by where it is declared. */
  private named({ name, declarations }: Pick<ts.Symbol, "name" | "declarations">): string | undefined {
    const { host } = this.model;
    const [declaration] = declarations ?? [];
    if (!declaration || !host.ts.isSourceFile(declaration.parent) || !isIdentifier(name)) return undefined;
    const { fileName } = declaration.parent;
    const is = (symbol: ts.Symbol): boolean => {
      const own = declaredSymbol(host, symbol);
      const [first] = own.declarations ?? [];
      return own.name === name && !!first && host.ts.isSourceFile(first.parent) && first.parent.fileName === fileName;
    };
    const home = host.program.getSourceFile(fileName);
    return this.imports.nameOf({ names: [name], alias: `${name}Type`, is, home }, this.template.node);
  }
}
