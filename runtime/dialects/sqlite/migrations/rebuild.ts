import { KeelsonError } from "../../../errors.js";
import type { SqlObject } from "../../../migrations/model.js";
import type { Rebuild } from "../../../migrations/steps/operations.js";
import { fold, literal, quote, sameName } from "../../../names.js";
import { render, tokenize, withoutQualifier } from "../tokens.js";
import { involves } from "./alter.js";
import { conversionOf } from "./conversions.js";
import { type Layout, layoutOf } from "./layout.js";
import { virtualTableOf, withName } from "./objects.js";
import { primaryKeyOf, printTable, type TableOutline } from "./outline.js";
import { familyOf, isReferred, recreate } from "./referrers.js";
import type { SqliteSession } from "./session.js";

/** Told how many of a table's rows are copied. */
export type CopyProgress = (done: number, total: number) => void;

const SCRATCH = "keelson_rebuilt";
const CHUNK = 50_000;

const refuse = (message: string): KeelsonError => new KeelsonError("migration", message);

/**
 * Steps 3 to 9 of the twelve in SQLite's "Making Other Kinds Of Table Schema Changes". The runner does the others: it
 * turns foreign keys off before the transaction begins, and checks them before it ends.
 */
export async function rebuild(
  session: SqliteSession,
  table: SqlObject,
  definition: string,
  how: Rebuild,
  progress?: CopyProgress,
): Promise<void> {
  const { name } = table;
  const old = layoutOf(table.sql);
  const dropped = new Set(how.drop?.map(fold));
  const sql = withOtherColumns(definition, old, dropped);
  const next = layoutOf(sql);
  const objects = await session.objects();
  const values = await valuesOf(session, name, old, next, how, dropped);
  if (virtualTableOf(table.sql)?.rows === "unreadable")
    throw refuse(`The text of ${name} is not stored, so it cannot be copied. Drop the table and create it again.`);

  // Under its passing name, the table cannot refer to its own columns by its real one.
  const tokens = tokenize(sql);
  const qualifies = next.outline && tokens.some(({ key }) => key === ".");
  await session.run(withName(qualifies ? render(withoutQualifier(tokens)) : sql, SCRATCH));
  if (next.outline && primaryKeyOf(next.outline)?.autoIncrement) {
    await session.run(
      `INSERT INTO sqlite_sequence (name, seq) SELECT '${SCRATCH}', seq FROM sqlite_sequence WHERE name = ${literal(name)}`,
    );
  }
  if (virtualTableOf(sql)?.rows !== "external") await copy(session, name, old, values, progress);
  const analyzed =
    (await session.value("SELECT 1 FROM sqlite_master WHERE name = 'sqlite_stat1'")) &&
    (await session.value("SELECT 1 FROM sqlite_stat1 WHERE tbl = ?", name));

  if (session.defersWrites && isReferred([...objects, { ...table, sql }], name))
    await replaceFamily(session, objects, table, sql);
  else await replace(session, objects, name);
  if (analyzed && next.outline) await session.run(`ANALYZE ${quote(name)}`);

  // No trigger has told a full-text index of the values or row ids that have changed.
  const changed = Object.keys({ ...how.columns, ...how.convert }).length > 0 || old.alias !== next.alias;
  for (const object of objects)
    if (changed && virtualTableOf(object.sql)?.content === fold(name)) await refill(session, object.name);
  if (virtualTableOf(sql)?.rows === "external") await refill(session, name);
}

async function replace(session: SqliteSession, objects: readonly SqlObject[], name: string): Promise<void> {
  await session.run(`DROP TABLE ${quote(name)}`);
  // The newer ALTER TABLE checks every view and trigger, and those that use this table cannot work just now.
  await session.run("PRAGMA legacy_alter_table = ON");
  await session.run(`ALTER TABLE ${quote(SCRATCH)} RENAME TO ${quote(name)}`);
  await session.run("PRAGMA legacy_alter_table = OFF");
  for (const object of objects)
    if (object.type !== "table" && sameName(object.table, name)) await restore(session, object);
}

/** With foreign keys on, the tables that refer to it are made anew with it. */
async function replaceFamily(
  session: SqliteSession,
  objects: readonly SqlObject[],
  table: SqlObject,
  sql: string,
): Promise<void> {
  const family = familyOf(objects, table);
  const attached = (type: string): SqlObject[] =>
    objects.filter((object) => object.type === type && family.some(({ name }) => sameName(name, object.table)));
  // A cascade would fire them.
  for (const { name } of attached("trigger")) await session.run(`DROP TRIGGER ${quote(name)}`);
  const members = family.map((own) =>
    own === table ? { name: own.name, sql: withName(sql, own.name), source: SCRATCH } : { ...own, source: own.name },
  );
  await recreate(session, members, async (type) => {
    for (const object of attached(type)) await restore(session, object);
  });
}

export const refill = (session: SqliteSession, index: string): Promise<number> =>
  session.run(`INSERT INTO ${quote(index)} (${quote(index)}) VALUES ('rebuild')`);

async function restore(session: SqliteSession, { type, name, sql }: SqlObject): Promise<void> {
  try {
    await session.run(sql);
  } catch (cause) {
    const message = `The ${type} ${name} cannot be put back: ${(cause as Error).message}`;
    throw new KeelsonError("migration", message, { sql, cause });
  }
}

/** A column that the new definition lacks, and that the step does not drop, is someone's data. It comes along. */
function withOtherColumns(definition: string, old: Layout, dropped: ReadonlySet<string>): string {
  const next = layoutOf(definition);
  const others = [...old.columns.keys()].filter((name) => !next.columns.has(name) && !dropped.has(name));
  if (others.length === 0) return definition;
  if (!old.outline || !next.outline)
    throw refuse(`The new table has no place for ${others.join(", ")}. To give that up, name it in "drop".`);
  const hasKey = !!primaryKeyOf(next.outline);
  const stays = (clause: TableOutline["constraints"][number]): boolean =>
    !(clause.kind === "primary" && hasKey) && ![...dropped].some((name) => involves(clause, name));
  const columns = old.outline.columns
    .filter(({ name }) => others.includes(fold(name)))
    .map((column) => ({ ...column, clauses: column.clauses.filter((c) => c.kind === "generated" || stays(c)) }));
  const constraints = old.outline.constraints.filter((c) => stays(c) && others.some((name) => involves(c, name)));
  return printTable({
    ...next.outline,
    columns: [...next.outline.columns, ...columns],
    constraints: [...next.outline.constraints, ...constraints],
  });
}

/** The SQL for each column of the new table that gets a value, by its quoted name. */
async function valuesOf(
  session: SqliteSession,
  table: string,
  old: Layout,
  next: Layout,
  how: Rebuild,
  dropped: ReadonlySet<string>,
): Promise<Map<string, string>> {
  const given = new Map<string, string>();
  for (const [column, expression] of Object.entries(how.columns ?? {}))
    given.set(fold(column), render(tokenize(expression)));
  for (const [column, [from, to]] of Object.entries(how.convert ?? {})) {
    const expression = given.get(fold(column));
    const source = expression === undefined ? quote(column) : `(${expression})`;
    const conversion = conversionOf(source, from, to);
    given.set(fold(column), conversion?.value ?? source);
    if (!conversion?.fits) continue;
    const misfits = `FROM ${quote(table)} WHERE ${source} NOT NULL AND (${conversion.fits}) IS NOT 1`;
    const [count, first] = (
      await session.all(`SELECT count(*), CAST(min(${old.rowid ?? "NULL"}) AS TEXT) ${misfits}`)
    )[0] as [number, string | null];
    if (count === 0) continue;
    throw refuse(
      `${table}.${column} cannot be converted from ${from} to ${to} in ${count} ${count === 1 ? "row" : "rows"}${first === null ? "" : `, first at rowid ${first}`}. Mend those rows first, or give the column an expression.`,
    );
  }
  for (const name of given.keys())
    if (next.columns.get(name)?.generated !== false) throw refuse(`The new ${table} has no column "${name}" to fill.`);
  for (const name of dropped) if (!old.columns.has(name)) throw refuse(`${table} has no column "${name}" to drop.`);

  const values = new Map<string, string>();
  if (old.rowid && next.rowid && !next.alias) values.set(next.rowid, old.rowid);
  for (const [key, { name, generated }] of next.columns) {
    const source = dropped.has(key) ? undefined : old.columns.get(key);
    if (generated && source && !source.generated)
      throw refuse(
        `${table}.${name} becomes a generated column, which loses its values. To allow that, name it in "drop".`,
      );
    const value = given.get(key) ?? (source ? quote(source.name) : key === next.alias ? old.rowid : undefined);
    if (value !== undefined && !generated) values.set(quote(name), value);
  }
  return values;
}

async function copy(
  session: SqliteSession,
  table: string,
  { rowid }: Layout,
  values: ReadonlyMap<string, string>,
  progress: CopyProgress | undefined,
): Promise<void> {
  const from = `FROM ${quote(table)}`;
  const count = `SELECT count(*) ${from}`;
  // Where each read must hold until the commit, an exact count would fail the step on any insert by someone else.
  let total = (await session.value(session.defersWrites ? `SELECT EXISTS (SELECT 1 ${from})` : count)) as number;
  if (values.size === 0) {
    if (total === 0) return;
    throw refuse(`No column of the new ${table} gets a value, so its rows cannot be copied. Give one an expression.`);
  }
  const selected = [...values.values()].join(", ");
  // OR ABORT overrides a constraint's own ON CONFLICT, which would drop rows in silence.
  const insert = `INSERT OR ABORT INTO ${quote(SCRATCH)} (${[...values.keys()].join(", ")}) SELECT ${selected} ${from}`;
  let copied = 0;
  try {
    if (session.defersWrites) {
      await session.run(insert);
      const counts = `SELECT total, copied FROM (SELECT (${count}) AS total, count(*) AS copied FROM ${quote(SCRATCH)}) WHERE total <> copied`;
      [total, copied] = ((await session.all(counts))[0] ?? [0, 0]) as [number, number];
    }
    // A window function has to see all rows at once.
    else if (!progress || !rowid || total <= CHUNK || /\bover\b/i.test(selected)) copied = await session.run(insert);
    else {
      for (let after = "1"; ;) {
        progress(copied, total);
        const last = (await session.value(
          `SELECT CAST(${rowid} AS TEXT) ${from} WHERE ${after} ORDER BY ${rowid} LIMIT 1 OFFSET ${CHUNK - 1}`,
        )) as string | undefined;
        copied += await session.run(`${insert} WHERE ${after}${last ? ` AND ${rowid} <= ${last}` : ""}`);
        if (!last) break;
        after = `${rowid} > ${last}`;
      }
    }
  } catch (cause) {
    if (!(cause instanceof KeelsonError) || cause.code !== "constraint") throw cause;
    const constraint = cause.constraint && { ...cause.constraint, table };
    const message = `The rows of ${table} do not fit its new definition: ${cause.message.replaceAll(SCRATCH, table)}`;
    throw new KeelsonError("migration", message, { sql: insert, constraint, cause });
  }
  if (copied !== total)
    throw refuse(`Copying the ${total} rows of ${table} gave ${copied}. An aggregate must be inside a subquery.`);
}
