import { DEFAULT_DIALECT } from "../../runtime/dialect-names.js";
import type { SchemaSession } from "../../runtime/migrations/session.js";
import type { DialectName } from "../../runtime/tables/index.js";
import { Failure } from "../failure.js";
import type { CommandDialect, Pulled, Target } from "./dialect.js";
import { POSTGRES } from "./postgres/index.js";
import { SQLITE } from "./sqlite/index.js";

export type { Access, Pulled, StarterDriver, Target } from "./dialect.js";

export const COMMAND_DIALECTS: Readonly<Record<DialectName, CommandDialect>> = { sqlite: SQLITE, postgres: POSTGRES };

/** The dialect of the database that an argument names. */
export const dialectAt = (path: string): CommandDialect =>
  Object.values(COMMAND_DIALECTS).find((dialect) => dialect.owns(path)) ?? COMMAND_DIALECTS[DEFAULT_DIALECT];

export const nameOf = (path: string): string => dialectAt(path).nameOf(path);

/** The same as the runtime's messages have it, with a file's name in quotes. */
export const locationOf = (path: string): string => (dialectAt(path).isServer ? nameOf(path) : `"${path}"`);

export const withDatabase = <T>(target: Target, work: (session: SchemaSession) => Promise<T>): Promise<T> =>
  dialectAt(target.path).withSession(target, work);

export async function pullFrom(path: string): Promise<Pulled> {
  const pulled = await dialectAt(path).pull(path);
  if (pulled) return pulled;
  throw new Failure(`${locationOf(path)} has no tables.`);
}
