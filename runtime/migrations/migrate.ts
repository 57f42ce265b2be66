import type { OpenOptions } from "../database/options.js";
import { KeelsonError } from "../errors.js";
import type { SchemaDeclaration } from "../tables/index.js";
import { checkHistory, conflictOf, type Entry, readJournal } from "./journal.js";
import type { Difference } from "./model.js";
import type { SchemaSession } from "./session.js";
import type { SnapshotTable } from "./snapshot.js";
import type { DefinedStep } from "./steps/defined-step.js";
import type { Step } from "./steps/step.js";

/** What bringing a database up to date has done. */
export interface Outcome {
  /** Whether this call has made the database's first tables. */
  readonly created: boolean;
  /** The step that the database was at, if it had had any. */
  readonly from: string | undefined;
  /** The steps that this call has applied. */
  readonly applied: readonly string[];
}

/** How long to wait, in milliseconds, for another process that holds the database while it migrates. */
const PATIENCE = 60_000;

/** Reads the journal, and refuses a database whose history is not the start of these steps. */
export async function progressOf(session: SchemaSession, steps: readonly DefinedStep[]): Promise<Entry[]> {
  const journal = await readJournal(session);
  const conflict = conflictOf(journal, steps, session.connection.location);
  if (conflict) throw new KeelsonError("migration", conflict);
  return journal;
}

/** A step may take far longer than a statement is allowed to wait for a lock. */
export async function patiently<T>(attempt: () => Promise<T>, patience = PATIENCE): Promise<T> {
  for (const deadline = Date.now() + patience; ;) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof KeelsonError) || error.code !== "busy" || Date.now() >= deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  }
}

/** Checks the steps that `open` is given, and gives the function that applies them. If none is due, that only reads. */
export function migrator<S>(options: OpenOptions<S>): (session: SchemaSession) => Promise<Outcome> {
  const { migrations = [], baseline, verify = "error", busyTimeout: patience, readOnly } = options;
  checkHistory(migrations);
  const steps: readonly DefinedStep[] = migrations;
  const at = baseline === true ? steps[0]!.name : baseline || undefined;
  return async (session) => {
    const journal = await patiently(() => progressOf(session, steps), patience);
    const pending = steps.slice(journal.length).map(({ name }) => name);
    if (pending.length === 0) return { created: false, from: journal.at(-1)?.name, applied: [] };
    if (readOnly)
      throw new KeelsonError(
        "migration",
        `${session.connection.location} is opened read-only, but has yet to have ${pending.join(", ")}.`,
      );
    const { Runner } = await import("./runner.js");
    return new Runner(session, steps, { verify: verify === "error", baseline: at, patience }).up(steps.length);
  };
}

/** Two date storages may share their SQL, so only the last snapshot can tell that the stored values are in another. */
export function storageChanges({ tables, dateTime }: SchemaDeclaration, steps: readonly Step[]): Difference[] {
  const stored = new Map<string, SnapshotTable>();
  for (const table of Object.values(steps.at(-1)?.snapshot?.tables ?? {})) stored.set(table.name, table);
  const found: Difference[] = [];
  for (const { name: object, columns } of tables.values()) {
    for (const { name: column, declaration } of columns.filter((c) => c.declaration.settings.kind === "dateTime")) {
      const kind = Object.values(stored.get(object)?.columns ?? {}).find((other) => other[0] === column)?.[1];
      const was = kind?.startsWith("dateTime:") ? kind.split(":")[1] : undefined;
      const is = declaration.settings.storage ?? dateTime;
      if (was === undefined || was === is) continue;
      const message = `Column ${object}.${column} stores dates as "${is}" in the schema, but as "${was}" after the last step.`;
      found.push({ object, column, message, breaking: true });
    }
  }
  return found;
}
