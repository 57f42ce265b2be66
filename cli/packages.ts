import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const own = createRequire(__filename);

export const ownVersion = (): string => (own("../../../package.json") as { version: string }).version;

/** A peer of Keelson's: the project's copy, or else the one beside Keelson. */
export function resolvePeer(name: string, folder: string): string | undefined {
  for (const load of [createRequire(join(folder, "package.json")), own]) {
    try {
      return load.resolve(name);
    } catch {
      continue;
    }
  }
  return undefined;
}

export function loadPeer(name: string, folder: string): unknown {
  const path = resolvePeer(name, folder);
  return path && own(path);
}

/** The folder of a package that the project itself has. */
export function installedAt(name: string, folder: string): string | undefined {
  // Not require(), because a package need not export its package.json.
  const path = join(folder, "node_modules", name);
  if (existsSync(join(path, "package.json"))) return path;
  return folder === dirname(folder) ? undefined : installedAt(name, dirname(folder));
}

export function installedVersion(name: string, folder: string): string | undefined {
  const path = installedAt(name, folder);
  return path && (JSON.parse(readFileSync(join(path, "package.json"), "utf8")) as { version?: string }).version;
}
