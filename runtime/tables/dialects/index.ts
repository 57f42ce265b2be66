// What has to be known of each database while tables are declared, before any driver has brought its dialect. Each part
// is an export of its own, so that a bundle keeps only those of the types that it uses.
import type { DialectName, PostgresTarget, SqliteTarget } from "../../../analyzer/index.js";
import type { ForOthers } from "../../dialect-names.js";
import type { CustomKinds, Decimal, Form, Option } from "./contract.js";
import * as postgres from "./postgres.js";
import * as sqlite from "./sqlite.js";

type Each<T> = Readonly<Record<DialectName, T>>;

/** What a schema may say of the databases that it runs on. */
export interface Targets {
  /** The SQLite that the SQL must run on. What it lacks becomes an error. */
  readonly sqlite?: SqliteTarget;
  /** The same for PostgreSQL. */
  readonly postgres?: PostgresTarget;
}

export const TARGET_OPTIONS: Each<Record<string, Option>> = { sqlite: sqlite.OPTIONS, postgres: postgres.OPTIONS };

export const customKinds = (): Each<CustomKinds> => ({ sqlite: sqlite.CUSTOM_KINDS, postgres: postgres.CUSTOM_KINDS });

export const uuid = (checks: Omit<Form, "sqlType">): Each<Form> => ({
  sqlite: { sqlType: sqlite.UUID, ...checks },
  postgres: { sqlType: postgres.UUID, ...checks },
});

export const interval = (): Each<Form> => ({ sqlite: sqlite.interval(), postgres: postgres.interval() });

export const decimal = (type: Decimal): Each<Form | undefined> => ({
  sqlite: sqlite.decimal(type),
  postgres: postgres.decimal(type),
});

/** For the databases that keep their binary form of JSON to themselves, and take and give text. */
export const jsonbAsText = <Settings>(settings: Settings): ForOthers<Settings> => ({ postgres: settings });
