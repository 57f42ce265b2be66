import { DEFAULT_DIALECT, DIALECT_NAMES, type ForOthers, OTHER_DIALECTS, type OtherDialect } from "../dialect-names.js";
import { describeValue, KeelsonError } from "../errors.js";
import type { DialectName } from "../tables/index.js";
import type { Kind } from "./kinds.js";
import type { ObjectType, TableModel } from "./model.js";

/**
 * Format 2 adds other dialects' statements, and the kinds of the standard custom types. Format 3 adds a table's `model`.
 * A snapshot has the lowest that can hold it.
 */
const FORMATS = [1, 2, 3];

/** A column's SQL name, its kind, and what an insert may do with it. */
export type SnapshotColumn = readonly [name: string, kind: Kind, ...flags: ("nullable" | "optional" | "generated")[]];

export interface SnapshotTable {
  readonly name: string;
  /** Its CREATE statement in the default dialect. Empty if it has a `model`. */
  readonly sql: string;
  /** In a schema that is not for the default dialect. */
  readonly model?: Pick<TableModel, "columns" | "rules">;
  /** By their property names. */
  readonly columns: { readonly [key: string]: SnapshotColumn };
  /** Set once ALTER TABLE has left the stored columns in another order than the declared one. */
  readonly reordered?: boolean;
}

/**
 * The schema as it is after one step. `keelson migration new` writes it, and it is never edited. Under the name of each
 * dialect other than the default, it has the statements that create the schema there.
 */
export interface Snapshot extends ForOthers<readonly string[]> {
  readonly format: number;
  /** The default dialect if the schema is for it, and else the first that it is for. */
  readonly dialect: string;
  readonly step: string;
  /** The step before this one. */
  readonly parent: string | null;
  /** By their keys among the schema's objects. */
  readonly tables: { readonly [key: string]: SnapshotTable };
  readonly indexes: { readonly [name: string]: string };
  readonly views: { readonly [name: string]: string };
  readonly triggers: { readonly [name: string]: string };
  /** For a step that moves data while it changes tables: the tables as its `m.run()` finds them, on each way. */
  readonly midway?: { readonly up: Stage; readonly down: Stage };
  /** A hash of the rest. */
  readonly digest: string;
}

/** What a query can depend on. */
export type Stage = Pick<Snapshot, "tables" | "indexes">;

/** The objects of a snapshot. */
export type Version = Pick<Snapshot, "tables" | "indexes" | "views" | "triggers" | OtherDialect> & {
  readonly dialect?: string;
};

export const NOTHING: Version = { tables: {}, indexes: {}, views: {}, triggers: {} };

export function dialectsOf(version: Version): DialectName[] {
  const others = OTHER_DIALECTS.filter((name) => version[name]);
  return (version.dialect ?? DEFAULT_DIALECT) === DEFAULT_DIALECT ? [DEFAULT_DIALECT, ...others] : others;
}

/** Those of the default dialect, in an order in which they can be created. */
export function definitionsOf(version: Version): { type: ObjectType; name: string; sql: string }[] {
  const listed = (type: ObjectType, texts: Version["views"]): ReturnType<typeof definitionsOf> =>
    Object.entries(texts).map(([name, sql]) => ({ type, name, sql }));
  return [
    ...Object.values(version.tables).map(({ name, sql }) => ({ type: "table" as const, name, sql })),
    ...listed("view", version.views),
    ...listed("index", version.indexes),
    ...listed("trigger", version.triggers),
  ];
}

/** 64 bits that change when the text does. It guards against accidents, and is no defence against forgery. */
export function hash(text: string): string {
  let a = 0x811c9dc5;
  let b = 0x9e3779b9;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    a = Math.imul(a ^ code, 0x01000193);
    b = Math.imul((b << 5) | (b >>> 27), 0x85ebca6b) ^ code;
  }
  return [a, b].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}

export function digestOf(snapshot: Omit<Snapshot, "digest">): string {
  const { format, dialect, step, parent, tables, indexes, views, triggers, midway } = snapshot;
  const optional = [midway, ...OTHER_DIALECTS.map((name) => snapshot[name])].filter(Boolean);
  return hash(JSON.stringify([format, dialect, step, parent, tables, indexes, views, triggers, ...optional]));
}

/** Checks what is cheap to check. `source` says where it comes from. */
export function checkSnapshot(value: unknown, source: string): Snapshot {
  const snapshot = value as Partial<Snapshot> | null | undefined;
  if (typeof snapshot?.format !== "number" || typeof snapshot.step !== "string")
    throw new KeelsonError("migration", `${source} is ${describeValue(value)}, not a snapshot.`);
  if (
    !FORMATS.includes(snapshot.format) ||
    !dialectsOf(snapshot as Snapshot).some((name) => name === snapshot.dialect)
  ) {
    throw new KeelsonError(
      "unsupported-format",
      `The snapshot of step ${snapshot.step} has format ${snapshot.format} for ${snapshot.dialect}, but this release reads formats 1 to ${FORMATS.at(-1)} for ${DIALECT_NAMES.join(" and ")}. Upgrade keelson.`,
    );
  }
  return snapshot as Snapshot;
}

/** Reads all of it, so it is asked only when a snapshot is about to be used. */
export function checkIntact(snapshot: Snapshot, source = `The snapshot of step ${snapshot.step}`): void {
  // A parent that is missing has the digest of one that is null.
  if (snapshot.parent !== undefined && digestOf(snapshot) === snapshot.digest) return;
  throw new KeelsonError(
    "migration",
    `${source} is damaged: its contents do not match its digest. Restore it from version control.`,
  );
}
