/** SQLite's primary result codes, from 1 up. */
const PRIMARY = `ERROR INTERNAL PERM ABORT BUSY LOCKED NOMEM READONLY INTERRUPT IOERR CORRUPT NOTFOUND FULL CANTOPEN
  PROTOCOL EMPTY SCHEMA TOOBIG CONSTRAINT MISMATCH MISUSE NOLFS AUTH FORMAT RANGE NOTADB`.split(/\s+/);

/** The extended codes that Keelson tells apart, by the number in their second byte. */
const EXTENDED: Record<string, readonly string[] | undefined> = {
  BUSY: ["RECOVERY", "SNAPSHOT", "TIMEOUT"],
  CONSTRAINT: "CHECK COMMITHOOK FOREIGNKEY FUNCTION NOTNULL PRIMARYKEY TRIGGER UNIQUE VTAB ROWID PINNED DATATYPE".split(
    " ",
  ),
};

export const resultCodeOf = (error: unknown): unknown => (error as { errcode?: unknown } | null)?.errcode;

/** node:sqlite gives its errors one `code` and SQLite's number. This puts the number's name there, as other libraries do. */
export function named(error: unknown): unknown {
  const number = resultCodeOf(error);
  if (typeof number !== "number") return error;
  const primary = PRIMARY[(number & 0xff) - 1] ?? "ERROR";
  const extended = EXTENDED[primary]?.[(number >> 8) - 1];
  const { message } = error as Error;
  // A new one, because under Jest the module's own are not instances of `Error`.
  return Object.assign(new Error(message), {
    name: "SqliteError",
    code: `SQLITE_${primary}${extended ? `_${extended}` : ""}`,
    errcode: number,
  });
}
