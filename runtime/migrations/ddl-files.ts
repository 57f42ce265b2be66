import { describeValue, invalidSchema } from "../errors.js";
import { type Ddl, DdlText } from "../tables/index.js";
import { readHistory } from "./history-files.js";

/**
 * Takes a schema's tables from the SQL migrations of another tool, or from a dump. `path` is a folder or a file, from the
 * root of your package. Templates are checked against what the statements leave, and Keelson never runs them.
 *
 * @example
 * const { sql } = schema({ tables: ddlFiles("prisma/migrations") }, { dialects: ["postgres"] });
 */
export function ddlFiles(path: string): Ddl {
  if (typeof path !== "string" || path.trim() === "")
    throw invalidSchema(
      `ddlFiles() takes the path of a folder or a file, but is given ${path === "" ? "an empty string" : describeValue(path)}.`,
    );
  return Object.assign(new DdlText(""), { history: (caller?: string) => readHistory(path, caller) });
}
