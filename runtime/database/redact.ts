/** The members of a database's error that may quote a value. */
const TEXTS = ["message", "detail", "hint", "where", "internalQuery", "stack"];

/** Quoted text, the values of a key or a row, and what follows a colon. */
const QUOTED = /"((?:[^"]|"")+)"|'((?:[^']|'')+)'|(?<=: )(.+?)(?=\.{0,3}$)/gm;
const VALUES = /(?<=\)=\()[^]*(?=\))|(?<=^[^(\n]* \()[^]*(?=\)\.$)/;

/** Shorter text could be any word's part, and is no secret. */
const SHORTEST = 4;

/**
 * Takes bound text out of a database's own error, which is then safe to quote and to keep as a cause. A database may quote
 * a whole value or a piece of one. What the SQL itself has is a name, and stays.
 */
export function redact(error: unknown, sql: string, values: readonly unknown[]): void {
  const bound = values.filter((value): value is string => typeof value === "string" && value.length >= SHORTEST);
  if (bound.length === 0 || typeof error !== "object" || error === null) return;
  const own = error as Record<string, unknown>;
  const names = [own.table, own.column, own.constraint];
  const isBound = (piece: string): boolean => {
    const bare = piece.replace(/^\.{3}|\.{3}$/g, "");
    const forms = [bare, bare.replace(/(['"])\1/g, "$1")];
    if (bare.length < SHORTEST || names.includes(bare) || sql.includes(bare)) return false;
    return bound.some((value) => forms.some((form) => value.includes(form)));
  };
  const clean = (text: string): string => {
    let rest = text;
    // Inside a word, it is part of a name.
    for (const value of bound)
      if (rest.includes(value) && isBound(value))
        rest = rest
          .split(value)
          .reduce((left, right) => left + (/[\w.]$/.test(left) || /^\w|^\.\w/.test(right) ? value : "…") + right);
    const inside = (all: string, ...pieces: unknown[]): string => {
      const piece = pieces.find((one) => one !== undefined) as string;
      if (isBound(piece)) return all.replace(piece, "…");
      return all === piece ? all.replace(QUOTED, inside) : all;
    };
    return rest.replace(QUOTED, inside);
  };
  const { message } = own;
  for (const key of TEXTS) {
    const text = own[key];
    if (typeof text !== "string") continue;
    const isRow = key === "detail" && String(own.code).startsWith("23");
    const cleaned =
      key === "stack"
        ? text.replace(String(message), () => String(own.message))
        : clean(isRow ? text.replace(VALUES, "…") : text);
    if (cleaned !== text) Reflect.set(own, key, cleaned);
  }
}
