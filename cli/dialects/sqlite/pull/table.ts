import type { DateStorage } from "../../../../analyzer/index.js";
import {
  allClauses,
  type Clause,
  clauseOf,
  indexOutlineOf,
  type Term,
  withStrings,
} from "../../../../runtime/dialects/sqlite/migrations/outline.js";
import { constantOf } from "../../../../runtime/dialects/sqlite/migrations/spelling.js";
import { contentOf, render, type Tokens, withoutBrackets } from "../../../../runtime/dialects/sqlite/tokens.js";
import { quote } from "../../../../runtime/names.js";
import { type Casing, CASINGS } from "../../../../runtime/tables/casing.js";
import { chain, declarationOf, listOf } from "../../../pull/layout.js";
import { dataOf, stringOf, templateOf, WIDTH, withEscapes } from "../../../source-text.js";
import { columnNamed, type Link, type PulledColumn, type PulledTable } from "./model.js";

/** What the whole module has settled, and what it turns out to import. */
export interface Style {
  /** Without these two, each column states its own, and the table fits any schema. */
  readonly casing: Casing | undefined;
  readonly dates: DateStorage | undefined;
  readonly imports: Set<string>;
  /** Has the last word on the property that declares a column. */
  readonly property?: (text: string, column: number) => string;
}

const OWN_AFFINITY = {
  integer: "INTEGER",
  int64: "INTEGER",
  boolean: "INTEGER",
  real: "REAL",
  text: "TEXT",
  json: "TEXT",
  blob: "BLOB",
  any: "BLOB",
};

/** Prints one table. Whatever no modifier can say exactly is kept as SQL. */
export class TablePrinter {
  /** The clauses that have yet to find their place. */
  private readonly pending: Set<Clause>;
  /** Whether the table's callback needs its parameter. */
  private namesColumns = false;

  constructor(
    private readonly table: PulledTable,
    private readonly style: Style,
  ) {
    this.pending = new Set(allClauses(table.facts.outline));
  }

  print(): string {
    const { name, variable, columns } = this.table;
    const properties = columns.map((column) => ({
      key: column.key,
      calls: this.column(column),
      said: [column.comment, column.choice.note].filter(Boolean).join(" "),
    }));
    const head = `export const ${variable} = ${this.use("table")}(`;
    const extras = this.extras();
    return declarationOf(head, name, properties, extras, this.namesColumns, this.style.property);
  }

  private use(name: string): string {
    this.style.imports.add(name);
    return name;
  }

  private own({ key }: PulledColumn): string {
    this.namesColumns = true;
    return `t.${key}`;
  }

  private ddl(sql: Tokens | string): string {
    return this.use("ddl") + templateOf(typeof sql === "string" ? sql : render(sql));
  }

  /** Takes the first clause that has no place yet and meets a test. */
  private take(test: (clause: Clause) => boolean): Clause | undefined {
    const clause = [...this.pending].find(test);
    if (clause) this.pending.delete(clause);
    return clause;
  }

  private isPlainKey({ kind, terms, onConflict }: Clause): boolean {
    const columns = terms.map(({ column }) => columnNamed(this.table, column));
    const plain = !onConflict && terms.every((term, at) => columns[at] && !term.collation && !term.descending);
    // A key without NOT NULL can hold NULL, which primaryKey() rules out.
    return plain && (kind === "unique" || (kind === "primary" && columns.every((column) => column!.facts.notNull)));
  }

  private column(column: PulledColumn): string[] {
    const { name, key, facts, choice } = column;
    const { style, table } = this;
    const own = (clause: Clause): boolean => facts.outline.clauses.includes(clause);
    const alone = ({ terms }: Clause): boolean => terms.length === 1 && columnNamed(table, terms[0]!.column) === column;
    const storage = choice.storage && choice.storage !== style.dates ? dataOf({ storage: choice.storage }) : "";
    const calls = [column.typed ?? `${this.use(choice.kind)}(${storage})`];
    if (!style.casing || CASINGS[style.casing](key) !== name) calls.push(`named(${stringOf(name)})`);
    const type = column.isCustom ? undefined : this.sqlType(column);
    if (type !== undefined) calls.push(`sqlType(${stringOf(type)})`);
    if (!facts.notNull) calls.push("nullable()");
    const primary = this.take((c) => c.kind === "primary" && alone(c) && this.isPlainKey(c));
    if (primary) calls.push(primary.autoIncrement ? "autoIncrement()" : "primaryKey()");
    else if (this.take((c) => c.kind === "unique" && alone(c) && this.isPlainKey(c))) calls.push("unique()");
    if (facts.collation !== "binary") calls.push(`collate(${stringOf(facts.collation)})`);
    if (facts.default !== undefined) calls.push(this.fallback(column));
    const generated = clauseOf(facts.outline, "generated");
    if (generated)
      calls.push(`generatedAs(${this.ddl(generated.expression)}${generated.stored ? ", { stored: true }" : ""})`);
    const reference = this.take((c) => table.links.has(c) && alone(c));
    if (reference) calls.push(this.references(reference));
    for (let clause; (clause = this.take(own));) {
      if (clause.kind === "check" && !clause.label) calls.push(`check(${this.ddl(clause.expression)})`);
      else if (
        ["check", "primary", "unique", "references"].includes(clause.kind) ||
        (clause.kind === "not" && clause.onConflict)
      )
        calls.push(`constraint(${this.ddl(clause.tokens)})`);
    }
    return [...calls, ...(column.modifiers ?? [])];
  }

  /** The declared type, where the kind's own would mean something else. */
  private sqlType({ facts, choice: { kind, storage } }: PulledColumn): string | undefined {
    const { outline, rules } = this.table.facts;
    const { type } = facts.outline;
    const affinity = kind === "dateTime" ? (storage!.startsWith("unix") ? "INTEGER" : "TEXT") : OWN_AFFINITY[kind];
    const key = rules.find((rule) => rule.kind === "primary")?.columns;
    const isKey = key?.length === 1 && this.table.facts.byName.get(key[0]!) === facts;
    const wouldBeRowid = isKey && affinity === "INTEGER" && !facts.identity && !outline.withoutRowid;
    const spelling = facts.type === "NUMERIC" && (kind === "boolean" || kind === "dateTime");
    const isOtherInStrict = outline.strict && kind === "any" && type.toUpperCase() !== "ANY";
    if ((facts.type === affinity || spelling) && !wouldBeRowid && !isOtherInStrict) return undefined;
    return /^([A-Za-z_]\w*( [A-Za-z_]\w*)*( ?\([-+\d., ]+\))?)?$/.test(type)
      ? type
      : facts.type.replace("INTEGER", "INT");
  }

  private fallback({ facts, choice, typed }: PulledColumn): string {
    const { kind, storage } = typed ? { kind: "any", storage: undefined } : choice;
    const { expression, tokens } = clauseOf(facts.outline, "default")!;
    if (kind === "dateTime" && facts.default === "current_timestamp")
      return storage === "text" ? "defaultNow()" : `constraint(${this.ddl(tokens)})`;
    const constant = constantOf(expression, facts.type);
    if (constant === undefined) return `default(${this.ddl(withoutBrackets(expression))})`;
    const isWhole = /^-?\d+$/.test(constant);
    if (kind === "boolean" && /^[01]$/.test(constant)) return `default(${constant === "1"})`;
    if (kind === "int64" && isWhole && BigInt.asIntN(64, BigInt(constant)) === BigInt(constant))
      return `default(${constant}n)`;
    if (kind === "integer" && isWhole && Number.isSafeInteger(Number(constant))) return `default(${constant})`;
    if (kind === "real" && String(Number(constant)) === constant && Math.abs(Number(constant)) < 1e15)
      return `default(${constant})`;
    if (kind === "text" && constant.startsWith("'"))
      return `default(${stringOf(constant.slice(1, -1).replaceAll("''", "'"))})`;
    // In brackets a bare word would be a column.
    return `default(${this.ddl(constant.startsWith("'") ? constant : withoutBrackets(expression))})`;
  }

  private references(clause: Clause): string {
    const { parent, targets, name, as } = this.table.links.get(clause) as Required<Link>;
    const { onDelete, onUpdate, deferred } = clause.reference!;
    const options = {
      ...(onDelete !== "no action" && { onDelete }),
      ...(onUpdate !== "no action" && { onUpdate }),
      ...(deferred && { deferred }),
      name,
      as,
    };
    const columns = targets.map(({ key }) => `${parent.variable}.${key}`).join(", ");
    return `references(() => ${clause.terms.length > 1 ? `[${columns}]` : columns}, ${dataOf(options, "", -WIDTH)})`;
  }

  private extras(): string[] {
    const { facts, links, indexes } = this.table;
    const listed = ({ terms }: Clause): string =>
      terms.map(({ column }) => this.own(columnNamed(this.table, column)!)).join(", ");
    const all = (test: (clause: Clause) => boolean): Clause[] =>
      [...this.pending].filter((clause) => test(clause) && this.pending.delete(clause));
    const foreignKey = (clause: Clause): string =>
      `${this.use("foreignKey")}(${listed(clause)}).${this.references(clause)}`;
    return [
      ...all((c) => c.kind === "primary" && this.isPlainKey(c)).map((clause) => `primaryKey: [${listed(clause)}]`),
      ...listOf(
        "unique",
        all((c) => c.kind === "unique" && this.isPlainKey(c)).map((clause) => `[${listed(clause)}]`),
      ),
      ...listOf("foreignKeys", all((c) => links.has(c)).map(foreignKey)),
      ...listOf(
        "checks",
        all((c) => c.kind === "check" && !c.label).map(({ expression }) => this.ddl(expression)),
      ),
      ...listOf(
        "constraints",
        all(() => true).map(({ tokens }) => this.ddl(tokens)),
      ),
      ...listOf(
        "indexes",
        indexes.map((index) => this.index(index)),
      ),
      ...(facts.outline.strict ? ["strict: true"] : []),
      ...(facts.outline.withoutRowid ? ["withoutRowid: true"] : []),
      ...(this.table.options ?? []),
    ];
  }

  private index({ name, sql, comment }: PulledTable["indexes"][number]): string {
    const { unique, terms, where } = indexOutlineOf(sql);
    const term = ({ column, expression, collation, descending }: Term): string => {
      const own = columnNamed(this.table, column);
      if (own && !collation) return `${this.own(own)}${descending ? ".desc()" : ""}`;
      const what = own && expression[0]!.kind === "string" ? quote(contentOf(expression[0]!)) : render(expression);
      return this.ddl(
        `${what}${collation ? ` COLLATE ${/^\w+$/.test(collation) ? collation : quote(collation)}` : ""}${descending ? " DESC" : ""}`,
      );
    };
    const calls = [`${this.use("index")}(${stringOf(name)})`, `on(${terms.map(term).join(", ")})`];
    if (unique) calls.push("unique()");
    if (where.length > 0) calls.push(`where(${this.ddl(withStrings(where, this.table.facts.outline.columns))})`);
    const said = comment ? `/** ${withEscapes(comment.replace(/\s+/g, " ").replaceAll("*/", "* /"))} */\n      ` : "";
    return said + chain(calls, "      ", 0);
  }
}
