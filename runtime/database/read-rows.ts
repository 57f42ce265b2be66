import type { MaybePromise, Prepared } from "../driver.js";
import { KeelsonError } from "../errors.js";
import { finishEach, then } from "../statements/finish.js";
import type { RawRow, Reader } from "../statements/plan.js";
import { decodersOf, interpretedReader, untypedFields } from "../statements/rows.js";
import type { Finisher, Runnable, Step } from "../statements/runnable.js";

/** Turns the driver's rows into the statement's, in the same array. It gives a promise only if a factory does. */
export function readRows(statement: Runnable, step: Step, prepared: Prepared, raw: RawRow[]): MaybePromise<unknown[]> {
  const read = readerFor(statement, step, prepared);
  const rows: unknown[] = raw;
  if (read !== step.query.read) return finishEach(rows, (row) => read(row as RawRow));
  for (let index = 0; index < raw.length; index++) rows[index] = read(raw[index]!);
  return rows;
}

/** Reads one row at a time. What it gives is a promise if the row's factory is asynchronous. */
export function readerFor(statement: Runnable, { query, sql }: Step, prepared: Prepared): Reader {
  const { givesScalars, finish } = statement;
  if (query.read && !givesScalars && !finish && !query.finish) return query.read;
  const fields = query.plan.fields ?? (query.plan.fieldsFor ?? untypedFields)(prepared.columns(), sql);
  const stages: Finisher[] = [];
  if (query.finish && !(givesScalars && query.plan.make)) stages.push((row) => query.finish!(row, statement.values));
  if (givesScalars) {
    if (fields.length !== 1) {
      const message = `scalars() needs one column, but this statement has ${fields.length}.`;
      throw new KeelsonError("invalid-argument", message, { sql });
    }
    stages.push((row) => (row as Record<string, unknown>)[fields[0]!.key]);
  }
  if (finish) stages.push(finish);
  const read = query.read ?? interpretedReader(fields, decodersOf(fields, sql));
  return (row) => stages.reduce(then, read(row));
}
