import type ts from "typescript";
import type { Host } from "./typescript.js";

/** The files of a program that are the same as in an earlier one, as is all that they import. */
export function unaffectedFiles(before: Host, after: Host): ReadonlySet<ts.SourceFile> {
  if (!after.resolvesLike(before)) return new Set();
  const unaffected = new Set(after.program.getSourceFiles());
  const earlier = ({ fileName }: ts.SourceFile): ts.SourceFile | undefined => before.program.getSourceFile(fileName);
  const pending = [...unaffected].filter((file) => earlier(file) !== file);
  // What such a file declares is seen without any import.
  const isGlobal = (file: ts.SourceFile | undefined): boolean =>
    !file || !after.ts.isExternalModule(file) || /\bdeclare\s+(global|module)\b/.test(file.text);
  if (pending.some((file) => isGlobal(file) || isGlobal(earlier(file)))) return new Set();

  const importers = importersIn(after, before);
  for (let file; (file = pending.pop());) {
    if (!unaffected.delete(file)) continue;
    for (const name of importers.get(file.fileName) ?? []) pending.push(after.program.getSourceFile(name)!);
  }
  return unaffected;
}

const graphs = new WeakMap<Host, ReadonlyMap<string, readonly string[]>>();

/** `alike` is an earlier program that has the same imports. */
function importersIn(host: Host, alike: Host): ReadonlyMap<string, readonly string[]> {
  const importers = graphs.get(alike) ?? readImporters(host);
  graphs.set(host, importers);
  return importers;
}

function readImporters(host: Host): Map<string, string[]> {
  const importers = new Map<string, string[]>();
  for (const file of host.program.getSourceFiles()) {
    for (const { fileName } of host.importsOf(file)) {
      if (!importers.has(fileName)) importers.set(fileName, []);
      importers.get(fileName)!.push(file.fileName);
    }
  }
  return importers;
}

/** Some files with all that they import, directly or not. */
export function importedBy(host: Host, files: readonly ts.SourceFile[]): Set<ts.SourceFile> {
  const found = new Set(files.flatMap(({ fileName }) => host.program.getSourceFile(fileName) ?? []));
  for (const file of found) for (const imported of host.importsOf(file)) found.add(imported);
  return found;
}
