// What has to be known of each database while tables are declared, before any driver has brought its dialect. Each part
// is an export of its own, so that a bundle keeps only those of the types that it uses.
import type { DialectName, PostgresTarget, SqliteTarget } from "../../../analyzer/index.js";
import type { ForOthers } from "../../dialect-names.js";
import { checkMilliseconds, type CustomKinds, type Decimal, type Form, NAMES, type Option } from "./contract.js";

type Each<T> = Readonly<Record<DialectName, T>>;

/** What a schema may say of the databases that it runs on. */
export interface Targets {
  /** The SQLite that the SQL must run on. What it lacks becomes an error. */
  readonly sqlite?: SqliteTarget;
  /** The same for PostgreSQL. */
  readonly postgres?: PostgresTarget;
}

export const TARGET_OPTIONS: Each<Record<string, Option>> = {
  sqlite: {
    version: [
      'a string such as "3.45"',
      (value: unknown): boolean => typeof value === "string" && /^3\.\d+(\.\d+)?$/.test(value),
    ],
    modules: NAMES,
  },
  postgres: {
    version: ["14 or more", (value: unknown): boolean => Number(value) >= 14],
    searchPath: NAMES,
  },
};

export const customKinds = (): Each<CustomKinds> => ({
  // SQLite's rules of affinity. Under NUMERIC it may hand back either text or a number.
  sqlite: [
    [/INT/i, "int64"],
    [/CHAR|CLOB|TEXT/i, "text"],
    [/BLOB/i, "blob"],
    [/REAL|FLOA|DOUB/i, "real"],
    [/./, "looseText"],
  ],
  postgres: [
    [/^((big|small)int|int(eger|[248])?)$/i, "int64"],
    [/^(real|float[48]?|double precision)$/i, "real"],
    [/^bool(ean)?$/i, "boolean"],
    [/^bytea$/i, "blob"],
    [/./, "text"],
  ],
});

export const uuid = (checks: Omit<Form, "sqlType">): Each<Form> => ({
  sqlite: { sqlType: "TEXT", ...checks },
  postgres: { sqlType: "UUID", ...checks },
});

function millisecondsOf(iso: string): number {
  const match = /^P(?:(-?\d+)D)?(?:T(?:(-?\d+)H)?(?:(-?\d+)M)?(?:(-?[\d.]+)S)?)?$/.exec(iso);
  if (!match) throw new Error("months and years have no fixed number of milliseconds");
  const parts = [86_400_000, 3_600_000, 60_000, 1000].map((size, index) =>
    Math.round(Number(match[index + 1] ?? 0) * size),
  );
  return checkMilliseconds(parts.reduce((sum, part) => sum + part));
}

/** PostgreSQL 14 reads each field as 32 bits. Not in days, which a clock change makes longer or shorter. */
function intervalOf(count: number): string {
  const rest = count % 3_600_000;
  return Math.abs(count) < 2 ** 31
    ? `${count} milliseconds`
    : `${(count - rest) / 3_600_000} hours ${rest} milliseconds`;
}

export const interval = (): Each<Form> => ({
  sqlite: {
    sqlType: "INT",
    decode: (count: bigint) => checkMilliseconds(Number(count)),
    encode: checkMilliseconds,
  },
  postgres: {
    sqlType: "INTERVAL",
    decode: millisecondsOf,
    encode: (count: number) => intervalOf(checkMilliseconds(count)),
  },
});

export const decimal = ({ precision, scale, unitsOf, textOf, encode }: Decimal): Each<Form | undefined> => ({
  sqlite: precision <= 18 ? { sqlType: "INT", decode: textOf, encode } : undefined,
  postgres: {
    sqlType: `NUMERIC(${precision}, ${scale})`,
    // A sum may have more digits than its column.
    decode: (text: string) => textOf(unitsOf(text, undefined)),
    encode: (value: string) => textOf(encode(value)),
  },
});

/** For the databases that keep their binary form of JSON to themselves, and take and give text. */
export const jsonbAsText = <Settings>(settings: Settings): ForOthers<Settings> => ({ postgres: settings });
