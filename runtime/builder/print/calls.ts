import { invalidArgument } from "../../errors.js";
import type { Callee, Tree } from "../../expressions/index.js";
import { type FunctionDeclaration, quote, type TableInfo, valueTypeOf } from "../../tables/index.js";
import { type Codec, isExact, toLiteral } from "../../values/index.js";
import { orderingSql, print, printAlone, type Printer, type Printers, printOrdering } from "./expressions.js";
import { operandSql, type QueryScope, type Typed } from "./scope.js";
import { alongside, inStorage, isDate, numericKind, plain, unionOf } from "./types.js";

/** Prints expressions of which any may become the result, in one storage. Values take the others' type. */
function printAlternatives(trees: readonly Tree[], scope: QueryScope, hint?: Codec): { all: Typed[]; type: Codec } {
  const printed = trees.map((tree) => (tree.op === "value" ? undefined : print(tree, scope, hint)));
  const known = printed.flatMap((typed) => typed?.type ?? []);
  const beside = known.length > 0 ? alongside(known.reduce(unionOf)) : hint;
  const all = trees.map(
    (tree, index) => printed[index] ?? printAlone(tree, scope, beside && { ...beside, nullable: true }),
  );
  const type = all.map((typed) => typed.type).reduce(unionOf);
  return { all: all.map((typed) => inStorage(typed, type.kind, scope.w)), type };
}

interface Modifiers {
  distinct?: boolean;
  readonly filters: Tree[];
  readonly order: Tree[];
}

/** Takes distinct(), filter() and orderBy() off a call. */
function unwrapped(tree: Tree): [call: Tree, Modifiers] {
  if (tree.op === "call") return [tree, { filters: [], order: [] }];
  const [inner, ...rest] = tree.args();
  const [call, modifiers] = unwrapped(inner!);
  if (tree.op === "distinct") modifiers.distinct = true;
  else (tree.op === "filter" ? modifiers.filters : modifiers.order).push(...rest);
  return [call, modifiers];
}

const orderSql = (terms: readonly Tree[], scope: QueryScope): string =>
  terms.length === 0
    ? ""
    : `ORDER BY ${terms.map((term) => orderingSql(printOrdering(term, scope), scope.w)).join(", ")}`;

function printCall(tree: Tree, scope: QueryScope, hint: Codec | undefined, over = ""): Typed {
  const [call, { distinct, filters, order }] = unwrapped(tree);
  const [{ name, result, kind, gives, times }, ...args] = call.args<[Callee, ...Tree[]]>();
  if (kind === "window" && !over) throw invalidArgument(`${name}() is a window function, so it needs over().`);
  if (kind === "aggregate" && !over) scope.aggregates = true;
  const giving = result === "same" ? args.filter((_, index) => gives?.(index, args.length) ?? true) : [];
  const given = giving.length > 0 ? printAlternatives(giving, scope, hint) : undefined;
  const printed = args.map((arg, index) => {
    const typed = given?.all[giving.indexOf(arg)] ?? print(arg, scope);
    // A number in a time's place would be read as a Julian day.
    return times?.(index) && isDate(typed.type) && typed.type.kind !== "dateIso"
      ? inStorage(typed, "dateText", scope.w)
      : typed;
  });
  const ordering = orderSql(order, scope);
  const filter = filters.map((condition) => operandSql(print(condition, scope))).join(" AND ");
  const apply = (callee: string, list: readonly string[]): string => {
    const inside = [
      distinct ? "DISTINCT" : "",
      name === "count" && list.length === 0 ? "*" : list.join(", "),
      ordering,
    ];
    return `${callee}(${inside.filter(Boolean).join(" ")})${filter && ` FILTER (WHERE ${filter})`}${over}`;
  };
  const sql = scope.w.dialect.call({ name, args: printed, apply });
  const first = printed[0]?.type ?? plain("unknown");
  const kept = name === "sum" && first.conversion?.adds ? first : given?.type;
  const type = kept ?? plain(result === "numeric" || result === "same" ? numericKind(first) : result);
  const exact = name === "sum" && isExact(first) && { exact: true as const };
  return { sql, atom: true, type: { ...type, ...exact, nullable: name !== "count" } };
}

const called: Printer = (tree, scope, hint) => printCall(tree, scope, hint);

export const CALLS: Printers = {
  real: ({ node }) => ({ sql: toLiteral(node.args[0] as number), atom: true, type: plain("real") }),
  call: called,
  distinct: called,
  filter: called,
  ordered: called,
  over: (tree, scope, hint) => {
    const [call, partition, order, frame] = tree.args<[Tree, Tree, Tree, string]>();
    const parts = partition.args().map((part) => print(part, scope).sql);
    const window = [parts.length > 0 ? `PARTITION BY ${parts.join(", ")}` : "", orderSql(order.args(), scope), frame];
    return printCall(call, scope, hint, ` OVER (${window.filter(Boolean).join(" ")})`);
  },
  "own call": (tree, scope) => {
    const [{ name, parameters, returns }, ...args] = tree.args<[FunctionDeclaration, ...Tree[]]>();
    if (name === undefined) throw invalidArgument("This sqlFunction() is not in the `functions` of any schema.");
    if (args.length !== parameters.length)
      throw invalidArgument(`${name}() takes ${parameters.length} arguments, but is given ${args.length}.`);
    const dates = scope.sources.find(({ info }) => info)?.info!.dates ?? "text";
    const printed = parameters.map(({ settings }, index) => {
      const type = valueTypeOf(settings, dates);
      return inStorage(print(args[index]!, scope, type), type.kind, scope.w).sql;
    });
    const { kind } = valueTypeOf(returns.settings, dates);
    return { sql: `${quote(name)}(${printed.join(", ")})`, atom: true, type: plain(kind, true) };
  },
  // A full-text table has a hidden column of its own name, which stands for the whole of it.
  "whole table": ({ node }, scope) => {
    const { label, info, name } = scope.find(node.args[0] as TableInfo | string);
    return { sql: `${label}.${quote(info?.name ?? name)}`, atom: true, type: plain("unknown", true) };
  },
  CASE: (tree, scope, hint) => {
    const args = tree.args();
    const isResult = (index: number): boolean => index % 2 === 1 || index === args.length - 1;
    const { all, type } = printAlternatives(
      args.filter((_, index) => isResult(index)),
      scope,
      hint,
    );
    const parts = args.map((arg, index) =>
      isResult(index) ? `${index % 2 ? "THEN" : "ELSE"} ${all[index >> 1]!.sql}` : `WHEN ${print(arg, scope).sql}`,
    );
    const nullable = type.nullable || args.length % 2 === 0;
    return { sql: `CASE ${parts.join(" ")} END`, atom: true, type: { ...type, nullable } };
  },
};
