export type { Driver } from "../driver.js";
export type { Database, Queryable } from "./api.js";
export type { Live, Store } from "./live/api.js";
export type { OpenOptions } from "./options.js";
