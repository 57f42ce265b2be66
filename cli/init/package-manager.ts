import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

export interface PackageManager {
  /** Whether it has installed the project, and so may be left to install more. */
  readonly isInUse: boolean;
  add(packages: readonly string[], development: boolean): string;
  run(script: string): string;
}

const LOCKS = {
  "pnpm-lock.yaml": "pnpm",
  "yarn.lock": "yarn",
  "bun.lock": "bun",
  "bun.lockb": "bun",
  "package-lock.json": "npm",
  "deno.lock": "deno",
};

/** The one whose lock file is nearest. */
export function packageManagerOf(folder: string): PackageManager {
  const found = Object.entries(LOCKS).find(([lock]) => existsSync(join(folder, lock)))?.[1];
  if (!found && folder !== dirname(folder)) return packageManagerOf(dirname(folder));
  const name = found ?? "npm";
  return {
    isInUse: !!found,
    add: (packages, development) =>
      [
        name === "npm" ? "npm install" : `${name} add`,
        ...(development ? ["-D"] : []),
        ...packages.map((own) => (name === "deno" ? `npm:${own}` : own)),
      ].join(" "),
    run: (script) => `${name}${name === "deno" ? " task" : script === "start" ? "" : " run"} ${script}`,
  };
}
