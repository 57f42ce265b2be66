import { invalidArgument } from "../errors.js";
import type { Dialect } from "./dialect.js";
import { SQLITE } from "./sqlite/index.js";

export type { Call, Change, DateSql, Dialect } from "./dialect.js";
/** The one that a statement is printed in where no driver and no schema says otherwise. */
export const DEFAULT_PRINTING = SQLITE;

/** A driver brings its own dialect. Only what has no driver at hand loads one, so a program for SQLite holds no other. */
export async function dialectNamed(name: unknown): Promise<Dialect> {
  if (name === "sqlite") return SQLITE;
  if (name === "postgres") return (await import("./postgres/index.js")).POSTGRES;
  throw invalidArgument(`There is no dialect "${String(name)}". There are "sqlite" and "postgres".`);
}

/** Keeps one thing for each dialect. */
export function perDialect<T>(make: (dialect: Dialect) => T): (dialect: Dialect) => T {
  const made = new Map<Dialect, T>();
  return (dialect) => {
    if (!made.has(dialect)) made.set(dialect, make(dialect));
    return made.get(dialect)!;
  };
}
