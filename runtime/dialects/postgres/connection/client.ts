import type { DriverColumn, DriverQuery, DriverResult, SqlValue } from "../../../client.js";
import { TransactionControl } from "../../../database/clients/control.js";
import { redact } from "../../../database/redact.js";
import { KeelsonError } from "../../../errors.js";
import { type ForeignKeys, isLoss, type ServerError, translate } from "./errors.js";
import type { PgDriverSession } from "./hooks.js";
import type { Pool } from "./pool.js";
import { Settings } from "./settings.js";
import { wordsOf } from "./text.js";
import { type Parser, parseRow } from "./values.js";

/** A driver's result, with its values parsed. */
export type Result = Omit<DriverResult, "rows"> & { readonly rows: unknown[][] };

/** A statement that one connection has prepared. The server refuses to let its columns change. */
interface Known {
  readonly columns: readonly DriverColumn[];
  readonly parsers: readonly Parser[];
  /** Set once it has failed as an outdated one would. It is then prepared for each run. */
  isSuspect?: boolean;
}

/** What lasts as long as a session does. */
const sessions = new WeakMap<PgDriverSession, { settings: Settings; statements: Map<string, Known> }>();

/** A statement has been deallocated, or its columns have changed since it was prepared. */
const isOutdated = ({ code, routine }: ServerError): boolean => code === "26000" || routine === "RevalidateCachedQuery";

/** Its parameters keep their types when those of the columns change. */
const hasMisfit = ({ code, where }: ServerError): boolean =>
  where === undefined
    ? code === "42804" || code === "42883"
    : /^22(003|P02)$/.test(code!) && /^[^\n]*\$\d+ = /.test(where);

const shapeOf = (columns: readonly DriverColumn[]): string =>
  JSON.stringify(columns.map(({ name, type, modifier }) => [name, type, modifier]));

const BEGINS = /^\s*(?:begin|start)\b(?:\s+(?:transaction|work)\b)?\s*([^;]*)/i;
const ENDS = /^\s*(commit|end|rollback|abort)\b(?![^;]*\bto\b)/i;
/** These cannot run in a transaction, or may end it. */
const STANDS_ALONE =
  /^(vacuum|reindex|cluster|discard|call|(create|drop|alter) (database|tablespace|system))\b|\bindex concurrently\b/;

/** After such a COPY the server waits for data that nobody sends, or sends data that nobody reads. */
function refuseCopy(text: string, sql: string): void {
  if (!/\bstd(in|out)\b/i.test(text)) return;
  if (/^copy .*\b(from|to) std(in|out)\b/.test(wordsOf(text))) {
    const message = "COPY with STDIN or STDOUT needs a stream, which a statement lacks. Use INSERT or SELECT, or psql.";
    throw new KeelsonError("unsupported", message, { sql });
  }
}

/** One session, out of the pool until it is released. */
export class Client {
  /** Why it can no longer be used. */
  lost: unknown;
  onLoss: (() => void) | undefined;
  /** How many statements are unanswered. */
  pending = 0;
  readonly settings: Settings;
  private readonly statements: Map<string, Known>;
  /** Present if the library begins and ends transactions in its own way. */
  private readonly control: TransactionControl | undefined;
  /** In a transaction, the statements that are known to be current. Their locks keep them so. */
  private current: Set<string> | undefined;
  private last: Promise<unknown> | undefined;
  private released = false;
  private retired = false;

  constructor(
    readonly session: PgDriverSession,
    private readonly pool: Pool,
  ) {
    let state = sessions.get(session);
    if (!state) sessions.set(session, (state = { settings: new Settings(session), statements: new Map() }));
    ({ settings: this.settings, statements: this.statements } = state);
    this.control = session.transaction && new TransactionControl(session);
    session.onLoss?.(this.lose);
  }

  /** `sql` is the statement as errors show it. They leave out its values, or the `secrets` that its cursor has. */
  run(
    query: { text: string; name?: string | undefined; secrets?: readonly unknown[] },
    values: readonly SqlValue[] = [],
    sql = query.text,
    keys?: ForeignKeys,
  ): Promise<Result> {
    const { text } = query;
    // A pooler may send the next statement to a connection that has not prepared it.
    const name = this.pool.capabilities.lasting ? query.name : undefined;
    const send = async (): Promise<Result> => {
      if (this.settings.hasDrifted && (this.current || !this.pool.localSettings) && !/^(ROLLBACK|COMMIT)\b/.test(text))
        await this.settings.mend(!!this.current, (own) => this.execute({ sql: own }, []));
      const known = name === undefined ? undefined : this.statements.get(name);
      const isUsable = !this.retired && !known?.isSuspect;
      if (!known || !isUsable) return await this.prepareAndRun(text, isUsable ? name : undefined, values, sql);
      // In a transaction there is no second try.
      if (this.current && known.columns.length > 0 && !this.current.has(name!)) {
        const result = await this.prepareAndRun(text, undefined, values, sql);
        if (shapeOf(result.columns) === shapeOf(known.columns)) this.current?.add(name!);
        else this.retire();
        return result;
      }
      let result: DriverResult;
      try {
        result = await this.execute({ sql: text, name }, values);
      } catch (error) {
        return await this.recover(error as ServerError, known, () => this.prepareAndRun(text, undefined, values, sql));
      }
      // A library may have prepared it anew by itself.
      const parsers = result.columns === known.columns ? known.parsers : await this.parsersOf(result.columns);
      for (const row of result.rows) parseRow(row, parsers);
      return result;
    };
    return this.inOrder(sql, send, keys, query.secrets ?? values);
  }

  /** The columns that a statement would give. It is not run. */
  describe(text: string, sql: string): Promise<readonly DriverColumn[] | undefined> {
    return this.inOrder(sql, async () => {
      refuseCopy(text, sql);
      const { session } = this.control ?? this;
      if (session.describe) return (await session.describe({ sql: text })).columns;
      // The answer then names the columns.
      return undefined;
    });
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

  /** Has it closed when it is released, if the library can, in place of going back to the pool. */
  retire(): void {
    this.retired = true;
  }

  /** Fails whatever waits for it. */
  cut(reason: Error): void {
    this.lose(reason);
    this.session.cut?.(reason);
  }

  /** With `discard`, as one in an unknown state must be, it is closed if the library can. */
  release(discard = false): void {
    if (this.released) return;
    this.forget();
    const isSpent = discard || this.retired || !!this.lost || this.pending > 0;
    if (!this.current || this.session.destroy) return this.pool.takeBack(this, isSpent || !!this.current);
    // It cannot be closed, and must not go back with its transaction open.
    const undo = async (): Promise<unknown> => await (this.control ?? this.session).execute({ sql: "ROLLBACK" }, []);
    const takeBack = (): void => this.pool.takeBack(this, true);
    void (this.last ?? Promise.resolve()).then(undo, () => this.isBroken || undo()).then(takeBack, takeBack);
  }

  /** Whether its connection has failed, and was not just taken away from it. */
  get isBroken(): boolean {
    return !!this.lost && !(this.lost instanceof KeelsonError);
  }

  /** Lets go of the session, which the caller gives back. */
  forget(): void {
    this.released = true;
    this.onLoss = undefined;
    this.session.onLoss?.(undefined);
  }

  private readonly lose = (error: unknown): void => {
    this.lost ??= error;
    this.onLoss?.();
  };

  /** After a prepared statement has failed. If it may be outdated, it is run once more, unprepared. */
  private async recover(error: ServerError, known: Known, again: () => Promise<Result>): Promise<Result> {
    const isSure = isOutdated(error);
    // pg never prepares a name again.
    if (isSure) this.retire();
    else if (!hasMisfit(error)) throw error;
    known.isSuspect = true;
    if (this.current) throw error;
    return await again().catch((second: ServerError) => {
      // Then the value was at fault, and the prepared statement is as good as it was.
      if (!isSure && second.code === error.code) known.isSuspect = false;
      throw second;
    });
  }

  private async prepareAndRun(
    text: string,
    name: string | undefined,
    values: readonly SqlValue[],
    sql: string,
  ): Promise<Result> {
    refuseCopy(text, sql);
    const result = await this.send({ sql: text, name }, values);
    const { columns, rows } = result;
    if (!name) this.settings.after(text);
    const parsers = await this.parsersOf(columns);
    for (const row of rows) parseRow(row, parsers);
    if (name) this.statements.set(name, { columns, parsers });
    if (name) this.current?.add(name);
    return result;
  }

  private async parsersOf(columns: readonly DriverColumn[]): Promise<readonly Parser[]> {
    const { parsers } = this.pool;
    return parsers.known(columns) ?? (await parsers.learn(columns, (sql, values) => this.execute({ sql }, values)));
  }

  /** Follows transactions. Where a session's settings do not last, each transaction and each statement outside one gets them. */
  private async send(query: DriverQuery, values: readonly SqlValue[]): Promise<DriverResult> {
    const { localSettings } = this.pool;
    if (this.current) {
      const ends = ENDS.test(query.sql);
      return await Promise.resolve(this.execute(query, values)).finally(() => ends && (this.current = undefined));
    }
    const modes = BEGINS.exec(query.sql)?.[1];
    if (modes !== undefined) {
      const result = await this.execute(query, values);
      this.current = new Set();
      if (modes && this.control) await this.execute({ sql: `SET TRANSACTION ${modes}` }, []);
      if (localSettings) await this.execute(localSettings, []);
      return result;
    }
    if (!localSettings || STANDS_ALONE.test(wordsOf(query.sql.slice(0, 200)))) return await this.execute(query, values);
    if (this.session.batch)
      return (
        await this.session.batch([
          [localSettings, []],
          [query, values],
        ])
      )[1]!;
    await this.send({ sql: "BEGIN" }, []);
    const result = await Promise.resolve(this.execute(query, values)).catch(async (error: unknown) => {
      if (!isLoss(error)) await this.send({ sql: "ROLLBACK" }, []);
      throw error;
    });
    await this.send({ sql: "COMMIT" }, []);
    return result;
  }

  private execute(query: DriverQuery, values: readonly SqlValue[]): DriverResult | Promise<DriverResult> {
    return (this.control ?? this.session).execute(query, values);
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
