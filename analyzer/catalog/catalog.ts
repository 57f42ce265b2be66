import type { Dialect } from "../dialect.js";
import { type FunctionSpec, userFunction } from "../functions/index.js";
import { parseWith, type Script } from "../syntax/index.js";
import type { DateStorage } from "../value-type.js";
import type * as model from "./model.js";
import { Target } from "./target.js";

/** The objects of a schema, by name. */
export class Catalog {
  readonly diagnostics: model.SchemaDiagnostic[] = [];
  triggers: model.Trigger[] = [];
  readonly dialectName: model.DialectName;
  readonly dates: DateStorage;
  readonly target: Target;
  /** The namespaces in which a name is looked for, in order. Without it, all are. */
  path: readonly string[] | undefined;
  private readonly byName = new Map<string, model.Relation[]>();
  private readonly indexesByName = new Map<string, model.Index[]>();
  private readonly indexesByTable = new Map<model.Table, model.Index[]>();
  /** For each table that inherits or is a partition, its parents, and the other way round. */
  private readonly parents = new Map<model.Table, model.Table[]>();
  private readonly children = new Map<model.Table, model.Table[]>();
  private readonly functions = new Map<string, FunctionSpec>();
  private readonly shapes = new Map<model.View, model.ViewShape | undefined>();
  /** The views whose names have been bound once and for all. */
  readonly boundViews = new Map<model.View, model.ViewShape>();
  private references: Map<model.Relation, Reference[]> | undefined;

  constructor(
    description: model.SchemaDescription,
    readonly dialect: Dialect,
    /** The other dialects that are at hand, so that a message can say whose SQL something is. */
    readonly otherDialects: readonly Dialect[],
    readonly analyzeView: (catalog: Catalog, view: model.View) => model.ViewShape,
  ) {
    this.dialectName = dialect.name;
    this.dates = description.dateTime ?? "text";
    this.target = new Target(dialect.grammar.title, description.target);
    this.path = dialect.definitions.pathOf?.(description.target?.searchPath);
    for (const spec of (description.functions ?? []).map(userFunction)) this.functions.set(spec.name, spec);
  }

  add(relation: model.Relation): void {
    const others = this.byName.get(relation.folded) ?? [];
    // An unqualified name finds a temporary object first.
    this.byName.set(relation.folded, relation.schema === "temp" ? [relation, ...others] : [...others, relation]);
    this.changed();
  }

  remove(relation: model.Relation): void {
    without(this.byName, relation.folded, relation);
    this.changed();
  }

  /** Changes a table or a view in place, since others hold on to it. */
  update<R extends model.Relation>(relation: R, changes: Partial<R>): void {
    const isMoved = (changes.folded ?? relation.folded) !== relation.folded;
    if (isMoved) this.remove(relation);
    Object.assign(relation, changes);
    if (isMoved) this.add(relation);
    else this.changed();
  }

  private changed(): void {
    if (this.shapes.size > 0) this.shapes.clear();
    this.references = undefined;
  }

  /** Of some things of one name, the one that the name means. */
  private pick<T>(
    found: readonly T[] | undefined,
    schemaOf: (item: T) => string,
    schema: string | undefined,
  ): T | undefined {
    if (schema === undefined && !this.path) return found?.[0];
    for (const own of schema === undefined ? (this.path ?? []) : [schema]) {
      const item = found?.find((candidate) => schemaOf(candidate) === own);
      if (item) return item;
    }
    return undefined;
  }

  /** An object that the schema itself declares. Names are folded. */
  declared(name: string, schema?: string): model.Relation | undefined {
    return this.pick(this.byName.get(name), (relation) => relation.schema, schema);
  }

  /** Those of a name in any namespace. */
  namesakes(name: string): readonly model.Relation[] {
    return this.byName.get(name) ?? [];
  }

  /** A declared or built-in table or view. */
  relation(name: string, schema?: string): model.Relation | undefined {
    return this.declared(name, schema) ?? this.dialect.definitions.builtinTable(this, name, schema);
  }

  relations(): model.Relation[] {
    return [...this.byName.values()].flat();
  }

  /** Those that need no namespace before them. */
  relationNames(): string[] {
    const own = this.relations().filter(({ schema }) => this.path?.includes(schema) ?? true);
    return [...own.map((relation) => relation.name), ...this.dialect.definitions.builtinTableNames()];
  }

  get indexes(): model.Index[] {
    return [...this.indexesByTable.values()].flat();
  }

  index(name: string, schema?: string): model.Index | undefined {
    return this.pick(this.indexesByName.get(name), ({ table }) => table.schema, schema);
  }

  indexesOf(table: model.Table): readonly model.Index[] {
    return this.indexesByTable.get(table) ?? [];
  }

  addIndex(index: model.Index): void {
    including(this.indexesByName, index.folded, index);
    including(this.indexesByTable, index.table, index);
  }

  removeIndex(index: model.Index): void {
    without(this.indexesByName, index.folded, index);
    without(this.indexesByTable, index.table, index);
  }

  parentsOf(table: model.Table): readonly model.Table[] {
    return this.parents.get(table) ?? [];
  }

  childrenOf(table: model.Table): readonly model.Table[] {
    return this.children.get(table) ?? [];
  }

  /** A table with all below it, or with `up`, with all above. */
  familyOf(table: model.Table, up = false): Set<model.Table> {
    const family = new Set([table]);
    for (const own of family) for (const next of up ? this.parentsOf(own) : this.childrenOf(own)) family.add(next);
    return family;
  }

  link(child: model.Table, parent: model.Table, linked: boolean): void {
    const change = linked ? including : without;
    change(this.parents, child, parent);
    change(this.children, parent, child);
  }

  overloads(name: string): readonly FunctionSpec[] {
    const [own, others] = [this.functions.get(name), this.dialect.overloads(this, name)];
    return own ? [own, ...others] : others;
  }

  functionNames(): string[] {
    return [...this.functions.keys(), ...this.dialect.functionNames(this)];
  }

  /** A sentence for a function or a built-in table that another dialect has. */
  foreign(name: string): string | undefined {
    const owner = this.otherDialects.find((other) => other.has(name));
    return owner && ` It is ${owner.grammar.title}'s, and ${this.dialect.grammar.title} does not have it.`;
  }

  parse(sql: string, holes?: readonly number[], isExpression = false, grammar = this.dialect.grammar): Script {
    return parseWith(
      grammar,
      this.otherDialects.map((other) => other.grammar),
      sql,
      holes,
      isExpression,
    );
  }

  /** Gives nothing while the view is itself being analysed, which means that it refers to itself. */
  shapeOf(view: model.View): model.ViewShape | undefined {
    if (this.boundViews.has(view)) return this.boundViews.get(view);
    if (this.shapes.has(view)) return this.shapes.get(view);
    this.shapes.set(view, undefined);
    try {
      const shape = this.analyzeView(this, view);
      this.shapes.set(view, shape);
      return shape;
    } catch (error) {
      this.shapes.delete(view);
      throw error;
    }
  }

  parentOf(child: model.Table, key: model.ForeignKey): model.Relation | undefined {
    return this.declared(key.node.table.folded, this.path ? key.node.schema?.folded : child.schema);
  }

  /** The foreign keys that point at a table. */
  referencesTo(parent: model.Relation): readonly Reference[] {
    if (!this.references) {
      this.references = new Map();
      for (const child of this.relations()) {
        if (child.kind !== "table") continue;
        for (const key of child.foreignKeys) {
          const target = this.parentOf(child, key);
          if (target) including(this.references, target, { child, key });
        }
      }
    }
    return this.references.get(parent) ?? [];
  }
}

export interface Reference {
  readonly child: model.Table;
  readonly key: model.ForeignKey;
}

function including<K, V>(lists: Map<K, V[]>, key: K, item: V): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

function without<K, V>(lists: Map<K, V[]>, key: K, item: V): void {
  const rest = lists.get(key)?.filter((other) => other !== item) ?? [];
  if (rest.length > 0) lists.set(key, rest);
  else lists.delete(key);
}
