import { invalidArgument } from "../../errors.js";
import type { Node } from "../../expressions/index.js";
import { quote, type Relation, type TableColumn, TableInfo } from "../../tables/index.js";
import type { Codec } from "../../values/index.js";
import { shortened, type Writer } from "./writer.js";

/** An expression as SQL. */
export interface Typed {
  readonly sql: string;
  readonly type: Codec;
  /** Set if it needs no parentheses as an operand. */
  readonly atom?: boolean;
  /** Set if it is a table's column and nothing more. */
  readonly column?: { readonly of: InScope; readonly declared: TableColumn } | undefined;
  /** Set if it is a column of a table or of a subquery. */
  readonly source?: InScope;
  /** Set if it needs parentheses even under AND. */
  readonly loose?: boolean;
  /** The columns that it gives one value each, if it is a condition. */
  readonly fixes?: readonly NonNullable<Typed["column"]>[];
}

export { operandSql } from "../../dialects/text.js";

/** A table, view or subquery in a FROM clause. */
export interface InScope {
  readonly scope: QueryScope;
  /** What the user calls it: its alias, or else its name. */
  readonly name: string;
  /** What SQL calls it, quoted. */
  readonly label: string;
  readonly info: TableInfo | undefined;
  /** How it is found: by its table, by its alias, or by its table only if nothing else is. */
  readonly found: "table" | "alias" | "both" | "last";
  readonly keys: readonly string[];
  /** Set if a join may leave it without a row. */
  optional: boolean;
  /** Set once a query needs a column that says whether it has a row. */
  marker?: string;
  /** The tables that have been joined by following its references. */
  readonly parents: Map<Relation, InScope>;
  column(key: string): Typed | undefined;
  /** A column's type where the row is there. */
  declared(key: string): Codec;
}

/** The tables that one query can name. */
export class QueryScope {
  readonly sources: InScope[] = [];
  /** What the argument of each callback stands for, while the callback's result is printed. */
  readonly paths = new Map<Node, InScope>();
  /** Joins that following a reference has added. Absent where there is no FROM clause to add them to. */
  joins: string[] | undefined;
  /** The table that the query is of. */
  root: InScope | undefined;
  aggregates = false;

  constructor(
    readonly w: Writer,
    readonly parent?: QueryScope,
  ) {}

  /** A name for SQL that hides none around it. */
  labelFor(name: string): string {
    const label = quote(name);
    const stem = shortened(label).toLowerCase();
    const taken = this.outward().some(({ sources }) => sources.some((s) => shortened(s.label).toLowerCase() === stem));
    return taken ? quote(this.w.freshName(name)) : label;
  }

  addTable(info: TableInfo, name: string, found: InScope["found"], label = this.labelFor(name)): InScope {
    const columns = info.table;
    const source = this.add({ name, label, info, found, keys: info.columns.map(({ key }) => key) }, (key) => {
      const declared = Object.hasOwn(columns, key) ? columns[key] : undefined;
      if (!declared) return undefined;
      return {
        sql: `${label}.${quote(declared.name)}`,
        type: declared.codecIn(this.w.dialect),
        column: { of: source, declared },
      };
    });
    return source;
  }

  addSubquery(name: string, columns: ReadonlyMap<string, Codec>, label = this.labelFor(name)): InScope {
    const keys = [...columns.keys()];
    const names = sqlNamesOf(keys);
    return this.add({ name, label, info: undefined, found: "alias", keys }, (key) => {
      const type = columns.get(key);
      return type && { sql: `${label}.${names[keys.indexOf(key)]}`, type };
    });
  }

  private add(
    known: Pick<InScope, "name" | "label" | "info" | "found" | "keys">,
    columnOf: InScope["column"],
  ): InScope {
    const source: InScope = {
      ...known,
      scope: this,
      optional: false,
      parents: new Map(),
      declared: (key) => columnOf(key)!.type,
      column(key) {
        const typed = columnOf(key);
        if (!typed) return undefined;
        return { ...typed, source, atom: true, type: source.optional ? { ...typed.type, nullable: true } : typed.type };
      },
    };
    this.sources.push(source);
    return source;
  }

  /** The innermost source that is this table, or has this alias. */
  find(wanted: TableInfo | string, info?: TableInfo): InScope {
    const isTable = wanted instanceof TableInfo;
    const fits = (source: InScope, ways: readonly string[]): boolean =>
      ways.includes(source.found) &&
      (isTable
        ? source.info === wanted
        : source.name.toLowerCase() === wanted.toLowerCase() && (!info || source.info === info));
    const name = isTable ? wanted.name : wanted;
    for (const ways of isTable ? [["table", "both"], ["last"]] : [["alias", "both"]]) {
      for (const { sources } of this.outward()) {
        const [source, second] = sources.filter((candidate) => fits(candidate, ways));
        if (second)
          throw invalidArgument(`"${name}" is in this query twice. Pick one with alias(${name}, "${second.name}").`);
        if (source) return source;
      }
    }
    const names = this.outward().flatMap(({ sources }) =>
      sources.flatMap((s) => (s.found === "last" ? [] : `"${s.name}"`)),
    );
    throw invalidArgument(`"${name}" is not in this query, which has ${names.join(", ") || "no tables"}.`);
  }

  pathOf(path: Node): InScope {
    const source = this.outward()
      .find(({ paths }) => paths.has(path))
      ?.paths.get(path);
    if (source) return source;
    throw invalidArgument("A callback's argument can be used only in what that callback returns.");
  }

  /** Prints with a callback's argument standing for a source. */
  withPath<T>(path: Node, source: InScope, print: () => T): T {
    this.paths.set(path, source);
    const printed = print();
    this.paths.delete(path);
    return printed;
  }

  /** This scope and those around it. */
  outward(): QueryScope[] {
    return this.parent ? [this, ...this.parent.outward()] : [this];
  }
}

export function columnOf(source: InScope, key: string): Typed {
  const column = source.column(key);
  if (column) return column;
  throw invalidArgument(`"${source.name}" has no column "${key}".`);
}

/** A source's row id, if it has one that no column hides. */
export function rowidSql({ info, label, scope }: InScope): string | undefined {
  const { rowid } = scope.w.dialect;
  const hasRowid = info && info.kind !== "view" && !info.withoutRowid;
  return hasRowid && !info.columns.some(({ name }) => name.toLowerCase() === rowid) ? `${label}.${rowid}` : undefined;
}

/** SQL ignores the case of names, and keys do not. */
export function sqlNamesOf(keys: readonly string[]): string[] {
  const seen = new Set<string>();
  return keys.map((key, index) => {
    const stem = shortened(key);
    const name = seen.has(stem.toLowerCase()) ? `${stem}:${index}` : key;
    seen.add(stem.toLowerCase());
    return quote(name);
  });
}
