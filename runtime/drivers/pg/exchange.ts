import type { DriverColumn, DriverQuery, DriverResult, SqlValue } from "../../client.js";
import type { Field } from "./native.js";

/** The messages of the protocol, as `pg` lets a query of one's own send them. */
interface Wire {
  readonly stream: { cork?(): void; uncork?(): void };
  parse(message: { text: string }): void;
  bind(message: { statement?: string; values: readonly unknown[]; valueMapper: (value: unknown) => unknown }): void;
  describe(message: { type: "P" }): void;
  execute(): void;
  sync(): void;
}

function toWire(value: unknown): unknown {
  if (value instanceof Uint8Array) return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  return value === null ? null : `${value as string}`;
}

export const columnsOf = (fields: readonly Field[]): DriverColumn[] =>
  fields.map(({ name, dataTypeID, dataTypeModifier }) => ({ name, type: dataTypeID, modifier: dataTypeModifier }));

/**
 * Sends statements with one Sync, which makes them one transaction and one round trip. With `known`, it is one statement
 * that is prepared and has those columns: `pg` would ask for them each time, which is a fifth of a small query's cost.
 */
export class Exchange {
  /** These two are for tools that trace `pg`. */
  readonly text: string;
  readonly values: readonly unknown[];
  private readonly results: DriverResult[] = [];
  private rows: SqlValue[][] = [];
  private columns: readonly DriverColumn[];

  constructor(
    private readonly calls: readonly (readonly [DriverQuery, readonly SqlValue[]])[],
    private readonly known: readonly DriverColumn[] | undefined,
    /** `pg` wraps it if the pool has a `query_timeout`. */
    readonly callback: (error: Error | undefined, results?: DriverResult[]) => void,
  ) {
    [{ sql: this.text }, this.values] = calls.at(-1)!;
    this.columns = known ?? [];
  }

  submit(wire: Wire): void {
    wire.stream.cork?.();
    for (const [{ sql, name }, values] of this.calls) {
      if (!this.known) wire.parse({ text: sql });
      wire.bind({ statement: this.known && name, values, valueMapper: toWire });
      if (!this.known) wire.describe({ type: "P" });
      wire.execute();
    }
    wire.sync();
    wire.stream.uncork?.();
  }

  handleRowDescription({ fields }: { fields: readonly Field[] }): void {
    this.columns = columnsOf(fields);
  }

  handleDataRow({ fields }: { fields: SqlValue[] }): void {
    this.rows.push(fields);
  }

  /** Its text is such as "INSERT 0 5". */
  handleCommandComplete({ text }: { text: string }): void {
    const words = text.split(" ");
    this.results.push({
      columns: this.columns,
      rows: this.rows,
      command: words[0],
      changes: Number(words.at(-1)) || 0,
    });
    [this.columns, this.rows] = [[], []];
  }

  handleEmptyQuery(): void {
    this.handleCommandComplete({ text: "" });
  }

  handleError(error: Error): void {
    this.callback(error);
  }

  handleReadyForQuery(): void {
    this.callback(undefined, this.results);
  }
}
