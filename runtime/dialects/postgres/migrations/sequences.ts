import { quote } from "../../../names.js";
import type { PgColumn } from "./catalog.js";
import type { PgSession } from "./session.js";

/** A default that is a sequence's next value and nothing else, perhaps with casts. */
const NEXT_VALUE = /^\(*nextval\(\(?'((?:[^']|'')+)'::[\w):]+\)(?:\)::[\w ]+)*$/;

/** The default of a column, or else of its domain. */
const DEFAULT = `SELECT coalesce(pg_get_expr(adbin, adrelid), typdefault) FROM pg_attribute JOIN pg_type t ON t.oid = atttypid
  LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum WHERE attrelid = $1::regclass AND attname = $2`;

/**
 * Has the sequence that fills a column, if one does, go on after the column's values and after `reached`. It never goes
 * back, since other columns may share it. Gives false if the column's values do not tell how far it must go.
 */
export async function advanceSequence(
  session: PgSession,
  table: string,
  { name, identity }: Pick<PgColumn, "name" | "identity">,
  reached = 0n,
): Promise<boolean> {
  const filling = (await session.value(
    identity ? "SELECT pg_get_serial_sequence($1, $2)" : DEFAULT,
    quote(table),
    name,
  )) as string | null;
  const named = identity ? filling : NEXT_VALUE.exec(filling ?? "")?.[1]?.replaceAll("''", "'");
  if (!named) return !filling?.includes("nextval(");
  const [[sequence, increment]] = (await session.all(
    "SELECT seqrelid::regclass::text, seqincrement::text FROM pg_sequence WHERE seqrelid = $1::text::regclass",
    named,
  )) as [[string, string]];
  const step = BigInt(increment);
  const text = `${quote(name)}::text`;
  const [[following, furthest]] = (await session.all(
    `SELECT (last_value::numeric + is_called::int * ${step})::text,
      (SELECT trunc(${step > 0n ? "max" : "min"}(${text}::numeric))::text FROM ${quote(table)} WHERE ${text} ~ '^-?[0-9]+([.]0*)?$')
      FROM ${sequence}`,
  )) as [[string, string | null]];
  let next = BigInt(following);
  for (const taken of [
    ...(furthest === null ? [] : [BigInt(furthest)]),
    ...(reached > 0n && step > 0n ? [reached] : []),
  ])
    if ((taken - next) * step >= 0n) next += ((taken - next) / step + 1n) * step;
  // Unlike setval(), this is undone with its transaction.
  if (next !== BigInt(following)) await session.run(`ALTER SEQUENCE ${sequence} RESTART WITH ${next}`);
  return true;
}

const WIDTHS = ["smallint", "integer", "bigint"];

/** The server widens an identity's sequence with its column, but a serial's would still end where the old type did. */
export async function widenSequence(session: PgSession, table: string, { name, type }: PgColumn): Promise<void> {
  const [[sequence, own] = []] = (await session.all(
    "SELECT seqrelid::regclass::text, seqtypid::regtype::text FROM pg_sequence WHERE seqrelid = pg_get_serial_sequence($1, $2)::regclass",
    quote(table),
    name,
  )) as string[][];
  if (own && WIDTHS.indexOf(own) < WIDTHS.indexOf(type)) await session.run(`ALTER SEQUENCE ${sequence} AS ${type}`);
}
