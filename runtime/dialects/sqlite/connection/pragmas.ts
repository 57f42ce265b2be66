import type { MaybePromise } from "../../../driver.js";
import { KeelsonError } from "../../../errors.js";
import type { RawRow } from "../../../statements/index.js";
import type { Pragmas } from "./pragma-option.js";

/** Pragmas that Keelson depends on, and what to do instead. */
const RESERVED = new Map([
  ["busy_timeout", "Use the busyTimeout option of open()."],
  ["foreign_keys", "Foreign keys are always on."],
]);

/** SQLite takes a word that it does not know for some other setting, which for these would put data at risk. */
const CHOICES = new Map([
  ["synchronous", ["off", "normal", "full", "extra", "0", "1", "2", "3"]],
  ["journal_mode", ["delete", "truncate", "persist", "memory", "wal", "off"]],
]);

/** With `defaults`, a new file gets WAL, and every commit reaches the disk before it is acknowledged. */
export async function applyPragmas(
  rowsOf: (sql: string) => MaybePromise<readonly RawRow[]>,
  given: Pragmas,
  defaults: boolean,
): Promise<void> {
  const ask = async (sql: string): Promise<unknown[]> => (await rowsOf(sql)).flat();
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  const known = entries.length > 0 ? await ask("PRAGMA pragma_list") : [];
  const settings = new Map(entries.map(([name, value]) => [name, checked(name, String(value), known)]));
  const isNew = defaults && (await ask("PRAGMA page_count"))[0] === 0;
  // It goes last, because it writes the first page, which fixes page_size and auto_vacuum.
  const journal = settings.get("journal_mode") ?? (isNew ? "wal" : undefined);
  // In DELETE mode a commit is the removal of the journal, which only EXTRA syncs.
  const mode = journal ?? (defaults && (await ask("PRAGMA journal_mode"))[0]);
  if (defaults && !settings.has("synchronous"))
    settings.set("synchronous", /^delete$/i.test(String(mode)) ? "extra" : "full");
  settings.delete("journal_mode");
  if (journal) settings.set("journal_mode", journal);
  for (const [name, value] of settings) await ask(`PRAGMA ${name} = '${value.replaceAll("'", "''")}'`);
}

function checked(name: string, value: string, known: readonly unknown[]): string {
  const refuse = (message: string): KeelsonError => new KeelsonError("invalid-argument", message);
  if (!known.includes(name)) throw refuse(`SQLite has no pragma "${name}".`);
  if (RESERVED.has(name)) throw refuse(`The pragma "${name}" cannot be set. ${RESERVED.get(name)}`);
  const choices = CHOICES.get(name);
  if (choices && !choices.includes(value.toLowerCase()))
    throw refuse(`The pragma "${name}" takes one of ${choices.join(", ")}, but is given "${value}".`);
  return value;
}
