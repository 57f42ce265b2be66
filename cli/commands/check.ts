import type { Command } from "commander";
import type ts from "typescript";
import { ENTRY, entryIn } from "../../program/index.js";
import { diagnose, inConfig } from "../diagnose.js";
import { examples, print } from "../output.js";
import { installedVersion } from "../packages.js";
import { PROJECT_FLAG } from "../project.js";
import { compilerVersion, type LiveProject } from "../projects/index.js";
import { counted, printDiagnostics } from "../report.js";
import { runOrWatch, type WatchFlags } from "../watch.js";

export function addCheck(parent: Command): void {
  parent
    .command("check")
    .description("report type errors and SQL errors, as the build does")
    .option(...PROJECT_FLAG)
    .option("-w, --watch", "check again after each change")
    .addHelpText("after", examples("keelson check", "keelson check --watch"))
    .action((flags: WatchFlags) => {
      runOrWatch(flags, (projects, configFile) => {
        const errors = printDiagnostics(projects.at(configFile).ts, projects.from(configFile).flatMap(check));
        print(`Found ${errors === 0 ? "no errors" : counted(errors, "error")}.`);
        return errors === 0;
      });
    });
}

function check(project: LiveProject): ts.Diagnostic[] {
  const { folder, model, config } = project;
  const usesTspc = !compilerVersion(folder)?.atLeast(7, 0) && installedVersion("ts-patch", folder);
  const skipped = usesTspc && model.files.size > 0 && !entryIn(config.options);
  const warning = `tspc will not check this project's SQL. Add to its "plugins": ${ENTRY}.`;
  return [...(skipped ? [inConfig(project, "warning", warning)] : []), ...diagnose(project)];
}
