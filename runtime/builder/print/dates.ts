import type { ValueKind } from "../../../analyzer/index.js";
import { invalidArgument } from "../../errors.js";
import type { DatePart, Tree } from "../../expressions/index.js";
import { print, printAlone, type Printers } from "./expressions.js";
import { operandSql, type QueryScope, type Typed } from "./scope.js";
import { anyNull, inStorage, isDate, plain } from "./types.js";
import type { Writer } from "./writer.js";

/** Brings dates that are compared into one storage: a column's, so that its index still serves. */
export function comparable(operands: readonly Typed[], w: Writer): Typed[] {
  const { kind } = (operands.find(({ column }) => column) ?? operands[0]!).type;
  return operands.map((operand) => inStorage(operand, kind, w));
}

const atom = (sql: string, kind: ValueKind, ...operands: Typed[]): Typed => ({
  sql,
  atom: true,
  type: plain(kind, anyNull(operands)),
});

function printDate(tree: Tree, scope: QueryScope): Typed {
  const date = printAlone(tree, scope, plain("dateUnixMs"));
  if (isDate(date.type)) return date;
  throw invalidArgument(`A date is needed, but this is of the kind ${date.type.kind}.`);
}

export const DATES: Printers = {
  now: (_, { w }) => atom(w.dialect.dates.now, "dateUnixMs"),
  part: (tree, scope) => {
    const [subject, part, local] = tree.args<[Tree, DatePart, boolean]>();
    const date = printDate(subject, scope);
    return atom(scope.w.dialect.dates.part(date, part, local), "integer", date);
  },
  format: (tree, scope) => {
    const [subject, format, local] = tree.args<[Tree, string, boolean]>();
    const date = printDate(subject, scope);
    return atom(scope.w.dialect.dates.format(date, format, local), "text", date);
  },
  plus: (tree, scope) => {
    const [subject, rest, months] = tree.args<[Tree, Tree, Tree | false]>();
    const date = printDate(subject, scope);
    const { dates } = scope.w.dialect;
    const start = months ? dates.plusMonths(date, print(months, scope, plain("text")).sql) : dates.milliseconds(date);
    return atom(`(${start} + ${print(rest, scope, plain("integer")).sql})`, "dateUnixMs", date);
  },
  since: (tree, scope) => {
    const both = tree.args().map((date) => printDate(date, scope));
    return atom(`(${both.map((date) => scope.w.dialect.dates.milliseconds(date)).join(" - ")})`, "integer", ...both);
  },
  toUnix: (tree, scope) => {
    const [subject, kind] = tree.args<[Tree, ValueKind]>();
    const date = printDate(subject, scope);
    return atom(operandSql(inStorage(date, kind, scope.w, true)), "integer", date);
  },
  fromUnix: (tree, scope) => {
    const [subject, scale] = tree.args<[Tree, number]>();
    const count = printAlone(subject, scope, plain("number"));
    return atom(`CAST(round(${operandSql(count)} * ${scale}) AS BIGINT)`, "dateUnixMs", count);
  },
};
