import type { NativeDatabase, NativeStatement } from "../../dialects/sqlite/connection/native.js";
import type { Engine } from "./engine.js";
import type { Pointer } from "./module.js";

const [ROW, DONE] = [100, 101];
const OPEN_OR_CREATE = 0x6;
const [UTF8, DETERMINISTIC] = [0x1, 0x800];
const NOTHING_MORE = /^(?:[\s;]|--[^\n]*(?:\n|$)|\/\*(?:[^*]|\*(?!\/))*(?:\*\/|$))*$/;

/** SQLite's WebAssembly build in the shape of better-sqlite3, so that both drivers share all that is built on it. */
export class WasmDatabase implements NativeDatabase {
  open = true;
  readonly readonly = false;
  readonly memory: boolean;
  readonly pointer: Pointer;
  /** What a function has thrown, until its statement fails. */
  private thrown: { readonly error: unknown } | undefined;
  private readonly statements = new Set<Pointer>();
  private readonly collected = new FinalizationRegistry<Pointer>((statement) => {
    if (this.statements.delete(statement)) this.engine.call("finalize", statement);
  });

  /** Without a `file`, it is in memory. */
  constructor(
    readonly engine: Engine,
    readonly name: string,
    file?: { readonly path: string; readonly vfs: string },
  ) {
    this.memory = !file;
    const [code, pointer] = engine.slot((out) =>
      engine.lend(file?.path ?? ":memory:", (path) =>
        engine.lend(file?.vfs ?? "", (vfs) => [
          engine.call("open_v2", path, out, OPEN_OR_CREATE, file ? vfs : 0),
          engine.sqlite.wasm.peekPtr(out),
        ]),
      ),
    );
    this.pointer = pointer;
    this.check(code);
  }

  get inTransaction(): boolean {
    return this.open && !this.engine.call("get_autocommit", this.pointer);
  }

  prepare(sql: string): NativeStatement {
    const { engine } = this;
    const { peekPtr } = engine.sqlite.wasm;
    const [pointer, rest] = engine.slot((out) =>
      engine.lend(sql, (text, size) => {
        this.check(engine.call("prepare_v3", this.alive(), text, size + 1, 0, out, out + 4));
        return [peekPtr(out), engine.string(peekPtr(out + 4))] as const;
      }),
    );
    if (!pointer || !NOTHING_MORE.test(rest)) {
      engine.call("finalize", pointer);
      throw new RangeError(`The supplied SQL string contains ${pointer ? "more than one statement" : "no statements"}`);
    }
    const statement = new WasmStatement(this, pointer);
    this.statements.add(pointer);
    this.collected.register(statement, pointer);
    return statement;
  }

  exec(sql: string): void {
    this.engine.lend(sql, (text) => this.check(this.engine.call("exec", this.alive(), text, 0, 0, 0)));
  }

  function(
    name: string,
    { deterministic, safeIntegers }: { deterministic: boolean; safeIntegers: boolean },
    run: (...args: unknown[]) => unknown,
  ): void {
    const { engine } = this;
    const { wasm } = engine.sqlite;
    const callback = wasm.installFunction("v(pip)", (context, length, list) => {
      try {
        const argument = (_: unknown, at: number): unknown =>
          engine.get(engine.argument, safeIntegers, wasm.peekPtr(list + 4 * at));
        engine.set(engine.result, run(...Array.from({ length }, argument)), context);
      } catch (error) {
        this.thrown = { error };
        engine.lend("A function has failed.", (text, size) => engine.call("result_error", context, text, size));
      }
    });
    const flags = UTF8 | (deterministic ? DETERMINISTIC : 0);
    engine.lend(name, (text) =>
      this.check(engine.call("create_function_v2", this.alive(), text, run.length, flags, 0, callback, 0, 0, 0)),
    );
  }

  close(): void {
    if (!this.open) return;
    this.open = false;
    for (const statement of this.statements) this.engine.call("finalize", statement);
    this.statements.clear();
    this.engine.call("close_v2", this.pointer);
  }

  alive(): Pointer {
    if (!this.open) throw new TypeError("The database connection is not open");
    return this.pointer;
  }

  check(result: number): void {
    if (result === 0) return;
    const { engine, pointer, thrown } = this;
    this.thrown = undefined;
    if (thrown) throw thrown.error;
    const extended = engine.call("extended_errcode", pointer);
    const { capi } = engine.sqlite;
    const code = capi.sqlite3_js_rc_str(extended) ?? capi.sqlite3_js_rc_str(extended & 0xff);
    throw Object.assign(new Error(engine.string(engine.call("errmsg", pointer))), { name: "SqliteError", code });
  }
}

class WasmStatement implements NativeStatement {
  readonly reader: boolean;
  readonly readonly: boolean;
  private readonly engine: Engine;
  private exactIntegers = false;

  constructor(
    private readonly database: WasmDatabase,
    private readonly pointer: Pointer,
  ) {
    this.engine = database.engine;
    this.reader = this.ask("column_count") > 0;
    this.readonly = this.ask("stmt_readonly") !== 0;
  }

  /** Its rows are always arrays. */
  raw(): this {
    return this;
  }

  safeIntegers(on: boolean): this {
    this.exactIntegers = on;
    return this;
  }

  columns(): { name: string }[] {
    const length = this.ask("column_count");
    return Array.from({ length }, (_, index) => ({ name: this.engine.string(this.ask("column_name", index)) }));
  }

  get(...values: readonly unknown[]): unknown[] | undefined {
    const [first] = this.iterate(...values);
    return first;
  }

  all(...values: readonly unknown[]): unknown[][] {
    return [...this.iterate(...values)];
  }

  run(...values: readonly unknown[]): { changes: number } {
    const count = (name: string): number => this.engine.call(name, this.database.alive());
    const before = count("total_changes");
    this.all(...values);
    // SQLite's count is that of the last statement which could change rows, and this may not be one.
    return { changes: count("total_changes") === before ? 0 : count("changes") };
  }

  *iterate(...values: readonly unknown[]): Generator<unknown[], void> {
    const { engine, database, pointer } = this;
    const wanted = this.ask("bind_parameter_count");
    if (values.length !== wanted)
      throw new RangeError(`Too ${values.length < wanted ? "few" : "many"} parameter values were provided`);
    try {
      values.forEach((value, index) => database.check(engine.set(engine.parameter, value, pointer, index + 1)));
      for (let result, width; (result = this.ask("step")) !== DONE;) {
        if (result !== ROW) database.check(result);
        // The first step compiles the statement anew if the schema has changed.
        width ??= this.ask("column_count");
        const row: unknown[] = [];
        for (let index = 0; index < width; index++)
          row.push(engine.get(engine.column, this.exactIntegers, pointer, index));
        yield row;
      }
    } finally {
      this.ask("reset");
      this.ask("clear_bindings");
    }
  }

  private ask(name: string, argument = 0): number {
    this.database.alive();
    return this.engine.call(name, this.pointer, argument);
  }
}
