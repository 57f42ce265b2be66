import type { Tables, ViewSources } from "../../../driver.js";
import { quote } from "../../../names.js";
import { type NativeDatabase, select } from "./native.js";

/** The tables that a statement touches. */
export interface Footprint {
  readonly reads: readonly string[];
  readonly writes: readonly string[];
  /** Whether it may write although it reports no changed row, as through an INSTEAD OF trigger. */
  readonly triggers: boolean;
  /** Whether it keeps its earlier writes when it violates a constraint, as OR FAIL does. */
  readonly partial: boolean;
}

interface Entry {
  readonly schema: string;
  readonly type: string;
  readonly name: string;
  readonly table: string;
  readonly sql: string;
}

/** SQLite's number for the FAIL way of resolving a conflict. */
const FAIL = 3n;

const WORDS = /"((?:[^"]|"")*)"|'((?:[^']|'')*)'|`((?:[^`]|``)*)`|\[([^\]]*)\]|([\w$\u0080-\uffff]+)/g;

/**
 * Finds what statements touch from the programs that SQLite compiles for them, for one state of the schema. Those hold
 * every view, trigger and foreign-key action, also ones that only the database knows, and no SQL has to be parsed.
 */
export class Footprints {
  private readonly entries: Entry[] = [];
  /** The table of each b-tree, by its database's number and its root page. */
  private readonly trees = new Map<string, string>();
  private readonly virtual: Entry[] = [];
  private viewSources: ViewSources | undefined;

  constructor(private readonly database: NativeDatabase) {
    for (const [number, schema] of select(database, "PRAGMA database_list") as [bigint, string][]) {
      this.trees.set(`${number} 1`, "sqlite_master");
      const list = `SELECT type, name, tbl_name, rootpage, coalesce(sql, '') FROM ${quote(schema)}.sqlite_master`;
      for (const row of select(database, list)) {
        const [type, name, table, root, sql] = row as [string, string, string, bigint | null, string];
        const entry = { schema, type, name, table, sql };
        if (type === "table" || type === "view") this.entries.push(entry);
        if (root) this.trees.set(`${number} ${root}`, table);
        else if (type === "table") this.virtual.push(entry);
      }
    }
  }

  /** Without those in which virtual tables keep their data. */
  tables(): string[] {
    const shadows = select(this.database, "SELECT name FROM pragma_table_list WHERE type = 'shadow'").flat();
    return this.entries.flatMap(({ type, name }) => (type === "table" && !shadows.includes(name) ? name : []));
  }

  views(): ViewSources {
    const sourcesOf = (view: Entry): Tables => {
      try {
        return this.of(selectFrom(view), 0).reads;
      } catch {
        // It names a table or a function that is missing.
        return undefined;
      }
    };
    const views = this.entries.filter(({ type }) => type === "view");
    return (this.viewSources ??= new Map(views.map((view) => [view.name, sourcesOf(view)])));
  }

  /** It throws if the statement touches something unknown. */
  of(sql: string, parameters: number): Footprint {
    const footprint = this.direct(sql, parameters);
    const reads = new Set(footprint.reads);
    for (const name of reads) for (const source of this.sourcesOf(name)) reads.add(source);
    return { ...footprint, reads: [...reads] };
  }

  private direct(sql: string, parameters: number): Footprint {
    const [reads, writes] = [new Set<string>(), new Set<string>()];
    let [triggers, partial] = [false, false];
    let addresses: Map<unknown, string[]> | undefined;
    // An address that no table has belongs to a table-valued function, or to a table whose address is not known.
    const virtualAt = (address: unknown): string[] =>
      (addresses ??= this.addresses()).get(address) ?? addresses.get(undefined) ?? [];
    for (const [, opcode, p1, p2, p3, p4, p5] of this.program(sql, parameters)) {
      if (opcode === "OpenRead" || opcode === "ReopenIdx") reads.add(this.tableAt(p3, p2));
      else if (opcode === "OpenWrite") writes.add(this.tableAt(p3, p2));
      // A DELETE without a condition empties the b-tree without opening it.
      else if (opcode === "Clear") writes.add(this.tableAt(p2, p1));
      else if (opcode === "VOpen") for (const name of virtualAt(p4)) reads.add(name);
      else if (opcode === "VUpdate") for (const name of virtualAt(p4)) writes.add(name);
      triggers ||= opcode === "Program";
      partial ||= opcode === "VUpdate" ? p5 === FAIL : (opcode === "Halt" || opcode === "HaltIfNull") && p2 === FAIL;
    }
    return { reads: [...reads], writes: [...writes], triggers, partial };
  }

  private program(sql: string, parameters: number): unknown[][] {
    return select(this.database, `EXPLAIN ${sql}`, ...new Array<null>(parameters).fill(null));
  }

  private tableAt(database: unknown, root: unknown): string {
    const table = this.trees.get(`${String(database)} ${String(root)}`);
    if (table === undefined) throw new Error("The statement opens a b-tree that the schema does not list.");
    return table;
  }

  /** A program names a virtual table only by its address in memory, which changes when SQLite reads the schema again. */
  private addresses(): Map<unknown, string[]> {
    const addresses = new Map<unknown, string[]>();
    for (const entry of this.virtual) {
      let address: unknown;
      try {
        address = this.program(selectFrom(entry), 0).find(([, opcode]) => opcode === "VOpen")?.[5];
      } catch {
        // Its module is missing, or it cannot be read without a condition.
      }
      addresses.set(address, [...(addresses.get(address) ?? []), entry.name]);
    }
    return addresses;
  }

  /** What else a table's rows depend on. A module reads and writes other tables where no program shows it. */
  private sourcesOf(name: string): string[] {
    return this.virtual.flatMap((entry) => {
      if (entry.name !== name) return name.startsWith(`${entry.name}_`) ? [entry.name] : [];
      // Any word among its arguments may name a table, as in content='notes'. One too many costs only a needless run.
      const words = [...entry.sql.matchAll(WORDS)].map((match) =>
        match
          .slice(1)
          .join("")
          .replace(/(["'`])\1/g, "$1")
          .toLowerCase(),
      );
      return this.entries
        .filter((other) => other.name.startsWith(`${name}_`) || words.includes(other.name.toLowerCase()))
        .flatMap((other) => (other.type === "view" ? this.direct(selectFrom(other), 0).reads : other.name));
    });
  }
}

const selectFrom = ({ schema, name }: Entry): string => `SELECT * FROM ${quote(schema)}.${quote(name)}`;
