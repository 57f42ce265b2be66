import type { PlanLine } from "../driver.js";
import { KeelsonError } from "../errors.js";
import type { TransactionOptions } from "./api.js";
import { BOOLEAN, checkOptions, type Rule, wrongArgument } from "./arguments.js";
import { checkFunction, runnableOf } from "./work-arguments.js";
import { inOneBatch } from "./batch.js";
import { iterate } from "./iterate.js";
import { namesOf } from "./live/table-set.js";
import { perform, planSteps, stepsIfPlanned } from "./perform.js";
import type { Want } from "./results.js";
import type { TransactionScope } from "./scope.js";
import type { DatabaseState } from "./session.js";
import { purposeOf } from "./sql-text.js";
import { pointAtCaller, withCallersStack } from "./stacks.js";
import { atomically, supervise } from "./transaction.js";
import { inTurn } from "./turns.js";

const ISOLATIONS: readonly unknown[] = ["read committed", "repeatable read", "serializable"];
const ISOLATION: Rule = [
  '"read committed", "repeatable read" or "serializable"',
  (value) => ISOLATIONS.includes(value),
];

/** What is behind a `Queryable`. */
export class Handle {
  protected readonly session: DatabaseState;

  constructor(private readonly scope: TransactionScope) {
    this.session = scope.session;
  }

  /* eslint-disable @typescript-eslint/require-await -- An await would cost the quickest calls a turn. */
  async all(statement: unknown): Promise<unknown> {
    return this.perform(statement, "all");
  }

  async one(statement: unknown): Promise<unknown> {
    return this.perform(statement, "one");
  }

  async maybeOne(statement: unknown): Promise<unknown> {
    return this.perform(statement, "maybeOne");
  }

  async run(statement: unknown): Promise<unknown> {
    return this.perform(statement, "run");
  }
  /* eslint-enable @typescript-eslint/require-await */

  iterate(statement: unknown): AsyncIterableIterator<unknown> {
    return iterate(this.scope, statement, new Error());
  }

  async transaction(work: unknown, options?: TransactionOptions): Promise<unknown> {
    checkFunction("transaction()", work);
    checkOptions("transaction()", options, { readOnly: BOOLEAN, isolation: ISOLATION });
    return await this.transact(options ?? {}, (scope) => work(new Handle(scope)));
  }

  async batch(statements: unknown): Promise<unknown> {
    if (!Array.isArray(statements)) throw wrongArgument("batch() takes an array of statements", statements);
    const planned = Array.from(statements, (given: unknown) => {
      const statement = runnableOf(given, this.session.dialect);
      return { statement, steps: stepsIfPlanned(statement, this.session.dialect) };
    });
    if (this.session.connection.batch) {
      const scope = this.session.scopeFor(this.scope);
      const sent = inTurn(scope, async () => {
        const all = planned.map(
          async ({ statement, steps }) =>
            [statement, steps ?? (await planSteps(statement, this.session.dialect))] as const,
        );
        return await inOneBatch(scope, await Promise.all(all), "both");
      });
      const finish = await withCallersStack(sent);
      return await finish();
    }
    return await this.transact({}, async (scope) => {
      const results: unknown[] = [];
      for (const { statement, steps } of planned) {
        const result = perform(scope, statement, "both", steps);
        results.push(result instanceof Promise ? await result : result);
      }
      return results;
    });
  }

  async explain(given: unknown): Promise<PlanLine[]> {
    const { dialect } = this.session;
    const statement = runnableOf(given, dialect);
    const scope = this.session.scopeFor(this.scope);
    const known = stepsIfPlanned(statement, dialect);
    const explained = inTurn(scope, async () => {
      // The chunks of a large insert are all planned alike.
      const [step] = [known ?? (await planSteps(statement, dialect))].flat();
      // Nothing else has a plan, and some pragmas would take effect by being prepared.
      if (!step || purposeOf(step.sql) !== "data") return [];
      return await scope.statements.prepare(step).explain(step.values);
    });
    return await withCallersStack(explained);
  }

  notify(tables?: unknown): void {
    const names = namesOf("notify()", tables);
    this.session.watchers.changed(this.session.scopeFor(this.scope), names);
  }

  private perform(statement: unknown, want: Want): unknown {
    try {
      const { session } = this;
      const runnable = runnableOf(statement, session.dialect);
      return perform(session.scopeFor(this.scope), runnable, want);
    } catch (error) {
      throw pointAtCaller(error);
    }
  }

  private async transact(
    { readOnly = false, isolation }: TransactionOptions,
    work: (scope: TransactionScope) => unknown,
  ): Promise<unknown> {
    const parent = this.session.scopeFor(this.scope);
    if (isolation && parent.top)
      throw new KeelsonError(
        "transaction",
        "A nested transaction has the isolation of the one around it, and cannot set its own.",
      );
    // It costs half as much as a small transaction. Without it, a stack still has the callers that await.
    const origin = parent.queue.holders > 0 ? new Error() : undefined;
    try {
      return await inTurn(parent, () =>
        atomically(parent, readOnly, (scope) => supervise(scope, () => work(scope)), isolation),
      );
    } catch (error) {
      throw pointAtCaller(error, origin);
    }
  }
}
