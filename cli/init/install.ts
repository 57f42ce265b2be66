import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { EXIT, Failure } from "../failure.js";
import { print } from "../output.js";
import { installedAt } from "../packages.js";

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

/** Patches the project's compiler now, for an editor's linter and for tools that are run by hand. */
export function patchCompiler(folder: string): void {
  const [patcher, compiler] = ["ts-patch", "typescript"].map((name) => installedAt(name, folder));
  if (!patcher || !compiler) return;
  const command = [join(patcher, "bin/ts-patch.js"), "install", "--silent"];
  if (spawnSync(process.execPath, command, { cwd: folder, stdio: "inherit" }).status !== 0)
    throw new Failure('The files are set up, but "ts-patch install" failed. Run it to see why.', EXIT.refused);
}
