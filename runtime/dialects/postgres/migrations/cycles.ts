// Tables that refer to each other cannot be created one after the other, so their foreign keys are added afterwards.
import { nameOf, wordsOf } from "./words.js";

interface Key {
  readonly parent: string;
  /** What is taken out of the table's statement. */
  readonly start: number;
  readonly end: number;
  /** The same, as ALTER TABLE takes it after ADD. */
  readonly clause: string;
}

/** The words of a REFERENCES clause after its target and columns. */
const OPTION =
  /^(match \w+|on (delete|update) (no action|restrict|cascade|set (null|default)( \( .*? \))?)|(not )?(deferrable|enforced)|not valid|initially \w+)(?= |$)/;

/** A CREATE TABLE's name as it is written, and its foreign keys. */
function read(sql: string): { name: string; target: string; keys: Key[] } | undefined {
  const words = wordsOf(sql);
  const texts = words.map(({ text }) => text);
  const [head = ""] = /^create (unlogged )?table (if not exists )?/.exec(`${texts.slice(0, 6).join(" ")} `) ?? [];
  const first = head.split(" ").length - 1;
  const open = first + (texts[first + 1] === "." ? 3 : 1);
  if (!head || texts[open] !== "(") return undefined;
  const endOf = (at: number): number => (words[at]?.start ?? 0) + (texts[at]?.length ?? 0);
  const slice = (from: number, to: number): string => sql.slice(words[from]?.start, endOf(to - 1));
  const keys: Key[] = [];
  for (let [at, item, depth] = [open + 1, open + 1, 0]; at < texts.length && depth >= 0; at++) {
    depth += Number(texts[at] === "(") - Number(texts[at] === ")");
    if (depth === 0 && texts[at] === ",") item = at + 1;
    if (depth !== 0 || texts[at] !== "references") continue;
    const last = at + (texts[at + 2] === "." ? 3 : 1);
    let end = texts[last + 1] === "(" ? texts.indexOf(")", last) + 1 : last + 1;
    for (let option; (option = OPTION.exec(texts.slice(end, end + 80).join(" ")));) end += option[0].split(" ").length;
    const parent = nameOf(texts[last] ?? "");
    if (texts[item] === "foreign" || texts[item] === "constraint") {
      // It takes a comma with it.
      const [from, to] = item > open + 1 ? [item - 1, end] : [item, end + 1];
      keys.push({ parent, start: words[from]?.start ?? 0, end: endOf(to - 1), clause: slice(item, end) });
    } else {
      const from = texts[at - 2] === "constraint" ? at - 2 : at;
      const clause = `${from < at ? `${slice(from, at)} ` : ""}FOREIGN KEY (${slice(item, item + 1)}) ${slice(at, end)}`;
      keys.push({ parent, start: words[from]?.start ?? 0, end: endOf(end - 1), clause });
    }
  }
  return { name: nameOf(texts[open - 1] ?? ""), target: slice(first, open), keys };
}

/** The same statements, with an ALTER TABLE for each foreign key that is part of a cycle. */
export function withoutCycles(statements: readonly string[]): string[] {
  const tables = statements.map((sql) => (/\breferences\b/i.test(sql) ? read(sql) : undefined));
  const parents = new Map(tables.flatMap((table) => (table ? [[table.name, table.keys]] : [])));
  const leadsTo = (from: string, goal: string): boolean => {
    const reached = new Set([from]);
    for (const name of reached) for (const { parent } of parents.get(name) ?? []) reached.add(parent);
    return reached.has(goal);
  };
  return statements.flatMap((sql, at) => {
    const { name = "", target, keys = [] } = tables[at] ?? {};
    const cyclic = keys.filter(({ parent }) => parent !== name && leadsTo(parent, name));
    return [
      cyclic.reduceRight((text, { start, end }) => text.slice(0, start) + text.slice(end), sql),
      ...cyclic.map(({ clause }) => `ALTER TABLE ${target} ADD ${clause}`),
    ];
  });
}
