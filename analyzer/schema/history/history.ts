import type { Catalog, Relation, Table, TargetOptions } from "../../catalog/index.js";
import { Reporter, type Span } from "../../diagnostics.js";
import { guarded } from "../../guard.js";
import { didYouMean, nearest } from "../../suggest.js";
import * as ast from "../../syntax/index.js";
import { Creator } from "../creator.js";
import { alter } from "./alterations.js";
import { doubt, doubtAssembled, weigh } from "./doubts.js";
import { comment, dropIndex, dropRelation, renameIndex, renameRelation } from "./relations.js";
import { bindView, reconsiderViews } from "./views.js";

/** Where a statement stands. One inside a block has a script of its own, and nobody hears its reporter. */
export interface Place {
  readonly source: number;
  readonly script: ast.Script;
  readonly reporter: Reporter;
}

/** Blocks may call functions that call others. */
const MAX_NESTING = 5;

function changesOf(node: ast.Statement): readonly ast.Change[] {
  if (node.kind === "changes") return node.changes;
  if (node.kind === "drop") {
    const object = ({ TABLE: "relation", VIEW: "relation", INDEX: "index", TRIGGER: "trigger" } as const)[node.object];
    return [{ does: "drop", object, name: node.name, ifExists: node.ifExists }];
  }
  if (node.kind !== "alter-table") return [];
  const subject = { object: "relation", name: node.name, ifExists: false } as const;
  const { change } = node;
  return [
    change.kind === "rename-table"
      ? { does: "rename", ...subject, to: change.to }
      : { does: "alter", ...subject, alterations: [change] },
  ];
}

function touchesColumns(change: ast.Change): boolean {
  if (!("object" in change) || change.object !== "relation" || change.does === "comment") return false;
  return change.does !== "alter" || change.alterations.some((own) => "column" in own);
}

/** Follows the statements of migrations and dumps. CREATE statements that stand together may come in any order. */
export class History {
  readonly creator: Creator;
  private hasChanged = false;
  /** Set once a block may have made objects of which nothing is known. */
  private isIncomplete = false;
  private depth = 0;
  private readonly usualPath: Catalog["path"];
  /** The last paths that were set for the history's own connection, and for all. */
  private readonly paths: { own?: readonly string[] | undefined; lasting?: readonly string[] | undefined } = {};

  constructor(
    private readonly catalog: Catalog,
    private readonly target: TargetOptions | undefined,
  ) {
    this.creator = new Creator(catalog);
    this.usualPath = catalog.path;
  }

  follow(node: ast.Statement, place: Place): void {
    const isDamaged = place.script.damaged.has(node);
    if (ast.isCreate(node)) {
      if (node.kind === "create-view" && node.replaces) this.replaceView(node, place);
      else this.creator.plan({ node, ...place, isPast: true });
      // Along a path that has been set, a later table may hide an earlier one, so the order matters.
      if (this.catalog.path !== this.usualPath) this.settle();
      return;
    }
    for (const change of changesOf(node)) {
      this.settle();
      const subject = isDamaged && "name" in change ? this.find(change.name) : undefined;
      if (subject?.kind === "table" && change.does !== "comment")
        doubt(this.catalog, subject, "A statement that changes it has a syntax error.", "all");
      else if (!isDamaged) guarded(place.reporter, node, () => this.apply(change, node, place));
    }
  }

  /** Ends the history. A connection is then taken to look where the schema says, or else where the history last did. */
  finish(): void {
    if (this.hasChanged) this.settle();
    const { usualPath, paths } = this;
    const last = this.target?.searchPath ? undefined : (paths.lasting ?? paths.own);
    this.catalog.path = usualPath && [...new Set(["temp", ...(last ?? []), ...usualPath])];
  }

  /** Makes what is waiting, as something is about to change. */
  private settle(): void {
    const { catalog } = this;
    this.hasChanged = true;
    for (const { node } of this.creator.flush(false)) {
      const view = node.kind === "create-view" ? this.find(node.name) : undefined;
      if (view?.kind === "view" && catalog.dialect.definitions.bindsViews) bindView(catalog, view);
    }
  }

  private find({ name, schema }: ast.QualifiedName): Relation | undefined {
    return this.catalog.declared(name.folded, schema?.folded);
  }

  private replaceView(node: ast.CreateView, place: Place): void {
    const { catalog, creator } = this;
    const { name } = catalog.dialect.definitions.bind?.(catalog, node, place.reporter) ?? node;
    if (!this.find(name) && !creator.isWaiting(node.name.name.folded)) return creator.plan({ node, ...place });
    this.settle();
    const old = this.find(name);
    if (old?.kind !== "view") return creator.plan({ node, ...place });
    catalog.remove(old);
    catalog.boundViews.delete(old);
    creator.plan({ node, ...place });
    this.settle();
    const fresh = this.find(name);
    if (fresh?.kind !== "view") return;
    // Other views hold on to the old object.
    catalog.remove(fresh);
    catalog.boundViews.delete(fresh);
    catalog.add(Object.assign(old, fresh));
    bindView(catalog, old);
    reconsiderViews(catalog, old);
  }

  private apply(change: ast.Change, span: Span, place: Place): void {
    const { catalog } = this;
    const { definitions } = catalog.dialect;
    if (change.does === "block") return this.enter(change, span, place);
    if (change.does === "fill") {
      const { path } = catalog;
      catalog.path = [change.schema, ...(path ?? [])];
      for (const node of change.statements) this.creator.plan({ node, ...place });
      this.settle();
      catalog.path = path;
      return;
    }
    if (change.does === "search") {
      if (change.path?.length !== 0) this.paths[change.lasting ? "lasting" : "own"] = change.path;
      if (!change.lasting) catalog.path = change.path ? ["temp", ...change.path] : this.usualPath;
      return;
    }
    if (change.does !== "call" && this.applyToRelation(change, place.reporter)) return;
    const further = definitions.change?.(catalog, change);
    for (const own of further ?? []) this.apply(own, span, place);
    if (further || change.does === "call" || change.ifExists || this.isIncomplete) return;
    // The names that a database gives by itself may be misjudged, and nothing is lost by a missing one.
    if (change.object !== "relation" && change.object !== "type") return;
    const { text } = change.name.name;
    const [code, noun] =
      change.object === "type" ? (["unknown-type", "type"] as const) : (["unknown-table", "table"] as const);
    const guess = change.object === "type" ? undefined : nearest(text, catalog.relationNames());
    place.reporter.report(code, change.name, `There is no ${noun} "${text}" at this point.${didYouMean(guess)}`);
  }

  /** Says whether its subject is a table, a view, an index or one of SQLite's triggers. */
  private applyToRelation(change: ast.Change & ast.Subject, reporter: Reporter): boolean {
    const { catalog } = this;
    const { name, schema } = change.name;
    if (change.object === "trigger" && change.does === "drop")
      catalog.triggers = catalog.triggers.filter(({ folded }) => folded !== name.folded);
    if (change.object !== "relation" && change.object !== "index") return false;
    const relation = change.object === "relation" ? this.find(change.name) : undefined;
    if (!relation) {
      if (change.does === "rename") return renameIndex(catalog, change.name, change.to);
      const index = change.does === "drop" ? catalog.index(name.folded, schema?.folded) : undefined;
      if (index) dropIndex(catalog, index);
      return !!index;
    }
    if (change.does === "drop") dropRelation(catalog, relation);
    else if (change.does === "comment") comment(catalog, relation, change);
    else if (change.does === "alter") alter(catalog, relation, change, reporter);
    else if (change.does === "rename" || change.does === "move") {
      const [to, home] = change.does === "rename" ? [change.to, relation.schema] : [name, change.schema.folded];
      const other = catalog.declared(to.folded, home);
      if (other && other !== relation)
        reporter.report("duplicate-name", to, `The schema already has an object called "${to.text}".`);
      else renameRelation(catalog, relation, to, home);
    }
    return true;
  }

  /** Follows what a block surely does, or does only where that is still to be done. The rest casts doubt on its tables. */
  private enter(block: ast.Block, span: Span, { source, reporter }: Place): void {
    const { catalog } = this;
    if (this.depth >= MAX_NESTING) return;
    this.depth++;
    const doubted = doubtAssembled(catalog, block);
    let mayChange = block.assembled.some((sql) => /\b(alter|drop|create)\s+table\b/i.test(sql));
    this.isIncomplete ||= block.assembled.some((sql) => /\b(create|rename)\b/i.test(sql));
    for (const { sql, guard } of block.statements) {
      const script = catalog.parse(sql, [], false, catalog.dialect.definitions.historyGrammar);
      const place = { source, script, reporter: new Reporter() };
      for (const node of script.statements) {
        const changes = changesOf(node);
        mayChange ||= node.kind === "create-table" || changes.some(touchesColumns);
        this.settle();
        if (!guard || node.kind !== "changes") this.follow(node, place);
        else
          this.follow(
            {
              ...node,
              changes: script.damaged.has(node) ? [] : changes.flatMap((own) => weigh(catalog, own, guard, doubted)),
            },
            place,
          );
        for (const found of place.reporter.diagnostics)
          if (found.code === "unknown-history") reporter.report(found.code, span, found.message);
      }
    }
    this.depth--;
    const names = [...doubted].map(({ name }: Table) => `"${name}"`).join(", ");
    if (names) reporter.report("unknown-history", span, `Only the database can tell what this does to ${names}.`);
    else if (mayChange)
      reporter.report(
        "assumed-history",
        span,
        "This may change a table, and is not run. Its plain statements are taken to succeed.",
      );
  }
}
