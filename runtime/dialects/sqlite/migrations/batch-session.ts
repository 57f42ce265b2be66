import { planSteps } from "../../../database/perform.js";
import type { Connection } from "../../../driver.js";
import { KeelsonError } from "../../../errors.js";
import type { SqlObject } from "../../../migrations/model.js";
import type { RawRow } from "../../../statements/index.js";
import { Runnable } from "../../../statements/runnable.js";
import type { Bindable } from "../../../values/index.js";
import { columnNames, widthOf } from "../client/columns.js";
import type { ClientConnection } from "../client/connection.js";
import { failIf, failureIn } from "../client/guards.js";
import { SQLITE } from "../index.js";
import { SqliteSession } from "./session.js";

type Statement = readonly [sql: string, values: readonly Bindable[]];

const ATTEMPTS = 10;
const CHANGED = "changed";

class Conflict extends Error {}

/** A query's rows as one JSON text. */
function asJson(sql: string): string {
  const names = columnNames(widthOf(sql)).join();
  return `(WITH keelson_rows(${names}) AS (${sql}) SELECT json_group_array(json_array(${names})) FROM keelson_rows)`;
}

/**
 * A session on a database that has only atomic batches. In `atomically`, writes are put off until the end, and go in one batch.
 * A read that comes after some is answered by a rehearsal: a batch of those writes which then fails, with the rows in its error.
 * Each read is made again in the last batch, which fails if another writer has changed its answer.
 */
export class BatchSession extends SqliteSession {
  declare readonly connection: Connection & Pick<ClientConnection, "script">;
  override readonly defersWrites = true;
  /** Present in `atomically`. */
  private pending: Statement[] | undefined;
  private hasWritten = false;
  private known: SqlObject[] | undefined;

  override async atomically<T>(work: () => Promise<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      [this.pending, this.hasWritten, this.known] = [[], false, undefined];
      try {
        const result = await work();
        // What was put off has been checked by a read, and a rebuild leaves SQLite's own count of violations wrong.
        if (this.hasWritten) await this.send([["PRAGMA defer_foreign_keys = OFF", []]]);
        return result;
      } catch (error) {
        if (!(error instanceof Conflict || (error as Error).cause instanceof Conflict)) throw error;
        if (attempt === ATTEMPTS)
          throw new KeelsonError("busy", `Others keep changing what this has read in ${this.connection.location}.`);
      } finally {
        this.pending = this.known = undefined;
      }
    }
  }

  /** In `atomically` the number of rows is not known, and is given as 0. */
  override async run(sql: string): Promise<number> {
    if (!this.pending) return await super.run(sql);
    this.log?.(sql);
    this.putOff([sql, []]);
    return 0;
  }

  override async all(sql: string, ...values: Bindable[]): Promise<RawRow[]> {
    if (!this.pending) return await super.all(sql, ...values);
    const query = asJson(sql);
    const text = this.hasWritten
      ? await this.rehearse([], query, values)
      : ((await super.all(`SELECT ${query}`, ...values))[0]![0] as string);
    this.pending.push([failIf(`${query} IS NOT ?`, `'${CHANGED}'`), [...values, text]]);
    return JSON.parse(text) as RawRow[];
  }

  override async objects(): Promise<SqlObject[]> {
    return this.pending ? (this.known ??= await super.objects()) : await super.objects();
  }

  override async compile(statements: readonly string[]): Promise<void> {
    const explained = statements.map((sql): Statement => [`EXPLAIN ${sql}`, []]);
    if (explained.length > 0) await this.rehearse(explained, "'[]'", []);
  }

  override async runCode(work: unknown): Promise<undefined> {
    const statement = (work as Runnable).variantFor(SQLITE);
    for (const { sql, values } of [await planSteps(statement, SQLITE)].flat()) this.putOff([sql, values]);
  }

  override canRun(work: unknown): boolean {
    return work instanceof Runnable;
  }

  private putOff(statement: Statement): void {
    this.pending!.push(statement);
    [this.hasWritten, this.known] = [true, undefined];
  }

  private async rehearse(more: readonly Statement[], answer: string, values: readonly Bindable[]): Promise<string> {
    try {
      await this.send([...more, [failIf("1", answer), values]]);
    } catch (error) {
      const text = failureIn(error);
      if (text) return text;
      throw error;
    }
    throw new KeelsonError("database", "The driver's batch has passed over a statement that fails.");
  }

  private async send(last: readonly Statement[]): Promise<void> {
    // The second outlasts a batch that fails.
    const first = ["defer_foreign_keys = ON", "legacy_alter_table = OFF"].map((own): Statement => [
      `PRAGMA ${own}`,
      [],
    ]);
    await this.connection.script([...first, ...(this.pending ?? []), ...last]).catch((error: unknown) => {
      throw failureIn(error) === CHANGED ? new Conflict() : error;
    });
  }
}
