import { KeelsonError } from "../../../errors.js";
import type { Passage, Work } from "../../../migrations/engine.js";
import { definitionsOf, type Version } from "../../../migrations/snapshot.js";
import type { Action, Rebuild } from "../../../migrations/steps/operations.js";
import { quote } from "../../../names.js";
import { additionOf, ColumnChanges } from "./alter.js";
import {
  type Catalog,
  catalogOf,
  columnIn,
  hasRule,
  isNamedByServer,
  modelOf,
  type PgColumn,
  type PgRule,
  type PgTable,
} from "./catalog.js";
import { Dependents } from "./dependents.js";
import { unforced } from "./row-security.js";
import type { PgSession } from "./session.js";
import { changedIn, type Definition, definitionsIn, namesIn, splitStatements } from "./statements.js";

const refuse = (message: string): KeelsonError => new KeelsonError("migration", message);

/**
 * Does one step on PostgreSQL. Only its operations drop, rename or rewrite data. Keys, checks, defaults, indexes and
 * what `ddl` blocks define follow from how the two snapshots differ.
 */
export class Editor implements Work {
  private readonly from: readonly Definition[];
  private readonly to: readonly Definition[];
  private readonly dependents: Dependents;
  /** The ids of the constraints and indexes that the history has made. Others are someone else's, and stay. */
  private readonly owned = new Set<number>();
  /** How the version before defines each column, by its id. */
  private readonly declared = new Map<string, PgColumn>();
  /** The tables that have yet to get their final form. */
  private readonly unsettled: Set<string>;
  /** Generated columns that have gone ahead of their operation. */
  private readonly dropped = new Set<string>();
  private model: Catalog | undefined;

  constructor(
    private readonly session: PgSession,
    private readonly passage: Pick<Passage, "from" | "to" | "keepData">,
    readonly actions: readonly Action[],
  ) {
    this.from = definitionsIn(passage.from?.postgres ?? []);
    this.to = definitionsIn(passage.to?.postgres ?? []);
    this.dependents = new Dependents(session, this.from, this.to);
    const changed = [...changedIn(this.from, this.to), ...changedIn(this.to, this.from)];
    this.unsettled = new Set(changed.filter(({ role }) => role === "structure").map(({ table }) => table));
  }

  async start(): Promise<void> {
    const { session, actions, dependents } = this;
    const [model, live] = [await modelOf(session, this.from), await catalogOf(session)];
    for (const [name, table] of model) {
      for (const rule of live.get(name)?.rules ?? [])
        if (hasRule(table, rule) || table.rules.some((own) => own.kind === "index" && own.name === rule.name))
          this.owned.add(rule.id);
      for (const column of table.columns) {
        const id = columnIn(live.get(name), column.name)?.id;
        if (id) this.declared.set(id, column);
      }
    }
    if (this.to.length > 0) await session.provideNocase();
    await dependents.clear(actions.flatMap((action) => (action.does === "rebuild" ? action.name : [])));
    const isNamed = (name: string): boolean =>
      actions.some(
        (action) => (action.does === "create" ? action.name : action.does === "rename" && action.to) === name,
      );
    // Such a table is in a variant for PostgreSQL, or the history begins here.
    await dependents.create(this.tables().filter(({ name }) => !model.has(name) && !isNamed(name)));
  }

  async apply(action: Action): Promise<unknown> {
    const { session } = this;
    if (action.does === "sql") await this.script(action.postgres ?? action.sql);
    if (action.does === "sql" || action.does === "run") return session.checkConstraints();
    return this.seeingAll(action.name, () => this.operate(action));
  }

  finish(): Promise<void> {
    return this.seeingAll(undefined, () => this.complete());
  }

  /** Checks of values and keys, and materialized views, read the tables that change and those that these name. */
  private seeingAll<T>(table: string | undefined, work: () => Promise<T>): Promise<T> {
    const isChanging = (name: string): boolean => name === table || this.unsettled.has(name);
    const readers = this.to.filter(
      (own) => isChanging(own.table) || (own.type === "materialized view" && [...own.mentions].some(isChanging)),
    );
    return unforced(
      this.session,
      (name) => isChanging(name) || readers.some(({ mentions }) => mentions.has(name)),
      work,
    );
  }

  private async operate(action: Exclude<Action, { does: "sql" | "run" }>): Promise<unknown> {
    const { session } = this;
    const type = "type" in action ? action.type : "table";
    if (this.isForSqlite(type, action.name)) return;
    const alter = (change: string): Promise<number> =>
      session.run(`ALTER ${type.toUpperCase()} ${quote(action.name)} ${change}`);
    if (type === "table") this.unsettled.add(action.does === "rename" ? action.to : action.name);
    switch (action.does) {
      case "create":
        return action.sql === undefined ? this.create(type, action.name) : session.run(action.sql);
      case "drop":
        return this.drop(type, action.name);
      case "rename":
        // One that the history defines is made anew under its new name.
        if (type !== "table" && type !== "index" && this.from.some(({ name }) => name === action.name)) return;
        return alter(`${await this.ownerOf(type, action.name)}RENAME TO ${quote(action.to)}`);
      case "addColumn": {
        const column = columnIn((await this.wanted()).get(action.name), action.column);
        // What it is computed from may come later. It is then added when the table is settled.
        if (column?.generated) return session.attempt([`ALTER TABLE ${quote(action.name)} ${additionOf(column)}`]);
        if (column) return alter(additionOf(column));
        if (action.sql === undefined) throw refuse(`The snapshot's ${action.name} has no column "${action.column}".`);
        return alter(`ADD COLUMN ${quote(action.column)} ${action.sql}`);
      }
      case "dropColumn":
        return this.dropColumn(action.name, action.column);
      case "renameColumn":
        return alter(`RENAME COLUMN ${quote(action.column)} TO ${quote(action.to)}`);
      case "rebuild":
        if (action.sql !== undefined)
          throw refuse('PostgreSQL alters a table in place, and so takes no "sql". Use m.sql().');
        return this.settle(action.name, action);
    }
  }

  private async complete(): Promise<void> {
    const { session, dependents } = this;
    await dependents.create([]);
    const [wanted, before] = [await this.wanted(), await catalogOf(session)];
    for (const name of [...this.unsettled]) if (wanted.has(name) && before.has(name)) await this.settle(name, {});
    const live = await catalogOf(session);
    const missing = [...wanted.values()]
      .filter(({ name }) => this.unsettled.has(name) && live.has(name))
      .flatMap((table) =>
        table.rules.filter((rule) => !hasRule(live.get(table.name), rule)).map((rule) => creationOf(table, rule)),
      );
    await session.createAll(missing);
    await dependents.finish();
    await session.checkConstraints();
  }

  private tables(): Definition[] {
    return this.to.filter(({ role, type }) => role === "structure" && type === "table");
  }

  /** Asked as late as can be, since a table may need a type that the step's own SQL changes. */
  private async wanted(): Promise<Catalog> {
    return (this.model ??= await modelOf(this.session, this.to));
  }

  /** Whether only the variant for SQLite has it, as with a full-text index and its triggers. */
  private isForSqlite(type: string, name: string): boolean {
    const { from, to } = this.passage;
    const isIt = (other: { type: string; name: string }): boolean => other.type.endsWith(type) && other.name === name;
    return (
      [from, to].some((version) => version && definitionsOf(version).some(isIt)) &&
      ![...this.from, ...this.to].some(isIt)
    );
  }

  private async create(type: string, name: string): Promise<void> {
    const definition = this.to.find((other) => other.type.endsWith(type) && other.name === name);
    if (!definition) throw refuse(`The snapshot has no ${type} "${name}". Mend the name, or give its SQL.`);
    if (definition.role === "reader") return this.dependents.restore(definition);
    if (type === "table") await this.dependents.create([definition]);
    else if (!(await this.session.value("SELECT to_regclass($1)", quote(name)))) await this.session.run(definition.sql);
  }

  private async drop(type: string, name: string): Promise<unknown> {
    const { session } = this;
    const definition = this.from.find((other) => other.type.endsWith(type) && other.name === name);
    if (definition?.role === "reader") return this.dependents.drop(definition);
    if (type === "table" || definition?.mentions.has("unique")) {
      const live = await catalogOf(session);
      await this.dropRules(live, ({ parent }) => parent === live.get(definition?.table ?? name)?.id);
    }
    if (definition) this.unsettled.add(definition.table);
    // An adopted database may never have had it.
    const lenient = definition && type !== "table" ? "IF EXISTS " : "";
    return session.run(`DROP ${type.toUpperCase()} ${lenient}${quote(name)} ${await this.ownerOf(type, name)}`);
  }

  /** Generated columns that are computed from it go first. Those that stay come back when the table is settled. */
  private async dropColumn(table: string, name: string): Promise<void> {
    const columns = (await catalogOf(this.session)).get(table)?.columns ?? [];
    const computed = columns.filter(({ id, generated }) => this.declared.has(id) && namesIn(generated ?? "").has(name));
    for (const column of [...computed.map((own) => own.name), name]) {
      const place = `${quote(table)} DROP COLUMN ${quote(column)}`;
      if (!this.dropped.delete(place)) await this.session.run(`ALTER TABLE ${place}`);
      if (column !== name) this.dropped.add(place);
    }
  }

  /** A trigger is named together with its table. */
  private async ownerOf(type: string, name: string): Promise<string> {
    if (type !== "trigger") return "";
    const tables = await this.session.all(
      "SELECT tgrelid::regclass::text FROM pg_trigger WHERE tgname = $1 AND pg_table_is_visible(tgrelid)",
      name,
    );
    if (tables.length === 1) return `ON ${tables[0]![0] as string} `;
    throw refuse(`The database has ${tables.length === 0 ? "no trigger" : "several triggers called"} "${name}".`);
  }

  /** Gives a table its new columns, keys and checks. Indexes and foreign keys wait for the end of the step. */
  private async settle(name: string, how: Rebuild): Promise<void> {
    const { session } = this;
    const [wanted, live] = [await this.wanted(), await catalogOf(session)];
    const [table, target] = [live.get(name), wanted.get(name)];
    if (!table || !target) throw refuse(`The ${table ? "snapshot" : "database"} has no table "${name}".`);
    const changes = new ColumnChanges(session, table, target, how, this.declared);
    const rewrites = changes.rewritten.length > 0;
    const isObsolete = (rule: PgRule): boolean => this.owned.has(rule.id) && !hasRule(target, rule);
    const losesKey = table.rules.some(
      (rule) => rule.kind !== "check" && rule.kind !== "references" && isObsolete(rule),
    );
    await this.dropRules(live, ({ parent }) => parent === table.id && (rewrites || losesKey || !!how.drop?.length));
    await this.dropRules(
      live,
      (rule, owner) =>
        owner === table && (isObsolete(rule) || (rewrites && ["check", "references"].includes(rule.kind))),
    );
    if (rewrites) await this.dependents.withdraw(name);
    await changes.apply(this.passage.keepData);
    const after = (await catalogOf(session)).get(name)!;
    for (const { id } of table.columns) this.declared.delete(id);
    for (const column of after.columns) this.declared.set(column.id, columnIn(target, column.name) ?? column);
    for (const rule of target.rules)
      if (!["references", "index"].includes(rule.kind) && !hasRule(after, rule))
        await session.run(creationOf(target, rule));
  }

  private async dropRules(live: Catalog, test: (rule: PgRule, owner: PgTable) => boolean): Promise<void> {
    for (const table of live.values()) {
      for (const rule of table.rules.filter((own) => this.owned.has(own.id) && test(own, table))) {
        this.owned.delete(rule.id);
        this.unsettled.add(table.name);
        const name = quote(rule.name);
        await this.session.run(
          rule.kind === "index" ? `DROP INDEX ${name}` : `ALTER TABLE ${quote(table.name)} DROP CONSTRAINT ${name}`,
        );
      }
    }
  }

  private async script(script: string): Promise<void> {
    for (const { sql, words } of splitStatements(script)) {
      // A step has one transaction. Scripts that other tools have written see to that themselves.
      if (["begin", "start", "commit", "end"].includes(words[0]!)) continue;
      if (["rollback", "abort"].includes(words[0]!) && !words.includes("to"))
        throw refuse("A step cannot ROLLBACK. It is undone if it fails.");
      await this.session.run(sql);
      if (words[0] === "reset") await this.session.all("SET LOCAL row_security = off");
    }
  }
}

/** Makes all that a version has, in a schema that is empty. */
export async function createVersion(session: PgSession, to: Version): Promise<void> {
  const editor = new Editor(session, { from: undefined, to, keepData: false }, []);
  await editor.start();
  await editor.finish();
}

function creationOf(table: PgTable, rule: PgRule): string {
  const { kind, name, sql } = rule;
  // The server's own choice of a name may be taken in the real schema.
  const given = isNamedByServer(table, rule) ? "" : `CONSTRAINT ${quote(name)} `;
  return kind === "index" ? sql : `ALTER TABLE ${quote(table.name)} ADD ${given}${sql}`;
}
