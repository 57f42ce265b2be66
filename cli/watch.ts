import { EXIT, explain } from "./failure.js";
import { complainOf, print, shown } from "./output.js";
import { findConfig, Projects, Watcher } from "./projects/index.js";

export interface WatchFlags {
  readonly project?: string;
  readonly watch?: true;
}

/** Runs a command once, or with `watch` again after each change. `run` says whether all is well. */
export function runOrWatch(
  flags: WatchFlags,
  run: (projects: Projects, configFile: string) => boolean,
  projects = new Projects(),
): void {
  const configFile = findConfig(flags.project);
  if (!flags.watch) return void (process.exitCode = run(projects, configFile) ? 0 : EXIT.refused);
  // Without a compiler there is nothing to wait for.
  projects.at(configFile);
  const attempt = (): void => {
    try {
      run(projects, configFile);
    } catch (error) {
      complainOf(explain(error).message);
    }
    watcher.update();
    print(`Watching ${shown(configFile)} for changes.`);
  };
  const watcher = new Watcher(projects, attempt);
  attempt();
}
