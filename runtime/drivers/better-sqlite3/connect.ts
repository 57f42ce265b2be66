import NativeDriver from "better-sqlite3";
import type { Connection, ConnectSettings } from "../../driver.js";
import { connectWith, type SqliteOptions } from "../node/connect.js";
import type { BetterDatabase } from "../../dialects/sqlite/connection/native.js";
import { betterLibrary } from "./library.js";

// eslint-disable-next-line @typescript-eslint/no-require-imports -- Importing JSON needs an attribute that CommonJS lacks.
export const library = betterLibrary(NativeDriver, () => require("better-sqlite3/package.json"));

export function connect(
  source: string | BetterDatabase,
  { pragmas, setup }: SqliteOptions<BetterDatabase>,
  settings: ConnectSettings,
): Promise<Connection> {
  const options = { pragmas, setup: setup && ((database: object) => setup(database as BetterDatabase)) };
  return connectWith(library, source, options, settings);
}

// In this chunk, since one more would split the main one further.
export { prepareSchema } from "../../dialects/sqlite/migrations/prepare.js";
