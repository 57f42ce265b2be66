import { invalidSchema, KeelsonError } from "../errors.js";
import type { HistoryFile, ReadHistory } from "../tables/index.js";
import { type FileSystem, readSqlFiles, sqlIn } from "./steps/sql-folder.js";
import { sortSqlFiles } from "./steps/sql-steps.js";

/** Reads what a path names, which is looked for beside `caller` and above it. */
export function readHistory(path: string, caller: string | undefined): ReadHistory {
  // They are not imported, so that a bundle for a Worker needs neither.
  const { process: own } = globalThis as { process?: NodeJS.Process };
  const [fs, paths] = [own?.getBuiltinModule?.("node:fs"), own?.getBuiltinModule?.("node:path")];
  if (!fs || !paths)
    throw invalidSchema("ddlFiles() reads its files with Node 20.16 or later. A built program needs none.");
  const start = caller === undefined ? process.cwd() : paths.dirname(caller);
  for (let base = start; ; base = paths.dirname(base)) {
    const location = paths.resolve(base, path);
    if (fs.existsSync(location)) return historyAt(fs, location, paths.basename(location));
    if (paths.dirname(base) === base) throw invalidSchema(`ddlFiles() finds no "${path}" in ${start} or above it.`);
  }
}

function historyAt(fs: FileSystem, location: string, name: string): ReadHistory {
  const files = filesAt(fs, location, name);
  const inputs = [...new Set([location, ...files.map(({ path }) => path)])];
  const stamp = (): string =>
    inputs
      .map((path) => fs.statSync(path, { throwIfNoEntry: false }))
      .map((stats) => `${stats?.mtimeMs} ${stats?.ctimeMs} ${stats?.size}`)
      .join();
  const before = stamp();
  return { files, inputs, isOutdated: () => stamp() !== before };
}

function filesAt(fs: FileSystem, location: string, name: string): HistoryFile[] {
  try {
    const isFolder = fs.statSync(location).isDirectory();
    const texts = isFolder ? readSqlFiles(fs, location) : { "schema.sql": sqlIn(fs, location, location) };
    return sortSqlFiles(texts).map(({ up = "", start = { path: "", line: 0 } }) => ({
      path: isFolder ? `${location}/${start.path}` : location,
      name: isFolder ? `${name}/${start.path}` : name,
      sql: up,
      line: start.line,
    }));
  } catch (cause) {
    throw new KeelsonError("invalid-schema", `ddlFiles(): ${(cause as Error).message}`, { cause });
  }
}
