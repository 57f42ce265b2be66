import type { SnapshotColumn, SnapshotTable, Version } from "../../runtime/migrations/snapshot.js";
import { sameName } from "../../runtime/names.js";

export const tableIn = (version: Version, name: string): SnapshotTable | undefined =>
  Object.values(version.tables).find((table) => sameName(table.name, name));

export const columnIn = (table: SnapshotTable | undefined, name: string): SnapshotColumn | undefined =>
  Object.values(table?.columns ?? {}).find(([column]) => sameName(column, name));

/** What an insert may do with a column, as a snapshot has it. */
export const flagsOf = (column: {
  nullable: boolean;
  generated: boolean;
  required: boolean;
}): NonNullable<SnapshotColumn[2]>[] => [
  ...(column.nullable ? (["nullable"] as const) : []),
  ...(column.generated ? (["generated"] as const) : []),
  ...(column.generated || column.nullable || column.required ? [] : (["optional"] as const)),
];
