import * as model from "../catalog/index.js";
import { isError, Reporter } from "../diagnostics.js";
import { guarded } from "../guard.js";
import type * as ast from "../syntax/index.js";
import { UNKNOWN, withNull } from "../value-type.js";
import { checkCreate, isTaken, reportTaken } from "./check-definition.js";
import { keyOf, nameAt, tableOf } from "./tables.js";
import { checkView } from "./views.js";

export interface Planned extends model.Site<ast.Create> {
  readonly reporter: Reporter;
  readonly declared?: model.SchemaSource["columns"];
  /** Set if it comes from a history, whose errors its user may not be able to mend. */
  readonly isPast?: boolean;
}

const RANKS: Partial<Record<ast.OtherObject["object"], number>> = {
  function: 2,
  aggregate: 2.5,
  operator: 2.5,
  cast: 2.5,
  trigger: 5,
};

/** Declarations may come in any order, so each kind of object is added after those that it can depend on. */
function rank({ node }: Planned): number {
  if (node.kind === "create-table") return node.select ? 3 : 1;
  // A column may have a type of the schema's own, and a function may give a table's rows.
  if (node.kind === "create-other") return RANKS[node.object] ?? 0;
  return { "create-virtual-table": 0, "create-view": 2, "create-index": 4, "create-trigger": 5 }[node.kind];
}

/** Adds what CREATE statements make to a catalog. It gathers them first, so that their order does not matter. */
export class Creator {
  /** Where each object is declared. */
  readonly sites: model.Site<ast.Create>[] = [];
  private waiting = new Map<Planned, string>();
  private readonly names = new Set<string>();
  /** The tables that SQLite makes for a virtual one. */
  private readonly shadows = new Set<string>();

  constructor(private readonly catalog: model.Catalog) {}

  plan(planned: Planned): void {
    this.names.add(planned.node.name.name.folded);
    this.waiting.set(planned, planned.node.name.name.folded);
  }

  isWaiting(name: string): boolean {
    return this.names.has(name);
  }

  /** Adds all that has been gathered, and gives it. Unless this `isLast`, later statements may mend what is amiss. */
  flush(isLast: boolean): Planned[] {
    const { catalog, waiting } = this;
    if (waiting.size === 0) return [];
    this.waiting = new Map();
    this.names.clear();
    const added = new Map<Planned, ast.Create>();
    const visit = (planned: Planned): void => {
      if (!waiting.delete(planned)) return;
      const { node, reporter } = planned;
      for (const { name } of node.kind === "create-table" ? (node.models ?? []) : [])
        if (!catalog.declared(name.name.folded, name.schema?.folded))
          for (const [other, own] of waiting) if (own === name.name.folded) visit(other);
      const bound = guarded(reporter, node, () => this.create(planned));
      if (bound) added.set(planned, bound);
    };
    [...waiting.keys()].sort((a, b) => rank(a) - rank(b)).forEach(visit);
    for (const [{ node, source, script, reporter, declared }, bound] of added) {
      this.sites.push({ node, source, script });
      const view =
        node.kind === "create-view" ? catalog.declared(bound.name.name.folded, bound.name.schema?.folded) : undefined;
      if (script.damaged.has(node) || (view?.kind === "view" && catalog.boundViews.has(view))) continue;
      const own = isLast ? reporter : new Reporter();
      guarded(own, node, () =>
        checkCreate(catalog, script.sql, bound, own, isLast || catalog.dialect.definitions.bindsViews, declared),
      );
      for (const found of isLast ? [] : own.diagnostics.filter(isError))
        reporter.report(found.code, found, found.message, found.fix);
    }
    return [...added].map(([planned, node]) => ({ ...planned, node }));
  }

  private create(planned: Planned): ast.Create | undefined {
    const { catalog } = this;
    const { reporter, declared } = planned;
    const node = catalog.dialect.definitions.bind?.(catalog, planned.node, reporter) ?? planned.node;
    const { folded } = node.name.name;
    // The output of `sqlite3 .schema` lists these too.
    const isAutomatic =
      node.kind === "create-table" && !declared && (folded.startsWith("sqlite_") || this.shadows.has(folded));
    if (isAutomatic || !folded) return undefined;
    if (isTaken(catalog, node)) return void reportTaken(node, reporter);
    this.add(planned, node);
    return node;
  }

  private add(planned: Planned, node: ast.Create): void {
    const { source, script, node: written, declared } = planned;
    const { catalog } = this;
    const site = { source, script };
    const named = { name: node.name.name.text, folded: node.name.name.folded, schema: model.schemaOf(node) };
    switch (node.kind) {
      case "create-virtual-table":
        return model.virtualTablesFrom(node, declared).forEach((table, index) => {
          if (index > 0) this.shadows.add(table.folded);
          catalog.add(table);
        });
      case "create-table": {
        const table = node.select ? copiedTable(catalog, script.sql, node) : tableOf(catalog, node, declared);
        // A syntax error may have hidden some of its columns.
        const own = script.damaged.has(written)
          ? { ...table, open: true, doubt: planned.isPast ? "Its CREATE TABLE has a syntax error." : undefined }
          : table;
        const models = (node.models ?? []).map(
          (one) => [one, catalog.declared(one.name.name.folded, one.name.schema?.folded)] as const,
        );
        catalog.add(own);
        for (const [{ how, including }, other] of models) {
          if (other?.kind !== "table") continue;
          if (how === "inherits" || how === "partition") catalog.link(own, other, true);
          const name = { ...node.name, name: nameAt(node.name, "") };
          for (const index of including?.has("indexes") ? catalog.indexesOf(other) : [])
            this.create({ ...planned, node: { ...index.node, name, table: node.name.name } });
        }
        return;
      }
      case "create-view": {
        const view = { kind: "view", ...named, ...site, node: written as ast.CreateView, declared } as const;
        // It may read one of its own name in another namespace, which it is about to hide.
        if (catalog.dialect.definitions.bindsViews && catalog.declared(view.folded))
          catalog.boundViews.set(view, catalog.analyzeView(catalog, view));
        return catalog.add(view);
      }
      case "create-index": {
        const table = catalog.declared(node.table.folded, node.name.schema?.folded);
        if (table?.kind !== "table") return;
        catalog.addIndex({ ...named, ...site, node, table });
        if (node.unique) table.keys.push(keyOf(node, table));
        return;
      }
      case "create-other":
        return catalog.dialect.definitions.create?.(catalog, node);
      case "create-trigger": {
        const target = catalog.declared(node.table.name.folded, node.table.schema?.folded);
        if (target) catalog.triggers.push({ ...named, ...site, node, target });
      }
    }
  }
}

/** CREATE TABLE … AS keeps no constraints, and a computed column gets no affinity, so it may come to hold anything. */
function copiedTable(catalog: model.Catalog, sql: string, node: ast.CreateTable): model.Table {
  const { columns } = checkView(catalog, sql, node, new Reporter());
  const copies = columns.map(({ name, folded, type }) => ({
    ...model.plainColumn(
      name,
      type.origin || type.sqlType ? { ...withNull(type, true), ...(type.filled && { filled: undefined }) } : UNKNOWN,
    ),
    folded,
  }));
  const { text, folded } = node.name.name;
  return model.plainTable(text, model.schemaOf(node), copies, {
    folded,
    open: columns.length === 0,
    hasRowid: catalog.dialect.definitions.hasRowids,
  });
}
