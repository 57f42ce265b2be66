import { analyze, catalogFromSql } from "../../../../analyzer/public.js";
import { canAdd, canDrop, involves } from "../../../../runtime/dialects/sqlite/migrations/alter.js";
import { conversionOf } from "../../../../runtime/dialects/sqlite/migrations/conversions.js";
import { byParsing } from "../../../../runtime/dialects/sqlite/migrations/deep-meaning.js";
import { asWritten, type ColumnFacts, Meaning } from "../../../../runtime/dialects/sqlite/migrations/meaning.js";
import { objectOf, virtualTableOf } from "../../../../runtime/dialects/sqlite/migrations/objects.js";
import { clauseOf, columnOf, outlineOf, printTable } from "../../../../runtime/dialects/sqlite/migrations/outline.js";
import { namesIn, render, tokenize } from "../../../../runtime/dialects/sqlite/tokens.js";
import { definitionsOf, type Version } from "../../../../runtime/migrations/snapshot.js";
import { fold, quote } from "../../../../runtime/names.js";
import type { Planning, VersionModel } from "../../../planner/planning.js";
import { renamed } from "./renamed.js";
import { versionOf } from "./version.js";

export const PLANNING: Planning = {
  scalesDecimals: true,
  versionOf,
  read,
  renamed,
  converts: (from, to) => !!conversionOf("x", from, to),
  namesIn: (sql) => namesIn(tokenize(sql)),

  extended(table, target, added) {
    const [outline, wanted] = [outlineOf(table.sql), outlineOf(target.sql)?.columns ?? []];
    const columns = added.flatMap(({ column, sql }) =>
      sql === undefined ? wanted.filter(({ name }) => name === column) : columnOf(tokenize(`${quote(column)} ${sql}`)),
    );
    return outline ? { ...table, sql: printTable({ ...outline, columns: [...outline.columns, ...columns] }) } : table;
  },

  problemOf({ tables }, table, expression) {
    const catalog = catalogFromSql(Object.values(tables).map(({ sql }) => sql));
    const { diagnostics } = analyze(catalog, `SELECT (${expression}\n) FROM ${quote(table)}`);
    // The schema's own functions are not in this catalog.
    return diagnostics.find(({ severity, code }) => severity === "error" && code !== "unknown-function")?.message;
  },
};

async function read(version: Version): Promise<VersionModel> {
  const objects = definitionsOf(version).map(({ sql }) => objectOf(sql));
  const meaning = new Meaning(objects, await byParsing());
  const factsOf = (table: string, column: string): ColumnFacts => meaning.table(table)!.byName.get(fold(column))!;
  return {
    objects,
    table: (name) => meaning.table(name),
    identity: (object) => meaning.identity(object),
    // The rows of CREATE TABLE … AS are its own, but it lists no columns to copy them by.
    rowsOf: ({ sql }) => virtualTableOf(sql)?.rows ?? (outlineOf(sql) ? "own" : "unreadable"),
    dependsOnOrder: (table) => meaning.dependsOnOrder(table),
    written: (table, column) => asWritten(factsOf(table, column)),
    identityInWords: "the row id",
    bareDefinition(table, column) {
      const { outline } = factsOf(table, column);
      const fallback = clauseOf(outline, "default");
      return [outline.type, fallback && render(fallback.tokens)].filter(Boolean).join(" ");
    },
    canAdd(table, column, others) {
      const { outline } = factsOf(table, column);
      return canAdd(outline) && !outline.clauses.some((clause) => others.some((name) => involves(clause, fold(name))));
    },
    canDrop: (table, column) => canDrop(meaning.outline(table)!, factsOf(table, column).outline),
  };
}
