import { type PgSession, stateOf } from "./session.js";
import { changedIn, counterpartOf, type Definition, isRoutine } from "./statements.js";

/** What CREATE fails with if the object is there: a schema, a relation, or any other. */
const EXISTS = ["42P06", "42P07", "42710"];

const GRANTS = `SELECT format('GRANT %s ON %s TO %s%s', privilege_type, c.oid::regclass,
    CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END, CASE WHEN is_grantable THEN ' WITH GRANT OPTION' END)
  FROM pg_class c, aclexplode(relacl) WHERE c.oid = to_regclass($1) AND grantee <> relowner`;

/** Looks after what stands around the tables in a step: views, triggers, functions and types. */
export class Dependents {
  /** Statements that need something which the step has yet to make, each with its error. */
  private waiting = new Map<string, unknown>();
  /** The readers of the version after that are in place. */
  private readonly standing = new Set<Definition>();
  /** The views among those that the step itself has made. */
  private readonly restored = new Set<Definition>();
  private readonly dropped = new Set<Definition>();
  /** Dropping a view loses what others have been allowed to do with it. */
  private readonly grants = new Map<Definition, string[]>();

  constructor(
    private readonly session: PgSession,
    private readonly from: readonly Definition[],
    private readonly to: readonly Definition[],
  ) {}

  /** Drops the readers that change or could not stand through the step, and makes what its tables may need. */
  async clear(rebuilt: readonly string[]): Promise<void> {
    const { session, from, to } = this;
    const changed = changedIn(from, to);
    const unsettled = new Set([...rebuilt, ...changed.filter(({ type }) => type === "table").map(({ name }) => name)]);
    const readers = from.filter(({ role }) => role === "reader");
    for (const reader of to) if (readers.some(({ essence }) => essence === reader.essence)) this.standing.add(reader);
    const stale = new Set(readers.filter((reader) => changed.includes(reader)));
    // A trigger stays while data moves, unless it names columns.
    const isFirm = ({ type, mentions }: Definition): boolean =>
      type === "trigger" && !mentions.has("of") && !mentions.has("when");
    for (let size = -1; size !== stale.size;) {
      size = stale.size;
      for (const { type, name } of stale) if (type.endsWith("view")) unsettled.add(name);
      for (const reader of readers)
        if (!isFirm(reader) && [...unsettled].some((name) => reader.mentions.has(name))) stale.add(reader);
    }
    for (const reader of stale) await this.drop(reader);

    for (const definition of changedIn(to, from).filter(({ role }) => role === "support")) {
      if (isRoutine(definition))
        this.waiting.set(definition.sql.replace(/\bCREATE\s+(OR\s+REPLACE\s+)?/i, "CREATE OR REPLACE "), undefined);
      else if (!counterpartOf(definition, from)) {
        // Going down leaves what may hold data, so it may be there from before.
        const isThere = await session
          .tentatively(() => session.run(definition.sql), false)
          .then(
            () => false,
            (error: unknown) => EXISTS.includes(stateOf(error)),
          );
        if (!isThere) this.waiting.set(definition.sql, undefined);
      }
    }
    await this.create([]);
  }

  /** Drops a reader, after those that read it. */
  async drop(reader: Definition): Promise<void> {
    if (this.dropped.has(reader)) return;
    this.dropped.add(reader);
    const next = counterpartOf(reader, this.to);
    if (next) this.standing.delete(next);
    if (reader.type.endsWith("view")) {
      for (const other of this.from)
        if (other.role === "reader" && other.mentions.has(reader.name)) await this.drop(other);
      if (next) this.grants.set(next, (await this.session.all(GRANTS, reader.target)).flat() as string[]);
    }
    await this.session.run(`DROP ${reader.type.toUpperCase()} IF EXISTS ${reader.target}`);
  }

  async restore(reader: Definition): Promise<void> {
    if (this.standing.has(reader)) return;
    this.standing.add(reader);
    if (reader.type.endsWith("view")) this.restored.add(reader);
    for (const sql of [reader.sql, ...(this.grants.get(reader) ?? [])]) this.waiting.set(sql, undefined);
    await this.create([]);
  }

  /** Takes down again the views that this step has made on a table or view. `finish` brings them back. */
  async withdraw(name: string): Promise<void> {
    for (const reader of this.restored) {
      if (reader.name === name || !reader.mentions.has(name) || !this.restored.delete(reader)) continue;
      this.standing.delete(reader);
      await this.withdraw(reader.name);
      for (const sql of [reader.sql, ...(this.grants.get(reader) ?? [])]) this.waiting.delete(sql);
      await this.session.run(`DROP ${reader.type.toUpperCase()} IF EXISTS ${reader.target}`);
    }
  }

  /** Makes these now or as soon as it can, and whatever else has been waiting. */
  async create(definitions: readonly Definition[]): Promise<void> {
    this.waiting = await this.session.attempt([...this.waiting.keys(), ...definitions.map(({ sql }) => sql)]);
  }

  async finish(): Promise<void> {
    const { session, from, to } = this;
    for (const reader of to) if (reader.role === "reader") await this.restore(reader);
    await this.create([]);
    for (const error of this.waiting.values()) throw error;
    const gone = from.filter(
      (old) => (isRoutine(old) || old.type === "type" || old.type === "domain") && !counterpartOf(old, to),
    );
    for (const { type, target } of gone.toReversed())
      await session.run(`DROP ${type.toUpperCase()} IF EXISTS ${target}`);
  }
}
