import type { SchemaDescription } from "../catalog/index.js";
import { DEFAULT_DIALECT, type DialectName } from "../dialect-names.js";
import type { Dialect } from "../dialect.js";
import { buildSchemaWith, type BuiltSchema } from "../schema/index.js";
import { holesOf, parseWith, type Script } from "../syntax/index.js";
import { POSTGRES } from "./postgres/index.js";
import { SQLITE } from "./sqlite/index.js";

export const DIALECTS: Readonly<Record<DialectName, Dialect>> = { sqlite: SQLITE, postgres: POSTGRES };

const GRAMMARS = Object.values(DIALECTS).map(({ grammar }) => grammar);
const OTHER_GRAMMARS = new Map(GRAMMARS.map((own) => [own, GRAMMARS.filter((other) => other !== own)]));

/** Parses any text. `holes` has the offsets of the "?" characters that stand for a template's holes. */
export function parse(sql: string, holes?: readonly number[], isExpression = false, dialect = DEFAULT_DIALECT): Script {
  const { grammar } = DIALECTS[dialect];
  return parseWith(grammar, OTHER_GRAMMARS.get(grammar)!, sql, holes, isExpression);
}

/** Builds a catalog. It never throws: what is wrong with the schema is in the catalog's diagnostics. */
export function buildSchema(description: SchemaDescription): BuiltSchema {
  return buildSchemaWith(Object.values(DIALECTS), description);
}

/** Parses a template's parts with a "?" for each hole. */
export const parseTemplate = (parts: readonly string[], isExpression = false, dialect?: DialectName): Script =>
  parse(parts.join("?"), holesOf(parts), isExpression, dialect);
