import { KeelsonError } from "../../../errors.js";
import type { SqlObject } from "../../../migrations/model.js";
import { literal, quote, sameName } from "../../../names.js";
import { contentOf, tokenize } from "../tokens.js";
import { layoutOf } from "./layout.js";
import { primaryKeyOf } from "./outline.js";
import type { SqliteSession } from "./session.js";

// Where foreign keys cannot be turned off, dropping a table deletes its rows first, and that cascades.

/** The tables that have a foreign key to one. It may be among them. */
function referrersOf(objects: readonly SqlObject[], name: string): SqlObject[] {
  const refers = ({ sql }: SqlObject): boolean =>
    tokenize(sql).some((token, at, tokens) => tokens[at - 1]?.key === "references" && sameName(contentOf(token), name));
  return objects.filter((object) => object.type === "table" && refers(object));
}

/** A table and all that refer to it, directly or not. Each comes after those that refer to it, as far as cycles allow. */
export function familyOf(objects: readonly SqlObject[], table: SqlObject): SqlObject[] {
  const [seen, family] = [new Set<string>(), [] as SqlObject[]];
  const visit = (member: SqlObject): void => {
    if (seen.size === seen.add(member.name).size) return;
    referrersOf(objects, member.name).forEach(visit);
    family.push(member);
  };
  visit(table);
  return family;
}

export const isReferred = (objects: readonly SqlObject[], name: string): boolean =>
  referrersOf(objects, name).length > 0;

/** Refuses to drop a table if that would delete or change the rows of one that `stays`. */
export async function checkDrop(
  session: SqliteSession,
  name: string,
  stays: (table: string) => boolean,
): Promise<void> {
  for (const referrer of referrersOf(await session.objects(), name)) {
    if (sameName(referrer.name, name) || !stays(referrer.name)) continue;
    const actions = `SELECT 1 FROM pragma_foreign_key_list(?) WHERE "table" = ? COLLATE NOCASE AND on_delete NOT IN ('NO ACTION', 'RESTRICT')`;
    if (!(await session.value(`${actions} AND EXISTS (SELECT 1 FROM ${quote(referrer.name)})`, referrer.name, name)))
      continue;
    const message = `This database cannot turn foreign keys off, so dropping ${name} would delete or change rows of ${referrer.name}. To change a table, use m.rebuildTable().`;
    throw new KeelsonError("migration", message);
  }
}

/** One table that is dropped and made anew. Its rows come from `source`. */
interface Member extends Pick<SqlObject, "name" | "sql"> {
  readonly source: string;
}

/**
 * Makes a family of tables anew. Their rows wait in tables without keys or types, where no cascade and no affinity reaches them.
 * `restore` puts back the indexes or the triggers.
 */
export async function recreate(
  session: SqliteSession,
  family: readonly Member[],
  restore: (type: "index" | "trigger") => Promise<void>,
): Promise<void> {
  const members = family.map((member, at) => {
    const { columns, rowid, alias, outline } = layoutOf(member.sql);
    const stored = [...columns.values()].flatMap(({ name, generated }) => (generated ? [] : quote(name)));
    const counts = !!outline && !!primaryKeyOf(outline)?.autoIncrement;
    return { ...member, kept: `keelson_kept_${at}`, counts, columns: rowid && !alias ? [rowid, ...stored] : stored };
  });
  for (const { source, kept, columns, counts } of members) {
    await session.run(`CREATE TABLE ${kept} (${columns.map((_, at) => `c${at}`).join(", ")})`);
    await session.run(`INSERT INTO ${kept} SELECT ${columns.join(", ")} FROM ${quote(source)}`);
    if (counts) await session.run(`UPDATE sqlite_sequence SET name = '${kept}' WHERE name = ${literal(source)}`);
  }
  for (const { name, source } of members)
    for (const table of new Set([source, name])) await session.run(`DROP TABLE ${quote(table)}`);
  members.reverse();
  for (const { name, sql, kept, counts } of members) {
    await session.run(sql);
    if (counts) await session.run(`UPDATE sqlite_sequence SET name = ${literal(name)} WHERE name = '${kept}'`);
  }
  // A foreign key may refer to a unique index.
  await restore("index");
  for (const { name, kept, columns } of members) {
    await session.run(`INSERT OR ABORT INTO ${quote(name)} (${columns.join(", ")}) SELECT * FROM ${kept}`);
    await session.run(`DROP TABLE ${kept}`);
  }
  await restore("trigger");
}
