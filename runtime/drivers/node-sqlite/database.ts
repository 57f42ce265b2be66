import { KeelsonError } from "../../errors.js";
import type { FileDatabase, NativeStatement } from "../../dialects/sqlite/connection/native.js";
import { named, resultCodeOf } from "./errors.js";
import { loadNodeSqlite, type NodeDatabase, type NodeValue } from "./module.js";
import { NodeSqliteStatement } from "./statement.js";

/** Node 22 takes an empty blob that has no memory behind it for null. */
const EMPTY_BLOB = new Uint8Array(new ArrayBuffer(1), 0, 0);

/** A `DatabaseSync` in the shape of better-sqlite3, so that both drivers share all that is built on it. */
export class NodeSqliteDatabase implements FileDatabase {
  readonly name: string;
  readonly memory: boolean;
  private cutsText: boolean | undefined;

  /** A user's own database does not tell how it was opened, and is taken to be writable. */
  constructor(
    readonly native: NodeDatabase,
    path?: string,
    readonly readonly = false,
  ) {
    const location = native.isOpen ? native.location() : null;
    this.name = path ?? location ?? ":memory:";
    this.memory = !location;
  }

  get open(): boolean {
    return this.native.isOpen;
  }

  get inTransaction(): boolean {
    return this.native.isOpen && this.native.isTransaction;
  }

  prepare(sql: string): NativeStatement {
    try {
      return new NodeSqliteStatement(this, sql);
    } catch (error) {
      throw named(error);
    }
  }

  exec(sql: string): void {
    try {
      this.native.exec(sql);
    } catch (error) {
      throw named(error);
    }
  }

  function(
    name: string,
    { deterministic, safeIntegers }: { deterministic: boolean; safeIntegers: boolean },
    run: (...args: unknown[]) => unknown,
  ): void {
    const call = (...args: unknown[]): NodeValue => this.bindable(run(...args)) as NodeValue;
    Object.defineProperty(call, "length", { value: run.length });
    this.native.function(name, { deterministic, useBigIntArguments: safeIntegers }, call);
  }

  async backup(path: string, { progress }: Parameters<FileDatabase["backup"]>[1]): Promise<{ totalPages: number }> {
    try {
      const rate = progress({ remainingPages: Number.MAX_SAFE_INTEGER });
      return { totalPages: await loadNodeSqlite().backup(this.native, path.trim(), { rate, progress }) };
    } catch (error) {
      // A target that is locked at the start is reported as "not an error".
      if (resultCodeOf(error) === 0) return { totalPages: 0 };
      throw named(error);
    }
  }

  close(): void {
    if (this.native.isOpen) this.native.close();
  }

  readonly bindable = (value: unknown): unknown => {
    if (typeof value !== "string") return ArrayBuffer.isView(value) && value.byteLength === 0 ? EMPTY_BLOB : value;
    if (this.cutsText !== false && value.includes("\0")) this.checkNul();
    return value;
  };

  /** Some releases read a text only up to its first NUL, so what is written would not come back. */
  private checkNul(): void {
    if ((this.cutsText ??= this.prepare("SELECT char(0)").get()![0] === ""))
      throw new KeelsonError(
        "unsupported",
        "This release of node:sqlite cuts a text at its first NUL character. Store it as a blob, or use the newest Node 24 or better-sqlite3.",
      );
  }
}
