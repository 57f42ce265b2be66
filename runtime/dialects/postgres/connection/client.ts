import { KeelsonError } from "../../../errors.js";
import { redact } from "../../../database/redact.js";
import { type ForeignKeys, isLoss, translate } from "./errors.js";
import type { Field, NativeClient, Result, ServerError } from "../../../drivers/pg/native.js";
import type { Pool } from "./pool.js";
import { type Known, Rerun } from "../../../drivers/pg/rerun.js";
import { Settings } from "./settings.js";
import { wordsOf } from "./text.js";
import { AS_TEXT, parseRow } from "./values.js";

/** What lasts as long as a connection does. */
const sessions = new WeakMap<NativeClient, { settings: Settings; statements: Map<string, Known> }>();

/** A statement has been deallocated, or its columns have changed since it was prepared. */
const isOutdated = ({ code, routine }: ServerError): boolean => code === "26000" || routine === "RevalidateCachedQuery";

/** Its parameters keep their types when those of the columns change. */
const hasMisfit = ({ code, where }: ServerError): boolean =>
  where === undefined
    ? code === "42804" || code === "42883"
    : /^22(003|P02)$/.test(code!) && /^[^\n]*\$\d+ = /.test(where);

const shapeOf = (fields: readonly Field[]): string =>
  JSON.stringify(fields.map(({ name, dataTypeID, dataTypeModifier }) => [name, dataTypeID, dataTypeModifier]));

/** After such a COPY the server waits for data that nobody sends, or sends data that nobody reads. */
function refuseCopy(text: string, sql: string): void {
  if (!/\bstd(in|out)\b/i.test(text)) return;
  if (/^copy .*\b(from|to) std(in|out)\b/.test(wordsOf(text))) {
    const message = "COPY with STDIN or STDOUT needs a stream, which a statement lacks. Use INSERT or SELECT, or psql.";
    throw new KeelsonError("unsupported", message, { sql });
  }
}

/** One connection, out of the pool until it is released. */
export class Client {
  /** Why it can no longer be used. */
  lost: unknown;
  onLoss: (() => void) | undefined;
  /** How many statements are unanswered. */
  pending = 0;
  readonly settings: Settings;
  private readonly statements: Map<string, Known>;
  /** In a transaction, the statements that are known to be current. Their locks keep them so. */
  private current: Set<string> | undefined;
  private last: Promise<unknown> | undefined;
  private released = false;
  private retired = false;

  constructor(
    readonly native: NativeClient,
    private readonly pool: Pool,
  ) {
    if (!sessions.has(native)) sessions.set(native, { settings: new Settings(native), statements: new Map() });
    ({ settings: this.settings, statements: this.statements } = sessions.get(native)!);
    native.on("error", this.lose);
  }

  set inTransaction(is: boolean) {
    this.current = is ? (this.current ?? new Set()) : undefined;
  }

  /** `sql` is the statement as errors show it. They leave out its values, or the `secrets` that its cursor has. */
  run(
    query: { text: string; name?: string | undefined; secrets?: readonly unknown[] },
    values: readonly unknown[] = [],
    sql = query.text,
    keys?: ForeignKeys,
  ): Promise<Result> {
    const { text, name } = query;
    const send = async (): Promise<Result> => {
      if (this.settings.hasDrifted && !/^(ROLLBACK|COMMIT)\b/.test(text)) await this.settings.mend(!!this.current);
      const known = name === undefined ? undefined : this.statements.get(name);
      const isUsable = !this.retired && !known?.isSuspect;
      if (!known || !isUsable) return await this.prepareAndRun(text, isUsable ? name : undefined, values, sql);
      // In a transaction there is no second try.
      if (this.current && known.fields.length > 0 && !this.current.has(name!)) {
        const result = await this.prepareAndRun(text, undefined, values, sql);
        if (shapeOf(result.fields) === shapeOf(known.fields)) this.current?.add(name!);
        else this.retire();
        return result;
      }
      try {
        return await (this.native.pipeline
          ? this.prepareAndRun(text, name, values, sql)
          : this.rerun(known, text, values));
      } catch (error) {
        const isSure = isOutdated(error as ServerError);
        // pg never prepares a name again.
        if (isSure) this.retire();
        else if (!hasMisfit(error as ServerError)) throw error;
        known.isSuspect = true;
        if (this.current) throw error;
        return await this.prepareAndRun(text, undefined, values, sql).catch((again: ServerError) => {
          // Then the value was at fault, and the prepared statement is as good as it was.
          if (!isSure && again.code === (error as ServerError).code) known.isSuspect = false;
          throw again;
        });
      }
    };
    return this.inOrder(sql, send, keys, query.secrets ?? values);
  }

  /** The columns that a statement would give. It is not run. */
  describe(text: string, sql: string): Promise<readonly Field[]> {
    const ask = (resolve: (fields: readonly Field[]) => void, reject: (error: unknown) => void): void => {
      refuseCopy(text, sql);
      // One of pg's own, which its time limits and its pipeline mode expect.
      const query = new this.native.constructor.Query(text, (error, result) =>
        error ? reject(error) : resolve(result.fields),
      );
      query.submit = (wire) => (wire.parse({ text }), wire.describe({ type: "S" }), wire.sync());
      this.native.query(query);
    };
    return this.inOrder(sql, () => new Promise(ask));
  }

  /** Sends anything once the statements before it are answered. A cursor is read while its transaction does other work. */
  inOrder<T>(
    sql: string | undefined,
    send: () => Promise<T>,
    keys?: ForeignKeys,
    values?: readonly unknown[],
  ): Promise<T> {
    const start = (): Promise<T> => this.attempt(sql, send, keys, values);
    const result = this.pending++ === 0 ? start() : this.last!.then(start, start);
    return (this.last = result);
  }

  /** Has it closed when it is released, in place of going back to the pool. */
  retire(): void {
    this.retired = true;
  }

  /** Fails whatever waits for it. */
  cut(reason: Error): void {
    this.lose(reason);
    this.native.connection?.stream.destroy(reason);
  }

  /** With `discard`, as one in an unknown state must be, it is closed. */
  release(discard = false): void {
    if (this.released) return;
    this.forget();
    this.pool.takeBack(this, discard || this.retired || !!this.lost || this.pending > 0);
  }

  /** Lets go of the connection, which the caller gives back. */
  forget(): void {
    this.released = true;
    this.onLoss = undefined;
    this.native.removeListener("error", this.lose);
  }

  private readonly lose = (error: unknown): void => {
    this.lost ??= error;
    this.onLoss?.();
  };

  private rerun(known: Known, text: string, values: readonly unknown[]): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.native.query(new Rerun(known, text, values, (error, result) => (error ? reject(error) : resolve(result!))));
    });
  }

  private async prepareAndRun(
    text: string,
    name: string | undefined,
    values: readonly unknown[],
    sql: string,
  ): Promise<Result> {
    const { native, pool } = this;
    refuseCopy(text, sql);
    // Only the extended protocol refuses a second statement.
    const query = { text, name, values, rowMode: "array", types: AS_TEXT, queryMode: "extended" };
    const result = (await native.query(query)) as Result;
    const { fields, rows } = result;
    if (!name) this.settings.after(text);
    const parsers = pool.parsers.known(fields) ?? (await pool.parsers.learn(fields, native));
    for (const row of rows) parseRow(row, parsers);
    if (name) this.statements.set(name, { name, fields, parsers });
    if (name) this.current?.add(name);
    return result;
  }

  private async attempt<T>(
    sql: string | undefined,
    send: () => Promise<T>,
    keys: ForeignKeys,
    values: readonly unknown[] = [],
  ): Promise<T> {
    try {
      if (this.lost) throw this.lost as Error;
      if (this.released) throw new KeelsonError("transaction", "This transaction has ended.", { sql });
      return await send();
    } catch (error) {
      if (!(error instanceof KeelsonError) && isLoss(error)) this.lose(error);
      if (!(error instanceof KeelsonError)) redact(error, sql ?? "", values);
      throw translate(this.lost instanceof KeelsonError ? this.lost : error, this.pool.location, sql, keys);
    } finally {
      this.pending--;
    }
  }
}
