import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type ts from "typescript";
import { type Entry, ENTRY, entryIn, KEYS, readSettings } from "../../program/index.js";
import { nearest } from "../../program/index.js";
import { Failure } from "../failure.js";
import { shown } from "../output.js";
import { JsonFile } from "./json-file.js";

export interface Config {
  readonly extends?: string | readonly string[];
  readonly compilerOptions?: {
    readonly plugins?: readonly Entry[];
    readonly rootDir?: string;
    readonly types?: readonly string[];
    readonly noEmit?: boolean;
  };
  readonly files?: readonly string[];
  readonly include?: readonly string[];
  readonly references?: readonly { readonly path: string }[];
}

const WANTED = JSON.parse(ENTRY) as Entry;

/** The config that has the folder's source files, which in Vite's templates is one that tsconfig.json refers to. */
export function configIn(folder: string): JsonFile<Config> {
  const root = new JsonFile<Config>(join(folder, "tsconfig.json"));
  const { files, include, references = [] } = root.value;
  if (files?.length !== 0 || include?.length || references.length === 0) return root;
  const paths = references.map(({ path }) => resolve(folder, path));
  const beside = paths.find((path) => dirname(path) === folder && statSync(path, { throwIfNoEntry: false })?.isFile());
  if (beside) return new JsonFile(beside);
  throw new Failure(
    `${shown(root.path)} only lists other projects. Run keelson init in each that uses SQL: ${paths.map(shown).join(", ")}.`,
  );
}

export function writeNewConfig(file: JsonFile<Config>, hasSourcesAtRoot: boolean, isDeno: boolean): void {
  // Deno reads the file too, so it says nothing that Deno does not assume.
  if (isDeno)
    return file.set(["compilerOptions"], {
      strict: true,
      module: "nodenext",
      allowImportingTsExtensions: true,
      noEmit: true,
    });
  // With imports that end in .ts, Node runs the source as it is.
  const modules = { module: "nodenext", rewriteRelativeImportExtensions: true };
  const options = { strict: true, target: "es2022", ...modules, types: ["node"], skipLibCheck: true };
  file.set(["compilerOptions"], { ...options, rootDir: hasSourcesAtRoot ? "." : "src", outDir: "dist" });
  if (!hasSourcesAtRoot) file.set(["include"], ["src"]);
}

/** A list of plugins takes the place of an inherited one, and does not add to it. */
function inheritedPlugins({ path, value }: JsonFile<Config>, seen = [path]): readonly Entry[] | undefined {
  for (const name of [value.extends ?? []].flat().reverse()) {
    const base = baseOf(name, path);
    if (!base || seen.includes(base)) continue;
    const file = new JsonFile<Config>(base);
    const plugins = file.value.compilerOptions?.plugins ?? inheritedPlugins(file, [...seen, base]);
    if (plugins) return plugins;
  }
  return undefined;
}

function baseOf(name: string, from: string): string | undefined {
  for (const guess of [name, `${name}.json`, `${name}/tsconfig.json`]) {
    try {
      const path = createRequire(from).resolve(guess);
      if (path.endsWith(".json") && existsSync(path)) return path;
    } catch {
      continue;
    }
  }
  return undefined;
}

/** Adds the plugin's entry, or mends it, and says what it did. */
export function addPlugin(file: JsonFile<Config>, writtenTypes: boolean): string[] {
  const own = file.value.compilerOptions?.plugins;
  if (own !== undefined && !Array.isArray(own)) throw new Failure(`"plugins" in ${shown(file.path)} must be an array.`);
  const plugins: readonly Entry[] = own ?? inheritedPlugins(file) ?? [];
  const entry = entryIn({ plugins: plugins as unknown as ts.PluginImport[] });
  const place = ["compilerOptions", "plugins"];
  if (!entry) {
    const added = { ...WANTED, ...(writtenTypes && { writtenTypes }) };
    if (own) file.set([...place, -1], added);
    else file.set(place, [...plugins, added]);
    return ["added the plugin"];
  }
  const { problems } = readSettings(entry);
  const isWrong = (key: string): boolean =>
    problems.length > 0 && readSettings({ ...WANTED, [key]: entry[key] }).problems.length > 0;
  const wrong = Object.keys(WANTED).filter(isWrong);
  if (wrong.length === 0) return [];
  if (!own) file.set(place, plugins);
  const at = [...place, plugins.indexOf(entry)];
  for (const key of wrong) file.set([...at, key], WANTED[key]);
  for (const key of Object.keys(entry))
    if (!KEYS.includes(key) && nearest(key, wrong)) file.set([...at, key], undefined);
  const loss = (key: string): string => (key === "name" ? "the editor" : "tspc");
  return wrong.map((key) => `mended the plugin's "${key}", without which ${loss(key)} does not check SQL`);
}
