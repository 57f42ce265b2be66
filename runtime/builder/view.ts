import type { DateStorage } from "../../analyzer/index.js";
import { DEFAULT_PRINTING, type Dialect } from "../dialects/index.js";
import { invalidSchema, KeelsonError } from "../errors.js";
import { Tree } from "../expressions/index.js";
import {
  addRowMaker,
  ColumnDeclaration,
  type ColumnKind,
  type ColumnSettings,
  type ColumnTypes,
  DATE_KINDS,
  type Ddl,
  ddlOf,
  declare,
  type FactsOf,
  type PlainRow,
  type RowOptions,
  type Table,
  type TableInfo,
} from "../tables/index.js";
import { type Builder, selectIn } from "./entries.js";
import type { Typed } from "./print/scope.js";
import { printFlat } from "./print/sources.js";
import { Writer } from "./print/writer.js";
import type { Tabular } from "./result-types.js";
import { selectOf, type SelectQuery } from "./select.js";

/**
 * Declares a view of a query from the builder, which gives the columns their types and converters.
 *
 * @example
 * const open = view("open_todos", ({ select }) => select(todos).where(todos.done.eq(false)));
 */
export function view<
  const Name extends string,
  Columns extends ColumnTypes,
  Options extends RowOptions<PlainRow<Table<Name, Columns>>>,
>(
  name: Name,
  query: (builder: Pick<Builder<unknown>, "select">) => Tabular<Columns>,
  options?: Options,
): Table<Name, Columns, FactsOf<Options>>;
/**
 * Declares a view in SQL, with its columns in the order of the SELECT's. It also takes a whole CREATE VIEW of that name.
 *
 * @example
 * const load = view("load", { ownerId: integer(), n: integer() }, ddl`SELECT owner_id, count(*) FROM todos GROUP BY 1`);
 */
export function view<
  const Name extends string,
  Columns extends ColumnTypes,
  Options extends RowOptions<PlainRow<Table<Name, Columns>>>,
>(name: Name, columns: Columns, select: Ddl, options?: Options): Table<Name, Columns, FactsOf<Options>>;
export function view(name: string, definition: unknown, ...rest: unknown[]): unknown {
  let info;
  if (typeof definition === "function") {
    const made = (definition as (builder: object) => unknown)(Object.freeze({ select: selectIn(undefined) }));
    info = derive(name, selectOf(made, `View "${name}"`));
  } else {
    info = declare("view", name, definition);
    info.body = ddlOf(rest.shift(), `After its columns, view "${name}"`);
  }
  addRowMaker(info, rest[0] ?? {});
  return info.table;
}

function derive(name: string, query: SelectQuery): TableInfo {
  const info = declare("view", name, Object.fromEntries(query.keys().map((key) => [key, undefined])), true);
  const known = new Map<Dialect, { sql: string; columns: ColumnDeclaration[] }>();
  const printed = (dialect = DEFAULT_PRINTING): NonNullable<ReturnType<typeof known.get>> => {
    if (known.has(dialect)) return known.get(dialect)!;
    try {
      const w = new Writer(dialect, true);
      const flat = printFlat(new Tree(query.node, 0), w, undefined);
      const all = info.columns.map(({ key }) => flat.columns.get(key)!);
      const made = {
        sql: w.inline(flat.with(all.map(({ sql }) => sql)), query.values),
        columns: all.map((typed) => declarationOf(typed, dialect)),
      };
      // Until a schema has taken it, its tables' names and dates may yet change.
      if (info.settled) known.set(dialect, made);
      return made;
    } catch (error) {
      throw error instanceof KeelsonError ? invalidSchema(`In view "${name}": ${error.message}`, info.table) : error;
    }
  };
  info.derived = { columns: (dialect) => printed(dialect).columns, sql: (dialect) => printed(dialect).sql };
  return info;
}

const KINDS: Record<string, ColumnKind> = { number: "real", looseText: "text", unknown: "any", null: "any" };

function declarationOf({ type, column }: Typed, dialect: Dialect): ColumnDeclaration {
  const { kind: valueKind, nullable, conversion, sqlType } = type;
  const storage = (Object.keys(DATE_KINDS) as DateStorage[]).find((name) => DATE_KINDS[name] === valueKind);
  const computed: ColumnSettings = {
    kind: storage ? "dateTime" : (KINDS[valueKind] ?? (valueKind as ColumnKind)),
    own: conversion,
  };
  const source = column?.declared.settingsIn(dialect);
  const { kind, members, own, converters, jsonKey } = source && source.conversion === conversion ? source : computed;
  return new ColumnDeclaration({
    kind,
    valueKind,
    sqlType,
    storage,
    nullable,
    conversion,
    members,
    own,
    converters,
    jsonKey,
  });
}
