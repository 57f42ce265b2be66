import type { DriverQuery, DriverResult, DriverSession, SqlValue } from "../client.js";
import { wrongArgument } from "../database/arguments.js";
import { sqliteDriver } from "../dialects/sqlite/driver.js";
import { KeelsonError } from "../errors.js";
import type { Driver } from "../index.js";
import { CAPABILITIES, rethrow, valueOf } from "./cloudflare/shared.js";

interface D1Statement {
  bind(...values: unknown[]): D1Statement;
  raw(options: { columnNames: true }): Promise<unknown[][]>;
}

/** The parts of a D1 binding that the driver calls. */
interface D1Binding {
  prepare(sql: string): D1Statement;
  batch(statements: never[]): Promise<{ results: unknown[] }[]>;
}

/** D1's own count takes in the rows that triggers and foreign keys have changed. */
const CHANGES = "SELECT changes()";

function check(value: SqlValue): SqlValue {
  if (value !== Infinity && value !== -Infinity) return value;
  throw new KeelsonError("unsupported", "D1 sends values as JSON, which has no infinity.");
}

const resultOf = (names: readonly unknown[], rows: readonly unknown[][]): DriverResult => ({
  columns: names.map((name) => ({ name: String(name) })),
  rows: rows.map((row) => row.map(valueOf)),
  changes: 0,
});

function sessionOf(binding: D1Binding): DriverSession {
  const statementOf = (sql: string, values: readonly SqlValue[]): D1Statement =>
    binding.prepare(sql).bind(...values.map(check));
  const batch = async (calls: readonly (readonly [DriverQuery, readonly SqlValue[]])[]): Promise<DriverResult[]> => {
    const statements = calls.flatMap(([{ sql, givesRows }, values]) => [
      statementOf(sql, values),
      ...(givesRows ? [] : [statementOf(CHANGES, [])]),
    ]);
    const answers = (await binding.batch(statements as never[]).catch(rethrow)).values();
    const next = (): DriverResult => {
      const objects = answers.next().value!.results as object[];
      return resultOf(Object.keys(objects[0] ?? {}), objects.map(Object.values));
    };
    return calls.map(([{ givesRows }]) => (givesRows ? next() : { ...next(), changes: Number(next().rows[0]![0]) }));
  };
  return {
    batch,
    async execute(query, values) {
      if (!query.givesRows) return (await batch([[query, values]]))[0]!;
      const [names = [], ...rows] = await statementOf(query.sql, values).raw({ columnNames: true }).catch(rethrow);
      return resultOf(names, rows);
    },
  };
}

/**
 * The driver for Cloudflare's D1. It has `batch` and no `transaction`.
 *
 * @example
 * const db = await open(app, d1(env.DB));
 */
export function d1(binding: D1Binding): Driver {
  if (typeof (binding as Partial<D1Binding> | undefined)?.batch !== "function")
    throw wrongArgument("d1() takes a D1 binding, such as env.DB", binding);
  return sqliteDriver(() => ({
    name: "D1",
    capabilities: { ...CAPABILITIES, transactions: false, arrays: false },
    acquire: () => sessionOf(binding),
    close: () => undefined,
  }));
}
