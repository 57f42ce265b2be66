import { basename } from "node:path";
import type ts from "typescript";
import type { Finding } from "../../program/index.js";
import * as sql from "../../sql-files/index.js";
import { printObjects } from "./objects.js";
import { Output } from "./output.js";
import { printQuery } from "./queries.js";

export const isError = ({ severity }: Finding): boolean => severity === "error";

/** The module of a sound .sql file. */
export function printModule(file: sql.SqlFile, options: ts.CompilerOptions): sql.Generated {
  const plans = file.queries.map(({ plan }) => plan!);
  // Format 2 adds the plans for other databases than the default.
  if (!plans.some(({ dialect, variants }) => dialect ?? variants)) return print(file, options, 1);
  const queries = file.queries.map((query) => ({ ...query, plan: { ...query.plan!, variants: undefined } }));
  const former = plans.some(({ variants }) => variants) ? print({ ...file, queries }, options, 1).text : undefined;
  return { ...print(file, options, 2), former };
}

function print(file: sql.SqlFile, options: ts.CompilerOptions, format: number): sql.Generated {
  const { allowImportingTsExtensions, rewriteRelativeImportExtensions } = options;
  const out = new Output(file, allowImportingTsExtensions || rewriteRelativeImportExtensions ? ".ts" : ".js");
  const name = basename(file.path).replace(/[\r\n\u2028\u2029]/g, " ");
  const header = `${sql.GENERATED}, format ${format}. Edit ${name}, not this file.\n/* eslint-disable */`;
  return out.finish(header, [...printObjects(out), ...file.queries.map((query) => printQuery(out, query))]);
}

/** Whether a file has no error, and nor has any that it imports. */
export function isSound(file: sql.SqlFile, all: readonly sql.SqlFile[]): boolean {
  const reached = new Set([file]);
  for (const { targets } of reached) {
    for (const target of targets.values())
      if (typeof target !== "string") reached.add(all.find(({ path }) => path === target.path)!);
  }
  return [...reached].every(({ findings }) => !findings.some(isError));
}
