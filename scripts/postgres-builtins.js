// Writes the analyzer's table of what PostgreSQL has built in, from the catalogs of real servers.
//   node scripts/postgres-builtins.js FOLDER...
// Each folder holds the programs of one major version. Every extension that a server can install is read too.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { startPostgres } from "../test/support/postgres.js";

const TARGET = new URL("../analyzer/dialects/postgres/builtins/table.ts", import.meta.url);

const NAME_OF = `SET check_function_bodies = off; CREATE FUNCTION pg_temp.name_of(oid) RETURNS text LANGUAGE sql STABLE AS $$
  SELECT CASE WHEN e.oid IS NOT NULL THEN pg_temp.name_of(e.oid) || '[]'
    WHEN t.typname = 'char' THEN '"char"' ELSE t.typname::text END
  FROM pg_type t LEFT JOIN pg_type e ON e.typarray = t.oid WHERE t.oid = $1 $$`;

const extensionOf = (catalog, id) => `(SELECT extname FROM pg_depend JOIN pg_extension e ON e.oid = refobjid
  WHERE classid = '${catalog}'::regclass AND objid = ${id} AND deptype = 'e')`;
const isShipped = (namespace) => `${namespace} <> pg_my_temp_schema()`;

/** Each query gives the fields of a line, and last the extension that brings it. */
const QUERIES = {
  TYPES: `SELECT pg_temp.name_of(t.oid), typcategory::text || CASE WHEN typispreferred THEN '*' ELSE '' END,
      CASE WHEN typtype = 'd' THEN 'domain ' || pg_temp.name_of(typbasetype)
        WHEN typtype = 'r' THEN 'range ' || (SELECT pg_temp.name_of(rngsubtype) FROM pg_range WHERE rngtypid = t.oid)
        WHEN typtype = 'm' THEN 'multirange ' || (SELECT pg_temp.name_of(rngtypid) FROM pg_range WHERE rngmultitypid = t.oid)
        WHEN typelem <> 0 THEN 'vector ' || pg_temp.name_of(typelem) ELSE '' END,
      CASE WHEN typtype IN ('r', 'm') OR typcategory = 'A' THEN '<' ELSE coalesce((
        SELECT min(CASE amname WHEN 'btree' THEN '<' ELSE '=' END) FROM pg_opclass JOIN pg_am a ON a.oid = opcmethod
        WHERE opcdefault AND amname IN ('btree', 'hash') AND (opcintype = t.oid OR EXISTS (SELECT FROM pg_cast
          WHERE castsource = t.oid AND casttarget = opcintype AND castmethod = 'b' AND castcontext = 'i'))), '') END,
      ${extensionOf("pg_type", "t.oid")}
    FROM pg_type t WHERE typtype <> 'c' AND NOT EXISTS (SELECT FROM pg_type e WHERE e.typarray = t.oid)`,

  CASTS: `SELECT pg_temp.name_of(castsource), pg_temp.name_of(casttarget), castcontext::text, ${extensionOf("pg_cast", "c.oid")}
    FROM pg_cast c WHERE castsource <> casttarget`,

  OPERATORS: `SELECT oprname, concat_ws(',', pg_temp.name_of(oprleft), pg_temp.name_of(oprright)), pg_temp.name_of(oprresult),
      concat(CASE WHEN proisstrict THEN 's' END, upper(nullif(provolatile::text, 'i'))), ${extensionOf("pg_operator", "o.oid")}
    FROM pg_operator o JOIN pg_proc p ON p.oid = oprcode`,

  FUNCTIONS: `SELECT proname,
      coalesce((SELECT string_agg(concat(CASE mode WHEN 'v' THEN '...' END, nullif(name, '') || ':', pg_temp.name_of(type),
          CASE WHEN place > pronargs - pronargdefaults THEN '?' END), ',' ORDER BY place)
        FROM (SELECT *, row_number() OVER (ORDER BY at) AS place FROM args WHERE id = p.oid AND mode IN ('i', 'b', 'v')) given), ''),
      coalesce((SELECT string_agg(name || ':' || pg_temp.name_of(type), ',' ORDER BY at) FROM args
        WHERE id = p.oid AND mode IN ('o', 'b', 't') AND name <> ''), pg_temp.name_of(prorettype)),
      concat(CASE WHEN proisstrict THEN 's' END, CASE WHEN proretset THEN 'r' END, upper(nullif(provolatile::text, 'i')),
        CASE WHEN aggkind = 'o' THEN 'o' || aggnumdirectargs WHEN aggkind = 'h' THEN 'h' ELSE nullif(prokind::text, 'f') END),
      ${extensionOf("pg_proc", "p.oid")}
    FROM pg_proc p LEFT JOIN pg_aggregate ON aggfnoid = p.oid
    WHERE prokind <> 'p' AND ${isShipped("pronamespace")} AND pronamespace <> 'information_schema'::regnamespace
      AND 'internal'::regtype <> ALL (proargtypes::oid[]) AND prorettype::regtype::text !~ '^internal$|_handler$'`,

  COLUMNS: `SELECT CASE WHEN nspname = 'information_schema' THEN nspname || '.' ELSE '' END || relname,
      attname || ':' || pg_temp.name_of(atttypid) || CASE WHEN attnotnull THEN '' ELSE '?' END, ${extensionOf("pg_class", "c.oid")}
    FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace JOIN pg_attribute ON attrelid = c.oid AND attnum > 0
    WHERE relkind IN ('r', 'v', 'c') AND relname NOT LIKE '\\_pg%' AND ${isShipped("relnamespace")} ORDER BY relname, attnum`,
};

const ARGUMENTS = `CREATE TEMP TABLE args AS SELECT p.oid AS id, at, type, coalesce(proargmodes[at]::text, 'i') AS mode, proargnames[at] AS name
  FROM pg_proc p, unnest(coalesce(proallargtypes, proargtypes::oid[])) WITH ORDINALITY a (type, at); CREATE INDEX ON args (id)`;

/** A server's major version, and for each table its lines with their extensions. */
export async function builtinsOf(server) {
  const database = await server.createDatabase();
  for (const { name } of await server.administer("SELECT name FROM pg_available_extensions", database))
    await server.administer(`CREATE EXTENSION IF NOT EXISTS "${name}" CASCADE`, database);
  const client = await server.connect(database);
  try {
    const rowsOf = async (text) => (await client.query({ text, rowMode: "array" })).rows;
    await client.query(`${NAME_OF}; ${ARGUMENTS}`);
    const tables = {};
    for (const [name, query] of Object.entries(QUERIES))
      tables[name] = (await rowsOf(query)).map((row) => ({
        line: row.slice(0, -1).join(" | "),
        extension: row.at(-1),
      }));
    return { version: Math.floor((await rowsOf("SHOW server_version_num"))[0][0] / 10000), tables };
  } finally {
    await client.end();
  }
}

/** One line for each thing that any version has. It ends with its extension and its versions, if not all have it. */
function merged(servers, name) {
  const found = new Map();
  for (const { version, tables } of servers)
    for (const { line, extension } of tables[name]) {
      const key = `${line} | ${extension === "plpgsql" ? "" : (extension ?? "")}`;
      found.set(key, { extension, versions: [...(found.get(key)?.versions ?? []), version] });
    }
  const lines = [...found].map(([line, { extension, versions }]) => {
    // An extension may be installed for some of the servers only.
    const able = servers.filter(
      ({ tables }) => !extension || tables.FUNCTIONS.some((own) => own.extension === extension),
    );
    const [since, until] = [Math.min(...versions), Math.max(...versions)];
    const range = `${since > able.at(-1)?.version ? since : ""}-${until < able[0]?.version ? until : ""}`;
    return `${line} | ${range === "-" ? "" : range}`.replace(/[ |]+$/, "").replaceAll(" | ", "\t");
  });
  // A table's columns keep their order. The newest overloads of a function come first.
  const keyOf = (line) => line.split("\t", name === "COLUMNS" ? 1 : 2).join("\t");
  lines.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : Number(keyOf(a) > keyOf(b))));
  // A name is written once, and the further lines that have it start with a tab.
  const nameOf = (line = "") => line.split("\t", 1)[0];
  return lines.map((line, at) => (nameOf(line) === nameOf(lines[at - 1]) ? line.slice(line.indexOf("\t")) : line));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const servers = [];
  for (const folder of process.argv.slice(2)) {
    const server = await startPostgres({}, folder);
    servers.push(await builtinsOf(server).finally(() => server.stop()));
  }
  servers.sort((a, b) => b.version - a.version);
  const versions = `${servers.at(-1).version} to ${servers[0].version}`;
  const tables = Object.keys(QUERIES).map(
    (name) => `export const ${name}: string = \`\n${merged(servers, name).join("\n")}\n\`;\n`,
  );
  const header = `// Written by scripts/postgres-builtins.js from the catalogs of PostgreSQL ${versions}. read.ts explains the fields.\n`;
  writeFileSync(TARGET, [header, ...tables].join("\n"));
}
