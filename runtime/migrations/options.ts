import type { Queryable } from "../database/api.js";
import type { Connection } from "../driver.js";
import { describeValue, KeelsonError } from "../errors.js";
import type { Schema } from "../schema.js";
import type { Outcome } from "./migrate.js";
import type { SchemaSession } from "./session.js";
import type { Step } from "./steps/step.js";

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

/** An option for Keelson's own tools: a `Takeover`. The database's schema is then left alone. */
export const UNPREPARED = Symbol();

export type WithSession = <T>(work: (session: SchemaSession) => Promise<T>) => Promise<T>;
export type Takeover = (connection: Connection, withSession: WithSession) => Promise<void> | void;

/** Readies a connection's schema. */
export type Preparation = (connection: Connection) => Promise<void>;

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
