import type { Span } from "../../analyzer/index.js";
import { QUERY_WORDS } from "../../analyzer/syntax/parse-write.js";
import type { Token } from "../../analyzer/syntax/index.js";
import { FileText } from "./file-text.js";
import type { Declaration, Mapping, Query, Variable } from "./model.js";
import { type Reader, wordOf } from "./reader.js";

/** In `name:SELECT`, the colon and the word after it look like a parameter. */
const isColon = ({ kind, text }: Token): boolean =>
  text === ":" || (kind === "variable" && text[0] === ":" && QUERY_WORDS.has(text.slice(1).toUpperCase()));

/** If a query's header starts at a token, the index of its colon. */
export function headerEnd(tokens: readonly Token[], start: number): number | undefined {
  if (tokens[start]?.kind !== "word" && tokens[start]?.kind !== "quoted") return undefined;
  let at = start + 1;
  if (tokens[at]?.key === "(") {
    for (let depth = 0; at === start + 1 || depth > 0; at++) {
      const key = tokens[at]?.key;
      // No header has brackets deeper than ENUM(T), and stopping there keeps a file of open brackets linear.
      if (key === undefined || key === ";" || depth > 3) return undefined;
      depth += key === "(" ? 1 : key === ")" ? -1 : 0;
    }
  }
  if (tokens[at]?.key === "WITH") for (at++; tokens[at]?.kind === "word" || tokens[at]?.key === ".";) at++;
  const colon = tokens[at];
  // `LIMIT :values` is no header.
  return colon && isColon(colon) && (colon.text === ":" || colon.start === tokens[at - 1]!.end) ? at : undefined;
}

export function readQuery(r: Reader, colon: number, span: Span, comment: string): Query {
  const first = r.tokens[r.at++]!;
  const declarations: Declaration[] = [];
  if (r.accept("(")) {
    while (!r.sees(")") && r.at < colon && readDeclaration(r, declarations) && r.accept(","));
    if (!r.sees(")")) r.expected('"," or ")"');
    r.at = r.tokens.findLastIndex(({ key }, index) => index < colon && key === ")") + 1;
  }
  const row = r.accept("with") ? r.reference("row") : undefined;
  if (r.at < colon) r.expected('":"');
  const body = r.tokens[colon]!.start + 1;
  r.cuts.push({ start: first.start, end: body, text: " ".repeat(body - first.start) });

  const variables: Variable[] = [];
  const results: Mapping[] = [];
  let highest = 0;
  r.at = colon + 1;
  for (let token; (token = r.token);) {
    const previous = r.tokens[r.at - 1]!;
    const mapping = r.converter();
    if (mapping) {
      r.cut(token.start);
      if (previous.end === variables.at(-1)?.end) declarations.push({ variable: variables.at(-1)!, mapping });
      else results.push(mapping);
      continue;
    }
    r.at++;
    if (token.kind !== "variable") continue;
    // As in SQLite, a bare "?" takes the number after the highest so far.
    const number = token.text[0] === "?" ? Number(token.text.slice(1) || highest + 1) : undefined;
    highest = Math.max(highest, number ?? 0);
    variables.push(variableOf(r, token, number));
    r.cuts.push({ start: token.start, end: token.end, text: "?", isHole: true });
  }
  const text = new FileText(r.notes.source, span, r.cuts);
  return { kind: "query", ...span, name: wordOf(first), comment, body, text, row, results, variables, declarations };
}

function variableOf({ notes }: Reader, token: Token, number: number | undefined): Variable {
  const { start, end } = token;
  return {
    start,
    end,
    text: notes.source.slice(start, end),
    id: number === undefined ? token.text.replace(/^[@#]/, ":") : `?${number}`,
  };
}

/** `:name AS TYPE OR NULL MAPPED BY converter`, of which each part after the name may be left out. */
function readDeclaration(r: Reader, declarations: Declaration[]): boolean {
  const { token } = r;
  if (token?.kind !== "variable" || token.text === "?" || token.text[0] === "$") {
    r.expected('a parameter, such as ":name" or "?1"');
    return false;
  }
  r.at++;
  const declaration: Declaration = {
    variable: variableOf(r, token, token.text[0] === "?" ? Number(token.text.slice(1)) : undefined),
  };
  declarations.push(declaration);
  if (r.accept("as")) {
    const start = r.token?.start ?? 0;
    const mapping = r.enumeration();
    while (!mapping && r.token?.kind === "word" && !r.sees("or") && !r.sees("mapped", "by")) r.at++;
    if (r.reached <= start) r.expected("a type, such as TEXT");
    // A size, as in VARCHAR(20), means nothing.
    const end = r.reached;
    if (!mapping && r.sees("(")) while (r.token && !r.accept(")")) r.at++;
    const text = mapping ? (mapping.by === "number" ? "INTEGER" : "TEXT") : r.notes.source.slice(start, end);
    if (end > start) declaration.type = { start, end, text };
    if (mapping) declaration.mapping = mapping;
  }
  for (let converter; ;) {
    if (r.accept("or", "null")) declaration.nullable = true;
    else if (!declaration.mapping && (converter = r.converter())) declaration.mapping = converter;
    else return true;
  }
}
