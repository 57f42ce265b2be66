import type { BetterDatabase, Library } from "../../dialects/sqlite/connection/native.js";
import { releaseOf, unsupported } from "../node/versions.js";

export type BetterConstructor = new (
  path: string,
  options: { readonly: boolean; fileMustExist: boolean },
) => BetterDatabase;

/** `manifest` loads the package.json of that copy of better-sqlite3. */
export function betterLibrary(Native: BetterConstructor, manifest: () => unknown): Library {
  return {
    open(path, { readonly = false, fileMustExist = false } = {}) {
      checkRelease(releaseOf(manifest)?.[0]);
      return new Native(path, { readonly, fileMustExist });
    },
  };
}

function checkRelease(major: number | undefined): void {
  if (major === undefined) return;
  const { node } = process.versions;
  const isOldNode = parseInt(node) < 22;
  const advice = `Install it: npm install better-sqlite3@${isOldNode ? 12 : 13}`;
  if (major < 12) throw unsupported(`Keelson needs better-sqlite3 12 or later, but ${major} is installed. ${advice}`);
  // Its addon would end the process with a segmentation fault.
  if (major > 12 && isOldNode)
    throw unsupported(`better-sqlite3 ${major} cannot run on Node ${node}, which needs version 12. ${advice}`);
}
