import type { Command } from "commander";
import { type Entry, entryIn } from "../../program/index.js";
import { diagnose } from "../diagnose.js";
import { Failure } from "../failure.js";
import { examples, print, shown } from "../output.js";
import { PROJECT_FLAG } from "../project.js";
import { compilerVersion, JsProject, type LiveProject, Projects, textAt } from "../projects/index.js";
import { counted, printDiagnostics } from "../report.js";
import { replaceFiles } from "../text-files.js";
import { runOrWatch, type WatchFlags } from "../watch.js";

export function addBuild(parent: Command): void {
  parent
    .command("build")
    .description("check the project with inferred types, and compile it with its templates planned")
    .option(...PROJECT_FLAG)
    .option("-w, --watch", "build again after each change")
    .addHelpText("after", examples("keelson build", "keelson build --watch"))
    .action((flags: WatchFlags) => {
      runOrWatch(
        flags,
        (projects, configFile) => build(projects.from(configFile), flags),
        new Projects({ built: true }),
      );
    });
}

/** Each project is written whole or not at all, before those that depend on it are read. */
function build(projects: readonly LiveProject[], { watch }: WatchFlags): boolean {
  projects.forEach(refuseUnbuildable);
  for (const project of projects) {
    const errors = printDiagnostics(project.ts, diagnose(project)) || write(project);
    if (errors > 0) {
      print(`Found ${counted(errors, "error")}.`);
      return false;
    }
  }
  if (watch) print("Found no errors.");
  return true;
}

function refuseUnbuildable(project: LiveProject): void {
  const version = compilerVersion(project.folder);
  if (project instanceof JsProject && version?.atLeast(7, 0))
    throw new Failure(
      `"keelson build" cannot drive TypeScript ${version.text}. Move to 7.1: npm install -D typescript@latest\nOr stay, and build with "keelson annotate" and then tsc.`,
    );
  // Without its transformer, code would compile and then do something else.
  const { options } = project.config;
  const entries = (Array.isArray(options.plugins) ? options.plugins : []) as unknown as readonly (Entry | null)[];
  const other = entries.find((entry) => entry?.transform && entry !== entryIn(options));
  if (other && !options.noEmit)
    throw new Failure(
      `${shown(project.configFile)} has the transformer ${JSON.stringify(other.transform)}, and "keelson build" runs only its own. Build with tspc, on TypeScript 5.9 or 6.`,
    );
}

/** Gives the number of errors. A file that would stay the same is left alone, so that nothing that watches it wakes. */
function write(project: LiveProject): number {
  if (project.config.options.noEmit) return 0;
  const { files, diagnostics } = project.emit();
  const errors = printDiagnostics(project.ts, diagnostics);
  if (errors === 0) replaceFiles([...files].filter(([path, text]) => textAt(path) !== text));
  return errors;
}
