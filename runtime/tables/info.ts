import type { DateStorage, ValueKind } from "../../analyzer/index.js";
import type { Dialect } from "../dialects/index.js";
import { invalidSchema } from "../errors.js";
import { Expression, NO_VALUES, Node, type Piece } from "../expressions/index.js";
import type { Codec } from "../values/index.js";
import { type Casing, CASINGS } from "./casing.js";
import type { ColumnDeclaration, ColumnSettings } from "./columns.js";
import type { DdlText } from "./ddl.js";
import type { IndexDeclaration } from "./indexes.js";
import type { DeclaredReference } from "./references.js";

export const DATE_KINDS = { text: "dateText", iso: "dateIso", unix: "dateUnix", unixMs: "dateUnixMs" } as const;
const VALUE_KINDS = { jsonb: "blob", textEnum: "text", intEnum: "integer", any: "unknown", custom: "unknown" } as const;

export function valueTypeOf(settings: ColumnSettings, dates: DateStorage): { kind: ValueKind; nullable: boolean } {
  const { kind: declared, storage, sqlType } = settings;
  let kind = declared === "dateTime" ? DATE_KINDS[storage ?? dates] : declared;
  if (kind in VALUE_KINDS) kind = VALUE_KINDS[kind as keyof typeof VALUE_KINDS] as typeof kind;
  // Under another affinity, SQLite may store "12" as a number, and 2.0 as an integer.
  const lacks = (affinity: RegExp): boolean =>
    sqlType !== undefined && (/INT/i.test(sqlType) || !affinity.test(sqlType));
  const loose =
    kind === "text" && lacks(/CHAR|CLOB|TEXT/i) ? "looseText" : kind === "real" && lacks(/REAL|FLOA|DOUB/i) && "number";
  return { kind: settings.valueKind ?? (loose || (kind as ValueKind)), nullable: !!settings.nullable };
}

export class TableColumn extends Expression {
  constructor(
    readonly table: TableInfo,
    readonly key: string,
    private readonly declared: ColumnDeclaration | undefined,
  ) {
    const args: unknown[] = [];
    super(new Node("column", args), NO_VALUES);
    args.push(this);
  }

  get declaration(): ColumnDeclaration {
    return this.declared ?? this.table.derived!.columns()[this.table.columns.indexOf(this)]!;
  }

  get name(): string {
    return this.declared?.settings.name ?? CASINGS[this.table.casing](this.key);
  }

  /** How its values are read and compared in SQLite. */
  get codec(): Codec {
    return this.codecIn(undefined);
  }

  settingsIn(dialect: Dialect | undefined): ColumnSettings {
    const { settings } = this.declared ?? this.table.derived!.columns(dialect)[this.table.columns.indexOf(this)]!;
    return (dialect && settings.variants?.[dialect.name]) ?? settings;
  }

  codecIn(dialect: Dialect | undefined): Codec {
    const settings = this.settingsIn(dialect);
    const { conversion, sqlType } = settings;
    const origin = { table: this.table.name, column: this.name, key: this.key };
    return { ...valueTypeOf(settings, this.table.dates), origin, conversion, sqlType };
  }

  /** Whether SQLite fills it in with a new row id. */
  get isRowid(): boolean {
    const { kind, sqlType = "INTEGER" } = this.declaration.settings;
    const { primaryKey, withoutRowid } = this.table;
    const isKey = primaryKey.length === 1 && primaryKey[0] === this && !withoutRowid;
    return isKey && (kind === "integer" || kind === "int64") && sqlType.toUpperCase() === "INTEGER";
  }

  /** Whether an insert must give it. */
  get isRequired(): boolean {
    const { nullable, default: fallback, clientDefault, generated } = this.declaration.settings;
    const isAutomatic = this.isRowid || (this.table.kind === "virtual" && this.name === "rowid");
    return !nullable && !fallback && !clientDefault && !generated && !isAutomatic;
  }
}

export interface IndexTerm {
  /** A column, or SQL. */
  readonly of: TableColumn | DdlText;
  readonly collation?: string | undefined;
  readonly descending?: boolean;
}

/** What a query can read: a table, a view, an alias of one, or a subquery under a name. */
export interface Source extends Piece {
  readonly name: string;
  /** Absent for a subquery. */
  readonly info: TableInfo | undefined;
}

/** A view that the builder made. Its SQL and its columns' kinds depend on how the tables are stored. */
export interface Derivation {
  columns(dialect?: Dialect): readonly ColumnDeclaration[];
  sql(dialect?: Dialect): string;
}

export class TableInfo implements Source {
  readonly node = new Node("table", [this]);
  readonly values = NO_VALUES;
  readonly info = this;
  readonly columns: TableColumn[] = [];
  /** The value that users hold. */
  readonly table: Record<string, TableColumn> = {};
  primaryKey: readonly TableColumn[] = [];
  /** Those of the table's callback. */
  readonly uniqueKeys: (readonly TableColumn[])[] = [];
  readonly references: { readonly columns: readonly TableColumn[]; readonly declared: DeclaredReference }[] = [];
  readonly indexes: { readonly declaration: IndexDeclaration; readonly terms: readonly IndexTerm[] }[] = [];
  checks: readonly DdlText[] = [];
  constraints: readonly DdlText[] = [];
  strict = false;
  withoutRowid = false;
  manyToMany: readonly (readonly [reference: string, relation: string])[] = [];
  /** The user's class or factory. */
  makeRow: ((row: unknown) => unknown) | undefined;
  /** A view's SELECT, or what follows a virtual table's USING. */
  body: DdlText | undefined;
  derived: Derivation | undefined;
  casing: Casing = "snake_case";
  dates: DateStorage = "text";
  /** Whether a schema has taken it, and so fixed its names and its dates. */
  settled = false;

  constructor(
    readonly kind: "table" | "view" | "virtual",
    readonly name: string,
  ) {}

  settle(casing: Casing, dates: DateStorage): void {
    const { name, columns, derived } = this;
    const follows = (test: (settings: ColumnSettings) => boolean): boolean =>
      !derived && columns.some((column) => test(column.declaration.settings));
    if (!this.settled) {
      Object.assign(this, { casing, dates, settled: true });
    } else if (dates !== this.dates && follows(({ kind, storage }) => kind === "dateTime" && !storage)) {
      throw invalidSchema(
        `This schema stores the dates of "${name}" as "${dates}", but another stores them as "${this.dates}".`,
      );
    } else if (
      columns.some((c) => (derived ?? c.declaration.settings.name === undefined) && CASINGS[casing](c.key) !== c.name)
    ) {
      throw invalidSchema(
        `This schema names the columns of "${name}" in ${casing}, but another names them in ${this.casing}.`,
      );
    }
  }

  /** Every set of columns, other than the primary key, that is unique in all rows. */
  get allUniqueKeys(): (readonly TableColumn[])[] {
    const single = this.columns.filter((column) => column.declaration.settings.unique).map((column) => [column]);
    const indexed = this.indexes
      .filter(({ declaration }) => declaration.isUnique && !declaration.condition)
      .map(({ terms }) => terms.map(({ of }) => of))
      .filter((terms): terms is TableColumn[] => terms.every((term) => term instanceof TableColumn));
    return [...single, ...this.uniqueKeys, ...indexed];
  }

  /** Whether SQLite can find rows by these columns without reading them all. */
  isIndexedBy(columns: readonly TableColumn[]): boolean {
    const leaders = [
      this.primaryKey[0],
      ...this.uniqueKeys.map(([first]) => first),
      ...this.indexes.flatMap(({ declaration, terms }) => (declaration.condition ? [] : [terms[0]!.of])),
    ];
    return columns.some((column) => column.declaration.settings.unique || leaders.includes(column));
  }

  /** Whether the only way to find rows by these columns is an index that gives them in the order of their keys. */
  isInKeyOrderBy(columns: readonly TableColumn[]): boolean {
    const [index, other] = this.indexes.filter(({ terms }) => columns.includes(terms[0]!.of as TableColumn));
    const exact =
      index?.terms.length === columns.length && index.terms.every(({ of }) => columns.includes(of as TableColumn));
    const keyed = this.uniqueKeys.some(([first]) => columns.includes(first!));
    return exact && !index.declaration.condition && !other && !keyed && !!this.primaryKey[0]?.isRowid;
  }
}

const sources = new WeakMap<object, Source>();

/** Freezes a table-like value and records what it stands for. */
export function register<T extends object>(value: T, source: Source): T {
  sources.set(Object.freeze(value), source);
  return value;
}

export function sourceOf(value: unknown): Source | undefined {
  return sources.get(value as object);
}

export function tableInfo(value: unknown): TableInfo | undefined {
  const source = sourceOf(value);
  return source instanceof TableInfo ? source : undefined;
}

/** Sets a property whatever its name: assigning "__proto__" would change the prototype. */
export function setProperty(object: object, key: string, value: unknown): void {
  Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}
