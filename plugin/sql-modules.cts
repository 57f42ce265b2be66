import type ts from "typescript";
import type * as stale from "../cli/generate/stale.js";
import type { ProgramModel } from "../program/index.js";
import sql = require("../sql-files/index.js");

/** The errors of the program's generated modules that are out of date. */
function checkSqlModules(model: ProgramModel): ts.Diagnostic[] {
  const modules = model.sources.filter((file) => sql.isOutput(file.fileName) && sql.isGenerated(file));
  if (modules.length === 0) return [];
  const { ts, program } = model.host.js!;
  const options = program.getCompilerOptions();
  // Only a project with .sql files pays for loading the generator.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { checkModules } = require("../cli/generate/stale.js") as typeof stale;
  return checkModules(model, modules, {
    read: (path, load = ts.sys.readFile) => load(path),
    resolveModule(specifier, importer) {
      const mode = ts.getImpliedNodeFormatForFile(importer, undefined, ts.sys, options);
      return ts.resolveModuleName(specifier, importer, options, ts.sys, undefined, undefined, mode).resolvedModule
        ?.resolvedFileName;
    },
  }).errors;
}

export = checkSqlModules;
