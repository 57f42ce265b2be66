import { resolve } from "node:path";
import { globSync } from "tinyglobby";
import { isSqlFile } from "../../sql-files/index.js";
import { type LiveProject, normalized } from "../projects/index.js";

/** The files on disk that are Keelson's, or with another ending, that lie where such files would. */
export function findSqlFiles(project: LiveProject, ending = ""): string[] {
  const { config, folder, folders, settings } = project;
  const { sqlFiles } = settings;
  const roots = [...folders, ...(config.raw.files ?? []).map((file) => normalized(resolve(folder, file, "..")))];
  const includes = sqlFiles?.filter((pattern) => !pattern.startsWith("!")) ?? roots.map((root) => `${root}/**/*`);
  const usual = ["**/migrations", ...(config.raw.exclude ?? []), ...[config.options.outDir ?? []].flat()];
  const excludes = sqlFiles?.filter((pattern) => pattern.startsWith("!")).map((pattern) => pattern.slice(1)) ?? usual;
  if (includes.length === 0) return [];
  const packages = includes.some((pattern) => pattern.includes("node_modules")) ? [] : ["**/node_modules"];
  // As in tsconfig.json, only * and ? are wildcards: a folder may be called [id] or (shop).
  const globs = (patterns: string[]): string[] =>
    patterns.map((pattern) =>
      (isSqlFile(pattern) ? pattern + ending : pattern).replace("${configDir}", ".").replace(/[()[\]{}!+@|]/g, "\\$&"),
    );
  return globSync(globs(includes), { cwd: folder, absolute: true, ignore: [...globs(excludes), ...packages] })
    .filter((path) => path.endsWith(ending) && isSqlFile(path.slice(0, path.length - ending.length)))
    .sort();
}
