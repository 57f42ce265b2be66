import type { Capabilities, SqlValue } from "../../client.js";

/** D1 and Durable Objects have the same SQLite, behind an interface that knows only JavaScript's numbers. */
export const CAPABILITIES: Partial<Capabilities> = { lasting: false, int64: false, bindsTypes: false, maxValues: 100 };

/** The error with SQLite's own message and extended code, which Cloudflare has joined into one text. */
export function rethrow(error: unknown): never {
  const parts = /^(?:D1_\w+: )?([^]*?): (SQLITE_\w+)(?: \(extended: (\w+)\))?$/.exec((error as Error).message);
  throw parts ? Object.assign(new Error(parts[1]), { name: "SqliteError", code: parts[3] ?? parts[2] }) : error;
}

/** A blob comes as a buffer, or as a list of bytes. */
export const valueOf = (value: unknown): SqlValue =>
  typeof value === "object" && value !== null ? new Uint8Array(value as ArrayBuffer) : (value as SqlValue);
