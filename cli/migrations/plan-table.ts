import { needsQuotes } from "../../analyzer/index.js";
import { canAdd, canDrop, involves } from "../../runtime/dialects/sqlite/migrations/alter.js";
import { conversionOf, dropsMilliseconds } from "../../runtime/dialects/sqlite/migrations/conversions.js";
import {
  type ColumnFacts,
  type Rule,
  sameColumn,
  type TableFacts,
} from "../../runtime/dialects/sqlite/migrations/meaning.js";
import { clauseOf } from "../../runtime/dialects/sqlite/migrations/outline.js";
import { render, withoutBrackets } from "../../runtime/dialects/sqlite/tokens.js";
import type { Kind } from "../../runtime/migrations/kinds.js";
import type { SnapshotTable } from "../../runtime/migrations/snapshot.js";
import { fold, quote } from "../../runtime/names.js";
import type { Decisions, Findings, Planned } from "./plan-model.js";
import { oldName, placeKey } from "./renames.js";
import { columnIn } from "./versions.js";

/** A table that is there before and after. Its earlier facts have the renames applied. */
export interface TablePair {
  readonly was: SnapshotTable;
  readonly now: SnapshotTable;
  readonly old: TableFacts;
  readonly next: TableFacts;
  /** Whether a view or trigger takes its columns by position. */
  readonly positional: boolean;
}

export const inSql = (name: string): string => (needsQuotes(name) ? quote(name) : name);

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
export function planTable(pair: TablePair, decisions: Decisions, found: Findings): void {
  const { was, now, old, next } = pair;
  const { name } = now;
  const added = [...next.columns].filter(([key]) => !old.columns.has(key)).map(([, column]) => column);
  const removed = [...old.columns].filter(([key]) => !next.columns.has(key)).map(([, column]) => column);
  const formerly = ({ outline }: ColumnFacts): string => oldName(decisions.renames, was.name, outline.name);
  const fillOf = ({ outline }: ColumnFacts): string | undefined => decisions.fills.get(placeKey(name, outline.name));
  const reasons = ruleChanges(pair, added, removed);
  const columns: [string, string][] = [];
  const postgres: [string, string][] = [];
  const convert: [string, [Kind, Kind]][] = [];
  const overwritten: ColumnFacts[] = [];

  for (const [key, column] of next.columns) {
    const earlier = old.columns.get(key);
    const label = column.outline.name;
    const kind = columnIn(now, label)![1];
    const fill = fillOf(column);
    const give = (write = (sql: string): string => sql): void => {
      const other = decisions.postgresFills?.get(placeKey(name, label));
      columns.push([label, write(fill!)]);
      if (other !== undefined) postgres.push([label, write(other)]);
    };
    if (!earlier) {
      if (fill !== undefined) give();
      else if (column.required && !decisions.movesData) {
        const free = !next.rules.some((rule) => rule.columns.includes(key));
        found.unfilled.push({
          table: name,
          column: label,
          placeholder: free ? (PLACEHOLDERS[kind] ?? "0") : undefined,
        });
      }
      continue;
    }
    if (!sameColumn(earlier, column)) reasons.push(...columnChanges(earlier, column));
    if (column.generated) {
      if (!earlier.generated) overwritten.push(earlier);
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
    else if (tightened && !column.rowid)
      reasons.push(`The step fails if a row has no ${label}. To fill those, give it an expression in "columns".`);
    if (conversionOf(label, former, kind)) convert.push([label, [former, kind]]);
    else if (former !== kind)
      found.remarks.push(`${name}.${label} was ${former} and is now ${kind}, which its stored values already fit.`);
    if (dropsMilliseconds(former, kind)) found.alterations.push(`cuts ${name}.${label} to whole seconds`);
  }
  for (const column of [...removed, ...overwritten])
    if (!column.generated) found.losses.push({ table: was.name, column: formerly(column) });

  const stored = [...old.columns.keys()]
    .filter((key) => next.columns.has(key))
    .concat(added.map(({ outline }) => fold(outline.name)));
  const outOfOrder = !!was.reordered || String(stored) !== String([...next.columns.keys()]);
  const needsOrder = outOfOrder && (pair.positional || (!!decisions.keepsOrder && !now.reordered));
  if (needsOrder && reasons.length === 0) reasons.push("Its columns get their declared order.");
  const entangled = (column: ColumnFacts): boolean =>
    column.outline.clauses.some((clause) =>
      added.some((other) => other !== column && involves(clause, fold(other.outline.name))),
    );
  const addable = (column: ColumnFacts): boolean => canAdd(column.outline) && !entangled(column);
  const alters =
    reasons.length + columns.length + convert.length === 0 &&
    added.every(addable) &&
    removed.every(({ outline }) => canDrop(old.outline, outline));

  const add = ({ outline }: ColumnFacts, sql?: string): Planned => ({
    does: "addColumn",
    name,
    column: outline.name,
    sql,
  });
  if (alters) {
    found.growing.push(...added.map((column) => add(column)));
    found.settling.push(...removed.map(({ outline }): Planned => ({ does: "dropColumn", name, column: outline.name })));
    if (outOfOrder) found.reordered.add(fold(name));
    return;
  }
  // Such a column gets its constraints once it has its values.
  const early = decisions.movesData ? added.filter((c) => !c.generated && !c.rowid && fillOf(c) === undefined) : [];
  for (const column of early) {
    const fallback = clauseOf(column.outline, "default");
    if (addable(column)) found.growing.push(add(column));
    else
      found.growing.push(
        add(column, [column.outline.type, fallback && render(fallback.tokens)].filter(Boolean).join(" ")),
      );
  }
  const late = added.filter((column) => !early.includes(column)).map(({ outline }) => outline.name);
  found.settling.push({
    does: "rebuild",
    name,
    columns: Object.fromEntries(columns),
    ...(postgres.length > 0 && { postgres: Object.fromEntries(postgres) }),
    convert: Object.fromEntries(convert),
    drop: [...removed, ...overwritten].map(({ outline }) => outline.name),
    notes: [...(late.length > 0 ? [`Adds ${late.join(", ")}.`] : []), ...reasons],
  });
}

/** Changes to keys, checks and options, apart from those that come or go with the column that they are written on. */
function ruleChanges(
  { old, next }: TablePair,
  added: readonly ColumnFacts[],
  removed: readonly ColumnFacts[],
): string[] {
  const only = (table: TableFacts, other: TableFacts, moving: readonly ColumnFacts[]): Rule[] =>
    table.rules.filter(
      ({ id, owner }) =>
        !other.rules.some((rule) => rule.id === id) && !moving.some(({ outline }) => fold(outline.name) === owner),
    );
  const [going, coming] = [only(old, next, removed), only(next, old, added)].map((rules) =>
    rules.map(({ text }) => text),
  );
  const changes = [
    ...going!.filter((text) => !coming!.includes(text)).map((text) => `Drops ${text}.`),
    ...coming!.map((text) => `${going!.includes(text) ? "Changes" : "Adds"} ${text}.`),
  ];
  for (const [option, words] of [
    ["strict", "STRICT"],
    ["withoutRowid", "WITHOUT ROWID"],
  ] as const)
    if (old.outline[option] !== next.outline[option])
      changes.push(`It is ${next.outline[option] ? "now" : "no longer"} ${words}.`);
  return changes;
}

function columnChanges(old: ColumnFacts, next: ColumnFacts): string[] {
  const { name, type } = next.outline;
  const written = (kind: "default" | "generated"): string =>
    render(withoutBrackets(clauseOf(next.outline, kind)!.expression));
  const changes = [
    old.affinity !== next.affinity && (type ? `becomes ${type}` : "loses its type"),
    old.notNull !== next.notNull && (next.notNull ? "becomes NOT NULL" : "becomes nullable"),
    old.onNull !== next.onNull && "handles NULL in another way",
    old.default !== next.default &&
      (next.default === undefined ? "loses its default" : `defaults to ${written("default")}`),
    old.collation !== next.collation && `gets the collation ${next.collation}`,
    old.generated !== next.generated &&
      (next.generated ? `is generated as ${written("generated")}` : "is no longer generated"),
    old.rowid !== next.rowid && (next.rowid ? "becomes the row id" : "is no longer the row id"),
  ];
  return [`${name} ${changes.filter(Boolean).join(" and ")}.`];
}
