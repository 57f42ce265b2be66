import { headOf, objectOf, withName } from "../../runtime/dialects/sqlite/migrations/objects.js";
import { type Clause, outlineOf, printTable } from "../../runtime/dialects/sqlite/migrations/outline.js";
import { contentOf, isName, render, type Tokens } from "../../runtime/dialects/sqlite/tokens.js";
import type { SqlObject } from "../../runtime/migrations/model.js";
import { definitionsOf, type Version } from "../../runtime/migrations/snapshot.js";
import { fold, quote, sameName } from "../../runtime/names.js";

/** A table or a column that gets another name. For a column, `table` is the table's name before the step. */
export interface Rename {
  readonly table?: string | undefined;
  readonly from: string;
  readonly to: string;
}

export const renamesIn = (renames: readonly Rename[], table: string | undefined): Rename[] =>
  renames.filter((rename) => (table === undefined ? rename.table === undefined : sameName(rename.table ?? "", table)));

export const newName = (renames: readonly Rename[], table: string | undefined, name: string): string =>
  renamesIn(renames, table).find(({ from }) => sameName(from, name))?.to ?? name;

export const oldName = (renames: readonly Rename[], table: string | undefined, name: string): string =>
  renamesIn(renames, table).find(({ to }) => sameName(to, name))?.from ?? name;

export const inverted = (renames: readonly Rename[]): Rename[] =>
  renames.map(({ table, from, to }) => ({ table: table && newName(renames, undefined, table), from: to, to: from }));

/** Adds a rename out of the way for each thing that is to be dropped, and whose name another takes. */
export function withRoomMade(renames: readonly Rename[], before: Version): Rename[] {
  const aside = renames.flatMap(({ table, to }): Rename | [] => {
    const owner = Object.values(before.tables).find(({ name }) => table !== undefined && sameName(name, table));
    const names = owner
      ? Object.values(owner.columns).map(([name]) => name)
      : Object.values(before.tables).map(({ name }) => name);
    const taken = names.find((name) => sameName(name, to));
    const leaves = renamesIn(renames, table).some(({ from }) => sameName(from, to));
    return taken === undefined || leaves ? [] : { table, from: taken, to: `${taken}__dropped` };
  });
  return [...aside, ...renames];
}

/** Orders the renames of one scope so that no name is taken when it is needed. A swap goes through a third name. */
export function inOrder(renames: readonly Rename[]): Rename[] {
  const pending = [...renames];
  const ordered: Rename[] = [];
  while (pending.length > 0) {
    const free = pending.findIndex(({ to }) => !pending.some(({ from }) => sameName(from, to)));
    if (free >= 0) ordered.push(...pending.splice(free, 1));
    else {
      const first = pending[0]!;
      ordered.push({ ...first, to: `${first.from}__swapped` });
      pending[0] = { ...first, from: `${first.from}__swapped` };
    }
  }
  return ordered;
}

/**
 * A version's objects as ALTER TABLE leaves them. The result is only compared: if a word is renamed that SQLite would
 * leave, that costs a rebuild and no more. Views and triggers stay as they are, since a step creates those anew.
 */
export function afterRenames(version: Version, renames: readonly Rename[]): SqlObject[] {
  const inBrackets = (tokens: Tokens, table: string): Tokens => {
    const open = tokens.findIndex(({ key }) => key === "(");
    return tokens.map((token, at) => {
      if (open < 0 || at < open || !isName(token) || tokens[at + 1]?.key === "(") return token;
      const name = newName(renames, table, contentOf(token));
      return name === contentOf(token) ? token : { ...token, text: quote(name) };
    });
  };
  const inClause = (clause: Clause, table: string): Clause => {
    const { tokens, reference, kind } = clause;
    if (!reference) return kind === "default" ? clause : { ...clause, tokens: inBrackets(tokens, table) };
    const at = tokens.findIndex(({ key }) => key === "references") + 1;
    const parent = { ...tokens[at]!, text: quote(newName(renames, undefined, reference.table)) };
    return {
      ...clause,
      tokens: [...inBrackets(tokens.slice(0, at), table), parent, ...inBrackets(tokens.slice(at + 1), reference.table)],
    };
  };
  return definitionsOf(version).map(({ sql }) => {
    const object = objectOf(sql);
    const { type, name, table } = object;
    if (renames.length === 0 || type === "view" || type === "trigger") return object;
    const renamed = newName(renames, undefined, table);
    if (type === "index") {
      const { modifier, rest } = headOf(sql);
      return objectOf(
        `CREATE ${modifier} INDEX ${quote(name)} ON ${quote(renamed)} ${render(inBrackets(rest.slice(2), table))}`,
      );
    }
    const outline = outlineOf(sql);
    if (!outline) return objectOf(withName(sql, renamed));
    const columns = outline.columns.map((column) => ({
      name: newName(renames, name, column.name),
      type: column.type,
      clauses: column.clauses.map((clause) => inClause(clause, name)),
    }));
    const constraints = outline.constraints.map((clause) => inClause(clause, name));
    return objectOf(printTable({ ...outline, name: renamed, columns, constraints }));
  });
}

export const placeKey = (table: string, column: string): string => JSON.stringify([fold(table), fold(column)]);
