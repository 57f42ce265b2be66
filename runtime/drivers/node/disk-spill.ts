import { deserialize, serialize } from "node:v8";
import type { RawRow } from "../../statements/index.js";
import type { Spill } from "../../dialects/sqlite/connection/cursor.js";
import type { NativeDatabase, NativeStatement } from "../../dialects/sqlite/connection/native.js";

/** A temporary database, which SQLite keeps on disk and deletes even if the process is killed. */
export class DiskSpill implements Spill {
  private readonly insert: NativeStatement;
  private readonly select: NativeStatement;
  private taken = 0;

  constructor(private readonly database: NativeDatabase) {
    database.exec(
      "PRAGMA journal_mode = OFF; PRAGMA cache_size = 16; CREATE TABLE pages (id INTEGER PRIMARY KEY, rows BLOB)",
    );
    this.insert = database.prepare("INSERT INTO pages (rows) VALUES (?)") as NativeStatement;
    this.select = (database.prepare("SELECT rows FROM pages WHERE id = ?") as NativeStatement).raw(true);
  }

  add(page: RawRow[]): void {
    this.insert.run(serialize(page));
  }

  take(): RawRow[] {
    const stored = this.select.get(++this.taken)?.[0] as Uint8Array | undefined;
    const page = stored ? (deserialize(stored) as unknown[][]) : [];
    // Blobs come back as views of the whole page, which keeping one would keep in memory.
    for (const row of page)
      for (let index = 0; index < row.length; index++)
        if (row[index] instanceof Uint8Array) row[index] = Uint8Array.prototype.slice.call(row[index]);
    return page;
  }

  close(): void {
    this.database.close();
  }
}
