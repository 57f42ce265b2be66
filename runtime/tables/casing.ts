/** `dueAt` is due and At, `userID` is user and ID, and `HTMLBody` is HTML and Body. */
const snake = (key: string): string =>
  key.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, "_").toLowerCase();

/** Underscores at either end are kept, because `_id` and `id` are two names. */
const joined = (key: string, join: (letter: string) => string): string =>
  snake(key).replace(/(?<=[^_])_+([^_])/gu, (_, letter: string) => join(letter));

const upper = (text: string): string => text.toUpperCase();

/** Each way to make a column's SQL name from its property. */
export const CASINGS = {
  preserve: (key: string): string => key,
  camelCase: (key: string): string => joined(key, upper),
  CONSTANT_CASE: (key: string): string => upper(snake(key)),
  snake_case: (key: string): string => snake(key),
  PascalCase: (key: string): string => joined(key, upper).replace(/[^_]/u, upper),
  lowercase: (key: string): string => joined(key, String),
  UPPERCASE: (key: string): string => upper(joined(key, String)),
};

export type Casing = keyof typeof CASINGS;
