import type { Relation } from "../../analyzer/catalog/index.js";
import * as resolve from "../../analyzer/resolve/index.js";
import { asWritten, describe, typeText } from "../sql/describe.js";
import type { SqlDocument } from "../sql/document.js";
import * as entities from "../sql/entities.js";
import { signaturesOf, signatureText } from "../sql/functions.js";
import { qualified } from "../sql/uses.js";
import type { Workspace } from "../sql/workspace.js";
import type { Completion } from "./completion.js";

export type Seen = SqlDocument["trace"]["mentions"][number];

const AGGREGATES_IN = new Set<resolve.Clause>(["the result", "HAVING", "ORDER BY"]);

/** The names that may stand where the resolver looked one up. */
export function namesFor(w: Workspace, document: SqlDocument, mention: Seen): Completion[] {
  const names = new Names(w, document, mention.r);
  switch (mention.role) {
    case "table":
      return names.tables(mention);
    case "qualifier":
      return names.labels(scopesFrom(mention.scope));
    case "operand":
      return names.operands(mention);
    case "column": {
      const [first = [], ...others] = mention.sides.map((sources) => sources.flatMap(resolve.visibleColumns));
      const listed = namesListedWith(mention);
      const common = first.filter(
        ({ folded }) => !listed.has(folded) && others.every((side) => side.some((column) => column.folded === folded)),
      );
      const writable = (column: resolve.ColumnValue): boolean =>
        column.kind !== "column" || !resolve.declarationOf(column)?.generated;
      const isWrite = mention.r.writes.some(({ source }) => source === mention.sides[0]![0] && others.length === 0);
      return unique((isWrite ? common.filter(writable) : common).map((column) => names.column(column)));
    }
    case "index":
      return mention.r.catalog.indexes
        .filter(({ table }) => table === mention.table)
        .map(({ name }) => named(name, "table"));
    case "function":
      return names.functions(undefined);
  }
}

/** The other columns of an INSERT's list or of a SET, which need not be offered again. */
function namesListedWith(mention: Seen & { role: "column" }): Set<string> {
  const target = mention.r.writes.find(({ source }) => source === mention.sides[0]![0]);
  const lists = [
    target?.node.kind === "insert" ? (target.node.columns ?? []) : [],
    [...(target?.assigned.keys() ?? [])].flatMap(({ columns }) => columns),
  ];
  const own = lists.find((list) => list.includes(mention.name));
  return new Set(own?.map(({ folded }) => folded));
}

function scopesFrom(scope: resolve.Scope | undefined): resolve.Scope[] {
  return scope ? [scope, ...scopesFrom(scope.parent)] : [];
}

const named = (label: string, kind: Completion["kind"]): Completion => ({ label, kind, text: asWritten(label) });

/** An inner name hides an outer one. */
function unique(entries: readonly Completion[]): Completion[] {
  const seen = new Set<string>();
  return entries.filter(({ label }) => seen.size < seen.add(label.toLowerCase()).size);
}

class Names {
  constructor(
    private readonly w: Workspace,
    private readonly document: SqlDocument,
    private readonly r: resolve.Resolution,
  ) {}

  tables({ name, ctes }: Seen & { role: "table" }): Completion[] {
    const { w, r, document } = this;
    const isRead =
      r.sources.some(({ item }) => item?.kind === "table" && item.table.name === name) &&
      !r.writes.some(({ node }) => node.target.table.name === name);
    const entries = resolve
      .ctesIn(ctes)
      .map((cte) => this.entry(cte.node.name.text, "alias", "common table", () => entities.cteEntity(document, cte)));
    const declared = (relation: Relation): boolean => !!entities.siteOf(document.origin.contents, relation);
    for (const relation of r.catalog
      .relationNames()
      .flatMap((known) => r.catalog.relation(r.rules.fold(known)) ?? [])) {
      const own = declared(relation);
      if (!own && (!isRead || r.catalog.declared(relation.folded))) continue;
      const entity = (): entities.Entity => entities.relationEntity(w, document.origin.contents, relation);
      entries.push(this.entry(relation.name, own ? "table" : "builtin table", relation.kind, entity));
    }
    return unique(entries);
  }

  labels(scopes: readonly resolve.Scope[]): Completion[] {
    const sources = scopes.flatMap(({ sources, pseudo }) => [...sources, ...pseudo]).filter(({ label }) => label);
    return unique(
      sources.map((source) => {
        const table = source.origin.kind === "table" ? source.origin.table.name : "";
        return this.entry(source.label, "alias", table, () => entities.labelEntity(this.w, this.document, source));
      }),
    );
  }

  operands({ reference: { table }, scope: innermost }: Seen & { role: "operand" }): Completion[] {
    const columnsOf = (source: resolve.Source): resolve.SourceColumn[] =>
      source.shape.map((_, index) => resolve.columnAt(source, index));
    if (table) {
      const sources = qualified(innermost, table).flatMap((node) => resolve.sourcesIn(node));
      if (sources.length === 0 && !innermost.core?.from && innermost.clause === "the result")
        return this.columnsOfTable(table.folded);
      return unique(sources.flatMap(columnsOf).map((column) => this.column(column)));
    }
    const scopes = scopesFrom(innermost);
    const taken = new Set<string>();
    const columns = scopes.flatMap((scope) => {
      const own = scope.sources.flatMap(columnsOf);
      // A name that two tables have, or that an inner query hides, is offered with its table's.
      const entries = own.map((column) => {
        const plain = !taken.has(column.folded) && resolve.candidatesIn(scope.root.inner, column.folded).length < 2;
        return this.column(column, plain ? "" : column.source.label);
      });
      own.forEach(({ folded }) => taken.add(folded));
      return entries;
    });
    const results = resolve.seesAliases(innermost) ? innermost.results : [];
    const aliases = results.flatMap((result) => {
      const { item, aggregate, window } = result;
      const usable = innermost.clause === "ORDER BY" || (!window && (!aggregate || innermost.clause === "HAVING"));
      if (item?.kind !== "expression" || !item.alias || !usable) return [];
      return this.entry(
        item.alias.text,
        "column",
        "result",
        () => entities.resultEntities(this.w, this.document, this.r, result)[0],
      );
    });
    return [...unique([...columns, ...aliases]), ...this.labels(scopes), ...this.functions(innermost.clause)];
  }

  /** A result is typed before its FROM, so a qualifier may name a table that is not yet in scope. */
  private columnsOfTable(folded: string): Completion[] {
    const { w, r, document } = this;
    const { contents } = document.origin;
    const relation = r.catalog.declared(folded);
    if (!relation) return [];
    const columns = relation.kind === "table" ? relation.columns : (r.catalog.shapeOf(relation)?.columns ?? []);
    return columns.map((column) =>
      this.entry(column.name, "column", typeText(w, contents, column.type), () =>
        entities.tableColumnEntity(w, contents, relation, column.folded),
      ),
    );
  }

  column(column: resolve.ColumnValue, qualifier = ""): Completion {
    const { w, document, r } = this;
    const [first] = resolve.partsOf(column);
    const type = resolve.declarationOf(first!)?.type ?? document.trace.typings.get(r)?.declared(first!);
    const detail = type ? typeText(w, document.origin.contents, type) : "";
    const entry = this.entry(column.name, "column", detail, () => entities.columnEntities(w, document, r, column)[0]);
    return qualifier
      ? { ...entry, label: `${qualifier}.${column.name}`, text: `${asWritten(qualifier)}.${entry.text}` }
      : entry;
  }

  functions(clause: resolve.Clause | undefined): Completion[] {
    const { catalog } = this.r;
    return [...new Set(catalog.functionNames())].flatMap((label) => {
      const usable = catalog
        .overloads(label)
        .some(({ kind }) => kind === "scalar" || !clause || AGGREGATES_IN.has(clause));
      if (!usable || !/^(?!current_)\w/.test(label)) return [];
      const describeIt = (): { title: string; text: string } => {
        const signatures = signaturesOf(catalog, label);
        return { title: signatures.map(signatureText).join("\n"), text: signatures[0]!.text };
      };
      return { label, kind: "function" as const, describe: describeIt };
    });
  }

  private entry(
    label: string,
    kind: Completion["kind"],
    detail: string,
    find: () => entities.Entity | undefined,
  ): Completion {
    const describeIt: Completion["describe"] = () => {
      const entity = find();
      return entity && describe(this.w, entity);
    };
    return { ...named(label, kind), detail, describe: describeIt };
  }
}
