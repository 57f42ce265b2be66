import { readJournal } from "../../../migrations/journal.js";
import { storageChanges } from "../../../migrations/migrate.js";
import type { Difference, SqlObject } from "../../../migrations/model.js";
import { JOURNAL } from "../../../migrations/session.js";
import { definitionsOf, hash, type Version } from "../../../migrations/snapshot.js";
import type { Step } from "../../../migrations/steps/step.js";
import { literal } from "../../../names.js";
import type { SchemaDeclaration } from "../../../tables/index.js";
import type { SqliteSession } from "./session.js";
import { differencesOf, type Expectation } from "./verify.js";

// Verification of a database that has a history.

export function expectationOf(version: Version): Expectation {
  return {
    creation: definitionsOf(version).map(({ sql }) => sql),
    holdsDates: (table, column) =>
      Object.values(Object.values(version.tables).find(({ name }) => name === table)?.columns ?? {}).some(
        ([name, kind]) => name === column && kind.startsWith("dateTime"),
      ),
  };
}

/** ALTER TABLE leaves text that takes far longer to compare than to hash, so `open` is told what has been compared. */
export async function markVerified(session: SqliteSession, creation: readonly string[]): Promise<void> {
  const fingerprint = literal(fingerprintOf(creation, await session.objects()));
  await session.run(
    `UPDATE ${JOURNAL} SET verified = ${fingerprint} WHERE position = (SELECT max(position) FROM ${JOURNAL})`,
  );
}

export const fingerprintOf = (creation: readonly string[], live: readonly SqlObject[]): string =>
  hash(JSON.stringify([creation.toSorted(), live.map(({ sql }) => sql).sort()]));

/** The differences that `open` refuses, for a database that has had these steps. */
export async function differencesAfter(
  session: SqliteSession,
  steps: readonly Step[],
  declaration: SchemaDeclaration,
  expectation: Expectation,
): Promise<Difference[]> {
  const live = await session.objects();
  const known = (await readJournal(session)).at(-1)?.verified === fingerprintOf(expectation.creation, live);
  return [...(known ? [] : await differencesOf(expectation, live, "breaking")), ...storageChanges(declaration, steps)];
}
