// Operations are planned only for tables, columns and keys. The server settles the rest from the snapshots' statements.
import { namesIn } from "../../../../runtime/dialects/postgres/migrations/statements.js";
import { type ColumnModel, isRequired, type SqlObject, type TableModel } from "../../../../runtime/migrations/model.js";
import { NOTHING, type SnapshotTable, type Version } from "../../../../runtime/migrations/snapshot.js";
import { storedTable } from "../../../../runtime/migrations/stored-sql.js";
import { fold, sameName } from "../../../../runtime/names.js";
import type { Planning, VersionModel } from "../../../planner/planning.js";
import { newName } from "../../../planner/renames.js";
import { changesBeyond } from "./changes.js";
import { statementsOf, versionOf } from "./version.js";

export const PLANNING: Planning = {
  scalesDecimals: false,
  versionOf,
  statementsOf,
  changesBeyond,
  read: (version) => Promise.resolve(read(version)),
  // Both kinds of integer are a BIGINT.
  converts: (from, to) => from !== to && to !== "any" && !(from === "integer" && to === "int64"),
  namesIn: (sql) => new Set([...namesIn(sql)].map(fold)),

  renamed(version, renames) {
    const tables = modelsOf(version).map(([key, { name, columns, rules }]): [string, SnapshotTable] => {
      const rename = (column: string): string => newName(renames, name, column);
      const model = {
        columns: columns.map((column) => ({ ...column, name: rename(column.name) })),
        rules: rules.map((rule) => ({ ...rule, columns: rule.columns.map(rename) })),
      };
      return [key, { ...version.tables[key]!, name: newName(renames, undefined, name), sql: "", model }];
    });
    return { ...NOTHING, tables: Object.fromEntries(tables) };
  },

  extended(table, target, added) {
    const { columns, rules } = modelOf(table, NOTHING);
    const wanted = modelOf(target, NOTHING).columns;
    const fresh = added.flatMap(({ column }) => wanted.filter(({ name }) => name === column));
    return {
      ...table,
      model: {
        columns: [...columns, ...fresh.map((own) => ({ ...own, notNull: own.notNull && !isRequired(own) }))],
        rules,
      },
    };
  },
};

/** Where a table has no model, its SQL is not PostgreSQL's, so only its columns and plain keys say anything. */
function modelOf(table: SnapshotTable, version: Version): TableModel {
  const stored = storedTable(table, version);
  if (table.model) return stored;
  return {
    name: stored.name,
    columns: stored.columns.map(({ name, notNull, default: fallback, generated, identity }) => ({
      ...{ name, type: "", notNull },
      ...(fallback !== undefined && { default: "" }),
      ...(generated !== undefined && { generated }),
      ...(identity !== undefined && { identity }),
    })),
    rules: stored.rules.flatMap(({ kind, name, columns, expressions = [], where }) =>
      expressions.length > 0 || where ? [] : { kind, columns, ...(name !== undefined && { name }) },
    ),
  };
}

/** By their keys. A virtual table is SQLite's alone. */
const modelsOf = (version: Version): (readonly [string, TableModel])[] =>
  Object.entries(version.tables)
    .filter(([, table]) => storedTable(table, NOTHING).module === undefined)
    .map(([key, table]) => [key, modelOf(table, version)]);

function read(version: Version): VersionModel {
  const models = modelsOf(version).map(([, model]) => model);
  const tables = new Map(
    models.map((model) => [
      fold(model.name),
      { ...model, rules: model.rules.filter(({ name }) => name === undefined) },
    ]),
  );
  const indexes = models.flatMap(({ name: table, rules }) =>
    rules.flatMap(({ name, columns }): SqlObject | [] =>
      name === undefined ? [] : { type: "index", name, table, sql: JSON.stringify([table, ...columns]) },
    ),
  );
  const columnOf = (table: string, column: string): ColumnModel =>
    tables.get(fold(table))!.columns.find(({ name }) => sameName(name, column))!;
  return {
    objects: [...models.map(({ name }): SqlObject => ({ type: "table", name, table: name, sql: "" })), ...indexes],
    table: (name) => tables.get(fold(name)),
    identity: ({ sql }) => sql,
    rowsOf: () => "own",
    dependsOnOrder: () => false,
    written: columnOf,
    identityInWords: "an identity",
    bareDefinition: (table, column) => columnOf(table, column).type,
    canAdd(table, column) {
      const own = columnOf(table, column);
      return !isRequired(own) && (own.generated ?? own.identity) === undefined;
    },
    canDrop: () => true,
  };
}
