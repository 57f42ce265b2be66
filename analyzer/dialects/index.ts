import type { SchemaDescription } from "../catalog/index.js";
import { DEFAULT_DIALECT, type DialectName } from "../dialect-names.js";
import type { Dialect } from "../dialect.js";
import { buildSchemaIn, type BuiltSchema } from "../schema/index.js";
import { parseWith, type Script } from "../syntax/index.js";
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
  const { dialect = DEFAULT_DIALECT } = description;
  return buildSchemaIn(DIALECTS[dialect], (sql) => parse(sql, [], false, dialect), description);
}
