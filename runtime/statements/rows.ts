import { KeelsonError } from "../errors.js";
import { Decimal, type Decoder, decoderFor, needsExactIntegers, unquote } from "../values/index.js";
import type { RawRow, Reader, RunField as Field } from "./plan.js";

export type { RawRow, Reader };

/** One decoder for each value and list, depth first. A printed reader takes them in this order. */
export function decodersOf(fields: readonly Field[], sql: string): Decoder[] {
  return fields.flatMap((field) => {
    if (field.is === "value") return valueDecoder(field, sql);
    const inner = decodersOf(field.fields, sql);
    return field.is === "list" ? [listDecoder(field), ...inner] : inner;
  });
}

function valueDecoder({ key, type, quoted }: Field & { is: "value" }, sql: string): Decoder {
  const decode = decoderFor(type, `Column "${key}"`, sql);
  if (!quoted) return decode;
  // An array of numbers comes as one of their texts, since JSON would round some and has no infinities.
  const item = (text: unknown): unknown => (typeof text === "string" ? new Decimal(text) : text);
  return (stored) => decode(Array.isArray(stored) ? stored.map(item) : unquote(stored));
}

function listDecoder({ parsed, first }: Field & { is: "list" }): Decoder {
  if (first) return parsed ? (row) => row : (text) => JSON.parse((text as string | null) ?? "null") as unknown;
  // Beside an aggregate over no rows, SQLite may give null for a subquery too.
  return parsed ? (rows) => rows ?? [] : (text) => JSON.parse((text as string | null) ?? "[]") as unknown;
}

/** Does with loops what a printed reader does with one object literal. It takes its decoders from the front. */
export function interpretedReader(fields: readonly Field[], decoders: Decoder[]): Reader {
  const readers = fields.map((field) => [field.key, fieldReader(field, decoders)] as const);
  // Copying an object that has every key keeps one shape for all rows, and makes "__proto__" an ordinary key.
  const blank = Object.fromEntries<unknown>(fields.map(({ key }) => [key, null]));
  return (row) => {
    const object = { ...blank };
    for (const [key, read] of readers) object[key] = read(row);
    return object;
  };
}

function fieldReader(field: Field, decoders: Decoder[]): Reader {
  if (field.is === "row") {
    const { marker } = field;
    const read = interpretedReader(field.fields, decoders);
    return marker === undefined ? read : (row) => (row[marker] === null ? null : read(row));
  }
  const { index } = field;
  const decode = decoders.shift()!;
  if (field.is === "value") return (row) => decode(row[index]);
  const read = field.scalars ? fieldReader(field.fields[0]!, decoders) : interpretedReader(field.fields, decoders);
  if (!field.first) return (row) => (decode(row[index]) as RawRow[]).map(read);
  return (row) => {
    const first = decode(row[index]) as RawRow | null;
    return first && read(first);
  };
}

export function readsWideIntegers(fields: readonly Field[]): boolean {
  return fields.some((field) =>
    field.is === "row" ? readsWideIntegers(field.fields) : field.is === "value" && needsExactIntegers(field.type.kind),
  );
}

/** The fields of a statement whose columns only the database knows. */
export function untypedFields(names: readonly string[], sql: string): Field[] {
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated !== undefined)
    throw new KeelsonError("invalid-sql", `Two result columns have the key "${repeated}". Give one an alias.`, { sql });
  return names.map((key, index) => ({
    is: "value",
    key,
    index,
    type: { kind: "unknown", nullable: true },
  }));
}
