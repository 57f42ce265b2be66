import { type Builder, createBuilder } from "./builder/index.js";
import { perDialect } from "./dialects/index.js";
import { checkFormat, invalidSchema } from "./errors.js";
import { createTag, loadAnalyzer, Planner, type SqlTag } from "./statements/index.js";
import { printers } from "./statements/printers.js";
import {
  type CompiledTable,
  declareSchema,
  type DialectName,
  layoutOf,
  printedTables,
  type SchemaDeclaration,
  type SchemaOptions,
} from "./tables/index.js";

/** A set of tables and other objects, with the `sql` tag and the builder that belong to them. */
export interface Schema<Objects = unknown> extends Builder<Objects> {
  readonly "~schema": Objects;
  readonly sql: SqlTag<Objects>;
}

/** What a build adds to a call of `schema()`, as a third argument. Under each further dialect's name are its `ddl` blocks. */
export interface CompiledSchema extends Partial<Record<DialectName, readonly string[]>> {
  readonly version: 1;
  readonly create: readonly string[];
  readonly tables: readonly CompiledTable[];
}

export interface SchemaState {
  readonly declaration: SchemaDeclaration;
  readonly compiled: CompiledSchema | undefined;
  readonly planner: Planner;
}

const states = new WeakMap<object, SchemaState>();

/**
 * Gathers tables, views and `ddl` blocks, given as an object or as a module whose other exports are ignored.
 *
 * @example
 * export const app = schema({ users, todos });
 * export const { sql, select, insert, update, deleteFrom } = app;
 */
export function schema<Objects extends object>(objects: Objects, options?: SchemaOptions): Schema<Objects>;
export function schema(objects: object, options?: SchemaOptions, compiled?: CompiledSchema): unknown {
  const declaration = declareSchema(objects, options);
  if (compiled) checkAgainstBuild(declaration, compiled);
  const linker = perDialect((dialect) => new (printers().Linker)(declaration.tables.values(), dialect));
  const planner = new Planner(declaration, (plan, dialect) => linker(dialect).link(plan));
  const value = Object.freeze({ sql: createTag(planner), ...createBuilder(declaration) });
  states.set(value, { declaration, compiled, planner });
  return value;
}

/** A build reads declarations without running them, so it cannot see an object that is changed afterwards. */
function checkAgainstBuild({ tables }: SchemaDeclaration, compiled: CompiledSchema): void {
  checkFormat(compiled.version);
  const built = new Map(compiled.tables.map((table) => [table.layout, table]));
  const actual = [...tables.values()].map((table) => {
    const layout = layoutOf(table);
    if (built.has(layout)) printedTables.set(table, built.get(layout)!);
    return layout;
  });
  const stray = actual.find((layout) => !built.delete(layout)) ?? [...built.keys()][0];
  if (stray === undefined) return;
  throw invalidSchema(
    `The build and the running program disagree about ${stray}. Build again, and do not change a declaration at run time.`,
  );
}

export function stateOf(value: unknown): SchemaState | undefined {
  return states.get(value as object);
}

/** The statements that create the schema, in an order in which they can run. */
export async function creationOf({ compiled, planner }: SchemaState): Promise<readonly string[]> {
  if (compiled) return compiled.create;
  await loadAnalyzer();
  return planner.schema().creations.map(({ sql }) => sql);
}
