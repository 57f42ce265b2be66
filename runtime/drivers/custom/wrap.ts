import type { SqlValue } from "../../client.js";
import type { Connection, Connector, PlanFacts, Prepared } from "../../driver.js";
import { invalidArgument } from "../../errors.js";
import type { Interceptor } from "./contract.js";

/** The same object, but for some members. Its methods keep their `this`, so a driver's own calls are not intercepted. */
export function replacing<T extends object>(target: T, members: Partial<T>): T {
  return new Proxy(target, {
    get(_, key) {
      if (Object.hasOwn(members, key)) return members[key as keyof T];
      const value: unknown = Reflect.get(target, key);
      return typeof value === "function" ? (value.bind(target) as unknown) : value;
    },
  });
}

export function wrapConnector(connector: Connector, intercept: Interceptor): Connector {
  const originals = new WeakMap<Prepared, { readonly prepared: Prepared; readonly sql: string }>();
  /** A batch is one call, with the SQL and the values of all its statements. */
  const batching =
    (connection: Connection): Connection["batch"] =>
    (calls) => {
      const sql = calls.map(([own]) => originals.get(own)!.sql).join(";\n");
      const call = { sql, parameters: calls.flatMap(([, values]) => values), readOnly: false, inTransaction: false };
      return intercept(call, () =>
        connection.batch!(calls.map(([own, values]) => [originals.get(own)!.prepared, values])),
      );
    };
  const preparing =
    (source: Pick<Connection, "prepare">, inTransaction: () => boolean) =>
    (sql: string, exactIntegers: boolean, plan?: PlanFacts): Prepared => {
      const prepared = source.prepare(sql, exactIntegers, plan);
      const through =
        <T>(run: (values: readonly SqlValue[]) => T | Promise<T>) =>
        async (parameters: readonly SqlValue[]): Promise<T> => {
          const call = {
            sql,
            parameters,
            readOnly: plan?.kind === "select" && plan.writes.length === 0,
            inTransaction: inTransaction(),
          };
          const answer = await intercept(call, async () => await run.call(prepared, parameters));
          if (answer === undefined)
            throw invalidArgument("The function given to wrapDriver() must return what next() gives.");
          return answer;
        };
      const { all, few, run, cursor } = prepared;
      const wrapped = replacing(prepared, {
        all: through(all),
        few: through(few),
        run: through(run),
        cursor: through(cursor),
      });
      originals.set(wrapped, { prepared, sql });
      return wrapped;
    };
  const wrap = (connection: Connection): Connection =>
    replacing(connection, {
      prepare: preparing(connection, () => connection.inTransaction),
      ...(connection.readers && { readers: { prepare: preparing(connection.readers, () => false) } }),
      ...(connection.batch && { batch: batching(connection) }),
      ...(connection.branch && { branch: async () => wrap(await connection.branch!()) }),
    });
  return replacing(connector, { connect: async (settings) => wrap(await connector.connect(settings)) });
}
