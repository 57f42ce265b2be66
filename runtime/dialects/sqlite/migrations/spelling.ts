import { fold, literal } from "../../../names.js";
import { contentOf, type Token, type Tokens, withoutBrackets, withoutQualifier } from "../tokens.js";
import { headOf } from "./objects.js";

export type Affinity = "INTEGER" | "REAL" | "NUMERIC" | "TEXT" | "BLOB";

/** Gives a text that two expressions share if they mean the same. */
export type Normalizer = (expression: Tokens) => string;

const SYNONYMS = new Map(Object.entries({ "==": "=", "!=": "<>", true: "1", false: "0" }));
const NOW = new Map(
  Object.entries({
    "datetime ( 'now' )": "current_timestamp",
    "date ( 'now' )": "current_date",
    "time ( 'now' )": "current_time",
  }),
);

/** SQLite's rules, in its order. */
export function affinityOf(declared: string, strict: boolean): Affinity {
  const type = declared.toUpperCase();
  if (type.includes("INT")) return "INTEGER";
  if (/CHAR|CLOB|TEXT/.test(type)) return "TEXT";
  if (type === "" || type.includes("BLOB") || (strict && type === "ANY")) return "BLOB";
  return /REAL|FLOA|DOUB/.test(type) ? "REAL" : "NUMERIC";
}

function numberText(written: string): string {
  const text = written.replaceAll("_", "");
  return /^(0x[\da-f]+|\d+)$/i.test(text) ? String(BigInt(text)) : String(Number(text)).replace(/^\d+$/, "$&.0");
}

/** One spelling for each token. */
export function spell(token: Token): string {
  if (token.kind === "number") return numberText(token.text);
  if (token.kind === "string") return token.text;
  if (token.kind !== "name") return SYNONYMS.get(token.key) ?? fold(token.text);
  const name = fold(contentOf(token));
  return /^[a-z_\u0080-\uffff][\w$\u0080-\uffff]*$/.test(name) ? name : JSON.stringify(name);
}

/** Sees through case, quotes, spacing and outer brackets. Only the parser can see through inner ones. */
export const bySpelling: Normalizer = (expression) =>
  withoutBrackets(withoutQualifier(expression)).map(spell).join(" ");

/** The constant that a default stores in a column of this affinity, or nothing if it is computed. */
export function constantOf(expression: Tokens, affinity: Affinity): string | undefined {
  const tokens = withoutBrackets(expression);
  const value = tokens.at(-1);
  const sign = tokens.length === 2 ? tokens[0]!.key : "+";
  if (!value || tokens.length > 2 || !/^[-+]$/.test(sign) || /^current_(date|time|timestamp)$/.test(value.key)) return;
  if (value.key === "null" || value.kind === "blob") return spell(value);
  const numeric = affinity !== "TEXT" && affinity !== "BLOB";
  let number;
  if (value.kind === "number" || SYNONYMS.has(value.key)) number = sign.replace("+", "") + spell(value);
  else if (tokens.length === 2) return undefined;
  else {
    // Any other word is a string here.
    const text = contentOf(value);
    const [, minus, digits] = (numeric && /^\s*(?:\+|(-))?((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*$/i.exec(text)) || [];
    if (!digits) return literal(text);
    number = (minus ?? "") + numberText(digits);
  }
  return numeric ? number.replace(/\.0$/, "").replace(/^-0$/, "0") : affinity === "TEXT" ? literal(number) : number;
}

/** Nothing for DEFAULT NULL, which is the same as no default. */
export function defaultMeaning(expression: Tokens, affinity: Affinity, normal: Normalizer): string | undefined {
  const constant = constantOf(expression, affinity);
  if (constant !== undefined) return constant === "null" ? undefined : constant;
  const spelled = bySpelling(expression);
  return NOW.get(spelled.toLowerCase()) ?? (/^\w+$/.test(spelled) ? spelled : normal(expression));
}

/** A text that two views, triggers or virtual tables share if they differ only in spelling and in optional words. */
export function bodyMeaning(sql: string): string {
  const { rest, modifier, type } = headOf(sql);
  if (modifier === "virtual") return rest.map((token) => fold(contentOf(token))).join(" ");
  const optional = ({ key }: Token, at: number): boolean =>
    key === "as" ||
    key === "asc" ||
    ((key === "inner" || key === "outer") && rest[at + 1]?.key === "join") ||
    (type === "trigger" && at === 0 && key === "before");
  const words = rest.filter((token, at) => !optional(token, at)).map(spell);
  return words.join(" ").replace(/ for each row (?=when|begin)/, " ");
}
