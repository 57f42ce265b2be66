import type { QualifiedName } from "../../../migrations/model.js";
import { withoutCycles } from "./cycles.js";
import { nameOf, wordsOf } from "./words.js";

// What a statement defines is read from its first words. What it means is the server's to say.

/** Every word and quoted name. */
export const namesIn = (sql: string): Set<string> => new Set(wordsOf(sql).map(({ text }) => nameOf(text)));

/** pg_dump puts these around its script, for psql alone. */
const GUARD = /\\(un)?restrict\b.*/y;

export function splitStatements(script: string): { sql: string; words: string[] }[] {
  const statements: ReturnType<typeof splitStatements> = [];
  let [words, from, depth]: [string[], number, number] = [[], 0, 0];
  let skipped = 0;
  for (const { text, start } of [...wordsOf(script), { text: "", start: script.length }]) {
    GUARD.lastIndex = start;
    if (words.length === 0 && GUARD.test(script)) skipped = GUARD.lastIndex;
    if (start < skipped) continue;
    if (text === "" || (text === ";" && depth === 0)) {
      if (words.length > 0) statements.push({ sql: script.slice(from, start), words });
      words = [];
      continue;
    }
    if (words.length === 0) from = start;
    if (text === "(" || text === "case" || (text === "atomic" && words.at(-1) === "begin")) depth++;
    else if ((text === ")" || text === "end") && depth > 0) depth--;
    words.push(text);
  }
  return statements;
}

/** An index, a trigger or a policy is in the namespace of its table. */
export interface Definition extends QualifiedName {
  readonly sql: string;
  /** Such as "table" or "materialized view". A foreign key that is added apart is a "constraint". */
  readonly type: string;
  /** The table that it is, or is on. */
  readonly table: string;
  /** Its name as SQL, with the schema if one is written, and for a trigger or a policy with its ON. */
  readonly target: string;
  /**
   * Tables with their keys and indexes are "structure", which is altered in place. A "reader" holds no data of its own,
   * and can be dropped and made again. "support" is what they may need: types, functions, and tables of other schemas.
   */
  readonly role: "structure" | "reader" | "support";
  /** Every word and quoted name in it. */
  readonly mentions: ReadonlySet<string>;
  /** Its text without layout and comments. */
  readonly essence: string;
}

const MODIFIERS = new Set(["create", "or", "replace", "unique", "unlogged", "recursive", "constraint"]);
const FILLERS = new Set(["if", "not", "exists", "concurrently", "only"]);
const READERS = new Set(["view", "materialized view", "index", "trigger", "policy"]);

function headOf(sql: string): Omit<Definition, "role"> {
  const words = wordsOf(sql).map(({ text }) => text);
  const pathAt = (start: number): string[] => {
    while (FILLERS.has(words[start]!)) start++;
    return words.slice(start, start + (words[start + 1] === "." ? 3 : 1));
  };
  let at = words[0] === "alter" ? 1 : words.findIndex((word) => !MODIFIERS.has(word));
  const type =
    words[0] === "alter" ? "constraint" : words[at] === "materialized" ? `materialized ${words[++at]}` : words[at]!;
  const path = pathAt(at + 1);
  const isOn = ["index", "trigger", "policy"].includes(type);
  const owner = isOn ? pathAt(words.indexOf("on") + 1) : path;
  return {
    ...{ sql, type, name: nameOf(path.at(-1) ?? ""), table: nameOf(owner.at(-1) ?? "") },
    namespace: owner.length > 1 ? nameOf(owner[0]!) : undefined,
    target:
      type === "index"
        ? [...owner.slice(0, -1), ...path].join("")
        : path.join("") + (isOn ? ` ON ${owner.join("")}` : ""),
    mentions: new Set(words.map(nameOf)),
    essence: words.join(" "),
  };
}

export function definitionsIn(statements: readonly string[]): Definition[] {
  const heads = withoutCycles(statements).map(headOf);
  const tables = new Set(heads.flatMap(({ type, name, namespace }) => (type === "table" && !namespace ? name : [])));
  return heads.map((head) => {
    const isStructure =
      ["table", "constraint", "index"].includes(head.type) && !head.namespace && tables.has(head.table);
    return { ...head, role: isStructure ? "structure" : READERS.has(head.type) ? "reader" : "support" };
  });
}

export const isRoutine = ({ type }: Definition): boolean => type === "function" || type === "procedure";

/** The same object among others. One that is named without its namespace is taken to be in public. */
export function counterpartOf(
  { type, namespace, name, table }: Definition,
  others: readonly Definition[],
): Definition | undefined {
  const alike = others.filter((other) => other.type === type && other.name === name && other.table === table);
  return (
    alike.find((other) => other.namespace === namespace) ??
    alike.find((other) => (other.namespace ?? "public") === (namespace ?? "public"))
  );
}

/** The definitions that `others` does not have in the same words. */
export function changedIn(own: readonly Definition[], others: readonly Definition[]): Definition[] {
  const known = new Set(others.map(({ essence }) => essence));
  return own.filter(({ essence }) => !known.has(essence));
}
