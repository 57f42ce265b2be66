// What writing a step takes for PostgreSQL. Its operations are the same as for SQLite, and the server settles the rest.
import type { BuiltSchema } from "../../analyzer/index.js";
import { declaredIn } from "../../runtime/dialects/postgres/connection/prepare.js";
import { POSTGRES } from "../../runtime/dialects/postgres/index.js";
import {
  changedIn,
  counterpartOf,
  type Definition,
  definitionsIn,
  isRoutine,
  splitStatements,
} from "../../runtime/dialects/postgres/migrations/statements.js";
import { type Kind, kindOf, standardKindOf } from "../../runtime/migrations/kinds.js";
import { NOTHING, type SnapshotColumn, type SnapshotTable, type Version } from "../../runtime/migrations/snapshot.js";
import { fold, literal, quote } from "../../runtime/names.js";
import { DdlText, defaultOf, type SchemaDeclaration, TableColumn, type TableInfo } from "../../runtime/tables/index.js";
import type { Planned } from "./plan-model.js";

export type Contents = BuiltSchema & { readonly declaration: SchemaDeclaration };

/** The statements that create a schema on PostgreSQL. */
export function statementsOf({ declaration }: Pick<Contents, "declaration">): string[] {
  const blocks = declaration.in(POSTGRES).sources.filter(({ subject }) => subject instanceof DdlText);
  return [
    ...declaredIn(declaration),
    ...blocks.flatMap((block) => splitStatements(block.sql).map(({ sql }) => sql.trimEnd())),
  ];
}

const flagsOf = (
  nullable: boolean,
  generated: boolean,
  required: boolean,
): ("nullable" | "optional" | "generated")[] => [
  ...(nullable ? (["nullable"] as const) : []),
  ...(generated ? (["generated"] as const) : nullable || required ? [] : (["optional"] as const)),
];

function typeFor(kind: Kind): string {
  if (/^(integer|int64|boolean|interval|decimal|dateTime:unix)/.test(kind)) return "INT";
  return kind === "real" || kind === "number" ? "REAL" : kind === "blob" || kind === "jsonb" ? "BLOB" : "TEXT";
}

function columnSql([name, kind, ...flags]: SnapshotColumn, fallback: string | undefined, isRowid = false): string {
  const filling = flags.includes("generated")
    ? " AS (0) STORED"
    : fallback === undefined
      ? ""
      : ` DEFAULT ${literal(fallback)}`;
  return `${quote(name)} ${isRowid ? "INTEGER" : typeFor(kind)}${flags.includes("nullable") ? "" : " NOT NULL"}${filling}`;
}

const listOf = (columns: readonly TableColumn[]): string => `(${columns.map(({ name }) => quote(name)).join(", ")})`;

function outlineOf(info: TableInfo): SnapshotTable {
  const columns = info.columns.map((column) => {
    const { settings } = column.declaration;
    const fallback = defaultOf(column, POSTGRES);
    const kind =
      standardKindOf(settings) ?? (settings.kind === "jsonb" ? "jsonb" : kindOf(column.codecIn(POSTGRES).kind));
    const stored: SnapshotColumn = [
      column.name,
      kind,
      ...flagsOf(!!settings.nullable, !!settings.generated, !fallback && !column.isRowid),
    ];
    const text = fallback instanceof DdlText ? fallback.in("postgres")!.text : fallback?.replace(/^'(.*)'$/s, "$1");
    return { key: column.key, stored, sql: columnSql(stored, text, column.isRowid) };
  });
  const single = info.columns.filter(({ declaration }) => declaration.settings.unique).map((column) => [column]);
  const parts = [
    ...columns.map(({ sql }) => sql),
    ...(info.primaryKey.length > 0 ? [`PRIMARY KEY ${listOf(info.primaryKey)}`] : []),
    ...[...single, ...info.uniqueKeys].map((key) => `UNIQUE ${listOf(key)}`),
  ];
  const sql = `CREATE TABLE ${quote(info.name)} (${parts.join(", ")})`;
  return { name: info.name, sql, columns: Object.fromEntries(columns.map(({ key, stored }) => [key, stored])) };
}

/** A schema that is not for SQLite: its columns and keys, in the SQL that steps are planned with and `tablesAt` reads. */
export function outlinedVersion(contents: Contents): Version {
  const { declaration } = contents;
  const postgres = statementsOf(contents);
  const declared = [...declaration.tables].filter(([, { kind }]) => kind === "table");
  const tables = new Map(declared.map(([key, info]) => [key, outlineOf(info)]));
  for (const { type, role, name } of definitionsIn(postgres)) {
    if (type !== "table" || role !== "structure" || declared.some(([, info]) => info.name === name)) continue;
    const table = contents.catalog.declared(fold(name), "main");
    // Taken for a table without columns, it would look as if they had all been dropped.
    if (table?.kind !== "table") throw new Error(`The table ${name} is not in the catalog.`);
    const columns = table.columns
      .filter(({ hidden }) => !hidden)
      .map(({ key, name: column, type: { kind, nullable }, generated, required }): [string, SnapshotColumn] => [
        key,
        [column, kindOf(kind), ...flagsOf(nullable, !!generated, required)],
      ]);
    const parts = columns.map(([, column]) =>
      columnSql(column, column.includes("optional", 2) ? "its own" : undefined),
    );
    let key = name;
    while (declaration.tables.has(key) || tables.has(key)) key += "_";
    tables.set(key, {
      name,
      sql: `CREATE TABLE ${quote(name)} (${parts.join(", ")})`,
      columns: Object.fromEntries(columns),
    });
  }
  const keys = declared.flatMap(([, info]) =>
    info.indexes.flatMap(({ declaration: { name, isUnique, condition }, terms }) => {
      const columns = terms.flatMap(({ of }) => (of instanceof TableColumn ? [of] : []));
      const isKey = isUnique && !condition && columns.length === terms.length;
      return isKey
        ? [[name, `CREATE UNIQUE INDEX ${quote(name)} ON ${quote(info.name)} ${listOf(columns)}`] as const]
        : [];
    }),
  );
  return {
    ...NOTHING,
    dialect: "postgres",
    tables: Object.fromEntries(tables),
    indexes: Object.fromEntries(keys),
    postgres,
  };
}

/** What a step does on PostgreSQL beyond its operations, and places for the SQL that only its author can write. */
export function postgresChanges(
  before: Version,
  after: Version,
  actions: readonly Planned[],
): { remarks: string[]; byHand: Planned[] } {
  if (!after.postgres)
    return { remarks: before.postgres ? ["The schema is no longer for PostgreSQL."] : [], byHand: [] };
  if (!before.postgres && before !== NOTHING)
    return {
      remarks: ["The history on PostgreSQL begins here. There, this step creates the whole schema."],
      byHand: [],
    };
  const [from, to] = [definitionsIn(before.postgres ?? []), definitionsIn(after.postgres)];
  const named = new Set(actions.flatMap((action) => ["name" in action && action.name, "to" in action && action.to]));
  const remarks = new Set<string>();
  const byHand: Planned[] = [];
  const tell = ({ type, name }: Definition, verb: string): unknown =>
    named.has(name) ||
    remarks.add(
      `On PostgreSQL, it ${type === "constraint" ? `changes the foreign keys of ${name}` : `${verb} the ${type} ${name}`}.`,
    );
  for (const definition of changedIn(to, from)) {
    const { type, name, role } = definition;
    const isNew = !counterpartOf(definition, from);
    if (isNew || role !== "support" || isRoutine(definition)) tell(definition, isNew ? "creates" : "changes");
    else {
      // It fails, so that the step cannot be recorded with this left undone.
      const message = `The SQL that changes the ${type} ${name.replaceAll("$", "")} has yet to be written`;
      byHand.push({
        ...{ does: "sql", sql: "", postgres: `DO $$ BEGIN RAISE '%', ${literal(message)}; END $$` },
        notes: [`The ${type} ${name} has changed. Put its ALTER statement here.`],
      });
    }
  }
  for (const definition of changedIn(from, to)) {
    const { type, role } = definition;
    const mayHoldData =
      type === "table" || (role === "support" && !isRoutine(definition) && type !== "type" && type !== "domain");
    if (type === "constraint" || !counterpartOf(definition, to))
      tell(definition, mayHoldData ? "leaves in place" : "drops");
  }
  return { remarks: [...remarks], byHand };
}
