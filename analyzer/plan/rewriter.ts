import { type ColumnValue, placesNamed, type Resolution, type Scope, type Source } from "../resolve/index.js";
import type * as ast from "../syntax/index.js";
import type { Typing } from "../types/index.js";
import { addClientDefaults, defaultedBy } from "./declared-writes.js";
import type { Fragments } from "./holes.js";
import { Printer } from "./printer.js";
import type { Printing } from "./printing.js";

/** Turns a template's SQL into the SQL that runs. */
export class Rewriter {
  readonly printer: Printer;
  readonly r: Resolution;
  readonly dialect: Printing;
  /** The names that tables get in place of their own. */
  readonly renamed = new Map<Source, string>();
  private readonly labels = new Map<Source, string>();
  private names = 0;

  constructor(
    readonly script: ast.Script,
    readonly t: Typing,
  ) {
    this.printer = new Printer(script);
    this.r = t.r;
    this.dialect = t.r.catalog.dialect.printing;
  }

  /** A name that no user would write. */
  freshName(stem: string): string {
    return `"${stem}#${++this.names}"`;
  }

  /** The name that qualifies a source's columns. A subquery without one is given one. */
  labelOf(source: Source): string {
    let label = source.label ? this.dialect.quote(this.renamed.get(source) ?? source.label) : this.labels.get(source);
    if (label === undefined) {
      this.labels.set(source, (label = this.freshName("from")));
      this.printer.wrap(source.item!, "", ` AS ${label}`);
    }
    return label;
  }

  columnSql(column: ColumnValue, isOuter = false): string {
    if (column.kind === "merged") return `coalesce(${this.columnSql(column.left)}, ${this.columnSql(column.right)})`;
    const name = this.dialect.quote(column.name);
    const { sources } = column.source.scope;
    return isOuter || sources.length > 1 || sources[0] !== column.source
      ? `${this.labelOf(column.source)}.${name}`
      : name;
  }

  /** `fragments` are the holes in which the builder will put SQL of its own. */
  rewrite(fragments: Fragments): void {
    const { r, printer } = this;
    this.dialect.prepare(this, fragments);
    this.rewriteHoles();
    for (const select of this.t.selects.keys()) {
      for (const scope of select.arms.map((arm) => r.scopes.get(arm)!))
        if (!scope.core?.ambient) this.rewriteResults(scope, select.orderBy.length > 0);
    }
    for (const { node } of r.ctes) if (node.hole) printer.wrap(node.hole, "(", ")");
    for (const write of r.writes) {
      const { node, inserted, returning, source } = write;
      if (returning) this.rewriteResults(returning, false);
      if (node.kind !== "insert" || node.columns || !node.source || source.open) continue;
      const columns = [...inserted, ...defaultedBy(write)];
      printer.wrap(node.target, "", ` (${columns.map((column) => this.dialect.quote(column!.name)).join(", ")})`);
    }
    for (const write of r.writes) addClientDefaults(this, write);
    if (fragments.size > 0 || r.holders.size > 0) this.renameCapturingCtes();
  }

  private rewriteHoles(): void {
    for (const [{ hole }, holder] of this.r.holders) {
      if (holder.kind === "exists") {
        this.printer.replace(holder.querySpan, "(?)", hole);
      } else if (holder.kind === "in") {
        this.printer.replace(
          holder.set,
          this.dialect.items(this.t.parameters.get((holder.set as { hole: ast.Parameter }).hole)!),
          hole,
        );
      } else {
        const { origin } = holder;
        const item = holder.item!;
        const alias = item.alias ? ` AS ${this.dialect.quote(item.alias.text)}` : "";
        const name =
          origin.kind === "table" ? origin.table.name : origin.kind === "view" ? origin.view.name : undefined;
        // The schema's name keeps a common table of the same name from standing in.
        if (name === undefined) this.printer.replace(item, "(?)", hole);
        else
          this.printer.replace(item, (this.r.ctes.length > 0 ? this.dialect.ownSchema : "") + this.dialect.quote(name));
        this.printer.wrap(item, "", alias);
      }
    }
  }

  /** Spells out each star, because the database's columns may be in another order, or be more, than the schema's. */
  private rewriteResults(scope: Scope, ordered: boolean): void {
    const stars = new Map<ast.StarItem, string[]>();
    const withTwins = new Set(scope.sources.filter(twinIn));
    for (const { item, column, innerName } of scope.results) {
      if (item?.kind === "star" && column) {
        // ORDER BY finds a star's columns as it finds aliases.
        const aliased = column.kind === "merged" || column.name !== innerName || (ordered && scope.sources.length > 1);
        const columns = stars.get(item) ?? [];
        if (column.kind === "merged" || !withTwins.has(column.source))
          columns.push(
            this.columnSql(column, column.kind === "column" && column.source.scope !== scope) +
              (aliased ? ` AS ${this.dialect.quote(innerName)}` : ""),
          );
        else if (column.index === 0) columns.push(`${this.labelOf(column.source)}.*`);
        stars.set(item, columns);
      } else if (item?.kind === "expression" && !item.alias && !column && this.dialect.isUnstable(innerName)) {
        this.printer.wrap(item, "", ` AS ${this.dialect.quote(innerName)}`);
      }
    }
    for (const [star, columns] of scope.complete ? stars : []) {
      if (star.isKeyword) this.printer.replace(star, `SELECT ${columns.join(", ")} FROM`);
      else if (star.end > star.start) this.printer.replace(star, columns.join(", "));
      else if (scope.core!.from!.first.kind === "hole")
        this.printer.wrap(scope.core!, `SELECT ${columns.join(", ")} FROM `, "");
    }
  }

  /** What a hole holds names tables of the schema, which a common table out here must not hide. */
  private renameCapturingCtes(): void {
    const { r, printer } = this;
    for (const cte of r.ctes) {
      const { name } = cte.node;
      if (!r.catalog.relation(name.folded)) continue;
      const fresh = this.freshName(name.text.replaceAll('"', ""));
      printer.replace(name, fresh);
      for (const { origin, item, scope } of r.sources) {
        if (origin.kind !== "cte" || origin.cte !== cte || item?.kind !== "table") continue;
        const [first] = scope.core?.results ?? [];
        const bare = first && first.start === first.end;
        printer.replace(
          item.table,
          item.alias || bare || this.renamed.size > 0 ? fresh : `${fresh} AS ${this.dialect.quote(name.text)}`,
        );
      }
    }
  }
}

/** A name that two of a source's columns have, where the database does not number them. */
export function twinIn({ origin, shape }: Source): string | undefined {
  if (origin.kind === "table") return undefined;
  return shape.find(({ name }, at) => placesNamed(shape, name)[0] !== at)?.name;
}
