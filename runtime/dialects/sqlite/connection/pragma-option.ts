import type { Rule } from "../../../database/arguments.js";

export type Pragmas = Readonly<Record<string, string | number | boolean | undefined>>;

const isSetting = (value: unknown): boolean =>
  value === undefined || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);

export const PRAGMAS: Rule = [
  "an object of strings, numbers and booleans",
  (value: unknown): boolean =>
    typeof value === "object" && !!value && !Array.isArray(value) && Object.values(value).every(isSetting),
];
