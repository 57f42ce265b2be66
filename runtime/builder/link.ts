import type { Field, Origin, Plan, PlanParameter, ValueType } from "../../analyzer/index.js";
import type { Dialect } from "../dialects/index.js";
import { invalidSchema } from "../errors.js";
import { holeName, Query, type RunField, type RunParameter, type RunPlan } from "../statements/index.js";
import { clientDefaultOf, type TableColumn, type TableInfo } from "../tables/index.js";
import { type Codec, encoderFor } from "../values/index.js";
import { expandChanges, expandCondition, expandOrdering, splitChanges } from "./fragments.js";
import { inChunks } from "./print/chunks.js";
import { expandChunk } from "./print/rows.js";

/** Joins plans, which are plain data, to a schema's converters, row classes and client defaults. */
export class Linker {
  private readonly tables: ReadonlyMap<string, TableInfo>;

  constructor(
    tables: Iterable<TableInfo>,
    private readonly dialect: Dialect,
  ) {
    this.tables = new Map([...tables].map((table) => [table.name, table]));
  }

  link(plan: Plan): Query {
    const parameters = plan.parameters.map((parameter) => this.parameter(parameter, holeName(plan, parameter.hole)));
    const fields = plan.fields?.map((field) => this.field(field));
    return new Query(
      {
        ...plan,
        parameters,
        fields,
        ...this.stepping(plan),
        source: plan,
        tableNamed: this.tableNamed,
      },
      this.dialect,
    );
  }

  private readonly tableNamed = (name: string): TableInfo | undefined => this.tables.get(name);

  private table(name: string): TableInfo {
    const table = this.tables.get(name);
    if (table) return table;
    throw invalidSchema(`This template needs the declaration of "${name}", which is not in its schema.`);
  }

  private column({ table, key }: Origin): TableColumn {
    const { table: columns } = this.table(table);
    if (Object.hasOwn(columns, key)) return columns[key]!;
    throw invalidSchema(`This template was built for a column ${table}.${key}, which is gone. Build again.`);
  }

  private codec(type: ValueType): Codec {
    const { origin } = type;
    return origin?.converter === undefined
      ? type
      : { ...type, conversion: this.column(origin).codecIn(this.dialect).conversion };
  }

  private field(field: Field): RunField {
    if (field.is === "value") return { ...field, type: this.codec(field.type) };
    const fields = field.fields.map((inner) => this.field(inner));
    const makeRow = field.is === "row" && field.table !== undefined ? this.tableNamed(field.table)?.makeRow : undefined;
    return { ...field, fields, make: makeRow && ((row) => makeRow(row)) };
  }

  private parameter(parameter: PlanParameter, name: string): RunParameter {
    switch (parameter.takes) {
      case "value": {
        const { hole, type, stored } = parameter;
        const column = stored && this.column(type.origin!);
        if (stored === "default")
          return { takes: "value", hole, encoder: () => clientDefaultOf(column!, this.dialect)! };
        const codec = { ...this.codec(type), length: column?.declaration.settings.length };
        return { takes: "value", hole, encoder: (sql) => encoderFor(codec, name, sql, this.dialect) };
      }
      case "list":
        return { ...parameter, type: this.codec(parameter.type) };
      case "statement":
        return parameter;
      case "condition":
        return {
          ...parameter,
          takes: "fragment",
          expand: expandCondition(parameter, this.tableNamed, name, this.dialect),
        };
      case "ordering":
        return {
          ...parameter,
          takes: "fragment",
          expand: expandOrdering(parameter, this.tableNamed, name, this.dialect),
        };
      case "rows":
        return { ...parameter, takes: "fragment", expand: expandChunk };
      case "changes":
        return {
          ...parameter,
          takes: "fragment",
          expand: expandChanges(this.table(parameter.table), parameter.label, this.dialect),
        };
    }
  }

  private stepping({ parameters }: Plan): Pick<RunPlan, "split" | "steps"> {
    for (const parameter of parameters) {
      if (parameter.takes === "rows") return inChunks(this.table(parameter.table), parameter.hole, this.dialect);
      if (parameter.takes === "changes") return { split: splitChanges(this.table(parameter.table), parameter.hole) };
    }
    return {};
  }
}
