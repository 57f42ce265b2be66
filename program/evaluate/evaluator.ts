import type ts from "typescript";
import { isDialectName } from "../../analyzer/index.js";
import { ddl, DdlText } from "../../runtime/tables/index.js";
import type { Library } from "../library.js";
import { TemplateText } from "../template-text.js";
import { type Host, unwrap } from "../typescript.js";
import { evaluateCall, evaluateNew, makeFunction } from "./calls.js";
import { evaluateOperator } from "./operators.js";
import { valueOfName, valueOfSymbol } from "./symbols.js";
import {
  BUILDER_ENTRIES,
  BUILDER_ENTRY,
  type Frame,
  type Lazy,
  lazy,
  NamespaceValue,
  SchemaValue,
  Stuck,
  TagValue,
  TemplateValue,
  unreadable,
} from "./values.js";

/** Works out declarations from the syntax tree. It calls the runtime's column builders, and never any code of the user's. */
export class Evaluator {
  readonly globals: Frame = { owner: undefined, parent: undefined, variables: new Map() };
  /** The expression that made each builder, table, index and function, so that a fault in one can be placed. */
  readonly origins = new WeakMap<object, ts.Node>();
  /** Where each property of an object literal is written, behind any spreads. */
  readonly properties = new WeakMap<object, Map<string, ts.Node>>();
  readonly calls = new WeakMap<object, (args: readonly Lazy[]) => unknown>();
  /** What stands for each of the user's converters. */
  readonly converters = new WeakMap<object, object>();
  callDepth = 0;

  constructor(
    readonly host: Host,
    readonly library: Library,
  ) {}

  /** The value, or nothing if it cannot be worked out. */
  attempt(node: ts.Expression): unknown {
    try {
      return this.evaluate(node, this.globals);
    } catch (error) {
      if (error instanceof Stuck) return undefined;
      throw error;
    }
  }

  evaluate(expression: ts.Expression, frame: Frame): unknown {
    const { ts, checker } = this.host;
    const node = unwrap(this.host, expression);
    if (ts.isIdentifier(node)) return valueOfName(this, node, checker.getSymbolAtLocation(node), frame);
    if (ts.isStringLiteralLike(node)) return node.text;
    if (ts.isNumericLiteral(node)) return Number(node.text);
    if (ts.isBigIntLiteral(node)) return BigInt(node.text.slice(0, -1));
    if (node.kind === ts.SyntaxKind.NullKeyword) return null;
    if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword)
      return node.kind === ts.SyntaxKind.TrueKeyword;
    if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
      const owner = this.evaluate(node.expression, frame);
      return node.questionDotToken && (owner === undefined || owner === null)
        ? undefined
        : this.member(owner, this.keyOf(node, frame), node);
    }
    if (ts.isCallExpression(node)) return evaluateCall(this, node, frame);
    if (ts.isNewExpression(node)) return evaluateNew(this, node, frame);
    if (ts.isObjectLiteralExpression(node)) return this.object(node, frame);
    if (ts.isArrayLiteralExpression(node)) return this.list(node.elements, frame).map((item) => item());
    if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return makeFunction(this, node, frame);
    if (ts.isTaggedTemplateExpression(node)) return this.tagged(node, frame);
    return evaluateOperator(this, node, frame);
  }

  keyOf(node: ts.PropertyAccessExpression | ts.ElementAccessExpression, frame: Frame): string {
    return this.host.ts.isPropertyAccessExpression(node)
      ? node.name.text
      : String(this.evaluate(node.argumentExpression, frame));
  }

  propertyName(name: ts.PropertyName, frame: Frame): string {
    return this.host.ts.isComputedPropertyName(name) ? String(this.evaluate(name.expression, frame)) : name.text;
  }

  member(owner: unknown, key: string, node: ts.Node): unknown {
    if (owner instanceof NamespaceValue) {
      const symbol = this.host.checker.tryGetMemberInModuleExports(key, owner.symbol);
      if (symbol) return valueOfSymbol(this, node, symbol, this.globals);
    } else if (owner instanceof SchemaValue || owner instanceof TemplateValue || owner instanceof TagValue) {
      if (owner instanceof SchemaValue && key === "sql") return new TagValue(owner.call);
      if (owner instanceof SchemaValue && BUILDER_ENTRIES.includes(key)) return BUILDER_ENTRY;
      if (owner instanceof TagValue && key === "expr") return new TagValue(owner.schema, true, owner.only);
      if (owner instanceof TagValue && isDialectName(key)) return new TagValue(owner.schema, false, key);
      if (owner instanceof TemplateValue && key === "scalars") return () => new TemplateValue(owner.node, true);
    } else if (owner !== undefined && owner !== null && typeof owner !== "function") {
      // What every object inherits leads to the Function constructor, and so to running text as code.
      if (Object.hasOwn(owner, key) || !(key in Object.prototype)) return (owner as Record<string, unknown>)[key];
    }
    throw unreadable(node, `"${key}" is not known here`);
  }

  /** The items of an array or argument list, with spreads opened. */
  list(nodes: readonly ts.Expression[], frame: Frame): Lazy[] {
    return nodes.flatMap((node) => {
      if (!this.host.ts.isSpreadElement(node)) return lazy(node, () => this.evaluate(node, frame));
      const items = this.evaluate(node.expression, frame);
      if (!Array.isArray(items)) throw unreadable(node, "it is not an array");
      return items.map((item: unknown) => () => item);
    });
  }

  /** The exports of a module that are values. */
  exportsOf({ symbol }: NamespaceValue): ts.Symbol[] {
    const { ts, checker } = this.host;
    return checker.getExportsOfModule(symbol).filter((member) => {
      const real = member.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(member) : member;
      return (
        real.flags & ts.SymbolFlags.Value &&
        !member.declarations?.some((node) => ts.isTypeOnlyImportOrExportDeclaration(node))
      );
    });
  }

  /** Properties are lazy, so that a configuration object may hold other things that cannot be read. */
  private object(node: ts.ObjectLiteralExpression, frame: Frame): object {
    const { ts, checker } = this.host;
    const object = {};
    const properties = new Map<string, ts.Node>();
    this.properties.set(object, properties);
    const define = (key: string, at: ts.Node, compute: Lazy): void => {
      properties.set(key, at);
      Object.defineProperty(object, key, { get: lazy(at, compute), enumerable: true, configurable: true });
    };
    for (const property of node.properties) {
      if (ts.isSpreadAssignment(property)) {
        const source = this.evaluate(property.expression, frame) ?? {};
        const keys =
          source instanceof NamespaceValue
            ? this.exportsOf(source).map(({ name }) => name)
            : source instanceof SchemaValue
              ? ["sql", ...BUILDER_ENTRIES]
              : Object.keys(source);
        for (const key of keys) define(key, property, () => this.member(source, key, property));
        this.properties.get(source)?.forEach((written, key) => properties.set(key, written));
        continue;
      }
      define(this.propertyName(property.name, frame), property, () => {
        if (ts.isPropertyAssignment(property)) return this.evaluate(property.initializer, frame);
        if (ts.isMethodDeclaration(property)) return makeFunction(this, property, frame);
        if (!ts.isShorthandPropertyAssignment(property)) throw unreadable(property.name, "it is an accessor");
        return valueOfName(this, property.name, checker.getShorthandAssignmentValueSymbol(property), frame);
      });
    }
    return object;
  }

  private tagged(node: ts.TaggedTemplateExpression, frame: Frame): unknown {
    if (this.evaluate(node.tag, frame) !== ddl) return new TemplateValue(node);
    const { parts, holes, invalidEscape } = new TemplateText(this.host.ts, node.template);
    if (holes[0])
      throw new Stuck(
        holes[0],
        "A ddl template takes no holes: SQLite stores its text, and cannot bind values in it.",
        "invalid-schema",
      );
    if (invalidEscape)
      throw new Stuck(node.template, "This template has an invalid escape. Write a backslash as \\\\.", "syntax");
    const text = new DdlText(parts[0]!);
    this.origins.set(text, node);
    return text;
  }
}
