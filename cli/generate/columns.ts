import type { Span, ValueKind, ValueType } from "../../analyzer/index.js";
import { type CreateTable, fold } from "../../analyzer/syntax/index.js";
import { typeOf } from "../../analyzer/value-type.js";
import { isIdentifier } from "../../program/index.js";
import {
  type Definition,
  innerSpan,
  isSqlObject,
  type Mapping,
  type ModuleObject,
  type SqlFile,
  type SqlObject,
} from "../../sql-files/index.js";
import type { Choice } from "../dialects/default.js";
import { dataOf } from "../source-text.js";
import type { Output } from "./output.js";

const KINDS: Partial<Record<ValueKind, Choice["kind"]>> = {
  ...{ integer: "integer", int64: "int64", real: "real", number: "real", boolean: "boolean" },
  ...{ text: "text", looseText: "text", blob: "blob", json: "json" },
};
/** A declared type under which a kind's values are read as loosely as SQLite may give them. */
const LOOSE: Partial<Record<ValueKind, string>> = { number: "NUMERIC", looseText: "ANY" };

export function choiceOf(kind: ValueKind): Choice {
  const storage = typeOf(kind).clock;
  return storage ? { kind: "dateTime", storage } : { kind: KINDS[kind] ?? "any" };
}

export function objectNamed({ visible }: SqlFile, name: string): SqlObject | ModuleObject | undefined {
  return visible.find((object) => {
    if (!isSqlObject(object)) return object.info?.name === name;
    return object.form !== "ddl" && object.form !== "index" && object.definition.node.name.name.folded === fold(name);
  });
}

/** The call that starts an enum's column, or the one that adds a converter. */
export function mappingCall(out: Output, { by, reference }: Mapping): string {
  const value = out.expressionOf(out.file.references.get(reference)!);
  return by === "converter" ? `map(${value})` : `${out.keelson(by === "number" ? "intEnum" : "textEnum")}(${value})`;
}

/** The declaration of a column that is only read: of a view, a virtual table, or a query's result. */
export function typedColumn(out: Output, { kind, nullable, origin }: ValueType, mapping?: Mapping): string {
  const { kind: name, storage } = choiceOf(kind);
  const isEnum = mapping && mapping.by !== "converter";
  const calls = [isEnum ? mappingCall(out, mapping) : `${out.keelson(name)}(${storage ? dataOf({ storage }) : ""})`];
  if (LOOSE[kind]) calls.push(`sqlType("${LOOSE[kind]}")`);
  if (nullable) calls.push("nullable()");
  const owner = origin && (origin.converter ?? kind === "json") && objectNamed(out.file, origin.table);
  if (mapping && !isEnum) calls.push(mappingCall(out, mapping));
  else if (owner && !mapping) {
    const seesNull = !isSqlObject(owner) && owner.info!.table[origin.key]!.codec.conversion?.seesNull;
    const column = `${out.nameOf(owner)}${isIdentifier(origin.key) ? `.${origin.key}` : `[${dataOf(origin.key)}]`}`;
    calls.push(`${seesNull ? "mapNullable" : "map"}(${out.keelson("converterOf")}(() => ${column}))`);
  }
  return calls.join(".");
}

/** Where a column of a table is named. */
export function columnSpan(definition: Definition, at: number): Span {
  return innerSpan(definition, (definition.node as CreateTable).columns[at]!.name);
}
