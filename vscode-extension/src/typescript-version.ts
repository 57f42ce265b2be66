import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

interface Installed {
  readonly folder: string;
  readonly version: string;
  readonly exports?: Readonly<Record<string, unknown>>;
  readonly bin?: Readonly<Record<string, string>>;
}

/** The package that a file would import. */
export function installed(name: string, file: string): Installed | undefined {
  // Not resolve(), because a package need not export its package.json.
  for (const modules of createRequire(file).resolve.paths(name) ?? []) {
    try {
      const folder = `${modules}/${name}`;
      return { ...(JSON.parse(readFileSync(`${folder}/package.json`, "utf8")) as Installed), folder };
    } catch {
      continue;
    }
  }
  return undefined;
}

export function isAtLeast(found: Installed | undefined, major: number, minor: number): boolean {
  const [own = 0, ownMinor = 0] = found?.version.split(".").map(Number) ?? [];
  return own > major || (own === major && ownMinor >= minor);
}

/** What to tell the user, if a file uses Keelson with a TypeScript that has neither plugins nor an API, and is not set up for that. */
export function pluginAdvice(file: string): string | undefined {
  const typescript = installed("typescript", file);
  const lacksBoth = isAtLeast(typescript, 7, 0) && !isAtLeast(typescript, 7, 1);
  if (!installed("keelson", file) || !lacksBoth || installed("@typescript/typescript6", file)) return undefined;
  return `This workspace has TypeScript ${typescript!.version}, which loads no plugins, so its build does not check templates. Run "npm install --save-dev typescript@latest", and then "keelson check".`;
}
