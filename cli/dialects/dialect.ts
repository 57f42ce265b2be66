import type { SchemaContents } from "../../program/index.js";
import type { Schema } from "../../runtime/index.js";
import type { Difference } from "../../runtime/migrations/model.js";
import type { SchemaSession } from "../../runtime/migrations/session.js";
import type { DefinedStep } from "../../runtime/migrations/steps/defined-step.js";
import type { DialectName } from "../../runtime/tables/index.js";
import type { Planning } from "../planner/planning.js";

/** "read" leaves a database as it is. "write" needs it to exist, and "create" does not. */
export type Access = "read" | "write" | "create";

/** A schema's source, as `keelson pull` prints it. */
export interface Pulled {
  readonly source: string;
  /** What the user has to look at. */
  readonly warnings: readonly string[];
}

/** A database that a command works on. */
export interface Target {
  /** Its path or URL, which may hold a password. */
  readonly path: string;
  readonly access: Access;
  /** The user's schema, if its SQL functions are needed. */
  readonly app?: Schema | undefined;
}

/** The driver that a project's first program opens its database with. */
export interface StarterDriver {
  /** Its entry point under `keelson/`, and the function that this exports. */
  readonly entry: string;
  readonly name: string;
  /** What has to be installed for it. */
  readonly packages: readonly string[];
  /** The code of the function's argument, and any statements that have to come before. */
  readonly argument: string;
  readonly preamble?: string;
}

/** What the commands do in their own way for each database. */
export interface CommandDialect {
  readonly name: DialectName;
  /** Whether a database is reached by a URL, and runs the schema's functions on a server of its own. */
  readonly isServer: boolean;
  readonly planning: Planning;
  /** Whether an argument names one of its databases. */
  owns(path: string): boolean;
  /** A database as messages name it, without any password. */
  nameOf(path: string): string;
  /** Opens a database without touching its schema. */
  withSession<T>(target: Target, work: (session: SchemaSession) => Promise<T>): Promise<T>;
  /** The statements that create a schema, in an order in which they can run. */
  creationOf(contents: SchemaContents): string[];
  /** Every way in which a database differs from a schema. That is read only once the database is found to be there. */
  differences(path: string, contents: () => SchemaContents): Promise<Difference[]>;
  /** Does work on a stand-in that has the database's objects and journal and none of its rows, and keeps nothing. */
  rehearse(
    target: Target,
    steps: readonly DefinedStep[],
    work: (standIn: SchemaSession) => Promise<unknown>,
  ): Promise<unknown>;
  /** A rehearsal's statements, as they are shown. */
  shownSql(logged: readonly string[]): readonly string[];
  /** Does work on an empty database that is not kept: in memory, or on the server at a URL. */
  withScratch<T>(
    url: string | undefined,
    app: Schema | undefined,
    work: (session: SchemaSession) => Promise<T>,
  ): Promise<T>;
  /** `has` says whether the project has a package. */
  starter(has: (name: string) => boolean): StarterDriver;
  /** Gives nothing for a database without tables. */
  pull(path: string): Promise<Pulled | undefined>;
}
