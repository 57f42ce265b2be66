import { isIdentifier } from "./names.js";
import type { Shape } from "./type-shapes.js";

/** How a file spells what a shape refers to. */
export interface Spelling {
  /** A type that "keelson" exports. */
  readonly library: (name: string) => string;
  /** The type of a table, given its key among the schema's objects. */
  readonly table: (key: string) => string;
  /** A better name for the type of a column's values or of a table's rows, if there is one. */
  readonly declared?: (shape: Shape) => string | undefined;
  /** A row, given the keys that lead to it through nested results. */
  readonly object?: (shape: Shape, path: readonly string[]) => string;
  /** A row's key, given the keys that lead to it through nested results. */
  readonly key?: (path: readonly string[]) => string;
  /** Whether the hole after IN takes a statement as well as an array. */
  readonly takesStatement?: boolean;
}

export function membersOf(shape: Shape): ReadonlyMap<string, Shape> {
  return new Map(typeof shape === "object" && "members" in shape ? shape.members : []);
}

export const tokenOf = (shape: Shape | undefined): string | undefined =>
  typeof shape === "object" && "token" in shape ? shape.token : undefined;

export const propertyName = (key: string): string => (isIdentifier(key) ? key : JSON.stringify(key));

export const arrayOf = (item: string): string =>
  /^[\w$.]+(<typeof [\w$.]+>)?$|^\{ [^{}]*\}$/.test(item) ? `${item}[]` : `(${item})[]`;

/** A shape as a user would write it. It means what the tag's own types make of the shape. */
export function typeText(shape: Shape, spelling: Spelling, path: readonly string[] = []): string {
  const text = (inner: Shape): string => typeText(inner, spelling, path);
  const property = ([key, member]: readonly [string, Shape]): string =>
    `${spelling.key?.([...path, key]) ?? propertyName(key)}: ${typeText(member, spelling, [...path, key])}`;
  const { library } = spelling;
  if (typeof shape === "string") return shape;
  if ("token" in shape) return tokenText(shape.token, library);
  if ("union" in shape)
    return shape.union.includes("unknown") ? "unknown" : [...new Set(shape.union.map(text))].join(" | ");
  if ("tuple" in shape) return `[${shape.tuple.map(text).join(", ")}]`;
  const members = membersOf(shape);
  const [is, of] = [tokenOf(members.get("~is")), members.get("~of")!];
  if (is === undefined) return spelling.object?.(shape, path) ?? `{ ${shape.members.map(property).join("; ")} }`;
  if (is === "list") return arrayOf(text(of));
  if (is === "in") {
    const item = text(of);
    const either = `${item.replace(/ \| null$/, "")} | null`;
    const statement = (): string =>
      ` | ${library("Statement")}<${either} | Record<string, ${either}>> | ${library("UncheckedStatement")}`;
    return `readonly ${arrayOf(item)}${spelling.takesStatement ? statement() : ""}`;
  }
  const table = (): string => spelling.table(tokenOf(of)!);
  if (is === "changes") return `${library("Update")}<${table()}>`;
  if (is === "rows") return `${library("Insert")}<${table()}> | readonly ${library("Insert")}<${table()}>[]`;
  const column = (): string => `${library("ValueOf")}<${table()}[${JSON.stringify(tokenOf(members.get("~key")))}]>`;
  return spelling.declared?.(shape) ?? (is === "row" ? `${library("Row")}<${table()}>` : column());
}

function tokenText(token: string, library: Spelling["library"]): string {
  switch (token) {
    case "value":
      return "string | number | bigint | boolean | Uint8Array";
    case "time":
      return "Date | string | number";
    case "defined":
      return "NonNullable<unknown>";
    case "record":
      return "Record<string, unknown>";
    case "statement":
      return library("Statement");
    case "table":
      return `${library("Table")} | ${library("Statement")}`;
    case "condition":
      return `boolean | ${library("Condition")}`;
    case "ordering":
      return `${library("Term")} | readonly ${library("Term")}[]`;
    default:
      return token;
  }
}
