import type { DialectName } from "../../analyzer/index.js";
import { POSTGRES } from "./postgres.js";
import { type Notes, SHARED } from "./shared.js";
import { SQLITE } from "./sqlite.js";

export const NOTES: Readonly<Record<DialectName, Notes>> = {
  sqlite: [...SHARED, ...SQLITE],
  postgres: [...SHARED, ...POSTGRES],
};
