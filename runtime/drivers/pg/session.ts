import type { DriverColumn, DriverQuery, DriverResult, DriverSession, SqlValue } from "../../client.js";
import type { PgSessionHooks } from "../../dialects/postgres/connection/hooks.js";
import { columnsOf, Exchange } from "./exchange.js";
import type { NativeClient, Result } from "./native.js";

type Call = readonly [DriverQuery, readonly SqlValue[]];

/** Given with each query, so that parsers which the program has set for `pg` neither matter nor change. */
export const AS_TEXT = { getTypeParser: (): ((text: string) => string) => String };

/** One client of `pg`, for as long as it is connected. */
export class PgClientSession implements DriverSession, PgSessionHooks {
  /** In pipeline mode `pg` takes no queries of one's own. */
  readonly batch: DriverSession["batch"];
  private readonly prepared = new Map<string, readonly DriverColumn[]>();
  private lossListener: ((error: unknown) => void) | undefined;

  constructor(private readonly native: NativeClient) {
    if (!native.pipeline) this.batch = (calls) => this.exchange(calls, undefined);
    // Without a listener, a failed connection would end the process.
    native.on("error", (error: unknown) => this.lossListener?.(error));
  }

  async execute(query: DriverQuery, values: readonly SqlValue[]): Promise<DriverResult> {
    const { sql: text, name } = query;
    const known = name === undefined || this.native.pipeline ? undefined : this.prepared.get(name);
    if (known) return (await this.exchange([[query, values]], known))[0]!;
    // Only the extended protocol refuses a second statement.
    const config = { text, name, values, rowMode: "array", types: AS_TEXT, queryMode: "extended" };
    const { fields, rows, command, rowCount } = (await this.native.query(config)) as Result;
    const columns = columnsOf(fields);
    if (name !== undefined) this.prepared.set(name, columns);
    return { columns, rows, command: command ?? undefined, changes: rowCount ?? 0 };
  }

  describe({ sql: text }: DriverQuery): Promise<{ columns: DriverColumn[] }> {
    return new Promise((resolve, reject) => {
      // One of pg's own, which its time limits and its pipeline mode expect.
      const query = new this.native.constructor.Query(text, (error, result) =>
        error ? reject(error) : resolve({ columns: columnsOf(result.fields) }),
      );
      query.submit = (wire) => (wire.parse({ text }), wire.describe({ type: "S" }), wire.sync());
      this.native.query(query);
    });
  }

  release(): void {
    this.native.release(false);
  }

  destroy(): void {
    this.native.release(true);
  }

  cut(reason: Error): void {
    this.native.connection?.stream.destroy(reason);
  }

  traffic(): number | undefined {
    const stream = this.native.connection?.stream;
    return stream && stream.bytesRead + stream.bytesWritten - stream.writableLength;
  }

  onLoss(listener: ((error: unknown) => void) | undefined): void {
    this.lossListener = listener;
  }

  onSetting(listener: (name: string, value: string) => void): void {
    this.native.connection?.on("parameterStatus", ({ parameterName, parameterValue }) =>
      listener(parameterName, parameterValue),
    );
  }

  onNotice(listener: (channel: string, payload: string) => void): void {
    this.native.on("notification", ({ channel, payload }: { channel: string; payload: string }) =>
      listener(channel, payload),
    );
  }

  private exchange(calls: readonly Call[], known: readonly DriverColumn[] | undefined): Promise<DriverResult[]> {
    return new Promise((resolve, reject) => {
      this.native.query(new Exchange(calls, known, (error, results) => (error ? reject(error) : resolve(results!))));
    });
  }
}
