import type { SchemaSource, Span } from "../../analyzer/index.js";
import type { Dialect } from "../dialects/index.js";
import { invalidSchema, KeelsonError } from "../errors.js";
import { quote } from "../names.js";
import { encoderFor } from "../values/index.js";
import { DdlText } from "./ddl.js";
import { TableColumn, type TableInfo } from "./info.js";
import { placeOf, type Reference } from "./relations.js";
import { DEFAULT_TABLES, type TableSql } from "./table-sql.js";

/** CREATE statements, with the declaration that each part of them comes from. */
export interface DeclaredSource extends SchemaSource {
  readonly subject: object;
  /** Inner parts come before those around them. */
  readonly parts: readonly (Span & { readonly subject: object })[];
}

const names = (columns: readonly TableColumn[]): string => `(${columns.map(({ name }) => quote(name)).join(", ")})`;

export interface CreateOptions {
  /** The default is SQLite. */
  readonly dialect?: Dialect | undefined;
  /** Whether the schema has other dialects too. */
  readonly shared?: boolean;
  /** Adds each foreign key by a statement of its own, so that tables which refer to each other can be created. */
  readonly keysApart?: boolean;
}

class Output {
  readonly words: TableSql;
  sql = "";
  readonly parts: DeclaredSource["parts"][number][] = [];
  readonly statements: string[] = [];

  constructor(readonly options: CreateOptions) {
    this.words = options.dialect?.tables ?? DEFAULT_TABLES;
  }

  add(text: string): void {
    this.sql += text;
  }

  statement(write: () => void): void {
    if (this.sql) this.add("; ");
    const start = this.sql.length;
    write();
    this.statements.push(this.sql.slice(start));
  }

  part(subject: object, write: () => void): void {
    const start = this.sql.length;
    write();
    this.parts.push({ start, end: this.sql.length, subject });
  }

  fragment(before: string, given: DdlText, after: string): void {
    const fragment = given.in(this.words.name);
    if (!fragment) throw invalidSchema(`This SQL has no variant for ${this.words.title}.`, given);
    this.add(before);
    this.part(fragment, () => this.add(fragment.text));
    // The fragment may end in a line comment.
    this.add(fragment.text.includes("--") ? `\n${after}` : after);
  }
}

/** Writes the statements that create a table with its indexes, a view or a virtual table. */
export function createTable(
  info: TableInfo,
  references: readonly Reference[],
  options: CreateOptions = {},
): Pick<DeclaredSource, "sql" | "parts"> & { readonly statements: readonly string[] } {
  const out = new Output(options);
  const { words } = out;
  const name = quote(info.name);
  words.checkName?.(info.name, info.table);
  for (const column of info.columns) words.checkName?.(column.name, column.declaration);
  for (const { declaration } of info.indexes) words.checkName?.(declaration.name, declaration);
  out.statement(() => {
    if (info.kind === "table") return writeTable(out, info, options.keysApart ? [] : references);
    if (info.kind === "virtual" && !words.hasTableOptions)
      throw invalidSchema(
        `"${info.name}" is a virtual table, and ${words.title} has none. Declare it in variants({ sqlite: ddl\`…\` }).`,
        info.table,
      );
    if (info.kind === "virtual") return out.fragment(`CREATE VIRTUAL TABLE ${name} USING `, info.body!, "");
    if (info.body && /^\s*create\s/i.test(info.body.text)) return out.fragment("", info.body, "");
    const head = `CREATE VIEW ${name} ${names(info.columns)} AS `;
    return info.body ? out.fragment(head, info.body, "") : out.add(head + info.derived!.sql(options.dialect));
  });
  for (const { declaration, terms } of info.indexes) {
    const write = (): void => {
      out.add(`CREATE ${declaration.isUnique ? "UNIQUE " : ""}INDEX ${quote(declaration.name)} ON ${name} (`);
      terms.forEach(({ of, collation, descending }, place) => {
        const before = place > 0 ? ", " : "";
        if (!(of instanceof TableColumn)) return out.fragment(before, of, "");
        out.add(
          before +
            quote(of.name) +
            (collation ? ` COLLATE ${words.collation(collation)}` : "") +
            words.direction(!!descending, of.codec.nullable),
        );
      });
      out.add(")");
      if (declaration.condition) out.fragment(" WHERE ", declaration.condition, "");
    };
    out.statement(() => out.part(declaration, write));
  }
  for (const reference of options.keysApart ? references : [])
    out.statement(() =>
      writeReference(out, `ALTER TABLE ${name} ADD `, `FOREIGN KEY ${names(reference.columns)} `, reference),
    );
  return out;
}

function writeTable(out: Output, info: TableInfo, references: readonly Reference[]): void {
  const { columns, primaryKey } = info;
  const onColumn = (reference: Reference): boolean =>
    reference.declared === reference.columns[0]!.declaration.settings.reference;
  out.add(`CREATE TABLE ${quote(info.name)} (`);
  columns.forEach((column, place) => {
    if (place > 0) out.add(", ");
    const reference = references.find((candidate) => onColumn(candidate) && candidate.columns[0] === column);
    out.part(column.declaration, () => writeColumn(out, column, reference));
  });
  if (primaryKey[0] && !primaryKey[0].declaration.settings.primaryKey) out.add(`, PRIMARY KEY ${names(primaryKey)}`);
  for (const key of info.uniqueKeys) out.add(`, UNIQUE ${names(key)}`);
  for (const reference of references)
    if (!onColumn(reference)) writeReference(out, ", ", `FOREIGN KEY ${names(reference.columns)} `, reference);
  for (const check of info.checks) out.fragment(", CHECK (", check, ")");
  for (const constraint of info.constraints) out.fragment(", ", constraint, "");
  const options = [...(info.strict ? [" STRICT"] : []), ...(info.withoutRowid ? [" WITHOUT ROWID"] : [])];
  out.add(`)${out.words.hasTableOptions ? options.join(",") : ""}`);
}

function writeColumn(out: Output, column: TableColumn, reference: Reference | undefined): void {
  const { words, options } = out;
  const settings = column.settingsIn(options.dialect);
  if (settings.missing?.includes(words.name))
    throw invalidSchema(`${placeOf([column])} has a type that is not given for ${words.title}.`, column.declaration);
  const type = words.typeOf(column, column.codecIn(options.dialect));
  const collation = settings.collation
    ? words.collation(settings.collation)
    : options.shared && words.sharedCollation(type);
  out.add(`${quote(column.name)} ${type}`.trimEnd() + words.keyOf(column));
  if (!settings.nullable) out.add(" NOT NULL");
  if (settings.primaryKey) out.add(` PRIMARY KEY${settings.autoIncrement ? words.autoIncrement : ""}`);
  else if (settings.unique) out.add(" UNIQUE");
  if (collation) out.add(` COLLATE ${collation}`);
  const fallback = defaultOf(column, options.dialect);
  if (fallback instanceof DdlText) out.fragment(" DEFAULT (", fallback, ")");
  else if (fallback) out.add(` DEFAULT ${fallback}`);
  const { generated } = settings;
  if (generated)
    out.fragment(
      " GENERATED ALWAYS AS (",
      generated.expression,
      generated.stored || words.onlyStored ? ") STORED" : ") VIRTUAL",
    );
  // Nothing else in the file would say what its integers mean. Verification reads the name.
  if (settings.scale && words === DEFAULT_TABLES)
    out.add(` CONSTRAINT "scale ${settings.scale}" CHECK (typeof(${quote(column.name)}) IN ('integer', 'null'))`);
  for (const check of settings.checks ?? []) out.fragment(" CHECK (", check, ")");
  if (reference) writeReference(out, " ", "", reference);
  for (const constraint of settings.constraints ?? []) out.fragment(" ", constraint, "");
}

function writeReference(out: Output, gap: string, head: string, { columns, targets, declared }: Reference): void {
  out.add(gap);
  out.part(declared.target, () => {
    out.add(`${head}REFERENCES ${quote(targets[0]!.table.name)} ${names(targets)}`);
    const required = columns.find((column) => !column.declaration.settings.nullable);
    for (const [event, action] of [
      ["DELETE", declared.onDelete],
      ["UPDATE", declared.onUpdate],
    ] as const) {
      if (action === "set null" && required) {
        throw invalidSchema(
          `${placeOf([required])} is not nullable(), so its reference cannot "set null".`,
          required.declaration,
        );
      }
      if (action) out.add(` ON ${event} ${action.toUpperCase()}`);
    }
    if (declared.deferred) out.add(" DEFERRABLE INITIALLY DEFERRED");
  });
}

/** A column's default as SQL. */
export function defaultOf(column: TableColumn, dialect?: Dialect): string | DdlText | undefined {
  const settings = column.settingsIn(dialect);
  const words = dialect?.tables ?? DEFAULT_TABLES;
  if (!settings.default) return undefined;
  const { value, conversion } =
    settings.default === "now" ? { value: undefined, conversion: undefined } : settings.default;
  // CURRENT_TIMESTAMP is text, which is wrong for three of the four storages.
  const saysNow =
    value instanceof DdlText && settings.kind === "dateTime" && /^[\s(]*current_timestamp[\s)]*$/i.test(value.text);
  if (settings.default === "now" || saysNow) return words.now[settings.storage ?? column.table.dates];
  if (value instanceof DdlText) return value;
  try {
    const codec = { ...column.codecIn(dialect), origin: undefined, conversion, length: settings.length };
    const encoded = encoderFor(codec, `The default of ${placeOf([column])}`)(value);
    if (encoded === null) return "NULL";
    return settings.literal ? `(${settings.literal(settings.own!.decode(encoded))})` : words.literal(encoded, codec);
  } catch (error) {
    throw error instanceof KeelsonError ? invalidSchema(error.message, column.declaration) : error;
  }
}
