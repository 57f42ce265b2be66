import type { DriverColumn, DriverSession, SqlValue } from "../client.js";
import { wrongArgument } from "../database/arguments.js";
import { postgresDriver } from "../dialects/postgres/driver.js";
import type { Driver } from "../index.js";
import { toHex } from "../values/encode.js";

interface Field {
  readonly name: string;
  readonly dataTypeID: number;
}

interface Queryable {
  query(
    sql: string,
    values?: unknown[],
    options?: object,
  ): Promise<{ rows: unknown[]; fields: Field[]; affectedRows?: number }>;
}

/** The parts of a `PGlite` that the driver calls. */
interface PgliteDatabase extends Queryable {
  readonly waitReady: Promise<unknown>;
  describeQuery(sql: string): Promise<{ resultFields: Field[] }>;
  transaction<T>(work: (tx: Queryable) => Promise<T>): Promise<T>;
  listen(channel: string, hear: (payload: string) => void): Promise<() => Promise<void>>;
  close(): Promise<void>;
}

/** The same function for every type, in place of PGlite's own. */
const always = (convert: (value: never) => string): object => new Proxy({}, { get: () => convert });

const AS_TEXT = {
  rowMode: "array",
  parsers: always(String),
  serializers: always((value: SqlValue) => (value instanceof Uint8Array ? `\\x${toHex(value)}` : String(value))),
};

const columnsOf = (fields: readonly Field[]): DriverColumn[] =>
  fields.map(({ name, dataTypeID }) => ({ name, type: dataTypeID }));

function executing(target: Queryable): DriverSession["execute"] {
  return async ({ sql }, values) => {
    try {
      const result = await target.query(sql, [...values], AS_TEXT);
      const command = (result as { command?: string }).command ?? (result.affectedRows ? "UPDATE" : undefined);
      return {
        columns: columnsOf(result.fields),
        rows: result.rows as SqlValue[][],
        changes: result.affectedRows ?? 0,
        command,
      };
    } catch (error) {
      // The values may be secrets.
      throw Object.assign(error as Error, { params: undefined, queryOptions: undefined });
    }
  };
}

/**
 * The driver for PGlite, which is PostgreSQL in WebAssembly. `db.close()` closes the `PGlite` too.
 *
 * @example
 * const db = await open(app, pglite(new PGlite("./data")));
 */
export function pglite(database: PgliteDatabase): Driver {
  if (typeof (database as Partial<PgliteDatabase> | undefined)?.describeQuery !== "function")
    throw wrongArgument("pglite() takes a PGlite", database);
  const session: DriverSession = {
    execute: executing(database),
    describe: async ({ sql }) => ({ columns: columnsOf((await database.describeQuery(sql)).resultFields) }),
    // PGlite's own call keeps the program's other queries out of the transaction.
    transaction: (work) => database.transaction((tx) => work({ execute: executing(tx) })),
  };
  return postgresDriver(async () => {
    await database.waitReady;
    return {
      name: "PGlite",
      // Its one connection is the program's too, so it keeps none of Keelson's settings.
      capabilities: { pool: false, lasting: false },
      acquire: () => session,
      listen: (channel, hear) => database.listen(channel, hear),
      close: () => database.close(),
      abandon: () => undefined,
    };
  });
}
