import type { DialectName } from "../tables/index.js";
import type { Dialect } from "./dialect.js";
import { POSTGRES } from "./postgres/index.js";
import { SQLITE } from "./sqlite/index.js";

/** For tools. A program takes its dialect from its driver, and so loads no other. */
export const DIALECTS: Readonly<Record<DialectName, Dialect>> = { sqlite: SQLITE, postgres: POSTGRES };

export type { Dialect };
