import { existsSync } from "node:fs";
import { readJournal } from "../../runtime/migrations/journal.js";
import { progressOf } from "../../runtime/migrations/migrate.js";
import { type Progress, Runner, type RunOptions } from "../../runtime/migrations/runner.js";
import type { SchemaSession } from "../../runtime/migrations/session.js";
import type { DefinedStep } from "../../runtime/migrations/steps/defined-step.js";
import { dialectAt, nameOf, type Target, withDatabase } from "../dialects/index.js";
import { paint, print, printJson } from "../output.js";
import { ProgressLine, shareOf } from "../progress.js";

export interface RunFlags {
  readonly dryRun?: boolean;
  readonly json?: boolean;
  readonly allowDrop?: boolean;
}

export interface Journey extends Target {
  readonly steps: readonly DefinedStep[];
  /** "Applied" or "Undid". */
  readonly verb: string;
  /** Is told how many steps the database has had. */
  readonly travel: (runner: Runner, done: number) => Promise<unknown>;
}

/** Moves a database up or down, or says what that would run. */
export async function runJourney(journey: Journey, flags: RunFlags): Promise<void> {
  const { path, steps, verb, travel } = journey;
  const dialect = dialectAt(path);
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
    await dialect.rehearse(journey, steps, rehearse);
    const shown = names.length === 0 ? [] : dialect.shownSql(sql);
    return flags.json
      ? printJson({ steps: names, sql: shown })
      : print(shown.join("\n") || "-- There is nothing to do.");
  }
  const line = new ProgressLine();
  const created = !dialect.isServer && !existsSync(path);
  const onProgress = ({ step, doing, rows }: Progress): void =>
    line.show(`${step}: ${doing}${rows ? `, ${shareOf(...rows)}` : ""}`, rows?.[0] === 0);
  const onStep = (name: string): void => {
    line.clear();
    names.push(name);
    if (!flags.json) print(`${paint().green(verb)} ${name}`);
  };
  const at = await withDatabase(journey, (session) => go(session, { onStep, onProgress })).finally(() => line.clear());
  if (flags.json) printJson({ steps: names, at, created });
  else
    print(
      `${nameOf(path)} ${created ? "was created, and " : ""}is ${names.length === 0 ? "already " : ""}${at ? `at step ${at}` : "before the first step"}.`,
    );
}
