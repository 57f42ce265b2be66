import { KeelsonError } from "../../../errors.js";
import type { SqlObject } from "../../../migrations/model.js";
import { quote } from "../../../names.js";
import { contentOf } from "../tokens.js";
import { headOf } from "./objects.js";
import type { SqliteSession } from "./session.js";

// What a step must leave true. SQLite checks neither while the schema changes.

type Violation = [table: string, parent: string, id: number, count: number, first: string | null];

export async function checkForeignKeys(session: SqliteSession): Promise<void> {
  session.log?.("PRAGMA foreign_key_check");
  const tables = [...(await foreignKeyMismatches(session))].flatMap(([table, mismatch]) => (mismatch ? [] : table));
  const grouped = `SELECT k."table", k.parent, k.fkid, count(*), CAST(min(k.rowid) AS TEXT)
    FROM json_each(?) t, pragma_foreign_key_check(t.value) k GROUP BY t.key, 1, 2, 3`;
  const violations = (tables.length > 0 ? await session.all(grouped, JSON.stringify(tables)) : []) as Violation[];
  const problems: string[] = [];
  let constraint;
  for (const [table, parent, id, count, first] of violations) {
    const listed = await session.all(
      'SELECT "from" FROM pragma_foreign_key_list(?) WHERE id = ? ORDER BY seq',
      table,
      id,
    );
    const columns = listed.flat() as string[];
    constraint ??= { kind: "foreign-key" as const, table, columns };
    const rows = count === 1 ? `1 row of ${table} refers` : `${count} rows of ${table} refer`;
    problems.push(
      `${rows} by ${columns.join(", ")} to no row of ${parent}${first ? ` (first at rowid ${first})` : ""}`,
    );
  }
  if (constraint)
    throw new KeelsonError("migration", `FOREIGN KEY check failed: ${problems.join("; ")}.`, { constraint });
}

/**
 * Notes what works now. The function that it gives fails if any of that has stopped working, or if a new view or trigger
 * does not work. What an adopted database brought along broken is no fault of a step's.
 */
export async function guardObjects(session: SqliteSession): Promise<() => Promise<void>> {
  const [broken, keys] = [await brokenObjects(session), await foreignKeyMismatches(session)];
  return async () => {
    for (const [table, problem] of await foreignKeyMismatches(session)) {
      if (problem && keys.has(table) && !keys.get(table))
        throw new KeelsonError(
          "migration",
          `A foreign key of ${table} would be left without a unique key to refer to: ${problem}`,
        );
    }
    for (const [object, problem] of await brokenObjects(session))
      if (!broken.has(object)) throw new KeelsonError("migration", `The ${object} would not work: ${problem}`);
  };
}

/** Each table that has foreign keys, with SQLite's complaint if one refers to columns that are no key. */
async function foreignKeyMismatches(session: SqliteSession): Promise<Map<string, string | undefined>> {
  const tables = await session.all(
    "SELECT name FROM main.sqlite_master WHERE type = 'table' AND sql LIKE '%references%'",
  );
  const anywhere = await complaintAbout(session, ["PRAGMA main.foreign_key_check"]);
  const found = new Map<string, string | undefined>();
  for (const [table] of tables as [string][])
    found.set(table, anywhere && (await complaintAbout(session, [`PRAGMA main.foreign_key_check(${quote(table)})`])));
  return found;
}

/** The views and triggers that SQLite cannot compile, each with its complaint. */
async function brokenObjects(session: SqliteSession): Promise<Map<string, string>> {
  const probes = new Map<string, string>();
  for (const object of await session.objects())
    if (object.type === "view" || object.type === "trigger")
      probes.set(`${object.type} ${object.name}`, await probeFor(session, object));
  const broken = new Map<string, string>();
  for (const [object, probe] of (await complaintAbout(session, [...probes.values()])) ? probes : []) {
    const complaint = await complaintAbout(session, [probe]);
    if (complaint) broken.set(object, complaint);
  }
  return broken;
}

async function complaintAbout(session: SqliteSession, statements: readonly string[]): Promise<string | undefined> {
  try {
    await session.compile(statements);
    return undefined;
  } catch (error) {
    if (error instanceof KeelsonError && error.code === "database") return error.message;
    throw error;
  }
}

/** A statement that uses the object. It is compiled and never run. */
async function probeFor(session: SqliteSession, { type, table, sql }: SqlObject): Promise<string> {
  if (type === "view") return `SELECT * FROM ${quote(table)}`;
  const { rest } = headOf(sql);
  const at = rest.findIndex(({ key }) => key === "insert" || key === "update" || key === "delete");
  if (rest[at]!.key === "delete") return `DELETE FROM ${quote(table)}`;
  if (rest[at]!.key === "insert") return `INSERT INTO ${quote(table)} DEFAULT VALUES`;
  if (rest[at + 1]!.key === "of") return `UPDATE ${quote(table)} SET ${quote(contentOf(rest[at + 2]!))} = NULL`;
  // A view that is broken has no columns to be listed.
  const any = await session.value("SELECT name FROM pragma_table_info(?)", table).catch((error: unknown) => {
    if (!(error instanceof KeelsonError && error.code === "database")) throw error;
  });
  return `UPDATE ${quote(table)} SET ${quote((any as string | undefined) ?? "rowid")} = NULL`;
}
