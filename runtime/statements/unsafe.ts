import { DEFAULT_DIALECT } from "../dialect-names.js";
import type { Dialect } from "../dialects/index.js";
import { describeValue, invalidArgument, KeelsonError } from "../errors.js";
import { optionsOf } from "../expressions/options.js";
import { sourceOf, type TableInfo } from "../tables/info.js";
import { encoderFor } from "../values/index.js";
import type { RunField } from "./plan.js";
import { Query } from "./query.js";
import { BoundStatement } from "./statement.js";

const ANY_VALUE = { kind: "unknown", nullable: true } as const;

export function unsafe(sql: unknown, values: unknown = [], options?: unknown): BoundStatement {
  if (typeof sql !== "string" || !Array.isArray(values)) {
    throw invalidArgument(
      `sql.unsafe() takes a string and an array, but is given ${describeValue(sql)} and ${describeValue(values)}.`,
    );
  }
  const { reads, writes, rows } = optionsOf(options, ["reads", "writes", "rows"], "sql.unsafe()");
  const table = rows === undefined ? undefined : tableOf(rows, "rows");
  const [read, written] = [namesOf(reads, "reads"), namesOf(writes, "writes")];
  const queryFor = (dialect: Dialect): Query =>
    new Query(
      {
        version: 1,
        kind: "other",
        sql,
        parameters: values.map((_, hole) => ({
          takes: "value",
          hole,
          encoder: () => encoderFor(ANY_VALUE, `Hole ${hole + 1}`, sql),
        })),
        reads: read,
        writes: written,
        fieldsFor: table && ((names) => fieldsOf(table, names, sql, dialect)),
        make: table?.makeRow && ((row) => table.makeRow!(row)),
      },
      dialect,
    );
  return new BoundStatement({ planned: true, nests: false, home: DEFAULT_DIALECT, queryFor }, [
    ...(values as unknown[]),
  ]);
}

function tableOf(value: unknown, option: string): TableInfo {
  const info = sourceOf(value)?.info;
  if (info) return info;
  throw invalidArgument(
    `The option "${option}" of sql.unsafe() is given ${describeValue(value)}, which is not a table.`,
  );
}

function namesOf(tables: unknown = [], option: string): string[] {
  if (!Array.isArray(tables)) throw invalidArgument(`The option "${option}" of sql.unsafe() is an array of tables.`);
  return tables.map((table) => (typeof table === "string" ? table : tableOf(table, option).name));
}

/** Columns are found by their SQL names, so their order does not matter and there may be more. */
function fieldsOf(table: TableInfo, names: readonly string[], sql: string, dialect: Dialect): RunField[] {
  const folded = names.map((name) => name.toLowerCase());
  return table.columns.map((column) => {
    const { key, name } = column;
    const index = folded.indexOf(name.toLowerCase());
    if (index >= 0 && index === folded.lastIndexOf(name.toLowerCase()))
      return { is: "value", key, index, type: column.codecIn(dialect) };
    const problem = `${index < 0 ? "no column" : "two columns named"} "${name}"`;
    throw new KeelsonError("invalid-sql", `These rows are read as "${table.name}", but have ${problem}.`, { sql });
  });
}
