import { HOLDS_NO_NULL } from "../types.js";
import type { ValueKind } from "../../../../analyzer/index.js";
import { sizeOf, standardKindOf } from "../../../migrations/kinds.js";
import type { Difference } from "../../../migrations/model.js";
import type { SchemaDeclaration, TableColumn, TableInfo } from "../../../tables/index.js";
import { POSTGRES } from "../index.js";
import type { PgConnection } from "./connection.js";

/** A domain counts as the type that it is based on. */
const COLUMNS = `SELECT c.relname, a.attname, format_type(a.atttypid, a.atttypmod), b.typname, b.typcategory::text,
    ${HOLDS_NO_NULL} OR t.typnotnull, a.atthasdef OR a.attidentity <> '' OR t.typdefault IS NOT NULL, a.attgenerated <> '' OR a.attidentity = 'a'
  FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped
  JOIN pg_type t ON t.oid = a.atttypid JOIN pg_type b ON b.oid = coalesce(nullif(t.typbasetype, 0), t.oid)
  WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND pg_table_is_visible(c.oid) AND c.relname IN (SELECT json_array_elements_text($1::json))`;

const KEYS = `SELECT c.relname, array(SELECT attname FROM pg_attribute WHERE attrelid = c.oid AND attnum = ANY ((i.indkey::int2[])[:i.indnkeyatts - 1]))
  FROM pg_index i JOIN pg_class c ON c.oid = i.indrelid
  WHERE i.indisunique AND i.indisvalid AND i.indpred IS NULL AND i.indexprs IS NULL AND pg_table_is_visible(c.oid)
    AND c.relname IN (SELECT json_array_elements_text($1::json))`;

type Found = [
  table: string,
  name: string,
  shown: string,
  type: string,
  category: string,
  notNull: boolean,
  filled: boolean,
  generated: boolean,
];

const WHOLE = /^int[248]$/;
const FITTING: Partial<Record<ValueKind, RegExp>> = {
  ...{
    integer: WHOLE,
    int64: WHOLE,
    dateUnix: WHOLE,
    dateUnixMs: /^int8$/,
    real: /^(float[48]|numeric)$/,
    number: /^(int|float|numeric)/,
  },
  ...{ boolean: /^bool$/, blob: /^bytea$/, json: /^(jsonb?|text)$/, dateText: /^timestamp/, dateIso: /^timestamp/ },
};

function fits(column: TableColumn, [, , shown, type, category]: Found): boolean {
  const size = sizeOf(standardKindOf(column.declaration.settings) ?? "");
  const [, precision, scale] = /^numeric\((\d+),(\d+)\)$/.exec(shown) ?? [];
  // With fewer digits the server would round a value in silence, and with more it could hold one that is refused.
  if (size && precision) return Number(precision) === size.precision && Number(scale) === size.scale;
  const { kind } = column.codecIn(POSTGRES);
  // The driver gives every other type as text.
  const isText = category !== "A" && !/^(int[248]|float[48]|oid|bool|bytea)$/.test(type);
  return FITTING[kind]?.test(type) ?? (kind === "unknown" || isText);
}

function columnProblem(column: TableColumn, found: Found | undefined): string | false {
  if (!found) return "is missing";
  const [, , shown, , , notNull, filled, generated] = found;
  const settings = column.settingsIn(POSTGRES);
  if (!fits(column, found)) return `is ${shown}, but is declared ${settings.sqlType ?? `${settings.kind}()`}`;
  if (column.table.kind !== "table") return false;
  if (!notNull && !settings.nullable) return "may be null, but is not declared nullable()";
  if (notNull && settings.nullable) return "is NOT NULL, but is declared nullable()";
  if (generated && !settings.generated && !column.isRowid) return "is generated, but is not declared so";
  const isFilled = !!settings.default || column.isRowid || !!settings.generated;
  return isFilled && !filled && "has no default, but is declared with one";
}

function tableProblems(table: TableInfo, found: readonly Found[], keys: readonly string[][]): Difference[] {
  const { name, columns, primaryKey } = table;
  const difference = (message: string, column?: string): Difference => ({
    object: name,
    ...(column && { column }),
    message,
    breaking: true,
  });
  if (found.length === 0) return [difference(`"${name}" is missing.`)];
  const own = columns.flatMap((column) => {
    const problem = columnProblem(
      column,
      found.find(([, other]) => other === column.name),
    );
    return problem ? difference(`${name}.${column.name} ${problem}.`, column.name) : [];
  });
  const required = found.filter(
    ([, other, , , , notNull, filled]) => notNull && !filled && !columns.some((column) => column.name === other),
  );
  const lacking = [primaryKey, ...table.allUniqueKeys]
    .map((key) => key.map((column) => column.name))
    .filter(
      (key) =>
        key.length > 0 &&
        !keys.some((other) => other.length === key.length && other.every((part) => key.includes(part))),
    );
  return [
    ...own,
    ...required.map(([, other]) =>
      difference(`${name}.${other} is NOT NULL and has no default, but is not declared.`, other),
    ),
    ...lacking.map((key) => difference(`"${name}" has no unique key on ${key.join(", ")}.`)),
  ];
}

/** What would make a type false or a write fail. Other tables, and further optional columns, are fine. */
export async function differencesOf(connection: PgConnection, declaration: SchemaDeclaration): Promise<Difference[]> {
  const present = new Set(declaration.in(POSTGRES).sources.map(({ subject }) => subject));
  const tables = [...declaration.tables.values()].filter(({ table }) => present.has(table));
  const names = [JSON.stringify(tables.map(({ name }) => name))];
  const ask = async (text: string): Promise<unknown[][]> =>
    (await connection.using((client) => client.run({ text }, names))).rows;
  const [columns, keys] = [(await ask(COLUMNS)) as Found[], (await ask(KEYS)) as [string, string[]][]];
  return tables.flatMap((table) =>
    tableProblems(
      table,
      columns.filter(([name]) => name === table.name),
      keys.flatMap(([name, key]) => (name === table.name ? [key] : [])),
    ),
  );
}
