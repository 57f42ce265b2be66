import { AsyncLocalStorage } from "node:async_hooks";
import Database from "better-sqlite3";
import { defineDriver } from "keelson/driver";

/** A driver as a user would write it, with only what is required. */
export function ownDriver(path, more = {}, adapt = (_, statement) => statement) {
  const connect = () => {
    const native = new Database(path);
    return {
      name: path,
      get inTransaction() {
        return native.inTransaction;
      },
      prepare(sql, exactIntegers) {
        const statement = native.prepare(sql).safeIntegers(exactIntegers);
        return adapt(sql, {
          columns: statement.reader ? statement.columns().map(({ name }) => name) : [],
          writes: !statement.readonly,
          all: async (values) => statement.raw().all(values),
          run: async (values) => statement.run(values).changes,
        });
      },
      close: () => void native.close(),
      ...more,
    };
  };
  return defineDriver(connect, { storage: new AsyncLocalStorage() });
}
