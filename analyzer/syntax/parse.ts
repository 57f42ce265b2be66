import { type Diagnostic, isError, Reporter } from "../diagnostics.js";
import type { DialectName } from "../dialect-names.js";
import type { Statement } from "./ast-statement.js";
import { Cursor, type Requirement, TooDeep } from "./cursor.js";
import type { Grammar } from "./grammar.js";
import { parseLoneExpression } from "./parse-select.js";
import type { Tokens } from "./tokenizer.js";

/** The statements that every grammar reads to the end, so that its accepting one means something. */
const FULLY_READ = /^(select|insert|update|delete|pragma|create-(table|virtual-table|view|index|trigger))$/;

/** The runtime has the same limit. */
const MAX_LENGTH = 4_000_000;

export interface Script extends Tokens {
  readonly sql: string;
  readonly dialect: DialectName;
  /** Whether it was read as one expression. Its statement is then a query of that. */
  readonly isExpression: boolean;
  readonly statements: readonly Statement[];
  /** The statements with a syntax error, whose trees have gaps. */
  readonly damaged: ReadonlySet<Statement>;
  readonly diagnostics: readonly Diagnostic[];
  readonly requirements: readonly Requirement[];
}

/**
 * Parses any text. The result always has a tree, and the time taken is linear in the length. If one of the `others` takes
 * what this grammar refuses, the error says so.
 */
export function parseWith(
  grammar: Grammar,
  others: readonly Grammar[],
  sql: string,
  holes?: readonly number[],
  isExpression = false,
): Script {
  if (sql.length > MAX_LENGTH) return tooLong(sql, grammar, isExpression);
  const script = parseIn(grammar, sql, holes, isExpression);
  if (!script.diagnostics.some(({ code }) => code === "syntax")) return script;
  const native = others.find((other) => {
    const trial = parseIn(other, sql, holes, isExpression);
    return (
      !trial.diagnostics.some(isError) &&
      trial.statements.every(({ kind }) => FULLY_READ.test(kind)) &&
      (other.isUsual?.(trial.tokens.all) ?? true)
    );
  });
  if (!native) return script;
  const { title } = grammar;
  const note = ` This is ${native.title}'s syntax, and ${title} does not have it.`;
  const diagnostics = script.diagnostics.map((found) =>
    found.code === "syntax" && !found.message.includes(title) ? { ...found, message: found.message + note } : found,
  );
  return { ...script, diagnostics };
}

function tooLong(sql: string, grammar: Grammar, isExpression: boolean): Script {
  const reporter = new Reporter();
  const statement = { kind: "invalid", start: 0, end: 1 } as const;
  reporter.report("too-deep", statement, `This SQL has more than ${MAX_LENGTH.toLocaleString("en-US")} characters.`);
  const { diagnostics } = reporter;
  return {
    ...parseIn(grammar, "", [], isExpression),
    sql,
    statements: [statement],
    damaged: new Set([statement]),
    diagnostics,
  };
}

function parseIn(grammar: Grammar, sql: string, holes: readonly number[] | undefined, isExpression: boolean): Script {
  const reporter = new Reporter();
  const { tokens, comments } = grammar.tokenize(sql, reporter, holes);
  const c = new Cursor(tokens, reporter, grammar);
  const statements: Statement[] = [];
  const damaged = new Set<Statement>();
  while (!c.done) {
    if (c.accept(";")) continue;
    c.failed = false;
    const statement = parseWithinLimits(c, isExpression);
    if (!c.done && !c.at(";")) c.unexpected(`the end of the ${isExpression ? "expression" : "statement"}`);
    while (!c.done && !c.at(";")) c.advance();
    statements.push(statement);
    if (c.failed) damaged.add(statement);
  }
  return {
    sql,
    dialect: grammar.name,
    isExpression,
    tokens,
    comments,
    statements,
    damaged,
    diagnostics: reporter.diagnostics,
    requirements: c.requirements,
  };
}

export function parseWithinLimits(c: Cursor, isExpression: boolean): Statement {
  const { start } = c;
  c.depth = c.deepest = 0;
  try {
    return isExpression ? parseLoneExpression(c) : c.grammar.statement(c);
  } catch (error) {
    // A caller that is already deep in its own stack can run out before the limit is reached.
    if (!(error instanceof TooDeep || error instanceof RangeError)) throw error;
    const { span, message } = error instanceof TooDeep ? error : new TooDeep(c.token);
    c.error(span, message, "too-deep");
    return { kind: "invalid", start, end: c.endFrom(start) };
  }
}

/** Where the holes are in a template's parts, once those are joined by "?". */
export function holesOf(parts: readonly string[]): number[] {
  let offset = -1;
  return parts.slice(0, -1).map((part) => (offset += part.length + 1));
}
