import type { PlanFacts } from "../../../driver.js";
import { fold } from "../../../names.js";
import type { RunField } from "../../../statements/plan.js";
import { closing, contentOf, isName, render, splitList, tokenize, type Tokens } from "../tokens.js";

// What a statement's result columns are, for a library that cannot be asked.

type Column = Extract<RunField, { index: number }>;

const flatten = (fields: readonly RunField[]): Column[] =>
  fields.flatMap((field) => (field.is === "row" ? flatten(field.fields) : field));

/** The places of the columns that a plan reads as reals. */
export const realColumnsOf = (plan: PlanFacts | undefined): number[] =>
  flatten((plan?.fields ?? []) as RunField[]).flatMap((field) =>
    field.is === "value" && field.type.kind === "real" ? field.index : [],
  );

export const columnNames = (count: number): string[] => Array.from({ length: count }, (_, at) => `c${at}`);

/** The place of the first token from `from` on that is outside all brackets and has one of these keys, or else the end. */
function outermost(tokens: Tokens, keys: readonly string[], from = 0): number {
  for (let at = from; at < tokens.length; at++) {
    const { key } = tokens[at]!;
    if (key === "(") at = closing(tokens, at);
    else if (keys.includes(key) && !(key === "from" && tokens[at - 1]?.key === "distinct")) return at;
  }
  return tokens.length;
}

/** What a statement on rows does, whatever common tables it begins with. */
export function effectOf(sql: string): { givesRows: boolean; writes: boolean } {
  const tokens = tokenize(sql);
  // A common table may be called "replace", but only the statement has INTO after that word.
  const verb = tokens[outermost(tokens, ["select", "values", "insert", "into", "update", "delete"])]?.key;
  const writes = verb !== "select" && verb !== "values";
  return { writes, givesRows: !writes || outermost(tokens, ["returning"]) < tokens.length };
}

/** The number of columns of a query that has no star. */
export function widthOf(sql: string): number {
  const tokens = tokenize(sql);
  const start = outermost(tokens, ["select", "values"]);
  if (tokens[start]?.key === "values") return splitList(tokens.slice(start + 2, closing(tokens, start + 1))).length;
  const ends = ["from", "where", "group", "union", "intersect", "except", "order", "limit"];
  return splitList(tokens.slice(start + 1, outermost(tokens, ends, start))).length;
}

/** A planned statement whose columns have distinct names, none of them a number, so that an object keeps their order. */
export function withDistinctNames(sql: string, { kind }: PlanFacts): string {
  if (kind === "select")
    return `WITH keelson_rows(${columnNames(widthOf(sql)).join()}) AS (${sql}) SELECT * FROM keelson_rows`;
  const tokens = tokenize(sql);
  const start = outermost(tokens, ["returning"]) + 1;
  const end = outermost(tokens, ["order", "limit"], start);
  const seen = new Set<string>();
  const terms = splitList(tokens.slice(start, end)).map((term, at) => {
    const bare = term.at(-2)?.key === "as" ? term.slice(0, -2) : term;
    // One that ends in a name may have an alias without AS. Only a second one with that ending can have the same name.
    const last = term.at(-1)!;
    const isNamed = bare === term && isName(last) && seen.size < seen.add(fold(contentOf(last))).size;
    return isNamed ? render(term) : `${render(bare)} AS "keelson ${at}"`;
  });
  return `${render(tokens.slice(0, start))} ${terms.join(", ")} ${render(tokens.slice(end))}`;
}
