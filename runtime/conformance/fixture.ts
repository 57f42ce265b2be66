import type { Capabilities } from "../client.js";
import { DIALECT_NAMES } from "../dialect-names.js";
import { blob, boolean, type Database, dateTime, int64, integer, json, real, schema, table, text } from "../index.js";

export const hives = table("hives", { id: integer().primaryKey(), name: text().unique() });

export const frames = table("frames", {
  id: integer().primaryKey(),
  hiveId: integer().references(() => hives.id, { onDelete: "cascade", name: "hive", as: "frames" }),
  grams: integer(),
});

export const samples = table("samples", {
  id: integer().primaryKey(),
  hiveId: integer().references(() => hives.id, { name: "hive", as: "samples" }),
  serial: int64().nullable(),
  weight: real().nullable(),
  note: text().nullable(),
  photo: blob().nullable(),
  sealed: boolean().nullable(),
  takenAt: dateTime().nullable(),
  tags: json<string[]>().nullable(),
});

export const DIALECTS = [...DIALECT_NAMES];

export const app = schema({ hives, frames, samples }, { dialects: DIALECTS });

/** Each check gets a new database that holds the hives 1, "north", and 2, "south". */
export type Checks = Record<string, (db: Database<typeof app>, can: Capabilities) => Promise<void>>;
