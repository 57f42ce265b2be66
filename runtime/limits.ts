import { KeelsonError } from "./errors.js";

// docs/limits.md states each of these.

/** The characters of one statement's SQL. */
export const MAX_LENGTH = 4_000_000;
/** The values that one statement binds. It is SQLite's limit, and `pg` ends the process on being told of two more. */
export const MAX_VALUES = 32_766;
/** The columns, values, operators and clauses of one statement from the builder. */
export const MAX_PARTS = 200_000;
/** A query this deep cannot be printed. It is refused as it is built, because each level copies the values below it. */
export const MAX_DEPTH = 5_000;
/** Levels of `.with()`. SQLite runs out of depth before 30 levels of parents. */
export const MAX_RELATION_DEPTH = 20;
/** Levels of statements in each other's holes. */
const MAX_NESTING = 200;

export const counted = (count: number): string => count.toLocaleString("en-US");

export const tooLarge = (message: string): KeelsonError => new KeelsonError("too-large", message);

export const tooDeep = (): KeelsonError =>
  tooLarge("This query nests too deeply. Give and() or or() all conditions in one call, and not two at a time.");

let nesting = 0;

/** Does work on a statement that stands in another's hole. */
export function inHole<T>(work: () => T): T {
  if (nesting >= MAX_NESTING)
    throw tooLarge(`Statements stand in each other's holes more than ${MAX_NESTING} levels deep.`);
  nesting++;
  try {
    return work();
  } finally {
    nesting--;
  }
}

export function checkLength(sql: string): void {
  if (sql.length > MAX_LENGTH)
    throw tooLarge(
      `This statement has more than ${counted(MAX_LENGTH)} characters of SQL. Bind long values, or split it.`,
    );
}
