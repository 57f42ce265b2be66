import type { Catalog, DialectName, Relation, SchemaSource, Site, Table, TableDefinition } from "./catalog/index.js";
import type { Reporter } from "./diagnostics.js";
import type { FunctionSpec } from "./functions/index.js";
import type { Printing } from "./plan/index.js";
import type { NameRules } from "./resolve/index.js";
import type { Creation } from "./schema/index.js";
import type * as ast from "./syntax/index.js";
import type { TypeRules } from "./types/index.js";

/** All in which one database's SQL differs from another's. */
export interface Dialect {
  readonly name: DialectName;
  readonly grammar: ast.Grammar;
  overloads(catalog: Catalog, name: string): readonly FunctionSpec[];
  /** Those that are worth offering. */
  functionNames(catalog: Catalog): Iterable<string>;
  /** Whether it has a function or a table of this name built in. */
  has(name: string): boolean;
  readonly names: NameRules;
  readonly types: TypeRules;
  readonly definitions: DefinitionRules;
  readonly printing: Printing;
}

export interface DefinitionRules {
  /** A table that every database has. */
  builtinTable(catalog: Catalog, name: string, schema: string | undefined): Table | undefined;
  builtinTableNames(): Iterable<string>;
  /** Whether a write to a view goes to the view's table, where no trigger takes it. */
  readonly writesThroughViews: boolean;
  /** Whether a table has a row id unless it says otherwise. */
  readonly hasRowids: boolean;
  /** Whether a generated column can be a primary key. */
  readonly generatedKeys: boolean;
  tableFrom(catalog: Catalog, node: ast.CreateTable, declared: SchemaSource["columns"]): Table;
  /** Present if names are looked for along a path of namespaces. It gives that path, from the names that a schema lists. */
  pathOf?(names: readonly string[] | undefined): readonly string[];
  /** Whether a view keeps the meaning that its names had when it was made. */
  readonly bindsViews: boolean;
  /** The grammar of a migration or a dump, if it reads more than that of a query. */
  readonly historyGrammar?: ast.Grammar;
  /** A statement with all spelt out that the database would fill in: namespaces, names, and columns from other tables. */
  bind?<Node extends ast.Create>(catalog: Catalog, node: Node, reporter: Reporter): Node;
  /** The same for a table's definition after a change. */
  bindTable?(
    catalog: Catalog,
    definition: TableDefinition,
    reporter: Reporter,
    change: ast.Alteration,
  ): TableDefinition;
  /** Takes note of an object that is no table, view or index. */
  create?(catalog: Catalog, node: ast.CreateOther): void;
  /** Told that a table or a view has another name or namespace. */
  renamed?(catalog: Catalog, former: Pick<Relation, "schema" | "name">, relation: Relation): void;
  /** Does what a change does to those. It gives what that sets off, or nothing if its subject is not there. */
  change?(catalog: Catalog, change: ast.Change): readonly ast.Change[] | undefined;
  /** Checks beyond those that every dialect shares. */
  check?(catalog: Catalog, node: ast.Create, reporter: Reporter, declared: SchemaSource["columns"]): void;
  /** The statements that create the objects, in an order that they can run in. */
  creations(catalog: Catalog, sites: readonly Site<ast.Create>[]): Creation[];
}
