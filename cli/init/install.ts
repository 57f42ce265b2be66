import { spawnSync } from "node:child_process";
import { EXIT, Failure } from "../failure.js";
import { print } from "../output.js";

/** Runs a package manager's commands, which hold only names of Keelson's choosing. */
export function install(folder: string, commands: readonly string[]): void {
  commands.forEach((command, at) => {
    print(`\nRunning: ${command}`);
    // On Windows, a package manager is a script that only a shell can start.
    if (spawnSync(command, { cwd: folder, shell: true, stdio: "inherit" }).status === 0) return;
    const rest = commands.slice(at).map((own) => `  ${own}`);
    throw new Failure(`The files are set up, but a package was not installed. Run:\n${rest.join("\n")}`, EXIT.refused);
  });
}
