import { describeValue, invalidArgument, KeelsonError } from "../../errors.js";
import type { Tree } from "../../expressions/index.js";
import { quote, type TableColumn } from "../../tables/index.js";
import type { OrderedBy } from "./expressions.js";
import type { Output } from "./results.js";
import { columnOf, type InScope, operandSql, rowidSql, type Typed } from "./scope.js";
import { plain } from "./types.js";
import { MARK, type Writer } from "./writer.js";

/** A negative LIMIT would mean no limit at all. */
export function printCount({ at }: Tree, owner: string, w: Writer): string {
  const encoder = (sql: string) => (count: unknown) => {
    if (Number.isSafeInteger(count) && (count as number) >= 0) return BigInt(count as number);
    const message = `${owner} takes a whole number from 0 up, but is given ${describeValue(count)}.`;
    throw new KeelsonError("invalid-value", message, { sql });
  };
  return w.dialect.count(w.mark({ takes: "value", hole: at, encoder }));
}

/** Whether these columns of a source include one of its keys. Nulls may repeat in a unique column, unless `notNull`. */
export function coversKey(source: InScope, columns: readonly Typed["column"][], notNull: boolean): boolean {
  const { info } = source;
  const has = (declared: TableColumn): boolean =>
    (notNull || !declared.codec.nullable) &&
    columns.some((column) => column?.of === source && column.declared === declared);
  if (!info) return false;
  const single = info.columns.filter((column) => column.declaration.settings.unique).map((column) => [column]);
  return [info.primaryKey, ...single, ...info.uniqueKeys].some((key) => key.length > 0 && key.every(has));
}

const valuesOf = (outputs: readonly Output[], path: readonly string[] = []): { path: string[]; typed: Typed }[] =>
  outputs.flatMap((output) => {
    if (output.is === "value") return { path: [...path, output.key], typed: output.typed };
    return output.is === "row" ? valuesOf(output.outputs, [...path, output.key]) : [];
  });

/** What to sort by after `order`, so that no two rows tie and pages neither overlap nor leave gaps. With `hidden`, a row id will do. */
export function tieBreakers(
  order: readonly OrderedBy[],
  unique: { readonly sources: readonly InScope[] } | { readonly terms: readonly Typed[] } | undefined,
  outputs: readonly Output[],
  hidden: boolean,
): OrderedBy[] {
  const ordered = order.map(({ column }) => column);
  const keysOf = (source: InScope): Typed[] => {
    if (coversKey(source, ordered, false)) return [];
    const key = source.info?.primaryKey ?? [];
    if (key.length > 0) return key.map((column) => columnOf(source, column.key));
    const rowid = hidden && rowidSql(source);
    if (rowid) return [{ sql: rowid, type: plain("integer") }];
    return valuesOf(outputs).flatMap(({ typed }) =>
      typed.sql.startsWith(`${source.label}.`) && typed.atom ? typed : [],
    );
  };
  const terms = !unique
    ? valuesOf(outputs).map(({ typed }) => typed)
    : "terms" in unique
      ? unique.terms
      : unique.sources.flatMap(keysOf);
  return terms
    .filter((term) => !order.some(({ sql }) => sql.replace(MARK, "?") === term.sql.replace(MARK, "?")))
    .map((term) => ({ ...term, direction: "ASC" }));
}

/**
 * A cursor that has been through JSON has lost a timestamp's microseconds, so they are taken from its row, by its key.
 * Should that row have gone or changed, the cursor's own time stands.
 */
function storedTime(at: number, order: readonly OrderedBy[], bounds: readonly string[], w: Writer): string | undefined {
  const { column, type } = order[at]!;
  const table = column?.of.info;
  const [time, bound] = [quote(column?.declared.name ?? ""), bounds[at]!];
  const near = table?.kind === "table" && w.dialect.dates.near?.(time, bound, type);
  if (!near) return undefined;
  const places = table.primaryKey.map((key) =>
    order.findIndex((term) => term.column?.of === column!.of && term.column.declared === key),
  );
  if (places.length === 0 || places.includes(-1)) return undefined;
  const same = places.flatMap((place) =>
    place === at ? [] : `${quote(order[place]!.column!.declared.name)} = ${bounds[place]}`,
  );
  if (same.length === 0) return undefined;
  const where = [...same, near].join(" AND ");
  return `coalesce((SELECT ${time} FROM ${quote(table.name)} WHERE ${where} ORDER BY ${time} = ${bound} DESC LIMIT 1), ${bound})`;
}

/** The condition that a row comes after the cursor. It is the same text whether or not the cursor holds nulls. */
export function printAfter(cursor: Tree, order: readonly OrderedBy[], outputs: readonly Output[], w: Writer): string {
  const results = valuesOf(outputs);
  const bare = (sql: string): string => sql.replace(MARK, "?").replace(/ COLLATE "[^"]*"$/, "");
  const bounds = order.map((term, index) => {
    const found = results.filter(({ typed }) => bare(typed.sql) === bare(term.sql));
    const name = term.column ? `${term.column.of.name}.${term.column.declared.key}` : `term ${index + 1} of the order`;
    if (found.length === 0 || (found.length > 1 && term.sql.includes("\0")))
      throw invalidArgument(`after() reads its place from a row, so ${name} must be among the columns, once.`);
    const { path } = found[0]!;
    const encoder = (sql: string) => {
      const encode = w.encoder(term.type, `The cursor's "${path.join(".")}"`, sql);
      return (row: unknown) =>
        encode(
          path.reduce((at, key) => (at === null ? null : (at as Record<string, unknown> | undefined)?.[key]), row),
        );
    };
    return w.dialect.typed(w.mark({ takes: "value", hole: cursor.at, encoder }), term.type);
  });
  const terms = order.map((term, index) => {
    const [x, bound] = [operandSql(term), storedTime(index, order, bounds, w) ?? bounds[index]!];
    const descends = term.direction.startsWith("DESC");
    const sign = descends ? "<" : ">";
    if (!term.type.nullable)
      return { past: `${x} ${sign} ${bound}`, level: `${x} = ${bound}`, from: `${x} ${sign}= ${bound}` };
    const nullsLast = term.direction.includes("NULLS") ? term.direction.endsWith("LAST") : descends;
    const [isNull, isNot] = nullsLast ? [x, bound] : [bound, x];
    return {
      past: `${x} ${sign} ${bound} OR ${isNull} IS NULL AND ${isNot} IS NOT NULL`,
      level: `${x} ${w.dialect.is} ${bound}`,
      from: undefined,
    };
  });
  const sql = terms.reduceRight(
    (rest, { past, level }) => (rest ? `(${past} OR ${level} AND ${rest})` : `(${past})`),
    "",
  );
  // Said by itself, the first term's range lets an index start at the cursor.
  return terms.length > 1 && terms[0]!.from ? `${terms[0]!.from} AND ${sql}` : sql;
}
