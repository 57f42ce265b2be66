import type { SchemaContents } from "../../../program/index.js";
import { locationOf } from "../../../runtime/dialects/postgres/connection/location.js";
import { differencesOf } from "../../../runtime/dialects/postgres/connection/verify.js";
import { compareWith } from "../../../runtime/dialects/postgres/migrations/compare.js";
import { createVersion } from "../../../runtime/dialects/postgres/migrations/editor.js";
import { NEEDS_ANOTHER, needsNocase, NOCASE, stateOf } from "../../../runtime/dialects/postgres/migrations/session.js";
import { type Definition, definitionsIn } from "../../../runtime/dialects/postgres/migrations/statements.js";
import { record } from "../../../runtime/migrations/journal.js";
import { progressOf } from "../../../runtime/migrations/migrate.js";
import type { Difference } from "../../../runtime/migrations/model.js";
import { Runner } from "../../../runtime/migrations/runner.js";
import { messageOf } from "../../../runtime/values/index.js";
import { complain } from "../../output.js";
import type { CommandDialect } from "../dialect.js";
import { PLANNING } from "./planning/index.js";
import { statementsOf } from "./planning/version.js";
import { pullPostgres } from "./pull/module.js";
import { inScratchSchema, isPostgres, withPostgres } from "./sessions.js";

export const POSTGRES: CommandDialect = {
  name: "postgres",
  isServer: true,
  planning: PLANNING,
  owns: isPostgres,
  nameOf: locationOf,

  starter: () => ({
    entry: "pg",
    name: "postgres",
    packages: ["pg"],
    argument: "url",
    preamble: `const url = process.env.DATABASE_URL;
  if (!url) throw new Error("Set DATABASE_URL to an empty database, as in postgres://me@localhost/app.");
  `,
  }),

  withSession: ({ path }, work) => withPostgres(path, work),
  creationOf: (contents) => inOrder(statementsOf(contents)),
  differences,

  // The stand-in is made from the snapshot of the database's last step.
  rehearse: ({ path }, steps, work) =>
    withPostgres(path, async (session) => {
      const done = steps.slice(0, (await progressOf(session, steps)).length);
      return inScratchSchema(session, async () => {
        const last = done.at(-1)?.snapshot;
        if (last) await createVersion(session, last);
        else await new Runner(session, steps, { verify: false, skipCode: true }).up(done.length);
        for (const [at, step] of last ? done.entries() : []) await record(session, step, at + 1);
        return work(session);
      });
    }),

  shownSql: (logged) => logged,

  withScratch: (url = "", _, work) => withPostgres(url, (session) => inScratchSchema(session, () => work(session))),

  pull: (url) => withPostgres(url, pullPostgres),
};

function differences(url: string, read: () => SchemaContents): Promise<Difference[]> {
  return withPostgres(url, async (session) => {
    const contents = read();
    const refused = await differencesOf(session.connection, contents.declaration);
    const all = await compareWith(session, statementsOf(contents)).catch((error: unknown): Difference[] => {
      // A replica, or a role that may not make temporary tables.
      if (!["25006", "42501"].includes(stateOf(error))) {
        if (!NEEDS_ANOTHER.includes(stateOf(error))) throw error;
        return [
          { object: "", message: `The schema needs what the database lacks: ${messageOf(error)}`, breaking: false },
        ];
      }
      complain(`Only what open() checks is compared, because the rest takes temporary tables: ${messageOf(error)}`);
      return [];
    });
    const isTold = ({ object, column, breaking }: Difference): boolean =>
      (!!column || breaking) && refused.some((other) => other.object === object && other.column === column);
    return [...refused, ...all.filter((found) => !isTold(found)).map((found) => ({ ...found, breaking: false }))];
  });
}

/** Types and functions come before the tables that use them, unless they name a table themselves. */
function inOrder(statements: readonly string[]): string[] {
  const definitions = definitionsIn(statements);
  const tables = definitions.filter(({ type }) => type === "table").map(({ name }) => name);
  const rankOf = ({ role, type, mentions }: Definition): number =>
    role === "support" && !tables.some((name) => mentions.has(name))
      ? 0
      : type === "table"
        ? 1
        : type === "constraint"
          ? 4
          : role === "support"
            ? 2
            : 3;
  const sorted = definitions.toSorted((a, b) => rankOf(a) - rankOf(b)).map(({ sql }) => sql);
  return statements.some(needsNocase) ? [NOCASE, ...sorted] : sorted;
}
