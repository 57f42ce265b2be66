import type { NativeStatement } from "../../dialects/sqlite/connection/native.js";
import type { NodeSqliteDatabase } from "./database.js";
import { named } from "./errors.js";
import type { NodeStatement } from "./module.js";
import { type Outline, outlineOf } from "../../dialects/sqlite/connection/outline.js";

type Values = readonly unknown[];

const READING = new Set(["select", "values", "explain"]);
const CHANGING_ROWS = new Set(["insert", "replace", "update", "delete", "with"]);
const WRITING = new Set(["insert", "replace", "update", "delete", "create", "drop", "alter"]);
const WRITING_OPCODES = new Set<unknown>(["Checkpoint", "JournalMode", "Vacuum"]);

export class NodeSqliteStatement implements NativeStatement {
  readonly reader: boolean;
  private readonly statement: NodeStatement;
  private readonly outline: Outline;
  private writes: boolean | undefined;
  private exactIntegers = false;
  /** Set once it has met an integer that a number cannot hold. */
  private hasLargeIntegers = false;

  constructor(
    private readonly database: NodeSqliteDatabase,
    sql: string,
  ) {
    this.outline = outlineOf(sql);
    if (this.outline.firstWord === undefined) throw new RangeError("The supplied SQL string contains no statements");
    this.statement = database.native.prepare(sql) as NodeStatement;
    // node:sqlite would pass over the rest.
    if (outlineOf(sql.slice(this.statement.sourceSQL.length)).firstWord !== undefined)
      throw new RangeError("The supplied SQL string contains more than one statement");
    this.statement.setReturnArrays(true);
    this.reader = this.statement.columns().length > 0;
  }

  get readonly(): boolean {
    return !(this.writes ??= this.mayWrite());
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
    return this.statement.columns();
  }

  get(...values: Values): unknown[] | undefined {
    return this.all(...values)[0];
  }

  all(...values: Values): unknown[][] {
    // node:sqlite throws where a number cannot hold an integer. Only a query can then be run again.
    const rounds = !this.exactIntegers && (this.hasLargeIntegers || !this.readonly);
    const bound = this.bindable(values);
    try {
      this.statement.setReadBigInts(this.exactIntegers || rounds);
      // Node 22's `all` counts the columns before SQLite has noticed a change of schema.
      const rows = this.outline.starred ? [...this.statement.iterate(...bound)] : this.statement.all(...bound);
      if (rounds) rows.forEach(round);
      return rows;
    } catch (error) {
      if (this.exactIntegers || rounds || (error as { code?: unknown } | null)?.code !== "ERR_OUT_OF_RANGE")
        throw named(error);
      this.hasLargeIntegers = true;
      return this.all(...values);
    }
  }

  run(...values: Values): { changes: number } {
    try {
      const { changes } = this.statement.run(...this.bindable(values));
      // SQLite's count is that of the last statement which could change rows.
      return { changes: CHANGING_ROWS.has(this.outline.firstWord!) ? Number(changes) : 0 };
    } catch (error) {
      throw named(error);
    }
  }

  *iterate(...values: Values): Generator<unknown[], void> {
    try {
      this.statement.setReadBigInts(true);
      for (const row of this.statement.iterate(...this.bindable(values))) yield this.exactIntegers ? row : round(row);
    } catch (error) {
      throw named(error);
    }
  }

  private bindable(values: Values): Values {
    const wanted = this.outline.parameters;
    // node:sqlite would take a missing value for null.
    if (values.length !== wanted)
      throw new RangeError(`Too ${values.length < wanted ? "few" : "many"} parameter values were provided`);
    return values.map(this.database.bindable);
  }

  /** What `sqlite3_stmt_readonly` would deny. SQLite takes its answer from the same instructions. */
  private mayWrite(): boolean {
    const { firstWord, start } = this.outline;
    if (READING.has(firstWord!) || WRITING.has(firstWord!)) return WRITING.has(firstWord!);
    const program = this.database.prepare(`EXPLAIN ${this.statement.sourceSQL.slice(start)}`);
    return program
      .safeIntegers(true)
      .all(...new Array<null>(this.outline.parameters).fill(null))
      .some(([, opcode, , p2]) => (opcode === "Transaction" ? p2 !== 0n : WRITING_OPCODES.has(opcode)));
  }
}

function round(row: unknown[]): unknown[] {
  for (let index = 0; index < row.length; index++) if (typeof row[index] === "bigint") row[index] = Number(row[index]);
  return row;
}
