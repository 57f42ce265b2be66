import type { BuiltSchema } from "../../analyzer/index.js";
import { objectOf, virtualTableOf } from "../../runtime/dialects/sqlite/migrations/objects.js";
import { isTemporary } from "../../runtime/dialects/sqlite/migrations/verify.js";
import { kindOf, standardKindOf } from "../../runtime/migrations/kinds.js";
import type { ObjectType } from "../../runtime/migrations/model.js";
import type { SnapshotColumn, SnapshotTable, Version } from "../../runtime/migrations/snapshot.js";
import { fold, sameName } from "../../runtime/names.js";
import type { TableInfo } from "../../runtime/tables/index.js";
import { type Contents, outlinedVersion, statementsOf } from "./postgres.js";

/** A schema in all of its dialects. `contents` is that of its first. */
export function currentVersion({
  contents,
  dialects,
}: {
  contents: Contents;
  dialects: ReadonlyMap<string, Contents>;
}): Version {
  const postgres = dialects.get("postgres");
  if (contents === postgres) return outlinedVersion(postgres);
  return { ...versionOf(contents, contents.declaration.tables), ...(postgres && { postgres: statementsOf(postgres) }) };
}

/** A schema for SQLite as a snapshot holds it. `declared` has the tables that are not from `ddl` blocks, by their keys. */
export function versionOf(
  { catalog, creations }: BuiltSchema,
  declared: ReadonlyMap<string, TableInfo> = new Map(),
): Version {
  const objects = creations.filter(({ sql }) => !isTemporary(sql)).map(({ sql }) => objectOf(sql));
  const texts = (type: ObjectType): Version["views"] =>
    Object.fromEntries(objects.filter((object) => object.type === type).map(({ name, sql }) => [name, sql]));
  const tables = new Map<string, SnapshotTable>();
  for (const { type, name, sql } of objects) {
    const table = type === "table" ? catalog.declared(fold(name), "main") : undefined;
    if (table?.kind !== "table") continue;
    const [own, info] = [...declared].find((entry) => sameName(entry[1].name, name)) ?? [];
    const virtual = virtualTableOf(sql);
    const columns = table.columns
      .filter(({ hidden }) => !hidden)
      .map(({ key, name: column, type: { kind, nullable }, generated, required }): [string, SnapshotColumn] => {
        const stated = info?.columns.find((other) => other.key === key)?.declaration.settings;
        const own = stated?.kind === "jsonb" ? stated.kind : stated && standardKindOf(stated);
        const flags = generated
          ? (["generated"] as const)
          : nullable || required || virtual
            ? []
            : (["optional"] as const);
        return [key, [column, own ?? kindOf(kind), ...(nullable ? (["nullable"] as const) : []), ...flags]];
      });
    // The columns of a module that is not known are not in the catalog.
    for (const column of columns.length === 0 ? (virtual?.columns ?? []) : [])
      columns.push([column, [column, "any", "nullable"]]);
    let key = own ?? name;
    while (own === undefined && (declared.has(key) || tables.has(key))) key += "_";
    tables.set(key, { name, sql, columns: Object.fromEntries(columns) });
  }
  return {
    tables: Object.fromEntries(tables),
    indexes: texts("index"),
    views: texts("view"),
    triggers: texts("trigger"),
  };
}

export const tableIn = (version: Version, name: string): SnapshotTable | undefined =>
  Object.values(version.tables).find((table) => sameName(table.name, name));

export const columnIn = (table: SnapshotTable | undefined, name: string): SnapshotColumn | undefined =>
  Object.values(table?.columns ?? {}).find(([column]) => sameName(column, name));
