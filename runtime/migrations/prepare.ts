import type { Queryable } from "../database/api.js";
import { borrow } from "../database/borrow.js";
import type { Connection } from "../driver.js";
import { describeValue, KeelsonError } from "../errors.js";
import { creationOf, type Schema, type SchemaState } from "../schema.js";
import type { SchemaDeclaration } from "../tables/index.js";
import type { Outcome } from "./migrate.js";
import { Session } from "./session.js";
import type { Difference } from "../dialects/sqlite/migrations/compare.js";
import { fold } from "../dialects/sqlite/migrations/tokens.js";
import type { Step } from "./steps/step.js";
import { differencesOf, type Expectation, isTemporary, listOf } from "./verify.js";

/** The options of `open` that concern the schema. */
export interface SchemaOpenOptions<S = Schema> {
  /** The schema's history. Steps that the database has not had are applied. */
  readonly migrations?: readonly Step[] | undefined;
  /** For a database with tables and no record of steps: it is at the first step, or at the one that is named. */
  readonly baseline?: boolean | string | undefined;
  /** What to do about a difference that would make a type false or a write fail. The default is "error". */
  readonly verify?: "error" | "warn" | "off" | undefined;
  /** Runs once the schema is in place, before any other query. If it throws, so does `open`. */
  readonly beforeOpen?: ((db: Queryable<S>, outcome: Outcome) => unknown) | undefined;
}

export const SCHEMA_OPTION_KEYS: readonly string[] = ["migrations", "baseline", "verify", "beforeOpen"];

/** An option for Keelson's own tools: a function that is handed the connection, whose schema is then left alone. */
export const UNPREPARED = Symbol();

type Preparation = (connection: Connection) => Promise<void>;

/** Checks what can be checked before a file is touched, and gives the function that readies a connection's schema. */
export async function prepareSchema<S>(state: SchemaState, options: SchemaOpenOptions<S>): Promise<Preparation> {
  if (UNPREPARED in options) return options[UNPREPARED] as Preparation;
  const { migrations, verify = "error", beforeOpen } = options;
  const all = await creationOf(state);
  const expectation = expectationFor(state.declaration, all);
  const history = migrations && (await import("./migrate.js"));
  const migrate = history?.migrator(options);
  const compare = async (session: Session): Promise<Difference[]> =>
    history
      ? history.differencesAfter(session, migrations, state.declaration, expectation)
      : differencesOf(expectation, await session.objects(), "breaking");

  return async (connection) => {
    const session = new Session(connection);
    const outcome = await (migrate ? migrate(session) : createIfEmpty(session, expectation.creation));
    const differences = verify === "off" ? [] : await compare(session);
    if (differences.length > 0) {
      const advice = migrate ? "has changes that no step holds, run" : "has changed, write a step with";
      const message = `${connection.location} does not match the schema:${listOf(differences)}\nIf the schema ${advice} "keelson migration new".`;
      if (verify === "error") throw new KeelsonError("schema-mismatch", message);
      console.warn(message);
    }
    for (const sql of all) if (isTemporary(sql)) await session.run(sql);
    if (beforeOpen) await borrow(connection, (db: Queryable<S>) => beforeOpen(db, outcome));
  };
}

export function expectationFor({ tables, references }: SchemaDeclaration, creation: readonly string[]): Expectation {
  return {
    creation: creation.filter((sql) => !isTemporary(sql)),
    follows: (table, names) =>
      [...references.values()]
        .flat()
        .some(
          ({ declared, columns }) =>
            declared.name !== undefined && columns.every((c) => c.table.name === table && names.includes(fold(c.name))),
        ),
    holdsDates: (table, column) =>
      [...tables.values()].some(
        ({ name, columns }) =>
          name === table && columns.some((c) => c.name === column && c.declaration.settings.kind === "dateTime"),
      ),
  };
}

export function checkSchemaOptions<S>({
  migrations,
  baseline = false,
  verify = "error",
  beforeOpen,
}: SchemaOpenOptions<S>): void {
  const check = (fits: boolean, option: string, wanted: string, value: unknown): void => {
    if (fits) return;
    const found = typeof value === "string" ? `"${value}"` : describeValue(value);
    throw new KeelsonError("invalid-argument", `The option "${option}" of open() is ${wanted}, not ${found}.`);
  };
  check(migrations === undefined || Array.isArray(migrations), "migrations", "an array of steps", migrations);
  const named =
    baseline === true
      ? !!migrations?.length
      : !!migrations?.some((step) => (step as Step | undefined)?.name === baseline);
  check(baseline === false || named, "baseline", 'true or the name of a step in "migrations"', baseline);
  check(["error", "warn", "off"].includes(verify), "verify", '"error", "warn" or "off"', verify);
  check(beforeOpen === undefined || typeof beforeOpen === "function", "beforeOpen", "a function", beforeOpen);
}

async function createIfEmpty(session: Session, creation: readonly string[]): Promise<Outcome> {
  const isEmpty = async (): Promise<boolean> =>
    !(await session.value("SELECT 1 FROM sqlite_master WHERE name NOT GLOB 'sqlite_*' LIMIT 1"));
  const create = async (): Promise<boolean> => {
    // Someone else may have created it while this one waited for the lock.
    if (!(await isEmpty())) return false;
    for (const sql of creation) await session.run(sql);
    return true;
  };
  const created = (await isEmpty()) && creation.length > 0 && (await session.atomically(create));
  return { created, from: undefined, applied: [] };
}
