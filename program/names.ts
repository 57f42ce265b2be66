import { CASINGS } from "../runtime/tables/index.js";

// Names for code that is written from SQL.

const RESERVED = `
  arguments await break case catch class const continue debugger default delete do else enum eval export exports extends
  false finally for function globalThis if implements import in instanceof interface let module new null package private
  protected public require return static super switch this throw true try typeof undefined var void while with yield
  any app blob boolean dateTime ddl deleteFrom foreignKey index insert int64 integer json real schema select sql
  sqlFunction t table text update`;

export const isIdentifier = (name: string): boolean => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);

/** The names that a module cannot give to a constant of its own. */
export const reservedNames = (): Set<string> => new Set(RESERVED.trim().split(/\s+/));

/** `due_at`, `DueAt`, `DUE_AT` and `due at` all give dueAt, and `StuID` gives stuId. */
export function camelCase(name: string): string {
  const words = CASINGS.snake_case(name)
    .split(/[^\p{ID_Continue}]|_/u)
    .filter(Boolean);
  const joined = words.map((word, at) => (at === 0 ? word : capitalized(word))).join("");
  return /^\p{ID_Start}/u.test(joined) ? joined : joined ? `_${joined}` : "unnamed";
}

export const capitalized = (word: string): string => word.replace(/^./u, (letter) => letter.toUpperCase());

/** Takes the first wish that is free, or else the last one with a number. */
export function claim(taken: Set<string>, ...wishes: string[]): string {
  let name = wishes.find((wish) => !taken.has(wish));
  for (let number = 2; name === undefined || taken.has(name); number++) name = `${wishes.at(-1)}${number}`;
  taken.add(name);
  return name;
}
