import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ROOT, temporaryFolder, writeFiles } from "./folders.js";

export const PLUGIN = { name: "keelson/plugin", transform: "keelson/plugin", transformProgram: true };
export const TSPC = join(ROOT, "node_modules/ts-patch/bin/tspc.js");

export const COMPILER_OPTIONS = {
  strict: true,
  target: "es2022",
  lib: ["es2023"],
  module: "nodenext",
  types: [],
  // Checking the same declarations in each test would double its time. The tests of declarations turn it on.
  skipLibCheck: true,
};

export const SCHEMA = `
import { blob, boolean, dateTime, int64, integer, json, schema, table, text } from "keelson";
export const hive = table("hive", { id: integer().autoIncrement(), name: text(), note: text().nullable() });
export const frame = table("frame", {
  id: integer().autoIncrement(),
  hiveId: integer().references(() => hive.id),
  name: text(),
  /** Weighed without the lid. */
  grams: integer(),
  capped: boolean().default(false),
  takenAt: dateTime().nullable(),
  tags: json<string[]>().default([]),
  serial: int64().nullable(),
  photo: blob().nullable(),
});
export const app = schema({ hive, frame });
export const { sql } = app;
`;

/** A user's project in a folder of its own, with this checkout as its "keelson". */
export class Project {
  folder = temporaryFolder();

  constructor(files, options = {}, type = "module") {
    mkdirSync(this.path("node_modules"));
    symlinkSync(ROOT, this.path("node_modules/keelson"), "junction");
    const compilerOptions = { ...COMPILER_OPTIONS, outDir: "out", rootDir: ".", plugins: [PLUGIN], ...options };
    this.write({
      "package.json": { type },
      "tsconfig.json": { compilerOptions, exclude: ["out"] },
      "console.d.ts":
        "declare const console: { log(...values: unknown[]): void; dir(value: unknown, options: object): void };",
      ...files,
    });
  }

  /** Gives it TypeScript 7.1. Otherwise Keelson's commands take the checkout's TypeScript 6. */
  useNative() {
    symlinkSync(join(ROOT, "node_modules/typescript-7"), this.path("node_modules/typescript"), "junction");
    return this;
  }

  path(name) {
    return join(this.folder, name);
  }

  write(files) {
    writeFiles(this.folder, files);
  }

  read(name) {
    return readFileSync(this.path(name), "utf8");
  }

  node(...args) {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: this.folder,
      encoding: "utf8",
      maxBuffer: 2 ** 26,
    });
    return { status, output: (stdout + stderr).trim() };
  }

  tspc(...args) {
    return this.node(TSPC, ...args);
  }

  /** Runs source that no transformer has seen. */
  tsx(file, ...args) {
    return this.node(join(ROOT, "node_modules/tsx/dist/cli.mjs"), file, ...args);
  }
}
