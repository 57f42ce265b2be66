import { DEFAULT_DIALECT } from "./dialect-names.js";
import { KeelsonError } from "./errors.js";
import {
  type Database,
  type Driver,
  type Insert,
  open,
  type Row,
  schema,
  type Schema,
  type Snapshot,
  type Step,
  type Table,
  type TablesAt,
  tablesAt,
} from "./index.js";
import type { Engine } from "./migrations/engine.js";
import { checkHistory, readJournal } from "./migrations/journal.js";
import { type Difference, listOf } from "./migrations/model.js";
import { type Takeover, UNPREPARED, type WithSession } from "./migrations/options.js";
import { Runner } from "./migrations/runner.js";
import { dialectsOf } from "./migrations/snapshot.js";
import type { DefinedStep } from "./migrations/steps/defined-step.js";
import { quote } from "./names.js";
import { stateOf } from "./schema.js";

type Steps = readonly Step[];
type App = Pick<Schema, "~schema">;
type NameIn<S extends Steps> = S[number]["name"];

type TablesOf<S extends Steps, Name> = Extract<
  S[number],
  { readonly name: Name }
>["snapshot"] extends infer Found extends Snapshot
  ? TablesAt<Found>
  : Record<string, Table>;

/** Rows for some of a version's tables, by the tables' keys. */
type RowsAt<Tables> = {
  readonly [K in keyof Tables]?: Tables[K] extends Table ? readonly Insert<Tables[K]>[] : never;
};

interface TestOptions {
  /** Gives an empty database. The default is SQLite in memory, through better-sqlite3 if it is installed or else node:sqlite. */
  readonly driver?: () => Driver;
}

/** A database at one version of its history. */
export interface DatabaseAt<S extends Steps, Name> {
  readonly db: Database;
  /** Adds rows, all or nothing. The tables may come in any order. */
  insert(rows: RowsAt<TablesOf<S, Name>>): Promise<void>;
  /** Every row of a table. */
  rows<K extends keyof TablesOf<S, Name>>(
    table: K,
  ): Promise<TablesOf<S, Name>[K] extends infer T extends Table ? Row<T>[] : never>;
  /** Goes up or down to a step, and fails unless the database then matches that step's snapshot in every respect. */
  migrateTo<To extends NameIn<S>>(step: To): Promise<DatabaseAt<S, To>>;
  close(): Promise<void>;
}

const refuse = (message: string): KeelsonError => new KeelsonError("invalid-argument", message);

async function inMemory(): Promise<Driver> {
  const { driverOf, installedLibrary } = await import("./drivers/node/installed.js");
  return driverOf(await installedLibrary(), ":memory:");
}

class History {
  private current = "";

  private constructor(
    readonly db: Database,
    private readonly withSession: WithSession,
    readonly steps: readonly DefinedStep[],
  ) {}

  static async start(app: App, steps: Steps, options: TestOptions): Promise<History> {
    if (!Array.isArray(steps) || steps.length === 0)
      throw refuse("After the schema come its migrations, a list of steps.");
    checkHistory(steps);
    if (!options.driver && stateOf(app)?.declaration.dialects.includes(DEFAULT_DIALECT) === false)
      throw refuse(
        'The schema is not for SQLite, so the option "driver" must give an empty database, as in () => pglite(new PGlite()).',
      );
    const driver = options.driver?.() ?? (await inMemory());
    let withSession!: WithSession;
    const take: Takeover = (_, given) => void (withSession = given);
    const db = await open(app as Schema, driver, { [UNPREPARED]: take } as object);
    const occupied = await withSession(
      async (session) => (await session.objects()).length > 0 && session.connection.location,
    );
    if (occupied === false) return new History(db, withSession, steps);
    await db.close();
    throw refuse(`A test needs an empty database, but ${occupied} has tables.`);
  }

  countOf(name: string): number {
    const count = this.steps.findIndex((step) => step.name === name) + 1;
    if (count > 0) return count;
    throw refuse(`There is no step "${name}". There are ${this.steps.map((step) => step.name).join(", ")}.`);
  }

  async go(name: string): Promise<void> {
    const count = this.countOf(name);
    await this.withSession(async (session) => {
      const runner = new Runner(session, this.steps, { verify: true, allowDrop: true });
      await ((await readJournal(session)).length > count ? runner.down(count) : runner.up(count));
    });
    this.current = name;
    const { snapshot } = this.steps[count - 1]!;
    if (snapshot) await this.expect((engine) => engine.differences(snapshot), `the snapshot of step ${name}`);
  }

  async expect(compare: (engine: Engine) => Promise<readonly Difference[]>, what: string): Promise<void> {
    const differences = await this.withSession(async (session) => compare(await session.engine()));
    if (differences.length > 0)
      throw new KeelsonError("schema-mismatch", `The migrated database does not match ${what}:${listOf(differences)}`);
  }

  at(name: string): DatabaseAt<Steps, string> {
    const { db } = this;
    const { snapshot } = this.steps[this.countOf(name) - 1]!;
    const tables = (snapshot ? tablesAt(snapshot) : {}) as Record<string, Table>;
    const { insert, select, sql } = schema(tables, snapshot && { dialects: dialectsOf(snapshot) });
    const find = (key: string): Table => {
      if (this.current !== name)
        throw refuse(`The database has gone on from step ${name} to ${this.current}. Use what migrateTo() gave.`);
      if (Object.hasOwn(tables, key)) return tables[key]!;
      throw refuse(
        snapshot
          ? `There is no table "${key}" at step ${name}.`
          : `Step ${name} is plain SQL, so it has no typed tables. Use db.`,
      );
    };
    return {
      db,
      insert: async (rows) => {
        const inserts = Object.entries(rows).map(([key, values]) => insert(find(key)).values(values ?? []));
        const { deferral } = await this.withSession((session) => session.engine());
        await db.transaction(async (tx) => {
          await tx.run(sql.unsafe(deferral));
          await inAnyOrder(inserts.map((statement) => () => tx.transaction((inner) => inner.run(statement))));
        });
      },
      rows: async (key) => await db.all(select(find(key))),
      migrateTo: async (to) => (await this.go(to), this.at(to)),
      close: () => db.close(),
    };
  }

  rowCounts(): Promise<Map<string, number>> {
    return this.withSession(async (session) => {
      const counts = new Map<string, number>();
      for (const { type, name } of await session.objects())
        if (type === "table") counts.set(name, Number(await session.value(`SELECT count(*) FROM ${quote(name)}`)));
      return counts;
    });
  }
}

/** Tries again what a foreign key has refused, for as long as something else goes through. */
async function inAnyOrder(tasks: readonly (() => Promise<unknown>)[]): Promise<void> {
  const refused = new Map<() => Promise<unknown>, unknown>();
  for (const task of tasks)
    await task().catch((error: unknown) => {
      if (!(error instanceof KeelsonError) || error.constraint?.kind !== "foreign-key") throw error;
      refused.set(task, error);
    });
  if (refused.size < tasks.length) return inAnyOrder([...refused.keys()]);
  for (const error of refused.values()) throw error;
}

/**
 * Opens a new database at one step of its history.
 *
 * @example
 * const old = await openAt(app, migrations, "0001_init");
 * await old.insert({ users: [{ name: "Ada" }] });
 * const now = await old.migrateTo("0002_emails");
 */
export async function openAt<S extends Steps, Name extends NameIn<S>>(
  app: App,
  migrations: S,
  step: Name,
  options: TestOptions = {},
): Promise<DatabaseAt<S, Name>> {
  const history = await History.start(app, migrations, options);
  try {
    await history.go(step);
    return history.at(step);
  } catch (error) {
    await history.db.close();
    throw error;
  }
}

/**
 * Takes a database from each old version to the newest, and compares it with the schema. Then it takes it back as far
 * as the steps allow, and up again. `rows` gives versions their data. The schema must be able to read all of it, and no
 * table that stays may be left with fewer rows.
 *
 * @example
 * await checkMigrations(app, migrations, { rows: { "0001_init": { users: [{ name: "Ada" }] } } });
 */
export async function checkMigrations<S extends Steps>(
  app: App,
  migrations: S,
  options: TestOptions & { readonly rows?: { readonly [Name in NameIn<S>]?: RowsAt<TablesOf<S, Name>> } } = {},
): Promise<void> {
  const state = stateOf(app);
  if (!state) throw refuse("checkMigrations() first takes what schema() returns.");
  const samples = (options.rows ?? {}) as Record<string, object | undefined>;
  for (let from = 0; from === 0 || from < migrations.length; from++) {
    const history = await History.start(app, migrations, options);
    const { steps } = history;
    const [{ name }, newest] = [steps[from]!, steps.at(-1)!.name];
    try {
      for (const key of Object.keys(samples)) history.countOf(key);
      await history.go(name);
      if (samples[name]) await history.at(name).insert(samples[name]);
      const before = await history.rowCounts();
      await history.go(newest);
      await history.expect((engine) => engine.differencesFromSchema(state), "the schema");
      for (const [table, count] of await history.rowCounts()) {
        const had = before.get(table) ?? 0;
        if (count < had && !steps.slice(from + 1).some(({ definition }) => definition.irreversible))
          throw new KeelsonError(
            "migration",
            `${table} is left with ${count} of its ${had} rows. If that is meant, mark the step irreversible.`,
          );
      }
      // The schema's own tables read the rows, since enums, validators and converters are in no snapshot.
      for (const { kind, table } of state.declaration.tables.values())
        if (kind === "table") await history.db.all((app as Schema).select(table as unknown as Table));
      const floor = Math.max(
        from,
        steps.findLastIndex(({ definition }) => !definition.down),
      );
      await history.go(steps[floor]!.name);
      await history.go(newest);
    } catch (cause) {
      if (!(cause instanceof KeelsonError)) throw cause;
      throw new KeelsonError(cause.code, `Starting from step ${name}: ${cause.message}`, { ...cause, cause });
    } finally {
      await history.db.close();
    }
  }
}
