// What some libraries do not tell of a statement, but its text does.

const TOKENS =
  /--[^\n]*|\/\*[^]*?(?:\*\/|$)|'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|\?\d*|[:@$]?[\w$\u0080-\uffff]+|[^\s;]/g;

const isComment = (token: string): boolean => token.startsWith("--") || token.startsWith("/*");

/** Words after which a star stands for columns. */
const BEFORE_COLUMNS = /^(select|distinct|all|returning|[,.])$/i;

export interface Outline {
  /** In lower case. It is absent if the text has only comments and semicolons. */
  readonly firstWord: string | undefined;
  /** Where that begins. */
  readonly start: number;
  readonly parameters: number;
  /** Whether its columns may change with the schema. */
  readonly starred: boolean;
}

export function outlineOf(sql: string): Outline {
  let firstWord: string | undefined;
  let [start, parameters, starred, previous] = [0, 0, false, ""];
  for (const { 0: token, index } of sql.matchAll(TOKENS)) {
    if (isComment(token)) continue;
    if (firstWord === undefined) [firstWord, start] = [token.toLowerCase(), index];
    if (token === "*") starred ||= BEFORE_COLUMNS.test(previous);
    else if (token[0] === "?") parameters = token === "?" ? parameters + 1 : Math.max(parameters, +token.slice(1));
    else if (":@$".includes(token[0]!)) parameters++;
    previous = token;
  }
  return { firstWord, start, parameters, starred };
}
