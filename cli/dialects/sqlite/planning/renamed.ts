import { headOf, objectOf, withName } from "../../../../runtime/dialects/sqlite/migrations/objects.js";
import { type Clause, outlineOf, printTable } from "../../../../runtime/dialects/sqlite/migrations/outline.js";
import { contentOf, isName, render, type Tokens } from "../../../../runtime/dialects/sqlite/tokens.js";
import type { SnapshotTable, Version } from "../../../../runtime/migrations/snapshot.js";
import { quote } from "../../../../runtime/names.js";
import { newName, type Rename } from "../../../planner/renames.js";

/**
 * A version's tables and indexes as ALTER TABLE leaves them. The result is only compared: if a word is renamed that SQLite would
 * leave, that costs a rebuild and no more. Views and triggers stay as they are, since a step creates those anew.
 */
export function renamed(version: Version, renames: readonly Rename[]): Version {
  if (renames.length === 0) return version;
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
  const indexes = Object.entries(version.indexes).map(([name, sql]): [string, string] => {
    const [{ table }, { modifier, rest }] = [objectOf(sql), headOf(sql)];
    const terms = render(inBrackets(rest.slice(2), table));
    return [name, `CREATE ${modifier} INDEX ${quote(name)} ON ${quote(newName(renames, undefined, table))} ${terms}`];
  });
  const tables = Object.entries(version.tables).map(([key, table]): [string, SnapshotTable] => {
    const name = newName(renames, undefined, table.name);
    const outline = outlineOf(table.sql);
    if (!outline) return [key, { ...table, name, sql: withName(table.sql, name) }];
    const columns = outline.columns.map((column) => ({
      name: newName(renames, table.name, column.name),
      type: column.type,
      clauses: column.clauses.map((clause) => inClause(clause, table.name)),
    }));
    const constraints = outline.constraints.map((clause) => inClause(clause, table.name));
    return [key, { ...table, name, sql: printTable({ ...outline, name, columns, constraints }) }];
  });
  return { ...version, tables: Object.fromEntries(tables), indexes: Object.fromEntries(indexes) };
}
