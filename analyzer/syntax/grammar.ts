import type { Reporter } from "../diagnostics.js";
import type { DialectName } from "../dialect-names.js";
import type { Expression, Name } from "./ast-expression.js";
import type { Select, Statement } from "./ast-statement.js";
import type { Cursor } from "./cursor.js";
import type { Token, Tokens } from "./tokenizer.js";

/** The rules in which dialects differ. Those that they share reach these through the cursor. */
export interface Grammar {
  readonly name: DialectName;
  /** The database's name in a message. */
  readonly title: string;
  /** Matches a parameter that carries its own number. */
  readonly numbered: RegExp;
  /** Each keyword by its folded spelling. */
  readonly keywords: ReadonlyMap<string, string>;
  /** Two keywords that can never stand in one place. A parser that takes both is skipping after an error. */
  readonly rivalKeywords: readonly [string, string];
  /** Whether any operand may follow IS, and not only NULL and its kin. */
  readonly hasBinaryIs: boolean;
  /** The tokens that may follow a result column. */
  readonly afterResult: ReadonlySet<string>;
  tokenize(sql: string, reporter: Reporter, holes?: readonly number[]): Tokens;
  /** Tokenizes a file whose parameters have names, if `tokenize` reads none. A numbered one has the text "?1". */
  tokenizeNamed?(sql: string, reporter: Reporter): Tokens;
  isName(token: Token): boolean;
  nameOf(token: Token): Name;
  /** The alias of a result column, if one follows. */
  label(c: Cursor): Name | undefined;
  /** Reads a column with subscripts on the left of an assignment, if one comes next. */
  element?(c: Cursor): Expression | undefined;
  /** Reads a direction of sorting other than ASC and DESC, if one comes next. Says whether it is descending. */
  direction?(c: Cursor): boolean;
  /** Whether what it has accepted is likely meant as its SQL, and is no mere slip. */
  isUsual?(tokens: readonly Token[]): boolean;
  expression(c: Cursor): Expression;
  select(c: Cursor): Select;
  statement(c: Cursor): Statement;
}
