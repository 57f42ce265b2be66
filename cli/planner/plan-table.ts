import { needsQuotes } from "../../analyzer/index.js";
import { OTHER_DIALECTS, type OtherDialect } from "../../runtime/dialect-names.js";
import { dropsMilliseconds, type Kind } from "../../runtime/migrations/kinds.js";
import { type ColumnModel, isRequired, type RuleModel, type TableModel } from "../../runtime/migrations/model.js";
import type { SnapshotTable } from "../../runtime/migrations/snapshot.js";
import { fold, quote, sameName } from "../../runtime/names.js";
import type { Decisions, Findings, Planned } from "./plan-model.js";
import type { Planning, VersionModel } from "./planning.js";
import { oldName, placeKey } from "./renames.js";
import { columnIn } from "./versions.js";

/** A table that is there before and after. Its earlier model has the renames applied. */
export interface TablePair {
  readonly was: SnapshotTable;
  readonly now: SnapshotTable;
  readonly old: TableModel;
  readonly next: TableModel;
}

interface Context {
  readonly planning: Planning;
  readonly before: VersionModel;
  readonly after: VersionModel;
  readonly decisions: Decisions;
  readonly found: Findings;
}

export const inSql = (name: string): string => (needsQuotes(name) ? quote(name) : name);

const byName = ({ columns }: TableModel): Map<string, ColumnModel> =>
  new Map(columns.map((column) => [fold(column.name), column]));
const isGenerated = ({ generated }: ColumnModel): boolean => generated !== undefined;

const PLACEHOLDERS: Partial<Record<Kind, string>> = {
  text: "''",
  uuid: "'00000000-0000-0000-0000-000000000000'",
  interval: "'0'",
  blob: "x''",
  json: "'null'",
  jsonb: "jsonb('null')",
  "dateTime:text": "'1970-01-01 00:00:00'",
  "dateTime:iso": "'1970-01-01T00:00:00.000Z'",
};

/** Plans one ordinary table: with ALTER TABLE if that can do all of it, and otherwise as one rebuild. */
export function planTable(pair: TablePair, { planning, before, after, decisions, found }: Context): void {
  const { was, now, old, next } = pair;
  const { name } = now;
  const [had, has] = [byName(old), byName(next)];
  const added = next.columns.filter((column) => !had.has(fold(column.name)));
  const removed = old.columns.filter((column) => !has.has(fold(column.name)));
  const formerly = (column: ColumnModel): string => oldName(decisions.renames, was.name, column.name);
  const fillOf = (column: ColumnModel): string | undefined => decisions.fills.get(placeKey(name, column.name));
  const reasons = ruleChanges(pair, added, removed);
  const columns: [string, string][] = [];
  const others: { -readonly [Name in OtherDialect]?: Record<string, string> } = {};
  const convert: [string, [Kind, Kind]][] = [];
  const overwritten: ColumnModel[] = [];

  for (const [key, column] of has) {
    const earlier = had.get(key);
    const label = column.name;
    const kind = columnIn(now, label)![1];
    const fill = fillOf(column);
    const give = (write = (sql: string): string => sql): void => {
      columns.push([label, write(fill!)]);
      for (const dialect of OTHER_DIALECTS) {
        const other = decisions.otherFills?.[dialect]?.get(placeKey(name, label));
        if (other !== undefined) others[dialect] = { ...others[dialect], [label]: write(other) };
      }
    };
    if (!earlier) {
      if (fill !== undefined) give();
      else if (isRequired(column) && !decisions.movesData) {
        const free = !next.rules.some((rule) => rule.columns.some((own) => sameName(own, label)));
        found.unfilled.push({
          table: name,
          column: label,
          placeholder: free ? (PLACEHOLDERS[kind] ?? "0") : undefined,
        });
      }
      continue;
    }
    reasons.push(...columnChanges(earlier, column, after.written(name, label), after.identityInWords));
    if (isGenerated(column)) {
      if (!isGenerated(earlier)) overwritten.push(earlier);
      continue;
    }
    const tightened = column.notNull && !earlier.notNull;
    const former = columnIn(was, formerly(earlier))![1];
    if (fill !== undefined && !tightened) {
      give();
      found.alterations.push(`replaces the values of ${name}.${label}`);
      continue;
    }
    if (fill !== undefined) give((sql) => `coalesce(${inSql(label)}, ${sql})`);
    else if (tightened && column.identity === undefined)
      reasons.push(`The step fails if a row has no ${label}. To fill those, give it an expression in "columns".`);
    if (planning.converts(former, kind)) convert.push([label, [former, kind]]);
    else if (former !== kind)
      found.remarks.push(`${name}.${label} was ${former} and is now ${kind}, which its stored values already fit.`);
    if (dropsMilliseconds(former, kind)) found.alterations.push(`cuts ${name}.${label} to whole seconds`);
  }
  for (const column of [...removed, ...overwritten])
    if (!isGenerated(column)) found.losses.push({ table: was.name, column: formerly(column) });

  const stored = [...had.keys()].filter((key) => has.has(key)).concat(added.map((column) => fold(column.name)));
  const outOfOrder = !!was.reordered || String(stored) !== String([...has.keys()]);
  const needsOrder = outOfOrder && (after.dependsOnOrder(name) || (!!decisions.keepsOrder && !now.reordered));
  if (needsOrder && reasons.length === 0) reasons.push("Its columns get their declared order.");
  const addable = (column: ColumnModel): boolean =>
    after.canAdd(
      name,
      column.name,
      added.flatMap((other) => (other === column ? [] : other.name)),
    );
  const alters =
    reasons.length + columns.length + convert.length === 0 &&
    added.every(addable) &&
    removed.every((column) => before.canDrop(name, column.name));

  const add = (column: ColumnModel, sql?: string): Planned => ({ does: "addColumn", name, column: column.name, sql });
  if (alters) {
    found.growing.push(...added.map((column) => add(column)));
    found.settling.push(...removed.map((column): Planned => ({ does: "dropColumn", name, column: column.name })));
    if (outOfOrder) found.reordered.add(fold(name));
    return;
  }
  // Such a column gets its constraints once it has its values.
  const early = decisions.movesData
    ? added.filter((c) => !isGenerated(c) && c.identity === undefined && fillOf(c) === undefined)
    : [];
  for (const column of early)
    found.growing.push(add(column, addable(column) ? undefined : after.bareDefinition(name, column.name)));
  const late = added.filter((column) => !early.includes(column)).map((column) => column.name);
  found.settling.push({
    does: "rebuild",
    name,
    columns: Object.fromEntries(columns),
    ...others,
    convert: Object.fromEntries(convert),
    drop: [...removed, ...overwritten].map((column) => column.name),
    notes: [...(late.length > 0 ? [`Adds ${late.join(", ")}.`] : []), ...reasons],
  });
}

/** Changes to keys, checks and options, apart from those that come or go with the column that they are written on. */
function ruleChanges(
  { old, next }: TablePair,
  added: readonly ColumnModel[],
  removed: readonly ColumnModel[],
): string[] {
  const only = (table: TableModel, other: TableModel, moving: readonly ColumnModel[]): string[] =>
    table.rules
      .filter((rule) => !other.rules.some((same) => meaningOf(same) === meaningOf(rule)))
      .filter(({ owner }) => !moving.some(({ name }) => fold(name) === owner))
      .map(textOf);
  const [going, coming] = [only(old, next, removed), only(next, old, added)];
  const [had = [], has = []] = [old.options, next.options];
  return [
    ...going.filter((text) => !coming.includes(text)).map((text) => `Drops ${text}.`),
    ...coming.map((text) => `${going.includes(text) ? "Changes" : "Adds"} ${text}.`),
    ...has.filter((option) => !had.includes(option)).map((option) => `It is now ${option}.`),
    ...had.filter((option) => !has.includes(option)).map((option) => `It is no longer ${option}.`),
  ];
}

const textOf = ({ kind, columns, sql }: RuleModel): string =>
  sql ?? `${kind === "primary" ? "PRIMARY KEY" : kind.toUpperCase()} (${columns.join(", ")})`;

const meaningOf = (rule: RuleModel): string => rule.meaning ?? textOf(rule);

/** SQL that was not recorded is taken to be the same as any. */
const differs = (a: string | undefined, b: string | undefined): boolean =>
  a !== b && (a === undefined || b === undefined || (a !== "" && b !== ""));

function columnChanges(old: ColumnModel, next: ColumnModel, written: ColumnModel, identity: string): string[] {
  const changes = [
    differs(old.type, next.type) && (written.type ? `becomes ${written.type}` : "loses its type"),
    old.notNull !== next.notNull && (next.notNull ? "becomes NOT NULL" : "becomes nullable"),
    old.onNull !== next.onNull && "handles NULL in another way",
    differs(old.default, next.default) &&
      (next.default === undefined ? "loses its default" : `defaults to ${written.default || "a value"}`),
    old.collation !== next.collation && `gets the collation ${next.collation}`,
    differs(old.generated, next.generated) &&
      (isGenerated(next) ? `is generated as ${written.generated || "an expression"}` : "is no longer generated"),
    differs(old.identity, next.identity) && `${next.identity === undefined ? "is no longer" : "becomes"} ${identity}`,
  ].filter(Boolean);
  return changes.length > 0 ? [`${next.name} ${changes.join(" and ")}.`] : [];
}
