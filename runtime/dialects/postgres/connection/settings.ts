import type { DriverQuery } from "../../../client.js";
import { textLiteral } from "../types.js";
import type { PgDriverSession } from "./hooks.js";

type Values = Readonly<Record<string, string>>;

/** How values are written as text depends on these. */
const TEXT_FORMS = {
  DateStyle: "ISO",
  IntervalStyle: "iso_8601",
  extra_float_digits: "3",
  bytea_output: "hex",
  standard_conforming_strings: "on",
};

/** The server announces a change to the other settings. */
const UNANNOUNCED = /\b(extra_float_digits|bytea_output|(reset|discard)\s+all)\b/i;

/** For a library that does not pass those announcements on. */
const ANNOUNCED =
  /\b(re)?set(_config)?\b[^]*\b(datestyle|intervalstyle|time ?zone|standard_conforming_strings|default_transaction_read_only|characteristics)\b/i;

const setting = (name: string, value: string, local = false): string =>
  `pg_catalog.set_config('${name}', ${value}, ${local})`;

/** The statement that gives one transaction the settings. */
export function localSettingsOf(values: Values): DriverQuery {
  const calls = Object.entries(values).map(([name, value]) => setting(name.replace(/^default_/, ""), value, true));
  return { sql: `SELECT ${calls.join(", ")}` };
}

export function settingsFor(readOnly: boolean, lockTimeout: number): Values {
  const milliseconds = lockTimeout < 2 ** 31 ? Math.max(1, Math.round(lockTimeout)) : 0;
  const values = { ...TEXT_FORMS, TimeZone: "UTC", ...(readOnly && { default_transaction_read_only: "on" }) };
  return {
    ...Object.fromEntries(Object.entries(values).map(([name, value]) => [name, textLiteral(value)])),
    // A limit that the role or the URL has set stands.
    lock_timeout: `coalesce(nullif(pg_catalog.current_setting('lock_timeout'), '0'), '${milliseconds}')`,
  };
}

/** Which process of which server a connection reaches. A pooler would give a number of its own. */
export interface Backend {
  readonly pid: number;
  readonly started: string;
}

export const SERVER_START = "extract(epoch FROM pg_catalog.pg_postmaster_start_time())::text";

/** Keeps Keelson's settings on one connection for as long as Keelson has it. */
export class Settings {
  backend: Backend | undefined;
  /** Whether the connection has them, as far as is known. */
  areApplied = false;
  /** Whether a statement has changed one of the text forms. */
  hasDrifted = false;
  private before: Values | undefined;

  constructor(private readonly session: PgDriverSession) {
    session.onSetting?.((name, value) => {
      const wanted = (TEXT_FORMS as Values)[name];
      if (wanted && !value.startsWith(wanted)) this.noteChange();
      // A transaction may have a zone of its own.
      else if (name === "TimeZone" ? value !== "UTC" : name === "default_transaction_read_only")
        this.areApplied = false;
    });
  }

  /** Takes note of a statement that has run. */
  after(text: string): void {
    if (UNANNOUNCED.test(text) || (!this.session.onSetting && ANNOUNCED.test(text))) this.noteChange();
  }

  async apply(values: Values): Promise<void> {
    const names = Object.keys(values);
    const reads = names.map((name) => `pg_catalog.current_setting('${name}')`);
    const writes = names.map((name) => setting(name, values[name]!));
    const text = `SELECT pg_catalog.pg_backend_pid(), ${SERVER_START}, ${[...reads, ...writes].join(", ")}`;
    const { rows } = await this.session.execute({ sql: text }, []);
    const [pid, started, ...found] = rows[0] as [string, string, ...string[]];
    this.backend = { pid: Number(pid), started };
    this.before ??= Object.fromEntries(names.map((name, at) => [name, found[at]!]));
    [this.areApplied, this.hasDrifted] = [true, false];
  }

  /** Not with a SELECT, after which a transaction could no longer choose its isolation. */
  async mend(inTransaction: boolean, run: (sql: string) => unknown): Promise<void> {
    for (const [name, value] of Object.entries(TEXT_FORMS))
      await run(`SET ${inTransaction ? "LOCAL " : ""}${name} = ${value}`);
    this.hasDrifted = false;
  }

  /** Puts back what the connection had, for the other users of its pool. */
  async restore(): Promise<void> {
    const writes = Object.entries(this.before ?? {}).map(([name, value]) => setting(name, textLiteral(value)));
    [this.before, this.areApplied] = [undefined, false];
    await this.session.execute({ sql: `SELECT ${writes.join(", ")}` }, []);
  }

  private noteChange(): void {
    [this.areApplied, this.hasDrifted] = [false, true];
  }
}
