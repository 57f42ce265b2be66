// Formats 1 and 2 have no model of a table, only a CREATE statement in SQLite's words. This reads one from it.
import { headOf, isVirtual, objectOf } from "../dialects/sqlite/migrations/objects.js";
import {
  allClauses,
  clauseOf,
  type ColumnOutline,
  indexOutlineOf,
  outlineOf,
  rowidAliasOf,
  type Term,
} from "../dialects/sqlite/migrations/outline.js";
import { affinityOf, constantOf } from "../dialects/sqlite/migrations/spelling.js";
import { render, splitScript, withoutBrackets } from "../dialects/sqlite/tokens.js";
import { sameName } from "../names.js";
import type { ColumnModel, RuleModel, TableModel } from "./model.js";
import type { SnapshotTable, Stage } from "./snapshot.js";

/** A primary key, a unique one, or with a name a unique index. */
export interface StoredKey extends RuleModel {
  /** The terms of an index that are not columns. */
  readonly expressions?: readonly string[];
  readonly where?: string | undefined;
}

/** What a query can depend on. */
export interface StoredTable extends TableModel {
  readonly rules: readonly StoredKey[];
  /** For a virtual table: its module with its arguments. */
  readonly module?: string;
}

export function storedTable({ name, sql, columns, model }: SnapshotTable, { indexes }: Stage): StoredTable {
  if (model) return { name, ...model };
  const outline = outlineOf(sql);
  const alias = outline && rowidAliasOf(outline);
  const names = Object.values(columns).map(([column]) => column);
  const columnOf = ({ column }: Term): string | undefined =>
    names.find((own) => column !== undefined && sameName(own, column));
  const keys = (outline ? allClauses(outline) : []).flatMap(({ kind, terms }): StoredKey | [] =>
    kind === "primary" || kind === "unique" ? { kind, columns: terms.flatMap((term) => columnOf(term) ?? []) } : [],
  );
  const uniqueIndexes = Object.values(indexes).flatMap((text): StoredKey | [] => {
    const [object, { unique, terms, where }] = [objectOf(text), indexOutlineOf(text)];
    if (!unique || !sameName(object.table, name)) return [];
    return {
      kind: "unique",
      name: object.name,
      columns: terms.flatMap((term) => columnOf(term) ?? []),
      expressions: terms.flatMap((term) => (columnOf(term) === undefined ? render(term.expression) : [])),
      where: where.length > 0 ? render(where) : undefined,
    };
  });
  return {
    name,
    columns: Object.values(columns).map(([column, , ...flags]): ColumnModel => {
      const written = outline?.columns.find((candidate) => candidate.name === column);
      return {
        name: column,
        type: affinityOf(written?.type ?? "", false),
        notNull: !flags.includes("nullable"),
        default: written && defaultOf(written),
        generated: flags.includes("generated") ? "" : undefined,
        identity: alias && written === alias ? "" : undefined,
      };
    }),
    rules: [...keys, ...uniqueIndexes],
    ...(isVirtual(sql) && { module: render(headOf(sql).rest.slice(1)) }),
  };
}

/** It will stand in brackets, where a bare word is no longer a string. */
function defaultOf(column: ColumnOutline): string | undefined {
  const expression = clauseOf(column, "default")?.expression;
  const constant = expression && constantOf(expression, "BLOB");
  return constant?.startsWith("'") ? constant : expression && render(withoutBrackets(expression));
}

/** SQL without what a formatter, an editor or a checkout may change. Checksums hash SQL of any dialect in this form. */
export const essenceOf = (sql: string): string[][] =>
  splitScript(sql).map(({ tokens }) => tokens.map(({ key, text }) => key || text));
