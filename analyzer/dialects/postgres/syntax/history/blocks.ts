// Reads PL/pgSQL only as far as to tell which statements it may run, and what decides whether it does.
import { Reporter } from "../../../../diagnostics.js";
import type { Block, Guarded } from "../../../../syntax/ast-change.js";
import type { Token } from "../../../../syntax/tokenizer.js";
import { PostgresTokenizer, stringValue } from "../tokenizer.js";

type Guard = Guarded["guard"];

const stringsIn = (tokens: readonly Token[]): string[] =>
  tokens.flatMap(({ kind, text }) => (kind === "string" ? stringValue(text) : []));

/** The names that a condition looks for, if all that it asks is whether the catalogs have something. */
function guardOf(condition: readonly Token[]): string[] {
  const text = condition.map(({ kind, detail, text: own }) => (kind === "word" ? detail : own)).join(" ");
  const asksCatalog = /^[( ]*(not )?(exists \( select .*\b(information_schema|pg_\w+)\b|to_reg\w+ \()/s.test(text);
  return asksCatalog && !/\b(or|data_type|udt_name|atttypid)\b/.test(text) ? stringsIn(condition) : [];
}

/** A function's body may run at any time, so with `isCertain` false none of its statements is sure to. */
export function blockOf(text: string, isCertain = true): Block {
  const tokens = new PostgresTokenizer(text, new Reporter(), []).run().tokens.all;
  const [statements, assembled]: [Guarded[], string[]] = [[], []];
  /** One for each open BEGIN, IF, LOOP or CASE. */
  const open: Guard[] = [];
  let mayHaveLeft = !isCertain;
  let at = 0;
  const takeUpTo = (pattern: RegExp): Token[] => {
    const from = at;
    while (at < tokens.length && !pattern.test(tokens[at]?.detail || (tokens[at]?.key ?? ""))) at++;
    return tokens.slice(from, at++);
  };
  const add = (sql: string): void => {
    const guards = open.filter((guard) => !!guard);
    const isUnknown = mayHaveLeft || guards.some((guard) => guard.length === 0);
    statements.push({ sql, guard: isUnknown ? [] : guards.length > 0 ? guards.flat() : undefined });
  };
  for (let first; (first = tokens[at]) && first.kind !== "end";) {
    const word = first.kind === "word" ? first.detail : "";
    if (/^(begin|declare|if|elsif|elseif|else|exception|when|case|for|foreach|while|loop)$/.test(word)) at++;
    if (word === "begin") open.push(undefined);
    else if (word === "if") open.push(guardOf(takeUpTo(/^then$/)));
    else if (/^(els|exception|when)/.test(word) && tokens[at] !== first) {
      if (word !== "else" && word !== "exception") takeUpTo(/^then$/);
      open.splice(-1, 1, []);
    } else if (/^(case|for|foreach|while|loop)$/.test(word)) {
      if (word !== "loop") takeUpTo(word === "case" ? /^then$/ : /^loop$/);
      open.push([]);
    } else if (word !== "declare") {
      const own = takeUpTo(/^;$/);
      const [, second] = own;
      if (word === "end") open.pop();
      else if (word === "return") mayHaveLeft = true;
      else if (word === "execute" && own.length === 2 && second?.kind === "string") add(stringValue(second.text));
      else if (/^(create|alter|drop|comment)$/.test(word)) add(text.slice(first.start, own.at(-1)?.end));
      else if (word === "perform" || word === "call") add(`SELECT ${text.slice(first.end, own.at(-1)?.end)}`);
      // What is executed may have been put into a variable first.
      else if (word !== "raise") assembled.push(stringsIn(own).join(" "));
    }
  }
  return { does: "block", text, statements, assembled };
}
