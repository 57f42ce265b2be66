import { accessSync } from "node:fs";
import type { Connection, ConnectSettings } from "../../driver.js";
import { connectWith, type SqliteOptions } from "../node/connect.js";
import type { Library } from "../../dialects/sqlite/connection/native.js";
import { NodeSqliteDatabase } from "./database.js";
import { named } from "./errors.js";
import { loadNodeSqlite, type NodeDatabase } from "./module.js";

export function nodeLibrary(allowExtension = false): Library {
  const { DatabaseSync } = loadNodeSqlite();
  return {
    open(path, { readonly = false, fileMustExist = false } = {}) {
      if (fileMustExist) accessSync(path);
      try {
        const native = new DatabaseSync(path.trim(), { readOnly: readonly, allowExtension });
        return new NodeSqliteDatabase(native, path, readonly);
      } catch (error) {
        throw named(error);
      }
    },
  };
}

export function connect(
  source: string | NodeDatabase,
  { pragmas, setup }: SqliteOptions<NodeDatabase>,
  settings: ConnectSettings,
): Promise<Connection> {
  // Node's permission model refuses a database that could load an extension.
  const library = nodeLibrary(!!setup && !process.permission);
  const options = { pragmas, setup: setup && ((database: object) => setup((database as NodeSqliteDatabase).native)) };
  return connectWith(library, typeof source === "string" ? source : new NodeSqliteDatabase(source), options, settings);
}

// In this chunk, since one more would split the main one further.
export { prepareSchema } from "../../dialects/sqlite/migrations/prepare.js";
