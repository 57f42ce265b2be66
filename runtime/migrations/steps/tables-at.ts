import type { DateStorage } from "../../../analyzer/index.js";
import { headOf, isVirtual, objectOf } from "../../dialects/sqlite/migrations/objects.js";
import {
  allClauses,
  clauseOf,
  indexOutlineOf,
  outlineOf,
  rowidAliasOf,
  type Term,
} from "../../dialects/sqlite/migrations/outline.js";
import { affinityOf, constantOf } from "../../dialects/sqlite/migrations/spelling.js";
import { render, type Tokens, withoutBrackets } from "../../dialects/sqlite/tokens.js";
import { describeValue, invalidSchema, KeelsonError } from "../../errors.js";
import { sameName } from "../../names.js";
import {
  ColumnDeclaration,
  type ColumnSettings,
  DdlText,
  index,
  jsonb,
  type Table,
  table,
  virtualTable,
} from "../../tables/index.js";
import { decimal, interval, uuid } from "../../tables/standard-types.js";
import { type Kind, sizeOf } from "../kinds.js";
import type { SnapshotColumn, SnapshotTable, Stage } from "../snapshot.js";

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
      return [key, declare(own, Object.values(indexes))] as const;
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

/** A snapshot has such SQL only as SQLite reads it. `postgres` stands in for it there. */
const forSqlite = (text: string, postgres?: string): DdlText =>
  new DdlText(text, new Map([["sqlite", sqlOf(text)], ...(postgres ? [["postgres", sqlOf(postgres)] as const] : [])]));

function settingsOf(kind: Kind, type: string | undefined): ColumnSettings {
  const size = sizeOf(kind);
  const own = size
    ? decimal(size)
    : kind === "uuid"
      ? uuid()
      : kind === "interval"
        ? interval()
        : kind === "jsonb" && jsonb();
  if (own) return (own as unknown as ColumnDeclaration).settings;
  if (kind === "any") return { kind, variants: { postgres: { kind, sqlType: "TEXT" } } };
  if (kind === "number") return { kind: "real", valueKind: kind };
  if (kind === "text" && (type === undefined || affinityOf(type, false) !== "TEXT"))
    return { kind, valueKind: "looseText" };
  const [name, storage] = kind.split(":");
  return { kind: name as ColumnSettings["kind"], storage: storage as DateStorage | undefined };
}

/** Only what a query can depend on is declared: these tables are never created. */
function declare({ name, sql, columns }: SnapshotTable, indexes: readonly string[]): object {
  const outline = outlineOf(sql);
  const alias = outline && rowidAliasOf(outline);
  const entries = Object.entries(columns).map(([key, [column, kind, ...flags]]) => {
    const written = outline?.columns.find((candidate) => candidate.name === column);
    const fallback = written && clauseOf(written, "default");
    const { variants = {}, ...own } = settingsOf(kind, written?.type);
    const shared: Partial<ColumnSettings> = {
      name: column,
      nullable: flags.includes("nullable"),
      ...(alias && written === alias && { primaryKey: true }),
      ...(flags.includes("generated") && { generated: { expression: forSqlite("0", "NULL"), stored: false } }),
      ...(fallback && { default: { value: defaultOf(fallback.expression), conversion: undefined } }),
    };
    const others = Object.entries(variants).map(([dialect, other]) => [dialect, { ...other, ...shared }] as const);
    return [key, new ColumnDeclaration({ ...own, ...shared, variants: Object.fromEntries(others) })] as const;
  });
  const declarations = Object.fromEntries(entries) as never;
  if (isVirtual(sql)) return virtualTable(name, declarations, forSqlite(render(headOf(sql).rest.slice(1))));
  return table(name, declarations, (t: Record<string, unknown>) => {
    const columnOf = ({ column }: Term): never =>
      t[Object.keys(columns).find((key) => column !== undefined && sameName(columns[key]![0], column))!] as never;
    const keys = outline ? allClauses(outline).filter(({ kind }) => kind === "primary" || kind === "unique") : [];
    const unique = indexes.flatMap((text) => {
      const [object, { unique: isUnique, terms, where }] = [objectOf(text), indexOutlineOf(text)];
      if (!isUnique || !sameName(object.table, name)) return [];
      const [first, ...more] = terms.map((term) => columnOf(term) ?? sqlOf(render(term.expression)));
      const whole = index(object.name)
        .on(first!, ...more)
        .unique();
      return where.length > 0 ? whole.where(sqlOf(render(where))) : whole;
    });
    return { unique: keys.map(({ terms }) => terms.map(columnOf)), indexes: unique };
  });
}

/** It will stand in brackets, where a bare word is no longer a string. */
function defaultOf(expression: Tokens): DdlText {
  const constant = constantOf(expression, "BLOB");
  return forSqlite(constant?.startsWith("'") ? constant : render(withoutBrackets(expression)), "NULL");
}
