import type { ValueKind } from "../../../analyzer/index.js";
import { invalidArgument } from "../../errors.js";
import { CASTS, type Node, type Tree } from "../../expressions/index.js";
import { notFor } from "../../statements/index.js";
import { type ColumnDeclaration, quote, type TableColumn, type TableInfo } from "../../tables/index.js";
import { type Codec, encodeList } from "../../values/index.js";
import { CALLS } from "./calls.js";
import { comparable, DATES } from "./dates.js";
import { RELATIONS } from "./relations.js";
import { columnOf, operandSql, type QueryScope, type Typed } from "./scope.js";
import { SUBQUERIES } from "./subqueries.js";
import { anyNull, numericKind, plain, withoutConverter } from "./types.js";
import type { Writer } from "./writer.js";

/** `hint` is the type that a bound value should have here. */
export type Printer = (tree: Tree, scope: QueryScope, hint?: Codec) => Typed;
export type Printers = Record<string, Printer>;

let printers: Printers | undefined;

export function print(tree: Tree, scope: QueryScope, hint?: Codec): Typed {
  // Joined on first use, because these modules import each other.
  printers ??= { ...OPERATORS, ...DATES, ...CALLS, ...RELATIONS, ...SUBQUERIES };
  const printer = scope.w.dialect.printers[tree.op] ?? printers[tree.op];
  if (!printer)
    throw invalidArgument(`An expression is needed here, not ${tree.op === "order" ? "an ordering" : "a table"}.`);
  return printer(tree, scope, hint);
}

/** The same, for a place from which a database may not work out a bound value's type. */
export function printAlone(tree: Tree, scope: QueryScope, hint: Codec | undefined): Typed {
  const typed = print(tree, scope, hint);
  return hint && tree.op === "value" ? { ...typed, sql: scope.w.dialect.typed(typed.sql, hint) } : typed;
}

export type OrderedBy = Typed & { readonly direction: string };

export function printOrdering(tree: Tree, scope: QueryScope): OrderedBy {
  const [term, direction] = tree.op === "order" ? tree.args<[Tree, string]>() : [tree, "ASC"];
  return { ...print(term, scope), direction };
}

export const orderingSql = ({ sql, direction, type }: OrderedBy, { dialect }: Writer): string =>
  `${sql} ${dialect.direction(direction, type.nullable)}`.replace(/ ASC$/, "");

/** SQLite refuses a tree more than 1,000 deep, which a long chain would be. */
export function chain(op: string, parts: readonly string[]): string {
  if (parts.length <= 50) return parts.join(` ${op} `);
  const half = parts.length >> 1;
  return `(${chain(op, parts.slice(0, half))}) ${op} (${chain(op, parts.slice(half))})`;
}

export const conjunct = (typed: Typed): string => (typed.loose ? `(${typed.sql})` : typed.sql);

const same = (ops: string, printer: Printer): Printers =>
  Object.fromEntries(ops.split(", ").map((op) => [op, printer]));
const condition = (sql: string, nullable: boolean): Typed => ({ sql, type: plain("boolean", nullable) });
const TEXT = plain("text");

/** Each value among the operands takes the type of the first that is not one. */
function printCompared(tree: Tree, scope: QueryScope): Typed[] {
  const operands = tree.args();
  const lead = operands.find(({ op }) => op !== "value") ?? operands[0]!;
  const first = print(lead, scope);
  const { kind, conversion } = first.type;
  // A fraction makes sense beside an integer, unless it is asked whether they are equal.
  const loosens = kind === "integer" && !conversion && /^[<>]=?$|BETWEEN/.test(tree.op);
  const hint = { ...first.type, kind: loosens ? "number" : kind, nullable: tree.op.startsWith("IS") } as const;
  return comparable(
    operands.map((operand) => (operand === lead ? first : print(operand, scope, hint))),
    scope.w,
  );
}

const LIKE_ESCAPE = /[\\%_]/g;

export function printContains(
  tree: Tree,
  scope: QueryScope,
  like: string,
  operand: (typed: Typed) => string = operandSql,
): Typed {
  const [subject, text, before, after] = tree.args<[Tree, Tree, string, string]>();
  const encode = (value: unknown): unknown => {
    // LIKE stops reading at one, and would match too much.
    if (typeof value === "string" && value.includes("\0")) throw new Error("LIKE cannot look for a NUL character");
    return typeof value === "string" ? before + value.replace(LIKE_ESCAPE, "\\$&") + after : value;
  };
  const isValue = text.op === "value";
  const left = print(subject, scope);
  const right = print(
    text,
    scope,
    isValue ? { ...TEXT, conversion: { encode, decode: String, identity: encode } } : TEXT,
  );
  const escaped = ["\\", "%", "_"].reduce((sql, sign) => `replace(${sql}, '${sign}', '\\${sign}')`, operand(right));
  const pattern = isValue ? right.sql : `('${before}' || ${escaped} || '${after}')`;
  return condition(`${operand(left)} ${like} ${pattern} ESCAPE '\\'`, anyNull([left, right]));
}

function printList(left: Typed, { at, node }: Tree, { w }: QueryScope): string {
  const { kind } = left.type;
  const scales = node.args[0] === "extreme" && kind !== "blob" && !!w.dialect.scaledList && !w.isInline;
  const encoder = (sql: string) => {
    const encode = w.encoder({ ...left.type, nullable: false }, "Each item of a list", sql);
    return (items: unknown) => encodeList(items as unknown[], encode, kind, scales);
  };
  const mark = w.mark({ takes: "value", hole: at, encoder });
  return scales ? w.dialect.scaledList!(mark) : w.dialect.list(mark, left.type);
}

const OPERATORS: Printers = {
  column: ({ node }, scope) => {
    const [{ table, key }] = node.args as [TableColumn];
    return columnOf(scope.find(table), key);
  },
  field: ({ node }, scope) => {
    const [alias, key, info] = node.args as [string, string, TableInfo | undefined];
    return columnOf(scope.find(alias, info), key);
  },
  value: ({ node, at }, { w }, hint) => {
    const [kind = "unknown"] = node.args as [ValueKind | undefined];
    const type = hint ?? plain(kind, kind === "null" || kind === "unknown");
    const nullable = type.nullable && (kind === "null" || kind === "unknown");
    const mark = w.bind(at, type);
    return {
      sql: hint ? mark : w.dialect.typed(mark, type),
      atom: true,
      type: { ...type, nullable, length: undefined },
    };
  },
  ...same("=, <>, <, <=, >, >=, IS, IS NOT", (tree, scope) => {
    const [left, right] = printCompared(tree, scope) as [Typed, Typed];
    const { is, isNot } = scope.w.dialect;
    const op = tree.op === "IS" ? is : tree.op === "IS NOT" ? isNot : tree.op;
    const sql = `${operandSql(left)} ${op} ${operandSql(right)}`;
    const fixes = tree.op === "=" && left.column && (tree.node.args[1] as Node).op === "value" ? [left.column] : [];
    return { ...condition(sql, !tree.op.startsWith("IS") && anyNull([left, right])), fixes };
  }),
  ...same("IS NULL, IS NOT NULL", (tree, scope) =>
    condition(`${operandSql(print(tree.args()[0]!, scope))} ${tree.op}`, false),
  ),
  BETWEEN: (tree, scope) => {
    const operands = printCompared(tree, scope);
    const [subject, low, high] = operands.map(operandSql);
    return condition(`${subject} BETWEEN ${low} AND ${high}`, anyNull(operands));
  },
  ...same("IN, NOT IN", (tree, scope) => {
    const [subject, set] = tree.args<[Tree, Tree]>();
    const left = print(subject, scope);
    if (set.op === "list")
      return condition(`${operandSql(left)} ${tree.op} ${printList(left, set, scope)}`, left.type.nullable);
    const right = SUBQUERIES.set!(set, scope, left.type);
    return condition(`${operandSql(left)} ${tree.op} ${right.sql}`, true);
  }),
  ...same("LIKE, GLOB, MATCH", (tree, scope) => {
    const operands = tree.args().map((operand) => print(operand, scope, TEXT));
    return condition(operands.map(operandSql).join(` ${tree.op} `), anyNull(operands) || tree.op === "MATCH");
  }),
  contains: (tree, scope) => printContains(tree, scope, "LIKE"),
  "||": (tree, scope) => {
    const operands = tree.args().map((operand) => print(operand, scope, plain("printable")));
    return { sql: chain("||", operands.map(operandSql)), type: plain("text", anyNull(operands)) };
  },
  COLLATE: (tree, scope, hint) => {
    const [subject, collation] = tree.args<[Tree, string]>();
    const typed = print(subject, scope, hint);
    return { sql: `${operandSql(typed)} COLLATE ${quote(collation)}`, atom: true, type: typed.type };
  },
  ...same("+, -, *, /, %, &, |, <<, >>", (tree, scope) => {
    const [first, second] = tree.args<[Tree, Tree]>();
    const left = print(first, scope);
    const wide = left.type.kind === "int64";
    const right = print(second, scope, plain(wide ? "int64" : "number"));
    const nullable = anyNull([left, right]) || tree.op === "/" || tree.op === "%";
    return {
      sql: `${operandSql(left)} ${tree.op} ${operandSql(right)}`,
      type: plain(wide ? "int64" : "number", nullable),
    };
  }),
  unary: (tree, scope) => {
    const [subject, op] = tree.args<[Tree, string]>();
    const typed = print(subject, scope);
    const kind = op === "~" && typed.type.kind === "real" ? "number" : numericKind(typed.type);
    return { sql: `${op}${operandSql(typed)}`, type: plain(kind, typed.type.nullable) };
  },
  CAST: (tree, scope) => {
    const [subject, kind] = tree.args<[Tree, keyof typeof CASTS]>();
    const { sql, type } = print(subject, scope);
    return { sql: `CAST(${sql} AS ${CASTS[kind]})`, atom: true, type: plain(kind, type.nullable) };
  },
  "custom cast": (tree, scope) => {
    const [subject, { settings: given }] = tree.args<[Tree, ColumnDeclaration]>();
    const { valueKind, sqlType, conversion } = given.variants?.[scope.w.dialect.name] ?? given;
    const { sql, type } = print(subject, scope);
    // Under NUMERIC affinity, a cast would turn text into a number.
    const cast = valueKind === "looseText" ? `(${sql})` : `CAST(${sql} AS ${sqlType})`;
    return { sql: cast, atom: true, type: { kind: valueKind!, nullable: type.nullable, conversion, sqlType } };
  },
  variants: (tree, scope, hint) => {
    const args = tree.args<(string | Tree)[]>();
    const place = args.indexOf(scope.w.dialect.name);
    if (place < 0) throw notFor(scope.w.dialect, "expression");
    return print(args[place + 1] as Tree, scope, hint);
  },
  stored: (tree, scope) => {
    const typed = print(tree.args()[0]!, scope);
    return { ...typed, type: withoutConverter(typed.type) };
  },
  ...same("AND, OR", (tree, scope) => {
    const operands = tree.args().map((operand) => print(operand, scope, plain("boolean")));
    const isAnd = tree.op === "AND";
    // TRUE and FALSE would name a column that is called so.
    if (operands.length === 0) return condition(isAnd ? "1 = 1" : "1 = 0", false);
    const fixes = isAnd ? operands.flatMap((operand) => operand.fixes ?? []) : [];
    return { ...condition(chain(tree.op, operands.map(conjunct)), anyNull(operands)), fixes, loose: !isAnd };
  }),
  NOT: (tree, scope) => {
    const typed = print(tree.args()[0]!, scope, plain("boolean"));
    return condition(`NOT ${operandSql(typed)}`, typed.type.nullable);
  },
};
