import * as printers from "../builder/printers.js";
import type { Dialect } from "../dialects/index.js";
import type { AsyncContext, Connection, MaybePromise, Prepared } from "../driver.js";
import { usePrinters } from "../statements/printers.js";
import type { RawRow } from "../statements/rows.js";
import type { Step } from "../statements/runnable.js";
import type { Bindable } from "../values/index.js";
import { callSafely, reporterFor } from "./callbacks.js";
import { Watchers } from "./live/watchers.js";
import type { Settings } from "./options.js";
import { TransactionScope } from "./scope.js";
import { StatementCache } from "./statement-cache.js";

/** Which of a prepared statement's methods to call. */
export type Method = "all" | "few" | "run";

/** Rows, or the number of rows changed. */
export type Answer = RawRow[] | number;

/** One connection, and what a database and its transactions share of it. */
export class DatabaseState {
  readonly root: TransactionScope;
  readonly dialect: Dialect;
  readonly watchers: Watchers;
  /** The statements of the read connections, if there are any. */
  readonly readers: StatementCache | undefined;
  readonly context: AsyncContext | undefined;
  /** Takes an error that has no caller. */
  readonly report: (error: unknown) => void;

  constructor(
    readonly connection: Connection,
    readonly settings: Settings,
  ) {
    usePrinters(printers);
    this.context = connection.context;
    this.report = reporterFor(settings);
    this.dialect = connection.dialect;
    this.root = new TransactionScope(this, undefined, settings.readOnly, false);
    this.readers = connection.readers && this.cacheFor(connection.readers);
    this.watchers = new Watchers(this);
  }

  cacheFor(connection: Pick<Connection, "prepare">): StatementCache {
    return new StatementCache(connection, ({ sql, values }, error) => this.log(sql, values, 0, 0, error));
  }

  /** Where a call on `handle` belongs. It throws if that place takes no more calls. */
  scopeFor(handle: TransactionScope): TransactionScope {
    const current = this.context?.current();
    const scope = current === undefined ? handle : this.join(handle, current as TransactionScope);
    if (scope.state !== "open") throw scope.refusal();
    return scope;
  }

  /** The transaction of this database in whose callback the running code began, whether or not it is still open. */
  surrounding(): TransactionScope | undefined {
    let scope = this.context?.current() as TransactionScope | undefined;
    while (scope && scope.session !== this) scope = scope.outer;
    return scope;
  }

  detach<T>(work: () => T): T {
    return this.context ? this.context.outside(work) : work();
  }

  /** Runs one step. The caller has the scope's turn, or has found it free. */
  send(scope: TransactionScope, { sql, values }: Step, prepared: Prepared, method: Method): MaybePromise<Answer> {
    if (scope === this.root && !this.settings.log) return ask(prepared, method, values);
    scope.checkAlive();
    return this.attend(scope, sql, values, prepared, method);
  }

  /** Starts or ends a transaction. */
  control(scope: TransactionScope, sql: string): MaybePromise<Answer> {
    return this.attend(scope, sql, [], scope.statements.control(sql), "run");
  }

  /** A callback that fails must not make a write that has succeeded look failed. */
  log(sql: string, values: readonly Bindable[], milliseconds: number, rows: number, error?: unknown): void {
    const { log } = this.settings;
    if (!log) return;
    const parameters = values.map((value) =>
      typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : value,
    );
    const entry = { sql, parameters, milliseconds, rows, ...(error !== undefined && { error }) };
    this.detach(() => callSafely(log, entry, this.report));
  }

  /** A call on `db`, or on an outer `tx`, joins the transaction around it. Waiting for that to end would never end. */
  private join(handle: TransactionScope, current: TransactionScope): TransactionScope {
    let inner = current.session === this ? current : this.surrounding();
    if (!inner) return handle;
    if (handle === this.root) return inner;
    // Code that names an open transaction may have begun in a nested one that has since succeeded.
    while (inner.state === "ended" && inner !== handle && inner.parent) inner = inner.parent;
    for (let scope: TransactionScope | undefined = inner; scope; scope = scope.parent)
      if (scope === handle) return inner;
    return handle;
  }

  private attend(
    scope: TransactionScope,
    sql: string,
    values: readonly Bindable[],
    prepared: Prepared,
    method: Method,
  ): MaybePromise<Answer> {
    const start = this.settings.log ? performance.now() : undefined;
    const succeed = (answer: Answer): Answer => {
      if (start !== undefined)
        this.log(sql, values, performance.now() - start, typeof answer === "number" ? answer : answer.length);
      return answer;
    };
    const fail = (error: unknown): never => {
      scope.noteFailure(error);
      if (start !== undefined) this.log(sql, values, performance.now() - start, 0, error);
      throw error;
    };
    try {
      const answer = ask(prepared, method, values);
      return answer instanceof Promise ? answer.then(succeed, fail) : succeed(answer);
    } catch (error) {
      return fail(error);
    }
  }
}

function ask(prepared: Prepared, method: Method, values: readonly Bindable[]): MaybePromise<Answer> {
  return method === "few" ? prepared.few(values) : method === "all" ? prepared.all(values) : prepared.run(values);
}
