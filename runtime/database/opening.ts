import { SQLITE } from "../dialects/sqlite/index.js";
import type { Connection, Connector, Driver } from "../driver.js";
import { describeValue, KeelsonError } from "../errors.js";
import { checkSchemaOptions, prepareSchema, SCHEMA_OPTION_KEYS } from "../migrations/prepare.js";
import { stateOf } from "../schema.js";
import type { Database } from "./api.js";
import { settingsOf } from "./borrow.js";
import { OpenDatabase } from "./database.js";
import { functionsOf } from "./functions.js";
import { type OpenOptions, settingsFrom } from "./options.js";
import { Session } from "./session.js";
import { pointAtCaller, withCallersStack } from "./stacks.js";

/** What is behind `open`. */
export async function openDatabase<S extends { readonly sql: unknown }>(
  schema: S,
  driver: Driver,
  options?: OpenOptions<NoInfer<S>>,
): Promise<Database<S>> {
  const state = stateOf(schema);
  if (!state)
    throw new KeelsonError(
      "invalid-argument",
      `open() first takes what schema() returns, but is given ${describeValue(schema)}.`,
    );
  const connector = driver as unknown as Partial<Connector> | undefined;
  if (typeof connector?.connect !== "function") {
    throw new KeelsonError(
      "invalid-argument",
      `open() takes a driver second, as in sqlite("app.db"), but is given ${describeValue(driver)}.`,
    );
  }
  const settings = settingsFrom(options, SCHEMA_OPTION_KEYS);
  const { name, title } = connector.dialect ?? SQLITE;
  if (!state.declaration.dialects.includes(name))
    throw new KeelsonError("unsupported", `This schema is not for ${title}. Add "${name}" to its option dialects.`);
  checkSchemaOptions(options ?? {});
  const prepare = await (connector.prepareSchema ?? prepareSchema)(state, options ?? {});
  const connection = await withCallersStack(Promise.resolve(connector.connect(settings)));
  settingsOf.set(connection, settings);
  try {
    for (const definition of functionsOf(state.declaration)) await connection.define(...definition);
    if (name === "sqlite") await enforceForeignKeys(connection);
    await prepare(connection);
  } catch (error) {
    await connection.abandon();
    throw pointAtCaller(error);
  }
  return new OpenDatabase(new Session(connection, settings).root) as unknown as Database<S>;
}

async function enforceForeignKeys(connection: Connection): Promise<void> {
  await connection.prepare("PRAGMA foreign_keys = ON", false).run([]);
  const [row] = await connection.prepare("PRAGMA foreign_keys", false).all([]);
  if (row?.[0] === 1) return;
  throw new KeelsonError(
    "cannot-open",
    `Foreign keys cannot be turned on in ${connection.location}. SQLite ignores that inside a transaction.`,
  );
}
