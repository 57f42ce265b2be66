// The analyzer for a running program, which loads the rules of its own dialects and of no other.
import { type Diagnostic } from "./diagnostics.js";
import type { DialectName, SchemaDescription } from "./catalog/index.js";
import type { Dialect } from "./dialect.js";
import { buildSchemaWith, type BuiltSchema } from "./schema/index.js";

export { isError } from "./diagnostics.js";
export { canonical } from "./syntax/index.js";
export { analyzeTemplate, tableOfPlan } from "./template.js";

const LOADERS: Readonly<Record<DialectName, () => Promise<Dialect>>> = {
  sqlite: async () => (await import("./dialects/sqlite/index.js")).SQLITE,
  postgres: async () => (await import("./dialects/postgres/index.js")).POSTGRES,
};

const loaded = new Set<Dialect>();

export async function loadDialects(names: Iterable<DialectName>): Promise<void> {
  for (const name of names) loaded.add(await LOADERS[name]());
}

export const buildSchema = (description: SchemaDescription): BuiltSchema => buildSchemaWith([...loaded], description);

/** With no compiler to underline the spot, the message quotes it. */
export function explain(sql: string, { message, start, end }: Diagnostic): string {
  const before = sql.slice(Math.max(0, start - 40), start);
  return `${message} At: ${`${before}»${sql.slice(start, Math.min(end, start + 60))}«${sql.slice(end, end + 20)}`.replace(/\s+/g, " ").trim()}`;
}
