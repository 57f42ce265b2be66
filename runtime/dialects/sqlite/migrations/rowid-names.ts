import { findObject, type SqlObject } from "../../../migrations/model.js";
import { quote, sameName } from "../../../names.js";
import { render, tokenize } from "../tokens.js";
import { clauseOf, columnOf, outlineOf, primaryKeyOf, printTable } from "./outline.js";
import { type CopyProgress, rebuild } from "./rebuild.js";
import type { SqliteSession } from "./session.js";

// From 3.54, SQLite's ALTER TABLE refuses a column with one of the row id's names, unless the table is WITHOUT ROWID.

export const isRowidName = (name: string): boolean => /^(rowid|oid|_rowid_)$/i.test(name);

const ASIDE = "keelson_aside";
const KEY = "keelson_key";
const COUNTER = "/* keelson_autoincrement */";

/**
 * Renames the column in an empty stand-in that is WITHOUT ROWID, so that SQLite itself rewrites all that mentions it. The
 * table is then rebuilt in the stand-in's image.
 */
export async function renameThroughStandIn(
  session: SqliteSession,
  table: SqlObject,
  from: string,
  to: string,
  progress?: CopyProgress,
): Promise<void> {
  const { name } = table;
  const outline = outlineOf(table.sql)!;
  const live = async (): Promise<SqlObject> => findObject(await session.objects(), "table", name)!;
  const attached = async (): Promise<SqlObject[]> =>
    (await session.objects()).filter((object) => object.type !== "table" && sameName(object.table, name));
  const move = async (old: string, next: string): Promise<void> => {
    await session.run("PRAGMA legacy_alter_table = ON");
    await session.run(`ALTER TABLE ${quote(old)} RENAME TO ${quote(next)}`);
    await session.run("PRAGMA legacy_alter_table = OFF");
  };

  const before = await attached();
  for (const object of before) await session.run(`DROP ${object.type.toUpperCase()} ${quote(object.name)}`);
  await move(name, ASIDE);
  const key = primaryKeyOf(outline) ? [] : [columnOf(tokenize(`${KEY} INTEGER PRIMARY KEY`))];
  const standIn = tokenize(printTable({ ...outline, columns: [...outline.columns, ...key], withoutRowid: true }));
  await session.run(
    render(standIn.map((token) => (token.key === "autoincrement" ? { ...token, text: COUNTER } : token))),
  );
  for (const { sql } of before) await session.run(sql);
  await session.run(`ALTER TABLE ${quote(name)} RENAME COLUMN ${quote(from)} TO ${quote(to)}`);

  const renamed = outlineOf((await live()).sql.replace(COUNTER, "AUTOINCREMENT"))!;
  const after = await attached();
  await session.run(`DROP TABLE ${quote(name)}`);
  await move(ASIDE, name);
  const columns = renamed.columns.slice(0, outline.columns.length);
  const isGenerated = columns.some((column) => sameName(column.name, to) && clauseOf(column, "generated"));
  const how = { drop: [from], columns: isGenerated ? {} : { [to]: quote(from) } };
  await rebuild(session, await live(), printTable({ ...renamed, columns, withoutRowid: false }), how, progress);
  for (const { sql } of after) await session.run(sql);
}
