// A batch is undone only by an error. SQLite has no function that raises one, but it quotes a JSON path that is wrong.

/** A query that fails if a condition holds, with an error that carries a text. Both are SQL. */
export const failIf = (condition: string, text: string): string =>
  `SELECT CASE WHEN ${condition} THEN json_extract('0', 'keelson:' || hex(${text}) || ':') END`;

/** The text that such an error carries. */
export function failureIn(error: unknown): string | undefined {
  const hex = /keelson:([\dA-F]*):/.exec((error as Error | undefined)?.message ?? "")?.[1];
  return hex && decodeURIComponent(hex.replace(/../g, "%$&"));
}
