import type { DriverColumn, DriverSession, SqlValue } from "../client.js";
import { wrongArgument } from "../database/arguments.js";
import { postgresDriver } from "../dialects/postgres/driver.js";
import type { Driver } from "../index.js";

/** The parts of an instance of `postgres` that the driver calls. */
interface PostgresJs {
  readonly options: { readonly database: string | null; readonly prepare?: boolean; readonly max: number };
  reserve(): Promise<unknown>;
  listen(channel: string, hear: (payload: string) => void, listening: () => void): Promise<{ unlisten(): unknown }>;
  end(options: { timeout: number }): Promise<void>;
}

interface Column {
  readonly name: string;
  /** Its name before the instance's `transform`. */
  readonly _name?: string;
  readonly type: number;
}

interface Reserved {
  unsafe(
    sql: string,
    values: unknown[],
    options: object,
  ): {
    raw(): Promise<(Uint8Array | null)[][] & { columns: Column[] | null; command: string; count: number | null }>;
    describe(): Promise<{ columns: Column[] | null }>;
  };
  typed(value: string, type: number): unknown;
  release(): void;
}

/** The type that leaves it to the server, and for which the library has no serializer to change the text. */
const UNKNOWN = 705;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

const columnsOf = (columns: readonly Column[] | null): DriverColumn[] =>
  (columns ?? []).map(({ name, _name = name, type }) => ({ name: _name, type }));

/** The library's error, with the server's fields under their usual names and without the values, which may be secrets. */
function rethrow(error: Error & Record<string, unknown>): never {
  const { code, severity, detail, hint, where, routine } = error;
  const names = { table: error.table_name, column: error.column_name, constraint: error.constraint_name };
  throw Object.assign(new Error(error.message), {
    name: error.name,
    code,
    severity,
    detail,
    hint,
    where,
    routine,
    ...names,
  });
}

function sessionOf(reserved: Reserved): DriverSession {
  const bound = (value: SqlValue): unknown =>
    value === null || value instanceof Uint8Array ? value : reserved.typed(String(value), UNKNOWN);
  return {
    async execute({ sql, name }, values) {
      const result = await reserved
        .unsafe(sql, values.map(bound), { simple: false, prepare: !!name })
        .raw()
        .catch(rethrow);
      const rows = Array.from(result, (row) => row.map((bytes) => bytes && decoder.decode(bytes)));
      return { columns: columnsOf(result.columns), rows, changes: result.count ?? 0, command: result.command };
    },
    describe: async ({ sql }) => ({
      columns: columnsOf((await reserved.unsafe(sql, [], { simple: false }).describe().catch(rethrow)).columns),
    }),
    release: () => reserved.release(),
  };
}

/**
 * The driver for postgres.js. An instance with `prepare: false` is taken to be behind a pooler in transaction mode.
 * `db.close()` ends the instance too.
 *
 * @example
 * const db = await open(app, postgresJs(postgres(process.env.DATABASE_URL!)));
 */
export function postgresJs(instance: PostgresJs): Driver {
  if (typeof (instance as Partial<PostgresJs> | undefined)?.reserve !== "function")
    throw wrongArgument("postgresJs() takes what postgres() of the package postgres returns", instance);
  const { database, prepare, max } = instance.options;
  const lasting = prepare !== false;
  return postgresDriver(() => ({
    name: database ?? "postgres",
    capabilities: { lasting, pool: max > 1 },
    acquire: async () => sessionOf((await instance.reserve()) as Reserved),
    ...(lasting && {
      async listen(channel, hear) {
        // The library listens again after a lost connection, and says so.
        const listener = await instance.listen(channel, hear, () => hear());
        return () => listener.unlisten();
      },
    }),
    close: () => instance.end({ timeout: 5 }),
    abandon: () => undefined,
  }));
}
