import type { DriverQuery, DriverResult, DriverSession, SqlValue } from "../../client.js";
import { KeelsonError } from "../../errors.js";
import { purposeOf } from "../sql-text.js";

/** A call of the library's `transaction` whose work is kept waiting. */
interface Frame {
  readonly session: DriverSession;
  /** Absent for the transaction itself. */
  readonly savepoint: string | undefined;
  end(keep: boolean): Promise<void>;
}

const UNDO = new Error("The transaction is rolled back.");
const CONTROL = /\b(begin|start|commit|end|rollback|abort|savepoint|release)\b(?:\s+(?:transaction|work))?\s*([^;]*)/i;

const answer = (command: string): DriverResult => ({ columns: [], rows: [], changes: 0, command });

/** Lets a library that has `transaction` take BEGIN, COMMIT and their kin as statements, like any other. */
export class TransactionControl {
  /** Whether the transactions that begin from now on enforce foreign keys. */
  foreignKeys = true;
  private readonly frames: Frame[] = [];

  constructor(private readonly root: DriverSession) {}

  /** Where statements run now. */
  get session(): DriverSession {
    return this.frames.at(-1)?.session ?? this.root;
  }

  get inTransaction(): boolean {
    return this.root.transaction
      ? this.frames.length > 0 && this.session.inTransaction !== false
      : !!this.root.inTransaction;
  }

  async execute(query: DriverQuery, values: readonly SqlValue[]): Promise<DriverResult> {
    await this.settle();
    const control = this.root.transaction && purposeOf(query.sql) === "transaction" && CONTROL.exec(query.sql);
    if (!control) return await this.session.execute(query, values);
    const [verb, rest] = [control[1]!.toLowerCase(), control[2]!.trim()];
    const savepoint = /^(savepoint|release)$/.test(verb) || /^to\b/i.test(rest) ? rest.split(/\s+/).at(-1) : undefined;
    const isOpen = this.frames.length > 0;
    if (isOpen === (verb === "begin" || verb === "start"))
      throw new KeelsonError("transaction", `There is ${isOpen ? "already a" : "no"} transaction.`, { sql: query.sql });
    if (!isOpen) return (await this.begin(undefined, /\b(deferred|read only)\b/i.test(rest)), answer("BEGIN"));
    const keep = verb !== "rollback" && verb !== "abort";
    if (savepoint === undefined) return (await this.end(0, keep), answer(keep ? "COMMIT" : "ROLLBACK"));
    if (!this.session.transaction) return await this.session.execute(query, values);
    if (verb !== "savepoint") {
      const depth = this.frames.findLastIndex((frame) => frame.savepoint === savepoint);
      if (depth < 0) throw new KeelsonError("transaction", `There is no savepoint ${savepoint}.`, { sql: query.sql });
      await this.end(depth, keep);
    }
    // A savepoint that is rolled back to stays.
    if (verb !== "release") await this.begin(savepoint, false);
    return answer(verb.toUpperCase());
  }

  /** Lets the library's call end, if the database has ended its transaction. */
  async settle(): Promise<void> {
    if (this.frames.length > 0 && !this.inTransaction) await this.rollBack();
  }

  async rollBack(): Promise<void> {
    await this.end(0, false).catch(() => undefined);
  }

  private begin(savepoint: string | undefined, readOnly: boolean): Promise<void> {
    return new Promise((began, failed) => {
      const work = (session: DriverSession): Promise<void> =>
        new Promise((commit, undo) => {
          const end = async (keep: boolean): Promise<void> => {
            if (keep) commit();
            else undo(UNDO);
            await over.catch((error: unknown) => (error === UNDO ? undefined : Promise.reject(error as Error)));
          };
          this.frames.push({ session, savepoint, end });
          began();
        });
      const over = this.session.transaction!(work, { readOnly, foreignKeys: this.foreignKeys || !!savepoint });
      over.catch(failed);
    });
  }

  private async end(depth: number, keep: boolean): Promise<void> {
    while (this.frames.length > depth) await this.frames.pop()!.end(keep);
  }
}
