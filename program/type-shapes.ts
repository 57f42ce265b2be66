import type { Field, HoleType, Plan, ValueField, ValueKind, ValueType } from "../analyzer/index.js";
import type { TableInfo } from "../runtime/tables/index.js";

type Keyword = "string" | "number" | "bigint" | "boolean" | "null" | "unknown" | "never" | "any";

/** A TypeScript type as plain data. A token is a string literal type that the tag's own types expand. */
export type Shape =
  | Keyword
  | { readonly token: string }
  | { readonly union: readonly Shape[] }
  | { readonly tuple: readonly Shape[] }
  | { readonly members: readonly (readonly [key: string, shape: Shape])[] };

const DATE: Shape = { token: "Date" };

const SHAPES: Record<ValueKind, Shape> = {
  integer: "number",
  real: "number",
  number: "number",
  int64: "bigint",
  boolean: "boolean",
  text: "string",
  looseText: "string",
  blob: { token: "Uint8Array" },
  json: "unknown",
  dateText: DATE,
  dateIso: DATE,
  dateUnix: DATE,
  dateUnixMs: DATE,
  null: "null",
  unknown: "unknown",
  printable: { union: ["string", "number", "bigint"] },
  // In a union with `string`, a token would be absorbed by it.
  time: { token: "time" },
  presence: { token: "defined" },
};

/** A type that is made of others. */
export const compound = (is: string, of: Shape, key: Shape = "never"): Shape => ({
  members: [
    ["~is", { token: is }],
    ["~of", of],
    ["~key", key],
  ],
});

const orNull = (shape: Shape, nullable: boolean): Shape => (nullable ? { union: [shape, "null"] } : shape);

/** As much of a table as its types depend on. */
type TableTypes = Pick<TableInfo, "name" | "table"> & { readonly makeRow?: unknown };

/** A type that admits what two dialects give. */
function either(a: Shape, b: Shape): Shape {
  if (JSON.stringify(a) === JSON.stringify(b)) return a;
  const [own, other] = [a, b].map((shape) =>
    typeof shape === "object" && "members" in shape ? shape.members : undefined,
  );
  const keysOf = (members: typeof own): string | undefined =>
    members && JSON.stringify(members.map(([key, value]) => (key === "~is" || key === "~key" ? value : key)));
  if (own && keysOf(own) === keysOf(other))
    return { members: own.map(([key, value], index) => [key, either(value, other![index]![1])]) };
  const parts = (shape: Shape): readonly Shape[] =>
    typeof shape === "object" && "union" in shape ? shape.union.flatMap(parts) : [shape];
  // The keyword would absorb every token beside it.
  return { union: [...parts(a), ...parts(b)].map((part) => (part === "string" ? { token: part } : part)) };
}

/** Describes the types of one schema's templates. */
export class ShapeMaker {
  /** Each table by its SQL name, with its key among the schema's objects. */
  private readonly tables: ReadonlyMap<string, readonly [token: Shape, table: TableTypes]>;

  constructor({ tables }: { readonly tables: ReadonlyMap<string, TableTypes> }) {
    this.tables = new Map([...tables].map(([token, table]) => [table.name, [{ token }, table]]));
  }

  /** The type argument that a template gets. */
  template(plan: Plan, holes: readonly HoleType[]): Shape {
    return [plan, ...(plan.variants ?? [])].map((own) => this.inDialect(own, holes)).reduce(either);
  }

  private inDialect(plan: Plan, holes: readonly HoleType[]): Shape {
    const values = ["~values", { tuple: holes.map((hole) => this.hole(hole)) }] as const;
    if (plan.kind === "expression") return { members: [...this.expression(plan), values] };
    const row: Shape = !plan.fields ? { token: "record" } : plan.fields.length === 0 ? "never" : this.row(plan.fields);
    return { members: [["~row", row], values] };
  }

  private expression({ fields, qualifiers = [], aggregate }: Plan): [string, Shape][] {
    const { type } = fields![0] as ValueField;
    const tables = qualifiers.filter(({ aggregated }) => !aggregated).map(({ table }) => table);
    const when = [...new Set([...tables, ...(type.nullable ? ["?"] : []), ...(aggregate ? ["~aggregate"] : [])])];
    return [
      ["~row", this.value({ ...type, nullable: false })],
      ["~when", { union: ["never", ...when.map((token) => ({ token }))] }],
      ["~stored", SHAPES[type.kind === "json" ? "text" : type.kind]],
    ];
  }

  private row(fields: readonly Field[]): Shape {
    return { members: fields.map((field) => [field.key, this.field(field)]) };
  }

  private field(field: Field): Shape {
    if (field.is === "value") return this.value(field.type);
    if (field.is === "list")
      return compound("list", field.scalars ? this.field(field.fields[0]!) : this.row(field.fields));
    const [token, table] = this.tables.get(field.table ?? "") ?? [];
    return orNull(table?.makeRow ? compound("row", token!) : this.row(field.fields), field.marker !== undefined);
  }

  private value(type: ValueType): Shape {
    const { kind, nullable, origin, array } = type;
    if (array)
      return orNull(compound("list", this.value({ ...type, nullable: !type.filled, array: undefined })), nullable);
    const [token, table] = (origin && (kind === "json" || origin.converter) && this.tables.get(origin.table)) || [];
    if (!token) return orNull(SHAPES[kind], nullable);
    const seesNull = table!.table[origin!.key]?.codec.conversion?.seesNull;
    return orNull(compound("column", token, { token: origin!.key }), nullable && !seesNull);
  }

  private hole(hole: HoleType): Shape {
    if ("table" in hole) return compound(hole.takes, this.tables.get(hole.table)![0]);
    if (!("type" in hole)) return hole.takes === "anything" ? "unknown" : { token: hole.takes };
    const { kind, nullable, origin } = hole.type;
    const isAny = (kind === "unknown" || kind === "null") && !origin?.converter && !hole.type.array;
    const value = isAny ? orNull({ token: "value" }, nullable) : this.value(hole.type);
    return hole.takes === "list" ? compound("in", value) : value;
  }
}
