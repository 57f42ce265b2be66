import type { Field, Result } from "./native.js";
import { type Parser, parseRow } from "../../dialects/postgres/connection/values.js";

/** The messages of the protocol, as `pg` lets a query of one's own send them. */
interface Wire {
  readonly stream: { cork?(): void; uncork?(): void };
  bind(message: { statement: string; values: readonly unknown[]; valueMapper: (value: unknown) => unknown }): void;
  execute(): void;
  sync(): void;
}

/** A statement that one connection has prepared. The server refuses to let its columns change. */
export interface Known {
  readonly name: string;
  readonly fields: readonly Field[];
  readonly parsers: readonly Parser[];
  /** Set once it has failed as an outdated one would. It is then prepared for each run. */
  isSuspect?: boolean;
}

function toWire(value: unknown): unknown {
  if (value instanceof Uint8Array) return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  return value === null ? null : `${value as string}`;
}

/** Runs such a statement again. `pg` would ask for its columns each time, which is a fifth of a small query's cost. */
export class Rerun {
  private readonly rows: unknown[][] = [];
  private tag = "";
  private failure: Error | undefined;

  constructor(
    private readonly known: Known,
    /** For tools that trace `pg`. */
    readonly text: string,
    readonly values: readonly unknown[],
    /** `pg` wraps it if the pool has a `query_timeout`. */
    readonly callback: (error: Error | undefined, result?: Result) => void,
  ) {}

  submit(wire: Wire): void {
    wire.stream.cork?.();
    wire.bind({ statement: this.known.name, values: this.values, valueMapper: toWire });
    wire.execute();
    wire.sync();
    wire.stream.uncork?.();
  }

  handleDataRow({ fields }: { fields: unknown[] }): void {
    // This is called from the socket's handler, where an error would end the process.
    try {
      parseRow(fields, this.known.parsers);
      this.rows.push(fields);
    } catch (error) {
      this.failure ??= error as Error;
    }
  }

  handleCommandComplete({ text }: { text: string }): void {
    this.tag = text;
  }

  handleEmptyQuery(): void {}

  handleError(error: Error): void {
    this.callback(error);
  }

  handleReadyForQuery(): void {
    const { tag, rows } = this;
    // Such as "INSERT 0 5".
    const [command, count] = [tag.slice(0, tag.indexOf(" ")), tag.slice(tag.lastIndexOf(" ") + 1)];
    this.callback(this.failure, { command, rowCount: Number(count), rows, fields: this.known.fields });
  }
}
