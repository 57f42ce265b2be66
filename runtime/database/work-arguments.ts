// Apart from arguments.ts, which drivers need in a bundle's main chunk.
import type { Dialect } from "../dialects/index.js";
import { Runnable } from "../statements/runnable.js";
import { wrongArgument } from "./arguments.js";

/** What runs for a statement that a user has given. */
export function runnableOf(statement: unknown, dialect: Dialect): Runnable {
  if (statement instanceof Runnable) return statement.variantFor(dialect);
  const advice =
    typeof statement === "string" ? " Write it as sql`…`." : typeof statement === "function" ? " Call it first." : "";
  throw wrongArgument("A database runs statements", statement, advice);
}

export function checkFunction(owner: string, value: unknown): asserts value is (...args: unknown[]) => unknown {
  if (typeof value !== "function") throw wrongArgument(`${owner} takes a function`, value);
}
