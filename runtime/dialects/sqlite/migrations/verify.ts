import type { Difference, SqlObject } from "../../../migrations/model.js";
import { fold } from "../../../names.js";
import type { SchemaDeclaration } from "../../../tables/index.js";
import type { HoldsDates } from "./compare.js";

/** What a database should hold. */
export interface Expectation {
  readonly creation: readonly string[];
  readonly holdsDates: HoldsDates;
  /** Whether a relation follows a table's foreign key. A snapshot cannot tell, and leaves this out. */
  readonly follows?: (table: string, columns: readonly string[]) => boolean;
}

export function expectationFor({ tables, references }: SchemaDeclaration, creation: readonly string[]): Expectation {
  return {
    creation: creation.filter((sql) => !isTemporary(sql)),
    follows: (table, names) =>
      [...references.values()]
        .flat()
        .some(
          ({ declared, columns }) =>
            declared.name !== undefined && columns.every((c) => c.table.name === table && names.includes(fold(c.name))),
        ),
    holdsDates: (table, column) =>
      [...tables.values()].some(
        ({ name, columns }) =>
          name === table && columns.some((c) => c.name === column && c.declaration.settings.kind === "dateTime"),
      ),
  };
}

const TEMPORARY = /^CREATE (TEMP|\w+( TABLE)? (IF NOT EXISTS )?"?temp"?\.)/i;

/** Such an object belongs to a connection, so it is made on each open and is no part of any file. */
export const isTemporary = (sql: string): boolean => TEMPORARY.test(sql);

/** A database that Keelson has created holds the schema's own text, and then nothing more is loaded. */
export async function differencesOf(
  { creation, holdsDates, follows = () => true }: Expectation,
  live: readonly SqlObject[],
  which: "all" | "breaking",
): Promise<Difference[]> {
  const declared = new Set(creation);
  if (live.length === declared.size && live.every(({ sql }) => declared.has(sql))) return [];
  const { compare } = await import("./compare.js");
  return (await compare(creation, live, holdsDates, which))
    .map((found) =>
      found.foreignKey && !follows(found.object, found.foreignKey) ? { ...found, breaking: false } : found,
    )
    .filter(({ breaking }) => breaking || which === "all");
}
