import { type Field, layoutOf, type Plan, type SchemaContents, type TableInfo } from "../program/index.js";
import type { CodeWriter } from "./code.js";

/** The version of emitted code. The runtime refuses one that it does not know. */
export const FORMAT = 1;

/** Prints plans and tables as code. Readers and binders are functions of their codecs, which the runtime supplies. */
export class Printer<Code> {
  constructor(private readonly w: CodeWriter<Code>) {}

  plan(plan: Plan): Code {
    const { w } = this;
    const { variants, ...own } = plan;
    const { fields, parameters } = plan;
    const members = Object.entries(own).map(([key, value]): [string, Code] => [key, this.data(value)]);
    if (variants) members.push(["variants", w.array(variants.map((variant) => this.plan(variant)))]);
    if (parameters.every(({ takes }) => takes === "value")) {
      const encoded = parameters.map(({ hole }, index) => this.call(`e${index}`, this.element("values", hole)));
      members.push(["binder", this.curried("e", encoded.length, "values", w.array(encoded))]);
    }
    if (fields?.length) {
      const decoders = { count: 0 };
      const row = this.row(fields, decoders);
      members.push(["reader", this.curried("d", decoders.count, "row", row)]);
    }
    return w.object(members);
  }

  schema(all: readonly SchemaContents[]): Code {
    const { w } = this;
    const { declaration } = all[0]!;
    const creations = all.find((own) => !own.declaration.dialect)?.creations ?? [];
    const tables = [...declaration.tables.values()].map((table) => this.table(table, layoutOf(table)));
    const create = creations.map(({ sql }) => w.literal(sql));
    const members: [string, Code][] = [
      ["version", w.literal(FORMAT)],
      ["create", w.array(create, true)],
    ];
    for (const {
      declaration: { dialect, sources },
      creations: own,
    } of all) {
      const blocks = own.filter(({ source }) => !sources[source]!.columns);
      if (dialect) members.push([dialect, this.data(blocks.map(({ sql }) => sql))]);
    }
    return w.object([...members, ["tables", w.array(tables, true)]], true);
  }

  data(value: unknown): Code {
    const { w } = this;
    if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") return w.literal(value);
    if (Array.isArray(value)) return w.array(value.map((item) => this.data(item)));
    const entries = Object.entries(value as object).filter(([, member]) => member !== undefined);
    return w.object(entries.map(([key, member]) => [key, this.data(member)]));
  }

  private table({ columns }: TableInfo, layout: string): Code {
    const { w } = this;
    const row = w.object(columns.map(({ key }, index) => [key, this.call(`d${index}`, this.element("row", index))]));
    const values = w.array(columns.map(({ key }, index) => this.call(`e${index}`, this.element("values", key))));
    return w.object([
      ["layout", w.literal(layout)],
      ["reader", this.curried("d", columns.length, "row", row)],
      ["writer", this.curried("e", columns.length, "values", values)],
    ]);
  }

  private row(fields: readonly Field[], decoders: { count: number }): Code {
    return this.w.object(fields.map((field) => [field.key, this.field(field, decoders)]));
  }

  private field(field: Field, decoders: { count: number }): Code {
    const { w } = this;
    if (field.is === "row") {
      const row = this.row(field.fields, decoders);
      return field.marker === undefined ? row : w.unlessNull(this.element("row", field.marker), row);
    }
    const decoded = this.call(`d${decoders.count++}`, this.element("row", field.index));
    if (field.is === "value") return decoded;
    const item = field.scalars ? this.field(field.fields[0]!, decoders) : this.row(field.fields, decoders);
    return w.call(w.member(decoded, "map"), w.arrow(["row"], item));
  }

  private element(name: string, key: number | string): Code {
    return this.w.element(this.w.name(name), this.w.literal(key));
  }

  private call(name: string, argument: Code): Code {
    return this.w.call(this.w.name(name), argument);
  }

  /** `(d0, d1) => (row) => body` */
  private curried(prefix: string, count: number, parameter: string, body: Code): Code {
    const codecs = Array.from({ length: count }, (_, index) => `${prefix}${index}`);
    return this.w.arrow(codecs, this.w.arrow([parameter], body));
  }
}
