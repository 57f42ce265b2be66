import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, resolve } from "node:path";
import type ts from "typescript";
import type * as Sync from "typescript-7/sync";
import { diagnosticOf, type NativeCompiler, textFile } from "../../program/index.js";
import { type Config, normalized, textAt } from "./live-project.js";

/** With the compiler's own form of it, which a program is made from. */
export type NativeConfig = Config & { readonly native: Sync.ParsedCommandLine };

interface Written {
  readonly extends?: unknown;
  readonly compilerOptions?: { readonly plugins?: ts.PluginImport[] };
}

export function readNativeConfig(
  compiler: NativeCompiler,
  configFile: string,
  refuse: (message: string) => never,
): NativeConfig {
  const { error } = compiler.api.readConfigFile(configFile);
  if (error) refuse(error.text);
  const native = compiler.api.parseConfigFile(configFile);
  const raw = (native.raw ?? {}) as Config["raw"];
  const chain = chainOf(compiler, configFile, new Map());
  // The compiler keeps only the name of each plugin.
  const plugins = [...chain.values()].map(({ compilerOptions }) => compilerOptions?.plugins).find(Boolean);
  return {
    native,
    raw,
    options: { ...(native.options as ts.CompilerOptions), ...(plugins && { plugins }) },
    fileNames: native.fileNames,
    projectReferences: native.projectReferences,
    errors: native.errors.map((own) => diagnosticOf(compiler, own, (name) => textFile(name, textAt(name) ?? ""))),
    extended: [...chain.keys()].slice(1),
    folders: foldersOf(raw, dirname(configFile)),
  };
}

/** A config and all that it extends, each before those that it overrides. */
function chainOf(compiler: NativeCompiler, path: string, found: Map<string, Written>): Map<string, Written> {
  const written = (compiler.api.readConfigFile(path).config ?? {}) as Written;
  found.set(path, written);
  for (const specifier of [written.extends].flat().reverse()) {
    const base = typeof specifier === "string" && baseAt(specifier, path);
    if (base && !found.has(base)) chainOf(compiler, base, found);
  }
  return found;
}

/** If there is none, the compiler says so. */
function baseAt(specifier: string, from: string): string | undefined {
  if (/^\.\.?[\\/]/.test(specifier) || isAbsolute(specifier)) {
    const path = normalized(resolve(from, "..", specifier));
    return path.endsWith(".json") || existsSync(path) ? path : `${path}.json`;
  }
  for (const candidate of [specifier, `${specifier}/tsconfig.json`]) {
    try {
      const path = createRequire(from).resolve(candidate);
      if (path.endsWith(".json")) return normalized(path);
    } catch {
      continue;
    }
  }
  return undefined;
}

/** The part of each pattern that comes before its first wildcard. A last name with no extension is a folder's. */
function foldersOf({ files, include = files ? [] : ["**/*"] }: Config["raw"], folder: string): string[] {
  const patterns = Array.isArray(include) ? include.filter((pattern) => typeof pattern === "string") : [];
  const stems = patterns
    .map((pattern) => normalized(resolve(folder, pattern.replace("${configDir}", "."))))
    .filter((path) => /[*?]|\/[^/.]*$/.test(path))
    .map((path) => path.replace(/\/[^/]*[*?].*/, ""));
  return [...new Set(stems)];
}
