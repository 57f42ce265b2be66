import { Translator } from "./translate.js";
import { DEFAULT_DIALECT } from "../analyzer/dialect-names.js";
import { declaredType } from "../analyzer/catalog/index.js";
import { buildSchema, type DateStorage, type DeclaredColumn, type DialectName } from "../analyzer/index.js";
import { inspectDefinitions } from "../analyzer/inspect.js";
import { type Dialect, DIALECTS, isIdentifier, type SchemaContents, Stuck, visibleOrigins } from "../program/index.js";
import * as tables from "../runtime/tables/index.js";
import { isSqlObject, type ModuleObject, type Resolved, type SqlObject } from "./model.js";
import type { Modules, Options } from "./modules.js";
import { keyOfResult, mappedResults } from "./results.js";
import type { Report } from "./report.js";
import type { CustomUse, Definition, Mapping, Reference } from "./syntax/model.js";

/** Finds a reference in the scope of the file that it is written in. */
export type Lookup = (reference: Reference) => Resolved | undefined;

export interface Built {
  readonly contents: SchemaContents;
  readonly mapped: ReadonlyMap<Definition, ReadonlyMap<number, Mapping>>;
}

const tableNames = (visible: readonly (SqlObject | ModuleObject)[]): Set<string> =>
  new Set(visible.flatMap((own) => (isSqlObject(own) ? own.definition.node.name.name.text : (own.info?.name ?? []))));

/** The catalog of what a file sees. A statement from a .sql file goes in as it is written, so errors are at its words. */
export class CatalogBuilder {
  /** Columns with one converter name it after the first of them. */
  private readonly converters = new Map<unknown, string>();
  /** What `build` has read from disk, which is the same for every database. */
  private history: { sql: string }[] = [];

  constructor(
    private readonly modules: Modules,
    private readonly options: Options,
    private readonly lookup: Lookup,
    /** Hears of one object only if it is the file's own. */
    private readonly reportOn: (object: SqlObject) => Report,
  ) {}

  build(visible: readonly (SqlObject | ModuleObject)[]): Built {
    const history = (this.history = visible.flatMap((own) => (isSqlObject(own) ? [] : this.modules.historyOf(own))));
    const options = { ...this.options, history: this.options.dialects.includes(DEFAULT_DIALECT) ? history : [] };
    const infos = visible.flatMap((object) => (!isSqlObject(object) && object.info) || []);
    for (const info of infos) if (!info.settled) info.settle(options.casing ?? "snake_case", options.dateTime);
    const names = tableNames(visible);
    const sources = visible.map((object) =>
      isSqlObject(object) ? this.ofFile(object, options.dateTime) : this.ofModule(object, names),
    );
    let built = buildSchema({ ...options, sources });

    // What a view's converter takes is known only once the view has been read without it.
    const mapped = new Map<Definition, Map<number, Mapping>>();
    visible.forEach((object, index) => {
      if (!isSqlObject(object) || object.definition.results.length === 0) return;
      const { definition } = object;
      const [site] = built.sites.filter(({ source }) => source === index);
      const view = site && built.catalog.declared(site.node.name.name.folded);
      if (view?.kind !== "view") return;
      const { resolutions } = inspectDefinitions(built.catalog, site!.script, undefined);
      const results = resolutions.map((r) => r.resultsOf(view.node.select)).find(({ length }) => length > 0) ?? [];
      const found = mappedResults(definition, results, this.reportOn(object));
      const own = new Map(
        results.flatMap((result, at) => (found.has(result) ? [[at, found.get(result)!] as const] : [])),
      );
      const columns: DeclaredColumn[] = [];
      built.catalog.shapeOf(view)?.columns.forEach(({ key, type }, at) => {
        const viewKey = keyOfResult(key, type, built.catalog);
        if (own.has(at))
          columns[at] = { key: viewKey, kind: type.kind, converter: this.converterOf(object, viewKey, [own.get(at)!]) };
      });
      mapped.set(definition, own);
      sources[index] = { ...sources[index]!, columns };
    });
    if (mapped.size > 0) built = buildSchema({ ...options, sources });
    const origins = visibleOrigins(this.modules.model.evaluator.origins);
    return { contents: { ...built, declaration: { ...options, sources }, origins }, mapped };
  }

  /** The same objects on another database. */
  buildIn(name: DialectName, visible: readonly (SqlObject | ModuleObject)[], usual: SchemaContents): SchemaContents {
    const dialect = DIALECTS[name];
    const [names, translator] = [tableNames(visible), new Translator(usual.catalog, dialect)];
    const sources = visible.map((object, at) => {
      if (!isSqlObject(object)) return this.ofModule(object, names, dialect);
      const { definition } = object;
      return definition.dialect === name
        ? { sql: definition.text.sql, subject: object, parts: [] }
        : translator.translate(object, usual.declaration.sources[at]!);
    });
    const declaration = { ...this.options.in(dialect), sources, history: this.history };
    return { ...buildSchema(declaration), declaration, origins: usual.origins };
  }

  private ofModule(
    { value, info }: ModuleObject,
    visible: ReadonlySet<string>,
    dialect?: Dialect,
  ): tables.DeclaredSource {
    if (!info) {
      const own = (value as tables.DdlText).in(dialect?.name ?? DEFAULT_DIALECT);
      return { sql: own?.text ?? "", subject: own ?? value, parts: [] };
    }
    const attempt = <T>(work: () => T, otherwise: T): T => {
      try {
        return work();
      } catch (error) {
        // The module's own file says what is wrong, or it refers to a table that has yet to be generated.
        if (error instanceof Stuck || error instanceof tables.KeelsonError) return otherwise;
        throw error;
      }
    };
    const references = attempt(() => tables.referencesOf(info), []).filter(({ targets }) =>
      visible.has(targets[0]!.table.name),
    );
    const empty = { sql: "", subject: value, parts: [] };
    return attempt<tables.DeclaredSource>(() => {
      const { sql, parts } = tables.createTable(info, references, {
        dialect,
        shared: this.options.dialects.length > 1,
      });
      return {
        sql,
        parts,
        subject: value,
        columns: info.columns.map(tables.columnDescriber(dialect, this.converters)),
      };
    }, empty);
  }

  private ofFile(object: SqlObject, dates: DateStorage): tables.DeclaredSource {
    const { definition, form, keys } = object;
    const { node, text } = definition;
    const source = { sql: definition.dialect === DEFAULT_DIALECT ? text.sql : "", subject: object, parts: [] };
    if (form !== "table" || node.kind !== "create-table") return source;
    const columns = node.columns.map(({ name, type }, at): DeclaredColumn => {
      const key = keys[at]!;
      const { custom, enumeration, converter, key: written } = definition.columns[at] ?? {};
      if (keys.indexOf(key) < at && node.columns[keys.indexOf(key)]!.name.folded !== name.folded) {
        const message = `Two columns have the property "${key}". Give one another, with AS.`;
        this.reportOn(object)("duplicate-key", written ?? text.toSource(name), message);
      }
      if (written && (key === "__proto__" || !isIdentifier(key)))
        this.reportOn(object)("invalid-definition", written, `"${key}" cannot be a property's name.`);
      const mappings = [enumeration ?? [], converter ?? []].flat();
      const members = enumeration && this.membersOf(object, enumeration);
      return {
        key,
        kind: (custom ? tables.valueTypeOf(custom.settings, dates) : declaredType(type, dates)).kind,
        ...((custom ?? mappings[0]) && { converter: this.converterOf(object, key, mappings, custom) }),
        ...(members && { members }),
      };
    });
    return { ...source, columns };
  }

  private converterOf(object: SqlObject, key: string, mappings: readonly Mapping[], custom?: CustomUse): string {
    const identity = mappings.map(({ by, reference }) => {
      const found = this.lookup(reference);
      return [by, found?.home.path, found?.name, found?.members];
    });
    // A custom type alone is the same here as in a module's table.
    const id =
      custom && mappings.length === 0
        ? custom.settings.conversion!.identity
        : JSON.stringify([custom?.reference.names[0]!.text, identity]);
    if (!this.converters.has(id)) this.converters.set(id, `${object.definition.node.name.name.text}.${key}`);
    return this.converters.get(id)!;
  }

  /** The runtime's own builders say what is stored, and what they would refuse. */
  private membersOf(object: SqlObject, { by, reference }: Mapping): DeclaredColumn["members"] {
    const found = this.lookup(reference);
    const value = found && this.modules.valueOf(found);
    if (!value) return undefined;
    try {
      const column = (by === "number" ? tables.intEnum : tables.textEnum)(value as string[]);
      return (column as unknown as tables.ColumnDeclaration).settings.members;
    } catch (error) {
      if (!(error instanceof tables.KeelsonError)) throw error;
      const message = error.message.replaceAll("intEnum()", "ENUM").replaceAll("textEnum()", "ENUMNAME");
      return void this.reportOn(object)("invalid-mapping", reference, message);
    }
  }
}
