import { checkMilliseconds, type CustomKinds, type Decimal, type Form, NAMES, type Option } from "./contract.js";

export const OPTIONS: Record<string, Option> = {
  version: ["14 or more", (value: unknown): boolean => Number(value) >= 14],
  searchPath: NAMES,
};

export const CUSTOM_KINDS: CustomKinds = [
  [/^((big|small)int|int(eger|[248])?)$/i, "int64"],
  [/^(real|float[48]?|double precision)$/i, "real"],
  [/^bool(ean)?$/i, "boolean"],
  [/^bytea$/i, "blob"],
  [/./, "text"],
];

export const UUID = "UUID";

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

export const interval = (): Form => ({
  sqlType: "INTERVAL",
  decode: millisecondsOf,
  encode: (count: number) => intervalOf(checkMilliseconds(count)),
});

export const decimal = ({ precision, scale, unitsOf, textOf, encode }: Decimal): Form => ({
  sqlType: `NUMERIC(${precision}, ${scale})`,
  // A sum may have more digits than its column.
  decode: (text: string) => textOf(unitsOf(text, undefined)),
  encode: (value: string) => textOf(encode(value)),
});
