import type { Plan } from "../analyzer/index.js";
import type { Dialect } from "./dialects/index.js";
import { KeelsonError } from "./errors.js";
import { printers } from "./statements/printers.js";
import type { Statement } from "./statements/index.js";
import { Planned } from "./statements/planned.js";
import { BoundStatement } from "./statements/statement.js";
import { type Converter, type TableColumn, type TableInfo, tableInfo } from "./tables/index.js";

// What the modules that `keelson generate` writes call. Their files may import each other, so tables come in callbacks.

const unplanned = ({ title }: Dialect): KeelsonError =>
  new KeelsonError(
    "unsupported",
    `This query from a .sql file has no plan for ${title}. Name that database in the schema's dialects, run "keelson generate", and heed its warnings.`,
  );

/** Makes the statements of a named query from its plan. It is for generated code. */
export function namedQuery<Row>(
  plan: object,
  tables: () => readonly object[],
): (...values: unknown[]) => Statement<Row> {
  const declared = (): TableInfo[] => tables().flatMap((table) => tableInfo(table) ?? []);
  const template = new Planned(
    plan as Plan,
    (own, dialect) => new (printers().Linker)(declared(), dialect).link(own),
    unplanned,
  );
  return (...values) => new BoundStatement(template, values) as unknown as Statement<Row>;
}

/** The converter of another column, for a view that passes its values on. */
export function converterOf<Stored, Value>(column: () => { readonly "~type": Value }): Converter<Stored, Value> {
  const by = (way: "decode" | "encode") => (value: unknown) => {
    const { conversion } = (column() as unknown as TableColumn).codec;
    return conversion ? conversion[way](value) : value;
  };
  return { decode: by("decode"), encode: by("encode") } as Converter<Stored, Value>;
}
