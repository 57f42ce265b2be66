import { Catalog as Objects, type DialectName, type PostgresTarget } from "./catalog/index.js";
import { type Diagnostic, Reporter } from "./diagnostics.js";
import { DEFAULT_DIALECT, DIALECT_NAMES, isDialectName } from "./dialect-names.js";
import { buildSchema, parse } from "./dialects/index.js";
import { silence } from "./lints/index.js";
import { type CheckedStatement, checkScript } from "./statement.js";
import { type StorageClass, UNKNOWN } from "./value-type.js";

export type { Diagnostic, DialectName, StorageClass };

/** The tables, views, indexes and triggers that statements are checked against. */
export interface Catalog {
  /** What is wrong with the schema. `source` is the index of the text that a finding's span lies in. */
  readonly diagnostics: readonly (Diagnostic & { readonly source: number })[];
}

/** A result column, under the name that the database gives it. */
export interface ResultColumn {
  readonly name: string;
  readonly type: StorageClass;
  /** On PostgreSQL, the server's name for its type, such as "int8" or "text[]". */
  readonly sqlType?: string;
  readonly nullable: boolean;
}

/** A parameter. One that is written twice under one name or number is listed once. */
export interface Parameter {
  /** The database's number for it, from 1. */
  readonly index: number;
  /** As written, such as "?", "?2" or ":id". */
  readonly name: string;
  readonly type: StorageClass;
  /** On PostgreSQL, the server's name for its type. */
  readonly sqlType?: string;
  /** Whether null makes sense for it. */
  readonly nullable: boolean;
}

/** What the analyzer knows of a statement. */
export interface Analysis {
  /** An error means that the database would refuse the statement. */
  readonly diagnostics: Diagnostic[];
  readonly columns: ResultColumn[];
  readonly parameters: Parameter[];
  /** The tables that it reads, through views, subqueries and triggers too. */
  readonly reads: string[];
  /** The tables that it may change, through triggers and foreign-key actions too. */
  readonly writes: string[];
}

const MAX_PARAMETERS = 32766;

/**
 * Builds a catalog from CREATE statements in any order, or from a history of statements in theirs. No SQL makes it throw:
 * see the catalog's `diagnostics`.
 */
export function catalogFromSql(
  statements: string | readonly string[],
  { dialect = DEFAULT_DIALECT, ...target }: { readonly dialect?: DialectName } & PostgresTarget = {},
): Catalog {
  if (!isDialectName(dialect)) throw new TypeError(`The dialect is "${DIALECT_NAMES.join('" or "')}".`);
  return buildSchema({
    dialect,
    target,
    sources: [],
    history: [statements].flat().map((sql) => ({ sql: String(sql) })),
  }).catalog;
}

/** Checks one statement and infers its types. Whatever the text is, the answer is a result and never an exception. */
export function analyze(catalog: Catalog, sql: string): Analysis {
  if (!(catalog instanceof Objects)) throw new TypeError("analyze() takes a catalog from catalogFromSql() first.");
  const script = parse(String(sql), [], false, catalog.dialectName);
  const { statement, diagnostics } = checkScript(catalog, script, {});
  const reporter = new Reporter();
  const parameters = statement ? parametersOf(statement, reporter) : [];
  const columns = (statement?.output?.results ?? []).map(({ name }, index) => {
    const { storage, nullable, sqlType } = statement?.types[index] ?? UNKNOWN;
    return { name, type: storage, ...(sqlType && { sqlType }), nullable };
  });
  return {
    diagnostics: [...silence(script, diagnostics), ...reporter.diagnostics].sort((a, b) => a.start - b.start),
    columns,
    parameters,
    reads: [...(statement?.reads ?? [])],
    writes: [...(statement?.writes ?? [])],
  };
}

function parametersOf({ typing }: CheckedStatement, reporter: Reporter): Parameter[] {
  const byIndex = new Map<number, Parameter>();
  const byName = new Map<string, number>();
  let highest = 0;
  for (const node of [...new Set(typing.r.parameters)].sort((a, b) => a.start - b.start)) {
    const { text } = node;
    const index = typing.r.catalog.dialect.grammar.numbered.test(text)
      ? Number(text.slice(1))
      : (byName.get(text) ?? highest + 1);
    if (index < 1 || index > MAX_PARAMETERS) {
      reporter.report("syntax", node, `Parameters are numbered from 1 to ${MAX_PARAMETERS}.`);
      break;
    }
    if (text !== "?") byName.set(text, index);
    highest = Math.max(highest, index);
    const { storage, nullable, sqlType } = typing.parameters.get(node) ?? UNKNOWN;
    const earlier = byIndex.get(index);
    const type = earlier && earlier.type !== "any" ? earlier.type : storage;
    byIndex.set(index, {
      index,
      name: earlier?.name ?? text,
      type,
      ...(sqlType && { sqlType }),
      nullable: nullable || !!earlier?.nullable,
    });
  }
  return [...byIndex.values()].sort((a, b) => a.index - b.index);
}
