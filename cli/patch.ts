import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { Failure } from "./failure.js";
import { installedAt, installedVersion } from "./packages.js";
import { replaceFiles } from "./text-files.js";

/** The compiler's files that ts-patch writes. */
const PATCHED = /^_?(tsc|tsserver|tsserverlibrary|typescript)\.(js|d\.ts)$/;

/** Runs `ts-patch install` on the project's compiler, and on no other project's. */
export function patchCompiler(folder: string): void {
  const [compiler, patcher] = ["typescript", "ts-patch"].map((name) => installedAt(name, folder));
  const version = installedVersion("typescript", folder) ?? "";
  if (!compiler) throw new Failure("There is no TypeScript to patch. Run: npm install -D typescript@6 ts-patch@4");
  if (parseInt(version) >= 7)
    throw new Failure(
      `TypeScript ${version} cannot be patched. In your scripts, put "keelson annotate" in the place of "keelson patch".`,
    );
  if (!patcher)
    throw new Failure(`This command needs ts-patch. Run: npm install -D ts-patch@${parseInt(version) < 6 ? 3 : 4}`);
  // pnpm, Bun and Deno link each file to a store that all projects share, and ts-patch writes through such a link.
  const files = readdirSync(join(compiler, "lib")).flatMap((name) =>
    PATCHED.test(name) ? join(compiler, "lib", name) : [],
  );
  replaceFiles(files.filter((path) => statSync(path).nlink > 1).map((path) => [path, readFileSync(path)]));
  const command = [join(patcher, "bin/ts-patch.js"), "install", "--dir", compiler];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: folder, encoding: "utf8" });
  if (status !== 0) throw new Failure(`"ts-patch install" failed:\n${(stdout + stderr).trim()}`);
}
