import { didYouMean, nearest } from "../../analyzer/index.js";
import { DEFAULT_DIALECT, OTHER_DIALECTS, type OtherDialect, TITLES } from "../../runtime/dialect-names.js";
import { sizeOf } from "../../runtime/migrations/kinds.js";
import { dialectsOf, type SnapshotTable, type Version } from "../../runtime/migrations/snapshot.js";
import { fold, literal, sameName } from "../../runtime/names.js";
import { COMMAND_DIALECTS } from "../dialects/index.js";
import { Failure } from "../failure.js";
import type { Change, Place } from "../planner/plan-model.js";
import { newName, oldName, placeKey, type Rename, renamesIn, withRoomMade } from "../planner/renames.js";
import { tableIn } from "../planner/versions.js";
import { planningFor } from "./versions.js";

// A flag may name a table or a column by its SQL name or by its property.

function findTable(version: Version, name: string): SnapshotTable | undefined {
  return tableIn(version, name) ?? (Object.hasOwn(version.tables, name) ? version.tables[name] : undefined);
}

function findColumn({ columns }: SnapshotTable, name: string): string | undefined {
  const entries = Object.entries(columns);
  return (entries.find(([, [column]]) => sameName(column, name)) ?? entries.find(([key]) => key === name))?.[1][0];
}

const tableNames = (version: Version): string[] => Object.values(version.tables).map(({ name }) => name);
const columnNames = ({ columns }: SnapshotTable): string[] => Object.values(columns).map(([name]) => name);
const missing = (flag: string, what: string, name: string, where: string, names: readonly string[]): Failure =>
  new Failure(`${flag}: there is no ${what} "${name}" in ${where}.${didYouMean(nearest(name, names))}`);

/** Each way to read "table.column". Names may hold dots. */
const splits = (text: string): [string, string][] =>
  [...text.matchAll(/\./g)].map(({ index }) => [text.slice(0, index), text.slice(index + 1)]);

function sides(flag: string, text: string, form: string): [string, string] {
  const [, left, right] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (left && right?.trim()) return [left.trim(), right.trim()];
  throw new Failure(`${flag} takes ${form}, but is given "${text}".`);
}

export function parseRenames(given: readonly string[], before: Version, after: Version): Rename[] {
  const pairs = given.map(
    (text) => [`--rename ${text}`, ...sides("--rename", text, "table.old=new, or old=new for a table")] as const,
  );
  const renames: Rename[] = [];
  const add = (flag: string, rename: Rename): void => {
    const clash = renamesIn(renames, rename.table).find(({ from, to }) => from === rename.from || to === rename.to);
    if (clash) throw new Failure(`${flag}: ${clash.from} is already renamed to ${clash.to}.`);
    if (!sameName(rename.from, rename.to)) renames.push(rename);
  };
  const isTable = (left: string): boolean => !left.includes(".") || !!findTable(before, left);
  for (const [flag, left, right] of pairs.filter((pair) => isTable(pair[1]))) {
    const [from, to] = [findTable(before, left), findTable(after, right)];
    if (!from) throw missing(flag, "table", left, "the last snapshot", tableNames(before));
    if (!to) throw missing(flag, "table", right, "the schema", tableNames(after));
    add(flag, { from: from.name, to: to.name });
  }
  for (const [flag, left, right] of pairs.filter((pair) => !isTable(pair[1]))) {
    const earlier = (name: string): SnapshotTable | undefined =>
      findTable(before, name) ?? tableIn(before, oldName(renames, undefined, findTable(after, name)?.name ?? name));
    const [table, column] = splits(left).find(([name]) => earlier(name)) ?? splits(left)[0]!;
    const was = earlier(table);
    if (!was) throw missing(flag, "table", table, "the last snapshot", tableNames(before));
    const now = tableIn(after, newName(renames, undefined, was.name));
    if (!now) throw missing(flag, "table", was.name, "the schema", tableNames(after));
    const from = findColumn(was, column);
    const to = [right, ...splits(right).map(([, name]) => name)].map((name) => findColumn(now, name)).find(Boolean);
    if (from === undefined) throw missing(flag, "column", column, `the last snapshot's ${was.name}`, columnNames(was));
    if (to === undefined) throw missing(flag, "column", right, `the schema's ${now.name}`, columnNames(now));
    add(flag, { table: was.name, from, to });
  }
  return renames;
}

export type Fill = Place & { readonly column: string; readonly expression: string };

export function parseFill(text: string, after: Version): Fill {
  const [left, expression] = sides("--fill", text, "table.column=SQL");
  const [table, name] = splits(left).find(([candidate]) => findTable(after, candidate)) ?? splits(left)[0] ?? [];
  if (table === undefined) throw new Failure(`--fill takes table.column=SQL, but is given "${text}".`);
  const now = findTable(after, table);
  if (!now) throw missing(`--fill ${text}`, "table", table, "the schema", tableNames(after));
  const column = findColumn(now, name!);
  if (column === undefined) throw missing(`--fill ${text}`, "column", name!, now.name, columnNames(now));
  return { table: now.name, column, expression };
}

/** The fills that a dialect has in place of the ones that `--fill` gives. */
export function parseOtherFills(
  dialect: OtherDialect,
  texts: readonly string[],
  fills: readonly Fill[],
  after: Version,
): Map<string, string> {
  const keys = fills.map(({ table, column }) => placeKey(table, column));
  return new Map(
    texts.map((text) => {
      const { table, column, expression } = parseFill(text, after);
      if (after[dialect] && keys.includes(placeKey(table, column))) return [placeKey(table, column), expression];
      throw new Failure(
        `--fill-${dialect} ${text}: It goes with a --fill for the same column, in a schema for both dialects.`,
      );
    }),
  );
}

/** Where one database stores a decimal as a count of its smallest unit, the same SQL gives another number on the other. */
export function unitProblemOf(
  { table, column, expression }: Fill,
  { before, after, decisions }: Change,
): string | undefined {
  const [first = DEFAULT_DIALECT] = dialectsOf(after);
  const { planning } = COMMAND_DIALECTS[first];
  const other = OTHER_DIALECTS.find(
    (name) =>
      before[name] &&
      after[name] &&
      COMMAND_DIALECTS[name].planning.scalesDecimals !== planning.scalesDecimals &&
      !decisions.otherFills?.[name]?.has(placeKey(table, column)),
  );
  if (!other || /^(0|null)$/i.test(expression.trim())) return undefined;
  const names = new Set([...planning.namesIn(expression), fold(column)]);
  const [name, kind] =
    [...Object.values(after.tables), ...Object.values(before.tables)]
      .filter(
        (own) => names.has(fold(own.name)) || [table, oldName(decisions.renames, undefined, table)].includes(own.name),
      )
      .flatMap(({ columns }) => Object.values(columns))
      .find(([own, stored]) => names.has(fold(own)) && sizeOf(stored)?.scale) ?? [];
  const size = kind && sizeOf(kind);
  return (
    size &&
    `In ${TITLES[first]}'s SQL, ${name} is ${10 ** size.scale} times what it is in ${TITLES[other]}'s. Give SQL for that too: --fill-${other} "${table}.${column}=…"`
  );
}

/** What is wrong with an expression over a table as it is before the step, with its renames done. */
export function problemOf({ table, expression }: Fill, change: Change): string | undefined {
  const { before, decisions } = change;
  const planning = planningFor(change);
  const renamed = planning.renamed(before, withRoomMade(decisions.renames, before));
  if (!tableIn(renamed, table)) return `${table} is new, so it has no rows to fill.`;
  const problem = planning.problemOf?.(renamed, table, expression);
  return (
    problem &&
    problem + (/^[\p{L}\d ]+$/u.test(expression) ? ` Text goes in single quotes: ${literal(expression)}.` : "")
  );
}
