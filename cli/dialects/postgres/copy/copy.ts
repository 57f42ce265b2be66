import { differencesOf } from "../../../../runtime/dialects/postgres/connection/verify.js";
import {
  type Catalog,
  catalogOf,
  columnIn,
  type PgTable,
} from "../../../../runtime/dialects/postgres/migrations/catalog.js";
import { unforced } from "../../../../runtime/dialects/postgres/migrations/row-security.js";
import { advanceSequence } from "../../../../runtime/dialects/postgres/migrations/sequences.js";
import type { PgSession } from "../../../../runtime/dialects/postgres/migrations/session.js";
import { definitionsIn } from "../../../../runtime/dialects/postgres/migrations/statements.js";
import { virtualTableOf } from "../../../../runtime/dialects/sqlite/migrations/objects.js";
import type { SqliteSession } from "../../../../runtime/dialects/sqlite/migrations/session.js";
import { type Entry, readJournal, restore } from "../../../../runtime/migrations/journal.js";
import { listOf } from "../../../../runtime/migrations/model.js";
import { quote, sameName } from "../../../../runtime/names.js";
import type { SchemaDeclaration } from "../../../../runtime/tables/index.js";
import { EXIT, Failure, messageOf } from "../../../failure.js";
import { copyRows } from "./rows.js";
import { type Carrier, carrierOf } from "./values.js";

export interface Move {
  /** In a transaction, so that every table is read as of one moment. */
  readonly source: SqliteSession;
  readonly rowsOf: (sql: string) => Iterable<readonly unknown[]>;
  readonly target: PgSession;
  readonly declaration: SchemaDeclaration;
  /** Those that create the schema on PostgreSQL. */
  readonly statements: readonly string[];
  /** Whether to go on although some of the source's data has no place in the target. */
  readonly partial: boolean;
  readonly onProgress: (doing: string, done: number, total: number) => void;
}

export interface Copied {
  readonly tables: { readonly name: string; readonly rows: number }[];
  /** Tables and columns that hold data, and were not copied. */
  readonly leftOut: string[];
  /** Columns whose default computes something from a sequence, which was not advanced. */
  readonly notAdvanced: string[];
}

interface Load {
  readonly table: PgTable;
  readonly carriers: readonly Carrier[];
  readonly rows: number;
}

const refuse = (message: string): Failure => new Failure(message, EXIT.refused);

/** Runs in the target's transaction, which the caller rolls back if this fails. */
export async function copy(move: Move): Promise<Copied> {
  const journal = await readJournal(move.source);
  const seeingAll = <T>(work: () => Promise<T>): Promise<T> => unforced(move.target, () => true, work);
  // The first may make tables.
  const catalog = await seeingAll(() => readyTarget(move, journal));
  return seeingAll(() => fill(move, catalog));
}

async function fill(move: Move, catalog: Catalog): Promise<Copied> {
  const { source, target, onProgress } = move;
  const { loads, leftOut } = await loadsOf(move, catalog);
  if (leftOut.length > 0 && !move.partial)
    throw refuse(
      `The schema has no place on PostgreSQL for the data in ${leftOut.join(", ")}. To leave that behind, add --partial.`,
    );

  // Without these, tables can be filled in any order, and each key is checked once.
  const keys = loads.flatMap(({ table }) =>
    table.rules.filter(({ kind }) => kind === "references").map((rule) => ({ table, rule })),
  );
  for (const { table, rule } of keys)
    await target.run(`ALTER TABLE ${quote(table.name)} DROP CONSTRAINT ${quote(rule.name)}`);
  const total = loads.reduce((sum, { rows }) => sum + rows, 0);
  let done = 0;
  await target.withoutTriggers(
    loads.map(({ table }) => table.id),
    async () => {
      for (const { table, carriers } of loads)
        await copyRows(move.rowsOf, target, table.name, carriers, (count) =>
          onProgress(table.name, (done += count), total),
        );
    },
  );
  onProgress("checking keys and counts", done, total);
  for (const { table, rule } of keys) {
    await target
      .run(`ALTER TABLE ${quote(table.name)} ADD CONSTRAINT ${quote(rule.name)} ${rule.sql}`)
      .catch((error: Error) => {
        const { code, detail } = (error.cause ?? {}) as { code?: string; detail?: string };
        throw code === "23503"
          ? refuse(`A row of ${table.name} refers to one that is not there. ${detail ?? messageOf(error)}`)
          : error;
      });
  }
  const notAdvanced: string[] = [];
  for (const { table, rows } of loads) {
    const arrived = (await target.value(`SELECT count(*) FROM ${quote(table.name)}`)) as number;
    if (arrived !== rows) throw refuse(`${table.name} has ${rows} rows in SQLite, but ${arrived} have arrived.`);
    const reached = await counterOf(source, table.name);
    for (const column of table.columns)
      if (!(await advanceSequence(target, table.name, column, reached)) && rows > 0)
        notAdvanced.push(`${table.name}.${column.name}`);
    await target.run(`ANALYZE ${quote(table.name)}`);
  }
  for (const { type, target: view } of definitionsIn(move.statements))
    if (type === "materialized view") await target.run(`REFRESH MATERIALIZED VIEW ${view}`);
  return { tables: loads.map(({ table, rows }) => ({ name: table.name, rows })), leftOut, notAdvanced };
}

/** Creates the schema in an empty target, and checks one that has it already. */
async function readyTarget({ target, declaration, statements }: Move, journal: readonly Entry[]): Promise<Catalog> {
  const { location } = target.connection;
  const objects = await target.objects();
  for (const { name } of objects.filter(({ type }) => type === "table")) {
    await target.run(`LOCK TABLE ${quote(name)} IN EXCLUSIVE MODE`);
    if (await target.value(`SELECT true FROM ${quote(name)} LIMIT 1`))
      throw refuse(`${location} already holds rows, in ${name}. Copy to an empty database.`);
  }
  await target.provideNocase();
  if (objects.length === 0) await target.createAll(statements);
  const differences = await differencesOf(target.connection, declaration);
  if (differences.length > 0)
    throw refuse(`${location} has tables, and does not match the schema:${listOf(differences)}`);
  const had = await readJournal(target);
  if (had.length === 0) await restore(target, journal);
  else if (journal.length > 0 && String(had.map(({ name }) => name)) !== String(journal.map(({ name }) => name)))
    throw refuse(`${location} is at step ${had.at(-1)!.name}, and the file at step ${journal.at(-1)!.name}.`);
  return catalogOf(target);
}

async function loadsOf({ source, declaration }: Move, catalog: Catalog): Promise<{ loads: Load[]; leftOut: string[] }> {
  const [loads, leftOut]: [Load[], string[]] = [[], []];
  for (const { name, sql } of (await source.objects()).filter(({ type }) => type === "table")) {
    const table = catalog.get(name) ?? [...catalog.values()].find((other) => sameName(other.name, name));
    if (!table && (virtualTableOf(sql)?.rows ?? "own") !== "own") continue;
    const holds = async (column?: string): Promise<boolean> =>
      !!(await source.value(`SELECT 1 FROM ${quote(name)} ${column ? `WHERE ${quote(column)} NOT NULL` : ""} LIMIT 1`));
    if (!table) {
      if (await holds()) leftOut.push(name);
      continue;
    }
    const info = [...declaration.tables.values()].find((other) => other.kind === "table" && other.name === table.name);
    const carriers: Carrier[] = [];
    const columns = await source.all("SELECT name, hidden FROM pragma_table_xinfo(?) WHERE hidden <> 1", name);
    for (const [own, isGenerated] of columns as [string, number][]) {
      const column = columnIn(table, own) ?? table.columns.find((other) => sameName(other.name, own));
      if (column && !column.generated)
        carriers.push(
          carrierOf(
            name,
            column.name,
            info?.columns.find((other) => other.name === column.name),
          ),
        );
      else if (!column && !isGenerated && (await holds(own))) leftOut.push(`${name}.${own}`);
    }
    if (carriers.length > 0)
      loads.push({ table, carriers, rows: (await source.value(`SELECT count(*) FROM ${quote(name)}`)) as number });
  }
  return { loads, leftOut };
}

/** AUTOINCREMENT never gives the id of a deleted row again, and neither must the sequence. */
async function counterOf(source: SqliteSession, table: string): Promise<bigint> {
  if (!(await source.value("SELECT 1 FROM sqlite_master WHERE name = 'sqlite_sequence'"))) return 0n;
  const last = await source.value("SELECT CAST(seq AS TEXT) FROM sqlite_sequence WHERE name = ? COLLATE NOCASE", table);
  return BigInt((last as string | undefined) ?? 0);
}
