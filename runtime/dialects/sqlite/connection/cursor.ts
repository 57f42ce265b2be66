import type { Cursor } from "../../../driver.js";
import type { RawRow } from "../../../statements/index.js";
import type { ConnectionState } from "./state.js";
import { translate } from "./errors.js";

/** A page ends at about this many bytes, so that wide rows take no more memory than narrow ones. */
const PAGE_SIZE = 64 * 1024;

/** Reads straight from the database until something else needs the connection, and then sets the rest of its rows aside. */
export class SqliteCursor implements Cursor {
  private rows: Iterator<RawRow> | undefined;
  /** Read ahead, so that a lock is met while the cursor opens, and a short result needs no temporary database. */
  private first: RawRow[] | undefined;
  private spilled: Spill | undefined;
  /** Thrown once the rows before it have been read. */
  private failure: unknown;

  constructor(
    private readonly state: ConnectionState,
    rows: Iterator<RawRow>,
    private readonly sql: string,
    private readonly values: readonly unknown[],
  ) {
    this.rows = rows;
    state.cursor = this;
    this.first = this.page();
    if (state.mayPass(this.failure)) throw this.failure;
  }

  read(): RawRow[] {
    let page: RawRow[] = [];
    try {
      page = this.first ?? this.spilled?.take() ?? this.page();
    } catch (error) {
      this.failure = error;
    }
    this.first = undefined;
    if (page.length > 0 || this.failure === undefined) return page;
    throw translate(this.failure, {
      database: this.state.database,
      sql: this.sql,
      plan: undefined,
      values: this.values,
    });
  }

  spill(): void {
    try {
      for (let page = this.page(); page.length > 0; page = this.page())
        (this.spilled ??= this.state.newSpill()).add(page);
    } catch (error) {
      // It is the loop's error, and not that of the statement which needs the connection.
      this.failure = error;
      this.letGo();
    }
  }

  close(): void {
    this.letGo();
    this.spilled?.close();
    this.first = this.spilled = undefined;
  }

  private page(): RawRow[] {
    const page: RawRow[] = [];
    try {
      for (let size = 0; this.rows && size < PAGE_SIZE;) {
        const next = this.rows.next();
        if (next.done) this.letGo();
        else size += sizeOf(page[page.push(next.value) - 1]!);
      }
    } catch (error) {
      this.failure = error;
      this.letGo();
    }
    return page;
  }

  private letGo(): void {
    if (this.state.cursor === this) this.state.cursor = undefined;
    this.rows?.return?.();
    this.rows = undefined;
  }
}

function sizeOf(row: RawRow): number {
  let size = 16 * (row.length + 1);
  for (const value of row) if (typeof value === "string" || value instanceof Uint8Array) size += value.length;
  return size;
}

/** Pages of rows, first in and first out. */
export interface Spill {
  add(page: RawRow[]): void;
  /** Gives no rows at the end. */
  take(): RawRow[];
  close(): void;
}
