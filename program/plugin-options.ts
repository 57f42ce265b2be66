import type ts from "typescript";
import { CODES, type DiagnosticCode, didYouMean, nearest } from "../analyzer/index.js";
import type { Settings, Severities } from "./findings.js";

const PATH = "keelson/plugin";
export const ENTRY = '{ "name": "keelson/plugin", "transform": "keelson/plugin", "transformProgram": true }';
export const KEYS = ["name", "transform", "transformProgram", "severity", "sqlFiles", "writtenTypes"];
const LEVELS = ["off", "hint", "warning", "error"];

export type Entry = Readonly<Record<string, unknown>>;

/** The plugin's entry as it is written. ts-patch takes its own keys out of the one that it passes. */
export function entryIn({ plugins }: ts.CompilerOptions, passed: Entry = {}): Entry | undefined {
  // Any key may be misspelt, so each value is looked at.
  const isOurs = (entry: Entry | null): boolean =>
    Object.values(entry ?? {}).some(isPluginPath) || (entry?.name !== undefined && entry.name === passed.name);
  return ((Array.isArray(plugins) ? plugins : []) as unknown as readonly Entry[]).find(isOurs);
}

const isMisspelt = (path: unknown): boolean =>
  typeof path === "string" && path !== PATH && (path === "keelson" || nearest(path, [PATH]) !== undefined);

const isPluginPath = (path: unknown): boolean =>
  isMisspelt(path) || (typeof path === "string" && /(^|[\\/])keelson[\\/]plugin/.test(path));

/** The settings of a project, which need not have an entry. */
export function settingsOf(options: ts.CompilerOptions, passed?: Entry): Settings {
  const entry = entryIn(options, passed);
  return entry ? readSettings(entry) : { severities: {}, problems: [] };
}

/** Checks the plugin's entry in tsconfig.json. */
export function readSettings(entry: Entry): Settings {
  const problems: string[] = [];
  const strays = Object.keys(entry).filter((key) => !KEYS.includes(key));
  for (const key of strays) {
    problems.push(
      `keelson/plugin has no option "${key}".${didYouMean(nearest(key, KEYS)) || ` It has ${KEYS.join(", ")}.`}`,
    );
  }
  const meant = strays.map((key) => nearest(key, KEYS));
  const purposes = {
    name: "the editor will not load it",
    transform: "tspc will not load it",
    transformProgram: "templates get no types",
  };
  for (const [key, loss] of Object.entries(purposes)) {
    const valid = key === "transformProgram" ? entry[key] === true : typeof entry[key] === "string";
    if (!valid && !meant.includes(key))
      problems.push(`Without "${key}" in keelson/plugin's entry in tsconfig.json, ${loss}. Write ${ENTRY}.`);
    else if (isMisspelt(entry[key]))
      problems.push(`The plugin's "${key}" is "keelson/plugin", not ${JSON.stringify(entry[key])}.`);
  }
  const sqlFiles = readPatterns(entry.sqlFiles, problems);
  const writtenTypes = typeof entry.writtenTypes === "boolean" ? entry.writtenTypes : undefined;
  if (writtenTypes !== entry.writtenTypes) problems.push('keelson/plugin\'s "writtenTypes" is true or false.');
  return { severities: readSeverities(entry.severity ?? {}, problems), sqlFiles, writtenTypes, problems };
}

function readPatterns(option: unknown, problems: string[]): string[] | undefined {
  const patterns = [option].flat();
  if (patterns.every((pattern) => typeof pattern === "string")) return patterns;
  if (option !== undefined)
    problems.push('keelson/plugin\'s "sqlFiles" is a list of patterns, as in ["src/db/**/*.sql"].');
  return undefined;
}

function readSeverities(option: unknown, problems: string[]): Severities {
  if (typeof option !== "object" || option === null || Array.isArray(option)) {
    problems.push('keelson/plugin\'s "severity" is an object, as in { "missing-where": "error" }.');
    return {};
  }
  const valid = Object.entries(option).filter(([code, level]) => {
    const count = problems.length;
    if (!Object.hasOwn(CODES, code)) {
      problems.push(`keelson/plugin has no diagnostic "${code}".${didYouMean(nearest(code, Object.keys(CODES)))}`);
    } else if (!LEVELS.includes(level as string)) {
      problems.push(`The severity of "${code}" is one of ${LEVELS.join(", ")}, not ${JSON.stringify(level)}.`);
    } else if (CODES[code as DiagnosticCode][1] === "error" && level !== "error") {
      problems.push(`"${code}" stays an error, because SQL that has it cannot run.`);
    }
    return problems.length === count;
  });
  return Object.fromEntries(valid);
}
