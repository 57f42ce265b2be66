import { invalidArgument } from "../../errors.js";
import type { Tree } from "../../expressions/index.js";
import { quote, type TableInfo } from "../../tables/index.js";
import type { Codec } from "../../values/index.js";
import { JSON_COLUMNS } from "../json-table.js";
import { print } from "./expressions.js";
import { type InScope, type QueryScope, sqlNamesOf, type Typed } from "./scope.js";
import { printSelect } from "./select.js";
import { alongside, assigned, inStorage, unionOf } from "./types.js";
import { type CommonTable, twoCommonTables, type Writer } from "./writer.js";

/** A source whose text waits until all its neighbours are in scope. */
export interface Opened {
  readonly source: InScope;
  sql(): string;
}

/** A SELECT whose results are all plain columns. */
export interface Flat {
  readonly columns: ReadonlyMap<string, Typed>;
  /** Its text with these results, fit to be one arm of a compound if `asArm`. */
  with(results: readonly string[], asArm?: boolean): string;
}

export function printFlat(
  tree: Tree,
  w: Writer,
  outer: QueryScope | undefined,
  hints?: ReadonlyMap<string, Codec>,
): Flat {
  const select = printSelect(tree, w, outer, { hints });
  const columns = select.outputs.map((output) => {
    if (output.is === "value") return [output.key, output.typed] as const;
    throw invalidArgument(
      `"${output.key}" is nested, but this SELECT must have plain columns. Choose them with columns().`,
    );
  });
  return {
    columns: new Map(columns),
    with: (results, asArm) => {
      const sql = select.with(results);
      return asArm && /^WITH| ORDER BY | LIMIT /.test(sql) ? `SELECT * FROM (${sql}) AS arm` : sql;
    },
  };
}

export const typesOf = ({ columns }: Flat): Map<string, Codec> =>
  new Map([...columns].map(([key, { type }]) => [key, type]));

function named(
  flat: Flat,
  sqlOf: (typed: Typed, key: string) => string,
  keys = [...flat.columns.keys()],
  asArm = true,
): string {
  if (keys.length !== flat.columns.size || keys.some((key) => !flat.columns.has(key))) {
    const [expected, found] = [keys, [...flat.columns.keys()]].map((list) => list.join(", "));
    throw invalidArgument(
      `Both sides of a compound need the same keys, but one has ${expected} and the other ${found}.`,
    );
  }
  const names = sqlNamesOf(keys);
  return flat.with(
    keys.map((key, index) => `${sqlOf(flat.columns.get(key)!, key)} AS ${names[index]}`),
    asArm,
  );
}

function printCompound(tree: Tree, w: Writer, outer: QueryScope | undefined): [string, Map<string, Codec>] {
  const [op, first, second] = tree.args<[string, Tree, Tree]>();
  const left = printFlat(first, w, outer);
  const right = printFlat(second, w, outer, new Map([...typesOf(left)].map(([key, type]) => [key, alongside(type)])));
  const types = new Map(
    [...typesOf(left)].map(([key, type]) => [key, unionOf(type, right.columns.get(key)?.type ?? type)]),
  );
  const arms = [left, right].map((arm) =>
    named(arm, (typed, key) => inStorage(typed, types.get(key)!.kind, w).sql, [...types.keys()]),
  );
  return [arms.join(` ${op} `), types];
}

function commonTable(tree: Tree, scope: QueryScope): CommonTable {
  const { w } = scope;
  const { byName, definitions, outer } = w.commonTables!;
  const [name, body, step, hint] = tree.args<[string, Tree, Tree | false, string]>();
  let table = byName.get(name);
  if (table && tree.op === "common table") {
    if (table.tree.node !== tree.node) throw twoCommonTables(name);
    if (tree.node.width > 0) w.repeats.push([name, table.tree, tree]);
  }
  if (table) return table;
  if (tree.op === "itself") throw invalidArgument(`The rows so far of "${name}" can be used only in its own step.`);
  const seed = printFlat(body, w, outer);
  const columns = new Map(
    [...typesOf(seed)].map(([key, type]) => [key, step ? { ...alongside(type), nullable: true } : type]),
  );
  byName.set(name, (table = { tree, sql: quote(w.freshName(name)), columns }));
  let sql = named(seed, (typed) => (step ? w.dialect.seed(typed) : typed.sql), undefined, !!step);
  if (step) {
    const next = printFlat(step, w, outer, columns);
    // Its ORDER BY and LIMIT govern the whole recursion, so it is not wrapped as an arm would be.
    sql += ` ${hint} ${named(next, (typed, key) => assigned(typed, columns.get(key)!, w), [...columns.keys()], false)}`;
  }
  definitions.push(`${table.sql} AS ${step ? "" : hint}(${sql})`);
  return table;
}

/** Puts a source in scope. */
export function openSource(tree: Tree, scope: QueryScope, name = tree.node.args[0] as string): Opened {
  if (tree.op === "renamed") return openSource(tree.args()[1]!, scope, name);
  const { w } = scope;
  let source: InScope;
  let text: () => string;
  if (tree.op === "table" || tree.op === "alias") {
    const [info, alias] = tree.args<[TableInfo, string?]>();
    w.reads.add(info.name);
    source = scope.addTable(info, alias ?? info.name, alias === undefined ? "table" : "alias");
    text = () => quote(info.name);
  } else if (tree.op === "subquery") {
    const [, body] = tree.args<[string, Tree]>();
    const flat = body.op === "compound" ? undefined : printFlat(body, w, scope.parent);
    const [sql, columns] = flat
      ? [named(flat, (typed) => typed.sql, undefined, false), typesOf(flat)]
      : printCompound(body, w, scope.parent);
    source = scope.addSubquery(name, columns);
    text = () => `(${sql})`;
  } else if (tree.op === "table function") {
    w.dialect.require("JSON tables");
    const [, callee, ...args] = tree.args<[string, string, ...Tree[]]>();
    source = scope.addSubquery(name, new Map(Object.entries(JSON_COLUMNS)));
    text = () => `${callee}(${args.map((arg) => print(arg, scope).sql).join(", ")})`;
  } else if (tree.op === "one row") {
    source = scope.addSubquery("nothing", new Map());
    text = () => "(SELECT 1)";
  } else {
    const table = commonTable(tree, scope);
    source = scope.addSubquery(name, table.columns);
    text = () => table.sql;
  }
  const [twin] = scope.sources.filter(
    (other) => other !== source && other.name.toLowerCase() === source.name.toLowerCase(),
  );
  if (twin) throw invalidArgument(`"${source.name}" is in this query twice. Give one another name with alias().`);
  const sql = (): string => {
    const body = source.marker ? `(SELECT *, 1 AS ${source.marker} FROM ${text()} AS marked)` : text();
    return body === source.label ? body : `${body} AS ${source.label}`;
  };
  return { source, sql };
}
