import {
  type Catalog,
  type Column,
  type ForeignKey,
  type Relation,
  type Table,
  targetsAreKey,
  targetsOf,
} from "../catalog/index.js";
import { declarationOf, type Resolution, type WriteInfo } from "../resolve/index.js";
import type * as ast from "../syntax/index.js";
import { bodyOf } from "./triggers.js";

/** The tables that a statement may read and change, with all that it sets off. */
export interface Effects {
  readonly reads: readonly string[];
  readonly writes: readonly string[];
  /** The foreign keys that it may violate. */
  readonly foreignKeys: readonly { readonly table: string; readonly columns: readonly string[] }[];
}

interface Change {
  readonly relation: Relation;
  readonly event: ast.WriteEvent;
  /** For an update, the folded names of the columns that it sets. */
  readonly columns: readonly string[];
  /** Whether the outermost statement says OR REPLACE, which overrides what triggers say. */
  readonly replaces: boolean;
  /** False where SQLite may leave the code out, so that a fault in it need not refuse the statement. */
  readonly certain: boolean;
}

/** Follows a statement's writes through triggers and foreign keys, and reports one that SQLite cannot compile. */
export function effectsOf(r: Resolution): Effects {
  const tracer = new Tracer(r.catalog, r.reads);
  for (const write of r.writes) {
    tracer.trace(write);
    if (tracer.problem) r.reporter.report("broken-object", write.node.target.table, tracer.problem);
  }
  // Reading a full-text index with external content reads that content.
  for (const table of tracer.reads) {
    const content = table.content === undefined ? undefined : r.catalog.declared(r.rules.fold(table.content));
    if (content?.kind === "table") tracer.reads.add(content);
    else if (content) r.catalog.shapeOf(content)?.reads.forEach((read) => tracer.reads.add(read));
  }
  const { catalog } = r;
  // A parent's rows are its children's too.
  const reached = (table: Table): Table[] => (table.eponymous ? [] : [...catalog.familyOf(table)]);
  const nameOf = ({ schema, name }: Table): string =>
    !catalog.path || catalog.path.includes(schema)
      ? name
      : `${catalog.dialect.printing.namespace?.(schema)}.${catalog.dialect.printing.quote(name)}`;
  const names = (tables: Iterable<Table>): string[] => [...new Set([...tables].flatMap(reached))].map(nameOf);
  return {
    reads: names(tracer.reads),
    writes: names(tracer.writes),
    foreignKeys: [...tracer.checked].map(([key, table]) => ({
      table: table.name,
      columns: key.columns.map((column) => column.name),
    })),
  };
}

class Tracer {
  readonly reads: Set<Table>;
  readonly writes = new Set<Table>();
  readonly checked = new Map<ForeignKey, Table>();
  problem: string | undefined;
  private readonly seen = new Set<string>();
  private readonly queue: Change[] = [];

  constructor(
    private readonly catalog: Catalog,
    reads: Iterable<Table>,
  ) {
    this.reads = new Set(reads);
  }

  trace(write: WriteInfo): void {
    this.addWrite(write, false, true);
    for (const change of this.queue) this.follow(change);
  }

  private addWrite({ node, relation, assigned }: WriteInfo, inherited: boolean, certain: boolean): void {
    if (!relation || "merge" in node) return;
    const replaces = inherited || (node.kind !== "delete" && node.onConflict === "REPLACE");
    const columns = [...assigned.values()]
      .flat()
      .flatMap((column) => (column ? (declarationOf(column) ?? column).folded : []));
    this.add({ relation, event: node.kind, columns, replaces, certain });
    if (node.kind === "insert" && assigned.size > 0)
      this.add({ relation, event: "update", columns, replaces, certain: false });
  }

  private add(change: Change): void {
    const { relation, event, columns, replaces, certain } = change;
    const key = JSON.stringify([relation.schema, relation.folded, event, columns, replaces, certain]);
    if (!this.seen.has(key)) this.queue.push(change);
    this.seen.add(key);
  }

  private follow(change: Change): void {
    const { relation, event, columns, replaces, certain } = change;
    for (const trigger of this.catalog.triggers) {
      const { node } = trigger;
      if (trigger.target !== relation || node.event !== event) continue;
      if (node.columns.length > 0 && !node.columns.some((name) => columns.includes(name.folded))) continue;
      const body = bodyOf(this.catalog, trigger);
      if (body.problem && certain)
        this.problem ??= `This fires trigger "${trigger.name}", which is not valid. ${body.problem}`;
      body.reads.forEach((table) => this.reads.add(table));
      for (const write of body.writes) this.addWrite(write, replaces, certain);
    }
    if (relation.kind === "view") {
      const tables = this.catalog.dialect.definitions.writesThroughViews ? this.catalog.shapeOf(relation)?.reads : [];
      // The view may have renamed its columns, so any may change.
      for (const table of tables ?? [])
        this.add({ ...change, relation: table, columns: table.columns.map(({ folded }) => folded) });
      return;
    }
    this.writes.add(relation);
    if (event !== "delete" && (replaces || relation.keys.some((key) => key.replaces))) {
      this.add({ relation, event: "delete", columns: [], replaces, certain: false });
    }
    this.followKeys(relation, change);
  }

  private followKeys(table: Table, { event, columns, certain }: Change): void {
    const touches = (keyed: readonly (Column | undefined)[]): boolean =>
      event !== "update" || keyed.some((column) => column && (column.generated || columns.includes(column.folded)));
    const demand = (child: Table, key: ForeignKey): void => {
      const parent = this.catalog.parentOf(child, key);
      // Another database has refused such a key when it was made.
      if (!certain || !this.catalog.dialect.names.lenient || (parent && targetsAreKey(key, parent))) return;
      const fault = parent
        ? `columns of "${parent.name}" that are not a key`
        : `"${key.node.table.text}", which does not exist`;
      this.problem ??= `SQLite refuses this write: a foreign key of "${child.name}" refers to ${fault}.`;
    };
    for (const key of table.foreignKeys) {
      if (!touches(key.columns)) continue;
      demand(table, key);
      if (event !== "delete") this.checked.set(key, table);
    }
    if (event === "insert") return;
    for (const { child, key } of this.catalog.referencesTo(table)) {
      if (!touches(targetsOf(key, table))) continue;
      demand(child, key);
      const action = event === "delete" ? key.node.onDelete : key.node.onUpdate;
      if (action === "NO ACTION" || action === "RESTRICT") {
        this.checked.set(key, child);
      } else {
        const deletes = event === "delete" && action === "CASCADE";
        const set = deletes ? [] : key.columns.map((column) => column.folded);
        this.add({ relation: child, event: deletes ? "delete" : "update", columns: set, replaces: false, certain });
      }
    }
  }
}
