import type ts from "typescript";
import { didYouMean, nearest } from "../analyzer/index.js";
import * as program from "../program/index.js";
import {
  DdlText,
  KeelsonError,
  type SchemaDeclaration,
  type SchemaOptions,
  tableInfo,
} from "../runtime/tables/index.js";
import type { Module, ModuleObject, Resolved, SqlSource } from "./model.js";
import type { Reference } from "./syntax/model.js";
import type { Report } from "./report.js";

export type Options = SchemaDeclaration & Pick<SchemaOptions, "casing">;

/** What .sql files take from the TypeScript of their project. */
export class Modules {
  /** The first mistake that was met among a module's exports, by its path. */
  readonly mistakes = new Map<string, program.Finding>();

  constructor(readonly model: program.ProgramModel) {}

  at(path: string, specifier: string, importer: string): Module {
    const { program, checker } = this.model.host;
    const file = program.getSourceFile(path);
    return { path, specifier, importer, symbol: file && checker.getSymbolAtLocation(file) };
  }

  exportsOf({ symbol }: Module): ts.Symbol[] {
    return symbol
      ? this.model.evaluator.exportsOf(new program.NamespaceValue(symbol)).filter(({ name }) => name !== "default")
      : [];
  }

  /** A module's tables and blocks. Those that it passes on from generated code come with the path of their .sql file. */
  objectsOf(home: Module): (ModuleObject & { readonly source: string | undefined })[] {
    const e = this.model.evaluator;
    return this.exportsOf(home).flatMap((symbol) => {
      const use = symbol.declarations?.[0];
      const value = use && this.read(home, () => program.valueOfSymbol(e, use, symbol, e.globals));
      const info = tableInfo(value);
      const creates =
        value instanceof DdlText && (value.history ?? /^(\s|--.*\n|\/\*[^]*?\*\/)*create\b/i.test(value.text));
      if (!info && !creates) return [];
      const source = /^(.*\.sql)\.ts$/i.exec(e.origins.get(value as object)?.getSourceFile().fileName ?? "")?.[1];
      return { home, name: symbol.name, value: value as object, info, source };
    });
  }

  /** The statements of the files that an export of `ddlFiles()` names. */
  historyOf({ value, home }: ModuleObject): { sql: string }[] {
    const caller = this.model.evaluator.origins.get(value)?.getSourceFile().fileName ?? home.path;
    try {
      return (value as DdlText).history?.(caller).files.map(({ sql }) => ({ sql })) ?? [];
    } catch (error) {
      // The schema's own file says what is wrong.
      if (error instanceof KeelsonError) return [];
      throw error;
    }
  }

  /** Finds what a reference names among the exports of some modules. */
  resolve({ names, role }: Reference, modules: readonly Module[], report: Report): Resolved | undefined {
    const { host } = this.model;
    const { ts, checker } = host;
    const [first, ...rest] = names;
    if (!first) return undefined;
    const all = modules.flatMap((home) => this.exportsOf(home).map((symbol) => ({ home, symbol })));
    const real = (symbol: ts.Symbol): ts.Symbol => program.declaredSymbol(host, symbol);
    const unknown = (word: typeof first, problem: string, known: readonly ts.Symbol[]): undefined => {
      const near = nearest(
        word.text,
        known.map(({ name }) => name),
      );
      return void report(
        "unknown-import",
        word,
        problem + didYouMean(near),
        near === undefined ? undefined : { ...word, text: near },
      );
    };
    const [found, ...others] = all.filter(({ symbol }) => symbol.name === first.text);
    if (!found)
      return unknown(
        first,
        `No imported module exports a value "${first.text}".`,
        all.map(({ symbol }) => symbol),
      );
    const rival = others.find(({ symbol }) => real(symbol) !== real(found.symbol));
    if (rival)
      return void report(
        "duplicate-name",
        first,
        `Both ${found.home.specifier} and ${rival.home.specifier} export "${first.text}".`,
      );

    const symbols = [real(found.symbol)];
    for (const word of rest) {
      const owner = checker.getTypeOfSymbol(symbols.at(-1)!);
      const member = owner.getProperty(word.text);
      if (!member)
        return unknown(word, `"${symbols.at(-1)!.name}" has no member "${word.text}".`, owner.getProperties());
      symbols.push(member);
    }
    const last = symbols.at(-1)!;
    const isClass = checker.getTypeOfSymbol(last).getConstructSignatures().length > 0;
    if (!fitsRole(host, last, role)) {
      const wanted = {
        converter: "a converter, which has decode() and encode()",
        enum: "an enum or a list of strings",
        row: "a class or a function",
        type: "a custom type, or a function that gives one",
      };
      const why = last.flags & ts.SymbolFlags.ConstEnum ? " A const enum does not exist at run time." : "";
      report("invalid-mapping", names.at(-1)!, `"${last.name}" is not ${wanted[role]}.${why}`);
    }
    return { home: found.home, name: first.text, members: rest.map(({ text }) => text), symbols, isClass };
  }

  /** What an export holds, such as an enum's members, if that can be read. */
  valueOf({ home, symbols, members }: Resolved): unknown {
    const e = this.model.evaluator;
    const use = symbols[0]!.declarations?.[0];
    if (!use) return undefined;
    return this.read(home, () => {
      const found = members.reduce(
        (owner, key) => e.member(owner, key, use),
        program.valueOfSymbol(e, use, symbols[0]!, e.globals),
      );
      if (!(found instanceof program.NamespaceValue)) return program.force(found);
      return Object.fromEntries(e.exportsOf(found).map(({ name }) => [name, e.member(found, name, use)]));
    });
  }

  /** Nothing for a value that cannot be worked out, or that has a mistake. */
  private read({ path }: Module, value: () => unknown): unknown {
    try {
      return value();
    } catch (error) {
      if (!(error instanceof program.Stuck)) throw error;
      if (error.code !== "unreadable-declaration" && !this.mistakes.has(path)) this.mistakes.set(path, error.finding);
      return undefined;
    }
  }

  /**
   * The options of the schema that a file's tables are in: one that imports its generated module, or else one of its
   * imports, or else the project's only one. They are read apart from the tables, which may have yet to be generated.
   */
  optionsFor(sources: readonly SqlSource[], modules: readonly Module[]): Options {
    const { host, evaluator: e, schemas, sources: files } = this.model;
    const paths = [...sources.map(({ path }) => `${path}.ts`), ...modules.map(({ path }) => path)];
    // A step's schema is an old version of the real one.
    const calls = [...schemas.keys()].filter((call) => {
      const file = call.getSourceFile();
      return files.includes(file) && !/\.snapshot(\.[jt]s)?["']/.test(file.text);
    });
    const rankOf = (call: ts.CallExpression): number => {
      const reached = new Set([...program.importedBy(host, [call.getSourceFile()])].map(({ fileName }) => fileName));
      const rank = paths.findIndex((path) => reached.has(path));
      return rank < 0 ? Infinity : rank;
    };
    const [best] =
      calls.length === 1
        ? calls
        : calls.filter((call) => rankOf(call) < Infinity).sort((a, b) => rankOf(a) - rankOf(b));
    const given = best?.arguments[1];
    try {
      const options = (given && program.force(e.evaluate(given, e.globals))) as SchemaOptions | undefined;
      return { ...program.declareSchema({}, options), ...(options?.casing && { casing: options.casing }) };
    } catch {
      // The schema's own file says what is wrong with them.
      return program.declareSchema({});
    }
  }
}

/** Whether a value can be what a reference needs. The compiler has the last word, on the generated code. */
export function fitsRole({ ts, checker }: program.Host, symbol: ts.Symbol, role: Reference["role"]): boolean {
  const type = checker.getTypeOfSymbol(symbol);
  const isCallable = type.getCallSignatures().length + type.getConstructSignatures().length > 0;
  const isConverter = !!type.getProperty("decode") && !!type.getProperty("encode");
  if (role === "type") return !!(type.getCallSignatures()[0]?.getReturnType() ?? type).getProperty("~flags");
  if (type.flags & ts.TypeFlags.Any) return true;
  if (role === "enum")
    return (
      !!(type.flags & ts.TypeFlags.Object) && !isCallable && !isConverter && !(symbol.flags & ts.SymbolFlags.ConstEnum)
    );
  return role === "row" ? isCallable : isConverter;
}
