import { HOLDS_NO_NULL } from "../types.js";
import type { ColumnModel, RuleModel, TableModel } from "../../../migrations/model.js";
import { quote } from "../../../names.js";
import { IS_OWN, needsNocase, OWN_SCHEMA, type PgSession } from "./session.js";
import type { Definition } from "./statements.js";

/** Its collation is absent if it is the type's own. */
export interface PgColumn extends ColumnModel {
  /** It outlasts a rename. */
  readonly id: string;
  readonly identity?: "ALWAYS" | "BY DEFAULT" | undefined;
}

/** A constraint, or an index that belongs to none. */
export interface PgRule extends RuleModel {
  readonly id: number;
  readonly name: string;
  readonly sql: string;
  /** The id of the table that a foreign key refers to. */
  readonly parent: number;
}

export interface PgTable extends TableModel {
  readonly id: number;
  readonly columns: readonly PgColumn[];
  readonly rules: readonly PgRule[];
}

/** Tables by their names, in the server's own words, so that two which mean the same read the same. */
export type Catalog = ReadonlyMap<string, PgTable>;

const TABLES = `SELECT json_strip_nulls(json_build_object('id', c.oid::int8, 'name', c.relname,
  'columns', array(SELECT json_build_object('id', c.oid || '.' || attnum, 'name', attname,
      'type', format_type(atttypid, atttypmod), 'collation', nullif(attcollation, typcollation)::regcollation::text,
      'notNull', ${HOLDS_NO_NULL}, 'identity', CASE attidentity WHEN 'a' THEN 'ALWAYS' WHEN 'd' THEN 'BY DEFAULT' END,
      'default', CASE WHEN attgenerated = '' THEN pg_get_expr(adbin, adrelid) END,
      'generated', CASE WHEN attgenerated <> '' THEN pg_get_expr(adbin, adrelid) END)
    FROM pg_attribute a JOIN pg_type t ON t.oid = atttypid LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum
    WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped ORDER BY attnum),
  'rules', array(SELECT json_build_object('id', id::int8, 'name', name, 'kind', kind, 'sql', sql, 'parent', parent::int8,
      'columns', array(SELECT attname FROM unnest(keys) WITH ORDINALITY k (num, at)
        JOIN pg_attribute ON attrelid = c.oid AND attnum = num ORDER BY at)) FROM (
    SELECT oid, conname, CASE contype WHEN 'p' THEN 'primary' WHEN 'u' THEN 'unique' WHEN 'f' THEN 'references'
        WHEN 'c' THEN 'check' ELSE 'exclusion' END, pg_get_constraintdef(oid), confrelid, conkey
      FROM pg_constraint WHERE conrelid = c.oid AND contype IN ('p', 'u', 'f', 'c', 'x') AND conparentid = 0
    UNION ALL SELECT i.oid, i.relname, 'index', pg_get_indexdef(i.oid, 0, true), 0, indkey::int2[]
      FROM pg_index JOIN pg_class i ON i.oid = indexrelid
      WHERE indrelid = c.oid AND NOT EXISTS (SELECT FROM pg_constraint WHERE conindid = i.oid AND contype IN ('p', 'u', 'x'))
    ) rule (id, name, kind, sql, parent, keys) ORDER BY id)))
  FROM pg_class c WHERE c.relkind IN ('r', 'p') AND ${IS_OWN} AND c.relnamespace =`;

export async function catalogOf(session: PgSession, namespace = OWN_SCHEMA): Promise<Catalog> {
  const rows = await session.all(`${TABLES} ${namespace} ORDER BY c.oid`);
  return new Map(rows.map(([json]) => JSON.parse(json as string) as PgTable).map((table) => [table.name, table]));
}

/** What some definitions mean. The server is asked: they are made as temporary tables, read, and rolled back. */
export function modelOf(session: PgSession, definitions: readonly Definition[]): Promise<Catalog> {
  const statements = definitions.filter(({ role }) => role === "structure").map(({ sql }) => sql);
  if (statements.length === 0) return Promise.resolve(new Map());
  return session.tentatively(async () => {
    if (statements.some(needsNocase)) await session.provideNocase();
    await session.run("SELECT set_config('search_path', 'pg_temp, ' || current_setting('search_path'), true)");
    // With every table there first, no name can reach past them to a real one.
    const tables = definitions.filter(({ role, type }) => role === "structure" && type === "table");
    await session.createAll(inOrder(tables).map(({ sql }) => sql.replace(/^(\s*CREATE\s+)UNLOGGED\b/i, "$1")));
    await session.createAll(statements.filter((sql) => !tables.some((table) => table.sql === sql)));
    return catalogOf(session, "pg_my_temp_schema()");
  }, false);
}

/** Puts a table after those that it names in a REFERENCES of its own. */
function inOrder(tables: readonly Definition[]): Definition[] {
  const [seen, ordered] = [new Set<Definition>(), [] as Definition[]];
  const visit = (table: Definition): void => {
    if (seen.has(table)) return;
    seen.add(table);
    const refersTo = ({ name }: Definition): boolean =>
      [name, quote(name)].some((word) => `${table.essence} `.includes(`references ${word} `));
    tables.filter(refersTo).forEach(visit);
    ordered.push(table);
  };
  tables.forEach(visit);
  return ordered;
}

export const columnIn = (table: PgTable | undefined, name: string): PgColumn | undefined =>
  table?.columns.find((column) => column.name === name);

export const hasRule = (table: PgTable | undefined, { sql }: PgRule): boolean =>
  !!table?.rules.some((rule) => rule.sql === sql);

export const isNamedByServer = (table: PgTable, { name }: PgRule): boolean =>
  name.startsWith(table.name.slice(0, 20)) && /_(p?key|fkey|check|excl)\d*$/.test(name);

/** A serial column's sequence keeps the name that it was made with. */
export const sameDefault = (a: PgColumn, b: PgColumn): boolean =>
  a.default === b.default || [a, b].every((column) => column.default?.startsWith("nextval("));
