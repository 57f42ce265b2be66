import type * as Fs from "node:fs";
import { KeelsonError } from "../../errors.js";
import { decodeText } from "../text.js";

/** It is handed in, so that a bundle for a browser or a Worker needs nothing of Node's. */
export type FileSystem = Pick<typeof Fs, "existsSync" | "readdirSync" | "readFileSync" | "statSync">;

/** The `.sql` files of a folder, and those that Prisma and Diesel keep in a folder for each step. */
export function readSqlFiles(fs: FileSystem, folder: string): Record<string, string> {
  let files;
  try {
    const names = fs.readdirSync(folder).flatMap((name) => {
      if (name.startsWith(".")) return [];
      if (!fs.statSync(`${folder}/${name}`).isDirectory()) return /\.sql$/i.test(name) ? name : [];
      const inner = fs.readdirSync(`${folder}/${name}`).filter((file) => /^(migration|up|down)\.sql$/i.test(file));
      return inner.map((file) => `${name}/${file}`);
    });
    files = names.map((name) => [name, sqlIn(fs, `${folder}/${name}`, name)] as const);
  } catch (cause) {
    throw new KeelsonError("migration", `Cannot read the steps in "${folder}": ${(cause as Error).message}`, { cause });
  }
  if (files.length === 0) throw new KeelsonError("migration", `There are no .sql files in "${folder}".`);
  return Object.fromEntries(files);
}

export function sqlIn(fs: FileSystem, path: string, name: string): string {
  const { text, faithful } = decodeText(fs.readFileSync(path));
  // Read wrongly, its strings would be stored wrongly.
  if (!faithful || text.includes("\0")) throw new Error(`${name} is not in UTF-8. Save it so.`);
  return text;
}
