import { type Catalog, plainColumn, plainTable, type Table } from "../../../catalog/index.js";
import { COLUMNS } from "../builtins/read.js";
import { lackOf } from "../functions/index.js";
import { objectsOf } from "../objects.js";
import { builtinBase, valueOf } from "../types/sql-types.js";

/** From entries such as "oid:oid" and "acl:aclitem[]?". No watcher can hear of its changes. */
function tableOf(name: string, schema: string, entries: readonly string[], readOnly = false): Table {
  const columns = entries.map((entry) => {
    const [, column = "", type = "", mark] = /^(.*?):(.*?)(\?)?$/.exec(entry) ?? [];
    return { ...plainColumn(column, valueOf(builtinBase(type), !!mark)), folded: column };
  });
  return plainTable(name, schema, columns, { folded: name, hasRowid: false, eponymous: true, readOnly });
}

/** One of the system catalogs, of information_schema or of an extension, or a sequence. */
export function builtinTable(catalog: Catalog, name: string, schema: string | undefined): Table | undefined {
  const objects = objectsOf(catalog);
  const home = (schema === undefined ? (catalog.path ?? []) : [schema]).find((own) =>
    objects.sequences.has(`${own}.${name}`),
  );
  if (home) return tableOf(name, home, ["last_value:int8", "log_cnt:int8", "is_called:bool"], true);
  const isStandard =
    schema === "information_schema" || (schema === undefined && !!catalog.path?.includes("information_schema"));
  const standard = isStandard ? COLUMNS.get(`information_schema.${name}`) : [];
  const lines =
    standard.length > 0
      ? standard
      : COLUMNS.get(name).filter(({ extension }) => extension ?? (schema ?? "pg_catalog") === "pg_catalog");
  if (lines.length === 0) return undefined;
  return objects.remember(`table ${standard.length > 0} ${name}`, () => {
    // Unless the schema names a version, it has the columns of the newest.
    const present = lines.filter(
      (line) => !lackOf(catalog, { ...line, from: line.since }) && (catalog.target.stated ?? !line.until),
    );
    const entries = present.map(({ fields: [entry = ""] }) => entry);
    const table = tableOf(name, standard.length > 0 ? "information_schema" : "pg_catalog", entries);
    const [first] = table.columns.filter((column) => column.name === "oid" && !column.type.nullable);
    if (first)
      table.keys.push({
        primary: true,
        terms: [{ column: first, canonical: '"oid"', collation: "binary" }],
        where: undefined,
        replaces: false,
      });
    return entries.length > 0 ? table : undefined;
  });
}

export const builtinTableNames = (): string[] => [...COLUMNS.names()].filter((name) => name.startsWith("pg_"));
