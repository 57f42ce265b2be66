import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The TypeScript files, or others, under a folder. It takes no compiler, because there may be none yet. */
export function sourcesIn(folder: string, names = /(?<!\.d)\.[cm]?tsx?$/): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return /^(\.|node_modules$|dist$)/.test(entry.name) ? [] : sourcesIn(path, names);
    return entry.isFile() && names.test(entry.name) ? path : [];
  });
}

export function declaresSchema(path: string): boolean {
  return /\bimport\b[^;]*?(\bschema\b|\*)[^;]*?\bfrom\s*["']keelson["']/.test(readFileSync(path, "utf8"));
}
