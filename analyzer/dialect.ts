import type { Catalog, DialectName, SchemaDescription, SchemaSource, Site, Table } from "./catalog/index.js";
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
  /** The releases and modules that a schema must run on, if it can say. */
  targetOf?(description: SchemaDescription): SchemaDescription["sqlite"];
  /** The overloads of every function that it has, by name. */
  functions(): ReadonlyMap<string, readonly FunctionSpec[]>;
  /** A sentence for a function or a built-in table that it lacks, if another dialect has it. */
  foreign(name: string): string | undefined;
  readonly names: NameRules;
  readonly types: TypeRules;
  readonly definitions: DefinitionRules;
  readonly printing: Printing;
}

export interface DefinitionRules {
  /** A table that every database has. */
  builtinTable(name: string): Table | undefined;
  builtinTableNames(): Iterable<string>;
  /** Whether a write to a view goes to the view's table, where no trigger takes it. */
  readonly writesThroughViews: boolean;
  /** Whether a table has a row id unless it says otherwise. */
  readonly hasRowids: boolean;
  /** Whether a generated column can be a primary key. */
  readonly generatedKeys: boolean;
  tableFrom(catalog: Catalog, node: ast.CreateTable, declared: SchemaSource["columns"]): Table;
  /** The function that a statement creates, if it creates one. */
  functionFrom?(catalog: Catalog, node: ast.CreateOther): FunctionSpec | undefined;
  /** Checks beyond those that every dialect shares. */
  check?(catalog: Catalog, node: ast.Create, reporter: Reporter, declared: SchemaSource["columns"]): void;
  /** The statements that create the objects, in an order that they can run in. */
  creations(catalog: Catalog, sites: readonly Site<ast.Create>[]): Creation[];
}
