import {
  type Catalog,
  type DeclaredColumn,
  MODULE_NAMES,
  type Relation,
  schemaOf,
  type SchemaSource,
  type Table,
  termName,
} from "../catalog/index.js";
import type { Reporter, Span } from "../diagnostics.js";
import * as resolve from "../resolve/index.js";
import { didYouMean, nearest } from "../suggest.js";
import * as ast from "../syntax/index.js";
import { BOOLEAN } from "../types/hints.js";
import { checkRowExpression, checkTable } from "./check-table.js";
import { checkTriggerBody } from "./triggers.js";
import { checkView } from "./views.js";

const RESERVED_NAME = `Names that start with "sqlite_" are SQLite's own.`;

/** Whether the catalog already has an object that this one would clash with. Triggers have names of their own. */
export function isTaken(catalog: Catalog, node: ast.Create): boolean {
  if (node.kind === "create-other") return false;
  const [folded, schema] = [node.name.name.folded, schemaOf(node)];
  const same = (other: { folded: string; schema: string }): boolean =>
    other.folded === folded && other.schema === schema;
  return node.kind === "create-trigger"
    ? catalog.triggers.some(same)
    : !!catalog.declared(folded, schema) || !!catalog.index(folded, schema);
}

export function reportTaken(node: ast.Create, reporter: Reporter): void {
  if (!node.ifNotExists)
    reporter.report("duplicate-name", node.name, `The schema already has an object called "${node.name.name.text}".`);
}

/**
 * Checks what a CREATE statement says. SQLite reads the body of a view or trigger only when it is used, so mistakes
 * there are errors in a schema, which is meant for use, and otherwise warnings.
 */
export function checkCreate(
  catalog: Catalog,
  sql: string,
  node: ast.Create,
  reporter: Reporter,
  inSchema: boolean,
  declared?: SchemaSource["columns"],
): void {
  const r = new resolve.Resolution(catalog, sql, reporter, {});
  const refuse = (span: Span, message: string): void => reporter.report("invalid-definition", span, message);
  if (node.name.name.folded.startsWith("sqlite_")) refuse(node.name, RESERVED_NAME);
  const { definitions } = catalog.dialect;
  definitions.check?.(catalog, node, reporter, declared);
  switch (node.kind) {
    case "create-other":
      if (node.object === "trigger") resolve.findRelation(r, node.table);
      return;
    case "create-table":
      if (node.select) checkView(catalog, sql, node, reporter);
      else checkTable(catalog, sql, node, definitions.tableFrom(catalog, node, declared), reporter);
      return;
    case "create-view": {
      const { columns } = r.unchecked(!inSchema, () => checkView(catalog, sql, node, reporter));
      // A view() that is given its whole statement does not name the columns itself.
      const stray = declared?.find(
        (known: DeclaredColumn | undefined, at) =>
          known?.name !== undefined && !node.columns && r.rules.fold(known.name) !== columns[at]?.folded,
      );
      if (stray)
        refuse(
          node.name,
          `"${node.name.name.text}" declares a column "${stray.name}", which is not in that place of its query.`,
        );
      return;
    }
    case "create-virtual-table": {
      const { module } = node;
      const table = catalog.declared(node.name.name.folded);
      for (const { name = "" } of table?.kind === "table" ? (declared ?? []) : []) {
        const found =
          (table as Table).columns.some(({ folded }) => folded === ast.fold(name)) || ast.fold(name) === "rowid";
        if (!found)
          refuse(module, `"${node.name.name.text}" declares a column "${name}", which this module does not give it.`);
      }
      if (MODULE_NAMES.includes(module.folded))
        return catalog.target.requireModule(reporter, module, `"${module.text}"`, module.folded);
      if (catalog.target.lists(module.folded)) return;
      const advice =
        didYouMean(nearest(module.text, MODULE_NAMES)) ||
        " If you load it yourself, list it in the schema's sqlite.modules.";
      return r.unchecked(!inSchema, () =>
        reporter.report("unavailable", module, `There is no module "${module.text}".${advice}`),
      );
    }
    case "create-index": {
      const table = resolve.findRelation(r, { ...node.table, schema: node.name.schema, name: node.table });
      if (!table || (table.kind === "view" && table.node.materialized)) return;
      if (table.kind === "view" || table.module || table.readOnly)
        return refuse(node.table, `"${table.name}" is not an ordinary table, so it cannot have an index.`);
      const strings = new Set(table.columns.map((column) => column.folded));
      const terms = node.terms.filter(
        (term) => term.expression.kind !== "literal" || !strings.has(termName(term) ?? ""),
      );
      for (const { expression } of terms) {
        const e = ast.withoutCollation(expression);
        if (r.rules.lenient && e.kind === "literal" && e.type === "string" && !strings.has(ast.fold(e.value)))
          refuse(e, `There is no column "${e.value}" in "${table.name}". In an index, a string names a column.`);
      }
      for (const e of [...terms.map((term) => term.expression), node.where]) {
        if (e) checkRowExpression(catalog, sql, table, e, "An index", reporter, e === node.where ? BOOLEAN : undefined);
      }
      for (const reference of terms.flatMap((term) => qualifiedIn(term.expression)))
        refuse(reference, "An index names its columns without their table.");
      return;
    }
    case "create-trigger": {
      const target = resolve.findRelation(r, node.table);
      if (!target) return;
      if (target.kind === "table" && (target.module || target.readOnly))
        refuse(node.table, `"${target.name}" cannot have triggers.`);
      else if ((target.kind === "view") !== (node.timing === "INSTEAD OF"))
        refuse(node.table, "A view's triggers are INSTEAD OF, and a table's are BEFORE or AFTER.");
      r.unchecked(true, () => node.columns.forEach((name) => requireColumn(r, target, name)));
      r.unchecked(!inSchema, () => checkTriggerBody(catalog, sql, node, target, reporter));
    }
  }
}

function qualifiedIn(e: ast.Expression): ast.Expression[] {
  return e.kind === "column" && e.table ? [e] : ast.operandsOf(e).flatMap(qualifiedIn);
}

/** Why SQLite would not make this change to a table, whatever rows it has. */
function obstacleTo(catalog: Catalog, table: Table, change: ast.Alteration): string | undefined {
  if (table.readOnly || table.folded.startsWith("sqlite_")) return `"${table.name}" is SQLite's own.`;
  if (table.module && change.kind !== "rename-table")
    return `"${table.name}" is a virtual table, so it can only be renamed.`;
  if (change.kind === "rename-table" && change.to.folded.startsWith("sqlite_")) return RESERVED_NAME;
  if (change.kind === "add-column") {
    const isKey = change.column.constraints.some(({ kind }) => kind === "primary-key" || kind === "unique");
    return isKey ? "An added column cannot be PRIMARY KEY or UNIQUE. Add a unique index after it." : undefined;
  }
  if (change.kind !== "drop-column") return undefined;
  const column = table.columns.find(({ folded }) => folded === change.column.folded);
  if (!column) return undefined;
  if (table.columns.length === 1) return `"${column.name}" is the only column of "${table.name}".`;
  // The keys that unique indexes make come last, and SQLite finds those in its way only when the statement runs.
  const indexed = catalog.indexes.filter((index) => index.table === table && index.node.unique).length;
  const isKey = table.keys
    .slice(0, table.keys.length - indexed)
    .some(({ terms }) => terms.some((term) => term.column === column));
  return isKey ? `"${column.name}" is PRIMARY KEY or UNIQUE, so it cannot be dropped.` : undefined;
}

/** Checks the name after ANALYZE or REINDEX. */
export function checkUpkeep(r: resolve.Resolution, verb: string, target: ast.QualifiedName): void {
  const { folded } = target.name;
  const others = verb === "ANALYZE" ? ["main", "temp"] : [...resolve.COLLATIONS, "expressions"];
  const isIndex = folded.startsWith("sqlite_autoindex_") || r.catalog.indexes.some((index) => index.folded === folded);
  if (!isIndex && (target.schema || !others.includes(folded))) resolve.findRelation(r, target);
}

function requireColumn(r: resolve.Resolution, relation: Relation, name: ast.Name): void {
  const scope = resolve.newScope(undefined, undefined, "a definition");
  const source = resolve.newSource(r, scope, relation.name, undefined, resolve.contentsOf(r, relation, name));
  r.trace?.see(r, { role: "column", name, sides: [[source]] });
  if (!source.open && !source.shape.some((column) => column.folded === name.folded))
    resolve.reportMissingColumn(r, name, [source]);
}

/** Checks a statement that changes the schema against the schema as it stands. */
export function checkDefinition(r: resolve.Resolution, node: ast.Definition): void {
  const { catalog, reporter } = r;
  const refuse = (message: string): void => reporter.report("invalid-definition", node.name, message);
  if (node.kind === "drop") {
    const { folded, text } = node.name.name;
    if (node.object === "INDEX" || node.object === "TRIGGER") {
      const known = (node.object === "INDEX" ? catalog.indexes : catalog.triggers).some(
        (object) => object.folded === folded,
      );
      if (!known && !node.ifExists) refuse(`There is no ${node.object.toLowerCase()} "${text}".`);
      return;
    }
    const relation = node.ifExists ? catalog.relation(folded) : resolve.findRelation(r, node.name);
    if (relation && relation.kind !== node.object.toLowerCase())
      refuse(`"${text}" is a ${relation.kind}. Use DROP ${relation.kind.toUpperCase()}.`);
    else if (relation && /^sqlite_(?!stat)/.test(folded)) refuse(`"${text}" is SQLite's own.`);
  } else if (node.kind === "alter-table") {
    const table = resolve.findRelation(r, node.name);
    const { change } = node;
    if (!table) return;
    if (table.kind === "view") return refuse(`"${table.name}" is a view, so it cannot be altered.`);
    const obstacle = obstacleTo(catalog, table, change);
    if (obstacle) refuse(obstacle);
    if (change.kind === "drop-column") catalog.target.requireVersion(reporter, change.column, "DROP COLUMN", "3.35");
    if (change.kind === "not-null" || change.kind === "constraint")
      catalog.target.requireVersion(reporter, node, "This ALTER TABLE", "3.53");
    const added = change.kind === "add-column" ? change.column.name : undefined;
    if (change.kind !== "add-column" && "column" in change) requireColumn(r, table, change.column);
    if (added && table.columns.some((column) => column.folded === added.folded)) {
      reporter.report("duplicate-name", added, `"${table.name}" already has a column "${added.text}".`);
    } else if (
      change.kind === "rename-table" &&
      (catalog.declared(change.to.folded) || catalog.indexes.some(({ folded }) => folded === change.to.folded))
    ) {
      reporter.report("duplicate-name", change.to, `The schema already has an object called "${change.to.text}".`);
    }
  } else {
    const bound = catalog.dialect.definitions.bind?.(catalog, node, reporter) ?? node;
    if (isTaken(catalog, bound)) reportTaken(bound, reporter);
    else checkCreate(catalog, r.sql, bound, reporter, false);
  }
}
