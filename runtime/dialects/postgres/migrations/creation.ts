import type { SchemaState } from "../../../schema.js";
import { loadAnalyzer } from "../../../statements/index.js";
import { createTable, DdlText, type SchemaDeclaration } from "../../../tables/index.js";
import { POSTGRES } from "../index.js";

/** The statements that create what is not in `ddl` blocks. */
export function declaredIn(declaration: SchemaDeclaration): string[] {
  const { sources, references, dialects } = declaration.in(POSTGRES);
  const options = { dialect: POSTGRES, shared: dialects.length > 1, keysApart: true };
  const present = new Set(sources.map(({ subject }) => subject));
  return [...references].flatMap(([table, own]) =>
    present.has(table.table) ? createTable(table, own, options).statements : [],
  );
}

/** The statements that create a schema. Their order is settled as they run. */
export async function creationOf({ declaration, compiled, planner }: SchemaState): Promise<string[]> {
  const { sources } = declaration.in(POSTGRES);
  const declared = declaredIn(declaration);
  if (compiled?.postgres) return [...declared, ...compiled.postgres];
  if (!sources.some(({ subject }) => subject instanceof DdlText)) return declared;
  await loadAnalyzer();
  const blocks = planner.schema(POSTGRES).creations.filter(({ source }) => sources[source]!.subject instanceof DdlText);
  return [...declared, ...blocks.map(({ sql }) => sql)];
}
