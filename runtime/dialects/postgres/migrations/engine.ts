import { KeelsonError } from "../../../errors.js";
import type { Engine, Passage, Work } from "../../../migrations/engine.js";
import type { Difference } from "../../../migrations/model.js";
import { NOTHING, type Version } from "../../../migrations/snapshot.js";
import type { DefinedStep } from "../../../migrations/steps/defined-step.js";
import type { Action } from "../../../migrations/steps/operations.js";
import { quote } from "../../../names.js";
import type { SchemaState } from "../../../schema.js";
import { catalogOf } from "./catalog.js";
import { compareWith } from "./compare.js";
import { creationOf } from "./creation.js";
import { Editor } from "./editor.js";
import { unforced, withAdvice } from "./row-security.js";
import type { PgSession } from "./session.js";
import { SavedSettings } from "./settings.js";
import { definitionsIn, splitStatements } from "./statements.js";

const refuse = (message: string): KeelsonError => new KeelsonError("migration", message);

const isForSqlite = (version: Version | undefined): boolean => !!version && version !== NOTHING && !version.postgres;

/** Steps from before a schema had this dialect are only recorded. The first one after them creates all that it has. */
export class PgEngine implements Engine {
  readonly deferral = "SET CONSTRAINTS ALL DEFERRED";

  constructor(private readonly session: PgSession) {}

  around(work: () => Promise<void>): Promise<void> {
    return work();
  }

  explain(error: unknown): unknown {
    return withAdvice(error);
  }

  origin(steps: readonly DefinedStep[]): ReturnType<Engine["origin"]> {
    const step = steps.find(({ snapshot }) => !isForSqlite(snapshot));
    if (!step)
      throw refuse(
        'No step is written for PostgreSQL. With "postgres" among the schema\'s dialects, run: keelson migration new postgres',
      );
    const statements =
      step.snapshot?.postgres ??
      step
        .actions("up")
        .flatMap((action) => (action.does === "sql" ? splitStatements(action.sql) : []))
        .flatMap(({ sql, words }) => (words[0] === "create" && words[2] !== "if" ? sql : []));
    return { step, made: definitionsIn(statements) };
  }

  async begin(passage: Passage): Promise<Work> {
    const { step, direction, from, to, keepData } = passage;
    if (isForSqlite(to) && from?.postgres) {
      throw refuse(
        direction === "up"
          ? 'It is written for a schema without "postgres" among its dialects.'
          : "The history on PostgreSQL begins with it, so there is no version to go back to.",
      );
    }
    const actions = isForSqlite(from) || isForSqlite(to) ? [] : step.actions(direction);
    const { session } = this;
    const isUsers = ({ does }: Action): boolean => does === "sql" || does === "run";
    const saved = actions.some(isUsers) ? await SavedSettings.of(session) : undefined;
    // Not all that a step can leave on a connection can be undone, such as a lock or a setting with a name of its own.
    if (saved) await session.connection.using((client) => Promise.resolve(client.retire()));
    const checkKept = keepData ? await this.guardData() : undefined;
    const editor = new Editor(session, passage, actions);
    await editor.start();
    return {
      actions,
      async apply(action) {
        if (!isUsers(action)) await saved?.pin();
        return editor.apply(action);
      },
      async finish() {
        await saved?.pin();
        await checkKept?.();
        await editor.finish();
        await saved?.restore();
      },
    };
  }

  differences({ postgres = [] }: Version): Promise<Difference[]> {
    return compareWith(this.session, postgres);
  }

  async differencesFromSchema(state: SchemaState): Promise<Difference[]> {
    return compareWith(this.session, await creationOf(state));
  }

  async shortfalls(version: Version): Promise<Difference[]> {
    return (await this.differences(version)).filter(({ breaking }) => breaking);
  }

  /** Notes which columns hold values, and gives a function that fails if one is gone, whatever has dropped it. */
  private async guardData(): Promise<() => Promise<void>> {
    const { session } = this;
    const held: { table: number; column: string; names: readonly [string, string] }[] = [];
    for (const { id, name, columns } of (await catalogOf(session)).values()) {
      // A row that came between the look and the drop would be lost. Readers are not held up.
      await session.run(`LOCK TABLE ${quote(name)} IN SHARE MODE`);
      const look = async (): Promise<void> => {
        for (const column of columns.filter(({ generated }) => !generated))
          if (
            await session.value(`SELECT true FROM ${quote(name)} WHERE num_nonnulls(${quote(column.name)}) > 0 LIMIT 1`)
          )
            held.push({ table: id, column: column.id, names: [name, column.name] });
      };
      // Rolled back, so that the lock for lifting row security is held only during the look.
      await session.tentatively(() => unforced(session, (table) => table === name, look), false);
    }
    return async () => {
      const tables = [...(await catalogOf(session)).values()];
      for (const { table, column, names } of held) {
        const now = tables.find(({ id }) => id === table);
        if (now?.columns.some(({ id }) => id === column)) continue;
        const what = now ? `the values of ${names.join(".")}` : `the rows of ${names[0]}`;
        throw refuse(`This would drop ${what}. To allow that, add --allow-drop`);
      }
    };
  }
}
