import { checkFunction } from "../database/work-arguments.js";
import { FULL } from "../database/clients/connect.js";
import { startTimer, type Timer } from "../database/timers.js";
import type { Connection, Connector } from "../driver.js";
import { replacing } from "../drivers/custom/wrap.js";
import { type Driver, open } from "../index.js";
import { fails, same } from "./expect.js";
import { app, type Checks, hives } from "./fixture.js";
import { MIGRATIONS } from "./migrations.js";
import { STATEMENTS } from "./statements.js";
import { TEMPLATES } from "./templates.js";
import { TRANSACTIONS, WITHOUT_TRANSACTIONS } from "./transactions.js";

/** One check of a driver. `run` rejects if the driver fails it. */
export interface ConformanceCheck {
  readonly name: string;
  readonly run: () => Promise<void>;
}

/** After this many milliseconds a check has failed. */
const LIMIT = 60_000;

/**
 * The checks that every driver must pass, for any test runner. Each calls `newDriver` once, for an empty database.
 *
 * @example
 * for (const { name, run } of conformance(() => sqlite(":memory:"))) it(name, run);
 */
export function conformance(newDriver: () => Driver | Promise<Driver>): ConformanceCheck[] {
  checkFunction("conformance()", newDriver);
  const each = <T>(
    checks: Record<string, T>,
    run: (check: T, connector: Connector) => Promise<void>,
  ): ConformanceCheck[] =>
    Object.entries(checks).map(([name, check]) => ({
      name,
      run: () => limited(async () => run(check, (await newDriver()) as unknown as Connector)),
    }));
  const needingTransactions = Object.entries(TRANSACTIONS).map(([name, check]): [string, Checks[string]] => [
    name,
    (db, can) => (can.transactions ? check(db, can) : refusesTransactions(db, can)),
  ]);
  const checks = { ...STATEMENTS, ...TEMPLATES, ...WITHOUT_TRANSACTIONS, ...Object.fromEntries(needingTransactions) };
  return [...each(checks, onHives), ...each(MIGRATIONS, reopening)];
}

const refusesTransactions: Checks[string] = async (db) => {
  await fails(
    db.transaction((tx) => tx.run(app.deleteFrom(hives).everyRow())),
    "unsupported",
  );
  same(await db.one(app.select(hives).count()), 2);
};

async function limited(work: () => Promise<void>): Promise<void> {
  let timer: Timer | undefined;
  const overdue = new Promise<never>((_, reject) => {
    timer = startTimer(() => reject(new Error(`The check has not ended in ${LIMIT / 1000} seconds.`)), LIMIT);
  });
  await Promise.race([work(), overdue]).finally(() => clearTimeout(timer));
}

async function onHives(check: Checks[string], connector: Connector): Promise<void> {
  let capabilities = FULL;
  const connect: Connector["connect"] = async (settings) => {
    const connection = await connector.connect(settings);
    capabilities = connection.capabilities ?? FULL;
    return connection;
  };
  const db = await open(app, replacing(connector, { connect }) as unknown as Driver);
  try {
    await db.run(app.insert(hives).values(["north", "south"].map((name, index) => ({ id: index + 1, name }))));
    await check(db, capabilities);
  } finally {
    await db.close();
  }
}

/** A database in memory would be gone with its connection, so every `open` gets the same one. */
async function reopening(check: (driver: Driver) => Promise<void>, connector: Connector): Promise<void> {
  const connection = await connector.connect();
  const connect = (): Connection => replacing(connection, { abandon: () => undefined });
  try {
    await check(replacing(connector, { connect }) as unknown as Driver);
  } finally {
    await connection.close();
  }
}
