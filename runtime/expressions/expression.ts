import { describeValue, invalidArgument } from "../errors.js";
import type { Runnable } from "../statements/runnable.js";
import { isExtreme } from "../values/encode.js";
import { joinValues, NO_VALUES, type Node, node, nodeOf, pair, Piece, slot, VALUE } from "./node.js";
import { checkOneOf, durationOf, isLocal, PART_FORMATS } from "./options.js";

const LIST = slot("list");
const EXTREME_LIST = slot("list", "extreme");
const STATEMENT = slot("statement");
const LITERALS = Object.fromEntries(
  ["text", "number", "int64", "boolean", "dateText", "blob", "null", "unknown"].map((kind) => [
    kind,
    slot("value", kind),
  ]),
);
export const CASTS = { integer: "INTEGER", int64: "INTEGER", real: "REAL", text: "TEXT", blob: "BLOB" } as const;

/** What is behind an `Expr`. Its methods only record what was asked: types and SQL are worked out once for each shape. */
export class Expression extends Piece {
  eq(other: unknown): Expression {
    return binary("=", this, other);
  }
  ne(other: unknown): Expression {
    return binary("<>", this, other);
  }
  lt(other: unknown): Expression {
    return binary("<", this, other);
  }
  lte(other: unknown): Expression {
    return binary("<=", this, other);
  }
  gt(other: unknown): Expression {
    return binary(">", this, other);
  }
  gte(other: unknown): Expression {
    return binary(">=", this, other);
  }
  is(other: unknown): Expression {
    return binary("IS", this, other);
  }
  isNot(other: unknown): Expression {
    return binary("IS NOT", this, other);
  }
  isNull(): Expression {
    return make("IS NULL", this);
  }
  isNotNull(): Expression {
    return make("IS NOT NULL", this);
  }
  between(low: unknown, high: unknown): Expression {
    return make("BETWEEN", this, operand(low), operand(high));
  }
  in(items: unknown): Expression {
    return make("IN", this, setOf(items, "in()"));
  }
  notIn(items: unknown): Expression {
    return make("NOT IN", this, setOf(items, "notIn()"));
  }

  like(pattern: unknown): Expression {
    return binary("LIKE", this, pattern);
  }
  glob(pattern: unknown): Expression {
    return binary("GLOB", this, pattern);
  }
  match(query: unknown): Expression {
    return binary("MATCH", this, query);
  }
  contains(text: unknown): Expression {
    return make("contains", this, operand(text), "%", "%");
  }
  startsWith(text: unknown): Expression {
    return make("contains", this, operand(text), "", "%");
  }
  endsWith(text: unknown): Expression {
    return make("contains", this, operand(text), "%", "");
  }
  concat(...more: unknown[]): Expression {
    return make("||", this, ...(more.length > 0 ? more : [""]).map(operand));
  }
  collate(collation: unknown): Expression {
    return make("COLLATE", this, nameOf(collation, "collate()"));
  }

  add(other: unknown): Expression {
    return binary("+", this, other);
  }
  sub(other: unknown): Expression {
    return binary("-", this, other);
  }
  mul(other: unknown): Expression {
    return binary("*", this, other);
  }
  div(other: unknown): Expression {
    return binary("/", this, other);
  }
  mod(other: unknown): Expression {
    return binary("%", this, other);
  }
  negate(): Expression {
    return make("unary", this, "-");
  }
  bitAnd(other: unknown): Expression {
    return binary("&", this, other);
  }
  bitOr(other: unknown): Expression {
    return binary("|", this, other);
  }
  bitNot(): Expression {
    return make("unary", this, "~");
  }
  shiftLeft(bits: unknown): Expression {
    return binary("<<", this, bits);
  }
  shiftRight(bits: unknown): Expression {
    return binary(">>", this, bits);
  }

  part(part: unknown, zone?: unknown): Expression {
    return make("part", this, checkOneOf(part, PART_FORMATS, "part()"), isLocal(zone));
  }
  plus(duration: unknown): Expression {
    const { months, milliseconds } = durationOf(duration);
    return make("plus", this, operand(milliseconds), months !== 0 && operand(`${months} months`));
  }
  since(earlier: unknown): Expression {
    return binary("since", this, earlier);
  }
  format(format: unknown, zone?: unknown): Expression {
    // With any other field, or no text at all, strftime() gives null.
    if (typeof format !== "string" || !/^([^%\0]|%[deFfGgHIjJklMmpPRSsTUuVWwY%])+$/.test(format))
      throw invalidArgument('format() takes a format of SQLite\'s strftime(), such as "%Y-%m-%d".');
    return make("format", this, format, isLocal(zone));
  }
  toUnix(): Expression {
    return make("toUnix", this, "dateUnix");
  }
  toUnixMs(): Expression {
    return make("toUnix", this, "dateUnixMs");
  }

  cast(kind: unknown): Expression {
    const settings = (kind as { settings?: { kind?: string } } | undefined)?.settings;
    return settings?.kind === "custom"
      ? make("custom cast", this, kind)
      : make("CAST", this, checkOneOf(kind, CASTS, "cast()"));
  }
  stored(): Expression {
    return make("stored", this);
  }
  asc(): OrderTerm {
    return new OrderTerm(pair("order", this.node, "ASC"), this.values);
  }
  desc(): OrderTerm {
    return new OrderTerm(pair("order", this.node, "DESC"), this.values);
  }
}

export class OrderTerm extends Piece {
  nullsFirst(): OrderTerm {
    return withNulls(this, "FIRST");
  }
  nullsLast(): OrderTerm {
    return withNulls(this, "LAST");
  }
}

function withNulls({ node: { args }, values }: OrderTerm, place: string): OrderTerm {
  return new OrderTerm(pair("order", args[0] as Node, `${(args[1] as string).split(" ")[0]} NULLS ${place}`), values);
}

function binary(op: string, { node: left, values }: Expression, other: unknown): Expression {
  if (other instanceof Expression) return new Expression(pair(op, left, other.node), joinValues(values, other.values));
  return new Expression(pair(op, left, VALUE), values.length === 0 ? [other] : [...values, other]);
}

/** Joins pieces, and settings that are part of the shape, under an operator. */
export function pieceOf(op: string, args: readonly unknown[]): Piece {
  const values: unknown[] = [];
  const shapes = args.map((arg) => {
    if (!(arg instanceof Piece)) return arg;
    for (const value of arg.values) values.push(value);
    return arg.node;
  });
  return new Piece(nodeOf(op, shapes), values);
}

export function make(op: string, ...args: readonly unknown[]): Expression {
  const { node: shape, values } = pieceOf(op, args);
  return new Expression(shape, values);
}

/** An expression as it is, or a value that takes its type from its place. */
export function operand(value: unknown): Piece {
  return value instanceof Expression ? value : new Piece(VALUE, [value]);
}

/** The same, but where its place says nothing the value has the type that it looks to have. */
export function literal(value: unknown): Expression {
  return value instanceof Expression ? value : new Expression(LITERALS[kindOf(value)]!, [value]);
}

function kindOf(value: unknown): string {
  if (typeof value === "number" || typeof value === "boolean") return typeof value;
  if (typeof value === "string") return "text";
  if (typeof value === "bigint") return "int64";
  return value === null
    ? "null"
    : value instanceof Date
      ? "dateText"
      : value instanceof Uint8Array
        ? "blob"
        : "unknown";
}

const isStatement = (value: unknown): value is Runnable =>
  typeof (value as Partial<Runnable> | null | undefined)?.asSubquery === "function";

/** A SELECT as part of another statement. One from the builder may refer to the tables around it. */
export function subqueryOf(statement: unknown, owner: string, wanted = "a SELECT"): Piece {
  if (!isStatement(statement))
    throw invalidArgument(`${owner} takes ${wanted}, but is given ${describeValue(statement)}.`);
  return statement.asSubquery() ?? new Piece(STATEMENT, [statement]);
}

function setOf(items: unknown, owner: string): Piece {
  if (!Array.isArray(items)) return subqueryOf(items, owner, "an array or a SELECT");
  return new Piece(items.some(isExtreme) ? EXTREME_LIST : LIST, [items]);
}

export function expressionOf(value: unknown, owner: string, wanted = "an expression"): Expression {
  if (value instanceof Expression) return value;
  const advice =
    typeof value === "boolean"
      ? " Compare with a method, as in users.id.eq(1)."
      : isStatement(value)
        ? " Put a SELECT in exists() or call its asValue(), and write an expression in SQL as sql.expr`…`."
        : "";
  const found = isStatement(value) ? "a statement" : describeValue(value);
  throw invalidArgument(`${owner} takes ${wanted}, but is given ${found}.${advice}`);
}

export function termOf(value: unknown, owner: string): OrderTerm {
  return value instanceof OrderTerm ? value : expressionOf(value, owner, "orderings or expressions").asc();
}

export function nameOf(name: unknown, owner: string): string {
  if (typeof name === "string" && name !== "" && !name.includes("\0")) return name;
  throw invalidArgument(`${owner} needs a name, but is given ${name === "" ? "an empty one" : describeValue(name)}.`);
}

export const constant = (op: string): Expression => new Expression(node(op), NO_VALUES);
