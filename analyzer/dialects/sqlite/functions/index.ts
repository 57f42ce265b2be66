import type { FunctionSpec } from "../../../functions/index.js";
import { AGGREGATE } from "./aggregate.js";
import { CORE } from "./core.js";
import { DATE_TIME } from "./date-time.js";
import { FULL_TEXT } from "./full-text.js";
import { JSON_FUNCTIONS } from "./json.js";
import { MATH } from "./math.js";
import { SPATIAL } from "./spatial.js";
import { WINDOW } from "./window.js";

const BUILTIN = new Map<string, FunctionSpec[]>();
for (const spec of [CORE, AGGREGATE, WINDOW, DATE_TIME, MATH, JSON_FUNCTIONS, FULL_TEXT, SPATIAL].flat()) {
  BUILTIN.set(spec.name, [...(BUILTIN.get(spec.name) ?? []), spec]);
}

/** The overloads of every function that SQLite has, by name. */
export function builtinFunctions(): ReadonlyMap<string, readonly FunctionSpec[]> {
  return BUILTIN;
}
