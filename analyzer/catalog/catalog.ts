import type { Dialect } from "../dialect.js";
import { type FunctionSpec, userFunction } from "../functions/index.js";
import type { CreateOther } from "../syntax/index.js";
import type { DateStorage } from "../value-type.js";
import type * as model from "./model.js";
import { Target } from "./target.js";

/** The objects of a schema, by name. */
export class Catalog {
  readonly diagnostics: model.SchemaDiagnostic[] = [];
  readonly indexes: model.Index[] = [];
  readonly triggers: model.Trigger[] = [];
  /** The objects that are neither tables, views nor indexes, and whose triggers' bodies are not read. */
  readonly others: CreateOther[] = [];
  readonly dialectName: model.DialectName;
  readonly dates: DateStorage;
  readonly target: Target;
  private readonly byName = new Map<string, model.Relation[]>();
  private readonly functions = new Map<string, FunctionSpec[]>();
  private readonly shapes = new Map<model.View, model.ViewShape | undefined>();
  private references: Map<model.Relation, Reference[]> | undefined;

  constructor(
    description: model.SchemaDescription,
    readonly dialect: Dialect,
    private readonly analyzeView: (catalog: Catalog, view: model.View) => model.ViewShape,
  ) {
    this.dialectName = dialect.name;
    this.dates = description.dateTime ?? "text";
    this.target = new Target(dialect.targetOf?.(description));
    for (const spec of (description.functions ?? []).map(userFunction)) this.addFunction(spec);
  }

  addFunction(spec: FunctionSpec): void {
    this.functions.set(spec.name, [spec, ...this.overloads(spec.name)]);
  }

  add(relation: model.Relation): void {
    const others = this.byName.get(relation.folded) ?? [];
    // An unqualified name finds a temporary object first.
    this.byName.set(relation.folded, relation.schema === "temp" ? [relation, ...others] : [...others, relation]);
    this.shapes.clear();
    this.references = undefined;
  }

  /** An object that the schema itself declares. Names are folded. */
  declared(name: string, schema?: string): model.Relation | undefined {
    return this.byName.get(name)?.find((relation) => schema === undefined || relation.schema === schema);
  }

  /** A declared or built-in table or view. */
  relation(name: string, schema?: string): model.Relation | undefined {
    const known = schema === undefined || schema === "main" || schema === "temp" || name.startsWith("pragma_");
    return this.declared(name, schema) ?? (known ? this.dialect.definitions.builtinTable(name) : undefined);
  }

  relations(): model.Relation[] {
    return [...this.byName.values()].flat();
  }

  relationNames(): string[] {
    return [...this.relations().map((relation) => relation.name), ...this.dialect.definitions.builtinTableNames()];
  }

  overloads(name: string): readonly FunctionSpec[] {
    return this.functions.get(name) ?? this.dialect.functions().get(name) ?? [];
  }

  functionNames(): string[] {
    return [...this.functions.keys(), ...this.dialect.functions().keys()];
  }

  /** Gives nothing while the view is itself being analysed, which means that it refers to itself. */
  shapeOf(view: model.View): model.ViewShape | undefined {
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
    return this.declared(key.node.table.folded, child.schema);
  }

  /** The foreign keys that point at a table. */
  referencesTo(parent: model.Relation): readonly Reference[] {
    if (!this.references) {
      this.references = new Map();
      for (const child of this.relations()) {
        if (child.kind !== "table") continue;
        for (const key of child.foreignKeys) {
          const target = this.parentOf(child, key);
          if (target) this.references.set(target, [...(this.references.get(target) ?? []), { child, key }]);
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
