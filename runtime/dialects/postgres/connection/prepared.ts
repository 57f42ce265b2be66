import { purposeOf } from "../../../database/sql-text.js";
import type { Cursor, MaybePromise, PlanFacts, PlanLine, Prepared, Tables } from "../../../driver.js";
import { KeelsonError } from "../../../errors.js";
import type { RawRow } from "../../../statements/index.js";
import type { Bindable } from "../../../values/index.js";
import type { Client, Result } from "./client.js";
import type { PgConnection } from "./connection.js";
import { Numbered, wordsOf } from "./text.js";

type Values = readonly Bindable[];

const PAGE = 1000;
const CHANGES_ROWS = new Set(["INSERT", "UPDATE", "DELETE", "MERGE"]);

/** Each transaction prepares its statements anew, so the work on their text is kept here. */
const numbered = new WeakMap<PlanFacts, Numbered>();
let cursors = 0;

interface PlanNode {
  readonly "Relation Name"?: string;
  readonly Schema?: string;
  readonly Plans?: readonly PlanNode[];
}

function seemsToWrite(sql: string): boolean {
  const words = wordsOf(sql);
  return (
    !/^(select|values|with|show|table)\b/.test(words) ||
    /\b(insert|(?<!\bfor (no key )?)update|delete|merge|into)\b/.test(words)
  );
}

export class PgPrepared implements Prepared {
  readonly writes: boolean;
  namesAreKnown = true;
  private readonly text: Numbered;
  private names: readonly string[] | undefined;
  private tables: { readonly names: Tables; readonly schema: number } | undefined;

  constructor(
    private readonly connection: PgConnection,
    private readonly sql: string,
    private readonly plan: PlanFacts | undefined,
  ) {
    const fixed = plan?.fields && plan.sql === sql ? plan : undefined;
    this.text = (fixed && numbered.get(fixed)) ?? new Numbered(sql, !!fixed);
    if (fixed) numbered.set(fixed, this.text);
    this.writes = plan?.fields ? plan.kind !== "select" || plan.writes.length > 0 : seemsToWrite(sql);
  }

  compile(): MaybePromise<void> {
    if (this.plan?.fields || purposeOf(this.sql) === "transaction") return;
    return this.connection
      .using((client) => client.describe(this.text.textFor([]).text, this.sql))
      .then((columns) => {
        this.namesAreKnown = !!columns;
        this.names =
          columns?.map(({ name }) => name) ?? (this.writes && !/\breturning\b/.test(wordsOf(this.sql)) ? [] : ["?"]);
      });
  }

  columns(): readonly string[] {
    return this.names ?? this.plan?.fields?.map(String) ?? [];
  }

  async all(values: Values): Promise<RawRow[]> {
    return (await this.send(values)).rows;
  }

  async few(values: Values): Promise<RawRow[]> {
    if (!this.writes || this.plan?.single) return (await this.send(values)).rows;
    const { rows } = await this.connection.tentatively(
      (client) => this.on(client, values),
      (result) => result.rows.length <= 1,
    );
    if (rows.length <= 1) this.connection.wrote();
    return rows;
  }

  async run(values: Values): Promise<number> {
    const { command, changes } = await this.send(values);
    return CHANGES_ROWS.has(command!) ? changes : 0;
  }

  async cursor(values: Values): Promise<Cursor> {
    const { connection, sql } = this;
    // The loop's body would wait for the one connection, which the loop has.
    if (!connection.capabilities.pool && !connection.inTransaction) {
      const pages = [await this.all(values)];
      return { read: () => pages.pop() ?? [], close: () => undefined };
    }
    // Outside a transaction, it has one of its own, on a connection of its own.
    const own = connection.inTransaction ? undefined : await connection.branch();
    const home = own ?? connection;
    const name = `keelson_cursor_${++cursors}`;
    const ask = (text: string, given?: Values): Promise<Result> =>
      home.using((client) => client.run({ text }, given, sql));
    const close = async (): Promise<void> => {
      // In a transaction that has ended or failed, the cursor is gone already.
      if (own) await own.close();
      else if (home.isSound && home.depth >= depth) await ask(`CLOSE ${name}`).catch(() => undefined);
    };
    const { depth } = home;
    try {
      await own?.control("BEGIN READ ONLY");
      await ask(`DECLARE ${name} NO SCROLL CURSOR FOR ${this.text.textFor(values).text}`, values);
    } catch (error) {
      await own?.close();
      throw error;
    }
    const fetch = (client: Client): Promise<Result> =>
      client.run({ text: `FETCH ${PAGE} FROM ${name}`, secrets: values }, [], sql);
    return { read: async () => (await home.using(fetch)).rows, close };
  }

  async explain(values: Values): Promise<PlanLine[]> {
    const lines = (await this.explained("", values)).map(([line]) => line as string);
    const indents: number[] = [];
    return lines.map((line) => {
      const indent = line.search(/\S/);
      while (indents.length > 0 && indents.at(-1)! >= indent) indents.pop();
      return { detail: line.replace(/^\s*(->\s*)?/, ""), depth: indents.push(indent) - 1 };
    });
  }

  async reads(values: Values): Promise<Tables> {
    const { schema, hears } = this.connection.notifications;
    if (!hears) return undefined;
    if (this.tables?.schema === schema) return this.tables.names;
    const [row] = await this.explained("(FORMAT JSON)", values);
    const namesIn = (node: PlanNode): string[] =>
      [node["Relation Name"] ?? [], ...(node.Plans ?? []).map(namesIn)].flat();
    const [{ Plan }] = JSON.parse(row![0] as string) as [{ Plan: PlanNode }];
    // For some values the planner leaves a table out, and the statement is shared by watchers with other values.
    const found = await this.connection.notifications.cover([...namesIn(Plan), ...(this.plan?.reads ?? [])]);
    if (values.length === 0) this.tables = { names: found, schema };
    return found;
  }

  private async explained(options: string, values: Values): Promise<RawRow[]> {
    const text = `EXPLAIN ${options} ${this.text.textFor(values).text}`;
    return (await this.connection.using((client) => client.run({ text }, values, this.sql))).rows;
  }

  private send(values: Values): Promise<Result> {
    const sent = this.dispatch(values);
    if (!this.writes || this.connection.notifications.hears || purposeOf(this.sql) === "transaction") return sent;
    return sent.then((result) => (this.connection.wrote(), result));
  }

  private dispatch(values: Values): Promise<Result> {
    const { connection, sql, plan } = this;
    if (plan?.fields) return connection.using((client) => this.on(client, values));
    if (purposeOf(sql) === "transaction") return connection.control(sql);
    // Unchecked SQL could switch off the session's own setting.
    if (connection.readOnly && !connection.inTransaction)
      return connection.tentatively(
        (client) => this.on(client, values),
        () => false,
      );
    return connection.using((client) => this.on(client, values));
  }

  private on(client: Client, values: Values): Promise<Result> {
    // The server would refuse it with a message about encodings.
    if (values.some((value) => typeof value === "string" && value.includes("\0")))
      throw new KeelsonError("invalid-value", "PostgreSQL cannot store text that holds a NUL character.", {
        sql: this.sql,
      });
    const answer = client.run(this.text.textFor(values), values, this.sql, this.plan?.foreignKeys);
    return this.namesAreKnown
      ? answer
      : answer.then((result) => ((this.names = result.columns.map(({ name }) => name)), result));
  }
}
