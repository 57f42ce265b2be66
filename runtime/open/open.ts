import type { Database } from "../database/api.js";
import type { OpenOptions } from "../database/options.js";
import type { Driver } from "../driver.js";
import { loadOpening } from "./opening.eager.js";

/**
 * Opens a database and turns foreign keys on. It applies the `migrations` that are due or, without any, creates the
 * schema in an empty database. Then it refuses a database that would make a type false or a write fail.
 *
 * @example
 * const db = await open(app, sqlite("app.db"));
 */
export async function open<S extends { readonly sql: unknown }>(
  schema: S,
  driver: Driver,
  options?: OpenOptions<NoInfer<S>>,
): Promise<Database<S>> {
  const { openDatabase } = await loadOpening();
  return await openDatabase(schema, driver, options);
}
