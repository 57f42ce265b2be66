import { type PgSession, stateOf } from "../../../../runtime/dialects/postgres/migrations/session.js";
import { KeelsonError } from "../../../../runtime/errors.js";
import { quote } from "../../../../runtime/names.js";
import type { Bindable } from "../../../../runtime/values/index.js";
import { EXIT, Failure, messageOf } from "../../../failure.js";
import type { Carrier } from "./values.js";

/** A statement takes at most 65,535 values. */
const MAX_VALUES = 10_000;
const MAX_BYTES = 4_000_000;

const sizeOf = (value: Bindable): number =>
  typeof value === "string" || value instanceof Uint8Array ? value.length : 8;

/** Copies a table a batch at a time. */
export async function copyRows(
  rowsOf: (sql: string) => Iterable<readonly unknown[]>,
  target: PgSession,
  table: string,
  carriers: readonly Carrier[],
  onRows: (count: number) => void,
): Promise<void> {
  const head = `INSERT INTO ${quote(table)} (${carriers.map(({ name }) => quote(name)).join(", ")}) OVERRIDING SYSTEM VALUE VALUES `;
  const refuse = (rows: string, cause: unknown): Failure => {
    const detail = ((cause as Error).cause as { detail?: string } | undefined)?.detail ?? "";
    return new Failure(`${rows} of ${table} cannot be copied: ${messageOf(cause)} ${detail}`.trimEnd(), EXIT.refused);
  };
  let [values, bytes, read, sent]: [Bindable[], number, number, number] = [[], 0, 0, 0];
  const send = async (): Promise<void> => {
    const tuples = Array.from(
      { length: read - sent },
      (_, row) => `(${carriers.map((_, at) => `$${row * carriers.length + at + 1}`).join()})`,
    );
    await target.all(head + tuples.join(), ...values).catch((error: unknown) => {
      // Anything else is no fault of the rows.
      throw /^2[23]/.test(stateOf(error))
        ? refuse(read - sent > 1 ? `One of rows ${sent + 1} to ${read}` : `Row ${read}`, error)
        : error;
    });
    onRows(read - sent);
    [values, bytes, sent] = [[], 0, read];
  };
  for (const row of rowsOf(`SELECT ${carriers.map(({ sql }) => sql).join(", ")} FROM ${quote(table)}`)) {
    read++;
    for (const [at, { name, carry }] of carriers.entries()) {
      try {
        const value = row[at] === null ? null : carry(row[at]);
        if (typeof value === "string" && value.includes("\0"))
          throw new KeelsonError(
            "invalid-value",
            `${table}.${name} holds a NUL character, which PostgreSQL cannot store in text.`,
          );
        values.push(value);
        bytes += sizeOf(value);
      } catch (error) {
        throw refuse(`Row ${read}`, error);
      }
    }
    if (values.length >= MAX_VALUES || bytes >= MAX_BYTES) await send();
  }
  if (read > sent) await send();
}
