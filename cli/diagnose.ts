import { existsSync } from "node:fs";
import type ts from "typescript";
import { toDiagnostic } from "../program/index.js";
import { outputOf } from "../sql-files/index.js";
import { diagnosticsOf } from "../transformer/index.js";
import { changesOf } from "./generate/changes.js";
import { SqlProject } from "./generate/sql-project.js";
import { shown } from "./output.js";
import { compilerVersion, JsProject, type LiveProject } from "./projects/index.js";

/** "Unknown compiler option", with and without a suggestion. */
const UNKNOWN_OPTION = [5023, 5025];

export const inConfig = (project: LiveProject, severity: "error" | "warning", problem: string): ts.Diagnostic =>
  toDiagnostic(project.ts, { code: "plugin-option", severity, message: `${shown(project.configFile)}: ${problem}` });

/** All that is wrong with a project: its settings, its types and its SQL. */
export function diagnose(project: LiveProject): ts.Diagnostic[] {
  const { config, model, settings } = project;
  // Beside TypeScript 7.0, the compiler that reads the project here is older than the one that builds it.
  const isOlder = project instanceof JsProject && compilerVersion(project.folder)?.atLeast(7, 0);
  return [
    ...config.errors.filter(({ code }) => !isOlder || !UNKNOWN_OPTION.includes(code)),
    ...settings.problems.map((problem) => inConfig(project, "error", problem)),
    ...project.typeErrors(),
    ...model.sources.flatMap((file) => diagnosticsOf(model, file, settings)),
    ...checkSqlFiles(project),
  ];
}

/** Only those that have a module: a project may hold SQL that is meant for something else. */
function checkSqlFiles(project: LiveProject): ts.Diagnostic[] {
  const { diagnostics, files } = changesOf(new SqlProject(project, (path) => existsSync(outputOf(path))), true);
  const stale = files.map(([path, text]) => {
    const message = `${shown(path)} ${text === undefined ? "has lost its .sql file" : "is out of date"}. Run "keelson generate".`;
    return toDiagnostic(project.ts, { code: "stale-output", severity: "error", message });
  });
  return [...diagnostics, ...stale];
}
