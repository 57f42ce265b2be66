import type ts from "typescript";
import type { Field } from "../../analyzer/index.js";
import type { ProgramModel } from "../model.js";
import type { TemplateModel } from "../templates.js";
import { compound, type Shape } from "../type-shapes.js";
import { membersOf, tokenOf } from "../type-text.js";
import type { Checker } from "../typescript.js";

/** A template as a checker sees it that also knows what its tag makes of some shapes. Types compare only within it. */
export interface Expansion {
  readonly checker: Checker;
  readonly written: readonly ts.TypeNode[];
  readonly holes: readonly ts.Expression[];
  /** The type of one of `questionsOf` the template. */
  typeAt(index: number): ts.Type;
}

/** A type argument that makes a tag take one value of each shape. */
export const probeOf = (shapes: readonly Shape[]): Shape => ({
  members: [
    ["~row", "never"],
    ["~values", { tuple: shapes }],
  ],
});

/** The shapes of a template's row and holes, as they are written. */
export function shapesOf(model: ProgramModel, template: TemplateModel): { row: Shape; holes: readonly Shape[] } {
  const members = membersOf(model.shapeOf(template));
  const [row, when = "never"] = [members.get("~row")!, members.get("~when")];
  // An expression says apart from its type whether it may be null.
  const nullable = typeof when === "object" && "union" in when && when.union.some((mark) => tokenOf(mark) === "?");
  const holes = (members.get("~values") as { tuple: readonly Shape[] }).tuple;
  return { row: nullable ? { union: [row, "null"] } : row, holes };
}

/** The results that hold every column of a table under its own key: the table's key in the schema, by their paths. */
export function wholeRowsOf({ analysis, schema }: TemplateModel): Map<string, string> {
  const found = new Map<string, string>();
  const visit = (fields: readonly Field[], path: readonly string[]): void => {
    const origins = fields.flatMap((field) =>
      field.is === "value" && field.type.origin?.key === field.key ? field.type.origin.table : [],
    );
    for (const [key, { name, table, makeRow }] of origins.length > 0 ? schema.contents!.declaration.tables : [])
      if (!makeRow && origins.filter((own) => own === name).length === Object.keys(table).length)
        found.set(JSON.stringify(path), key);
    for (const field of fields) if (field.is !== "value") visit(field.fields, [...path, field.key]);
  };
  visit(analysis?.plan?.fields ?? [], []);
  return found;
}

/** Every shape whose type may be needed to check or write a template's types. TypeScript 7 must be told in advance. */
export function questionsOf(model: ProgramModel, template: TemplateModel): Shape[] {
  const { row, holes } = shapesOf(model, template);
  const tables = [...wholeRowsOf(template).values()].map((token) => compound("row", { token }));
  const all = [row, ...holes, ...[row, ...holes].flatMap(partsOf), ...tables];
  return [...new Map(all.map((shape) => [JSON.stringify(shape), shape])).values()];
}

/** The objects, columns and items of sets within a shape. */
function partsOf(shape: Shape): Shape[] {
  if (typeof shape === "string" || "token" in shape || "tuple" in shape) return [];
  if ("union" in shape) return shape.union.flatMap(partsOf);
  const members = membersOf(shape);
  const items = tokenOf(members.get("~is")) === "in" ? [members.get("~of")!] : [];
  return [shape, ...items, ...[...members.values()].flatMap(partsOf)];
}
