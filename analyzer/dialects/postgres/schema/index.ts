import { type Catalog, type SchemaSource, type Table, tableFrom, targetsOf } from "../../../catalog/index.js";
import type { Reporter } from "../../../diagnostics.js";
import type { DefinitionRules } from "../../../dialect.js";
import { didYouMean, nearest } from "../../../suggest.js";
import type * as ast from "../../../syntax/index.js";
import { HISTORY_GRAMMAR } from "../syntax/history/index.js";
import { namespaceKey } from "../syntax/names.js";
import { checkTypeName } from "../types/expressions.js";
import { storedBase } from "../types/named-types.js";
import { areComparable } from "../types/operators.js";
import { elementOf, isArray, valueOf } from "../types/sql-types.js";
import { bind, bindTable } from "./bind.js";
import { change, renamed } from "./change.js";
import { assume, create } from "./create.js";
import { creations } from "./creations.js";
import { builtinTable, builtinTableNames } from "./system-tables.js";

export const DEFINITIONS: DefinitionRules = {
  builtinTable,
  builtinTableNames,
  pathOf: (names = ["public"]) => ["temp", ...names.map(namespaceKey)],
  bindsViews: true,
  historyGrammar: HISTORY_GRAMMAR,
  bind,
  bindTable,
  create,
  change,
  renamed,
  writesThroughViews: true,
  hasRowids: false,
  generatedKeys: true,
  tableFrom: postgresTable,
  check,
  creations,
};

/** As in SQLite's tables without row ids, the columns of a primary key are NOT NULL. */
function postgresTable(catalog: Catalog, node: ast.CreateTable, declared: SchemaSource["columns"]): Table {
  return tableFrom({ ...node, withoutRowid: true }, catalog.dates, declared, ({ nullable, origin }, written, known) => {
    const type = valueOf(storedBase(catalog, written), nullable, known?.kind);
    if (known) assume(catalog, elementOf(written));
    // A custom type's reader is handed whatever the driver gives, so its kind is not an element's.
    return { ...type, origin, ...(known && isArray(written) && { array: undefined }) };
  });
}

function check(catalog: Catalog, node: ast.Create, reporter: Reporter, declared: SchemaSource["columns"]): void {
  if (node.kind !== "create-table") return;
  const table = postgresTable(catalog, node, declared);
  node.columns.forEach(({ name, type, constraints }, index) => {
    // A custom type may name anything that the server has.
    if (!declared?.[index] && name.end > name.start) checkTypeName(catalog, reporter, name, type);
    if (constraints.some(({ kind }) => kind === "identity") && !/^int[248]$/.test(type))
      reporter.report("invalid-definition", name, "On PostgreSQL, an identity column is an integer.");
  });
  for (const key of table.foreignKeys) {
    const { table: name } = key.node;
    const parent = catalog.parentOf(table, key) ?? (name.text === table.name ? table : undefined);
    if (!parent) {
      reporter.report(
        "unknown-table",
        name,
        `There is no table "${name.text}".${didYouMean(nearest(name.text, catalog.relationNames()))}`,
      );
      continue;
    }
    if (parent.kind === "table" && parent.open) continue;
    const targets = targetsOf(key, parent);
    const isKey =
      parent.kind === "table" &&
      parent.keys.some(
        ({ terms, where }) =>
          !where && terms.length === targets.length && terms.every(({ column }) => column && targets.includes(column)),
      );
    const clash = key.columns.find(({ type: { sqlType: a } }, index) => {
      const b = targets[index]?.type.sqlType;
      return a && b && !areComparable(catalog, a, b);
    });
    if (!isKey || targets.length !== key.columns.length)
      reporter.report(
        "invalid-definition",
        key.node,
        `On PostgreSQL, a foreign key must refer to a primary or unique key of "${parent.name}".`,
      );
    else if (clash)
      reporter.report(
        "type-mismatch",
        key.node,
        `PostgreSQL cannot compare "${clash.name}" with the column that it refers to.`,
      );
  }
}
