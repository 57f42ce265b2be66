import { existsSync } from "node:fs";
import { createVersion } from "../../runtime/dialects/postgres/migrations/editor.js";
import type { Schema } from "../../runtime/index.js";
import { readJournal, record } from "../../runtime/migrations/journal.js";
import { progressOf } from "../../runtime/migrations/migrate.js";
import { type Progress, Runner, type RunOptions } from "../../runtime/migrations/runner.js";
import type { SchemaSession } from "../../runtime/migrations/session.js";
import type { DefinedStep } from "../../runtime/migrations/steps/defined-step.js";
import { type Access, withDatabase, withScratchDatabase } from "../database.js";
import { paint, print, printJson } from "../output.js";
import { inScratchSchema, isPostgres, nameOf, withPostgres } from "../postgres.js";
import { ProgressLine, shareOf } from "../progress.js";

export interface RunFlags {
  readonly dryRun?: boolean;
  readonly json?: boolean;
  readonly allowDrop?: boolean;
}

export interface Journey {
  readonly path: string;
  readonly access: Access;
  readonly steps: readonly DefinedStep[];
  readonly app: Schema | undefined;
  /** "Applied" or "Undid". */
  readonly verb: string;
  /** Is told how many steps the database has had. */
  readonly travel: (runner: Runner, done: number) => Promise<unknown>;
}

/** Moves a database up or down, or says what that would run. */
export async function runJourney(journey: Journey, flags: RunFlags): Promise<void> {
  const { path, access, steps, app, verb, travel } = journey;
  const names: string[] = [];
  const go = async (session: SchemaSession, options: Partial<RunOptions>): Promise<string | null> => {
    const runner = new Runner(session, steps, { verify: true, allowDrop: flags.allowDrop, ...options });
    await travel(runner, (await progressOf(session, steps)).length);
    return (await readJournal(session)).at(-1)?.name ?? null;
  };
  if (flags.dryRun) {
    const sql: string[] = [];
    const rehearse = (scratch: SchemaSession): Promise<unknown> => {
      scratch.log = (text) => void sql.push(text.startsWith("--") ? text : `${text};`);
      return go(scratch, { skipCode: true, allowDrop: true, onStep: (name) => void names.push(name) });
    };
    if (isPostgres(path)) await rehearseOn(path, steps, rehearse);
    else {
      await withScratchDatabase(async (scratch) => {
        if (access !== "create" || existsSync(path)) await copySchema(path, scratch, steps);
        await rehearse(scratch);
      }, app);
    }
    // The last transaction only finds that nothing is left to do.
    const shown =
      names.length === 0 ? [] : isPostgres(path) ? sql : sql.toSpliced(sql.lastIndexOf("BEGIN IMMEDIATE;"), 2);
    return flags.json
      ? printJson({ steps: names, sql: shown })
      : print(shown.join("\n") || "-- There is nothing to do.");
  }
  const line = new ProgressLine();
  const created = !isPostgres(path) && !existsSync(path);
  const onProgress = ({ step, doing, rows }: Progress): void =>
    line.show(`${step}: ${doing}${rows ? `, ${shareOf(...rows)}` : ""}`, rows?.[0] === 0);
  const onStep = (name: string): void => {
    line.clear();
    names.push(name);
    if (!flags.json) print(`${paint().green(verb)} ${name}`);
  };
  const at = await withDatabase(path, access, (session) => go(session, { onStep, onProgress }), app).finally(() =>
    line.clear(),
  );
  if (flags.json) printJson({ steps: names, at, created });
  else
    print(
      `${nameOf(path)} ${created ? "was created, and " : ""}is ${names.length === 0 ? "already " : ""}${at ? `at step ${at}` : "before the first step"}.`,
    );
}

/** A rehearsal runs on a database with the real one's objects and none of its rows. */
async function copySchema(path: string, scratch: SchemaSession, steps: readonly DefinedStep[]): Promise<void> {
  const [done, objects] = await withDatabase(
    path,
    "read",
    async (session) => [(await progressOf(session, steps)).length, await session.objects()] as const,
  );
  for (const { sql } of objects) await scratch.run(sql);
  for (const [at, step] of steps.slice(0, done).entries()) await record(scratch, step, at + 1);
}

/** The same for PostgreSQL, where it is the snapshot of the database's last step that is made. */
function rehearseOn(
  url: string,
  steps: readonly DefinedStep[],
  work: (session: SchemaSession) => Promise<unknown>,
): Promise<unknown> {
  return withPostgres(url, async (session) => {
    const done = steps.slice(0, (await progressOf(session, steps)).length);
    return inScratchSchema(session, async () => {
      const last = done.at(-1)?.snapshot;
      if (last) await createVersion(session, last);
      else await new Runner(session, steps, { verify: false, skipCode: true }).up(done.length);
      for (const [at, step] of last ? done.entries() : []) await record(session, step, at + 1);
      return work(session);
    });
  });
}
