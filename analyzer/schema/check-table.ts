import { type Catalog, constraintsOf, type Table, targetsAreKey, targetsOf, termName } from "../catalog/index.js";
import { counted, type Reporter, type Span } from "../diagnostics.js";
import { lintDatePair } from "../lints/index.js";
import * as resolve from "../resolve/index.js";
import { didYouMean, nearest } from "../suggest.js";
import * as ast from "../syntax/index.js";
import { BOOLEAN } from "../types/hints.js";
import { infer, Typing } from "../types/index.js";
import { isNumeric, type ValueType } from "../value-type.js";
import { refuseParameters } from "./views.js";

const STRICT_TYPES = ["INT", "INTEGER", "REAL", "TEXT", "BLOB", "ANY"];

/** Checks expressions that see one table's row: a CHECK, a generated column, an index. With no table, a default. */
export function checkRowExpression(
  catalog: Catalog,
  sql: string,
  table: Table | undefined,
  expression: ast.Expression,
  what: "A CHECK" | "A default" | "A generated column" | "An index",
  reporter: Reporter,
  into?: ValueType,
): void {
  const r = new resolve.Resolution(catalog, sql, reporter, {});
  const scope = resolve.newScope(undefined, undefined, "a definition");
  if (table)
    scope.sources.push(resolve.newSource(r, scope, table.name, undefined, resolve.contentsOf(r, table, expression)));
  resolve.setRoot(scope, scope.sources[0], undefined);
  resolve.resolveScalar(r, expression, scope);
  refuseParameters(r, what);
  for (const arm of r.scopes.keys()) reporter.report("invalid-definition", arm, `${what} cannot have a subquery.`);
  const typing = new Typing(r);
  const type = infer(typing, expression, typing.nothing.present(scope.root));
  typing.rules.check(typing);
  if (into) typing.rules.checkStored?.(typing, expression, into);
  if (into && what === "A default") lintDatePair(typing, into, expression, type, "written to");
  if (what === "A CHECK" || what === "A default") return;
  // Typing has picked the overload by now.
  for (const [call, { spec }] of r.calls) {
    if (spec.impure)
      reporter.report("invalid-definition", call, `${what} cannot use ${spec.name}(), whose result can change.`);
  }
}

export function checkTable(
  catalog: Catalog,
  sql: string,
  node: ast.CreateTable,
  table: Table,
  reporter: Reporter,
): void {
  const refuse = (span: Span, message: string): void => reporter.report("invalid-definition", span, message);
  const r = new resolve.Resolution(catalog, sql, reporter, {});
  const source = resolve.newSource(
    r,
    resolve.newScope(undefined, undefined, "a definition"),
    table.name,
    undefined,
    resolve.contentsOf(r, table, node),
  );
  const requireColumn = (name: ast.Name): void => {
    r.trace?.see(r, { role: "column", name, sides: [[source]] });
    if (!table.columns.some((column) => column.folded === name.folded)) resolve.reportMissingColumn(r, name, [source]);
  };
  const seen = new Set<string>();
  for (const { name, type } of node.columns) {
    if (seen.has(name.folded))
      reporter.report("duplicate-name", name, `"${table.name}" already has a column "${name.text}".`);
    seen.add(name.folded);
    if (node.strict && !STRICT_TYPES.includes(type.toUpperCase()))
      refuse(name, `In a STRICT table a column's type is one of ${STRICT_TYPES.join(", ")}.`);
  }
  if (node.strict) catalog.target.requireVersion(reporter, node.name, "STRICT", "3.37");
  if (node.withoutRowid && !table.keys.some((key) => key.primary))
    refuse(node.name, "A WITHOUT ROWID table needs a primary key.");
  if (r.rules.lenient && table.columns.every((column) => column.generated))
    refuse(node.name, "A table needs a column that is not generated.");

  let primaryKeys = 0;
  for (const { constraint, owner } of constraintsOf(node)) {
    switch (constraint.kind) {
      case "primary-key":
      case "unique":
        if (constraint.kind === "primary-key" && ++primaryKeys > 1)
          refuse(constraint, `"${table.name}" has more than one primary key.`);
        else if (constraint.autoIncrement && !table.rowidAlias)
          refuse(constraint, "AUTOINCREMENT needs an INTEGER PRIMARY KEY in a table with row ids.");
        for (const term of constraint.terms) {
          const e = ast.withoutCollation(term.expression);
          if (e.kind === "column") requireColumn(e.name);
          else if (!seen.has(termName(term) ?? ""))
            refuse(term, "A key lists columns. For an expression, create a unique index.");
        }
        break;
      case "generated":
        catalog.target.requireVersion(reporter, constraint, "A generated column", "3.31");
        if (
          owner?.constraints.some(
            ({ kind }) => kind === "default" || (kind === "primary-key" && !catalog.dialect.definitions.generatedKeys),
          )
        ) {
          refuse(constraint, "A generated column can have no default and be no primary key.");
        }
        checkRowExpression(
          catalog,
          sql,
          table,
          constraint.expression,
          "A generated column",
          reporter,
          table.columns[node.columns.indexOf(owner!)]?.type,
        );
        break;
      case "check":
        checkRowExpression(catalog, sql, table, constraint.expression, "A CHECK", reporter, BOOLEAN);
        break;
      case "default":
        checkRowExpression(
          catalog,
          sql,
          undefined,
          constraint.expression,
          "A default",
          reporter,
          table.columns[node.columns.indexOf(owner!)]?.type,
        );
        break;
      case "collate":
        resolve.checkCollation(r, constraint.collation);
        break;
      case "foreign-key": {
        constraint.columns.forEach(requireColumn);
        if (r.trace) mentionTargets(r, constraint, table);
        const [from, to] = [owner ? 1 : constraint.columns.length, constraint.targets.length];
        if (to > 0 && to !== from)
          refuse(constraint, `This foreign key has ${counted(from, "column")}, but refers to ${to}.`);
        break;
      }
      case "not-null":
      case "identity":
      case "exclusion":
        break;
    }
  }
  // Another database refuses such a key outright, which its own check reports.
  if (r.rules.lenient) lintForeignKeys(catalog, table, reporter);
}

function mentionTargets(
  r: resolve.Resolution,
  { table: name, schema, targets }: ast.ForeignKeyConstraint,
  own: Table,
): void {
  const found = name.folded === own.folded ? own : r.catalog.declared(name.folded, schema?.folded ?? own.schema);
  r.trace?.see(r, { role: "table", name, ctes: undefined, found });
  const scope = resolve.newScope(undefined, undefined, "a definition");
  const parent = resolve.newSource(r, scope, name.text, undefined, resolve.contentsOf(r, found, name));
  for (const target of targets) r.trace?.see(r, { role: "column", name: target, sides: [[parent]] });
}

/** SQLite creates a table with a bad foreign key, and complains only when a write has to check it. */
function lintForeignKeys(catalog: Catalog, table: Table, reporter: Reporter): void {
  for (const key of table.foreignKeys) {
    const { node } = key;
    const parent = node.table.folded === table.folded ? table : catalog.parentOf(table, key);
    if (!parent) {
      const guess = didYouMean(nearest(node.table.text, catalog.relationNames()));
      reporter.report(
        "foreign-key-target",
        node.table,
        `There is no table "${node.table.text}", so writes to "${table.name}" will fail.${guess}`,
      );
    } else if (!targetsAreKey(key, parent)) {
      const target =
        node.targets.length > 0
          ? `(${node.targets.map((name) => name.text).join(", ")}) is not a primary or unique key of`
          : "No primary key that fits is in";
      reporter.report(
        "foreign-key-target",
        node,
        `${target} "${parent.name}", so writes to "${table.name}" will fail.`,
      );
    } else {
      targetsOf(key, parent).forEach((target, index) => {
        const column = key.columns[index]!;
        const [a, b] = [column.type, target!.type];
        const differs =
          a.storage !== b.storage &&
          a.storage !== "any" &&
          b.storage !== "any" &&
          !(isNumeric(a) && isNumeric(b) && [a, b].some((type) => type.storage === "numeric"));
        if (!differs && (!a.clock || !b.clock || a.clock === b.clock)) return;
        reporter.report(
          "foreign-key-type",
          node,
          `"${column.name}" holds ${a.clock ?? a.storage} values, but "${parent.name}"."${target!.name}" holds ${b.clock ?? b.storage} ones.`,
        );
      });
    }
  }
}
