import * as fs from "node:fs";
import type { Command } from "commander";
import { buildSchema } from "../../analyzer/index.js";
import { DEFAULT_DIALECT } from "../../runtime/dialect-names.js";
import { Runner } from "../../runtime/migrations/runner.js";
import type { SnapshotColumn, Version } from "../../runtime/migrations/snapshot.js";
import type { DefinedStep } from "../../runtime/migrations/steps/defined-step.js";
import { readSqlFiles } from "../../runtime/migrations/steps/sql-folder.js";
import { sortSqlFiles, sqlSteps } from "../../runtime/migrations/steps/sql-steps.js";
import { sameName } from "../../runtime/names.js";
import { COMMAND_DIALECTS } from "../dialects/index.js";
import { Failure } from "../failure.js";
import { type Draft, snapshotOf } from "../migrations/draft.js";
import { readSnapshots, writeSteps } from "../migrations/folder.js";
import { findHistory, functionsOf, type HistoryFlags, withHistoryFlags } from "../migrations/history.js";
import { examples, print, printJson, shown } from "../output.js";
import type { Planning } from "../planner/planning.js";

export function addImport(parent: Command): void {
  const command = parent
    .command("import")
    .description('turn a folder of plain .sql migrations into steps with snapshots, so that "new" can go on from them')
    .argument("<folder>", "the .sql files, which are left as they are")
    .option("--json", "report as JSON");
  withHistoryFlags(command)
    .addHelpText("after", examples("keelson migration import prisma/migrations"))
    .action(importFolder);
}

async function importFolder(source: string, flags: HistoryFlags & { json?: true }): Promise<void> {
  const history = findHistory(flags);
  const { project, folder, contents, extension } = history;
  if (!history.dialects.has(DEFAULT_DIALECT))
    throw new Failure(
      'Only SQL for SQLite can be imported. On PostgreSQL, run the files as they are with sqlFolder(), or write a first step with "keelson migration new" and make it the baseline.',
    );
  if (readSnapshots(project.ts, folder).length > 0)
    throw new Failure(`${shown(folder)} already has steps, and imported ones must come first.`);
  const files = readSqlFiles(fs, source);
  const steps = sqlSteps(files) as DefinedStep[];
  const dialect = COMMAND_DIALECTS[DEFAULT_DIALECT];
  const { planning } = dialect;
  const current = planning.versionOf(contents);
  const drafts: Draft[] = [];
  await dialect.withScratch(undefined, await functionsOf(history), async (session) => {
    for (const [at, { name, up, down }] of sortSqlFiles(files).entries()) {
      if (name === "index") throw new Failure('A step cannot be called "index". Rename its file.');
      await new Runner(session, steps, { verify: false }).up(at + 1);
      const built = buildSchema({
        ...contents.declaration,
        sources: (await session.objects()).map(({ sql }) => ({ sql })),
      });
      drafts.push({
        snapshot: snapshotOf(
          await withKindsOf(
            planning,
            current,
            planning.versionOf({ ...built, declaration: { ...contents.declaration, tables: new Map() } }),
          ),
          name,
          steps[at - 1]?.name ?? null,
        ),
        up: [{ does: "sql", sql: up! }],
        down: down?.trim() ? [{ does: "sql", sql: down }] : undefined,
        irreversible: undefined,
        remarks: [],
      });
    }
  });
  const written = writeSteps(folder, [], drafts, extension).map(shown);
  if (flags.json) printJson({ steps: steps.map(({ name }) => name), files: written });
  else
    print(
      `Wrote ${steps.length} ${steps.length === 1 ? "step" : "steps"} to ${shown(folder)}. A database that has had the .sql files has had these.`,
    );
}

/** SQL does not say that an INTEGER holds dates, or what a column's property is. Today's schema does. */
async function withKindsOf(planning: Planning, current: Version, version: Version): Promise<Version> {
  const models = [await planning.read(current), await planning.read(version)];
  const tables = Object.entries(version.tables).map(([own, table]) => {
    const [key = own, model] = Object.entries(current.tables).find(([, { name }]) => sameName(name, table.name)) ?? [];
    const columns = Object.entries(table.columns).map(([name, column]): [string, SnapshotColumn] => {
      const [property, known] = Object.entries(model?.columns ?? {}).find(([, [other]]) => sameName(other, name)) ?? [];
      const [a, b] = models.map(
        (own) => own.table(table.name)?.columns.find((other) => sameName(other.name, name))?.type,
      );
      const [, kind, ...more] = column;
      return [property ?? name, [name, known && (a === b || b === "NUMERIC") ? known[1] : kind, ...more]];
    });
    return [key, { ...table, columns: Object.fromEntries(columns) }] as const;
  });
  return { ...version, tables: Object.fromEntries(tables) };
}
