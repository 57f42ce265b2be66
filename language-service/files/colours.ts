import type { Span } from "../../analyzer/index.js";
import type { Token } from "../../analyzer/syntax/index.js";
import type { SqlFile } from "../../sql-files/index.js";
import type { Entity } from "../sql/entities.js";
import { usesIn } from "../sql/uses.js";
import type { Workspace } from "../sql/workspace.js";

export const COLOURS = [
  "keyword",
  "string",
  "number",
  "comment",
  "function",
  "class",
  "property",
  "variable",
  "parameter",
  "type",
  "enum",
] as const;

export interface Coloured extends Span {
  readonly colour: (typeof COLOURS)[number];
}

const OF_TOKENS: Partial<Record<Token["kind"], Coloured["colour"]>> = {
  ...{ string: "string", blob: "string", integer: "number", float: "number", variable: "parameter" },
};
const OF_ENTITIES: Partial<Record<Entity["kind"], Coloured["colour"]>> = {
  table: "class",
  cte: "class",
  column: "property",
  result: "property",
};

/** Colours by meaning: `key` is a column where one has that name, and a keyword after PRIMARY. They are in order. */
export function coloursOf(w: Workspace, own: SqlFile): Coloured[] {
  const { tokens, comments, keywords, references, statements } = own.parsed;
  const meant = new Map<number, Coloured["colour"]>();
  const set = (span: Span | undefined, colour: Coloured["colour"]): void =>
    void (span && meant.set(span.start, colour));
  for (const statement of statements) {
    const document = w.files!.documentOf(own, statement);
    const { text } = statement;
    if (statement.kind === "definition" && statement.node.kind === "create-table") {
      for (const { name, type, end } of statement.node.columns) {
        const words = statement.script.tokens.all.filter((token) => token.start >= name.end && token.end <= end);
        for (const token of words.slice(0, type.replace(/\(.*/s, "").match(/\w+/g)?.length ?? 0))
          set(text.toSource(token), "type");
      }
      for (const extras of statement.columns) [extras?.key, extras?.jsonKey].forEach((word) => set(word, "property"));
    } else if (statement.kind === "query") {
      set(statement.name, "function");
      for (const { type } of statement.declarations) set(type, "type");
    }
    for (const { role, name } of document?.trace.mentions ?? [])
      if (role === "function") set(text.toSource(name), "function");
    for (const { name, entities } of document ? usesIn(w, document) : [])
      if (name.end > name.start) set(text.toSource(name), OF_ENTITIES[entities[0]!.kind] ?? "variable");
  }
  for (const keyword of keywords) set(keyword, "keyword");
  for (const { role, names } of references)
    for (const name of names) set(name, role === "enum" ? "enum" : role === "row" ? "class" : "variable");
  const coloured = tokens.flatMap(({ kind, key, start, end }): Coloured[] => {
    const colour = meant.get(start) ?? OF_TOKENS[kind] ?? (kind === "word" && key ? "keyword" : undefined);
    return colour && end > start ? [{ start, end, colour }] : [];
  });
  return [...coloured, ...comments.map((comment): Coloured => ({ ...comment, colour: "comment" }))].sort(
    (a, b) => a.start - b.start,
  );
}
