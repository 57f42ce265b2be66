import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Command } from "commander";
import { candidatesIn } from "../../program/index.js";
import * as keelson from "../../runtime/index.js";
import { checkHistory } from "../../runtime/migrations/journal.js";
import { DefinedStep } from "../../runtime/migrations/steps/defined-step.js";
import { sqlFolder } from "../../runtime/node/index.js";
import { importSource } from "../../runtime/node/source-modules.js";
import { stateOf } from "../../runtime/schema.js";
import { codeOfStep } from "../../transformer/steps.js";
import { COMMAND_DIALECTS, dialectAt } from "../dialects/index.js";
import { EXIT, Failure, messageOf } from "../failure.js";
import {
  contentsIn,
  defaultFolder,
  findSchema,
  type FoundSchema,
  type SchemaFlags,
  withSchemaFlags,
} from "../find-schema.js";
import { shown } from "../output.js";
import { textAt } from "../projects/index.js";
import { holdsSqlSteps, readSnapshots } from "./folder.js";

export interface HistoryFlags extends SchemaFlags {
  readonly migrations?: string;
}

/** A schema and the folder of its steps. */
export interface History extends FoundSchema {
  readonly folder: string;
  /** How imports end in the files that are written. */
  readonly extension: string;
}

export const withHistoryFlags = (command: Command): Command =>
  withSchemaFlags(command).option(
    "-m, --migrations <folder>",
    "where the steps are (default: migrations/ beside the schema)",
  );

/** With `target`, the schema must be for that kind of database. */
export function findHistory(flags: HistoryFlags, target?: string): History {
  const found = findSchema(flags);
  if (target !== undefined) contentsIn(found, dialectAt(target).name);
  return {
    ...found,
    folder: flags.migrations === undefined ? defaultFolder(found) : resolve(flags.migrations),
    extension: found.project.model.importEnding,
  };
}

/** Runs a module of the project's from its source, with this copy of Keelson as "keelson". */
async function runModule({ project }: FoundSchema, path: string): Promise<Record<string, unknown>> {
  try {
    return await importSource(path, { tsconfigPaths: project.configFile, virtualModules: { keelson } });
  } catch (error) {
    if (error instanceof keelson.KeelsonError) throw error;
    throw new Failure(`${shown(path)} cannot be loaded: ${messageOf(error).replace(/\nRequire stack:[^]*/, "")}`);
  }
}

/** The steps, as `open` would be given them. */
export async function loadSteps(history: History): Promise<DefinedStep[]> {
  const { folder, project } = history;
  const { ts } = project;
  if (holdsSqlSteps(folder)) return sqlFolder(folder) as DefinedStep[];
  const chain = readSnapshots(ts, folder);
  const index = join(folder, "index.ts");
  if (!existsSync(index)) {
    const problem = chain.length > 0 ? `${shown(index)} is missing` : `There are no steps in ${shown(folder)}`;
    throw new Failure(`${problem}. Run: keelson migration new init`, EXIT.refused);
  }
  const { migrations } = await runModule(history, index);
  if (!Array.isArray(migrations)) throw new Failure(`${shown(index)} does not export the list "migrations".`);
  checkHistory(migrations);
  const steps = migrations as DefinedStep[];
  const unlisted = chain.find(({ step }) => !steps.some(({ name }) => name === step));
  if (unlisted)
    throw new Failure(
      `${shown(index)} does not list step ${unlisted.step}. "keelson migration new" writes it again.`,
      EXIT.refused,
    );
  return steps.map(({ name, snapshot, definition }) => {
    const path = join(folder, `${name}.ts`);
    const source = ts.createSourceFile(path, textAt(path) ?? "", ts.ScriptTarget.Latest, true);
    const code = candidatesIn(ts, source)
      .calls.map((call) => codeOfStep(ts, call))
      .find(Boolean);
    return new DefinedStep(name, snapshot, definition, code);
  });
}

/** An index or a step may call the schema's SQL functions. Only to get those is the schema's own module run. */
export async function functionsOf(found: FoundSchema): Promise<keelson.Schema | undefined> {
  const runsThem = [...found.dialects.keys()].some((name) => !COMMAND_DIALECTS[name].isServer);
  if (found.contents.declaration.implementations.size === 0 || !runsThem) return undefined;
  return loadSchema(found, "SQL functions, which steps may need");
}

/** Runs the schema's module. `needs` says what for. */
export async function loadSchema(found: FoundSchema, needs: string): Promise<keelson.Schema> {
  const app = (await runModule(found, found.file))[found.name ?? "default"];
  if (stateOf(app)) return app as keelson.Schema;
  throw new Failure(`The schema has ${needs}. Export it from ${shown(found.file)}.`);
}

/** How many steps there are up to one, which is given by its name, its number, or the words after that. */
export function countUpTo(steps: readonly DefinedStep[], wanted: string): number {
  const isNumber = /^\d+$/.test(wanted);
  const exact = steps.filter(({ name }) => name === wanted);
  const loose = steps.filter(({ name }) => {
    const [, number, words] = /^(\d*)_?(.*)$/s.exec(name)!;
    return isNumber ? number !== "" && BigInt(number!) === BigInt(wanted) : words === wanted;
  });
  const [step, other] = exact.length > 0 ? exact : loose;
  if (step && !other) return steps.indexOf(step) + 1;
  if (wanted === "0") return 0;
  throw new Failure(`"${wanted}" is not one step. There are ${steps.map(({ name }) => name).join(", ")}.`);
}
