import { IS_OWN, OWN_SCHEMA, type PgSession } from "../../../../runtime/dialects/postgres/migrations/session.js";

/** Something that only a `ddl` block can declare. */
export interface PgObject {
  readonly type: string;
  readonly name: string;
  readonly sql: string;
}

const notOfExtension = (catalog: string, id: string): string =>
  `NOT EXISTS (SELECT FROM pg_depend WHERE classid = '${catalog}'::regclass AND objid = ${id} AND deptype IN ('e', 'i'))`;

/** A function's name, with its schema only if that is off the path. As a regproc, an overloaded one would always have it. */
const nameOf = (id: string): string => `regexp_replace(nullif(${id}::oid, 0)::regprocedure::text, '\\([^(]*$', '')`;

/** For a row of pg_aggregate: whether it has no more parts than are printed here. */
const IS_PLAIN = "(aggkind = 'n' AND aggmtransfn = 0 AND aggserialfn = 0 AND aggsortop = 0 AND aggfinalmodify = 'r')";

const BEFORE_TABLES = `
  SELECT 'extension', extname, format('CREATE EXTENSION IF NOT EXISTS %I', extname), oid FROM pg_extension WHERE extnamespace = ${OWN_SCHEMA}
  UNION ALL SELECT 'type', typname, format('CREATE TYPE %I AS ENUM (%s)', typname,
      (SELECT string_agg(quote_literal(enumlabel), ', ' ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = t.oid)), oid
    FROM pg_type t WHERE typtype = 'e' AND typnamespace = ${OWN_SCHEMA} AND ${notOfExtension("pg_type", "t.oid")}
  UNION ALL SELECT 'type', relname, format('CREATE TYPE %I AS (%s)', relname,
      (SELECT string_agg(format('%I %s', attname, format_type(atttypid, atttypmod)), ', ' ORDER BY attnum) FROM pg_attribute
        WHERE attrelid = c.oid AND NOT attisdropped)), oid
    FROM pg_class c WHERE relkind = 'c' AND relnamespace = ${OWN_SCHEMA} AND ${notOfExtension("pg_type", "reltype")}
  UNION ALL SELECT 'domain', typname, concat(format('CREATE DOMAIN %I AS %s', typname, format_type(typbasetype, typtypmod)),
      ' DEFAULT ' || typdefault, CASE WHEN typnotnull THEN ' NOT NULL' END,
      (SELECT string_agg(' ' || pg_get_constraintdef(oid), '') FROM pg_constraint WHERE contypid = t.oid AND contype = 'c')), oid
    FROM pg_type t WHERE typtype = 'd' AND typnamespace = ${OWN_SCHEMA} AND ${notOfExtension("pg_type", "t.oid")}
  UNION ALL SELECT 'sequence', relname, format('CREATE SEQUENCE %I INCREMENT %s START %s', relname, seqincrement, seqstart), oid
    FROM pg_class c JOIN pg_sequence ON seqrelid = oid WHERE relnamespace = ${OWN_SCHEMA} AND ${IS_OWN}
  ORDER BY 4`;

const AFTER_TABLES = `
  SELECT 'function', proname, pg_get_functiondef(oid), oid FROM pg_proc p
    WHERE prokind IN ('f', 'p') AND pronamespace = ${OWN_SCHEMA} AND proname <> 'keelson_notify' AND ${notOfExtension("pg_proc", "p.oid")}
  UNION ALL SELECT 'aggregate', proname, format('CREATE AGGREGATE %I (%s) (%s)', proname,
      coalesce(nullif(pg_get_function_identity_arguments(p.oid), ''), '*'),
      concat_ws(', ', 'SFUNC = ' || ${nameOf("aggtransfn")}, 'STYPE = ' || aggtranstype::regtype, 'SSPACE = ' || nullif(aggtransspace, 0),
        'FINALFUNC = ' || ${nameOf("aggfinalfn")}, CASE WHEN aggfinalextra THEN 'FINALFUNC_EXTRA' END,
        'COMBINEFUNC = ' || ${nameOf("aggcombinefn")}, 'INITCOND = ' || quote_literal(agginitval),
        'PARALLEL = ' || CASE proparallel WHEN 's' THEN 'SAFE' WHEN 'r' THEN 'RESTRICTED' END)), p.oid
    FROM pg_proc p JOIN pg_aggregate ON aggfnoid = p.oid
    WHERE ${IS_PLAIN} AND pronamespace = ${OWN_SCHEMA} AND ${notOfExtension("pg_proc", "p.oid")}
  UNION ALL SELECT 'view', relname, format('CREATE %sVIEW %I AS%s', CASE relkind WHEN 'm' THEN 'MATERIALIZED ' END, relname,
      concat(E'\\n', rtrim(pg_get_viewdef(oid, true), ';'))), oid
    FROM pg_class c WHERE relkind IN ('v', 'm') AND relnamespace = ${OWN_SCHEMA} AND ${IS_OWN}
  UNION ALL SELECT 'index', i.relname, pg_get_indexdef(i.oid, 0, true), i.oid
    FROM pg_index JOIN pg_class i ON i.oid = indexrelid JOIN pg_class c ON c.oid = indrelid WHERE c.relkind = 'm' AND c.relnamespace = ${OWN_SCHEMA}
  UNION ALL SELECT 'trigger', tgname, pg_get_triggerdef(t.oid, true), t.oid FROM pg_trigger t JOIN pg_class c ON c.oid = tgrelid
    WHERE NOT tgisinternal AND tgparentid = 0 AND relnamespace = ${OWN_SCHEMA} AND tgfoid::regproc::text <> 'keelson_notify'
  ORDER BY 4`;

const UNDECLARED = `
  SELECT format('The table %s is declared without its partitions.', relname) FROM pg_class WHERE relkind = 'p' AND relnamespace = ${OWN_SCHEMA}
  UNION ALL SELECT format('The row security of %s is left out.', relname) FROM pg_class WHERE relrowsecurity AND relnamespace = ${OWN_SCHEMA}
  UNION ALL SELECT format('The aggregate %s is left out.', proname) FROM pg_proc p JOIN pg_aggregate ON aggfnoid = p.oid
    WHERE NOT ${IS_PLAIN} AND pronamespace = ${OWN_SCHEMA} AND ${notOfExtension("pg_proc", "p.oid")}
  UNION ALL SELECT format('The foreign table %s is left out.', relname) FROM pg_class WHERE relkind = 'f' AND relnamespace = ${OWN_SCHEMA}
  UNION ALL SELECT format('The table %s is declared without what it inherits from.', relname) FROM pg_class JOIN pg_inherits ON inhrelid = oid
    WHERE relkind = 'r' AND NOT relispartition AND relnamespace = ${OWN_SCHEMA}`;

export async function objectsOf(
  session: PgSession,
): Promise<{ before: PgObject[]; after: PgObject[]; warnings: string[] }> {
  const prefix = `${(await session.value("SELECT quote_ident(current_schema())")) as string}.`;
  const read = async (query: string): Promise<PgObject[]> =>
    ((await session.all(query)) as [string, string, string][]).map(([type, name, sql]) => ({
      ...{ type, name },
      // The server always names a function with its schema.
      sql: sql.replace(`FUNCTION ${prefix}`, "FUNCTION ").replace(`PROCEDURE ${prefix}`, "PROCEDURE ").trimEnd(),
    }));
  return {
    before: await read(BEFORE_TABLES),
    after: await read(AFTER_TABLES),
    warnings: (await session.all(UNDECLARED)).flat() as string[],
  };
}
