import { existsSync } from "node:fs";
import { differencesOf, expectationFor } from "../../../runtime/dialects/sqlite/migrations/verify.js";
import { findNodeSqlite } from "../../../runtime/drivers/node-sqlite/module.js";
import { record } from "../../../runtime/migrations/journal.js";
import { progressOf } from "../../../runtime/migrations/migrate.js";
import type { SchemaSession } from "../../../runtime/migrations/session.js";
import type { DefinedStep } from "../../../runtime/migrations/steps/defined-step.js";
import type { CommandDialect } from "../dialect.js";
import { withFile, withScratchDatabase } from "./files.js";
import { PLANNING } from "./planning/index.js";
import { pull } from "./pull/module.js";

export const SQLITE: CommandDialect = {
  name: "sqlite",
  isServer: false,
  planning: PLANNING,
  owns: (path) => !path.includes("://"),
  nameOf: (path) => path,
  withSession: ({ path, access, app }, work) => withFile(path, access, work, app),
  creationOf: ({ creations }) => creations.map(({ sql }) => sql),

  starter(has) {
    const argument = '":memory:"';
    if (!has("better-sqlite3") && findNodeSqlite())
      return { entry: "node-sqlite", name: "nodeSqlite", packages: [], argument };
    const packages = [`better-sqlite3${parseInt(process.versions.node) < 22 ? "@12" : ""}`];
    return { entry: "better-sqlite3", name: "sqlite", packages, argument };
  },

  async differences(path, read) {
    const objects = await withFile(path, "read", (session) => session.objects());
    const contents = read();
    return await differencesOf(expectationFor(contents.declaration, SQLITE.creationOf(contents)), objects, "all");
  },

  rehearse: ({ path, access, app }, steps, work) =>
    withScratchDatabase(async (scratch) => {
      if (access !== "create" || existsSync(path)) await copySchema(path, scratch, steps);
      await work(scratch);
    }, app),

  // The last transaction only finds that nothing is left to do.
  shownSql: (logged) => logged.toSpliced(logged.lastIndexOf("BEGIN IMMEDIATE;"), 2),

  withScratch: (_, app, work) => withScratchDatabase(work, app),
  pull: (path) => withFile(path, "read", pull),
};

async function copySchema(path: string, scratch: SchemaSession, steps: readonly DefinedStep[]): Promise<void> {
  const [done, objects] = await withFile(
    path,
    "read",
    async (session) => [(await progressOf(session, steps)).length, await session.objects()] as const,
  );
  for (const { sql } of objects) await scratch.run(sql);
  for (const [at, step] of steps.slice(0, done).entries()) await record(scratch, step, at + 1);
}
