import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { KeelsonError } from "../errors.js";
import { readText } from "./text.js";

/** The `.sql` files of a folder, and those that Prisma and Diesel keep in a folder for each step. */
export function readSqlFiles(folder: string): Record<string, string> {
  let files;
  try {
    const names = readdirSync(folder).flatMap((name) => {
      if (name.startsWith(".")) return [];
      if (!statSync(join(folder, name)).isDirectory()) return /\.sql$/i.test(name) ? name : [];
      const inner = readdirSync(join(folder, name)).filter((file) => /^(migration|up|down)\.sql$/i.test(file));
      return inner.map((file) => `${name}/${file}`);
    });
    files = names.map((name) => [name, sqlIn(folder, name)] as const);
  } catch (cause) {
    throw new KeelsonError("migration", `Cannot read the steps in "${folder}": ${(cause as Error).message}`, { cause });
  }
  if (files.length === 0) throw new KeelsonError("migration", `There are no .sql files in "${folder}".`);
  return Object.fromEntries(files);
}

function sqlIn(folder: string, name: string): string {
  const { text, faithful } = readText(join(folder, name));
  // Read wrongly, its strings would be stored wrongly.
  if (!faithful || text.includes("\0")) throw new Error(`${name} is not in UTF-8. Save it so.`);
  return text;
}
