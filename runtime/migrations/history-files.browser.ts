// A bundle for a browser has this in place of history-files.ts, and so nothing of Node's. scripts/build.js says so.
import { invalidSchema } from "../errors.js";

export function readHistory(): never {
  throw invalidSchema("ddlFiles() cannot read files here. Build the program with Keelson, and it needs none.");
}
