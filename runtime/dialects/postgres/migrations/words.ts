import { tokensOf } from "../tokens.js";

/** Words are in lower case, and quoted names keep their quotes. */
export function wordsOf(sql: string): { text: string; start: number }[] {
  return Array.from(tokensOf(sql), ({ text, start }) => ({
    text: /["'$]/.test(text) ? text : text.replace(/[A-Z]+/g, (part) => part.toLowerCase()),
    start,
  }));
}

export const nameOf = (word: string): string => (word[0] === '"' ? word.slice(1, -1).replaceAll('""', '"') : word);
