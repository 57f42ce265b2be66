import { invalidArgument } from "../../errors.js";
import type { Tree } from "../../expressions/index.js";
import { type Maker, type RunField, type Shape, then } from "../../statements/index.js";
import { quote, type Relation, setProperty, type TableInfo } from "../../tables/index.js";
import type { Codec } from "../../values/index.js";
import { entriesOf } from "./clauses.js";
import { printAlone } from "./expressions.js";
import { columnOf, type InScope, operandSql, rowidSql, type QueryScope, type Typed } from "./scope.js";
import { type PrintedSelect, printSelect } from "./select.js";
import type { Writer } from "./writer.js";

/** One property of a row. */
export type Output = { readonly key: string } & (
  | { readonly is: "value"; readonly typed: Typed }
  | { readonly is: "row"; readonly whole?: InScope; readonly outputs: readonly Output[] }
  | ({ readonly is: "list"; readonly sql: string; readonly scalars: boolean; readonly first: boolean } & Shape)
);

export const columnsOf = (source: InScope): Output[] =>
  source.keys.map((key) => ({ key, is: "value", typed: columnOf(source, key) }));

export const rowOf = (key: string, source: InScope): Output => ({
  key,
  is: "row",
  whole: source,
  outputs: columnsOf(source),
});

export function printOutput(key: string, tree: Tree, scope: QueryScope, hint?: Codec): Output {
  if (tree.op === "whole table") return rowOf(key, scope.find(tree.node.args[0] as TableInfo | string));
  if (tree.op === "record")
    return { key, is: "row", outputs: entriesOf(tree).map(([name, member]) => printOutput(name, member, scope)) };
  return tree.op === "related"
    ? printRelated(key, tree, scope)
    : { key, is: "value", typed: printAlone(tree, scope, hint) };
}

/** Hands the table's columns to its class, and sets the other keys on what that makes. */
export function makerOf({ info, keys }: InScope, outputs: readonly Output[]): Maker | undefined {
  const makeRow = info?.makeRow;
  if (!makeRow) return undefined;
  const added = outputs.map(({ key }) => key).filter((key) => !keys.includes(key));
  if (added.length === 0) return (row) => makeRow(row);
  return (row) =>
    then(makeRow(row), (made) => {
      for (const key of added) setProperty(made as object, key, (row as Record<string, unknown>)[key]);
      return made;
    });
}

/** A result column, and how to put it in JSON. */
interface Result {
  readonly sql: string;
  readonly pack: (sql: string) => string;
}

/** A column of a source that is null only where the source has no row. One that is among `shown` comes first. */
function witnessOf(source: InScope, shown: readonly (string | undefined)[]): string {
  const required = source.keys.filter((key) => !source.declared(key).nullable).map((key) => columnOf(source, key).sql);
  return (
    required.find((sql) => shown.includes(sql)) ??
    required[0] ??
    rowidSql(source) ??
    `${source.label}.${(source.marker ??= quote(source.scope.w.freshName("found")))}`
  );
}

/** Gives each output its places among the result columns. With `anyEmpty`, any table may be without a row. */
export function layOut(
  outputs: readonly Output[],
  inJson: boolean,
  anyEmpty: boolean,
  { dialect }: Writer,
): [RunField[], Result[]] {
  const results: Result[] = [];
  const add = (sql: string, pack: Result["pack"] = String): number => results.push({ sql, pack }) - 1;
  const place = (output: Output): RunField => {
    const { key } = output;
    if (output.is === "list")
      return { ...output, index: add(output.sql, (sql) => dialect.jsonOf(sql)), parsed: inJson };
    if (output.is === "value") {
      const { typed } = output;
      const { quoted, pack } = dialect.packing(typed);
      const type = anyEmpty ? { ...typed.type, nullable: true } : typed.type;
      return {
        is: "value",
        key,
        index: add(inJson ? operandSql(typed) : typed.sql, pack),
        type,
        quoted: inJson && quoted,
      };
    }
    const fields = output.outputs.map(place);
    const make = output.whole && makerOf(output.whole, output.outputs);
    const members = output.outputs.map((member) => (member.is === "value" ? member.typed : undefined));
    const shown = members.map((member) => member?.sql);
    const witnesses = [...new Set(members.flatMap((member) => member?.source ?? []))]
      .filter((source) => source.optional || anyEmpty)
      .map((source) => witnessOf(source, shown));
    if (witnesses.length === 0) return { is: "row", key, fields, make };
    const own =
      witnesses.length === 1 ? (fields[shown.indexOf(witnesses[0])] as { index: number } | undefined) : undefined;
    const marker = own?.index ?? add(`nullif(${witnesses.map((sql) => `${sql} IS NOT NULL`).join(" AND ")}, 1 = 0)`);
    return { is: "row", key, fields, make, marker };
  };
  return [outputs.map(place), results];
}

/** A relation's rows as JSON, so that any depth is still one statement. */
function printRelated(key: string, tree: Tree, scope: QueryScope): Output {
  const [relation, query, scalars, finisher] = tree.args<[Relation, Tree, boolean, Tree | false]>();
  const select = printSelect(query, scope.w, scope, { related: { relation, parent: scope.root! } });
  const [fields, results] = layOut(select.outputs, true, select.anyEmpty, scope.w);
  if (scalars && fields.length !== 1)
    throw invalidArgument(`scalars() needs one column, but the query for "${key}" has ${fields.length}.`);
  const first = !relation.many || select.firstOnly;
  const own = scalars ? undefined : select.make;
  const make: Maker | undefined = finisher
    ? (row, values) => then(own ? own(row, values) : row, values[finisher.at] as (row: unknown) => unknown)
    : own;
  return { key, is: "list", sql: `(${jsonSql(select, results, first, scope)})`, fields, scalars, first, make };
}

function jsonSql(select: PrintedSelect, results: readonly Result[], first: boolean, { w }: QueryScope): string {
  const rows = (columns: readonly string[]): string =>
    w.dialect.jsonRows(
      columns.map((sql, index) => results[index]!.pack(sql)),
      first,
    );
  if (select.isPlain(first)) return select.with([rows(results.map(({ sql }) => sql))]);
  // An aggregate other than count, min and max takes a subquery's rows in that subquery's order.
  const inner = select.with(results.map(({ sql }, index) => `${sql} AS c${index}`));
  const label = quote(w.freshName("rows"));
  const body = `SELECT ${rows(results.map((_, index) => `${label}.c${index}`))} FROM `;
  // Left to itself, SQLite copies a column's expression to each place that names it.
  return /\brandom(blob)?\(/.test(inner)
    ? `WITH ${label} AS MATERIALIZED (${inner}) ${body}${label}`
    : `${body}(${inner}) AS ${label}`;
}
