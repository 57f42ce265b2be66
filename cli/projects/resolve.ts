import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type ts from "typescript";
import type { JsProject } from "./js-project.js";
import { normalized } from "./live-project.js";

/** The real path of a file that need not exist. */
function realPathOf(path: string): string {
  if (existsSync(path) || dirname(path) === path) return normalized(existsSync(path) ? realpathSync(path) : path);
  return normalized(join(realPathOf(dirname(path)), basename(path)));
}

/** The source of each declaration file of the projects that one refers to. */
function sourcesBehind({ ts, service, references }: JsProject): Map<string, string> {
  const sources = new Map<string, string>();
  const all = new Set<ts.ResolvedProjectReference | undefined>(
    references.length > 0 ? service.getProgram()?.getResolvedProjectReferences() : [],
  );
  for (const reference of all) {
    for (const other of reference?.references ?? []) all.add(other);
    for (const source of reference?.commandLine.fileNames.filter((name) => !/\.d\.[cm]?ts$/.test(name)) ?? [])
      for (const output of ts.getOutputFileNames(reference!.commandLine, source, false))
        if (/\.d\.[cm]?ts$/.test(output)) sources.set(output, source);
  }
  return sources;
}

/** The file that an import would name. A project that this one refers to need not have been built. */
export function resolveModule(project: JsProject, specifier: string, importer: string): string | undefined {
  const { ts, config } = project;
  const sources = specifier.startsWith(".") ? undefined : sourcesBehind(project);
  const host = {
    readFile: ts.sys.readFile,
    realpath: realPathOf,
    fileExists: (path: string) => ts.sys.fileExists(path) || (!!sources?.size && sources.has(realPathOf(path))),
  };
  const mode = ts.getImpliedNodeFormatForFile(importer, undefined, ts.sys, config.options);
  const path = ts.resolveModuleName(specifier, importer, config.options, host, undefined, undefined, mode)
    .resolvedModule?.resolvedFileName;
  return path && (sources?.get(path) ?? path);
}
