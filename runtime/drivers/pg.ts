import { checkOptions, wrongArgument } from "../database/arguments.js";
import { connectorOf } from "../dialects/postgres/connection/connector.js";
import { locationOf } from "../dialects/postgres/connection/location.js";
import { KeelsonError } from "../errors.js";
import type { Driver } from "../index.js";
import { nodeContext } from "./node/context.js";
import { releaseOf, unsupported } from "./node/versions.js";
import { PgPoolClient } from "./pg/client.js";
import type { NativePool } from "./pg/native.js";

/** The options of `postgres`. */
export interface PostgresOptions {
  /** The most connections that are open at once, for a URL. The default is 10. */
  readonly connections?: number | undefined;
  /** For PgBouncer and its like in transaction mode: nothing is then left on a connection, and nothing listens. */
  readonly pooler?: "transaction" | undefined;
}

async function poolFor(url: string, max: number, limit: number): Promise<NativePool> {
  const { default: pg } = await import("pg").catch((cause: unknown) => {
    throw new KeelsonError("cannot-open", 'The package "pg" cannot be loaded. Install it: npm install pg', { cause });
  });
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Importing JSON needs an attribute that CommonJS lacks.
  const release = releaseOf(() => require("pg/package.json"));
  if (release && (release[0] < 8 || (release[0] === 8 && release[1] < 12)))
    throw unsupported(
      `Keelson needs pg 8.12 or later, but ${release.join(".")} is installed. Install it: npm install pg@8`,
    );
  try {
    new pg.Client(url);
  } catch (error) {
    const { path, code } = error as NodeJS.ErrnoException;
    if (path)
      throw new KeelsonError("cannot-open", `The file ${path}, which the URL names for TLS, cannot be read (${code}).`);
    // Its error may quote the URL.
    throw new KeelsonError(
      "invalid-argument",
      "The URL that postgres() is given cannot be read. Percent-encode a password's special characters.",
    );
  }
  // The pool's own option would also limit the wait in a queue that is moving.
  class Client extends pg.Client {
    constructor(options?: object) {
      super({ ...options, connectionTimeoutMillis: limit < 2 ** 31 ? limit : 0 });
    }
  }
  return new pg.Pool({
    Client,
    connectionString: url,
    max,
    allowExitOnIdle: true,
    // A connection that only listens would never find out that the network has dropped it.
    keepAlive: true,
    keepAliveInitialDelayMillis: 30_000,
  });
}

/**
 * The PostgreSQL driver. It takes a URL, or a `Pool` of the `pg` package, which `db.close()` then ends too.
 *
 * @example
 * const db = await open(app, postgres(process.env.DATABASE_URL!));
 */
export function postgres(source: string | NativePool, options?: PostgresOptions): Driver {
  const isUrl = typeof source === "string";
  if (
    isUrl
      ? !/^(postgres(ql)?|socket):/.test(source)
      : typeof (source as NativePool | undefined)?.totalCount !== "number"
  )
    throw wrongArgument("postgres() takes a URL that starts with postgres://, or a Pool", source);
  checkOptions("postgres()", options, {
    connections: [
      "a whole number from 2 up, with a URL",
      (value) => isUrl && Number.isInteger(value) && (value as number) >= 2,
    ],
    pooler: ['"transaction"', (value) => value === "transaction"],
  });
  return connectorOf(async ({ queueTimeout }) => {
    const pool = isUrl ? await poolFor(source, options?.connections ?? 10, queueTimeout) : source;
    return new PgPoolClient(pool, locationOf(source), isUrl, !!options?.pooler);
  }, nodeContext) as unknown as Driver;
}
