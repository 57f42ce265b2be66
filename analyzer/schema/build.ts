import * as model from "../catalog/index.js";
import { Reporter } from "../diagnostics.js";
import type { Dialect } from "../dialect.js";
import { guarded } from "../guard.js";
import { silence } from "../lints/index.js";
import * as ast from "../syntax/index.js";
import { UNKNOWN, withNull } from "../value-type.js";
import { checkCreate, isTaken, reportTaken } from "./check-definition.js";
import { analyzeView, checkView } from "./views.js";

/** A statement that creates one of the schema's objects. */
export interface Creation {
  readonly source: number;
  readonly kind: ast.Create["kind"];
  readonly sql: string;
}

export interface BuiltSchema {
  readonly catalog: model.Catalog;
  /** Without comments, and without the tables that SQLite makes itself, in an order that they can run in. */
  readonly creations: readonly Creation[];
  /** Each source, parsed. */
  readonly scripts: readonly ast.Script[];
  /** Where each object is declared. */
  readonly sites: readonly Site[];
}

type Site = model.Site<ast.Create>;

/** Declarations may come in any order, so each kind of object is added after those that it can depend on. */
function rank({ node }: Site): number {
  if (node.kind === "create-table") return node.select ? 3 : 1;
  // A column may have a type of the schema's own, and a function may give a table's rows.
  if (node.kind === "create-other") return node.object === "function" ? 2 : node.object === "trigger" ? 5 : 0;
  return { "create-virtual-table": 0, "create-view": 2, "create-index": 4, "create-trigger": 5 }[node.kind];
}

export function buildSchemaIn(
  dialect: Dialect,
  parse: (sql: string) => ast.Script,
  description: model.SchemaDescription,
): BuiltSchema {
  const catalog = new model.Catalog(description, dialect, analyzeView);
  const scripts = description.sources.map(({ sql }) => parse(sql));
  const reporters = scripts.map(() => new Reporter());
  const sites: Site[] = [];
  scripts.forEach((script, source) => {
    for (const node of script.statements) {
      if (isCreate(node)) sites.push({ node, source, script });
      else if (!script.damaged.has(node))
        reporters[source]!.report("invalid-definition", node, "A schema takes only CREATE statements.");
    }
  });

  const shadows = new Set<string>();
  const added: Site[] = [];
  for (const site of sites.sort((a, b) => rank(a) - rank(b))) {
    const { node, source } = site;
    const { folded } = node.name.name;
    // The output of `sqlite3 .schema` lists these too.
    const automatic =
      node.kind === "create-table" &&
      !description.sources[source]!.columns &&
      (folded.startsWith("sqlite_") || shadows.has(folded));
    if (automatic || !folded) continue;
    if (isTaken(catalog, node)) reportTaken(node, reporters[source]!);
    else if (guarded(reporters[source]!, node, () => add(catalog, site, description.sources[source]!, shadows)))
      added.push(site);
  }
  for (const { node, source, script } of added) {
    const reporter = reporters[source]!;
    if (!script.damaged.has(node))
      guarded(reporter, node, () =>
        checkCreate(catalog, script.sql, node, reporter, true, description.sources[source]!.columns),
      );
  }
  scripts.forEach((script, source) => {
    const found = silence(script, [...script.diagnostics, ...reporters[source]!.diagnostics]);
    for (const diagnostic of found) catalog.diagnostics.push({ ...diagnostic, source });
  });
  return {
    catalog,
    scripts,
    sites: added,
    creations: catalog.dialect.definitions.creations(catalog, added),
  };
}

export function isCreate(node: ast.Statement): node is ast.Create {
  return node.kind.startsWith("create-");
}

function add(catalog: model.Catalog, site: Site, source: model.SchemaSource, shadows: Set<string>): true {
  const { node } = site;
  const named = { name: node.name.name.text, folded: node.name.name.folded, schema: model.schemaOf(node) };
  switch (node.kind) {
    case "create-virtual-table":
      model.virtualTablesFrom(node, source.columns).forEach((table, index) => {
        if (index > 0) shadows.add(table.folded);
        catalog.add(table);
      });
      break;
    case "create-table": {
      const table = node.select
        ? copiedTable(catalog, site.script.sql, node)
        : catalog.dialect.definitions.tableFrom(catalog, node, source.columns);
      // A syntax error may have hidden some of its columns.
      catalog.add(site.script.damaged.has(node) ? { ...table, open: true } : table);
      break;
    }
    case "create-view":
      catalog.add({ kind: "view", ...named, ...site, node, declared: source.columns });
      break;
    case "create-index": {
      const table = catalog.declared(node.table.folded, node.name.schema?.folded);
      if (table?.kind !== "table") break;
      catalog.indexes.push({ ...named, ...site, node, table });
      const terms = node.terms.map((term) => model.keyTerm(term, table.columns));
      if (node.unique)
        table.keys.push({ primary: false, terms, where: node.where && ast.canonical(node.where), replaces: false });
      break;
    }
    case "create-other": {
      catalog.others.push(node);
      const spec = catalog.dialect.definitions.functionFrom?.(catalog, node);
      if (spec) catalog.addFunction(spec);
      break;
    }
    case "create-trigger": {
      const target = catalog.declared(node.table.name.folded, node.table.schema?.folded);
      if (target) catalog.triggers.push({ ...named, ...site, node, target });
    }
  }
  return true;
}

/** CREATE TABLE … AS keeps no constraints, and a computed column gets no affinity, so it may come to hold anything. */
function copiedTable(catalog: model.Catalog, sql: string, node: ast.CreateTable): model.Table {
  const { columns } = checkView(catalog, sql, node, new Reporter());
  const copies = columns.map(({ name, folded, type }) => ({
    ...model.plainColumn(name, type.origin || type.sqlType ? withNull(type, true) : UNKNOWN),
    folded,
  }));
  const { text, folded } = node.name.name;
  return model.plainTable(text, model.schemaOf(node), copies, {
    folded,
    open: columns.length === 0,
    hasRowid: catalog.dialect.definitions.hasRowids,
  });
}
