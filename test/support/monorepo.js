import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { COMPILER_OPTIONS, PLUGIN, Project } from "./project.js";

export const jarModule = (grams = "integer()") => `
import { integer, table, text } from "keelson";
import { keyed, NAMES } from "#parts";
export const jar = table(NAMES.jar, { ...keyed, label: text(), grams: ${grams} });`;

const built = { composite: true, declarationMap: true, rootDir: "src", outDir: "dist" };

/** A package "db" with the tables, and a package "app" that refers to it. */
export function monorepoFiles(reference = (folder) => folder) {
  const config = (more, references = []) => ({
    extends: "../../tsconfig.base.json",
    compilerOptions: { ...built, ...more },
    include: ["src"],
    references: references.map((path) => ({ path: reference(path) })),
  });
  return {
    "tsconfig.base.json": { compilerOptions: { ...COMPILER_OPTIONS, plugins: [PLUGIN] } },
    "tsconfig.json": {
      files: [],
      references: ["packages/app", "packages/db"].map((path) => ({ path: reference(path) })),
    },
    "packages/db/package.json": {
      name: "db",
      version: "1.0.0",
      type: "module",
      exports: "./dist/index.js",
      imports: { "#parts": "./dist/parts.js" },
    },
    "packages/db/tsconfig.json": config({}),
    "packages/db/src/parts.ts": `
      import { integer } from "keelson";
      export const NAMES = { jar: "jar" };
      export const keyed = { id: integer().autoIncrement() };
      export const unrelated = () => "is not carried";`,
    "packages/db/src/jar.ts": jarModule(),
    "packages/db/src/index.ts": `
      import { schema } from "keelson";
      import * as tables from "./jar.js";
      export * from "./jar.js";
      export const app = schema(tables);
      export const { sql } = app;
      export const heavy = (least: number) => sql\`SELECT label, grams FROM jar WHERE grams >= \${least} OR true\`;`,
    "packages/app/package.json": { name: "app", version: "1.0.0", type: "module" },
    "packages/app/tsconfig.json": config({}, ["../db"]),
    "packages/app/src/report.ts": `
      import { sql } from "db";
      export const report = sql\`SELECT grams FROM jar\`;
      export const twice = (row: (typeof report)["~row"]) => row.grams * 2;`,
  };
}

export function monorepo(reference) {
  const project = new Project(monorepoFiles(reference));
  mkdirSync(project.path("packages/app/node_modules"));
  symlinkSync(project.path("packages/db"), join(project.path("packages/app/node_modules"), "db"), "junction");
  return project;
}
