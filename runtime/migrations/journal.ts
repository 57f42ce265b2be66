import { OTHER_DIALECTS } from "../dialect-names.js";
import { KeelsonError } from "../errors.js";
import { fold, literal } from "../names.js";
import { JOURNAL, type SchemaSession } from "./session.js";
import { hash } from "./snapshot.js";
import { DefinedStep } from "./steps/defined-step.js";
import { essenceOf } from "./stored-sql.js";

const JOURNAL_FORMAT = 1;

/** A step that a database has had. */
export interface Entry {
  readonly name: string;
  readonly checksum: string;
  readonly appliedAt: string;
  /** The fingerprint of the database and the snapshot, if they were found to match at this step. */
  readonly verified: string | null;
}

const refuse = (message: string): KeelsonError => new KeelsonError("migration", message);

export async function readJournal(session: SchemaSession): Promise<Entry[]> {
  if (!(await session.hasJournal())) return [];
  const { location } = session.connection;
  let rows;
  try {
    rows = await session.all(`SELECT name, checksum, applied_at, verified, format FROM ${JOURNAL} ORDER BY position`);
  } catch (cause) {
    if (!(cause instanceof KeelsonError) || cause.code !== "database") throw cause;
    throw new KeelsonError("migration", `The table ${JOURNAL} in ${location} cannot be read: ${cause.message}`, {
      cause,
    });
  }
  return (rows as [string, string, string, string | null, number][]).map(
    ([name, checksum, appliedAt, verified, format]) => {
      if (format === JOURNAL_FORMAT) return { name, checksum, appliedAt, verified };
      const message = `${location} records step ${name} in format ${format}, but this release reads format ${JOURNAL_FORMAT}. Upgrade keelson.`;
      throw new KeelsonError("unsupported-format", message);
    },
  );
}

export const record = (session: SchemaSession, step: DefinedStep, position: number): Promise<void> =>
  insert(session, position, step.name, checksumOf(step), session.now);

/** Gives a database the journal of another, whose rows it has been given. */
export async function restore(session: SchemaSession, entries: readonly Entry[]): Promise<void> {
  for (const [at, { name, checksum, appliedAt }] of entries.entries())
    await insert(session, at + 1, name, checksum, literal(appliedAt));
}

async function insert(
  session: SchemaSession,
  position: number,
  name: string,
  checksum: string,
  time: string,
): Promise<void> {
  if (position === 1) {
    await session.run(
      `CREATE TABLE IF NOT EXISTS ${JOURNAL} (position INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, checksum TEXT NOT NULL, applied_at TEXT NOT NULL, verified TEXT, format INTEGER NOT NULL)`,
    );
  }
  const values = [position, literal(name), literal(checksum), time, JOURNAL_FORMAT];
  await session.run(
    `INSERT INTO ${JOURNAL} (position, name, checksum, applied_at, format) VALUES (${values.join(", ")})`,
  );
}

export const erase = (session: SchemaSession, step: DefinedStep): Promise<number> =>
  session.run(`DELETE FROM ${JOURNAL} WHERE name = ${literal(step.name)}`);

/**
 * Covers what a step does on the way up, and the snapshot that it takes definitions from. A function's text differs
 * with each compiler and minifier, so code is covered by a second part, which is there only if a build has hashed it.
 */
export function checksumOf(step: DefinedStep): string {
  const actions = step.actions("up");
  const parts = actions.map((action) => {
    if (action.does === "run") return "run";
    if (action.does === "sql") {
      // Scripts by dialect were first a pair. A later dialect counts only where it is given, so that old checksums hold.
      const others = OTHER_DIALECTS.map((name) => action[name]).filter((sql, at): sql is string =>
        at === 0 ? sql !== undefined : !!sql,
      );
      return others.length === 0 ? essenceOf(action.sql) : [action.sql, ...others].map(essenceOf);
    }
    if (action.does !== "rebuild") return { ...action, sql: "sql" in action && action.sql && essenceOf(action.sql) };
    const columns = Object.entries(action.columns ?? {}).map(([name, sql]) => [fold(name), essenceOf(sql)]);
    return { ...action, columns, sql: action.sql && essenceOf(action.sql) };
  });
  const usesSnapshot = actions.some(({ does }) => does !== "sql" && does !== "run");
  const data = hash(JSON.stringify([parts, usesSnapshot && step.snapshot?.digest]));
  return step.code && actions.some(({ does }) => does === "run") ? `${data}.${step.code}` : data;
}

function agrees(recorded: string, step: DefinedStep): boolean {
  if (step.definition.formerly?.includes(recorded)) return true;
  const [[data, code], [ownData, ownCode]] = [recorded.split("."), checksumOf(step).split(".")];
  return data === ownData && (!code || !ownCode || code === ownCode);
}

/** Checks that steps are one line of history. */
export function checkHistory(steps: readonly unknown[]): asserts steps is readonly DefinedStep[] {
  const seen = new Map<string, number>();
  steps.forEach((step, at) => {
    if (!(step instanceof DefinedStep))
      throw new KeelsonError("invalid-argument", `Item ${at + 1} of "migrations" is not made by step() or sqlSteps().`);
    if (seen.has(step.name)) throw refuse(`There are two steps called ${step.name}.`);
    seen.set(step.name, at);
    if (!step.snapshot) return;
    const { parent } = step.snapshot;
    const before = steps[at - 1] as DefinedStep | undefined;
    if (parent === (before?.name ?? null)) return;
    if (parent !== null && !seen.has(parent))
      throw refuse(`Step ${step.name} follows step ${parent}, which is not before it in the list of steps.`);
    throw refuse(branched((steps[parent === null ? 0 : seen.get(parent)! + 1] as DefinedStep).name, step.name, parent));
  });
}

export function branched(one: string, other: string, parent: string | null): string {
  const where = parent === null ? "are both written as the first step" : `both follow step ${parent}`;
  return `Steps ${one} and ${other} ${where}, as happens when two branches each add one. Delete the step and the snapshot of the one that no database in use has had, and run "keelson migration new" to write it again after the other.`;
}

/** What stands between a database's journal and these steps, if anything does. */
export function conflictOf(
  journal: readonly Entry[],
  steps: readonly DefinedStep[],
  location: string,
): string | undefined {
  for (const [at, { name, checksum }] of journal.entries()) {
    const step = steps[at];
    if (!step) {
      const unknown = journal.slice(at).map((entry) => entry.name);
      return `${location} comes from a newer program: it has had ${unknown.join(", ")}, which this one does not know. Run the newer program, or use it to take the database down${at > 0 ? ` to ${steps[at - 1]!.name}` : ""}.`;
    }
    if (step.name !== name)
      return `${location} has had ${name} as step ${at + 1}, where this program has ${step.name}. It was migrated on another branch, or a step was renamed or put in before others. Take it down with the steps that it has had, then migrate it again.`;
    if (!agrees(checksum, step)) {
      const remedy = step.snapshot
        ? ` If the edit makes no difference to such a database, add formerly: ["${checksum}"] to the step.`
        : "";
      return `Step ${name} has changed since it was applied to ${location}. Restore it, and make the change in a new step.${remedy}`;
    }
  }
  return undefined;
}
