import type { FileDatabase, Library } from "../../dialects/sqlite/connection/native.js";
import { sqliteConnector } from "../../dialects/sqlite/connector.js";
import type { Driver } from "../../index.js";
import { nodeLibrary } from "../node-sqlite/connect.js";
import { findNodeSqlite, INSTALL_BETTER, lackOfNodeSqlite } from "../node-sqlite/module.js";
import { connectWith } from "./connect.js";
import { unsupported } from "./versions.js";

/** For where the user names no driver: better-sqlite3 if it is installed, and otherwise Node's own SQLite. */
export async function installedLibrary(): Promise<Library> {
  try {
    return (await import("../better-sqlite3/connect.js")).library;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code?.endsWith("MODULE_NOT_FOUND") && /^Cannot find \w+ .better-sqlite3['"]/.test(message)) return builtIn();
    throw unsupported(`The package "better-sqlite3" cannot be loaded: ${message}`);
  }
}

/** For when better-sqlite3 is absent. */
export function builtIn(): Library {
  if (findNodeSqlite()) return nodeLibrary();
  throw unsupported(
    `${lackOfNodeSqlite()}, and the package "better-sqlite3" is not installed. Use Node 24 or later (or 22.16), or install it: ${INSTALL_BETTER}`,
  );
}

export function driverOf(library: Library, source: string | FileDatabase): Driver {
  const connector = sqliteConnector((settings = {}) => connectWith(library, source, {}, settings));
  return connector as unknown as Driver;
}
