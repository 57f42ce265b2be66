import { KeelsonError } from "../errors.js";
import { sameName } from "../names.js";
import { Runnable } from "../statements/runnable.js";
import type { Engine } from "./engine.js";
import { erase, record } from "./journal.js";
import { type Outcome, patiently, progressOf } from "./migrate.js";
import { listOf } from "./model.js";
import type { SchemaSession } from "./session.js";
import { checkIntact, NOTHING, type Version } from "./snapshot.js";
import type { DefinedStep } from "./steps/defined-step.js";
import { type Action, labelOf } from "./steps/operations.js";

type Direction = "up" | "down";

export interface Progress {
  readonly step: string;
  readonly doing: string;
  /** Present while a large table is copied. */
  readonly rows?: readonly [done: number, total: number];
}

export interface RunOptions {
  /** Whether a step that does not arrive at its snapshot fails. */
  readonly verify: boolean;
  /** The step that a database with tables and no journal is taken to be at. */
  readonly baseline?: string | undefined;
  /** Whether going down may drop rows and values. */
  readonly allowDrop?: boolean | undefined;
  /** For a rehearsal on a database without rows: the user's functions are not called. */
  readonly skipCode?: boolean | undefined;
  readonly patience?: number | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
  /** Called when a step has been committed. */
  readonly onStep?: ((step: string) => void) | undefined;
}

const refuse = (message: string): KeelsonError => new KeelsonError("migration", message);
const sentence = (text: string): string => (/[.?]$/.test(text) ? text : `${text}.`);

/** Moves a database along its steps. Each is one transaction, in which the journal is read again. */
export class Runner {
  /** The step that is running, and the part of it. */
  private current: { readonly index: number; doing: string } | undefined;
  /** How many steps the journal had when the transaction began. */
  private recorded = 0;
  private engine!: Engine;

  constructor(
    private readonly session: SchemaSession,
    private readonly steps: readonly DefinedStep[],
    private readonly options: RunOptions,
  ) {}

  async up(count: number): Promise<Outcome> {
    const applied: string[] = [];
    let created = false;
    let reached = 0;
    await this.repeat(
      "up",
      async (done) => {
        if (done === 0) {
          const objects = await this.session.objects();
          created = objects.length === 0;
          done = await this.adopt(objects);
        }
        if (applied.length === 0) reached = done;
        if (done >= count) return undefined;
        await this.perform(done, "up");
        return this.steps[done]!.name;
      },
      applied,
    );
    return { created, from: this.steps[reached - 1]?.name, applied };
  }

  /** Undoes steps until `count` are left, and gives their names. */
  async down(count: number): Promise<string[]> {
    const undone: string[] = [];
    await this.repeat(
      "down",
      async (done) => {
        if (done <= count) return undefined;
        for (const { name, definition } of this.steps.slice(count, done)) {
          const reason = definition.irreversible === undefined ? "" : ` ${sentence(definition.irreversible)}`;
          if (!definition.down) throw refuse(`Step ${name} cannot be undone: it has no way down.${reason}`);
          if (reason && !this.options.allowDrop)
            throw refuse(`Step ${name} cannot be undone in full.${reason} To go down all the same, add --allow-drop.`);
        }
        await this.perform(done - 1, "down");
        return this.steps[done - 1]!.name;
      },
      undone,
    );
    return undone;
  }

  /** Takes turns until one has no step to name. */
  private async repeat(
    direction: Direction,
    turn: (done: number) => Promise<string | undefined>,
    names: string[],
  ): Promise<void> {
    const { session, steps, options } = this;
    const attempt = async (): Promise<string | undefined> => {
      this.current = undefined;
      try {
        return await session.atomically(async () => turn((this.recorded = (await progressOf(session, steps)).length)));
      } catch (error) {
        throw this.failure(this.engine.explain?.(error) ?? error, direction);
      }
    };
    this.engine = await session.engine();
    await this.engine.around(async () => {
      for (let name; (name = await patiently(attempt, options.patience));) {
        names.push(name);
        options.onStep?.(name);
      }
    }, options.patience);
  }

  private failure(cause: unknown, direction: Direction): unknown {
    if (!this.current) return cause;
    const { index, doing } = this.current;
    const { name } = this.steps[index]!;
    const at = this.steps[this.recorded - 1]?.name;
    const reason = sentence(cause instanceof Error ? cause.message : String(cause));
    const { sql, constraint } = cause instanceof KeelsonError ? cause : ({} as Partial<KeelsonError>);
    const isUnknown = doing === "commit" && cause instanceof KeelsonError && cause.code === "connection-lost";
    const state = isUnknown
      ? "The step may or may not have been kept. Open the database again to find out."
      : `The step was rolled back, and ${this.session.connection.location} is ${at ? `still at step ${at}` : "as it was"}.`;
    const message = `${direction === "up" ? "Step" : "Undoing step"} ${name} failed at "${doing}": ${reason}\n${state}`;
    return new KeelsonError("migration", message, { sql, constraint, cause });
  }

  /** For a database with no journal. Gives the number of steps that it counts as having had. */
  private async adopt(objects: Awaited<ReturnType<SchemaSession["objects"]>>): Promise<number> {
    const { session, steps, options } = this;
    const { location } = session.connection;
    if (steps.length === 0) return 0;
    for (const { snapshot } of steps.slice(0, 1)) if (snapshot) checkIntact(snapshot);
    const { step: first, made } = this.engine.origin(steps);
    if (options.baseline === undefined || objects.length === 0) {
      const clash = made.find(({ type, name }) => objects.some((o) => o.type === type && sameName(o.name, name)));
      if (!clash) return 0;
      throw refuse(
        `${location} already has the ${clash.type} ${clash.name}, but no record of any step. If it is at step ${first.name}, say so: pass { baseline: ${first === steps[0] ? "true" : `"${first.name}"`} } to open(), or run "keelson migration baseline${first === steps[0] ? "" : ` --to ${first.name}`}".`,
      );
    }
    const count = steps.findIndex(({ name }) => name === options.baseline) + 1;
    const { name, snapshot } = steps[count - 1]!;
    if (count <= steps.indexOf(first))
      throw refuse(`Step ${name} cannot be the baseline of ${location}, whose history begins with ${first.name}.`);
    for (const [at, step] of steps.slice(0, count).entries()) await record(session, step, at + 1);
    if (snapshot) await this.verify(snapshot, `${location} is not at step ${name}, so that cannot be its baseline`);
    return count;
  }

  private async perform(index: number, direction: Direction): Promise<void> {
    const { session, steps, options } = this;
    const step = steps[index]!;
    const before: Version | undefined = index === 0 ? NOTHING : steps[index - 1]!.snapshot;
    for (const { snapshot } of steps.slice(Math.max(0, index - 1), index + 1)) if (snapshot) checkIntact(snapshot);
    const [from, to] = direction === "up" ? [before, step.snapshot] : [step.snapshot, before];
    this.current = undefined;
    if (
      session.canRun &&
      step.actions(direction).some((action) => action.does === "run" && !session.canRun!(action.work))
    ) {
      const message = `Step ${step.name} has a function in m.run(), which needs a transaction, and ${session.connection.location} keeps none open. Give m.run() a statement, or use m.sql().`;
      throw new KeelsonError("unsupported", message);
    }
    const current = (this.current = { index, doing: "begin" });
    const begin = (doing: string): void => {
      current.doing = doing;
      options.onProgress?.({ step: step.name, doing });
    };
    session.log?.(`-- ${direction === "up" ? "Step" : "Undoing step"} ${step.name}`);
    const work = await this.engine.begin({
      step,
      direction,
      from,
      to,
      keepData: direction === "down" && !options.allowDrop,
      progress:
        options.onProgress && ((...rows) => options.onProgress!({ step: step.name, doing: current.doing, rows })),
    });
    for (const action of work.actions) {
      begin(labelOf(action));
      if (action.does === "run") await this.runCode(action);
      await work.apply(action);
    }
    begin("check the result");
    await work.finish();
    await (direction === "up" ? record(session, step, index + 1) : erase(session, step));
    if (to && to !== NOTHING) await this.verify(to, "The database does not match the snapshot");
    begin("commit");
  }

  /** Compares the database with the snapshot of the journal's last step. */
  private async verify(version: Version, complaint: string): Promise<void> {
    if (!this.options.verify || this.options.skipCode) return;
    const shortfalls = await this.engine.shortfalls(version);
    if (shortfalls.length > 0) throw refuse(`${complaint}:${listOf(shortfalls)}`);
  }

  private async runCode({ work }: Extract<Action, { does: "run" }>): Promise<void> {
    const { session, options } = this;
    if (options.skipCode) return session.log?.("-- The step's own code moves data here.");
    const result = await session.runCode(work);
    if (result instanceof Runnable)
      throw refuse("Its function gives a statement, which does nothing until db runs it.");
  }
}
