import type ts from "typescript";
import type * as Ast from "typescript-7/ast";
import type * as Sync from "typescript-7/sync";
import type { Checker } from "../../typescript.js";
import type { NativeCompiler } from "./compiler.js";

// The checker of 7.1 has the methods of 6. What differs is that its symbols and signatures hold handles in the place of
// nodes, and that its types have methods in the place of fields. So one proxy serves for all of them.

/** How the nodes of the program that is checked stand to the nodes that the caller holds. */
export interface NodeMap {
  toChecked(node: Ast.Node): Ast.Node;
  fromChecked(node: Ast.Node): Ast.Node;
}

const SAME: NodeMap = { toChecked: (node) => node, fromChecked: (node) => node };

/** Methods by their names in 6. */
const METHODS: Readonly<Record<string, string>> = {
  isUnion: "isUnionType",
  isIntersection: "isIntersectionType",
  isLiteral: "isLiteralType",
  isStringLiteral: "isStringLiteralType",
  isNumberLiteral: "isNumberLiteralType",
};

/** Fields of 6, with the methods that give them. */
const FIELDS: Readonly<Record<string, string>> = {
  types: "getTypes",
  symbol: "getSymbol",
  aliasSymbol: "getAliasSymbol",
  aliasTypeArguments: "getAliasTypeArguments",
  target: "getTarget",
  parameters: "getParameters",
};

const originals = new WeakMap<object, object>();

/** The compiler's own object behind a symbol, type or signature. */
export const nativeOf = <T>(adapted: object): T => originals.get(adapted) as T;

export class CheckerAdapter {
  readonly checker: Checker;
  private readonly symbols = new Map<ts.Node, ts.Symbol | undefined>();
  private readonly proxies = new WeakMap<object, object>();

  constructor(
    private readonly compiler: NativeCompiler,
    private readonly project: Sync.Project,
    private readonly nodes: NodeMap = SAME,
  ) {
    const remote = this.proxyOf(project.checker) as Checker;
    // Each question is a trip to another process, and these are asked again and again.
    const own: Partial<Checker> = {
      getSymbolAtLocation: remembered(remote.getSymbolAtLocation, this.symbols),
      getAliasedSymbol: remembered(remote.getAliasedSymbol),
      getExportSymbolOfSymbol: remembered(remote.getExportSymbolOfSymbol),
      tryGetMemberInModuleExports: (name, module) =>
        this.adapt(project.checker.getMemberInModuleExports(nativeOf(module), name)) as ts.Symbol | undefined,
      resolveName: (name, location, meaning, excludeGlobals) =>
        this.adapt(
          project.checker.resolveName(name, meaning as number, this.restore(location) as Ast.Node, excludeGlobals),
        ) as ts.Symbol | undefined,
      isTupleType: (type) => nativeOf<Sync.Type>(type).isTupleType(),
    };
    this.checker = new Proxy(remote, { get: (_, key: keyof Checker) => own[key] ?? remote[key] });
  }

  /** Fetches the symbols of many names in one trip. */
  lookAhead(names: readonly ts.Node[]): void {
    const asked = [...new Set(names)].filter((name) => !this.symbols.has(name));
    if (asked.length === 0) return;
    this.project.checker
      .getSymbolAtLocation(asked.map((name) => this.restore(name) as Ast.Node))
      .forEach((symbol, at) => this.symbols.set(asked[at]!, this.adapt(symbol) as ts.Symbol | undefined));
  }

  /** What the compiler gave, as 6 would have given it. */
  adapt(value: unknown): unknown {
    const { sync } = this.compiler;
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => this.adapt(item));
    if (value instanceof sync.NodeHandle) return this.adapt((value as Sync.NodeHandle).resolve(this.project));
    if (isNode(value)) return this.nodes.fromChecked(value);
    const isRemote = value instanceof sync.Symbol || value instanceof sync.Signature || "isErrorType" in value;
    return isRemote ? this.proxyOf(value) : value;
  }

  private restore(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    return originals.get(value) ?? (isNode(value) ? this.nodes.toChecked(value) : value);
  }

  private proxyOf(original: object): object {
    const known = this.proxies.get(original);
    if (known) return known;
    const members = original as Record<string | symbol, unknown>;
    const call = (method: unknown, args: readonly unknown[]): unknown =>
      this.adapt(
        Reflect.apply(
          method as () => unknown,
          original,
          args.map((arg) => this.restore(arg)),
        ),
      );
    const get = (_: object, key: string | symbol): unknown => {
      const getter = typeof key === "string" && Object.hasOwn(FIELDS, key) && members[FIELDS[key]!];
      if (getter) return call(getter, []);
      const member = members[typeof key === "string" && Object.hasOwn(METHODS, key) ? METHODS[key]! : key];
      return typeof member === "function" ? (...args: unknown[]) => call(member, args) : this.adapt(member);
    };
    const proxy = new Proxy({}, { get });
    this.proxies.set(original, proxy);
    originals.set(proxy, original);
    return proxy;
  }
}

const isNode = (value: object): value is Ast.Node => "forEachChild" in value;

function remembered<Key extends object, Value>(
  ask: (key: Key) => Value,
  answers = new Map<Key, Value>(),
): (key: Key) => Value {
  return (key) => {
    if (!answers.has(key)) answers.set(key, ask(key));
    return answers.get(key) as Value;
  };
}
