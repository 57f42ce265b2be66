import { objectOf, virtualTableOf } from "../../../../runtime/dialects/sqlite/migrations/objects.js";
import { isTemporary } from "../../../../runtime/dialects/sqlite/migrations/verify.js";
import { kindOf, standardKindOf } from "../../../../runtime/migrations/kinds.js";
import type { ObjectType } from "../../../../runtime/migrations/model.js";
import type { SnapshotColumn, SnapshotTable, Version } from "../../../../runtime/migrations/snapshot.js";
import { fold, sameName } from "../../../../runtime/names.js";
import type { Contents } from "../../../planner/planning.js";
import { flagsOf } from "../../../planner/versions.js";

/** A schema for SQLite as a snapshot holds it. */
export function versionOf({ catalog, creations, declaration: { tables: declared } }: Contents): Version {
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
        return [
          key,
          [column, own ?? kindOf(kind), ...flagsOf({ nullable, generated, required: required || !!virtual })],
        ];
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
