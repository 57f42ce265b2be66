import type { Queryable } from "../../database/api.js";
import { DEFAULT_DIALECT, DIALECT_NAMES, type ForOthers, OTHER_DIALECTS } from "../../dialect-names.js";
import { describeValue, KeelsonError } from "../../errors.js";
import type { Statement } from "../../statements/index.js";
import type { DialectName } from "../../tables/index.js";
import { isKind, type Kind, KINDS } from "../kinds.js";
import type { ObjectType } from "../model.js";

/** One thing that a step does. It is plain data until the step runs. */
export interface Operation {
  readonly "~operation": true;
}

/**
 * How `rebuildTable` fills the new table. Columns that it does not name keep their values. Under the name of a dialect,
 * such as `postgres`, it takes expressions that this one uses in place of those in `columns`.
 */
export interface Rebuild extends ForOthers<{ readonly [column: string]: string }> {
  /** SQL for a column's new values, over the old table's columns: a cast, a merge or a fill. */
  readonly columns?: { readonly [column: string]: string };
  /** Columns whose kind changes. A value that would not survive fails the step. */
  readonly convert?: { readonly [column: string]: readonly [from: Kind, to: Kind] };
  /** Columns to give up. Any other that the new table lacks is carried over. */
  readonly drop?: readonly string[];
  /** A CREATE TABLE statement to use in place of the snapshot's. */
  readonly sql?: string;
}

/**
 * What a step is made of. Names are SQL names. Whatever is created is defined as in the snapshot that the step leads
 * to, unless its SQL is given.
 */
export interface Operations {
  /** A full-text index over another table is filled from it. */
  createTable(name: string, sql?: string): Operation;
  dropTable(name: string): Operation;
  renameTable(from: string, to: string): Operation;
  /** `definition` is what follows the name, such as "TEXT". */
  addColumn(table: string, column: string, definition?: string): Operation;
  dropColumn(table: string, column: string): Operation;
  renameColumn(table: string, from: string, to: string): Operation;
  /** Copies a table into its new definition. Its row ids, counter, indexes, triggers, views and child rows stay. */
  rebuildTable(name: string, how?: Rebuild): Operation;
  createIndex(name: string, sql?: string): Operation;
  dropIndex(name: string): Operation;
  renameIndex(from: string, to: string): Operation;
  createView(name: string, sql?: string): Operation;
  dropView(name: string): Operation;
  renameView(from: string, to: string): Operation;
  createTrigger(name: string, sql?: string): Operation;
  dropTrigger(name: string): Operation;
  renameTrigger(from: string, to: string): Operation;
  /** Runs any statements, separated by semicolons. They may be given for each dialect, or for only one. */
  sql(script: string | { readonly [Name in DialectName]?: string }): Operation;
  /** Runs a statement, or a function that is handed the step's transaction. */
  run(work: Statement | ((db: Queryable) => unknown)): Operation;
}

/** What is behind an `Operation`. Checksums are made from it, so its form is part of the journal's format. */
export type Action =
  | { readonly does: "create"; readonly type: ObjectType; readonly name: string; readonly sql: string | undefined }
  | { readonly does: "drop"; readonly type: ObjectType; readonly name: string }
  | { readonly does: "rename"; readonly type: ObjectType; readonly name: string; readonly to: string }
  | { readonly does: "addColumn"; readonly name: string; readonly column: string; readonly sql: string | undefined }
  | { readonly does: "dropColumn"; readonly name: string; readonly column: string }
  | { readonly does: "renameColumn"; readonly name: string; readonly column: string; readonly to: string }
  | ({ readonly does: "rebuild"; readonly name: string } & Rebuild)
  | ({ readonly does: "sql"; readonly sql: string } & ForOthers<string>)
  | { readonly does: "run"; readonly work: unknown };

const refuse = (message: string): KeelsonError => new KeelsonError("invalid-argument", message);

function text(value: unknown, what = "A name"): string {
  if (typeof value === "string") return value;
  throw refuse(`${what} must be a string, but is ${describeValue(value)}.`);
}

const maybeSql = (value: unknown): string | undefined => (value === undefined ? undefined : text(value, "SQL"));

function rebuildTable(name: string, how: Rebuild = {}): Action {
  const { columns = {}, convert = {}, drop = [], sql } = how;
  const options = ["columns", "convert", "drop", "sql", ...OTHER_DIALECTS];
  const stray = Object.keys(how).find((key) => !options.includes(key));
  if (stray) throw refuse(`rebuildTable() has no option "${stray}". It has ${options.join(", ")}.`);
  const others = OTHER_DIALECTS.flatMap((dialect) => (how[dialect] ? [[dialect, how[dialect]] as const] : []));
  for (const [column, expression] of [columns, ...others.map(([, own]) => own)].flatMap((own) => Object.entries(own)))
    text(expression, `The expression for "${column}"`);
  for (const [column, kinds] of Object.entries(convert)) {
    if (!Array.isArray(kinds) || !isKind(kinds[0]) || !isKind(kinds[1]))
      throw refuse(
        `"${column}" converts from one kind to another. The kinds are ${KINDS.join(", ")}, decimal:PRECISION:SCALE.`,
      );
  }
  if (!Array.isArray(drop)) throw refuse(`"drop" is an array of names, but is ${describeValue(drop)}.`);
  return {
    does: "rebuild",
    name: text(name),
    columns,
    convert,
    drop: drop.map((c) => text(c)),
    sql: maybeSql(sql)!,
    ...Object.fromEntries(others),
  };
}

function script(given: Parameters<Operations["sql"]>[0]): Action {
  if (typeof given !== "object" || (given as unknown) === null || Array.isArray(given))
    return { does: "sql", sql: text(given, "What sql() takes") };
  const keys = Object.keys(given);
  if (keys.length === 0 || !keys.every((key) => DIALECT_NAMES.some((name) => name === key)))
    throw refuse(`What sql() takes must be a string, or an object with one for ${DIALECT_NAMES.join(", ")} or both.`);
  const scriptFor = (name: DialectName): string => (given[name] === undefined ? "" : text(given[name], "SQL"));
  const others = Object.fromEntries(OTHER_DIALECTS.map((name) => [name, scriptFor(name)]));
  return { does: "sql", sql: scriptFor(DEFAULT_DIALECT), ...others };
}

const create =
  (type: ObjectType) =>
  (name: string, sql?: string): Action => ({ does: "create", type, name: text(name), sql: maybeSql(sql) });
const drop =
  (type: ObjectType) =>
  (name: string): Action => ({ does: "drop", type, name: text(name) });
const rename =
  (type: ObjectType) =>
  (name: string, to: string): Action => ({ does: "rename", type, name: text(name), to: text(to) });

type Makers = { [K in keyof Operations]: (...args: Parameters<Operations[K]>) => Action };

export function makers(): Makers {
  return {
    ...{ createTable: create("table"), dropTable: drop("table"), renameTable: rename("table") },
    ...{ createIndex: create("index"), dropIndex: drop("index"), renameIndex: rename("index") },
    ...{ createView: create("view"), dropView: drop("view"), renameView: rename("view") },
    ...{ createTrigger: create("trigger"), dropTrigger: drop("trigger"), renameTrigger: rename("trigger") },
    addColumn: (name, column, sql) => ({
      does: "addColumn",
      name: text(name),
      column: text(column),
      sql: maybeSql(sql),
    }),
    dropColumn: (name, column) => ({ does: "dropColumn", name: text(name), column: text(column) }),
    renameColumn: (name, column, to) => ({
      does: "renameColumn",
      name: text(name),
      column: text(column),
      to: text(to),
    }),
    rebuildTable,
    sql: script,
    run: (work) => ({ does: "run", work }),
  };
}

/** An operation in a few words, for progress and for errors. */
export function labelOf(action: Action): string {
  switch (action.does) {
    case "create":
    case "drop":
    case "rename":
      return `${action.does} ${action.type} ${action.name}`;
    case "addColumn":
    case "dropColumn":
    case "renameColumn":
      return `${action.does.replace("Column", "")} column ${action.name}.${action.column}`;
    case "rebuild":
      return `rebuild table ${action.name}`;
    case "sql":
      return "run SQL";
    case "run":
      return "move data";
  }
}
