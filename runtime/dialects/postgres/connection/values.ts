import type { Answer, DriverColumn, DriverResult } from "../../../client.js";
import { KeelsonError } from "../../../errors.js";
import { Decimal, messageOf } from "../../../values/index.js";
import { parseArray } from "./arrays.js";

export type Parser = (text: string) => unknown;

/** A browser has no Buffer, and Node's is the quicker. */
const fromHex = (hex: string): Uint8Array =>
  typeof Buffer === "undefined"
    ? Uint8Array.from({ length: hex.length / 2 }, (_, at) => parseInt(hex.slice(2 * at, 2 * at + 2), 16))
    : new Uint8Array(Buffer.from(hex, "hex"));

function wide(text: string): number | bigint {
  const number = Number(text);
  return Number.isSafeInteger(number) ? number : BigInt(text);
}

/** Sessions are mostly in UTC, and without its "+00" this is SQLite's own form, which is read most quickly. */
const instant: Parser = (text) =>
  text.endsWith("+00") ? text.slice(0, -3) : text.replace(/[+-]\d\d(?=$| BC)/, "$&:00");

/** By the numbers of the types, which never change: a type's own, its array's, and its parser. */
const TYPES: readonly (readonly [number, number, Parser])[] = [
  [16, 1000, (text) => text === "t"],
  [17, 1001, (text) => fromHex(text.slice(2))],
  [20, 1016, wide],
  [21, 1005, Number],
  [23, 1007, Number],
  [26, 1028, Number],
  [700, 1021, Number],
  [701, 1022, Number],
  [1700, 1231, (text) => new Decimal(text)],
  [1184, 1185, instant],
  // Text, varchar, char, name, date, time, timestamp, interval, UUID, JSON and JSONB stay text.
  ...[
    [25, 1009],
    [1043, 1015],
    [1042, 1014],
    [19, 1003],
    [1082, 1182],
    [1083, 1183],
    [1114, 1115],
    [1186, 1187],
    [2950, 2951],
    [114, 199],
    [3802, 3807],
  ].map(([own, array]) => [own!, array!, String] as const),
];

const PARSERS = new Map<number, Parser>(
  TYPES.flatMap(([own, array, parse]) => [
    [own, parse],
    [array, (text) => parseArray(text, parse)],
  ]),
);

const parserFor = (type: number): Parser => PARSERS.get(type) ?? String;

export function parseRow(row: unknown[], parsers: readonly Parser[]): void {
  try {
    for (let index = 0; index < row.length; index++)
      if (row[index] !== null) row[index] = parsers[index]!(row[index] as string);
  } catch (error) {
    throw new KeelsonError("invalid-data", `A value that the server has sent cannot be read: ${messageOf(error)}.`);
  }
}

/** Some types, and those that they are made of: each with a domain's base, or an array's item and its delimiter. */
const MAKE_UP = `WITH RECURSIVE parts AS (
    SELECT t.oid, t.typbasetype, i.oid AS item, i.typdelim::text FROM pg_catalog.pg_type t LEFT JOIN pg_catalog.pg_type i ON i.typarray = t.oid
  ), reached AS (
    SELECT * FROM parts WHERE oid = ANY($1::oid[]) UNION SELECT p.* FROM reached r JOIN parts p ON p.oid IN (r.typbasetype, r.item)
  ) SELECT * FROM reached`;

/** The parsers for one database, whose own types have numbers that only its catalog knows. */
export class Parsers {
  private readonly byType = new Map(PARSERS);

  known(columns: readonly DriverColumn[]): Parser[] | undefined {
    const parsers = columns.map(({ type }) => this.byType.get(type!));
    return parsers.includes(undefined) ? undefined : (parsers as Parser[]);
  }

  async learn(
    columns: readonly DriverColumn[],
    ask: (sql: string, values: string[]) => Answer<DriverResult>,
  ): Promise<Parser[]> {
    const wanted = columns.map(({ type }) => type ?? 0);
    const { rows } = await ask(MAKE_UP, [`{${wanted.join()}}`]);
    const parts = new Map(
      rows.map(([type, base, item, delimiter]) => [
        Number(type),
        [Number(base), Number(item), delimiter as string] as const,
      ]),
    );
    const parserOf = (type: number): Parser => {
      const [base, item, delimiter] = parts.get(type) ?? [];
      if (PARSERS.has(type) || !(base || item)) return parserFor(type);
      const inner = parserOf(base || item!);
      return base ? inner : (text) => parseArray(text, inner, delimiter);
    };
    for (const type of wanted) this.byType.set(type, parserOf(type));
    return wanted.map(parserOf);
  }
}
