import { checkMilliseconds, type CustomKinds, type Decimal, type Form, NAMES, type Option } from "./contract.js";

export const OPTIONS: Record<string, Option> = {
  version: [
    'a string such as "3.45"',
    (value: unknown): boolean => typeof value === "string" && /^3\.\d+(\.\d+)?$/.test(value),
  ],
  modules: NAMES,
};

/** SQLite's rules of affinity. Under NUMERIC it may hand back either text or a number. */
export const CUSTOM_KINDS: CustomKinds = [
  [/INT/i, "int64"],
  [/CHAR|CLOB|TEXT/i, "text"],
  [/BLOB/i, "blob"],
  [/REAL|FLOA|DOUB/i, "real"],
  [/./, "looseText"],
];

export const UUID = "TEXT";

export const interval = (): Form => ({
  sqlType: "INT",
  decode: (count: bigint) => checkMilliseconds(Number(count)),
  encode: checkMilliseconds,
});

export const decimal = ({ precision, textOf, encode }: Decimal): Form | undefined =>
  precision <= 18 ? { sqlType: "INT", decode: textOf, encode } : undefined;
