import { camelCase, capitalized, claim } from "../../../../program/index.js";
import type { ColumnFacts, Meaning, TableFacts } from "../../../../runtime/dialects/sqlite/migrations/meaning.js";
import { headOf } from "../../../../runtime/dialects/sqlite/migrations/objects.js";
import { allClauses, type Clause, primaryKeyOf } from "../../../../runtime/dialects/sqlite/migrations/outline.js";
import { closing, splitList } from "../../../../runtime/dialects/sqlite/tokens.js";
import type { SqlObject } from "../../../../runtime/migrations/model.js";
import { fold } from "../../../../runtime/names.js";
import { plural, singular } from "../../../pull/names.js";
import type { Choice } from "./kinds.js";

export interface PulledColumn {
  readonly name: string;
  readonly key: string;
  readonly facts: ColumnFacts;
  readonly choice: Choice;
  /** What the CREATE statement says of it. */
  readonly comment: string | undefined;
  /** The call that starts its declaration, if that is not its kind's own. */
  readonly typed?: string | undefined;
  /** Whether that call says its SQL type too. */
  readonly isCustom?: boolean;
  /** The calls that end it. */
  readonly modifiers?: readonly string[];
}

/** A foreign key that `references()` can declare. */
export interface Link {
  readonly columns: readonly PulledColumn[];
  readonly parent: PulledTable;
  readonly targets: readonly PulledColumn[];
  name?: string;
  as?: string;
}

export interface PulledTable {
  readonly name: string;
  /** The constant that holds it. */
  readonly variable: string;
  readonly facts: TableFacts;
  readonly columns: readonly PulledColumn[];
  readonly indexes: readonly (SqlObject & { readonly comment?: string })[];
  readonly links: Map<Clause, Link>;
  /** More properties for its callback to return. */
  readonly options?: readonly string[];
}

export const columnNamed = (table: PulledTable, name: string | undefined): PulledColumn | undefined =>
  table.columns.find((column) => name !== undefined && fold(column.name) === fold(name));

export type ChooseKind = (table: string, column: ColumnFacts) => Choice | Promise<Choice>;

/** Reads the ordinary tables, and gives them names that are not yet `taken`. */
export async function readTables(meaning: Meaning, taken: Set<string>, choose: ChooseKind): Promise<PulledTable[]> {
  const tables: PulledTable[] = [];
  for (const { type, name, sql } of meaning.objects) {
    const facts = type === "table" ? meaning.table(name) : undefined;
    // SQLite allows an empty name, and table() does not.
    if (!facts || !name || facts.byName.has("")) continue;
    const keys = new Set<string>();
    const comments = commentsOf(sql);
    const columns: PulledColumn[] = [];
    for (const column of facts.columns.values()) {
      const own = column.outline.name;
      const choice = await choose(name, column);
      columns.push({
        name: own,
        key: claim(keys, camelCase(own)),
        facts: column,
        choice,
        comment: comments[columns.length],
      });
    }
    const indexes = meaning.objects.filter((object) => object.type === "index" && fold(object.table) === fold(name));
    const variable = claim(taken, camelCase(name), `${camelCase(name)}Table`);
    tables.push({ name, variable, facts, columns, indexes, links: new Map() });
  }
  findLinks(tables, meaning);
  widenKeys(tables);
  dropLinks(tables, ({ choice: { kind, storage } }) => (kind === "real" ? "integer" : `${kind}${storage ?? ""}`));
  nameRelations(tables);
  return tables;
}

/** For each item of a CREATE TABLE, the comments on the lines above it and at the end of its own. */
export function commentsOf(sql: string): (string | undefined)[] {
  const { rest } = headOf(sql);
  const end = closing(rest, 0);
  const items = splitList(rest.slice(1, end));
  const gaps = [...items, rest.slice(end)].map((item, at) => {
    const last = items[at - 1]?.at(-1) ?? rest[0]!;
    const [, sameLine, below] = /^([^\n]*)(\n[^]*)?$/.exec(sql.slice(last.start + last.text.length, item[0]?.start))!;
    return [sameLine, below].map((text = "") => [...text.matchAll(/--(.*)|\/\*([^]*?)\*\//g)].map((m) => m[1] ?? m[2]));
  });
  return items.map(
    (_, at) => [...gaps[at]![1]!, ...gaps[at + 1]![0]!].join(" ").replace(/\s+/g, " ").trim() || undefined,
  );
}

export function findLinks(tables: readonly PulledTable[], meaning: Meaning): void {
  for (const table of tables) {
    for (const clause of allClauses(table.facts.outline)) {
      const { reference, terms } = clause;
      const parent = reference && tables.find(({ name }) => fold(name) === fold(reference.table));
      if (!parent) continue;
      const named =
        reference.columns.length > 0
          ? reference.columns
          : primaryKeyOf(parent.facts.outline)?.terms.map(({ column }) => column);
      const columns = terms.flatMap(({ column }) => columnNamed(table, column) ?? []);
      const targets = (named ?? []).flatMap((name) => columnNamed(parent, name) ?? []);
      const keys = [...parent.facts.rules, ...parent.indexes.map((index) => meaning.index(index))];
      const wanted = `unique ${targets
        .map(({ name, facts }) => `${JSON.stringify(fold(name))} ${facts.collation}`)
        .sort()
        .join()}`;
      const setsNull =
        [reference.onDelete, reference.onUpdate].includes("set null") && columns.some(({ facts }) => facts.notNull);
      if (columns.length === targets.length && keys.some(({ effect }) => effect === wanted) && !setsNull)
        table.links.set(clause, { columns, parent, targets });
    }
  }
}

function widenKeys(tables: readonly PulledTable[]): void {
  const pairs = tables.flatMap(({ links }) =>
    [...links.values()].flatMap(({ columns, targets }) =>
      columns.map((column, at) => [column.choice, targets[at]!.choice] as const),
    ),
  );
  // A key that needs 64 bits needs them at both ends, and at the ends of those.
  for (let pair; (pair = pairs.find((ends) => String(ends.map(({ kind }) => kind).sort()) === "int64,integer"));)
    for (const end of pair) end.kind = "int64";
}

/** Where the two ends of a foreign key differ in type, it is kept as SQL. */
export function dropLinks(tables: readonly PulledTable[], typeOf: (column: PulledColumn) => string): void {
  for (const { links } of tables) {
    for (const [clause, { columns, targets }] of links)
      if (columns.some((column, at) => typeOf(column) !== typeOf(targets[at]!))) links.delete(clause);
  }
}

/** What naming relations needs to know of a table. */
interface Related {
  readonly name: string;
  readonly columns: readonly { readonly key: string }[];
  readonly links: ReadonlyMap<
    unknown,
    { readonly columns: Related["columns"]; readonly parent: Related; name?: string; as?: string }
  >;
}

export function nameRelations(tables: readonly Related[]): void {
  const taken = new Map(tables.map((table) => [table, new Set(table.columns.map(({ key }) => key))]));
  for (const table of tables) {
    for (const own of table.links.values()) {
      const { key } = own.columns[0]!;
      const target = singular(camelCase(own.parent.name));
      const stem = own.columns.length === 1 ? /^(.+?)(Id|Uuid|Code|Key|No)$/.exec(key)?.[1] : undefined;
      const several = [...table.links.values()].some((other) => other !== own && other.parent === own.parent);
      const wishes = [stem, several || own.parent === table ? undefined : target, `${key}${capitalized(target)}`];
      own.name = claim(taken.get(table)!, ...wishes.filter((wish) => wish !== undefined));
    }
  }
  for (const table of tables) {
    for (const own of table.links.values()) {
      const children = plural(camelCase(table.name));
      const several = [...table.links.values()].some((other) => other !== own && other.parent === own.parent);
      const plain =
        own.parent === table
          ? own.name === "parent"
            ? ["children"]
            : []
          : several && own.name !== singular(camelCase(own.parent.name))
            ? []
            : [children];
      own.as = claim(taken.get(own.parent)!, ...plain, `${children}By${capitalized(own.name!)}`);
    }
  }
}
