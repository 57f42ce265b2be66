import { KeelsonError } from "../../../errors.js";
import type { Passage } from "../../../migrations/engine.js";
import { dropsMilliseconds, type Kind } from "../../../migrations/kinds.js";
import { findObject, type ObjectType, type SqlObject } from "../../../migrations/model.js";
import { definitionsOf, type Version } from "../../../migrations/snapshot.js";
import type { Action } from "../../../migrations/steps/operations.js";
import { fold, quote, sameName } from "../../../names.js";
import { contentOf, isName, namesIn, render, splitScript, tokenize } from "../tokens.js";
import { beforeRenaming, canAdd, canDrop, withoutColumn } from "./alter.js";
import { conversionOf } from "./conversions.js";
import { virtualTableOf, withName } from "./objects.js";
import {
  clauseOf,
  columnOf,
  type ColumnOutline,
  outlineOf,
  printColumn,
  printTable,
  type TableOutline,
} from "./outline.js";
import { rebuild, refill } from "./rebuild.js";
import { checkDrop } from "./referrers.js";
import { isRowidName, renameThroughStandIn } from "./rowid-names.js";
import type { SqliteSession } from "./session.js";

/** A step has one transaction, with foreign keys off. Scripts that other tools have written see to that themselves. */
const HANDLED = /^(begin|commit|end)\b|^pragma (\w+ \. )?(defer_)?foreign_keys\b/;

const NO_LEGACY = "PRAGMA legacy_alter_table = OFF";

const refuse = (message: string): KeelsonError => new KeelsonError("migration", message);

/** Does the operations of one step on SQLite. Of the step's own code it is only told, once that has run. */
export class Editor {
  /** Triggers that someone else has put on a view which this step has dropped. */
  private readonly orphans: SqlObject[] = [];
  /** The names that the triggers which this step has dropped mention, folded. */
  private readonly unattended = new Set<string>();
  /** Those of them that were without their trigger while rows could change. */
  private readonly missed = new Set<string>();

  constructor(
    private readonly session: SqliteSession,
    private readonly options: Passage,
  ) {}

  async apply(action: Action): Promise<unknown> {
    const { session } = this;
    switch (action.does) {
      case "create":
        return this.create(action.type, action.name, action.sql ?? this.declared(action.type, action.name));
      case "drop":
        return this.drop(action.type, action.name);
      case "rename":
        return this.rename(action.type, action.name, action.to);
      case "addColumn":
        return this.addColumn(action.name, action.column, action.sql);
      case "dropColumn":
        return this.dropColumn(action.name, action.column);
      case "renameColumn":
        return this.renameColumn(action.name, action.column, action.to);
      case "rebuild": {
        const table = await this.live("table", action.name);
        for (const column of action.drop ?? []) await this.checkUnused(table, column);
        for (const [column, kinds] of Object.entries(action.convert ?? {}))
          await this.checkWholeSeconds(table, column, kinds);
        return rebuild(
          session,
          table,
          action.sql ?? this.declared("table", action.name),
          action,
          this.options.progress,
        );
      }
      case "sql":
      case "run":
        for (const name of this.unattended) this.missed.add(name);
        if (action.does === "sql") await this.script(action.sql);
        // Left on, it would keep a later rename from reaching the foreign keys of other tables.
        return session.defersWrites ? session.run(NO_LEGACY) : session.all(NO_LEGACY);
    }
  }

  /** Brings up to date the full-text indexes whose triggers were away while data moved. */
  async finish(): Promise<void> {
    for (const { name, sql } of this.missed.size > 0 ? await this.session.objects() : [])
      if (this.missed.has(fold(name)) && virtualTableOf(sql)?.rows === "external") await refill(this.session, name);
  }

  private async create(type: ObjectType, name: string, sql: string): Promise<void> {
    await this.session.run(sql);
    if (virtualTableOf(sql)?.rows === "external") await refill(this.session, name);
    if (type !== "view") return;
    for (const trigger of this.orphans) if (sameName(trigger.table, name)) await this.session.run(trigger.sql);
  }

  private async drop(type: ObjectType, name: string): Promise<void> {
    const { from, to, keepData } = this.options;
    const isIn = (version: Version | undefined, kind: ObjectType, object: string): boolean =>
      !!version && !!findObject(definitionsOf(version), kind, object);
    if (type === "table" && keepData) await this.checkUnused(await this.live(type, name));
    if (type === "table" && this.session.defersWrites)
      await checkDrop(this.session, name, (table) => isIn(to, type, table) || !isIn(from, type, table));
    const trigger = type === "trigger" ? findObject(await this.session.objects(), type, name) : undefined;
    for (const mentioned of namesIn(tokenize(trigger?.sql ?? ""))) this.unattended.add(mentioned);
    if (type === "view") {
      for (const object of await this.session.objects()) {
        const known = isIn(from, "trigger", object.name) || isIn(to, "trigger", object.name);
        if (object.type === "trigger" && sameName(object.table, name) && !known) this.orphans.push(object);
      }
    }
    // An adopted database may never have had it. A name that the history does not know is a mistake.
    const lenient = type !== "table" && isIn(from, type, name);
    await this.session.run(`DROP ${type.toUpperCase()} ${lenient ? "IF EXISTS " : ""}${quote(name)}`);
  }

  private async rename(type: ObjectType, name: string, to: string): Promise<void> {
    const { session } = this;
    if (type === "table") return void (await session.run(`ALTER TABLE ${quote(name)} RENAME TO ${quote(to)}`));
    const { sql } = await this.live(type, name);
    const triggers =
      type === "view" ? (await session.objects()).filter((o) => o.type === "trigger" && sameName(o.table, name)) : [];
    await session.run(`DROP ${type.toUpperCase()} ${quote(name)}`);
    await session.run(withName(sql, to));
    for (const trigger of triggers) {
      const tokens = tokenize(trigger.sql);
      const on = tokens.findIndex(({ key }) => key === "on");
      const target = tokens.find((token, at) => at > on && isName(token) && sameName(contentOf(token), name));
      await session.run(render(tokens.map((token) => (token === target ? { ...token, text: quote(to) } : token))));
    }
  }

  private async addColumn(table: string, name: string, definition: string | undefined): Promise<unknown> {
    const column =
      definition === undefined
        ? columnIn(outlineOf(this.declared("table", table)), name, `The snapshot's ${table}`)
        : columnOf(tokenize(`${quote(name)} ${definition}`));
    const written = definition === undefined ? printColumn(column) : render(tokenize(`${quote(name)} ${definition}`));
    if (canAdd(column) && !isRowidName(name))
      return this.session.run(`ALTER TABLE ${quote(table)} ADD COLUMN ${written}`);
    const live = await this.live("table", table);
    const outline = outlineOf(live.sql);
    if (!outline) throw refuse(`${table} is a virtual table, which takes rebuildTable().`);
    const wider = printTable({ ...outline, columns: [...outline.columns, column] });
    return rebuild(this.session, live, wider, {}, this.options.progress);
  }

  private async dropColumn(table: string, name: string): Promise<unknown> {
    const live = await this.live("table", table);
    const outline = outlineOf(live.sql);
    const column = columnIn(outline, name, table);
    await this.checkUnused(live, name);
    if (canDrop(outline!, column) && !isRowidName(name))
      return this.session.run(`ALTER TABLE ${quote(table)} DROP COLUMN ${quote(name)}`);
    const narrower = printTable(withoutColumn(outline!, fold(name)));
    return rebuild(this.session, live, narrower, { drop: [name] }, this.options.progress);
  }

  private async renameColumn(table: string, name: string, to: string): Promise<unknown> {
    const live = await this.live("table", table);
    const outline = outlineOf(live.sql);
    const respelled = outline && beforeRenaming(outline, fold(name));
    if (respelled) await rebuild(this.session, live, printTable(respelled), {}, this.options.progress);
    if (outline && !outline.withoutRowid && [name, to].some(isRowidName)) {
      if (this.session.defersWrites)
        throw refuse("On this database, no column can be renamed to or from a name of the row id.");
      return renameThroughStandIn(this.session, await this.live("table", table), name, to, this.options.progress);
    }
    return this.session.run(`ALTER TABLE ${quote(table)} RENAME COLUMN ${quote(name)} TO ${quote(to)}`);
  }

  private async script(script: string): Promise<void> {
    for (const { sql, tokens } of splitScript(script)) {
      const words = tokens.slice(0, 4).map(({ key }) => key);
      if (HANDLED.test(words.join(" "))) continue;
      if (words[0] === "rollback" && !words.includes("to"))
        throw refuse("A step cannot ROLLBACK. It is undone if it fails.");
      const dropsTable = words[0] === "drop" && words[1] === "table";
      const dropsColumn =
        words[0] === "alter" &&
        tokens.some(({ key }, at) => key === "drop" && !/^(not|constraint)$/i.test(tokens[at + 1]?.text ?? ""));
      if (this.options.keepData && (dropsTable || dropsColumn)) {
        const name = contentOf(dropsTable ? tokens.at(-1)! : tokens[tokens[3]?.key === "." ? 4 : 2]!);
        const table = findObject(await this.session.objects(), "table", name);
        if (table) await this.checkUnused(table, dropsColumn ? contentOf(tokens.at(-1)!) : undefined);
      }
      if (dropsTable && this.session.defersWrites) await checkDrop(this.session, contentOf(tokens.at(-1)!), () => true);
      await this.session.run(sql);
    }
  }

  private async checkUnused({ name, sql }: SqlObject, column?: string): Promise<void> {
    if (!this.options.keepData) return;
    const { rows = "own" } = virtualTableOf(sql) ?? {};
    const outline = outlineOf(sql)?.columns.find((candidate) => sameName(candidate.name, column ?? ""));
    if (rows === "external" || rows === "none" || (outline && clauseOf(outline, "generated"))) return;
    const condition = column === undefined ? "" : ` WHERE ${quote(column)} NOT NULL`;
    if (!(await this.session.value(`SELECT 1 FROM ${quote(name)}${condition} LIMIT 1`))) return;
    const what = column === undefined ? `the rows of ${name}` : `the values of ${name}.${column}`;
    throw refuse(`This would drop ${what}. To allow that, add --allow-drop`);
  }

  private async checkWholeSeconds(
    { name }: SqlObject,
    column: string,
    [from, to]: readonly [Kind, Kind],
  ): Promise<void> {
    if (!this.options.keepData || !dropsMilliseconds(from, to)) return;
    const milliseconds = conversionOf(quote(column), from, "dateTime:unixMs")?.value ?? quote(column);
    if (await this.session.value(`SELECT 1 FROM ${quote(name)} WHERE ${milliseconds} % 1000 LIMIT 1`))
      throw refuse(`This would cut the dates of ${name}.${column} to whole seconds. To allow that, add --allow-drop`);
  }

  private declared(type: ObjectType, name: string): string {
    const { to } = this.options;
    const found = to && findObject(definitionsOf(to), type, name);
    if (found) return found.sql;
    throw refuse(`The snapshot has no ${type} "${name}". Mend the name, or give its SQL.`);
  }

  private async live(type: ObjectType, name: string): Promise<SqlObject> {
    const found = findObject(await this.session.objects(), type, name);
    if (found) return found;
    throw refuse(`The database has no ${type} "${name}".`);
  }
}

function columnIn(table: TableOutline | undefined, name: string, subject: string): ColumnOutline {
  const column = table?.columns.find((candidate) => sameName(candidate.name, name));
  if (column) return column;
  throw refuse(
    table ? `${subject} has no column "${name}".` : `${subject} is a virtual table, which takes rebuildTable().`,
  );
}
