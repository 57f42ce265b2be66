import { join } from "node:path";
import Database from "better-sqlite3";
import * as keelson from "keelson";
import { sqlite } from "keelson/better-sqlite3";
import { decide } from "../../dist/cjs/cli/migrations/decide.js";
import { draftOf } from "../../dist/cjs/cli/migrations/draft.js";
import { printStep } from "../../dist/cjs/cli/migrations/print.js";
import { currentVersion } from "../../dist/cjs/cli/migrations/versions.js";
import { DIALECTS } from "../../dist/cjs/runtime/dialects/all.js";
import { UNPREPARED } from "../../dist/cjs/runtime/migrations/options.js";
import { Runner } from "../../dist/cjs/runtime/migrations/runner.js";
import { SqliteSession } from "../../dist/cjs/runtime/dialects/sqlite/migrations/session.js";
import { NOTHING } from "../../dist/cjs/runtime/migrations/snapshot.js";
import { expectationOf } from "../../dist/cjs/runtime/dialects/sqlite/migrations/verified.js";
import { differencesOf } from "../../dist/cjs/runtime/dialects/sqlite/migrations/verify.js";
import { stateOf } from "../../dist/cjs/runtime/schema.js";
import { loadAnalyzer } from "../../dist/cjs/runtime/statements/index.js";
import { temporaryFolder } from "../support/folders.js";

export const freshPath = () => join(temporaryFolder(), "app.db");

/** A schema, or the schema of some SQL. */
export const appOf = (given, options) =>
  typeof given === "string" ? keelson.schema({ block: keelson.ddl([given]) }, options) : given;

async function versionFor(app) {
  const state = stateOf(app);
  await loadAnalyzer();
  const dialects = new Map(
    state.declaration.dialects.map((name) => [
      name,
      {
        declaration: state.declaration.in(DIALECTS[name]),
        get catalog() {
          return state.planner.schema(DIALECTS[name]).catalog;
        },
        get creations() {
          return state.planner.schema(DIALECTS[name]).creations;
        },
      },
    ]),
  );
  return currentVersion({ dialects });
}

/** The steps that `keelson migration new` writes for one version after another, without its files and its process. */
export class History {
  apps = [];
  steps = [];
  sources = [];

  /** Each version is a schema, its SQL, or one of those in an array with the command's flags. */
  static async of(...versions) {
    const history = new History();
    for (const version of versions) await history.add(...[version].flat());
    return history;
  }

  /** `edit` may replace parts of the step's definition, as a user who edits its file does. */
  async add(given, { edit, ask, ...flags } = {}) {
    const app = appOf(given);
    const last = this.steps.at(-1);
    const { change, plan } = await decide(last?.snapshot ?? NOTHING, await versionFor(app), flags, ask);
    const draft = await draftOf(change, plan, `v${this.steps.length + 1}`, last?.name ?? null);
    const source = printStep(draft, ".js");
    const definition = new Function("step", "snapshot", `return ${source.split("export default ")[1]}`)(
      (_, own) => own,
    );
    this.apps.push(app);
    this.sources.push(source);
    this.steps.push(keelson.step(draft.snapshot, { ...definition, ...edit }));
    return this;
  }

  /** The operations of the last step, as they are written. */
  written(direction = "up") {
    const [, list] = new RegExp(`^  ${direction}: .*?=> \\[(.*?)\\],\\n(?=  [a-z]|\\})`, "ms").exec(
      this.sources.at(-1),
    );
    return list
      .replace(/^\s*\/\/.*/gm, "")
      .replace(/\s+/g, " ")
      .trim()
      .replace(/,$/, "")
      .split(/, (?=m\.)/);
  }

  /** Opens a database as the program of that version does. */
  open(source, version = this.steps.length, options = {}) {
    return keelson.open(this.apps[version - 1], sqlite(source), {
      migrations: this.steps.slice(0, version),
      ...options,
    });
  }

  /** A database in memory at a version, with some rows. */
  async at(version, rows = "") {
    const raw = new Database(":memory:");
    await this.open(raw, version);
    return raw.exec(rows);
  }

  async down(raw, count, options = { allowDrop: true }) {
    return new Runner(await sessionOf(raw), this.steps, { verify: true, ...options }).down(count);
  }
}

export async function sessionOf(raw) {
  let session;
  await keelson.open(keelson.schema({}), sqlite(raw), {
    [UNPREPARED]: (connection) => void (session = new SqliteSession(connection)),
  });
  return session;
}

/** Every way in which a database differs from a schema. */
export async function differences(given, raw) {
  return differencesOf(expectationOf(await versionFor(appOf(given))), await (await sessionOf(raw)).objects(), "all");
}

export const rowsOf = (raw, sql) => raw.prepare(sql).raw().all();
export const journalOf = (raw) => rowsOf(raw, "SELECT name FROM keelson_migrations ORDER BY position").flat();

/** All that a database holds, to see that nothing has changed. */
export function dump(raw) {
  const objects = rowsOf(raw, "SELECT type, name, sql FROM sqlite_master ORDER BY name");
  const rowsIn = (name) =>
    raw
      .prepare(`SELECT * FROM "${name.replaceAll('"', '""')}"`)
      .raw()
      .safeIntegers()
      .all();
  return objects.map(([type, name, sql]) => [name, sql, type === "table" ? rowsIn(name) : []]);
}
