import type { DriverClient, DriverQuery } from "../../client.js";
import { checkMembers } from "../../database/clients/connect.js";
import type { DriverConnection, DriverStatement } from "./contract.js";

/** What `defineDriver` is given, in the terms of the contract that all drivers have. */
export function clientOf(given: DriverConnection): DriverClient {
  checkMembers("connection", given, {
    name: "string",
    inTransaction: "boolean",
    prepare: "function",
    close: "function",
  });
  const statements = new WeakMap<DriverQuery, DriverStatement>();
  const prepare = async (query: DriverQuery): Promise<DriverStatement> => {
    const statement = statements.get(query) ?? (await given.prepare(query.sql, !!query.exactIntegers));
    statements.set(query, statement);
    return statement;
  };
  const columnsOf = ({ columns }: DriverStatement): { name: string }[] => columns.map((name) => ({ name }));
  return {
    name: given.name,
    define: given.define?.bind(given),
    backup: given.backup?.bind(given),
    close: () => given.close(),
    acquire: () => ({
      get inTransaction() {
        return given.inTransaction;
      },
      async describe(query) {
        const statement = await prepare(query);
        return { columns: columnsOf(statement), writes: statement.writes };
      },
      async execute(query, values) {
        const statement = await prepare(query);
        if (statement.columns.length === 0) return { columns: [], rows: [], changes: await statement.run(values) };
        return { rows: await statement.all(values), columns: columnsOf(statement), changes: 0 };
      },
    }),
  };
}
