import { additionOf } from "../../../../runtime/dialects/postgres/migrations/alter.js";
import {
  isNamedByServer,
  type PgColumn,
  type PgRule,
  type PgTable,
} from "../../../../runtime/dialects/postgres/migrations/catalog.js";
import { quote } from "../../../../runtime/names.js";
import { type Casing, CASINGS } from "../../../../runtime/tables/casing.js";
import { chain, declarationOf, listOf } from "../../../pull/layout.js";
import { dataOf, stringOf, templateOf, WIDTH } from "../../../source-text.js";
import type { PgChoice } from "./kinds.js";

export interface Column {
  readonly name: string;
  readonly key: string;
  readonly facts: PgColumn;
  readonly choice: PgChoice;
  /** The one that fills it, if it is an identity or a serial. */
  readonly sequence: string | null;
  readonly comment: string | null;
}

export interface Link {
  readonly columns: readonly Column[];
  readonly parent: Table;
  readonly targets: readonly Column[];
  readonly options: object;
  name?: string;
  as?: string;
}

export interface Table {
  readonly name: string;
  readonly variable: string;
  readonly facts: PgTable;
  readonly columns: readonly Column[];
  readonly links: Map<PgRule, Link>;
}

/** The server writes a list of names in one way. Gives nothing unless each is a column. */
export function columnsIn({ columns }: Table, list: string | undefined): Column[] | undefined {
  const names = list?.match(/"(?:[^"]|"")*"(?=, |$)|[^,]+/g)?.map((name) => name.trim());
  const found = names?.flatMap((name) => columns.find((own) => name === own.name || name === quote(own.name)) ?? []);
  return found?.length === names?.length ? found : undefined;
}

/** The columns of a key that has nothing more to it, such as INCLUDE or DEFERRABLE. */
const keyOf = (table: Table, { sql, columns }: PgRule): Column[] | undefined =>
  /^(PRIMARY KEY|UNIQUE) \(("[^"]*"|[^"()])*\)$/.test(sql)
    ? columns.flatMap((name) => table.columns.filter((column) => column.name === name))
    : undefined;

/** Whether `autoIncrement()` declares it. */
export const isAutomatic = (table: Table, column: Column): boolean =>
  column.sequence !== null &&
  /^(bigint|integer)$/.test(column.facts.type) &&
  table.facts.rules.some((rule) => rule.kind === "primary" && keyOf(table, rule)?.every((other) => other === column));

const constraintOf = (table: PgTable, rule: PgRule): string =>
  (isNamedByServer(table, rule) ? "" : `CONSTRAINT ${quote(rule.name)} `) + rule.sql;

/** For a table that `table()` cannot declare. */
export function statementsFor(table: PgTable): string {
  const columns = table.columns.map((column) => {
    const serial = column.default?.startsWith("nextval(") && { bigint: "bigserial", integer: "serial" }[column.type];
    const own = serial ? { ...column, type: serial, default: undefined } : column;
    return additionOf({ ...own, notNull: false }).replace("ADD COLUMN ", "") + (column.notNull ? " NOT NULL" : "");
  });
  const parts = [
    ...columns,
    ...table.rules.filter(({ kind }) => kind !== "index").map((rule) => constraintOf(table, rule)),
  ];
  const indexes = table.rules.filter(({ kind }) => kind === "index").map(({ sql }) => sql);
  return [`CREATE TABLE ${quote(table.name)} (\n  ${parts.join(",\n  ")}\n)`, ...indexes].join(";\n");
}

/** Prints one table. Whatever no modifier can say exactly is kept as SQL. */
export class TablePrinter {
  /** The constraints and indexes that have yet to find their place. What is left goes into `ddl` blocks. */
  readonly pending: Set<PgRule>;
  /** Whether the table's callback needs its parameter. */
  private namesColumns = false;

  constructor(
    private readonly table: Table,
    private readonly casing: Casing,
    private readonly imports: Set<string>,
  ) {
    this.pending = new Set(table.facts.rules);
  }

  print(): string {
    const { name, variable, columns } = this.table;
    const properties = columns.map((column) => ({
      key: column.key,
      calls: this.column(column),
      said: [column.comment, column.choice.note].filter(Boolean).join(" "),
    }));
    const extras = this.extras();
    return declarationOf(
      `export const ${variable} = ${this.use("table")}(`,
      name,
      properties,
      extras,
      this.namesColumns,
    );
  }

  private use(name: string): string {
    this.imports.add(name);
    return name;
  }

  private own({ key }: Column): string {
    this.namesColumns = true;
    return `t.${key}`;
  }

  private ddl(sql: string): string {
    return this.use("ddl") + templateOf(sql);
  }

  /** Takes the rules that have no place yet and that `print` can say. */
  private take(print: (rule: PgRule) => string | false | undefined, limit = Infinity): string[] {
    const printed: string[] = [];
    for (const rule of this.pending) {
      const text = printed.length < limit && print(rule);
      if (text && this.pending.delete(rule)) printed.push(text);
    }
    return printed;
  }

  private column(column: Column): string[] {
    const { table } = this;
    const { name, key, facts, choice } = column;
    const isAlone = (columns: readonly Column[] | undefined): boolean => columns?.length === 1 && columns[0] === column;
    const isKey = (kind: string) => (rule: PgRule) => rule.kind === kind && isAlone(keyOf(table, rule));
    const automatic = isAutomatic(table, column);
    const isPrimary = table.facts.rules.some(isKey("primary"));
    // A key of the kind's own type would be taken to fill itself in.
    const spelled = isPrimary && !automatic && { bigint: "BIGINT", integer: "INT" }[facts.type];
    const sqlType = spelled || choice.sqlType;
    return [
      `${this.use(choice.kind)}(${choice.options ?? ""})`,
      ...(CASINGS[this.casing](key) === name ? [] : [`named(${stringOf(name)})`]),
      ...(sqlType ? [`sqlType(${stringOf(sqlType)})`] : []),
      ...(facts.notNull ? [] : ["nullable()"]),
      ...this.take((rule) => isKey("primary")(rule) && (automatic ? "autoIncrement()" : "primaryKey()")),
      ...this.take((rule) => !isPrimary && isKey("unique")(rule) && "unique()", 1),
      ...(facts.collation ? [`collate(${stringOf(facts.collation.replace(/^"(.*)"$/s, "$1"))})`] : []),
      ...(automatic ? [] : this.fallback(column)),
      ...(facts.generated ? [`generatedAs(${this.ddl(facts.generated)}, { stored: true })`] : []),
      ...this.take((rule) => isAlone(table.links.get(rule)?.columns) && this.references(rule), 1),
    ];
  }

  private fallback({ facts, choice: { kind }, sequence }: Column): string[] {
    const sql = facts.identity ? `nextval('${sequence!.replaceAll("'", "''")}')` : facts.default;
    if (sql === undefined) return [];
    if (kind === "dateTime" && sql === "statement_timestamp()") return ["defaultNow()"];
    const text = /^'((?:[^']|'')*)'::([\w ]+|"[^"]+")$/s.exec(sql)?.[1]?.replaceAll("''", "'");
    if (text !== undefined && (kind === "text" || kind === "textEnum")) return [`default(${stringOf(text)})`];
    const isPlain = kind === "boolean" ? /^(true|false)$/.test(sql) : kind === "integer" && /^\d{1,15}$/.test(sql);
    return [`default(${isPlain ? sql : this.ddl(sql)})`];
  }

  private references(rule: PgRule): string {
    const { parent, targets, options, name, as } = this.table.links.get(rule)!;
    const columns = targets.map(({ key }) => `${parent.variable}.${key}`).join(", ");
    return `references(() => ${targets.length > 1 ? `[${columns}]` : columns}, ${dataOf({ ...options, name, as }, "", -WIDTH)})`;
  }

  private extras(): string[] {
    const { table } = this;
    const listed = (columns: readonly Column[]): string => columns.map((column) => this.own(column)).join(", ");
    const keys = (kind: string): string[] =>
      this.take((rule) => rule.kind === kind && keyOf(table, rule) && `[${listed(keyOf(table, rule)!)}]`);
    const foreignKey = (rule: PgRule): string | false =>
      table.links.has(rule) &&
      `${this.use("foreignKey")}(${listed(table.links.get(rule)!.columns)}).${this.references(rule)}`;
    const check = (rule: PgRule): string | false =>
      isNamedByServer(table.facts, rule) && /^CHECK \(.*\)$/s.test(rule.sql) && this.ddl(rule.sql.slice(7, -1));
    return [
      ...keys("primary").map((key) => `primaryKey: ${key}`),
      ...listOf("unique", keys("unique")),
      ...listOf("foreignKeys", this.take(foreignKey)),
      ...listOf("checks", this.take(check)),
      ...listOf(
        "constraints",
        this.take((rule) => rule.kind !== "index" && this.ddl(constraintOf(table.facts, rule))),
      ),
      ...listOf(
        "indexes",
        this.take((rule) => this.index(rule)),
      ),
    ];
  }

  private index({ name, sql }: PgRule): string | undefined {
    const [, unique, list, condition] =
      /^CREATE (UNIQUE )?INDEX .*? USING btree \(((?:[^()]|\([^()]*\))*)\)(?: WHERE (.*))?$/s.exec(sql) ?? [];
    if (list === undefined) return undefined;
    const terms = /['(]/.test(list) ? [list] : list.match(/(?:"[^"]*"|[^,])+/g)!.map((term) => term.trim());
    const term = (text: string): string => {
      const [, own, order = ""] = /^(.*?)( DESC| NULLS FIRST| DESC NULLS LAST)?$/s.exec(text)!;
      const [column, other] = columnsIn(this.table, own) ?? [];
      // The builder puts nulls first, and so does an index on a nullable column.
      const isPlain = column && !other && order.includes("NULLS") !== column.facts.notNull;
      return isPlain ? `${this.own(column)}${order.includes("DESC") ? ".desc()" : ""}` : this.ddl(text);
    };
    const calls = [`${this.use("index")}(${stringOf(name)})`, `on(${terms.map(term).join(", ")})`];
    return chain(
      [...calls, ...(unique ? ["unique()"] : []), ...(condition ? [`where(${this.ddl(condition)})`] : [])],
      "      ",
      0,
    );
  }
}
