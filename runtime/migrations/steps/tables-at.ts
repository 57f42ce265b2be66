import type { DateStorage } from "../../../analyzer/index.js";
import { DEFAULT_DIALECT, OTHER_DIALECTS } from "../../dialect-names.js";
import { describeValue, invalidSchema, KeelsonError } from "../../errors.js";
import {
  ColumnDeclaration,
  type ColumnSettings,
  DdlText,
  type DialectName,
  index,
  jsonb,
  type Table,
  table,
  virtualTable,
} from "../../tables/index.js";
import { decimal, interval, uuid } from "../../tables/standard-types.js";
import { type Kind, sizeOf } from "../kinds.js";
import type { SnapshotColumn, SnapshotTable, Stage } from "../snapshot.js";
import { type StoredKey, type StoredTable, storedTable } from "../stored-sql.js";

type Stored<K> = K extends "integer" | "real" | "number" | "interval"
  ? number
  : K extends "int64"
    ? bigint
    : K extends "text" | "json" | "uuid" | `decimal:${string}`
      ? string
      : K extends "boolean"
        ? boolean
        : K extends "blob" | "jsonb"
          ? Uint8Array
          : K extends "any"
            ? string | number | bigint | Uint8Array
            : Date;

type FlagOf<F> = F extends "nullable" ? "null" : F & ("optional" | "generated");

interface TypeOf<C extends SnapshotColumn> {
  readonly "~type": C[1] extends "json" | "jsonb" ? unknown : Stored<C[1]>;
  readonly "~stored": Stored<C[1]>;
  readonly "~flags": FlagOf<C[2] | C[3]>;
  readonly "~link": never;
}

type TableOf<T extends SnapshotTable> = Table<T["name"], { [K in keyof T["columns"]]: TypeOf<T["columns"][K]> }>;

/** The tables of a snapshot, by their keys. */
export type TablesAt<S extends Stage> = { readonly [K in keyof S["tables"]]: TableOf<S["tables"][K]> };

const made = new WeakSet<object>();

/** A schema of such tables is a part of the history, and not one that a command could mean. */
export const isOldTable = (value: object): boolean => made.has(value);

/**
 * Declares the tables of a snapshot, for queries that keep their meaning when the schema moves on. They have the
 * built-in kinds, and no converters or relations.
 *
 * @example
 * const tables = tablesAt(snapshot);
 * const { sql, update } = schema(tables);
 */
export function tablesAt<S extends Stage>(snapshot: S): TablesAt<S> {
  const { tables, indexes } = snapshot ?? {};
  if (!tables || !indexes) throw invalidSchema(`tablesAt() takes a snapshot, but is given ${describeValue(snapshot)}.`);
  const entries = Object.entries(tables).map(([key, own]) => {
    try {
      return [key, declare(own, storedTable(own, snapshot))] as const;
    } catch (cause) {
      // It runs as a step's module loads, which is before anything has looked at the digest.
      if (!(cause instanceof TypeError)) throw cause;
      const message = `The snapshot that tablesAt() is given is damaged at "${key}". Restore it from version control.`;
      throw new KeelsonError("migration", message, { cause });
    }
  });
  for (const [, declared] of entries) made.add(declared);
  return Object.fromEntries(entries) as TablesAt<S>;
}

const sqlOf = (text: string): DdlText => new DdlText(text);

/** Such SQL is the default dialect's. Any other only has to know that there is some, so `standIn` serves there. */
function ofDefaultDialect(text: string, standIn?: string): DdlText {
  const others = standIn === undefined ? [] : OTHER_DIALECTS.map((name) => [name, sqlOf(standIn)] as const);
  return new DdlText(text, new Map<DialectName, DdlText>([[DEFAULT_DIALECT, sqlOf(text)], ...others]));
}

function settingsOf(kind: Kind, isLoose: boolean): ColumnSettings {
  const size = sizeOf(kind);
  const own = size
    ? decimal(size)
    : kind === "uuid"
      ? uuid()
      : kind === "interval"
        ? interval()
        : kind === "jsonb" && jsonb();
  if (own) return (own as unknown as ColumnDeclaration).settings;
  if (kind === "any")
    return { kind, variants: Object.fromEntries(OTHER_DIALECTS.map((name) => [name, { kind, sqlType: "TEXT" }])) };
  if (kind === "number") return { kind: "real", valueKind: kind };
  if (kind === "text" && isLoose) return { kind, valueKind: "looseText" };
  const [name, storage] = kind.split(":");
  return { kind: name as ColumnSettings["kind"], storage: storage as DateStorage | undefined };
}

/** Only what a query can depend on is declared: these tables are never created. */
function declare({ name, columns, model }: SnapshotTable, stored: StoredTable): object {
  const entries = Object.entries(columns).map(([key, [column, kind, ...flags]]) => {
    const { type, identity, default: fallback } = stored.columns.find((own) => own.name === column)!;
    const { variants = {}, ...own } = settingsOf(kind, !model && type !== "TEXT");
    const shared: Partial<ColumnSettings> = {
      name: column,
      nullable: flags.includes("nullable"),
      ...(identity !== undefined && { primaryKey: true }),
      ...(flags.includes("generated") && { generated: { expression: ofDefaultDialect("0", "NULL"), stored: false } }),
      ...(fallback !== undefined && {
        default: { value: ofDefaultDialect(model ? "NULL" : fallback, "NULL"), conversion: undefined },
      }),
    };
    const others = Object.entries(variants).map(([dialect, other]) => [dialect, { ...other, ...shared }] as const);
    return [key, new ColumnDeclaration({ ...own, ...shared, variants: Object.fromEntries(others) })] as const;
  });
  const declarations = Object.fromEntries(entries) as never;
  if (stored.module !== undefined) return virtualTable(name, declarations, ofDefaultDialect(stored.module));
  return table(name, declarations, (t: Record<string, unknown>) => {
    const byName = new Map(Object.entries(columns).map(([key, [column]]) => [column, t[key]]));
    const columnsOf = (key: StoredKey): never[] => key.columns.map((column) => byName.get(column) as never);
    const indexes = stored.rules.flatMap((key) => {
      const [first, ...more] = [...columnsOf(key), ...(key.expressions ?? []).map(sqlOf)];
      if (key.name === undefined || !first) return [];
      const whole = index(key.name)
        .on(first, ...more)
        .unique();
      return key.where === undefined ? whole : whole.where(sqlOf(key.where));
    });
    return { unique: stored.rules.filter((key) => key.name === undefined).map(columnsOf), indexes };
  });
}
