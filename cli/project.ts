import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type ts from "typescript";
import type { ProgramModel, Syntax } from "../program/index.js";
import { Failure } from "./failure.js";
import { shown } from "./output.js";
import { openProject } from "./projects/compilers.js";
import { normalized } from "./projects/live-project.js";

/** A TypeScript project, read as the build reads it. None of its code is run. */
export interface Project {
  readonly ts: Syntax;
  readonly configFile: string;
  readonly options: ts.CompilerOptions;
  readonly model: ProgramModel;
}

export const PROJECT_FLAG = ["-p, --project <path>", "a tsconfig.json or its folder (default: the nearest)"] as const;

/** `path` is a tsconfig.json or its folder. Without one, the nearest from the working folder upwards is taken. */
export function loadProject(path: string | undefined): Project {
  const configFile = findConfig(path);
  const project = openProject(normalized(configFile));
  const { options, fileNames, projectReferences } = project.config;
  if (fileNames.length === 0) {
    const others = (projectReferences ?? []).map((reference) => `--project ${shown(reference.path)}`);
    const advice = others.length > 0 ? ` Pick one that it refers to: ${others.join(", ")}.` : "";
    throw new Failure(`${shown(configFile)} includes no source files.${advice}`);
  }
  return { ts: project.ts, configFile, options, model: project.model };
}

export function findConfig(path: string | undefined): string {
  if (path !== undefined) {
    const file = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? join(path, "tsconfig.json") : path;
    if (existsSync(file)) return resolve(file);
    throw new Failure(`There is no ${file}.`);
  }
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    if (existsSync(join(folder, "tsconfig.json"))) return join(folder, "tsconfig.json");
    if (folder === dirname(folder))
      throw new Failure(`There is no tsconfig.json in ${process.cwd()} or above it. Name one with --project.`);
  }
}

/** A place in a source file, in the form that terminals turn into a link. */
export function placeOf(file: ts.SourceFile, offset: number): string {
  const { line, character } = file.getLineAndCharacterOfPosition(offset);
  return `${shown(file.fileName)}:${line + 1}:${character + 1}`;
}
