import * as fs from "node:fs";
import { fileURLToPath } from "node:url";
import { sqlSteps, type Step } from "../index.js";
import { readSqlFiles } from "../migrations/steps/sql-folder.js";

/**
 * Reads a folder of plain `.sql` migrations as steps, in the order of their names.
 *
 * @example
 * const db = await open(app, sqlite("app.db"), { migrations: sqlFolder("migrations") });
 */
export function sqlFolder(folder: string | { readonly href: string }): Step<undefined>[] {
  return sqlSteps(readSqlFiles(fs, typeof folder === "string" ? folder : fileURLToPath(folder.href)));
}
