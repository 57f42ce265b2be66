import type { Plan } from "../../../analyzer/index.js";
import type { Dialect } from "../../dialects/index.js";
import { invalidArgument } from "../../errors.js";
import { type Node, Tree } from "../../expressions/index.js";
import type { Query, RunPlan } from "../../statements/index.js";
import {
  clientDefaultOf,
  quote,
  type SchemaDeclaration,
  type TableColumn,
  type TableInfo,
  unknownKey,
} from "../../tables/index.js";
import { type Codec, toLiteral } from "../../values/index.js";
import { inChunks } from "./chunks.js";
import { Clauses, entriesOf, saysNothing } from "./clauses.js";
import { chain, conjunct, orderingSql, print, printOrdering } from "./expressions.js";
import { coversKey, printCount } from "./paging.js";
import { columnsOf, layOut, makerOf, printOutput } from "./results.js";
import { type Chunk, defaultSql, expandChunk } from "./rows.js";
import { QueryScope, sqlNamesOf } from "./scope.js";
import { printFlat } from "./sources.js";
import { assigned } from "./types.js";
import { Writer } from "./writer.js";

export const UNGUARDED = "This would change every row, because it has no condition left.";

const storedAs = (column: TableColumn, { dialect }: Writer): Codec => ({
  ...column.codecIn(dialect),
  length: column.declaration.settings.length,
});

/** The assignments of a SET, each column once. */
export function printChanges(changes: Iterable<[string, Tree]>, table: TableInfo, scope: QueryScope): string {
  const assignments = [...new Map(changes)].map(([key, value]) => {
    const column = table.table[key]!;
    const { name } = column;
    const fallback = value.op === "default" ? clientDefaultOf(column, scope.w.dialect) : undefined;
    let sql;
    if (fallback) sql = scope.w.mark({ takes: "value", hole: 0, encoder: () => fallback });
    else if (value.op === "default") sql = defaultSql(column, scope.w.dialect);
    else if (value.op !== "value")
      sql = assigned(print(value, scope, storedAs(column, scope.w)), storedAs(column, scope.w), scope.w);
    else sql = scope.w.bind(value.at, { ...storedAs(column, scope.w), origin: undefined }, `${table.name}.${name}`);
    return `${quote(name)} = ${sql}`;
  });
  return assignments.join(", ");
}

/** The foreign keys that a write may violate: the table's own, and those that lead to it. */
function foreignKeysOf(
  { references }: SchemaDeclaration,
  table: TableInfo,
  own: boolean,
  incoming: boolean,
): Plan["foreignKeys"] {
  const found = new Set(own ? references.get(table) : []);
  const reached = new Set(incoming ? [table] : []);
  for (const parent of reached) {
    for (const reference of [...references.values()].flat()) {
      if (reference.targets[0]!.table !== parent) continue;
      found.add(reference);
      if (reference.declared.onDelete === "cascade") reached.add(reference.columns[0]!.table);
    }
  }
  return [...found].map(({ columns }) => ({ table: columns[0]!.table.name, columns: columns.map(({ name }) => name) }));
}

function printReturning(clauses: Clauses, scope: QueryScope): [sql: string | false, Pick<RunPlan, "fields" | "make">] {
  const [picked] = clauses.last<[Tree | false]>("returning") ?? [];
  if (picked === undefined) return [false, { fields: [] }];
  const outputs = picked
    ? entriesOf(picked).map(([key, tree]) => printOutput(key, tree, scope))
    : columnsOf(scope.root!);
  if (outputs.length === 0) throw invalidArgument("returning() needs at least one column, or no argument.");
  const [fields, results] = layOut(outputs, false, false, scope.w);
  const make = picked ? undefined : makerOf(scope.root!, outputs);
  return [`RETURNING ${results.map(({ sql }) => sql).join(", ")}`, { fields, make }];
}

function begin(
  node: Node,
  dialect: Dialect,
): { clauses: Clauses; scope: QueryScope; table: TableInfo; schema: SchemaDeclaration; w: Writer } {
  const clauses = new Clauses(new Tree(node, 0));
  const [{ node: target }, schema] = clauses.start.args<[Tree, SchemaDeclaration]>();
  const [table] = target.args as [TableInfo];
  const w = new Writer(dialect);
  const scope = new QueryScope(w);
  scope.root = scope.addTable(table, table.name, "table");
  return { clauses, scope, table, schema, w };
}

export function compileChange(node: Node, kind: "update" | "delete", dialect: Dialect): Query {
  const { clauses, scope, table, schema, w } = begin(node, dialect);
  const changes = printChanges(clauses.trees("set").flatMap(entriesOf), table, scope);
  if (kind === "update" && !clauses.has("set")) throw invalidArgument(`update() of "${table.name}" needs set().`);
  const idle = kind === "update" && !changes;
  if (!idle && !clauses.has("everyRow") && clauses.trees("where").every((condition) => saysNothing(condition.node)))
    throw invalidArgument(`${UNGUARDED} If that is meant for "${table.name}", say everyRow().`);
  const where = clauses.trees("where").map((condition) => print(condition, scope));
  const order = clauses.trees("orderBy").map((term) => orderingSql(printOrdering(term, scope), w));
  const [limit] = clauses.last("limit") ?? [];
  if (order.length > 0 && !limit)
    throw invalidArgument("orderBy() on a write needs limit(): without one, it changes nothing.");
  const [returning, results] = printReturning(clauses, scope);
  const sql = dialect.change({
    table: quote(table.name),
    key: table.primaryKey.map(({ name }) => quote(name)),
    head: kind === "update" ? `UPDATE ${quote(table.name)} SET ${changes}` : `DELETE FROM ${quote(table.name)}`,
    where: where.length > 0 && `WHERE ${chain("AND", where.map(conjunct))}`,
    returning,
    order: order.length > 0 && `ORDER BY ${order.join(", ")}`,
    limit: limit && `LIMIT ${printCount(limit, "limit()", w)}`,
  });
  return w.finish(sql, {
    kind,
    ...results,
    writes: [table.name],
    foreignKeys: foreignKeysOf(schema, table, kind === "update", true),
    ...(coversKey(
      scope.root!,
      where.flatMap(({ fixes = [] }) => fixes),
      true,
    ) && { single: true }),
    split: idle ? () => [] : undefined,
  });
}

/** The columns and rows of INSERT … SELECT, and those of the columns that the SELECT gives. */
function printInsertedSelect(tree: Tree, table: TableInfo, w: Writer): [string, TableColumn[]] {
  const flat = printFlat(tree, w, undefined, new Map(table.columns.map((column) => [column.key, storedAs(column, w)])));
  const keys = [...flat.columns.keys()];
  const stray = keys.find((key) => !Object.hasOwn(table.table, key));
  if (stray !== undefined) throw unknownKey(table, stray);
  const missing = table.columns.find((column) => column.isRequired && !keys.includes(column.key));
  if (missing) throw invalidArgument(`A new row of "${table.name}" needs "${missing.key}", which this SELECT lacks.`);
  const names = sqlNamesOf(keys);
  const given = keys.map((key) => table.table[key]!).filter((column) => !column.declaration.settings.generated);
  const made = table.columns.filter((column) => column.declaration.settings.clientDefault && !given.includes(column));
  if (made.length > 0) w.dialect.require("client defaults in INSERT … SELECT");
  const results = [
    ...given.map(({ key }) => names[keys.indexOf(key)]),
    ...made.map(({ name }) => `keelson_default(${toLiteral(`${table.name}.${name}`)})`),
  ];
  const inner = flat.with(
    keys.map(
      (key, index) => `${assigned(flat.columns.get(key)!, storedAs(table.table[key]!, w), w)} AS ${names[index]}`,
    ),
  );
  // Without a WHERE, SQLite would take the ON of an upsert for a join's.
  const sql = `(${[...given, ...made].map(({ name }) => quote(name)).join(", ")}) SELECT ${results.join(", ")} FROM (${inner}) AS given WHERE 1 = 1`;
  return [sql, given];
}

type Conflict = [target: Tree, targetWhere: string, changes: Tree | "given" | "nothing", where: Tree | false];

/** `given` prints something from the columns that the inserted rows give. */
function printConflict(
  [targets, targetWhere, changes, where]: Conflict,
  table: TableInfo,
  outer: QueryScope,
  given: (print: (columns: readonly TableColumn[]) => string) => string,
): string {
  const listed = targets.args().map(({ node }) => node.args[0] as TableColumn);
  const target = listed.length > 0 || changes === "nothing" ? listed : table.primaryKey;
  if (target.length === 0 && changes !== "nothing")
    throw invalidArgument(`"${table.name}" has no primary key, so onConflictDoUpdate() needs a target.`);
  const names = target.length > 0 ? ` (${target.map(({ name }) => quote(name)).join(", ")})` : "";
  const head = `ON CONFLICT${names}${targetWhere && ` WHERE ${targetWhere}\n`}`;
  const scope = new QueryScope(outer.w, outer);
  scope.root = outer.root;
  scope.addTable(table, "excluded", "alias", "excluded");
  const set =
    typeof changes !== "string"
      ? printChanges(entriesOf(changes), table, scope)
      : changes === "given" &&
        given((columns) => {
          // A row that gives only its target still counts as updated, so that RETURNING gives it.
          const others = columns.filter((column) => !target.includes(column));
          const from = others.length > 0 ? "excluded" : quote(table.name);
          return (others.length > 0 ? others : [target[0]!])
            .map(({ name }) => `${quote(name)} = ${from}.${quote(name)}`)
            .join(", ");
        });
  return set ? `${head} DO UPDATE SET ${set}${where ? ` WHERE ${print(where, scope).sql}` : ""}` : `${head} DO NOTHING`;
}

export function compileInsert(node: Node, dialect: Dialect): Query {
  const { clauses, scope, table, schema, w } = begin(node, dialect);
  const [rows] = clauses.last("rows") ?? [];
  if (!rows) throw invalidArgument(`insert() into "${table.name}" needs values() or from().`);
  const hole = rows.at;
  const [body, selected] =
    rows.op === "value"
      ? [w.mark({ takes: "fragment", hole, expand: expandChunk })]
      : printInsertedSelect(rows, table, w);
  const conflicts = clauses
    .all<Conflict>("conflict")
    .map((conflict) =>
      printConflict(conflict, table, scope, (printGiven) =>
        selected
          ? printGiven(selected)
          : w.mark({ takes: "fragment", hole, expand: (chunk) => printGiven((chunk as Chunk).layout.given) }),
      ),
    );
  const [or] = clauses.last<["IGNORE" | "REPLACE"]>("or") ?? [];
  const [head, tail] = or ? dialect.insertOr(or) : ["", ""];
  const [returning, results] = printReturning(clauses, scope);
  return w.finish(
    [`INSERT${head} INTO ${quote(table.name)}`, body, ...conflicts, tail, returning].filter(Boolean).join(" "),
    {
      kind: "insert",
      ...results,
      writes: [table.name],
      foreignKeys: foreignKeysOf(schema, table, true, conflicts.length > 0 || or === "REPLACE"),
      ...(!selected && inChunks(table, hole, dialect)),
    },
  );
}
