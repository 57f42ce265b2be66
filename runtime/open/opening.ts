import type { Database } from "../database/api.js";
import { settingsOf } from "../database/borrow.js";
import { OpenDatabase } from "../database/database.js";
import { functionsOf } from "../database/functions.js";
import { type OpenOptions, settingsFrom } from "../database/options.js";
import { DatabaseState } from "../database/session.js";
import { pointAtCaller, withCallersStack } from "../database/stacks.js";
import type { Connector, Driver } from "../driver.js";
import { describeValue, KeelsonError } from "../errors.js";
import { checkSchemaOptions, SCHEMA_OPTION_KEYS } from "../migrations/options.js";
import { stateOf } from "../schema.js";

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
  const connector = driver as unknown as Connector | undefined;
  if (typeof connector?.connect !== "function") {
    throw new KeelsonError(
      "invalid-argument",
      `open() takes a driver second, as in sqlite("app.db"), but is given ${describeValue(driver)}.`,
    );
  }
  const settings = settingsFrom(options, SCHEMA_OPTION_KEYS);
  const { name, title } = connector.dialect;
  if (!state.declaration.dialects.includes(name))
    throw new KeelsonError("unsupported", `This schema is not for ${title}. Add "${name}" to its option dialects.`);
  checkSchemaOptions(options ?? {});
  const prepare = await connector.prepareSchema(state, options ?? {});
  const connection = await withCallersStack(Promise.resolve(connector.connect(settings)));
  settingsOf.set(connection, settings);
  try {
    for (const definition of functionsOf(state.declaration)) await connection.define(...definition);
    await prepare(connection);
  } catch (error) {
    await connection.abandon();
    throw pointAtCaller(error);
  }
  return new OpenDatabase(new DatabaseState(connection, settings).root) as unknown as Database<S>;
}
