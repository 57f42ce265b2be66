import { declaredType } from "../analyzer/catalog/index.js";
import { parse } from "../analyzer/dialects/index.js";
import { DEFAULT_DIALECT, didYouMean, nearest } from "../analyzer/index.js";
import type { Create } from "../analyzer/syntax/index.js";
import { attempted, declaredSymbol, force, Stuck } from "../program/index.js";
import { ColumnDeclaration, type ColumnSettings, KeelsonError } from "../runtime/tables/index.js";
import type { Module, SqlSource } from "./model.js";
import { fitsRole, type Modules } from "./modules.js";
import { Findings, type Report } from "./report.js";
import type { Cut } from "./syntax/file-text.js";
import type { CustomUse, Definition, Import, Reference, Word } from "./syntax/model.js";
import { reachOf } from "./visible.js";

/** What the column's own definition says. */
const MODIFIERS = ["name", "nullable", "primaryKey", "unique", "default", "clientDefault", "reference", "generated"];

/** Only a file's imports tell a custom type from any other. Where one is named, the SQL gets the type that it is stored as. */
export class CustomTypes {
  /** Each type is read once, so that all its columns have one converter. */
  private readonly known = new Map<unknown, ColumnSettings | string>();

  constructor(private readonly modules: Modules) {}

  /** The same files, each with what is wrong with its types. */
  apply(sources: readonly SqlSource[]): { source: SqlSource; findings: Findings }[] {
    const made = new Map(
      sources.map((given) => {
        const findings = new Findings(given);
        const imported = [...reachOf(given, this.modules).modules.keys()];
        const references = [...given.parsed.references];
        const statements = given.parsed.statements.map((statement) =>
          statement.kind === "definition" ? this.retyped(statement, imported, references, findings.report) : statement,
        );
        const targets = new Map<Import, SqlSource | string>();
        return [
          given,
          { source: { ...given, parsed: { ...given.parsed, statements, references }, targets }, findings },
        ];
      }),
    );
    for (const [given, { source }] of made)
      for (const [own, target] of given.targets)
        source.targets.set(own, typeof target === "string" ? target : made.get(target)!.source);
    return [...made.values()];
  }

  private retyped(definition: Definition, imported: Module[], references: Reference[], report: Report): Definition {
    if (imported.length === 0) return definition;
    const cuts: Cut[] = [];
    const columns = definition.columns.map((extras) => {
      const custom = extras?.typeName && this.find(extras.typeName, imported, report);
      if (!custom) return extras;
      references.push(custom.reference);
      cuts.push({ ...extras.typeName!, text: custom.settings.sqlType! });
      return { ...extras, custom };
    });
    if (cuts.length === 0) return definition;
    const text = definition.text.with(cuts);
    const script = parse(text.sql);
    return { ...definition, text, script, node: script.statements[0] as Create, columns };
  }

  private find(word: Word, imported: readonly Module[], report: Report): CustomUse | undefined {
    const { host } = this.modules.model;
    const exports = imported.flatMap((module) => this.modules.exportsOf(module));
    const isColumn = (symbol: (typeof exports)[number]): boolean =>
      fitsRole(host, declaredSymbol(host, symbol), "type");
    // A name that means something in SQL keeps that meaning unless a custom type has it.
    const complain = declaredType(word.text, "text").kind === "unknown" && !/^any$/i.test(word.text);
    if (!exports.some(({ name }) => name === word.text)) {
      const near = complain
        ? nearest(
            word.text,
            exports.filter(isColumn).map(({ name }) => name),
          )
        : undefined;
      if (near)
        report("unknown-import", word, `There is no type "${word.text}".${didYouMean(near)}`, { ...word, text: near });
      return undefined;
    }
    const reference: Reference = { role: "type", names: [word], start: word.start, end: word.end };
    const found = this.modules.resolve(reference, imported, complain ? report : () => undefined);
    const symbol = found?.symbols[0];
    if (!symbol || !isColumn(symbol)) return undefined;
    const isFunction = host.checker.getTypeOfSymbol(symbol).getCallSignatures().length > 0;
    if (!this.known.has(symbol)) this.known.set(symbol, settingsOf(this.modules.valueOf(found)));
    const settings = this.known.get(symbol)!;
    if (typeof settings !== "string" && settings.kind === "custom") return { reference, settings, isFunction };
    const problem = typeof settings === "string" ? settings : complain && "It is a column of another kind.";
    if (problem) report("invalid-mapping", word, `"${word.text}" cannot be a column's type. ${problem}`);
    return undefined;
  }
}

/** The settings of a column, or of the one that a function gives, or else what is wrong. */
function settingsOf(value: unknown): ColumnSettings | string {
  let column;
  try {
    column = attempted(() => force(typeof value === "function" ? (value as () => unknown)() : value));
  } catch (error) {
    if (error instanceof KeelsonError || error instanceof Stuck) return error.message;
    throw error;
  }
  if (!(column instanceof ColumnDeclaration)) return "The build cannot follow its declaration.";
  const { settings } = column;
  if (settings.missing?.includes(DEFAULT_DIALECT)) return "It is not given for SQLite.";
  const isModified = MODIFIERS.some((key) => settings[key as keyof ColumnSettings]);
  return isModified ? "It has a name, a key, a default or nullable(), which belong in the SQL." : settings;
}
